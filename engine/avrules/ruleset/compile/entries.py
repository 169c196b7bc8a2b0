"""What the compilers of all kinds of entry share: sources, located faults, and carrying on after one."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypedDict

from avrules.core import InputError, Location, Map, located, suggest
from avrules.i18n import Text, text_of
from avrules.ruleset.contract import ParameterName, QuantityName
from avrules.ruleset.merge import BROKEN, NO_SOURCE_REMEDY, Merged
from avrules.ruleset.model import Provenance


class AlreadyReported(Exception):
    """An entry cannot be compiled because of a fault that is already in the list."""


class Heading(TypedDict):
    name: str
    title: Text
    source: Provenance
    where: Location


class Faults:
    def __init__(self, merged: Merged):
        self.errors = list(merged.faults)  # these stop a run
        self.lapses = list(merged.lapses)  # these fail `lint` only
        self.advice: list[InputError] = []
        self.misfits: dict[QuantityName | ParameterName, InputError] = {}
        self._sources = merged.root.section("sources")

    @contextmanager
    def collected(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.errors.append(error)
        except AlreadyReported:
            pass

    @contextmanager
    def unless_essential(self, read: QuantityName | ParameterName, entry: Map, subject: str) -> Iterator[None]:
        """For the check of a name that the engine reads.

        A design can do without most of them. Their faults fail `lint`, the engine does not read them, and no
        simulation is run.
        """
        try:
            yield
        except InputError as error:
            if read.is_essential:
                raise
            remedy = f"The engine reads {read.name} as {read.type}. Correct it, or else rename it."
            self.misfits[read] = InputError(f"{subject} {error.cause}", remedy, entry.where)
            self.lapses.append(self.misfits[read])

    def heading(self, name: str, entry: Map, subject: str) -> Heading:
        if BROKEN in entry:
            raise AlreadyReported
        title = text_of(entry.get("title") or entry.get("description"))
        return {"name": name, "title": title, "source": self.source(entry, subject), "where": entry.where}

    def source(self, entry: Map, subject: str) -> Provenance:
        source = entry.get("source")
        if source is None:
            self.errors.append(InputError(f"{subject} has no source", NO_SOURCE_REMEDY, entry.where))
        elif isinstance(source, Map):
            if source["ref"] not in self._sources:
                cause = f"{subject} cites '{source['ref']}', which is not under `sources`"
                self.errors.append(InputError(cause, suggest(source["ref"], self._sources), source.at("ref")))
            return Provenance(
                source["ref"], source.get("clause") or "", text_of(source.get("note") or entry.get("reason"))
            )
        elif not entry.get("reason"):
            self.advice.append(InputError(f"{subject} is assumed, with no reason", "Add `reason: ...`.", entry.where))
        return Provenance(note=text_of(entry.get("reason")))


def active(block: Map) -> Iterator[tuple[str, Map]]:
    return ((name, entry) for name, entry in block.items() if not entry.get("disabled"))


@contextmanager
def reading(entry: Map, key: str, subject: str) -> Iterator[Any]:
    """The value of a key that must be there. A fault in using it is put on its line."""
    if entry.get(key) is None:
        raise InputError(f"{subject} has no `{key}`", "Add it.", entry.where)
    try:
        yield entry[key]
    except InputError as error:
        raise located(error, entry.at(key), subject, entry.excerpt(key)) from None
