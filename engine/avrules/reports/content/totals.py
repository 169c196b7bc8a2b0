"""The totals of a comparison and of a portfolio."""

from collections import Counter
from collections.abc import Sequence

from avrules.core import Unit
from avrules.design import Comparison, LineOutcome
from avrules.i18n import Message, Style
from avrules.reports.content.table import Column, numbers

_COUNTS = {
    "points": Message("Points"),
    "air_valves": Message("Air valves"),
    "drains": Message("Drains"),
    "missing": Message("Missing"),
    "unsized": Message("Unsized"),
    "errors": Message("Errors"),
    "warnings": Message("Warnings"),
}


def totals_of(comparison: Comparison) -> list[dict[str, int]]:
    """For each design, how many valves it has of each kind and in all, and how many errors and warnings."""
    totals = []
    for result in comparison.results:
        kinds = Counter(valve.kind for valve in result.all_valves)
        severities = Counter(finding.severity for finding in result.findings)
        totals.append(
            {
                **kinds,
                "valves": len(result.all_valves),
                "errors": severities["error"],
                "warnings": severities["warning"],
            }
        )
    return totals


def portfolio_columns(lines: Sequence[LineOutcome], length_unit: Unit, style: Style) -> list[Column]:
    """A row for each line: its file, its length and its counts. A line that could not be checked has only its file."""
    summaries = [line.summary for line in lines]
    counts = [
        Column(style.show(title), [getattr(each, name, None) for each in summaries], "exact")
        for name, title in _COUNTS.items()
    ]
    return [
        Column(style.say("Profile"), [style.show(line.file) for line in lines]),
        numbers(style.say("Length"), (each.length if each else None for each in summaries), length_unit, "fixed"),
        *counts,
    ]
