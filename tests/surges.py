"""Lines whose water hammer is known from elsewhere, and the means to run one. Heads are piezometric, in metres."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from avrules.simulation import SurgePlan, simulate_surge
from support import result_of


def table(text):
    """A profile that is written as CSV, with | between its rows."""
    header, *rows = (line.strip().split(",") for line in text.split("|"))
    return {name: [row[at] if at < len(row) else "" for row in rows] for at, name in enumerate(header)}


def surge(operation, profile, *, valve=None, probes=(), refine=False, as_built=True, **parameters):
    profile = table(profile) if isinstance(profile, str) else profile
    result = result_of(profile, as_built=as_built, **parameters)
    return simulate_surge(result, SurgePlan(operation, valve, tuple(probes)), refine=refine, pictures=False)


def head(run, which, chainage):
    """The envelope's steady, max, min or held head at the site nearest a chainage."""
    return getattr(run.envelope, f"{which}_head")[np.abs(run.envelope.chainage - chainage).argmin()]


def probed(run, time, probe=0, what="head"):
    return np.interp(time, run.probes[probe].time, getattr(run.probes[probe], what))


def catalogue(folder, outlet=50, extra=""):
    """One size, with plain orifices."""
    orifices = f"inflow: {{orifice: 50 mm, cd: 0.6}}, outflow: {{orifice: {outlet} mm, cd: 0.6}}{extra}"
    path = folder / "trial.yaml"
    path.write_text(
        f"format: 1\nid: trial\norigin: theory\nmodels:\n  trial:\n    sizes:\n      - {{dn: 50, {orifices}}}\n"
    )
    return [path]


class Figure(NamedTuple):
    name: str
    expected: float
    within: float
    ours: Callable
    below: float | None = None  # how far below it ours may be, where that is less


def at(which, chainage, expected, within):
    return Figure(f"{which} head at {chainage:g} m", expected, within, lambda run: head(run, which, chainage))


def after(time, expected, within):
    return Figure(f"head after {time:g} s", expected, within, lambda run: probed(run, time))


def air_gone(expected, within):
    return Figure("air gone, s", expected, within, lambda run: run.valves[0].closes_at)


class Case(NamedTuple):
    name: str
    origin: str
    operation: str
    profile: str
    parameters: dict
    figures: list[Figure]
    outlet: int | None = None  # mm, of its air valve

    def run(self, folder):
        catalogs = catalogue(folder, self.outlet) if self.outlet else ()
        return surge(self.operation, self.profile, catalogs=catalogs, **self.parameters)


HEADER = "chainage,elevation,component"
LEVEL = f"{HEADER}|0,0,reservoir|1000,0"
SHORT = f"{HEADER}|0,0,reservoir|600,0"
PUMPED = f"{HEADER}|0,0,pump|2000,0,reservoir"
SUMMIT = f"{HEADER}|0,0,pump|998.987,45|1497.761,10|1997.361,30,reservoir"
VENTED = f"{HEADER},dn|0,0,pump|998.987,45,air_vacuum,50|1497.761,10|1997.361,30,reservoir"

PIPE = {"diameter": 500, "wave_speed": 1000, "altitude": 0}
AT_ONCE = PIPE | {"darcy_factor": 0, "upstream_head": 150, "flow": 196.35, "closure_time": 0, "surge_time": 8}
SLOWLY = AT_ONCE | {"wave_speed": 1200, "darcy_factor": 0.018, "flow": 477.53, "closure_time": 2.1, "surge_time": 4.5}
STOPPED = PIPE | {"darcy_factor": 0.02, "flow": 200, "downstream_head": 80, "pump_inertia": 0, "surge_time": 60}
PARTING = STOPPED | {"flow": 100, "downstream_head": 60, "temperature": "20degC", "polytropic_exponent": 1}
PARTING |= {"vapour_pressure": "3.2kPa"}
RIG = {"diameter": "22.1mm", "wave_speed": 1319, "darcy_factor": 0.035, "upstream_head": 22, "downstream_head": 21.638}
RIG |= {"flow": 0.11508, "closure_time": 0.009, "surge_time": 0.25, "altitude": 0, "tolerance": 0}

