"""DXF drawings."""

import io

import ezdxf
import numpy as np
import pytest

from readers.samples import notes, points, read, refusal, rules

DRAWN = [(0, 100), (200, 150), (500, 120)]


def dxf(draw, units=6, version="R2010", binary=False):
    drawing = ezdxf.new(version, units=units if version != "R12" else 0)
    draw(drawing.modelspace())
    stream = io.BytesIO() if binary else io.StringIO()
    drawing.write(stream, fmt="bin" if binary else "asc")
    return stream.getvalue()


def section(space):
    space.add_polyline2d(DRAWN, dxfattribs={"layer": "Tubería"})
    space.add_line((0, 0), (500, 0), dxfattribs={"layer": "Grid"})
    space.add_polyline2d([(0, 0), (9, 0), (9, 9)], close=True, dxfattribs={"layer": "Frame"})


@pytest.mark.parametrize("form", [{}, {"version": "R12"}, {"binary": True}])
def test_levels_are_divided_by_the_exaggeration(form):
    profile = read(dxf(section, **form), vertical_scale=10)
    assert points(profile) == [(0, 10), (200, 15), (500, 12)]
    assert "layer 'Tubería'" in notes(profile)
    assert rules(profile) == []


def test_an_unstated_exaggeration_is_a_warning():
    assert rules(read(dxf(section))) == ["vertical-scale-assumed"]
    assert "--vertical-scale" in str(refusal(dxf(section), vertical_scale=0))


def test_a_choice_of_layers():
    def draw(space):
        space.add_lwpolyline(DRAWN[::-1], dxfattribs={"layer": "PIPE"})
        space.add_lwpolyline([(0, 1), (9, 2)], dxfattribs={"layer": "GROUND"})
        space.add_lwpolyline([(20, 1), (29, 2)], dxfattribs={"layer": "GROUND"})

    text = dxf(draw)
    assert "'GROUND', 'PIPE'" in refusal(text).cause
    assert points(read(text, layer="pipe")) == DRAWN
    assert "do not join" in refusal(text, layer="GROUND").cause


def test_loose_lines_are_joined_whichever_way_they_were_drawn():
    def draw(space):
        for start, end in [((200, 160), (200, 150)), ((500, 120), (200, 160)), ((0, 100), (200, 150))]:
            space.add_line(start, end)

    assert points(read(dxf(draw))) == [(0, 100), (200, 150), (200, 160), (500, 120)]


def test_an_arc_keeps_its_crest():
    # A bulge is the rise over half the chord.
    profile = read(dxf(lambda space: space.add_lwpolyline([(0, 10, -0.1), (100, 10, 0)], format="xyb")))
    assert profile.elevation.max() == pytest.approx(15, abs=0.002)


def test_a_3d_polyline_is_measured_in_plan():
    text = dxf(lambda space: space.add_polyline3d([(100, 100, 5), (130, 140, 9), (130, 100, 7)]))
    assert points(read(text)) == [(0, 5), (50, 9), (90, 7)]


def test_drawing_units():
    assert points(read(dxf(section, units=2)))[-1] == (152.4, 36.576)
    in_millimetres = dxf(section, units=4)
    assert "--unit chainage=m" in refusal(in_millimetres).remedy
    assert points(read(in_millimetres, units={"chainage": "m"})) == DRAWN


