"""The chapters and blocks of a document as the body of a Word file."""

import io
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from docx.image.image import Image
from docx.oxml.shape import CT_Inline
from docx.oxml.xmlchemy import serialize_for_reading
from docx.shared import Twips

from avrules.i18n import Style, printable
from avrules.reports.content.document import (
    AppliedRule,
    Block,
    Bullets,
    Calculation,
    Chapter,
    Derivation,
    Document,
    Facts,
    Figure,
    Formula,
    Heading,
    Paragraph,
    ProfileDrawing,
)
from avrules.reports.content.printed import numbered, printed_parts
from avrules.reports.content.table import Table
from avrules.reports.docx import markup
from avrules.reports.docx.equations import equation_lines
from avrules.reports.docx.markup import BOLD, COLOURS, TAB, TWIPS_IN_MM, Styles, run
from avrules.reports.docx.pages import PageSetup
from avrules.reports.docx.tables import TableWriter
from avrules.reports.drawing.content import design_drawing
from avrules.reports.drawing.painted import png_bytes
from avrules.reports.drawing.sheets import A4_IN_REPORT, sheets

_KEEP = "<w:keepNext/>"
_INDENT = 284  # twips, of an equation and its remarks
_BESIDE_PICTURE = 30 * TWIPS_IN_MM  # of a page's height, for a heading and a caption
_MOST_SHRUNK = 0.62  # a figure that would be made smaller than this gets a page on its side
_LEAST_SHEET = (220.0, 125.0)  # mm; on a smaller page the sheets of the profile are shrunk
_ROUND_LENGTH = {"si": 10, "us": 12.7}  # mm; a sheet holds a multiple of it, and so a round length of line
_PARAGRAPH_STYLES = {"body": "Normal", "note": "Annex Note", "code": "Annex Code"}


