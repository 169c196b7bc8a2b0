"""Clauses as the author of a standard writes them: features, trade sizes, and spacings by table."""

from itertools import pairwise

import pytest

from avrules.explain import Explainer
from avrules.i18n import Style
from rules import ASSUMED, ruleset
from support import columns, findings, layout, result_of, run

IV = "isolation_valve"
FEATURES = {"river": {}, "hydrant": {}}
LOW_POINT = {"low": {"at": "vertex", "when": "is_valley", "place": "drain"}}
AT_RIVER = {"river": {"at": "vertex", "when": "component == 'river'", "place": IV}}
EVERY_500 = {"line-valves": {"at": "line", "every": "500[m]", "place": IV}}
SPACINGS = {"key": "nominal_diameter", "up_to": [["300 mm", "500 m"]], "above": "2000 m"}
SMALL_ONLY = {"key": "nominal_diameter", "up_to": [["300 mm", "500 m"]]}
VALLEY = [(0, 20), (500, 0), (1000, 20)]


def line_valves(result):
    return [round(valve.chainage, 2) for valve in result.line_valves]


def places(result, rule):
    return [each.chainage for each in findings(result, rule)]


def test_features_are_fittings():
    checks = {
        "few": {"for": "valved_stretch", "require": "count(fittings, where=component == 'hydrant') <= 2"},
        "high": {"for": "fitting", "when": "component == 'hydrant'", "require": "elevation > 1[m]"},
    }
    rows = [(0, 0), (100, 1, "hydrant"), (200, 2, "hydrant"), (300, 3, "hydrant"), (400, 4)]
    result = result_of(rows, ruleset(features=FEATURES, checks=checks))
    assert (places(result, "few"), places(result, "high")) == ([0], [100])


def test_a_feature_changes_no_valve_and_no_grade_line():
    rules = ruleset("awwa_m51", FEATURES)
    given = {"diameter": 400, "flow": 100, "upstream_head": 80, "material": "steel"}
    bare, listed = (
        result_of([(0, 0, name), (250, 5, name), (1300, 26, name), (1700, 10, name), (2000, 20)], rules, **given)
        for name in (None, "hydrant")
    )
    assert layout(listed) == layout(bare)
    assert [valve.values for valve in listed.valves] == [valve.values for valve in bare.valves]
    heads = [list(each.model.frame("air_valve").column("grade_line")) for each in (listed, bare)]
    assert heads[0] == pytest.approx(heads[1])


@pytest.mark.parametrize("listed", ["river", "flow_meter"])
def test_a_placed_isolation_valve_hides_nothing_from_the_drain_there(listed):
    dn = {"drain": {"dn": {"formula": f"150 if component == '{listed}' else 80"}}}
    rules = ruleset(features=FEATURES, placement=EVERY_500 | LOW_POINT, quantities=dn)
    result = result_of([(0, 20), (500, 0, listed), (1000, 20)], rules)
    assert line_valves(result) == [500]
    assert {valve.dn for valve in result.valves} == {150}


@pytest.mark.parametrize("as_saved", [[], [(500, 20, IV)]])
def test_an_isolation_valve_on_a_hydrant_is_seen_only_by_what_asks_for_it(as_saved):
    placement = {
        "high": {"at": "vertex", "when": "is_summit and component != 'hydrant'", "place": "combination"},
        "after": {"at": "vertex", "when": f"component == '{IV}'", "side": "downstream", "place": "air_vacuum"},
    }
    checks = {"vented": {"for": "vertex", "when": "is_summit", "require": "component == 'hydrant'"}}
    rules = ruleset(features=FEATURES, placement=EVERY_500 | placement, checks=checks)
    result = result_of([(0, 0), (500, 20, "hydrant"), *as_saved, (1000, 0)], rules)
    assert layout(result) == [(500, "air_vacuum", "downstream")]
    assert not findings(result, "vented")


