"""Add, change, move, forbid and remove what stands on the line."""

from dataclasses import replace

import numpy as np

from avrules.core import ONE, UNITS, InputError, Location, dn_of_inches, located, parse_amount
from avrules.design import ISOLATION
from avrules.i18n import Message, NominalSize, Style
from avrules.profile import FORBIDDEN, VALVE_KINDS
from avrules.reports.screen import Data, component_names, site_data, valve_data
from avrules.ruleset import contract
from avrules.web.asked import Asked, out_of_step, refuse_thousands
from avrules.web.changes import Changed
from avrules.web.evaluation import Evaluation, evaluate
from avrules.web.form import field_data, typed_number, typed_value
from avrules.web.work import Work
from avrules.workflows import Edit, Item, own_cells

_SAME_SPOT = 0.011  # m: chainages are typed to the centimetre
_SIZED = (*VALVE_KINDS, ISOLATION)


def _edited(work: Work, now: Evaluation, *edits: Edit) -> tuple[Work, Evaluation]:
    """An edit that leaves the line with no design is refused."""
    work = replace(work, edits=(*work.edits, *edits))
    after = evaluate(work, replace(now.style, equations=()))
    after.design()
    return work, after


def _size(typed: str, style: Style) -> float | None:
    """The DN of `80`, `DN80` or `3 in`. In US units, a bare number is in inches."""
    if not typed:
        return None
    is_dn = typed.upper().startswith("DN")
    size, _unit = parse_amount(typed, UNITS["in" if style.units == "us" and not is_dn else "mm"])
    if size <= 0:
        raise InputError(Message("{subject} cannot be {found}", found=typed), Message("It must be above zero."))
    return float(dn_of_inches(np.array([round(size * 1000, 6)]))[0])


def _with_fields(item: Item, now: Evaluation, asked: Asked) -> Item:
    """The item with those of its fields that the request has."""
    ruleset, cells = now.design().ruleset, dict(item.cells)
    if "component" in asked:
        item = replace(item, component=asked.choice("component", component_names(ruleset, now.style)))
    if (chainage := asked.chainage("chainage", now.style)) is not None:
        item = replace(item, chainage=chainage, elevation=None)
    if "side" in asked:
        item = replace(item, side=asked.choice("side", ("", "upstream", "downstream")) or None)
    if "state" in asked:
        cells["state"] = asked.choice("state", ("", "open", "closed")) or None
    try:
        if "dn" in asked:
            cells["dn"] = _size(asked.text("dn"), now.style)
        if "count" in asked:
            cells["count"] = parse_amount(asked.text("count"), ONE)[0] if asked.text("count") else None
    except InputError as error:
        raise located(error, Location(""), Message("the size")) from None
    values, own = asked.part("values"), own_cells(item.component, ruleset)
    for name in (name for name in own if name in values and name in ruleset.parameters):
        typed = values.text(name)
        refuse_thousands(typed, now.style)
        cells[name] = typed_value(ruleset.parameters[name], typed, now.style)[1] if typed else None
    return replace(item, cells={name: cell for name, cell in cells.items() if name in own})


def _chosen(now: Evaluation, asked: Asked) -> Item:
    return now.items[asked.choice("key", now.items)]


def _is_proposed_at(item: Item, after: Evaluation) -> bool:
    """Whether the rules put a valve of this sort back where the item stood."""

    def sort(kind: str) -> str:
        return "air" if kind in VALVE_KINDS and kind != "drain" else kind

    return any(
        valve.status == "proposed"
        and sort(valve.kind) == sort(item.component)
        and abs(valve.chainage - item.chainage) < _SAME_SPOT
        for valve in after.design().all_valves
    )


def _is_likely_to_come_back(key: str, distance: float, now: Evaluation) -> bool:
    """Whether a rule other than a spacing placed the valve, which is moved too far to serve that rule."""
    result = now.design()
    rules = next((valve.rules for valve in result.all_valves if valve.id == key), ())
    reach = result.ruleset.parameters[contract.MATCH_DISTANCE.name].default or 0
    return distance > reach and any(rule.name in rules and rule.every is None for rule in result.ruleset.placement)


def _is_ban_in_force(item: Item, after: Evaluation) -> bool:
    findings = [each for each in (*after.design().findings, *after.design().waived) if each.rule == "forbidden-valve"]
    return any(abs((each.chainage or 0) - item.chainage) < _SAME_SPOT for each in findings)


