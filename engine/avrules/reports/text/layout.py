"""Plain text that fits 100 columns."""

import re
import textwrap
from collections.abc import Sequence

from avrules.core import UNITS
from avrules.i18n import Style

WIDTH = 100
_BEFORE_UNIT = re.compile(rf"(?<=\d) (?=(?:{'|'.join(UNITS)})(?!\w))")  # no line is broken there


def wrap(text: str, indent: str = "", hanging: str | None = None) -> list[str]:
    """The lines of a paragraph. The first begins with `indent`, and the others with `hanging` or as many spaces."""
    hanging = " " * len(indent) if hanging is None else hanging
    tied = _BEFORE_UNIT.sub("\0", text)
    lines = textwrap.wrap(tied, WIDTH, initial_indent=indent, subsequent_indent=hanging, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def bullets(title: str, items: Sequence[object], style: Style) -> list[str]:
    """A titled list, or nothing if it has no items."""
    if not items:
        return []
    return [title, *(line for item in items for line in wrap(style.show(item), "  - "))]


def page(*blocks: Sequence[str]) -> str:
    """Blocks of lines, with a blank line between those that are not empty."""
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"
