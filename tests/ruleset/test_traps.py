"""The advice that `lint` gives on what compiles, but is unlikely to be meant."""

import json

import pytest

from avrules.core import RULESETS
from avrules.ruleset import lint, linting
from support import ROOT, run

ASSUMED = {"source": "assumed", "reason": "For the test."}
SHIPPED = [*RULESETS.glob("*.yaml"), *RULESETS.glob("base/*.yaml"), ROOT / "engine/avrules/ruleset/starter.yaml"]
NAMED = {
    "everywhere": {"here": {"formula": "elevation", **ASSUMED}},
    "vertex": {"steepens": {"formula": "slope_out < slope_in - 1[%]", **ASSUMED}},
}


@pytest.fixture
def advice(tmp_path):
    def of(**blocks):
        path = tmp_path / "ours.yaml"
        path.write_text(json.dumps({"format": 1, "id": "ours", "quantities": NAMED, **blocks}, indent=1))
        faults, found = lint(path)
        assert faults == []
        return [each.cause for each in found]

    return of


def rule(when, at="vertex"):
    return {
        "ours": {"at": at, "when": when, "place": "drain", **({} if at == "vertex" else {"position": "end"}), **ASSUMED}
    }


@pytest.mark.parametrize(
    ("at", "when"),
    [
        ("vertex", "is_summit and is_valley"),
        ("vertex", "is_summit and is_end"),
        ("vertex", 'component == "pump" and component == "reservoir"'),
        ("vertex", "diameter > 2[ft] and diameter <= 609.6[mm]"),
        ("vertex", "is_end and slope_out > 0"),
        ("vertex", "steepens and not steepens"),
        ("vertex", "relief > 3[m] and not is_summit and not is_valley"),
        ("run", 'direction == "falling" and slope > 0.5[%]'),
        ("run", 'direction not in ["rising", "falling", "level"]'),
    ],
)
def test_a_condition_that_can_never_hold(advice, at, when):
    (cause,) = advice(placement=rule(when, at))
    assert cause.startswith("placement.ours has a condition that can never hold")


@pytest.mark.parametrize(
    ("at", "when"),
    [
        ("vertex", "is_summit or is_valley"),
        ("vertex", "diameter >= 2[ft] and diameter <= 609.6[mm]"),
        ("vertex", "diameter > 600[mm] and diameter < 601[mm]"),
        ("vertex", 'component != "pump" and component != "reservoir" and component != ""'),
        ("vertex", "is_summit and elevation > section.top - 1[m] and section.elevation < 0"),
        ("vertex", "steepens and not is_start and not is_end"),
        ("vertex", "steepens and is_summit"),
        ("vertex", "slope_out < -5[%]"),
        ("vertex", "false"),
        ("run", 'direction == "falling" and abs(slope) > 0.5[%]'),
        ("run", 'direction == "level" and slope > 0'),
    ],
)
def test_a_sound_condition_gets_no_advice(advice, at, when):
    assert advice(placement=rule(when, at)) == []


def test_a_slope_that_an_end_of_the_line_does_not_have(advice):
    assert advice(placement=rule("steepens and not is_start")) == [
        "placement.ours can act at the end of the line, where slope_out is 0 for want of any pipe"
    ]
    least_slope = {"for": "vertex", "require": "slope_out >= 0.2[%] or slope_out <= -0.4[%]", **ASSUMED}
    assert advice(checks={"ours": least_slope})[0].startswith("checks.ours can act at the end")
    assert advice(checks={"ours": {**least_slope, "when": "not is_end"}}) == []


@pytest.mark.parametrize(
    ("where", "count"),
    [
        ("elevation < elevation", 1),
        ("elevation < here - 2[m]", 1),
        ("abs(chainage - chainage) < 50[m]", 1),
        ("elevation < section.top - 2[m]", 0),
        ("elevation < line.elevation", 0),
    ],
)
def test_a_where_that_sets_the_linked_row_against_itself(advice, where, count):
    found = advice(
        checks={"ours": {"for": "air_valve", "require": f"count(section.drains, where={where}) > 0", **ASSUMED}}
    )
    assert ["linked row's own" in each for each in found] == [True] * count


def test_an_unused_table_is_advice_and_does_not_fail(advice, tmp_path):
    tables = {"sizes": {"key": "diameter", "up_to": [["1 m", "80"]], **ASSUMED}}
    assert advice(tables=tables, placement=rule("sizes(diameter) > 50")) == []
    assert advice(tables=tables) == ["tables.sizes is never used"]
    done = run("ruleset", "lint", tmp_path / "ours.yaml")
    assert (done.status, "advice: " in done.out) == (0, True)


@pytest.mark.parametrize("path", sorted(SHIPPED), ids=lambda path: path.name)
def test_the_shipped_files_get_no_advice(path, monkeypatch):
    monkeypatch.setattr(linting, "_unsolvable_relations", lambda *_: [])  # slow, and it gives no advice
    assert [str(each) for each in lint(path)[1]] == []
