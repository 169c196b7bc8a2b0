"""A run as JSON, in SI; and its series as CSV."""

from collections.abc import Mapping
from typing import Any

from avrules.core import UNITS, si_unit
from avrules.i18n import Style
from avrules.reports.csv.writing import csv_text, headed
from avrules.reports.json.design import finding_dict, provenance
from avrules.ruleset import SIMULATED
from avrules.simulation import DrainRun, Peak, Run, ValveRun

_SERIES_UNITS = {
    "time": "s",
    "water": "m3",
    "water_flow": "m3/s",
    "air_flow": "m3/s",
    "min_pressure": "kPa",
    "max_pressure": "kPa",
    "air_pressure": "kPa",
}


def _tidy(value: Any, digits: int = 7) -> Any:
    """Without what cannot be had, and without the figures that are only the solver's noise."""
    if isinstance(value, Mapping):
        return {key: _tidy(each, digits) for key, each in value.items() if each is not None}
    if isinstance(value, list):
        return [_tidy(each, digits) for each in value]
    return float(f"{round(value, 9):.{digits}g}") + 0.0 if isinstance(value, float) else value


def _peak(name: str, peak: Peak | None) -> dict[str, float | None]:
    if peak is None:
        return {}
    return {name: peak.pressure, f"{name}_chainage": peak.chainage, f"{name}_time": peak.time}


def _limit(peak: Peak | None) -> dict[str, float | None] | None:
    return vars(peak) if peak else None


def _placed(run: ValveRun | DrainRun) -> dict[str, Any]:
    valve = run.valve
    names = ("id", "kind", "chainage", "elevation", "status", "dn", "count")
    return {name: value for name in names if (value := getattr(valve, name)) is not None} | {"side": valve.side}


def _valve(run: ValveRun, filling: bool) -> dict[str, Any]:
    own = {name: value for name, value in vars(run).items() if name in SIMULATED["simulated_valve"].columns}
    closing = {"blows_shut": run.blows_shut_at is not None, "needs_non_slam": run.needs_non_slam} if filling else {}
    return _placed(run) | dict(_tidy({**own, **run.values, **closing, "has_stand_in": run.has_stand_in}))


def _units(run: Run) -> dict[str, str]:
    types = {name: column.type for entity in SIMULATED.values() for name, column in entity.columns.items()}
    types |= {each.name: each.symbol.type for entity in SIMULATED for each in run.result.ruleset.reported(entity)}
    units = {name: si_unit(type_.dimension).name for name, type_ in types.items() if type_.kind == "number"}
    units |= {"fill_time": units["duration"], "max_surged_pressure": units["max_pressure"]}
    return units | {name: si_unit(UNITS[unit].dimension).name for name, unit in _SERIES_UNITS.items()}


def run_dict(run: Run, style: Style) -> dict[str, Any]:
    summary = {
        "operation": run.plan.operation,
        "title": style.show(run.title),
        "plan": vars(run.plan),
        "duration": run.duration,
        "is_finished": run.is_finished,
        "is_filled": run.is_filled,
        "fill_time": run.duration if run.is_filled else None,
        **_peak("min_pressure", run.lowest),
        **_peak("max_pressure", run.highest),
        **_peak("max_air_pressure", run.highest_air),
        **_peak("max_surged_pressure", run.highest_surge),
        "nearest_vacuum_limit": _limit(run.worst_vacuum),
        "nearest_pressure_class": _limit(run.worst_pressure),
        "volume": run.volume,
        "water_left": run.water_left,
        "air_left": run.air_left,
        "peak_flow": run.peak_flow,
        "balance": {"water": run.water_error, "air": run.air_error},
        "sections": [vars(each) for each in run.sections],
    }
    return {
        **provenance(run.result, style),
        **_tidy(summary),
        **{name: _tidy(value) for name, value in run.values.items() if name not in summary},
        "valves": [_valve(each, not run.plan.drains) for each in run.valves],
        "drains": [_placed(each) | _tidy({**vars(each), "valve": None}) for each in run.drains],
        "remnants": [_tidy(vars(each)) for each in run.remnants],
        "findings": [finding_dict(each, style) for each in run.findings],
        "waived": [finding_dict(each, style) for each in run.waived],
        "checks_not_applied": run.checks_not_applied,
        "needs": [
            {"parameter": need.parameter.name, "rules": [], "sizes": [], "values": [], "checks": need.checks}
            for need in run.needs
        ],
        "assumptions": [style.show(each).strip() for each in run.assumptions],
        "series": {
            name: _tidy(values.tolist(), 12 if name == "time" else 7) for name, values in vars(run.series).items()
        },
        "units": _units(run),
    }


def series_csv(run: Run, style: Style) -> str:
    units = {name: style.unit(UNITS[unit]) for name, unit in _SERIES_UNITS.items()}
    columns = [_tidy(unit.from_si(getattr(run.series, name)).tolist(), 9) for name, unit in units.items()]
    return csv_text(
        [[headed(style.say(name), unit) for name, unit in units.items()], *zip(*columns, strict=True)], style
    )
