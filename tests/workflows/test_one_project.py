"""One project file serves any code."""

import pytest

from avrules.workflows import job
from support import ROOT, run

EXAMPLES = ROOT / "examples"
SMALL_UTILITY = (
    "check",
    "--ruleset",
    EXAMPLES / "small_utility.yaml",
    EXAMPLES / "rising_main.csv",
    "--format",
    "json",
)


def passed_over(done):
    (note,) = (each for each in done.json["findings"] if each["rule"] == "passed-over")
    assert note["severity"] == "note"
    return note["message"]


def test_a_parameter_that_another_code_has_is_passed_over_with_a_note():
    done = run(*SMALL_UTILITY, "--project", EXAMPLES / "rising_main.yaml", "--set", "diameter=400")
    assert done.status == 0
    assert "material" in passed_over(done)
    assert "diameter" not in passed_over(done)


def test_so_is_one_from_the_command_line():
    assert passed_over(run(*SMALL_UTILITY, "--set", "collapse_safety=3")).endswith("does not: collapse_safety.")


@pytest.mark.parametrize("name", ["materal", "diametre"])
def test_a_misspelt_one_is_refused(name):
    done = run(*SMALL_UTILITY, "--set", "material=steel", "--set", f"{name}=300")
    assert done.status == 2
    assert f"has no parameter '{name}'" in done.err


def test_an_ordinary_run_reads_no_other_code(monkeypatch):
    monkeypatch.delattr(job, "builtin_parameters")
    assert run(*SMALL_UTILITY, "--set", "diameter=300").status == 0


def test_an_example_of_a_ruleset_may_set_only_its_own_parameters(tmp_path):
    example = '{profile: "x,z\\n0,9\\n50,1", set: {material: steel}, valves: []}'
    (tmp_path / "ours.yaml").write_text(f"format: 1\nid: ours\nexamples:\n  one: {example}\n")
    assert "has no parameter 'material'" in run("ruleset", "test", tmp_path / "ours.yaml").out
