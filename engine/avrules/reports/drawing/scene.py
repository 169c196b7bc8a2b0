"""What is on the paper, in millimetres from its top left corner. Every format is written from this."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import matplotlib
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.textpath import TextToPath

from avrules.reports.content.names import one_line
from avrules.reports.drawing.symbols import GREY, INK, Point

TEXT = 2.5  # the size of type, as its em
RADIUS = 1.6  # of a symbol
OUTLINE = 0.25  # the width of a symbol's lines
SHADE = "#fbe9e7"

Box = tuple[float, float, float, float]  # left, top, right, bottom


@dataclass(frozen=True)
class Pen:
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


PENS = {
    "pipe": Pen(INK, 0.55),
    "ground": Pen("#5b7a2e", 0.25),
    "grade_line": Pen("#1273c4", 0.35, (3, 1.2)),
    "static_level": Pen("#1273c4", 0.2, (0.6, 1)),
    "grid": Pen("#e1e4e8", 0.13),
    "ordinates": Pen("#aab1b8", 0.13),
    "leaders": Pen(GREY, 0.18),
    "band": Pen(INK, 0.18),
    "frame": Pen(INK, 0.3),
}


@dataclass(frozen=True)
class Stroke:
    points: Sequence[Point]
    pen: str
    layer: str = ""  # in CAD, where it is not that of the pen


@dataclass(frozen=True)
class Shade:
    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Label:
    """One line of text. (x, y) is at half its height, and at the place along it that `anchor` names."""

    x: float
    y: float
    text: str
    layer: str
    anchor: Literal["start", "middle", "end"] = "start"
    size: float = TEXT
    upward: bool = False  # reads from bottom to top
    bold: bool = False
    colour: str = INK
    backed: bool = False  # hides the lines behind it

    @property
    def box(self) -> Box:
        length, half = text_width(self.text, self.size, self.bold), self.size / 2
        before = length * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        if self.upward:
            return self.x - half, self.y + before - length, self.x + half, self.y + before
        return self.x - before, self.y - half, self.x - before + length, self.y + half

    @property
    def baseline(self) -> Point:
        drop = 0.36 * self.size  # half the height of a capital
        return (self.x + drop, self.y) if self.upward else (self.x, self.y + drop)


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    symbol: str
    layer: str
    radius: float = RADIUS
    attributes: Mapping[str, str] | None = None  # for a CAD block

    @property
    def box(self) -> Box:
        return self.x - self.radius, self.y - self.radius, self.x + self.radius, self.y + self.radius


Item = Stroke | Shade | Label | Mark


@dataclass(frozen=True)
class Scene:
    title: str
    width: float
    height: float
    items: Sequence[Item]


def font_file(bold: bool) -> Path:
    """The font that comes with matplotlib, so that a drawing is the same on any computer."""
    return Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf")


@functools.cache
def _advance(character: str, bold: bool) -> float:
    """A character's width in ems. One that the font lacks is given a whole em, as a Chinese character takes."""
    if not in_font(character):
        return 1.05
    font = FontProperties(fname=font_file(bold), size=100)
    with_it, without = (
        TextToPath().get_text_width_height_descent(text, font, False)[0] for text in (f"|{character}|", "||")
    )
    return float(with_it - without) / 100


@functools.cache
def in_font(character: str) -> bool:
    return all(get_font(font_file(bold)).get_char_index(ord(character)) for bold in (False, True))


def text_width(text: str, size: float = TEXT, bold: bool = False) -> float:
    return size * sum(_advance(character, bold) for character in text)


def fitted(text: str, room: float, size: float = TEXT, bold: bool = False) -> str:
    """The text on one line, cut short with an ellipsis if it is longer than `room`."""
    text = one_line(text)
    if text_width(text, size, bold) <= room:
        return text
    room -= text_width("…", size, bold)
    for at, character in enumerate(text):
        if (room := room - text_width(character, size, bold)) < 0:
            return text[:at].rstrip() + "…"
    return text


def box(left: float, top: float, right: float, bottom: float, pen: str) -> Stroke:
    return Stroke([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], pen)
