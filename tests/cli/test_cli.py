"""The command line, as scripts and people depend on it."""

import csv
import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from avrules.cli import build_app
from support import ROOT, RULESETS, THESIS, run

CHECK = ["check", "--ruleset", "global_omnium", THESIS, "--set", "diameter=1300"]
LINE = "chainage,elevation\n0,24\n200,16\n500,22\n1000,2\n1200,12\n"


def process(*arguments, **options):
    return subprocess.run([sys.executable, "-m", "avrules", *map(str, arguments)], capture_output=True, **options)


def test_the_json_contract():
    found = run(*CHECK, "--set", "flow=800", "--set", "working_pressure=10.5", "--format", "json").json
    assert (found["format"], found["ruleset"]["id"]) == (1, "global_omnium")
    assert (
        found["profile"].items() >= {"points": 12, "start": 0, "end": 1595, "lowest": 49.87, "highest": 72.24}.items()
    )
    valve = {"id": "AV-02", "kind": "combination", "chainage": 334.4, "elevation": 55.52, "side": None, "count": 1}
    assert found["valves"][2].items() >= {**valve, "status": "proposed", "rules": ["high-point"]}.items()
    flows = {f"{name}{state}" for name in ("fill_outflow", "drain_inflow", "burst_inflow") for state in ("", "_free")}
    assert set(found["valves"][2]["values"]) >= flows | {
        "release_outflow_free",
        "release_orifice",
        "working_pressure",
        "allowable_vacuum",
    }
    assert set(found["valves"][1]["values"]) >= {"flow", "head", "kv", "k", "velocity", "pipe_velocity"}
    assert found["units"].items() >= {"drain_inflow": "m3/s", "working_pressure": "Pa", "kv": "1"}.items()
    assert all({"rule", "severity", "chainage", "message"} <= set(each) for each in found["findings"])
    assert any("theory" in each for each in found["assumptions"])


def test_json_is_the_same_bytes_in_any_process_and_any_units():
    runs = [
        process(*CHECK, "--format", "json", "--units", units, env={**os.environ, "PYTHONHASHSEED": seed}).stdout
        for seed, units in (("1", "si"), ("2", "us"))
    ]
    assert runs[0] == runs[1]
    assert len(json.loads(runs[0])["valves"]) == 14


def test_a_plain_run_loads_no_heavy_library():
    given = ["--set=diameter=900", "--set=upstream_head=90", "--set=downstream_head=80"]
    script = (
        "import sys\nfrom avrules.cli import main\n"
        f"for name in {RULESETS}:\n"
        f"    try: main(['check', '--ruleset', name, {str(THESIS)!r}, *{given}])\n"
        "    except SystemExit as stop: assert not stop.code\n"
        "print('LOADED', *sorted({name.split('.')[0] for name in sys.modules}))"
    )
    loaded = (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
        .stdout.split("LOADED")[1]
        .split()
    )
    assert "numpy" in loaded
    assert not {"sympy", "scipy", "matplotlib", "jinja2", "ezdxf", "xlsxwriter", "jsonschema"} & set(loaded)


@pytest.mark.parametrize("ruleset", RULESETS)
@pytest.mark.parametrize("style", [(), ("--units", "us"), ("--lang", "es")])
def test_the_schedule_fits_100_columns(ruleset, style):
    example = ROOT / "examples" / "rising_main"
    done = run("check", "--ruleset", ruleset, f"{example}.csv", "--project", f"{example}.yaml", "--as-built", *style)
    assert (done.status, max(map(len, done.out.splitlines())) <= 100) == (1, True)


def test_us_units():
    done = run("check", "--ruleset", "awwa_m51", THESIS, "--set", "diameter=24in", "--units", "us")
    assert re.search(r"AV-02 10\+97\.11 182\.15 combination 6 in burst 395[45]", done.words)  # 2,930 x sqrt(7.288 / 4)
    assert "scfm" in done.out
    assert "m3" not in done.out


