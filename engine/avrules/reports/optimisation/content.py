"""What the report of an optimisation says, in no format."""

from collections.abc import Iterator, Sequence

from avrules.core import UNITS
from avrules.design import Scheduled
from avrules.i18n import Measure, Message, Plural, Style
from avrules.proof import Cost, Optimisation, Shortfall, in_words
from avrules.reports.content import names
from avrules.reports.content.document import Block, Bullets, Chapter, Heading, Paragraph
from avrules.reports.content.table import Column, Table, numbers, words
from avrules.reports.verification import waiver_sentences

_MOST_UNCURED = 12
_TITLE = Message("Optimisation")
STAYS_TITLE = Message("Why each valve stays")
UNCURED_TITLE = Message("What air valves cannot cure")


def opening(optimisation: Optimisation, style: Style) -> list[Paragraph]:
    """How the design stands to the code, whether it passes, and what it costs."""
    is_departure = bool(optimisation.removed)
    verdict = [_verdict(optimisation), *waiver_sentences(optimisation.verification)]
    text, is_clear = " ".join(map(style.show, verdict)), len(verdict) == 1 and not optimisation.uncured
    return [
        Paragraph(style.show(_departure(optimisation)), "warning" if is_departure else "body"),
        Paragraph(text, "error" if not optimisation.passes else "good" if is_clear else "warning"),
        Paragraph(" ".join(map(style.show, _costs(optimisation, style)))),
        *(Paragraph(style.show(remark)) for remark in optimisation.remarks),
    ]


def summary_of(optimisation: Optimisation, style: Style) -> str:
    return " ".join(each.text for each in opening(optimisation, style))


def _departure(optimisation: Optimisation) -> Message:
    ruleset, removed = optimisation.code.ruleset.id, optimisation.removed
    if not removed:
        return Message("This design keeps every valve that {ruleset} asks for.", ruleset=ruleset)
    return Message(
        "This design departs from {ruleset}. It leaves out {count} of the {total} air valves that the code asks for: "
        "simulation stands in for {rules}. Whoever approves the design must accept that.",
        ruleset=ruleset,
        count=len(removed),
        total=optimisation.code_cost.chambers,
        rules=list(dict.fromkeys(rule for each in removed for rule in each.valve.rules)),
    )


def _verdict(optimisation: Optimisation) -> Message:
    verification, terms = optimisation.verification, optimisation.terms
    if verification.verdict == "fail":
        if optimisation.is_interrupted:
            return Message("It fails. No design that passes had been found when the search was stopped.")
        return Message("No design that passes was found. This one fails, so no valve was dropped.")
    if verification.verdict == "incomplete":
        if verification.needs:
            return Message("It is not proved, so no valve was dropped. Give {names}.", names=verification.needs)
        return Message("It is not proved, so no valve was dropped. The verification says what is lacking.")
    if optimisation.uncured:
        return Message("It passes every scenario, but does not hold its margin everywhere.")
    return Message(
        "It passes every scenario, with {vacuum} of the allowable vacuum and {pressure} of any pipe class to spare.",
        vacuum=Measure(terms.vacuum_margin, UNITS["%"]),
        pressure=Measure(terms.pressure_margin, UNITS["%"]),
    )


def _costs(optimisation: Optimisation, style: Style) -> Iterator[Message]:
    before, after, tariff = optimisation.code_cost, optimisation.cost, optimisation.tariff
    yield Plural(
        "It has {count} air valve, and the code's design {before}.",
        "It has {count} air valves, and the code's design {before}.",
        count=after.chambers,
        before=before.chambers,
    )
    if not tariff.is_priced:
        yield Message("Not every size in the catalogue has a price, so designs are ranked by count and then by size.")
        return

    def money(cost: Cost) -> str:
        return f"{style.fixed(cost.price, 0)} {tariff.currency}".strip()

    yield Message(
        "They cost {after} against {before}, with {chamber} for each chamber (chamber_cost).",
        after=money(after),
        before=money(before),
        chamber=money(Cost(tariff.chamber)),
    )


