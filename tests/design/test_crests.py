"""The grade line obeys the atmosphere. Friction is Hazen-Williams where a figure is worked by hand."""

import math
from itertools import pairwise

import numpy as np
import pytest

from avrules.design.result.longitudinal import longitudinal_of
from random_lines import random_line
from support import RULESETS, columns, design, findings, result_of, run, valve_at

MCA = 9806.65
PIPE = {"diameter": 400, "hazen_williams": 130}
LEVELS = {"upstream_head": 100, "downstream_head": 60}


def slope(flow):
    return 10.667 * (flow / 130) ** 1.852 / 0.4**4.871


def flow_for(head, rows):
    """The flow that loses this head along some rows."""
    return (head / length(rows) / slope(1)) ** (1 / 1.852)


def length(rows):
    return sum(math.dist(a[:2], b[:2]) for a, b in pairwise(rows))


def over(level, component=None):
    return [(0, 98, "reservoir"), (500, 80), (1500, level, component), (2500, 50), (3000, 58, "reservoir")]


def flow_of(found):
    return found.to_dict()["line"]["design_flow"]


def head_at(found, chainage):
    return valve_at(found, chainage).values["working_pressure"] / MCA


def errors(found):
    return [(each.rule, each.chainage) for each in found.findings if each.severity == "error"]


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("given", [LEVELS, {**LEVELS, "flow": 100}, {"upstream_head": 100, "flow": 100}])
def test_no_water_passes_a_vented_crest_above_its_source(ruleset, given):
    found = design(over(108), ruleset, **PIPE, **given)
    assert (errors(found), flow_of(found)) == ([("crest-blocks-flow", 1500)], 0)
    assert "8 m too low" in findings(found, "crest-blocks-flow")[0].message
    assert not findings(found, "above-grade-line")


def test_a_vented_crest_controls_a_gravity_line():
    found = design(over(95), diameter=400, material="ductile_iron", **LEVELS)
    assert flow_of(found) == pytest.approx(0.155, abs=0.002)  # Swamee-Jain, 5 m over 1,500 m
    assert (head_at(found, 1500), errors(found)) == (0, [])
    assert [each.chainage for each in findings(found, "crest-controls-flow")] == [1500]


def test_the_pipe_runs_part_full_down_to_the_grade_line_of_the_outlet():
    rows = over(95)
    result = result_of(rows, **PIPE, **LEVELS)
    friction = slope(flow_for(5, rows[:3]))
    at_valley = 60 + friction * length(rows[3:])
    foot = 2500 - 1000 * (at_valley - 50) / (45 - friction * length(rows[2:4]))
    drawn = longitudinal_of(result).traces["grade_line"]
    assert drawn.at(np.array([1500, 2000, foot, 2500])) == pytest.approx(
        [95, 72.5, 95 - 0.045 * (foot - 1500), at_valley]
    )
    stretches = result.model.frame("exposure")
    assert (stretches.column("start_chainage")[0], stretches.column("end_chainage")[0]) == pytest.approx((1500, foot))


def test_the_tightest_of_several_crests_controls_and_a_later_one_holds_the_water_up():
    rows = [(0, 98), (400, 80), (800, 97), (1200, 70), (2000, 96), (2400, 50), (2600, 60), (2800, 55), (3400, 80)]
    rows += [(4000, 40)]
    given = {**PIPE, "upstream_head": 100, "downstream_head": 45}
    found = design(rows, **given)
    flow = flow_for(4, rows[:5])
    assert flow_of(found) == pytest.approx(flow)
    assert head_at(found, 800) == pytest.approx(3 - slope(flow) * length(rows[:3]))
    assert head_at(found, 2600) == pytest.approx(20 + slope(flow) * length(rows[6:9]))
    (finding,) = findings(result_of(rows, **given), "above-grade-line")
    assert [place.start for place in finding.places] == [2000, 3400]
    assert len(findings(found, "low-seal-pressure")) == 1


def test_the_hydraulic_summit_of_a_part_full_stretch_is_its_crest():
    rows = [(0, 98), (500, 80), (1500, 95), (1800, 85), (2500, 50), (3000, 58)]
    assert result_of(rows, **PIPE, **LEVELS).model.frame("hydraulic_summit").sites.chainage.tolist() == [1500]


@pytest.mark.parametrize("flow", [{}, {"flow": 400}])
def test_an_outlet_level_above_the_source_is_an_error(flow):
    assert errors(design(over(95), **PIPE, **flow, upstream_head=100, downstream_head=101)) == [("no-flow", 0)]


def test_a_vented_knee_controls():
    rows = [(0, 98), (2000, 96), (2200, 40), (2400, 38)]
    assert flow_of(design(rows, **PIPE, upstream_head=100, downstream_head=42)) == pytest.approx(flow_for(4, rows[:2]))


def test_an_outlet_above_its_water_level_controls():
    rows = [(0, 98), (500, 60), (1000, 90)]
    assert flow_of(design(rows, **PIPE, **LEVELS)) == pytest.approx(flow_for(10, rows))


@pytest.mark.parametrize("levels", [LEVELS, {"upstream_head": 100}])
def test_a_stated_flow_that_the_crest_does_not_pass_is_an_error(levels):
    found = design(over(95), **PIPE, **levels, flow=250)
    assert errors(found) == [("flow-above-capacity", 1500)]
    assert flow_of(found) == pytest.approx(flow_for(5, over(95)[:3]))
    assert not errors(design(over(95), **PIPE, **levels, flow=120))