def drain_sizes(rows, *headers, **given):
    tables = {"size": {"key": "nominal_diameter", "up_to": [["300 mm", 80]], "above": 200}}
    rules = ruleset(placement=LOW_POINT, tables=tables, quantities={"drain": {"dn": {"table": "size"}}})
    result = result_of(columns(rows, *headers), rules, **given)
    return [valve.dn for valve in result.valves], places(result, "sizes-disagree")


@pytest.mark.parametrize(
    ("first", "second", "dn"),
    [
        ((610, 600), (200, None), 80),
        ((200, 200), (610, None), 200),
        ((305.6, 300), (305.6, None), 80),
        ((610, 600), (305.6, 300), 80),
    ],
)
@pytest.mark.parametrize("change_at", [(0, 20), (300, 8)])
def test_a_trade_size_ends_with_its_pipe(first, second, dn, change_at):
    rows = [(0, 20, *first), (*change_at, *second), *VALLEY[1:]]
    assert drain_sizes(rows, "diameter", "nominal_diameter") == ([dn], [])


def test_a_trade_size_ends_at_another_outside_diameter_but_not_at_another_wall():
    rows = [(0, 20, 326, 7, 300), (100, 16, None, 9), (500, 0), (1000, 20, 635), (1500, 0), (2000, 20)]
    assert drain_sizes(rows, "outside_diameter", "thickness", "nominal_diameter") == ([80, 200], [])


def test_a_trade_size_far_from_the_bore_is_a_warning():
    rows = [(0, 20, 610), (300, 8, 200), *VALLEY[1:]]
    assert drain_sizes(rows, "diameter", nominal_diameter=600) == ([200], [300])
    assert drain_sizes(VALLEY, diameter=600, nominal_diameter=200) == ([80], [None])
    assert drain_sizes(VALLEY, outside_diameter=110, sdr=6, nominal_diameter=110) == ([80], [])


def spaced_by(table, pipes, place=IV):
    """`pipes` are lengths and diameters."""
    rules = ruleset(
        tables={"spacing": table},
        placement={"spaced": {"at": "line", "every": "spacing(nominal_diameter)", "place": place}},
        checks={"apart": {"for": "valved_stretch", "require": "length <= spacing(nominal_diameter)"}},
    )
    rows, start = [], 0
    for length, diameter in [*pipes, (0, None)]:
        rows.append((start, start / 100, diameter))
        start += length
    return result_of(columns(rows, "diameter"), rules)


@pytest.mark.parametrize(
    ("table", "pipes", "expected"),
    [
        (SPACINGS, [(6000, 600), (400, 200)], [2000, 4000, 6000]),
        (SPACINGS, [(400, 200), (6000, 600)], [500, 2466.67, 4433.33]),
        (SPACINGS, [(2100, 600), (100, 200)], [2000]),
        (SPACINGS, [(3000, 600), (700, 200)], [1500, 3000, 3350]),
        (SPACINGS, [(1000, 600), (100, 200), (1000, 600)], [1000, 1500]),
        (SPACINGS, [(200, 600), (200, 200)], []),
        (SMALL_ONLY, [(2000, 200), (1000, 400)], [500, 1000, 1500, 2000]),
        (SMALL_ONLY, [(1000, 400), (900, 200)], [1000, 1450]),
    ],
)
def test_each_pipe_keeps_its_own_spacing_with_the_fewest_isolation_valves(table, pipes, expected):
    result = spaced_by(table, pipes)
    assert line_valves(result) == expected
    assert not findings(result, "apart")
    assert len(spaced_by(table, pipes[::-1]).line_valves) == len(expected)


def test_air_valves_keep_the_least_spacing_of_their_gap():
    chainages = [x for x, _ in layout(spaced_by(SPACINGS, [(1500, 600), (500, 200)], "combination"))]
    assert [b - a for a, b in pairwise([0, *chainages, 2000])] == [500] * 4


