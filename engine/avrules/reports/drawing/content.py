"""What a drawing says, for a design or for a comparison, before any of it has a place on paper."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from avrules.design import (
    SEVERITIES,
    Comparison,
    Finding,
    Longitudinal,
    Result,
    Scheduled,
    longitudinal_of,
)
from avrules.i18n import Message, Style
from avrules.reports.content import names
from avrules.reports.content.findings import DOUBTS_TITLE, doubt_lines
from avrules.reports.content.names import capitalised
from avrules.reports.content.totals import agreement_of, valve_tally
from avrules.reports.drawing.callouts import (
    Callout,
    equipment_callout,
    equipment_with_line_valves,
    point_at,
    valve_callout,
)
from avrules.reports.drawing.symbols import SYMBOLS
from avrules.version import __version__

TRACES = {
    "pipe": Message("Pipe axis"),
    "ground": Message("Ground"),
    "grade_line": Message("Hydraulic grade line"),
    "static_level": Message("Static level"),
}
_MOST_KEYS = 4  # of findings at one station
_MOST_DOUBTS = 3  # that the notes spell out


@dataclass(frozen=True)
class Key:
    """A symbol, perhaps with a number in it."""

    symbol: str
    number: str = ""


@dataclass(frozen=True)
class BandCell:
    """What one row of the data band shows at one ordinate."""

    keys: tuple[Key, ...] = ()
    text: str = ""


@dataclass(frozen=True)
class Ordinate:
    """A column of the data band."""

    chainage: float
    elevation: float
    cells: tuple[BandCell, ...] = ()  # one for each of the drawing's own rows, or none
    symbol: str = ""  # on the pipe


@dataclass(frozen=True, eq=False)
class Drawing:
    """All that a drawing says."""

    style: Style
    title: str
    subtitle: str
    fields: Sequence[tuple[str, str]]  # of the title block
    line: Longitudinal
    callouts: Sequence[Callout]  # in order along the line, as are the ordinates
    rows: Sequence[str]  # the headings of the band's rows above those of levels
    ordinates: Sequence[Ordinate]
    legend: Sequence[tuple[Key, str]]
    notes: Sequence[str]
    warning: str  # beside the title: that the input is in doubt


def legend_of(symbols: set[str], style: Style) -> list[tuple[Key, str]]:
    return [(Key(key), capitalised(style.show(symbol.name))) for key, symbol in SYMBOLS.items() if key in symbols]


def _fields(results: Sequence[Result], style: Style) -> list[tuple[str, str]]:
    """The labels and texts of the title block."""
    first = results[0]
    given = [(names.TITLE_FIELDS[key], text) for key, text in first.project.title_data.items() if key != "description"]
    rows = [
        *given,
        (Message("Profile"), names.file_name(first.profile.name)),
        (Message("Ruleset"), ", ".join(result.ruleset.id for result in results)),
        (Message("Program"), f"avrules {__version__}"),
    ]
    return [(style.show(label), text) for label, text in rows]


def _notes(valves: Sequence[Scheduled], style: Style) -> list[str]:
    notes = []
    if any(valve.provisional for valve in valves):
        notes.append(style.show(names.PROVISIONAL_NOTE))
    if any(valve.dn is None for valve in valves):
        notes.append(style.say("A valve with no size could not be sized from the inputs given."))
    return notes


def _warning(doubts: Sequence[Finding], style: Style) -> str:
    rules = dict.fromkeys(doubt.rule for doubt in doubts)
    return f"{style.show(DOUBTS_TITLE)}: {', '.join(rules)}" if rules else ""


def _group(finding: Finding) -> tuple[str, str]:
    """The symbol and the rule, which findings must share to share a key."""
    return "waived" if finding.waiver else finding.severity, finding.rule


def _finding_keys(findings: Sequence[Finding]) -> dict[tuple[str, str], Key]:
    """A number for each rule that gave findings, the gravest first."""
    groups = sorted(dict.fromkeys(map(_group, findings)), key=lambda each: (*SEVERITIES, "waived").index(each[0]))
    return {group: Key(group[0], str(number)) for number, group in enumerate(groups, 1)}


def _ordinates(result: Result, line: Longitudinal, keys: Mapping[tuple[str, str], Key]) -> list[Ordinate]:
    """One for each point that has a valve, equipment or a finding."""
    of_valve = {each.id: point_at(each.chainage, each.elevation) for each in result.valves}
    points = [*of_valve.values(), *(point_at(each.chainage, each.elevation) for each in line.equipment)]
    found: dict[tuple[float, float], set[Key]] = {each: set() for each in points}
    placed = [each for each in (*result.findings, *result.waived) if each.chainage is not None]
    chainages = np.clip(np.array([each.chainage for each in placed], float), line.start, line.end)
    for finding, chainage, level in zip(placed, chainages.tolist(), line.pipe.at(chainages).tolist(), strict=True):
        found.setdefault(of_valve.get(finding.valve or "", point_at(chainage, level)), set()).add(keys[_group(finding)])
    ordinates = []
    for (chainage, elevation), here in sorted(found.items(), key=lambda item: item[0][0]):
        ordered = sorted(here, key=lambda key: int(key.number))
        more = len(here) - _MOST_KEYS
        cell = BandCell(tuple(ordered[:_MOST_KEYS]), f"+{more}" if more > 0 else "")
        is_grave = any(key.symbol in ("error", "warning") for key in here)
        ordinates.append(Ordinate(chainage, elevation, (cell,) if placed else (), "flagged" if is_grave else ""))
    return ordinates


def _with_ends(ordinates: Sequence[Ordinate], line: Longitudinal) -> list[Ordinate]:
    """The ordinates, with one at each end of the line where there is none yet."""
    every = list(ordinates)
    if not ordinates or ordinates[0].chainage >= line.start + 1e-3:
        every.insert(0, Ordinate(line.start, float(line.pipe.level[0])))
    if not ordinates or ordinates[-1].chainage <= line.end - 1e-3:
        every.append(Ordinate(line.end, float(line.pipe.level[-1])))
    return every


def design_drawing(result: Result, style: Style) -> Drawing:
    line, findings = longitudinal_of(result), [*result.findings, *result.waived]
    callouts = [valve_callout(valve, style) for valve in result.valves]
    callouts += equipment_with_line_valves(line, result.line_valves, style)
    keys, counts = _finding_keys(findings), Counter(map(_group, findings))
    placed = {_group(each) for each in findings if each.chainage is not None}
    ordinates = _ordinates(result, line, keys)
    symbols = {each.symbol for each in callouts} | {each.symbol for each in ordinates}
    legend = legend_of(symbols | {"missing" for each in callouts if each.is_missing}, style)
    for group, key in keys.items():
        count = counts[group] if group in placed else style.say("whole line")
        legend.append((key, f"{capitalised(style.show(SYMBOLS[key.symbol].name))}: {group[1]} ({count})"))
    subtitle = style.say(
        "{ruleset}. {valves}.", ruleset=result.ruleset.title or result.ruleset.id, valves=valve_tally(result)
    )
    return Drawing(
        style=style,
        title=style.say("Longitudinal profile: air valves and drains"),
        subtitle=subtitle,
        fields=_fields([result], style),
        line=line,
        callouts=sorted(callouts, key=lambda each: (round(each.chainage, 4), each.order)),
        rows=[style.say("Findings")] if placed else [],
        ordinates=_with_ends(ordinates, line),
        legend=legend,
        notes=[*doubt_lines(result.doubts, style)[:_MOST_DOUBTS], *_notes(result.valves, style)],
        warning=_warning(result.doubts, style),
    )


def comparison_drawing(comparison: Comparison, style: Style) -> Drawing:
    """The band has a row for each ruleset. The grade line is left out, since each has its own."""
    whole, doubts = longitudinal_of(comparison.results[0]), comparison.results[0].doubts
    traces = {name: trace for name, trace in whole.traces.items() if name in ("pipe", "ground")}
    line = Longitudinal(traces, whole.equipment, whole.bores)
    ordinates = [
        Ordinate(
            spot.first.chainage,
            spot.first.elevation,
            (
                *(
                    BandCell((Key(each.kind),), names.size_of(each, style)) if each else BandCell(text="–")
                    for each in spot.valves
                ),
                BandCell(text=style.show(names.VERDICTS[spot.verdict]) if spot.differences else ""),
            ),
            "differ" if spot.differences else "agree",
        )
        for spot in comparison.sites
    ]
    callouts = [equipment_callout(each, style) for each in line.equipment]
    valves = [valve for result in comparison.results for valve in result.all_valves]
    symbols = {each.symbol for each in callouts} | {each.symbol for each in ordinates} | {each.kind for each in valves}
    tally = style.show(agreement_of(comparison))
    return Drawing(
        style=style,
        title=style.say("Longitudinal profile: the rulesets compared"),
        subtitle=tally,
        fields=_fields(comparison.results, style),
        line=line,
        callouts=callouts,
        rows=[*comparison.names, style.say("Differs in")],
        ordinates=_with_ends(ordinates, line),
        legend=legend_of(symbols, style),
        notes=[*doubt_lines(doubts, style)[:_MOST_DOUBTS], *_notes(valves, style)],
        warning=_warning(doubts, style),
    )