_CLOSED_FORM = "Closed form"
_THREE = "TSNet, RTHYM-MOC and a solver written apart from ours agree"
_TWO = "Two numerical methods, written apart from ours, agree"

CASES = [
    Case(
        "Joukowsky",
        _CLOSED_FORM,
        "close",
        LEVEL,
        AT_ONCE,
        [at("max", 1000, 251.937, 0.05), at("min", 1000, 48.063, 0.05)],
    ),
    Case(
        "Relief valve",
        _CLOSED_FORM,
        "close",
        f"{HEADER},set_pressure (mca),relief_kv|0,0,reservoir|1000,0,relief_valve,170,91.07",
        AT_ONCE,
        [at("max", 1000, 194.08, 0.2)],
    ),
    Case(
        "Linear closure",
        _THREE,
        "close",
        SHORT,
        SLOWLY,
        [at("max", 600, 253.28, 0.3), at("min", 600, 61.58, 0.3), after(1, 240.8, 1)],
    ),
    Case(
        "Closure to the power 1.5",
        _THREE,
        "close",
        SHORT,
        SLOWLY | {"closure_exponent": 1.5},
        [at("max", 600, 285.23, 0.3)],
    ),
    Case(
        "Column separation in a laboratory rig",
        "Measured: Bergant and Simpson, J. Hydraul. Eng. 125(8), 1999, at second hand. Steady friction gives more",
        "close",
        f"{HEADER}|0,0,reservoir|37.175,2.03",
        RIG,
        [Figure("max head at the valve", 95.3, 9.7, lambda run: head(run, "max", 37.175), below=2.3)],
    ),
    Case(
        "Separation at a summit",
        _TWO,
        "trip",
        SUMMIT,
        PARTING | {"surge_time": 10},
        [at("held", 0, 155.9, 2), at("min", 999, 35.0, 0.2)],
    ),
    Case(
        "Air valve",
        _TWO,
        "trip",
        VENTED,
        PARTING | {"surge_time": 13},
        [
            Figure("air, m3", 0.263, 0.008, lambda run: run.valves[0].max_air),
            air_gone(8.26, 0.1),
            at("min", 999, 43.6, 0.2),
            at("held", 0, 127.5, 2),
        ],
        outlet=50,
    ),
    Case(
        "Air valve with a small outlet",
        _TWO,
        "trip",
        VENTED,
        PARTING | {"surge_time": 25},
        [at("held", 999, 103, 2.5), air_gone(19.8, 0.4)],
        outlet=10,
    ),
    Case(
        "Pump running down",
        "A solver written apart from ours; TSNet agrees when given its pump speeds",
        "trip",
        PUMPED,
        STOPPED | {"pump_inertia": 20, "pump_speed": 1480, "pump_efficiency": "80%", "surge_time": 20},
        [after(1, 45.0, 0.8), at("min", 0, 13.1, 0.6), at("max", 0, 144, 1.5)],
    ),
    Case(
        "Air vessel",
        _THREE,
        "trip",
        f"{HEADER},gas_volume (m3)|0,0,pump|0,0,air_vessel,4|2000,0,reservoir",
        STOPPED,
        [
            at("min", 0, 55.52, 0.2),
            at("max", 0, 110.02, 0.4),
            Figure("gas, m3", 5.408, 0.03, lambda run: run.devices[0].max_gas_volume),
        ],
    ),
    Case(
        "Throttled air vessel",
        "RTHYM-MOC, a solver written apart from ours and a rigid column agree",
        "trip",
        f"{HEADER},gas_volume (m3),inflow_kv|0,0,pump|0,0,air_vessel,4,254.56|2000,0,reservoir",
        STOPPED,
        [at("max", 0, 86.44, 0.3)],
    ),
    Case(
        "Surge tank",
        _THREE,
        "trip",
        f"{HEADER},tank_area (m2)|0,0,pump|0,0,surge_tank,2|2000,0,reservoir",
        STOPPED | {"surge_time": 300, "surge_reaches": 40},
        [at("min", 0, 77.72, 0.05), after(259, 81.39, 0.05)],
    ),
]
