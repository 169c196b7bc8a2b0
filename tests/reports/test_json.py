"""A valve's JSON is put together by hand, and the json module must read back what went in."""

import json
from dataclasses import replace

import pytest

from avrules.i18n import Style
from avrules.reports.json.valves import valve_json
from support import SUMMIT, result_of


@pytest.fixture(scope="module")
def valve():
    return next(each for each in result_of(SUMMIT, diameter=600).valves if each.cases)


@pytest.mark.parametrize("figure", [0.0, -3.0, 1e-7, 0.123456789012, 99999999999.5, 123456789012.0, 2.5e15])
def test_figures_and_words_read_back(valve, figure):
    label = 'a "{b}" \\ %s\n漢'
    found = json.loads(valve_json(replace(valve, chainage=figure, values={"flow": figure}, label=label), Style()))
    assert (found["chainage"], found["values"], found["point"]) == (figure, {"flow": figure}, label)
    assert found["cases"] == {name: case._asdict() for name, case in valve.cases.items()}


def test_a_case_that_nothing_provides_for_leaves_the_key_out(valve):
    case = valve.cases["filling"]._replace(required=0.5, provided=None, pressure=100.0)
    found = json.loads(valve_json(replace(valve, cases={"filling": case}), Style()))
    assert found["cases"] == {"filling": {"required": 0.5, "pressure": 100}}


def test_infinity_is_never_written(valve):
    with pytest.raises(ValueError, match="JSON cannot hold"):
        valve_json(replace(valve, values={"flow": float("inf")}), Style())
