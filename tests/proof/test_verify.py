"""The verdict, on lines short enough to work out by hand."""

import functools
import json
import math
import pickle
import shlex
import subprocess

import pytest

import avrules
from avrules import proof, simulation
from avrules.proof.verify import WHOLE_LINE, programme_of, running
from avrules.reports.verification.command import quoted_for_windows
from support import ROOT, columns, result_of, run

HILL = [(0, 0), (100, 5), (200, 0)]
# A shelf, a cliff and a long gentle slope: a break at the foot of the cliff draws far more than one at the far end.
CLIFF = [(0, 25), (10, 30, "combination", 25), (20, 29.8), (60, 10), (1500, 8, "drain", 100)]
PUMPED = [(0, 0, "pump"), (300, 20)]
IN_SERVICE = {"diameter": 300, "flow": "10 l/s", "downstream_head": 40, "surge_reaches": 12}


def verified(result, *ids, **options):
    return proof.verify(result, ids, pool=proof.Pool(1), **options)


def only(result, id_):
    (outcome,) = verified(result, id_).scenarios
    return outcome


def programme(result, id_):
    (scenario,) = [each for each in proof.scenarios_of(result) if each.name == id_]
    return programme_of(result, scenario, WHOLE_LINE)


def csv_of(rows, header="chainage,elevation,component,dn"):
    width = header.count(",") + 1
    return "\n".join([header, *(",".join(map(str, (*row, *[""] * (width - len(row))))) for row in rows)]) + "\n"


@functools.cache
def hill():
    return avrules.check(columns(HILL), "awwa_m51", parameters={"diameter": 300, "flow": "50 l/s"}).verify()


def test_a_gravity_main_passes_with_only_a_diameter_and_a_flow():
    found = hill()
    assert found["verdict"] == found.verdict == found.to_dict()["verdict"] == "pass"
    assert found.ok
    assert json.loads(json.dumps(found)) == found.to_dict()
    statuses = {each["id"]: each["status"] for each in found["scenarios"]}
    assert list(statuses.values()) == ["pass"] * 3 + ["not_applicable"] * 2
    assert str(found).startswith("PASS. The design survives 3 scenarios.")
    assert "class-not-checked" in [each["rule"] for each in found["findings"]]
    # Full and at rest, the ends lie under the 5 m of the hill.
    assert found["envelope"]["max_pressure"][0] == pytest.approx(5 * 9806.65, rel=0.03)
    assert min(found["envelope"]["min_pressure"]) == pytest.approx(
        min(each.get("min_pressure", 0) for each in found["scenarios"]), rel=1e-5
    )


def test_every_report_is_written_in_spanish_and_us_units(tmp_path):
    starts = {".png": b"\x89PNG", ".docx": b"PK", ".txt": b"CUMPLE.", ".csv": "\ufeffEscenario;Veredicto".encode()}
    for suffix, start in starts.items():
        hill().write(tmp_path / f"proof{suffix}", lang="es", units="us")
        assert (tmp_path / f"proof{suffix}").read_bytes().startswith(start)
    assert "psi" in (tmp_path / "proof.txt").read_text(encoding="utf-8")
    hill().write(tmp_path / "proof.html")
    assert "PASS. The design survives 3 scenarios." in (tmp_path / "proof.html").read_text(encoding="utf-8")


def test_a_small_valve_fails_a_break_and_is_named():
    outcome = only(result_of(columns(CLIFF, "component", "dn"), as_built=True, diameter=300), "line-break")
    assert outcome.status == "fail"
    assert (outcome.failures[0].rule, outcome.failures[0].valve) == ("simulated-vacuum", "AV-01")
    assert outcome.vacuum.allowed == pytest.approx(5 * 6894.757)  # M51's 5 psi
    assert outcome.vacuum.spare < 0
    assert any(20 < run.trial.at < 1500 and run.failures for run in outcome.runs)  # which is no valley


