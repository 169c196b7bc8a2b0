"""The data band under the profile: a column for each point of note, with its station and levels."""

import bisect
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from avrules.core import UNITS
from avrules.i18n import Measure, Message
from avrules.reports.drawing.content import BandCell, Drawing, Key, Ordinate
from avrules.reports.drawing.plot import PITCH
from avrules.reports.drawing.scales import View, round_stations, spread
from avrules.reports.drawing.scene import Box, Item, Label, Mark, Shade, Stroke, box, fitted, text_width
from avrules.reports.drawing.symbols import GREY, SYMBOLS, Point

HEADINGS = 34.0  # mm of width, left of the frame
_NECK = 5.0  # between the frame and the band, where ordinates bend to their columns
_KEY = 3.9  # the height that a key takes
_AFTER_KEYS = 0.6  # between the keys of a cell and its text
_SIZE = 2.3  # of type
_BORES = 5.5  # the height of the row of diameters
_LEVELS = {"grade_line": Message("Grade line"), "ground": Message("Ground level"), "pipe": Message("Pipe level")}


def key_items(key: Key, x: float, y: float, layer: str) -> Iterator[Item]:
    yield Mark(x, y, key.symbol, layer)
    if key.number:
        colour = "#ffffff" if key.symbol == "error" else SYMBOLS[key.symbol].colour
        yield Label(x, y, key.number, layer, "middle", 2.1 if len(key.number) < 2 else 1.8, bold=True, colour=colour)


def _headings(drawing: Drawing) -> list[str]:
    style = drawing.style
    unit = style.unit(UNITS["m"]).name
    levels = [f"{style.show(heading)} ({unit})" for name, heading in _LEVELS.items() if name in drawing.line.traces]
    return [*drawing.rows, *levels, style.say("Station")]


def _cells(drawing: Drawing, ordinate: Ordinate) -> list[BandCell]:
    style, traces = drawing.style, drawing.line.traces
    levels = [
        ordinate.elevation if name == "pipe" else float(traces[name].at(np.array(ordinate.chainage)))
        for name in _LEVELS
        if name in traces
    ]
    return [
        *(ordinate.cells or [BandCell()] * len(drawing.rows)),
        *(BandCell(text="" if math.isnan(level) else style.level(level)) for level in levels),
        BandCell(text=style.station(ordinate.chainage)),
    ]


def _length(cell: BandCell) -> float:
    gap = _AFTER_KEYS if cell.keys and cell.text else 0
    return _KEY * len(cell.keys) + text_width(cell.text, _SIZE) + gap


def row_heights(drawing: Drawing) -> list[float]:
    """The heights of the band's rows on every sheet: enough for the longest entry anywhere on the line."""
    style, line = drawing.style, drawing.line
    own = [{each.cells[at] for each in drawing.ordinates if each.cells} for at in range(len(drawing.rows))]
    levels = [
        {BandCell(text=style.level(float(extreme(line.traces[name].level)))) for extreme in (np.nanmin, np.nanmax)}
        for name in _LEVELS
        if name in line.traces
    ]
    ends = [line.start, line.end, *(start - back for start, _ in style.equations for back in (0, 0.01))]
    stations = {BandCell(text=style.station(each)) for each in ends}
    return [max([3.2, *map(_length, cells)]) + 2.6 for cells in (*own, *levels, stations)]


def band_height(drawing: Drawing, heights: Sequence[float]) -> float:
    return _NECK + sum(heights) + (_BORES if drawing.line.bores else 0)


def _columns(drawing: Drawing, view: View, ordinates: Sequence[Ordinate]) -> list[tuple[float, Ordinate]]:
    """The x and the ordinate of each column of the band.

    The given ordinates come first, moved apart. The room left goes to the ends and the profile's points, or to round
    stations if the points are too many.
    """
    targets = view.x(np.array([each.chainage for each in ordinates]))
    centres = spread(targets, np.full(len(targets), PITCH), view.left + 0.5, view.right - 0.5).tolist()
    columns = list(zip(centres, ordinates, strict=True))
    pipe = drawing.line.pipe.between(view.start, view.end)
    others = list(zip(pipe.chainage.tolist(), pipe.level.tolist(), strict=True))
    if len(others) > (view.right - view.left) / (2 * PITCH):
        stations = round_stations(view, drawing.style, 3 * PITCH)
        others = [others[0], *zip(stations, pipe.at(np.array(stations)).tolist(), strict=True), others[-1]]
    taken = [(min(x, target), max(x, target)) for x, target in zip(centres, targets.tolist(), strict=True)]
    for chainage, level in (others[-1], *others[:-1]):
        x = view.x(chainage)
        at = bisect.bisect(taken, (x, x))
        if all(x <= low - PITCH or x >= high + PITCH for low, high in taken[max(at - 1, 0) : at + 1]):
            taken.insert(at, (x, x))
            columns.append((x, Ordinate(chainage, level)))
    return columns


