"""A design under M51 survives a full-bore break at the foot of each grade."""

import math
import random
from itertools import pairwise

import pytest
from hypothesis import settings

from avrules.core import InputError
from avrules.simulation import Plan, simulate
from random_lines import random_line
from support import columns, result_of

FIVE_PSI = 34474


def lowest_pressure(result, chainage):
    return simulate(result, Plan("drain", burst=chainage)).lowest.pressure


def test_a_steep_grade_just_past_a_summit():
    rows = [(0, 45, "pump"), (1000, 50), (1040, 49.9), (1140, 20), (1500, 25, "reservoir")]
    assert lowest_pressure(result_of(rows, diameter=600, burst_fraction=100), 1140) > -FIVE_PSI


def test_a_pipe_that_widens_down_a_slope():
    rows = [(0, 40, "pump", 300), (500, 50), (600, 45, None, 1000), (1000, 25), (1100, 30, "reservoir")]
    result = result_of(columns(rows, "component", "diameter"), burst_fraction=100)
    assert lowest_pressure(result, 1000) > -FIVE_PSI
    assert not simulate(result, "drain").has_errors


def feet_to_break(rows, seed):
    """The foot of the steepest grade, and one other. `--hypothesis-profile=long` breaks them all."""
    grades = [sorted(ends, key=lambda row: row[1]) for ends in pairwise(rows) if ends[0][1] != ends[1][1]]
    grades.sort(key=lambda ends: -math.atan2(ends[1][1] - ends[0][1], abs(ends[1][0] - ends[0][0])))
    feet = list(dict.fromkeys(foot[0] for foot, _ in grades))
    if settings.default is settings.get_profile("long") or len(feet) <= 2:
        return feet
    return [feet[0], random.Random(seed).choice(feet[1:])]


@pytest.mark.parametrize("seed", range(36 if settings.default is settings.get_profile("long") else 10))
def test_random_lines(seed):
    rows = random_line(seed)
    result = result_of(columns(rows, "component", "diameter"), burst_fraction=100)
    assert min((lowest_pressure(result, foot) for foot in feet_to_break(rows, seed)), default=0) > -FIVE_PSI


def test_a_valve_that_passes_no_air_has_no_peak_time():
    rows = random_line(0)
    found = simulate(result_of(columns(rows, "component", "diameter")), Plan("drain", burst=534.6))
    idle = found.valves[0]
    assert (idle.peak_flow, idle.peak_time, idle.water_flow) == (0, None, None)


def test_no_peak_comes_after_the_end_of_the_run():
    found = simulate(result_of(columns(random_line(7), "component", "diameter")), Plan("drain", burst=24.8))
    assert max(each.peak_time or 0 for each in found.valves) <= found.duration


VALVED = [(0, 50, "reservoir"), (500, 40, "isolation_valve"), (1000, 30), (1500, 45, "pump"), (2000, 60, "reservoir")]
AREA = math.pi * 0.3**2 / 4


@pytest.mark.parametrize(("is_open", "start"), [(False, 500), (True, 0)])
def test_a_burst_empties_the_pipe_beyond_a_line_valve_only_if_that_is_open(is_open, start):
    run = simulate(result_of(VALVED, diameter=300), Plan("drain", burst=1000, line_valves_open=is_open))
    assert [(each.start, each.end) for each in run.sections] == [(start, 1500)]
    assert run.volume - run.water_left == pytest.approx(AREA * (1500 - start), rel=0.002)


def test_a_line_valve_at_the_end_stays_shut():
    rows = [(0, 10, "pump"), (500, 30, "isolation_valve")]
    plan = Plan("drain", burst=0, line_valves_open=True)
    assert simulate(result_of(rows, as_built=True, diameter=300), plan).boils  # 20 m of water hang from the shut valve


def test_the_water_hangs_from_a_valve_that_is_stuck():
    result = result_of([(0, 10, "pump"), (300, 15), (600, 10, "pump")], diameter=300, burst_fraction=5)
    (summit,) = [each.id for each in result.valves if each.chainage == 300]
    run = simulate(result, Plan("drain", burst=0, stuck=summit))
    assert run.lowest.pressure == pytest.approx(-5 * 9806, rel=0.02)


@pytest.mark.parametrize(
    ("plan", "said"),
    [(Plan("drain", line_valves_open=True), "only a burst"), (Plan("fill", stuck="AV-1"), "Did you mean AV-01")],
)
def test_an_option_that_cannot_apply_is_refused(plan, said):
    with pytest.raises(InputError, match=said):
        simulate(result_of(VALVED, diameter=300), plan)