def test_an_offtake_before_a_crest_is_served_although_nothing_passes():
    rows = columns([(0, 98), (500, 80, 30), (1500, 108), (2500, 50)], "offtake")
    found = design(rows, **PIPE, **LEVELS)
    assert (flow_of(found), errors(found)) == (pytest.approx(0.03, abs=1e-6), [("crest-blocks-flow", 1500)])


def test_a_crest_after_a_reducing_valve_or_a_tank_has_only_their_head():
    rest = [(1000, 70), (1500, 85), (2500, 40)]
    flow = flow_for(5, [(500, 80), *rest[:2]])
    reduced = design([(0, 150), (500, 80, "pressure_reducing_valve"), *rest], **PIPE, upstream_head=155,
                     downstream_head=42, outlet_pressure=10)  # fmt: skip
    assert flow_of(reduced) == pytest.approx(flow)
    rows = columns([(0, 150), (500, 80, "reservoir", 90), *rest], "component", "water_level")
    tank = result_of(rows, **PIPE, upstream_head=155, downstream_head=42)
    assert tank.model.hydraulics.flows[-1] == pytest.approx(flow)


PUMPED = [(0, 10, "pump"), (1000, 60), (2000, 20), (3000, 40, "reservoir")]


def test_a_pump_must_lift_to_the_crest():
    found = design(PUMPED, **PIPE, flow=120, downstream_head=42)
    assert head_at(found, 0) == pytest.approx(50 + slope(0.12) * length(PUMPED[:2]))
    assert head_at(found, 1000) == 0


def test_a_pump_finds_its_duty_point_against_the_crest():
    given = {**PIPE, "upstream_head": 10, "downstream_head": 42}
    duty = 50 + slope(0.12) * length(PUMPED[:2])
    assert flow_of(design(PUMPED, **given, pump_head=duty)) == pytest.approx(0.12)
    assert flow_of(design(PUMPED, **given, pump_head=duty, pump_flow=120)) == pytest.approx(0.12)
    assert errors(design(PUMPED, **given, pump_head=45)) == [("crest-blocks-flow", 1000)]


def test_a_crest_starves_a_booster():
    rows = [(0, 98), (500, 80), (1500, 95), (2500, 50, "pump"), (3000, 90)]
    found = design(rows, **PIPE, upstream_head=100, downstream_head=92, pump_head=30)
    assert flow_of(found) == pytest.approx(flow_for(5, rows[:3]))


def test_an_unvented_crest_is_a_siphon():
    rows = over(85, "none")
    found = design(rows, "cna_mexico", **PIPE, **LEVELS)
    assert flow_of(found) == pytest.approx(flow_for(40, rows))
    assert ([each.chainage for each in findings(found, "runs-as-siphon")], errors(found)) == ([1500], [])


def test_the_vapour_pressure_limits_a_siphon():
    rows = [(0, 98), (200, 80), (500, 108, "none"), (700, 50), (900, 58)]
    found = design(rows, "cna_mexico", **PIPE, **LEVELS, altitude=0)
    assert flow_of(found) == pytest.approx(flow_for((101325 - 2300) / MCA - 8, rows[:3]))
    assert errors(found) == [("siphon-breaks", 500)]


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_valve_is_of_its_pipes_class_at_least(ruleset):
    found = design(over(85), ruleset, **PIPE, flow=120, downstream_head=90, pressure_class="16 bar")
    values = valve_at(found, 1500).values
    assert (values["max_pressure"], values["valve_class"]) == (16e5, 16e5)


def test_explain_traces_a_pumps_head_to_the_crest(write):
    name = write("in.csv", "chainage,elevation,component\n0,10,pump\n1000,60,\n2000,20,\n3000,40,reservoir\n")
    given = ["--set=diameter=400", "--set=hazen_williams=130", "--set=flow=120", "--set=downstream_head=42"]
    first = run("explain", "--ruleset=awwa_m51", name, "--valve=AV-01", *given)
    assert f"crest_level + friction = 60 m + {slope(0.12) * length(PUMPED[:2]):.5g} m" in first.words
    assert "the water must pass over the pipe at 1+000.00" in first.words


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("seed", range(36))
def test_no_working_pressure_is_below_the_atmospheres(ruleset, seed):
    rows = random_line(seed)
    source, outlet = rows[0][1] + 3 + 5 * (seed % 5), rows[-1][1] + seed % 4 - 1
    given = [
        {"upstream_head": source, "downstream_head": outlet},
        {"upstream_head": source, "flow": 400, "min_flow": 50},
        {"downstream_head": outlet, "flow": 60, "vent_unswept": True},
    ][seed % 3]
    result = result_of(columns(rows, "component", "diameter"), ruleset, **given)
    assert all(each.values["working_pressure"] >= 0 for each in result.valves if each.kind != "drain")
    assert not [each for each in result.findings if each.rule == "no-value"]


@pytest.mark.parametrize("ruleset", ["awwa_m51", "cna_mexico", "global_omnium"])
def test_a_valve_under_no_pressure_has_the_orifice_for_the_pressure_at_which_it_seals(ruleset):
    at_crest = valve_at(design(PUMPED, ruleset, **PIPE, flow=120, downstream_head=42), 1000)
    sealed = valve_at(design(PUMPED, ruleset, **PIPE, flow=120, working_pressure="0.2 bar"), 1000)
    assert at_crest.values["release_orifice"] == pytest.approx(sealed.values["release_orifice"])
