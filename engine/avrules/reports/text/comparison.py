"""A comparison of rulesets as text."""

from avrules.design import Comparison, Scheduled
from avrules.i18n import Message, Style
from avrules.reports.content import names
from avrules.reports.content.table import Column
from avrules.reports.content.totals import agreement_of, totals_of
from avrules.reports.text.design import MAX_VALVES, heading, left_out
from avrules.reports.text.layout import bullets, page, wrap
from avrules.reports.text.tables import table, tables, width_of

_TOTALS = {
    **names.SHORT_KINDS,
    "valves": Message("all valves"),
    "errors": Message("errors"),
    "warnings": Message("warnings"),
}


def comparison_text(comparison: Comparison, style: Style) -> str:
    spots = comparison.sites[:MAX_VALVES]
    stations = Column(style.say("Station"), [names.place_of(spot.first, style) for spot in spots])
    differences = [", ".join(style.show(names.VERDICTS[each]) for each in spot.differences) or "=" for spot in spots]
    columns = [Column(style.say("Differs in"), differences)]
    for at, name in enumerate(comparison.names):
        columns.append(Column(style.show(name), [_cell(spot.valves[at], style) for spot in spots]))
    tally = style.show(agreement_of(comparison))
    side_by_side = [tally, *tables(stations, columns, style)]
    if len(spots) < len(comparison.sites):
        side_by_side.append(left_out(len(comparison.sites) - len(spots), style))
    return page(
        heading(comparison.results[0], style, with_ruleset=False),
        side_by_side,
        _reasons(comparison, width_of(stations, style), style),
        _totals(comparison, style),
        bullets(style.say("Inputs"), _remarks(comparison), style),
    )


def _cell(valve: Scheduled | None, style: Style) -> str:
    return (
        "-" if valve is None else f"{style.show(names.SHORT_KINDS[valve.kind])} {names.size_of(valve, style)}".strip()
    )


def _reasons(comparison: Comparison, station_width: int, style: Style) -> list[str]:
    """Wherever the designs differ, the rules that placed each valve. Designs with the same reason share it."""
    lines = []
    for spot in comparison.sites[:MAX_VALVES]:
        if not spot.differences:
            continue
        names_by_reason: dict[str, list[str]] = {}
        for name, valve, result in zip(comparison.names, spot.valves, comparison.results, strict=True):
            if valve is None:
                continue
            reason = ", ".join(valve.rules) or style.show(names.STATUSES[valve.status])
            if "size" in spot.differences and valve.governing:
                reason = style.say(
                    "{rules}; sized for {case}", rules=reason, case=result.ruleset.case_title(valve.governing)
                )
            names_by_reason.setdefault(reason, []).append(name)
        text = " | ".join(f"{', '.join(which)}: {reason}" for reason, which in names_by_reason.items())
        lines += wrap(style.show(text), f"  {names.place_of(spot.first, style).ljust(station_width)}  ")
    return [style.say("The rules behind the differences"), *lines] if lines else []


def _totals(comparison: Comparison, style: Style) -> list[str]:
    totals = totals_of(comparison)
    keys = [key for key in _TOTALS if any(key in each for each in totals)]
    counts = [
        Column(style.show(name), [each.get(key, 0) for key in keys], "exact")
        for name, each in zip(comparison.names, totals, strict=True)
    ]
    return table([Column(style.say("Totals"), [style.show(_TOTALS[key]) for key in keys]), *counts], style)


def _remarks(comparison: Comparison) -> list[Message]:
    """The given parameters that the first design does not share, and those that sizes wait for."""
    first, *others = comparison.results
    shared = {(each.parameter.name, each.value) for each in first.inputs}
    remarks = [
        Message("{id}: {name} = {value}", id=name, name=each.parameter.name, value=each.echo)
        for name, result in zip(comparison.names[1:], others, strict=True)
        for each in result.inputs
        if each.where and (each.parameter.name, each.value) not in shared
    ]
    lacking = [need.parameter.name for result in comparison.results for need in result.needs if need.sizes]
    if lacking:
        remarks.append(
            Message("Sizes that are blank or starred wait for: {names}.", names=list(dict.fromkeys(lacking)))
        )
    return remarks
