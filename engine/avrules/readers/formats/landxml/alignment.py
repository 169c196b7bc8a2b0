"""LandXML 1.1 and 1.2: the vertical profile of an alignment."""

import math
from dataclasses import dataclass

import numpy as np

from avrules.core import LENGTH, Floats, InputError, Ints, Location, Unit, find_unit, shorten
from avrules.i18n import Message, fold
from avrules.profile import Doubt, Profile
from avrules.readers.choices import choose, stated_lengths
from avrules.readers.finishing import check_count, finish
from avrules.readers.formats.landxml import curves
from avrules.readers.formats.xmltree import Element, number_in, parse_xml
from avrules.readers.limits import check_points
from avrules.readers.options import ReadOptions, Wanted

_UNUSED = ("Surfaces", "CgPoints", "Parcels", "CrossSects", "Survey", "PlanFeatures", "CoordGeom", "Feature")
_VERTICES = ("PVI", "ParaCurve", "UnsymParaCurve", "CircCurve")
_UNIT_NAMES = {"millimeter": "mm", "centimeter": "cm", "kilometer": "km", "mile": "mi", "miles": "mi"}
_OVERLAP = 0.05  # m: curves that were drawn end to end overlap by their rounding


@dataclass(frozen=True)
class _Equation:
    internal: float  # the distance that runs on unbroken, in m
    ahead: float


@dataclass(frozen=True)
class _Reader:
    name: str
    along: Unit
    upward: Unit

    def where(self, node: Element) -> Location:
        return Location(self.name, node.line)

    def length(self, node: Element, attribute: str) -> float:
        value = number_in(node.get(attribute), f"the {attribute} of <{node.tag}>", self.where(node))
        return self.along.to_si(value)

    def pairs(self, node: Element) -> Floats:
        """The stations and levels in an element's text, a row a point."""
        words = node.text.split()
        if len(words) % 2 or (node.tag != "PntList2D" and len(words) != 2):
            cause = f"<{node.tag}> must hold a station and a level for each point"
            raise InputError(cause, "Export the file again.", self.where(node), shorten(node.text, 100))
        check_points(len(words) / 2, self.name)
        where = self.where(node)
        values = np.array([number_in(word, "a station or level", where) for word in words])
        scaled: Floats = values.reshape(-1, 2) * [self.along.factor, self.upward.factor]
        return scaled


def read_landxml(name: str, text: str, options: ReadOptions, wanted: Wanted) -> Profile:
    root = parse_xml(text, name, "LandXML", _UNUSED)
    alignment = _choose_alignment(name, root, options)
    chosen = _choose_profile(name, alignment, options)
    reader = _Reader(name, *_units(name, root, options))
    equations, notes = _equations(reader, alignment)
    is_design = chosen.tag == "ProfAlign"
    nodes = chosen.descendants(*_VERTICES) if is_design else chosen.all("PntList2D")
    points, lines = _points(reader, nodes)
    check_count(len(points), name)
    relabelled = _follows_labels(reader, alignment, points[:, 0], equations)
    x = _internal(reader, points[:, 0], equations, chosen) if relabelled else points[:, 0]
    z = points[:, 1]
    values = {"alignment": alignment.get("name"), "profile": chosen.get("name")}
    source = Message("Read as LandXML: the ground profile '{profile}' of the alignment '{alignment}'.", **values)
    ground: Floats | None = z
    if is_design:
        source = Message(
            "Read as LandXML: the design profile '{profile}' of the alignment '{alignment}', as the pipe's axis.",
            **values,
        )
        x, z, lines = _with_curves(reader, nodes, x, z)
        ground = None if relabelled else _ground(reader, alignment, x)
    units = Message(
        "Chainage is in {along} and levels are in {upward}.",
        along=reader.along.name,
        upward=reader.upward.name,
    )
    doubts = []
    if (reader.along.name in ("ft", "ftUS")) != (reader.upward.name in ("ft", "ftUS")):
        message = Message("One of chainage and levels is in feet, and the other is not. Check --unit.")
        doubts.append(Doubt("unit-assumed", 0, message))
    profile = Profile(
        name,
        "",
        x,
        z,
        lines,
        ground=ground,
        equations=tuple((each.internal, each.ahead) for each in equations),
        notes=(source, units, *notes),
        doubts=tuple(doubts),
    )
    return finish(profile, options, wanted, "axis" if is_design else "ground")


