"""The `scenarios` block."""

import pytest

from avrules.core import InputError
from avrules.ruleset import load_ruleset
from support import BUILT_IN, builtin, run

HEAD = "format: 1\nid: own\nextends: awwa_m51\n"


def by_name(ruleset):
    return {each.name: each for each in ruleset.scenarios}


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_code_has_each_kind_of_scenario(name):
    scenarios = builtin(name).scenarios
    assert {each.simulate for each in scenarios} == {"drain", "fill", "burst", "trip", "close"}
    assert [each.name for each in scenarios if each.fault or not (each.source.ref or each.source.note)] == []
    assert by_name(builtin(name))["filling"].limits == ("closing-surge",)


def test_entries_merge_by_id_and_what_is_shown_loads_again(write):
    own = write(
        "own.yaml",
        HEAD
        + """scenarios:
  filling: null
  draining: {disabled: true}
  line-break: {set: {simulated_burst_cd: 0.8}, at: [1+200, 100 ft], source: assumed, reason: Ours.}
  pump-trip: {when: null, source: assumed, reason: Ours.}
""",
    )
    assert run("ruleset", "lint", own).out == "own.yaml: no faults\n"
    for file in (own, write("shown.yaml", run("ruleset", "show", own).out)):
        found = by_name(load_ruleset(file))
        assert list(found) == ["line-break", "pump-trip", "valve-closure"]
        assert found["line-break"].settings == {"burst_fraction": "100 %", "simulated_burst_cd": "0.8"}
        assert found["line-break"].at == pytest.approx((1200, 30.48))
        assert found["pump-trip"].when is None


def test_lint_finds_each_fault_on_its_line(write):
    faults = {
        "a: {simulate: drain}": "scenarios.a has no source",
        "b: {source: assumed}": "scenarios.b has no `simulate`",
        "c: {simulate: burst, set: {burst_fractoin: 5 %}, source: assumed}": "Did you mean burst_fraction?",
        "d: {simulate: burst, set: {burst_fraction: 200 %}, source: assumed}": "scenarios.d.set.burst_fraction",
        "e: {simulate: trip, stuck_shut: true, source: assumed}": "does not go with `simulate: trip`",
        "f: {simulate: trip, limits: air-left, source: assumed}": "no check of its runs",
        "g: {simulate: fill, when: diameter, source: assumed}": "scenarios.g",
        "h: {simulate: burst, at: there, source: assumed}": "scenarios.h",
        "i: {simulate: close, if_given: closure_tme, source: assumed}": "Did you mean closure_time?",
        "j: {simulate: drain, set: {tolerance: 1 m}, source: assumed}": "a part of the design",
        "k: {simulate: explode, source: assumed}": "explode",
        "fillng: null": "Did you mean filling?",
    }
    own = write("own.yaml", HEAD + "scenarios:\n" + "".join(f"  {entry}\n" for entry in faults))
    done = run("ruleset", "lint", own)
    said = done.out + done.err
    assert done.status != 0
    for line, text in enumerate(faults.values(), 5):
        assert any(text in part for part in said.split("own.yaml:") if part.startswith(f"{line}:")), (text, said)
    with pytest.raises(InputError):
        load_ruleset(own)


def test_a_users_own_names_do_not_break_the_built_in_scenarios(write):
    own = write(
        "own.yaml",
        HEAD
        + """parameters:
  closure_time: {default: 3 m, source: assumed}
  burst_fraction: {disabled: true}
checks:
  closing-surge: {disabled: true}
  long-enough: {for: line, require: length > closure_time, source: assumed}
""",
    )
    ruleset = load_ruleset(own)
    found = by_name(ruleset)
    assert found["valve-closure"].if_given == ruleset.name_of("closure_time") != "closure_time"
    assert found["filling"].limits == ()
    assert "burst_fraction" in found["line-break"].fault.cause
