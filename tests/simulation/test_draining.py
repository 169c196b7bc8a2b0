import math
from itertools import pairwise

import numpy as np
import pytest

from avrules.simulation import Plan, simulate
from support import RULESETS, THESIS, columns, findings, result_of

MCA = 9806.65
AREA = math.pi * 0.3**2 / 4
SHUT = "isolation_valve"


def drained(rows, plan="drain", ruleset="global_omnium", headers=("component", "dn"), **options):
    options = {"diameter": 300, "as_built": True, **options}
    return simulate(result_of(columns(rows, *headers), ruleset, **options), plan)


def pipe(*points):
    return AREA * sum(math.dist(*pair) for pair in pairwise(points))


def test_with_no_air_valve_a_short_line_does_not_drain():
    """As on the Quito rig (table 50): the atmosphere holds the water in."""
    found = drained([(0, 4, SHUT), (40, 0, "drain"), (40, 0, SHUT)])
    assert found.water_left == pytest.approx(found.volume)
    assert found.duration == 0
    assert found.lowest.pressure == pytest.approx(-4 * MCA, rel=1e-3)
    assert found.lowest.chainage == 0
    assert [each.rule for each in found.findings] == ["simulated-vacuum", "water-left"]


def test_with_no_air_valve_a_high_line_falls_to_the_barometric_height():
    found = drained([(0, 30, SHUT), (300, 0, "drain"), (300, 0, SHUT)], altitude=0)
    assert found.lowest.pressure == pytest.approx(2300 - 101325, rel=1e-3)
    assert found.water_left / found.volume == pytest.approx((101325 - 2300) / MCA / 30, rel=0.02)


@pytest.mark.parametrize("is_mirrored", [False, True])
def test_friction_in_a_narrow_pipe_leaves_a_vacuum_where_it_widens(is_mirrored):
    """Each pipe falls 10 m in 4 km. With f = 0.02 they lose 266.7 and 200 * (3/4)**4 = 63.3 velocity heads of the
    narrow one, and the jet 0.3. So the narrow pipe takes 80.7 % of the 20 m, which is 6.15 m more than it falls."""
    rows = [(0, 120, None, 300), (4000, 110, None, 400), (8000, 100, None, 400)]
    if is_mirrored:
        rows = [(0, 100, None, 400), (4000, 110, None, 300), (8000, 120, None, 300)]
    result = result_of(columns(rows, "component", "diameter"), as_built=True, darcy_factor=0.02, burst_fraction="100 %")
    found = simulate(result, Plan("drain", burst=0 if is_mirrored else 8000))
    assert found.lowest.chainage == 4000
    assert found.lowest.pressure == pytest.approx(-6.15 * MCA, rel=0.03)


def test_a_valley_with_no_drain_keeps_its_water():
    """As on the Quito rig (table 50). It stays full up to the lower of its two summits."""
    rows = [(0, 20, SHUT), (0, 20, "air_vacuum"), (200, 4), (400, 12, "combination"), (600, 0, "drain"), (600, 0, SHUT)]
    found = drained(rows)
    (pool,) = found.remnants
    assert pool.volume == pytest.approx(pipe((100, 12), (200, 4), (400, 12)), rel=0.02)  # its momentum takes a little
    assert found.water_left == pytest.approx(pool.volume, rel=1e-3)
    assert (pool.start_chainage, pool.chainage, pool.end_chainage) == pytest.approx((100, 200, 400), abs=4)
    assert [each.chainage for each in findings(found, "water-left")] == [200]


def test_over_an_unvented_summit_a_valley_is_siphoned():
    rows = [(0, 20, SHUT), (0, 20, "air_vacuum"), (200, 9), (400, 12), (600, 0, "drain"), (600, 0, SHUT)]
    found = drained(rows)
    assert found.lowest.chainage == 400
    assert found.lowest.pressure < -3 * MCA  # the summit is 3 m above the valley
    # It stops when air passes under the valley's crown, and the vacuum that is left holds up a column on each side.
    valley, outlet = found.remnants
    assert valley.start_chainage == pytest.approx(200 - 0.15 / 11 * 200, abs=1)
    assert outlet.height == pytest.approx(valley.height - 0.15, abs=0.1)


def test_air_climbs_from_a_valve_on_the_slope_and_frees_the_water_above_it():
    rows = [(0, 12, SHUT), (100, 6, "air_vacuum", 50), (200, 0, "drain"), (200, 0, SHUT)]
    assert drained(rows).water_left == pytest.approx(0, abs=0.01)
    hanging = drained(rows, bubble_rate=0)
    assert hanging.water_left == pytest.approx(pipe((0, 12), (100, 6)), rel=0.01)
    assert hanging.lowest.pressure == pytest.approx(-6 * MCA, rel=0.05)


def test_a_column_parts_at_a_valve_where_the_slope_steepens():
    rows = [(0, 50, SHUT), (0, 50, "air_vacuum", 100), (1000, 48, "air_vacuum", 100), (1200, 0, SHUT)]
    found = drained(rows, Plan("drain", burst=1200), burst_fraction=40)
    assert max(len(each.columns) for each in found.pictures) == 2
    assert found.valves[1].peak_flow > found.valves[0].peak_flow > 0
    assert found.lowest.pressure > -0.5 * MCA


