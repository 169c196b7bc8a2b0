"""`avrules simulate` and its reports."""

import csv
import io
import re
import shutil
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from avrules.simulation.rigid_column import balance, march
from support import run

LINE = """chainage (m),elevation (m),component
0,20,isolation_valve
200,4,
400,12,
600,0,isolation_valve
"""


@pytest.fixture
def simulate(write):
    write("line.csv", LINE)

    def simulate(operation, *more, ruleset="awwa_m51"):
        return run("simulate", operation, "--ruleset", ruleset, "line.csv", "--set", "diameter=300", *more)

    return simulate


@pytest.mark.parametrize("operation", ["drain", "fill"])
def test_json_keeps_the_contract_in_si_and_is_the_same_each_time(simulate, operation):
    done = simulate(operation, "--format", "json")
    found = done.json
    assert done.status == 0
    assert {"duration", "min_pressure", "max_pressure", "water_left", "air_left", "findings"} <= found.keys()
    assert [(each["id"], each["chainage"]) for each in found["valves"]] == [("AV-01", 0), ("AV-02", 400)]
    assert all(each["peak_flow"] > 0 and each["code_flow"] > 0 for each in found["valves"])
    assert len({len(each) for each in found["series"].values()}) == 1
    assert max(found["series"]["water"]) == pytest.approx(0.070686 * 601.16, rel=1e-4)
    assert found["max_pressure"] == pytest.approx(20 * 9806.65, rel=0.02)
    assert "NaN" not in done.out
    assert simulate(operation, "--format", "json", "--units", "us").out == done.out


def test_the_text_fits_the_terminal_in_either_language_and_system(simulate):
    english = simulate("fill", "--units", "us", "--stuck-shut")
    spanish = simulate("drain", "--lang", "es", "--one-at-a-time", "--stuck-shut")
    assert max(map(len, (english.out + spanish.out).splitlines())) <= 100
    assert "Filling 0+00.00 to 19+68.50 at 341.5 gpm" in english.out  # 1 ft/s in 300 mm
    assert "With no stand-in AV-01, AV-02" in english.words
    assert not re.search(r"\d (kPa|bar|m3|l/s)", english.out.partition("Filling")[2])
    assert "Agua que queda 0 m3 de 42,49 m3" in spanish.words
    assert not re.search(r"\b(the|valve|drain|and|water)\b(?![-_])", re.sub(r"[\w-]+[-_][\w-]+", "", spanish.out))


def test_doubts_about_the_input_are_in_every_report(simulate, write, tmp_path):
    write("line.csv", "chainage,elevation\n0,412\n50,414\n100,415\n150,0\n200,0\n250,417\n300,415\n350,419\n")
    doubt = simulate("drain", "--format", "json", "-o", "a.txt", "-o", "a.pdf").json["findings"][0]["rule"]
    assert doubt == "zero-levels"
    assert doubt in (tmp_path / "a.txt").read_text(encoding="utf-8")
    assert doubt in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    assert doubt in simulate("drain", "--format", "csv").err


def test_csv_is_the_series(simulate):
    header, first, *_, last = csv.reader(io.StringIO(simulate("drain", "--format", "csv", "--units", "us").out))
    assert header[:3] == ["time (s)", "water (ft3)", "water_flow (cfs)"]
    assert [float(first[1]), float(last[1])] == pytest.approx([42.494 / 0.3048**3, 0], abs=0.1)


def test_plots_are_written_in_each_format_with_the_same_bytes_each_time(simulate, tmp_path):
    done = simulate("drain", "-o", "a.svg", "-o", "b.svg", "-o", "a.png", "-o", "a.pdf")
    assert done.status == 0
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert "Lowest pressure" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()


