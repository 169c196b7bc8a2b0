"""Size the air vessels that the profile lists with no gas volume."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from avrules.core import Floats
from avrules.design import Result
from avrules.i18n import Message
from avrules.proof.optimise.judge import Attempt, Judge
from avrules.proof.verify import scenarios_of
from avrules.ruleset import contract
from avrules.simulation import SurgePlan, simulate_surge

# Volumes are tried on the R10 series, from this share of the pipe's own volume up to all of it.
_R10 = (1.0, 1.25, 1.6, 2.0, 2.5, 3.15, 4.0, 5.0, 6.3, 8.0)
_LEAST_SHARE = 1e-4
_STRIDE = 6  # steps of the series, by which the volume grows until it is enough: a factor of 4
_AS_GOOD = 1.1  # where no volume cures all, one that leaves this much of what the best leaves is enough


@dataclass(frozen=True)
class Vessel:
    """An air vessel as the search sized it, in m3."""

    chainage: float
    gas_volume: float
    volume: float | None  # None where the ruleset has no `vessel_needed`


def with_vessels_sized(judge: Judge) -> tuple[Result, list[Vessel]]:
    """They all get one gas volume: the least with which water hammer leaves as little to cure as with any."""
    code, profile = judge.code, judge.code.profile
    gas, whole = (code.ruleset.name_of(each) for each in (contract.GAS_VOLUME, contract.VESSEL_VOLUME))
    blank = np.full(len(profile.chainage), np.nan)
    stated_gas, stated_whole = profile.numbers.get(gas, blank), profile.numbers.get(whole, blank)
    rows = [row for row, name in profile.components.items() if name == "air_vessel" and math.isnan(stated_gas[row])]
    volumes = _volumes(code, most=float(np.fmin.reduce(stated_whole[rows], initial=np.inf)))
    if not rows or not volumes:
        return code, []

    def with_volumes(result: Result, name: str, stated: Floats, volume: Floats | float) -> Result:
        column = stated.copy()
        column[rows] = np.where(np.isnan(stated[rows]), volume, stated[rows])
        return result.redesigned(replace(result.profile, numbers={**result.profile.numbers, name: column}))

    @cache
    def attempt_at(step: int) -> Attempt:
        design = with_volumes(code, gas, stated_gas, volumes[step])
        return replace(judge, code=design).attempt(design.revision, _water_hammer(design))

    judge.begin(Message("Sizing the air vessel"))
    if not _water_hammer(code) or not any(each.runs for each in attempt_at(0).verification.scenarios):
        return code, []  # nothing needs it; or an input is lacking, which the verification will name
    enough = _least_enough(attempt_at, len(volumes))
    design = with_volumes(code, gas, stated_gas, volumes[enough])
    needed = _volumes_needed(judge, design, attempt_at(enough), profile.chainage[rows])
    design = with_volumes(design, whole, stated_whole, needed)
    sized = design.profile.numbers[whole][rows].tolist()
    return design, [
        Vessel(chainage, volumes[enough], None if math.isnan(volume) else volume)
        for chainage, volume in zip(profile.chainage[rows].tolist(), sized, strict=True)
    ]


def _least_enough(attempt_at: Callable[[int], Attempt], steps: int) -> int:
    """The volume grows until nothing falls short. The last stride is then halved, and halved again."""

    def left_to_cure(step: int) -> tuple[bool, int, float]:
        attempt = attempt_at(step)
        return any(each.gaps for each in attempt.verification.scenarios), attempt.failing_rules, attempt.distance

    tried = []
    for step in [*range(0, steps - 1, _STRIDE), steps - 1]:
        tried.append(step)
        if not any(left_to_cure(step)):
            break
    is_unproved, failing_rules, distance = min(map(left_to_cure, tried))
    goal = is_unproved, failing_rules, _AS_GOOD * distance
    enough = next(step for step in tried if left_to_cure(step) <= goal)
    too_little = max(enough - _STRIDE, -1)
    while enough - too_little > 1:
        middle = (too_little + enough) // 2
        too_little, enough = (too_little, middle) if left_to_cure(middle) <= goal else (middle, enough)
    return enough


def _water_hammer(result: Result) -> list[str]:
    return [each.name for each in scenarios_of(result) if each.simulate in ("trip", "close")]


def _volumes(result: Result, most: float) -> list[float]:
    """Below `most`, the volume of a vessel that is stated."""
    pipes = result.line_view.frame("pipe")
    of_pipe = float(np.sum(pipes.column("pipe_length") * pipes.parameter(contract.DIAMETER) ** 2)) * math.pi / 4
    series = [round(number * 10.0**power, 8) for power in range(-6, 8) for number in _R10]
    return [each for each in series if _LEAST_SHARE * of_pipe <= each <= of_pipe and each < most]


def _volumes_needed(judge: Judge, design: Result, attempt: Attempt, chainages: Floats) -> Floats:
    """The ruleset's whole volume for each vessel, in the run that asks most, rounded up to three figures."""
    needed = np.full(len(chainages), np.nan)
    for trial in (run.trial for each in attempt.verification.scenarios for run in each.runs):
        plan = SurgePlan("trip") if trial.operation == "trip" else SurgePlan("close", trial.at)
        under_test = design.with_settings(trial.settings)
        run = simulate_surge(under_test, plan, lambda _, share: judge.tick(share), refine=False, pictures=False)
        for device in run.devices:
            volume = device.values.get(contract.VESSEL_NEEDED.name, np.nan)
            needed = np.where(chainages == device.chainage, np.fmax(needed, volume), needed)
    unit = 10.0 ** (np.floor(np.log10(needed)) - 2)
    rounded: Floats = (np.ceil(needed / unit) * unit).round(9)
    return rounded
