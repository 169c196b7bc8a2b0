"""Each check of the simulation fires on one of its examples and is quiet on another."""

import csv

import pytest
import yaml

from avrules import workflows
from avrules.simulation import Plan, simulate
from support import ROOT, RULESETS, THESIS, result_of

EXAMPLES = yaml.safe_load((ROOT / "rulesets" / "base" / "simulation_examples.yaml").read_bytes())["examples"]


@pytest.mark.parametrize(("at", "name"), list(enumerate(EXAMPLES)))
def test_an_example_holds(at, name):
    example = EXAMPLES[name]
    rows = list(csv.DictReader(example["profile"].splitlines()))
    profile = {header: [row[header] for row in rows] for header in rows[0]}
    result = result_of(profile, RULESETS[at % len(RULESETS)], as_built=example["as_built"], **example["set"])
    fired = {each.rule for each in workflows.simulate(result, example["simulate"]).findings}
    assert fired >= set(example.get("findings", ()))
    assert not fired & set(example.get("quiet", ()))


def test_progress_is_reported_for_each_stage():
    told = []
    plan = Plan("fill", section=1500, stuck_shut=True)
    simulate(
        result_of(THESIS, "global_omnium", diameter=1300), plan, lambda task, share: told.append((str(task), share))
    )
    assert list(dict(told)) == ["Filling", "With AV-08 stuck shut"]
    assert all(0 <= share <= 1 for _, share in told)
    assert max(share for _, share in told) > 0