def _profiles(alignment: Element) -> list[Element]:
    return [each for each in alignment.descendants("ProfAlign", "ProfSurf") if each.children]


def _choose_alignment(name: str, root: Element, options: ReadOptions) -> Element:
    alignments = root.descendants("Alignment")
    if options.alignment is None:
        alignments = [each for each in alignments if _profiles(each)]
        asked = fold(options.profile_name or "")
        holding = [each for each in alignments if asked and asked in {fold(p.get("name")) for p in _profiles(each)}]
        alignments = holding or alignments
    if not alignments:
        remedy = "Export the alignment together with its profile."
        if root.descendants("PipeNetwork"):
            remedy = f"Pipe networks are not read. {remedy}"
        raise InputError("the file has no alignment with a vertical profile", remedy, Location(name))
    names = [each.get("name") for each in alignments]
    return alignments[choose(names, options.alignment, "alignment", "--alignment", name)]


def _choose_profile(name: str, alignment: Element, options: ReadOptions) -> Element:
    profiles = _profiles(alignment)
    if not profiles:
        cause = f"the alignment '{alignment.get('name')}' has no vertical profile"
        raise InputError(cause, "Export it with its profile, or choose another.", Location(name, alignment.line))
    designs = [each for each in profiles if each.tag == "ProfAlign"]
    if options.profile_name is None or options.profile_name in {each.get("name") for each in designs}:
        profiles = designs or profiles
    else:
        profiles = designs + [each for each in profiles if each not in designs]
    names = [each.get("name") for each in profiles]
    return profiles[choose(names, options.profile_name, "profile", "--profile-name", name)]


def _units(name: str, root: Element, options: ReadOptions) -> tuple[Unit, Unit]:
    along, upward = stated_lengths(options)
    systems = [each for units in root.all("Units") for each in units.descendants("Metric", "Imperial")]

    def declared(attribute: str) -> Unit | None:
        text = systems[0].get(attribute).lower() if systems else ""
        unit = find_unit(_UNIT_NAMES.get(text, text))
        return unit if unit and unit.dimension == LENGTH else None

    linear, vertical = declared("linearUnit"), declared("elevationUnit")
    if linear and vertical and (linear.name, vertical.name) == ("ftUS", "ft"):
        vertical = linear  # the schema has one word for either foot of height
    along = along or linear
    upward = upward or vertical or linear or along
    if along is None or upward is None:
        remedy = "Add --unit chainage=m --unit elevation=m, or the same with ft or ftUS."
        raise InputError("the file states no known unit of length", remedy, Location(name))
    return along, upward


def _points(reader: _Reader, nodes: list[Element]) -> tuple[Floats, Ints]:
    parts = [reader.pairs(node) for node in nodes]
    lines = np.repeat(np.array([node.line for node in nodes], dtype=np.int64), [len(part) for part in parts])
    return np.concatenate([np.empty((0, 2)), *parts]), lines


def _equations(reader: _Reader, alignment: Element) -> tuple[list[_Equation], list[Message]]:
    nodes = alignment.all("StaEquation")
    if any(node.get("staIncrement") == "decreasing" for node in nodes):
        return [], [Message("The drawing's stations decrease in places, so points are labelled by distance.")]
    found: list[_Equation] = []
    for node in nodes:
        if node.get("staInternal") or not node.get("staBack"):
            internal = reader.length(node, "staInternal")
        else:
            internal = reader.length(node, "staBack") + (found[-1].internal - found[-1].ahead if found else 0)
        found.append(_Equation(internal, reader.length(node, "staAhead")))
    note = Message("Distances run on through the station equations; labels follow the drawing.")
    return sorted(found, key=lambda each: each.internal), [note] if found else []


def _follows_labels(reader: _Reader, alignment: Element, stations: Floats, equations: list[_Equation]) -> bool:
    """Whether the profile gives the drawing's stations, as some programs write it, and not unbroken ones."""
    if not (equations and alignment.get("staStart") and alignment.get("length")):
        return False
    end = reader.length(alignment, "staStart") + reader.length(alignment, "length")
    labelled_end = equations[-1].ahead + end - equations[-1].internal
    return bool(abs(stations[-1] - labelled_end) < 0.01 < 1 < abs(stations[-1] - end))


