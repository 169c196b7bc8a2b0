"""The option that a refusal suggests, taken from its very words, gives the right profile."""

import re

import pytest

from readers.samples import alignment, landxml, points, read, refusal
from readers.test_dxf import dxf
from readers.test_epanet import network
from readers.test_routes import document, geojson, in_system, placemark
from readers.test_workbooks import xlsx

LINE = [(0, 100), (300, 95)]
VERTICES, OTHER = "<PVI>0 100</PVI><PVI>300 95</PVI>", "<PVI>0 1</PVI><PVI>9 2</PVI>"
ON_GRID = [(500_000, 4_000_000, 100), (500_180, 4_000_240, 95)]
ON_EQUATOR = [(0, 0, 100), (300 / 111_319.490793, 0, 95)]
HEADER = ["chainage", "elevation"]


def two_layers(space):
    space.add_lwpolyline(LINE, dxfattribs={"layer": "Agua potable"})
    space.add_lwpolyline([(0, 1), (9, 2)], dxfattribs={"layer": "Terreno"})


def advised(remedy):
    """The first value that a remedy gives to each option."""
    options = {name.replace("-", "_"): value for name, value in re.findall(r'--([\w-]+) "([^"]*)"', remedy)}
    if units := re.findall(r"--unit (\w+)=(\w+)", remedy):
        options["units"] = dict(reversed(units))
    if numbered := re.search(r"--([\w-]+) its number instead: (\d+)", remedy):
        options[numbered[1].replace("-", "_")] = numbered[2]
    return options | ({"sort": True} if "--sort" in remedy else {})


CASES = {
    "sheets": lambda: xlsx({"North main": [HEADER, *LINE], "South": [HEADER, [0, 1], [9, 2]]}),
    "alignments": lambda: landxml(alignment(VERTICES) + alignment(OTHER, "Branch")),
    "profiles": lambda: landxml(alignment(VERTICES, more=f'<ProfAlign name="B">{OTHER}</ProfAlign>')),
    "no LandXML unit": lambda: landxml(alignment(VERTICES), ""),
    "layers": lambda: dxf(two_layers),
    "a template in mm": lambda: dxf(lambda space: space.add_lwpolyline(LINE), units=4),
    "an odd drawing unit": lambda: dxf(lambda space: space.add_lwpolyline(LINE), units=20),
    "lines": lambda: document(placemark(ON_EQUATOR) + placemark([(5, 5, 1), (5, 6, 2)], "Branch")),
    "a grid": lambda: geojson(ON_GRID),
    "a grid named as degrees": lambda: in_system("EPSG:4258", ON_GRID),
}


@pytest.mark.parametrize("case", CASES)
def test_the_advice_is_followed(case):
    content = CASES[case]()
    assert points(read(content, **advised(refusal(content).remedy))) == LINE


def test_lines_of_one_name_are_told_apart_by_number():
    text = document(placemark(ON_EQUATOR) + placemark([(5, 5, 1), (5, 6, 2)]))
    assert points(read(text, **advised(refusal(text, alignment="Main").remedy))) == LINE


def test_vertices_out_of_order_are_sorted():
    text = landxml(alignment("<PVI>0 100</PVI><PVI>301 96</PVI><PVI>300 95</PVI><PVI>600 99</PVI><PVI>900 98</PVI>"))
    assert points(read(text, **advised(refusal(text).remedy)))[:3] == [*LINE, (301, 96)]


def test_the_dead_ends_that_are_offered_are_the_ends_of_a_line():
    text = network("P1 A B 300 150 130")
    start, end = re.findall(r"'(\w+)'", refusal(text).remedy)
    assert points(read(text, from_node=start, to_node=end)) == LINE
