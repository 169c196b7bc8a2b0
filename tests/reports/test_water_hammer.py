"""`avrules simulate trip` and `close`, and their reports.

The closure is instant and has no friction, so the head at the valve is 150 m plus or minus a V / g = 101.94 m, and
changes sides every 2 s.
"""

import csv
import io
import re

import pytest
from pypdf import PdfReader

import avrules
from reports.test_browser import browser, visit  # noqa: F401
from support import design, run

HIGH, LOW = 251.94, 48.06
LEVEL = [(0, 0, "reservoir"), (1000, 0)]
CLOSURE = {
    "diameter": "500",
    "wave_speed": "1000",
    "darcy_factor": "0",
    "upstream_head": "150",
    "flow": "196.35",
    "closure_time": "0",
    "surge_time": "6s",
    "pressure_class": "25",
}
SUMMIT = """chainage,elevation,component,dn,gas_volume (m3)
0,0,pump,,
0,0,air_vessel,,0.01
500,45,air_vacuum,50,
750,10,,,
1000,30,reservoir,,
"""
TRIP = {"diameter": "500", "flow": "100", "downstream_head": "60", "pump_inertia": "0", "surge_time": "10s"}


def simulate(operation, profile, parameters, *more):
    settings = [f"--set={name}={value}" for name, value in parameters.items()]
    return run("simulate", operation, "--ruleset", "awwa_m51", "--as-built", profile, *settings, *more)


@pytest.fixture
def close(write):
    profile = write("level.csv", "chainage (m),elevation (m),component\n0,0,reservoir\n1000,0,\n")
    return lambda *more: simulate("close", profile, CLOSURE, *more)


@pytest.fixture
def trip(write):
    profile = write("summit.csv", SUMMIT)
    return lambda *more: simulate("trip", profile, TRIP, *more)


def test_json_has_the_envelope_and_each_probe_in_si(close):
    found = close("--format", "json", "--probe", "1+000", "--probe", "500m", "--units", "us").json
    envelope, (at_valve, midway) = found["envelope"], found["probes"]
    assert len({len(each) for each in envelope.values()}) == 1
    extremes = [max(envelope["max_head"]), max(envelope["held_head"]), min(envelope["min_head"])]
    assert extremes == pytest.approx([HIGH, HIGH, LOW], abs=0.1)
    assert found["max_pressure"] == pytest.approx(HIGH * 9800, rel=0.003)
    assert found["units"]["max_pressure"] == "Pa"
    assert [at_valve["chainage"], midway["chainage"]] == pytest.approx([1000, 500])
    assert len(midway["time"]) == len(midway["head"]) == len(midway["flow"])
    assert [midway["flow"][0], min(midway["flow"])] == pytest.approx([0.19635, -0.19635], rel=0.01)


def test_json_says_what_each_valve_and_device_did(trip):
    found = trip("--format", "json").json
    (valve,), (vessel,) = found["valves"], found["devices"]
    assert max(valve["air"]) == pytest.approx(valve["max_air"], rel=0.01)
    assert 0.5 < valve["opens_at"] < valve["closes_at"]  # the wave needs about half a second to get there
    assert vessel["kind"] == "air_vessel"
    assert vessel["max_gas_volume"] > 0.01


def test_python_gives_what_the_command_prints(close):
    line = design(LEVEL, as_built=True, **CLOSURE)
    found, printed = line.simulate("close", probes=["0+500"]), close("--format", "json", "--probe", "500").json
    assert (found["envelope"], found["probes"]) == (printed["envelope"], printed["probes"])


@pytest.mark.parametrize(
    ("operation", "options", "cause"),
    [
        ("trip", {"valve": 500}, "valve is for a closure"),
        ("close", {"stuck_shut": True}, "for draining and filling"),
        ("drain", {"probes": [0]}, "for a trip and a closure"),
        ("close", {"probes": [True]}, "probes cannot be True"),
    ],
)
def test_python_refuses_an_option_that_does_not_fit(operation, options, cause):
    with pytest.raises(avrules.InputError, match=cause):
        design(LEVEL, **CLOSURE).simulate(operation, **options)


@pytest.mark.parametrize("option", [("--probe", "2000"), ("--probe", "far"), ("--valve", "2000")])
def test_a_site_off_the_line_is_refused_by_its_flag(close, option):
    done = close(*option)
    assert (done.status, done.out) == (2, "")
    assert option[0] in done.err


def test_the_text_fits_the_terminal_in_either_language_and_system(close, trip):
    english, spanish = close("--units", "us"), trip("--lang", "es")
    assert max(map(len, (english.out + spanish.out).splitlines())) <= 100
    assert "Steady flow 3112 gpm" in english.words
    assert re.search(r"32\+80.84 0.00 492.13 157\.\d+ [\d.]+ 826\.\d+", english.words)
    assert not re.search(r"\d (kPa|bar|m3?|l/s)\b", english.out.partition("Steady flow")[2])
    assert all(words in spanish.words for words in ("Aire admitido", "calderín", "Mayor golpe"))
    assert not re.search(r"\b(the|valve|head|and|water)\b(?![-_])", re.sub(r"[\w-]+[-_][\w-]+", "", spanish.out))


def test_csv_is_the_envelope_or_the_histories_of_the_probes(close):
    sites = list(csv.DictReader(io.StringIO(close("--format", "csv", "--units", "us").out)))
    assert max(float(each["max_head (ft)"]) for each in sites) == pytest.approx(HIGH / 0.3048, abs=0.3)
    assert max(float(each["max_pressure (psi)"]) for each in sites) == pytest.approx(358, abs=1)

    times = list(csv.DictReader(io.StringIO(close("--format", "csv", "--probe", "0", "--probe", "1000").out)))
    at_source = [float(each["head (m)"]) for each in times if each["chainage (m)"] == "0"]
    at_valve = [float(each["head (m)"]) for each in times if each["chainage (m)"] == "1000"]
    assert [min(at_source), max(at_source), min(at_valve)] == pytest.approx([150, 150, LOW], abs=0.1)


def test_the_sheet_has_the_envelopes_the_probes_and_the_air(trip, tmp_path):
    probes = [f"--probe={each}" for each in (0, 250, 500, 750)]
    (valve,) = trip("-o", "a.pdf", "--lang", "es", "--format", "json", *probes).json["valves"]
    text = PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    shown = ("Piez. máxima", "Presión de vapor", "Calderín", "0+750,00", "Mayor golpe de cierre")
    assert [each for each in shown if each not in text] == []
    assert "".join(text.split()).count(valve["id"]) == 2  # on the profile, and by its pocket


def test_the_slider_moves_the_head_between_the_envelopes(close, visit, tmp_path):  # noqa: F811
    close("-o", "closure.html", "--probe", "1000")
    page = visit((tmp_path / "closure.html").read_bytes())
    last = int(page.get_attribute("#simulation input", "max"))
    for seconds, head, envelope in ((1.5, "251.9 m", "max_head"), (3.5, "48.06 m", "min_head")):
        page.fill("#simulation input", str(round(last * seconds / 6)))
        assert head in page.inner_text("#simulation output")
        drawn, limit = (
            page.locator(each).evaluate("path => path.getPointAtLength(0.9 * path.getTotalLength()).y")
            for each in ("#simulation .head", f"#envelopes-{envelope} path")
        )
        assert drawn == pytest.approx(limit, abs=0.5)
    ids = page.eval_on_selector_all("[id]", "all => all.map(each => each.id)")
    assert len(ids) == len(set(ids))
