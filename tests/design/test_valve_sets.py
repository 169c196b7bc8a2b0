"""A line can be evaluated with another set of valves, and a finished design is not changed by being read."""

import numpy as np
import pytest

from avrules.core import InputError
from avrules.design import saved_profile
from avrules.explain import Explainer
from avrules.i18n import Style
from avrules.ruleset import contract
from support import RULESETS, result_of

# Summits at 1000 and 4000, a valley at 2000, and a last leg long enough to need valves between its points.
HILLS = [(0, 100), (1000, 130), (2000, 90), (4000, 140), (7000, 60)]
PIPE = {"diameter": 600, "flow": 300, "working_pressure": "6bar"}


def described(result):
    return [(v.id, v.kind, v.chainage, v.side, v.dn, v.count, v.rules) for v in result.valves]


def found(result, rule):
    return [each.chainage for each in result.findings if each.rule == rule]


def position_at(result, chainage):
    return next(at for at, valve in enumerate(result.valves) if valve.chainage == chainage)


@pytest.fixture(scope="module")
def hills():
    return result_of(HILLS, **PIPE)


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("levels", [{}, {"upstream_head": 170}])
def test_a_design_as_built_with_its_own_valves_is_the_same(ruleset, levels):
    designed = result_of(HILLS, ruleset, **PIPE, **levels)
    built = designed.with_valves(designed.valve_set)
    assert [each[:-1] for each in described(built)] == [each[:-1] for each in described(designed)]
    assert {valve.status for valve in built.valves} == {"given"}
    assert [valve.values for valve in built.valves] == [valve.values for valve in designed.valves]
    assert not {"missing-valve", "too-small", "wrong-kind", "not-required"} & {each.rule for each in built.findings}


def test_the_geometry_is_shared_and_the_first_design_stays_as_it_was(hills):
    before = described(hills)
    bare = hills.with_valves(hills.valve_set.without(range(len(hills.valves))))
    assert bare.shape is hills.shape
    assert {valve.status for valve in bare.valves} == {"missing"}
    assert len(bare.valve_set) == 0
    assert described(hills) == before


def test_a_summit_whose_valve_is_taken_away_shows_it_missing(hills):
    built = hills.with_valves(hills.valve_set.without([position_at(hills, 1000)]))
    assert found(built, "missing-valve") == [1000]


def test_a_valve_made_smaller_is_too_small_and_its_explanation_names_the_set(hills):
    at = position_at(hills, 4000)
    built = hills.with_valves(hills.valve_set.resized(at, 25))
    assert found(built, "too-small") == [4000]
    assert ("dn", "25", "the set of valves") in [
        (each.name, each.result, each.origin) for each in Explainer(built, Style()).explain(at).inputs
    ]


def test_a_valve_added_between_two_points_is_there_and_is_not_required(hills):
    site = hills.shape.line.at_chainage(np.array([100.0]))
    built = hills.with_valves(hills.valve_set.adding(site, "drain", dn=100))
    added = built.valves[position_at(built, 100)]
    assert (added.kind, added.elevation, added.dn, added.status) == ("drain", 103, 100, "given")
    assert found(built, "not-required") == [100]


@pytest.mark.parametrize(("chainage", "missing"), [(1001, []), (1100, [1000])])
def test_a_valve_between_points_serves_a_summit_only_from_close_by(hills, chainage, missing):
    # The pipe falls 4 % from the summit: 4 cm at 1001, and 4 m at 1100.
    others = hills.valve_set.without([position_at(hills, 1000)])
    moved = others.adding(hills.shape.line.at_chainage(np.array([float(chainage)])), "combination")
    assert [
        v.chainage for v in hills.with_valves(moved).valves if "missing" in v.status and v.chainage <= 1000
    ] == missing


def test_a_listed_valve_that_is_left_out_of_the_set_is_missing_and_is_not_saved():
    listed = result_of([(0, 100, ""), (100, 110, "combination"), (200, 100, "")], as_built=True, **PIPE)
    built = listed.with_valves(listed.valve_set.without([0]))
    assert 100 not in found(listed, "missing-valve")
    assert 100 in found(built, "missing-valve")
    assert {each.name: each.cells for each in saved_profile(built)}["component"] == [None, None, None]


def test_a_set_cannot_be_changed_or_given_nonsense(hills):
    valves = hills.valve_set
    with pytest.raises(ValueError, match="read-only"):
        valves.dn[0] = 1
    with pytest.raises(InputError, match="no size"):
        valves.resized(0, 100, count=0)
    with pytest.raises(InputError, match="no kind of valve"):
        valves.adding(valves.sites, "combo")


def test_what_is_read_through_one_view_shows_in_no_other(hills):
    def names(inputs):
        return [each.parameter.name for each in inputs]

    view = hills.line_view
    view.parameter(contract.TIME_LIMIT)
    assert set(names(view.inputs())) == {*names(hills.inputs), "time_limit"}
    assert names(hills.line_view.inputs()) == names(hills.inputs)
    assert "time_limit" not in names(hills.inputs)
