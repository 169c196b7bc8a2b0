"""A design as text."""

from collections.abc import Sequence
from dataclasses import replace

from avrules.design import Result
from avrules.i18n import Message, NominalSize, Style
from avrules.reports.content import names
from avrules.reports.content.basis import extent_of
from avrules.reports.content.findings import DOUBTS_TITLE
from avrules.reports.content.operation import operating_tables
from avrules.reports.content.references import references_in
from avrules.reports.content.schedule import IN_BRIEF, Schedule, along_the_line, bill_columns
from avrules.reports.content.table import Column
from avrules.reports.content.totals import valve_tally
from avrules.reports.content.valves import priority_table
from avrules.reports.text.findings import findings_block
from avrules.reports.text.layout import bullets, page, wrap
from avrules.reports.text.tables import table, table_block, tables
from avrules.ruleset import Ruleset

MAX_VALVES = 1000  # a longer schedule is summarised
_SAMPLE = 20
_IN_SERVICE = ("working_pressure", "static_pressure", "valve_class", "us_flange_class", "release_orifice")


def schedule_text(result: Result, style: Style, opening: Sequence[str] = (), added: Sequence[list[str]] = ()) -> str:
    """Another command puts its `opening` first, and the blocks that it adds before the schedule."""
    every = along_the_line(result)
    valves = every if len(every) <= MAX_VALVES else every[:_SAMPLE]
    schedule = Schedule(result, valves, style, IN_BRIEF)
    blocks = [
        opening,
        heading(result, style),
        *added,
        _schedule(schedule),
        _in_service(schedule),
        _air_valve_texts(schedule.only("air_valve")),
        _drains(schedule.only("drain")),
        *(table_block(each, style) for each in operating_tables(result.sections, style)),
        _options(schedule),
        _line_values(result, style),
        _priorities(schedule.of(result.priorities[:MAX_VALVES])),
        _bill(result, style),
        findings_block(style.say("Findings"), [each for each in result.findings if not each.is_doubt], style),
        findings_block(style.say("Waived"), result.waived, style),
        bullets(style.say("Inputs that would unlock more"), [need.message for need in result.needs], style),
        bullets(style.say("Assumptions"), result.assumptions, style),
    ]
    closing = wrap(style.show(names.DISCLAIMER))
    if (result.ruleset.scenarios or result.project.scenarios) and not opening:
        closing += [
            "",
            *wrap(
                style.say("Next: `avrules verify`, with the same options, simulates all that this design must survive.")
            ),
        ]
    return page(*blocks, references_block(blocks, result.ruleset, style), closing)


def references_block(blocks: Sequence[Sequence[str]], ruleset: Ruleset, style: Style) -> list[str]:
    """The documents that these blocks cite."""
    lines = (line for block in blocks for line in block)
    return bullets(style.say("References"), references_in(lines, ruleset, style), style)


def with_references(ruleset: Ruleset, style: Style, *blocks: list[str]) -> str:
    """A page of the blocks, and under them the documents that they cite."""
    return page(*blocks, references_block(blocks, ruleset, style))


def heading(result: Result, style: Style, with_ruleset: bool = True) -> list[str]:
    """The project, the ruleset, the profile and the parameters that were given. Then the doubts about them."""
    profile = result.profile
    rows: list[tuple[object, object]] = [
        (names.TITLE_FIELDS[key], text) for key, text in result.project.title_data.items()
    ]
    if with_ruleset:
        rows.append((Message("Ruleset"), f"{result.ruleset.id}: {style.show(result.ruleset.title)}"))
    rows += [(Message("Profile"), extent_of(profile, style)), *(("", note) for note in profile.notes)]
    given = [each.statement for each in result.inputs if each.where]
    rows += [("" if at else Message("Given"), each) for at, each in enumerate(given)]
    width = max(len(style.show(label)) for label, _ in rows) + 2
    lines = [line for label, text in rows for line in wrap(style.show(text), style.show(label).ljust(width))]
    doubts = findings_block(style.show(DOUBTS_TITLE), result.doubts, style)
    return [*lines, "", *doubts] if doubts else lines


def left_out(count: int, style: Style) -> str:
    return style.say("... and {count} more. Write them all with -o schedule.csv.", count=count)


def _schedule(schedule: Schedule) -> list[str]:
    result, style = schedule.result, schedule.style
    title = f"{style.say('Schedule')} ({style.show(valve_tally(result))})"
    columns = [
        schedule.ids(),
        schedule.stations(),
        replace(schedule.sides(), heading=""),
        schedule.levels(),
        schedule.kinds(),
        schedule.sizes(),
        schedule.governing(),
        *schedule.governing_flows(),
        _rules_with_status(schedule),
    ]
    lines = [title, *table(columns, style)]
    if unlisted := len(result.all_valves) - len(schedule.valves):
        lines.append(left_out(unlisted, style))
    return lines + [line for note in schedule.notes() for line in wrap(note)]


