"""The operating sheet, against hand calculations, a search by brute force and the simulation."""

import math

import numpy as np
import pytest

from avrules.simulation import simulate
from avrules.simulation.plant.plan import Plan
from random_lines import random_line
from support import RULESETS, SUMMIT, THESIS, columns, design, result_of, run, valve_at

SHUT = "isolation_valve"
LIFT = [(0, 0, "pump"), (500, 90, SHUT)]
TWO_VALLEYS = [(0, 50, SHUT), (400, 30), (600, 40), (1000, 10), (1200, 20, SHUT)]
AREA = math.pi * 0.6**2 / 4


def sheet_of(profile, ruleset="awwa_m51", **options):
    (sheet,) = design(profile, ruleset, **{"diameter": 600} | options).to_dict()["sections"]
    return sheet


def volumes(sheet):
    return [(step["chainage"], pytest.approx(step["volume"])) for step in sheet["steps"]]


@pytest.mark.parametrize("ruleset", RULESETS)
def test_the_higher_valley_is_emptied_first_and_the_lower_keeps_its_water_up_to_the_summit(ruleset):
    sheet = sheet_of(TWO_VALLEYS, ruleset)
    first, second = math.hypot(400, 20) + math.hypot(200, 10), math.hypot(400, 30) + math.hypot(200, 10)
    assert volumes(sheet) == [(400, AREA * first), (1000, AREA * second)]
    assert [step["order"] for step in sheet["steps"]] == [1, 2]
    assert (sheet["water_left"], sheet["pools"], sheet["unvented"]) == (0, [], [])


def test_the_first_drain_takes_the_water_that_stands_above_the_summit_in_the_next_valley():
    sheet = sheet_of([(0, 35, SHUT), (100, 30), (300, 40), (700, 10), (1100, 50, SHUT)])
    rise = math.hypot(400, 40)  # its top quarter is above the summit's 40 m
    first = math.hypot(100, 5) + math.hypot(200, 10) + rise / 4
    assert volumes(sheet) == [(100, AREA * first), (700, AREA * (math.hypot(400, 30) + rise * 3 / 4))]


def test_a_check_valve_holds_back_the_water_after_it():
    rows = [(0, 0, SHUT), (0, 0, "drain"), (300, 30, "check_valve"), (500, 50, "combination"), (500, 50, SHUT)]
    sheet = sheet_of(rows, as_built=True)
    assert volumes(sheet) == [(0, AREA * math.hypot(300, 30))]
    assert sheet["pools"] == [{"start": 300, "end": 500, "volume": pytest.approx(AREA * math.hypot(200, 20))}]
    assert sheet["unvented"] == [300]


def test_water_runs_on_through_a_check_valve():
    sheet = sheet_of([(0, 50, SHUT), (200, 30, "check_valve"), (500, 0, SHUT)])
    assert volumes(sheet) == [(500, AREA * math.hypot(500, 50))]


def test_a_low_open_end_lets_its_water_into_the_tank_unless_it_is_kept_shut():
    rows = [(0, 40), (300, 20), (500, 30), (1000, 2)]
    drain, tank = sheet_of(rows)["steps"]
    assert (drain["outlet"], tank["outlet"], tank["chainage"]) == ("drain", "tank", 1000)
    assert tank["volume"] == pytest.approx(AREA * math.hypot(500, 28))
    assert tank["first_flow"] == pytest.approx(0.3 * AREA * math.sqrt(28.3 / 38.3))
    assert sheet_of(rows, tank_velocity=0)["water_left"] == pytest.approx(tank["volume"])


def test_the_time_is_that_of_an_orifice_under_a_falling_head():
    (step,) = sheet_of(LIFT)["steps"]
    conductance = step["kv"] / 3600 / math.sqrt(10)
    surface = AREA * math.hypot(500, 90) / 90  # the volume in each metre of level
    assert step["time"] == pytest.approx(2 * surface * (math.sqrt(90.3) - math.sqrt(0.3)) / conductance)
    assert step["first_flow"] == pytest.approx(conductance * math.sqrt(90.3))


