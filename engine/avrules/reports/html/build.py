"""Put the report's page together."""

import base64
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass

from avrules.design import Result
from avrules.i18n import Style
from avrules.reports.content.chapters import document_of
from avrules.reports.content.document import Chapter, Figure, ProfileDrawing
from avrules.reports.drawing.content import Drawing, design_drawing
from avrules.reports.drawing.plot import SOLID
from avrules.reports.drawing.sheets import A4_IN_REPORT, sheets
from avrules.reports.drawing.svg import svg_element, symbol_definitions
from avrules.reports.drawing.symbols import SYMBOLS
from avrules.reports.html.blocks import BlockWriter, asset, template
from avrules.reports.html.viewer import viewer_data, viewer_legend
from avrules.reports.html.words import page_words
from avrules.version import __version__


@dataclass(frozen=True)
class LiveFigure:
    """What the page shows in place of the one figure of a chapter: something that moves.

    `markup` and `script` go into the page as they are: escape in `markup` whatever came from a user's file. The
    page's policy runs `script` but no inline handler (`onclick=`), and loads nothing. The class `screen` keeps an
    element off paper, and `paper` off the screen; tables, buttons and `p.note` take the page's own style.

    `data` is anything that JSON can hold, without NaN, and needs no escaping. `script` runs last, in a scope of its
    own, where `section` is the chapter's element and `data` is the parsed data.
    """

    chapter: str  # its id
    markup: str
    script: str = ""
    data: object = None


def _json(data: object) -> str:
    """With no `<`, so that nothing in it can end the script element that holds it."""
    return json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")


def _scoped(figure: LiveFigure) -> str:
    element, data = (f"document.getElementById({_json(each)})" for each in (figure.chapter, f"data-{figure.chapter}"))
    return f"((section, data) => {{\n{figure.script}\n}})({element}, JSON.parse({data}.textContent));"


def _policy(scripts: Sequence[str]) -> str:
    hashes = (base64.b64encode(hashlib.sha256(each.encode()).digest()).decode() for each in scripts)
    allowed = " ".join(f"'sha256-{each}'" for each in hashes)
    return f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:; base-uri 'none'"


def _profile_markup(drawing: Drawing, notes: Sequence[str]) -> str:
    """The viewer for the screen, and sheets for paper."""
    return template(asset("profile.html.j2")).render(
        words=page_words(drawing.style),
        legend=viewer_legend(drawing),
        notes=notes,
        has_water_levels=any(name not in SOLID for name in drawing.line.traces),
        sheets=[svg_element(scene, f"sheet{at}-") for at, scene in enumerate(sheets(drawing, A4_IN_REPORT))],
    )


def _chapter_markup(chapter: Chapter, writer: BlockWriter, live: Sequence[LiveFigure]) -> str:
    stand_in = next((each for each in live if each.chapter == chapter.id), None)
    if stand_in is None:
        return writer.markup(chapter.blocks)
    at = next(at for at, block in enumerate(chapter.blocks) if isinstance(block, Figure | ProfileDrawing))
    return writer.markup(chapter.blocks[:at]) + stand_in.markup + writer.markup(chapter.blocks[at + 1 :])


def report_html(result: Result, style: Style, added: Sequence[Chapter] = (), live: Sequence[LiveFigure] = ()) -> bytes:
    document, drawing = document_of(result, style, added), design_drawing(result, style)
    scripts = [asset("profile.js") + asset("report.js"), *(_scoped(each) for each in live if each.script)]
    scripts = [script.replace("\r\n", "\n") for script in scripts]  # as the browser does before it takes the hash
    viewer, viewer_notes = viewer_data(drawing)
    live = [LiveFigure("profile", _profile_markup(drawing, viewer_notes), data=viewer), *live]
    writer = BlockWriter(style, document.captions)
    page = template(asset("report.html.j2")).render(
        lang=style.lang,
        version=__version__,
        policy=_policy(scripts),
        css=asset("report.css"),
        scripts=scripts,
        data={each.chapter: _json(each.data) for each in live},
        words=page_words(style),
        document=document,
        markups=[_chapter_markup(chapter, writer, live) for chapter in document.chapters],
        symbols=symbol_definitions(SYMBOLS, "symbol-"),
        has_valves=bool(result.all_valves),
    )
    return page.encode()
