"""KML, KMZ, GPX and GeoJSON."""

import itertools
import json

import numpy as np
import pytest
from geographiclib.geodesic import Geodesic

from avrules.readers.geodesy import geodesic_chainage
from readers.samples import notes, points, read, refusal, rules, zipped

# Along the equator, 0.01 degrees is 6,378,137 m times pi over 18,000.
ROUTE = [(10, 0, 50), (10.01, 0, 62.5), (10.03, 0, 55)]
EXPECTED = [(0, 50), (1113.194908, 62.5), (3339.584724, 55)]


def placemark(route, name="Main", mode="absolute"):
    coordinates = "\n".join(", ".join(map(str, point)) for point in route)
    shape = f"<altitudeMode>{mode}</altitudeMode><coordinates>\n{coordinates}\n</coordinates>"
    return f"<Placemark><name>{name}</name><LineString>{shape}</LineString></Placemark>"


def document(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def kml(route):
    return document(placemark(route))


def kmz(route):
    return zipped({"files/icon.png": "", "doc.kml": kml(route)})


def track(route):
    coords = "".join(f"<gx:coord>{' '.join(map(str, point))}</gx:coord>" for point in route)
    return document(f"<Placemark><gx:Track>{coords}</gx:Track></Placemark>")


def gpx(route):
    body = "".join(
        f'<trkpt lon="{x}" lat="{y}">{"".join(f"<ele>{z}</ele>" for z in rest)}</trkpt>' for x, y, *rest in route
    )
    return f'<gpx xmlns="http://www.topografix.com/GPX/1/1"><trk><trkseg>{body}</trkseg></trk></gpx>'


def geojson(route, kind="LineString"):
    feature = {"type": "Feature", "properties": None, "geometry": {"type": kind, "coordinates": route}}
    return json.dumps({"type": "FeatureCollection", "features": [feature]})


FORMATS = [kml, kmz, track, gpx, geojson]


@pytest.mark.parametrize("write", FORMATS)
def test_chainage_is_geodesic(write):
    profile = read(write(ROUTE))
    np.testing.assert_allclose(points(profile), EXPECTED, atol=1e-4)
    assert profile.ground.tolist() == [50, 62.5, 55]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("altitude", [(), (0,)])
def test_a_line_without_levels_is_refused_with_the_reason(write, altitude):
    error = refusal(write([(x, y, *altitude) for x, y, _ in ROUTE]))
    assert "has no levels" in error.cause
    assert "Add altitudes" in error.remedy


@pytest.mark.parametrize("write", FORMATS)
def test_a_missing_altitude_is_not_zero(write):
    assert "point 2 of the line has no altitude" in refusal(write([ROUTE[0], ROUTE[1][:2], ROUTE[2]])).cause
    assert "zero-level" in rules(read(write([*ROUTE, (10.04, 0, 0)])))


@pytest.mark.parametrize("write", FORMATS)
def test_a_truncated_route(write):
    assert "cut short" in refusal(write(ROUTE)[:-30]).cause


def test_heights_above_the_ground_are_no_levels():
    assert "above the ground" in refusal(document(placemark(ROUTE, mode="relativeToGround"))).cause


def test_a_choice_among_lines():
    text = document(placemark(ROUTE) + placemark(ROUTE[:2], "Branch"))
    assert "--alignment" in refusal(text).remedy
    assert len(read(text, alignment="Branch").chainage) == 2
    assert "no line" in refusal(geojson([10, 0, 5], "Point")).cause


def test_parts_are_joined_and_a_gap_is_a_warning():
    joined = read(geojson([ROUTE[:2], ROUTE[:0:-1]], "MultiLineString"))
    assert (joined.elevation.tolist(), rules(joined)) == ([50, 62.5, 62.5, 55], [])
    assert rules(read(geojson([ROUTE[:2], [ROUTE[2], (10.04, 0, 51)]], "MultiLineString"))) == ["route-gap"]


def test_coordinates_on_a_grid_need_their_unit():
    text = geojson([(500_000, 4_000_000, 5), (500_030, 4_000_040, 6)])
    assert "--unit chainage=m" in refusal(text).remedy
    assert points(read(text, units={"chainage": "m"})) == [(0, 5), (50, 6)]


def test_short_chords_agree_with_geographiclib():
    random = np.random.default_rng(5)
    for latitude in (-70, -20, 0, 45, 85):
        lon, lat = 179.9 + np.cumsum(random.uniform(0, 0.015, 40)), latitude + random.uniform(0, 0.01, 40)
        exact = [Geodesic.WGS84.Inverse(lat[i], lon[i], lat[i + 1], lon[i + 1])["s12"] for i in range(39)]
        np.testing.assert_allclose(np.diff(geodesic_chainage(lon, lat)), exact, rtol=0, atol=1e-5)


LONGER = [*ROUTE, (10.04, 0, 70)]


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
@pytest.mark.parametrize("turned", [None, 0, 1, 2])
def test_parts_in_any_order_run_the_way_that_most_were_drawn(order, turned):
    parts = [LONGER[i : i + 2][:: -1 if i == turned else 1] for i in order]
    profile = read(geojson(parts, "MultiLineString"))
    assert (profile.elevation.tolist(), rules(profile)) == ([50, 62.5, 62.5, 55, 55, 70], [])


def test_lines_that_follow_on_from_each_other_are_one():
    profile = read(document(placemark(LONGER[2:], "P2") + placemark(LONGER[:3], "P1") + "<Placemark/>"))
    assert profile.elevation.tolist() == [50, 62.5, 55, 55, 70]
    assert "1 loose point or area is not read" in notes(profile)


def test_the_lack_of_levels_comes_before_the_choice_of_a_line():
    flat = [point[:2] for point in ROUTE]
    assert "no levels" in refusal(document(placemark(flat) + placemark(flat[1:], "Branch"))).cause
    profile = read(document(placemark(flat, "Sketch") + placemark(ROUTE)))
    assert (profile.elevation.tolist(), rules(profile)) == ([50, 62.5, 55], ["line-assumed"])


def in_system(code, route):
    return json.dumps(json.loads(geojson(route)) | {"crs": {"type": "name", "properties": {"name": code}}})


# On its central meridian a UTM grid is 0.9996 of the ground. State plane grids are within 1 in 10,000 of it.
UTM = [(500_000, 4_400_000, 100), (500_000, 4_400_999.6, 110)]
STATE_PLANE = [(6_500_000, 1_840_000, 100), (6_501_000, 1_840_000, 110)]


@pytest.mark.parametrize(
    ("code", "route", "length", "top", "warnings"),
    [
        ("urn:ogc:def:crs:OGC:1.3:CRS84", ROUTE[:2], 1113.195, 62.5, []),
        ("urn:ogc:def:crs:EPSG::7844", [(145, -35, 100), (145.01, -35, 110)], 912.88, 110, []),
        ("urn:ogc:def:crs:EPSG::25830", UTM, 1000, 110, []),
        ("EPSG:4647", [(32_000_000 + x, y + 1_500_000, z) for x, y, z in UTM], 1000, 110, []),  # a grid among the 4000s
        ("EPSG:27572", [(600_000, 2_200_000, 100), (600_999.877, 2_200_000, 110)], 1000, 110, []),  # on grads
        ("EPSG:25830+5715", UTM, 1000, -110, []),  # depths
        ("EPSG:2229", STATE_PLANE, 304.8, 33.528, ["unit-assumed"]),
        ("EPSG:2229+5703", STATE_PLANE, 304.8, 110, []),
        ("urn:ogc:def:crs,crs:EPSG::26915,crs:EPSG::6360", UTM, 1000, 33.528, []),
        ("EPSG:25830", [(500_000, 0, 100), (500_000, 999.6, 110)], 1000, 110, ["coordinate-system"]),
    ],
)
def test_a_named_coordinate_system(code, route, length, top, warnings):
    profile = read(in_system(code, route))
    assert points(profile)[-1] == pytest.approx((length, top), rel=1e-4)
    assert rules(profile) == warnings


@pytest.mark.parametrize("units", [{}, {"chainage": "m"}])
def test_web_mercator_is_not_measured_on_its_grid(units):
    # At 45 degrees, a step east is cos 45 / sqrt(1 - e² / 2) = 0.708293 of its length on the grid.
    text = in_system("EPSG:3857", [(1_113_000, 5_621_521.486, 100), (1_114_000, 5_621_521.486, 110)])
    assert read(text, units=units).chainage[-1] == pytest.approx(708.293, abs=0.001)


def test_the_advice_on_units_settles_a_coordinate_system():
    in_metres = read(in_system("EPSG:2229", STATE_PLANE), units={"elevation": "m"})
    assert (in_metres.elevation.tolist(), rules(in_metres)) == ([100, 110], [])
    unknown = in_system("EPSG:999999", UTM)
    assert "--unit chainage=m" in refusal(unknown).remedy
    assert points(read(unknown, units={"chainage": "m"}))[-1] == (999.6, 110)
