"""The public API, the wheel, and files written for earlier releases."""

import doctest
import inspect
import os
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from hatchling.builders.wheel import WheelBuilder

import avrules
from avrules import api
from avrules.catalog import curves
from support import BUILT_IN, ROOT, THESIS, run


def test_the_public_names_and_arguments():
    assert set(avrules.__all__) >= {"Design", "Finding", "InputError", "ReadOptions", "Valve", "check"}
    assert all(getattr(avrules, name) for name in avrules.__all__)
    arguments = list(inspect.signature(avrules.check).parameters)
    assert arguments[:7] == ["profile", "ruleset", "parameters", "project", "catalogs", "reading", "as_built"]


def test_a_file_arrays_and_the_command_give_one_design():
    from_file = avrules.check(THESIS, "awwa_m51", parameters={"diameter": 900})
    assert (
        from_file.to_dict()
        == run("check", "--ruleset", "awwa_m51", THESIS, "--set", "diameter=900", "--format", "json").json
    )
    rows = np.genfromtxt(THESIS, delimiter=",", dtype=str, skip_header=1)
    arrays = {"chainage": rows[:, 0].astype(float), "elevation": rows[:, 1].astype(float), "component": rows[:, 2]}
    assert avrules.check(arrays, "awwa_m51", parameters={"diameter": "0.9 m"}).valves == from_file.valves


def test_simulate_gives_what_the_command_prints():
    found = avrules.check(THESIS, "global_omnium", parameters={"diameter": 600}).simulate("fill")
    assert (
        found
        == run("simulate", "fill", "--ruleset", "global_omnium", THESIS, "--set=diameter=600", "--format=json").json
    )


def test_an_error_says_where(write):
    with pytest.raises(avrules.InputError) as raised:
        avrules.check(write("in.csv", "chainage,elevation\n0,1\n5,x\n9,2\n"), "awwa_m51")
    assert (raised.value.file, raised.value.line) == ("in.csv", 3)


def test_write_never_overwrites_an_input(write):
    design = avrules.check(write("in.csv", "chainage,elevation\n0,1\n5,2\n"), "awwa_m51")
    with pytest.raises(avrules.InputError, match="an input"):
        design.write("in.csv")


@pytest.mark.parametrize("module", [api, curves])
def test_the_examples_in_docstrings(module):
    outcome = doctest.testmod(module)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


def test_the_wheel_finds_its_rulesets_outside_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    arguments = ["check", "--ruleset", "es_irrigation", str(THESIS), "--set=diameter=600", "--lang=es", "-o", "r.html"]
    script = f"import avrules.core.builtin as b, avrules.cli as c; print(b.RULESETS); c.main({arguments})"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site"), "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith(str((tmp_path / "site").resolve()))
    assert "trifuncional" in done.stdout


def test_the_engine_names_no_design_code_but_in_help():
    named = [
        f"{file.name}: {line.strip()}"
        for file in (ROOT / "engine").rglob("*.py")
        for line in file.read_text(encoding="utf-8").splitlines()
        if any(name in line for name in BUILT_IN) and not line.strip().startswith(("avrules ", ">>>"))
    ]
    assert named == []


def test_files_of_format_1_open_whole():
    folder = ROOT / "tests" / "formats" / "1"
    design = avrules.check(
        folder / "saved_profile.csv",
        folder / "ruleset.yaml",
        project=folder / "project.yaml",
        catalogs=[folder / "catalog.yaml", folder / "catalog.csv"],
        as_built=True,
    ).to_dict()
    valves = [(v["chainage"], v["kind"], v["side"], v["status"], v.get("dn")) for v in design["valves"]]
    assert valves == [
        (200, "drain", None, "given", 150),
        (500, "combination", "upstream", "given", 80),
        (500, "combination", "downstream", "given", 100),
        (750, "combination", None, "given", 100),
        (1000, "drain", None, "missing", 150),
    ]
    assert design["valves"][0]["values"]["scour_flow"] == pytest.approx(0.053014, rel=1e-4)  # 3 m/s in 150 mm
    assert {v["model"] for v in design["valves"] if "model" in v} == {"Alpha", "Gamma"}
    assert [each["reason"] for each in design["waived"]] == ["Pumped out"]
    assert design["project"]["title"] == "Format 1"
