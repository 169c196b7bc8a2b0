"""LandXML 1.1 and 1.2: the vertical profile of an alignment."""

import numpy as np

from avrules.core import LENGTH, UNITS, Floats, InputError, Ints, Location, Unit, find_unit, sentences
from avrules.i18n import Measure, Message, fold
from avrules.profile import Doubt, Profile
from avrules.readers.choices import choose, stated_lengths
from avrules.readers.finishing import check_count, finish
from avrules.readers.formats.landxml.equations import Equation, follows_labels, unbroken
from avrules.readers.formats.landxml.reader import Reader
from avrules.readers.formats.landxml.vertices import ROUNDING, with_curves
from avrules.readers.formats.xmltree import Element, parse_xml
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import ask_length_unit

_UNUSED = ("Surfaces", "CgPoints", "Parcels", "CrossSects", "Survey", "PlanFeatures", "CoordGeom", "Feature")
_VERTICES = ("PVI", "ParaCurve", "UnsymParaCurve", "CircCurve")
_UNIT_NAMES = {"millimeter": "mm", "centimeter": "cm", "kilometer": "km", "mile": "mi", "miles": "mi"}


def read_landxml(name: str, text: str, options: ReadOptions, wanted: Wanted) -> Profile:
    root = parse_xml(text, name, "LandXML", _UNUSED)
    alignment = _choose_alignment(name, root, options)
    chosen = _choose_profile(name, alignment, options)
    reader = Reader(name, *_units(name, root, options))
    equations, notes = _equations(reader, alignment)
    is_design = chosen.tag == "ProfAlign"
    nodes = chosen.descendants(*_VERTICES) if is_design else chosen.all("PntList2D")
    points, lines = _points(reader, nodes)
    check_count(len(points), name)
    relabelled = follows_labels(points[:, 0], equations, _end(reader, alignment))
    x = _internal(reader, points[:, 0], equations, chosen) if relabelled else points[:, 0]
    doubts = _doubt_left_out(chosen)
    if relabelled:
        notes.append(Message("The profile is written in the drawing's stations, which jump at each equation."))
    elif relabelled is None:
        message = Message(
            "The profile's stations are read as unbroken distances, but may be the drawing's, which jump at a "
            "station equation. Check the line's length, or export it without equations."
        )
        doubts.append(Doubt("station-equation", 0, message))
    z = points[:, 1]
    values = {"alignment": alignment.get("name"), "profile": chosen.get("name")}
    source = Message("Read as LandXML: the ground profile '{profile}' of the alignment '{alignment}'.", **values)
    ground: Floats | None = z
    if is_design:
        source = Message(
            "Read as LandXML: the design profile '{profile}' of the alignment '{alignment}', as the pipe's axis.",
            **values,
        )
        x, z, lines, of_curves = with_curves(reader, nodes, x, z)
        doubts += of_curves
        ground = _ground(reader, alignment, x, equations if relabelled else [])
    else:
        doubts += _doubt_gaps(nodes, x)
    units = Message(
        "Chainage is in {along} and levels are in {upward}.",
        along=reader.along.name,
        upward=reader.upward.name,
    )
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
        remedy = Message("Export the alignment together with its profile.")
        if root.descendants("PipeNetwork"):
            remedy = sentences(Message("Pipe networks are not read."), remedy)
        raise InputError(Message("the file has no alignment with a vertical profile"), remedy, Location(name))
    names = [each.get("name") for each in alignments]
    return alignments[choose(names, options.alignment, "alignment", "--alignment", name)]


def _choose_profile(name: str, alignment: Element, options: ReadOptions) -> Element:
    profiles = _profiles(alignment)
    if not profiles:
        cause = Message("the alignment '{alignment}' has no vertical profile", alignment=alignment.get("name"))
        raise InputError(
            cause, Message("Export it with its profile, or choose another."), Location(name, alignment.line)
        )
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
        ask_length_unit("chainage", "elevation")
        remedy = Message("Add --unit chainage=m --unit elevation=m, or the same with ft or ftUS.")
        raise InputError(Message("the file states no known unit of length"), remedy, Location(name))
    return along, upward


