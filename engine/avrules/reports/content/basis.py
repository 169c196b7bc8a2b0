"""The tables of what a design rests on: inputs, rules and files."""

import math
from collections import Counter
from collections.abc import Sequence

from avrules.core import UNITS
from avrules.design import Input, Result
from avrules.i18n import Message, Plural, Station, Style
from avrules.language import formula
from avrules.profile import Profile
from avrules.reports.content import names
from avrules.reports.content.findings import tally_of
from avrules.reports.content.table import Cell, Column, Table, words
from avrules.reports.content.totals import valve_tally
from avrules.ruleset import Entry, Rule, shown
from avrules.version import __version__


def extent_of(profile: Profile, style: Style) -> Message:
    return Message(
        "{name}: {count} points, {start} to {end}, levels {lowest} to {highest} {unit}",
        name=names.file_name(profile.name),
        count=len(profile.chainage),
        start=Station(float(profile.chainage[0])),
        end=Station(float(profile.chainage[-1])),
        lowest=style.level(float(profile.elevation.min())),
        highest=style.level(float(profile.elevation.max())),
        unit=style.unit(UNITS["m"]).name,
    )


def title_rows(result: Result, style: Style, with_findings: bool = True) -> list[tuple[str, str]]:
    """The labels and texts that head a report. The findings are the design's own, and not those of a simulation."""
    extent = extent_of(result.profile, style)
    valves = valve_tally(result)
    if result.as_built:
        missing = sum(valve.status == "missing" for valve in result.all_valves)
        valves = Plural(
            "{valves}; checked as built, and {count} of them is missing",
            "{valves}; checked as built, and {count} of them are missing",
            valves=valves,
            count=missing,
        )
    tally = tally_of(result.findings)
    if result.waived:
        tally = Plural(
            "{findings}; {count} is waived", "{findings}; {count} are waived", findings=tally, count=len(result.waived)
        )
    rows: list[tuple[object, object]] = [
        *((names.TITLE_FIELDS[key], text) for key, text in result.project.title_data.items()),
        (Message("Ruleset"), ": ".join(filter(None, (result.ruleset.id, style.show(result.ruleset.title))))),
        (Message("Profile"), extent),
        (Message("Valves"), valves),
        *([(Message("Findings"), tally)] if with_findings else []),
    ]
    return [(style.show(label), style.show(text)) for label, text in rows]


def _value(given: Input, style: Style) -> Cell:
    type_ = given.parameter.type
    if math.isnan(given.value):
        return None
    if type_.kind == "number":
        return names.unit_of(type_, style).from_si(given.value)
    return style.show(shown(given.value, type_))


def _origin(given: Input) -> object:
    if not given.has_column:
        return given.origin
    if math.isnan(given.value):
        return Message("a column of the profile")
    return Message("a column of the profile; elsewhere {origin}", origin=given.origin)


def parameter_table(result: Result, style: Style, name_first: bool = False) -> Table:
    """Those that the user gave come first. A spreadsheet looks a row up by its first cell, so wants `name_first`."""
    inputs = sorted(result.inputs, key=lambda each: not (each.where or each.has_column))
    types = [each.parameter.type for each in inputs]
    titles = [each.parameter.title for each in inputs]
    own_names = [each.parameter.name for each in inputs]
    if name_first:
        first, last = (
            words(style.say("Parameter"), own_names, style, "name"),
            words(style.say("Meaning"), titles, style),
        )
    else:
        first = words(
            style.say("Parameter"), (title or name for title, name in zip(titles, own_names, strict=True)), style
        )
        last = words(style.say("Name in the ruleset"), own_names, style, "name")
    columns = [
        first,
        Column(style.say("Value"), [_value(each, style) for each in inputs], "exact"),
        words(
            style.say("Unit"), (t.kind == "number" and names.unit_label(names.unit_of(t, style)) for t in types), style
        ),
        words(style.say("Origin"), map(_origin, inputs), style),
        last,
    ]
    return Table(style.say("Parameters"), columns)


