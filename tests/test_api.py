"""The Python API gives what the commands give, from any form of its inputs."""

import io
import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import xlsxwriter

import avrules
from support import RULESETS, THESIS, columns, run

ROWS = [(0, 24), (200, 16), (500, 22), (700, 14)]
LINE = {"chainage": [0, 200, 500, 700], "elevation": [24, 16, 22, 14]}
VALLEY_AND_SUMMIT = [("drain", 200), ("combination", 500)]
CSV = "chainage,elevation\n" + "".join(f"{x},{z}\n" for x, z in ROWS)
LANDXML = (
    '<?xml version="1.0"?><LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2">'
    '<Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="Main"><Profile><ProfAlign name="Pipe">'
    + "".join(f"<PVI>{x} {z}</PVI>" for x, z in ROWS)
    + "</ProfAlign></Profile></Alignment></Alignments></LandXML>"
)
BORE = {"diameter": "400 mm"}


def placed(design):
    return [(valve.kind, valve.chainage) for valve in design.valves]


def workbook():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([("chainage", "elevation"), *ROWS]):
            sheet.write_row(at, 0, row)
    return file.getvalue()


class FrameWithoutKeys:
    """What a polars DataFrame offers. One of pandas acts as a mapping."""

    columns = tuple(LINE)

    def __getitem__(self, header):
        return np.array(LINE[header])


def test_a_loaded_ruleset_serves_line_after_line():
    rules = avrules.load_ruleset("awwa_m51")
    first = avrules.check(THESIS, rules, parameters={"diameter": 900}).to_dict()
    assert placed(avrules.check(LINE, rules, parameters=BORE)) == VALLEY_AND_SUMMIT
    assert avrules.check(THESIS, rules, parameters={"diameter": 900}).to_dict() == first
    assert first["ruleset"] == {"id": "awwa_m51", "sha256": rules.sha256}


def test_a_ruleset_from_a_mapping_or_a_path(write):
    ours = {"format": 1, "id": "ours", "extends": "awwa_m51", "placement": {"low-point": {"disabled": True}}}
    for source in (ours, Path(write("ours.yaml", json.dumps(ours)))):
        rules = avrules.load_ruleset(source)
        assert (rules.id, placed(avrules.check(LINE, rules))) == ("ours", [("combination", 500)])


def test_a_pickled_ruleset_gives_the_same_design_in_another_process():
    script = (
        "import avrules, pickle, sys\n"
        "cases = pickle.load(sys.stdin.buffer)\n"
        "designs = [avrules.check(sys.argv[1], rules, parameters=given) for rules, given in cases]\n"
        "pickle.dump([(each.to_dict(), each.explain('AV-02')) for each in designs], sys.stdout.buffer)"
    )
    cases = [(avrules.load_ruleset(name), given) for name in RULESETS for given in ({}, {"diameter": 1300})]
    done = subprocess.run([sys.executable, "-c", script, THESIS], input=pickle.dumps(cases), capture_output=True)
    assert done.stderr == b""
    here = [avrules.check(THESIS, rules, parameters=given) for rules, given in cases]
    assert pickle.loads(done.stdout) == [(each.to_dict(), each.explain("AV-02")) for each in here]


@pytest.mark.parametrize(
    "make",
    [
        lambda: io.StringIO(CSV),
        lambda: io.BytesIO(CSV.encode("utf-16")),
        lambda: io.StringIO(LANDXML),
        lambda: io.BytesIO(workbook()),
        FrameWithoutKeys,
    ],
    ids=["text", "utf-16", "landxml", "workbook", "frame"],
)
def test_a_profile_need_not_be_a_path(make):
    assert placed(avrules.check(make(), "awwa_m51")) == VALLEY_AND_SUMMIT