def _points(reader: Reader, nodes: list[Element]) -> tuple[Floats, Ints]:
    parts = [reader.pairs(node) for node in nodes]
    lines = np.repeat(np.array([node.line for node in nodes], dtype=np.int64), [len(part) for part in parts])
    return np.concatenate([np.empty((0, 2)), *parts]), lines


def _equations(reader: Reader, alignment: Element) -> tuple[list[Equation], list[Message]]:
    nodes = alignment.all("StaEquation")
    if any(node.get("staIncrement") == "decreasing" for node in nodes):
        return [], [Message("The drawing's stations decrease in places, so points are labelled by distance.")]
    found: list[Equation] = []
    for node in nodes:
        if node.get("staInternal") or not node.get("staBack"):
            internal = reader.length(node, "staInternal")
        else:
            internal = reader.length(node, "staBack") + (found[-1].internal - found[-1].ahead if found else 0)
        found.append(Equation(internal, reader.length(node, "staAhead")))
    note = Message("Distances run on through the station equations; labels follow the drawing.")
    return sorted(found, key=lambda each: each.internal), [note] if found else []


def _end(reader: Reader, alignment: Element) -> float | None:
    if not (alignment.all("StaEquation") and alignment.get("staStart") and alignment.get("length")):
        return None
    return reader.length(alignment, "staStart") + reader.length(alignment, "length")


def _internal(reader: Reader, stations: Floats, equations: list[Equation], node: Element) -> Floats:
    distances = unbroken(stations, equations)
    if len(distances) < len(stations):
        station = reader.along.from_si(stations[len(distances)])
        cause = Message(
            "the station {station} has no single place among the equations",
            station=Measure(round(station, 2), digits=9),
        )
        raise InputError(cause, Message("Export the profile without station equations."), reader.where(node))
    return distances


def _doubt_left_out(profile: Element) -> list[Doubt]:
    known = (*_VERTICES, "PntList2D")
    tags = sorted({each.tag for each in profile.children if each.tag not in known and not each.descendants(*known)})
    if not tags:
        return []
    message = Message("The profile holds elements that are not read: {tags}. Check its shape.", tags=tags[:10])
    return [Doubt("left-out", 0, message)]


def _doubt_gaps(lists: list[Element], x: Floats) -> list[Doubt]:
    """A ground profile starts a new list of points after each place where the surface is missing."""
    joints = np.cumsum([len(node.text.split()) // 2 for node in lists]).tolist()
    return [
        Doubt(
            "route-gap",
            row,
            Message("The line has a gap of {gap}, which is bridged straight.", gap=Measure(gap, UNITS["m"])),
        )
        for row in joints
        if 0 < row < len(x) and (gap := float(x[row] - x[row - 1])) > 1
    ][:20]


def _ground(reader: Reader, alignment: Element, chainage: Floats, equations: list[Equation]) -> Floats | None:
    """The ground over each point, where the alignment has one ground profile. `equations` are those it follows."""
    surfaces = [each for each in _profiles(alignment) if each.tag == "ProfSurf"]
    if len(surfaces) != 1:
        return None
    ground = np.full(len(chainage), np.nan)
    for node in surfaces[0].all("PntList2D"):  # the gaps between lists stay unknown
        stations, levels = reader.pairs(node).T
        x = unbroken(stations, equations) if equations else stations
        if len(x):
            order = np.argsort(x, kind="stable")
            inside = (chainage >= x.min() - ROUNDING) & (chainage <= x.max() + ROUNDING)
            ground[inside] = np.interp(chainage[inside], x[order], levels[order])
    return None if np.isnan(ground).all() else ground
