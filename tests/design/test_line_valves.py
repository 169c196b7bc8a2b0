"""Isolation valves that rules place: the rest of the design takes them as it does listed ones."""

import pytest

from avrules.core import InputError
from avrules.explain import Explainer, explain_site
from avrules.i18n import Style
from rules import ASSUMED, ruleset
from support import columns, design, findings, layout, result_of, run

IV = "isolation_valve"
RISE = [(0, 0), (3000, 30)]
HILLS = [(0, 10), (700, 40), (1500, 5), (2400, 30), (3000, 20)]
EVERY_KM = {"line-valves": {"at": "line", "every": "1000[m]", "place": IV}}
SPACED = ruleset(placement=EVERY_KM)
SPACED_AWWA = ruleset(placement=EVERY_KM, extends="awwa_m51")
AWWA_YAML = "format: 1\nid: t\nextends: awwa_m51\nplacement:\n  line-valves: " + str(EVERY_KM["line-valves"] | ASSUMED)
HILLS_CSV = "chainage,elevation\n" + "\n".join(f"{x},{z}" for x, z in HILLS)


def places(result):
    return [(valve.id, round(valve.chainage, 2), valve.status) for valve in result.line_valves]


@pytest.mark.parametrize(
    ("component", "expected"),
    [
        (IV, [("IV-01", 600, "given"), ("IV-02", 1400, "proposed"), ("IV-03", 2200, "proposed")]),
        ("pump", [("IV-01", 1400, "proposed"), ("IV-02", 2200, "proposed")]),
        ("reservoir", [("IV-01", 1400, "proposed"), ("IV-02", 2200, "proposed")]),
        ("flow_meter", [("IV-01", 1000, "proposed"), ("IV-02", 2000, "proposed")]),
    ],
)
def test_what_shuts_the_line_already_counts_in_the_spacing(component, expected):
    check = {"apart": {"for": "valved_stretch", "require": "length <= 1000[m]"}}
    result = result_of([(0, 0), (600, 6, component), (3000, 30)], ruleset(placement=EVERY_KM, checks=check))
    assert places(result) == expected
    assert len(result.profile.chainage) == 3
    assert not findings(result, "apart")


def test_an_open_valve_bounds_a_valved_stretch():
    rules = ruleset(checks={"apart": {"for": "valved_stretch", "require": "length <= 1000[m]"}})
    rows = columns([(0, 0), (900, 9, IV, "open"), (1800, 18, IV, "open"), (3000, 30)], "component", "state")
    result = result_of(rows, rules)
    assert [each.chainage for each in findings(result, "apart")] == [1800]
    assert not result.line_valves
    assert not result.bill


def test_the_design_and_its_draining_are_those_of_the_line_with_the_valves_listed():
    by_hand = sorted([*HILLS, (1000, 26.875, IV), (2000, 5 + 25 * 5 / 9, IV)])
    placed, listed = design(HILLS, SPACED_AWWA, diameter=400), design(by_hand, diameter=400)
    for key in ("valves", "sections"):
        assert placed.to_dict()[key] == listed.to_dict()[key]
    assert len(placed.to_dict()["sections"]) == 3
    drained = [each.simulate("drain") for each in (placed, listed)]
    assert drained[0]["min_pressure"] == pytest.approx(drained[1]["min_pressure"])


@pytest.mark.parametrize(
    ("pipe", "dn"),
    [({"diameter": 305.6}, 300), ({"diameter": "72 in"}, 1800), ({"diameter": 90, "nominal_diameter": 110}, 100)],
)
def test_they_are_billed_at_the_size_of_the_pipe(pipe, dn):
    (item,) = result_of(RISE, SPACED, **pipe).bill
    assert (item.kind, item.dn, item.count) == (IV, dn, 2)


def test_a_saved_profile_reads_back_as_the_same_design(write):
    options = ("--ruleset", write("t.yaml", AWWA_YAML), "--set", "diameter=400", "--format", "json")
    first = run("check", write("line.csv", HILLS_CSV), *options, "--save-profile", "saved.csv").json
    again = run("check", "saved.csv", *options, "--as-built").json
    for key in ("valves", "line_valves"):
        kept = [[(v["id"], v["kind"], v["side"], v["dn"], v["rules"]) for v in each[key]] for each in (first, again)]
        assert kept[0] == kept[1]
        assert {valve["status"] for valve in again[key]} == {"given"}
    assert not [each for each in again["findings"] if each["severity"] == "error"]


