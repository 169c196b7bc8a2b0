"""The valve schedule as text."""

from collections import Counter
from collections.abc import Sequence

from avrules.core import UNITS
from avrules.design import SEVERITIES, CaseResult, Finding, Result, Scheduled, size_name
from avrules.i18n import Measure, Message, Station, Style
from avrules.profile import Profile
from avrules.reports.content import names
from avrules.reports.content.operation import operating_tables
from avrules.reports.text.layout import Column, page, table, tables, wrap
from avrules.reports.text.tables import table_block

MAX_VALVES = 1000  # a longer schedule is summarised
_SAMPLE = 20
_IN_FULL = {"error": 200, "warning": 5, "note": 3}  # findings of one rule that are written out
_LISTED = 40  # further ones whose places are listed


def schedule_text(result: Result, style: Style) -> str:
    valves = result.valves if len(result.valves) <= MAX_VALVES else result.valves[:_SAMPLE]
    return page(
        heading(result, style),
        _schedule(result, valves, style),
        _release(result, valves, style),
        _drains(result, valves, style),
        *(table_block(each, style) for each in operating_tables(result.sections, style)),
        _options(valves, style),
        _line_values(result, style),
        _priorities(result, style),
        _bill(result, style),
        findings_block(style.say("Findings"), result.findings, style),
        findings_block(style.say("Waived"), result.waived, style),
        bullets(style.say("Inputs that would unlock more"), [need.message for need in result.needs], style),
        bullets(style.say("Assumptions"), result.assumptions, style),
        wrap(style.show(names.DISCLAIMER)),
    )


def bullets(title: str, items: Sequence[object], style: Style) -> list[str]:
    return [title, *(line for item in items for line in wrap(style.show(item), "  - "))] if items else []


def extent_of(profile: Profile, style: Style) -> Message:
    return Message(
        "{name}: {count} points, {start} to {end}, levels {lowest} to {highest} {unit}",
        name=profile.name,
        count=len(profile.chainage),
        start=Station(float(profile.chainage[0])),
        end=Station(float(profile.chainage[-1])),
        lowest=style.level(float(profile.elevation.min())),
        highest=style.level(float(profile.elevation.max())),
        unit=style.unit(UNITS["m"]).name,
    )


def heading(result: Result, style: Style, with_ruleset: bool = True) -> list[str]:
    profile = result.profile
    rows: list[tuple[object, object]] = [
        (names.TITLE_FIELDS[key], text) for key, text in result.project.title_data.items()
    ]
    if with_ruleset:
        rows.append((Message("Ruleset"), f"{result.ruleset.id}: {style.show(result.ruleset.title)}"))
    rows += [(Message("Profile"), extent_of(profile, style)), *(("", note) for note in profile.notes)]
    if given := [
        Message("{name} = {value}", name=each.parameter.name, value=each.echo) for each in result.inputs if each.where
    ]:
        rows.append((Message("Given"), "; ".join(map(style.show, given))))
    width = max(len(style.show(label)) for label, _ in rows) + 2
    return [line for label, text in rows for line in wrap(style.show(text), style.show(label).ljust(width))]


def _governing(valve: Scheduled) -> CaseResult | None:
    return (valve.cases or {}).get(valve.governing or "")


def _schedule(result: Result, valves: Sequence[Scheduled], style: Style) -> list[str]:
    drains = sum(valve.kind == "drain" for valve in result.valves)
    title = style.say("Schedule (air valves: {air}, drains: {drains})", air=len(result.valves) - drains, drains=drains)
    if not valves:
        return [title]
    sizing = result.ruleset.sizing
    unit = names.unit_of(sizing[0].flow_type, style) if sizing else UNITS["m3/h"]
    cases = list(map(_governing, valves))
    columns = [
        Column(style.say("ID"), [valve.id for valve in valves]),
        Column(style.say("Station"), [style.station(valve.chainage) for valve in valves], right=True),
        Column("", [style.show(names.SHORT_SIDES[valve.side]) if valve.side else "" for valve in valves]),
        Column(
            style.say("Level"), [style.level(valve.elevation) for valve in valves], style.unit(UNITS["m"]).name, True
        ),
        Column(style.say("Kind"), [style.show(names.SHORT_KINDS[valve.kind]) for valve in valves]),
        Column(style.say("Size"), [names.size_of(valve) for valve in valves]),
        Column(style.say("Governs"), [style.say(valve.governing or "") for valve in valves]),
        Column(
            style.say("Required"),
            [names.figure(case and case.required, unit, style) for case in cases],
            unit.name,
            True,
        ),
        Column(
            style.say("Provided"),
            [names.figure(case and case.provided, unit, style) for case in cases],
            unit.name,
            True,
        ),
        Column(style.say("Placed by"), [_placed_by(valve, style) for valve in valves]),
    ]
    lines = [title, *table(columns)]
    if len(valves) < len(result.valves):
        lines.append(left_out(len(result.valves) - len(valves), style))
    if any(valve.provisional for valve in valves):
        lines += wrap(style.say("* Sized for the cases that are known. One that is not could make it larger."))
    return lines


def left_out(count: int, style: Style) -> str:
    return style.say("... and {count} more. Write them all with -o schedule.csv.", count=count)


def _placed_by(valve: Scheduled, style: Style) -> str:
    status = [] if valve.status == "proposed" else [f"[{style.show(names.STATUSES[valve.status])}]"]
    return " ".join([*status, ", ".join(valve.rules)]).strip()


def _value_columns(
    result: Result, entity: str, valves: Sequence[Scheduled], style: Style, only: Sequence[str] = ()
) -> list[Column]:
    columns = []
    for quantity in result.ruleset.reported(entity):
        if not only or quantity.name in only:
            unit = names.unit_of(quantity.symbol.type, style)
            cells = [names.figure(valve.values.get(quantity.name), unit, style) for valve in valves]
            columns.append(Column(style.say(quantity.name), cells, names.unit_label(unit), True))
    return columns