def test_a_main_bursts_with_its_line_valves_open():
    # Shut, the valve would leave two falls of 3 m, each within M51's 3.5 m. Open, 6 m hang from the sealed top.
    rows = [(0, 6, "isolation_valve"), (50, 3, "isolation_valve"), (100, 0, "isolation_valve")]
    outcome = only(result_of(rows, as_built=True, diameter=300), "line-break")
    assert outcome.status == "fail"
    assert outcome.lowest.pressure < -5.5 * 9806.65


def test_the_command_repeats_the_worst_run(write, tmp_path):
    """Under this code a larger burst sizes larger valves, so the scenario's own hole must not reach the design."""
    (tmp_path / "my job").mkdir()
    profile = write("my job/it's.csv", "km;cota eje;otra\n0,2;0;1\n0,1;5;1\n0;0;1\n")
    project = write(
        "my job/a $job.yaml",
        "parameters: {diameter: 400}\nscenarios: {road: {simulate: burst, at: 0+170.5, set: {burst_fraction: 45 %}}}",
    )
    options = [
        *("--ruleset", "global_omnium", profile, "--project", project, "--set", "altitude=900 m", "--units", "us"),
        *("--catalog", ROOT / "examples" / "made_up_valves.yaml", "--sort", "--decimal", "comma"),
        *("--column", "elevation=cota eje", "--column", "chainage=1", "--unit", "chainage=km", "--unit", "elevation=m"),
    ]
    found = run("verify", *options, "--scenario", "road", "--format", "json", "-o", "proof.txt").json
    (scenario,) = found["scenarios"]
    assert "draining" in found["left_out"]
    assert scenario["command"] in (tmp_path / "proof.txt").read_text(encoding="utf-8")
    again = run(*shlex.split(scenario["command"])[1:], "--format", "json").json
    assert scenario["min_pressure"] < -1000
    keys = ("min_pressure", "min_pressure_chainage", "max_pressure")
    assert [again[key] for key in keys] == [scenario[key] for key in keys]
    designed = [each["dn"] for each in run("check", *options, "--format", "json").json["valves"] if "AV" in each["id"]]
    assert [each["dn"] for each in again["valves"]] == designed


@pytest.mark.parametrize("word", ["my job\\a.csv", "C:\\my job\\", 'diameter=24 "', 'a \\"b', "burst_fraction=100 %"])
def test_words_are_quoted_as_windows_reads_them(word):
    assert quoted_for_windows(word) == subprocess.list2cmdline([word])
    assert quoted_for_windows("R&D.csv") == '"R&D.csv"'


def test_a_project_adds_a_stuck_valve_and_may_waive_what_it_finds(write):
    profile = write("hill.csv", csv_of([(0, 0, "drain", 80), (100, 5, "combination", 80), (200, 0, "drain", 80)]))
    text = "parameters: {diameter: 300}\nscenarios: {stuck: {simulate: drain, stuck_shut: true}}\n"
    options = ("verify", "--ruleset", "awwa_m51", profile, "--scenario", "stuck", "--format", "json", "--project")
    done = run(*options, write("a.yaml", text))
    (scenario,) = done.json["scenarios"]
    assert (done.status, scenario["status"], scenario["runs"], scenario["valve"]) == (1, "fail", 2, "AV-01")
    assert scenario["command"].endswith("--stuck AV-01")
    assert scenario["min_pressure"] < -4.5 * 9806.65  # the whole hill hangs from the shut valve

    done = run(*options, write("b.yaml", text + "waivers: [{rule: simulated-vacuum, reason: Steel.}]\n"))
    assert (done.status, done.json["verdict"]) == (0, "pass")
    assert "The project waives 1 finding." in done.json["summary"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("scenarios: {line-break: {simulate: burst}}", "a.yaml:1: line-break is a scenario of awwa_m51"),
        ("scenarios: {own: {simulate: burst, set: {hole: 3}}}", "a.yaml:1: scenarios.own sets 'hole'"),
        ("title: A", "--scenario: there is no scenario 'own'"),
    ],
)
def test_a_bad_scenario_is_bad_input(write, text, said):
    options = ("--ruleset", "awwa_m51", write("a.csv", csv_of(HILL)), "--project", write("a.yaml", text))
    done = run("verify", *options, "--scenario", "own")
    assert done.status == 2
    assert said in done.err


