import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules import InputError
from profiles import EQUIPMENT, profiles
from support import ROOT, RULESETS, SUMMIT, THESIS, columns, design, run

ARGUMENTS = [
    "explain",
    "--ruleset",
    "global_omnium",
    THESIS,
    "--set",
    "diameter=1300",
    "--set",
    "drain_method=drain_velocity",
]


def test_a_valve_has_its_rule_line_clause_facts_and_arithmetic():
    done = run(*ARGUMENTS, "--valve", "av-2")
    line = int(re.search(r"placed by high-point global_omnium.yaml:(\d+) Grisales \(c. 2021\), 4.1.1", done.words)[1])
    assert (ROOT / "rulesets" / "global_omnium.yaml").read_text(encoding="utf-8").splitlines()[
        line - 1
    ] == "  high-point:"
    for said in (
        "AV-02 combination air valve at 0+334.40, level 55.52 m",
        "is_summit: slope goes from +0.91 % to -7.29 %",
        "drain_inflow = sum(drains_below.flow) = 1357.2 m3/h + 1357.2 m3/h + 1357.2 m3/h = 4071.5 m3/h",
        "drain_velocity = 3 m/s default, Grisales (c. 2021), 4.2.2.1",
        "diameter = 1300 mm --set",
        "release: not known without flow, working_pressure",
    ):
        assert said in done.words
    assert max(map(len, done.out.splitlines())) <= 100


def test_a_drain_shows_its_table_and_the_closed_form_of_its_kv():
    words = run(*ARGUMENTS, "--valve", "DR-02").words
    assert "drain_size(1300 mm) = 400 Grisales (c. 2021), table 10" in words
    assert "solved from flow = kv * 1[m3/h] * sqrt(head / 10[m])" in words


def test_without_a_valve_every_valve_is_explained_in_brief():
    done = run(*ARGUMENTS)
    assert len(re.findall(r"^(?:AV|DR)-\d\d  ", done.out, re.MULTILINE)) == 14
    assert "Calculation" not in done.out
    assert re.search(r"DR-05 .* given listed at .*thesis.csv:10", done.words)


def test_an_unknown_valve_is_refused_with_those_that_exist():
    done = run(*ARGUMENTS, "--valve", "AV-31")
    assert (done.status, "AV-01 to AV-08 and DR-01 to DR-06" in done.err) == (2, True)


def test_the_json_form_is_versioned_and_has_the_hashes_and_the_same_numbers_as_check():
    found = run(*ARGUMENTS, "--valve", "AV-02", "--format", "json").json
    (valve,) = found["valves"]
    assert (found["format"], len(found["ruleset"]["sha256"]), len(found["profile"]["sha256"])) == (1, 64, 64)
    worked = {line["name"]: line.get("value") for line in valve["calculation"]}
    assert {name: worked[name] for name in valve["values"]} == pytest.approx(valve["values"])
    assert valve["placed_by"][0]["rule"] == "high-point"


@pytest.mark.parametrize(
    ("rows", "at", "said"),
    [
        ([(0, 0), (100, 5), (110, 4.9), (200, 9)], 100, "its relief of 0.1 m does not exceed the tolerance of 0.15 m"),
        (
            [(0, 0), (100, 5.6), (200, 10)],
            100,
            "0.6 m off the grade from 0+000.00 to 0+200.00, within the grade_tolerance of 1 m",
        ),
        (
            [(0, 0), (300, 15), (600, 27.3)],
            300,
            "slope_in - slope_out >= min_grade_change * grade_change_share: 5 % - 4.1 % >= 1 % * 1, false",
        ),
        (
            [(0, 22), (160, 30), (200, 30.5), (300, 10)],
            160,
            "AV-01 at 0+200.00 is 40 m away on the same slope, within the separation of 50 m",
        ),
        ([(0, 0), (100, 5), (150, 5), (300, 0)], 100, "ties with another"),
        ([(0, 0), (100, 5, "none"), (200, 0)], 100, "the profile forbids a valve here"),
        ([(0, 0), (300, 10, "reservoir"), (600, 0)], 300, "A reservoir is open to the air"),
        ([(0, 0), (500, 10)], 250, "is 500 m, within the spacing of 600 m"),
        ([(0, 0), (1400, 28)], 700, "its nearest spots are 0+466.67, 0+933.33"),
    ],
)
def test_why_there_is_no_valve_here(rows, at, said):
    words = " ".join(design(rows, "cna_mexico" if "ties" in said else "awwa_m51").explain(at=at).split())
    assert "There is no valve at" in words
    assert said in words


def test_at_names_every_rule_and_takes_a_station():
    found = run(*ARGUMENTS, "--at", "0+334.4", "--format", "json").json
    outcomes = {each["rule"]: each["outcome"] for each in found["at"]["rules"]}
    assert [valve["id"] for valve in found["valves"]] == ["AV-02"]
    assert (outcomes["high-point"], outcomes["low-point"], outcomes["pump-outlet"]) == ("placed", "not_met", "not_met")
    assert run(*ARGUMENTS, "--at", "12+50").status == 2
    assert run(*ARGUMENTS, "--at", "12+50", "--units", "us", "--format", "json").json["at"][
        "chainage"
    ] == pytest.approx(381)


def test_a_chainage_off_the_profile_is_refused():
    with pytest.raises(InputError, match="from 0 m to 1200 m"):
        design(SUMMIT).explain(at=1300)


@pytest.mark.parametrize("ruleset", RULESETS)
@settings(max_examples=settings().max_examples // 3)
@given(profiles([*EQUIPMENT, "none", "drain", "combination"], most=6), st.booleans(), st.data())
def test_any_valve_and_any_spot_can_be_explained(ruleset, rows, as_built, data):
    full = {
        "diameter": 400,
        "flow": 90,
        "upstream_head": 200,
        "pump_head": 20,
        "outlet_pressure": 30,
        "pressure_class": 25,
    }
    given = {
        name: full[name] for name in data.draw(st.sampled_from([full, [], ["diameter"], ["flow", "upstream_head"]]))
    }
    found = design(columns(rows, "component", "state"), ruleset, as_built=as_built, **given)
    style = data.draw(st.sampled_from([{}, {"units": "us", "lang": "es"}]))
    at = data.draw(st.sampled_from([row[0] for row in rows]) | st.floats(0, rows[-1][0]))
    texts = [str(found), found.explain(**style), found.explain(at=at, **style)]
    texts += [found.explain(data.draw(st.sampled_from(found.valves)).id, **style)] if found.valves else []
    for text in texts:
        assert not re.search(r"\b(nan|inf|None)\b|\{\w+\}", text)
        assert max(map(len, text.splitlines())) <= 100


def test_a_table_inside_a_formula_shows_its_value_and_its_source():
    words = " ".join(design(SUMMIT, diameter="24 in").explain("AV-01").split())
    assert "0.0472 scfm * 110 * sqrt(" in words
    assert 'chezy_of("ductile_iron") = 110 Grisales (c. 2021), eq. 25' in words
