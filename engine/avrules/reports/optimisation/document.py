"""An optimisation as JSON: the keys of `check` for the new design, and what the search adds to them."""

from typing import Any

from avrules.design import Scheduled
from avrules.i18n import Style
from avrules.proof import Cost, Optimisation, Removed, Resized, Shortfall, Stay
from avrules.reports.json.design import known, result_dict
from avrules.reports.optimisation import content
from avrules.reports.simulation.common.document import tidy
from avrules.reports.verification import verification_dict


def optimisation_dict(optimisation: Optimisation, style: Style) -> dict[str, Any]:
    terms = optimisation.terms
    return {
        "summary": content.summary_of(optimisation, style),
        "departs_from_code": bool(optimisation.removed),
        "interrupted": optimisation.is_interrupted,
        **result_dict(optimisation.result, style),
        "removed": list(map(_removed_dict, optimisation.removed)),
        "added": list(map(_valve_dict, optimisation.added)),
        "resized": list(map(_resized_dict, optimisation.resized)),
        "vessels": [
            known(chainage=each.chainage, gas_volume=each.gas_volume, vessel_volume=each.volume)
            for each in optimisation.vessels
        ],
        "kept": [_stay_dict(each, style) for each in optimisation.stays],
        "uncured": content.uncured_lines(optimisation, style),
        "cost": _cost_dict(optimisation, optimisation.cost),
        "code_cost": _cost_dict(optimisation, optimisation.code_cost),
        "margins": {"vacuum": terms.vacuum_margin, "pressure": terms.pressure_margin},
        "verification": verification_dict(optimisation.verification, style),
    }


def _valve_dict(valve: Scheduled) -> dict[str, Any]:
    names = ("id", "kind", "chainage", "elevation", "side", "dn", "count")
    return known(**{name: getattr(valve, name) for name in names}, rules=list(valve.rules))


def _removed_dict(removed: Removed) -> dict[str, Any]:
    """Its id is that of the code's design."""
    evidence = {"vacuum": removed.vacuum, "allowable_vacuum": removed.allowed}
    return {**_valve_dict(removed.valve), "between": list(removed.between), **tidy(evidence)}


def _resized_dict(resized: Resized) -> dict[str, Any]:
    before = resized.before
    was = known(id=before.id, kind=before.kind, dn=before.dn, count=before.count)
    return {**_valve_dict(resized.after), "was": was}


def _stay_dict(stay: Stay, style: Style) -> dict[str, Any]:
    return known(
        id=stay.valve.id,
        chainage=stay.valve.chainage,
        reason=style.show(stay.reason).strip(),
        without_it=stay.shortfall and _shortfall_dict(stay.shortfall),
    )


def _shortfall_dict(shortfall: Shortfall) -> dict[str, Any]:
    margin, trial = shortfall.margin, shortfall.run and shortfall.run.trial
    return known(
        scenario=shortfall.scenario and shortfall.scenario.name,
        burst=trial.at if trial and trial.operation == "burst" else None,
        rule=shortfall.finding and shortfall.finding.rule,
        chainage=tidy(shortfall.chainage),
        **(tidy({"limit": margin.limit, "reached": margin.reached, "allowed": margin.allowed}) if margin else {}),
    )


def _cost_dict(optimisation: Optimisation, cost: Cost) -> dict[str, Any]:
    tariff = optimisation.tariff
    price = {"price": cost.price, "currency": tariff.currency} if tariff.is_priced else {}
    return {"air_valves": cost.valves, "chambers": cost.chambers, "dn_sum": cost.size, **price}
