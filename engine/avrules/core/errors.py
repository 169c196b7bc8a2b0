"""The one error that bad input raises, and the places in files that it points to."""

import difflib
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from avrules.core.messages import Message, in_language


@dataclass(frozen=True, order=True)
class Location:
    """A file, or an option such as `--set`, and a line in it (0 where there is none)."""

    file: str
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class InputError(ValueError):
    """Something that the user gave cannot be used. The message says where, why and what to do.

    `cause`, `remedy` and `str()` are in English. `in_language` gives the same error in another language.
    """

    def __init__(
        self, cause: Message | str, remedy: Message | str = "", where: Location | None = None, excerpt: str = ""
    ):
        self.cause, self.remedy = str(cause), str(remedy)
        self.cause_message, self.remedy_message = cause, remedy
        self._where = where
        self._excerpt = excerpt
        super().__init__(self.cause)

    def in_language(self, lang: str) -> "InputError":
        """A copy whose `cause`, `remedy` and `str()` are in a language, such as "es"."""
        return self.reworded(lambda message: in_language(message, lang))

    def reworded(self, show: Callable[[Message | str], str]) -> "InputError":
        return InputError(show(self.cause_message), show(self.remedy_message), self._where, self._excerpt)

    @property
    def file(self) -> str | None:
        return self._where.file if self._where else None

    @property
    def line(self) -> int | None:
        return self._where.line or None if self._where else None

    def __str__(self) -> str:
        lines = [f"{self._where}: {self.cause}" if self._where else self.cause]
        if self._excerpt:
            lines.append(f"    {shorten(self._excerpt, 160)}")
        if self.remedy:
            lines.append(f"  {self.remedy}")
        return "\n".join(lines)

    def __reduce__(self) -> tuple[type["InputError"], tuple[object, ...]]:
        return InputError, (self.cause_message, self.remedy_message, self._where, self._excerpt)


def located(error: InputError, where: Location, subject: Message | str = "", excerpt: str = "") -> InputError:
    """The error with a place and a subject before its cause, unless it has a place already."""
    if error.file:
        return error
    return InputError(f"{subject} {error.cause}".strip(), error.remedy, where, excerpt)


def shorten(text: str, width: int = 60) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."


def nearest(name: str, names: Iterable[str]) -> str | None:
    """The name that was most likely meant, if any is near."""
    by_lower = {each.lower(): each for each in names}
    name = name[:100].lower()
    close = difflib.get_close_matches(name, by_lower, n=1, cutoff=0.7)
    close = close or [each for each in by_lower if len(name) > 2 and name in each]
    return by_lower[close[0]] if close else None


def suggest(name: str, names: Iterable[str]) -> str:
    """A remedy for an unknown name: the nearest valid one, or else the valid ones."""
    known = sorted(set(names))
    if close := nearest(name, known):
        return f"Did you mean {close}?"
    if not known:
        return "None is defined."
    return f"Use one of: {', '.join(known[:40])}{', ...' if len(known) > 40 else '.'}"
