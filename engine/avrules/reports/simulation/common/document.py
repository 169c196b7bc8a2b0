"""The parts that the JSON of every simulation has."""

from collections.abc import Mapping
from typing import Any

from avrules.core import si_unit
from avrules.design import Scheduled
from avrules.i18n import Style
from avrules.reports.json.design import finding_dict
from avrules.ruleset import Entity, Ruleset
from avrules.simulation import Peak, Run, SurgeRun


def tidy(value: Any, digits: int = 7) -> Any:
    """Without what cannot be had, and without the figures that are only the solver's noise."""
    if isinstance(value, Mapping):
        return {key: tidy(each, digits) for key, each in value.items() if each is not None}
    if isinstance(value, list):
        return [tidy(each, digits) for each in value]
    return float(f"{round(value, 9):.{digits}g}") + 0.0 if isinstance(value, float) else value


def peak_keys(name: str, peak: Peak | None) -> dict[str, float | None]:
    if peak is None:
        return {}
    return {name: peak.pressure, f"{name}_chainage": peak.chainage, f"{name}_time": peak.time}


def valve_keys(valve: Scheduled) -> dict[str, Any]:
    names = ("id", "kind", "chainage", "elevation", "status", "dn", "count")
    return {name: value for name in names if (value := getattr(valve, name)) is not None} | {"side": valve.side}


def nearest_limits(run: Run | SurgeRun) -> dict[str, Any]:
    peaks = {"nearest_vacuum_limit": run.worst_vacuum, "nearest_pressure_class": run.worst_pressure}
    return {name: vars(peak) for name, peak in peaks.items() if peak}


def units_of(entities: Mapping[str, Entity], ruleset: Ruleset) -> dict[str, str]:
    """The SI unit of each number of these entities: their columns, and the quantities that the ruleset reports."""
    types = {name: column.type for entity in entities.values() for name, column in entity.columns.items()}
    types |= {each.name: each.symbol.type for entity in entities for each in ruleset.reported(entity)}
    return {name: si_unit(type_.dimension).name for name, type_ in types.items() if type_.kind == "number"}


def verdict(run: Run | SurgeRun, style: Style) -> dict[str, Any]:
    """What was found, what could not be checked, and what was assumed. Doubts about the input come first."""
    return {
        "findings": [finding_dict(each, style) for each in (*run.result.doubts, *run.findings)],
        "waived": [finding_dict(each, style) for each in run.waived],
        "checks_not_applied": run.checks_not_applied,
        "needs": [
            {"parameter": need.parameter.name, "rules": [], "sizes": [], "values": [], "checks": need.checks}
            for need in run.needs
        ],
        "assumptions": [style.show(each).strip() for each in run.assumptions],
    }
