"""A valve's JSON is put together by hand, and the json module must read back what went in."""

import json
from dataclasses import replace

import numpy as np
import pytest

from avrules.design import Figures
from avrules.design.result.figures import CaseColumns
from avrules.i18n import Style
from avrules.reports.json.design import json_bytes
from avrules.reports.json.valves import valve_dicts
from support import SUMMIT, result_of


@pytest.fixture(scope="module")
def valves():
    return result_of(SUMMIT, diameter=600).valves


def written(valve, values=(), cases=(), **changes):
    figures = Figures(
        1,
        {name: np.array([value]) for name, value in dict(values).items()},
        {name: CaseColumns(*np.array([case]).T) for name, case in dict(cases).items()},
    )
    return next(valve_dicts([replace(valve, row=0, figures=figures, **changes)], Style()))


@pytest.mark.parametrize("figure", [0.0, -3.0, 1e-7, 0.123456789012, 99999999999.5, 123456789012.0, 2.5e15])
def test_figures_and_words_read_back(valves, figure):
    label = 'a "{b}" \\ %s\n漢'
    found = written(valves[0], {"flow": figure, "head": np.nan}, chainage=figure, label=label)
    assert (found["chainage"], found["values"], found["point"]) == (figure, {"flow": figure}, label)


def test_each_valve_of_a_long_list_has_its_own_figures(valves):
    assert {valve.entity for valve in valves} == {"air_valve", "drain"}
    many = [valves[at] for at in np.random.default_rng(1).integers(len(valves), size=2500)]
    for valve, found in zip(many, valve_dicts(many, Style()), strict=True):
        assert (found["id"], found["chainage"], found["values"]) == (valve.id, valve.chainage, valve.values)
        assert found.get("cases", {}) == {name: case._asdict() for name, case in valve.cases.items()}


def test_a_case_that_nothing_provides_for_leaves_the_key_out(valves):
    found = written(valves[0], cases={"filling": (0.5, np.nan, 100.0), "burst": (np.nan, np.nan, np.nan)})
    assert found["cases"] == {"filling": {"required": 0.5, "pressure": 100}}


def test_infinity_is_never_written(valves):
    with pytest.raises(ValueError, match="JSON cannot hold"):
        written(valves[0], {"flow": np.inf})


@pytest.mark.parametrize("word", ["plain", "año", "\x7f", "\u202e", "\ud800", None])
def test_a_very_long_line_reads_back_and_is_printable_ascii(word):
    document = {"places": [{"word": word, "starts": [at / 7 for at in range(10_000)]}]}
    text = json_bytes(document).decode("ascii")
    assert json.loads(text) == document
    assert text.replace("\n", "").isprintable()


def test_nan_in_a_very_long_line_is_never_written():
    with pytest.raises(ValueError, match="not JSON compliant"):
        json_bytes({"places": [[*(at / 7 for at in range(10_000)), float("nan")]]})
