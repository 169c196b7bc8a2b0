"""A sheet of plots: its look, and its file."""

import io
import logging
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from avrules.core import UNITS, Unit
from avrules.design import Result
from avrules.i18n import Style
from avrules.reports.content.basis import extent_of
from avrules.reports.content.findings import doubt_lines
from avrules.reports.content.names import one_line
from avrules.reports.drawing.scene import in_font
from avrules.simulation import Run, SurgeRun
from avrules.version import __version__

logging.getLogger("fontTools").addHandler(logging.NullHandler())  # or its remarks on the font reach standard error

A4 = (11.69, 8.27)  # inches
WATER, AIR, LIMIT, GREY, INK = "#0b4f9e", "#c26a00", "#b3141c", "#9aa3ad", "#1a1a1a"
_SETTINGS = {
    "font.size": 9,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e3e6ea",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "text.parse_math": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "avrules",  # the same ids each time
}
_MOST_DOUBTS = 3
_CREATOR = f"avrules {__version__}"
_METADATA: dict[str, dict[str, str | None]] = {
    ".png": {"Software": _CREATOR},
    ".svg": {"Creator": _CREATOR, "Date": None},
    ".pdf": {"Creator": _CREATOR, "CreationDate": None},
}


@contextmanager
def sheet(size: tuple[float, float]) -> Iterator[Figure]:
    """An empty figure. Draw and save it inside the block, where no matplotlibrc of the user's applies."""
    with matplotlib.style.context(["default", _SETTINGS]):
        yield Figure(figsize=size, layout="constrained")


def caption(figure: Figure, run: Run | SurgeRun, style: Style) -> None:
    titled(figure, style.show(run.title), run.result, style)


def titled(figure: Figure, title: str, result: Result, style: Style) -> None:
    """The title at the head. At the foot, what it was made from, and any doubts about that."""
    figure.suptitle(textwrap.fill(title, 120), x=0.005, ha="left", size=12, weight="bold")
    origin = (result.project.title_data.get("title"), extent_of(result.profile, style), result.ruleset.id, _CREATOR)
    lines = [*doubt_lines(result.doubts, style)[:_MOST_DOUBTS], " · ".join(style.show(each) for each in origin if each)]
    foot = "\n".join(textwrap.fill(legible(line), 190) for line in lines)
    figure.supxlabel(foot, x=0.005, ha="left", size=7.5, color=LIMIT if result.doubts else "#5c6670")


def saved(figure: Figure, suffix: str, style: Style) -> bytes:
    """The file, with the language's decimal mark on each axis of plain numbers."""
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if style.decimal_mark == "," and isinstance(axis.get_major_formatter(), ScalarFormatter):
                axis.set_major_formatter(lambda value, _: style.number(round(value, 9), 7))
    file = io.BytesIO()
    figure.savefig(file, format=suffix[1:], dpi=150, metadata=_METADATA[suffix])
    return file.getvalue()


def frame(axes: Axes, title: str, unit: str, style: Style) -> Unit:
    """Give a plot its title and the unit of its upright axis. Gives that unit, in the system that is shown."""
    shown = style.unit(UNITS[unit])
    axes.set_title(title)
    axes.set_ylabel(shown.name)
    return shown


def name_points(axes: Axes, points: Iterable[tuple[str, float, float]]) -> None:
    """Write each name over its point, unless an earlier name is in the way. Draw all else first."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    taken: list[tuple[float, float]] = []
    for name, x, y in points:
        width, height = 0.011 * len(name) * (right - left), 0.06 * (top - bottom)  # roughly, of the name
        if all(abs(x - other_x) > width or abs(y - other_y) > height for other_x, other_y in taken):
            taken.append((x, y))
            box = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.6}
            label = legible(name)
            axes.annotate(label, (x, y), (0, 17), textcoords="offset points", ha="center", size=7.5, bbox=box)


def legible(text: str) -> str:
    """A user's text on one line, with a mark in place of each character that the font lacks."""
    return "".join(each if in_font(each) else "\N{REPLACEMENT CHARACTER}" for each in one_line(text))
