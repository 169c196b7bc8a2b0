"""Doubts of the values that a user typed, and of the flow in the pipe, wherever those were given."""

import math
import re
from collections.abc import Iterator

import numpy as np

from avrules.core import (
    FLOW,
    LENGTH,
    ONE,
    PRESSURE,
    UNITS,
    Dimension,
    Floats,
    Unit,
    fill_forward,
    in_system,
    without_folder,
)
from avrules.design.inputs.settings import Inputs, Setting
from avrules.i18n import Measure, Message
from avrules.profile import is_unlikely
from avrules.ruleset import Parameter, first_breach

_THOUSANDS = re.compile(r"\D*([1-9]\d{0,2}\.\d{3})(?![\d.,eE])[^+/:]*(?:/\D\w*)?")
_BARE = re.compile(r"[Øø⌀]?\s*[-+]?[\d.,]+")
_VELOCITY = Dimension(m=1, s=-1)
# The most, in SI, that a value of each dimension can be on a water main.
_GREATEST = {LENGTH: 9000.0, FLOW: 100.0, PRESSURE: 100e5, _VELOCITY: 1600.0}
_WIDEST = 6.0  # m: the most for a length that is given in millimetres or inches
_SLOWEST, _FASTEST = 0.05, 8.0  # m/s
_FLOWS_IN_SERVICE = ("flow", "pipe_flow", "pump_flow")
_OTHER_FLOWS = ("fill_flow", "drain_flow", "offtake")  # which may well be slow
_FLOW_UNITS = ("m3/s", "l/s", "m3/h", "gpm", "Ml/day", "cfs", "mgd", "m3/day")

ValueDoubt = tuple[str, float | None, Message]  # the rule, the chainage and what it says


def doubt_values(inputs: Inputs) -> Iterator[ValueDoubt]:
    for name, setting in inputs.settings.items():
        parameter = inputs.ruleset.parameters[name]
        if inputs.ruleset.name_of(name) != name:
            continue  # the ruleset's own, which may mean anything
        if setting.typed and parameter.type.kind == "number" and isinstance(setting.echo, Measure):
            yield from _thousands(parameter, setting, setting.echo.unit, inputs)
            yield from _unit(parameter, setting, setting.echo)
    for name in (*_FLOWS_IN_SERVICE, *_OTHER_FLOWS):
        if name in inputs.settings and inputs.ruleset.parameters[name].type.dimension == FLOW:
            yield from _velocity(name, inputs)


def _could_be(parameter: Parameter, value: float, unit: Unit, longest: float = 0) -> bool:
    """Whether another reading of what was typed gives a value that the parameter might have."""
    greatest = _GREATEST.get(unit.dimension, 1e5 * unit.factor + unit.offset)
    if unit.dimension == LENGTH:
        greatest = _WIDEST if parameter.type.unit.name in ("mm", "in") else max(greatest, longest)
    values = np.array([value])
    return (
        value <= greatest and not first_breach(parameter, values) and not is_unlikely(parameter.name, values, True)[0]
    )


def _thousands(parameter: Parameter, setting: Setting, unit: Unit, inputs: Inputs) -> Iterator[ValueDoubt]:
    match = _THOUSANDS.fullmatch(setting.typed.strip())
    if not match or unit.name == "%":
        return
    digits = match[1].replace(".", "")
    other, usual = unit.to_si(float(digits)), parameter.default
    is_nearer_default = usual is not None and usual**2 < setting.value * other
    if _could_be(parameter, other, unit, float(inputs.profile.chainage[-1])) and not is_nearer_default:
        message = Message(
            "{name} is '{typed}' at {where}, and its point is read as a decimal one. If it sets off thousands, "
            "write {digits}. If not, write {decimal}.",
            name=parameter.name,
            typed=setting.typed,
            where=without_folder(setting.where),
            digits=digits,
            decimal=match[1].rstrip("0").rstrip(".") if match[1].endswith("0") else match[1] + "0",
        )
        yield "thousands-mark", None, message


