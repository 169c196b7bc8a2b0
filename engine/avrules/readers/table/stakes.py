"""Brazilian stakes in their several spellings, and stations that are split over two columns."""

import re
from dataclasses import replace

import numpy as np

from avrules.core import STAKE
from avrules.i18n import Message, fold
from avrules.readers.table import vocabulary as v
from avrules.readers.table.cells import column_of, plain
from avrules.readers.table.fields import Field, Sheet
from avrules.readers.table.headers import EXACT, LEVELS, PLAIN, without_unit
from avrules.readers.table.numerals import BLANKS
from avrules.readers.table.stations import STAKE_PREFIX, has_stations

_WHOLE = re.compile(rf"\s*(?:{STAKE_PREFIX})?(\d{{1,7}})(?:[.,]0{{1,2}})?\s*\+?\s*", re.IGNORECASE | re.ASCII)
_PLUS_ONLY = re.compile(r"^ *\+ ?\d", re.MULTILINE)
_OF_STATIONS = v.STAKE | {"est", "km"}
_PREFIXED = re.compile(rf"\s*{STAKE_PREFIX}\d", re.IGNORECASE)


def stake_size(sheet: Sheet) -> int | None:
    """The metres in a stake, where --unit chainage=stake or stake50 gives them."""
    match = re.fullmatch(r"(?:stakes?|estacas?)_?([1-9]\d{0,2})?", fold(sheet.options.units.get("chainage", "")))
    return int(match[1] or STAKE) if match else None


def settle_stakes(sheet: Sheet) -> Sheet:
    """The sheet with its column of stakes, if it has one, written as stations such as 10+12.5."""
    for field in sheet.having("chainage"):
        is_stakes = bool(field.words & v.STAKE) or field.words == {"est"} or stake_size(sheet) is not None
        is_kilometres = field.unit == "km" and not field.words
        if "+" in field.column.text and (completed := _completed(field, is_stakes)):
            return replace(sheet, fields=tuple(completed if each is field else each for each in sheet.fields))
        if not (is_stakes or is_kilometres) or has_stations(plain(field.column.text)):
            continue
        if fraction := _fraction_beside(sheet, field, 1000 if is_kilometres else 100):
            return _with_fraction(sheet, field, fraction, "K" if is_kilometres else "E")
        if field.words & v.STAKE and not field.unit and "chainage" not in sheet.options.units:
            return _whole_stakes(sheet, field)
        if (
            field.words == {"est"}
            and not field.unit
            and "chainage" not in sheet.options.units
            and _has_short_steps(field)
        ):
            return _doubt_metres(sheet, field)
    return sheet


def _completed(field: Field, is_stakes: bool) -> Field | None:
    """The column with each `+12.5` put after the stake or station above it, as in a field book. None if it has none."""
    text = plain(field.column.text)
    if not _PLUS_ONLY.search(text) or not (is_stakes or has_stations(text)):
        return None
    cells, whole = [], ""
    for cell in map(str.strip, field.column.cells()):
        if cell.startswith("+"):
            cell = whole + cell
        elif "+" in cell or (is_stakes and cell):
            whole = cell.partition("+")[0]
        cells.append(cell)
    return replace(field, column=column_of(cells))


def _has_short_steps(field: Field) -> bool:
    """Whether the cells are whole numbers, mostly too close together to be metres, and do not just count the rows."""
    values = field.rough_values()
    is_whole = len(values) > 1 and bool((values % 1 == 0).all())
    return is_whole and not field.is_counter and bool(np.median(np.abs(np.diff(values))) < STAKE)


