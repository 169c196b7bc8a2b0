"""Inside the frame: the grid, the lines, and the valves with their labels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from avrules.core import UNITS, Floats
from avrules.design import Trace
from avrules.i18n import Style
from avrules.reports.drawing.callouts import Callout
from avrules.reports.drawing.content import Drawing, Ordinate
from avrules.reports.drawing.scales import View, level_ticks, round_stations, spread
from avrules.reports.drawing.scene import RADIUS, TEXT, Item, Label, Mark, Stroke, box, fitted, text_width
from avrules.reports.drawing.symbols import GREY, INK, RED

SOLID = ("pipe", "ground")  # the lines that labels keep clear of
PITCH = 4.8  # mm of width for a symbol with an upward label, or a column of the band
_STEM, _ELBOW = 2.5, 2.5  # a leader's upright part, and the least rise of its slanting part
_STEEPEST_ELBOW = 6.0
_CLEAR = 1.5 * RADIUS + 0.4  # from a symbol's centre to its label
_LEADING = 1.2 * TEXT
_LONGEST_NAME = 24.0
_ASIDE = np.array([-3.0, 0, 0, 3.0])  # by order: a valve beside equipment leans to its side
_MOST_SHIFT = 16.0  # labels that would have to move further to stay level are set upward


def grid(view: View, style: Style) -> Iterator[Item]:
    for level, text in level_ticks(view, style):
        y = view.y(level)
        yield Stroke([(view.left, y), (view.right, y)], "grid")
        yield Label(view.left - 1.5, y, text, "frame", "end", colour=GREY)
    widest = max(text_width(style.station(each)) for each in (view.start, view.end))
    for chainage in round_stations(view, style, widest + 6):
        x, text = view.x(chainage), style.station(chainage).removesuffix(style.fixed(0)[1:])
        yield Stroke([(x, view.top), (x, view.bottom)], "grid")
        yield Label(x, view.top - 2.2, text, "frame", "middle", colour=GREY)
    heading = f"{style.say('Level')} ({style.unit(UNITS['m']).name})"
    yield Label(view.left - 17, (view.top + view.bottom) / 2, heading, "frame", "middle", upward=True, colour=GREY)
    yield box(view.left, view.top, view.right, view.bottom, "frame")


def lines(drawing: Drawing, view: View, thin: bool) -> Iterator[Item]:
    for name, whole in reversed(drawing.line.traces.items()):
        trace = whole.between(view.start, view.end)
        for piece in (trace.thinned(int(5 * (view.right - view.left))) if thin else trace).pieces():
            x, y = view.x(piece.chainage).tolist(), view.y(piece.level).tolist()
            yield Stroke(list(zip(x, y, strict=True)) if len(x) > 1 else [(x[0] - 0.4, y[0]), (x[0] + 0.4, y[0])], name)


def _words(callout: Callout) -> list[str]:
    return [fitted(line, _LONGEST_NAME) for line in callout.lines]


def headroom(callouts: Sequence[Callout], upward: bool = True) -> float:
    """The most height that any of these could take beyond the pipe."""
    lengths = [len(each.lines) * _LEADING for each in callouts]
    if upward:
        lengths += [text_width(" ".join(_words(each))) for each in callouts]
    return _STEM + _STEEPEST_ELBOW + RADIUS + _CLEAR + max(lengths) + 1 if lengths else 6.0


def in_lanes(callouts: Sequence[Callout]) -> tuple[list[Callout], list[Callout]]:
    """Those that go above the pipe, and those that go below it."""
    return [each for each in callouts if each.layer != "drains"], [each for each in callouts if each.layer == "drains"]


def _mark(callout: Callout, x: float, y: float, radius: float = RADIUS) -> Iterator[Item]:
    if callout.symbol:
        yield Mark(x, y, callout.symbol, callout.layer, radius, callout.attributes)
    if callout.symbol and callout.is_missing:  # one with no symbol is only the name of a mark on the pipe
        yield Mark(x, y, "missing", "findings", radius)


def _on_pipe(callouts: Sequence[Callout], view: View) -> tuple[list[Item], list[Callout]]:
    """The marks of equipment that is clear enough of the next to sit on the pipe, and the callouts left for the lanes.

    Of equipment on the pipe, only the name goes in a lane.
    """
    x = [view.x(each.chainage) for each in callouts if each.layer == "equipment"]
    gaps = np.diff(x, prepend=-np.inf, append=np.inf)
    is_clear = iter((np.minimum(gaps[1:], gaps[:-1]) >= PITCH).tolist())
    marks: list[Item] = []
    rest = []
    for each in callouts:
        if each.layer == "equipment" and next(is_clear):
            marks += _mark(each, view.x(each.chainage), view.y(each.elevation), 1.2 * RADIUS)
            if each.lines:
                rest.append(replace(each, symbol=""))
        else:
            rest.append(each)
    return marks, rest


def _places(lane: Sequence[Callout], view: View, upward: bool) -> tuple[Floats, Floats, Floats] | None:
    """For each label of a lane: the x that it points to, its width and its own x. None if level ones do not fit."""
    targets = view.x(np.array([each.chainage for each in lane]))
    widths = np.array([PITCH if upward else max([PITCH, *(text_width(w) + 1.6 for w in _words(c))]) for c in lane])
    if not upward and widths.sum() > view.right - view.left - 1:
        return None
    centres = spread(targets + _ASIDE[[each.order for each in lane]], widths, view.left + 0.5, view.right - 0.5)
    return (targets, widths, centres) if upward or np.all(np.abs(centres - targets) <= _MOST_SHIFT) else None


def _outermost(traces: Sequence[Trace], view: View, left: float, right: float, sign: int) -> float:
    """The y of the highest (sign -1) or lowest (+1) of the lines between two x."""
    start, end = np.clip(
        view.start + (np.array([left, right]) - view.x(view.start)) * view.scale / 1000, view.start, view.end
    )
    levels = np.concatenate([trace.between(start, end).level for trace in traces])
    return view.y(float(np.nanmax(levels) if sign < 0 else np.nanmin(levels)))


def _lane(
    drawing: Drawing,
    view: View,
    lane: Sequence[Callout],
    places: tuple[Floats, Floats, Floats],
    sign: int,
    upward: bool,
) -> Iterator[Item]:
    """The leaders, symbols and labels above the pipe (sign -1) or below it (+1).

    Labels that had to make room for each other stand at one height, so that no leader crosses a label.
    """
    targets, widths, centres = places
    lefts, rights = np.minimum(targets - 0.5, centres - widths / 2), np.maximum(targets + 0.5, centres + widths / 2)
    traces = [trace for name, trace in drawing.line.traces.items() if name in SOLID]
    group_starts = np.flatnonzero(lefts[1:] >= rights[:-1] - 1e-6) + 1
    for group in np.split(np.arange(len(lane)), group_starts) if lane else ():
        knee = _outermost(traces, view, lefts[group[0]], rights[group[-1]], sign) + sign * _STEM
        shift = float(np.abs(centres - targets)[group].max())
        foot = knee + sign * min(_ELBOW + shift / 4, _STEEPEST_ELBOW)
        for at in group.tolist():
            callout, target, x = lane[at], float(targets[at]), float(centres[at])
            elbow = [(target, knee), (x, foot - sign * 0.8)] if abs(x - target) > 1e-6 else []
            y = foot + sign * RADIUS
            yield Stroke([(target, view.y(callout.elevation)), *elbow, (x, foot + sign * 0.25)], "leaders")
            if callout.symbol:
                yield Mark(target, view.y(callout.elevation), "point", "leaders")
            yield from _mark(callout, x, y)
            yield from _labels(callout, x, y + sign * _CLEAR if callout.symbol else foot + sign * 0.5, sign, upward)


def _labels(callout: Callout, x: float, y: float, sign: int, upward: bool) -> Iterator[Label]:
    words, colour = _words(callout), RED if callout.is_missing else INK
    if upward and words:
        yield Label(
            x, y, " ".join(words), "labels", "start" if sign < 0 else "end", upward=True, colour=colour, backed=True
        )
    elif words:
        first = y + TEXT / 2 if sign > 0 else y - TEXT / 2 - _LEADING * (len(words) - 1)
        for at, word in enumerate(words):
            yield Label(x, first + at * _LEADING, word, "labels", "middle", colour=colour, backed=True)


def is_upward(view: View, callouts: Sequence[Callout]) -> bool:
    """Whether the labels must read upward, because not all of them fit level."""
    return any(_places(lane, view, upward=False) is None for lane in in_lanes(_on_pipe(callouts, view)[1]))


def labelled(drawing: Drawing, view: View, callouts: Sequence[Callout]) -> Iterator[Item]:
    on_pipe, rest = _on_pipe(callouts, view)
    lanes, upward = in_lanes(rest), is_upward(view, callouts)
    for lane, sign in zip(lanes, (-1, 1), strict=True):
        if places := _places(lane, view, upward):
            yield from _lane(drawing, view, lane, places, sign, upward)
    yield from on_pipe


def unlabelled(view: View, callouts: Sequence[Callout]) -> Iterator[Item]:
    """Small symbols against the pipe; of those that would cover each other, one."""
    offsets = {"air_valves": -1.2, "equipment": 0.0, "drains": 1.2}
    distinct = {(c.symbol, c.is_missing, round(view.x(c.chainage)), round(view.y(c.elevation))): c for c in callouts}
    for each in distinct.values():
        yield from _mark(each, view.x(each.chainage), view.y(each.elevation) + offsets[each.layer], RADIUS / 2)


def flags(drawing: Drawing, view: View, ordinates: Sequence[Ordinate]) -> Iterator[Item]:
    """The ordinates' symbols on the pipe. Where rulesets both agree and differ, the difference is drawn on top."""
    distinct = {(o.symbol, round(view.x(o.chainage)), round(view.y(o.elevation))): o for o in ordinates if o.symbol}
    equipped = {round(each.chainage, 4) for each in drawing.line.equipment}
    for each in sorted(distinct.values(), key=lambda each: each.symbol):
        is_around = each.symbol == "flagged" and round(each.chainage, 4) in equipped
        radius = RADIUS + 0.5 if is_around else RADIUS
        yield Mark(view.x(each.chainage), view.y(each.elevation), each.symbol, "findings", radius)