def test_with_no_diameter_nothing_is_proved(write):
    done = run("verify", "--ruleset", "awwa_m51", write("a.csv", csv_of(HILL)), "-o", "a.svg")
    assert done.status == 1
    assert done.words.startswith("INCOMPLETE.")
    assert "Inputs that are asked for: diameter." in done.words
    assert "`avrules verify`" in run("check", "--ruleset", "awwa_m51", "a.csv").out.strip().splitlines()[-1]


@pytest.mark.parametrize("left_out", [{"flow"}, {"downstream_head"}, {"pressure_class"}, {"flow", "downstream_head"}])
def test_a_trip_that_lacks_inputs_names_them_and_no_others(left_out):
    given = {name: value for name, value in {**IN_SERVICE, "pressure_class": 16}.items() if name not in left_out}
    found = verified(result_of(PUMPED, **given), "pump-trip")
    assert (found.verdict, set(found.needs)) == ("incomplete", left_out)
    assert set(pickle.loads(pickle.dumps(found.scenarios[0].gaps[0])).needs) == left_out


def test_a_booster_asks_for_the_head_of_the_pump_before_it():
    rows = [(0, 0, "pump"), (150, 10, "pump"), (300, 20)]
    assert only(result_of(rows, **IN_SERVICE, pressure_class=16), "pump-trip").needs == ["pump_head"]


def test_a_refusal_that_lacks_nothing_asks_for_nothing():
    rows = [(0, 0, "pump"), (150, 10, "isolation_valve", "closed"), (300, 20)]
    outcome = only(result_of(columns(rows, "component", "state"), **IN_SERVICE, pressure_class=16), "pump-trip")
    assert (outcome.status, outcome.needs) == ("incomplete", [])


def test_water_that_is_delivered_uphill_from_no_source_level_is_pumped():
    rising = [(0, 0), (300, 20)]
    assert programme(result_of(rising, **IN_SERVICE), "pump-trip").applies
    assert not programme(result_of(rising, **IN_SERVICE, upstream_head=45), "pump-trip").applies
    assert not programme(result_of([(0, 0, "reservoir"), (300, 20)], **IN_SERVICE), "pump-trip").applies
    assert not programme(result_of([(0, 50), (300, 20)], **IN_SERVICE), "pump-trip").applies


@pytest.mark.parametrize(
    ("given", "status"),
    [({}, "incomplete"), ({"max_surge": 5}, "fail"), ({"pressure_class": 6}, "fail"), ({"pressure_class": 25}, "pass")],
)
def test_a_limit_that_is_only_assumed_fails_no_design(given, status):
    # 1 m/s stopped at the far end, at 1000 m/s, adds 10 bar.
    rows = columns([(0, 0), (100, 5, "combination", 100), (100, 5, "isolation_valve")], "component", "dn")
    outcome = only(result_of(rows, diameter=300, fill_flow="70.7 l/s", **given), "filling")
    assert (outcome.status, outcome.needs) == (status, ["pressure_class"] if status == "incomplete" else [])


