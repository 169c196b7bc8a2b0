"""Messages for people, and their translations."""

from avrules.i18n.sizes import NominalSize, inches_of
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
    "NominalSize",
    "Station",
    "Style",
    "Text",
    "fold",
    "inches_of",
    "printable",
    "text_of",
]
