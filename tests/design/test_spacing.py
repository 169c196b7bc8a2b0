"""Spacing by level and along the whole line, and the limit on what spacing rules may ask for."""

import pytest

from avrules.core import InputError
from rules import ruleset
from support import result_of

BY_LEVEL = {"step": {"at": "run", "every": "8[m]", "measure": "level", "place": "air_vacuum"}}


def chainages(result):
    return pytest.approx([valve.chainage for valve in result.valves])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([(0, 0), (900, 9), (1000, 40)], [800, 900 + 700 / 31, 900 + 1500 / 31, 900 + 2300 / 31]),
        ([(0, 40), (100, 9), (1000, 0)], [800 / 31, 1600 / 31, 2400 / 31, 200]),
        ([(0, 0), (100, 16), (300, 0)], [50, 200]),
        ([(0, 0), (40, 4, "air_vacuum"), (200, 20)], [40, 120]),
        ([(0, 0), (81, 8.1), (82, 8), (160, 16)], [80]),  # the first time that it reaches the level
    ],
)
def test_a_run_is_split_into_equal_steps_of_level(rows, expected):
    assert expected == chainages(result_of(rows, ruleset(placement=BY_LEVEL)))


def test_a_riser_gets_its_valves_up_its_height():
    result = result_of([(0, 0), (100, 1), (100, 23), (200, 24)], ruleset(placement=BY_LEVEL))
    assert [(valve.chainage, valve.elevation) for valve in result.valves] == [(100, 8), (100, 16)]


def test_spacing_by_level_fills_the_gaps_that_spacing_by_length_leaves():
    by_length = {"long": {"at": "run", "every": "500[m]", "place": "air_vacuum"}}
    result = result_of([(0, 0), (1000, 20)], ruleset(placement=BY_LEVEL | by_length))
    assert chainages(result) == [250, 500, 750]


def test_a_rule_at_the_line_counts_across_summits():
    rules = ruleset(placement={"flush": {"at": "line", "every": "400[m]", "place": "drain"}})
    assert chainages(result_of([(0, 0), (100, 9), (500, 2), (1200, 8)], rules)) == [400, 800]


def test_many_rules_that_together_ask_for_too_many_valves_are_refused():
    rules = {f"r{n}": {"at": "run", "every": f"{20 + n}[mm]", "place": "combination"} for n in range(4)}
    with pytest.raises(InputError, match=r"together .* placement\.r0 "):
        result_of([(0, 0), (1000, 20)], ruleset(placement=rules))
