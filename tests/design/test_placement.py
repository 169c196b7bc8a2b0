"""Placement on profiles small enough to do by hand."""

import math

import pytest

from avrules import InputError
from support import RULESETS, THESIS, columns, design, findings, layout, valve_at


def air(found):
    return [each for each in layout(found) if each[1] != "drain"]


def test_a_flat_summit_gets_one_valve_at_its_downstream_end():
    assert layout(design([(0, 0), (100, 5), (150, 5), (200, 5), (300, 0)], "cna_mexico")) == [(200, "combination")]


def test_a_flat_valley_gets_one_drain():
    assert layout(design([(0, 5), (100, 0), (200, 0), (300, 5)], "cna_mexico")) == [(200, "drain")]


@pytest.mark.parametrize(("dip", "valves"), [(0.15, 1), (0.16, 3)])
def test_tied_summits_are_two_only_if_the_dip_exceeds_the_tolerance(dip, valves):
    assert len(design([(0, 0), (100, 10), (150, 10 - dip), (200, 10), (300, 0)], "cna_mexico").valves) == valves


def test_a_riser_has_its_valve_on_top_and_its_drain_at_the_foot():
    found = design([(0, 12), (100, 10), (100, 18), (200, 15)], diameter=300)
    assert [(v.kind, v.chainage, v.elevation) for v in found.valves] == [("drain", 100, 10), ("combination", 100, 18)]


def test_noise_below_the_tolerance_places_nothing_but_leaves_the_valve_on_the_true_top():
    rows = [(20 * i, 10 - abs(i - 25) * 0.02 + 0.05 * math.sin(i * 2.1)) for i in range(51)]
    top = max(rows, key=lambda row: row[1])
    assert layout(design(rows, "cna_mexico", max_spacing=800)) == [(top[0], "combination")]


@pytest.mark.parametrize(("after", "placed"), [(0.04, True), (0.041, False)])
def test_a_change_of_grade_counts_from_one_per_cent(after, placed):
    found = design([(0, 0), (500, 25), (1000, 25 + 500 * after)], max_spacing="1 km")
    assert layout(found) == [(500, "air_vacuum")] * placed


def test_an_ascent_that_turns_level_and_a_level_run_that_falls():
    found = design([(0, 0), (100, 10), (400, 10), (500, 20), (600, 10), (900, 10), (1000, 0)], "global_omnium")
    assert [(v.chainage, v.rules) for v in found.valves] == [
        (100, ("flatter-ascent",)),
        (500, ("high-point",)),
        (900, ("steeper-descent",)),
    ]


@pytest.mark.parametrize(("knee", "kept"), [(150, False), (149, True)])
def test_a_change_of_grade_gives_way_to_a_summit_within_the_separation(knee, kept):
    found = design([(0, 22), (knee, 30), (200, 30.5), (300, 10)])
    assert air(found) == [(knee, "air_vacuum")] * kept + [(200, "combination")]


def test_a_change_of_grade_does_not_give_way_to_a_valve_on_another_slope():
    found = design([(0, 0), (100, 10), (110, 5), (130, 15), (400, 18)])
    assert air(found) == [(100, "combination"), (130, "air_vacuum")]


def test_summits_are_never_dropped_however_near():
    assert air(design([(0, 0), (100, 10), (105, 9), (110, 10.5), (200, 0)])) == [
        (100, "combination"),
        (110, "combination"),
    ]


def test_a_run_is_cut_at_its_listed_valves_before_it_is_split():
    found = design([(0, 0), (200, 4, "air_vacuum"), (1500, 30)])
    assert [x for x, _ in layout(found)] == [200, 633.33, 1066.67]


def test_a_gap_of_exactly_the_spacing_needs_no_valve():
    assert layout(design([(0, 0), (1200, 24)])) == [(600, "air_vacuum")]


def test_the_spacing_may_change_along_the_line():
    rows = columns([(0, 0, 800), (1600, 32), (1700, 20, 400), (1800, 22), (2900, 44)], "max_spacing")
    assert [x for x, kind in layout(design(rows)) if kind == "air_vacuum"] == [800, 2100, 2500]


def test_two_rules_on_one_spot_share_a_valve_and_are_both_credited():
    found = design([(0, 0), (200, 20, "flow_meter"), (400, 22)])
    (valve,) = found.valves
    assert (valve.kind, valve.side, valve.rules) == ("combination", "upstream", ("flatter-ascent", "meter-inlet"))


