"""The size of the page, upright and on its side, and its number. Lengths are in twips, of which an inch has 1,440."""

import copy
from dataclasses import dataclass
from typing import Any

from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENTATION
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.section import Section
from docx.shared import Mm

from avrules.reports.docx.markup import TWIPS_IN_MM, Styles, field, run

_LEAST_ROOM = 90 * TWIPS_IN_MM
_DEFAULTS = {  # for what a template does not state
    **{"page_width": 210, "page_height": 297, "header_distance": 10, "footer_distance": 10, "gutter": 0},
    **{"left_margin": 20, "right_margin": 20, "top_margin": 20, "bottom_margin": 20},
}


@dataclass(frozen=True)
class PageSetup:
    word_file: WordFile
    section: Section

    @classmethod
    def of(cls, word_file: WordFile) -> "PageSetup":
        """Of a document that has one section."""
        section = word_file.sections[0]
        for name, millimetres in _DEFAULTS.items():
            if getattr(section, name) is None:
                setattr(section, name, Mm(millimetres))
        return cls(word_file, section)

    def _twips(self, *names: str) -> int:
        return sum(abs(int(getattr(self.section, name).twips)) for name in names)

    @property
    def is_upright(self) -> bool:
        return self._twips("page_width") < self._twips("page_height")

    def room(self, on_side: bool = False) -> tuple[int, int]:
        """The width and the height between the margins."""
        width, height = self._twips("page_width"), self._twips("page_height")
        if on_side and self.is_upright:
            width, height = height, width
        return width - self._twips("left_margin", "right_margin", "gutter"), height - self._twips(
            "top_margin", "bottom_margin"
        )

    @property
    def is_usable(self) -> bool:
        return min(*self.room(), *self.room(on_side=True)) >= _LEAST_ROOM

    def properties(self, on_side: bool, is_first: bool) -> Any:
        """Those of a section. Only the first may have a first page of its own, or set where numbers start."""
        element = copy.deepcopy(self.section._sectPr)
        if on_side and self.is_upright:
            element.page_width, element.page_height = element.page_height, element.page_width
            element.orientation = WD_ORIENTATION.LANDSCAPE
        if not is_first:
            element.titlePg_val = False
            for numbering in element.findall(qn("w:pgNumType")):
                numbering.attrib.pop(qn("w:start"), None)
        return element

    @property
    def has_page_numbers(self) -> bool:
        shown = [each for each in (self.section.header, self.section.footer) if not each.is_linked_to_previous]
        fields = (each._element.xpath(".//w:instrText/text() | .//w:fldSimple/@w:instr") for each in shown)
        return any("PAGE" in instruction.upper().split() for found in fields for instruction in found)

    def number_pages(self, title: str, styles: Styles) -> None:
        """Put the page's number in the footer, unless a template shows it already."""
        if self.has_page_numbers:
            return
        footers = [self.section.footer]
        if self.word_file.settings.odd_and_even_pages_header_footer:
            footers.append(self.section.even_page_footer)
        for footer in footers:
            is_new = footer.is_linked_to_previous
            content = run(f"{title} · " if is_new else "") + field("PAGE", "1") + run(" / ") + field("NUMPAGES", "1")
            paragraph = styles.paragraph("footer", content, '<w:jc w:val="right"/>')
            (element,) = parse_xml(f"<w:ftr {nsdecls('w')}>{paragraph}</w:ftr>")
            footer._element[:] = [element] if is_new else [*footer._element, element]
