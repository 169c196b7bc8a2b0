"""What the page shows of a comparison, a simulation, a verification and an optimisation."""

from typing import TYPE_CHECKING

from avrules.design import Comparison, Scheduled
from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.document import Block, Chapter, Heading, Paragraph
from avrules.reports.content.table import Column, Table
from avrules.reports.content.totals import agreement_of, totals_of

if TYPE_CHECKING:
    from avrules.proof import Optimisation, Verification
    from avrules.simulation import Run, SurgeRun


def _valve_cell(valve: Scheduled | None, style: Style) -> str:
    if valve is None:
        return "–"
    rules = ", ".join(valve.rules) or style.show(names.STATUSES[valve.status])
    return f"{style.show(names.SHORT_KINDS[valve.kind])} {names.size_of(valve, style)} ({rules})"


def _totals(comparison: Comparison, style: Style) -> Table:
    totals = totals_of(comparison)
    titles = {key: names.capitalised(style.show(name)) for key, name in names.SHORT_KINDS.items()}
    titles |= {"valves": style.say("Total"), "errors": style.say("Errors"), "warnings": style.say("Warnings")}
    counts = [
        Column(title, [each.get(key, 0) for each in totals], "exact")
        for key, title in titles.items()
        if any(key in each for each in totals)
    ]
    return Table("", [Column(style.say("Ruleset"), comparison.names), *counts])


def comparison_blocks(comparison: Comparison, style: Style) -> list[Block]:
    spots = comparison.sites
    differences = [", ".join(style.show(names.VERDICTS[each]) for each in spot.differences) or "=" for spot in spots]
    columns = [
        Column(style.say("Station"), [names.place_of(spot.first, style) for spot in spots], "station"),
        Column(style.say("Differs in"), differences),
        *(
            Column(name, [_valve_cell(spot.valves[at], style) for spot in spots])
            for at, name in enumerate(comparison.names)
        ),
    ]
    is_provisional = any(valve.provisional for result in comparison.results for valve in result.valves)
    notes = [style.show(names.PROVISIONAL_NOTE)] if is_provisional else []
    tally = style.show(agreement_of(comparison))
    return [_totals(comparison, style), Paragraph(tally), Table("", columns, notes)]


def _without_findings(chapter: Chapter, style: Style) -> list[Block]:
    """The chapter under its verdict. The page lists the findings itself, so that they can be waived."""
    title = style.say("Findings")
    blocks = [each for each in chapter.blocks if not (isinstance(each, Table) and each.title == title)]
    return [*chapter.conclusion[:1], *blocks]


def run_blocks(run: "Run | SurgeRun", style: Style) -> list[Block]:
    from avrules.reports.simulation import chapter_of_run  # here, so that the page opens without scipy

    return _without_findings(chapter_of_run(run, style), style)


def _conclusion_first(chapter: Chapter) -> list[Block]:
    return [*chapter.conclusion, *(each for each in chapter.blocks if each not in chapter.conclusion)]


def verification_blocks(verification: "Verification", style: Style) -> list[Block]:
    from avrules.reports.verification import verification_chapter

    return _conclusion_first(verification_chapter(verification, style))


def optimisation_blocks(optimisation: "Optimisation", style: Style) -> list[Block]:
    from avrules.reports.optimisation import optimisation_chapters

    own, verification = optimisation_chapters(optimisation, style)
    return [*_conclusion_first(own), Heading(verification.title), *_conclusion_first(verification)]