def _internal(reader: _Reader, stations: Floats, equations: list[_Equation], node: Element) -> Floats:
    starts = [-math.inf, *(each.internal for each in equations), math.inf]
    shifts = [0.0, *(each.internal - each.ahead for each in equations)]
    found = [-math.inf]
    for station in stations.tolist():
        places = [station + s for i, s in enumerate(shifts) if starts[i] - 1e-3 <= station + s <= starts[i + 1] + 1e-3]
        places = [place for place in places if place >= found[-1] - 1e-3]
        if not places or places[-1] - places[0] > 0.01:
            cause = f"the station {reader.along.from_si(station):.2f} has no single place among the equations"
            raise InputError(cause, "Export the profile without station equations.", reader.where(node))
        found.append(max(places[0], found[-1]))
    return np.array(found[1:])


def _curve(reader: _Reader, node: Element, x: Floats, z: Floats) -> tuple[Floats, Floats]:
    """The points of the middle one of three vertices."""
    vertex = x[1:2], z[1:2]
    if node.tag == "CircCurve" and node.get("radius"):
        sizes = [abs(reader.length(node, "radius"))]
    elif node.tag == "UnsymParaCurve":
        sizes = [reader.length(node, "lengthIn"), reader.length(node, "lengthOut")]
    else:
        sizes = [reader.length(node, "length") / 2] * 2
    if min(sizes) < 0:
        raise InputError("this curve has a negative length", "Export the file again.", reader.where(node))
    if min(sizes) < 1e-6:
        return vertex
    if np.diff(x).min() < 1e-6:
        cause = "this curve does not lie between the vertices before and after it"
        raise InputError(cause, "Correct the stations, or export the file again.", reader.where(node))
    slope_in, slope_out = (np.diff(z) / np.diff(x)).tolist()
    if abs(slope_out - slope_in) < 1e-12:
        return vertex
    if len(sizes) == 1:
        return curves.circle(float(x[1]), float(z[1]), slope_in, slope_out, sizes[0])
    return curves.parabola(float(x[1]), float(z[1]), slope_in, slope_out, sizes[0], sizes[1])


def _with_curves(reader: _Reader, nodes: list[Element], x: Floats, z: Floats) -> tuple[Floats, Floats, Ints]:
    xs: list[Floats] = []
    zs: list[Floats] = []
    total, after_curve = 0, False
    for i, node in enumerate(nodes):
        along, levels = x[i : i + 1], z[i : i + 1]
        if node.tag != "PVI" and 0 < i < len(nodes) - 1:
            along, levels = _curve(reader, node, x[i - 1 : i + 2], z[i - 1 : i + 2])
        if after_curve or len(along) > 1:
            reached = xs[-1][-1]
            if reached - along[0] > _OVERLAP:
                cause = "a vertical curve here overlaps its neighbour"
                raise InputError(cause, "Shorten the curves so that they do not overlap.", reader.where(node))
            along = np.maximum(along, reached)
            if along[0] - reached < 1e-4:  # one point where they meet, or the two would make a tiny riser
                xs[-1], zs[-1] = xs[-1][:-1], zs[-1][:-1]
        xs.append(along)
        zs.append(levels)
        after_curve = len(along) > 1
        check_points(total := total + len(along), reader.name)
    lines = np.repeat(np.array([node.line for node in nodes], dtype=np.int64), [len(part) for part in xs])
    return np.concatenate(xs), np.concatenate(zs), lines


def _ground(reader: _Reader, alignment: Element, chainage: Floats) -> Floats | None:
    """The ground over each point, where the alignment has one ground profile."""
    surfaces = [each for each in _profiles(alignment) if each.tag == "ProfSurf"]
    if len(surfaces) != 1:
        return None
    ground = np.full(len(chainage), np.nan)
    for node in surfaces[0].all("PntList2D"):  # the gaps between lists stay unknown
        points = reader.pairs(node)
        if len(points):
            points = points[np.argsort(points[:, 0], kind="stable")]
            inside = (chainage >= points[0, 0] - _OVERLAP) & (chainage <= points[-1, 0] + _OVERLAP)
            ground[inside] = np.interp(chainage[inside], points[:, 0], points[:, 1])
    return None if np.isnan(ground).all() else ground
