"""GeoJSON: LineString and MultiLineString features."""

import json
import math
import re

import numpy as np

from avrules.core import InputError, Location, shorten
from avrules.i18n import Message
from avrules.readers.formats.detect import USE_ANOTHER
from avrules.readers.formats.maps.routes import Route, RoutePart
from avrules.readers.limits import check_points

_NAME_KEYS = ("name", "nombre", "nome", "nom", "title", "id")
_WGS_84 = re.compile(r".*(?:CRS:?84|EPSG:+(?:[\d.]+:)?4326)", re.IGNORECASE)


def geojson_routes(name: str, text: str) -> list[Route]:
    try:
        root = json.loads(text, parse_int=float)
        if not isinstance(root, dict) or not isinstance(root.get("type"), str):
            raise InputError(Message("this JSON is not GeoJSON"), USE_ANOTHER, Location(name))
        features = _list(root, "features") if root["type"] == "FeatureCollection" else [root]
        return [Route(_name(each), _parts(name, each), system=_system(each) or _system(root)) for each in features]
    except json.JSONDecodeError as error:
        is_cut_short = error.pos >= len(text.rstrip())
        cause = (
            Message("the JSON is cut short")
            if is_cut_short
            else Message("the JSON is damaged ({error})", error=error.msg)
        )
        raise InputError(cause, Message("Export it again."), Location(name, error.lineno)) from None
    except RecursionError:
        raise InputError(
            Message("the JSON is nested too deeply"), Message("Export it again."), Location(name)
        ) from None


def _list(holder: object, key: str) -> list[object]:
    value = holder.get(key) if isinstance(holder, dict) else None
    return value if isinstance(value, list) else []


def _system(holder: object) -> str:
    """The code in a `crs` member, which GeoJSON had until 2016 and GIS programs still write. Empty for WGS 84."""
    if not isinstance(holder, dict):
        return ""
    crs = holder.get("crs")
    if not crs:
        return _system(holder.get("geometry"))
    properties = crs.get("properties") if isinstance(crs, dict) else None
    if isinstance(properties, dict):
        crs = next((properties[key] for key in ("name", "code", "urn", "href") if key in properties), crs)
    code = f"EPSG:{crs:.0f}" if isinstance(crs, float) else str(crs).strip()
    code = f"EPSG:{code}" if code.isdecimal() else code
    return "" if "," not in code and _WGS_84.fullmatch(code) else code


def _name(feature: object) -> str:
    properties = feature.get("properties") if isinstance(feature, dict) else None
    named = {key.lower(): value for key, value in properties.items()} if isinstance(properties, dict) else {}
    return next((named[key] for key in _NAME_KEYS if isinstance(named.get(key), str)), "")


def _parts(name: str, shape: object) -> list[RoutePart]:
    if not isinstance(shape, dict):
        return []
    match shape.get("type"):
        case "Feature":
            return _parts(name, shape.get("geometry"))
        case "GeometryCollection":
            return [part for each in _list(shape, "geometries") for part in _parts(name, each)]
        case "LineString":
            return [_part(name, _list(shape, "coordinates"))]
        case "MultiLineString":
            return [_part(name, each if isinstance(each, list) else [each]) for each in _list(shape, "coordinates")]
    return []


def _part(name: str, positions: list[object]) -> RoutePart:
    check_points(len(positions), name)
    points = []
    for number, position in enumerate(positions, 1):
        values = position[:3] if isinstance(position, list) else []
        values = values[:2] if values[2:] == [None] else values
        if len(values) < 2 or not all(isinstance(value, float) and abs(value) < 1e15 for value in values):
            cause = Message(
                "point {number} of a line is {position}, which is not a position",
                number=number,
                position=shorten(json.dumps(position)),
            )
            raise InputError(cause, Message("Write it like [-0.37, 39.47, 15.2]."), Location(name))
        points.append([*values, math.nan][:3])
    return RoutePart(np.array(points).reshape(-1, 3), np.zeros(len(points), dtype=np.int64))
