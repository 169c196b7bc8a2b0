"""What a run says of the checks that it lacks, of the code's own operation, and of what is left."""

import pytest

from avrules.simulation import Plan, simulate
from support import columns, findings, result_of, run

SHUT = "isolation_valve"
TOP = [(0, 12, SHUT), (0, 12, "air_vacuum", 50)]
HELD_BACK = [(100, 4, "air_vacuum", 50), (100, 4, "check_valve"), (200, 12, "air_vacuum", 50), (200, 12, SHUT)]
TWO_VALLEYS = [(0, 20, SHUT), (200, 4), (400, 12), (600, 0, SHUT)]
SUMMIT = "chainage,elevation,component\n0,0,pump\n1000,50,\n2000,0,\n2500,10,reservoir\n"
NO_LIMIT = """
format: 1
id: no_limit
extends: base/simulation.yaml
placement:
  low-point: {at: vertex, when: is_valley, place: drain, source: assumed, reason: A test.}
"""


def ran(rows, plan="drain", ruleset="awwa_m51", **options):
    options = {"diameter": 300, "as_built": True, **options}
    return simulate(result_of(columns(rows, "component", "dn", "state"), ruleset, **options), plan)


def test_a_vacuum_with_no_limit_is_said_in_each_report_and_boiling_is_an_error(write, tmp_path):
    files = write("no_limit.yaml", NO_LIMIT), write("summit.csv", SUMMIT)
    outputs = "-o", "run.txt", "-o", "run.html", "--format", "json"
    done = run("simulate", "drain", "--ruleset", *files, "--set", "diameter=600", *outputs)
    severities = {each["rule"]: each["severity"] for each in done.json["findings"]}
    assert (done.status, severities["vacuum-not-checked"], severities["vapour-pressure"]) == (1, "warning", "error")
    assert done.json["checks_not_applied"] == ["simulated-vacuum", "simulated-pressure"]
    assert [(each["parameter"], each["checks"]) for each in done.json["needs"]] == [
        ("pressure_class", ["simulated-pressure"])
    ]
    for name in ("run.txt", "run.html"):
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert "Give pressure_class to check simulated-pressure" in text
        assert "no value to check simulated-vacuum with" in text


def test_a_check_of_a_users_own_names_the_input_that_it_lacks(write):
    rules = """
        format: 1
        id: hurried
        extends: awwa_m51
        parameters:
          shift: {unit: h, source: assumed, reason: A test.}
        checks:
          in-one-shift: {for: simulation, require: duration <= shift, message: Slow., source: assumed, reason: A test.}
        """
    found = ran([*TOP, (100, 4, "drain"), (100, 4, SHUT)], ruleset=write("hurried.yaml", rules), pressure_class=10)
    assert [(each.parameter.name, each.checks) for each in found.needs] == [("shift", ["in-one-shift"])]


def test_a_line_that_does_not_fill_has_no_filling_time(write):
    line = write("line.csv", "chainage,elevation,component\n0,0,pump\n100,20,\n200,0,\n300,20,reservoir\n")
    settings = "--set", "diameter=300", "--set", "fill_head=22", "--set", "fill_kv=50"
    command = "simulate", "fill", "--ruleset", "awwa_m51", line, "--as-built", *settings
    assert "Time none: the line does not fill" in run(*command).words
    found = run(*command, "--format", "json").json
    assert (found["is_filled"], found.get("fill_time")) == (False, None)


@pytest.mark.parametrize(("dn", "is_late"), [(25, True), (100, False)])
def test_a_draining_is_held_to_the_time_of_the_code(dn, is_late):
    # 2 V / (Cd a sqrt(2 g h)), for 283 m3 under 8 m, is 43 h through DN25 and 2.7 h through DN100.
    found = ran([*TOP, (1000, 4, "drain", dn), (1000, 4, SHUT)], ruleset="cna_mexico", diameter=600)
    assert bool(findings(found, "draining-too-slow")) == is_late


@pytest.mark.parametrize(
    ("ruleset", "plan", "count"),
    [
        ("global_omnium", Plan("drain"), 1),
        ("global_omnium", Plan("drain", one_at_a_time=True), 0),
        ("global_omnium", Plan("drain", burst=200), 0),
        ("awwa_m51", Plan("drain"), 0),
    ],
)
def test_a_run_says_when_it_opens_together_the_drains_that_were_sized_alone(ruleset, plan, count):
    assert len(findings(ran(TWO_VALLEYS, plan, ruleset, as_built=False), "drains-opened-together")) == count


def test_a_burst_asks_for_no_drain():
    found = ran(TWO_VALLEYS, Plan("drain", burst=600), as_built=False)
    assert [each.chainage for each in found.remnants] == [200]
    assert findings(found, "water-left") == []


@pytest.mark.parametrize(
    ("rows", "remedy"),
    [
        ([*TOP, (100, 4), (200, 12, "air_vacuum", 50), (200, 12, SHUT)], "Add one there"),
        ([*TOP, (50, 8, "drain", 50), (100, 4, SHUT)], "Add one there"),
        ([*TOP, (100, 4, "drain", 50, "closed"), (100, 4, SHUT)], "Open it"),
        ([(0, 0, "pump"), (0, 0, "drain", 50), *HELD_BACK], "A check valve holds it back"),
        ([(0, 12, SHUT), (100, 4, "drain", 50), (100, 4, SHUT)], "Admit air"),
        ([(0, 12, SHUT), (100, 6, "air_vacuum", 50), (200, 0, "drain", 50), (200, 0, SHUT)], "Admit air"),
    ],
)
def test_water_that_is_left_gets_the_remedy_for_what_holds_it(rows, remedy):
    (finding,) = findings(ran(rows, bubble_rate=0), "water-left")
    assert remedy in str(finding.message)


@pytest.mark.parametrize(
    ("summit", "remedy"),
    [((), "No valve vents it"), (("vacuum_breaker", 50), "only admits air"), (("air_vacuum", 50, "closed"), "is shut")],
)
def test_air_that_is_left_gets_the_remedy_for_what_holds_it(summit, remedy):
    rows = [(0, 0, "pump"), (200, 10, *summit), (400, 0), (700, 30, "air_vacuum", 50), (700, 30, SHUT)]
    (finding,) = findings(ran(rows, "fill"), "air-left")
    assert remedy in str(finding.message)
