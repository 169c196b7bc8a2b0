import math

import pytest

from avrules.simulation import Plan, simulate
from support import THESIS, columns, findings, result_of

MCA = 9806.65
AREA = math.pi * 0.5**2 / 4
SHUT = "isolation_valve"
RISING = [(0, 0, "pump"), (500, 20, "air_vacuum", 50), (500, 20, SHUT)]
CATALOG = """
format: 1
id: bench
origin: test
models:
  made:
    sizes:
      - {dn: 50, inflow: {orifice: 50 mm, cd: 0.6}, outflow: {orifice: 50 mm, cd: 0.6}, %s}
"""


def filled(rows, plan="fill", ruleset="global_omnium", **options):
    options = {"diameter": 500, "as_built": True, "altitude": 0, **options}
    return simulate(result_of(columns(rows, "component", "dn"), ruleset, **options), plan)


@pytest.mark.parametrize(
    ("ruleset", "settings", "velocity"),
    [
        ("global_omnium", {}, 0.3),
        ("awwa_m51", {}, 0.3048),
        ("es_irrigation", {}, 0.4),
        ("cna_mexico", {"flow": "2 m3/s", "pressure_class": "50 mca"}, 50 * 9.81 / 1000),
    ],
)
def test_the_example_of_the_thesis_fills_at_the_flow_of_the_code(ruleset, settings, velocity):
    found = simulate(result_of(THESIS, ruleset, diameter=1300, **settings), "fill")
    assert found.duration == pytest.approx(1597.3 / velocity, rel=0.01)
    assert found.air_left == 0
    assert found.series.water[[0, -1]] == pytest.approx([0, found.volume])
    assert findings(found, "venting-pressure") == []
    assert all(0 < each.closes_at <= found.series.time[-1] + 1 for each in found.valves)


def test_a_code_with_no_filling_flow_takes_the_default_velocity():
    assert filled(RISING, ruleset="cna_mexico").peak_flow == pytest.approx(0.3 * AREA)


def test_the_last_valve_vents_the_whole_flow_and_stops_the_column_with_the_joukowsky_rise():
    (valve,) = filled(RISING, wave_speed=1200).valves
    assert valve.peak_flow == pytest.approx(0.3 * AREA, rel=0.005)
    assert valve.peak_pressure == pytest.approx(1.225 / 2 * (0.3 * AREA / (0.6 * math.pi * 0.0254**2)) ** 2, rel=0.03)
    assert valve.closes_at == pytest.approx(math.hypot(500, 20) / 0.3, rel=0.005)
    assert valve.values["surge"] == pytest.approx(1000 * 1200 * 0.3, rel=0.005)


def test_a_rise_above_the_class_asks_for_a_non_slam_valve():
    # The rise is 3 bar, and the foot of the column already stands under 20 m.
    assert not filled(RISING, pressure_class=5.1).valves[0].needs_non_slam
    assert filled(RISING, pressure_class=4.9).valves[0].needs_non_slam
    found = filled(RISING, pressure_class=2.5)
    assert found.valves[0].needs_non_slam
    assert [each.valve for each in findings(found, "closing-surge")] == [found.valves[0].valve.id]


def test_water_runs_over_a_summit_and_seals_air_behind_it():
    rows = [(0, 0, "pump"), (200, 10), (400, 0), (700, 30, "air_vacuum", 50), (700, 30, SHUT)]
    found = filled(rows, polytropic_exponent=1, fill_margin=10)
    (pocket,) = found.remnants
    assert (pocket.start_chainage, pocket.chainage) == pytest.approx((200, 200))
    # The descent is sealed at the crown of the valley. Its air is then squeezed by the supply, 10 m above the top.
    sealed, head = 200 * (1 - 0.25 / 10), 30 + 10 - 10
    assert pocket.end_chainage - 200 == pytest.approx(sealed * 10.33 / (10.33 + head), rel=0.02)
    assert [each.chainage for each in findings(found, "air-left")] == [200]


