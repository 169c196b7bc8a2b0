"""Put the report together.

Another command adds to it through `report_html(result, style, sections=[PageSection(...)])`.
"""

import base64
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files

import jinja2

from avrules.design import Result
from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.basis import title_rows
from avrules.reports.content.chapters import Chapter, chapters_of
from avrules.reports.content.findings import doubt_lines
from avrules.reports.drawing.content import design_drawing
from avrules.reports.drawing.plot import SOLID
from avrules.reports.drawing.sheets import A4_IN_REPORT, sheets
from avrules.reports.drawing.svg import svg_element, symbol_definitions
from avrules.reports.drawing.symbols import SYMBOLS
from avrules.reports.html.calculations import calculations_of
from avrules.reports.html.viewer import viewer_data, viewer_legend
from avrules.reports.html.words import page_words
from avrules.version import __version__


@dataclass(frozen=True)
class PageSection:
    """One more numbered section, after the profile.

    `markup` and `script` go into the page as they are: escape in `markup` whatever came from a user's file. The
    page's policy runs `script` but no inline handler (`onclick=`), and loads nothing. The class `screen` keeps an
    element off paper, and `paper` off the screen; tables, buttons and `p.note` take the page's own style.

    `data` is anything that JSON can hold, without NaN, and needs no escaping. `script` runs last, in a scope of its
    own, where `section` is this section's element and `data` is the parsed data.
    """

    id: str  # letters, digits and hyphens; not that of one of the report's own sections
    title: str
    markup: str
    script: str = ""
    data: object = None


def _asset(name: str) -> str:
    return files("avrules.reports.html").joinpath(name).read_text(encoding="utf-8")


def template(source: str) -> jinja2.Template:
    """It escapes every value, and fails on a name that it is not given."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(source)


def _json(data: object) -> str:
    """With no `<`, so that nothing in it can end the script element that holds it."""
    return json.dumps(data, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")


def _scoped(section: PageSection) -> str:
    element, data = (f"document.getElementById({_json(each)})" for each in (section.id, f"data-{section.id}"))
    return f"((section, data) => {{\n{section.script}\n}})({element}, JSON.parse({data}.textContent));"


def _policy(scripts: Sequence[str]) -> str:
    hashes = (base64.b64encode(hashlib.sha256(each.encode()).digest()).decode() for each in scripts)
    allowed = " ".join(f"'sha256-{each}'" for each in hashes)
    return f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:; base-uri 'none'"


def report_html(result: Result, style: Style, sections: Sequence[PageSection] = ()) -> bytes:
    drawing = design_drawing(result, style)
    calculations = calculations_of(result, style)
    scripts = [_asset("profile.js") + _asset("report.js"), *(_scoped(each) for each in sections if each.script)]
    scripts = [script.replace("\r\n", "\n") for script in scripts]  # as the browser does before it takes the hash
    chapters = chapters_of(result, style)
    after = 1 + next(at for at, each in enumerate(chapters) if each.id == "profile")
    chapters[after:after] = [Chapter(each.id, each.title, markup=each.markup) for each in sections]
    viewer, viewer_notes = viewer_data(drawing)
    page = template(_asset("report.html.j2")).render(
        lang=style.lang,
        version=__version__,
        policy=_policy(scripts),
        css=_asset("report.css"),
        scripts=scripts,
        data={"profile": _json(viewer), **{each.id: _json(each.data) for each in sections}},
        words=page_words(style),
        project=style.show(result.project.title_data.get("title", "")),
        title_rows=title_rows(result, style),
        doubts=doubt_lines(result.doubts, style),
        chapters=chapters,
        symbols=symbol_definitions(SYMBOLS, "symbol-"),
        legend=viewer_legend(drawing),
        viewer_notes=viewer_notes,
        has_water_levels=any(name not in SOLID for name in drawing.line.traces),
        sheets=[svg_element(scene, f"sheet{at}-") for at, scene in enumerate(sheets(drawing, A4_IN_REPORT))],
        calculations=calculations,
        disclaimer=style.show(names.DISCLAIMER),
    )
    return page.encode()
