"""The order of rows, and levels that look wrong."""

import pytest

from readers.samples import notes, points, read, refusal, rules, values


def test_a_step_back_names_its_line_and_the_option():
    text = "id,x,z,component\na,100,1,\nb,200,2,drain\nc,199,3,\nd,300,4,"
    error = refusal(text)
    assert error.line == 4
    assert "--sort" in error.remedy
    profile = read(text, sort=True)
    assert points(profile) == [(100, 1), (199, 3), (200, 2), (300, 4)]
    assert (profile.ids, profile.components) == (["a", "c", "b", "d"], {2: "drain"})
    assert profile.lines.tolist() == [2, 4, 3, 5]


def test_repeated_rows_and_risers_are_kept_in_order():
    profile = read("x,z,component\n0,1,\n50,2,2F\n50,2,VS\n50,8,\n90,8,\n70,8,", sort=True)
    assert points(profile) == [(0, 1), (50, 2), (50, 2), (50, 8), (70, 8), (90, 8)]
    assert profile.components == {1: "air_vacuum", 2: "isolation_valve"}


def test_many_repeated_rows_are_not_taken_for_segment_lengths():
    assert len(read("distance,z\n" + "0,1\n" * 3 + "50,2\n" * 3 + "90,1\n" * 3).chainage) == 9


def test_a_pipe_far_from_its_ground_is_a_warning():
    assert rules(read("x,ground,clave\n0,100,7\n50,101,9")) == ["far-from-ground"]
    assert points(read("x,ground,pipe\n0,100,1\n50,101,2")) == [(0, 100), (50, 101)]


def test_a_row_added_at_the_end_takes_no_diameter_with_it():
    profile = read("x,z,diameter\n0,1,600\n100,2,400\n200,3,\n300,3,\n50,4,", sort=True)
    assert values(profile, "diameter") == [0.6, None, 0.4, None, None]


@pytest.mark.parametrize("diameters", [("600", "", "", "400", ""), ("600", "600", "600", "400", "400")])
def test_a_file_turned_upside_down_reads_as_it_did(diameters):
    rows = [f"{cells},{d}" for cells, d in zip(["0,1", "50,2", "50,6", "80,5", "90,4"], diameters, strict=True)]
    forward, backward = (read("\n".join(["x,z,diameter", *each])) for each in (rows, rows[::-1]))
    assert points(backward) == points(forward)
    assert values(backward, "diameter") == values(forward, "diameter")
    assert "listed backward" in notes(backward)


def test_a_backward_file_written_from_the_top_keeps_each_stretch():
    profile = read("x,z,diameter\n300,1,400\n200,2,\n100,3,600\n0,4,")
    assert values(profile, "diameter") == [0.6, 0.4, None, None]  # 400 mm from 100 to 300


def test_a_slip_in_a_backward_file():
    assert refusal("x,z\n300,1\n200,2\n210,3\n100,4\n0,5").line == 4


def test_reversing_keeps_pipe_values_on_their_stretch_and_point_values_on_their_point():
    profile = read(
        "x,z,diameter,material,offtake,component\n100,1,600,steel,,EB\n150,2,,,5,\n300,3,400,pvc,,\n400,4,,,,",
        reverse=True,
    )
    assert points(profile) == [(100, 4), (200, 3), (350, 2), (400, 1)]
    assert values(profile, "diameter") == [0.4, 0.6, None, None]
    assert profile.words == {"material": {0: "pvc", 1: "steel"}}
    assert values(profile, "offtake") == [None, None, 0.005, None]
    assert profile.components == {3: "pump"}


def test_reversing_does_not_spread_a_value_over_a_blank_start():
    text = "x,z,diameter\n0,1,\n100,2,400\n200,3,"
    assert values(read(text, {"diameter": 0.6}, reverse=True), "diameter") == [0.4, 0.6, None]
    assert "first row" in refusal(text, reverse=True).remedy


def profile_of(levels, spacing):
    return read("x,z\n" + "".join(f"{i * spacing},{level}\n" for i, level in enumerate(levels)))


@pytest.mark.parametrize(
    ("levels", "spacing", "row"),
    [
        ([2806, 2810, 806, 2800, 2790], 20, 2),
        ([2806, 2810, 806, 2800, 2790], 2000, 2),
        ([2806, 806, 2800], 100, 1),
        ([806, 2810, 2806, 2800], 100, 0),
        ([2810, 2806, 2800, 280], 100, 3),
        ([56, 55, -9999, 57], 50_000, 2),
        ([56, 55, 0, 57, 58], 300, 2),
        ([56, 55, 5.5, 57, 58], 50, 2),
    ],
)
def test_a_lone_spike_is_a_warning_and_is_kept(levels, spacing, row):
    profile = profile_of(levels, spacing)
    assert [(doubt.rule, doubt.row) for doubt in profile.doubts] == [("level-spike", row)]
    assert profile.elevation[row] == levels[row]


@pytest.mark.parametrize(
    ("levels", "spacing"),
    [
        ([24, 16, 22, 2, 12], 200),
        ([100, 300, 100], 1000),
        ([100, 101, 140, 101, 100], 100),
        ([10, 40, 10], 50),
        ([100, 110, 100, 110, 100, 110], 12),
        ([5, 3, 0, 2, 6], 50),
        ([50, 50, 47, 50, 50], 3),
    ],
)
def test_a_sharp_summit_or_valley_is_no_spike(levels, spacing):
    assert rules(profile_of(levels, spacing)) == []


def test_kilometres_read_as_metres_are_noticed():
    assert rules(read("pk,z\n0,10\n0.5,22\n1.25,29\n2,20")) == ["unlikely-length", "steep-profile"]


def test_levels_in_another_unit_are_noticed():
    assert rules(profile_of([56_880, 54_890, 55_520], 100)) == ["unlikely-levels", "steep-profile"]
