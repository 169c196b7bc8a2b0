"""Messages for people, and their translations."""

from avrules.i18n.text import (
    PLACEHOLDER,
    Clauses,
    Measure,
    Message,
    Station,
    Style,
    Text,
    fold,
    printable,
    text_of,
)

__all__ = [
    "PLACEHOLDER",
    "Clauses",
    "Measure",
    "Message",
    "Station",
    "Style",
    "Text",
    "fold",
    "printable",
    "text_of",
]
