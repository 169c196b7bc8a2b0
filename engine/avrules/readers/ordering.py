"""Putting rows in the order of the flow, with all that they carry."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from avrules.core import Floats, InputError, Ints, fill_forward, without_folder
from avrules.i18n import Measure, Message
from avrules.profile import Doubt, Profile
from avrules.readers.options import Wanted
from avrules.readers.record import Reply, ask

_PIPE_SIZES = frozenset(
    ["diameter", "cover", "invert_depth", "axis_depth", "outside_diameter", "nominal_diameter", "sdr"]
)
_OTHER_LINE = 0.3  # m: two runs of points whose levels differ by more than this are not of one pipe


def put_in_order(profile: Profile, sort: bool, wanted: Wanted) -> Profile:
    """Rows by rising chainage. A file listed backward is turned over; any other disorder needs `sort`."""
    steps = np.diff(profile.chainage)
    forward, back = int((steps > 0).sum()), int((steps < 0).sum())
    if not back:
        return profile
    backward = back > forward
    second = _second_line(profile) if forward and not backward else None
    if second is not None and not sort:
        raise InputError(
            Message(
                "chainage starts again at {chainage} m with other levels, as a second line would",
                chainage=Measure(profile.chainage[second], digits=10),
            ),
            Message(
                "Keep one line in the file, or name each row's line in a column headed line. Sorting would mix them."
            ),
            profile.where(second),
        )
    if second is not None and not any(doubt.rule == "several-lines" for doubt in profile.doubts):
        message = Message(
            "The chainage starts again at {where} with other levels. If a second line begins there, --sort has "
            "mixed the two: keep one line in the file.",
            where=without_folder(profile.where(second)),
        )
        profile = replace(profile, doubts=(*profile.doubts, Doubt("several-lines", second, message)))
    if forward and not sort:
        raise _step_back(profile, int(np.argmax(steps > 0 if backward else steps < 0)) + 1, backward)
    if backward:
        # A value belongs to the pipe toward higher chainage, unless its column was written from the top down:
        # filled on the first row and blank on the last.
        top_down = {
            name
            for name in _along_pipe(profile, wanted)
            if not np.isnan((values := _coded(profile, name)[0])[0]) and np.isnan(values[-1])
        }
        note = Message("The rows are listed backward, and are read from the lowest chainage to the highest.")
        profile = _noted(_turned(profile, top_down, wanted), note)
    if forward:
        order = np.argsort(profile.chainage, kind="stable")
        profile = _noted(_rearranged(profile, order), Message("The rows are sorted by chainage."))
    return profile


def _second_line(profile: Profile) -> int | None:
    """The row at which the chainage goes back to run over the same stretch at other levels, if there is one."""
    x, z = profile.chainage, profile.elevation
    starts = np.flatnonzero(np.diff(x) < 0) + 1
    start, stop = int(starts[0]), int(starts[1]) if len(starts) > 1 else len(x)
    shared = start + np.flatnonzero((x[start:stop] >= x[0]) & (x[start:stop] <= x[start - 1]))
    starts_alike = x[start] == x[0] and stop - start > 1
    if start < 2 or not (starts_alike or (len(shared) >= 3 and len(starts) < len(x) / 5)):
        return None
    rows = np.arange(start, stop) if starts_alike else shared
    apart = np.abs(z[rows] - np.interp(x[rows], x[:start], z[:start]))
    return start if np.median(apart) > _OTHER_LINE else None


def reverse(profile: Profile, wanted: Wanted) -> Profile:
    """The line from its other end, over the same range of chainage."""
    turned = _turned(profile, _along_pipe(profile, wanted), wanted)
    chainage = profile.chainage[0] + (profile.chainage[-1] - turned.chainage)
    note = Message("The line is reversed: chainage runs from the file's last point to its first.")
    return _noted(replace(turned, chainage=chainage, equations=()), note)


def _noted(profile: Profile, note: Message) -> Profile:
    return replace(profile, notes=(*profile.notes, note))


def _step_back(profile: Profile, row: int, backward: bool) -> InputError:
    ask(
        Message("Are the rows out of order? If this is a slip instead, correct the file."),
        Reply(Message("Sort the rows by chainage"), {"sort": True}),
    )
    before, after = profile.chainage[row - 1 : row + 1]
    line = int(profile.lines[row])
    place = Message("line {number}", number=line) if line else Message("point {number}", number=row + 1)
    if backward:
        cause = Message("chainage rises, in a file listed backward, from {before} m to {after} m")
    else:
        cause = Message("chainage steps back from {before} m to {after} m")
    remedy = Message("Correct {place}, or add --sort to put the points in order of chainage.", place=place)
    if after % 1 and before <= after * 1000 < 3 * before:
        remedy = Message(
            "If {typed} means {meant}, write the chainages with no thousands mark.",
            typed=f"{after:.3f}",
            meant=round(after * 1000),
        )
    return InputError(
        cause.filled(before=Measure(before, digits=10), after=Measure(after, digits=10)),
        remedy,
        profile.where(row),
    )


def _rearranged(profile: Profile, order: Ints) -> Profile:
    new_row = np.empty(len(order), dtype=np.int64)
    new_row[order] = np.arange(len(order))

    def moved(cells: Mapping[int, str]) -> dict[int, str]:
        return dict(sorted(zip(new_row[list(cells)].tolist(), cells.values(), strict=True)))

    return replace(
        profile,
        chainage=profile.chainage[order],
        elevation=profile.elevation[order],
        lines=profile.lines[order],
        ids=None if profile.ids is None else [profile.ids[row] for row in order.tolist()],
        components=moved(profile.components),
        states=moved(profile.states),
        numbers={name: values[order] for name, values in profile.numbers.items()},
        words={name: moved(cells) for name, cells in profile.words.items()},
        ground=None if profile.ground is None else profile.ground[order],
        doubts=tuple(replace(doubt, row=int(new_row[doubt.row])) for doubt in profile.doubts),
    )


def _along_pipe(profile: Profile, wanted: Wanted) -> set[str]:
    return {*profile.numbers, *profile.words} & (wanted.along_pipe | _PIPE_SIZES)


def _coded(profile: Profile, name: str) -> tuple[Floats, list[str]]:
    """A parameter as numbers. Those of a text parameter are places in the list of its texts."""
    if name in profile.numbers:
        return profile.numbers[name], []
    cells = profile.words[name]
    codes = np.full(len(profile.chainage), np.nan)
    codes[list(cells)] = np.arange(len(cells))
    return codes, list(cells.values())


def _turned(profile: Profile, onward: set[str], wanted: Wanted) -> Profile:
    """The rows from last to first. A value in `onward` moves to the other end of its stretch."""
    turned = _rearranged(profile, np.arange(len(profile.chainage))[::-1])
    numbers, words = dict(turned.numbers), dict(turned.words)
    for name in sorted(onward):
        values, texts = _coded(profile, name)
        if np.isnan(values).all():
            continue
        filled = fill_forward(values)
        first = int(np.argmax(~np.isnan(values)))
        if first:
            setting = {"diameter": wanted.diameter, "cover": wanted.cover, **wanted.sizes}.get(name)
            if setting is None and profile.chainage[first] != profile.chainage[0]:
                raise InputError(
                    Message(
                        "{name} is blank before this row, and once the line is reversed a blank would carry it on",
                        name=name,
                    ),
                    Message("Give {name} on the first row too.", name=name),
                    profile.where(first),
                )
            filled[:first] = values[first] if setting is None else setting
        stretches = filled[-2::-1]
        result = np.append(stretches, np.nan)
        result[1:-1][stretches[1:] == stretches[:-1]] = np.nan
        if name in numbers:
            numbers[name] = result
        else:
            words[name] = {row: texts[int(result[row])] for row in np.flatnonzero(~np.isnan(result)).tolist()}
    return replace(turned, numbers=numbers, words=words)
