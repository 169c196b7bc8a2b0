"""The operating sheet: a table of the sections, and one of the steps that empty them. Every format shows these."""

from collections.abc import Sequence

from avrules.core import UNITS
from avrules.design import Opening, OperatingSheet, Pool
from avrules.i18n import Measure, Message, Station, Style
from avrules.reports.content import names, trade
from avrules.reports.content.table import Column, Table, numbers, words

_MOST_PLACES = 6  # that a note names
_LIMITS = {
    "code": Message("the code's flow"),
    "default_fill_velocity": Message("default velocity"),
    "pressure_class": Message("surge, by class"),
    "max_surge": Message("surge, by max_surge"),
    "full_column": Message("do not fill"),
}


def operating_tables(sheets: Sequence[OperatingSheet], style: Style) -> list[Table]:
    """Those of the two that have rows."""
    return [table for table in (_section_table(sheets, style), _opening_table(sheets, style)) if table.size]


def _section_table(sheets: Sequence[OperatingSheet], style: Style) -> Table:
    volume, flow = style.unit(UNITS["m3"]), style.unit(UNITS["l/s"])
    columns = [
        Column(style.say("Section"), [sheet.number for sheet in sheets], "exact"),
        Column(style.say("From"), [sheet.start for sheet in sheets], "station"),
        Column(style.say("To"), [sheet.end for sheet in sheets], "station"),
        numbers(style.say("Let out"), (sheet.let_out for sheet in sheets), volume),
        numbers(style.say("Stays"), (sheet.water_left for sheet in sheets), volume),
        numbers(style.say("Time"), (sheet.time for sheet in sheets), UNITS["h"], "fixed"),
        numbers(style.say("Fill at most"), (sheet.fill_flow for sheet in sheets), flow),
        words(style.say("Limited by"), (_LIMITS.get(each.fill_limit or "", each.fill_limit) for each in sheets), style),
    ]
    return Table(style.say("Operating sheet"), columns, [style.show(note) for note in _section_notes(sheets)])


def _opening_table(sheets: Sequence[OperatingSheet], style: Style) -> Table:
    openings = [opening for sheet in sheets for opening in sheet.openings]
    volume, flow, tank = style.unit(UNITS["m3"]), style.unit(UNITS["l/s"]), style.say("to tank")
    fully_open = style.say("fully open")
    columns = [
        Column(style.say("Section"), [sheet.number for sheet in sheets for _ in sheet.openings], "exact"),
        Column(style.say("Order"), [each.order or tank for each in openings], "exact"),
        Column(style.say("ID"), [each.drain.id if each.drain else "" for each in openings], "valve"),
        Column(style.say("Station"), [each.chainage for each in openings], "station"),
        Column(style.say("Size"), [names.size_of(each.drain, style) if each.drain else "" for each in openings]),
        trade.coefficient_column([fully_open if each.is_fully_open else each.kv for each in openings], style),
        numbers(style.say("Sized for"), (each.design_flow for each in openings), flow),
        numbers(style.say("Starts at"), (each.first_flow for each in openings), flow),
        numbers(style.say("Let out"), (each.volume for each in openings), volume),
        numbers(style.say("Time"), (each.time for each in openings), UNITS["h"], "fixed"),
    ]
    return Table(style.say("Draining order"), columns, [style.show(note) for note in _opening_notes(openings, style)])


def operating_notes(sheet: OperatingSheet, style: Style) -> list[Message]:
    """All that the two tables would say under them of this section alone."""
    return [*_section_notes([sheet]), *_opening_notes(sheet.openings, style)]


def _few(things: Sequence[object]) -> list[object]:
    more = len(things) - _MOST_PLACES
    return [*things[:_MOST_PLACES], Message("and {count} more", count=more)] if more > 0 else list(things)


def _size(pool: Pool) -> tuple[float, float]:
    return pool.volume or 0, pool.end - pool.start


def _pool(pool: Pool) -> Message:
    stretch = Message("{start} to {end}", start=Station(pool.start), end=Station(pool.end))
    if pool.volume is None:
        return stretch
    return Message("{stretch} ({volume})", stretch=stretch, volume=Measure(pool.volume, UNITS["m3"], digits=3))


def hazards(sheets: Sequence[OperatingSheet]) -> list[Message]:
    """What makes filling or draining unsafe as the line stands."""
    notes = []
    if overloaded := [sheet.number for sheet in sheets if sheet.fill_limit == "full_column"]:
        notes.append(
            Message(
                "Sections in which the still water alone reaches the pipe's class, so that no filling is safe: {list}.",
                list=_few(overloaded),
            )
        )
    if unvented := [Station(chainage) for sheet in sheets for chainage in sheet.unvented]:
        notes.append(
            Message(
                "No valve lets air in at {places}. The volumes and times hold only once one does: until then the "
                "water may hang or siphon, and the pipe is under vacuum.",
                places=_few(unvented),
            )
        )
    return notes


def _section_notes(sheets: Sequence[OperatingSheet]) -> list[Message]:
    notes = hazards(sheets)
    if pools := sorted((pool for sheet in sheets for pool in sheet.pools), key=_size, reverse=True):
        notes.append(Message("Water stays in the pipe at {places}.", places=_few([_pool(pool) for pool in pools])))
    if any(sheet.volume is None for sheet in sheets):
        notes.append(Message("Give diameter for the volumes, the times and the filling flow."))
    if filled := [sheet for sheet in sheets if sheet.fill_flow]:
        notes.append(Message("The filling flow is a bound by hand. `avrules simulate fill` confirms one by a run."))
    if not all(sheet.has_class for sheet in filled):
        notes.append(Message("Where no pressure_class is given, the surge of filling is held to max_surge."))
    return notes


def _opening_notes(openings: Sequence[Opening], style: Style) -> list[Message]:
    notes, kv = [], trade.coefficient_name(style)
    if any(each.kv is not None for each in openings):
        notes.append(
            Message(
                "Shut off the section. Open each drain slowly to its {kv}, which is for each valve, once "
                "the one before has stopped. Its flow then falls with the level.",
                kv=kv,
            )
        )
    elif openings:
        notes.append(Message("Shut off the section. Open each drain slowly once the one before has stopped."))
    if any(each.time for each in openings):
        notes.append(
            Message(
                "Times neglect friction and the last trickle. `avrules simulate drain --one-at-a-time` gives "
                "longer ones."
            )
        )
    if fast := [each.drain.id for each in openings if each.drain and each.starts_fast]:
        notes.append(
            Message(
                "At that {kv} these would start above the flow that they are sized for: {ids}. Hold each to that flow "
                "until the level has fallen, which takes longer than is shown.",
                kv=kv,
                ids=_few(fast),
            )
        )
    if any(each.is_fully_open for each in openings):
        notes.append(
            Message("A drain that is fully open cannot reach its {kv}, and may take longer than is shown.", kv=kv)
        )
    if any(each.drain is None for each in openings):
        notes.append(Message("An open end is let into its tank, whose level must be below the pipe."))
    return notes