def _ban(item: Item) -> Item:
    return Item(FORBIDDEN, item.chainage, item.elevation)


def _listing_line_valve(item: Item, now: Evaluation) -> list[Edit]:
    """A row has a side only of listed equipment, so an isolation valve that the rules propose there is listed too."""
    beside = [each for each in now.items.values() if abs(each.chainage - item.chainage) < _SAME_SPOT]
    return [Edit(new=each) for each in beside if each.component == ISOLATION and each.rank is None]


def add_item(work: Work, now: Evaluation, asked: Asked) -> Changed:
    if "component" not in asked or asked.chainage("chainage", now.style) is None:
        raise out_of_step()
    item = _with_fields(Item("", 0), now, asked)
    return Changed(_edited(work, now, Edit(new=item))[0], item=item)


def change_item(work: Work, now: Evaluation, asked: Asked) -> Changed:
    """A proposed valve that is changed becomes a listed one. One that is moved does not come back at its old place."""
    old = _chosen(now, asked)
    new = _with_fields(old, now, asked)
    edit, distance = Edit(None if old.rank is None else old, new), abs(new.chainage - old.chainage)
    if old.side and distance < _SAME_SPOT and not work.as_built:
        work = replace(work, edits=(*work.edits, *_listing_line_valve(old, now)))
    notice = Message("The rules still ask for a valve at the old place, so it is now forbidden there.")
    if _is_likely_to_come_back(asked.text("key"), distance, now):  # the likelier outcome first, which saves a design
        banned, after = _edited(work, now, edit, Edit(new=_ban(old)))
        if _is_ban_in_force(old, after):
            return Changed(banned, notice, new)
    moved, after = _edited(work, now, edit)
    if distance < _SAME_SPOT or not _is_proposed_at(old, after):
        return Changed(moved, item=new)
    return Changed(_edited(work, now, edit, Edit(new=_ban(old)))[0], notice, new)


def remove_item(work: Work, now: Evaluation, asked: Asked) -> Changed:
    """Only the mark that forbids it keeps away a valve that the rules propose."""
    old = _chosen(now, asked)
    if old.rank is None:
        return forbid_item(work, now, asked)
    work, after = _edited(work, now, Edit(old=old))
    if _is_proposed_at(old, after):
        return Changed(work, Message("The rules propose a valve here again. Forbid it to keep it away."), old)
    return Changed(work)


def forbid_item(work: Work, now: Evaluation, asked: Asked) -> Changed:
    old = _chosen(now, asked)
    ban = replace(_ban(old), side=old.side)
    work = _edited(work, now, Edit(None if old.rank is None else old, ban))[0]
    return Changed(work, Message("No valve is allowed at this point now. Remove the cross to allow one again."), ban)


def key_of(item: Item, now: Evaluation) -> str | None:
    """The key that an item has after an edit, since the valves are numbered anew."""
    here = {key: each for key, each in now.items.items() if abs(each.chainage - item.chainage) < _SAME_SPOT}

    def likeness(key: str) -> tuple[bool, ...]:
        return here[key].component == item.component, here[key].rank is not None, here[key].side == item.side

    return max(here, key=likeness, default=None)


def item_data(now: Evaluation, asked: Asked) -> Data:
    """An item's form, and its explanation if it is a valve."""
    key, item, result, style = asked.text("key"), _chosen(now, asked), now.design(), now.style
    dn, count = item.cells.get("dn"), item.cells.get("count")
    parameters = result.ruleset.parameters
    values = [
        field_data(parameters[name], style) | {"value": typed_number(item.cells.get(name), parameters[name], style)}
        for name in own_cells(item.component, result.ruleset)
        if name in parameters
    ]
    return {
        "key": key,
        "component": item.component,
        "station": style.station(item.chainage),
        "chainage": style.level(item.chainage),
        "exactChainage": item.chainage,
        "side": item.side or "",
        "isListed": item.rank is not None,
        "isSized": item.component in _SIZED,
        "dn": NominalSize(float(dn)).name(style.units) if dn else "",
        "count": f"{float(count):g}" if count else "",
        "state": item.cells.get("state") or "",
        "values": values,
        "explanation": None if key.startswith("row-") else valve_data(result, key, style),
    }


def spot_data(now: Evaluation, asked: Asked) -> Data:
    chainage = asked.chainage("chainage", now.style)
    if chainage is None:
        raise out_of_step()
    return site_data(now.design(), chainage, now.style)