def uncured_lines(optimisation: Optimisation, style: Style) -> list[str]:
    """An interrupted search may not have tried to cure them, so it lists none."""
    if optimisation.is_interrupted:
        return []
    errors = optimisation.verification.design_errors
    lines = [f"{each.rule}: {style.show(each.message).strip()}" for each in errors]
    lines += [style.show(in_words(each, optimisation.terms)).strip() for each in _one_of_each(optimisation.uncured)]
    if len(lines) > _MOST_UNCURED:
        return [*lines[:_MOST_UNCURED], style.say("and {count} more", count=len(lines) - _MOST_UNCURED)]
    return lines


def _one_of_each(shortfalls: Sequence[Shortfall]) -> list[Shortfall]:
    """A failure names all its places itself, so the lesser places of a scenario that fails are left out."""
    failing = {each.scenario for each in shortfalls if each.finding}
    return [each for each in shortfalls if each.finding or each.scenario not in failing]


def _valve_columns(valves: Sequence[Scheduled], style: Style, heading: str) -> list[Column]:
    return [
        Column(heading, [each.id for each in valves], "valve"),
        Column(style.say("Station"), [each.chainage for each in valves], "station"),
        words("", (each.side and names.SHORT_SIDES[each.side] for each in valves), style),
    ]


def _fit(valve: Scheduled, style: Style) -> str:
    return f"{style.show(names.SHORT_KINDS[valve.kind])} {names.size_of(valve, style)}".strip()


def removed_table(optimisation: Optimisation, style: Style) -> Table:
    removed, kpa = optimisation.removed, style.unit(UNITS["kPa"])
    valves = [each.valve for each in removed]
    columns = [
        Column(style.say("Station"), [each.chainage for each in valves], "station"),
        Column(style.say("Valve"), [_fit(each, style) for each in valves]),
        words(style.say("Rules"), (", ".join(each.rules) for each in valves), style, "name"),
        Column(style.say("Gap from"), [each.between[0] for each in removed], "station"),
        Column(style.say("Gap to"), [each.between[1] for each in removed], "station"),
        numbers(style.say("Vacuum"), (each.vacuum for each in removed), kpa, "fixed"),
        numbers(style.say("Allowed"), (each.allowed for each in removed), kpa, "fixed"),
    ]
    note = style.say("The vacuum is the most that any scenario can cause in the gap that is left.")
    return Table(style.say("Removed"), columns, [note])


def change_tables(optimisation: Optimisation, style: Style) -> list[Table]:
    """Those that have rows."""
    added, resized, vessels = optimisation.added, optimisation.resized, optimisation.vessels
    id_, volume = style.say("ID"), style.unit(UNITS["m3"])
    tables = [
        removed_table(optimisation, style),
        Table(
            style.say("Added"),
            [*_valve_columns(added, style, id_), Column(style.say("Valve"), [_fit(each, style) for each in added])],
        ),
        Table(
            style.say("Resized"),
            [
                *_valve_columns([each.after for each in resized], style, id_),
                Column(style.say("In the code's design"), [_fit(each.before, style) for each in resized]),
                Column(style.say("In this design"), [_fit(each.after, style) for each in resized]),
            ],
        ),
        Table(
            style.say("Air vessels"),
            [
                Column(style.say("Station"), [each.chainage for each in vessels], "station"),
                numbers(style.say("Gas volume"), (each.gas_volume for each in vessels), volume, "rounded"),
                numbers(style.say("Whole volume"), (each.volume for each in vessels), volume, "rounded"),
            ],
        ),
    ]
    return [table for table in tables if table.size]


def stay_table(optimisation: Optimisation, style: Style) -> Table:
    columns = [
        *_valve_columns([each.valve for each in optimisation.stays], style, style.say("ID")),
        words(style.say("Reason"), (each.reason for each in optimisation.stays), style),
    ]
    return Table(style.show(STAYS_TITLE), columns)


def optimisation_chapter(optimisation: Optimisation, style: Style) -> Chapter:
    uncured = uncured_lines(optimisation, style)
    blocks: list[Block] = [Heading(style.show(UNCURED_TITLE)), Bullets(uncured)] if uncured else []
    blocks += [*change_tables(optimisation, style), stay_table(optimisation, style)]
    return Chapter("optimisation", style.show(_TITLE), blocks, conclusion=opening(optimisation, style))
