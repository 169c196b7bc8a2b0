"""The line in service."""

import math
from itertools import pairwise

import numpy as np
import pytest

from avrules import InputError
from avrules.readers.formats.epanet.toolkit import load_toolkit
from support import THESIS, columns, design, findings, result_of, run, valve_at

MCA = 9806.65
HEADERS = ("component", "diameter", "roughness", "offtake", "loss_coefficient")


def epanet(tmp_path, rows, start, end, formula="D-W", curve=""):
    """Heads at each row, and the flow at the start. `end` is a water level, or ("flow", l/s that arrive)."""
    fixed = not isinstance(end, tuple)
    nodes = [
        f"n{at} {row[1]} {row[5] or 0 if at < len(rows) - 1 else 0 if fixed else end[1]}" for at, row in enumerate(rows)
    ]
    pipes, diameter, roughness = [], None, None
    for at, (a, b) in enumerate(pairwise(rows)):
        diameter, roughness = a[3] or diameter, a[4] or roughness
        pipes.append(f"p{at} n{at} n{at + 1} {math.dist(a[:2], b[:2])} {diameter} {roughness} {a[6] or 0}")
    short = f"0.001 3000 {roughness} 0"
    pipes += [] if curve else [f"inlet source n0 {short}"]
    pipes += [f"outlet n{len(rows) - 1} sink {short}"] * fixed
    parts = {
        "JUNCTIONS": nodes,
        "RESERVOIRS": [f"source {start}"] + [f"sink {end}"] * fixed,
        "PIPES": pipes,
        "PUMPS": ["pump source n0 HEAD c"] * bool(curve),
        "CURVES": [f"c {curve}"] * bool(curve),
        "OPTIONS": ["UNITS LPS", f"HEADLOSS {formula}", "ACCURACY 0.00001", "VISCOSITY 0.9786"],  # 1e-6 m2/s
    }
    (tmp_path / "net.inp").write_text("".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in parts.items()))
    toolkit = load_toolkit("net.inp")
    project = toolkit.createproject()
    toolkit.open(project, str(tmp_path / "net.inp"), str(tmp_path / "net.rpt"), "")
    toolkit.openH(project)
    toolkit.initH(project, 0)
    toolkit.runH(project)
    heads = [
        toolkit.getnodevalue(project, toolkit.getnodeindex(project, f"n{at}"), toolkit.HEAD) for at in range(len(rows))
    ]
    flow = toolkit.getlinkvalue(project, toolkit.getlinkindex(project, "p0"), toolkit.FLOW)
    toolkit.closeH(project)
    toolkit.close(project)
    toolkit.deleteproject(project)
    return heads, flow / 1000


def grade_line(result):
    """On the upstream side of each point but the first, which is where EPANET's nodes are."""
    line = result.model.shape.line
    return result.model.hydraulics.grade_line(line.at_points(np.arange(line.last + 1), -1)).tolist()


GRAVITY = [
    (0, 100, None, 500, 0.1, None, None),
    (1500, 70, None, None, None, 40, 2.5),
    (2600, 82, None, 400, 0.5, None, None),
    (4000, 40, None, None, None, 55, None),
    (5200, 61, None, 300, 0.03, None, 6),
    (7000, 50, None, None, None, None, None),
]
PUMPED = [
    (0, 10, "pump", 400, 0.15, None, None),
    (900, 42, None, None, None, None, 1.2),
    (2000, 30, None, 350, 0.06, None, None),
    (4100, 58, None, None, None, None, None),
]


@pytest.mark.parametrize("ruleset", ["awwa_m51", "global_omnium"])
@pytest.mark.parametrize("known", ["flow and upstream", "flow and downstream", "both heads"])
def test_a_gravity_line_with_offtakes_agrees_with_epanet(tmp_path, ruleset, known):
    heads, flow = epanet(tmp_path, GRAVITY, 110, ("flow", 105))
    given = {"flow": 200, "upstream_head": 110, "downstream_head": heads[-1]}
    del given[
        {"flow and upstream": "downstream_head", "flow and downstream": "upstream_head", "both heads": "flow"}[known]
    ]
    result = result_of(columns(GRAVITY, *HEADERS), ruleset, **given)
    assert grade_line(result) == pytest.approx(heads, abs=0.005 * (heads[0] - heads[-1]))
    assert result.line_values["design_flow"] == pytest.approx(flow, rel=0.002)


