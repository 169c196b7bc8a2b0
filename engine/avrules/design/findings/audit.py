"""Findings about the valves that the designer listed, forbade or left out."""

from collections.abc import Iterator

import numpy as np

from avrules.core import UNITS, Ints
from avrules.design.findings.finding import Finding, Ids
from avrules.design.placement.kinds import DRAIN, ISOLATION, KINDS, kind_name, simplest
from avrules.design.placement.listed import match_listed
from avrules.design.placement.place import Placement
from avrules.design.placement.requests import Outcome
from avrules.design.sizing.model import Model
from avrules.i18n import Measure, Message, NominalSize, Station
from avrules.ruleset import QuantityName, contract

Credited = list[tuple[str, ...]]  # for each valve along the line, the rules that it serves


def credited_rules(model: Model, placement: Placement) -> Credited:
    """Each valve's rules are in the ruleset's order."""
    credited: Credited = [()] * len(placement.valves)
    for index, rule in enumerate(model.ruleset.placement):
        valves = np.unique(placement.valve_of_request[placement.requests.rule == index])
        for valve in valves[valves >= 0].tolist():
            credited[valve] += (rule.name,)
    return credited


def audit_findings(model: Model, ids: Ids, credited: Credited) -> Iterator[Finding]:
    yield from _departure(model)
    yield from _forbidden(model, model.placement)
    yield from _of_line_valves(model, ids)
    yield from _small_line_valves(model, ids)
    yield from _wrong_kind(model, ids, credited)
    yield from _shut_off(model, ids)
    yield from _below_stated_size(model, ids, "air_valve", contract.DN, contract.COUNT)
    yield from _below_stated_size(model, ids, "drain", contract.DRAIN_DN, contract.DRAIN_COUNT)
    if model.as_built:
        yield from _missing(model, ids, credited, drains=False)
        yield from _missing(model, ids, credited, drains=True)
        yield from _not_required(model, ids, credited)


def shortfall(model: Model) -> str:
    """The severity of a listed valve that will not do."""
    return "error" if model.as_built else "warning"


def _departure(model: Model) -> Iterator[Finding]:
    if count := len(model.placement.replaced):
        message = Message(
            "This design departs from {ruleset}: simulation stands in for {count} of the air valves that it asks for.",
            ruleset=model.ruleset.id,
            count=count,
        )
        yield Finding("departs-from-code", "warning", None, message)


def _forbidden(model: Model, placement: Placement) -> Iterator[Finding]:
    requests = placement.requests
    for row in np.flatnonzero(requests.outcome == Outcome.FORBIDDEN).tolist():
        rule = model.ruleset.placement[requests.rule[row]]
        message = Message(
            "{rule} asks for a valve here ({kind}), but the profile forbids one.",
            rule=rule.name,
            kind=kind_name(rule.kind),
        )
        chainage = float(requests.sites.chainage[row])
        yield Finding("forbidden-valve", "warning", chainage, message, entry=rule, about=(rule.name,))


def _is_missing(kind: str, rules: tuple[str, ...]) -> Message:
    return Message("A valve is missing ({kind}). Needed by {rules}.", kind=kind_name(kind), rules=rules)


def _of_line_valves(model: Model, ids: Ids) -> Iterator[Finding]:
    if not model.line_valves:
        return
    placement = model.line_valves.placement
    yield from _forbidden(model, placement)
    credited = credited_rules(model, placement)
    for at, status in enumerate(model.line_valves.statuses):
        if status == "missing":
            chainage, message = float(placement.valves.sites.chainage[at]), _is_missing(ISOLATION, credited[at])
            yield Finding("missing-valve", "error", chainage, message, ids.of(ISOLATION, at), about=credited[at])


def _too_small(listed: NominalSize, asked: NominalSize) -> Message:
    return Message("{listed} is too small: the ruleset asks for {asked}.", listed=listed, asked=asked)


def _small_line_valves(model: Model, ids: Ids) -> Iterator[Finding]:
    """Listed isolation valves that are smaller than `isolation_dn`."""
    if not model.line_valves:
        return
    line, placement, rows = model.shape.line, model.line_valves.placement, model.line_valves.rows
    dn = np.where(placement.is_listed, placement.valves.dn, np.nan)
    sites = line.at_points(line.point_of_row[rows], 0, rows)
    asked = model.as_vertices(sites).quantity(contract.ISOLATION_DN)
    for at in np.flatnonzero(dn < asked).tolist():
        message = _too_small(NominalSize(dn[at]), NominalSize(asked[at]))
        yield Finding("too-small", shortfall(model), float(sites.chainage[at]), message, ids.of(ISOLATION, at))


def _first_at_site(model: Model) -> Ints:
    """For each valve, the first valve of its sort, drain or air valve, at the same site."""
    valves = model.placement.valves
    starts_site = (np.diff(valves.sites.key, prepend=-np.inf) != 0) | np.diff(valves.duties == DRAIN, prepend=False)
    return np.maximum.accumulate(np.where(starts_site, np.arange(len(valves)), 0))


