"""Scenes as PNG and PDF, painted by matplotlib."""

import functools
import io
import logging
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from avrules.reports.drawing.scene import (
    OUTLINE,
    PENS,
    RADIUS,
    SHADE,
    Label,
    Mark,
    Scene,
    Shade,
    Stroke,
    font_file,
    in_font,
)
from avrules.reports.drawing.symbols import SYMBOLS, Point
from avrules.version import __version__

logging.getLogger("fontTools").addHandler(logging.NullHandler())  # or its remarks on the font reach standard error

_INCH = 25.4
_POINTS = 72 / _INCH
_DPI, _MOST_PIXELS = 200, 30e6


@contextmanager
def _own_settings() -> Iterator[None]:
    """matplotlib's defaults in place of the user's matplotlibrc, with real fonts so that a PDF can be searched."""
    with matplotlib.style.context(["default", {"pdf.fonttype": 42, "text.hinting": "no_hinting"}]):
        yield


def _corners(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _symbols(marks: Iterable[Mark]) -> PathCollection:
    paths, edges, faces, widths = [], [], [], []
    for mark in marks:
        symbol = SYMBOLS[mark.symbol]
        for part in symbol.parts:
            points = [(mark.x + x * mark.radius, mark.y - y * mark.radius) for x, y in part.points]
            paths.append(Path([*points, points[0]], closed=True) if part.fill else Path(points))
            edges.append(symbol.colour)
            faces.append({"": "none", "paper": "white", "ink": symbol.colour}[part.fill])
            widths.append(OUTLINE * _POINTS * mark.radius / RADIUS)
    return PathCollection(paths, edgecolors=edges, facecolors=faces, linewidths=widths, joinstyle="round")


class _Labels(Artist):
    """All the text of a scene. It is already measured, and matplotlib's own layout would take most of the time."""

    def __init__(self, labels: Sequence[Label]):
        super().__init__()
        self._labels = labels

    def draw(self, renderer: RendererBase) -> None:
        context, height = renderer.new_gc(), renderer.get_canvas_width_height()[1]
        for label in self._labels:
            text = "".join(each if in_font(each) else "\ufffd" for each in label.text)
            (x, y), (left, _, _, bottom) = label.baseline, label.box
            x, y = self.get_transform().transform((x, bottom) if label.upward else (left, y))
            context.set_foreground(label.colour)
            font = _font(label.size, label.bold)
            if text:
                renderer.draw_text(context, x, height - y if renderer.flipy() else y, text, font, 90 * label.upward)
        context.restore()


@functools.cache
def _font(size: float, bold: bool) -> FontProperties:
    return FontProperties(fname=font_file(bold), size=size * _POINTS)


def _figure(scene: Scene) -> Figure:
    figure = Figure((scene.width / _INCH, scene.height / _INCH))
    paper = Affine2D().scale(1 / scene.width, -1 / scene.height).translate(0, 1) + figure.transFigure
    shades = [_corners(i.left, i.top, i.right, i.bottom) for i in scene.items if isinstance(i, Shade)]
    labels = [item for item in scene.items if isinstance(item, Label)]
    strokes = [item for item in scene.items if isinstance(item, Stroke)]
    layers: list[Artist] = [PolyCollection(shades, facecolors=SHADE, edgecolors="none")]
    for name in dict.fromkeys(each.pen for each in strokes):
        pen = PENS[name]
        layers.append(
            LineCollection(
                [each.points for each in strokes if each.pen == name],
                colors=pen.colour,
                linewidths=pen.width * _POINTS,
                linestyles=(0, [each / pen.width for each in pen.dashes]) if pen.dashes else "solid",
                joinstyle="round",
            )
        )
    layers.append(_symbols(item for item in scene.items if isinstance(item, Mark)))
    layers.append(
        PolyCollection([_corners(*each.box) for each in labels if each.backed], facecolors="white", edgecolors="none")
    )
    for layer in (*layers, _Labels(labels)):
        layer.set(transform=paper, zorder=1, snap=False)
        figure.add_artist(layer)
    return figure


def png_bytes(scene: Scene) -> bytes:
    file = io.BytesIO()
    dpi = min(_DPI, math.floor(_INCH * math.sqrt(_MOST_PIXELS / (scene.width * scene.height))))
    with _own_settings():
        _figure(scene).savefig(file, format="png", dpi=dpi, metadata={"Software": f"avrules {__version__}"})
    return file.getvalue()


def pdf_bytes(scenes: Iterable[Scene], title: str) -> bytes:
    file = io.BytesIO()
    metadata = {"Title": title, "Creator": f"avrules {__version__}", "CreationDate": None}
    with _own_settings(), PdfPages(file, metadata=metadata) as pages:
        for scene in scenes:
            pages.savefig(_figure(scene))
    return file.getvalue()
