"""Choose the scales and lay a drawing out: as one picture, as sheets of paper, or at full length for CAD."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from avrules.core import Floats
from avrules.i18n import Station
from avrules.reports.drawing import margins, plot
from avrules.reports.drawing.band import HEADINGS, band, band_height, row_heights
from avrules.reports.drawing.callouts import Callout
from avrules.reports.drawing.content import Drawing
from avrules.reports.drawing.scales import PAD, Room, View, round_up, spread
from avrules.reports.drawing.scene import Item, Label, Mark, Scene, Shade, Stroke


@dataclass(frozen=True)
class Paper:
    """In millimetres. `reach` is the length of line on it, by system of units: a round length at a round scale."""

    width: float
    height: float
    margin: float
    reach: dict[str, float]
    coarsest: float  # a longer line is split even if it has few valves
    most_sheets: int
    stands_alone: bool = True  # else it has no title block, and no scale, since a browser may shrink it


A3 = Paper(420, 297, 15, {"si": 340, "us": 330.2}, 25_000, 200)
A4_IN_REPORT = Paper(272, 172, 1, {"si": 220, "us": 215.9}, 60_000, 24, stands_alone=False)

_PICTURE_REACHES = (210, 280, 380, 520, 700, 950, 1250, 1600)
_PICTURE_MARGIN = 6.0
_RELIEF = 65.0  # mm of height for the lines themselves, where the paper does not settle it
_LEAST_RELIEF, _TALLEST = 30.0, 600.0
_LEAST_SPAN = 2.0  # m: a flat line is drawn as if it had this much relief

# The first figures of the scales on a scale rule. Those in US units are round numbers of feet to the inch.
_ALONG = {"si": (1, 2, 2.5, 5), "us": (1.2, 2.4, 4.8, 6)}
_UPWARD = {"si": (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5), "us": (1.2, 1.8, 2.4, 3.6, 4.8, 6, 7.2, 9.6)}


@dataclass(frozen=True, eq=False)
class DrawingLayout:
    """A drawing, with the measures of it that every sheet shares."""

    drawing: Drawing

    @cached_property
    def lanes(self) -> list[Floats]:
        """The chainages of what stands above the pipe, below it, and in the band."""
        above, below = plot.in_lanes(self.drawing.callouts)
        bare = [each.chainage for each in self.drawing.ordinates]
        return [np.array(each) for each in ([c.chainage for c in above], [c.chainage for c in below], bare)]

    @cached_property
    def _chainages(self) -> Floats:
        return np.array([each.chainage for each in self.drawing.callouts])

    @cached_property
    def heights(self) -> list[float]:
        return row_heights(self.drawing)

    @property
    def length(self) -> float:
        return max(self.drawing.line.end - self.drawing.line.start, 0.01)

    def holds(self, chainage: Floats, start: float, end: float) -> slice:
        """Which of these sorted chainages lie on a sheet. One on the border of two sheets is on the later."""
        line = self.drawing.line
        first, stop = np.searchsorted(chainage, [start - 1e-4, end - 1e-4]).tolist()
        return slice(first if start > line.start else 0, stop if end < line.end else None)

    def within(self, start: float, end: float) -> list[Floats]:
        return [lane[self.holds(lane, start, end)] for lane in self.lanes]

    def excess(self, start: float, end: float, reach: float) -> int:
        """The count of the fullest lane, if it is too full to be labelled in `reach` millimetres. Otherwise 0."""
        most = max(map(len, self.within(start, end)))
        return most if most * plot.PITCH > reach + 2 * PAD - 1 else 0

    def is_roomy(self, start: float, end: float, scale: float, reach: float, most_shift: float) -> bool:
        """Whether no lane is over 70 % full, and no label must move more than `most_shift` millimetres."""
        for lane in self.within(start, end):
            targets = (lane - start) * 1000 / scale
            if len(lane) * plot.PITCH > 0.7 * reach:
                return False
            centres = spread(targets, np.full(len(lane), plot.PITCH), -PAD, reach + PAD)
            if np.any(np.abs(centres - targets) > most_shift):
                return False
        return True

    def callouts(self, start: float, end: float) -> Sequence[Callout]:
        return self.drawing.callouts[self.holds(self._chainages, start, end)]

    def room(self, start: float, end: float, scale: float, width: float) -> Room:
        """What the frame must hold. Labels stand on the pipe or the ground; other lines only keep off the frame."""
        callouts = () if self.excess(start, end, width - 2 * PAD) else self.callouts(start, end)
        upward = plot.is_upward(View(start, end, scale, scale, 0, 0, 0, width, 0), callouts)
        above, below = (plot.headroom(lane, upward) for lane in plot.in_lanes(callouts))
        tops, bottoms = [], []
        for name, trace in self.drawing.line.traces.items():
            if not np.isnan(levels := trace.between(start, end).level).all():
                low, high = float(np.nanmin(levels)), float(np.nanmax(levels))
                short = max(_LEAST_SPAN - (high - low), 0) / 2 if name == "pipe" else 0
                tops.append((high + short, above if name in plot.SOLID else 6.0))
                bottoms.append((low - short, below if name in plot.SOLID else 6.0))
        return Room(tops, bottoms)

    def profile(self, view: View, thin: bool = True) -> list[Item]:
        drawing, callouts = self.drawing, self.callouts(view.start, view.end)
        ordinates = drawing.ordinates[self.holds(self.lanes[2], view.start, view.end)]
        crowded = self.excess(view.start, view.end, view.right - view.left - 2 * PAD)
        marks = list(plot.unlabelled(view, callouts) if crowded else plot.labelled(drawing, view, callouts))
        return [
            *plot.grid(view, drawing.style),
            *band(drawing, view, None if crowded else ordinates, self.heights, marks),
            *plot.lines(drawing, view, thin),
            *marks,
            *plot.flags(drawing, view, ordinates),
        ]


def _in_order(items: Sequence[Item]) -> list[Item]:
    """From back to front."""
    depth = {Shade: 0, Stroke: 1, Mark: 2, Label: 3}
    return sorted(items, key=lambda item: depth[type(item)])


def _scale_field(drawing: Drawing, scale: float, vertical: float) -> tuple[str, str]:
    style = drawing.style
    return style.say("Scale"), f"H 1:{style.number(scale)}, V 1:{style.number(vertical)}"


def _exaggeration_field(drawing: Drawing, scale: float, vertical: float) -> tuple[str, str]:
    return drawing.style.say("Vertical exaggeration"), f"× {drawing.style.number(scale / vertical, 3)}"


def _whole_width(layout: DrawingLayout, scale: float) -> float:
    return 2 * PAD + max(layout.length * 1000 / scale, _PICTURE_REACHES[0])


def _whole_room(layout: DrawingLayout, scale: float) -> Room:
    return layout.room(layout.drawing.line.start, layout.drawing.line.end, scale, _whole_width(layout, scale))


def _whole_line(
    layout: DrawingLayout,
    scales: tuple[float, float],
    fields: Sequence[tuple[str, str]],
    notes: Sequence[str],
    thin: bool,
) -> tuple[Scene, View]:
    drawing, margin, room = layout.drawing, _PICTURE_MARGIN, _whole_room(layout, scales[0])
    left, top = margin + HEADINGS, margin + margins.HEADING + 5
    right, height = left + _whole_width(layout, scales[0]), room.height(scales[1])
    datum = room.datum(scales[1], height)
    view = View(drawing.line.start, drawing.line.end, *scales, datum, left, top, right, top + height)
    edge = right if right < 650 else margin + 420  # a legend as wide as a long line would be hard to read
    foot = view.bottom + band_height(drawing, layout.heights) + 2
    legend, foot = margins.legend(drawing, [*drawing.notes, *notes], margin, foot, edge)
    block, foot = margins.title_block([*drawing.fields, *fields], margin, foot + 2, edge)
    items = [*margins.heading(drawing, margin, margin, right), *layout.profile(view, thin), *legend, *block]
    return Scene(drawing.title, right + margin, foot + margin, _in_order(items)), view


def picture(drawing: Drawing) -> Scene:
    """The whole line in one scene, as wide as its labels need, up to a limit."""
    layout, line = DrawingLayout(drawing), drawing.line
    roomy = (r for r in _PICTURE_REACHES if layout.is_roomy(line.start, line.end, layout.length * 1000 / r, r, 30))
    reach = next(roomy, _PICTURE_REACHES[-1])
    scale = layout.length * 1000 / reach
    scales = scale, _whole_room(layout, scale).span * 1000 / max(_RELIEF, reach / 8)
    note = drawing.style.say("There are too many valves to label in one picture. The PDF and the DXF have more room.")
    notes = [note] if layout.excess(line.start, line.end, reach) else []
    return _whole_line(layout, scales, [_exaggeration_field(drawing, *scales)], notes, thin=True)[0]


def _finer(scale: float, figures: Sequence[float]) -> Iterator[float]:
    """The round scale that this one needs, and every finer one, without end."""
    power = math.floor(math.log10(first := round_up(scale, figures)))
    while True:
        yield from (each for figure in reversed(figures) if (each := figure * 10.0**power) <= first * (1 + 1e-9))
        power -= 1


def full_length(drawing: Drawing) -> tuple[Scene, View]:
    """For CAD: every point and every label, at a round scale and a round exaggeration."""
    layout, line, style = DrawingLayout(drawing), drawing.line, drawing.style
    most = max(map(len, layout.lanes)) * plot.PITCH
    for scale in _finer(min(layout.length * 1000 / 400, A3.coarsest), _ALONG[style.units]):
        reach = layout.length * 1000 / scale
        if reach > 6 * most or layout.is_roomy(line.start, line.end, scale, reach, 30):
            break
    relief = _whole_room(layout, scale).span * 1000 / scale  # with no exaggeration
    exaggeration = 1 if _RELIEF < relief < _TALLEST else round_up(_RELIEF / relief)
    scales = scale, scale / exaggeration
    note = style.say("In the model, x is the chainage and y is the level times {factor}.", factor=float(exaggeration))
    fields = [_scale_field(drawing, *scales), _exaggeration_field(drawing, *scales)]
    return _whole_line(layout, scales, fields, [note], thin=False)


def _stretches(layout: DrawingLayout, scale: float, reach: float) -> list[tuple[float, float]]:
    line, each = layout.drawing.line, reach * scale / 1000
    count = math.ceil(layout.length / each - 1e-9)
    return [
        (line.start + at * each, line.end if at == count - 1 else line.start + (at + 1) * each) for at in range(count)
    ]


class _TriedScale(NamedTuple):
    unlabelled: int
    scale: float
    stretches: list[tuple[float, float]]


def _split(layout: DrawingLayout, paper: Paper) -> tuple[float, list[tuple[float, float]]]:
    """The coarsest scale at which every sheet has room.

    Failing that, the one that leaves fewest without a label; or one sheet, if even that leaves most without.
    """
    reach = paper.reach[layout.drawing.style.units]
    wanted = 4 + max(map(len, layout.lanes)) // 5 + int(1.25 * layout.length * 1000 / reach / paper.coarsest)
    most_sheets = min(paper.most_sheets, wanted)
    tried: list[_TriedScale] = []
    for scale in _finer(layout.length * 1000 / reach, _ALONG[layout.drawing.style.units]):
        stretches = _stretches(layout, scale, reach)
        if len(stretches) > most_sheets:
            break
        if scale <= paper.coarsest and all(layout.is_roomy(*each, scale, reach, 25) for each in stretches):
            return scale, stretches
        tried.append(_TriedScale(sum(layout.excess(*each, reach) for each in stretches), scale, stretches))
    coarsest, best = tried[0], min(reversed(tried), key=lambda each: each.unlabelled)
    chosen = best if best.unlabelled <= coarsest.unlabelled / 2 else coarsest
    return chosen.scale, chosen.stretches


def sheets(drawing: Drawing, paper: Paper) -> Iterator[Scene]:
    """The sheets, at one scale along the line, each with its own vertical scale. A deep band makes the paper taller."""
    layout, style, reach = DrawingLayout(drawing), drawing.style, paper.reach[drawing.style.units]
    scale, stretches = _split(layout, paper)
    left, right = paper.margin, paper.width - paper.margin
    top = paper.margin + (margins.HEADING if paper.stands_alone else 0) + 5
    note = style.say("Sheets with too many valves to label show only their symbols. The DXF labels them all.")
    notes = list(drawing.notes)
    if any(layout.excess(*each, reach) for each in stretches):
        notes.append(note)

    def foot(number: int, vertical: float, at: float) -> tuple[list[Item], float]:
        """A sheet's legend and title block from the y `at` down, and the y of their bottom."""
        start, end = stretches[number - 1]
        sheet = style.say("{number} of {count}", number=number, count=len(stretches))
        fields = [
            (style.say("Stretch"), style.say("{start} to {end}", start=Station(start), end=Station(end))),
            (_scale_field if paper.stands_alone else _exaggeration_field)(drawing, scale, vertical),
            (style.say("Sheet"), sheet),
        ]
        if not paper.stands_alone:
            return margins.legend(drawing, [*notes, "; ".join(map(" ".join, fields))], left, at, right)
        legend, at = margins.legend(drawing, notes, left, at, right)
        block, at = margins.title_block([*drawing.fields, *fields], left, at + 2, right)
        return [*legend, *block], at

    # Measured on the last sheet, and with a long scale, since those give the longest words.
    under = band_height(drawing, layout.heights) + 2
    rest = under + foot(len(stretches), 1e6, 0)[1] + paper.margin
    rooms = [layout.room(*each, scale, right - left - HEADINGS) for each in stretches]
    height = max(paper.height - top - rest, *(room.height(math.inf) + _LEAST_RELIEF for room in rooms))
    bottom, finest = top + height, max(room.scale(height) for room in rooms) / 4  # so that sheets still look alike
    for number, (stretch, room) in enumerate(zip(stretches, rooms, strict=True), 1):
        vertical = round_up(max(room.scale(height), finest), _UPWARD[style.units])
        view = View(*stretch, scale, vertical, room.datum(vertical, height), left + HEADINGS, top, right, bottom)
        items = [*layout.profile(view), *foot(number, vertical, bottom + under)[0]]
        if paper.stands_alone:
            items += margins.heading(drawing, left, paper.margin, right)
        yield Scene(drawing.title, paper.width, bottom + rest, _in_order(items))