@dataclass
class Body:
    """Collects the markup of a document, in order."""

    document: Document
    style: Style
    styles: Styles
    page: PageSetup
    _parts: list[str] = field(default_factory=list)
    _counts: Counter[str] = field(default_factory=Counter)  # of captions by label, of pictures and of sections
    _is_on_side: bool = False

    @property
    def _tables(self) -> TableWriter:
        return TableWriter(self.styles, self.page.room()[0])

    def written(self) -> str:
        self._front()
        for number, chapter in enumerate(self.document.chapters, 1):
            self._chapter(number, chapter)
        return "".join(self._parts) + self._section_properties()

    def _add(self, style_name: str, content: str, properties: str = "") -> None:
        self._parts.append(self.styles.paragraph(style_name, content, properties))

    def _gap(self, twips: int, section: str = "") -> None:
        """An empty paragraph of this height. Word joins two tables that have none between them."""
        self._add("Annex Table Text", "", f'<w:spacing w:line="{twips}" w:lineRule="exact"/>{section}')

    def _section_properties(self) -> str:
        self._counts["section"] += 1
        return str(serialize_for_reading(self.page.properties(self._is_on_side, self._counts["section"] == 1)))

    def _turn(self, on_side: bool) -> None:
        """What follows goes on upright pages, or on pages that lie on their side."""
        if on_side != self._is_on_side:
            self._gap(20, self._section_properties())
            self._is_on_side = on_side

    def _front(self) -> None:
        document = self.document
        self._add("Title", run(document.title))
        if document.doubts:
            self._blocks([Paragraph(document.doubts_title, "warning"), Bullets(document.doubts)])
            self._gap(120)
        self._blocks([document.title_block])
        self._parts.append(self._tables.signatures(document.signers, document.signature_hint))
        self._contents()

    def _contents(self) -> None:
        """Only a word processor knows on which page a chapter falls, so the field is marked as stale."""
        chapters, is_numbered = self.document.chapters, self.styles.has_numbered_chapters
        number_stop = '<w:tab w:val="left" w:pos="440"/>' if is_numbered else ""
        stops = f'<w:tabs>{number_stop}<w:tab w:val="right" w:pos="{self.page.room()[0]}"/></w:tabs>'
        kind = '<w:docPartObj><w:docPartGallery w:val="Table of Contents"/><w:docPartUnique/></w:docPartObj>'
        self._parts.append(f"<w:sdt><w:sdtPr>{kind}</w:sdtPr><w:sdtContent>")
        self._add("TOC Heading", run(self.document.contents_title))
        for number, chapter in enumerate(chapters, 1):
            lead = run(f"{number}.") + TAB if is_numbered else ""
            entry = lead + run(chapter.title) + TAB + markup.field(rf"PAGEREF {_bookmark(number)} \h")
            start = markup.field_start(r'TOC \o "1-1" \h \z', is_stale=True) if number == 1 else ""
            end = markup.FIELD_END if number == len(chapters) else ""
            self._add("toc 1", f'{start}<w:hyperlink w:anchor="{_bookmark(number)}">{entry}</w:hyperlink>{end}', stops)
        self._parts.append("</w:sdtContent></w:sdt>")

    def _chapter(self, number: int, chapter: Chapter) -> None:
        self._turn(on_side=any(isinstance(block, ProfileDrawing) for block in chapter.blocks[:1]))
        start = f'<w:bookmarkStart w:id="{number}" w:name="{_bookmark(number)}"/>'
        self._add("heading 1", f'{start}{run(chapter.title)}<w:bookmarkEnd w:id="{number}"/>')
        self._blocks(chapter.blocks)

    def _blocks(self, blocks: Sequence[Block], level: int = 2) -> None:
        for block in blocks:
            if not isinstance(block, Figure | ProfileDrawing):
                self._turn(on_side=False)
            match block:
                case Heading():
                    self._add(f"heading {level}", run(block.text))
                case Paragraph():
                    self._paragraph(block)
                case Bullets():
                    for item in block.items:
                        self._add("List Bullet", run(item))
                case Facts() if block.rows:
                    self._parts.append(self._tables.facts(block.rows))
                    self._gap(120)
                case Table():
                    self._table(block)
                case Figure():
                    self._figure(block)
                case ProfileDrawing():
                    self._profile(block)
                case AppliedRule():
                    self._rule(block)
                case Derivation():
                    for step in block.from_inputs:
                        self._formula(step)
                case Calculation():
                    self._add(f"heading {level}", run(block.title))
                    self._blocks(block.blocks, level + 1)

    def _paragraph(self, paragraph: Paragraph) -> None:
        if paragraph.role in _PARAGRAPH_STYLES:
            self._add(_PARAGRAPH_STYLES[paragraph.role], run(paragraph.text))
        else:
            bar = f'<w:pBdr><w:left w:val="single" w:sz="36" w:space="4" w:color="{COLOURS[paragraph.role]}"/></w:pBdr>'
            self._add("Annex Verdict", run(paragraph.text), bar)

    def _caption(self, label: str, text: str, properties: str = "") -> None:
        self._counts[label] += 1
        number = markup.field(rf"SEQ {label.replace(' ', '_')} \* ARABIC", str(self._counts[label]))
        self._add("caption", run(f"{label} ") + number + run(f". {text}"), properties)

    def _table(self, table: Table) -> None:
        for part in printed_parts(table, self.style, self._tables.fits):
            if part.title:
                self._caption(self.document.captions.table, part.title, _KEEP)
            self._parts.append(self._tables.grid(part))
            for note in part.notes:
                self._add("Annex Note", run(note))
            self._gap(120)

    def _picture(self, png: bytes, caption: str) -> None:
        """At its own size, or as much smaller as the page needs."""
        relationship, image = self.page.word_file.part.get_or_add_image(io.BytesIO(png))
        width, height = self.page.room(self._is_on_side)
        scale = min(1, width / image.width.twips, (height - _BESIDE_PICTURE) / image.height.twips)
        size = (Twips(int(each.twips * scale)) for each in (image.width, image.height))
        self._counts["picture"] += 1
        picture = CT_Inline.new_pic_inline(1000 + self._counts["picture"], relationship, image.filename, *size)
        picture.docPr.set("descr", printable(caption))
        self._add("Annex Figure", f"<w:r><w:drawing>{serialize_for_reading(picture)}</w:drawing></w:r>")
        self._caption(self.document.captions.figure, caption)

    def _figure(self, figure: Figure) -> None:
        png = figure.draw(".png")
        self._turn(on_side=self.page.room()[0] < _MOST_SHRUNK * Image.from_blob(png).width.twips)
        self._picture(png, figure.caption)

    def _profile(self, profile: ProfileDrawing) -> None:
        """In sheets that are laid out for this page, so that their lettering keeps its size."""
        self._turn(on_side=True)
        room = self.page.room(on_side=True)
        width = max(room[0] / TWIPS_IN_MM, _LEAST_SHEET[0])
        height = max((room[1] - _BESIDE_PICTURE) / TWIPS_IN_MM, _LEAST_SHEET[1])
        spare = width - A4_IN_REPORT.width
        reach = {units: (A4_IN_REPORT.reach[units] + spare) // step * step for units, step in _ROUND_LENGTH.items()}
        paper = replace(A4_IN_REPORT, width=width, height=height, reach=reach)
        scenes = list(sheets(design_drawing(profile.result, self.style), paper))
        for number, scene in enumerate(scenes, 1):
            self._picture(png_bytes(scene), numbered(profile.caption, number, len(scenes), self.style))

    def _titled(self, title: str, cited: str) -> None:
        self._add("Annex Step", run(title, BOLD) + run(f"   {cited}", self.styles.character("Annex Citation")))

    def _rule(self, rule: AppliedRule) -> None:
        self._titled(rule.title, rule.cited)
        self._add("Annex Code", run(rule.condition))
        self._blocks([Bullets(rule.facts), *([Paragraph(rule.remark, "note")] if rule.remark else [])])

    def _formula(self, step: Formula) -> None:
        self._titled(step.title, step.cited)
        *first, last = equation_lines(step.typeset(), self.page.room()[0] - _INDENT)
        for line in first:
            self._add("Annex Equation", line, _KEEP)
        self._add("Annex Equation", last, _KEEP if step.remarks else "")
        for remark in step.remarks:
            self._add("Annex Note", run(remark), f'<w:ind w:left="{_INDENT}"/>')


def _bookmark(chapter: int) -> str:
    return f"_Toc{9000 + chapter}"
