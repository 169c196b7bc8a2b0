"""The calculations of the valves, as many as a report can carry."""

from collections.abc import Sequence
from functools import partial

from avrules.core import UNITS, without_folder
from avrules.design import Result, Scheduled, kind_name
from avrules.explain import Explainer, Given, Reason, WorkingLine
from avrules.i18n import Style
from avrules.language import Name, Ref
from avrules.reports.content import names, trade
from avrules.reports.content.document import (
    AppliedRule,
    Block,
    Calculation,
    Derivation,
    Formula,
    Heading,
    Paragraph,
    listed,
)
from avrules.reports.content.findings import finding_text
from avrules.reports.content.glossary import Glossary
from avrules.reports.content.maths import Maths, Token, Typesetter, amount
from avrules.reports.content.table import Column, Table

MOST_IN_FULL = 250  # on a screen. Each is some 20 kB of page
MOST_IN_BRIEF = 2500
MOST_ON_PAPER = 12  # each is some three pages


def title_of(valve: Scheduled, style: Style) -> str:
    text = style.say(
        "{id}  {kind} at {station}, level {level} {unit}",
        id=valve.id,
        kind=kind_name(valve.kind),
        station=style.station(valve.chainage) + (f" ({style.show(names.SIDES[valve.side])})" if valve.side else ""),
        level=style.level(valve.elevation),
        unit=style.unit(UNITS["m"]).name,
    )
    status = "" if valve.status == "proposed" else style.show(names.STATUSES[valve.status])
    return ", ".join(filter(None, (text, names.size_of(valve, style), status)))


def _sides_shown(line: WorkingLine) -> tuple[bool, bool]:
    """Whether the formula, and the formula with numbers, each say something that no other side does."""
    plain = line.formula.replace("[", " ").replace("]", "")
    return line.formula not in ("", line.result) and plain != line.result, line.numbers not in ("", plain, line.result)


def equation_of(line: WorkingLine) -> list[str]:
    """The name, the formula, the formula with numbers and the result, without any that only repeats another."""
    has_formula, has_numbers = _sides_shown(line)
    working = [line.formula if has_formula else "", line.numbers if has_numbers else ""]
    return [line.name, *filter(None, working), line.result]


def _typeset(line: WorkingLine, glossary: Glossary) -> list[Maths]:
    """The same sides, from the expression that ran."""

    def named(node: Ref | Name) -> Maths:
        return glossary.typeset(node.symbol) if isinstance(node, Ref) else (Token(".".join(node.path)),)

    has_formula, has_numbers = _sides_shown(line)
    sides = [glossary.typeset(line.symbol)]
    if has_formula and line.expression:
        sides.append(Typesetter(glossary.style, named).typeset(line.expression))
    if has_numbers and line.expression and line.values:
        sides.append(Typesetter(glossary.style, named, line.values).typeset(line.expression))
    elif has_numbers:
        sides.append(amount(line.numbers))
    sides.append(amount(line.result))
    return [side for side, after in zip(sides, [*sides[1:], None], strict=True) if side != after]


def _step(line: WorkingLine, glossary: Glossary) -> Formula:
    glossary.notation(line.symbol)
    glossary.add([line.expression, *line.tests])
    return Formula(
        title=line.title or line.name,
        sides=equation_of(line),
        typeset=partial(_typeset, line, glossary),
        depth=line.depth,
        cited=" · ".join(filter(None, (line.source, glossary.style.show(without_folder(line.where or ""))))),
        remarks=line.remarks,
    )


def _applied(reason: Reason, style: Style) -> AppliedRule:
    cited = f"{reason.source} · {style.show(without_folder(reason.where))}"
    return AppliedRule(names.with_name(reason.title, reason.rule), cited, reason.condition, reason.facts, reason.remark)


def _input_table(inputs: Sequence[Given], glossary: Glossary) -> Table:
    style = glossary.style
    columns = [
        Column(style.say("Symbol"), [glossary.notation(each.symbol) for each in inputs], "symbol"),
        Column(style.say("Parameter"), [names.with_name(each.title, each.name) for each in inputs]),
        Column(style.say("Value"), [each.result for each in inputs], "exact"),
        Column(style.say("Origin"), [each.origin for each in inputs]),
    ]
    return Table("", columns)


