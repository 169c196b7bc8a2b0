"""A profile with more rows."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from avrules.core import Floats, Ints
from avrules.profile.line import Sites
from avrules.profile.model import Profile


def with_rows_inserted(profile: Profile, before: Ints, sites: Sites, component: str, state: str = "") -> Profile:
    """With a row that lists a component at each site, put before each of some rows. Its other cells are blank."""
    new_rows = (before + np.arange(len(before))).tolist()

    def moved(row: int) -> int:
        return row + int(np.searchsorted(before, row, "right"))

    def by_new_row(cells: Mapping[int, str]) -> dict[int, str]:
        rows = np.array(list(cells), np.int64)
        return dict(zip((rows + np.searchsorted(before, rows, "right")).tolist(), cells.values(), strict=True))

    def with_blanks(values: Floats) -> Floats:
        return np.insert(values, before, np.nan)

    return replace(
        profile,
        chainage=np.insert(profile.chainage, before, sites.chainage),
        elevation=np.insert(profile.elevation, before, sites.elevation),
        lines=np.insert(profile.lines, before, 0),
        ids=None if profile.ids is None else np.insert(np.array(profile.ids, object), before, "").tolist(),
        components=by_new_row(profile.components) | dict.fromkeys(new_rows, component),
        states=by_new_row(profile.states) | dict.fromkeys(new_rows if state else (), state),
        numbers={name: with_blanks(values) for name, values in profile.numbers.items()},
        words={name: by_new_row(cells) for name, cells in profile.words.items()},
        ground=None if profile.ground is None else with_blanks(profile.ground),
        doubts=tuple(replace(doubt, row=moved(doubt.row)) for doubt in profile.doubts),
    )
