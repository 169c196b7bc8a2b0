import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from avrules.design.result.longitudinal import Bore, Trace, longitudinal_of
from reports.lines import line
from support import columns, result_of


def test_thinning_keeps_a_single_spike_a_single_pit_and_the_points_asked_for():
    chainage, level = np.arange(100_000.0), np.sin(np.arange(100_000) / 5000)
    level[[12_345, 77_777]] = 9, -9
    thin = Trace(chainage, level).thinned(500, keep=np.array([50_001.0]))
    assert len(thin.chainage) <= 2 * 500 + 3
    assert {0, 12_345, 50_001, 77_777, 99_999} <= set(thin.chainage)
    assert np.array_equal(thin.level, level[thin.chainage.astype(int)])


@given(st.lists(st.floats(-100, 100) | st.just(np.nan), min_size=9, max_size=60))
def test_thinning_keeps_the_extremes_and_the_ends_of_every_piece(levels):
    whole = Trace(np.arange(len(levels), dtype=float), np.array(levels))
    thin = whole.thinned(4)

    def ends(trace):
        return [(piece.chainage[0], piece.chainage[-1]) for piece in trace.pieces()]

    assert ends(thin) == ends(whole)
    if known := [each for each in levels if not np.isnan(each)]:
        assert (np.nanmin(thin.level), np.nanmax(thin.level)) == (min(known), max(known))


def test_a_stretch_is_cut_on_the_straight_between_points():
    cut = Trace(np.array([0.0, 100, 200]), np.array([0.0, 10, 0])).between(50, 175)
    assert (cut.chainage.tolist(), cut.level.tolist()) == ([50, 100, 175], [5, 10, 2.5])


def test_the_grade_line_steps_up_at_a_pump_by_its_head():
    rows = columns([(0, 0), (500, 1, "pump", 30), (1000, 2)], "component", "pump_head")
    grade = longitudinal_of(result_of(rows, diameter=500, flow="100 l/s", upstream_head=20)).traces["grade_line"]
    assert grade.chainage.tolist() == [0, 500, 500, 1000]
    assert grade.level[0] == 20
    assert grade.level[2] - grade.level[1] == pytest.approx(30)


def test_lines_that_are_not_known_are_not_drawn():
    assert list(longitudinal_of(line("thesis")).traces) == ["pipe"]


def test_the_ground_breaks_at_a_blank_but_not_at_a_row_that_repeats_a_point():
    pieces = longitudinal_of(line("everything")).traces["ground"].pieces()
    assert [(each.chainage[0], each.chainage[-1]) for each in pieces] == [(0, 560), (700, 1300)]


def test_bores_follow_the_diameter_column():
    rows = columns([(0, 0, 400), (100, 5), (300, 1, 300), (500, 4)], "diameter")
    assert longitudinal_of(result_of(rows)).bores == [Bore(0, 300, 0.4), Bore(300, 500, 0.3)]
