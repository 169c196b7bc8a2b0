"""A catalogue as a CSV table, one row a point or a curve, turned into the form of the YAML one."""

import csv
import hashlib
import io
import re
import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from avrules.catalog.model import model_key
from avrules.core import (
    MAX_BYTES,
    InputError,
    Location,
    Map,
    Seq,
    decode,
    did_you_mean,
    read_bytes,
    schema_faults,
    shorten,
    suggest,
)
from avrules.i18n import Message, fold

_SIZE = ("bore", "pressure_class", "price", "closing_pressure")
_CURVE = ("a", "b", "pressure_unit", "flow_unit", "up_to", "orifice", "cd")
_WORDS = ("model", "direction", "origin", "kinds", "currency", "pressure_unit", "flow_unit", "note")
_STATE = ("reference_pressure", "reference_temperature")
COLUMNS = ("dn", "pressure", "flow", "switch_pressure", *_STATE, *_SIZE, *_CURVE, *_WORDS)
_DIRECTIONS = ("inflow", "outflow", "release", "non_slam")
_SPANISH = {
    **{"modelo": "model", "sentido": "direction", "presion": "pressure", "caudal": "flow", "origen": "origin"},
    **{"orificio": "orifice", "precio": "price", "moneda": "currency", "pn": "pressure_class", "nota": "note"},
    **{"presion_de_cierre": "closing_pressure", "presion_de_referencia": "reference_pressure"},
    **{"temperatura_de_referencia": "reference_temperature", "fabricante": "maker", "ensayo": "test"},
    **{"admision": "inflow", "expulsion": "outflow", "purga": "release", "antiariete": "non_slam"},
}
_HEADER = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.DOTALL)

Row = tuple[dict[str, str], Location]


def read_table(path: Path) -> tuple[Map, str, tuple[str, ...]]:
    """The catalogue, its hash, and the columns that were not read."""
    name = str(path)
    text = decode(read_bytes(path, MAX_BYTES), name)[0].replace("\r\n", "\n").replace("\r", "\n")
    ((header, line), *records), separator = _records(unicodedata.normalize("NFKC", text), name)
    columns = _columns(header, Location(name, line))
    unread = tuple(cell.strip() for at, cell in enumerate(header) if cell.strip() and at not in columns)
    root = Map(Location(name, 1))
    root.update(
        format="1", id=re.sub(r"[^a-z0-9_]", "", fold(path.stem)).strip("_") or "catalog", models=Map(root.where)
    )
    origins: dict[tuple[str, str, str], str] = {}  # a blank one is that of the curve's row before
    spellings: dict[str, str] = {}
    sizes: dict[tuple[str, str, str], Map] = {}
    for cells, where in _rows(records, columns, len(header), separator, name):
        for key in ("model", "dn", "direction"):
            if key not in cells:
                raise InputError(Message("this row has no {key}", key=key), Message("Fill it in on every row."), where)
        cells["model"] = spellings.setdefault(model_key(cells["model"]), cells["model"])
        model = root["models"].setdefault(cells["model"], Map(where))
        curve = cells["model"], cells["dn"], _word(cells["direction"])
        origins[curve] = _word(cells.get("origin", "")) or origins.get(curve, "")
        if (key_ := (*curve[:2], origins[curve])) not in sizes:
            sizes[key_] = Map(where)
            model.setdefault("sizes", Seq(where)).append(sizes[key_])
            model["sizes"].places.append(where)
        if "kinds" in cells:
            _set(model, "kinds", re.split(r"[\s,;]+", cells["kinds"].lower()), where)
        _copy(cells, root, ("currency",), where)
        _copy(cells, sizes[key_], ("dn", *_SIZE), where)
        _add_curve(sizes[key_], cells, where)
    if not sizes:
        raise InputError(
            Message("the table has no rows"), Message("Give a row for each point of each curve."), root.where
        )
    for _, fault in schema_faults(root, "catalogue"):
        raise fault
    return root, hashlib.sha256(text.encode()).hexdigest(), unread


def _set(entry: Map, key: str, value: object, where: Location) -> None:
    if entry.get(key, value) != value:
        raise InputError(
            Message("{key} differs from that on line {line}", key=key, line=entry.at(key).line),
            Message("Give one value, or leave it blank here."),
            where,
        )
    entry.put(key, value, entry.places.get(key, where))


def _copy(cells: dict[str, str], entry: Map, keys: tuple[str, ...], where: Location) -> None:
    for key in keys:
        if key in cells:
            _set(entry, key, cells[key], where)