def test_an_open_file_is_named_in_errors_and_never_overwritten(write):
    with Path(write("bad.csv", CSV + "900,x\n950,3\n")).open() as file, pytest.raises(avrules.InputError) as raised:
        avrules.check(file, "awwa_m51")
    assert (raised.value.file, raised.value.line) == ("bad.csv", 6)
    with Path(write("line.csv", CSV)).open("rb") as file:
        design = avrules.check(file, "awwa_m51")
        assert not file.closed
    with pytest.raises(avrules.InputError, match="an input"):
        design.write("line.csv")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: avrules.check(CSV.encode(), "awwa_m51"), "a profile cannot be of type bytes"),
        (lambda: avrules.check(LINE, None), "a ruleset cannot be of type NoneType"),
        (lambda: avrules.compare(LINE, "awwa_m51"), "two rulesets or more"),
        (lambda: avrules.compare(LINE, ["awwa_m51"]), "two rulesets or more"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused(call, words):
    with pytest.raises(avrules.InputError, match=words):
        call()


@pytest.mark.parametrize(
    ("operation", "keywords", "flags"),
    [
        ("drain", {"burst": 350}, "--burst 350"),
        ("drain", {"section": "0+100", "one_at_a_time": True, "lang": "es"}, "--section 100 --one-at-a-time --lang es"),
        ("fill", {"filled_to": np.int64(250), "stuck_shut": True}, "--filled-to 250 --stuck-shut"),
    ],
)
def test_each_option_of_simulate_is_a_keyword(write, operation, keywords, flags):
    profile = write("line.csv", CSV)
    found = avrules.check(profile, "awwa_m51", parameters=BORE).simulate(operation, output="api.csv", **keywords)
    command = f"simulate {operation} {profile} --ruleset awwa_m51 --set diameter=400mm --format json -o cli.csv {flags}"
    assert found == run(*command.split()).json
    assert Path("api.csv").read_bytes() == Path("cli.csv").read_bytes()


@pytest.mark.parametrize(
    ("operation", "keywords", "words"),
    [
        ("empty", {}, "the operation cannot be 'empty'"),
        ("drain", {"brust": 350}, "(?s)no option 'brust'.*burst"),
        ("drain", {"burst": True}, "burst cannot be True"),
        ("drain", {"burst": float("nan")}, "burst cannot be nan"),
        ("drain", {"burst": "far"}, "the chainage"),
        ("drain", {"burst": 9000}, "not on the line"),
        ("drain", {"stuck_shut": "no"}, "stuck_shut cannot be 'no'"),
        ("drain", {"output": "run.odt"}, "End the name in"),
        ("drain", {"filled_to": 100}, "for filling"),
        ("fill", {"burst": 350}, "for draining"),
    ],
)
def test_simulate_refuses_a_bad_keyword_or_value(operation, keywords, words):
    with pytest.raises(avrules.InputError, match=words):
        avrules.check(LINE, "awwa_m51", parameters=BORE).simulate(operation, **keywords)


def test_compare_gives_what_the_command_prints(write):
    with THESIS.open("rb") as file:
        comparison = avrules.compare(file, [avrules.load_ruleset("awwa_m51"), "cna_mexico"], parameters=BORE)
    command = ["compare", THESIS, "--ruleset=awwa_m51", "--ruleset=cna_mexico", "--set=diameter=400 mm"]
    assert comparison.to_dict() == run(*command, "--format=json", "-o", "cli.csv").json
    assert str(comparison) == run(*command).out
    comparison.write("api.csv")
    assert Path("api.csv").read_bytes() == Path("cli.csv").read_bytes()
    assert comparison.designs[1].valves == avrules.check(THESIS, "cna_mexico", parameters=BORE).valves


def test_a_finding_lists_its_places():
    terraces = columns([(0, 0), (200, 0.2), (300, 5), (400, 5.1), (500, 10)])  # two ascents of 0.1 %
    (finding,) = [each for each in avrules.check(terraces, "es_irrigation").findings if each.rule == "flat-ascent"]
    assert [(place.start, place.end, place.valve) for place in finding.places] == [(0, 200, None), (300, 400, None)]
