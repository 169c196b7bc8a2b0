"""The vertices of a design profile as points, with the vertical curve that each may have."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats, InputError, Ints
from avrules.i18n import Grouped, Message, Plural
from avrules.profile import Doubt
from avrules.readers.formats.landxml import curves
from avrules.readers.formats.landxml.reader import Reader
from avrules.readers.formats.xmltree import Element
from avrules.readers.limits import check_points

ROUNDING = 0.05  # m: curves that were drawn end to end overlap by this much
_LONGEST = 100_000.0  # m of one curve


@dataclass(frozen=True)
class _Curve:
    slope_in: float = 0.0
    slope_out: float = 0.0
    before: float = 0.0  # how far it reaches from its vertex, along the chainage; 0 where there is no curve
    after: float = 0.0
    radius: float = 0.0  # 0 for a parabola

    def points(self, x: float, z: float, share: float) -> tuple[Floats, Floats]:
        """Those at the vertex (x, z), with the curve shortened to a share of its length."""
        if min(self.before, self.after) * share < 1e-6:
            return np.array([x]), np.array([z])
        if self.radius:
            return curves.circle(x, z, self.slope_in, self.slope_out, self.radius * share)
        return curves.parabola(x, z, self.slope_in, self.slope_out, self.before * share, self.after * share)


def _curve(reader: Reader, node: Element, x: Floats, z: Floats) -> _Curve:
    """The curve at the middle one of three vertices."""
    if node.tag == "PVI":
        return _Curve()
    if node.tag == "CircCurve" and node.get("radius"):
        sizes = [abs(reader.length(node, "radius"))]
    elif node.tag == "UnsymParaCurve":
        sizes = [reader.length(node, "lengthIn"), reader.length(node, "lengthOut")]
    else:
        sizes = [reader.length(node, "length") / 2] * 2
    if min(sizes) < 0:
        raise InputError(
            Message("this curve has a negative length"), Message("Export the file again."), reader.where(node)
        )
    if min(sizes) < 1e-6:
        return _Curve()
    if np.diff(x).min() < 1e-6:
        cause = Message("this curve does not lie between the vertices before and after it")
        raise InputError(cause, Message("Correct the stations, or export the file again."), reader.where(node))
    slope_in, slope_out = (np.diff(z) / np.diff(x)).tolist()
    if abs(slope_out - slope_in) < 1e-12:
        return _Curve()
    if len(sizes) == 2:
        return _Curve(slope_in, slope_out, *sizes)
    first, last = math.atan(slope_in), math.atan(slope_out)
    tangent = sizes[0] * math.tan(abs(last - first) / 2)
    return _Curve(slope_in, slope_out, tangent * math.cos(first), tangent * math.cos(last), sizes[0])


def _shares_that_fit(found: Sequence[_Curve], x: Floats) -> list[float]:
    """The share of its length that each curve keeps. Two that overlap are shortened in the same proportion."""
    shares = [1.0] * len(found)
    for i, room in enumerate(np.diff(x).tolist()):
        needed = found[i].after + found[i + 1].before
        if needed > max(room, 0) + ROUNDING:
            shares[i], shares[i + 1] = min(shares[i], room / needed), room / needed
    return shares


def with_curves(
    reader: Reader, nodes: Sequence[Element], x: Floats, z: Floats
) -> tuple[Floats, Floats, Ints, list[Doubt]]:
    """The chainages, levels and lines of the points, and the doubts about the curves."""
    inner = [_curve(reader, nodes[i], x[i - 1 : i + 2], z[i - 1 : i + 2]) for i in range(1, len(nodes) - 1)]
    found = [_Curve(), *inner, _Curve()]
    xs: list[Floats] = []
    zs: list[Floats] = []
    shortened = []
    total, after_curve = 0, False
    for i, (curve, share) in enumerate(zip(found, _shares_that_fit(found, x), strict=True)):
        length = (curve.before + curve.after) * share
        if length > _LONGEST:
            cause = Message(
                "this vertical curve is {length} km long, which no pipe's is",
                length=Grouped(round(length / 1000)),
            )
            raise InputError(
                cause, Message("Check its length, its stations and the file's unit."), reader.where(nodes[i])
            )
        along, levels = curve.points(float(x[i]), float(z[i]), share)
        if (after_curve or len(along) > 1) and along[0] - (reached := xs[-1][-1]) < 1e-4:
            # One point where they meet, or the two would make a tiny riser.
            along = np.maximum(along, reached)
            xs[-1], zs[-1], total = xs[-1][:-1], zs[-1][:-1], total - 1
        if length and share < 1:
            shortened.append(total)
        xs.append(along)
        zs.append(levels)
        after_curve = len(along) > 1
        check_points(total := total + len(along), reader.name)
    doubts = []
    if shortened:
        message: Message = Plural(
            "A vertical curve overlaps a neighbour, and is shortened to fit. Check the levels here.",
            "{count} vertical curves overlap a neighbour, and are shortened to fit. Check the levels here.",
            count=len(shortened),
        )
        doubts.append(Doubt("curves-overlap", shortened[0], message))
    for node, row in ((nodes[0], 0), (nodes[-1], total - 1)):
        if node.tag != "PVI" and any(node.get(size).strip("0.") for size in ("length", "lengthIn", "lengthOut")):
            message = Message("The profile ends at a vertical curve, which lacks a grade and is read as its vertex.")
            doubts.append(Doubt("left-out", row, message))
    lines = np.repeat(np.array([node.line for node in nodes], dtype=np.int64), [len(part) for part in xs])
    return np.concatenate(xs), np.concatenate(zs), lines, doubts
