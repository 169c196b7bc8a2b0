"""Size the air vessels that the profile lists with no gas volume."""

import math
from dataclasses import dataclass, replace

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

    attempts: dict[int, Attempt] = {}

    def left_to_cure(step: int) -> tuple[bool, int, int]:
        if step not in attempts:
            design = with_volumes(code, gas, stated_gas, volumes[step])
            attempts[step] = replace(judge, code=design).attempt(design.revision, _water_hammer(design))
        shortfalls, verification = attempts[step].shortfalls, attempts[step].verification
        failing = {each.finding.rule for each in shortfalls if each.finding}
        is_unproved = any(each.gaps for each in verification.scenarios)
        return is_unproved, len(failing), int(bool(shortfalls))

    judge.begin(Message("Sizing the air vessel"))
    if not _water_hammer(code):
        return code, []
    for step in [*range(0, len(volumes) - 1, _STRIDE), len(volumes) - 1]:
        if not any(left_to_cure(step)):
            break
        if not any(each.runs for each in attempts[step].verification.scenarios):
            return code, []  # an input is lacking, which the verification will name
    enough = min(attempts, key=lambda step: (left_to_cure(step), step))
    too_little = max(enough - _STRIDE, -1)
    while enough - too_little > 1:
        middle = (too_little + enough) // 2
        too_little, enough = (too_little, middle) if left_to_cure(middle) <= left_to_cure(enough) else (middle, enough)

    design = with_volumes(code, gas, stated_gas, volumes[enough])
    needed = _volumes_needed(judge, design, attempts[enough], profile.chainage[rows])
    design = with_volumes(design, whole, stated_whole, needed)
    sized = design.profile.numbers[whole][rows].tolist()
    return design, [
        Vessel(chainage, volumes[enough], None if math.isnan(volume) else volume)
        for chainage, volume in zip(profile.chainage[rows].tolist(), sized, strict=True)
    ]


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
