"""One random line is written in each format that is not a text table, and the same line is read back."""

import itertools
import math

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from readers.samples import FOOT, alignment, landxml, read
from readers.test_dxf import dxf
from readers.test_routes import FORMATS, geojson, in_system
from readers.test_workbooks import formatted, ods, xls, xlsx

DEGREE = 6_378_137 * math.pi / 180  # m along the equator


@st.composite
def lines(draw):
    steps = draw(st.lists(st.integers(2_000, 90_000), min_size=2, max_size=7))
    rises = [draw(st.integers(1, 500)) * draw(st.sampled_from([-1, 1])) for _ in steps]
    chainages = itertools.accumulate(steps, initial=0)
    levels = itertools.accumulate(rises, initial=draw(st.integers(5_000, 300_000)))
    return [(x / 100, z / 100) for x, z in zip(chainages, levels, strict=True)]


def network(line, unit, flow):
    nodes = "".join(f"N{i} {z / unit}\n" for i, (_, z) in enumerate(line))
    steps = enumerate(itertools.pairwise(line))
    pipes = "".join(f"P{i} N{i} N{i + 1} {(b[0] - a[0]) / unit} 40 130\n" for i, (a, b) in steps)
    return f"[JUNCTIONS]\n{nodes}[PIPES]\n{pipes}[OPTIONS]\nUnits {flow}\n[END]\n"


def written(line, order):
    """Each form's name, its file and the options that it needs. `order` shuffles the line's steps."""
    rows = [["chainage", "elevation"], *map(list, line)]
    for write in (xlsx, xls, ods):
        yield write.__name__, write({"A": rows}), {}
        stations = [f"{x // 1000:.0f}+{x % 1000:06.2f}" for x, _ in line]
        yield f"{write.__name__} stations", formatted(write.__name__, rows, 0, "0+000.00", stations), {}
    ends = {"from_node": "N0", "to_node": f"N{len(line) - 1}"}
    for unit, flow, system in (
        (1, "LPS", '<Metric linearUnit="meter"/>'),
        (FOOT, "GPM", '<Imperial linearUnit="foot"/>'),
    ):
        yield f"EPANET {flow}", network(line, unit, flow), ends
        vertices = "".join(f"<PVI>{x / unit} {z / unit}</PVI>" for x, z in line)
        yield f"LandXML {system}", landxml(alignment(vertices), system), {}

    def loose_lines(space):
        for i in order:
            space.add_line(*[(x, 10 * z) for x, z in line[i : i + 2]])

    yield "DXF section", dxf(loose_lines, version="R12"), {"vertical_scale": 10}
    in_plan = [(0.6 * x, 0.8 * x, z) for x, z in line]
    yield "DXF plan", dxf(lambda space: space.add_polyline3d(in_plan), binary=True), {}
    route = [(10 + x / DEGREE, 0, z) for x, z in line]
    for write in FORMATS:
        yield write.__name__, write(route), {}
    yield "parts", geojson([route[i : i + 2] for i in order], "MultiLineString"), {}
    yield "Web Mercator", in_system("EPSG:3857", [(x, 0, z) for x, z in line]), {}


@settings(max_examples=settings().max_examples // 2)
@given(lines(), st.data())
def test_a_random_line_comes_back_from_every_format(line, data):
    order = data.draw(st.permutations(range(len(line) - 1)))
    for form, content, options in written(line, order):
        profile = read(content, **options)
        is_new = np.diff(profile.chainage, prepend=-1) > 0  # parts each list the point where they meet
        found = np.column_stack([profile.chainage, profile.elevation])[is_new]
        np.testing.assert_allclose(found, line, rtol=0, atol=1e-4, err_msg=form)