def _unit(parameter: Parameter, setting: Setting, echo: Measure) -> Iterator[ValueDoubt]:
    """A value that no main has; or a bare one from a user who asks for US units."""
    is_bare = bool(_BARE.fullmatch(setting.typed.strip()))
    number = echo.unit.from_si(setting.value)
    us_unit = parameter.type.us_unit or in_system(echo.unit, "us")
    other = us_unit.to_si(number)
    is_other = is_bare and echo.unit != ONE and not math.isclose(other, setting.value, rel_tol=0.01)
    could_be_us = is_other and _could_be(parameter, other, us_unit)
    remedy = Message("Check the number and its unit.")
    if could_be_us:
        remedy = Message("If {unit} is meant, write {number} {unit}.", number=f"{number:g}", unit=us_unit.name)
    values = {"name": parameter.name, "value": echo, "where": without_folder(setting.where), "remedy": remedy}
    if is_unlikely(parameter.name, np.array([setting.value]), not is_bare)[0]:
        message = Message("{name} at {where} is read as {value}, which is unlikely. {remedy}", **values)
        yield "unlikely-value", None, message
    elif could_be_us and setting.us_units:
        message = Message(
            "{name} at {where} has no unit, and is read as {value} even with --units us. {remedy}", **values
        )
        yield "unit-assumed", None, message


def _given(name: str, inputs: Inputs, count: int) -> Floats:
    """A parameter on the first `count` rows, as far as the user gave it."""
    setting = inputs.settings.get(name)
    values = np.full(count, setting.value if setting and setting.where else np.nan)
    if name not in inputs.columns:
        return values
    column = inputs.columns[name]
    column = fill_forward(column) if inputs.ruleset.parameters[name].applies_to == "pipe" else column
    return np.where(np.isnan(column), values, column)


def _velocity(name: str, inputs: Inputs) -> Iterator[ValueDoubt]:
    sizes = [inputs.ruleset.name_of(size) for size in ("diameter", "outside_diameter", "nominal_diameter")]
    if not (inputs.settings[name].where or name in inputs.columns):
        return
    count = len(inputs.profile.chainage) if inputs.columns.keys() & {name, *sizes} else 1
    flow, diameter = _given(name, inputs, count), np.full(count, np.nan)
    for size in sizes:
        diameter = np.where(np.isnan(diameter), _given(size, inputs, count), diameter)
    rows = np.flatnonzero((flow > 0) & (diameter > 0))
    if not len(rows):
        return
    velocities = flow[rows] / (math.pi * diameter[rows] ** 2 / 4)
    # Offtakes thin the flow along the line, so with them it is judged where it enters.
    has_offtakes = "offtake" in inputs.columns and name not in inputs.columns
    at = 0 if has_offtakes else int(velocities.argmax())
    row, velocity = int(rows[at]), float(velocities[at])
    if velocity <= _FASTEST and (velocity >= _SLOWEST or name in _OTHER_FLOWS):
        return
    echo = inputs.settings[name].echo
    is_typed = name not in inputs.columns and isinstance(echo, Measure)
    unit = echo.unit if is_typed and isinstance(echo, Measure) else inputs.ruleset.parameters[name].type.unit
    likely = [each for each in _FLOW_UNITS if 0.3 <= velocity * UNITS[each].factor / unit.factor <= 3]
    remedy = Message("Check the units of the flow and of the diameter.")
    if likely and is_typed:
        example = f"{unit.from_si(float(flow[row])):g} {likely[0]}"
        remedy = Message("Check the diameter, or give the flow its unit, like {example}.", example=example)
    message = Message(
        "A {name} of {flow} moves at {velocity} in a pipe of {diameter}, which is unlikely. {remedy}",
        name=name,
        flow=Measure(float(flow[row]), unit, exact=True),
        velocity=Measure(velocity, UNITS["m/s"], digits=2),
        diameter=Measure(float(diameter[row]), UNITS["mm"]),
        remedy=remedy,
    )
    yield "unlikely-value", float(inputs.profile.chainage[row]) if count > 1 else None, message
