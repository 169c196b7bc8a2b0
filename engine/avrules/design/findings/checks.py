"""Apply a ruleset's checks to the rows of their entities."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from avrules.core import LENGTH, Bools, Floats, Ints
from avrules.design.findings.finding import Finding, Place, with_places
from avrules.design.inputs.project import Waiver
from avrules.design.line.frame import Frame
from avrules.design.line.pieces import pieces_of_check
from avrules.i18n import Message, Station
from avrules.language import Ref
from avrules.profile import SAME_PLACE
from avrules.ruleset import Check, contract, shown

ValveOf = Callable[[str, int], str | None]  # the id of the valve that a row of an entity is, if it is one


def check_findings(
    checks: Sequence[Check], frame_of: Callable[[str], Frame], valve_of: ValveOf, waivers: Sequence[Waiver] = ()
) -> Iterator[Finding]:
    """A place that a waiver names stays out of its group, so that the waiver takes that place alone."""
    for check in checks:
        failures = _Failures(check, frame_of(check.entity), valve_of)
        if not len(failures.rows):
            continue
        if not check.group:
            yield from map(failures.finding, range(len(failures.rows)))
            continue
        waived = failures.named_by(waivers)
        yield from map(failures.finding, np.flatnonzero(waived).tolist())
        for is_note in (False, True):
            members = np.flatnonzero(~waived & (failures.is_note == is_note))
            yield from map(failures.grouped_finding, failures.groups_of(members))


class _Failures:
    """The rows that fail one check. Its methods take positions in `rows`."""

    def __init__(self, check: Check, whole: Frame, valve_of: ValveOf):
        self.check, self.whole, self.valve_of = check, whole, valve_of
        self.frame, row_of_piece, _ = pieces_of_check(check, whole)
        applies = self.frame.evaluated(check.when) == 1
        failing = np.flatnonzero(applies)
        if len(failing):  # a check that applies nowhere reads none of its inputs
            failing = failing[self.frame.evaluated(check.require)[failing] == 0]
        is_note = self.frame.evaluated(check.note_when)[failing] == 1 if len(failing) else np.zeros(0, bool)
        gravest_first = np.argsort(is_note, kind="stable")
        self.rows, first = np.unique(row_of_piece[failing[gravest_first]], return_index=True)
        self.pieces = failing[gravest_first[first]]  # of each row, the first of the pieces that fail most gravely
        self.is_note = is_note[gravest_first[first]]
        if len(self.rows):
            self.chainage = self._chainages()

    def _chainages(self) -> Floats:
        own = self.frame.sites.chainage[self.pieces]
        if not self.check.at:
            return own
        stated = self.frame.evaluated(self.check.at)[self.pieces]
        return np.where(np.isnan(stated), own, stated)

    def finding(self, at: int) -> Finding:
        check, piece = self.check, self.pieces[at]
        values = {name: _shown(float(self.frame.evaluated(ref)[piece]), ref) for name, ref in check.shown.items()}
        is_about_whole_line = check.entity in ("line", "simulation") and not check.at
        return Finding(
            rule=check.name,
            severity="note" if self.is_note[at] else check.severity,
            chainage=None if is_about_whole_line else float(self.chainage[at]),
            message=Message(check.message, **values),
            valve=self.valve_of(check.entity, int(self.rows[at])),
            entry=check,
        )

    def named_by(self, waivers: Sequence[Waiver]) -> Bools:
        named = np.zeros(len(self.rows), bool)
        for waiver in waivers:
            if waiver.rule == self.check.name and waiver.chainage is not None:
                away = np.abs(self.chainage - waiver.chainage)
                reach = self.frame.world.inputs.single(contract.MATCH_DISTANCE)
                named |= away <= min(reach, away.min() + SAME_PLACE)
        return named

    def groups_of(self, members: Ints) -> list[Ints]:
        if not len(members):
            return []
        if self.check.group == "line":
            return [members]
        rows = self.rows[members]
        if self.check.group == "adjacent":
            begins_group = np.diff(rows) > 1
        else:
            begins_group = np.diff(self.whole.link("section").start[rows]) != 0
        return np.split(members, np.flatnonzero(begins_group) + 1)

    def grouped_finding(self, members: Ints) -> Finding:
        """One finding, with the values of the worst row and the places of all."""
        worst = 0
        if self.check.worst:
            badness = self.frame.evaluated(self.check.worst)[self.pieces[members]]
            worst = int(np.nan_to_num(badness, nan=-np.inf).argmax())
        finding = self.finding(int(members[worst]))
        return finding if len(members) == 1 else with_places(finding, self._places(members))

    def _places(self, members: Ints) -> list[Place]:
        """Stretches that touch are joined into one place."""
        rows, columns = self.rows[members], self.whole.columns
        if "end_chainage" not in columns or self.check.at:
            chainages = self.chainage[members].tolist()
            valves = [self.valve_of(self.check.entity, row) for row in rows.tolist()]
            return list(map(Place, chainages, chainages, valves))
        starts = self.whole.column("start_chainage" if "start_chainage" in columns else "chainage")[rows]
        ends = self.whole.column("end_chainage")[rows]
        apart = np.abs(starts[1:] - ends[:-1]) > SAME_PLACE
        return list(map(Place, starts[np.append(True, apart)].tolist(), ends[np.append(apart, True)].tolist()))


def _shown(value: float, ref: Ref) -> object:
    """A value in a message: a chainage as a station, and the engine's own words in the reader's language."""
    if ref.symbol.name.endswith("chainage") and ref.symbol.type.dimension == LENGTH and not math.isnan(value):
        return Station(value)
    found = shown(value, ref.symbol.type, 4)
    return Message(found) if isinstance(found, str) and ref.symbol.kind == "column" else found
