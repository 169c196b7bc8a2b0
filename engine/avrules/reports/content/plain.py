"""Small changes to the form of a text."""

from avrules.i18n import printable


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
