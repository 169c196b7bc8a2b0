"""Around the profile: the heading, the legend and the title block."""

from collections.abc import Sequence

from avrules.reports.drawing.band import key_items
from avrules.reports.drawing.content import TRACES, Drawing, Key
from avrules.reports.drawing.scene import Item, Label, Stroke, box, fitted, text_width
from avrules.reports.drawing.symbols import GREY, RED

HEADING = 11.0  # mm of height
_ROW = 4.8
_SIZE = 2.4
_FIELD = 9.5  # the height of a row of the title block
_WIDEST_FIELD = 120.0


def heading(drawing: Drawing, left: float, top: float, right: float) -> list[Item]:
    items: list[Item] = [
        Label(left, top + 2.2, drawing.title, "title", size=4.2, bold=True),
        Label(left, top + 7.6, fitted(drawing.subtitle, right - left, 2.8), "title", size=2.8, colour=GREY),
    ]
    if drawing.warning:
        x = left + text_width(drawing.title, 4.2, bold=True) + 6
        items.append(Label(x, top + 2.2, fitted(drawing.warning, right - x, 2.8), "title", size=2.8, colour=RED))
    return items


def legend(drawing: Drawing, notes: Sequence[str], left: float, top: float, right: float) -> tuple[list[Item], float]:
    """Lines and symbols, then the keys of findings on a new row, then notes. Also gives the y of its bottom."""
    entries: list[tuple[Key | str, str]] = [(name, drawing.style.show(TRACES[name])) for name in drawing.line.traces]
    items: list[Item] = []
    x, y = left, top + _ROW / 2
    for sample, words in (*entries, *drawing.legend):
        text, lead = fitted(words, 90, _SIZE), 10.0 if isinstance(sample, str) else 5.6
        width = lead + text_width(text, _SIZE)
        if x + width > right or (isinstance(sample, Key) and sample.number == "1"):
            x, y = left, y + _ROW
        if isinstance(sample, str):
            items.append(Stroke([(x, y), (x + 8, y)], sample, layer="legend"))
        else:
            items += key_items(sample, x + 2.2, y, "legend")
        items.append(Label(x + lead, y, text, "legend", size=_SIZE))
        x += width + 5
    x = right
    for note in notes:
        text = fitted(note, right - left, _SIZE)
        if x + text_width(text, _SIZE) > right:
            x, y = left, y + _ROW
        items.append(Label(x, y, text, "legend", size=_SIZE, colour=GREY))
        x += text_width(text, _SIZE) + 5
    return items, y + _ROW / 2


def title_block(fields: Sequence[tuple[str, str]], left: float, top: float, right: float) -> tuple[list[Item], float]:
    """Boxes in as many rows as they need. Also gives the y of its bottom."""
    rows: list[list[tuple[str, str, float]]] = [[]]
    for label, words in fields:
        text = fitted(words, _WIDEST_FIELD, 2.7)
        width = max(text_width(label, 2), text_width(text, 2.7)) + 4
        if sum(each[2] for each in rows[-1]) + width > right - left:
            rows.append([])
        rows[-1].append((label, text, width))
    items: list[Item] = []
    for row in rows:
        x, stretch = left, (right - left) / sum(each[2] for each in row)
        for label, text, width in row:
            items += [
                box(x, top, x + width * stretch, top + _FIELD, "frame"),
                Label(x + 1.5, top + 2.4, label, "title", size=2, colour=GREY),
                Label(x + 1.5, top + 6.4, text, "title", size=2.7),
            ]
            x += width * stretch
        top += _FIELD
    return items, top
