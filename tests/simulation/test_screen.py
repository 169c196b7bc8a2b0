"""The screen of bursts, against hand calculations and against whole runs."""

import math
import pickle
import random

import numpy as np
import pytest
from hypothesis import settings

from avrules.simulation import Bursts, Plan, simulate
from support import columns, result_of
from thinned_lines import simulated_and_screened, thinned_line

METRE = 9806  # Pa
NO_MARGINS = {"screen_air_margin": 0, "screen_swing_velocity": 0, "screen_vacuum_margin": 0, "screen_vacuum_slack": 0}
CLEAN_BREAK = {"ruleset": "global_omnium", "burst_kv": 1e7}  # it loses no head
HILL = [(0, 10, "pump"), (500, 22), (1000, 2, "pump")]
IS_LONG = settings.default is settings.get_profile("long")


def bursts_of(rows, *headers, **parameters):
    """Of a DN300 line that has only the valves that it lists."""
    profile = columns(rows, "component", *headers)
    bore = {} if "diameter" in headers else {"diameter": 300}
    return Bursts.of(result_of(profile, as_built=True, **bore, **NO_MARGINS, **parameters))


def metres_at(found, chainage):
    return found.vacuum[found.chainage == chainage].max() / METRE


def mirrored(rows):
    return [(rows[-1][0] - chainage, *rest) for chainage, *rest in reversed(rows)]


@pytest.mark.parametrize("turned", [list, mirrored])
def test_a_knee_stands_above_the_straight_grade_line(turned):
    rows = turned([(0, 50, "reservoir"), (500, 49), (1000, 43, "pump")])
    found = bursts_of(rows, **CLEAN_BREAK).screening()
    assert metres_at(found, 500) == pytest.approx(49 - (50 + 43) / 2, abs=0.02)
    assert found.burst[found.vacuum.argmax()] == min(rows, key=lambda row: row[1])[0]


def test_a_small_hole_leaves_a_knee_under_pressure():
    found = bursts_of([(0, 50, "reservoir"), (500, 49), (1000, 43, "pump")], burst_fraction=5).screening()
    assert found.vacuum.max() < 0.01 * METRE


def test_water_hangs_from_a_closed_end():
    found = bursts_of([(0, 50, "reservoir"), (500, 40), (1000, 43, "pump")], burst_fraction=5).screening()
    assert metres_at(found, 1000) == pytest.approx(43 - 40, abs=0.01)


def test_no_vacuum_is_past_that_at_which_water_boils():
    found = bursts_of([(0, 0, "pump"), (1000, 40, "pump")], burst_fraction=100).screening()
    assert found.vacuum.max() == pytest.approx(101_325 - 2340, rel=0.02)


def test_a_check_valve_on_a_rise_keeps_the_air_from_the_pipe_below_it():
    rows = [(0, 10, "pump"), (300, 13, "check_valve"), (600, 16, "reservoir")]
    assert metres_at(bursts_of(rows, burst_fraction=100).screening(), 300) == pytest.approx(3, abs=0.01)


def test_a_check_valve_on_a_fall_lets_it_through():
    rows = [(0, 16, "reservoir"), (300, 13, "check_valve"), (600, 10, "pump")]
    found = bursts_of(rows, burst_fraction=100).screening()
    assert found.vacuum[found.chainage == 600].max() < 0.05 * METRE


def test_the_rises_to_summits_with_no_valve_add_up():
    rows = [(0, 50, "reservoir"), (100, 40), (200, 41), (300, 39), (400, 41), (2000, 20, "pump")]
    found = bursts_of(rows, burst_fraction=2).screening()
    assert metres_at(found, 400) == pytest.approx((41 - 40) + (41 - 39), abs=0.02)


def test_a_wide_pipe_above_a_narrow_one_is_worst_as_the_water_starts():
    """The head then falls with L / A: the wide pipe has 1000 / 4 of it, against 100 for the narrow one."""
    rows = [(0, 50, "reservoir", 600), (1000, 46, None, 300), (1100, 40, "pump")]
    found = bursts_of(rows, "diameter", **CLEAN_BREAK).screening()
    assert metres_at(found, 1000) == pytest.approx(46 - (50 - 10 * 250 / 350), abs=0.02)


