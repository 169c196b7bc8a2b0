"""Several lines in one table, told apart by a column."""

import shlex

import numpy as np

from avrules.core import Floats, InputError, Ints, Location, shorten, without_folder
from avrules.i18n import Message, fold
from avrules.profile import Doubt
from avrules.readers.choices import choose, listed
from avrules.readers.table import vocabulary as v
from avrules.readers.table.fields import Field, Sheet
from avrules.readers.table.headers import EXACT, FAINT, without_unit

_SURVEY_POINTS = 5000  # the first rows, whose codes are looked at
_OTHER_LINE = 0.3  # m: points whose levels differ by more than this are not of one pipe


def _is_headed_line(field: Field) -> bool:
    words = set(without_unit(field.header).split("_")) - v.FILLERS
    return field.role == "line" or (bool(words & v.LINE) and words <= v.LINE | v.ID)


def _candidates(sheet: Sheet) -> list[Field]:
    """The columns that might name each row's line, the likeliest first."""
    if "line" in sheet.options.columns:
        return sheet.having("line")
    free = [
        field
        for field in sheet.fields
        if field.role in ("", "id") or field.rank == FAINT or (field.role == "component" and field.rank < EXACT)
    ]
    found = [f for f in free if not f.column.is_blank and (_is_headed_line(f) or not f.is_numeric)]
    return sorted(found, key=lambda field: not _is_headed_line(field))


def _groups(field: Field) -> tuple[Ints, list[str]]:
    """Each row's line as a place in the list of their names. A blank cell is of the line above it."""
    places: dict[str, int] = {}
    codes, code = [], 0
    for cell in field.column.cells():
        if name := cell.strip():
            code = places.setdefault(name, len(places))
        codes.append(code)
    return np.array(codes, dtype=np.int64), list(places)


def pick_line(sheet: Sheet) -> Sheet:
    """The rows of the line that --alignment names."""
    asked = sheet.options.alignment
    if asked is None:
        return sheet
    candidates = _candidates(sheet)
    naming = [field for field in candidates if fold(asked) in map(fold, set(field.column.cells()))]
    field = next(iter(naming or filter(_is_headed_line, candidates)), None)
    if field is None or field.column.is_blank:
        remedy = Message("Leave --alignment out, or name the column with --column line=HEADER.")
        raise InputError(
            Message("no column names a line '{asked}'", asked=shorten(asked)), remedy, Location(sheet.table.name)
        )
    codes, names = _groups(field)
    code = choose(names, asked, "line", "--alignment", sheet.table.name)
    note = Message("Only the rows whose {header} is '{name}' are read.", header=field.label, name=names[code])
    return sheet.take(np.flatnonzero(codes == code)).recast({field.place: "line"}).noted(note)


def doubt_lines(sheet: Sheet, chainage: Floats, levels: Floats, is_added_up: bool) -> list[Doubt]:
    """A warning if a column tells several lines apart; a refusal if their rows are out of order too.

    A chainage that `is_added_up` from lengths or coordinates cannot show where one line ends.
    """
    steps = np.diff(chainage)
    is_in_order = (steps >= 0).all() or (steps <= 0).all()
    is_repeated = (steps == 0).mean() > 0.4 if len(steps) else False
    for field in _candidates(sheet):
        is_named = _is_headed_line(field) or _names_ground_and_pipe(field)
        if not is_named and (is_added_up or (is_in_order and not is_repeated)):
            continue
        codes, names = _groups(field)
        if not 2 <= len(names) <= len(codes) / 2:
            continue
        is_in_blocks = np.count_nonzero(np.diff(codes)) == len(names) - 1
        if not is_added_up:
            may_be_lines = is_named or is_in_blocks or is_repeated
            if not (may_be_lines and _run_side_by_side(codes, chainage, None if is_named else levels)):
                continue
        option = f"--alignment {shlex.quote(shorten(_likeliest(names), 60))}"
        row = int(np.argmax(codes != codes[0]))
        if not (is_in_order or sheet.options.sort):
            cause = Message(
                "{header} tells {count} lines apart: {names}", header=field.label, count=len(names), names=listed(names)
            )
            raise InputError(
                cause, Message("Say which is the pipe, like {option}.", option=option), sheet.table.where(row)
            )
        message = Message(
            "{header} seems to tell several lines apart ({names}), but all their points are read as one. "
            "To read one of them, use an option like {option}.",
            header=field.label,
            names=[shorten(name) for name in names[:10]],
            option=option,
        )
        return [Doubt("several-lines", row, message)]
    return []


def doubt_side_shots(sheet: Sheet) -> list[Doubt]:
    """A warning if a line that is measured from point to point goes through a tree or a benchmark."""
    for field in _candidates(sheet):
        cells = field.column.cells(_SURVEY_POINTS)
        codes = [fold(cell).rstrip("_0123456789") for cell in cells]
        rows = [row for row, code in enumerate(codes) if code in v.SIDE_SHOTS]
        if 0 < len(rows) <= len(cells) / 2:  # if most are named so, they are the line's own
            message = Message(
                "The point at {where} is coded '{code}', and may lie off the pipe. Every point is read as part of "
                "the line: delete those that are not, or read those of one code with --alignment CODE.",
                where=without_folder(sheet.table.where(rows[0])),
                code=shorten(cells[rows[0]].strip()),
            )
            return [Doubt("several-lines", rows[0], message)]
    return []


def _says(name: str, words: frozenset[str]) -> bool:
    return bool(set(fold(name).split("_")) & words)


def _names_ground_and_pipe(field: Field) -> bool:
    names = set(field.sample())
    grounds = {name for name in names if _says(name, v.GROUND)}
    return (
        len(names) < 6 and bool(grounds) and any(_says(name, v.PIPE | v.DESIGN | v.INVERT) for name in names - grounds)
    )


def _likeliest(names: list[str]) -> str:
    return min(names, key=lambda name: (_says(name, v.GROUND), not _says(name, v.PIPE | v.DESIGN | v.INVERT)))


def _run_side_by_side(codes: Ints, chainage: Floats, levels: Floats | None) -> bool:
    """Whether two of the first few groups of rows cover one stretch; with `levels`, at different ones."""
    groups = [np.flatnonzero(codes == code) for code in range(min(int(codes.max()) + 1, 20))]
    groups = [rows[np.argsort(chainage[rows], kind="stable")] for rows in groups if len(rows) > 1]
    for at, one in enumerate(groups):
        for other in groups[at + 1 :]:
            a, b = chainage[one], chainage[other]
            shared = min(a[-1], b[-1]) - max(a[0], b[0])
            if shared <= min(np.ptp(a), np.ptp(b)) / 2:
                continue
            if levels is None or np.median(np.abs(levels[other] - np.interp(b, a, levels[one]))) > _OTHER_LINE:
                return True
    return False
