"""What calamine does not tell of a zipped workbook: a sheet's extent, its errors and its percentages.

It hands over a cell that shows #DIV/0! as blank and one that shows 25% as 0.25, and it lays a sheet out in
full, so one stray value in a far corner would take all the memory.
"""

import functools
import io
import posixpath
import re
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass

from avrules.core import InputError, Location
from avrules.readers.formats.xmltree import Element, decode_xml, parse_xml
from avrules.readers.limits import MAX_CELLS

_PERCENT_FORMATS = ("9", "10")  # built in: 0% and 0.00%
_FILLED = re.compile(rb'<(?:\w+:)?c (?:[^<>]*? )?r="([A-Z]{1,3})(\d{1,7})"[^<>]*(?<!/)>')
_NO_SUCH_CELL = re.compile(rb' r="(?![A-Z]{0,3}\d{1,7}")')
_IN_CELL = re.compile(rb"<(?:\w+:)?(?:c|row)\b[^<>]*$")
_FAR_COLUMN = re.compile(rb' r="[A-Z]{2,3}\d')
_CELL = rb'<(?:\w+:)?c (?=[^<>]*?\b%s)(?:[^<>]*? )?r="([A-Z]{1,3})(\d{1,7})"[^<>]*(?<!/)>'
_ERROR = re.compile(_CELL % b't="e"' + rb"(?:<(?:\w+:)?f\b[^<]*(?:</[^<]*)?)?(?:<(?:\w+:)?v>([^<]*))?")


def _column(letters: bytes) -> int:
    return functools.reduce(lambda number, letter: number * 26 + letter - 64, letters, 0) - 1


def shows_percent(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)


def as_percent(value: float) -> str:
    return f"{value * 100:.12e}%"  # with an exponent, the point cannot be taken for a thousands mark


def _too_wide(name: str) -> InputError:
    remedy = "Copy the profile alone to a new workbook, or save it as CSV."
    return InputError(f"a sheet spans more than {MAX_CELLS:,} cells", remedy, Location(name))


@dataclass(frozen=True)
class Xlsx:
    name: str
    archive: zipfile.ZipFile
    members: Mapping[str, str]  # a sheet's title -> its file in the archive
    percent_styles: tuple[int, ...]

    def _sized(self, title: str) -> bytes:
        """The sheet's XML, once it is known to fit in memory."""
        xml = self.archive.read(self.members[title]) if title in self.members else b""
        if any(_IN_CELL.search(xml, max(m.start() - 80, 0), m.start()) for m in _NO_SUCH_CELL.finditer(xml)):
            raise ValueError("a cell lies outside the sheet")
        if _FAR_COLUMN.search(xml):
            rows, columns = 0, set()
            for match in _FILLED.finditer(xml):
                rows = max(rows, int(match[2]))
                columns.add(match[1])
            if rows * (max(map(_column, columns), default=0) + 1) > MAX_CELLS:
                raise _too_wide(self.name)
        return xml

    def shown(self, title: str) -> dict[int, dict[int, str]]:
        xml = self._sized(title)
        found: dict[int, dict[int, str]] = {}
        if styles := [b"%d" % style for style in self.percent_styles if b' s="%d"' % style in xml]:
            for letters, row in re.findall(_CELL % (b's="(?:%s)"' % b"|".join(styles)), xml):
                found.setdefault(int(row), {})[_column(letters)] = "%"
        for letters, row, error in _ERROR.findall(xml) if b't="e"' in xml else ():
            text = error.decode(errors="replace")
            found.setdefault(int(row), {})[_column(letters)] = text if text.startswith("#") else "#N/A"
        return found


def open_xlsx(data: bytes, name: str) -> Xlsx | None:
    """None for a workbook of another kind."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    paths = {member.lower().replace("\\", "/"): member for member in archive.namelist()}
    if "xl/workbook.xml" not in paths:
        return None

    def nodes(path: str, tag: str) -> list[Element]:
        if path not in paths:
            return []
        return parse_xml(decode_xml(archive.read(paths[path]), name), name, "workbook").descendants(tag)

    targets = {
        link.get("Id"): posixpath.join("/xl", link.get("Target")).lstrip("/").lower()
        for link in nodes("xl/_rels/workbook.xml.rels", "Relationship")
    }
    sheets = {sheet.get("name"): targets.get(sheet.get("id"), "") for sheet in nodes("xl/workbook.xml", "sheet")}
    percent = {*_PERCENT_FORMATS} | {
        each.get("numFmtId") for each in nodes("xl/styles.xml", "numFmt") if shows_percent(each.get("formatCode"))
    }
    styles = [style for group in nodes("xl/styles.xml", "cellXfs") for style in group.children]
    return Xlsx(
        name,
        archive,
        {title: paths[path] for title, path in sheets.items() if path in paths},
        tuple(number for number, style in enumerate(styles) if style.get("numFmtId") in percent),
    )


def check_ods(data: bytes, name: str) -> None:
    """Refuse an ODS that is damaged, or whose repeated rows and columns would not fit in memory."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    xml = archive.read("content.xml") if "content.xml" in archive.namelist() else b""
    for member in sorted({"content.xml", "META-INF/manifest.xml"} & set(archive.namelist())):
        # On an element that never closes, calamine would look for its end for ever.
        parse_xml(decode_xml(archive.read(member), name), name, "workbook", skipped=("body",))
    if not re.search(rb'-repeated="\d{3}', xml):
        return
    row = column = rows = columns = 0
    for kind, rest in re.findall(rb"<table:(table|table-row|(?:covered-)?table-cell)((?: [^<>]*)?)/?>", xml):
        repeated = re.search(rb'-repeated="(\d{1,18})', rest)
        count = int(repeated[1]) if repeated else 1
        if kind == b"table":
            row = rows = columns = 0
        elif kind == b"table-row":
            row, column = row + count, 0
        else:
            column += count
            if b"value-type" in rest:
                rows, columns = row, max(columns, column)
        if rows * columns > MAX_CELLS:
            raise _too_wide(name)
