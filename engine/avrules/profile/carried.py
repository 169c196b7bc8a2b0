"""What a profile that we save remembers of the file that it was made from.

Its levels and chainages no longer show how that file was read, so one column of text keeps the doubts, the station
equations and perhaps the notes. Each entry is `kind: text`, where the kind of a doubt is its rule.
"""

import bisect
import re
from collections.abc import Sequence
from dataclasses import replace

from avrules.core import InputError, shorten, without_folder
from avrules.i18n import Message, Style
from avrules.profile.model import Doubt, Profile

CARRIED_COLUMN = "carried_over"
_BETWEEN = " | "
_ENTRY = re.compile(r"([a-z][a-z-]*): (.+)")
_EQUATION = re.compile(r"(-?\d{1,9}(?:\.\d+)?) m = (-?\d{1,9}(?:\.\d+)?) m")


class _Carried(Message):
    """A text that was read from the column. It names its file already."""

    __slots__ = ()


def carried_cells(profile: Profile, chainages: Sequence[float], style: Style, with_notes: bool) -> list[str]:
    """A cell for each of the saved rows. Notes that were carried over once are always carried on."""

    def text(message: Message) -> str:
        if not isinstance(message, _Carried):
            message = Message("Of the original, {file}: {text}", file=without_folder(profile.name), text=message)
        return style.show(message).replace("|", "/")

    notes = [each for each in profile.notes if isinstance(each, _Carried)] or (profile.notes if with_notes else ())
    entries = [(float(profile.chainage[each.row]), f"{each.rule}: {text(each.message)}") for each in profile.doubts]
    entries += [(start, f"equation: {start:.6f} m = {ahead:.6f} m") for start, ahead in profile.equations]
    entries += [(chainages[-1], f"note: {text(each)}") for each in notes]
    cells = [""] * len(chainages)
    for chainage, entry in entries:
        row = min(bisect.bisect_left(chainages, chainage), len(cells) - 1)
        cells[row] += _BETWEEN + entry if cells[row] else entry
    return cells


def with_carried(profile: Profile, cells: Sequence[str]) -> Profile:
    """The profile with what that column holds, a cell for each of its rows."""
    doubts, notes, equations = list(profile.doubts), list(profile.notes), []
    entries = [(row, each.strip()) for row, cell in enumerate(cells) if cell.strip() for each in cell.split(_BETWEEN)]
    for row, entry in entries:
        kind, text = found.groups() if (found := _ENTRY.fullmatch(entry)) else ("", "")
        if kind == "equation" and (sides := _EQUATION.fullmatch(text)):
            equations.append((float(sides[1]), float(sides[2])))
        elif kind in ("", "equation"):
            cause = Message("'{text}' under {header} is not as avrules wrote it")
            cause = cause.filled(text=shorten(entry), header=CARRIED_COLUMN)
            raise InputError(cause, Message("Empty the cell."), profile.where(row))
        elif kind == "note":
            notes.append(_Carried("{text}", text=text))
        else:
            doubts.append(Doubt(kind, row, _Carried("{text}", text=text)))
    return replace(profile, doubts=tuple(doubts), notes=tuple(notes), equations=tuple(sorted(equations)))


def without_repeats(profile: Profile) -> Profile:
    """A doubt that is found again in the saved rows need not be carried too."""

    def place(doubt: Doubt) -> tuple[str, float]:
        return doubt.rule, float(profile.chainage[doubt.row])

    found = {place(each) for each in profile.doubts if not isinstance(each.message, _Carried)}
    doubts = [each for each in profile.doubts if not (isinstance(each.message, _Carried) and place(each) in found)]
    return replace(profile, doubts=tuple(doubts))
