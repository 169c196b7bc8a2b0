"""A file, or standard input, handed to the reader of its format."""

import hashlib
import os
import sys
from dataclasses import replace
from pathlib import Path

from avrules.core import InputError, Location, Source, decode
from avrules.i18n import Message
from avrules.profile import Profile
from avrules.readers.formats.codepages import decode_by_code_page
from avrules.readers.formats.detect import binary_format, check_options, is_markup, text_format
from avrules.readers.formats.text.delimited import read_delimited
from avrules.readers.limits import MAX_BYTES
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table.profile import profile_of_table


def read_profile(file: str | os.PathLike[str] | Source, options: ReadOptions, wanted: Wanted) -> Profile:
    """The profile in a file of any known format. The path `-` is standard input."""
    source = file if isinstance(file, Source) else _source_at(os.fspath(file))
    profile = _read(source, options, wanted)
    return replace(profile, sha256=hashlib.sha256(source.data).hexdigest())


def _source_at(name: str) -> Source:
    if not name or "\0" in name:
        raise InputError(
            Message("the profile has no usable file name"), Message("Name a file, or - for standard input.")
        )
    if name != "-":
        return Source.from_path(Path(name), MAX_BYTES, name)
    try:
        data = getattr(sys.stdin, "buffer", sys.stdin).read(MAX_BYTES + 1)
    except (AttributeError, OSError, ValueError):
        remedy = Message("Pipe the profile in, or name its file.")
        raise InputError(Message("it cannot be read"), remedy, Location("standard input")) from None
    if len(data) > MAX_BYTES:
        raise InputError(
            Message("it is larger than {max_bytes} MB", max_bytes=MAX_BYTES // 10**6),
            Message("Split the line."),
            Location("standard input"),
        )
    return Source(name, data.encode(errors="replace"), was_text=True) if isinstance(data, str) else Source(name, data)


def _decoded(source: Source, options: ReadOptions) -> tuple[str, str]:
    """The text of a file, by the rules of its format, and its encoding if it may be a table."""
    name, data = source.name, source.data
    if source.was_text:
        return decode(data, name)
    if is_markup(data):
        from avrules.readers.formats.xmltree import decode_xml

        return decode_xml(data, name), ""
    if text := decode_by_code_page(data, name, options):
        return text, ""
    return decode(data, name)


def _read(source: Source, options: ReadOptions, wanted: Wanted) -> Profile:
    # Each reader is imported when its format comes, so that a run pays only for the libraries that it uses.
    name, data = source.name, source.data
    kind, text, encoding = binary_format(data, name), "", ""
    if kind is None:
        text, encoding = _decoded(source, options)
        kind = text_format(text, name)
    check_options(kind, options, name)
    match kind:
        case "text":
            note = Message("Read as a text table.")
            if encoding == "windows-1252":
                note = Message("Read as a text table in Windows-1252.")
            return profile_of_table(read_delimited(name, text, options, wanted), note, options, wanted)
        case "workbook":
            from avrules.readers.formats.workbook.sheets import read_workbook

            return read_workbook(name, data, options, wanted)
        case "landxml":
            from avrules.readers.formats.landxml.alignment import read_landxml

            return read_landxml(name, text, options, wanted)
        case "dxf":
            from avrules.readers.formats.dxf.drawing import read_dxf

            return read_dxf(name, data, text, options, wanted)
        case "epanet":
            from avrules.readers.formats.epanet.path import read_inp

            return read_inp(name, text, options, wanted)
    from avrules.readers.formats.maps import geojson, gpx, kml, routes

    if kind == "kmz":
        text = kml.unpack_kmz(data, name)
    find_routes = {"gpx": gpx.gpx_routes, "geojson": geojson.geojson_routes}.get(kind, kml.kml_routes)
    title = "GeoJSON" if kind == "geojson" else kind.upper()
    return routes.profile_of_route(name, title, find_routes(name, text), options, wanted)
