"""Why there is no valve at a chainage: what each placement rule made of that site."""

from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, Floats, InputError, Location
from avrules.design import ISOLATION, Frame, Outcome, Result, Scheduled, pieces_of_rule
from avrules.explain.valves import Explainer, Reason, reason_of, spacing_fact
from avrules.explain.wording import Row
from avrules.i18n import Measure, Message, Station
from avrules.profile import SAME_PLACE, TIE, Shape, Sites, part_of
from avrules.ruleset import Rule

SNAP = 0.5  # m: a chainage that was typed rounded means the point or valve this near
_M = UNITS["m"]


@dataclass(frozen=True)
class Verdict:
    """What one placement rule made of the site."""

    outcome: str  # placed, served, forbidden, absorbed, outside, replaced, elsewhere, not_met or unknown
    reason: Reason


@dataclass(frozen=True)
class SiteExplanation:
    chainage: float
    elevation: float
    here: tuple[int, ...]  # the positions in `all_valves` of the valves at the site
    neighbours: tuple[Scheduled, ...]
    geometry: tuple[str, ...]
    verdicts: tuple[Verdict, ...]


def explain_site(explainer: Explainer, chainage: float) -> SiteExplanation:
    result, style, line = explainer.result, explainer.style, explainer.result.shape.line
    if not line.chainage[0] - SNAP <= chainage <= line.chainage[-1] + SNAP:
        start, end = (style.show(Measure(float(line.chainage[at]), _M)) for at in (0, -1))
        raise InputError(
            Message("this chainage is not on the profile"),
            Message("Give one from {start} to {end}.", start=start, end=end),
            Location("--at"),
        )
    chainage = _snapped(result, chainage)
    site = line.at_chainage(np.array([chainage]))
    valve_chainages = result.model.placement.valves.sites.chainage
    first, stop = np.searchsorted(valve_chainages, [chainage - SAME_PLACE, chainage + SAME_PLACE]).tolist()
    of_line = enumerate(result.line_valves, len(result.valves))
    line_valves = [at for at, valve in of_line if abs(valve.chainage - chainage) <= SAME_PLACE]
    return SiteExplanation(
        chainage=chainage,
        elevation=float(site.elevation[0]),
        here=(*range(first, stop), *line_valves),
        neighbours=(*result.valves[max(first - 1, 0) : first], *result.valves[stop : stop + 1]),
        geometry=tuple(map(style.show, _geometry(result.shape, site))),
        verdicts=tuple(
            _verdict(explainer, index, rule, chainage) for index, rule in enumerate(result.ruleset.placement)
        ),
    )


def _snapped(result: Result, chainage: float) -> float:
    """That of a valve within SNAP, or else of a vertex, or else of a point. One typed exactly at a point stays."""
    model, points = result.model, result.shape.line.chainage
    to_point = np.abs(points - chainage).min()
    for candidates in (model.placement.valves.sites.chainage, model.frame("vertex").sites.chainage, points):
        distances = np.abs(candidates - chainage)
        least = distances.min(initial=np.inf)
        is_at_other_point = to_point <= min(least - SAME_PLACE, SAME_PLACE)
        if least <= SNAP and not is_at_other_point:
            return float(candidates[distances.argmin()])
    return chainage


def _geometry(shape: Shape, site: Sites) -> list[Message]:
    """Why the site is no summit, valley or change of grade."""
    line, point, step = shape.line, int(site.point[0]), int(site.step[0])
    if point < 0:
        start, end = Station(float(line.chainage[step])), Station(float(line.chainage[step + 1]))
        return [Message("It lies on the straight between the surveyed points {start} and {end}.", start=start, end=end)]
    if point in shape.points_with("reservoir"):
        return [Message("A reservoir is open to the air, so it is no summit or valley.")]
    if point in shape.turns or point in shape.ends:
        return []
    reasons = (
        _why_no_turn(line.elevation, point, shape.tolerance, Message("high point")),
        _why_no_turn(-line.elevation, point, shape.tolerance, Message("low point")),
        None if point in shape.grades else _why_no_change_of_grade(shape, point),
    )
    return [reason for reason in reasons if reason]


def _why_no_turn(levels: Floats, point: int, tolerance: float, name: Message) -> Message | None:
    """Why a local peak of `levels` does not count; None if the point is no such peak."""
    beside = levels[point - 1], levels[point + 1]
    if levels[point] < max(beside) or levels[point] <= min(beside):
        return None
    relief = min(_dip(levels[point::-1]), _dip(levels[point:]))
    values = {"point": name, "relief": Measure(round(relief, 6), _M), "tolerance": Measure(tolerance, _M)}
    if relief <= tolerance + TIE:
        return Message(
            "It is a local {point}, but its relief of {relief} does not exceed the tolerance of {tolerance}.", **values
        )
    return Message(
        "It is a {point} that ties with another, within the tolerance of {tolerance}. The last of them gets the valve.",
        **values,
    )


def _dip(levels: Floats) -> float:
    """How far the levels fall below the first, before one of them rises above it."""
    higher = np.flatnonzero(levels > levels[0] + TIE)
    until_higher = levels[: higher[0]] if len(higher) else levels
    return float(levels[0] - until_higher.min())


