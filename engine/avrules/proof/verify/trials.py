"""Whether a scenario applies to a line, what it lacks, and the trials that it asks for."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.core import InputError
from avrules.design import DUTIES, INFLOW, LineView, Result
from avrules.i18n import Message
from avrules.profile import part_of
from avrules.proof.verify.gaps import gap_of, undecided, unknowns, working
from avrules.proof.verify.outcome import Gap, Trial
from avrules.ruleset import Scenario, contract, takes_away
from avrules.simulation import Bursts

Stretch = tuple[float, float]  # two chainages
WHOLE_LINE: Stretch = (-math.inf, math.inf)
_FEWEST_BURSTS = 4  # of those that the bound cannot clear, the worst so many are run even if the first fails
# So many bursts are run although the bound clears them. Each takes longer on a line with more air valves.
_FOR_FIGURES, _FOR_FIGURES_IF_LONG = 8, 3
_LONG_LINE = 40  # air valves


@dataclass(frozen=True)
class Programme:
    """What is to be done for one scenario."""

    applies: bool
    trials: list[Trial] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    later: list[Trial] = field(default_factory=list)  # less likely bursts, which a design that has failed is spared
    bound: float | None = None  # as in ScenarioOutcome


def programme_of(
    result: Result, scenario: Scenario, between: Stretch = WHOLE_LINE, vacuum_margin: float = 0.0
) -> Programme:
    if scenario.fault:
        return Programme(applies=True, gaps=[Gap(scenario.fault)])
    scenario = replace(scenario, settings=_effective(result, scenario.settings))
    try:
        return _programme(result.with_settings(scenario.settings, scenario.where), scenario, between, vacuum_margin)
    except InputError as error:
        return Programme(applies=True, gaps=[gap_of(error)])


def _is_given(view: LineView, name: str) -> bool:
    is_set, rows = view.given_at(name)
    return is_set or len(rows) > 0


def _effective(result: Result, settings: Mapping[str, str]) -> dict[str, str]:
    """Without those that take away a value which was never given."""
    view, found = result.line_view, {}
    for name, text in settings.items():
        if _is_given(view, name) or not takes_away(result.ruleset.parameters[name], text):
            found[name] = text
    return found


def _programme(result: Result, scenario: Scenario, between: Stretch, vacuum_margin: float) -> Programme:
    view = result.line_view
    if scenario.if_given and not _is_given(view, scenario.if_given):
        return Programme(applies=False)
    if scenario.when:
        line = view.frame("line")
        holds = line.evaluated(scenario.when)[0]
        if math.isnan(holds):
            names = tuple(each.name for each in view.lacking_for(scenario.when, line, scenario))
            return Programme(applies=True, gaps=[undecided(names)])
        if not holds:
            return Programme(applies=False)

    if np.isnan(view.frame("pipe").parameter(contract.DIAMETER)).any():
        message = Message("A simulation needs the pipe's diameter. Give it, as with --set diameter=600mm.")
        return Programme(applies=True, gaps=[Gap(message, ("diameter",))])

    settings = _settings_of(view, scenario)
    trials = [replace(trial, settings=settings) for trial in _trials(view, scenario)]
    if scenario.stuck_shut or _always_sticks(view, scenario):
        trials += [stuck for trial in trials for stuck in _with_each_valve_stuck(result, view, trial, between)]
    gaps = list(unknowns(result, view, scenario))
    if scenario.simulate != "burst" or scenario.at:
        return Programme(True, trials, gaps)

    if settings != scenario.settings:
        result = result.with_settings(settings)
    return replace(_bursts_everywhere(result, trials, between, vacuum_margin), gaps=gaps)


def _always_sticks(view: LineView, scenario: Scenario) -> bool:
    return scenario.simulate not in ("trip", "close") and view.parameter(contract.STUCK_SHUT) == 1


def _settings_of(view: LineView, scenario: Scenario) -> dict[str, str]:
    """The scenario's own, and those that keep a parameter of the project from changing what its runs mean."""
    settings = dict(scenario.settings)
    if _always_sticks(view, scenario):  # each valve is stuck in a trial of its own, and not again within each run
        settings[view.ruleset.name_of(contract.STUCK_SHUT)] = "false"
    if scenario.simulate == "burst" and not math.isnan(view.parameter(contract.OPENING_TIME)):
        settings.setdefault(view.ruleset.name_of(contract.OPENING_TIME), "none")  # a burst does not wait for it
    return settings


