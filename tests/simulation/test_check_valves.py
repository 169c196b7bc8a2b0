"""A check valve passes water only toward rising chainage. Expected volumes are lengths of pipe times its area."""

import math
from itertools import pairwise

import pytest

from avrules.simulation import Plan, simulate
from support import columns, result_of

MCA = 9806.65
AREA = math.pi * 0.3**2 / 4
SHUT, CHECK, AIR = "isolation_valve", "check_valve", "combination"


def simulated(rows, plan="drain", **options):
    options = {"diameter": 300, "as_built": True, "altitude": 0, **options}
    return simulate(result_of(columns(rows), "global_omnium", **options), plan)


def pipe(*points):
    return AREA * sum(math.dist(*pair) for pair in pairwise(points))


def rise(*at_valve):
    """From a drain up to an air valve, with these components half way."""
    return [(0, 0, SHUT), (0, 0, "drain"), *((100, 4, each) for each in at_valve), (200, 8, AIR), (200, 8, SHUT)]


def fall(*at_valve):
    return [(0, 8, SHUT), (0, 8, AIR), *((100, 4, each) for each in at_valve), (200, 0, "drain"), (200, 0, SHUT)]


HALF = pipe((0, 0), (100, 4))


@pytest.mark.parametrize(
    ("at_valve", "left"),
    [
        ([CHECK], 2 * HALF),  # no air reaches the pipe below it
        ([CHECK, AIR], 2 * HALF),
        ([AIR, CHECK], HALF),
        ([AIR, "drain", CHECK], HALF),
        ([AIR, CHECK, "drain"], 0),
        ([CHECK, "drain"], HALF),  # the pipe above it drains, and its air cannot go back
    ],
)
def test_on_a_rise_each_side_drains_only_by_its_own_valves(at_valve, left):
    assert simulated(rise(*at_valve)).water_left == pytest.approx(left, abs=0.005 * HALF)


def test_the_water_below_a_shut_valve_hangs_from_it():
    found = simulated(rise(CHECK))
    assert (found.lowest.chainage, found.lowest.pressure) == pytest.approx((100, -4 * MCA), rel=0.01)


def test_a_shut_valve_keeps_the_pressure_in_a_sealed_pipe_above_it():
    rows = [(0, 0, SHUT), (0, 0, "drain"), (100, 4, AIR), (100, 4, CHECK), (200, 24, SHUT)]
    found = simulated(rows)
    assert found.water_left == pytest.approx(pipe((100, 4), (200, 24)), rel=1e-3)
    assert found.lowest.pressure > -0.5 * MCA


def test_on_a_fall_it_changes_nothing():
    plain, checked = simulated(fall(None)), simulated(fall(CHECK))
    assert checked.water_left < 1e-3 * HALF
    assert checked.duration == pytest.approx(plain.duration, rel=0.02)


@pytest.mark.parametrize(("at_valve", "left"), [([AIR, CHECK], 0), ([CHECK, AIR], HALF)])
def test_on_a_summit_air_passes_forward_only(at_valve, left):
    summit = [(100, 4, each) for each in at_valve]
    found = simulated([(0, 0, SHUT), (0, 0, "drain"), *summit, (200, 0, "drain"), (200, 0, SHUT)])
    assert found.water_left == pytest.approx(left, abs=0.02 * HALF)


@pytest.mark.parametrize(("at_valve", "left"), [([CHECK, "drain"], 0), (["drain", CHECK], HALF)])
def test_in_a_valley_water_passes_forward_only(at_valve, left):
    valley = [(100, 0, each) for each in at_valve]
    found = simulated([(0, 4, SHUT), (0, 4, AIR), *valley, (200, 4, AIR), (200, 4, SHUT)])
    assert found.water_left == pytest.approx(left, abs=0.005 * HALF)


def test_each_of_several_holds_its_own_water():
    rows = [(0, 0, SHUT), (0, 0, "drain"), (100, 4, AIR), (100, 4, CHECK), (200, 8, AIR), (200, 8, CHECK)]
    (pool,) = simulated([*rows, (200, 8, "drain"), (300, 12, AIR), (300, 12, SHUT)]).remnants
    assert (pool.start_chainage, pool.end_chainage, pool.volume) == pytest.approx((100, 200, HALF), rel=1e-3)


@pytest.mark.parametrize(("burst", "left"), [(50, 1.5 * HALF), (100, HALF), (150, 1.5 * HALF)])
def test_a_burst_does_not_draw_the_water_beyond_a_valve(burst, left):
    """A burst at the valve's own chainage is downstream of it."""
    found = simulated(rise(AIR, CHECK), Plan("drain", burst=burst))
    assert found.water_left == pytest.approx(left, rel=0.005)


@pytest.mark.parametrize(
    ("rows", "left"),
    [
        ([(0, 0, CHECK), (100, 4)], HALF),  # water cannot go back to the tank
        ([(0, 0, CHECK), (0, 0, "drain"), (100, 4)], 0),
        ([(0, 0), (100, 4, CHECK)], HALF),  # nor air come back from one
        ([(0, 0), (100, 4, AIR), (100, 4, CHECK)], 0),
        ([(0, 4, CHECK), (100, 0, CHECK)], 0),
    ],
)
def test_at_an_end_it_holds_against_what_is_beyond_it(rows, left):
    assert simulated(rows).water_left == pytest.approx(left, abs=0.005 * HALF)


@pytest.mark.parametrize("rows", [rise(CHECK), fall(CHECK)])
def test_filling_passes_it_in_the_time_that_the_flow_takes(rows):
    found = simulated(rows, "fill", fill_flow=20)
    assert found.air_left < 0.005 * HALF
    assert found.duration == pytest.approx(2 * HALF / 0.02, rel=0.02)


def test_water_that_has_passed_it_does_not_swing_back():
    """A column that is let in at once overshoots the level of its supply, 4 m up a rise of 12 m."""
    supply = {"fill_head": 4, "inlet_loss": 1}
    top = (30, 12)
    free = simulated([(0, 0, SHUT), top], "fill", **supply)
    assert free.water_left == pytest.approx(pipe((0, 0), (10, 4)), rel=0.01)
    for valve in ((0, 0, CHECK), (5, 2, CHECK)):
        held = simulated([(0, 0, SHUT), valve, top], "fill", **supply)
        assert held.water_left == pytest.approx(free.series.water.max(), rel=0.02)
        assert held.water_left > 1.2 * free.water_left


def test_flow_back_through_one_valve_does_not_hold_another_shut_against_the_water():
    """The water of a level pipe runs on toward a burst at the second valve, so the first one never parts it."""
    rows = [(0, 200, SHUT), (79.7, 188.98), (126.5, 185.19), (172.9, 191.81, CHECK), (298, 191.81, CHECK)]
    rows += [(968.2, 200.49), (969.4, 194.07, SHUT)]
    result = result_of(columns(rows), diameter=600, burst_fraction=100)
    envelope = simulate(result, Plan("drain", burst=298)).envelope
    assert envelope.min_pressure.min() > -3.5 * MCA  # the 5 psi that its air valves are sized for
