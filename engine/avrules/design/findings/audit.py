"""Findings about the valves that the designer listed, forbade or left out."""

from collections.abc import Iterator

import numpy as np

from avrules.core import UNITS
from avrules.design.findings.finding import Finding, Ids
from avrules.design.placement.entities import stated
from avrules.design.placement.kinds import DRAIN, KINDS, kind_name, simplest
from avrules.design.placement.listed import nearest_listed
from avrules.design.placement.requests import Outcome
from avrules.design.sizing.model import Model
from avrules.i18n import Measure, Message, Station
from avrules.profile import NUDGE
from avrules.ruleset import contract


def credited_rules(model: Model) -> list[tuple[str, ...]]:
    """For each valve along the line, the rules that it serves, in the ruleset's order."""
    placement, names = model.placement, [rule.name for rule in model.ruleset.placement]
    served = placement.valve_of_request >= 0
    pairs = np.unique(placement.valve_of_request[served] * len(names) + placement.requests.rule[served])
    credited: list[tuple[str, ...]] = [()] * len(placement.duties)
    for valve, rule in zip(*(each.tolist() for each in np.divmod(pairs, max(len(names), 1))), strict=True):
        credited[valve] += (names[rule],)
    return credited


def audit_findings(model: Model, ids: Ids, credited: list[tuple[str, ...]]) -> Iterator[Finding]:
    yield from _forbidden(model)
    yield from _wrong_kind(model, ids, credited)
    yield from _shut_off(model, ids)
    yield from _below_stated_size(model, ids)
    if model.as_built:
        yield from _missing(model, ids, credited)
        sites = model.placement.sites
        for valve in np.flatnonzero(sites.row >= 0).tolist():
            if not credited[valve]:
                message = Message("No rule asks for this valve.")
                yield Finding("not-required", "note", float(sites.chainage[valve]), message, ids.along_line[valve])


def shortfall(model: Model) -> str:
    """The severity of a listed valve that will not do."""
    return "error" if model.as_built else "warning"


def _forbidden(model: Model) -> Iterator[Finding]:
    requests = model.placement.requests
    for row in np.flatnonzero(requests.outcome == Outcome.FORBIDDEN).tolist():
        rule = model.ruleset.placement[requests.rule[row]]
        message = Message(
            "{rule} asks for a valve here ({kind}), but the profile forbids one.",
            rule=rule.name,
            kind=kind_name(rule.kind),
        )
        yield Finding(
            "forbidden-valve", "warning", float(requests.sites.chainage[row]), message, None, rule, (rule.name,)
        )


def _wrong_kind(model: Model, ids: Ids, credited: list[tuple[str, ...]]) -> Iterator[Finding]:
    """The valves at one spot are judged together, under the first of them."""
    placement, requests = model.placement, model.placement.requests
    spots = placement.sites.key * 2 + (placement.duties == DRAIN) * NUDGE
    first = np.searchsorted(spots, spots)
    rows = np.flatnonzero(requests.outcome == Outcome.SERVED)
    wanted, have = np.zeros((2, len(first)), np.int64)
    np.bitwise_or.at(have, first, placement.duties)
    is_spacing = ~np.isnan(requests.gap[rows])
    served = first[placement.valve_of_request[rows]]
    np.bitwise_or.at(wanted, served, np.where(is_spacing & (have[served] > 0), 0, requests.duties[rows]))
    for valve in np.flatnonzero(wanted & ~have).tolist():
        message = Message(
            "The valve listed is of the wrong kind ({listed}). Needed by {rules}: {wanted}.",
            listed=kind_name(KINDS[int(simplest(have[valve]))]),
            rules=credited[valve],
            wanted=kind_name(KINDS[int(simplest(wanted[valve]))]),
        )
        severity = shortfall(model) if valve in served[~is_spacing] else "note"  # spacing asks for no kind
        chainage = float(placement.sites.chainage[valve])
        yield Finding("wrong-kind", severity, chainage, message, ids.along_line[valve], None, credited[valve])


def _shut_off(model: Model, ids: Ids) -> Iterator[Finding]:
    sites = model.frame("air_valve").sites
    closed = [row for row, state in model.shape.profile.states.items() if state == "closed"]
    for row in np.flatnonzero(np.isin(sites.row, closed)).tolist():
        message = Message("This air valve is listed as closed, so it does nothing. It is taken as if it were opened.")
        yield Finding("valve-closed", shortfall(model), float(sites.chainage[row]), message, ids.of("air_valve", row))


def _below_stated_size(model: Model, ids: Ids) -> Iterator[Finding]:
    """Listed valves against the sizes that the ruleset itself states."""
    for entity, size, number in (
        ("air_valve", contract.DN, contract.COUNT),
        ("drain", contract.DRAIN_DN, contract.DRAIN_COUNT),
    ):
        frame = model.frame(entity)
        dn = stated(model, frame.sites, "dn")
        if np.isnan(dn).all():
            continue
        count = np.nan_to_num(stated(model, frame.sites, "count"), nan=1)
        asked_dn, asked_count = frame.quantity(size), np.nan_to_num(frame.quantity(number), nan=1)
        short = dn**2 * count < asked_dn**2 * asked_count
        if entity == "air_valve":
            large = model.selection.is_large
            least_dn, least_count = frame.quantity(contract.MIN_DN), frame.quantity(contract.MIN_COUNT)
            short |= large & ((dn < least_dn) | (~np.isnan(dn) & (count < least_count)))
            short &= ~(model.selection.installed.load > 1)  # reported with its flows instead
            asked_dn = np.fmax(np.where(np.isnan(asked_dn), dn, asked_dn), least_dn)
            asked_count = np.fmax(asked_count, least_count)
        for row in np.flatnonzero(short).tolist():
            message = Message(
                "{listed} is too small: the ruleset asks for {asked}.",
                listed=size_name(dn[row], count[row]),
                asked=size_name(asked_dn[row], asked_count[row]),
            )
            yield Finding("too-small", shortfall(model), float(frame.sites.chainage[row]), message, ids.of(entity, row))


def size_name(dn: float, count: float = 1) -> str:
    return f"{count:g} x DN{dn:g}" if count > 1 else f"DN{dn:g}"


def _missing(model: Model, ids: Ids, credited: list[tuple[str, ...]]) -> Iterator[Finding]:
    placement, sites = model.placement, model.placement.sites
    for drains in (False, True):
        group = placement.group(drains)
        listed, missing = group[sites.row[group] >= 0], group[sites.row[group] < 0]
        near = nearest_listed(
            model.shape, sites.take(listed), sites.take(missing), model.inputs.single(contract.MATCH_DISTANCE)
        )[1]
        on_summit = np.isin(sites.point[missing], model.shape.summits) & (not drains)
        for valve, other, is_summit in zip(missing.tolist(), near.tolist(), on_summit.tolist(), strict=True):
            rule = "missing-valve"
            message = Message(
                "A valve is missing ({kind}). Needed by {rules}.",
                kind=kind_name(KINDS[placement.duties[valve]]),
                rules=credited[valve],
            )
            if other >= 0:
                other = listed[other]
                rule = "off-summit" if is_summit else rule
                message = Message(
                    "{missing} {id}, at {station}, does not serve: it is {height} off this level, or the pipe "
                    "between is.",
                    missing=message,
                    id=ids.along_line[other],
                    station=Station(float(sites.chainage[other])),
                    height=Measure(round(abs(float(sites.elevation[other] - sites.elevation[valve])), 3), UNITS["m"]),
                )
            yield Finding(
                rule, "error", float(sites.chainage[valve]), message, ids.along_line[valve], None, credited[valve]
            )
