"""One header from the rows that it is spread over: groups above it, and units or halves below it."""

import itertools
import re
from collections.abc import Sequence

from avrules.i18n import fold
from avrules.readers.options import Wanted
from avrules.readers.table import vocabulary as v
from avrules.readers.table.cells import Cell, as_text, is_number
from avrules.readers.table.headers import LOOSE, POSITIONS, is_unit, meaning_of

COMMENT = re.compile(r"\s*(?:#(?!DIV/0|N/A|REF!|VAL|NUM!|NAME\?|NULL!|[¡¿]|#+$)+|//|%(?= [a-zA-Z])|;|!)\s*")
_HALVES = v.START | v.END | v.FRACTION | v.words("int from to de a metros")


def is_comment(cells: Sequence[Cell]) -> bool:
    return bool(cells) and isinstance(cells[0], str) and cells[0] != "#" and bool(COMMENT.match(cells[0]))


def texts_of(cells: Sequence[Cell]) -> list[str]:
    texts = [as_text(cell) for cell in cells]
    if is_comment(texts):
        texts[0] = texts[0].lstrip("#/%;! ")
    return texts


def places_of_numbers(cells: Sequence[Cell]) -> list[int]:
    return [place for place, cell in enumerate(cells) if is_number(cell)]


def is_unit_row(cells: Sequence[Cell], share: float = 0.5) -> bool:
    filled = [text for text in texts_of(cells) if text]
    units = [text for text in filled if is_unit(text) or text[0] + text[-1] in ("()", "[]")]
    return bool(units) and len(units) >= share * len(filled) and not places_of_numbers(cells)


def with_units(headers: Sequence[str], cells: Sequence[Cell]) -> list[str]:
    units = (text.strip("()[] ") for text in texts_of(cells))
    pairs = itertools.zip_longest(headers, units, fillvalue="")
    return [f"{name} ({unit})".strip() if unit.strip("-") else name for name, unit in pairs]


def under_groups(upper: Sequence[str], lower: Sequence[str], wanted: Wanted) -> list[str]:
    """Headers completed from the row above, such as `Cota` merged over `Terreno` and `Rasante`."""
    if not any(upper[1:]) and any(lower[:1]):
        return list(lower)  # a title
    headers, group = [], ""
    for above, name in itertools.zip_longest(upper, lower, fillvalue=""):
        group = above or group
        both, alone = meaning_of(f"{group} {name}", wanted), meaning_of(name, wanted)
        fits = bool(both.role) and both.rank > LOOSE and both.role != "id"
        same_kind = not alone.role or (alone.role in POSITIONS) == (both.role in POSITIONS)
        if name and fits and same_kind and fold(group) != fold(name):
            headers.append(f"{group} {name}".strip())
        elif above and not alone.role and meaning_of(above, wanted).role:
            headers.append(f"{above} {name}".strip())
        else:
            headers.append(name or above)
    return headers


def is_second_row(cells: Sequence[Cell], anchors: Sequence[int]) -> bool:
    """Whether a row only parts the headers above it in two, as `Inicial` and `Final` do under `Cota`."""
    texts = texts_of(cells)
    under = [texts[place] for place in anchors if place < len(texts) and texts[place]]
    halves = [text for text in under if fold(text) in _HALVES]
    return bool(halves) and not places_of_numbers(cells) and all(text in halves or is_unit(text) for text in under)


def over_halves(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    headers, group = [], ""
    for above, name in itertools.zip_longest(upper, lower, fillvalue=""):
        group = above or group
        headers.append(f"{group} {name}".strip() if name else above)
    return headers