def _why_no_change_of_grade(shape: Shape, point: int) -> Message:
    line, grade = shape.line, int(part_of(shape.grades, np.array([point]))[0])
    start, end = shape.grades[grade : grade + 2]
    rise_of_grade = shape.grade_slopes[grade] * (line.chainage[point] - line.chainage[start])
    off_grade = line.elevation[point] - line.elevation[start] - rise_of_grade
    return Message(
        "It is no change of grade: it lies {off} off the grade from {start} to {end}, within the "
        "grade_tolerance of {tolerance}.",
        off=Measure(round(abs(float(off_grade)), 3), _M),
        start=Station(float(line.chainage[start])),
        end=Station(float(line.chainage[end])),
        tolerance=Measure(shape.grade_tolerance, _M),
    )


def _rows_at(result: Result, rule: Rule, chainage: float) -> tuple[Frame, list[int]]:
    """The pieces of the rule's entity that are at a chainage. For a vertex rule, any site is tried as a vertex."""
    model = result.model.placed_by(rule)[0]
    pieces, site = pieces_of_rule(rule, model), model.shape.line.at_chainage(np.array([chainage]))
    if rule.position or rule.every is not None:
        return pieces.frame, [int(part_of(pieces.start, site.step)[0])]
    rows = np.flatnonzero(np.abs(pieces.frame.sites.chainage - chainage) <= SAME_PLACE).tolist()
    if not rows and rule.entity == "vertex":
        return model.as_vertices(site), [0]
    return pieces.frame, rows


def _verdict(explainer: Explainer, index: int, rule: Rule, chainage: float) -> Verdict:
    wording, style = explainer.wording, explainer.style
    model, placement = explainer.result.model.placed_by(rule)
    requests, pieces = placement.requests, pieces_of_rule(rule, model)

    def verdict(outcome: str, row: Row | None, *more: Message) -> Verdict:
        facts = wording.facts(rule.when, row) if row else []
        return Verdict(outcome, reason_of(wording, rule, [*facts, *map(style.show, more)]))

    of_rule = np.flatnonzero(requests.rule == index)
    asked = of_rule[np.abs(requests.sites.chainage[of_rule] - chainage) <= SAME_PLACE]
    if len(asked):
        request = int(asked[requests.outcome[asked].argmin()])  # of several, the one that came nearest to a valve
        outcome = Outcome(requests.outcome[request])
        asking_row = Row(pieces.frame, int(requests.row[request]))
        return verdict(outcome.name.lower(), asking_row, _what_became_of(explainer.result, rule, request, outcome))
    frame, rows = _rows_at(explainer.result, rule, chainage)
    if not rows:
        return verdict("not_met", None, Message("there is no {entity} here", entity=rule.entity))
    row = max((Row(frame, at) for at in rows), key=lambda each: wording.value(rule.when, each) == 1)
    holds = wording.value(rule.when, row)
    if holds != 1:
        return verdict("not_met" if holds == 0 else "unknown", row)
    if rule.entity == "vertex":
        return verdict("absorbed", row, Message("but this point is no vertex"))

    # The rule holds here, but puts its valves at other sites of the same stretch.
    elsewhere, more = requests.sites.chainage[of_rule], []
    if rule.every is None:
        elsewhere = elsewhere[pieces.row[requests.row[of_rule]] == pieces.row[row.at]]
    else:
        gaps = placement.gaps[index]
        gap = max(int(np.searchsorted(gaps.start.chainage, chainage, "right")) - 1, 0)
        start, end = float(gaps.start.chainage[gap]), float(gaps.end.chainage[gap])
        more.append(spacing_fact(rule, start, end, float(gaps.size[gap]), float(gaps.every[gap])))
        elsewhere = elsewhere[(start < elsewhere) & (elsewhere < end)]
    if len(elsewhere):
        near = np.sort(elsewhere[np.argsort(np.abs(elsewhere - chainage))[:2]]).tolist()
        more.append(Message("its nearest spots are {stations}", stations=[Station(each) for each in near]))
    return verdict("elsewhere" if len(elsewhere) else "not_met", row, *more)


def _what_became_of(result: Result, rule: Rule, at: int, outcome: Outcome) -> Message:
    """The end of the sentence about one request."""
    placement = result.model.placed_by(rule)[1]
    requests, valves = placement.requests, result.line_valves if rule.kind == ISOLATION else result.valves
    if outcome in (Outcome.PLACED, Outcome.SERVED):
        valve = valves[placement.valve_of_request[at]]
        return Message("served by {id} at {station}", id=valve.id, station=Station(valve.chainage))
    if outcome == Outcome.FORBIDDEN:
        return Message("but the profile forbids a valve here")
    if outcome == Outcome.REPLACED:
        return Message("but simulation shows that the line holds without a valve here")
    if outcome == Outcome.OUTSIDE:
        return Message("but the line has no pipe on that side")
    neighbour = float(requests.neighbour[at])
    near = np.flatnonzero(np.abs(placement.valves.sites.chainage - neighbour) <= SAME_PLACE).tolist()
    ids = [valves[each].id for each in near if (valves[each].kind == "drain") == (rule.kind == "drain")]
    if rule.apart is None:
        return Message("but {id} at {station} serves this dead end", id=ids, station=Station(neighbour))
    values = {
        "id": ids,
        "station": Station(neighbour),
        "distance": Measure(abs(neighbour - float(requests.sites.chainage[at])), _M),
        "apart": Measure(float(requests.distance[at]), _M),
    }
    if rule.kind == ISOLATION:
        return Message("but {id} at {station} is {distance} away, within the separation of {apart}", **values)
    return Message(
        "but {id} at {station} is {distance} away on the same slope, within the separation of {apart}", **values
    )
