"""The data of the profile that zooms and pans. Lengths are in the unit that the page shows."""

import math

import numpy as np

from avrules.core import UNITS
from avrules.reports.drawing.callouts import Callout
from avrules.reports.drawing.content import TRACES, Drawing
from avrules.reports.drawing.plot import SOLID
from avrules.reports.drawing.scene import PENS
from avrules.reports.drawing.svg import pen_attributes

STRETCHES = 10_000  # each keeps its highest and its lowest point


def _hint(callout: Callout) -> str:
    said = callout.attributes
    return ", ".join(filter(None, (said.get(tag) for tag in ("ID", "KIND", "STATION", "SIDE", "SIZE"))))


def viewer_data(drawing: Drawing) -> tuple[dict[str, object], list[str]]:
    """The data for the page's script, and the notes to show under the profile."""
    style, line = drawing.style, drawing.line
    unit = style.unit(UNITS["m"])

    def length(metres: float) -> float | None:
        return None if math.isnan(metres) else round(unit.from_si(metres), 3)

    keep = np.array([each.chainage for each in drawing.ordinates])
    traces = {name: trace.thinned(STRETCHES, keep) for name, trace in reversed(line.traces.items())}
    data: dict[str, object] = {
        "start": length(line.start),
        "end": length(line.end),
        "unit": unit.name,
        "levelHeading": f"{style.say('Level')} ({unit.name})",
        "decimalMark": style.fixed(0)[1],
        "stationFigures": len(style.station(0).partition("+")[2]) - 3,
        "equations": [[length(start), length(ahead)] for start, ahead in style.equations],
        "traces": [
            {
                "name": name,
                "title": style.show(TRACES[name]),
                "isWater": name not in SOLID,
                "pen": vars(PENS[name]),
                "x": list(map(length, trace.chainage.tolist())),
                "z": list(map(length, trace.level.tolist())),
            }
            for name, trace in traces.items()
        ],
        "callouts": [
            {
                "x": length(each.chainage),
                "z": length(each.elevation),
                "symbol": each.symbol,
                "lane": each.layer,
                "lines": each.lines,
                "hint": _hint(each),
                **({"rules": each.attributes["RULES"]} if "RULES" in each.attributes else {}),
                **({"missing": True} if each.is_missing else {}),
            }
            for each in drawing.callouts
        ],
        "findings": [
            {"x": length(each.chainage), "z": length(each.elevation), "symbol": key.symbol, "number": key.number}
            for each in drawing.ordinates
            for cell in each.cells
            for key in cell.keys
        ],
        "keys": {key.number: text for key, text in drawing.legend if key.number},
    }
    shown, total = len(traces["pipe"].chainage), len(line.pipe.chainage)
    note = style.say(
        "The line is drawn from {shown} of its {total} points, with every valve and the highest and the lowest "
        "point of each short stretch.",
        shown=shown,
        total=total,
    )
    return data, [*drawing.notes, note] if shown < total else [*drawing.notes]


def viewer_legend(drawing: Drawing) -> list[tuple[str, str]]:
    """The trusted markup of each sample, and its words."""
    entries = [
        (
            f'<svg viewBox="0 -2.5 8 5" width="32" height="20"><path d="M0 0H8" {pen_attributes(name)}/></svg>',
            TRACES[name],
        )
        for name in drawing.line.traces
    ]
    found = [(sample, drawing.style.show(name)) for sample, name in entries]
    for key, text in drawing.legend:
        number = f'<text class="key {key.symbol}" y="0.8">{key.number}</text>' if key.number else ""
        use = f'<use href="#symbol-{key.symbol}"/>'
        found.append((f'<svg viewBox="-2.5 -2.5 5 5" width="20" height="20">{use}{number}</svg>', text))
    return found
