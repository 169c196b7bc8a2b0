"""What a new code gets from the files in rulesets/base."""

import math

import pytest

from avrules.ruleset import load_ruleset
from avrules.ruleset.linting import lint
from support import design

NEW_CODE = """\
format: 1
id: new_code
extends: base/physics.yaml
sources:
  own: {title: A made-up code}
placement:
  summit: {at: vertex, when: is_summit, place: air_vacuum, source: {ref: own}}
quantities:
  air_valve:
    vented: {solve: continuity, for: flow, with: {velocity: "1[m/s]", bore: protected_diameter}, source: {ref: own}}
    collapses_at: {formula: collapse_pressure, source: {ref: own}}
sizing:
  venting: {direction: outflow, required: vented, pressure: "0.1[bar]", source: {ref: own}}
"""
PRACTICE = {"max_spacing", "fill_velocity", "default_fill_velocity", "pipe_velocity", "vacuum_limit", "collapse_safety"}


def extending(base):
    return load_ruleset({"format": 1, "id": "new", "extends": base})


def test_the_physics_brings_no_ones_practice():
    ruleset = extending("base/physics.yaml")
    assert (ruleset.placement, ruleset.sizing, ruleset.checks) == ((), (), ())
    assert not PRACTICE & set(ruleset.parameters)


@pytest.mark.parametrize("base", ["base/common.yaml", "base/operation.yaml", "base/pipe_wall.yaml"])
def test_the_other_bases_bring_the_physics_and_the_practice(base):
    ruleset = extending(base)
    assert set(ruleset.parameters) >= PRACTICE
    assert {"air_mass", "continuity"} <= set(ruleset.relations)
    assert {"long-gap", "crest-blocks-flow", "simulated-vacuum"} <= {check.name for check in ruleset.checks}
    assert [case.name for case in ruleset.sizing] == ["filling", "draining", "release"]


def test_a_code_on_the_physics_alone_designs_a_line_by_its_own_rules(tmp_path):
    path = tmp_path / "new_code.yaml"
    path.write_text(NEW_CODE)
    assert lint(path) == ([], [])
    result = design([(0, 0), (3000, 30), (6000, 0)], path, diameter=500, thickness=5, material="steel")
    (valve,) = result.valves
    assert (valve.chainage, valve.governing) == (3000, "venting")
    assert valve.values["vented"] == pytest.approx(math.pi * 0.5**2 / 4)
    assert valve.values["collapses_at"] == pytest.approx(2 * 206e9 / (1 - 0.3**2) * 0.01**3)
    assert list(result.findings) == []