def _rules_with_status(schedule: Schedule) -> Column:
    """The rules of each valve, led by its status unless it is proposed."""
    rules = schedule.rules()
    cells = [
        placed_by if valve.status == "proposed" else f"[{status}] {placed_by}".strip()
        for valve, status, placed_by in zip(schedule.valves, schedule.statuses().cells, rules.cells, strict=True)
    ]
    return replace(rules, cells=cells)


def _in_service(schedule: Schedule) -> list[str]:
    working = schedule.of(valve for valve in schedule.valves if valve.orifice or valve.values.keys() & _IN_SERVICE)
    if not working.valves:
        return []
    style, orifices = schedule.style, working.orifices()
    made = [
        f"{count} x {orifice}" if count else orifice
        for count, orifice in zip(working.orifice_counts().cells, orifices.texts(style), strict=True)
    ]
    columns = [*working.values("air_valve", only=_IN_SERVICE), replace(orifices, cells=made)]
    return [style.say("In service"), *tables(working.ids(), columns, style)]


def _air_valve_texts(air: Schedule) -> list[str]:
    lines = tables(air.ids(), air.texts("air_valve"), air.style)
    return [air.style.say("Air valves"), *lines] if lines else []


def _drains(drains: Schedule) -> list[str]:
    lines = tables(drains.ids(), [*drains.values("drain"), *drains.texts("drain")], drains.style)
    return [drains.style.say("Drains"), *lines] if lines else []


def _options(schedule: Schedule) -> list[str]:
    """A column for each model, where there is more than one to choose from."""
    if all(len(valve.options) < 2 for valve in schedule.valves):
        return []
    valves, style = [valve for valve in schedule.valves if valve.options], schedule.style
    offers: dict[str, list[str]] = {}
    for row, valve in enumerate(valves):
        for option in valve.options:
            size = option.size
            offer = style.say("none fits")
            if size:
                offer = f"{style.show(NominalSize(size.dn))} ({style.show(names.ORIGINS[size.origin])})"
            offers.setdefault(option.model, [""] * len(valves))[row] = offer
    recommended = [
        style.show(f"{each.size.model} {names.size_of(each, style)}") if each.size else "" for each in valves
    ]
    columns = [
        Column(style.say("Recommended"), recommended),
        *(Column(style.show(model), cells) for model, cells in offers.items()),
    ]
    title = style.say("Options: the smallest size of each model that passes every case")
    return [title, *tables(schedule.of(valves).ids(), columns, style)]


def _line_values(result: Result, style: Style) -> list[str]:
    items = [
        Message(
            "{title}: {value}",
            title=each.title or each.name,
            value=names.measure(result.line_values[each.name], each.symbol.type),
        )
        for each in result.ruleset.reported("line")
        if each.name in result.line_values
    ]
    items += [
        Message("{title}: {value}", title=each.title or each.name, value=result.line_texts[each.name])
        for each in result.ruleset.reported("line", "text")
        if each.name in result.line_texts
    ]
    return bullets(style.say("The line in service"), items, style)


def _priorities(missing: Schedule) -> list[str]:
    priorities = priority_table(missing)
    return [*priorities.notes, *table(priorities.columns, missing.style)] if missing.valves else []


def _bill(result: Result, style: Style) -> list[str]:
    """To save width, a size carries its star, an orifice its unit and a price its currency."""
    if not result.bill:
        return []
    bill = bill_columns(result, style, IN_BRIEF)
    sizes = [
        names.starred(style.show(NominalSize(item.dn)), item.provisional) if item.dn else style.say("not sized")
        for item in result.bill
    ]
    orifice, price = replace(bill["orifice"], kind="rounded", digits=5), bill["price"]
    orifices = [f"{figure} {orifice.unit}" if figure else "" for figure in orifice.texts(style)]
    prices = [" ".join(pair).strip() for pair in zip(price.texts(style), bill["currency"].texts(style), strict=True)]
    columns = [
        bill["count"],
        bill["kind"],
        Column(style.say("Size"), sizes),
        Column(orifice.heading, orifices),
        bill["model"],
    ]
    if len(set(bill["status"].cells)) > 1:
        columns.append(bill["status"])
    return [style.say("Bill of quantities"), *table([*columns, replace(price, cells=prices)], style)]
