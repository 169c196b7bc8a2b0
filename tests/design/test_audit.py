"""--as-built, waivers and compare."""

import pytest

from support import SUMMIT, THESIS, columns, design, findings, run


def audit(rows, ruleset="awwa_m51", **parameters):
    return design(columns(rows, "component", "dn", "count"), ruleset, as_built=True, **parameters)


def errors(found):
    return [(each.rule, each.chainage) for each in found.findings if each.severity == "error"]


def summit(*valve):
    return [(0, 12), (500, 22, *valve), (1000, 2)]


def test_a_missing_valve_is_an_error_and_is_sized():
    found = audit(summit(), diameter="24 in")
    assert [(v.status, v.dn) for v in found.valves] == [("missing", 150)]
    assert errors(found) == [("missing-valve", 500)]
    assert not found.ok


@pytest.mark.parametrize(
    ("valve", "wrong"),
    [
        (("combination", 150), None),
        (("non_slam", 200), None),
        (("combination",), None),
        (("combination", 100, 2), None),  # 2 x 1,954 scfm against 2,930
        (("combination", 100), "too-small"),
        (("combination", 65), "too-small"),
        (("air_vacuum", 150), "wrong-kind"),
        (("manual_vent",), "wrong-kind"),
    ],
)
def test_a_listed_valve_must_be_of_the_right_kind_and_size(valve, wrong):
    assert errors(audit(summit(*valve), diameter="24 in")) == [(wrong, 500)] * bool(wrong)


def test_a_size_that_the_catalogue_cannot_judge_is_a_warning():
    found = audit(summit("combination", 125), diameter="24 in")
    assert found.ok
    assert findings(found, "not-in-catalog")


def test_a_drain_below_the_codes_size_is_too_small():
    assert errors(audit([(0, 20), (300, 10, "drain", 100), (600, 20)], "global_omnium", diameter=800)) == [
        ("too-small", 300)
    ]


def test_a_valve_below_the_codes_least_size_or_number_is_too_small():
    rows = [(0, 12), (500, 22, "combination", 25), (1000, 2)]
    assert errors(audit(rows, "es_irrigation", diameter=160)) == [("too-small", 500)]


@pytest.mark.parametrize(
    ("chainage", "level", "wrong"),
    [(480, 21.85, None), (479, 21.9, "missing-valve"), (490, 21.8, "off-summit")],
)
def test_a_listed_valve_serves_within_the_match_distance_and_the_tolerance(chainage, level, wrong):
    found = audit([(0, 12), (chainage, level, "combination"), (500, 22), (1000, 2)])
    assert errors(found) == [(wrong, 500)] * bool(wrong)


def test_a_valve_beyond_a_closed_isolation_valve_does_not_serve():
    rows = [(0, 12), (490, 21.95, "combination"), (495, 21.97, "isolation_valve"), (500, 22), (1000, 2)]
    assert ("missing-valve", 500) in errors(audit(rows))


def test_a_spacing_rule_asks_only_that_no_gap_is_too_long():
    def rise(*chainages):
        return audit([(0, 0), *((x, x / 50, "air_release") for x in chainages), (1400, 28)])

    assert rise(300, 850).findings == ()
    assert [v.rules for v in rise(300, 850).valves] == [("long-ascent",)] * 2
    assert errors(rise(300, 950)) == [("missing-valve", 625)]


def test_a_valve_that_no_rule_asks_for_is_a_note():
    found = audit([(0, 0), (100, 2, "drain"), (400, 8)])
    assert [(each.rule, each.severity) for each in found.findings] == [("not-required", "note")]


PROFILE = "chainage,elevation\n" + "".join(f"{x},{z}\n" for x, z in SUMMIT)


def waived(write, waivers, *more):
    project = write("p.yaml", "format: 1\nwaivers:\n" + "".join(f"  - {{{each}}}\n" for each in waivers))
    return run("check", "--ruleset", "awwa_m51", write("in.csv", PROFILE), "--as-built", "--project", project, *more)


