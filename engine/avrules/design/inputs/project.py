"""The project file: title data, parameters, waivers and scenarios."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from avrules.core import InputError, Location, Map, located, parse_chainage, read_checked
from avrules.i18n import Message

TITLE_KEYS = ("title", "client", "author", "checker", "number", "revision", "date", "description")


@dataclass(frozen=True)
class Waiver:
    """A finding that the designer accepts, with the reason."""

    rule: str
    chainage: float | None  # None for the whole line
    reason: str
    where: Location


@dataclass(frozen=True)
class Kept:
    """Why an air valve stays in a design from which others were dropped."""

    chainage: float
    side: str | None
    reason: object  # a text, or a message
    where: Location | None = None  # None unless it was read from a file


@dataclass(frozen=True)
class Project:
    path: Path | None = None
    sha256: str = ""
    title_data: Mapping[str, str] = field(default_factory=dict)
    parameters: Mapping[str, tuple[object, Location]] = field(default_factory=dict)
    waivers: tuple[Waiver, ...] = ()
    kept: tuple[Kept, ...] = ()
    scenarios: Mapping[str, Map] = field(default_factory=dict)  # as they were written
    passed_over: tuple[str, ...] = ()  # parameters, also from --set, that only other built-in codes have


def read_project(path: Path) -> Project:
    root, sha256 = read_checked(path, "project")
    given = root.section("parameters")
    return Project(
        path=path,
        sha256=sha256,
        title_data={key: root[key].strip() for key in TITLE_KEYS if root.get(key)},
        parameters={name: (value, given.at(name)) for name, value in given.items()},
        waivers=tuple(map(_waiver, root.get("waivers") or ())),
        kept=tuple(map(_kept, root.get("kept") or ())),
        scenarios=root.section("scenarios"),
    )


def _waiver(entry: Map) -> Waiver:
    chainage = None if entry.get("chainage") is None else _chainage(entry, Message("the waiver's chainage"))
    return Waiver(entry["rule"], chainage, entry["reason"].strip(), entry.where)


def _kept(entry: Map) -> Kept:
    return Kept(_chainage(entry, Message("the chainage")), entry.get("side"), entry["reason"].strip(), entry.where)


def _chainage(entry: Map, subject: Message) -> float:
    try:
        return parse_chainage(entry["chainage"])
    except InputError as error:
        raise located(error, entry.at("chainage"), subject) from None
