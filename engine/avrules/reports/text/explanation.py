"""Explanations as text."""

from avrules.core import UNITS
from avrules.design import Result
from avrules.explain import Explanation, Reason, SiteExplanation, WorkingLine
from avrules.i18n import Message, Style
from avrules.reports.content import names, trade
from avrules.reports.content.calculations import equation_of, title_of
from avrules.reports.content.findings import finding_text
from avrules.reports.text.design import MAX_VALVES, heading, with_references
from avrules.reports.text.layout import WIDTH, wrap
from avrules.workflows import Question

_MAX_INDENT = 6
OUTCOMES = {
    "placed": Message("places a valve"),
    "served": Message("served by a listed valve"),
    "forbidden": Message("forbidden"),
    "absorbed": Message("absorbed"),
    "outside": Message("no pipe on that side"),
    "replaced": Message("replaced by analysis"),
    "elsewhere": Message("places elsewhere"),
    "not_met": Message("not met"),
    "unknown": Message("lacks an input"),
}


def _line_text(line: WorkingLine, style: Style) -> list[str]:
    indent = "  " * (2 + min(line.depth, _MAX_INDENT))
    cited = "   ".join(filter(None, (line.source, style.show(names.file_name(line.where or "")))))
    name, *parts = equation_of(line)
    lines = [f"{indent}{' = '.join([name, *parts])}"]
    if len(lines[0]) > WIDTH:
        lines = wrap(f"{name} = {parts[0]}", indent, indent + "      ")
        lines += [each for part in parts[1:] for each in wrap(f"= {part}", indent + "    ", indent + "      ")]
    if cited and len(lines[-1]) + len(cited) + 3 <= WIDTH:
        lines[-1] += f"   {cited}"
    elif cited:
        lines += wrap(cited, indent + "    | ")
    lines += [each for remark in line.remarks for each in wrap(remark, indent + "    | ", indent + "    |   ")]
    return [*(wrap(f"{line.title}:", indent) if line.title else ()), *lines]


def _reason_text(lead: str, reason: Reason, style: Style, verdict: str = "") -> list[str]:
    heads = (reason.rule, verdict, names.file_name(reason.where), reason.source)
    lines = wrap(style.show("   ".join(filter(None, heads))), lead)
    indent = " " * (len(lead) + 2 if verdict else len(lead))
    facts = reason.facts if verdict else (reason.title, *reason.facts, reason.remark)
    return lines + [line for fact in filter(None, facts) for line in wrap(fact, indent, indent + "  ")]


def valve_block(explanation: Explanation, style: Style) -> list[str]:
    labels = [style.say("listed at"), style.say("placed by"), style.say("size"), style.say("stays")]
    listed, placed, size, stays = (f"  {label.ljust(max(map(len, labels)))}  " for label in labels)
    lines = wrap(title_of(explanation.valve, style))
    if explanation.listed_at:
        lines += wrap(style.show(names.file_name(explanation.listed_at)), listed)
    for reason in explanation.reasons:
        lines += _reason_text(placed, reason, style)
    for text in explanation.stays:
        lines += wrap(text, stays)
    for at, text in enumerate(explanation.sizing):
        lines += wrap(text, " " * len(size) if at else size, " " * (len(size) + 2))
    if explanation.lines:
        lines += [
            "",
            f"  {style.say('Calculation')}",
            *(each for line in explanation.lines for each in _line_text(line, style)),
        ]
    if explanation.inputs:
        lines += ["", f"  {style.say('Inputs')}"]
        for given in explanation.inputs:
            parts = (f"{given.name} = {given.result}", given.origin, given.title and f"({given.title.rstrip('.')})")
            lines += wrap("   ".join(filter(None, parts)), "    ", "      ")
    if explanation.lines and explanation.findings:
        lines += ["", f"  {style.say('Findings')}"]
        for each in explanation.findings:
            lines += wrap(
                f"{style.show(names.SEVERITIES[each.severity])} {each.rule}: {finding_text(each, style)}",
                "    ",
                "      ",
            )
    return lines


def answer_text(question: Question, style: Style) -> str:
    result = question.result
    explainer, rows, site = question.answer(style)
    if site:
        return _site_text(result, site, style)
    explanations = [explainer.explain(row, brief=question.valve is None) for row in rows[:MAX_VALVES]]
    blocks = [valve_block(trade.with_one_class(each, result.ruleset, style), style) for each in explanations]
    if len(rows) > MAX_VALVES:
        blocks.append([style.say("... and {count} more. Ask for one with --valve.", count=len(rows) - MAX_VALVES)])
    if not rows:
        blocks.append([style.say("This design has no valves.")])
    return with_references(result.ruleset, style, heading(result, style), *blocks)


def _site_text(result: Result, site: SiteExplanation, style: Style) -> str:
    here = [result.all_valves[at] for at in site.here]
    values = {
        "station": style.station(site.chainage),
        "level": style.level(site.elevation),
        "unit": style.unit(UNITS["m"]).name,
    }
    if here:
        lines = [
            style.say("At {station}, level {level} {unit}:", **values),
            *(line for each in here for line in wrap(title_of(each, style), "  ")),
        ]
    else:
        lines = [style.say("There is no valve at {station}, level {level} {unit}.", **values)]
    lines += [line for fact in site.geometry for line in wrap(fact, "  ")]
    near = [line for each in site.neighbours for line in wrap(title_of(each, style), "  ")]
    rules = [
        line
        for each in site.verdicts
        for line in _reason_text("  ", each.reason, style, style.show(OUTCOMES[each.outcome]))
    ]
    return with_references(
        result.ruleset,
        style,
        heading(result, style),
        lines,
        near and [style.say("Nearest valves"), *near],
        [style.say("Placement rules"), *rules],
    )