def _add_curve(size: Map, cells: dict[str, str], where: Location) -> None:
    direction = _word(cells["direction"])
    if direction not in _DIRECTIONS:
        raise InputError(
            Message("the direction cannot be '{direction}'", direction=shorten(direction)),
            suggest(direction, _DIRECTIONS),
            where,
        )
    if direction == "non_slam":
        stage = size.setdefault("non_slam", Map(where))
        _copy(cells, stage, ("switch_pressure",), where)
        curve = stage.setdefault("outflow", Map(where))
    elif direction == "release":  # each orifice on offer has a row of its own
        offered = size.setdefault("release", Seq(where))
        if not offered or "orifice" in cells:
            offered.append(Map(where))
            offered.places.append(where)
        curve = offered[-1]
    else:
        curve = size.setdefault(direction, Map(where))
    _copy(
        {**cells, "origin": _word(cells["origin"])} if "origin" in cells else cells, curve, ("origin", *_CURVE), where
    )
    for key in _STATE:
        if key in cells:
            _set(curve.setdefault("reference", Map(where)), key.removeprefix("reference_"), cells[key], where)
    if ("pressure" in cells) != ("flow" in cells):
        raise InputError(
            Message("a point needs both a pressure and a flow"), Message("Fill in the other, or remove the row."), where
        )
    if "pressure" in cells:
        point = Seq(where)
        point.extend((cells["pressure"], cells["flow"]))
        point.places += [where, where]
        curve.setdefault("points", Seq(where)).append(point)
        curve["points"].places.append(where)


def _records(text: str, name: str) -> tuple[list[tuple[list[str], int]], str]:
    """From the header on, with the separator that gives a header."""
    for separator in ",;\t|":
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            records = [(cells, reader.line_num) for cells in reader if any(cell.strip() for cell in cells)]
        except csv.Error as error:
            raise InputError(
                Message("this is not a CSV table ({error})", error=error),
                Message("Check its quotes."),
                Location(name, reader.line_num),
            ) from None
        for at, (cells, _) in enumerate(records[:30]):
            if {"model", "dn", "direction"} <= {_heading(cell)[0] for cell in cells}:
                return records[at:], separator
    remedy = Message("A catalogue is a .yaml file, or a CSV table with those three and the curves' columns.")
    raise InputError(Message("no header with the columns model, dn and direction was found"), remedy, Location(name, 1))


def _word(text: str) -> str:
    return _SPANISH.get(fold(text), fold(text))


def _heading(cell: str) -> tuple[str, str]:
    """Its name and its unit."""
    match = _HEADER.fullmatch(cell.strip())
    assert match
    return _word(match[1]), match[2] or ""


def _columns(header: list[str], where: Location) -> dict[int, tuple[str, str]]:
    columns: dict[int, tuple[str, str]] = {}
    for at, (key, unit) in enumerate(map(_heading, header)):
        if any(key == other for other, _ in columns.values()):
            raise InputError(
                Message("the column '{header}' is given twice", header=shorten(header[at])),
                Message("Remove one of them."),
                where,
            )
        if key in COLUMNS:
            columns[at] = key, unit
        elif close := get_close_matches(key, COLUMNS, n=1, cutoff=0.8):
            raise InputError(
                Message("the column '{header}' is not known", header=shorten(header[at])),
                did_you_mean(close[0]),
                where,
            )
    return columns


def _rows(
    records: list[tuple[list[str], int]], columns: dict[int, tuple[str, str]], width: int, separator: str, name: str
) -> Iterator[Row]:
    numbers = [
        cell for cells, _ in records for at, cell in enumerate(cells) if at in columns and columns[at][0] not in _WORDS
    ]
    commas = any(re.search(r"(?<![\d.,])(0,\d|\d+,(\d\d?|\d{4,})(?!\d))", cell) for cell in numbers)
    points = any(re.search(r"(?<![\d.,])(0\.\d|\d+\.(\d\d?|\d{4,})(?!\d))", cell) for cell in numbers)
    for cells, line in records:
        where = Location(name, line)
        if any(cell.strip() for cell in cells[width:]):
            raise InputError(
                Message("this row has a cell under no header"),
                Message("Look for a stray '{separator}'.", separator=separator),
                where,
            )
        row = {}
        for at, (key, unit) in columns.items():
            if at < len(cells) and (cell := cells[at].strip()):
                if key not in _WORDS:
                    cell = _plain_number(cell, commas, points, separator, where)
                    cell += f" {unit}" if unit and cell[-1].isdigit() and key not in ("dn", "price") else ""
                row[key] = cell
            if unit and key in ("pressure", "flow"):
                row.setdefault(f"{key}_unit", unit)
        yield row, where


def _plain_number(cell: str, commas: bool, points: bool, separator: str, where: Location) -> str:
    """1.500 and 1,500 are read by the decimal mark that the other numbers of the file show."""
    cell = re.sub(r"(?<=\d) (?=\d{3}(?!\d))", "", cell)
    match = re.fullmatch(r"([1-9]\d{0,2}(?:([.,])\d{3})+)([.,]\d+)?(\s*\D.*)?", cell)
    if not match or (match[2] == "." and not commas and not match[3] and (points or separator == ",")):
        return cell
    decimal = match[3][0] if match[3] else "" if commas == points else "," if commas else "."
    if not decimal:
        raise InputError(
            Message("the number '{cell}' is ambiguous", cell=cell),
            Message("Write it with no thousands mark, and not with three decimals."),
            where,
        )
    return cell.replace("," if decimal == "." else ".", "").replace(",", ".")
