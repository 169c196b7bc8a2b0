"""The bore, the outside diameter and the trade size of a pipe."""

import pytest

from avrules.core import InputError
from avrules.ruleset import contract
from rules import ruleset
from support import columns, findings, layout, result_of

VALLEY = [(0, 20), (300, 0), (600, 25), (900, 10)]


def bores(result):
    return pytest.approx(list(result.model.frame("pipe").parameter(contract.DIAMETER) * 1000), abs=0.05)


@pytest.mark.parametrize("wall", [{"sdr": 11}, {"thickness": 28.64}, {"sdr": 11, "thickness": 28.64}])
def test_the_bore_is_the_outside_diameter_less_two_walls(wall):
    result = result_of(VALLEY, ruleset(), outside_diameter=315, **wall)
    assert bores(result) == [257.7]
    assert not result.findings


def test_a_design_rests_on_it_as_on_a_diameter():
    derived, given = result_of(VALLEY, outside_diameter=500, sdr=10), result_of(VALLEY, diameter=400)
    assert layout(derived) == layout(given)
    assert [each.values for each in derived.valves] == [each.values for each in given.valves]


def test_each_row_that_gives_a_size_starts_another_pipe():
    rows = [(0, 0, 300), (100, 1, None, 250, 10), (200, 2, None, None, 20), (300, 3, 150), (400, 4)]
    result = result_of(columns(rows, "diameter", "outside_diameter", "sdr"), ruleset())
    assert bores(result) == [300, 200, 225, 150]
    assert not findings(result, "sizes-disagree")


@pytest.mark.parametrize(
    "sizes", [{"diameter": 315, "sdr": 11}, {"diameter": 320}, {"thickness": 10, "sdr": 11}, {}], ids=str
)
def test_sizes_that_contradict_or_give_no_bore_are_doubted(sizes):
    assert findings(result_of(VALLEY, ruleset(), outside_diameter=315, **sizes), "sizes-disagree")


def test_a_wall_that_leaves_no_bore_is_refused():
    with pytest.raises(InputError, match="the bore cannot be"):
        result_of(VALLEY, ruleset(), outside_diameter=315, thickness=200)


@pytest.mark.parametrize(("given", "dn"), [({}, 100), ({"nominal_diameter": 300}, 80)])
def test_a_table_by_trade_size_takes_the_bore_unless_that_size_is_given(given, dn):
    rules = ruleset(
        tables={"washout": {"key": "nominal_diameter", "up_to": [["300 mm", 80], ["600 mm", 100]]}},
        placement={"low": {"at": "vertex", "when": "is_valley", "place": "drain"}},
        quantities={"drain": {"dn": {"table": "washout"}, "tee": {"formula": '"offset" if dn > 90 else "plain"'}}},
    )
    (drain,) = result_of(VALLEY, rules, diameter=305.6, **given).valves
    assert (drain.dn, drain.texts) == (dn, {"tee": "offset" if dn == 100 else "plain"})
