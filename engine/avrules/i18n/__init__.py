"""Messages for people, and their translations."""

from avrules.core import PLACEHOLDER, InContext, Message, Plural, Text
from avrules.i18n.catalogues import languages
from avrules.i18n.sizes import NominalSize, inches_of
from avrules.i18n.text import Clauses, Grouped, Measure, Station, Style, fold, printable, text_of

__all__ = [
    "PLACEHOLDER",
    "Clauses",
    "Grouped",
    "InContext",
    "Measure",
    "Message",
    "NominalSize",
    "Plural",
    "Station",
    "Style",
    "Text",
    "fold",
    "inches_of",
    "languages",
    "printable",
    "text_of",
]