def test_a_pumped_line_finds_its_duty_point_as_epanet_does(tmp_path):
    heads, flow = epanet(tmp_path, PUMPED, 12, 62, curve="150 70")
    result = result_of(columns(PUMPED, *HEADERS), upstream_head=12, downstream_head=62, pump_head=70, pump_flow=150)
    assert grade_line(result) == pytest.approx(heads, abs=0.005 * (heads[0] - heads[-1]))
    assert result.line_values["design_flow"] == pytest.approx(flow, rel=0.002)
    summit = next(v for v in result.valves if v.chainage == 900)
    assert summit.values["static_pressure"] == pytest.approx(20 * MCA)


def test_hazen_williams_agrees_with_epanet(tmp_path):
    rows = [(x, z, c, d, 130 if x == 0 else None, o, k) for x, z, c, d, _, o, k in GRAVITY]
    heads, _ = epanet(tmp_path, rows, 110, ("flow", 105), "H-W")
    headers = [each.replace("roughness", "hazen_williams") for each in HEADERS]
    result = result_of(columns(rows, *headers), flow=200, upstream_head=110)
    assert grade_line(result) == pytest.approx(heads, abs=0.005 * (heads[0] - heads[-1]))


@pytest.mark.parametrize("flow", [10, 300, 6000])
def test_the_cna_friction_factor_is_within_two_per_cent_of_colebrook(flow):
    from fluids.friction import Colebrook

    velocity = flow / 1000 / (math.pi / 4)
    loss = Colebrook(velocity / 1e-6, 1e-4) * 1000 * velocity**2 / 19.62
    found = result_of([(0, 0), (1000, 0)], "cna_mexico", diameter=1000, roughness=0.1, flow=flow, upstream_head=100)
    assert found.line_values["head_loss"] == pytest.approx(loss, rel=0.02)


STILL = {"diameter": 500, "flow": 0}  # no friction, so every level can be read off


def pressures(found):
    return {
        v.chainage: round(v.values["working_pressure"] / MCA, 6) for v in found.valves if "working_pressure" in v.values
    }


def test_a_reducing_valve_caps_the_grade_line_and_the_static_level():
    rows = [(0, 80), (100, 90), (300, 50, "pressure_reducing_valve"), (400, 30), (500, 40), (600, 20)]
    found = design(rows, "cna_mexico", **STILL, upstream_head=100, outlet_pressure=15)
    assert pressures(found) == {100: 10, 500: 25}
    assert valve_at(found, 500).values["static_pressure"] == pytest.approx(25 * MCA)
    assert pressures(design(rows, "cna_mexico", **STILL, upstream_head=100, outlet_pressure=70))[500] == 60
    assert "outlet_pressure" in design(rows, "cna_mexico", **STILL, upstream_head=100).needs


def test_an_intermediate_tank_starts_the_grade_line_again():
    rows = [(0, 80), (100, 90), (300, 50, "reservoir", 53), (400, 30), (500, 40), (600, 20)]
    assert pressures(design(columns(rows, "component", "water_level"), "cna_mexico", **STILL, upstream_head=100)) == {
        100: 10,
        500: 13,
    }
    assert "water_level" in design([row[:3] for row in rows], "cna_mexico", **STILL, upstream_head=100).needs


def test_a_booster_adds_its_head():
    rows = [(0, 0), (100, 10), (200, 5, "pump"), (400, 40), (500, 30)]
    assert pressures(design(rows, "cna_mexico", **STILL, upstream_head=20, pump_head=35))[400] == 15
    assert "pump_head" in design(rows, "cna_mexico", **STILL, upstream_head=20).needs


def test_a_working_pressure_that_the_user_gave_comes_first():
    rows = columns([(0, 0), (100, 10, 33), (200, 0), (300, 12), (400, 0)], "working_pressure")
    assert pressures(design(rows, **STILL, upstream_head=50)) == {100: 33, 300: 38}


def test_offtakes_may_not_exceed_the_flow():
    with pytest.raises(InputError, match="draw more than the flow"):
        design(columns(GRAVITY, *HEADERS), flow=80, upstream_head=110)


def test_heads_that_drive_no_flow_are_a_finding():
    assert findings(design([(0, 0), (100, 5)], diameter=300, upstream_head=10, downstream_head=12), "no-flow")