@pytest.mark.parametrize("ruleset", RULESETS)
def test_the_sheet_agrees_with_the_values_of_the_drains(ruleset):
    found = design(TWO_VALLEYS, ruleset, diameter=600)
    for step in found.to_dict()["sections"][0]["steps"]:
        values = valve_at(found, step["chainage"], "drain").values
        assert (step["order"], step["kv"], step["flow"]) == (values["opening_order"], values["kv"], values["flow"])


def test_the_time_of_a_single_valley_is_the_drain_time_of_cna_mexico():
    found = design([(0, 30, SHUT), (400, 10), (1000, 25, SHUT)], "cna_mexico", diameter=600)
    expected = valve_at(found, 400, "drain").values["drain_time"]
    assert found.to_dict()["sections"][0]["time"] == pytest.approx(expected, rel=1e-3)


def test_the_simulation_takes_a_little_longer_and_leaves_the_same_water():
    result = result_of(TWO_VALLEYS, "es_irrigation", diameter=200)
    (sheet,), ran = result.sections, simulate(result, Plan("drain", one_at_a_time=True))
    assert sheet.time < ran.duration < 1.2 * sheet.time
    assert (sheet.volume, sheet.water_left) == pytest.approx((ran.volume, ran.water_left), abs=0.01 * ran.volume)


def test_a_drain_that_would_start_above_its_flow_is_named():
    # Its Kv is worked out for 4.3 m less the 2.55 m of vacuum allowed, so it starts sqrt(4.3 / 1.75) times as fast.
    sheet = sheet_of([(0, 4, SHUT), (400, 0, SHUT)], "global_omnium", diameter=1300)
    (step,) = sheet["steps"]
    assert step["starts_fast"] and not step["fully_open"]
    assert any("start above the flow" in note and step["valve"] in note for note in sheet["notes"])


def test_a_small_drain_passes_no_more_than_its_bore():
    rows = [(0, 0, SHUT), (0, 0, "drain", 25), (500, 20, "combination"), (500, 20, SHUT)]
    (step,) = sheet_of(columns(rows, "component", "dn"), as_built=True)["steps"]
    assert step["fully_open"]
    assert step["first_flow"] == pytest.approx(0.6 * math.pi * 0.025**2 / 4 * math.sqrt(2 * 9.81 * 20.3))


def brute_force(rows, drains):
    """The volume that each drain takes, and then what stays: each slice goes to the first drain that it can reach."""
    chainage, level, _, bore = (np.array(each) for each in zip(*rows, strict=True))
    checks = [row[0] for row in rows if row[2] == "check_valve"]
    found = np.zeros(len(drains) + 1)
    for step in range(len(rows) - 1):
        length = math.hypot(chainage[step + 1] - chainage[step], level[step + 1] - level[step])
        places = chainage[step] + (np.arange(1000) + 0.5) / 1000 * (chainage[step + 1] - chainage[step])
        heights, taker = np.interp(places, chainage, level), np.full(1000, len(drains))
        for turn, drain in reversed(list(enumerate(drains))):
            between = (chainage >= min(drain.chainage, places[0])) & (chainage <= max(drain.chainage, places[0]))
            sill = level[between].max(initial=drain.elevation)
            at = drain.chainage - 1e-6 * (drain.side == "upstream")
            is_held = np.any([(at < check) & (check < places) for check in checks], axis=0)
            taker[(heights >= sill - 1e-9) & ~is_held] = turn
        found += np.bincount(taker, minlength=len(found)) * length / 1000 * math.pi * (bore[step] / 1000) ** 2 / 4
    return found


@pytest.mark.parametrize("seed", range(40))
def test_the_volumes_on_a_random_line_are_those_found_slice_by_slice(seed):
    rows = random_line(seed)
    (sheet,) = result_of(columns(rows, "component", "diameter"), RULESETS[seed % 4]).sections
    expected = brute_force(rows, [each.drain for each in sheet.openings])
    found = [*(each.volume for each in sheet.openings), sheet.water_left]
    assert found == pytest.approx(expected, abs=2e-3 * sheet.volume)


