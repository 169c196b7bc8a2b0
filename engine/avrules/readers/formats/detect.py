"""Telling a file's format from its content, and which options each format takes."""

import re
from dataclasses import fields
from pathlib import PurePath

from avrules.core import InputError, Location, sentences
from avrules.i18n import Message
from avrules.readers.limits import open_archive
from avrules.readers.options import ReadOptions
from avrules.readers.record import record

_TABLE = ("columns", "units", "decimal", "sort", "vertical_scale", "alignment")
_ROUTE = ("units", "alignment")
# A format's name in a sentence, and its options. Every format takes --reverse.
_FORMATS: dict[str, tuple[Message | str, tuple[str, ...]]] = {
    "columns": (Message("columns of values"), _TABLE),
    "text": (Message("a text table"), _TABLE),
    "workbook": (Message("a workbook"), (*_TABLE, "sheet")),
    "landxml": ("LandXML", ("units", "sort", "alignment", "profile_name")),
    "dxf": (Message("a DXF drawing"), ("units", "sort", "layer", "vertical_scale")),
    "epanet": (Message("an EPANET network"), ("from_node", "to_node", "via")),
    "kml": ("KML", _ROUTE),
    "kmz": ("KMZ", _ROUTE),
    "gpx": ("GPX", _ROUTE),
    "geojson": ("GeoJSON", _ROUTE),
}
_FLAGS = {"columns": "--column", "units": "--unit", "from_node": "--from", "to_node": "--to"}

USE_ANOTHER = Message("Give the profile as CSV, XLSX, XLS, ODS, LandXML, DXF, EPANET .inp, KML, KMZ, GPX or GeoJSON.")
_FOREIGN = [
    (rb"%PDF", Message("a PDF document"), USE_ANOTHER),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*", Message("an image"), USE_ANOTHER),
    (rb"AC10\d\d\x00", Message("a DWG drawing"), Message("Save it as DXF, or export the profile as LandXML.")),
    (rb"\x00\x00\x27\x0a", Message("a shapefile"), Message("Export the line as GeoJSON or KML, with its altitudes.")),
    (
        rb"SQLite format 3",
        Message("a database or GeoPackage"),
        Message("Export the line as GeoJSON or CSV, with its levels."),
    ),
    (
        rb"\x1f\x8b|Rar!\x1a|7z\xbc\xaf|BZh\d1AY|\xfd7zXZ",
        Message("a compressed archive"),
        Message("Unpack it, and name the profile."),
    ),
    (rb"\{\\rtf", Message("a word-processor document"), USE_ANOTHER),
    (rb"\S{0,8}<EPANET2>", Message("an EPANET project"), Message("In EPANET, export the network as an .inp file.")),
]
BINARY_DXF = b"AutoCAD Binary DXF"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_XML_ROOT = re.compile(r"<(?![?!])(?:[\w.-]+:)?([\w.-]+)")
_DXF = re.compile(r"\s*(?:999[ \t]*\r?\n.*\n\s*)*0\s+SECTION\s")
_EPANET = re.compile(r"^[ \t]*\[(?:TITLE|JUNCTIONS|RESERVOIRS|PIPES)\][ \t]*(?:;.*)?\r?$", re.I | re.M)
_SUFFIXES = {
    ".xml": "LandXML",
    ".landxml": "LandXML",
    ".dxf": "DXF",
    ".kml": "KML",
    ".kmz": "KMZ",
    ".gpx": "GPX",
}


def check_options(kind: str, options: ReadOptions, name: str) -> None:
    title, allowed = _FORMATS[kind]
    record().options = allowed
    for option in fields(options):
        value = getattr(options, option.name)
        if option.name not in (*allowed, "reverse") and value is not None and value is not False and value != {}:
            takes = ", ".join(map(flag_of, (*allowed, "reverse")))
            cause = Message("{option} does not apply to {title}", option=flag_of(option.name), title=title)
            raise InputError(cause, Message("Leave it out. This format takes {takes}.", takes=takes), Location(name))


def flag_of(option: str) -> str:
    return _FLAGS.get(option, "--" + option.replace("_", "-"))


def binary_format(data: bytes, name: str) -> str | None:
    """The format of a file that is not text; None for any other."""
    for signature, kind, remedy in _FOREIGN:
        if re.match(signature, data[:32]):
            raise InputError(Message("this is {kind}, not a profile", kind=kind), remedy, Location(name))
    if data.startswith(BINARY_DXF):
        return "dxf"
    if data.startswith(_OLD_EXCEL):
        return "workbook"
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None
    members = [member.lower().replace("\\", "/") for member in open_archive(data, name).namelist()]
    if "content.xml" in members or any(member.startswith("xl/") for member in members):
        return "workbook"
    if any(member.endswith(".kml") for member in members):
        return "kmz"
    remedy = sentences(Message("If the profile is inside, unpack it."), USE_ANOTHER)
    raise InputError(Message("this zipped file is neither a workbook nor a KMZ"), remedy, Location(name))


def is_markup(data: bytes) -> bool:
    return data[:400].translate(None, b"\x00\xef\xbb\xbf\xff\xfe").lstrip().startswith(b"<")


def is_dxf(head: str) -> bool:
    return bool(_DXF.match(head))


def is_epanet(head: str, name: str) -> bool:
    return PurePath(name).suffix.lower() == ".inp" or bool(_EPANET.search(head))


def text_format(text: str, name: str) -> str:
    head, suffix = text[:100_000].lstrip(), PurePath(name).suffix.lower()
    if not head:
        raise InputError(Message("the file is empty"), Message("Export or save the profile again."), Location(name))
    if head.startswith("<"):
        root = _XML_ROOT.search("".join(part.rpartition("-->")[2] for part in head.split("<!--")))
        if root and root[1].lower() in ("landxml", "kml", "gpx"):
            return root[1].lower()
        if root and root[1] in ("Document", "Folder", "Placemark"):
            return "kml"
        cause = (
            Message("this is XML or HTML that begins with <{root}>, not LandXML, KML or GPX", root=root[1][:40])
            if root
            else Message("this XML is cut short, not LandXML, KML or GPX")
        )
        raise InputError(cause, USE_ANOTHER, Location(name))
    if re.match(r'\{\s*["}]|\[\s*[\[{]', head) or suffix in (".geojson", ".json"):
        return "geojson"
    if is_dxf(head):
        return "dxf"
    if is_epanet(head, name):
        return "epanet"
    if suffix in _SUFFIXES:
        cause = Message(
            "the file is named {suffix}, but does not hold {format}", suffix=suffix, format=_SUFFIXES[suffix]
        )
        raise InputError(cause, Message("Export it again. If it is a table, name it .csv."), Location(name))
    return "text"
