"""Sentences that are kept apart from their values, so that they can be shown later in any language and units."""

import copy
import functools
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

PLACEHOLDER = re.compile(r"\{([A-Za-z][\w.]*)\}")


@dataclass(frozen=True)
class Text:
    """An author's text in English, and perhaps in Spanish."""

    en: str = ""
    es: str = ""

    def __bool__(self) -> bool:
        return bool(self.en or self.es)


class Message:
    """A sentence with `{name}` placeholders. A plain template is looked up in the language's gettext catalogue.

    A value may be a Message, Text, Measure, Station, NominalSize, number or string, or a list of them.
    A number that follows the letters DN, as in `DN{dn}`, is a nominal size.
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str | Text, /, **values: object):
        self.template = template
        self.values = values

    def filled(self, **values: object) -> Self:
        """A copy with more values."""
        other = copy.copy(self)
        other.values = self.values | values
        return other

    def __str__(self) -> str:
        return in_language(self, "en")

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"


class Plural(Message):
    """A sentence whose form depends on `count`. The catalogue knows how many forms its language has."""

    __slots__ = ("plural",)

    def __init__(self, singular: str, plural: str, /, *, count: int, **values: object):
        super().__init__(singular, count=count, **values)
        self.plural = plural


class InContext(Message):
    """Words that English uses for several things. The context tells a translator which is meant."""

    __slots__ = ("context",)

    def __init__(self, context: str, template: str, /, **values: object):
        super().__init__(template, **values)
        self.context = context


def sentences(*parts: Message | str) -> Message:
    """Whole sentences, one after another. Empty ones are left out."""
    return _chained(Message("{first} {second}"), filter(None, parts))


def either(choices: Iterable[Message | str]) -> Message:
    return _chained(Message("{first} or {second}"), choices)


def both(parts: Iterable[Message | str]) -> Message:
    return _chained(Message("{first} and {second}"), parts)


def _chained(joint: Message, parts: Iterable[Message | str]) -> Message:
    first, *rest = list(parts) or [""]
    return functools.reduce(
        lambda so_far, part: joint.filled(first=so_far, second=part), rest, Message("{first}", first=first)
    )


def in_language(thing: object, lang: str) -> str:
    """A message as text, in SI units."""
    from avrules.i18n import Style  # which shows units, and so stands above this package

    return Style(lang=lang).show(thing)


def languages() -> tuple[str, ...]:
    from avrules import i18n

    return i18n.languages()
