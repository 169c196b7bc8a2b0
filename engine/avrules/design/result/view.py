"""The narrow view of a finished design that a simulation works from."""

from collections.abc import Mapping

import numpy as np

from avrules.core import Floats, Ints
from avrules.design.findings.absence import Search
from avrules.design.findings.assumptions import Input, inputs_of
from avrules.design.findings.checks import ValveOf
from avrules.design.findings.finding import Finding, one_for_each_cause
from avrules.design.findings.no_value import NoValues
from avrules.design.line.entities import pipe_bounds
from avrules.design.line.frame import Columns, Frame, Links
from avrules.design.sizing.model import Model
from avrules.language import Node
from avrules.profile import Sites
from avrules.ruleset import Check, Entry, Parameter, ParameterName, QuantityName


class LineView:
    """The shape, entities and parameters of a designed line.

    A view keeps its own record of the parameters that are read through it, so reading never changes the design or
    another view. Take one view for each simulation, and pass it along.
    """

    def __init__(self, designed: Model, parameters_used: frozenset[str]):
        self._model = designed.for_reading(parameters_used)
        self.ruleset = designed.ruleset
        self.shape = designed.shape
        self.as_built = designed.as_built

    def parameter(self, read: ParameterName) -> float:
        """The value of a parameter for the whole line; NaN if it has none."""
        return self._model.inputs.single(read)

    def given_at(self, name: str) -> tuple[bool, Floats]:
        """Whether a parameter has a value for the whole line; and the chainage of each row that gives it one."""
        inputs = self._model.inputs
        rows = np.flatnonzero(~np.isnan(inputs.columns.get(name, np.zeros(0))))
        is_set = name in inputs.settings and not np.isnan(inputs.settings[name].value)
        return is_set, self.shape.line.chainage[self.shape.line.point_of_row[rows]]

    def is_stated(self, name: str) -> bool:
        """Whether the user gives a parameter a value anywhere on the line. A default does not count."""
        inputs = self._model.inputs
        return name in inputs.columns or inputs.settings[name].where is not None

    def lacking_for(self, node: Node, frame: Frame, owner: Entry) -> list[Parameter]:
        """The parameters that were not given, and without which an expression has no value on some row."""
        search = Search(self._model)
        search.expression(node, frame, np.ones(frame.size, bool), owner)
        return [self.ruleset.parameters[name] for name in search.missing if name in self.ruleset.parameters]

    def frame(self, entity: str) -> Frame:
        return self._model.frame(entity)

    def new_frame(self, entity: str, sites: Sites, columns: Columns | None = None, links: Links | None = None) -> Frame:
        """Rows of the caller's own, on which the ruleset's expressions can be evaluated."""
        return Frame(self._model, entity, sites, columns or {}, links or {})

    @property
    def pipe_bounds(self) -> Ints:
        """The points at which each row of the entity `pipe` starts, and the last point of the line."""
        return pipe_bounds(self._model)

    def sizing_pressure(self, direction: str, row: int) -> float:
        """The least pressure difference (Pa) at which an air valve is sized for "inflow" or "outflow"; NaN for none."""
        demands = [each for each in self._model.selection.duty.demands if each.case.direction == direction]
        pressures = [each.conditions.difference[row] for each in demands if each.applies[row]]
        return float(np.fmin.reduce([np.nan, *pressures]))

    def inputs(self) -> list[Input]:
        """What the user gave, and the defaults that the design or this view has used so far."""
        return inputs_of(self._model)

    def lacking(
        self, check: Check, frame: Frame, made_from: Mapping[str, ParameterName | QuantityName]
    ) -> list[Parameter]:
        """The parameters that were not given, and without which a check has no answer on some row.

        `made_from` says, for a column of the caller's own, which parameter or quantity of the pipe it comes from.
        """
        search = Search(self._model, made_from=made_from)
        search.check(check, frame)
        return [self.ruleset.parameters[name] for name in search.missing if name in self.ruleset.parameters]

    def unworkable(
        self, check: Check, frame: Frame, made_from: Mapping[str, ParameterName | QuantityName], valve_of: ValveOf
    ) -> list[Finding]:
        """A finding wherever a check has no answer, although it has its inputs."""
        search, no_values = Search(self._model, made_from=made_from), NoValues(valve_of)
        search.check(check, frame)
        no_values.add(search, check)
        return one_for_each_cause(no_values.findings)