def _wrong_kind(model: Model, ids: Ids, credited: Credited) -> Iterator[Finding]:
    """The valves at one site are judged together, under the first of them."""
    valves, requests = model.placement.valves, model.placement.requests
    first = _first_at_site(model)
    present = np.zeros(len(valves), np.int64)
    np.bitwise_or.at(present, first, valves.duties)

    # A spacing rule is content with any valve that has some duty.
    served = np.flatnonzero(requests.outcome == Outcome.SERVED)
    server = first[model.placement.valve_of_request[served]]
    is_spacing = ~np.isnan(requests.gap[served])
    wanted = np.zeros(len(valves), np.int64)
    np.bitwise_or.at(wanted, server, np.where(is_spacing & (present[server] > 0), 0, requests.duties[served]))

    serves_more_than_spacing = set(server[~is_spacing].tolist())
    for valve in np.flatnonzero(wanted & ~present).tolist():
        message = Message(
            "The valve listed is of the wrong kind ({listed}). Needed by {rules}: {wanted}.",
            listed=kind_name(KINDS[int(simplest(present[valve]))]),
            rules=credited[valve],
            wanted=kind_name(KINDS[int(simplest(wanted[valve]))]),
        )
        severity = shortfall(model) if valve in serves_more_than_spacing else "note"
        chainage = float(valves.sites.chainage[valve])
        yield Finding("wrong-kind", severity, chainage, message, ids.along_line[valve], about=credited[valve])


def _shut_off(model: Model, ids: Ids) -> Iterator[Finding]:
    valves = model.placement.air_valves
    message = Message("This air valve is listed as closed, so it does nothing. It is taken as if it were opened.")
    for row in np.flatnonzero(valves.is_closed).tolist():
        chainage = float(valves.sites.chainage[row])
        yield Finding("valve-closed", shortfall(model), chainage, message, ids.of("air_valve", row))


def _below_stated_size(
    model: Model, ids: Ids, entity: str, dn_quantity: QuantityName, count_quantity: QuantityName
) -> Iterator[Finding]:
    """Listed valves that are smaller than the size that the ruleset itself states."""
    frame, valves = model.frame(entity), model.placement.of(entity)
    dn, count = valves.dn, np.nan_to_num(valves.count, nan=1)
    if np.isnan(dn).all():
        return
    asked_dn, asked_count = frame.quantity(dn_quantity), np.nan_to_num(frame.quantity(count_quantity), nan=1)
    is_too_small = dn**2 * count < asked_dn**2 * asked_count
    if entity == "air_valve":
        least_dn, least_count = frame.quantity(contract.MIN_DN), frame.quantity(contract.MIN_COUNT)
        is_below_least = (dn < least_dn) | (~np.isnan(dn) & (count < least_count))
        is_too_small |= model.selection.is_large & is_below_least
        is_too_small &= ~(model.selection.installed.load > 1)  # reported with its flows instead
        asked_dn = np.fmax(np.where(np.isnan(asked_dn), dn, asked_dn), least_dn)
        asked_count = np.fmax(asked_count, least_count)
    for row in np.flatnonzero(is_too_small).tolist():
        message = _too_small(NominalSize(dn[row], count[row]), NominalSize(asked_dn[row], asked_count[row]))
        yield Finding("too-small", shortfall(model), float(frame.sites.chainage[row]), message, ids.of(entity, row))


def _missing(model: Model, ids: Ids, credited: Credited, drains: bool) -> Iterator[Finding]:
    valves, is_listed = model.placement.valves, model.placement.is_listed
    sites, group = valves.sites, valves.group(drains)
    listed, missing = group[is_listed[group]], group[~is_listed[group]]
    reach = model.inputs.single(contract.MATCH_DISTANCE)
    nearest = match_listed(model.shape, sites.take(listed), sites.take(missing), reach).nearest
    on_summit = np.isin(sites.point[missing], model.shape.summits)
    for valve, near, is_summit in zip(missing.tolist(), nearest.tolist(), on_summit.tolist(), strict=True):
        message = _is_missing(KINDS[valves.duties[valve]], credited[valve])
        if near >= 0:
            other = listed[near]
            message = Message(
                "{missing} {id}, at {station}, does not serve: it is {height} off this level, or the pipe between is.",
                missing=message,
                id=ids.along_line[other],
                station=Station(float(sites.chainage[other])),
                height=Measure(round(abs(float(sites.elevation[other] - sites.elevation[valve])), 3), UNITS["m"]),
            )
        rule = "off-summit" if near >= 0 and is_summit and not drains else "missing-valve"
        chainage = float(sites.chainage[valve])
        yield Finding(rule, "error", chainage, message, ids.along_line[valve], about=credited[valve])


def _not_required(model: Model, ids: Ids, credited: Credited) -> Iterator[Finding]:
    chainage, message = model.placement.valves.sites.chainage, Message("No rule asks for this valve.")
    for valve in np.flatnonzero(model.placement.is_listed).tolist():
        if not credited[valve]:
            yield Finding("not-required", "note", float(chainage[valve]), message, ids.along_line[valve])