def test_the_screen_bounds_a_run_at_a_knee_where_the_bore_changes():
    """At the start, the pipe above the knee has 41.2 + 104 / 2.25 of the L / A, and that below it 57.3. So it takes
    15.1 m of the 25 m, and falls by 13 m. A run's burst does not open at once, and gives a little less."""
    rows = [(0, 6, "pump", 200), (56, 18, None, 300), (160, 21, None, 200), (200, 31, "reservoir")]
    bursts = Bursts.of(result_of(columns(rows, "component", "diameter"), as_built=True, burst_fraction=100))
    simulated, screened = simulated_and_screened(bursts, [], 0)
    assert simulated[1] == pytest.approx(2.1 * METRE, rel=0.15)
    assert simulated[1] <= screened[1]


def test_a_valve_is_asked_for_the_flow_of_the_hole():
    rows = [(0, 60, "pump"), (0, 60, "air_vacuum", 200), (100, 40, "pump")]
    (demand,) = bursts_of(rows, "dn", burst_fraction=10).screening().demand
    assert demand == pytest.approx(math.pi * 0.03**2 / 4 * math.sqrt(2 * 9.81 * 20), rel=0.01)


def test_a_closed_line_valve_divides_nothing():
    rows = [(0, 50, "reservoir"), (500, 47, "isolation_valve"), (1000, 44, "pump")]
    result = result_of(rows, as_built=True, diameter=300, **NO_MARGINS)
    assert Bursts.of(result).screening().vacuum.max() < 0.05 * METRE
    assert metres_at(Bursts.of(result, line_valves_open=False).screening(), 500) == pytest.approx(3, abs=0.01)


@pytest.fixture(scope="module")
def designed():
    return Bursts.of(result_of(HILL, diameter=600, burst_fraction=100))


def test_a_stuck_valve_is_found_out_by_the_first_burst_to_simulate(designed):
    (summit,) = [each for each in designed.air_valves if each.elevation == 22]
    assert designed.screening().share < 1 < designed.screening(summit.id).share
    assert len(designed.to_simulate()) == 1
    assert len(designed.to_simulate(fewest=2)) == 2
    assert designed.run(designed.to_simulate(summit.id)[0], summit.id).has_errors


def test_a_smaller_valve_governs_its_own_gap(designed):
    result, valves = designed.simulator.result, list(designed.air_valves)
    (at,) = [at for at, each in enumerate(valves) if each.elevation == 22]
    sizes = [size for catalog in result.offered_catalogs for size in catalog.sizes if "inflow" in size.curves]
    valves[at] = designed.resized(valves[at], min(sizes, key=lambda size: size.dn))
    found = designed.screen.evaluate(valves)
    assert found.share > 1
    assert found.valve[found.shares.argmax()] == at


def test_what_a_screen_remembers_changes_no_answer(designed):
    fresh = Bursts.of(designed.simulator.result).screen
    for valve in designed.air_valves:
        designed.screening(valve.id)
    used = pickle.loads(pickle.dumps(designed.screen))
    fewer = designed.air_valves[1:]
    assert np.array_equal(used.evaluate(fewer).vacuum, fresh.evaluate(fewer).vacuum)


def test_a_run_is_that_of_the_command(designed):
    plan = Plan("drain", burst=450, line_valves_open=True)
    assert designed.run(450).lowest == simulate(designed.simulator.result, plan).lowest


def test_a_burst_can_be_put_on_either_side_of_a_pump_or_a_check_valve():
    rows = [(0, 16, "pump"), (300, 10, "pump"), (600, 4, "check_valve"), (900, 9, "pump")]
    sites = bursts_of(rows, burst_fraction=100).to_simulate(share=0.1)
    assert {299.99, 599.99, 600} <= set(sites)


@pytest.mark.parametrize("seed", range(150) if IS_LONG else [3, 9, 13, 17])
def test_no_run_is_worse_than_the_screen(seed):
    """At the burst that the screen fears most, and at one anywhere."""
    bursts, air_valves = thinned_line(seed)
    found = bursts.screen.evaluate(air_valves)
    for chainage in (found.burst[found.shares.argmax()], random.Random(seed).uniform(0, found.chainage[-1])):
        simulated, screened = simulated_and_screened(bursts, air_valves, chainage)
        assert (simulated <= screened).all()
