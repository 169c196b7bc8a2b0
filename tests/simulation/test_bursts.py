"""A design under M51 survives a full-bore break at the foot of each grade."""

import math
import random
from itertools import pairwise

import pytest
from hypothesis import settings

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


@pytest.mark.parametrize("seed", range(36))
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
