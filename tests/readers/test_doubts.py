"""What is read as it stands but cannot be a water main, in a profile, a setting or a catalogue."""

import math

import pytest

from readers.samples import read, refusal, rules
from support import ROOT, RULESETS, SUMMIT, result_of, run

EXAMPLES = ROOT / "examples"


def doubts_of(levels, spacing):
    profile = read("x,z\n" + "".join(f"{at * spacing:g},{level}\n" for at, level in enumerate(levels)))
    return [(doubt.rule, doubt.row) for doubt in profile.doubts]


def test_a_spike_does_not_silence_the_doubt_of_kilometres():
    assert {"steep-profile", "level-spike"} <= dict(doubts_of([21, 22, 21, 34, 22, 23, 22], 0.2)).keys()


@pytest.mark.parametrize(
    ("levels", "row"),
    [
        ([412, 414, 415, 0, 0, 417, 415, 419], 3),
        ([0, 0, 0, 31, 32, 30, 31], 0),
        ([31, 32, 30, 31, -1, -1], 4),
        ([0] * 12, 0),
    ],
)
def test_a_run_of_zeros_may_be_no_data(levels, row):
    assert doubts_of(levels, 50) == [("zero-levels", row)]


@pytest.mark.parametrize("levels", [[3, 2, 1, 0, 0, 1, 3], [40, 20, 0, 0, 25, 45], [50, 0, 0, 40]])
def test_a_line_that_comes_down_to_zero_is_not_doubted(levels):
    assert doubts_of(levels, 200) == []


@pytest.mark.parametrize(("grade", "offset"), [(0.3, 12), (-4, -8), (0, 6)])
def test_one_sample_off_an_even_grade(grade, offset):
    levels = [round(100 + grade * at + offset * (at == 6), 1) for at in range(14)]
    assert doubts_of(levels, 30) == [("level-spike", 6)]


def test_a_summit_between_even_grades_is_no_spike():
    assert doubts_of([100 + 8 * min(at, 12 - at) for at in range(13)], 30) == []


def test_levels_that_change_their_unit_halfway():
    assert doubts_of([100, 101, 102, 338, 341, 344], 20) == [("level-spike", 3)]


def test_a_thousands_point_among_smaller_numbers():
    assert ("thousands-mark", 2) in doubts_of([950, 980, "1.010", "1.045"], 800)
    remedy = refusal("x,z\n0,10\n500,12\n900,11\n1.250,14\n1.700,9").remedy
    assert "1.250 means 1250" in remedy and "--sort" not in remedy


def test_columns_with_no_header_on_a_small_grid_may_not_be_coordinates():
    assert rules(read("12000,2600,1.5\n12300,2610,1.8")) == ["column-assumed"]
    assert rules(read("500100,4100200,52\n500200,4100200,55")) == []


def route(corners):
    return rules(read("easting,northing,z\n" + "".join(f"{5000 + x},{5000 + y},50\n" for x, y in corners)))


def test_a_survey_grid_is_no_route():
    across = [0, 100, 200, 300]
    assert route([(x, y) for y in (0, 5, 10) for x in across]) == ["doubles-back"]
    assert route([(x, y) for y in (0, 5, 10) for x in (across[::-1] if y == 5 else across)]) == ["doubles-back"]
    assert route([(0, 0), (200, 0), (100, 0), (300, 0)]) == ["doubles-back"]


def test_a_route_may_turn_and_may_step_back_a_little():
    assert route([(0, 0), (300, 0), (300, 200), (0, 200), (0, 500)]) == []
    assert route([(round(400 * math.cos(at / 3)), round(400 * math.sin(at / 3))) for at in range(16)]) == []
    assert route([(0, 0), (300, 0), (299, 0), (600, 0)]) == []


def test_mileposts_speak_of_feet():
    assert "unit-assumed" in rules(read("Milepost,Station,Elevation\n10,52800,910\n10.25,54120,985"))


def doubted(ruleset="awwa_m51", **parameters):
    return [(each.rule, str(each.message)) for each in result_of(SUMMIT, ruleset, **parameters).doubts]


