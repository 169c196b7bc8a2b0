"""The valves' explanations, as many as a page can carry."""

from collections.abc import Sequence
from dataclasses import dataclass

from avrules.design import Result
from avrules.explain import Explainer, Explanation, WorkingLine
from avrules.i18n import Style
from avrules.reports.content import names, trade
from avrules.reports.content.findings import finding_text
from avrules.reports.text.explanation import equation_of, title_of

MOST_IN_FULL = 250  # each is some 15 kB of page
MOST_IN_BRIEF = 2500
_DEEPEST = 5


@dataclass(frozen=True)
class CalculationStep:
    name: str
    working: Sequence[str]  # the formula, then the formula with numbers in it
    result: str
    depth: int
    cited: str
    remarks: Sequence[str]


@dataclass(frozen=True)
class Calculation:
    explanation: Explanation
    title: str
    listed_at: str
    steps: Sequence[CalculationStep]
    findings: Sequence[tuple[str, str, str, str]]  # severity, its name, rule, text
    is_typical: bool  # the first of its kind, size and governing case
    is_abridged: bool


@dataclass(frozen=True)
class Calculations:
    valves: Sequence[Calculation]
    notes: Sequence[str]


def _step(line: WorkingLine, style: Style) -> CalculationStep:
    name, *working, result = equation_of(line)
    cited = " · ".join(filter(None, (line.source, style.show(str(line.where or "")))))
    return CalculationStep(name, working, result, min(line.depth, _DEEPEST), cited, line.remarks)


def calculations_of(result: Result, style: Style) -> Calculations:
    """The explanations that fit a page.

    The room for full ones goes first to one valve of each sort, then to those with errors, then along the line.
    Further valves are explained in brief.
    """
    valves, explainer = result.all_valves, Explainer(result, style)
    sorts = {(v.kind, v.dn, v.count, v.governing): at for at, v in reversed(list(enumerate(valves)))}
    typical = set(sorts.values())
    faulty = {each.valve for each in result.findings if each.severity == "error"}
    by_merit = sorted(range(len(valves)), key=lambda at: (at not in typical, valves[at].id not in faulty))
    in_full = set(by_merit[:MOST_IN_FULL])
    found = []
    for at in sorted({*in_full, *range(min(MOST_IN_BRIEF, len(valves)))}):
        explanation = trade.with_one_class(explainer.explain(at, brief=at not in in_full), result.ruleset, style)
        findings = [
            (each.severity, style.show(names.SEVERITIES[each.severity]), each.rule, finding_text(each, style))
            for each in explanation.findings
        ]
        found.append(
            Calculation(
                explanation=explanation,
                title=title_of(valves[at], style),
                listed_at=style.show(str(explanation.listed_at or "")),
                steps=[_step(line, style) for line in explanation.lines],
                findings=findings,
                is_typical=at in typical,
                is_abridged=at not in in_full,
            )
        )
    note = style.say(
        "To stay quick, this page holds the full calculation of {count} of the {total} valves. "
        "avrules explain gives that of any other.",
        count=len(in_full),
        total=len(valves),
    )
    return Calculations(found, [note] if len(in_full) < len(valves) else [])