def test_waivers_take_findings_by_rule_and_chainage_and_show_their_reasons(write):
    waivers = [
        "rule: high-point, chainage: 0+500, reason: A standpipe is planned",
        "rule: low-point, reason: Pumped out",
    ]
    done = waived(write, waivers, "--format", "json")
    assert (done.status, done.json["findings"]) == (0, [])
    assert [(each["chainage"], each["reason"]) for each in done.json["waived"]] == [
        (200, "Pumped out"),
        (500, "A standpipe is planned"),
        (1000, "Pumped out"),
    ]
    assert "Waived: A standpipe is planned" in waived(write, waivers).words


def test_a_stale_waiver_is_a_warning(write):
    done = waived(write, ["rule: missing-valve, chainage: 700 m, reason: Gone"], "--format", "json")
    (stale,) = [each for each in done.json["findings"] if each["rule"] == "stale-waiver"]
    assert (done.status, stale["severity"]) == (1, "warning")
    assert "p.yaml:3" in stale["message"]


def test_a_waiver_needs_a_reason(write):
    assert "p.yaml:3: waivers has no `reason`" in waived(write, ["rule: high-point"]).err


def test_compare_says_which_valves_differ_in_place_kind_or_size_and_why():
    arguments = ["compare", THESIS, "--set", "diameter=1300", "--set", "drain_method=drain_velocity"]
    arguments += ["--ruleset", "global_omnium", "--ruleset", "awwa_m51", "--ruleset", "cna_mexico"]
    found = run(*arguments, "--format", "json").json
    spots = {(each["chainage"], each["side"]): each for each in found["spots"]}
    assert "place" in spots[1231, None]["differences"]
    assert [valve and valve["rules"] for valve in spots[1231, None]["valves"]] == [["flatter-ascent"]] * 2 + [None]
    assert [valve["kind"] for valve in spots[795, "upstream"]["valves"]] == ["air_vacuum", "combination", "combination"]
    assert spots[410, None]["differences"] == ["size"]
    assert [each["totals"]["valves"] for each in found["rulesets"]] == [14, 14, 13]
    text = run(*arguments)
    assert "1+231.00 global_omnium: flatter-ascent" in text.words
    assert max(map(len, text.out.splitlines())) <= 100
    assert len(run(*arguments, "--format", "csv").out.splitlines()) == 15


def test_a_ruleset_agrees_with_itself():
    found = run("compare", THESIS, "--ruleset", "awwa_m51", "--ruleset", "awwa_m51", "--format", "json").json
    assert found["tally"] == {"agree": 14, "size": 0, "kind": 0, "place": 0}


def test_compare_refuses_one_ruleset_and_a_parameter_that_none_has():
    assert "two rulesets" in run("compare", THESIS, "--ruleset", "awwa_m51").err
    assert (
        "Did you mean diameter"
        in run("compare", THESIS, "--ruleset", "awwa_m51", "--ruleset", "cna_mexico", "--set", "diametr=1").err
    )


@pytest.mark.parametrize(
    "pair", [[("air_release",), ("air_vacuum", 150)], [("combination", 100), ("combination", 100)]]
)
def test_valves_listed_at_one_spot_work_together(pair):
    found = audit([(0, 12), *((500, 22, *valve) for valve in pair), (1000, 2)], diameter="24 in")
    assert (found.ok, [v.rules for v in found.valves]) == (True, [("high-point",)] * 2)


def test_valves_that_do_nothing_do_not_pass_in_silence():
    shut = design(columns([(0, 0), (300, 30, "combination", "closed"), (600, 0)], "component", "state"), as_built=True)
    assert errors(shut) == [("valve-closed", 300)]
    manual = audit([(0, 0), (500, 5, "manual_vent"), (1000, 10)])
    assert [(each.rule, each.severity) for each in manual.findings] == [("wrong-kind", "note")]


def test_a_waiver_for_a_simulation_is_not_stale_in_a_check(write):
    done = waived(write, ["rule: water-left, reason: Pumped out"], "--format", "json")
    assert {each["rule"] for each in done.json["findings"]} == {"missing-valve"}
