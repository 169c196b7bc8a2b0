"""Filling counts the whole column, and the safe flow is one that has been run."""

import math

import pytest

from avrules.simulation import simulate
from avrules.simulation.safe_flow import FillTrial, confirmed_flow
from random_lines import random_line
from support import RULESETS, columns, findings, result_of

MCA = 9806.65
SHUT = "isolation_valve"
LIFT = [(0, 0, "pump"), (500, 90, SHUT)]
HUMPS = [(0, 50, "reservoir"), (500, 10), (1000, 45), (1500, 5), (2000, 44), (2500, 0), (3000, 40, "reservoir")]


def area(diameter):
    return math.pi * diameter**2 / 4


def filled(rows, *headers, ruleset="awwa_m51", search=True, **options):
    return simulate(result_of(columns(rows, "component", *headers), ruleset, **options), "fill", find_safe_flow=search)


def rules(found):
    return [each.rule for each in found.findings]


def test_the_surge_adds_to_the_pressure_at_the_foot_of_the_column():
    found = filled(LIFT, diameter=600, pressure_class=10)
    assert rules(found) == ["surge-above-class"]
    assert found.has_errors
    assert (found.worst_surge.pressure, found.worst_surge.chainage) == pytest.approx((90 * MCA + 3.048e5, 0), rel=0.005)
    # The class is passed wherever the head is more than 10 bar less the rise.
    assert found.extents["excess_surge"].end == pytest.approx(500 * (1 - (10e5 - 3.048e5) / (90 * MCA)), abs=3)
    assert found.values["safe_fill_flow"] == pytest.approx((10e5 - 90 * MCA) / 1e6 * area(0.6), rel=0.02)


def test_each_stretch_takes_the_surge_of_its_own_bore_and_wave_speed_against_its_own_class():
    rows = [
        (0, 0, "pump", 600, 25, 1000),
        (200, 20, None, 300, 10, 400),
        (300, 30, None, 600, 25, 1000),
        (500, 50, SHUT),
    ]
    found = filled(rows, "diameter", "pressure_class", "wave_speed", fill_flow=150)
    assert found.worst_surge.chainage == 200
    assert found.worst_surge.pressure == pytest.approx(30 * MCA + 1000 * 400 * 0.15 / area(0.3), rel=0.02)
    assert found.values["safe_fill_flow"] == pytest.approx((10e5 - 30 * MCA) / 4e5 * area(0.3), rel=0.06)


def test_the_half_rise_at_a_summit_doubles_at_the_shut_end_beyond_it():
    found = filled([(0, 10, "pump"), (300, 40), (600, 0, SHUT)], diameter=600, pressure_class=16)
    assert found.worst_surge.chainage == 600
    assert found.worst_surge.pressure == pytest.approx(40 * MCA + 3.048e5, rel=0.02)


def test_a_check_valve_does_not_keep_the_impact_of_a_rigid_column_as_a_pressure():
    rows = random_line(112)  # the pipe beyond its check valve is the first to come full
    levels = [row[1] for row in rows]
    assert filled(rows, "diameter").highest.pressure == pytest.approx((max(levels) - min(levels)) * MCA, rel=0.02)


def test_a_weak_pipe_is_checked_to_its_very_end():
    rows = [(0, 90, "pump", 6), (500, 0, None, 16), (1000, 90, SHUT)]
    (finding,) = findings(filled(rows, "pressure_class", diameter=300), "simulated-pressure")
    assert finding.chainage == 500


def test_the_head_of_the_supply_stands_on_the_full_line_and_leaves_no_safe_flow():
    found = filled(LIFT, diameter=600, pressure_class=10, fill_head=160, fill_kv=100)
    assert found.highest.pressure == found.series.max_pressure[-1] == pytest.approx(160 * MCA)
    assert rules(found) == ["no-safe-fill-flow", "simulated-pressure"]
    assert "safe_fill_flow" not in found.values


@pytest.mark.parametrize(("end", "unvented"), [("reservoir", [1000]), (SHUT, [1000, 2000])])
def test_an_air_lock_is_an_error_with_no_safe_flow(end, unvented):
    found = filled([*HUMPS[:-1], (3000, 40, end)], diameter=300, fill_head=52, pressure_class=16, as_built=True)
    assert found.is_filled is False
    assert [each.rule for each in found.findings if each.severity == "error"] == ["air-lock"]
    assert [each.chainage for each in findings(found, "air-left")] == unvented  # dry pipe that is vented is not one
    assert "safe_fill_flow" not in found.values


def test_water_that_gets_past_its_pockets_is_no_air_lock():
    found = filled(HUMPS, diameter=300, fill_head=130, fill_kv=100, pressure_class=16, as_built=True)
    assert found.is_filled
    assert rules(found) == ["air-left", "air-left"]


def test_a_supply_below_the_top_is_not_called_an_air_lock():
    found = filled(LIFT, diameter=600, pressure_class=10, fill_head=45, fill_kv=100)
    assert [(each.rule, each.chainage) for each in found.findings] == [("supply-too-low", pytest.approx(250, abs=2))]


@pytest.mark.parametrize("limit", [2, 0.99, 0.8, 0.3, 0.04])
def test_the_search_gives_only_a_flow_that_it_has_tried(limit):
    tried = []
    found = confirmed_flow(lambda flow: tried.append(flow) or FillTrial(flow <= limit, math.nan), 1, 1e-6)
    assert found in tried
    assert min(limit, 1) / 1.15 <= found <= limit


def test_the_search_gives_nothing_where_no_flow_is_safe():
    assert confirmed_flow(lambda flow: FillTrial(False, flow), 1, 1e-6) is None


@pytest.mark.parametrize("seed", range(24))
def test_filling_a_random_line_at_its_safe_flow_gives_no_finding_of_pressure_or_surge(seed):
    rows = random_line(seed)
    levels = [row[1] for row in rows]
    options = {
        "ruleset": RULESETS[seed % 4],
        "pressure_class": f"{max(levels) - min(levels) + 15 + 10 * (seed % 5)} mca",
    }
    if seed % 3 == 0:
        options |= {"fill_head": max(levels) + 5, "fill_kv": 300}
    safe = filled(rows, "diameter", **options).values["safe_fill_flow"]
    found = filled(rows, "diameter", fill_flow=f"{safe} m3/s", search=False, **options)
    assert found.is_filled
    assert set(rules(found)) <= {"air-left"}


def test_a_gravity_main_is_filled_from_its_source():
    rows = [(0, 100, "reservoir"), (1000, 50, "isolation_valve"), (1500, 0), (2000, 30, "isolation_valve")]
    run = simulate(result_of(rows, diameter=400, pressure_class=6, upstream_head=102, fill_flow=13), "fill")
    assert run.highest.pressure == pytest.approx(102 * 9806.65, rel=0.01)
    assert run.has_errors


def test_a_crest_above_the_source_is_not_filled_over():
    rows = [(0, 98, "reservoir"), (500, 80), (1500, 108), (2500, 50), (3000, 58, "reservoir")]
    run = simulate(result_of(rows, diameter=400, upstream_head=100), "fill")
    assert "supply-too-low" in [each.rule for each in run.findings]
