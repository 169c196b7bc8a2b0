"""The rows of one entity, whose columns, links and quantities are each worked out when first asked for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, cast

import numpy as np
from numpy.typing import NDArray

from avrules.core import Floats, InputError, Ints, dn_of_inches
from avrules.design.inputs.settings import Inputs
from avrules.i18n import Message
from avrules.language import Link, Node, Symbol, code_of, evaluate, follow
from avrules.profile import SAME_PLACE, Shape, Sites, union
from avrules.ruleset import ENTITIES, ParameterName, QuantityName, Ruleset, contract

Columns = Mapping[str, Callable[[], NDArray[Any]]]
Links = Mapping[str, Callable[[], Link]]


class World(Protocol):
    """What a frame needs of the line that it belongs to. `Model` provides it."""

    ruleset: Ruleset
    inputs: Inputs
    shape: Shape

    def frame(self, entity: str) -> "Frame": ...
    def common_column(self, name: str, sites: Sites) -> Floats: ...
    def common_link(self, name: str, sites: Sites) -> Link: ...


@dataclass(eq=False)
class Frame:
    """A column is floats: a condition is 0 or 1, a text is a code, and NaN is absent."""

    world: World
    entity: str
    sites: Sites
    columns: Columns = field(default_factory=dict)
    links: Links = field(default_factory=dict)
    by_step: Mapping[str, Callable[[Ints], Floats]] = field(default_factory=dict)  # columns that vary along a row
    size: int = field(init=False)
    cut_by: dict[frozenset[str], Any] = field(default_factory=dict)  # its pieces, by what changes between them
    _values: dict[object, Floats | None] = field(default_factory=dict)
    _nodes: dict[int, Node] = field(default_factory=dict)
    _links: dict[str, Link] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.size = len(self.sites)

    def value(self, symbol: Symbol) -> Floats:
        if symbol.kind == "column":
            return self.column(symbol.name)
        if symbol.kind == "parameter":
            return self._given(symbol.name)
        node = self.world.ruleset.quantities[symbol.entity, symbol.name].node
        return self.evaluated(node)

    def evaluated(self, node: Node) -> Floats:
        self._nodes[id(node)] = node  # held, so that its id stays its own
        return self._once(id(node), lambda: evaluate(node, self))

    def column(self, name: str) -> Floats:
        make = self.columns.get(name) or (lambda: self.world.common_column(name, self.sites))
        return self._once(name, lambda: np.asarray(make(), dtype=float))

    def parameter(self, read: ParameterName) -> Floats:
        """A parameter that the engine reads, at each row; NaN where it has no value."""
        values = np.nan if read in self.world.ruleset.misfits else self._given(self.world.ruleset.name_of(read))
        return np.broadcast_to(values, self.size)

    def quantity(self, read: QuantityName) -> Floats:
        """A quantity that the engine reads, at each row; its declared default where the ruleset has none."""
        assert self.entity in read.entities, f"{read.name} is not declared for {self.entity}"
        ruleset = self.world.ruleset
        found = ruleset.quantity(self.entity, read.name)
        is_misfit = read in ruleset.misfits
        values = np.broadcast_to(self.value(found.symbol) if found and not is_misfit else read.default, self.size)
        return dn_of_inches(values) if read in contract.VALVE_SIZES else values

    def _given(self, name: str) -> Floats:
        return self._once(
            ("given", name), lambda: self.world.inputs.values_of(name, self.sites_for(name), self.world.shape.line)
        )

    def sites_for(self, name: str) -> Sites:
        """Where a parameter is read. One that applies to a row is taken from another row of the point, if need be."""
        inputs, shape, sites = self.world.inputs, self.world.shape, self.sites
        if name not in inputs.names_applying_to("row") or self.entity == "fitting":
            return sites
        if ENTITIES[self.entity].is_stretch or self.entity in ("pipe", "segment", "step"):
            return sites
        has_value = np.append(~np.isnan(inputs.columns[name]), False)  # the extra entry is read for the row -1
        rows = np.flatnonzero(has_value)
        if self.entity == "vertex":  # the equipment and features of one point are vertices apart
            rows = np.setdiff1d(rows, union(shape.equipment_rows, shape.feature_rows))
        row_at_point = np.full(shape.line.last + 2, -1)
        row_at_point[shape.line.point_of_row[rows]] = rows
        return replace(sites, row=np.where(has_value[sites.row], sites.row, row_at_point[sites.point]))

    def link(self, name: str) -> Link:
        if name not in self._links:
            self._links[name] = self.links[name]() if name in self.links else self.world.common_link(name, self.sites)
        return self._links[name]

    def through(self, hops: tuple[str, ...]) -> "tuple[Link, Frame]":
        link = follow(self, hops)
        return link, cast(Frame, link.target)

    def _once(self, key: object, make: Callable[[], Floats]) -> Floats:
        """Work a value out once. None marks one that is being worked out, so that a cycle is caught."""
        if key not in self._values:
            self._values[key] = None
            self._values[key] = make() if self.size else np.zeros(0)
        if (values := self._values[key]) is None:
            cause = Message(
                "the ruleset works out a value of {entity} from itself, by way of the engine", entity=self.entity
            )
            raise InputError(
                cause, Message("State it from the row's own columns and parameters."), self.world.ruleset.merged.where
            )
        return values


def one_of(target: Frame, rows: Ints) -> Link:
    """To one row of the target for each row."""
    return Link(target, rows, rows + 1)


def either_side(target: Frame, sites: Sites, is_ahead: bool) -> Link:
    """To all the target's rows before each site, or all those after it. A row at the site itself is neither."""
    chainages = target.sites.chainage
    if is_ahead:
        first = np.searchsorted(chainages, sites.chainage + SAME_PLACE, "right")
        return Link(target, first, np.full_like(first, target.size))
    stop = np.searchsorted(chainages, sites.chainage - SAME_PLACE)
    return Link(target, np.zeros_like(stop), stop)


def grouped(target: Frame, group_of_target: Ints | Floats, group: Ints | Floats) -> Link:
    """To the target's rows in the same group. The target is in the order of its groups."""
    return Link(target, np.searchsorted(group_of_target, group), np.searchsorted(group_of_target, group, "right"))


def words(numbers: Ints, meaning: Mapping[int, str]) -> Floats:
    """A text column, from small numbers and what each means."""
    return np.select([numbers == number for number in meaning], [code_of(word) for word in meaning.values()], np.nan)
