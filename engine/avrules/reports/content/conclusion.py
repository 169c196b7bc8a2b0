"""What a reviewer reads first: whether the design meets its code, what it consists of, and what is still open."""

from collections.abc import Iterator, Sequence

from avrules.core import UNITS
from avrules.design import Finding, Result, Scheduled
from avrules.i18n import Clauses, Measure, Message, NominalSize, Plural, Style
from avrules.reports.content import names
from avrules.reports.content.document import Block, Bullets, Heading, Paragraph, listed
from avrules.reports.content.findings import finding_place, finding_text, gravest_first
from avrules.reports.content.operation import hazards

_MOST_RULES = 8  # whose findings the conclusion names


def verdict_of(result: Result, style: Style) -> Paragraph:
    """It is `good` only if nothing is left in doubt, unchecked or unsized."""
    code = result.ruleset.title or result.ruleset.id
    errors, warnings = (sum(each.severity == grade for each in result.findings) for grade in ("error", "warning"))
    waived = sum(each.severity == "error" for each in result.waived)
    departs = any(each.rule == "departs-from-code" for each in (*result.findings, *result.waived))
    is_open = any(need.rules or need.sizes or need.checks for need in result.needs)
    is_open = is_open or any(valve.dn is None or valve.provisional for valve in result.valves)
    sentences: list[Message]
    if errors:
        sentences = [
            Plural(
                "The design does not meet the ruleset “{code}”: it has {count} error.",
                "The design does not meet the ruleset “{code}”: it has {count} errors.",
                code=code,
                count=errors,
            )
        ]
    elif waived:
        sentences = [
            Plural(
                "Under the ruleset “{code}” the design has {count} error, which is waived.",
                "Under the ruleset “{code}” the design has {count} errors, which are all waived.",
                code=code,
                count=waived,
            )
        ]
    elif departs:
        sentences = [
            Message(
                "Apart from the valves that simulation stands in for, the checks of the ruleset “{code}” find no error "
                "in the design.",
                code=code,
            )
        ]
    else:
        sentences = [Message("The checks of the ruleset “{code}” find no error in the design.", code=code)]
    if warnings:
        sentences.append(
            Plural("There is {count} warning to consider.", "There are {count} warnings to consider.", count=warnings)
        )
    if is_open:
        sentences.append(Message("Some sizes or checks are still open."))
    if hazards(result.sections):
        sentences.append(Message("Filling or draining is not safe everywhere."))
    if result.doubts:
        sentences.append(Message("All this holds only if the input was read as it was meant."))
    text = " ".join(map(style.show, sentences))
    return Paragraph(text, "error" if errors else "warning" if waived or departs or len(sentences) > 1 else "good")


def _of_one_kind(valves: Sequence[Scheduled]) -> Message:
    """How many places have such a valve, and the range of their sizes."""
    sizes = sorted({valve.dn for valve in valves if valve.dn is not None})
    parts: list[object] = []
    if len(sizes) > 1:
        parts.append(Message("{start} to {end}", start=NominalSize(sizes[0]), end=NominalSize(sizes[-1])))
    elif sizes:
        parts.append(NominalSize(sizes[0]))
    if parallel := sum(valve.count > 1 for valve in valves):
        parts.append(Message("{count} with valves in parallel", count=parallel))
    if unsized := sum(valve.dn is None for valve in valves):
        parts.append(Message("{count} not sized", count=unsized))
    if missing := sum(valve.status == "missing" for valve in valves):
        parts.append(Plural("{count} is missing", "{count} are missing", count=missing))
    kind = names.KINDS[valves[0].kind]
    return Message("{kind}: {count} ({details})", kind=kind, count=len(valves), details=Clauses(parts))


def _valves(result: Result, style: Style) -> list[Block]:
    if not result.all_valves:
        return [Paragraph(style.say("This design has no valves."))]
    length = Measure(float(result.profile.chainage[-1] - result.profile.chainage[0]), UNITS["m"], digits=3)
    of_kinds = ([valve for valve in result.all_valves if valve.kind == kind] for kind in names.KINDS)
    items = [names.capitalised(style.show(_of_one_kind(valves))) for valves in of_kinds if valves]
    return [Paragraph(style.say("The line is {length} long. Its valves are:", length=length)), Bullets(items)]


def main_findings(findings: Sequence[Finding], style: Style) -> list[str]:
    """The first error or warning of each rule. Doubts stand above the conclusion already."""
    by_rule: dict[tuple[str, str], list[Finding]] = {}
    for finding in gravest_first(findings):
        if finding.severity != "note" and not finding.is_doubt:
            by_rule.setdefault((finding.severity, finding.rule), []).append(finding)
    items = []
    for first, *others in list(by_rule.values())[:_MOST_RULES]:
        severity = names.capitalised(style.show(names.SEVERITIES[first.severity]))
        lead = ", ".join(filter(None, (severity, finding_place(first, style))))
        more = Plural("There is {count} more like it.", "There are {count} more like it.", count=len(others))
        items.append(f"{lead}: {finding_text(first, style)} {style.show(more) if others else ''}".strip())
    if len(by_rule) > _MOST_RULES:
        items.append(style.say("and {count} more", count=len(by_rule) - _MOST_RULES))
    return items


def _reservations(result: Result, style: Style) -> Iterator[Message]:
    yield from hazards(result.sections)
    if lacking := [need.parameter for need in result.needs if need.rules or need.sizes or need.checks]:
        inputs = Clauses(names.titled(each, style) for each in lacking)
        yield Message("Some rules, sizes or checks wait for these inputs: {names}.", names=inputs)
    if provisional := sum(valve.provisional for valve in result.valves):
        yield Plural(
            "{count} size is provisional: a case that is not yet known could enlarge it.",
            "{count} sizes are provisional: a case that is not yet known could enlarge them.",
            count=provisional,
        )
    if any(valve.size and valve.size.origin == "theory" for valve in result.valves):
        yield Message("Air valves are sized from theory. Check each against the curves of the product that is chosen.")
    if result.waived:
        yield Plural(
            "{count} finding is waived. Its reason is given with the findings.",
            "{count} findings are waived. Their reasons are given with the findings.",
            count=len(result.waived),
        )


def conclusion_of(result: Result, style: Style, added: Sequence[Block] = ()) -> list[Block]:
    """`added` is what other chapters conclude. It leads, and no clear verdict of the rules stands out against it."""
    verdict = verdict_of(result, style)
    if added and verdict.role == "good":
        verdict = Paragraph(verdict.text)
    return [
        *added,
        *([Heading(style.say("Under the rules alone, with no simulation"))] if added else []),
        verdict,
        *_valves(result, style),
        *listed(style.say("Main findings"), main_findings(result.findings, style)),
        *listed(style.say("Reservations"), [style.show(each) for each in _reservations(result, style)]),
    ]
