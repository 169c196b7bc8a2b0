"""What a result takes for granted, and the parameters that it rests on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from avrules.catalog import SEA_LEVEL, Orifice, Quadratic
from avrules.core import UNITS, Location, without_folder
from avrules.design.findings.of_bore import bore_assumptions
from avrules.design.sizing.model import Model
from avrules.i18n import Clauses, Measure, Message, Plural, Station
from avrules.ruleset import Parameter, contract

_THIN_AIR = 0.9 * SEA_LEVEL


@dataclass(frozen=True)
class Input:
    """A parameter with its value and where that came from."""

    parameter: Parameter
    value: float  # NaN where only a column gives it
    echo: object  # the value in the unit that it was given in
    where: Location | None  # None for the ruleset's default
    has_column: bool
    origin: object

    @property
    def statement(self) -> Message:
        """Its name and its value, and what the name means."""
        name, title = self.parameter.name, self.parameter.title
        if not title:
            return Message("{name} = {value}", name=name, value=self.echo)
        return Message("{name} = {value} ({title})", name=name, value=self.echo, title=title)


def inputs_of(model: Model) -> list[Input]:
    """Those that the user gave, and the defaults that were used."""
    inputs = model.inputs
    found = []
    for name, setting in inputs.settings.items():
        parameter, has_column = model.ruleset.parameters[name], name in inputs.columns
        is_used_default = name in inputs.used and not math.isnan(setting.value)
        if setting.where or has_column or is_used_default:
            origin = setting.origin(parameter)
            found.append(Input(parameter, setting.value, setting.echo, setting.where, has_column, origin))
    return found


def assumptions_of(model: Model, inputs: list[Input]) -> Iterator[Message]:
    assumed = [
        each.statement
        for each in inputs
        if not each.where
        and not each.parameter.source.ref
        and each.parameter.name in model.inputs.used
        and not math.isnan(each.value)
    ]
    if assumed:
        yield Message("Defaults that no document gives: {values}.", values=Clauses(assumed))
    used = {*model.inputs.used, *model.inputs.used_columns, "cover"}  # the reader takes the cover
    if idle := [each.parameter.name for each in inputs if each.parameter.name not in used]:
        yield Message("Given, but not used by this design: {names}.", names=idle)
    yield from bore_assumptions(model.given)
    shape = model.shape
    open_ends = [Station(float(shape.line.chainage[end])) for end in shape.ends if end not in shape.dividers]
    if open_ends:
        yield Message("Taken as open to a tank, since no pump or valve is listed there: {ends}.", ends=open_ends)
    unstated = sum(row not in shape.profile.states for row in shape.rows_with("isolation_valve").tolist())
    if unstated:
        yield Plural(
            "{count} isolation valve has no state, and is taken as closed for draining.",
            "{count} isolation valves have no state, and are taken as closed for draining.",
            count=unstated,
        )
    if model.as_built:
        yield Message("Flows and sizes are those of the line once its missing valves are added.")
    if model.line_valves and "missing" in model.line_valves.statuses:
        yield Message("A missing isolation valve is taken as open, so it ends no section.")
    for catalog in (catalog for catalog in model.catalogs if catalog.unread):
        yield Message("Columns of the catalogue {id} that were not read: {names}.", id=catalog.id, names=catalog.unread)
    yield from _of_ruleset(model)
    yield from _of_selection(model)
    yield from (Message(note) for note in model.ruleset.notes)


def _of_ruleset(model: Model) -> Iterator[Message]:
    ruleset = model.ruleset
    if not ruleset.sizing and [each.path for each in model.catalogs] != list(ruleset.catalogs):
        yield Message("The catalogue is not used, since this ruleset has no `sizing` cases.")
    if model.frame("air_valve").size and not ruleset.sizing and not ruleset.defines(contract.DN):
        yield Message("This ruleset does not size air valves: it has no `sizing` cases and no quantity air_valve.dn.")
    if model.frame("drain").size and not ruleset.defines(contract.DRAIN_DN):
        yield Message("This ruleset does not size drains: it has no quantity drain.dn.")
    if ruleset.lint_only_faults:
        yield Message(
            "The ruleset has faults that do not stop a run, at {places}. `avrules ruleset lint` lists them.",
            places=[without_folder(place) for place in ruleset.lint_only_faults],
        )


def _of_selection(model: Model) -> Iterator[Message]:
    selection, valves = model.selection, model.frame("air_valve")
    chosen = np.unique(np.append(selection.installed.size, selection.separate.size))
    sizes = [selection.sizes[at] for at in chosen[chosen >= 0].tolist()]
    if any(demand.known.any() for demand in selection.duty.demands):
        yield Message(
            "Free air is stated at {pressure} and {temperature}.",
            pressure=Measure(float(valves.quantity(contract.REFERENCE_PRESSURE)[0]), UNITS["kPa"]),
            temperature=Measure(float(valves.quantity(contract.REFERENCE_TEMPERATURE)[0]), UNITS["degC"], digits=4),
        )
    if theory := list(dict.fromkeys(size.catalog for size in sizes if size.origin == "theory")):
        yield Message(
            "Sizes from the catalogue {names} are theory, not a product. Real valves often pass less: check each "
            "against its maker's or a tested curve, with --catalog.",
            names=theory,
        )
    if makers := list(dict.fromkeys(size.model for size in sizes if size.origin == "maker")):
        yield Message("The curves of {names} are the maker's own, not from an independent test.", names=makers)
    curves = [(size.model, curve) for size in sizes for curve in size.curves.values() if not isinstance(curve, Orifice)]
    fitted = [(name, curve) for name, curve in curves if isinstance(curve, Quadratic)]
    if unbounded := list(dict.fromkeys(name for name, curve in fitted if math.isinf(curve.up_to))):
        yield Message(
            "The fitted curves of {names} state no range (up_to), so may be used past their data.", names=unbounded
        )
    if curves and (valves.quantity(contract.ATMOSPHERE) < _THIN_AIR).any():
        yield Message("Catalogue curves are used as published. In the thin air at this altitude a valve passes less.")
    if model.as_built and np.isnan(selection.stated_dn[selection.is_listed]).any():
        yield Message("A listed air valve with no dn is not checked for size; the size shown is the one that it needs.")