@pytest.mark.parametrize(
    ("before", "after", "kinds"),
    [
        (5, 5, ["air_vacuum", "air_vacuum"]),
        (15, 15, ["drain", "drain"]),
        (5, 15, ["air_vacuum", "drain"]),
        (15, 5, ["drain", "air_vacuum"]),
        (10, 10, ["drain", "air_vacuum"]),
    ],
)
def test_each_side_of_an_isolation_valve_gets_what_its_pipe_needs(before, after, kinds):
    found = design([(0, before), (200, 10, "isolation_valve"), (400, after)], "global_omnium")
    assert layout(found) == [(200, kinds[0], "upstream"), (200, kinds[1], "downstream")]


def test_a_summit_at_a_closed_valve_is_vented_on_both_sides_unless_the_code_says_otherwise():
    rows = [(0, 5), (200, 10, "isolation_valve"), (400, 5)]
    assert layout(design(rows)) == [(200, "combination", "upstream"), (200, "combination", "downstream")]
    assert [each.chainage for each in findings(design(THESIS, "global_omnium"), "summit-not-vented")] == [795]


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_level_dead_end_that_creeps_uphill_still_gets_its_air_valve(ruleset):
    found = design([(0, 10), (500, 10.3, "isolation_valve"), (700, 20)], ruleset)
    assert valve_at(found, 500, "air", "upstream").rules == ("dead-end-pocket",)


def test_an_open_isolation_valve_ends_no_section():
    rows = [(0, 10), (100, 30), (300, 20, "isolation_valve"), (500, 0), (600, 10)]

    def head(state):
        rows[2] = (*rows[2][:3], state)
        return valve_at(
            design(columns(rows, "component", "state"), "global_omnium", diameter=500), 500, "drain"
        ).values["head"]

    assert (head("open"), head("closed")) == pytest.approx((30 + 0.5 - 2.55, 20 + 0.5 - 2.55))


def test_a_reservoir_is_open_so_its_summit_needs_no_valve():
    assert layout(design([(0, 0), (200, 10, "reservoir"), (400, 0)])) == []


def test_a_forbidden_spot_gets_a_warning_and_no_valve():
    found = design([(0, 0), (200, 10, "none"), (400, 0)])
    assert found.valves == ()
    assert [(each.severity, each.chainage) for each in findings(found, "forbidden-valve")] == [("warning", 200)]


def test_a_listed_valve_serves_from_any_point_of_a_flat_summit():
    found = design([(0, 0), (100, 5, "combination"), (300, 5), (400, 0)], "cna_mexico")
    assert [(v.chainage, v.status, v.rules) for v in found.valves] == [(100, "given", ("high-point",))]


def test_a_listed_valve_keeps_its_kind_and_a_shortfall_is_reported():
    found = design([(0, 0), (100, 5, "air_release"), (200, 0)])
    assert layout(found) == [(100, "air_release")]
    assert [each.severity for each in findings(found, "wrong-kind")] == ["warning"]


def test_the_order_of_rows_gives_a_listed_valve_its_side():
    rows = [(0, 5), (200, 10, "combination"), (200, 10, "isolation_valve"), (400, 5)]
    assert [(v.side, v.status) for v in design(rows).valves] == [("upstream", "given"), ("downstream", "proposed")]


def test_a_spacing_that_would_fill_the_memory_is_refused():
    with pytest.raises(InputError, match="spacing so small"):
        design([(0, 0), (9000, 90)], max_spacing="0.0001 mm")


def test_terrain_noise_is_reported_with_what_larger_tolerances_give():
    rows = [(30 * i, 100 + 0.8 * (i % 2) + 20 * (1 - abs(i - 50) / 50) / 4) for i in range(101)]
    (finding,) = findings(design(rows), "noisy-profile")
    assert "50 summits" in finding.message
    assert "0.5 m leaves 50" in finding.message
    assert "1 m leaves 1;" in finding.message
    assert not findings(design(rows, tolerance="1 m"), "noisy-profile")


def test_a_long_staircase_keeps_every_step():
    rows = [(200 * i + dx, 5 * i + dz) for i in range(300) for dx, dz in ((0, 0), (100, 0))]
    assert len(design(rows, "global_omnium").valves) == 299
