"""Why there is no valve at a chainage: what each placement rule made of that spot."""

from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, InputError, Location
from avrules.design import Frame, Model, Outcome, Scheduled, vertex_frame
from avrules.explain.valves import Explainer, Reason, reason_of, spacing_fact
from avrules.explain.wording import Row
from avrules.i18n import Measure, Message, Station
from avrules.profile import SAME_PLACE, TIE, Sites, part_of
from avrules.ruleset import Rule

SNAP = 0.5  # m: a chainage that was typed rounded means the point or valve this near
_M = UNITS["m"]


@dataclass(frozen=True)
class Verdict:
    outcome: str  # placed, served, forbidden, absorbed, outside, elsewhere, not_met or unknown
    reason: Reason


@dataclass(frozen=True)
class SiteExplanation:
    chainage: float
    elevation: float
    here: tuple[int, ...]  # places in the schedule
    neighbours: tuple[Scheduled, ...]
    geometry: tuple[str, ...]
    verdicts: tuple[Verdict, ...]


def explain_site(explainer: Explainer, chainage: float) -> SiteExplanation:
    result, style = explainer.result, explainer.style
    model, line = result.model, result.model.shape.line
    if not line.chainage[0] - SNAP <= chainage <= line.chainage[-1] + SNAP:
        ends = " to ".join(style.show(Measure(float(line.chainage[end]), _M)) for end in (0, -1))
        raise InputError("this chainage is not on the profile", f"Give one from {ends}.", Location("--at"))
    for places in (model.placement.valves.sites.chainage, model.frame("vertex").sites.chainage, line.chainage):
        away = np.abs(places - chainage)
        if (
            len(away)
            and away.min() <= SNAP
            and np.abs(line.chainage - chainage).min() > min(away.min() - SAME_PLACE, SAME_PLACE)
        ):
            chainage = float(places[away.argmin()])
            break
    site = line.at_chainage(np.array([chainage]))
    at = np.searchsorted(model.placement.valves.sites.chainage, [chainage - SAME_PLACE, chainage + SAME_PLACE]).tolist()
    return SiteExplanation(
        chainage=chainage,
        elevation=float(site.elevation[0]),
        here=tuple(range(*at)),
        neighbours=(*result.valves[max(at[0] - 1, 0) : at[0]], *result.valves[at[1] : at[1] + 1]),
        geometry=tuple(map(style.show, _geometry(model, site))),
        verdicts=tuple(_verdict(explainer, index, rule, site) for index, rule in enumerate(result.ruleset.placement)),
    )


def _geometry(model: Model, site: Sites) -> list[Message]:
    """Which tolerance, if any, absorbed the point."""
    shape, line, point = model.shape, model.shape.line, int(site.point[0])
    if point < 0:
        ends = [Station(float(line.chainage[site.step[0] + each])) for each in (0, 1)]
        return [
            Message(
                "It lies on the straight between the surveyed points {start} and {end}.", start=ends[0], end=ends[1]
            )
        ]
    if point in shape.points_with("reservoir"):
        return [Message("A reservoir is open to the air, so it is no summit or valley.")]
    if point in shape.turns or point in shape.ends:
        return []
    found = []
    for sign, name in ((1, Message("high point")), (-1, Message("low point"))):
        levels = line.elevation * sign
        if levels[point] >= max(levels[point - 1], levels[point + 1]) and levels[point] > min(
            levels[point - 1], levels[point + 1]
        ):
            dips = []
            for side in (levels[point::-1], levels[point:]):
                higher = np.flatnonzero(side > side[0] + TIE)
                dips.append(side[0] - side[: higher[0] if len(higher) else None].min())
            values = {
                "point": name,
                "relief": Measure(round(float(min(dips)), 6), _M),
                "tolerance": Measure(shape.tolerance, _M),
            }
            if min(dips) <= shape.tolerance + TIE:
                found.append(
                    Message(
                        "It is a local {point}, but its relief of {relief} does not exceed the tolerance of "
                        "{tolerance}.",
                        **values,
                    )
                )
            else:
                found.append(
                    Message(
                        "It is a {point} that ties with another, within the tolerance of {tolerance}. The last "
                        "of them gets the valve.",
                        **values,
                    )
                )
    if point not in shape.grades:
        grade = int(part_of(shape.grades, site.step)[0])
        start, end = shape.grades[grade : grade + 2]
        off = (
            site.elevation[0]
            - line.elevation[start]
            - shape.grade_slopes[grade] * (site.chainage[0] - line.chainage[start])
        )
        found.append(
            Message(
                "It is no change of grade: it lies {off} off the grade from {start} to {end}, within the "
                "grade_tolerance of {tolerance}.",
                off=Measure(round(abs(float(off)), 3), _M),
                start=Station(float(line.chainage[start])),
                end=Station(float(line.chainage[end])),
                tolerance=Measure(shape.grade_tolerance, _M),
            )
        )
    return found


