import io
import re
from xml.etree import ElementTree

import numpy as np
import pypdf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.image import imread
from scipy.optimize import isotonic_regression

from avrules.design.result.compare import compare
from avrules.i18n.text import Style
from avrules.profile.model import COMPONENTS
from avrules.reports.drawing.content import comparison_drawing, design_drawing
from avrules.reports.drawing.painted import png_bytes
from avrules.reports.drawing.scales import View, round_stations, spread
from avrules.reports.drawing.scene import Label, Mark, Scene, Shade, Stroke
from avrules.reports.drawing.sheets import A3, A4_IN_REPORT, full_length, picture, sheets
from avrules.reports.drawing.symbols import SYMBOLS
from reports.lines import HOSTILE, hostile_arguments, line, written
from support import ROOT, RULESETS, THESIS, result_of, run

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def labels(scene, layer=None):
    return [each for each in scene.items if isinstance(each, Label) and layer in (None, each.layer)]


def collisions(scene):
    """Among all text, and the symbols of valves."""
    things = labels(scene) + [i for i in scene.items if isinstance(i, Mark) and i.layer in ("air_valves", "drains")]
    left, top, right, bottom = np.array([each.box for each in things]).T
    assert min(left.min(), top.min()) >= 0 and right.max() <= scene.width and bottom.max() <= scene.height
    overlaps = (left[:, None] < right) & (right[:, None] > left) & (top[:, None] < bottom) & (bottom[:, None] > top)
    return [(things[a], things[b]) for a, b in np.argwhere(np.triu(overlaps, 1))]


@pytest.mark.parametrize("style", [Style(), Style("us", "es")], ids=["en-si", "es-us"])
@pytest.mark.parametrize("name", ["thesis", "unsized", "flat", "everything", "as built", "62 km", "cluster"])
def test_every_valve_is_labelled_once_and_nothing_collides(name, style):
    drawing = design_drawing(line(name), style)
    layouts = [[picture(drawing)], [full_length(drawing)[0]], *(list(sheets(drawing, p)) for p in (A3, A4_IN_REPORT))]
    for scenes in layouts:
        said = " ".join(label.text for scene in scenes for label in labels(scene, "labels"))
        assert sorted(re.findall(r"(?:AV|DR)-\d+", said)) == sorted(valve.id for valve in line(name).valves)
        assert [pair for scene in scenes for pair in collisions(scene)] == []


@pytest.mark.parametrize("name", ["thesis", "everything", "62 km"])
def test_no_label_lies_on_the_pipe_or_leaves_the_frame(name):
    scene, view = full_length(design_drawing(line(name), Style()))
    profile = line(name).profile
    for label in labels(scene, "labels"):
        left, top, right, bottom = label.box
        pipe = np.interp(np.linspace(left, right, 20), view.x(profile.chainage), view.y(profile.elevation))
        assert bottom < pipe.min() or top > pipe.max()
        assert view.top < top and bottom < view.bottom and view.left < left and right < view.right


@given(st.lists(st.tuples(st.floats(0, 200), st.floats(1, 12)), min_size=1, max_size=30))
def test_labels_move_no_further_than_scipy_finds_they_must(things):
    targets, widths = np.array(sorted(things)).T
    before = np.cumsum(widths) - widths / 2
    assert spread(targets, widths, -1e3, 1e3) == pytest.approx(isotonic_regression(targets - before).x + before)


def test_labels_keep_within_their_bounds():
    assert spread(np.array([0.0, 0, 100]), np.array([4.0, 4, 4]), 0, 100).tolist() == [2, 6, 98]


def test_a_line_too_crowded_to_label_says_so_and_the_sheets_label_it():
    drawing = design_drawing(line("crowded"), Style())
    scene = picture(drawing)
    assert not labels(scene, "labels")
    assert any("too many valves to label" in label.text for label in labels(scene))
    assert sum(len(labels(sheet, "labels")) for sheet in sheets(drawing, A3)) >= len(line("crowded").valves) == 1198


def test_symbols_differ_in_black_and_white():
    assert set(COMPONENTS) <= set(SYMBOLS)
    marks = [Mark(5 + 10 * at, 5, key, "legend") for at, key in enumerate(SYMBOLS)]
    image = imread(io.BytesIO(png_bytes(Scene("", 10 * len(marks), 10, marks))))
    inked, step = image[..., :3].min(axis=2) < 0.6, image.shape[1] / len(marks)
    tiles = {key: inked[:, round(at * step) :][:, : int(step) - 1] for at, key in enumerate(SYMBOLS)}
    alike = [(a, b) for a in COMPONENTS for b in COMPONENTS if a < b and (tiles[a] ^ tiles[b]).sum() < 40]
    assert alike == []


def test_painted_text_is_where_it_was_measured_to_be():
    for label in (Label(30, 30, "DN80 1300", "", "middle", 5), Label(30, 10, "DN80 1300", "", "end", 5, upward=True)):
        image = imread(io.BytesIO(png_bytes(Scene("", 60, 60, [label]))))
        y, x = np.array(np.nonzero(image[..., 0] < 0.5)) * 60 / len(image)
        assert (x.min(), y.min(), x.max(), y.max()) == pytest.approx(label.box, abs=0.9)


