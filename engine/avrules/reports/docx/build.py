"""Put the annex together."""

import io
from collections.abc import Sequence

from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from avrules.design import Result
from avrules.i18n import Style
from avrules.reports.content.chapters import document_of
from avrules.reports.content.document import Chapter, Document
from avrules.reports.content.names import one_line
from avrules.reports.docx.body import Body
from avrules.reports.docx.pages import PageSetup
from avrules.reports.docx.styles import completed_styles, set_language
from avrules.reports.docx.template import blank, opened, repacked
from avrules.version import __version__

_LONGEST_PROPERTY = 255


def _describe(word_file: WordFile, document: Document, language: str) -> None:
    """The file's properties. It has no date, so that the same design gives the same bytes."""
    properties = word_file.core_properties
    properties._element[:] = []
    properties.title = one_line(document.full_title)[:_LONGEST_PROPERTY]
    properties.author = one_line(document.author)[:_LONGEST_PROPERTY]
    properties.comments = f"avrules {__version__}"
    properties.language = language


def annex_bytes(result: Result, style: Style, added: Sequence[Chapter] = ()) -> bytes:
    word_file = opened(style.template) if style.template else blank(style.units)
    document = document_of(result, style, added, on_paper=True)
    styles, page = completed_styles(word_file), PageSetup.of(word_file)
    _describe(word_file, document, set_language(word_file, style.lang))
    page.number_pages(document.title, styles)
    body = Body(document, style, styles, page).written()
    word_file.element.replace(word_file.element.body, parse_xml(f"<w:body {nsdecls('w', 'm', 'r')}>{body}</w:body>"))
    saved = io.BytesIO()
    word_file.save(saved)
    return repacked(saved.getvalue())