@pytest.mark.parametrize(("waived", "failing"), [([100], [300]), ([100, 300], [])])
def test_a_waiver_at_one_summit_does_not_cover_the_next(write, waived, failing):
    # With no air valve, 9 m and 8 m of water hang from the summits, against M51's 3.5 m.
    rows = [(0, 0, "drain", 100), (100, 9), (200, 0, "drain", 100), (300, 8), (400, 0, "drain", 100)]
    waivers = [{"rule": "simulated-vacuum", "chainage": each, "reason": "Steel."} for each in waived]
    project = write("a.yaml", json.dumps({"parameters": {"diameter": 300}, "waivers": waivers}))
    found = avrules.check(write("a.csv", csv_of(rows)), "awwa_m51", project=project, as_built=True).verify("draining")
    errors = [each for each in found["findings"] if each["severity"] == "error"]
    assert [each["chainage"] for each in errors] == failing
    assert found.verdict == ("fail" if failing else "pass")
    assert all("AV-02, at 0+300.00, which is missing" in each["message"] for each in errors)


def test_a_pass_says_what_it_left_out_and_what_it_took_for_granted(tmp_path):
    rows = columns([(0, 0, "drain"), (100, 5, "combination"), (200, 0, "drain")], "component")
    found = avrules.check(rows, "awwa_m51", parameters={"diameter": 300}, as_built=True).verify("draining")
    assert found["summary"].startswith("PASS IN PART. The design survives draining.")
    assert "1 listed air valve has no dn" in found["summary"]
    found.write(tmp_path / "proof.csv")
    last_row = (tmp_path / "proof.csv").read_text(encoding="utf-8").splitlines()[-1]
    assert last_row.startswith("Verification,pass in part,")
    assert "it leaves out filling, line-break" in last_row


def test_a_vessel_with_no_volume_leaves_the_trip_open():
    rows = [(0, 0, "pump"), (5, 0, "air_vessel"), (300, 20)]
    outcome = only(result_of(rows, **IN_SERVICE, pressure_class=16), "pump-trip")
    assert (outcome.status, outcome.needs) == ("incomplete", ["gas_volume"])


@pytest.mark.parametrize(("pressure_class", "status"), [(6, "fail"), (10, "pass")])
def test_a_closure_is_held_to_the_class(pressure_class, status):
    # 0.2 m/s stopped at once at 1000 m/s adds 2 bar to the 50 m that stand on the valve.
    flow = 0.2 * math.pi * 0.3**2 / 4
    given = {
        "diameter": 300,
        "flow": f"{flow} m3/s",
        "upstream_head": 50,
        "closure_time": "0.1 s",
        "surge_time": "0.02 s",
    }
    given["surge_reaches"] = 30  # that surge_time would end the run before the valve has closed
    outcome = only(result_of([(0, 1), (300, 0)], **given, pressure_class=pressure_class), "valve-closure")
    assert outcome.status == status
    assert outcome.highest.pressure == pytest.approx(50 * 9806.65 + 2e5, rel=0.02)


def test_a_line_that_drains_for_good_after_a_closure_has_settled():
    # The summit is 9 m above the outlet, so once the valve has shut the air that enters there never leaves.
    rows = columns([(0, 20), (200, 5, "isolation_valve", 4), (300, 9), (400, 0)], "component", "closure_time")
    given = {"diameter": 300, "flow": "80 l/s", "upstream_head": 30, "pressure_class": 10, "surge_reaches": 12}
    assert only(result_of(rows, **given), "valve-closure").status == "pass"


def test_each_valve_with_a_closure_time_is_closed():
    rows = [(0, 9), (100, 6, "isolation_valve", 30), (200, 3, "isolation_valve"), (300, 0)]
    profile = columns(rows, "component", "closure_time")
    assert [each.at for each in programme(result_of(profile, diameter=300), "valve-closure").trials] == [100]
    both = result_of(profile, diameter=300, closure_time=60)
    assert [each.at for each in programme(both, "valve-closure").trials] == [100, None]