def test_pressure_against_the_class_of_pipe_and_valve():
    found = design([(0, 100), (100, 0), (200, 30), (300, 20)], **STILL, upstream_head=150, pressure_class="130 mca")
    (finding,) = findings(found, "pressure-above-class")
    assert (finding.chainage, found.ok) == (100, False)
    assert valve_at(found, 200).values["valve_class"] == 16e5  # 120 mca is 11.8 bar


def test_the_pipe_above_the_grade_line_is_found_at_its_worst_point_with_its_extent():
    found = design([(0, 10), (400, 30), (800, 10)], **STILL, upstream_head=25)
    (finding,) = findings(found, "above-grade-line")
    assert finding.chainage == 400
    assert "up to 5 m above the grade line, from 0+300.00 to 0+500.00" in finding.message
    assert findings(found, "low-seal-pressure")


def test_at_the_least_flow_the_grade_line_hangs_from_the_outlet():
    rows, given = [(0, 0, "pump"), (500, 30), (5000, 10)], {"diameter": 300, "flow": 120, "downstream_head": 20}
    assert not findings(design(rows, **given), "above-grade-line")
    found = design(rows, **given, min_flow=20)
    assert ["minimum flow" in each.message for each in findings(found, "above-grade-line")] == [True]
    assert "from 0+500.00 to 2+750.00 drains by itself" in findings(found, "drains-when-stopped")[0].message


def test_thesis_figure_30():
    found = result_of(THESIS, "global_omnium", diameter=1300, flow=800, air_transport="van_vuuren")
    (finding,) = findings(found, "air-not-swept")
    assert ([place.start for place in finding.places], finding.severity) == ([334.4, 476.88], "note")
    # 0.2178 sqrt(9.81 x 1.3) x 4.168^0.4007
    assert "van_vuuren that takes 1.378 m/s" in str(finding.message)


@pytest.mark.parametrize(("slope", "least"), [(1.6667, 0.4), (1.3333, 0.4), (0.8571, 0.3)])
@pytest.mark.parametrize("flow", [0.1, 0.2, 0.3, 0.4])
def test_quito_table_30(slope, least, flow):
    # Its 0.12031 for 0.1 l/s is a bore of 24.3 mm.
    found = design([(0, 0), (1, 3), (2, 3 - slope)], diameter=24.3, flow=flow)
    assert bool(findings(found, "air-not-swept")) == (flow < least)


def test_wisner():
    # (0.825 + 0.25 sqrt(sin 5.711 deg)) sqrt(9.81 x 0.5) = 2.002 m/s
    found = design([(0, 0), (100, 20), (200, 10)], diameter=500, flow=100, air_transport="wisner")
    assert "wisner that takes 2.002 m/s" in findings(found, "air-not-swept")[0].message


KNEE = [(0, 20), (100, 50), (500, 48), (600, 28), (700, 22), (800, 40)]


def test_an_unvented_spot_is_a_warning_and_the_optional_rule_vents_it():
    given = {
        "diameter": 500,
        "flow": 100,
    }  # Q^2 / g D^5 = 0.033: the slope of 0.5 % is swept, those of 20 % and 6 % are not
    found = design(KNEE, "cna_mexico", **given)
    assert [(each.chainage, each.severity) for each in findings(found, "air-not-swept")] == [(500, "warning")]
    assert found.to_dict()["line"]["lost_head"] == 26
    vented = design(KNEE, "cna_mexico", **given, vent_unswept=True)
    assert (valve_at(vented, 500).kind, vented.to_dict()["line"]["lost_head"]) == ("air_release", 0)


def test_the_bound_on_lost_flow():
    rows, given = (
        [(0, 50), (100, 52, "none"), (300, 47), (30000, 48)],
        {"diameter": 500, "flow": 80, "upstream_head": 80},
    )
    line = design(rows, "cna_mexico", **given).to_dict()["line"]
    assert line["lost_flow"] == pytest.approx(0.08 * (1 - math.sqrt(1 - 5 / line["head_loss"])))


