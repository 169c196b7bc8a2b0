"""Numbers as people type them: decimal marks, thousands marks and units, settled for a whole column."""

import math
import re

import numpy as np

from avrules.core import LENGTH, PRESSURE, UNITS, Floats, InputError, Unit, find_unit, shorten, unit_named
from avrules.i18n import Message, fold
from avrules.readers.table.headers import is_unit, length_among

MARKS = {"point": ".", "comma": ","}
OTHER_MARK = {".": ",", ",": "."}
BLANKS = frozenset(["", "-", "--", "---", "nan", "na", "n/a", "n.a.", "null", "none", "<na>", "s/d", "n/d"])


def _proof(mark: str) -> re.Pattern[str]:
    """What shows that `mark` is the decimal one: it stands where no thousands mark could."""
    m, other = re.escape(mark), re.escape(OTHER_MARK[mark])
    return re.compile(
        rf"{m}(?:(?=\d)(?!\d{{3}}(?![\deE]))|(?<![\d.,]{m})(?=\d)|(?<=0{m})(?<![\d.,]0{m})(?=\d)"
        rf"|(?<=\d{{4}}{m})(?=\d)|(?<=\d[{other} '’]\d{{3}}{m})(?=\d))"
    )


def _numeral(mark: str) -> re.Pattern[str]:
    m, other = re.escape(mark), re.escape(OTHER_MARK[mark])
    whole = rf"[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+|\d+"
    return re.compile(
        rf"(?P<sign>[-+]?) ?(?P<digits>(?:{whole})(?:{m}\d*)?|{m}\d+)(?P<exponent>[eE][-+]?\d+)?"
        r"(?P<fraction>(?:[ -] ?\d{1,2})?/\d{1,2}(?= ?(?:\"|''|in|pulg|plg|pol|$)))? ?(?P<unit>[^\d\s.,+/:(-].*)?",
        re.ASCII,
    )


_PROOFS = {mark: _proof(mark) for mark in OTHER_MARK}
_NUMERALS = {mark: _numeral(mark) for mark in OTHER_MARK}
# A thousands mark among the decimals, or with no digit after it.
_MISPLACED = {mark: re.compile(rf"[{mark}eE][-+\d]*[{other}]|[{other}](?!\d)") for mark, other in OTHER_MARK.items()}
_NOT_PLAIN = re.compile(r"[^-+0-9.eE \n]")
_NO_GROUPS = {mark: str.maketrans({",": "."} | dict.fromkeys(f"{other} '’")) for mark, other in OTHER_MARK.items()}
_PREFIX = re.compile(r"(DN|PN|SDR|DR|RD|[Øø⌀∅Φφ])[ -]?", re.IGNORECASE)
_POINTED_FRACTION = re.compile(r"(?<=\d)\.(?=\d{1,2}/\d)")  # 1.1/2" is an inch and a half


class BadCell(Exception):
    """The cell at `row` of a column cannot be read. The caller knows the column's name and the row's line."""

    def __init__(self, row: int, cause: Message, remedy: Message | str):
        super().__init__(cause)
        self.row, self.cause, self.remedy = row, cause, remedy


def shown_marks(text: str) -> dict[str, int]:
    """Each decimal mark that the cells prove, with the first row that proves it."""
    found = {}
    for mark, other in OTHER_MARK.items():
        proof = _PROOFS[mark].search(text) if mark in text else None
        if not proof and other in text:
            proof = re.search(rf"[{other}]\d{{3}}[{other}]\d{{3}}", text)
        if proof:
            found[mark] = text.count("\n", 0, proof.start())
    return found


def doubtful_marks(text: str) -> list[str]:
    """The marks that stand between digits, as in 1.250."""
    return [mark for mark in OTHER_MARK if mark in text and re.search(rf"[{mark}]\d", text)]


def unit_for(text: str, default: Unit) -> Unit:
    """The unit that a header or a cell names. A pressure may be in metres of water, and a head in mca."""
    unit = find_unit(text) or find_unit(re.sub(r"^(?:in|en|em) ", "", text))
    if unit is None and is_unit(text) and "/" not in text:
        unit = UNITS.get(length_among(fold(text).split("_")))
    heads = {PRESSURE: {"m": "mca", "ft": "ftH2O"}, LENGTH: {"mca": "m", "ftH2O": "ft"}}
    name = heads.get(default.dimension, {}).get(unit.name, unit.name) if unit else text
    return unit_named(name, default.dimension)


def parse_numbers(text: str, mark: str, unit: Unit) -> tuple[Floats, set[str]]:
    """The SI values of the lines of `text`, NaN where blank, and the units that cells gave themselves."""
    other = OTHER_MARK[mark]
    is_grouped = other not in text or not (_PROOFS[other].search(text) or _MISPLACED[mark].search(text))
    if is_grouped and not _NOT_PLAIN.search(pointed := text.replace(other, "").replace(",", ".")):
        try:
            with np.errstate(over="ignore"):
                return unit.to_si(np.array([float(cell or "nan") for cell in pointed.split("\n")])), set()
        except ValueError:
            pass  # the slow way finds the cell
    cells = text.split("\n")
    values, own = np.full(len(cells), np.nan), set()
    for row, cell in enumerate(cells):
        if (cell := cell.strip()) and cell.lower() not in BLANKS:
            try:
                values[row], name = _parse_cell(cell, mark, unit)
            except InputError as error:
                raise BadCell(row, error.open_cause, error.remedy_message) from None
            own.add(name)
    return values, {name or unit.name for name in own} if any(own) else set()


def _parse_cell(typed: str, mark: str, unit: Unit) -> tuple[float, str]:
    cell, own = _POINTED_FRACTION.sub(" ", typed.removeprefix("'")), ""
    if prefix := _PREFIX.match(cell):
        cell, own = cell[prefix.end() :], {"DN": "mm", "PN": "bar"}.get(prefix[1].upper(), "")
    if cell.startswith("(") and cell.endswith(")"):
        cell = "-" + cell[1:-1]
    elif cell.endswith("-"):
        cell = "-" + cell[:-1]
    match = _NUMERALS[mark].fullmatch(cell) if len(cell) < 100 else None
    if not match or (match["fraction"] and not match["unit"] and unit.name != "in"):
        raise InputError(
            Message("{subject} is '{text}', which is not a number", text=shorten(typed)),
            Message("Write it like 12{mark}5.", mark=mark),
        )
    value = float(match["digits"].translate(_NO_GROUPS[mark]) + (match["exponent"] or ""))
    if match["fraction"]:
        top, bottom = match["fraction"].strip(" -").split("/")
        share = (float(top) if top else value) / float(bottom) if float(bottom) else math.inf
        value = value + share if top else share
    if own := (match["unit"] or own).rstrip("Øø⌀∅Φφ "):
        try:
            unit = unit_for(own, unit)
        except InputError as error:
            raise InputError(
                Message("{subject} is '{text}', and {cause}", text=shorten(typed), cause=error.cause_message),
                error.remedy_message,
            ) from None
    return unit.to_si(-value if match["sign"] == "-" else value), unit.name if own else ""
