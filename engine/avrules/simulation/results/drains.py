"""How a draining run stands to the way that the code sized each section's drains."""

from collections.abc import Sequence

import numpy as np

from avrules.design import LineView
from avrules.ruleset import contract
from avrules.simulation.results.outcome import Extent, Run, SectionRun


def draining_columns(view: LineView, run: Run) -> dict[str, object]:
    """Columns of `simulation`. A filling has none of them, and nor has a burst, which no drain is sized for."""
    if not run.plan.drains or run.plan.burst is not None:
        return {}
    frame, indices = view.frame("section"), [each.section.index for each in run.history.sections]
    limits = frame.quantity(contract.DRAIN_TIME_LIMIT)[indices]
    alone = frame.quantity(contract.OPENS_DRAINS_ALONE)[indices]
    overrun = np.array([each.duration for each in run.sections]) - limits
    too_slow = [each for each, late in zip(run.sections, overrun, strict=True) if late > 0]
    sized_alone = [each for each, own in zip(run.sections, alone, strict=True) if own == 1 and each.drains_opened > 1]
    columns = _span("slow_draining", too_slow) | _span("sized_alone", sized_alone)
    if not np.isnan(overrun).all():
        worst = int(np.nanargmax(overrun))
        columns |= {
            "worst_drain_time": run.sections[worst].duration,
            "worst_drain_time_chainage": run.sections[worst].start,
            "drain_time_allowed": limits[worst],
        }
    return columns


def _span(name: str, sections: Sequence[SectionRun]) -> dict[str, object]:
    return Extent(sections[0].start, sections[-1].end).columns(name) if sections else {}
