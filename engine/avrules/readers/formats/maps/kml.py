"""KML and KMZ: paths and tracks."""

import io
import math
import re
import zipfile

import numpy as np

from avrules.core import InputError, Location, shorten
from avrules.i18n import Message
from avrules.readers.formats.maps.routes import Route, RoutePart
from avrules.readers.formats.xmltree import Element, decode_xml, number_in, parse_xml
from avrules.readers.limits import check_points, damage_reported

_UNUSED = ("Style", "StyleMap", "description", "ExtendedData", "Polygon", "Point", "when")


def unpack_kmz(data: bytes, name: str) -> str:
    with damage_reported(name, Message("this KMZ file")):
        archive = zipfile.ZipFile(io.BytesIO(data))
        members = [member for member in archive.namelist() if member.lower().endswith(".kml")]
        main = min(members, key=lambda member: (member.count("/"), member.lower() != "doc.kml"))
        return decode_xml(archive.read(main), name)


def kml_routes(name: str, text: str) -> list[Route]:
    # Google Earth opens files that use these prefixes without declaring them, and programs write such files.
    for prefix in ("xsi", "gx"):
        if f"xmlns:{prefix}" not in text:
            text = re.sub(r"<kml\b", f'<kml xmlns:{prefix}="{prefix}"', text, count=1)
    root = parse_xml(text, name, "KML", _UNUSED)
    routes = []
    for placemark in [root] if root.tag == "Placemark" else root.descendants("Placemark"):
        shapes = placemark.descendants("LineString", "Track")
        above_ground = any(mode.text.strip().startswith("relative") for mode in placemark.descendants("altitudeMode"))
        routes.append(Route(placemark.text_of("name"), [_part(name, shape) for shape in shapes], above_ground))
    return routes


def _part(name: str, shape: Element) -> RoutePart:
    tuples = [(coord.line, coord.text.split()) for coord in shape.all("coord")]
    for node in shape.all("coordinates"):
        check_points(node.text.count(",") / 2, name)
        for line, text in enumerate(node.text.split("\n"), node.line):
            joined = ",".join(piece.strip() for piece in text.split(","))
            tuples += [(line, each.split(",")) for each in joined.split()]
    points = []
    for line, values in tuples:
        where = Location(name, line)
        if len(values) not in (2, 3):
            cause = Message(
                "'{values}' is not a longitude, a latitude and an altitude", values=shorten(",".join(values))
            )
            raise InputError(
                cause, Message("Write each point like -0.37,39.47,15.2, with spaces between points."), where
            )
        points.append([*(number_in(value, Message("a coordinate"), where) for value in values), math.nan][:3])
    return RoutePart(np.array(points).reshape(-1, 3), np.array([line for line, _ in tuples], dtype=np.int64))