def calculation_of(
    explainer: Explainer, at: int, glossary: Glossary | None = None, is_typical: bool = False, brief: bool = False
) -> Calculation:
    """Of the valve at this position in `all_valves`. The names that it uses are entered in the glossary."""
    style, ruleset = explainer.style, explainer.result.ruleset
    glossary = glossary or Glossary(ruleset, style)
    explanation = trade.with_one_class(explainer.explain(at, brief), ruleset, style)
    valve = explanation.valve
    blocks: list[Block] = []
    if explanation.listed_at:
        place = without_folder(explanation.listed_at)
        blocks.append(Paragraph(style.say("Listed in the profile at {place}.", place=place)))
    if explanation.reasons:
        blocks += [Heading(style.say("Placed by")), *(_applied(each, style) for each in explanation.reasons)]
    findings = [
        f"{names.capitalised(style.show(names.SEVERITIES[each.severity]))} ({each.rule}): {finding_text(each, style)}"
        for each in explanation.findings
    ]
    blocks += [*listed(style.say("Findings"), findings), *listed(style.say("Sizing"), explanation.sizing)]
    if explanation.inputs:
        blocks += [Heading(style.say("Inputs")), _input_table(explanation.inputs, glossary)]
    if explanation.lines:
        steps = [_step(line, glossary) for line in explanation.lines]
        blocks += [Heading(style.say("Calculation")), Derivation(steps)]
    if brief:
        blocks.append(Paragraph(f"{style.show(names.NO_ROOM)} --valve {valve.id}", "note"))
    return Calculation(valve.id, title_of(valve, style), blocks, is_typical)


def _typical(result: Result) -> list[int]:
    """The first valve of each kind, size and governing case. The largest of each kind and case come first."""
    valves = result.all_valves
    first_of_sort: dict[object, int] = {}
    for at, valve in enumerate(valves):
        first_of_sort.setdefault((valve.kind, valve.dn, valve.count, valve.governing), at)
    largest_first = sorted(first_of_sort.values(), key=lambda at: (-(valves[at].dn or 0), -valves[at].count))
    leaders = {(valves[at].kind, valves[at].governing): at for at in reversed(largest_first)}
    return sorted(largest_first, key=lambda at: at not in leaders.values())


def calculations_on_paper(result: Result, glossary: Glossary) -> list[Block]:
    """One valve of each sort."""
    style, typical = glossary.style, _typical(result)
    explainer, chosen = Explainer(result, style), sorted(typical[:MOST_ON_PAPER])
    note = style.say("One valve of each kind, size and governing case is worked out here.")
    if len(chosen) < len(typical):
        note = style.say("The largest valves of each kind and governing case are worked out here.")
    rest = style.say("The HTML report and avrules explain give the others.")
    notes = [Paragraph(f"{note} {rest}")] if len(chosen) < len(result.all_valves) else []
    return [*notes, *(calculation_of(explainer, at, glossary, is_typical=True) for at in chosen)]


def calculations_on_screen(result: Result, glossary: Glossary) -> list[Block]:
    """The room for full ones goes first to one valve of each sort, then to those with errors, then along the line.

    Further valves are explained in brief.
    """
    style, valves, typical = glossary.style, result.all_valves, set(_typical(result))
    explainer = Explainer(result, style)
    faulty = {each.valve for each in result.findings if each.severity == "error"}
    by_merit = sorted(range(len(valves)), key=lambda at: (at not in typical, valves[at].id not in faulty))
    in_full = set(by_merit[:MOST_IN_FULL])
    shown = sorted({*in_full, *range(min(MOST_IN_BRIEF, len(valves)))})
    note = style.say(
        "To stay quick, this page holds the full calculation of {count} of the {total} valves. "
        "avrules explain gives that of any other.",
        count=len(in_full),
        total=len(valves),
    )
    notes = [Paragraph(note, "note")] if len(in_full) < len(valves) else []
    return [*notes, *(calculation_of(explainer, at, glossary, at in typical, at not in in_full) for at in shown)]