def test_as_built_ranks_the_missing_valves_by_what_each_would_save():
    rows = [(0, 0), (100, 10), (200, 6), (300, 30), (400, 10), (500, 25, "combination"), (600, 0)]
    money = {"tariff": 0.1, "pumping_hours": 4000, "pump_efficiency": 80, "discount_rate": 4, "service_life": 20}
    found = design(rows, as_built=True, diameter=500, flow=50, **money)
    cost_of_a_metre = 9.80665 * 0.05 / 0.8 * 4000 * 0.1 * 13.590326  # the annuity of 20 years at 4 %
    assert found.to_dict()["priorities"] == ["AV-02", "AV-01"]
    assert valve_at(found, 300).values["cost_saved"] == pytest.approx(20 * cost_of_a_metre)
    assert found.to_dict()["line"]["lost_value"] == pytest.approx(24 * cost_of_a_metre)
    assert "upper bound" in findings(found, "trapped-air-cost")[0].message


def test_explain_traces_a_working_pressure_back_to_the_head_and_the_losses(write):
    name = write("in.csv", "chainage,elevation,component,loss_coefficient\n0,0,pump,\n300,0,,4\n1000,10,,\n1100,0,,\n")
    given = ["diameter=500", "flow=196.35", "hazen_williams=100", "upstream_head=2", "pump_head=50"]
    done = run(
        "explain",
        "--ruleset",
        "cna_mexico",
        name,
        "--valve",
        "AV-02",
        *(part for each in given for part in ("--set", each)),
    )
    # 10.667 x (0.19635 / 100)^1.852 / 0.5^4.871 = 0.30273 %; 4 x 1^2 / 19.62 = 0.20387 m
    for said in (
        "working_pressure = (grade_line - elevation) * water_weight",
        "grade_line = upstream_head - friction + sum(head_gain) = 2 m - 3.0275 m + (49.796 m) = 48.769 m",
        "friction in the pipe from 0+000.00: 0.30273 % * 300 m",
        "local_loss = loss_coefficient * flow_velocity**2 / (2 * g)",
        "pump_head = 50 m --set",
        "loss_coefficient = 4 in.csv:3",
    ):
        assert said in done.words


@pytest.mark.parametrize(
    ("material", "millimetres"),
    [
        ("HDPE", 0.03),
        ("PVC", 0.03),
        ("fibre cement", 0.03),
        ("GRP", 0.04),
        ("steel", 0.06),
        ("iron", 0.15),
        ("cast iron", 0.3),
        ("concrete", 0.3),  # table 12 of the Quito study
    ],
)
def test_roughness_follows_its_source(material, millimetres):
    given = {"diameter": 300, "flow": 100, "upstream_head": 50}
    by_material, by_number = (
        result_of(KNEE, **given, **more).line_values for more in ({"material": material}, {"roughness": millimetres})
    )
    assert by_material["head_loss"] == by_number["head_loss"]


def test_the_static_pressure_sets_the_class_where_it_is_the_higher():
    found = design([(0, 100), (5000, 0), (5100, 5), (5200, 0)], "cna_mexico", diameter=200, flow=50, upstream_head=120)
    values = valve_at(found, 5100).values
    assert values["working_pressure"] < 10e5
    assert (values["max_pressure"], values["valve_class"]) == (pytest.approx(115 * MCA), 16e5)


def test_a_stopped_rising_main_stays_full_up_to_each_crest():
    rows = [(0, 0, "pump"), (500, 50), (1000, 20), (1500, 45), (2000, 30, "reservoir")]
    found = design(rows, **STILL, downstream_head=35, pressure_class=4)
    assert valve_at(found, 0).values["static_pressure"] == pytest.approx(50 * MCA)
    assert [each.chainage for each in findings(found, "pressure-above-class")] == [0]
    (finding,) = findings(result_of(rows, **STILL, downstream_head=35), "drains-when-stopped")
    assert [(place.start, round(place.end, 2)) for place in finding.places] == [(500, 583.33), (1500, 1833.33)]


def test_the_static_pressure_is_checked_with_no_flow_given():
    found = design([(0, 100), (300, 0), (600, 50), (700, 40)], upstream_head=102, pressure_class=8)
    assert [each.chainage for each in findings(found, "pressure-above-class")] == [300]


def test_air_at_the_outlet_of_a_listed_tank_is_not_trapped():
    found = design([(0, 100, "reservoir"), (500, 50), (600, 60, "reservoir")], diameter=300, flow=20)
    assert ([each.severity for each in findings(found, "air-not-swept")], found.to_dict()["line"]["lost_head"]) == (
        ["note"],
        0,
    )


def test_a_valve_at_a_reducing_valve_states_its_side():
    assert valve_at(design([(0, 200), (500, 190, "pressure_reducing_valve"), (1000, 0)]), 500).side == "downstream"
