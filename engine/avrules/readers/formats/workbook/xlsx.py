"""The sheets of an XLSX workbook.

calamine is quick, but tells nothing of number formats, hidden rows, errors or formulas with no value, and lays out
every cell up to the farthest. So it reads only a large sheet that has none of these, and any other is streamed here.
"""

import functools
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator, Sequence

from avrules.readers.formats.workbook.model import UNCALCULATED, Book, Unseen, blank_rows, stream_xml
from avrules.readers.formats.workbook.shown import Section, as_shown, parse_format
from avrules.readers.formats.xmltree import Element, decode_xml, parse_xml
from avrules.readers.limits import MAX_COLUMNS
from avrules.readers.table.cells import Cell, Row

_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59))
_BUILT_IN_FORMATS = {"9": "0%", "10": "0%"} | {str(number): "d" for number in _DATES}
_LARGE = 2_000_000  # bytes of a sheet's XML
_TRUE = ("1", "true")
_NO_STORED_VALUE = re.compile(rb"<(?:/f|f [^<>]*/)>(?!<v>[^<])")
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


@functools.cache
def _place(letters: str) -> int:
    """0 for column A."""
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError("a cell lies outside the sheet")
    return functools.reduce(lambda number, letter: number * 26 + ord(letter) - 64, letters.upper(), 0) - 1


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


class _Texts:
    """Gathers the text of <v> and <t> elements, less the phonetic readings that Japanese text carries."""

    def __init__(self) -> None:
        self.gathered = ""
        self.is_gathering = self.is_phonetic = False
        self.strings: list[str] = []  # the text of each <si>

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.is_gathering = tag in ("v", "t") and not self.is_phonetic
        self.is_phonetic = self.is_phonetic or tag == "rPh"

    def text(self, text: str) -> None:
        if self.is_gathering:
            self.gathered += text

    def end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        self.is_gathering = False
        if tag == "rPh":
            self.is_phonetic = False
        elif tag == "si":
            self.strings.append(_unescaped(self.gathered))
            self.gathered = ""


class _Rows(_Texts):
    """Turns the XML of a sheet into rows."""

    def __init__(self, book: "_Xlsx", unseen: Unseen):
        super().__init__()
        self.book, self.unseen = book, unseen
        self.ready: list[Row] = []
        self.cells: list[Cell] = []
        self.cell: dict[str, str] = {}  # the attributes of the one being read
        self.line = self.last_filled_line = 0
        self.place = -1
        self.has_formula = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "v":
            self.is_gathering = True
        elif tag == "c":
            self.cell, self.gathered, self.has_formula = attributes, "", False
            self.place = _place(attributes["r"].rstrip("0123456789")) if "r" in attributes else self.place + 1
        elif tag == "row":
            self.line, self.place, self.cells = int(attributes.get("r", self.line + 1)), -1, []
            if attributes.get("hidden") in _TRUE or attributes.get("ht") == "0":
                self.unseen.rows.add(self.line)
        elif tag == "f":
            self.has_formula = True
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            self.unseen.columns.update(
                range(max(int(attributes["min"]) - 1, 0), min(int(attributes["max"]), MAX_COLUMNS))
            )
        elif ":" in tag:
            self.start(tag.rpartition(":")[2], attributes)
        else:
            super().start(tag, attributes)

    def end(self, tag: str) -> None:
        if tag == "v":
            self.is_gathering = False
        elif tag == "c":
            if (self.gathered or self.has_formula) and self.place < MAX_COLUMNS:
                self.cells += [""] * (self.place + 1 - len(self.cells))
                self.cells[self.place] = self._value()
        elif tag == "row":
            if self.cells:
                if self.line > self.last_filled_line + 1:
                    self.ready += blank_rows(self.last_filled_line, self.line)
                self.ready.append((self.line, self.cells))
                self.last_filled_line = self.line
        elif ":" in tag:
            self.end(tag.rpartition(":")[2])
        else:
            super().end(tag)

    def _value(self) -> Cell:
        kind, text = self.cell.get("t", "n"), self.gathered
        if not text.strip():
            return UNCALCULATED if self.has_formula and kind != "str" else ""  # a formula may give an empty text
        if self.has_formula and self.book.is_provisional:
            self.unseen.provisional.append((self.line, self.place, text))
        if kind == "n":
            sections = self.book.formats.get(self.cell.get("s", "0"))
            try:
                return as_shown(float(text), sections) if sections else float(text)
            except ValueError:
                return text
        if kind == "s":
            return self.book.strings[int(text)]
        return str(text in _TRUE) if kind == "b" else _unescaped(text)