def test_the_band_and_the_legend_of_the_thesis():
    said = texts(written(line("thesis"), ".svg"))
    assert {"0+334.40", "55.52", "1300 mm", "Combination air valve", "Warning: drain-shares (1)"} <= set(said)
    assert "Pump" not in said


def test_the_band_shows_the_ends_of_the_line_however_full_it_is():
    result = result_of([(0, 0), *((5 + 2 * at, 10 + at % 2) for at in range(9)), (3000, -7.5)], diameter=300)
    assert {"0+000.00", "3+000.00", "-7.50"} <= set(texts(written(result, ".svg")))


def test_a_short_steep_line_is_not_drawn_kilometres_tall_for_cad():
    scene, _ = full_length(design_drawing(result_of([(0, 0), (0, 400), (2, 401)], diameter=300), Style()))
    assert scene.height < 1000


def test_in_spanish_and_in_feet():
    said = set(texts(written(line("thesis"), ".svg", lang="es")))
    assert {"P.K.", "0+334,40", "55,52", "Cota del eje (m)", "Ventosa trifuncional", "Desagüe"} <= said
    # 334.4 m is 1,097.11 ft, and 55.52 m is 182.15 ft.
    assert {"10+97.11", "182.15", "Pipe level (ft)"} <= set(texts(written(line("thesis"), ".svg", units="us")))


def test_missing_valves_and_their_findings_are_marked():
    scene = picture(design_drawing(line("as built"), Style()))
    missing = sum(valve.status == "missing" for valve in line("as built").valves)
    marks = [each.symbol for each in scene.items if isinstance(each, Mark) and each.layer == "findings"]
    assert marks.count("missing") == missing > 0
    assert {"error", "flagged"} <= set(marks)


def test_ticks_are_round_stations_on_both_sides_of_an_equation():
    view = View(0, 1000, 5000, 100, 0, 0, 0, 216, 100)
    style = Style(equations=((450, 2030),))  # so 2+200 is 170 m further on
    assert round_stations(view, style, 30) == [0, 200, 400, 620, 820]
    result = line("thesis")
    assert "2+230.00" in [label.text for label in labels(picture(design_drawing(result, style)))]  # chainage 650


def test_a_sheet_is_true_to_its_stated_scales():
    (scene,) = sheets(design_drawing(line("thesis"), Style()), A3)
    (stated,) = [found for label in labels(scene) if (found := re.fullmatch(r"H 1:(\d+), V 1:(\d+)", label.text))]
    (pipe,) = [each for each in scene.items if isinstance(each, Stroke) and each.pen == "pipe" and not each.layer]
    assert np.ptp(pipe.points, axis=0) * [int(stated[1]), int(stated[2])] / 1000 == pytest.approx([1595, 72.24 - 49.87])


def test_a_long_line_is_split_into_a3_sheets_that_join():
    result = result_of([(0, 0), (10_000, 80), (20_000, 10)], diameter=500)
    pages = pypdf.PdfReader(io.BytesIO(written(result, ".pdf"))).pages
    said = [page.extract_text() for page in pages]
    stretches = [re.search(r"(\d+\+[\d.]+) to (\d+\+[\d.]+)", each).groups() for each in said]
    assert len(pages) > 1 and f"2 of {len(pages)}" in said[1]
    assert [start for start, _ in stretches] + ["20+000.00"] == ["0+000.00"] + [end for _, end in stretches]
    assert [round(each * 25.4 / 72) for each in (pages[0].mediabox.width, pages[0].mediabox.height)] == [420, 297]


def test_the_users_text_stays_text(write, tmp_path):
    done = run(*hostile_arguments(write), "-o", "a.svg", "-o", "a.pdf")
    assert (done.status, done.err) == (0, "")
    assert {HOSTILE, "a&b'$x$.csv"} <= set(texts((tmp_path / "a.svg").read_bytes()))
    assert HOSTILE in pypdf.PdfReader(tmp_path / "a.pdf").pages[0].extract_text()


def test_a_comparison_has_a_row_for_each_ruleset_and_shades_the_differences():
    results = [result_of(THESIS, name, diameter=1300) for name in RULESETS]
    drawing = comparison_drawing(compare(results), Style())
    scene = picture(drawing)
    assert set(RULESETS) <= {label.text for label in labels(scene, "band")}
    assert sum(isinstance(i, Mark) and i.layer == "band" for i in scene.items) == sum(len(r.valves) for r in results)
    assert any(isinstance(each, Shade) for each in scene.items)
    assert collisions(scene) == collisions(next(sheets(drawing, A3))) == []
    same = picture(comparison_drawing(compare(results[:1] * 2), Style()))
    assert not any(isinstance(each, Shade) for each in same.items)


def test_compare_writes_its_drawing(write, tmp_path):
    rulesets = ["--ruleset", "awwa_m51", "--ruleset", "cna_mexico"]
    assert run("compare", THESIS, *rulesets, "--lang", "es", "-o", "a.svg", "-o", "a.dxf").status == 0
    assert {"Difiere en", "awwa_m51", "cna_mexico"} <= set(texts((tmp_path / "a.svg").read_bytes()))


def test_the_picture_in_the_docs_is_up_to_date():
    """docs/deliverables.md gives the command that makes it."""
    assert texts((ROOT / "docs" / "profile.svg").read_bytes()) == texts(written(line("thesis"), ".svg"))
