"""A run of water hammer as JSON, in SI; and its envelope or its probes as CSV."""

import math
from typing import Any

import numpy as np

from avrules.core import UNITS, Floats
from avrules.i18n import Style
from avrules.reports.csv.writing import csv_text, headed
from avrules.reports.json.design import provenance
from avrules.reports.simulation.common.document import nearest_limits, peak_keys, tidy, units_of, valve_keys, verdict
from avrules.ruleset import SURGED
from avrules.simulation import DeviceRun, Probe, SurgeRun, SurgeValveRun

_HEADS = ("steady_head", "max_head", "min_head", "held_head", "vapour_head", "class_head", "vacuum_head")
_ENVELOPE_UNITS = {"chainage": "m", "elevation": "m", **dict.fromkeys(_HEADS, "m"), "max_cavity": "m3"}
_HISTORY_UNITS = {"time": "s", "head": "m", "flow": "m3/s", "air": "m3"}
_OTHER_UNITS = {"steady_flow": "m3/s", "time_step": "s", "max_held_pressure": "Pa"}
_CSV_UNITS = _ENVELOPE_UNITS | _HISTORY_UNITS | dict.fromkeys(("pressure", "min_pressure", "max_pressure"), "kPa")


def _listed(values: Floats) -> list[float | None]:
    """With None for a value that cannot be had."""
    return [None if math.isnan(each) else tidy(each, 9) for each in values.tolist()]


def _probe(probe: Probe) -> dict[str, Any]:
    site: dict[str, Any] = tidy({"chainage": probe.chainage, "elevation": probe.elevation}, 9)
    return site | {name: _listed(getattr(probe, name)) for name in ("time", "head", "flow")}


def _valve(run: SurgeValveRun) -> dict[str, Any]:
    own = {name: value for name, value in vars(run).items() if name not in ("valve", "values", "time", "air")}
    history = {"time": _listed(run.time), "air": _listed(run.air)}
    return {**valve_keys(run.valve), **tidy({**own, **run.values}), "closes_at": tidy(run.closes_at), **history}


def _device(run: DeviceRun) -> Any:
    return tidy({**vars(run), "row": None, "values": None, **run.values})


def surge_dict(run: SurgeRun, style: Style) -> dict[str, Any]:
    grid, separation = run.grid, run.extents.get("separation")
    summary = {
        "operation": run.plan.operation,
        "title": style.show(run.title),
        "plan": vars(run.plan),
        "duration": run.duration,
        "is_finished": run.is_finished,
        "steady_flow": run.steady_flow,
        **peak_keys("min_pressure", run.lowest),
        **peak_keys("max_pressure", run.highest),
        **peak_keys("max_held_pressure", run.highest_held),
        **nearest_limits(run),
        "separation": vars(separation) if separation else None,
        "balance": {"water": run.water_error},
        "grid": {**vars(grid), "refinement": vars(grid.refinement) if grid.refinement else None},
    }
    return {
        **provenance(run.result, style),
        **tidy(summary),
        **{name: tidy(value) for name, value in run.values.items() if name not in summary},
        "valves": [_valve(each) for each in run.valves],
        "devices": [_device(each) for each in run.devices],
        **verdict(run, style),
        "envelope": {name: _listed(getattr(run.envelope, name)) for name in _ENVELOPE_UNITS},
        "probes": [_probe(each) for each in run.probes],
        "units": units_of(SURGED, run.result.ruleset) | _ENVELOPE_UNITS | _HISTORY_UNITS | _OTHER_UNITS,
    }


def _envelope_columns(run: SurgeRun) -> dict[str, Floats]:
    envelope = run.envelope
    return {name: getattr(envelope, name) for name in _ENVELOPE_UNITS} | {
        "min_pressure": (envelope.min_head - envelope.elevation) * run.water_weight,
        "max_pressure": (envelope.max_head - envelope.elevation) * run.water_weight,
    }


def _probe_columns(run: SurgeRun) -> dict[str, Floats]:
    """One probe after another, since each has times of its own."""
    probes = run.probes
    return {
        "chainage": np.concatenate([np.full(len(each.time), each.chainage) for each in probes]),
        "time": np.concatenate([each.time for each in probes]),
        "head": np.concatenate([each.head for each in probes]),
        "pressure": np.concatenate([each.head - each.elevation for each in probes]) * run.water_weight,
        "flow": np.concatenate([each.flow for each in probes]),
    }


def surge_csv(run: SurgeRun, style: Style) -> str:
    """The histories if probes were asked for, and otherwise the envelope."""
    columns = _probe_columns(run) if run.plan.probes else _envelope_columns(run)
    units = {name: style.unit(UNITS[_CSV_UNITS[name]]) for name in columns}
    headings = [headed(style.say(name), unit) for name, unit in units.items()]
    cells = [_listed(units[name].from_si(values)) for name, values in columns.items()]
    return csv_text([headings, *zip(*cells, strict=True)], style)
