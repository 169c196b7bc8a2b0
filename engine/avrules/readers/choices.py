"""Picking one of the things that a file holds, and the units that the user states."""

from collections.abc import Sequence
from typing import NamedTuple

from avrules.core import (
    LENGTH,
    InputError,
    Location,
    Unit,
    did_you_mean,
    either,
    located,
    nearest,
    sentences,
    shorten,
    suggest,
    unit_named,
)
from avrules.i18n import Message, fold
from avrules.readers.options import ReadOptions
from avrules.readers.record import Reply, ask, record

_MOST_REPLIES = 200


class _Wording(NamedTuple):
    """The refusals for one kind of thing."""

    several: Message
    namesakes: Message
    unknown: Message


_WORDINGS = {
    "alignment": _Wording(
        Message("there are {count} alignments to choose from: {names}"),
        Message("{count} alignments are named '{name}'"),
        Message("there is no alignment '{name}'"),
    ),
    "profile": _Wording(
        Message("there are {count} profiles to choose from: {names}"),
        Message("{count} profiles are named '{name}'"),
        Message("there is no profile '{name}'"),
    ),
    "line": _Wording(
        Message("there are {count} lines to choose from: {names}"),
        Message("{count} lines are named '{name}'"),
        Message("there is no line '{name}'"),
    ),
    "sheet": _Wording(
        Message("there are {count} sheets to choose from: {names}"),
        Message("{count} sheets are named '{name}'"),
        Message("there is no sheet '{name}'"),
    ),
    "layer": _Wording(
        Message("there are {count} layers to choose from: {names}"),
        Message("{count} layers are named '{name}'"),
        Message("there is no layer '{name}'"),
    ),
}


def listed(names: Sequence[str], most: int = 20) -> Message | str:
    shown = ", ".join(f"'{shorten(name, 40)}'" for name in names[:most])
    return Message("{names} and {count} more", names=shown, count=len(names) - most) if len(names) > most else shown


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
            _WORDINGS[noun].several.filled(count=len(names), names=listed(names)),
            Message('Say which, like {option} "{name}".', option=option, name=names[0]),
            Location(file),
        )
    exact = [i for i, name in enumerate(names) if name == asked]
    matches = exact or [i for i, name in enumerate(names) if fold(asked) and fold(name) == fold(asked)]
    if len(matches) == 1:
        return matches[0]
    if matches:
        numbers = either(str(i + 1) for i in matches[:10])
        raise InputError(
            _WORDINGS[noun].namesakes.filled(count=len(matches), name=shorten(asked)),
            Message("Give {option} its number instead: {numbers}.", option=option, numbers=numbers),
            Location(file),
        )
    if asked.isdecimal() and len(asked) < 9 and 1 <= int(asked) <= len(names):
        return int(asked) - 1
    close = nearest(asked, names)
    raise InputError(
        _WORDINGS[noun].unknown.filled(name=shorten(asked)),
        sentences(
            did_you_mean(f"'{close}'") if close else "",
            Message("The choices for {option} are {names}.", option=option, names=listed(names)),
        ),
        Location(file),
    )


def stated_lengths(options: ReadOptions) -> tuple[Unit | None, Unit | None]:
    """The units that --unit gives to chainage and elevation, in a format that has no other columns."""
    found = {}
    for role, text in options.units.items():
        if role not in ("chainage", "elevation"):
            remedy = suggest(role, ("chainage", "elevation"))
            raise InputError(
                Message("'{role}' takes no unit in this format", role=shorten(role)), remedy, Location("--unit")
            )
        try:
            found[role] = unit_named(text, LENGTH)
        except InputError as error:
            raise located(error, Location("--unit"), role) from None
    return found.get("chainage"), found.get("elevation")
