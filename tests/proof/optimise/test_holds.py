"""Which valves may go. Nothing is simulated here."""

import pytest

from avrules.proof.optimise.holds import holds_of
from avrules.ruleset import load_ruleset
from searches import SERVICE, air_valves, designed, rules_of
from support import BUILT_IN, builtin

# A summit at 1300; a descent of 1 %, and from 2100 one of 10 %.
HILL = [(0, 0), (1300, 100), (2100, 92), (2900, 12)]
SPACING_AND_GRADE = {"flatter-ascent", "steeper-descent", "long-ascent", "long-descent", "long-level", "level-ends"}


def may_go(rows=HILL, ruleset=None, *headers, **parameters):
    result = designed(rows, ruleset or builtin("awwa_m51"), *headers, **parameters)
    return [round(valve.chainage) for valve, hold in zip(air_valves(result), holds_of(result), strict=True) if not hold]


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_code_lets_analysis_replace_its_rules_of_spacing_and_grade_and_no_others(name):
    rules = builtin(name).placement
    assert {each.name for each in rules if each.replaceable} == {each.name for each in rules} & SPACING_AND_GRADE


def test_all_but_the_summit_may_go_where_the_flow_sweeps_every_slope():
    assert may_go(**SERVICE) == [433, 867, 1700, 2100, 2500]


def test_the_vents_stay_on_a_slope_that_the_least_flow_does_not_sweep():
    # At 125 l/s, Q^2 / (g D^5) = 0.051: above the slope of 1 %, and below that of 10 %. At 50 l/s it is 0.008.
    assert may_go(**SERVICE, min_flow="125 l/s") == [433, 867, 1700]
    assert may_go(**SERVICE, min_flow="50 l/s") == [433, 867]


def test_the_sweeping_is_judged_in_each_bore_of_one_grade():
    # In 800 mm, Q^2 / (g D^5) = 0.019. The valve at 2300 is there because the pipe widens.
    rows = [(0, 0, 500), *HILL[1:3], (2300, 72, 800), (3500, -48)]
    assert may_go(rows, None, "diameter (mm)", flow="250 l/s") == [433, 867, 1700, 2100]


def test_level_pipe_keeps_its_vents_unless_the_flow_would_sweep_it_at_the_steepest_that_is_level():
    # Q^2 / (g D^5) is 0.0003 at 10 l/s, which is below this slope of 0.0009. Wisner asks for 1.8 m/s, and it has 1.3.
    rows = [(0, 10), (2000, 8.2)]
    assert may_go(rows, **SERVICE) == [0, 500, 1000, 1500, 2000]
    assert may_go(rows, **SERVICE, min_flow="10 l/s") == [2000]  # its foot
    assert may_go(rows, **SERVICE, air_transport="wisner") == [2000]


def test_none_may_go_with_no_flow():
    assert may_go(diameter="500 mm") == []


def test_a_listed_valve_stays_although_its_rule_may_be_replaced():
    assert 2100 not in may_go([*HILL[:2], (2100, 92, "combination"), HILL[3]], **SERVICE)


def test_a_summit_stays_even_if_its_rule_is_marked_replaceable():
    ruleset = load_ruleset(rules_of("line-break", placement={"high-point": {"replaceable": True}}))
    assert 1300 not in may_go(HILL, ruleset, **SERVICE)


def test_a_valve_stays_if_a_spacing_that_may_not_be_replaced_is_counted_from_it():
    ruleset = load_ruleset(rules_of("line-break", placement={"long-descent": {"replaceable": False}}))
    assert may_go(HILL, ruleset, **SERVICE) == [433, 867]