def test_pipe_that_has_no_spacing_leaves_the_rest_its_air_valves():
    result = spaced_by(SMALL_ONLY, [(2000, 200), (1000, 400)], "combination")
    assert [x for x, _ in layout(result)] == [500, 1000, 1500]


def test_explain_says_why_a_valve_is_at_a_change_of_pipe():
    result = spaced_by(SPACINGS, [(6000, 600), (400, 200)])
    (reason,) = Explainer(result, Style()).explain(2).reasons
    assert "different spacings" in reason.facts[-1]


@pytest.mark.parametrize("spacings", [(700, 500), (500, 700)])
def test_the_tightest_spacing_of_isolation_valves_comes_first(spacings):
    placement = {f"every-{each}": {"at": "line", "every": f"{each}[m]", "place": IV} for each in spacings}
    assert line_valves(result_of([(0, 0), (2000, 15)], ruleset(placement=placement))) == [500, 1000, 1500]


@pytest.mark.parametrize(("size", "dn"), [("4[in]", 100), ("3[in]", 80), ("100[mm]", 100), ("110[mm]", 110)])
def test_a_size_in_inches_is_its_dn(size, dn):
    rules = ruleset(placement=LOW_POINT, quantities={"drain": {"dn": {"formula": f"{size} / 1[mm]"}}})
    rows = columns([(0, 20), (500, 0, "drain", dn), (1000, 20), (1500, 0), (2000, 20)], "component", "dn")
    result = result_of(rows, rules, as_built=True)
    assert [valve.dn for valve in result.valves] == [dn, dn]
    assert not findings(result, "too-small")


@pytest.mark.parametrize(("dn", "expected"), [(100, [("error", "IV-01")]), (300, []), (None, [])])
def test_a_listed_isolation_valve_is_audited_for_size(dn, expected):
    rows = columns([(0, 0), (500, 5, IV, dn), (1000, 15)], "component", "dn")
    result = result_of(rows, ruleset(placement=EVERY_500), as_built=True, diameter=300)
    assert [(each.severity, each.valve) for each in findings(result, "too-small")] == expected


def test_another_component_at_the_point_is_no_distance_away():
    formulas = {
        "valve_back": f"distance_back(component == '{IV}')",
        "valve_ahead": f"distance_ahead(component == '{IV}')",
        "river_back": "distance_back(component == 'river')",
        "valley_back": "distance_back(is_valley)",
    }
    rules = ruleset(
        features=FEATURES,
        placement=AT_RIVER | LOW_POINT,
        quantities={"drain": {name: {"formula": formula} for name, formula in formulas.items()}},
        checks={
            "valved": {"for": "vertex", "when": "component == 'river'", "require": f"{formulas['valve_back']} < 1[m]"},
            "apart": {"for": "vertex", "when": "component == 'river'", "require": f"{formulas['river_back']} > 900[m]"},
        },
    )
    result = result_of([(0, 20), (500, 0, "river"), (1000, 20), (1500, 0, "river"), (2000, 20)], rules)
    assert not findings(result, "valved") + findings(result, "apart")
    assert result.valves[-1].values == {"valve_back": 0, "valve_ahead": 0, "river_back": 0, "valley_back": 1000}


def test_lint_points_to_apart_where_a_rule_cannot_see_the_placed_valves(write):
    rule = {"at": "vertex", "when": f'distance_back(component == "{IV}") > 300[m]', "place": IV, **ASSUMED}
    linted = run("ruleset", "lint", write("t.yaml", f"format: 1\nid: t\nplacement:\n  far: {rule}"))
    assert linted.status == 0
    assert "give the rule `apart`" in linted.words


def test_explain_shows_a_text_quantity():
    lid = {"drain": {"lid": {"formula": '"heavy" if elevation < 5[m] else "light"'}}}
    result = result_of(VALLEY, ruleset(placement=LOW_POINT, quantities=lid))
    assert [(line.name, line.result) for line in Explainer(result, Style()).explain(0).lines] == [("lid", "heavy")]
