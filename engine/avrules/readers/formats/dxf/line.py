"""The pipe's line in a drawing: its layer, its points, and a word on all that is left out."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from avrules.core import Floats, InputError, Location
from avrules.i18n import Message
from avrules.profile import Doubt
from avrules.readers.choices import choose
from avrules.readers.formats.dxf.entities import Layer, Placed, points_of
from avrules.readers.formats.dxf.joining import TOUCHING, distinct, flat_section, joined
from avrules.readers.limits import check_points
from avrules.readers.record import record

_FLATTENING = 0.001  # drawing units between a curve and its chords
_ROUGHLY = 1.0  # the same, where only a line's extent matters
_SYMBOL = 0.05  # of the layer's extent: a smaller block is a symbol, unless the line needs it to be whole
_ANNOTATIONS = frozenset(
    ["TEXT", "MTEXT", "ATTDEF", "DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "POINT", "CIRCLE", "HATCH", "SOLID"]
)


@dataclass
class DrawnLine:
    layer: str
    points: Floats  # a row a point: x, y and z
    notes: list[Message] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def find_line(name: str, layers: Sequence[Layer], asked: str | None) -> DrawnLine:
    unopened = {
        each.entity.dxf.name for layer in layers for each in layer.contents if each.entity.dxftype() == "INSERT"
    }
    layers = [layer for layer in layers if layer.lines]
    if not layers:
        remedy = Message("Draw the pipe as an open polyline in model space. Explode it if it is in a Civil 3D view.")
        raise InputError(Message("the drawing has no line that could be a profile"), remedy, Location(name))
    record().choices["layer"] = [each.name for each in layers]
    offered = layers if asked is not None else _likely(layers)
    layer = offered[choose([each.name for each in offered], asked, "layer", "--layer", name)]
    line = _line_on(name, layer)
    if unopened:
        message = Message(
            "Blocks that are external, empty or too large are not opened: {blocks}.", blocks=sorted(unopened)[:20]
        )
        line.notes.append(message)
    if not layer.is_shown:
        line.notes.append(Message("The layer '{layer}' is frozen or off in the drawing.", layer=layer.name))
    if asked is None:
        others = [each for each in layers if each is not layer]
        _mention_others(line, others)
    return line


def _likely(layers: Sequence[Layer]) -> Sequence[Layer]:
    """Those that are shown, and of them those with a polyline outside blocks: grids and frames are loose lines."""
    shown = [layer for layer in layers if layer.is_shown] or layers

    def has_polyline(layer: Layer, in_blocks: bool) -> bool:
        lines = [each for each in layer.lines if in_blocks or each.matrix is None]
        return any("POLYLINE" in each.entity.dxftype() for each in lines)

    direct = [layer for layer in shown if any(each.matrix is None for each in layer.lines)]
    with_polylines = [layer for layer in shown if has_polyline(layer, False)]
    if with_polylines or len(direct) == len(shown):
        return with_polylines or shown
    sloping = [layer for layer in shown if has_polyline(layer, True) or _sloping_run(layer) > 0]
    return sloping or shown


def _sloping_run(layer: Layer) -> float:
    """How far a layer's lines run along x while they rise or fall, as no grid or frame does."""
    run = 0.0
    lines = layer.lines
    uses = Counter(id(placed.entity) for placed in lines)
    for placed in lines:
        if uses[id(placed.entity)] > 1:  # a block that is inserted again and again is a symbol
            continue
        try:
            steps = np.abs(np.diff(points_of(layer.name, placed, _ROUGHLY), axis=0))
        except (ValueError, ArithmeticError):  # a fault on a layer that is not read does not matter
            continue
        run += float(steps[steps[:, 1:].max(axis=1, initial=0) > TOUCHING, 0].sum())
    return run


def _continues(layer: Layer, line: Floats) -> bool:
    """Whether a straight line of the layer starts at an end of the line, and goes well beyond it."""
    ends, x = line[[0, -1]], line[:, 0]
    margin = _SYMBOL * np.ptp(x)
    for placed in layer.lines:
        if placed.entity.dxftype() == "LINE" and placed.matrix is None:
            own = np.array([placed.entity.dxf.start.xyz, placed.entity.dxf.end.xyz])
            is_beyond = own[:, 0].min() < x.min() - margin or own[:, 0].max() > x.max() + margin
            if is_beyond and (np.abs(own[:, None] - ends).max(axis=2) <= TOUCHING).any():
                return True
    return False


