"""Headers that come in pairs, one for each end of a pipe: `Cota inicial` and `Cota final`, `US IL` and `DS IL`."""

import functools
import re
from collections.abc import Sequence
from typing import NamedTuple

from avrules.i18n import fold
from avrules.readers.table import vocabulary as v

_ALONE = {"de": 0, "a": 1, "para": 1}  # which name an end only as the whole header
_OUTERMOST = {
    "from": 0,
    "to": 1,
    "1": 0,
    "2": 1,
    "i": 0,
    "f": 1,
    "up": 0,
    "down": 1,
}  # and only as its first or last word
# Brazilian abbreviations: the ground and the invert, upstream and downstream.
_SPELLED_OUT = {
    "ctm": "terreno_montante",
    "ctj": "terreno_jusante",
    "gim": "soleira_montante",
    "gij": "soleira_jusante",
}


class EndPair(NamedTuple):
    start: int  # the columns, counted from 0
    end: int
    header: str  # what is left of their headers, with the unit


@functools.lru_cache(maxsize=4096)
def _end_of(header: str) -> tuple[int, str, str] | None:
    """Which end a header is of (0 or 1), the rest of its name, and what it has in brackets."""
    brackets = re.findall(r"[(\[]([^()\[\]]*)[)\]]", header)
    bracketed_ends = [each for each in brackets if fold(each) in v.START | v.END]
    name = re.sub(r"[(\[][^()\[\]]*[)\]]", " ", header)
    name = fold(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=[12]\b)", " ", " ".join([name, *bracketed_ends])))
    name = _SPELLED_OUT.get(name.replace("_", ""), name)
    name = re.sub(r"(?<![a-z])([ud])_?s(?=_|$|il$|gl$)", r"\1s_", name)
    words = [word for word in name.split("_") if word not in ("", "aguas")]
    for at, word in enumerate(words):
        end = 0 if word in v.START else 1 if word in v.END else None
        if end is None and at in (0, len(words) - 1):
            end = _OUTERMOST.get(word, _ALONE.get(word) if len(words) == 1 else None)
        if end is not None and not (word.isdigit() and len(words) == 1):
            rest = [each for each in words[:at] + words[at + 1 :] if each not in ("de", "del", "at", "of", "do", "da")]
            return end, " ".join(rest), "".join(f" ({each})" for each in brackets if each not in bracketed_ends)
    return None


def end_pairs(headers: Sequence[str]) -> list[EndPair]:
    unpaired: dict[tuple[int, str], tuple[int, str]] = {}  # by end and name: the column and its unit
    pairs = []
    for place, header in enumerate(headers):
        if not (said := _end_of(header[:200])):
            continue
        end, name, unit = said
        if (1 - end, name) not in unpaired:
            unpaired[end, name] = place, unit
            continue
        other, other_unit = unpaired.pop((1 - end, name))
        if unit == other_unit or not (unit and other_unit):
            columns = (other, place) if end else (place, other)
            pairs.append(EndPair(*columns, name + (unit or other_unit)))
    return pairs