def _rows_at(model: Model, rule: Rule, site: Sites) -> tuple[Frame, list[int]]:
    frame = model.frame(rule.entity)
    if rule.entity in ("run", "grade", "segment"):
        return frame, [int(part_of(frame.sites.point, site.step)[0])]
    rows = np.flatnonzero(np.abs(frame.sites.chainage - site.chainage[0]) <= SAME_PLACE).tolist()
    return (vertex_frame(model, site), [0]) if not rows and rule.entity == "vertex" else (frame, rows)


def _verdict(explainer: Explainer, index: int, rule: Rule, site: Sites) -> Verdict:
    model, wording, style = explainer.result.model, explainer.wording, explainer.style
    requests, chainage = model.placement.requests, float(site.chainage[0])

    def verdict(outcome: str, row: Row | None, *more: Message) -> Verdict:
        facts = wording.facts(rule.when, row) if row else []
        return Verdict(outcome, reason_of(wording, rule, [*facts, *map(style.show, more)]))

    asked = np.flatnonzero((requests.rule == index) & (np.abs(requests.sites.chainage - chainage) <= SAME_PLACE))
    for at in asked[np.argsort(requests.outcome[asked])].tolist():
        outcome = Outcome(requests.outcome[at])
        return verdict(
            outcome.name.lower(),
            Row(model.frame(rule.entity), int(requests.row[at])),
            _fate(explainer, rule, at, outcome),
        )
    frame, rows = _rows_at(model, rule, site)
    if not rows:
        return verdict("not_met", None, Message("there is no {entity} here", entity=rule.entity))
    row = max((Row(frame, at) for at in rows), key=lambda each: wording.value(rule.when, each) == 1)
    holds = wording.value(rule.when, row)
    if holds != 1:
        return verdict("not_met" if holds == 0 else "unknown", row)
    if rule.entity == "vertex":
        return verdict("absorbed", row, Message("but this point is no vertex"))
    own = requests.sites.chainage[(requests.rule == index) & ((requests.row == row.at) | rule.across)]
    more = []
    if rule.every is not None:
        gaps = model.placement.gaps[index]
        gap = max(int(np.searchsorted(gaps.start, chainage, "right")) - 1, 0)
        more.append(
            spacing_fact(float(gaps.start[gap]), float(gaps.end[gap] - gaps.start[gap]), float(gaps.every[gap]))
        )
        own = own[(gaps.start[gap] < own) & (own < gaps.end[gap])]
    if len(own):
        near = np.sort(own[np.argsort(np.abs(own - chainage))[:2]]).tolist()
        more.append(Message("its nearest spots are {stations}", stations=[Station(each) for each in near]))
    return verdict("elsewhere" if len(own) else "not_met", row, *more)


def _fate(explainer: Explainer, rule: Rule, at: int, outcome: Outcome) -> Message:
    result = explainer.result
    placement, requests = result.model.placement, result.model.placement.requests
    if outcome in (Outcome.PLACED, Outcome.SERVED):
        valve = result.valves[placement.valve_of_request[at]]
        return Message("served by {id} at {station}", id=valve.id, station=Station(valve.chainage))
    if outcome == Outcome.FORBIDDEN:
        return Message("but the profile forbids a valve here")
    if outcome == Outcome.OUTSIDE:
        return Message("but the line has no pipe on that side")
    neighbour = float(requests.neighbour[at])
    near = np.flatnonzero(np.abs(placement.valves.sites.chainage - neighbour) <= SAME_PLACE).tolist()
    ids = [result.valves[each].id for each in near if (result.valves[each].kind == "drain") == (rule.kind == "drain")]
    if rule.apart is None:
        return Message("but {id} at {station} serves this dead end", id=ids, station=Station(neighbour))
    return Message(
        "but {id} at {station} is {distance} away on the same slope, within the separation of {apart}",
        id=ids,
        station=Station(neighbour),
        distance=Measure(abs(neighbour - float(requests.sites.chainage[at])), _M),
        apart=Measure(float(requests.distance[at]), _M),
    )
