"""LandXML: choices, units, vertical curves and station equations."""

import io

import numpy as np
import pytest

from avrules.core import Source
from avrules.readers import ReadOptions, read_profile
from readers.samples import alignment, landxml, notes, points, read, refusal, rules, wanted

STRAIGHT = "<PVI>0 10</PVI><PVI>100 12</PVI>"
GROUND = '<ProfSurf name="EG"><PntList2D>0 11 50 13 200 16</PntList2D></ProfSurf>'


def with_curve(curve, end="1000 100"):
    return read(landxml(alignment(f"<PVI>0 100</PVI>\n{curve}\n<PVI>{end}</PVI>")))


def crest(profile):
    return points(profile)[int(np.argmax(profile.elevation))]


@pytest.mark.parametrize("version", ["1.1", "1.2"])
def test_the_design_comes_before_the_ground(version):
    text = landxml(alignment(STRAIGHT, more=GROUND), version=version)
    profile = read(text)
    assert points(profile) == [(0, 10), (100, 12)]
    assert profile.ground.tolist() == [11, 14]
    assert "design profile 'Design' of the alignment 'Main'" in notes(profile)
    assert points(read(text, profile_name="eg")) == [(0, 11), (50, 13), (200, 16)]


def test_a_ground_profile_is_lowered_by_the_cover():
    profile = read(landxml(alignment("", more=GROUND)), {"cover": 1.0, "diameter": 0.5})
    assert profile.elevation.tolist() == [9.75, 11.75, 14.75]


def test_a_choice_among_alignments_and_profiles():
    other = '<ProfAlign name="Option B"><PVI>0 1</PVI><PVI>9 2</PVI></ProfAlign>'
    text = landxml(alignment(STRAIGHT) + alignment(STRAIGHT, "Branch", other) + alignment("", "Road"))
    assert "2 alignments to choose from: 'Main', 'Branch'" in refusal(text).cause
    assert points(read(text, alignment="Main")) == [(0, 10), (100, 12)]
    assert "--profile-name" in refusal(text, alignment="Branch").remedy
    assert points(read(text, profile_name="Option B")) == [(0, 1), (9, 2)]
    assert "no vertical profile" in refusal(text, alignment="Road").cause


@pytest.mark.parametrize(("unit", "metres"), [("foot", 0.3048), ("USSurveyFoot", 1200 / 3937)])
def test_feet(unit, metres):
    profile = read("\ufeff" + landxml(alignment(STRAIGHT), f'<Imperial linearUnit="{unit}"/>'))
    assert (profile.chainage[1], profile.elevation[1]) == pytest.approx((100 * metres, 12 * metres), rel=1e-12)


def test_a_file_without_units_is_asked_about():
    text = landxml(alignment(STRAIGHT), "")
    assert "--unit" in refusal(text).remedy
    assert points(read(text, units={"chainage": "m"})) == [(0, 10), (100, 12)]


def test_the_crest_is_on_the_parabola():
    # +3 % into -2 % over 200 m from (300, 109): the crest is 200 * 3/5 = 120 m on, 120 * 0.03/2 higher.
    profile = with_curve('<ParaCurve length="200">400 112</ParaCurve>')
    assert crest(profile) == (420, 110.8)
    x = np.linspace(300, 500, 401)
    exact = 109 + 0.03 * (x - 300) - 0.05 * (x - 300) ** 2 / 400
    assert np.abs(np.interp(x, profile.chainage, profile.elevation) - exact).max() < 0.004


def test_an_unsymmetrical_parabola():
    # The offset under the vertex is 100 * 300 * 0.05 / (2 * 400) = 1.875 m. From the end at (700, 106),
    # the crest lies 0.02 * 300² / (2 * 1.875) = 480 m back, past the vertex, so it is on the first half:
    # 0.03 * 100² / (2 * 1.875) = 80 m from (300, 109).
    profile = with_curve('<UnsymParaCurve lengthIn="100" lengthOut="300">400 112</UnsymParaCurve>')
    assert crest(profile) == (380, 110.2)
    assert {(400, 110.125), (700, 106)} <= set(points(profile))


@pytest.mark.parametrize(("level", "sign"), [(475, 1), (-275, -1)])
def test_a_circular_curve(level, sign):
    # Grades of 3 in 4: the arc is R (5/4 - 1) from the vertex, and touches the grades 3/5 R to each side.
    profile = with_curve(f'<CircCurve length="128.7" radius="100">500 {level}</CircCurve>')
    assert {(500, level - 25 * sign), (440, level - 45 * sign), (560, level - 45 * sign)} <= set(points(profile))


