"""What is said about a bore that was worked out, and about sizes of the pipe that contradict one another."""

from collections.abc import Iterator

import numpy as np

from avrules.core import UNITS, Floats
from avrules.design.findings.finding import Finding
from avrules.design.inputs.settings import Inputs
from avrules.design.line.bore import sizes_of
from avrules.i18n import Measure, Message

_AGREEMENT = 0.05  # of the bore. A lining, which no thickness counts, takes a few per cent of a small one


def _mm(values: Floats, row: int) -> Measure:
    return Measure(float(values[row]), UNITS["mm"], digits=4)


def bore_findings(given: Inputs) -> Iterator[Finding]:
    """Each contradiction, at the first row that has it. `given` are the inputs before any bore is worked out."""
    sizes = sizes_of(given)
    if sizes is None:
        return
    diameter, outside = sizes.diameter, sizes.outside

    # In a column, a diameter on a later row than the outside diameter is that of another pipe.
    of_same_pipe = ~sizes.is_derived & ~((outside.since >= 0) & (diameter.since > outside.since))
    is_too_wide = diameter.value >= outside.value
    differs = np.abs(diameter.value - sizes.derived) > _AGREEMENT * diameter.value
    has_two_walls = sizes.is_derived & (sizes.thickness.since == sizes.sdr.since)
    walls_differ = np.abs(sizes.by_thickness - sizes.by_sdr) > _AGREEMENT * sizes.by_sdr

    messages = {}
    for row in np.flatnonzero(of_same_pipe & (is_too_wide | differs))[:1].tolist():
        messages[row] = Message(
            "diameter is {diameter}, which does not agree with the outside_diameter of {outside} and its wall. "
            "It is used as the bore. If it is the trade size, give it as nominal_diameter.",
            diameter=_mm(diameter.value, row),
            outside=_mm(outside.value, row),
        )
    for row in np.flatnonzero(has_two_walls & walls_differ)[:1].tolist():
        messages[row] = Message(
            "thickness gives a bore of {used}, but sdr one of {other}. The first is used. Check them both.",
            used=_mm(sizes.by_thickness, row),
            other=_mm(sizes.by_sdr, row),
        )
    for row in np.flatnonzero((outside.since > diameter.since) & np.isnan(sizes.derived))[:1].tolist():
        if diameter.since[row] != -1:
            messages[row] = Message("outside_diameter gives no bore by itself. Give thickness or sdr too.")
    for row, message in messages.items():
        chainage = float(given.profile.chainage[row]) if len(diameter.value) > 1 else None
        yield Finding("sizes-disagree", "warning", chainage, message, is_doubt=True)


def bore_assumptions(given: Inputs) -> Iterator[Message]:
    sizes = sizes_of(given)
    if sizes is not None and sizes.is_derived.any():
        yield Message("Where no diameter is given, the bore is outside_diameter less two walls, by thickness or sdr.")
