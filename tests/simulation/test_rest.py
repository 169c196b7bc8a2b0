"""A run ends only at rest."""

import random

import numpy as np
import pytest

from avrules.simulation import Plan, simulate
from avrules.simulation.rigid_column import solver
from avrules.simulation.rigid_column.march import march
from avrules.simulation.rigid_column.reaches import Stepper
from random_lines import random_line
from support import RULESETS, columns, result_of

SHUT = "isolation_valve"


def test_a_column_that_a_vacuum_holds_goes_on_once_air_has_relieved_it():
    rows = [(0, 0, SHUT), (800, 1), (1000, 15), (1400, 20, "combination", 50), (1400, 20, SHUT)]
    result = result_of(columns(rows, "component", "dn"), diameter=1000, as_built=True, burst_fraction=100)
    found = simulate(result, Plan("drain", burst=10))
    assert found.water_left < 0.01 * found.volume  # 10 m of the 1,400 are below the burst


def continued(system, log):
    """The state after a day more, in growing steps that nothing but the clock stops."""
    stepper, opening = Stepper(system), np.isfinite(log.opened).astype(float)
    state, dt = log.final, 1.0
    while state.time < log.final.time + 86_400:
        with np.errstate(all="ignore"):
            advanced = stepper.advance(state, state, dt, state.time + dt, opening)
        state, dt = (advanced[0], dt * 2) if advanced else (state, dt / 4)
        assert dt > 1e-6
    return state


def run_of(seed):
    """Each operation in turn, on a designed line. A burst is of the full bore, at one of the line's points."""
    rows = random_line(seed)
    profile = columns(rows, "component", "diameter")
    operation = ["burst", "drain", "fill", "burst", "one_at_a_time"][seed % 5]
    if operation == "burst":
        place = random.Random(seed).choice(rows)[0]
        return simulate(result_of(profile, "awwa_m51", burst_fraction=100), Plan("drain", burst=place))
    plan = Plan("fill") if operation == "fill" else Plan("drain", one_at_a_time=operation == "one_at_a_time")
    return simulate(result_of(profile, RULESETS[seed % len(RULESETS)]), plan, find_safe_flow=False)


@pytest.mark.parametrize("seed", range(40))
def test_a_finished_run_that_is_continued_changes_nothing(seed, monkeypatch):
    marched = []

    def noted(system, *arguments, **options):
        marched.append((system, march(system, *arguments, **options)))
        return marched[-1][1]

    monkeypatch.setattr(solver, "march", noted)
    found = run_of(seed)
    assert found.is_finished
    system, log = marched[0]
    later, volume = continued(system, log), system.network.volume
    assert later.water == pytest.approx(log.final.water, abs=1e-3 * volume)
    assert later.air.sum() == pytest.approx(log.final.air.sum(), abs=1e-3 * volume * 1.2)