def test_a_valve_on_that_summit_closes_before_the_one_at_the_top():
    rows = [(0, 0, "pump"), (200, 10, "air_vacuum", 50), (400, 0), (700, 30, "air_vacuum", 50), (700, 30, SHUT)]
    found = filled(rows)
    summit, top = found.valves
    assert found.air_left == 0
    assert summit.closes_at == pytest.approx(501 / 0.3, rel=0.02)  # both sides of the valley are full to its level
    assert summit.closing_velocity == pytest.approx(0.3 * 2 / 3, rel=0.1)  # its side is twice as long for each metre
    assert top.closes_at == pytest.approx(702 / 0.3, rel=0.01)
    assert max(len(each.columns) for each in found.pictures) == 2


def test_a_level_that_is_too_low_fills_only_as_far_as_it_reaches():
    rows = [*RISING, (600, 10, "air_vacuum", 50), (600, 10, SHUT)]
    found = filled(rows, fill_head=15, fill_kv=100)
    assert [each.water_left / each.volume for each in found.sections] == pytest.approx([0.75, 0], abs=0.002)
    # The head falls as the water climbs, so the time is that of a tank that empties.
    assert found.duration == pytest.approx(2 * 0.75 * AREA * 500.4 / (100 / 3600 * math.sqrt(1.5)), rel=0.03)


def test_a_valve_that_blows_shut_traps_its_air(write):
    catalogs = [write("bench.yaml", CATALOG % "closing_pressure: 0.05 bar")]
    assert filled(RISING, catalogs=catalogs).air_left == 0
    found = filled(RISING, catalogs=catalogs, fill_flow=150, max_surge=50)
    (valve,) = found.valves
    assert valve.blows_shut_at > 0
    assert valve.closes_at is None
    assert found.air_left > 0.2 * found.volume
    assert found.has_errors
    free_air = 0.6 * math.pi * 0.025**2 * math.sqrt(2 * 5000 / 1.225)
    assert found.values["safe_fill_flow"] == pytest.approx(free_air / (106325 / 101325) ** (1 / 1.2), rel=0.01)


def test_a_non_slam_stage_slows_the_water_before_it_arrives(write):
    stage = "non_slam: {switch_pressure: 0.03 bar, outflow: {orifice: 12 mm, cd: 0.6}}"
    plain, staged = (
        filled(RISING, catalogs=[write("bench.yaml", CATALOG % each)], fill_flow=150).valves[0]
        for each in ("price: 1", stage)
    )
    assert (plain.throttles_at, plain.needs_non_slam) == (None, True)
    assert staged.throttles_at < staged.closes_at
    assert staged.closing_velocity < plain.closing_velocity / 5
    assert not staged.needs_non_slam


def test_the_fastest_safe_flow_brings_a_valve_to_its_limit_and_no_further():
    safe = filled(RISING, pressure_class=50).values["safe_fill_flow"]
    at_limit, above = (filled(RISING, pressure_class=50, fill_flow=1000 * safe * factor) for factor in (1, 1.1))
    assert at_limit.valves[0].peak_pressure == pytest.approx(0.2e5, rel=0.02)
    assert at_limit.findings == []
    assert [each.rule for each in above.findings] == ["venting-pressure"]
    assert filled(RISING, max_surge=2).values["safe_fill_flow"] == pytest.approx(AREA * 2e5 / 1e6, rel=0.01)


def test_a_small_orifice_vents_a_pocket_in_the_end():
    rows = [(0, 0, "pump"), (100, 10, "air_release"), (100, 10, SHUT)]
    slow, slower = (filled(rows, unsized_orifice=each) for each in (6, 3))
    assert slow.air_left == slower.air_left == 0
    assert slower.duration / slow.duration == pytest.approx(4, rel=0.05)


def test_a_run_goes_on_while_the_water_waits_for_the_air_to_leak_away():
    """The column overshoots, so the air holds the supply back until enough of it has gone."""
    found = filled([(0, 0, "pump"), (2000, 1, "air_release"), (2000, 1, SHUT)], diameter=2000, unsized_orifice=4)
    assert found.is_finished
    assert found.air_left == 0


def test_a_valve_stuck_shut_in_filling_leaves_air():
    (valve,) = filled(RISING, Plan("fill", stuck_shut=True)).valves
    assert valve.has_stand_in is False
    assert valve.stuck_left > 0.3 * AREA * 500