@pytest.mark.parametrize("ruleset", RULESETS)
def test_the_surge_of_filling_adds_to_the_whole_column(ruleset):
    sheet = sheet_of(LIFT, ruleset, pressure_class="10 bar")
    spare_head = 10e5 / 9806.65 - 90
    assert sheet["fill_flow"] == pytest.approx(spare_head * 9.81 / 1000 * AREA)  # 33 l/s
    assert sheet["fill_limit"] == "pressure_class"


@pytest.mark.parametrize(
    ("given", "velocity", "limit"),
    [
        ({"pressure_class": "25 bar"}, 0.3048, "code"),
        ({"pressure_class": "25 bar", "fill_velocity": "0.1 m/s"}, 0.1, "code"),
        ({"max_surge": "1 bar"}, 1e5 / 9806.65 * 9.81 / 1000, "max_surge"),
        ({"pressure_class": "10 bar", "wave_speed": 400}, (10e5 / 9806.65 - 90) * 9.81 / 400, "pressure_class"),
        ({"pressure_class": "8 bar"}, 0, "full_column"),
        ({"pressure_class": "10 bar", "fill_head": 160}, 0, "full_column"),
    ],
)
def test_what_limits_the_filling(given, velocity, limit):
    sheet = sheet_of(LIFT, **given)
    assert (sheet["fill_flow"], sheet["fill_limit"]) == (pytest.approx(velocity * AREA), limit)
    assert any("max_surge" in note for note in sheet["notes"]) == ("pressure_class" not in given)


def test_a_surge_that_starts_in_a_narrow_pipe_is_held_to_the_weakest_one():
    rows = [(0, 0, "pump", 600, 25), (200, 40, None, 600, 6), (400, 80, None, 300, 16), (500, 90, SHUT)]
    found = design(columns(rows, "component", "diameter", "pressure_class")).to_dict()
    assert found["sections"][0]["fill_flow"] == pytest.approx((6e5 / 9806.65 - 50) * 9.81 / 1000 * AREA / 4)


@pytest.mark.parametrize("ruleset", RULESETS)
def test_with_no_diameter_only_the_order_is_given(ruleset):
    (sheet,) = design(SUMMIT, ruleset).to_dict()["sections"]
    assert [(step["order"], step["chainage"]) for step in sheet["steps"]] == [(1, 200), (2, 1000)]
    figures = {"volume", "let_out", "water_left", "time", "fill_flow", "fill_limit", "kv", "flow", "first_flow"}
    assert not figures & {key for each in (sheet, *sheet["steps"]) for key in each}


def test_as_built_only_the_drains_that_exist_and_are_open_are_on_it():
    rows = [(0, 50, SHUT), (400, 30), (600, 40), (800, 25, "drain", "closed"), (1000, 10, "drain"), (1200, 20, SHUT)]
    sheet = sheet_of(columns(rows, "component", "state"), as_built=True)
    assert [(step["order"], step["chainage"]) for step in sheet["steps"]] == [(1, 1000)]
    assert sheet["pools"] == [{"start": 200, "end": 600, "volume": pytest.approx(AREA * 2 * math.hypot(200, 10))}]
    assert sheet["unvented"] == [0, 600, 1200]


def test_a_ruleset_without_the_quantities_has_no_sheet(tmp_path):
    path = tmp_path / "own.yaml"
    path.write_text(
        "format: 1\nid: own\ntitle: Own\nplacement:\n"
        "  low: {at: vertex, when: is_valley, place: drain, source: assumed, reason: A test.}\n"
    )
    found = design(SUMMIT, path, diameter=600)
    assert found.to_dict()["sections"] == []
    assert len(found.valves) == 2 and "Operating sheet" not in str(found)


def test_the_terminal_shows_it_in_either_language_and_system_of_units():
    arguments = ("check", "--ruleset", "global_omnium", THESIS, "--set", "diameter=1300")
    assert "3 1+295.00 1+595.00 398.2 0" in run(*arguments).words  # 300 m of 1,300 mm pipe
    spanish = run(*arguments, "--lang", "es", "--units", "us")
    assert "Hoja de maniobra" in spanish.out and "Orden de vaciado" in spanish.out
    assert "3 42+48,69 52+32,94 14063 0" in spanish.words
    assert max(map(len, spanish.out.splitlines())) <= 100