def _boxes_by_x(items: Sequence[Item]) -> dict[int, list[Box]]:
    """Those of the labels and symbols, under each whole millimetre of x that they reach."""
    found: dict[int, list[Box]] = {}
    for item in items:
        if isinstance(item, Label | Mark) and item.layer != "leaders":
            left, _, right, _ = extent = item.box
            for x in range(math.floor(left), math.floor(right) + 1):
                found.setdefault(x, []).append(extent)
    return found


def _drop(x: float, y: float, onward: Sequence[Point], boxes: Sequence[Box]) -> Iterator[Stroke]:
    """An ordinate's line from the pipe down to the band, broken at each label or symbol in its way."""
    for left, top, right, bottom in sorted(boxes, key=lambda each: each[1]):
        if left <= x <= right and bottom > y:
            if top - y > 1.5:
                yield Stroke([(x, y), (x, top - 0.3)], "ordinates")
            y = bottom + 0.3
    yield Stroke([(x, y), *onward], "ordinates")


def band(
    drawing: Drawing,
    view: View,
    ordinates: Sequence[Ordinate] | None,
    heights: Sequence[float],
    callouts: Sequence[Item],
) -> Iterator[Item]:
    """All that is drawn of the band. `ordinates` is None where there are too many to show."""
    boxes = _boxes_by_x(callouts)
    top, left = view.bottom + _NECK, view.left - HEADINGS
    edges = (top + np.cumsum([0, *heights])).tolist()
    if ordinates is None:
        for above, below in pairwise(edges[: len(drawing.rows) + 1]):
            text = drawing.style.say("too many to show at this scale")
            yield Label(view.left + 2, (above + below) / 2, text, "band", size=_SIZE, colour=GREY)
    for x, ordinate in _columns(drawing, view, ordinates or ()):
        target = view.x(ordinate.chainage)
        if ordinate.symbol == "differ":
            yield Shade(x - PITCH / 2 + 0.3, top, x + PITCH / 2 - 0.3, edges[len(drawing.rows)])
        bend = [(target, view.bottom + 0.8), (x, top - 0.8)] if abs(x - target) > 1e-6 else []
        yield from _drop(target, view.y(ordinate.elevation), [*bend, (x, top)], boxes.get(math.floor(target), ()))
        for cell, bottom in zip(_cells(drawing, ordinate), edges[1:], strict=True):
            for at, key in enumerate(cell.keys):
                yield from key_items(key, x, bottom - 1.3 - _KEY * (at + 0.5), "findings" if key.number else "band")
            if cell.text:
                start = bottom - 1.3 - _KEY * len(cell.keys) - (_AFTER_KEYS if cell.keys else 0)
                yield Label(x, start, cell.text, "band", size=_SIZE, upward=True)
    headings = _headings(drawing)
    if drawing.line.bores:
        yield from _bores(drawing, view, edges[-1])
        headings, edges = [*headings, drawing.style.say("Diameter")], [*edges, edges[-1] + _BORES]
    for heading, (above, below) in zip(headings, pairwise(edges), strict=True):
        yield Label(left + 1.5, (above + below) / 2, fitted(heading, HEADINGS - 2.5, _SIZE), "band", size=_SIZE)
        yield Stroke([(left, above), (view.right, above)], "band")
    yield Stroke([(view.left, top), (view.left, edges[-1])], "band")
    yield box(left, top, view.right, edges[-1], "frame")


def _bores(drawing: Drawing, view: View, top: float) -> Iterator[Item]:
    for bore in drawing.line.bores:
        if bore.start < view.end and bore.end > view.start:
            left, right = view.x(max(bore.start, view.start)), view.x(min(bore.end, view.end))
            yield from (Stroke([(x, top), (x, top + _BORES)], "band") for x in (left, right))
            text = drawing.style.show(Measure(bore.diameter, UNITS["mm"], digits=4))
            if text_width(text, _SIZE) + 1 < right - left:
                yield Label((left + right) / 2, top + _BORES / 2, text, "band", "middle", _SIZE)
