"""A comparison of rulesets as CSV."""

from avrules.core import UNITS
from avrules.design import Comparison
from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.table import Column, numbers, words
from avrules.reports.csv.writing import columns_csv


def comparison_csv(comparison: Comparison, style: Style) -> str:
    spots = comparison.sites
    differences = [" ".join(style.show(names.VERDICTS[each]) for each in spot.differences) for spot in spots]
    columns = [
        numbers(style.say("chainage"), (spot.first.chainage for spot in spots), style.unit(UNITS["m"])),
        words(style.say("side"), (spot.first.side and names.SIDES[spot.first.side] for spot in spots), style),
        Column(style.say("Differs in").lower(), differences),
    ]
    for at, name in enumerate(comparison.names):
        valves = [spot.valves[at] for spot in spots]
        columns += [
            words(f"{name} {style.say('kind')}", (each and names.SHORT_KINDS[each.kind] for each in valves), style),
            Column(f"{name} {style.say('dn')}", [each.dn if each else None for each in valves]),
            Column(f"{name} {style.say('count')}", [each.count if each else None for each in valves]),
            words(f"{name} {style.say('rules')}", (each and " ".join(each.rules) for each in valves), style),
        ]
    return columns_csv(columns, style)
