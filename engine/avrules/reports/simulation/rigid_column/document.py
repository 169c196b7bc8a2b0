"""Draining or filling as JSON, in SI; and its series as CSV."""

from typing import Any

from avrules.core import UNITS, si_unit
from avrules.i18n import Style
from avrules.reports.csv.writing import csv_text, headed
from avrules.reports.json.design import provenance
from avrules.reports.simulation.common.document import nearest_limits, peak_keys, tidy, units_of, valve_keys, verdict
from avrules.ruleset import SIMULATED
from avrules.simulation import Run, ValveRun

_SERIES_UNITS = {
    "time": "s",
    "water": "m3",
    "water_flow": "m3/s",
    "air_flow": "m3/s",
    "min_pressure": "kPa",
    "max_pressure": "kPa",
    "air_pressure": "kPa",
}


def _valve(run: ValveRun, filling: bool) -> dict[str, Any]:
    own = {name: value for name, value in vars(run).items() if name in SIMULATED["simulated_valve"].columns}
    closing = {"blows_shut": run.blows_shut_at is not None, "needs_non_slam": run.needs_non_slam} if filling else {}
    return valve_keys(run.valve) | dict(tidy({**own, **run.values, **closing, "has_stand_in": run.has_stand_in}))


def _units(run: Run) -> dict[str, str]:
    units = units_of(SIMULATED, run.result.ruleset)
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
        **peak_keys("min_pressure", run.lowest),
        **peak_keys("max_pressure", run.highest),
        **peak_keys("max_air_pressure", run.highest_air),
        **peak_keys("max_surged_pressure", run.highest_surge),
        **nearest_limits(run),
        "volume": run.volume,
        "water_left": run.water_left,
        "air_left": run.air_left,
        "peak_flow": run.peak_flow,
        "balance": {"water": run.water_error, "air": run.air_error},
        "sections": [vars(each) for each in run.sections],
    }
    return {
        **provenance(run.result, style),
        **tidy(summary),
        **{name: tidy(value) for name, value in run.values.items() if name not in summary},
        "valves": [_valve(each, not run.plan.drains) for each in run.valves],
        "drains": [valve_keys(each.valve) | tidy({**vars(each), "valve": None}) for each in run.drains],
        "remnants": [tidy(vars(each)) for each in run.remnants],
        **verdict(run, style),
        "series": {
            name: tidy(values.tolist(), 12 if name == "time" else 7) for name, values in vars(run.series).items()
        },
        "units": _units(run),
    }


def series_csv(run: Run, style: Style) -> str:
    units = {name: style.unit(UNITS[unit]) for name, unit in _SERIES_UNITS.items()}
    columns = [tidy(unit.from_si(getattr(run.series, name)).tolist(), 9) for name, unit in units.items()]
    return csv_text(
        [[headed(style.say(name), unit) for name, unit in units.items()], *zip(*columns, strict=True)], style
    )