def _bursts_everywhere(result: Result, trials: list[Trial], between: Stretch, vacuum_margin: float) -> Programme:
    """A bound on every burst of the line leaves only a few that need a run.

    The bound is not tight, so the burst that it fears most may not be the worst. Those that it fears next are run too,
    for the sake of the figures. A search needs only the verdict.
    """
    bursts, is_search = Bursts.of(result), between != WHOLE_LINE or vacuum_margin > 0
    for_figures = _FOR_FIGURES if len(bursts.air_valves) <= _LONG_LINE else _FOR_FIGURES_IF_LONG
    first: list[Trial] = []
    later: list[Trial] = []
    for trial in trials:
        fewest = 1 if is_search or trial.stuck else for_figures
        sites = bursts.to_simulate(trial.stuck, 1 - vacuum_margin, between, fewest)
        count = max(fewest, _FEWEST_BURSTS)
        first += [replace(trial, at=at) for at in sites[:count]]
        later += [replace(trial, at=at) for at in sites[count:]]
    screening = bursts.screening()
    is_cleared = screening.share <= 1 and not any(trial.stuck for trial in trials)
    return Programme(True, first, later=later, bound=float(screening.vacuum.max()) if is_cleared else None)


def _trials(view: LineView, scenario: Scenario) -> list[Trial]:
    """With every air valve working."""
    if scenario.simulate == "drain":
        return _drainings(view, scenario)
    sites: list[float | None] = [*scenario.at]
    if scenario.simulate == "close" and not sites:
        is_set, rows = view.given_at(view.ruleset.name_of(contract.CLOSURE_TIME))
        sites = [*dict.fromkeys(rows.tolist())]
        if is_set and view.shape.line.chainage[-1] not in rows:
            sites.append(None)  # the end of the line
    return [Trial(scenario.simulate, at) for at in sites or [None]]


def _drainings(view: LineView, scenario: Scenario) -> list[Trial]:
    """One for the whole line, unless the code drains its sections in different ways."""
    alone = view.frame("section").quantity(contract.OPENS_DRAINS_ALONE) == 1
    if scenario.one_at_a_time is not None:
        alone = np.full(len(alone), scenario.one_at_a_time)
    if scenario.at:
        return [Trial("drain", at, bool(alone[_section_at(view, at)])) for at in scenario.at]
    if alone.all() or not alone.any():
        return [Trial("drain", None, bool(alone[0]))]
    return [Trial("drain", _middle_of(view, section), is_alone) for section, is_alone in enumerate(alone.tolist())]


def _section_at(view: LineView, chainage: float) -> int:
    return int(part_of(view.shape.sections, view.shape.line.at_chainage(np.array([chainage])).step)[0])


def _middle_of(view: LineView, section: int) -> float:
    """A chainage that names the section beyond doubt, as its ends do not."""
    return round(float(view.shape.line.chainage[view.shape.sections[section : section + 2]].mean()), 3)


def _with_each_valve_stuck(result: Result, view: LineView, trial: Trial, between: Stretch) -> Iterator[Trial]:
    """A stuck valve bears only on its own section, except in a burst, when the line valves are open."""
    sections = part_of(view.shape.sections, view.frame("air_valve").sites.step).tolist()
    for valve in working(result, "air_valve"):
        if not between[0] <= valve.chainage <= between[1]:
            continue
        if trial.operation != "fill" and not DUTIES[valve.kind] & INFLOW:
            continue
        if trial.operation == "burst":
            yield replace(trial, stuck=valve.id)
        elif trial.at is None or _section_at(view, trial.at) == sections[valve.row]:
            yield replace(trial, at=_middle_of(view, sections[valve.row]), stuck=valve.id)
