"""Features, distances along the line, regraded findings, and the keys of a placement rule."""

import pytest

import avrules
from avrules import InputError
from avrules.ruleset import load_ruleset

ASSUMED = {"source": "assumed", "reason": "For the test."}
HYDRANTS = {
    "chainage": [0, 200, 250, 700, 900],
    "elevation": [0, 2, 2.5, 7, 9],
    "component": ["hydrant", "Cruce de arroyo", "hydrant", "hidrante", ""],
}
FEATURES = {"stream_crossing": {"names": ["cruce de arroyo"]}, "hydrant": {"names": "hidrante"}}


def ruleset(**blocks):
    return load_ruleset({"format": 1, "id": "ours", **blocks})


def distances(formula, entity="vertex", **blocks):
    """The value of a formula at each row that has one, by chainage."""
    check = {"for": entity, "when": "known(found)", "require": "false", "message": "{found}", **ASSUMED}
    quantities = {entity: {"found": {"formula": formula, **ASSUMED}}}
    result = avrules.check(
        HYDRANTS, ruleset(features=FEATURES, quantities=quantities, checks={"shown": check}, **blocks)
    )
    found = [each for each in result.to_dict()["findings"] if each["rule"] == "shown"]
    return {each["chainage"]: each["message"] for each in found}


def test_a_feature_is_read_in_any_of_its_spellings():
    rule = {"at": "vertex", "when": 'component == "stream_crossing"', "place": "drain", **ASSUMED}
    result = avrules.check(HYDRANTS, ruleset(features=FEATURES, placement={"flush": rule}))
    assert [valve["chainage"] for valve in result.to_dict()["valves"]] == [200]


def test_a_misspelt_feature_is_refused():
    rule = {"at": "vertex", "when": 'component == "hydrent"', "place": "drain", **ASSUMED}
    with pytest.raises(InputError, match="Did you mean hydrant"):
        ruleset(features=FEATURES, placement={"flush": rule})


def test_distances_pass_over_the_vertex_itself_and_have_no_value_where_there_is_no_other():
    assert distances('distance_back(component == "hydrant")') == {
        200: "200 m",
        250: "250 m",
        700: "450 m",
        900: "200 m",
    }
    assert distances('distance_ahead(component == "hydrant")') == {0: "250 m", 200: "50 m", 250: "450 m"}


def test_a_stretch_measures_from_its_start():
    assert distances('distance_ahead(component == "stream_crossing")', "run") == {0: "200 m"}


def test_a_distance_has_no_value_past_a_vertex_whose_condition_has_none():
    assert distances("distance_back(is_start or (chainage == 250[m] and diameter > 1[m]))") == {
        200: "200 m",
        250: "250 m",
    }


@pytest.mark.parametrize("call", ["distance_back()", "distance_back(chainage)", "distance_ahead(is_end, is_start)"])
def test_a_distance_takes_one_condition(call):
    with pytest.raises(InputError, match="distance_"):
        distances(call)


def test_a_severity_alone_regrades_a_finding_of_the_engine():
    rules = ruleset(checks={"in-parallel": {"severity": "error", **ASSUMED}})
    assert rules.regraded["in-parallel"].severity == "error"
    assert "in-parallel" not in [check.name for check in rules.checks]
    with pytest.raises(InputError, match="Did you mean in-parallel"):
        ruleset(checks={"in-paralel": {"severity": "error", **ASSUMED}})


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ({"at": "line"}, "does not say where on the line"),
        ({"at": "line", "every": "8 m", "measure": "level"}, "has `measure`, which a rule at a line cannot have"),
        ({"at": "run", "position": "end", "measure": "level"}, "has `measure` with no `every`"),
        ({"at": "vertex", "side": "upstream", "place": "isolation_valve"}, "an isolation valve has none"),
    ],
)
def test_keys_that_do_not_go_together_are_refused(rule, cause):
    with pytest.raises(InputError, match=cause):
        ruleset(placement={"ours": {"place": "drain", **rule, **ASSUMED}})


def test_a_row_below_a_limit_may_be_followed_by_the_limit_itself():
    rows = [["below 250 m", "1 m"], ["250 m", "2 m"]]
    assert distances("step_of(chainage)", tables={"step_of": {"up_to": rows, **ASSUMED}}) == {
        0: "1 m",
        200: "1 m",
        250: "2 m",
    }
    with pytest.raises(InputError, match="out of order"):
        ruleset(tables={"step_of": {"up_to": rows[::-1], **ASSUMED}})