def _release(result: Result, valves: Sequence[Scheduled], style: Style) -> list[str]:
    wanted = ("working_pressure", "static_pressure", "valve_class", "release_orifice")
    valves = [valve for valve in valves if valve.orifice or valve.values.keys() & set(wanted)]
    unit = style.unit(UNITS["mm"])
    made = [
        (f"{each.orifice_count} x " if each.orifice and each.orifice_count > 1 else "")
        + names.figure(each.orifice, unit, style)
        for each in valves
    ]
    columns = [
        *_value_columns(result, "air_valve", valves, style, wanted),
        Column(style.say("Orifice made"), made, unit.name, True),
    ]
    return (
        [style.say("In service"), *tables(Column(style.say("ID"), [valve.id for valve in valves]), columns)]
        if valves
        else []
    )


def _drains(result: Result, valves: Sequence[Scheduled], style: Style) -> list[str]:
    drains = [valve for valve in valves if valve.kind == "drain"]
    lines = tables(
        Column(style.say("ID"), [valve.id for valve in drains]), _value_columns(result, "drain", drains, style)
    )
    return [style.say("Drains"), *lines] if lines else []


def _options(valves: Sequence[Scheduled], style: Style) -> list[str]:
    if all(len(valve.options) < 2 for valve in valves):
        return []
    valves = [valve for valve in valves if valve.options]
    columns = [
        Column(
            style.say("Recommended"),
            [style.show(f"{each.size.model} {names.size_of(each)}") if each.size else "" for each in valves],
        )
    ]
    for model in dict.fromkeys(option.model for valve in valves for option in valve.options):
        offers = [next((option for option in valve.options if option.model == model), None) for valve in valves]
        cells = [
            ""
            if not each
            else f"DN{each.size.dn:g} ({style.show(names.ORIGINS[each.size.origin])})"
            if each.size
            else style.say("none fits")
            for each in offers
        ]
        columns.append(Column(style.show(model), cells))
    title = style.say("Options: the smallest size of each model that passes every case")
    return [title, *tables(Column(style.say("ID"), [valve.id for valve in valves]), columns)]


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
    return bullets(style.say("The line in service"), items, style)


def _priorities(result: Result, style: Style) -> list[str]:
    valves = result.priorities[:MAX_VALVES]
    columns = [
        Column(style.say("ID"), [valve.id for valve in valves]),
        Column(style.say("Station"), [style.station(valve.chainage) for valve in valves], right=True),
        *_value_columns(result, "air_valve", valves, style, ("head_saved", "cost_saved")),
    ]
    return (
        [style.say("Missing valves, by the most that each would save (upper bounds)"), *table(columns)]
        if valves
        else []
    )


def _bill(result: Result, style: Style) -> list[str]:
    bill = result.bill
    mixed = len({item.status for item in bill}) > 1
    columns = [
        Column(style.say("Count"), [str(item.count) for item in bill], right=True),
        Column(style.say("Kind"), [style.show(names.SHORT_KINDS[item.kind]) for item in bill]),
        Column(
            style.say("Size"),
            [size_name(item.dn) + "*" * item.provisional if item.dn else style.say("not sized") for item in bill],
        ),
        Column(
            style.say("Orifice"),
            [style.show(Measure(item.orifice, UNITS["mm"])) if item.orifice else "" for item in bill],
        ),
        Column(style.say("Model"), [style.show(item.model) for item in bill]),
        Column(style.say("Status"), [style.show(names.STATUSES[item.status]) * mixed for item in bill]),
        Column(
            style.say("Price"),
            [
                "" if item.price is None else style.show(f"{style.fixed(item.price)} {item.currency}".strip())
                for item in bill
            ],
            right=True,
        ),
    ]
    return [style.say("Bill of quantities"), *table(columns)] if bill else []


def finding_place(finding: Finding, style: Style) -> str:
    return " ".join(
        filter(None, (finding.valve, None if finding.chainage is None else style.station(finding.chainage)))
    )


def finding_text(finding: Finding, style: Style) -> str:
    waived = style.say(" Waived: {reason}", reason=finding.waiver.reason) if finding.waiver else ""
    return style.show(finding.message).strip() + waived


def findings_block(title: str, findings: Sequence[Finding], style: Style) -> list[str]:
    """By severity, then by rule."""
    if not findings:
        return []
    counts = Counter(finding.severity for finding in findings)
    tally = style.say(
        "errors: {errors}, warnings: {warnings}, notes: {notes}",
        errors=counts["error"],
        warnings=counts["warning"],
        notes=counts["note"],
    )
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.severity, finding.rule), []).append(finding)
    lines = [f"{title} ({tally})"]
    for (severity, rule), group in sorted(groups.items(), key=lambda item: SEVERITIES.index(item[0][0])):
        source = f"   {style.show(group[0].entry.source.citation)}" if group[0].entry else ""
        lines += wrap(f"{style.show(names.SEVERITIES[severity])} {rule}{source}", "  ")
        full = _IN_FULL["error" if group[0].waiver else severity]
        for finding in group[:full]:
            place = finding_place(finding, style)
            lines += wrap(f"{place}: " * bool(place) + finding_text(finding, style), "    ", "      ")
        if rest := group[full:]:
            places = [each.valve or finding_place(each, style) for each in rest[:_LISTED]] + ["..."] * (
                len(rest) > _LISTED
            )
            lines += wrap(
                style.say("and {count} more: {places}", count=len(rest), places="; ".join(filter(None, places))),
                "    ",
                "      ",
            )
    return lines