@pytest.mark.parametrize(
    ("parameters", "rule", "words"),
    [
        ({"altitude": "2.600"}, "thousands-mark", "write 2600"),
        ({"max_spacing": "1.000 m"}, "thousands-mark", "write 1000"),
        ({"diameter": "24"}, "unlikely-value", "write 24 in"),
        ({"diameter": "48"}, "unlikely-value", "write 48 in"),
        ({"pressure_class": "150"}, "unlikely-value", "write 150 psi"),
        ({"cover": "120"}, "unlikely-value", "120 m"),
        ({"diameter": "500", "flow": "0.2"}, "unlikely-value", "like 0.2 m3/s"),
        ({"diameter": "300", "flow": "100 m3/s"}, "unlikely-value", "like 100 l/s"),
    ],
)
def test_a_setting_that_may_mean_something_else(parameters, rule, words):
    ((found, message),) = doubted(**parameters)
    assert found == rule
    assert words in message


@pytest.mark.parametrize(
    "parameters",
    [
        {"altitude": "2600", "diameter": "1.200 m", "thickness": "12.700", "cover": "1.200"},
        {"altitude": "2.6", "upstream_head": "124.350", "fill_velocity": "1.000"},
        {"altitude": 2.625},
        {"diameter": "24 mm", "flow": "0.3"},
        {"diameter": "Ø600", "flow": "30MLD"},
    ],
)
def test_a_setting_that_can_mean_one_thing(parameters):
    assert doubted(**parameters) == []


def test_a_flow_in_a_column_is_judged_by_its_velocity():
    result = result_of({"x": [0, 300, 900], "z": [1, 9, 2], "flow": [0.2, None, 0.1]}, diameter=500)
    assert [each.rule for each in result.doubts] == ["unlikely-value"]


def test_a_project_file_and_us_units(tmp_path):
    project = tmp_path / "project.yaml"
    project.write_text("format: 1\nparameters:\n  altitude: 2.600 m\n  cover: 4\n  diameter: 600\n", encoding="utf-8")
    done = run("check", "--ruleset", "awwa_m51", EXAMPLES / "thesis.csv", "--project", project, "--units", "us")
    assert "project.yaml:3, and its point is read as a decimal one" in done.words
    assert "write 4 ft" in done.words
    assert "600 in" not in done.words  # no main is that wide


def test_a_catalogue_in_inches_and_with_thousands_points(tmp_path):
    catalog = tmp_path / "maker.csv"
    catalog.write_text(
        "model,dn,direction,origin,pressure (bar),flow (m3/h),reference_pressure,reference_temperature\n"
        "A,100,inflow,maker,0.1,2.400,101325 Pa,0\nA,100,inflow,maker,0.3,3.900,101325 Pa,0\n"
        "B,4,inflow,maker,0.1,3,101325 Pa,0\n",
        encoding="utf-8",
    )
    little, inches = (message for _, message in doubted(catalogs=[catalog], diameter=600))
    assert "A DN100" in little and "very little air" in little
    assert "B DN4" in inches and "millimetres" in inches


def test_doubts_stand_first_and_reach_the_user_of_a_csv(tmp_path):
    profile = tmp_path / "line.csv"
    profile.write_text("x,z\n0,412\n50,414\n100,415\n150,0\n200,0\n250,417\n300,415\n", encoding="utf-8")
    command = ("check", "--ruleset", "awwa_m51", profile, "--set", "diameter=300", "--set", "fill_velocity=3")
    assert run(*command, "--format", "json").json["findings"][0]["rule"] == "zero-levels"
    text = run(*command).out
    assert text.index("zero-levels") < text.index("Schedule")
    assert "zero-levels" in run(*command, "--format", "csv").err


@pytest.mark.parametrize("ruleset", RULESETS)
def test_no_example_raises_a_doubt(ruleset):
    profiles = [file for file in sorted(EXAMPLES.glob("*.csv")) if "valves" not in file.name]
    assert len(profiles) >= 2
    for profile in profiles:
        assert result_of(profile, ruleset, catalogs=[EXAMPLES / "made_up_valves.yaml"]).doubts == []