def line_table(result: Result, style: Style) -> Table:
    known = [each for each in result.ruleset.reported("line") if each.name in result.line_values]
    units = [names.unit_of(each.symbol.type, style) for each in known]
    values = [unit.from_si(result.line_values[each.name]) for each, unit in zip(known, units, strict=True)]
    worded = [each for each in result.ruleset.reported("line", "text") if each.name in result.line_texts]
    texts = [style.show(result.line_texts[each.name]) for each in worded]
    columns = [
        words(style.say("Magnitude"), (each.title or each.name for each in (*known, *worded)), style),
        Column(style.say("Value"), [*values, *texts], "exact"),
        words(style.say("Unit"), [*map(names.unit_label, units), *("" for _ in texts)], style),
    ]
    return Table(style.say("The line in service"), columns)


def _cited(entries: Sequence[Entry], style: Style) -> list[Column]:
    return [
        words(style.say("Source"), (each.source.citation for each in entries), style),
        words(style.say("Stated at"), (names.file_name(each.where) for each in entries), style, "name"),
    ]


def _condition(rule: Rule) -> str:
    return f"{rule.entity}: {formula(rule.when)}" + (f"; every: {formula(rule.every)}" if rule.every else "")


def _outcome(count: int, lacking: Sequence[str], style: Style) -> Cell:
    """A rule's count, with the inputs that it lacks, so that one which was not applied does not read as satisfied."""
    return style.say("{count}; lacks {names}", count=count, names=lacking) if lacking else count


def placement_table(result: Result, style: Style) -> Table:
    rules, counts = (
        result.ruleset.placement,
        Counter(name for valve in result.all_valves for name in valve.rules),
    )
    lacking = [
        [names.titled(need.parameter, style) for need in result.needs if rule.name in need.rules] for rule in rules
    ]
    outcomes = [_outcome(counts[rule.name], each, style) for rule, each in zip(rules, lacking, strict=True)]
    columns = [
        words(style.say("Rule"), (names.titled(rule, style) for rule in rules), style),
        words(style.say("Condition"), map(_condition, rules), style, "name"),
        words(style.say("Places"), (names.SHORT_KINDS[rule.kind] for rule in rules), style),
        Column(style.say("Valves"), outcomes, "exact"),
        *_cited(rules, style),
    ]
    return Table(style.say("Placement rules"), columns)


def case_table(result: Result, style: Style) -> Table:
    cases = result.ruleset.sizing
    columns = [
        words(style.say("Case"), (case.title for case in cases), style),
        words(style.say("Direction"), (Message(case.direction) for case in cases), style),
        words(style.say("Flow required"), (formula(case.required) for case in cases), style, "name"),
        words(style.say("At the pressure"), (formula(case.pressure) for case in cases), style, "name"),
        *_cited(cases, style),
    ]
    return Table(style.say("Sizing cases"), columns)


def check_table(result: Result, style: Style) -> Table:
    checks = result.ruleset.design_checks
    counts = Counter(each.rule for each in (*result.findings, *result.waived))
    lacking = [
        [names.titled(need.parameter, style) for need in result.needs if check.name in need.checks] for check in checks
    ]
    outcomes = [_outcome(counts[check.name], each, style) for check, each in zip(checks, lacking, strict=True)]
    columns = [
        words(style.say("Rule"), (names.titled(check, style) for check in checks), style),
        words(style.say("Requirement"), (f"{c.entity}: {formula(c.require)}" for c in checks), style, "name"),
        words(style.say("Severity"), (names.SEVERITIES[check.severity] for check in checks), style),
        Column(style.say("Findings"), outcomes, "exact"),
        *_cited(checks, style),
    ]
    note = style.say("A check that does not apply to this line, or that lacks an input, gives no finding.")
    return Table(style.say("Checks"), columns, [note])


def file_table(result: Result, style: Style) -> Table:
    """What it takes to show that another run is of the same inputs."""
    project = result.project
    rows: list[tuple[Message, str, str]] = [
        (Message("Program"), f"avrules {__version__}", ""),
        (Message("Ruleset"), result.ruleset.id, result.ruleset.sha256),
        (Message("Profile"), names.file_name(result.profile.name), result.profile.sha256),
        *([(Message("Project"), names.file_name(project.path), project.sha256)] if project.path else []),
        *((Message("Catalogue"), each.id, each.sha256) for each in result.offered_catalogs),
    ]
    columns = [
        words(style.say("Item"), (row[0] for row in rows), style),
        words(style.say("Name"), (row[1] for row in rows), style),
        words("SHA-256", (row[2] for row in rows), style, "name"),
    ]
    return Table(style.say("Version and files"), columns)