def _fraction_beside(sheet: Sheet, whole: Field, most: int) -> Field | None:
    """The column of metres past each stake: one that is headed so, or else the next but for plus signs."""
    if not all(map(_WHOLE.fullmatch, whole.sample())):
        return None
    free = [field for field in sheet.fields if field is not whole and not field.chosen]
    if named := [field for field in free if _words(field) & v.FRACTION and _words(field) <= v.FRACTION | _OF_STATIONS]:
        return named[0]
    following = [field for field in free if field.place > whole.place and not _is_plus_signs(field)][:1]
    for field in following:
        is_headed = _words(field) <= _OF_STATIONS | {"m", "metros"} and any(f.header for f in sheet.fields)
        values = field.rough_values()
        # Some point is on a stake; with no header, a column that has none may hold anything.
        has_whole_stake = not (values > 0).all() and not field.is_counter
        is_within = field.is_numeric and not ((values < 0) | (values >= most)).any()
        if is_headed and is_within and field.role not in LEVELS and (has_whole_stake or _words(field)):
            return field
    return None


def _words(field: Field) -> set[str]:
    """Those of its header; with the unit, if there is nothing else."""
    return set((without_unit(field.header) or fold(field.header)).split("_")) - {""}


def _is_plus_signs(field: Field) -> bool:
    return {cell.strip() for cell in field.sample()} == {"+"}


def _with_fraction(sheet: Sheet, whole: Field, fraction: Field, prefix: str) -> Sheet:
    cells, match = [], None
    for stake, metres in zip(whole.column.cells(), fraction.column.cells(), strict=True):
        if stake.strip() or not metres.strip():  # metres alone are past the stake above
            match = _WHOLE.fullmatch(stake)
        metres = "0" if metres.strip().lower() in BLANKS else metres.strip(" +")
        cells.append(f"{prefix}{match[1]}+{metres}" if match else stake)
    header = f"{whole.header} + {fraction.header}".strip(" +")
    both = replace(whole, header=header, column=column_of(cells), rank=EXACT)
    others = [field for field in sheet.fields if field is not fraction and not _is_plus_signs(field)]
    return replace(sheet, fields=tuple(both if field is whole else field for field in others))


def _whole_stakes(sheet: Sheet, field: Field) -> Sheet:
    """A column headed `estaca` with no plus in it holds stakes, metres, or only the points' names."""
    others = [f for f in sheet.having("chainage") if f is not field and f.rank >= PLAIN and f.is_numeric]
    is_prefixed = any(map(_PREFIXED.match, field.sample()))
    if not field.chosen:
        if any((np.diff(other.rough_values()) > 0).mean() > 0.8 for other in others if other.column.size > 1):
            return sheet.recast({field.place: "id"})
        if sheet.having("length", "easting", "northing", "latitude") and (field.is_counter or is_prefixed):
            return sheet
    matches = [_WHOLE.fullmatch(cell) for cell in field.column.cells()]
    numbers = [int(match[1]) for match in matches if match]
    is_whole = 1 < len(numbers) == len(matches)
    if is_whole and (is_prefixed or np.median(np.abs(np.diff(numbers))) < STAKE):
        stakes = replace(field, column=column_of([f"E{number}+0" for number in numbers]), rank=EXACT)
        sheet = replace(sheet, fields=tuple(stakes if f is field else f for f in sheet.fields))
        message = Message(
            "{header} is read as stakes of 20 m. If it is in metres, use --unit chainage=m; for stakes of 50 m, "
            "--unit chainage=stake50.",
            header=field.label,
        )
        is_sure = is_prefixed or _agrees_with_lengths(sheet, numbers)
        return sheet if is_sure else sheet.doubted("unit-assumed", message)
    return _doubt_metres(sheet, field)


def _doubt_metres(sheet: Sheet, field: Field) -> Sheet:
    message = Message(
        "{header} is read in metres. If it counts stakes of 20 m, use --unit chainage=stake.", header=field.label
    )
    return sheet.doubted("unit-assumed", message) if field.is_numeric else sheet


def _agrees_with_lengths(sheet: Sheet, stakes: list[int]) -> bool:
    """Whether another column gives the distances from stake to stake that stakes of 20 m have."""
    for field in sheet.having("length", "chainage"):
        lengths = field.rough_values()
        steps = np.diff(stakes[: len(lengths)]) * STAKE
        if np.array_equal(lengths[1:], steps) or np.array_equal(lengths[:-1], steps):
            return True
    return False