def test_a_line_drains_and_bursts_as_its_code_says():
    def drains_in_turn(ruleset):
        rows = [(0, 20), (200, 10), (400, 15), (600, 0), (800, 20)]
        return [each.one_at_a_time for each in programme(result_of(rows, ruleset, diameter=600), "draining").trials]

    assert (drains_in_turn("global_omnium"), drains_in_turn("awwa_m51")) == ([True], [False])
    by_valve = result_of(HILL, "global_omnium", diameter=300, burst_method="valve")
    assert not programme(by_valve, "line-break").applies
    assert only(by_valve, "valve-break").needs == ["burst_kv"]


def test_the_time_that_a_drain_takes_to_open_does_not_slow_a_burst():
    result = result_of(HILL, diameter=300, opening_time="1 h")
    assert {each.settings["opening_time"] for each in programme(result, "line-break").trials} == {"none"}
    assert programme(result, "draining").trials[0].settings == {}


def test_what_was_not_tried_is_no_pass():
    assert verified(result_of(HILL, diameter=300), "pump-trip").verdict == "incomplete"
    found = verified(result_of(HILL, ROOT / "examples" / "small_utility.yaml", diameter=300))
    assert found.verdict == "incomplete"
    assert "has no scenarios" in str(found.gaps[0].message)


def test_a_run_that_is_cut_short_or_does_not_converge_is_no_pass(monkeypatch):
    outcome = only(result_of(HILL, diameter=300, time_limit="2 s"), "filling")
    assert (outcome.status, outcome.needs) == ("incomplete", ["time_limit"])

    def diverge(*_, **__):
        raise simulation.NotConverged(avrules.i18n.Message("Writing"))

    monkeypatch.setattr(running, "simulate", diverge)
    assert only(result_of(HILL, diameter=300), "draining").status == "incomplete"


def test_a_guessed_size_or_a_limit_that_is_not_known_is_no_pass():
    ruleset = {
        "format": 1,
        "id": "bare",
        "extends": "base/simulation.yaml",
        "placement": {"top": {"at": "vertex", "when": "is_summit", "place": "combination", "source": "assumed"}},
    }
    outcome = only(result_of(HILL, ruleset, diameter=300, time_limit="5 s"), "draining")
    said = " ".join(str(each.message) for each in outcome.gaps)
    assert outcome.status == "incomplete"
    assert "have no size, so the runs rest on a guess: AV-01" in said
    assert "no allowable vacuum" in said


def test_a_guessed_size_fails_no_design():
    placement = {"top": {"at": "vertex", "when": "is_summit", "place": "combination", "source": "assumed"}}
    limit = {"everywhere": {"safe_vacuum": {"formula": "10[kPa]", "source": "assumed"}}}
    ruleset = {"format": 1, "id": "own", "extends": "base/simulation.yaml", "placement": placement, "quantities": limit}
    outcome = only(result_of(HILL, ruleset, diameter=300, burst_fraction="100 %", unsized_fraction="2 %"), "line-break")
    assert outcome.vacuum.spare < 0
    assert outcome.status == "incomplete"


def test_an_error_of_the_design_does_not_hide_behind_its_runs():
    found = verified(result_of(HILL, diameter=300, upstream_head=3, downstream_head=1), "draining")
    assert (found.scenarios[0].status, found.verdict) == ("pass", "fail")
    assert "crest-blocks-flow" in [each.rule for each in found.design_errors]


def test_a_design_is_the_same_in_another_process():
    rows = [(0, 0), (1500, 9), (3000, 0)]
    for ruleset in ("global_omnium", ROOT / "examples" / "rulesets" / "claremont_nc.yaml"):  # which places line valves
        result = result_of(rows, ruleset, diameter=300)
        result = result.with_valves(result.valve_set.resized(0, 200))
        again = pickle.loads(pickle.dumps(result))
        assert [(v.id, v.chainage, v.dn) for v in again.all_valves] == [
            (v.id, v.chainage, v.dn) for v in result.all_valves
        ]


def test_an_exception_from_the_progress_cancels():
    def cancel(task, share):
        if share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        verified(result_of(HILL, diameter=300), progress=cancel)
