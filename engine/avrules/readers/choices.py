"""Picking one of the things that a file holds, and the units that the user states."""

from collections.abc import Sequence

from avrules.core import LENGTH, InputError, Location, Unit, located, nearest, shorten, suggest, unit_named
from avrules.i18n import Message, fold
from avrules.readers.options import ReadOptions
from avrules.readers.record import Reply, ask, record

_MOST_REPLIES = 200


def listed(names: Sequence[str], most: int = 20) -> str:
    shown = ", ".join(f"'{shorten(name, 40)}'" for name in names[:most])
    return shown + (f" and {len(names) - most} more" if len(names) > most else "")


def choose(names: Sequence[str], asked: str | None, noun: str, option: str, file: str) -> int:
    """The index of the one asked for by name or by number, or of the only one."""
    field = option.removeprefix("--").replace("-", "_")
    replies = [
        Reply(name, {field: name if names.count(name) == 1 else str(at)})
        for at, name in enumerate(names[:_MOST_REPLIES], 1)
    ]
    record().choices.setdefault(field, [reply.options[field] for reply in replies])
    if asked is None:
        if len(names) == 1:
            return 0
        ask(Message("Which one is the line?"), *replies)
        raise InputError(
            f"there are {len(names)} {noun}s to choose from: {listed(names)}",
            f'Say which, like {option} "{names[0]}".',
            Location(file),
        )
    exact = [i for i, name in enumerate(names) if name == asked]
    matches = exact or [i for i, name in enumerate(names) if fold(asked) and fold(name) == fold(asked)]
    if len(matches) == 1:
        return matches[0]
    if matches:
        numbers = " or ".join(str(i + 1) for i in matches[:10])
        raise InputError(
            f"{len(matches)} {noun}s are named '{shorten(asked)}'",
            f"Give {option} its number instead: {numbers}.",
            Location(file),
        )
    if asked.isdecimal() and len(asked) < 9 and 1 <= int(asked) <= len(names):
        return int(asked) - 1
    close = nearest(asked, names)
    raise InputError(
        f"there is no {noun} '{shorten(asked)}'",
        (f"Did you mean '{close}'? " if close else "") + f"The choices for {option} are {listed(names)}.",
        Location(file),
    )


def stated_lengths(options: ReadOptions) -> tuple[Unit | None, Unit | None]:
    """The units that --unit gives to chainage and elevation, in a format that has no other columns."""
    found = {}
    for role, text in options.units.items():
        if role not in ("chainage", "elevation"):
            remedy = suggest(role, ("chainage", "elevation"))
            raise InputError(f"'{shorten(role)}' takes no unit in this format", remedy, Location("--unit"))
        try:
            found[role] = unit_named(text, LENGTH)
        except InputError as error:
            raise located(error, Location("--unit"), role) from None
    return found.get("chainage"), found.get("elevation")