def test_the_csv_schedule_has_units_in_its_headers():
    rows = list(csv.DictReader(io.StringIO(run(*CHECK, "--format", "csv").out)))
    assert (len(rows), rows[2]["id"], rows[2]["chainage (m)"]) == (14, "AV-02", "334.4")
    assert float(rows[2]["drain_inflow (m3/h)"]) == pytest.approx(1911.34, rel=1e-5)


def test_parameters_resolve_from_the_ruleset_the_project_set_and_a_column(write):
    def spacing(*more, profile="chainage,elevation\n0,0\n4200,84\n"):
        return run("check", "--ruleset", "awwa_m51", write("in.csv", profile), "--format", "json", *more).json[
            "valves"
        ][0]["chainage"]

    project = ["--project", write("p.yaml", "parameters:\n  max_spacing: 700\n")]
    both = [*project, "--set", "max_spacing=420"]
    column = "chainage,elevation,max_spacing\n0,0,525\n4200,84,\n"
    assert [spacing(), spacing(*project), spacing(*both), spacing(*both, profile=column)] == [600, 700, 420, 525]


def test_one_project_serves_every_code_and_what_a_code_does_not_use_is_named():
    example = ROOT / "examples" / "rising_main"
    done = run(
        "check", "--ruleset", "global_omnium", f"{example}.csv", "--project", f"{example}.yaml", "--set", "drain_flow=1"
    )
    assert "Given, but not used by this design: drain_flow." in done.words


def test_a_bare_number_is_echoed_with_its_unit():
    assert "vacuum_limit = 3 psi" in run("check", "--ruleset", "awwa_m51", THESIS, "--set", "vacuum_limit=3").out


@pytest.mark.parametrize(
    ("profile", "more", "said"),
    [
        ("chainage,remark\n0,a\n9,b\n", [], ["in.csv:1", "elevation"]),
        ("chainage,elevation\n0,1\n50,abc\n90,3\n", [], ["in.csv:3", "abc"]),
        ("chainage,elevation\n0,1\n", [], ["in.csv", "two"]),
        ("chainage,elevation\n0,1\n50,2\n40,3\n90,1\n", [], ["in.csv:4", "--sort"]),
        ("chainage,elevation,material\n0,1,stel\n50,2,\n", [], ["in.csv:2", "Did you mean steel?"]),
        ("chainage,elevation,diameter\n0,1,300\n50,2,-4\n90,3,\n", [], ["in.csv:3", "diameter", "-4"]),
        ("chainage,elevation,tolerance\n0,1,0.1\n50,2,0.3\n", [], ["in.csv:3", "one value for the whole line"]),
        (LINE, ["--ruleset", "awa_m51"], ["Did you mean awwa_m51?"]),
        (LINE, ["--ruleset", "none.yaml"], ["none.yaml: there is no such file"]),
        (LINE, ["--set", "diamter=600"], ["--set", "Did you mean diameter?"]),
        (LINE, ["--set", "diameter=600 mmm"], ["Did you mean mm?"]),
        (LINE, ["--set", "diameter=5 bar"], ["diameter needs a length"]),
        (LINE, ["--set", "diameter=0.6"], ["cannot be 0.6 mm", "Check its unit"]),
        (LINE, ["--set", "vacuum_limit=-2"], ["must be above 0 psi"]),
        (LINE, ["--set", "diameter"], ["NAME=VALUE"]),
        (LINE, ["--set", "offtake=3"], ["in a column named offtake"]),
        (LINE, ["--catalog", "orifce"], ["Did you mean orifice?"]),
        (LINE, ["--project", "in.csv"], ["not a YAML file"]),
        (LINE, ["-o", "out.odt"], ["out.odt", ".json"]),
        (LINE, ["-o", "in.csv"], ["an input of the run"]),
        (LINE, ["--save-profile", "in.csv"], ["an input of the run"]),
        (LINE, ["-o", "first.json", "-o", "no/such/folder.json"], ["cannot be written"]),
    ],
)
def test_bad_input_gives_one_clear_message_and_touches_nothing(write, tmp_path, profile, more, said):
    done = run("check", "--ruleset", "awwa_m51", write("in.csv", profile), *more)
    assert (done.status, done.out) == (2, "")
    assert all(each in done.err for each in said), done.err
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("in.csv", profile)]


