"""What the compilers of all kinds of entry share: sources, located faults, and carrying on after one."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypedDict

from avrules.core import InputError, Location, Map, located, suggest
from avrules.i18n import Message, Text, text_of
from avrules.ruleset.compile.sources import citations_of
from avrules.ruleset.contract import ParameterName, QuantityName
from avrules.ruleset.files import BROKEN
from avrules.ruleset.merge import NO_SOURCE_REMEDY, Merged
from avrules.ruleset.model import Provenance
from avrules.ruleset.names.format1 import was_read


class AlreadyReported(Exception):
    """An entry cannot be compiled because of a fault that is already in the list."""


class Heading(TypedDict):
    """The fields of `Entry`, to pass to any of its subclasses."""

    name: str
    title: Text
    description: Text
    notation: str
    source: Provenance
    where: Location


class Faults:
    """The faults of a ruleset, gathered while it is compiled so that one run can report them all."""

    def __init__(self, merged: Merged):
        self.errors = list(merged.faults)  # these stop a run
        self.lint_only_faults = list(merged.lint_only_faults)
        self.advice: list[InputError] = []  # `lint` shows these, and passes
        self.misfits: dict[QuantityName | ParameterName, InputError] = {}
        self.unread: set[tuple[str, str]] = set()  # entries that only happen to have a name which the engine reads
        self._sources = merged.root.section("sources")

    @contextmanager
    def collected(self) -> Iterator[None]:
        """Record a fault of the block, and carry on after it."""
        try:
            yield
        except InputError as error:
            self.errors.append(error)
        except AlreadyReported:
            pass

    @contextmanager
    def unless_essential(
        self, read: QuantityName | ParameterName, block: str, entry: Map, subject: str
    ) -> Iterator[None]:
        """Wrap the check that an entry has the type that the engine reads it as.

        If a design cannot be made without the entry, a fault stops the run. Otherwise it fails `lint`, the engine
        does not read the entry, and no simulation is run.
        """
        try:
            yield
        except InputError as error:
            if not is_meant_for_engine(read, entry):
                self.unread.add((block, read.name))
                if not is_own(entry):
                    remedy = Message(
                        "If the engine is to read it, make it {type}. If not, add `override: false`.",
                        type=read.type.in_words,
                    )
                    self.advice.append(
                        InputError(
                            Message(
                                "{subject} is taken as your own: {cause}", subject=subject, cause=error.cause_message
                            ),
                            remedy,
                            entry.where,
                        )
                    )
                return
            if read.is_essential:
                raise
            remedy = Message(
                "The engine reads {read} as {type}. Correct it, or else rename it.",
                read=read.name,
                type=read.type.in_words,
            )
            self.misfits[read] = InputError(error.about(subject), remedy, entry.where)
            self.lint_only_faults.append(self.misfits[read])

    def heading(self, name: str, entry: Map, subject: str) -> Heading:
        if BROKEN in entry:
            raise AlreadyReported
        return {
            "name": name,
            "title": text_of(entry.get("title") or entry.get("description")),
            "description": text_of(entry.get("description") or entry.get("title")),
            "notation": entry.get("symbol", ""),
            "source": self.source(entry, subject),
            "where": entry.where,
        }

    def source(self, entry: Map, subject: str) -> Provenance:
        """The entry's source. A missing or unknown one is recorded as a fault."""
        source = entry.get("source")
        if source is None:
            self.errors.append(
                InputError(Message("{subject} has no source", subject=subject), NO_SOURCE_REMEDY, entry.where)
            )
        elif isinstance(source, Map):
            if source["ref"] not in self._sources:
                cause = Message(
                    "{subject} cites '{ref}', which is not under `sources`", subject=subject, ref=source["ref"]
                )
                self.errors.append(InputError(cause, suggest(source["ref"], self._sources), source.at("ref")))
            ref, clause = source["ref"], text_of(source.get("clause"))
            by_id, readable = citations_of(ref, self._sources.section(ref), clause)
            return Provenance(ref, by_id, text_of(source.get("note") or entry.get("reason")), readable)
        elif not entry.get("reason"):
            self.advice.append(
                InputError(
                    Message("{subject} is assumed, with no reason", subject=subject),
                    Message("Add `reason: ...`."),
                    entry.where,
                )
            )
        return Provenance(note=text_of(entry.get("reason")))


def is_own(entry: Map) -> bool:
    """Whether the entry is the user's alone: the built-in entries and the engine do not see it."""
    return entry.get("override") is False


def is_meant_for_engine(read: QuantityName | ParameterName, entry: Map) -> bool:
    """Whether the entry's author can have known that the engine reads its name."""
    return was_read(read) or bool(entry.get("override"))


def shown_as(given: object, name: str) -> Text:
    """What an entry is called in results. In a language that was not given, that is the English, or else its name."""
    text = text_of(given)
    return Text(text.en or name, text.es)


def active(block: Map) -> Iterator[tuple[str, Map]]:
    """The entries that are not switched off."""
    return ((name, entry) for name, entry in block.items() if not entry.get("disabled"))


@contextmanager
def reading(entry: Map, key: str, subject: str) -> Iterator[Any]:
    """The value of a key that must be there. A fault in using it is put on its line."""
    if entry.get(key) is None:
        raise InputError(Message("{subject} has no `{key}`", subject=subject, key=key), Message("Add it."), entry.where)
    try:
        yield entry[key]
    except InputError as error:
        raise located(error, entry.at(key), subject, entry.excerpt(key)) from None