class _Xlsx:
    def __init__(self, name: str, data: bytes, archive: zipfile.ZipFile):
        self.name, self.data, self.archive = name, data, archive
        self.paths = {member.lower().replace("\\", "/"): member for member in archive.namelist()}
        links = self._part("xl/_rels/workbook.xml.rels").descendants("Relationship")
        targets = {link.get("Id"): posixpath.join("/xl", link.get("Target")).lstrip("/").lower() for link in links}
        charts = {link.get("Id") for link in links if not link.get("Type").endswith("/worksheet")}
        workbook = self._part("xl/workbook.xml")
        sheets = [sheet for sheet in workbook.descendants("sheet") if sheet.get("id") not in {"", *charts}]
        self.visible = {sheet.get("name"): sheet.get("state") in ("", "visible") for sheet in sheets}
        self.members = {sheet.get("name"): targets[sheet.get("id")] for sheet in sheets}
        self.is_provisional = any(each.get("fullCalcOnLoad") in _TRUE for each in workbook.descendants("calcPr"))
        self.formats = self._formats()

    def _part(self, path: str) -> Element:
        if path not in self.paths:
            return Element("", {}, 0)
        return parse_xml(decode_xml(self.archive.read(self.paths[path]), self.name), self.name, "XLSX")

    def _formats(self) -> dict[str, tuple[Section, ...]]:
        """The number formats that say something, by the number of the style that has them."""
        part = self._part("xl/styles.xml")
        own = [each for group in part.descendants("numFmts") for each in group.children]
        codes = _BUILT_IN_FORMATS | {each.get("numFmtId"): each.get("formatCode") for each in own}
        styles = [style for group in part.descendants("cellXfs") for style in group.children]
        parsed = [parse_format(codes.get(style.get("numFmtId"), "")) for style in styles]
        return {str(number): sections for number, sections in enumerate(parsed) if sections}

    @functools.cached_property
    def strings(self) -> Sequence[str]:
        texts = _Texts()
        for path in [path for path in self.paths if path.endswith("sharedstrings.xml")][:1]:
            list(stream_xml(self.archive.open(self.paths[path]), texts.start, texts.end, texts.text))
        return texts.strings

    def rows(self, title: str, unseen: Unseen) -> Iterator[Row]:
        xml = self.archive.read(self.paths[self.members[title]])
        if len(xml) > _LARGE and self._is_plain(xml):
            yield from open_by_values(self.data).rows(title, unseen)
            return
        reader = _Rows(self, unseen)
        for _ in stream_xml(io.BytesIO(xml), reader.start, reader.end, reader.text):
            yield from reader.ready
            reader.ready.clear()

    def _is_plain(self, xml: bytes) -> bool:
        """Whether a sheet surely holds nothing but values, close together. In doubt, it does not."""
        signs = [b'hidden="1', b'hidden="t', b' ht="0"', b't="e"', b"='"]
        signs += [b' s="%s"' % style.encode() for style in self.formats]
        if "0" in self.formats or any(sign in xml for sign in signs):
            return False
        has_formulas = b"<f>" in xml or b"<f " in xml
        if has_formulas and (self.is_provisional or _NO_STORED_VALUE.search(xml)):
            return False
        last_row = re.match(rb'<row r="(\d+)"', xml[xml.rfind(b"<row ") :][:30])
        is_dense = last_row is not None and int(last_row[1]) < 2 * xml.count(b"<row ")
        return is_dense and not re.search(rb' r="(?![A-Z]?\d{1,7}")', xml)


def open_xlsx(name: str, data: bytes, archive: zipfile.ZipFile) -> Book:
    book = _Xlsx(name, data, archive)
    return Book(book.visible, book.rows)


def open_by_values(data: bytes) -> Book:
    """A zipped workbook, XLSB too, as bare values."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def cell(value: object) -> Cell:
        return float(value) if type(value) is int else str(value)

    def rows(title: str, _: Unseen) -> Iterator[Row]:
        sheet = book.get_sheet_by_name(next(each for each in book.sheet_names if each.strip() == title.strip()))
        if sheet.start is not None:
            margin: list[Cell] = [""] * sheet.start[1]
            for line, values in enumerate(sheet.iter_rows(), 1):
                yield line, margin + [value if isinstance(value, (float, str)) else cell(value) for value in values]

    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return Book({sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}, rows)
