"""A run has one finding for each limit of the pipe, at its worst place. A waiver there must not hide the others."""

from collections.abc import Iterator

import numpy as np

from avrules.core import UNITS, Floats
from avrules.design import Finding
from avrules.i18n import Measure, Message, Station
from avrules.proof.verify.envelope import Pressures, envelope_of
from avrules.ruleset import contract
from avrules.simulation import Run, SurgeRun

SAME_SITE = 0.01  # m: a finding this near to an extreme of pressure is about it


def beyond_waivers(run: Run | SurgeRun, pressures: Pressures) -> Iterator[Finding]:
    """The worst place that passes a limit, outside the stretches that are waived by their chainage."""
    waived = [each for each in run.waived if each.severity == "error" and not each.valve and each.chainage is not None]
    if not waived:
        return
    view = run.result.line_view
    envelope = envelope_of(view, [pressures])
    slack, reach = np.nan_to_num(view.parameter(contract.PRESSURE_SLACK)), view.parameter(contract.MATCH_DISTANCE)
    limits = (
        (run.worst_vacuum, -envelope.min_pressure, envelope.allowable_vacuum, Message("The vacuum"), UNITS["kPa"]),
        (run.worst_pressure, envelope.max_pressure, envelope.pressure_class, Message("The pressure"), UNITS["bar"]),
    )
    for finding in waived:
        sites = [each.chainage for each in run.result.project.waivers if each.rule == finding.rule]
        places = [each for each in sites if each is not None]
        if len(places) < len(sites):
            continue  # it is waived everywhere
        for peak, reached, allowed, subject, unit in limits:
            if not peak or abs(peak.chainage - (finding.chainage or 0)) > SAME_SITE:
                continue
            at = _worst_elsewhere(envelope.chainage, reached - allowed - slack, [peak.chainage, *places], reach)
            if at is not None:
                message = Message(
                    "{subject} reaches {reached} here, above the {allowed} allowed. The waiver at {station} does not "
                    "cover this place.",
                    subject=subject,
                    reached=Measure(float(reached[at]), unit, digits=4),
                    allowed=Measure(float(allowed[at]), unit, digits=4),
                    station=Station(peak.chainage),
                )
                yield Finding(finding.rule, "error", float(envelope.chainage[at]), message, entry=finding.entry)


def _worst_elsewhere(chainage: Floats, excess: Floats, places: list[float], reach: float) -> int | None:
    """The point of greatest excess, of the stretches in excess that come within reach of none of the places."""
    edges = np.flatnonzero(np.diff(excess > 0, prepend=False, append=False))
    worst = [
        first + int(excess[first:stop].argmax())
        for first, stop in edges.reshape(-1, 2).tolist()
        if not any(chainage[first] - reach <= place <= chainage[stop - 1] + reach for place in places)
    ]
    return max(worst, key=lambda at: float(excess[at]), default=None)
