"""A valve is sized for the pipe that it protects, and what is given about that pipe is checked."""

import math

import pytest

from support import RULESETS, SUMMIT, builtin, columns, design, findings, layout, valve_at

SCFM = 0.3048**3 / 60


def gravity_flow(slope, diameter_mm, chezy=110):
    """M51's formula by hand, in m3/s."""
    return 0.0472 * chezy * math.sqrt(slope * (diameter_mm / 25.4) ** 5) * SCFM


def mirrored(rows):
    """The same pipe surveyed from its other end. A third value is the diameter from that row on."""
    end, back = rows[-1][0], rows[::-1]
    diameters = [row[2:] for row in back[1:]] + [back[-1][2:]]
    return [(end - row[0], row[1], *diameter) for row, diameter in zip(back, diameters, strict=True)]


def air_places(found):
    return [round(valve.chainage) for valve in found.valves if valve.kind != "drain"]


def burst_flow(found, chainage):
    return valve_at(found, chainage).values["burst_inflow_free"]


KNEE = [(0, 45), (500, 50), (540, 49.9), (640, 20), (1000, 25)]


@pytest.mark.parametrize(("rows", "knee"), [(KNEE, 540), (mirrored(KNEE), 460)])
def test_a_steep_grade_just_past_a_summit_keeps_its_valve(rows, knee):
    found = design(rows, diameter=600)
    assert burst_flow(found, knee) == pytest.approx(gravity_flow(0.299, 600))
    assert valve_at(found, knee).dn == 200


@pytest.mark.parametrize("ruleset", ["awwa_m51", "es_irrigation", "global_omnium"])
def test_a_steep_knee_keeps_its_valve_however_large_the_summit_s_is(ruleset):
    assert 140 in air_places(design([(0, 0), (100, 50), (140, 49.9), (240, 20), (400, 25)], ruleset))


def test_a_mild_knee_gives_way_to_a_summit_that_needs_more_air():
    found = design([(0, 20), (100, 50), (140, 49.6), (540, 29.6), (600, 35)], diameter=600)
    assert air_places(found) == [100]
    assert burst_flow(found, 100) == pytest.approx(gravity_flow(0.3, 600))


def test_a_knee_does_not_give_way_to_a_valve_that_admits_no_air_or_is_far_below_it():
    rows = [(0, 50), (300, 49), (330, 40, "combination"), (400, 19), (500, 25)]
    assert air_places(design(rows)) == [300, 330]
    rows = [(0, 50), (300, 48.5), (320, 47.5, "air_release"), (500, 38.5), (600, 45)]
    assert air_places(design(rows)) == [300, 320]
    rows[2] = (320, 47.5, "combination")
    assert air_places(design(rows)) == [320]


WIDENS = [(0, 40, 300), (500, 50, 300), (600, 45, 1000), (1000, 25, 1000), (1100, 30, 1000)]


@pytest.mark.parametrize(("rows", "place"), [(WIDENS, 600), (mirrored(WIDENS), 500)])
def test_a_pipe_that_widens_down_a_slope_gets_a_valve_for_the_wide_pipe(rows, place):
    valve = valve_at(design(columns(rows, "diameter")), place)
    assert valve.values["burst_inflow_free"] == pytest.approx(gravity_flow(0.05, 1000))
    assert valve.values["drain_inflow"] == pytest.approx(2 * 0.3048 * math.pi / 4)
    assert valve.dn == 250


def test_where_that_valve_is_forbidden_the_one_above_is_sized_for_the_wide_pipe():
    rows = [(*row, "none" if row[0] == 600 else None) for row in WIDENS]
    assert burst_flow(design(columns(rows, "diameter", "component")), 500) == pytest.approx(gravity_flow(0.05, 1000))


def test_a_valve_is_sized_for_the_steepest_grade_down_to_the_next_valve():
    found = design([(0, 41.8), (100, 42), (300, 41.6), (590, 38.7), (700, 45)], diameter=600, grade_tolerance=0.2)
    assert air_places(found) == [100]  # the change of 0.8 % gets none
    assert burst_flow(found, 100) == pytest.approx(gravity_flow(0.01, 600))


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("stub", [(900, 62, 62), (900, 62.01, 62), (1701, 45, 45.01), (1300, 53.5, 53.48)])
def test_a_level_metre_of_wide_pipe_sizes_nothing(ruleset, stub):
    at, start, end = stub
    others = [row for row in [(0, 40, 200), (900, 62, 200), (1701, 45, 200), (2201, 50, 200)] if row[0] != at]

    def sizes(diameter):
        rows = sorted([*others, (at, start, diameter), (at + 1, end, 200)])
        found = design(columns(rows, "diameter"), ruleset, flow=30)
        return [max(valve.dn for valve in found.valves if (valve.kind == "drain") == drain) for drain in (False, True)]

    assert sizes(999) == sizes(200)


def test_the_thinnest_wall_below_a_valve_sets_its_vacuum():
    rows = [(0, 0, 12), (300, 20, 12), (400, 15, 5), (600, 5, 12), (700, 10, 12)]
    found = design(columns(rows, "thickness"), diameter=1000, material="steel")
    assert valve_at(found, 300).values["allowable_vacuum"] == pytest.approx(66e6 * 0.005**3 / 4 * 6894.757)


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_wall_that_is_given_is_checked_under_every_code(ruleset):
    found = design(SUMMIT, ruleset, diameter=1600, thickness="6 mm", material="steel")
    (finding,) = findings(found, "wall-limits-vacuum")
    assert finding.severity == "warning"
    assert valve_at(found, 500).values["allowable_vacuum"] <= 2 * 206e9 / 0.91 * (6 / 1600) ** 3 / 2 * 1.001