def test_a_missing_one_is_an_error_that_can_be_waived_and_it_ends_no_section(write):
    result = result_of(RISE, SPACED, as_built=True)
    assert [(each.valve, each.severity) for each in findings(result, "missing-valve")] == [
        ("IV-01", "error"),
        ("IV-02", "error"),
    ]
    assert len(result.shape.sections) == 2
    rules = write("t.yaml", AWWA_YAML.replace("extends: awwa_m51\n", ""))
    project = write("p.yaml", "format: 1\nwaivers: [{rule: line-valves, reason: Agreed.}]")
    line = write("line.csv", HILLS_CSV)
    done = run("check", line, "--ruleset", rules, "--as-built", "--project", project, "--save-profile", "saved.csv")
    assert done.status == 0
    assert run("check", "saved.csv", "--ruleset", rules, "--as-built").status == 1


def test_at_a_feature_it_leaves_the_feature_to_the_other_rules():
    at_crossing = {"at": "vertex", "when": 'component == "crossing"'}
    rules = ruleset(
        features={"crossing": {}},
        placement={
            "shut": {**at_crossing, "place": IV, "apart": "300[m]"},
            "flush": {**at_crossing, "place": "drain"},
            **EVERY_KM,
        },
    )
    rows = [(0, 0), (200, 2, "crossing"), (400, 4, "crossing"), (1190, 11.9, IV), (1200, 12, "crossing"), (2000, 20)]
    result = result_of(rows, rules)
    assert places(result) == [("IV-01", 200, "proposed"), ("IV-02", 1190, "given")]
    assert result.line_valves[1].rules == ("shut", "line-valves")
    assert [place[0] for place in layout(result)] == [200, 400, 1200]
    assert explain_site(Explainer(result, Style()), 400).verdicts[0].outcome == "absorbed"


@pytest.mark.parametrize("listed", [[], [(1000, 0, IV), (2000, 0, IV)]])
@pytest.mark.parametrize("across", [False, True])
def test_the_spacing_of_air_valves_counts_past_them(listed, across):
    air = {"at": "run", "when": "length > 1600[m]", "every": "1600[m]", "across": across, "place": "combination"}
    result = result_of([(0, 0), *listed, (3000, 0)], ruleset(placement={"air": air, **EVERY_KM}))
    assert layout(result) == [(1500, "combination")]


def test_none_forbids_one():
    result = result_of([(0, 0), (1000, 10, "none"), (3000, 30)], SPACED)
    assert places(result) == [("IV-01", 2000, "proposed")]
    assert [each.chainage for each in findings(result, "forbidden-valve")] == [1000]


def test_the_columns_of_the_profile_stay_with_their_rows():
    rows = columns([(0, 0, 600), (1500, 15, 300), (3000, 30)], "diameter")
    assert [valve.dn for valve in result_of(rows, SPACED).line_valves] == [600, 300]


def test_explain_gives_the_gap_that_one_splits():
    explainer = Explainer(result_of(RISE, SPACED, diameter=400), Style())
    explanation = explainer.explain(explainer.find("iv-2"))
    assert explanation.valve.chainage == 2000
    assert "so it is split into 3 equal parts of 1000 m" in explanation.reasons[0].facts[-1].replace(",", "")
    assert explanation.lines[0].result == "400"
    assert explain_site(explainer, 2000).here == (1,)
    assert explain_site(explainer, 1500).verdicts[0].outcome == "elsewhere"


def test_a_spacing_of_a_few_centimetres_is_refused():
    with pytest.raises(InputError, match=r"placement\.close has a spacing so small"):
        result_of(RISE, ruleset(placement={"close": {"at": "line", "every": "0.1[m]", "place": IV}}))


def test_an_isolation_valve_has_the_quantities_of_its_vertex_that_are_not_hidden():
    of_vertex = {
        "cover": {"formula": "25[m] - elevation", "unit": "m"},
        "chamber": {"formula": '"deep" if cover > 10[m] else "shallow"'},
        "spare": {"formula": "2 * cover", "unit": "m", "hidden": True},
    }
    result = result_of(RISE, ruleset(placement=EVERY_KM, quantities={"vertex": of_vertex}))
    assert [valve.values for valve in result.line_valves] == [{"cover": 15}, {"cover": 5}]
    assert [valve.texts for valve in result.line_valves] == [{"chamber": "deep"}, {"chamber": "shallow"}]


@pytest.mark.parametrize("code", ["awwa_m51", "cna_mexico", "es_irrigation", "global_omnium"])
def test_a_built_in_code_gives_an_isolation_valve_no_quantities(code):
    result = result_of(RISE, ruleset(placement=EVERY_KM, extends=code), diameter=600)
    assert [(valve.values, valve.texts) for valve in result.line_valves] == [({}, {})] * 2
