"""Small lines and rulesets for the tests of `optimise`. Each ruleset keeps only the scenario that a test is about."""

import functools

from avrules import proof
from avrules.ruleset import load_ruleset
from avrules.workflows import Options, check, prepare
from support import ROOT, columns

SCENARIOS = ("draining", "filling", "line-break", "pump-trip", "valve-closure")
MADE_UP = ROOT / "examples" / "made_up_valves.yaml"
# Q^2 / (g D^5) = 0.204, so this flow sweeps air down any slope of up to 20 %.
SERVICE = {"diameter": "500 mm", "flow": "250 l/s"}
# A descent that steepens three times. M51 puts a valve at each knee, and the second is the sharp one.
KNEES = [(0, 60), (150, 59), (300, 55.5), (420, 42), (520, 28), (560, 30)]


def rules_of(scenario, extends="awwa_m51", **blocks):
    others = {name: {"disabled": True} for name in SCENARIOS if name != scenario}
    if scenario == "pump-trip":
        others[scenario] = {"set": {"surge_time": "20 s"}}
    return {"format": 1, "id": "ours", "extends": extends, "scenarios": others, **blocks}


@functools.cache
def only(scenario, extends="awwa_m51"):
    return load_ruleset(rules_of(scenario, extends))


def designed(rows, ruleset, *headers, catalogs=(), **parameters):
    return check(prepare(ruleset, Options(parameters=parameters, catalogs=catalogs)), columns(rows, *headers))


def optimised(result, progress=lambda *_: None):
    return proof.optimise(result, progress, pool=proof.Pool(1))


def air_valves(result):
    return [each for each in result.valves if each.entity == "air_valve" and each.status != "missing"]