def test_a_broken_drawing_is_refused_in_silence(capfd):
    text = dxf(section)
    assert "cut short" in refusal(text[: len(text) // 2]).cause
    assert "damaged" in refusal(text.replace("\n 10\n200.0\n", "\nten\n200.0\n")).cause
    assert "no line" in refusal(dxf(lambda space: space.add_circle((0, 0), 1))).cause
    assert capfd.readouterr() == ("", "")


PIPE = {"layer": "PIPE"}


def drawn(draw, **options):
    return read(dxf(draw), vertical_scale=1, **options)


def test_the_frame_of_a_fitted_polyline_is_not_on_it():
    def draw(space, fitted=DRAWN):
        line = space.add_polyline2d([], dxfattribs={"flags": 4, "smooth_type": 5})
        line.append_vertices([(0, 100), (250, 200), (500, 100)], dxfattribs={"flags": 16})
        line.append_vertices(fitted, dxfattribs={"flags": 8})

    assert points(drawn(draw)) == DRAWN
    # A parabola reaches half the height of its frame.
    assert drawn(lambda space: draw(space, [])).elevation.max() == pytest.approx(150, abs=0.002)


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
def test_a_spline_of_any_degree(degree):
    # Evenly spaced control points, with only the last raised, give the curve 100 + 40 t^degree.
    frame = [(500 * i / degree, 140 if i == degree else 100) for i in range(degree + 1)]
    profile = drawn(lambda space: space.add_open_spline(frame, degree))
    x = np.linspace(0, 500, 201)
    assert np.interp(x, profile.chainage, profile.elevation) == pytest.approx(100 + 40 * (x / 500) ** degree, abs=0.002)


def test_a_spline_with_unclamped_knots():
    # A uniform quadratic runs from the middle of its frame's first side to that of its last.
    profile = drawn(lambda space: space.add_open_spline([(0, 10), (200, 30), (400, 10)], 2, range(6)))
    assert (points(profile)[0], points(profile)[-1], profile.elevation.max()) == ((100, 20), (300, 20), 25)


def test_an_elliptical_arc_is_part_of_the_line():
    def draw(space):
        space.add_lwpolyline([(0, 90), (100, 100)], dxfattribs=PIPE)
        space.add_ellipse((200, 100), (100, 0), 0.1, 0, np.pi, dxfattribs={"layer": "Pipe"})

    profile = drawn(draw)
    assert (points(profile)[-1], profile.elevation.max()) == ((300, 100), pytest.approx(110, abs=0.002))


def test_blocks_are_opened_and_symbols_left_out():
    def draw(space):
        blocks = space.doc.blocks
        blocks.new("inner").add_lwpolyline([(0, 0), (100, 5), (150, -10)])
        blocks.new("outer").add_blockref("inner", (0, 10))
        blocks.new("valve").add_lwpolyline([(0, 0), (1, 2), (-1, 2)])
        space.add_line((0, 100), (200, 120), dxfattribs=PIPE)
        space.add_blockref("outer", (200, 90), dxfattribs={**PIPE, "xscale": 2, "yscale": 3})
        space.add_blockref("valve", (500, 90), dxfattribs=PIPE)

    profile = drawn(draw)
    assert (points(profile), rules(profile)) == ([(0, 100), (200, 120), (400, 135), (500, 90)], [])
    assert "symbols on the layer are not read: 1 LWPOLYLINE" in notes(profile)


def test_a_block_that_holds_itself_or_multiplies_is_left_unopened():
    def draw(space):
        space.add_lwpolyline(DRAWN)
        space.doc.blocks.new("ring").add_blockref("ring", (0, 0))
        space.doc.blocks.new("dash").add_line((0, 0), (1, 0))
        space.add_blockref("ring", (0, 0))
        space.add_blockref("dash", (0, 0)).grid((30_000, 30_000), (1, 1))

    profile = drawn(draw)
    assert (points(profile), rules(profile)) == (DRAWN, ["left-out"])


@pytest.mark.parametrize("hide", ["freeze", "off"])
def test_a_layer_that_is_not_shown_is_read_only_if_asked_for(hide):
    def draw(space):
        getattr(space.doc.layers.add("Old"), hide)()
        space.add_lwpolyline([(0, 1), (900, 2)], dxfattribs={"layer": "OLD"})
        space.add_lwpolyline(DRAWN, dxfattribs=PIPE)

    assert points(drawn(draw)) == DRAWN
    assert "frozen or off are not read: OLD" in notes(drawn(draw))
    assert points(drawn(draw, layer="old")) == [(0, 1), (900, 2)]


def test_another_layer_that_could_be_the_pipe_is_a_warning():
    def draw(space):
        space.add_lwpolyline([(0, 105), (500, 125)], dxfattribs={"layer": "GROUND"})
        space.add_open_spline(DRAWN, 1, dxfattribs=PIPE)

    assert rules(drawn(draw)) == ["line-assumed"]
    assert (points(drawn(draw, layer="PIPE")), rules(drawn(draw, layer="PIPE"))) == (DRAWN, [])


def test_a_closed_line_is_left_out_with_a_warning_and_a_copy_counts_once():
    def draw(space):
        space.add_lwpolyline(DRAWN)
        space.add_lwpolyline(DRAWN[::-1])
        space.add_lwpolyline([(500, 120), (700, 130), (900, 110)], close=True)

    assert (points(drawn(draw)), rules(drawn(draw))) == (DRAWN, ["left-out"])


@pytest.mark.parametrize("z", [0.01, 150])
def test_a_stray_z_does_not_make_a_section_a_plan(z):
    profile = drawn(lambda space: space.add_polyline3d([(0, 100, 0), (200, 150, z), (500, 120, 0)]))
    assert (points(profile), rules(profile)) == (DRAWN, ["stray-z"])


def test_a_plan_without_levels_is_no_section():
    def draw(space):
        space.add_lwpolyline([(0, 0), (300, 200), (100, 500)], dxfattribs={"layer": "PLAN"})
        space.add_lwpolyline(DRAWN, dxfattribs=PIPE)

    assert "plan without levels" in refusal(dxf(draw), layer="PLAN").cause
    assert points(drawn(draw, layer="PIPE")) == DRAWN


@pytest.mark.parametrize(("page", "layer"), [(1250, "Sieť"), (1251, "Труба"), (932, "本管")])
def test_the_code_page_is_the_one_that_the_drawing_states(page, layer):
    text = dxf(lambda space: space.add_lwpolyline(DRAWN, dxfattribs={"layer": layer}), version="R2000")
    assert points(read(text.replace("ANSI_1252", f"ANSI_{page}").encode(f"cp{page}"), layer=layer)) == DRAWN


@pytest.mark.parametrize(("end", "warnings"), [((700, 125), ["line-assumed"]), ((505, 140), [])])
def test_a_line_that_goes_on_in_another_layer_is_a_warning_but_a_leader_is_not(end, warnings):
    def draw(space):
        section(space)
        space.add_line(DRAWN[-1], end, dxfattribs={"layer": "Other"})

    assert rules(read(dxf(draw), vertical_scale=1)) == warnings
