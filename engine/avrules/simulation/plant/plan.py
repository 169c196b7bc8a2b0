"""What is to be simulated, and the settings that the ruleset gives for it."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from avrules.core import InputError, Location
from avrules.design import Model
from avrules.i18n import Style
from avrules.profile import SAME_PLACE, part_of
from avrules.ruleset import ParameterName, contract


@dataclass(frozen=True)
class Plan:
    """Places are chainages in metres."""

    operation: Literal["drain", "fill"]
    section: float | None = None  # only the section that holds this place
    burst: float | None = None  # drain through a burst here, with the drains shut
    one_at_a_time: bool = False  # open the drains of each section from the highest down
    filled_to: float | None = None  # the pipe holds water up to here before it is filled
    stuck_shut: bool = False  # also fail each air valve in turn

    @property
    def drains(self) -> bool:
        return self.operation == "drain"


@dataclass(frozen=True)
class Settings:
    """The parameters of these names, in SI."""

    polytropic_exponent: float
    vapour_pressure: float
    bubble_rate: float
    opening_pace: float
    time_limit: float
    wave_speed: float


def settings_of(model: Model) -> Settings:
    for misfit in model.ruleset.misfits.values():
        raise misfit
    has_wave_speed = not math.isnan(model.inputs.single(contract.WAVE_SPEED))
    return Settings(
        polytropic_exponent=required(model, contract.POLYTROPIC_EXPONENT),
        vapour_pressure=required(model, contract.VAPOUR_PRESSURE),
        bubble_rate=required(model, contract.BUBBLE_RATE),
        opening_pace=required(model, contract.OPENING_PACE),
        time_limit=required(model, contract.TIME_LIMIT),
        wave_speed=required(model, contract.WAVE_SPEED if has_wave_speed else contract.DEFAULT_WAVE_SPEED),
    )


def required(model: Model, read: ParameterName) -> float:
    if math.isnan(value := model.inputs.single(read)):
        raise InputError(
            f"{model.ruleset.id} gives no {read.name}, which a simulation needs",
            "Add `extends: base/simulation.yaml` to the ruleset, and leave that parameter enabled.",
            Location(model.ruleset.merged.where.file),
        )
    return value


def sections_of(model: Model, plan: Plan) -> list[int]:
    """The sections that the plan covers. A place on the boundary of two is in the later one."""
    if plan.operation not in ("drain", "fill"):
        raise InputError(f"'{plan.operation}' cannot be simulated", "Use drain or fill.")
    if plan.burst is not None and (plan.one_at_a_time or plan.section is not None):
        raise InputError(
            "a burst empties its own section, with the drains shut",
            "Leave out --one-at-a-time and --section.",
            Location("--burst"),
        )
    if (plan.burst is not None or plan.one_at_a_time) if not plan.drains else plan.filled_to is not None:
        raise InputError("burst and one_at_a_time are for draining, and filled_to for filling", "Leave it out.")
    line = model.shape.line
    start, end = float(line.chainage[0]), float(line.chainage[-1])
    for flag, place in (("--section", plan.section), ("--burst", plan.burst), ("--filled-to", plan.filled_to)):
        if place is not None and not start - SAME_PLACE <= place <= end + SAME_PLACE:
            remedy = f"Give a chainage from {Style().number(start, 9)} to {Style().number(end, 9)} m."
            raise InputError(f"{place:g} m is not on the line", remedy, Location(flag))
    place = plan.section if plan.burst is None else plan.burst
    if place is None:
        return list(range(len(model.shape.sections) - 1))
    return [int(part_of(model.shape.sections, line.at_chainage(np.array([place])).step)[0])]
