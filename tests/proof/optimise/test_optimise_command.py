"""`avrules optimise`, its reports, and the files that it saves."""

import contextlib
import json
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
import yaml

import avrules
from searches import KNEES, rules_of
from support import run

PROJECT = """\
format: 1
title: "Main: 7 # north"
parameters: {diameter: 400 mm, flow: 250 l/s}
waivers:
  - {rule: thickness-unknown, reason: "Ductile iron: K9"}
scenarios:
  small-leak: {simulate: burst, at: [520 m], set: {burst_fraction: 20 %}}
"""
RULES = ("--ruleset", "ours.yaml")
SAVED = (*RULES, "saved.csv", "--project", "saved.yaml", "--as-built")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("optimised")
    with contextlib.chdir(folder):
        Path("line.csv").write_text("chainage,elevation\n" + "".join(f"{x},{z}\n" for x, z in KNEES))
        Path("ours.yaml").write_text(json.dumps(rules_of("line-break")))
        Path("project.yaml").write_text(PROJECT)
        done = run(
            *("optimize", *RULES, "line.csv", "--project", "project.yaml", "--set", "diameter=500mm"),
            *("--save-profile", "saved.csv", "--save-project", "saved.yaml", "--units", "us"),
            *("-o", "out.json", "-o", "out.html", "-o", "out.xlsx", "-o", "out.svg"),
        )
    assert done.status == 0, done.err
    return SimpleNamespace(folder=folder, done=done, json=json.loads((folder / "out.json").read_text()))


@pytest.fixture(autouse=True)
def in_its_folder(made, monkeypatch):
    monkeypatch.chdir(made.folder)


def test_every_report_says_that_the_design_departs_from_the_code(made):
    departure = "This design departs from ours."
    summary = [row[1] for row in openpyxl.load_workbook("out.xlsx")["Summary"].values if row[1]]
    assert made.done.out.startswith(departure)
    assert made.json["summary"].startswith(departure)
    assert summary[0].startswith(departure)
    assert departure in Path("out.html").read_text(encoding="utf-8")
    assert departure in Path("out.svg").read_text(encoding="utf-8")


def test_the_conclusion_does_not_say_that_the_rules_alone_accept_it(made):
    page = Path("out.html").read_text(encoding="utf-8")
    assert "Apart from the valves that simulation stands in for, the checks" in page
    assert "The checks of the ruleset" not in page


def test_the_json_is_that_of_check_with_the_changes_and_the_verification(made):
    code = run("check", *RULES, "line.csv", "--set", "diameter=500mm", "--format", "json").json
    found = made.json
    assert set(found) >= {*code, "removed", "added", "resized", "verification"}
    assert found["removed"]
    assert sorted(each["chainage"] for each in found["valves"] + found["removed"]) == [
        each["chainage"] for each in code["valves"]
    ]


def test_an_audit_accepts_the_saved_files_and_verifies_them_alike(made):
    audit, verified = (run(command, *SAVED, "--format", "json") for command in ("check", "verify"))
    assert (audit.status, verified.status) == (0, 0)
    assert "stale-waiver" not in [each["rule"] for each in audit.json["findings"]]
    for own, again in zip(made.json["verification"]["scenarios"], verified.json["scenarios"], strict=True):
        assert (own["id"], own["status"]) == (again["id"], again["status"])
        assert own["min_pressure"] == pytest.approx(again["min_pressure"], rel=1e-3)
        assert "saved.csv" in own["command"]


def test_the_saved_project_keeps_all_that_the_user_gave(made):
    given, saved = yaml.safe_load(PROJECT), yaml.safe_load(Path("saved.yaml").read_text(encoding="utf-8"))
    own, *written = saved["waivers"]
    assert (saved["title"], saved["scenarios"], [own]) == (given["title"], given["scenarios"], given["waivers"])
    assert saved["parameters"] == {"diameter": "500mm", "flow": "250 l/s"}
    assert [(each["rule"], each["chainage"]) for each in written] == [
        ("steeper-descent", f"{each['chainage']} m") for each in made.json["removed"]
    ]
    assert all("line-break" in each["reason"] for each in written)


def test_the_waivers_do_not_hide_the_loss_of_a_valve_that_is_needed(made):
    (needed,) = made.json["kept"]
    rows = Path("saved.csv").read_text(encoding="utf-8-sig").splitlines()
    Path("lost.csv").write_text("\n".join(row.split(",combination")[0] for row in rows))
    audit = run("check", *RULES, "lost.csv", "--project", "saved.yaml", "--as-built", "--format", "json")
    errors = [(each["rule"], each["chainage"]) for each in audit.json["findings"] if each["severity"] == "error"]
    assert errors == [("missing-valve", pytest.approx(needed["chainage"]))]


def test_a_second_search_does_not_keep_the_waivers_of_the_first_even_in_another_language():
    opening = "Sustituida por la simulación."
    first = yaml.safe_load(Path("saved.yaml").read_text(encoding="utf-8").replace("Replaced by simulation.", opening))
    del first["parameters"]["diameter"]  # so that nothing is proved, and every valve comes back
    Path("first.yaml").write_text(json.dumps(first))
    run("optimise", *RULES, "saved.csv", "--project", "first.yaml", "--as-built", "--save-project", "second.yaml")
    second = yaml.safe_load(Path("second.yaml").read_text(encoding="utf-8"))
    assert second["waivers"] == yaml.safe_load(PROJECT)["waivers"]


def test_explain_on_the_saved_files_says_why_a_valve_stays(made):
    words = run("explain", *SAVED).words
    assert "stays Without it, line-break (burst at" in words
    assert "as recorded at saved.yaml:" in words


@pytest.mark.parametrize(
    ("flag", "name", "cause"),
    [
        ("--save-project", "project.yaml", "an input of the run"),
        ("--save-project", "project.txt", "writes a YAML file"),
        ("--save-profile", "line.csv", "an input of the run"),
    ],
)
def test_a_name_that_cannot_be_written_is_refused(flag, name, cause):
    done = run("optimise", *RULES, "line.csv", "--project", "project.yaml", flag, name)
    assert done.status == 2
    assert cause in done.err


def test_an_incomplete_verification_exits_with_1_and_csv_says_so_on_standard_error():
    done = run("optimise", *RULES, "line.csv", "--format", "csv", "--lang", "es")
    assert done.status == 1
    assert "No queda demostrado" in done.err


def test_the_api_gives_a_design_with_the_json_and_the_files_of_the_command():
    found = avrules.check("line.csv", "ours.yaml").optimise()
    found.save("api.csv", "api.yaml")
    done = run(
        "optimise", *RULES, "line.csv", "--format", "json", "--save-profile", "a.csv", "--save-project", "a.yaml"
    )
    assert isinstance(found, avrules.Design)
    assert not found.ok
    assert found.to_dict() == done.json
    assert Path("api.yaml").read_bytes() == Path("a.yaml").read_bytes()
    assert Path("api.csv").read_bytes() == Path("a.csv").read_bytes()
