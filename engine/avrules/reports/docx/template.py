"""The empty document that an annex starts from: a company's template without its text, or a blank one."""

import io
import zipfile
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.opc.constants import CONTENT_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Mm

from avrules.core import InputError, Location, Source, check_members
from avrules.i18n import Message
from avrules.reports.docx.pages import PageSetup
from avrules.reports.docx.styles import completed_styles

MAX_BYTES = 50 * 10**6
_MAX_UNPACKED = 200 * 10**6
_TYPES = "[Content_Types].xml"
_TEMPLATE_TYPE = b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
_OLD_OR_LOCKED = b"\xd0\xcf\x11\xe0"  # how a .doc begins, and a .docx with a password
_SAVE_AGAIN = Message("Open it in Word, and save it as a Word Document (.docx) or a Word Template (.dotx).")

# By the last word of their relationship's type, the parts that are kept. Pictures and comments go with the text.
_KEPT_BY_DOCUMENT = {
    *("styles", "numbering", "settings", "fontTable", "theme"),
    *("header", "footer", "footnotes", "endnotes", "customXml", "glossaryDocument"),
}
_KEPT_BY_PACKAGE = {"officeDocument", "custom-properties"}  # a header may show a custom property
# Settings that would lock the annex, or that name files on the machine that made the template.
_DROPPED_SETTINGS = (
    "attachedTemplate",
    "linkStyles",
    "mailMerge",
    "trackRevisions",
    "documentProtection",
    "writeProtection",
)


def repacked(data: bytes) -> bytes:
    """The same package as a document, even if it was a template; and undated, so that its bytes repeat."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in dict.fromkeys(old.namelist()):
            content = old.read(name)
            if name == _TYPES:
                content = content.replace(_TEMPLATE_TYPE, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            new.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _keep_only(relationships: Any, kinds: set[str]) -> None:
    for key, relationship in list(relationships.items()):
        if relationship.reltype.rpartition("/")[2] not in kinds:
            del relationships[key]


def _body_section(word_file: WordFile) -> Any:
    """The last upright section, which follows any cover, with the headers and footers that it inherits."""
    sections = word_file.element.body.xpath(".//w:sectPr[not(ancestor::w:sectPrChange)]")
    if not sections:
        return parse_xml(f"<w:sectPr {nsdecls('w')}/>")
    upright = [each for each in sections if not each.xpath("w:pgSz[number(@w:w) > number(@w:h)]")]
    chosen = (upright or sections)[-1]
    for earlier in reversed(sections[: sections.index(chosen)]):
        for reference in earlier.xpath("w:headerReference | w:footerReference"):
            if all(own.get(qn("w:type")) != reference.get(qn("w:type")) for own in chosen.findall(reference.tag)):
                chosen.insert(0, reference)
    for unwanted in chosen.xpath("w:type | w:cols | w:vAlign | w:printerSettings | w:sectPrChange"):
        chosen.remove(unwanted)
    return chosen


def _emptied(word_file: WordFile) -> WordFile:
    section, part = _body_section(word_file), word_file.part
    word_file.element.body[:] = [section]
    for background in word_file.element.xpath("w:background[*]"):  # a picture, whose part is about to go
        word_file.element.remove(background)
    _keep_only(part.rels, _KEPT_BY_DOCUMENT)
    _keep_only(part.package.rels, _KEPT_BY_PACKAGE)
    shown = section.xpath("*/@r:id")
    for key, relationship in list(part.rels.items()):
        if relationship.reltype.endswith(("/header", "/footer")) and key not in shown:
            del part.rels[key]
    settings = word_file.settings
    _keep_only(part._settings_part.rels, set())
    for name in _DROPPED_SETTINGS:
        for setting in settings.element.findall(qn(f"w:{name}")):
            settings.element.remove(setting)
    return word_file


def _check_package(source: Source) -> None:
    where = Location(source.name)
    if source.data.startswith(_OLD_OR_LOCKED):
        cause = Message("the template is in Word's old format, or has a password")
        raise InputError(cause, Message("Open it in Word, and save it as a .docx with no password."), where)
    with zipfile.ZipFile(io.BytesIO(source.data)) as package:
        if sum(each.file_size for each in package.infolist()) > _MAX_UNPACKED:
            cause = Message("the template holds more than {size} MB", size=_MAX_UNPACKED // 10**6)
            raise InputError(cause, Message("Remove its text and its large pictures."), where)
        check_members(package)
        if b"macroEnabled" in package.read(_TYPES) and b"ms-word" in package.read(_TYPES):
            raise InputError(Message("the template has macros"), _SAVE_AGAIN, where)


def opened(source: Source) -> WordFile:
    """A template's styles, page set-up, headers and footers."""
    try:
        _check_package(source)
        word_file = _emptied(docx.Document(io.BytesIO(repacked(source.data))))
        completed_styles(word_file)
        page = PageSetup.of(word_file)
        _ = page.has_page_numbers
    except InputError:
        raise
    except Exception:  # zipfile, lxml and python-docx each fail in many ways of their own on a damaged file
        cause = Message("the template is not a Word file, or it is damaged")
        raise InputError(cause, _SAVE_AGAIN, Location(source.name)) from None
    if not page.is_usable:
        cause = Message("the template's page leaves too little room between its margins")
        raise InputError(cause, Message("Give it a page such as A4 or Letter."), Location(source.name))
    return word_file


def blank(units: str) -> WordFile:
    """On Letter paper for US units, and otherwise on A4."""
    word_file = _emptied(docx.Document())
    _keep_only(word_file.part.rels, {"styles", "settings", "fontTable", "theme"})
    word_file.styles.element[:] = []
    as_word_2013 = (
        f'<w:compat {nsdecls("w")}><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    )
    word_file.settings.element[:] = [parse_xml(as_word_2013)]
    section = word_file.sections[0]
    section.page_width, section.page_height = (Inches(8.5), Inches(11)) if units == "us" else (Mm(210), Mm(297))
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(20)
    section.header_distance = section.footer_distance = Mm(10)
    return word_file
