"""The five promises of placement, for every built-in ruleset."""

import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from profiles import EQUIPMENT, profiles, trapped
from support import RULESETS, columns, design, layout, run

every_ruleset = pytest.mark.parametrize("ruleset", RULESETS)
fewer = settings(max_examples=settings().max_examples // 3)  # each ruleset is tried on lines of its own
TOLERANCE = 0.15 + 1e-9


def designed(rows, ruleset, **options):
    return design(columns(rows, "component", "state"), ruleset, **options)


def same_places(one, other, shift=0.0):
    assert [(v.kind, v.side, v.rules) for v in one.valves] == [(v.kind, v.side, v.rules) for v in other.valves]
    assert [v.chainage for v in one.valves] == pytest.approx([v.chainage for v in other.valves], abs=1e-6)
    assert [v.elevation + shift for v in one.valves] == pytest.approx([v.elevation for v in other.valves], abs=1e-6)


@every_ruleset
@fewer
@given(profiles(EQUIPMENT))
def test_no_pocket_or_pool_deeper_than_the_tolerance_is_left(ruleset, rows):
    valves = designed(rows, ruleset).valves
    assert trapped(rows, valves, drains=False) <= TOLERANCE
    assert trapped(rows, valves, drains=True) <= TOLERANCE


def test_the_measure_of_a_pocket_sees_one():
    rows = [(0, 10, None, None), (100, 14, None, None), (200, 11, "pump", None), (300, 13, None, None)]
    assert trapped(rows, [], drains=False) == 4
    assert trapped(rows, [], drains=True) == 3


@every_ruleset
@fewer
@given(profiles())
def test_a_valve_is_on_the_true_highest_or_lowest_point(ruleset, rows):
    for valve in designed(rows, ruleset).valves:
        sign = ("high-point" in valve.rules) - ("low-point" in valve.rules)
        if sign:
            at = [i for i, row in enumerate(rows) if row[:2] == (valve.chainage, valve.elevation)]
            assert any(_is_peak(rows, each, sign) for each in at)


def _is_peak(rows, at, sign):
    """On each side the line drops by more than the tolerance before it gets any higher."""
    for side in (rows[at::-1], rows[at:]):
        drops = [sign * (rows[at][1] - row[1]) for row in side]
        end = next((i for i, drop in enumerate(drops) if drop > TOLERANCE), None)
        if end is None or min(drops[:end]) < 0:
            return False
    return True


@every_ruleset
@fewer
@given(st.integers(10, 9000), st.sampled_from([0, 0.02, -0.03]), st.integers(2, 40), st.integers(400, 800))
def test_a_run_is_split_into_the_fewest_equal_parts_however_it_was_surveyed(ruleset, length, slope, points, spacing):
    rows = [(length * i / (points - 1), 300 + slope * length * i / (points - 1)) for i in range(points)]
    found = design(rows, ruleset, max_spacing=spacing)
    parts = 1 if ruleset == "cna_mexico" and slope < 0 else math.ceil(length / spacing)
    inner = [v.chainage for v in found.valves if 0 < v.chainage < length - 1e-6]
    assert inner == pytest.approx([length * i / parts for i in range(1, parts)])


@pytest.mark.parametrize("ruleset", ["awwa_m51", "es_irrigation", "global_omnium"])
@fewer
@given(
    st.lists(st.tuples(st.integers(20, 1500), st.integers(5, 200)), min_size=1, max_size=12), st.sampled_from([1, -1])
)
def test_no_gap_on_a_slope_of_many_grades_is_too_long(ruleset, steps, sign):
    rows = [(0, 3000.0)]
    for length, permille in steps:
        rows.append((rows[-1][0] + length, rows[-1][1] + sign * length * permille / 1000))
    found = design(rows, ruleset, max_spacing="500 m")
    cuts = [0, *(v.chainage for v in found.valves if v.kind != "drain"), rows[-1][0]]
    assert max(b - a for a, b in pairwise(cuts)) <= 500 + 1e-6


@every_ruleset
@fewer
@given(profiles(EQUIPMENT), st.integers(2, 7))
def test_adding_points_on_a_straight_moves_no_valve(ruleset, rows, parts):
    dense = [rows[0]]
    for a, b in pairwise(rows):
        between = [(a[0] + (b[0] - a[0]) * i / parts, a[1] + (b[1] - a[1]) * i / parts) for i in range(1, parts)]
        dense += [*between, b]
    same_places(designed(rows, ruleset), designed(dense, ruleset))


@every_ruleset
@fewer
@given(profiles(EQUIPMENT), st.sampled_from([-123.456, 0.1, 2566.07]))
def test_shifting_the_datum_moves_no_valve(ruleset, rows, shift):
    shifted = [(x, z + shift, *rest) for x, z, *rest in rows]
    same_places(designed(rows, ruleset), designed(shifted, ruleset), shift)


@every_ruleset
@fewer
@given(profiles(EQUIPMENT))
def test_changing_units_moves_no_valve(ruleset, rows):
    feet = columns([(x / 0.3048, z / 0.3048, *rest) for x, z, *rest in rows], "component", "state")
    feet["chainage (ft)"], feet["elevation (ft)"] = feet.pop("chainage"), feet.pop("elevation")
    same_places(designed(rows, ruleset), design(feet, ruleset))


@every_ruleset
@fewer
@given(profiles([*EQUIPMENT, "combination", "air_release", "air_vacuum", "drain", "drain"]))
def test_a_listed_valve_is_kept_and_none_is_proposed_beside_it(ruleset, rows):
    found = designed(rows, ruleset)
    listed = [row[:3] for row in rows if row[2] and row[2] not in EQUIPMENT]
    assert [(v.chainage, v.elevation, v.kind) for v in found.valves if v.status == "given"] == listed
    for x, z, kind in listed:
        if sum(row[:2] == (x, z) for row in rows) == 1:
            twins = [v for v in found.valves if (v.chainage, v.elevation, v.kind == "drain") == (x, z, kind == "drain")]
            assert len(twins) == 1
    assert trapped(rows, found.valves, drains=False) <= TOLERANCE
    assert trapped(rows, found.valves, drains=True) <= TOLERANCE


@every_ruleset
@fewer
@given(
    rows=profiles([*EQUIPMENT, "drain"], most=10),
    options=st.sampled_from([(), ("--units", "us"), ("--lang", "es")]),
)
def test_a_saved_profile_is_clean_as_built(ruleset, rows, options, tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    lines = [",".join("" if cell is None else str(cell) for cell in row) for row in rows]
    (folder / "in.csv").write_text("\n".join(["chainage,elevation,component,state", *lines]))
    common = ["--ruleset", ruleset, "--format", "json", "--set", "diameter=500", "--set", "flow=150"]
    common += ["--set", "pressure_class=100", "--set", "working_pressure=40"]
    first = run("check", folder / "in.csv", *common, *options, "--save-profile", folder / "out.csv")
    again = run("check", folder / "out.csv", *common, "--as-built")

    def summary(done):
        return [(round(v["chainage"], 4), v["kind"], v["dn"], v["count"]) for v in done.json["valves"]]

    assert (first.status, again.status) == (0, 0), again.err or again.json["findings"]
    assert summary(again) == summary(first)
    assert {v["status"] for v in again.json["valves"]} <= {"given"}
    unasked = [each["chainage"] for each in again.json["findings"] if each["rule"] == "not-required"]
    assert len(unasked) == sum(not v["rules"] for v in first.json["valves"])


def test_1400_m_at_600_m_gives_two_valves():
    assert layout(design([(0, 10), (1400, 38)])) == [(466.67, "air_vacuum"), (933.33, "air_vacuum")]
