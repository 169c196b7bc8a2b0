"""What holds for every ruleset that is shipped. A new file under rulesets/ or examples/rulesets/ is found by itself."""

import pytest
from hypothesis import given, settings

from avrules.simulation import Plan, simulate
from avrules.workflows.examples import run_examples
from profiles import EQUIPMENT, profiles, trapped
from support import BUILT_IN, EXAMPLE_RULESETS, ROOT, RULESETS, THESIS, builtin, columns, design, result_of, run

OF_THEIR_OWN = [name for name in BUILT_IN if name not in RULESETS]  # the others have tests of what they share
every_example = pytest.mark.parametrize("path", EXAMPLE_RULESETS, ids=lambda path: path.stem)


@every_example
def test_an_example_ruleset_lints_and_its_examples_fire_every_rule(path):
    assert run("ruleset", "lint", path).out.endswith("no faults\n")
    ruleset = builtin(path)
    outcomes = run_examples(ruleset).outcomes
    assert [failure for each in outcomes for failure in each.failures] == []
    assert {each.name for each in (*ruleset.placement, *ruleset.checks)} <= set().union(*(o.fired for o in outcomes))


@pytest.mark.parametrize("path", sorted((ROOT / "examples" / "rulesets").glob("*.yaml")), ids=lambda path: path.stem)
def test_a_part_of_a_document_says_what_it_leaves_out_and_the_manual_lists_it(path):
    assert "It leaves out" in run("check", "--ruleset", path, THESIS, "--set", "diameter=300").words
    assert f"`{path.name}`" in (ROOT / "docs" / "codes" / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", OF_THEIR_OWN)
@settings(max_examples=settings().max_examples // 3)
@given(profiles(EQUIPMENT, most=8))
def test_a_code_leaves_no_pocket_or_pool(name, rows):
    valves = design(columns(rows, "component", "state"), name).valves
    assert trapped(rows, valves, drains=False) <= 0.15 + 1e-9
    assert trapped(rows, valves, drains=True) <= 0.15 + 1e-9


@pytest.mark.parametrize("name", OF_THEIR_OWN)
def test_a_codes_saved_profile_is_clean_as_built(name, tmp_path):
    common = ("--ruleset", name, "--set", "diameter=500", "--format", "json")
    first = run("check", ROOT / "examples" / "rising_main.csv", *common, "--save-profile", tmp_path / "saved.csv").json
    again = run("check", tmp_path / "saved.csv", *common, "--as-built")
    assert again.status == 0
    for key in ("valves", "line_valves"):
        assert [(v["id"], v["dn"], v["status"]) for v in again.json[key]] == [
            (v["id"], v["dn"], "given") for v in first[key]
        ]


@pytest.mark.parametrize("name", OF_THEIR_OWN)
@pytest.mark.parametrize("operation", ["drain", "fill"])
def test_a_code_can_be_simulated(name, operation):
    result = result_of([(0, 10), (200, 14), (400, 8), (600, 10)], name, diameter=300)
    rules = {each.rule for each in simulate(result, Plan(operation), find_safe_flow=False).findings}
    assert not rules & {"simulation-unfinished", "water-left", "air-left"}


def test_portugal_takes_no_other_codes_practice():
    ruleset = builtin("pt_dr_23_95")
    assert ruleset.sizing == ()
    assert not {"max_spacing", "fill_velocity", "pipe_velocity", "max_drain_velocity"} & set(ruleset.parameters)


def test_a_fixed_darcy_factor_takes_the_place_of_every_formula():
    # 0.02 x 3,000 / 0.3 x 1 / (2 x 9.81), at 1 m/s
    given = {"diameter": 300, "flow": "70.686 l/s", "upstream_head": 50, "hazen_williams": 100, "darcy_factor": 0.02}
    assert result_of([(0, 0), (3000, 0)], **given).line_values["head_loss"] == pytest.approx(10.194, rel=1e-3)