def test_curves_may_touch_and_those_that_overlap_are_shortened():
    curves = '<ParaCurve length="{}">400 112</ParaCurve>\n<ParaCurve length="200">600 104</ParaCurve>'
    touching = with_curve(curves.format(200.002))
    assert np.diff(touching.chainage).min() > 1
    assert rules(touching) == []
    # Halves of 150 and 100 m have 200 m, so each keeps 4/5: from 280 to 520, and on to 680.
    shortened = with_curve(curves.format(300))
    assert {(280, 108.4), (520, 107.2), (680, 103.2)} <= set(points(shortened))
    assert rules(shortened) == ["curves-overlap"]


def test_a_curve_is_shortened_to_the_vertex_beside_it():
    # The circle would touch its grades 3/5 R = 600 m to each side, and has 500. So R is 2500/3, and R/4 its offset.
    profile = with_curve('<CircCurve radius="1000">500 475</CircCurve>')
    assert (points(profile)[0], points(profile)[-1]) == ((0, 100), (1000, 100))
    assert crest(profile) == pytest.approx((500, 475 - 2500 / 12))


def test_a_curve_of_no_real_length_is_refused_by_its_line():
    error = refusal(landxml(alignment('<PVI>0 1</PVI>\n<ParaCurve length="8e8">4.5e8 4e8</ParaCurve><PVI>9e8 0</PVI>')))
    assert (error.line, "800,000 km" in error.cause) == (7, True)


def test_what_is_left_out_of_a_profile_is_a_warning():
    assert rules(with_curve("<Clothoid>400 112</Clothoid>")) == ["left-out"]
    assert rules(read(landxml(alignment('<PVI>0 10</PVI><ParaCurve length="20">100 12</ParaCurve>')))) == ["left-out"]
    broken = GROUND.replace("</ProfSurf>", "<PntList2D>260 15 300 14</PntList2D></ProfSurf>")
    assert rules(read(landxml(alignment("", more=broken)))) == ["route-gap"]


@pytest.mark.parametrize(
    ("ahead", "stations", "distances", "warnings"),
    [
        (900, [0, 300, 1100, 1499.9], [0, 300, 600, 999.9], []),  # labels, 10 cm short of the end
        (900, [0, 300, 1100, 1300], [0, 300, 600, 800], []),  # labels, on part of the alignment
        (900, [0, 300, 600, 800], [0, 300, 600, 800], []),  # 600 is no label
        (100, [0, 50, 500, 700], [0, 50, 800, 1000], []),  # labels that jump back
        (500, [0, 300, 600, 800], [0, 300, 600, 800], ["station-equation"]),  # either
    ],
)
def test_stations_are_told_from_distances(ahead, stations, distances, warnings):
    vertices = "".join(f"<PVI>{station} {100 + i}</PVI>" for i, station in enumerate(stations))
    text = alignment(vertices, attributes='staStart="0" length="1000"')
    profile = read(landxml(text.replace("<Profile>", f'<StaEquation staInternal="400" staAhead="{ahead}"/><Profile>')))
    assert (profile.chainage.tolist(), rules(profile)) == (pytest.approx(distances), warnings)


@pytest.mark.parametrize("last", ["1300", "2100"])
@pytest.mark.parametrize("place", ['staInternal="1200" staBack="1200"', 'staBack="1200"'])
def test_distances_run_on_through_a_station_equation(last, place):
    text = alignment(f"<PVI>1000 10</PVI><PVI>{last} 12</PVI>", attributes='staStart="1000" length="300"')
    profile = read(landxml(text.replace("<Profile>", f'<StaEquation {place} staAhead="2000"/><Profile>')))
    assert points(profile) == [(1000, 10), (1300, 12)]
    assert profile.equations == ((1200, 2000),)


def test_a_declared_encoding():
    text = landxml(alignment(STRAIGHT, "本管")).replace('"1.0"?', '"1.0" encoding="Shift_JIS"?')
    assert "本管" in notes(read(text.encode("shift_jis")))


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "Shift_JIS"])
def test_a_file_opened_as_text_is_not_decoded_again(encoding):
    text = landxml(alignment(STRAIGHT, "Impulsión")).replace('"1.0"?', f'"1.0" encoding="{encoding}"?')
    source = Source.from_open_file(io.StringIO(text), 10_000)
    assert "'Impulsión'" in notes(read_profile(source, ReadOptions(), wanted()))


@pytest.mark.parametrize("vertex", ["50", "50 x", "50 NaN", "50 1 2", "-5 3"])
def test_a_bad_vertex_is_named_by_its_line(vertex):
    assert refusal(landxml(alignment(f"<PVI>0 10</PVI>\n<PVI>{vertex}</PVI>\n<PVI>99 1</PVI>"))).line == 7


def test_entities_and_truncation():
    text = landxml(alignment(STRAIGHT))
    assert "cut short" in refusal(text[:-40]).cause
    doubling = '<!DOCTYPE LandXML [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>\n<LandXML'
    assert "entities" in refusal(text.replace("<LandXML", doubling, 1)).cause
    assert "nested too deeply" in refusal(landxml("<a>" * 500 + "</a>" * 500)).cause