@pytest.mark.parametrize("ruleset", RULESETS)
def test_every_material_that_is_accepted_can_be_sized(ruleset):
    extra = {"burst_method": "awwa"} if ruleset == "global_omnium" else {}
    for material in builtin(ruleset).parameters["material"].type.choices:
        given = {"diameter": 300, "thickness": 15, "flow": 70, "pressure_class": 10, "upstream_head": 60, **extra}
        found = design(SUMMIT, ruleset, material=material, **given)
        assert not findings(found, "no-value"), material
        assert all(valve.dn for valve in found.valves), material
        assert not any(valve.get("provisional") for valve in found.to_dict()["valves"]), material


def test_polyethylene_bursts_as_pvc_does():
    found = design([(0, 0), (500, 25), (1000, 0)], diameter=257.7, material="HDPE")
    assert burst_flow(found, 500) == pytest.approx(gravity_flow(0.05, 257.7, chezy=190))


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("diameter", [21, 44, 55.4, 96.8])
def test_no_drain_is_wider_than_its_pipe(ruleset, diameter):
    drains = [valve for valve in design(SUMMIT, ruleset, diameter=diameter).valves if valve.kind == "drain"]
    assert len(drains) == 2
    assert all(valve.dn <= diameter for valve in drains)


@pytest.mark.parametrize("ruleset", ["awwa_m51", "es_irrigation"])
def test_a_shallow_drain_has_its_real_head_and_passes_no_more_than_an_orifice(ruleset):
    found = design([(0, 12), (200, 14), (450, 11.5), (700, 14.2), (900, 13)], ruleset, diameter=600)
    drain = valve_at(found, 450, "drain")
    assert drain.values["head"] == pytest.approx(14.2 - 11.2)
    assert drain.values["flow"] <= 0.6 * math.pi * (drain.dn / 1000) ** 2 / 4 * math.sqrt(2 * 9.81 * 3) * 1.0001
    assert not findings(found, "drain-no-head")


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_check_valve_on_a_rise_gets_air_before_it_and_a_drain_after_it(ruleset):
    found = design([(0, 0, "pump"), (500, 20, "check_valve"), (1000, 50), (1200, 45), (1500, 55)], ruleset)
    assert valve_at(found, 500, "air").side == "upstream"
    assert valve_at(found, 500, "drain").side == "downstream"


def test_a_check_valve_that_holds_nothing_back_adds_no_valve():
    assert layout(design([(0, 30), (200, 20, "check_valve"), (400, 10)])) == []
    assert layout(design([(0, 30), (200, 20, "check_valve"), (400, 30)])) == [(200, "drain", "downstream")]
    assert layout(design([(0, 20), (200, 30, "check_valve"), (400, 20)])) == [(200, "combination", "upstream")]
    assert layout(design([(0, 0, "pump"), (0, 0, "check_valve"), (300, 9)])) == layout(
        design([(0, 0, "pump"), (300, 9)])
    )


def test_a_drain_listed_before_a_check_valve_does_not_serve_the_water_after_it():
    found = design([(0, 30), (200, 20, "drain"), (200, 20, "check_valve"), (400, 30)], as_built=True)
    assert valve_at(found, 200, "drain", "downstream").status == "missing"


def test_a_summit_is_not_sized_for_the_pipe_beyond_a_check_valve():
    rows = [(0, 0, 1000), (300, 30, 300, "check_valve"), (600, 36, 300), (900, 33, 300)]
    found = design(columns(rows, "diameter", "component"), "cna_mexico", flow=50)
    assert valve_at(found, 600).values["fill_outflow"] == pytest.approx(0.05)
    assert valve_at(found, 600).values["drain_inflow"] < 0.2  # DN300 at under 1 % carries about 0.12 m3/s


def test_a_mild_knee_keeps_its_valve_where_the_wall_is_thin():
    rows = [(0, 0), (200, 50), (240, 49.9), (440, 39), (600, 45)]  # 40 m x 5.2 % leaves 2.1 m of vacuum
    assert 240 not in air_places(design(rows, diameter=1200))
    assert 240 in air_places(design(rows, diameter=1200, thickness="5 mm", material="steel"))  # it stands 0.84 m


def test_a_pipe_that_widens_one_size_at_a_time_gets_a_valve_at_each():
    rows = [(0, 45, 1100), (300, 50, 1100), (450, 35, 1200), (500, 30, 1300), (550, 25, 1400), (800, 0), (900, 5)]
    assert air_places(design(columns(rows, "diameter"))) == [300, 450, 500, 550]


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_wide_dummy_link_in_a_valley_raises_no_finding_and_gets_no_air_valve(ruleset):
    found = design(columns([(0, 30, 200), (500, 20, 999), (501, 20, 200), (900, 30)], "diameter"), ruleset)
    assert not findings(found, "drain-at-reducer") + findings(found, "valve-at-reducer")
    assert not {500, 501} & set(air_places(found))


def test_the_sheet_offers_no_filling_flow_where_the_source_alone_exceeds_the_class():
    rows = [(0, 100, "reservoir"), (1000, 50, "isolation_valve"), (1500, 0), (2000, 30, "isolation_valve")]
    sections = design(rows, diameter=400, pressure_class=6, upstream_head=102).to_dict()["sections"]
    assert [each["fill_flow"] > 0 for each in sections] == [True, False]  # 52 m and 102 m, against 61 m