def test_the_slider_shows_the_water_leaving(simulate, tmp_path):
    playwright = pytest.importorskip("playwright.sync_api")
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))), None)
    if browser is None:
        pytest.skip("there is no browser on PATH")
    simulate("drain", "-o", "report.html")
    with playwright.sync_playwright() as driver:
        page, trouble = driver.chromium.launch(executable_path=browser).new_context(offline=True).new_page(), []
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", trouble.append)
        page.goto((tmp_path / "report.html").as_uri())
        seen = []
        for place in ("0", "50", "120"):
            page.fill("#simulation input", place)
            seen.append(
                (page.get_attribute("#simulation .water", "d").count("M"), page.inner_text("#simulation output"))
            )
    assert [count for count, _ in seen] == [1, 2, 0]  # it parts at the summit
    assert "(100 %)" in seen[0][1]
    assert "(0 %)" in seen[2][1]
    assert trouble == []


def test_an_error_sets_the_status_unless_it_is_waived(simulate, write):
    write("line.csv", "chainage,elevation,component\n0,6,isolation_valve\n60,0,drain\n60,0,isolation_valve\n")
    assert simulate("drain", "--as-built").status == 1
    waivers = "waivers:\n- {rule: simulated-vacuum, reason: Thick wall}\n- {rule: missing-valve, reason: Known}\n"
    done = simulate("drain", "--as-built", "--project", write("p.yaml", f"format: 1\n{waivers}"), "--format", "json")
    assert done.status == 0
    assert [each["rule"] for each in done.json["findings"]] == ["water-left"]
    assert [each["reason"] for each in done.json["waived"]] == ["Thick wall"]


def test_the_limits_are_the_rulesets(simulate, write):
    rules = """
        format: 1
        id: hurried
        extends: awwa_m51
        checks:
          too-slow:
            for: simulation
            require: duration <= 10[min] and count(remnants) == 0 and max(valves.air_valve.dn) > 0
            message: It takes {duration}.
            source: assumed
            reason: A test.
        """
    done = simulate("fill", "--format", "json", "--set", "pressure_class=10", ruleset=write("hurried.yaml", rules))
    assert [(each["rule"], each["chainage"]) for each in done.json["findings"]] == [("too-slow", None)]


def test_a_ruleset_that_extends_nothing_is_told_what_to_add(simulate, write):
    done = simulate("drain", ruleset=write("bare.yaml", "format: 1\nid: bare\n"))
    assert (done.status, done.out) == (2, "")
    assert "extends: base/simulation.yaml" in done.err
    mended = write("bare.yaml", "format: 1\nid: bare\nextends: base/simulation.yaml\n")
    write("line.csv", "chainage,elevation,component\n0,6,isolation_valve\n0,6,air_vacuum\n60,0,drain\n")
    assert simulate("drain", "--format", "json", ruleset=mended).json["water_left"] < 1e-3
    assert simulate("fill", "--format", "json", ruleset=mended).json["air_left"] == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["drain", "--burst", "900"], "--burst: 900 m is not on the line"),
        (["drain", "--section", "far"], "--section: the chainage is 'far'"),
        (["drain", "--burst", "100", "--one-at-a-time"], "with the drains shut"),
        (["fill", "--filled-to", "-5"], "from 0 to 600 m"),
        (["fill", "--set", "fill_flow=0"], "fill_flow"),
        (["fill", "-o", "run.xlsx"], "End the name in one of"),
    ],
)
def test_bad_input_gets_one_message(simulate, arguments, words):
    done = simulate(*arguments)
    assert (done.status, done.out) == (2, "")
    assert words in done.err


def test_the_diameter_is_asked_for(write):
    done = run("simulate", "drain", "--ruleset", "awwa_m51", write("line.csv", LINE))
    assert done.status == 2
    assert "--set diameter=" in done.err


@pytest.mark.parametrize(("module", "name", "value"), [(balance, "_ITERATIONS", 1), (march, "_STEPS", (5, 0))])
def test_a_run_that_cannot_converge_says_so_and_gives_no_figure(simulate, monkeypatch, tmp_path, module, name, value):
    monkeypatch.setattr(module, name, value)
    done = simulate("drain", "--format", "json", "-o", "run.csv")
    assert (done.status, done.out) == (2, "")
    assert "did not converge" in done.err
    assert not (tmp_path / "run.csv").exists()


@pytest.mark.parametrize("command", [[], ["drain"], ["fill"]])
def test_help_has_an_example(command):
    assert "Example: avrules simulate" in run("simulate", *command, "--help").words
