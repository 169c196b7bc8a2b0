"""Routes and pipes that were read as they stand, but that no main could follow."""

from collections.abc import Sequence

import numpy as np

from avrules.core import UNITS, Floats, sentences
from avrules.i18n import Measure, Message, Plural
from avrules.profile import Doubt, Profile

_HAIRPIN = np.cos(np.radians(160))  # a sharper turn than this sends the route back along itself
_SHARE_BACK = 0.02  # of the whole length; a shorter step back is a detail of the survey
_MOST = 5  # warnings of one kind
_M = UNITS["m"]


def doubt_route(east: Floats, north: Floats) -> list[Doubt]:
    """A route in plan that runs back along itself, as a grid of points or a list out of order does."""
    steps = np.diff(east) + 1j * np.diff(north)
    rows = np.flatnonzero(steps != 0)
    lengths = np.abs(steps[rows])
    headings = steps[rows] / lengths
    turns = np.flatnonzero((headings[1:] * headings[:-1].conj()).real < _HAIRPIN) + 1
    # Two turns the same way, such as those at the end of each row of a grid that was walked to and fro.
    is_short_link = lengths[1:-1] < np.minimum(lengths[:-2], lengths[2:]) / 4
    u_turns = np.flatnonzero(((headings[2:] * headings[:-2].conj()).real < _HAIRPIN) & is_short_link) + 2
    turns = np.union1d(turns, u_turns)
    if not len(turns):
        return []
    legs = np.add.reduceat(lengths, np.concatenate(([0], turns)))
    run_twice = min(legs[::2].sum(), legs[1::2].sum())
    if run_twice < _SHARE_BACK * lengths.sum():
        return []
    message = sentences(
        Plural(
            "The route turns back on itself here.",
            "The route turns back on itself {count} times, first here.",
            count=len(turns),
        ),
        Message(
            "The points may be a survey grid, several lines, or out of order. "
            "Keep only those on the pipe, in its order."
        ),
    )
    return [Doubt("doubles-back", int(rows[turns[0]]), message)]


def doubt_pipe_lengths(profile: Profile, pipes: Sequence[str]) -> list[Doubt]:
    """Where lengths are measured along the pipe, none can be less than the difference of level of its ends."""
    lengths, rises = np.abs(np.diff(profile.chainage)), np.abs(np.diff(profile.elevation))
    steps = np.flatnonzero((rises > 1.01 * lengths + 0.5) & np.array([bool(name) for name in pipes[1:]]))
    worst = steps[np.argsort(lengths[steps] - rises[steps], kind="stable")[:_MOST]]
    return [
        Doubt(
            "shorter-than-rise",
            step + 1,
            Message(
                "The pipe {name} is {length} long, but its ends differ in level by {rise}. Check its length and "
                "both levels in the file.",
                name=pipes[step + 1],
                length=Measure(float(lengths[step]), _M),
                rise=Measure(float(rises[step]), _M),
            ),
        )
        for step in sorted(worst.tolist())
    ]
