"""DXF and EPANET files that are not UTF-8, but in the code page of the Windows that wrote them."""

import codecs
import re

from avrules.readers.formats.detect import is_dxf, is_epanet
from avrules.readers.options import ReadOptions

_STATED = re.compile(r"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)?([\w-]{1,20})", re.IGNORECASE | re.ASCII)
_WINDOWS_PAGES = (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 936, 932, 949, 950)


def decode_by_code_page(data: bytes, name: str, options: ReadOptions) -> str | None:
    """The text of such a file; None for any other."""
    head = data[:100_000].decode("latin-1")
    is_drawing = is_dxf(head)
    if "\0" in head or not (is_drawing or is_epanet(head, name)):
        return None
    data = data.removeprefix(codecs.BOM_UTF8).rstrip(b"\x1a")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return _drawing_text(data, head) if is_drawing else _network_text(data, options)


def _drawing_text(data: bytes, head: str) -> str:
    """A drawing states its code page, but from AutoCAD 2007 on it is UTF-8 whatever it states."""
    version, stated = re.search(r"\$ACADVER\s+1\s+AC(\d{4})", head), _STATED.search(head)
    if version and int(version[1]) >= 1021 and re.search(rb"[\xc2-\xef][\x80-\xbf]", data):
        return data.decode(errors="replace")
    page = stated[1] if stated else "1252"
    try:
        encoding = f"cp{page}" if page.isdecimal() else page
        if b"0\nSECTION".decode(encoding) == "0\nSECTION":
            return data.decode(encoding, "replace")
    except (LookupError, UnicodeError):
        pass
    return data.decode("cp1252", "replace")


def _network_text(data: bytes, options: ReadOptions) -> str:
    """A network states no code page, so it is the first in which the file has the names that the user typed."""
    typed = [options.from_node or "", options.to_node or "", *(options.via or "").split(",")]
    names = [each.strip().casefold() for each in typed if not each.isascii()]
    for page in _WINDOWS_PAGES:
        try:
            text = data.decode(f"cp{page}")
        except UnicodeDecodeError:
            continue
        if all(each in text.casefold() for each in names):
            return text
    return data.decode("latin-1")
