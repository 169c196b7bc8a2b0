"""A comparison of rulesets as text, JSON and CSV."""

from collections import Counter
from typing import Any

from avrules.core import UNITS
from avrules.design import Comparison, Scheduled
from avrules.i18n import Message, Style
from avrules.reports.content import names
from avrules.reports.csv.design import csv_text, headed, in_unit
from avrules.reports.json.design import FORMAT, provenance, valve_dict
from avrules.reports.text.design import MAX_VALVES, bullets, heading, left_out
from avrules.reports.text.layout import Column, page, table, tables, wrap

VERDICTS = {"agree": Message("agree"), "size": Message("size"), "kind": Message("kind"), "place": Message("place")}


def _cell(valve: Scheduled | None, style: Style) -> str:
    return "-" if valve is None else f"{style.show(names.SHORT_KINDS[valve.kind])} {names.size_of(valve)}".strip()


def _why(valve: Scheduled, differences: tuple[str, ...], style: Style) -> str:
    rules = ", ".join(valve.rules) or style.show(names.STATUSES[valve.status])
    if "size" in differences and valve.governing:
        return style.say("{rules}; sized for {case}", rules=rules, case=Message(valve.governing))
    return rules


def totals_of(comparison: Comparison) -> list[dict[str, int]]:
    found = []
    for result in comparison.results:
        kinds, severities = (Counter(v.kind for v in result.valves), Counter(f.severity for f in result.findings))
        found.append(
            {**kinds, "valves": len(result.valves), "errors": severities["error"], "warnings": severities["warning"]}
        )
    return found


def comparison_text(comparison: Comparison, style: Style) -> str:
    spots, ids = comparison.spots[:MAX_VALVES], comparison.names
    places = Column(style.say("Station"), [names.place_of(spot.first, style) for spot in spots])
    columns = [
        Column(
            style.say("Differs in"),
            [", ".join(style.show(VERDICTS[each]) for each in spot.differences) or "=" for spot in spots],
        ),
        *(Column(style.show(id_), [_cell(spot.valves[at], style) for spot in spots]) for at, id_ in enumerate(ids)),
    ]
    reasons = []
    for spot in (spot for spot in spots if spot.differences):
        by_reason: dict[str, list[str]] = {}
        for id_, valve in zip(ids, spot.valves, strict=True):
            if valve:
                by_reason.setdefault(_why(valve, spot.differences, style), []).append(id_)
        text = " | ".join(f"{', '.join(which)}: {why}" for why, which in by_reason.items())
        reasons += wrap(style.show(text), f"  {names.place_of(spot.first, style).ljust(places.width)}  ")
    totals = totals_of(comparison)
    labels = {
        **names.SHORT_KINDS,
        "valves": Message("all valves"),
        "errors": Message("errors"),
        "warnings": Message("warnings"),
    }
    keys = [key for key in labels if any(key in each for each in totals)]
    counts = [
        Column(style.show(id_), [str(each.get(key, 0)) for key in keys], right=True)
        for id_, each in zip(ids, totals, strict=True)
    ]
    tally = style.say("{agree} agree, {size} differ in size, {kind} in kind and {place} in place.", **comparison.tally)
    more = len(comparison.spots) - len(spots)
    needs = list(
        dict.fromkeys(need.parameter.name for result in comparison.results for need in result.needs if need.sizes)
    )
    remarks = [
        Message("{id}: {name} = {value}", id=id_, name=each.parameter.name, value=each.echo)
        for id_, result in list(zip(ids, comparison.results, strict=True))[1:]
        for each in result.inputs
        if each.where
        and all(
            (each.parameter.name, each.value) != (other.parameter.name, other.value)
            for other in comparison.results[0].inputs
        )
    ]
    if needs:
        remarks.append(Message("Sizes that are blank or starred wait for: {names}.", names=needs))
    return page(
        heading(comparison.results[0], style, with_ruleset=False),
        [tally, *tables(places, columns), *([left_out(more, style)] if more else [])],
        reasons and [style.say("The rules behind the differences"), *reasons],
        table([Column(style.say("Totals"), [style.show(labels[key]) for key in keys]), *counts]),
        bullets(style.say("Inputs"), remarks, style),
    )


def comparison_dict(comparison: Comparison, style: Style) -> dict[str, Any]:
    runs = [provenance(result, style) for result in comparison.results]
    return {
        "format": FORMAT,
        "version": runs[0]["version"],
        "profile": runs[0]["profile"],
        "rulesets": [
            {**run["ruleset"], "parameters": run["parameters"], "totals": totals}
            for run, totals in zip(runs, totals_of(comparison), strict=True)
        ],
        "tally": comparison.tally,
        "spots": [
            {
                "chainage": spot.first.chainage,
                "side": spot.first.side,
                "differences": list(spot.differences),
                "valves": [valve and valve_dict(valve, style) for valve in spot.valves],
            }
            for spot in comparison.spots
        ],
    }


def comparison_csv(comparison: Comparison, style: Style) -> str:
    metres = style.unit(UNITS["m"])
    fields = [style.say("kind"), style.say("dn"), style.say("count"), style.say("rules")]
    rows: list[list[object]] = [
        [headed(style.say("chainage"), metres), style.say("side"), style.say("Differs in").lower()]
    ]
    rows[0] += [f"{id_} {field}" for id_ in comparison.names for field in fields]
    for spot in comparison.spots:
        side = spot.first.side and style.show(names.SIDES[spot.first.side])
        rows.append(
            [
                in_unit(spot.first.chainage, metres),
                side,
                " ".join(style.show(VERDICTS[each]) for each in spot.differences),
            ]
        )
        for valve in spot.valves:
            rows[-1] += (
                [style.show(names.SHORT_KINDS[valve.kind]), valve.dn, valve.count, " ".join(valve.rules)]
                if valve
                else [None] * 4
            )
    return csv_text(rows, style)
