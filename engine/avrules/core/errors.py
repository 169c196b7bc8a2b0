"""The one error that bad input raises, and the places in files that it points to."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeGuard

from avrules.core.messages import InContext, Message, in_language, languages

_UNNAMED = InContext("a value that was given", "it")  # the subject, until a caller gives a better one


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

    A parser does not know what its text stands for. It leaves `{subject}` open in the cause, as in
    "{subject} has no unit", and its caller fills that in with `about` or `located`.

    Where the cause is that an input is missing, `needs` names the parameters to give.
    """

    def __init__(
        self,
        cause: Message | str,
        remedy: Message | str = "",
        where: Location | None = None,
        excerpt: str = "",
        needs: Iterable[str] = (),
    ):
        self.open_cause = cause if isinstance(cause, Message) else Message("{cause}", cause=cause)
        self.cause_message = self.about(_UNNAMED) if _lacks_subject(cause) else cause
        self.remedy_message = remedy
        self.cause, self.remedy = str(self.cause_message), str(remedy)
        self.needs = tuple(needs)
        self._where = where
        self._excerpt = excerpt
        super().__init__(self.cause)

    def about(self, subject: Message | str) -> Message:
        """The cause, said of a subject."""
        if _lacks_subject(self.open_cause):
            return self.open_cause.filled(subject=subject)
        return Message("{subject}: {cause}", subject=subject, cause=self.open_cause)

    def amended(self, cause: Message | str = "", remedy: Message | str = "") -> "InputError":
        """A copy with another cause or remedy."""
        return InputError(
            cause or self.open_cause, remedy or self.remedy_message, self._where, self._excerpt, self.needs
        )

    def in_language(self, lang: str) -> "InputError":
        """A copy whose `cause`, `remedy` and `str()` are in a language, such as "es"."""
        if lang not in (known := languages()):
            raise InputError(
                Message("{name} cannot be '{value}'", name="lang", value=shorten(str(lang))), suggest(str(lang), known)
            )
        return self.amended(in_language(self.cause_message, lang), in_language(self.remedy_message, lang))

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
        return InputError, (self.open_cause, self.remedy_message, self._where, self._excerpt, self.needs)


def _lacks_subject(cause: Message | str) -> TypeGuard[Message]:
    return isinstance(cause, Message) and "{subject}" in str(cause.template) and "subject" not in cause.values


def located(error: InputError, where: Location, subject: Message | str = "", excerpt: str = "") -> InputError:
    """The error with a place and a subject, unless it has a place already."""
    if error.file:
        return error
    cause = error.about(subject) if subject else error.cause_message
    return InputError(cause, error.remedy_message, where, excerpt, error.needs)


def os_reason(error: OSError) -> Message:
    """Why the system refused. The common reasons are translated: see i18n/terms.py."""
    return Message(error.strerror or type(error).__name__)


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


def did_you_mean(name: str) -> Message:
    return Message("Did you mean {name}?", name=name)


def suggest(name: str, names: Iterable[str]) -> Message:
    """A remedy for an unknown name: the nearest valid one, or else the valid ones."""
    known = sorted(set(names))
    if close := nearest(name, known):
        return did_you_mean(close)
    if not known:
        return Message("None is defined.")
    if len(known) > 40:
        return Message("Use one of: {names}, ...", names=known[:40])
    return Message("Use one of: {names}.", names=known)