def test_a_parameter_outside_the_parameters_block_of_a_project_is_pointed_there(write):
    done = run(*CHECK, "--project", write("p.yaml", "title: A\ndiameter: 600\n"))
    assert done.err.startswith("p.yaml:2: ")
    assert "under `parameters:`" in done.err


def test_a_fault_in_avrules_is_no_traceback(monkeypatch):
    monkeypatch.delenv("AVRULES_DEBUG")
    monkeypatch.setattr("avrules.workflows.job.design_line", lambda *_: 1 / 0)
    done = run(*CHECK)
    assert (done.status, "Traceback" in done.err, "a fault in avrules" in done.err) == (2, False, True)


def test_the_users_text_stays_text(write):
    profile = write("in.csv", "id,chainage,elevation\na,0,0\n=1+1,100,5\nc,200,0\n")
    project = write("p.yaml", 'title: "[bold]\\e[31m{name}"\n')
    assert "[bold] [31m{name}" in run("check", "--ruleset", "awwa_m51", profile, "--project", project).out
    assert ",'=1+1," in run("check", "--ruleset", "awwa_m51", profile, "--format", "csv").out


def test_a_console_that_is_not_utf_8_and_a_profile_on_standard_input():
    done = process(
        "check",
        "--ruleset",
        "cna_mexico",
        "-",
        "--lang",
        "es",
        input=LINE.encode(),
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"desag?e" in done.stdout


def test_a_huge_schedule_is_summarised_but_written_whole(write):
    profile = write("in.csv", "chainage,elevation\n" + "".join(f"{900 * i},{9 * (i % 2)}\n" for i in range(700)))
    done = run("check", "--ruleset", "awwa_m51", profile, "-o", "all.csv")
    assert len(done.out.splitlines()) < 120
    assert "and 1377 more" in done.out  # 698 turns and 699 halved runs, less the 20 shown
    assert len(Path("all.csv").read_text().splitlines()) == 1398


def test_many_lines_give_a_summary_each_and_a_bad_file_stops_none(write, tmp_path):
    files = [write("a.csv", LINE), write("bad.csv", "chainage,elevation\n0,1\n"), THESIS]
    done = run(
        "check", "--ruleset", "awwa_m51", *files, "--as-built", "--format", "json", "-o", "{name}.json", "-o", "all.txt"
    )
    lines = done.json["lines"]
    assert (done.status, [line.get("missing") for line in lines]) == (2, [3, None, 13])
    assert done.err.strip() == lines[1]["error"]
    assert (
        json.loads((tmp_path / "a.json").read_text())
        == run("check", "--ruleset", "awwa_m51", "a.csv", "--as-built", "--format", "json").json
    )
    assert max(map(len, (tmp_path / "all.txt").read_text().splitlines())) <= 100


def test_many_lines_cannot_share_a_file(write):
    done = run("check", "--ruleset", "awwa_m51", write("a.csv", LINE), THESIS, "--save-profile", "out.csv")
    assert (done.status, "{name}" in done.err) == (2, True)


def commands(command=None, path=()):
    command = command or typer.main.get_command(build_app())
    yield path
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*path, name))


@pytest.mark.parametrize("path", list(commands()), ids=" ".join)
def test_every_help_has_an_example(path):
    command = " ".join(path).replace("optimize", "optimise")  # two spellings share one help
    assert re.search(rf"Examples?:\s+avrules {command}", run(*path, "--help").out)
