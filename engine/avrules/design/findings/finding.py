"""What a finding is; how findings are ordered and joined; and the waivers that accept some."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from avrules.core import UNITS, did_you_mean, nearest, without_folder
from avrules.design.inputs.project import Waiver
from avrules.design.placement.kinds import ISOLATION
from avrules.design.sizing.model import Model
from avrules.i18n import Clauses, Measure, Message, Station
from avrules.profile import SAME_PLACE
from avrules.ruleset import Entry, Ruleset

SEVERITIES = ("error", "warning", "note")
_MOST_NAMED = 12  # places in one message


class Place(NamedTuple):
    """A stretch between two chainages; or, where they are equal, a point."""

    start: float
    end: float
    valve: str | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: str
    chainage: float | None  # None where it is about the whole line
    message: Message
    valve: str | None = None
    entry: Entry | None = None  # the check or quantity that gave it
    about: tuple[str, ...] = ()  # the placement rules that it concerns
    waiver: Waiver | None = None
    cause: str = ""  # findings of one rule that share a cause are reported as one
    places: tuple[Place, ...] = ()  # where it stands for several: all of them
    is_doubt: bool = False  # it says that the input may have been misread


def along_the_line(finding: Finding) -> tuple[bool, bool, float, int]:
    """The order of findings: doubts first, then those about the whole line; and at one place the gravest first."""
    gravity = SEVERITIES.index(finding.severity)
    return not finding.is_doubt, finding.chainage is not None, finding.chainage or 0, gravity


def regraded(findings: Iterable[Finding], ruleset: Ruleset) -> list[Finding]:
    """The findings, each with the severity that the ruleset gives to it in place of the engine's."""
    found = []
    for finding in findings:
        regrade = ruleset.regraded.get(finding.rule)
        found.append(replace(finding, severity=regrade.severity, entry=regrade) if regrade else finding)
    return found


@dataclass(frozen=True, eq=False)
class Ids:
    """Valves are numbered along the line: AV-01, AV-02, ..., DR-01, ... and IV-01, ..."""

    model: Model

    @cached_property
    def by_entity(self) -> dict[str, list[str]]:
        model, found = self.model, {}
        for entity, prefix, size in (
            ("air_valve", "AV", model.frame("air_valve").size),
            ("drain", "DR", model.frame("drain").size),
            (ISOLATION, "IV", len(model.line_valves.rows) if model.line_valves else 0),
        ):
            width = max(2, len(str(size)))
            found[entity] = [f"{prefix}-{str(number).zfill(width)}" for number in range(1, size + 1)]
        return found

    @cached_property
    def along_line(self) -> list[str]:
        ids = [""] * len(self.model.placement.valves)
        for drains, entity in ((False, "air_valve"), (True, "drain")):
            for at, id_ in zip(self.model.placement.valves.group(drains).tolist(), self.by_entity[entity], strict=True):
                ids[at] = id_
        return ids

    def of(self, entity: str, row: int) -> str | None:
        return self.by_entity[entity][row] if entity in self.by_entity else None


def with_places(finding: Finding, places: Sequence[Place]) -> Finding:
    """The finding as it stands for all the places that have its cause."""
    listed = [_place_name(place) for place in places[:_MOST_NAMED]]
    if len(places) > _MOST_NAMED:
        listed.append(Message("and {count} more, which the JSON output lists", count=len(places) - _MOST_NAMED))
    length = sum(place.end - place.start for place in places)
    if len(places) == 1:
        extent = Message("It holds all the way from {places}.", places=listed)
    elif length:
        total = Measure(length, UNITS["m"], digits=3)
        extent = Message(
            "It holds on {count} stretches, {length} in all: {places}.",
            count=len(places),
            length=total,
            places=Clauses(listed),
        )
    else:
        extent = Message("It holds at {count} places: {places}.", count=len(places), places=Clauses(listed))
    message = Message("{finding} {extent}", finding=finding.message, extent=extent)
    return replace(finding, message=message, places=tuple(places))


def _place_name(place: Place) -> object:
    if place.end > place.start:
        return Message("{start} to {end}", start=Station(place.start), end=Station(place.end))
    return place.valve or Station(place.start)


def one_for_each_cause(findings: Sequence[Finding]) -> list[Finding]:
    """Join the findings that have the same rule, severity and `cause`. Waived ones stay as they are."""
    groups: dict[object, list[Finding]] = {}
    for at, each in enumerate(findings):
        is_joined = each.cause and not each.waiver
        groups.setdefault((each.rule, each.severity, each.cause) if is_joined else at, []).append(each)
    joined = []
    for group in groups.values():
        places = [Place(each.chainage or 0, each.chainage or 0, each.valve) for each in group]
        joined.append(with_places(group[0], places) if len(group) > 1 else group[0])
    return joined


def with_waivers(findings: list[Finding], waivers: Sequence[Waiver], reach: float) -> list[Finding]:
    """A waiver takes the findings of its rule at the nearest chainage within reach. One that takes none is stale."""
    findings = list(findings)
    for waiver in waivers:
        rows = [at for at, each in enumerate(findings) if waiver.rule == each.rule or waiver.rule in each.about]
        if waiver.chainage is not None:
            away = {at: abs(place - waiver.chainage) for at in rows if (place := findings[at].chainage) is not None}
            furthest = min(reach, min(away.values(), default=0) + SAME_PLACE)
            rows = [at for at, distance in away.items() if distance <= furthest]
        for at in rows:
            findings[at] = replace(findings[at], waiver=waiver)
        if not rows:
            close = nearest(waiver.rule, {each.rule for each in findings})
            message = Message(
                "The waiver of {rule} at {where} matches no finding. Remove it, or correct it. {hint}",
                rule=waiver.rule,
                where=without_folder(waiver.where),
                hint=did_you_mean(close) if close not in (None, waiver.rule) else "",
            )
            findings.append(Finding("stale-waiver", "warning", waiver.chainage, message))
    return findings
