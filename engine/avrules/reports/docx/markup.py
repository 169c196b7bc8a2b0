"""The small pieces of WordprocessingML that everything else is made of. Texts are escaped here."""

from collections.abc import Mapping
from dataclasses import dataclass
from xml.sax.saxutils import escape

from avrules.i18n import printable

COLOURS = {"good": "1D7A3E", "warning": "9A5B00", "error": "B3141C", "missing": "B3141C"}
SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="F0F3F6"/>'
BOLD = "<w:b/>"
TAB = "<w:r><w:tab/></w:r>"
TWIPS_IN_MM = 1440 / 25.4


def escaped(text: str) -> str:
    """For an element or an attribute, without the characters that XML cannot hold."""
    return escape(printable(text), {'"': "&quot;"})


def coloured(role: str) -> str:
    """The property of a run that has this role, if it has a colour."""
    return f'<w:color w:val="{COLOURS[role]}"/>' if role in COLOURS else ""


def run(text: str, properties: str = "") -> str:
    lines = (f'<w:t xml:space="preserve">{line}</w:t>' for line in escaped(text).split("\n"))
    formatting = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f"<w:r>{formatting}{'<w:br/>'.join(lines)}</w:r>" if text else ""


def field_start(instruction: str, is_stale: bool = False) -> str:
    """Word offers to work a stale field out again when it opens the file."""
    dirty = ' w:dirty="true"' if is_stale else ""
    return (
        f'<w:r><w:fldChar w:fldCharType="begin"{dirty}/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {escaped(instruction)} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field(instruction: str, value: str = "") -> str:
    return field_start(instruction) + run(value) + FIELD_END


@dataclass(frozen=True)
class Styles:
    """A document's styles. Their ids depend on the language of the Word that made it, so they are found by name."""

    ids: Mapping[str, str]  # by the name in lower case
    has_numbered_chapters: bool
    table_em: float  # twips: the size of type in tables, with room to spare if its face is not ours

    def id(self, name: str) -> str:
        return escaped(self.ids[name.lower()])

    def paragraph(self, name: str, content: str, properties: str = "") -> str:
        """`properties` must be in the schema's order: keepNext, pBdr, tabs, spacing, ind, jc, sectPr."""
        return f'<w:p><w:pPr><w:pStyle w:val="{self.id(name)}"/>{properties}</w:pPr>{content}</w:p>'

    def character(self, name: str) -> str:
        """The property of a run in this style. It goes before any other."""
        return f'<w:rStyle w:val="{self.id(name)}"/>'
