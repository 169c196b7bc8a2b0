"""Whether a profile's levels and length can be those of a water main. Each doubt is judged apart from the others."""

import numpy as np

from avrules.core import UNITS, Floats, Ints
from avrules.i18n import Measure, Message, Plural
from avrules.profile import Doubt, Profile
from avrules.readers.doubts.spikes import lone_spikes, no_data_runs, off_even_grade

_LOWEST, _HIGHEST = -500.0, 9000.0  # m: below the shore of the Dead Sea, and above any mountain
_DEEPEST = 30.0  # m between the ground and the pipe, but for a tunnel
_SHORTEST, _LONGEST = 1.0, 2e6  # m
_CLIFF = 50.0  # m in one step, at a slope of over 3 to 1
_MOST = 20  # warnings of one kind
_M = UNITS["m"]


def doubt_levels(profile: Profile, takes_units: bool) -> list[Doubt]:
    """`takes_units` says whether --unit applies to the file's format."""
    x, z = profile.chainage, profile.elevation
    rows = np.flatnonzero(np.concatenate(([True], (x[1:] != x[:-1]) | (z[1:] != z[:-1]))))
    if len(rows) < len(x):
        x, z = x[rows], z[rows]
    doubts = []
    impossible = (z < _LOWEST) | (z > _HIGHEST)
    if impossible.all():
        message = Message(
            "No level is between {lowest} and {highest}. Check their unit and their decimal mark.",
            lowest=Measure(_LOWEST, _M),
            highest=Measure(_HIGHEST, _M),
        )
        doubts.append(Doubt("unlikely-levels", 0, message))
        impossible[:] = False
    is_spike = impossible | lone_spikes(x, z) | off_even_grade(x, z)
    gaps = [gap for gap in no_data_runs(x, z) if not is_spike[gap].all()]
    if len(z) >= 10 and not z.any():
        gaps = [slice(0, len(z))]
    doubts += _spike_doubts(rows[is_spike], z[is_spike])
    doubts += [_gap_doubt(rows[gap], float(z[gap.start])) for gap in gaps[:_MOST]]
    # The shape is judged without those levels, so that they neither cause a doubt of it nor hide one.
    is_sound = ~is_spike
    for gap in gaps:
        is_sound[gap] = False
    if not is_sound.all():
        rows, x, z = rows[is_sound], x[is_sound], z[is_sound]
    doubts += _steep_doubts(rows, x, z, takes_units)
    return [*_length_doubts(profile, takes_units), *doubts, *_far_from_ground(profile)]


def _spike_doubts(rows: Ints, levels: Floats) -> list[Doubt]:
    doubts = []
    for row, level in zip(rows[:_MOST].tolist(), levels[:_MOST].tolist(), strict=True):
        message = Message(
            "The level {level} is far from those beside it, and may be a slip or a mark for no data. "
            "It is used as it stands.",
            level=Measure(level, _M),
        )
        doubts.append(Doubt("level-spike", row, message))
    if len(rows) > _MOST:
        message = Plural(
            "This level too is far from those beside it.",
            "From here on, {count} more levels are far from those beside them.",
            count=len(rows) - _MOST,
        )
        doubts.append(Doubt("level-spike", int(rows[_MOST]), message))
    return doubts


def _gap_doubt(rows: Ints, level: float) -> Doubt:
    message = Plural(
        "The level {level} may be a mark for no data. It is used as it stands. Give the true level, "
        "or delete the point.",
        "The level {level}, which {count} points in a row have, may be a mark for no data. It is used as it stands. "
        "Give the true levels, or delete those points.",
        level=Measure(level, _M),
        count=len(rows),
    )
    return Doubt("zero-levels", int(rows[0]), message)


def _short_remedy(takes_units: bool) -> Message:
    if takes_units:
        return Message("If the chainage is in kilometres, use --unit chainage=km.")
    return Message("Check the pipes' lengths: a file made from a map may have them in degrees.")


def _steep_doubts(rows: Ints, x: Floats, z: Floats, takes_units: bool) -> list[Doubt]:
    run, size = np.diff(x), np.abs(np.diff(z))
    if not run.any():
        return []
    if (size > run)[run > 0].mean() > 0.5 and size.sum() > 1.5 * run.sum():
        message = Message("Most of the line is steeper than 45 degrees. {remedy}", remedy=_short_remedy(takes_units))
        return [Doubt("steep-profile", 0, message)]
    return [
        Doubt(
            "level-spike",
            int(rows[step + 1]),
            Message(
                "The level changes by {rise} in {run}. Check both levels, their unit and their datum.",
                rise=Measure(float(size[step]), _M),
                run=Measure(float(run[step]), _M),
            ),
        )
        for step in np.flatnonzero((size > _CLIFF) & (size > 3 * run) & (run > 0))[:_MOST].tolist()
    ]


def _length_doubts(profile: Profile, takes_units: bool) -> list[Doubt]:
    length = float(profile.chainage[-1] - profile.chainage[0])
    if length < _SHORTEST:
        remedy = _short_remedy(takes_units)
    elif length > _LONGEST or (length > _LONGEST / 4 and length / len(profile.chainage) > 50e3):
        remedy = Message("Check the unit and the decimal mark of the chainage.")
    else:
        return []
    message = Message("The whole line is {length} long. {remedy}", length=Measure(length, _M), remedy=remedy)
    return [Doubt("unlikely-length", 0, message)]


def _far_from_ground(profile: Profile) -> list[Doubt]:
    """A pipe that is mostly far from its ground comes from a wrong column, unit or datum."""
    gaps = np.empty(0) if profile.ground is None else np.abs(profile.ground - profile.elevation)
    known = np.flatnonzero(~np.isnan(gaps))
    far = known[gaps[known] > _DEEPEST]
    if len(far) <= len(known) / 2:
        return []
    message = Message(
        "Most of the pipe is more than {gap} from the ground. Check the columns, their units and their datum.",
        gap=Measure(_DEEPEST, _M),
    )
    return [Doubt("far-from-ground", int(far[0]), message)]
