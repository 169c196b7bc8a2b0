"""GPX: tracks and routes."""

import math

import numpy as np

from avrules.core import Location
from avrules.i18n import Message
from avrules.readers.formats.maps.routes import Route, RoutePart
from avrules.readers.formats.xmltree import Element, number_in, parse_xml
from avrules.readers.limits import check_points


def gpx_routes(name: str, text: str) -> list[Route]:
    check_points(text.count("<trkpt") + text.count("<rtept"), name)
    root = parse_xml(text, name, "GPX", ("extensions", "metadata", "time"))
    waypoints = [Route(point.text_of("name"), []) for point in root.all("wpt")]
    return waypoints + [
        Route(line.text_of("name"), [_part(name, segment) for segment in line.all("trkseg") or [line]])
        for line in root.descendants("trk", "rte")
    ]


def _part(name: str, segment: Element) -> RoutePart:
    nodes = segment.descendants("trkpt", "rtept")
    points = []
    for node in nodes:
        where, altitude = Location(name, node.line), node.text_of("ele")
        level = number_in(altitude, Message("the altitude"), where) if altitude else math.nan
        points.append([number_in(node.get("lon"), "lon", where), number_in(node.get("lat"), "lat", where), level])
    return RoutePart(np.array(points).reshape(-1, 3), np.array([node.line for node in nodes], dtype=np.int64))