def _mention_others(line: DrawnLine, others: Sequence[Layer]) -> None:
    if hidden := [layer.name for layer in others if not layer.is_shown]:
        line.notes.append(Message("Layers that are frozen or off are not read: {layers}.", layers=hidden[:20]))
    half = np.ptp(line.points[:, 0]) / 2
    shown = [layer for layer in others if layer.is_shown]
    if rivals := [layer.name for layer in shown if _sloping_run(layer) > half or _continues(layer, line.points)]:
        message = Message(
            "The layer '{layer}' is read, but these too may hold the pipe: {layers}. Say which with --layer.",
            layer=line.layer,
            layers=rivals[:20],
        )
        line.doubts.append(Doubt("line-assumed", 0, message))


def _plan_point(point: Floats) -> str:
    return f"({point[0]:.10g}, {point[1]:.10g})"


def _line_on(name: str, layer: Layer) -> DrawnLine:
    points, total = {}, 0
    for placed in layer.lines:
        points[placed] = points_of(name, placed, _FLATTENING)
        check_points(total := total + len(points[placed]), name)
    points = {placed: piece for placed, piece in points.items() if len(piece)}
    if not distinct(list(points.values())):
        raise InputError(
            Message("the line on the layer '{layer}' has no length", layer=layer.name),
            Message("Choose another --layer."),
            Location(name),
        )
    symbols = _symbols(points)
    without_symbols = [placed for placed in points if placed not in symbols]
    without_blocks = [placed for placed in points if placed.matrix is None]
    for used in (without_symbols, list(points), without_blocks):
        pieces = distinct([points[placed] for placed in used])
        if pieces and (line := _whole_line(layer.name, pieces)):
            _mention_left_out(line, layer, set(used), symbols)
            return line
    pieces = distinct([points[placed] for placed in without_symbols] or list(points.values()))
    ends = joined(pieces)[0][[0, -1]]
    raise InputError(
        Message(
            "the {count} lines on the layer '{layer}' do not join end to end into one: "
            "the first runs from {start} to {end}",
            count=len(pieces),
            layer=layer.name,
            start=_plan_point(ends[0]),
            end=_plan_point(ends[1]),
        ),
        Message("Put the pipe's line alone on a layer, join its pieces, and name it with --layer."),
        Location(name),
    )


def _whole_line(layer: str, pieces: Sequence[Floats]) -> DrawnLine | None:
    if (section := flat_section(pieces)) is not None:
        message = Message(
            "Some vertices have a z that the others lack. The line is read as a section, with y as its level. If it "
            "is a route in plan, give every vertex its level."
        )
        return DrawnLine(layer, section, doubts=[Doubt("stray-z", 0, message)])
    points, left = joined(pieces)
    return None if left else DrawnLine(layer, points)


def _symbols(points: dict[Placed, Floats]) -> set[Placed]:
    """The lines of the small blocks."""
    blocks: dict[int, list[Placed]] = defaultdict(list)
    for placed in points:
        if placed.matrix is not None:
            blocks[placed.insertion].append(placed)

    def extent(lines: Sequence[Placed]) -> float:
        return float(np.ptp(np.concatenate([points[placed] for placed in lines]), axis=0).max())

    largest = _SYMBOL * extent(list(points))
    return {placed for lines in blocks.values() if extent(lines) < largest for placed in lines}


def _mention_left_out(line: DrawnLine, layer: Layer, used: set[Placed], symbols: set[Placed]) -> None:
    """A note for texts and symbols, and a warning for anything that could be a piece of the pipe."""
    harmless: Counter[str] = Counter()
    doubtful: Counter[str] = Counter()
    for placed in layer.contents:
        if placed not in used:
            kind = placed.entity.dxftype()
            is_ornament = placed.matrix is not None and (placed.is_hidden or not placed.is_line) and kind != "INSERT"
            counter = harmless if kind in _ANNOTATIONS or placed in symbols or is_ornament else doubtful
            counter[kind] += 1
    if harmless:
        kinds = [f"{count} {kind}" for kind, count in harmless.items()]
        line.notes.append(Message("Texts and symbols on the layer are not read: {kinds}.", kinds=kinds))
    if doubtful:
        message = Message(
            "The layer also holds entities that are closed, hidden, apart from the line or of a kind that is not "
            "read: {kinds}. If the pipe runs through one, redraw it as an open polyline.",
            kinds=[f"{count} {kind}" for kind, count in doubtful.items()],
        )
        line.doubts.append(Doubt("left-out", 0, message))
