"""The totals of a comparison and of a portfolio."""

from collections import Counter
from collections.abc import Sequence

from avrules.core import Unit
from avrules.design import Comparison, LineOutcome, Result
from avrules.i18n import Message, Plural, Style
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


def valve_tally(result: Result) -> Message:
    """Such as "9 air valves, 1 drain"."""
    drains = sum(valve.kind == "drain" for valve in result.valves)
    counts = [
        Plural("{count} air valve", "{count} air valves", count=len(result.valves) - drains),
        Plural("{count} drain", "{count} drains", count=drains),
    ]
    if result.line_valves:
        counts.append(Plural("{count} isolation valve", "{count} isolation valves", count=len(result.line_valves)))
    return Message("{counts}", counts=counts)


def agreement_of(comparison: Comparison) -> Message:
    """At how many sites the designs agree, and at how many they differ in each way."""
    tally = comparison.tally
    return Message(
        "{agreeing}, {differing} in size, {kind} in kind and {place} in place.",
        agreeing=Plural("{count} agrees", "{count} agree", count=tally["agree"]),
        differing=Plural("{count} differs", "{count} differ", count=tally["size"]),
        kind=tally["kind"],
        place=tally["place"],
    )