def test_a_burst_passes_the_flow_of_its_opening_and_leaves_what_is_below_it():
    rows = [(0, 40, SHUT), (0, 40, "air_vacuum", 100), (400, 0, "drain"), (400, 0, SHUT)]
    found = drained(rows, Plan("drain", burst=300))
    assert found.peak_flow == pytest.approx(AREA * 0.15**2 * math.sqrt(2 * 9.81 * 30), rel=0.02)
    assert found.water_left == pytest.approx(found.volume / 4, rel=0.005)
    assert found.drains == []
    assert found.valves[0].code_flow == pytest.approx(found.valves[0].valve.values["burst_inflow"])


@pytest.mark.parametrize("ruleset", RULESETS)
def test_the_designed_example_of_the_thesis_drains_within_its_vacuum(ruleset):
    found = simulate(result_of(THESIS, ruleset, diameter=1300), "drain")
    assert found.water_left < 1e-4 * found.volume
    # Only CNA limits the time, to 10 h, and each section of this line takes longer.
    assert [each.rule for each in found.findings] == (["draining-too-slow"] if ruleset == "cna_mexico" else [])
    assert (np.diff(found.series.water) <= 1e-6).all()
    assert found.series.time[-1] == pytest.approx(found.duration)


def test_one_at_a_time_opens_the_drains_from_the_highest_and_draws_less():
    result = result_of(THESIS, "awwa_m51", diameter=1300)
    together, in_turn = (simulate(result, Plan("drain", section=100, one_at_a_time=each)) for each in (False, True))
    assert [(each.start, each.end) for each in in_turn.sections] == [(0, 795)]
    assert [each.valve.elevation for each in sorted(in_turn.drains, key=lambda d: d.opens_at)] == [54.89, 50.82, 50.01]
    assert in_turn.peak_flow < together.peak_flow / 2
    assert in_turn.duration > together.duration
    assert in_turn.water_left < 1e-4 * in_turn.volume


def test_level_pipe_drains_under_its_own_depth():
    found = drained([(0, 5, SHUT), (0, 5, "air_vacuum"), (400, 5, "drain", 100), (400, 5, SHUT)])
    # A horizontal cylinder empties through an orifice in 4 L D^1.5 / (3 Cd a sqrt(2 g)). The model errs long.
    cylinder = 4 * 400 * 0.3**1.5 / (3 * 0.6 * math.pi * 0.1**2 / 4 * math.sqrt(2 * 9.81))
    assert cylinder < found.duration < 2 * cylinder
    assert found.water_left < 1e-4 * found.volume
    assert any("no flow coefficient" in str(each) and "DR-01" in str(each) for each in found.assumptions)


def test_open_ends_let_air_in_at_the_top_and_water_out_at_the_foot():
    rows = [(0, 20), (300, 0)]
    found = drained(rows)
    assert found.peak_flow == pytest.approx(0.3 * AREA, rel=0.02)
    assert found.water_left < 1e-4 * found.volume
    assert drained(rows, tank_velocity=0).water_left == pytest.approx(found.volume)


def test_level_pipe_breathes_through_the_open_end_that_it_drains_by():
    assert drained([(0, 5, "pump"), (100, 5)]).water_left < 0.001
    assert drained([(0, 5), (100, 5, "pump")]).water_left < 0.001
    assert drained([(0, 6, "pump"), (100, 5)]).air_left == 0


def test_a_closed_drain_or_air_valve_does_nothing():
    for drain, valve in (("closed", None), (None, "closed")):
        rows = [(0, 4, SHUT), (0, 4, "air_vacuum", valve), (40, 0, "drain", drain), (40, 0, SHUT)]
        found = drained(rows, headers=("component", "state"))
        assert found.water_left == pytest.approx(found.volume)


def test_a_size_that_no_catalogue_has_is_an_ideal_orifice():
    found = drained([(0, 10, SHUT), (0, 10, "air_vacuum", 30), (100, 0, "drain"), (100, 0, SHUT)], altitude=0)
    (valve,) = found.valves
    # At so small a vacuum the air is all but incompressible.
    expected = 0.6 * math.pi * 0.03**2 / 4 * math.sqrt(2 * valve.peak_pressure / 1.225)
    assert valve.peak_flow == pytest.approx(expected, rel=0.02)
    assert any("ideal orifice" in str(each) for each in found.assumptions)


def test_failing_each_valve_tells_those_with_a_stand_in_from_those_without():
    rows = [(0, 30, SHUT), (0, 30, "air_vacuum", 50), (150, 15, "air_vacuum", 50), (300, 0, "drain"), (300, 0, SHUT)]
    found = drained(rows, Plan("drain", stuck_shut=True))
    assert [each.has_stand_in for each in found.valves] == [False, True]
    assert found.valves[0].stuck_pressure < -9 * MCA  # 15 m of water cannot hang
    assert [each.valve for each in findings(found, "no-stand-in")] == ["AV-01"]


def test_a_change_of_bore_changes_the_volume_and_the_time():
    rows = [(0, 20, SHUT, 300), (0, 20, "air_vacuum"), (200, 10, None, 150), (400, 0, "drain"), (400, 0, SHUT)]
    found = drained(rows, headers=("component", "diameter"), drain_method="kv", drain_kv=20)
    per_metre = AREA * math.hypot(200, 10) / 10  # of fall, in the wider pipe
    emptying = 2 * per_metre * (math.sqrt(20) - math.sqrt(10)) + 2 * per_metre / 4 * math.sqrt(10)
    assert found.volume == pytest.approx(per_metre * 12.5)
    assert found.duration == pytest.approx(emptying / (20 / 3600 / math.sqrt(10)), rel=0.02)
