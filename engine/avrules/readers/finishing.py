"""What every format goes through: order, the pipe's axis, and the checks that a Profile promises."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.core import Floats, InputError, Ints, Location, fill_forward
from avrules.i18n import Message
from avrules.profile import Doubt, Profile, without_repeats
from avrules.readers.doubts.levels import doubt_levels
from avrules.readers.doubts.route import doubt_pipe_lengths, doubt_route
from avrules.readers.limits import MAX_LENGTH, check_points
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.ordering import put_in_order, reverse


def check_count(count: int, name: str) -> None:
    if count < 2:
        raise InputError(
            Message("a profile needs at least two points, and this has one")
            if count
            else Message("a profile needs at least two points, and this has none"),
            Message("Give a chainage and a level for each point."),
            Location(name),
        )
    check_points(count, name)


def finish(
    profile: Profile,
    options: ReadOptions,
    wanted: Wanted,
    levels_of: str = "axis",
    plan: tuple[Floats, Floats] | None = None,
    pipes: Sequence[str] | None = None,
) -> Profile:
    """The profile of rows in the file's order, with levels of the axis, invert, crown or ground.

    `plan` is each row's easting and northing, if the chainage was measured from them. `pipes` names the pipe that
    ends at each row, if the chainage adds up the pipes' own lengths.
    """
    check_count(len(profile.chainage), profile.name)
    for cause, values in (
        (Message("the chainage of point {number} is too large to be real"), profile.chainage),
        (Message("the level of point {number} is too large to be real"), profile.elevation),
    ):
        for row in np.flatnonzero(~(np.abs(values) < MAX_LENGTH))[:1].tolist():
            raise InputError(
                cause.filled(number=row + 1), Message("Check the number and its unit."), profile.where(row)
            )
    if np.ptp(profile.chainage) < 1e-6:
        raise InputError(
            Message("every point has the same chainage, so the line has no length"),
            Message("Check that the chainage grows along the line."),
            Location(profile.name),
        )
    if plan is not None:
        profile = _doubted(profile, doubt_route(*plan))
    if pipes is not None:
        profile = _doubted(profile, doubt_pipe_lengths(profile, pipes))
    profile = put_in_order(profile, options.sort, wanted)
    if levels_of != "axis":
        profile = _to_axis(profile, levels_of, wanted)
    kept = {name: values for name, values in profile.numbers.items() if name in (*wanted.units, "dn", "count")}
    profile = replace(profile, numbers=kept)
    if options.reverse:
        profile = reverse(profile, wanted)
    return without_repeats(_doubted(profile, doubt_levels(profile, takes_units=pipes is None)))


def _doubted(profile: Profile, doubts: Sequence[Doubt]) -> Profile:
    return replace(profile, doubts=(*profile.doubts, *doubts))


def _along(profile: Profile, name: str, setting: float | None) -> Floats | None:
    """A size at every row: its column carried forward, and the setting before the column starts."""
    column = profile.numbers.get(name)
    if column is None or np.isnan(column).all():
        return None if setting is None else np.full(len(profile.chainage), setting)
    filled = fill_forward(column)
    if setting is None and np.isnan(filled[0]):
        remedy = (
            Message("Give it on this row.")
            if name.endswith("_depth")
            else Message("Give it on this row, or with --set {name}=VALUE.", name=name)
        )
        raise InputError(
            Message("{name} is missing, and the level of the axis depends on it", name=name), remedy, profile.where(0)
        )
    return filled if setting is None else np.where(np.isnan(filled), setting, filled)


def _bore(profile: Profile, wanted: Wanted) -> Floats | None:
    """The inside diameter at every row: as given, or from the outside diameter and the wall or SDR given last."""
    if "outside_diameter" not in (*profile.numbers, *wanted.sizes):
        return _along(profile, "diameter", wanted.diameter)
    size = len(profile.chainage)

    def carried(name: str, setting: float | None) -> tuple[Floats, Ints]:
        """The value at each row, and the row that gave it: -1 for the setting, and -2 for nothing."""
        column = profile.numbers.get(name, np.full(size, np.nan))
        since = np.maximum.accumulate(np.where(np.isnan(column), -1, np.arange(size)))
        values = np.where(since >= 0, column[since], np.nan if setting is None else setting)
        return values, np.where(np.isnan(values), -2, since)

    diameter, diameter_since = carried("diameter", wanted.diameter)
    outside, outside_since = carried("outside_diameter", wanted.sizes.get("outside_diameter"))
    wall, wall_since = carried("thickness", wanted.sizes.get("thickness"))
    ratio, ratio_since = carried("sdr", wanted.sizes.get("sdr"))
    derived = outside - 2 * np.where(ratio_since > wall_since, outside / ratio, wall)
    is_other_pipe = (diameter_since >= 0) & (outside_since > diameter_since) & ~np.isnan(derived)
    bore = np.where(np.isnan(diameter) | is_other_pipe, derived, diameter)
    for row in np.flatnonzero(bore <= 0)[:1].tolist():
        remedy = Message("Check the outside diameter, the wall and their units.")
        raise InputError(Message("the wall leaves the pipe no bore"), remedy, profile.where(row))
    return _along(replace(profile, numbers={"diameter": bore}), "diameter", None)


def _to_axis(profile: Profile, levels_of: str, wanted: Wanted) -> Profile:
    levels, notes = profile.elevation, []
    if levels_of == "ground":
        if (
            not {"cover", "invert_depth"} & set(profile.numbers)
            and (depth := _along(profile, "axis_depth", None)) is not None
        ):
            note = Message("The axis is the ground less the depth.")
            return _with_axis(profile, levels - depth, [note])
        depth = None if "cover" in profile.numbers else _along(profile, "invert_depth", None)
        if depth is not None:
            levels, levels_of = levels - depth, "invert"
            notes.append(Message("The invert is the ground less the depth."))
        elif (cover := _along(profile, "cover", wanted.cover)) is not None:
            levels, levels_of = levels - cover, "crown"
            notes.append(Message("The crown is the ground less the cover."))
        else:
            note = Message("The levels are the ground's, and stand for the pipe's. Set cover to lower them to it.")
            return replace(profile, notes=(*profile.notes, note))
    diameter = _bore(profile, wanted)
    if diameter is None and levels_of == "invert":
        notes.append(Message("With no diameter, the invert stands for the axis."))
    elif diameter is None:
        notes.append(Message("With no diameter, the crown stands for the axis."))
    elif levels_of == "invert":
        levels = levels + diameter / 2
        notes.append(Message("The axis is half a diameter above the invert."))
    else:
        levels = levels - diameter / 2
        notes.append(Message("The axis is half a diameter below the crown."))
    return _with_axis(profile, levels, notes)


def _with_axis(profile: Profile, levels: Floats, notes: Sequence[Message]) -> Profile:
    if not (np.abs(levels) < MAX_LENGTH).all():
        cause = Message("the diameter or the cover is too large to be real")
        raise InputError(
            cause, Message("Check the number and its unit."), profile.where(int(np.argmax(np.abs(levels))))
        )
    return replace(profile, elevation=np.round(levels, 9), notes=(*profile.notes, *notes))
