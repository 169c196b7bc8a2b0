"""What each kind of valve does, as bits, so that one valve can serve several rules."""

import numpy as np

from avrules.core import Ints
from avrules.i18n import Message
from avrules.profile import VALVE_KINDS

RELEASE, OUTFLOW, INFLOW, NON_SLAM, DRAIN = 1, 2, 4, 8, 16
ISOLATION = "isolation_valve"  # a kind that rules place too, but that is equipment of the line
DIRECTION_BITS = {"release": RELEASE, "outflow": OUTFLOW, "inflow": INFLOW}

# In the order in which they are preferred where several would do.
DUTIES = {
    "manual_vent": 0,
    "air_release": RELEASE,
    "air_outlet": OUTFLOW,
    "vacuum_breaker": INFLOW,
    "air_vacuum": OUTFLOW | INFLOW,
    "combination": RELEASE | OUTFLOW | INFLOW,
    "non_slam": RELEASE | OUTFLOW | INFLOW | NON_SLAM,
    "drain": DRAIN,
}
assert set(DUTIES) == set(VALVE_KINDS)
KINDS = {duties: kind for kind, duties in DUTIES.items()}


def _first_kind_with(wanted: int) -> int:
    return next(duties for duties in DUTIES.values() if duties & wanted == wanted)


_SIMPLEST = np.array([_first_kind_with(wanted) for wanted in range(DRAIN + 1)])


def simplest(duties: Ints) -> Ints:
    """The duties of the simplest kind that does at least these."""
    covering: Ints = _SIMPLEST[duties]
    return covering


_NAMES = {
    "manual_vent": Message("manual vent"),
    "air_release": Message("air-release valve"),
    "air_outlet": Message("air outlet valve"),
    "vacuum_breaker": Message("vacuum breaker"),
    "air_vacuum": Message("air/vacuum valve"),
    "combination": Message("combination air valve"),
    "non_slam": Message("non-slam air valve"),
    "drain": Message("drain"),
    ISOLATION: Message("isolation valve"),
}


def kind_name(kind: str) -> Message:
    return _NAMES[kind]
