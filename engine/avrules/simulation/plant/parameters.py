"""The ruleset's parameters, for building a plant and for a solver that has only the plant."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from avrules.core import InputError, Location
from avrules.design import LineView
from avrules.i18n import Message
from avrules.ruleset import ParameterName, contract


@dataclass(frozen=True)
class LineParameters:
    """The value for the whole line of each parameter in the contract, in SI; NaN where it has none."""

    values: Mapping[str, float]
    ruleset_id: str
    ruleset_file: Location


class ParameterReader:
    """Reads parameters for one run, and notes which, since a report lists the defaults that a run rests on."""

    def __init__(self, parameters: LineParameters):
        self._parameters = parameters
        self.used: set[str] = set()

    def optional(self, read: ParameterName) -> float:
        self.used.add(read.name)
        return self._parameters.values[read.name]

    def required(self, read: ParameterName) -> float:
        if math.isnan(value := self.optional(read)):
            raise _not_given(read, self._parameters.ruleset_id, self._parameters.ruleset_file)
        return value


def parameters_of(view: LineView) -> LineParameters:
    """This counts every parameter as used in the view, so give it a view of its own."""
    values = {name: view.parameter(read) for name, read in contract.PARAMETERS.items()}
    return LineParameters(values, view.ruleset.id, Location(view.ruleset.merged.where.file))


def required(view: LineView, read: ParameterName) -> float:
    """A parameter without which there is no simulation."""
    if math.isnan(value := view.parameter(read)):
        raise _not_given(read, view.ruleset.id, Location(view.ruleset.merged.where.file))
    return value


def _not_given(read: ParameterName, ruleset_id: str, where: Location) -> InputError:
    return InputError(
        Message("{ruleset_id} gives no {read}, which a simulation needs", ruleset_id=ruleset_id, read=read.name),
        Message("Add `extends: base/simulation.yaml` to the ruleset, and leave that parameter enabled."),
        where,
    )
