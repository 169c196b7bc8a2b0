"""Explanations as text and as JSON."""

from collections.abc import Sequence
from typing import Any

from avrules.core import UNITS, InputError, Location
from avrules.design import Result, Scheduled, kind_name
from avrules.explain import Explainer, Explanation, Reason, SiteExplanation, WorkingLine, explain_site
from avrules.i18n import Message, Style
from avrules.reports.content import names
from avrules.reports.json.design import finding_dict, provenance, valve_dict
from avrules.reports.text.design import MAX_VALVES, heading
from avrules.reports.content.findings import finding_text
from avrules.reports.text.layout import WIDTH, page, wrap

_MAX_INDENT = 6
OUTCOMES = {
    "placed": Message("places a valve"),
    "served": Message("served by a listed valve"),
    "forbidden": Message("forbidden"),
    "absorbed": Message("absorbed"),
    "outside": Message("no pipe on that side"),
    "elsewhere": Message("places elsewhere"),
    "not_met": Message("not met"),
    "unknown": Message("lacks an input"),
}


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
    return ", ".join(filter(None, (text, names.size_of(valve), status)))


def equation_of(line: WorkingLine) -> list[str]:
    """Its parts, without those that only repeat another."""
    plain = line.formula.replace("[", " ").replace("]", "")
    parts = [line.name, line.formula if plain != line.result else "", line.numbers if line.numbers != plain else ""]
    return [*(part for part in parts if part and part != line.result), line.result]


def _line_text(line: WorkingLine, style: Style) -> list[str]:
    indent = "  " * (2 + min(line.depth, _MAX_INDENT))
    cited = "   ".join(filter(None, (line.source, style.show(str(line.where or "")))))
    name, *parts = equation_of(line)
    lines = [f"{indent}{' = '.join([name, *parts])}"]
    if len(lines[0]) > WIDTH:
        lines = wrap(f"{name} = {parts[0]}", indent, indent + "      ")
        lines += [each for part in parts[1:] for each in wrap(f"= {part}", indent + "    ", indent + "      ")]
    if cited and len(lines[-1]) + len(cited) + 3 <= WIDTH:
        lines[-1] += f"   {cited}"
    elif cited:
        lines += wrap(cited, indent + "    | ")
    return lines + [each for remark in line.remarks for each in wrap(remark, indent + "    | ", indent + "    |   ")]


def _reason_text(lead: str, reason: Reason, style: Style, verdict: str = "") -> list[str]:
    lines = wrap(style.show("   ".join(filter(None, (reason.rule, verdict, str(reason.where), reason.source)))), lead)
    indent = " " * (len(lead) + 2 * bool(verdict))
    return lines + [
        line
        for fact in filter(None, (*reason.facts, reason.remark * (not verdict)))
        for line in wrap(fact, indent, indent + "  ")
    ]


def valve_block(explanation: Explanation, style: Style) -> list[str]:
    labels = [style.say("listed at"), style.say("placed by"), style.say("size")]
    listed, placed, size = (f"  {label.ljust(max(map(len, labels)))}  " for label in labels)
    lines = wrap(title_of(explanation.valve, style))
    if explanation.listed_at:
        lines += wrap(style.show(str(explanation.listed_at)), listed)
    for reason in explanation.reasons:
        lines += _reason_text(placed, reason, style)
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
        lines += [
            line for each in explanation.inputs for line in wrap(f"{each.name} = {each.result}   {each.origin}", "    ")
        ]
    if explanation.lines and explanation.findings:
        lines += ["", f"  {style.say('Findings')}"]
        for each in explanation.findings:
            lines += wrap(
                f"{style.show(names.SEVERITIES[each.severity])} {each.rule}: {finding_text(each, style)}",
                "    ",
                "      ",
            )
    return lines


def _asked(
    explainer: Explainer, valve: str | None, chainage: float | None
) -> tuple[Sequence[int], SiteExplanation | None]:
    if valve is not None and chainage is not None:
        raise InputError("--valve and --at ask two questions", "Give one of them.")
    if chainage is not None:
        spot = explain_site(explainer, chainage)
        return spot.here, spot
    return range(len(explainer.result.valves)) if valve is None else [explainer.find(valve)], None


def answer_text(result: Result, style: Style, valve: str | None, chainage: float | None) -> str:
    explainer = Explainer(result, style)
    chosen, spot = _asked(explainer, valve, chainage)
    if spot:
        return _spot_text(result, spot, style)
    blocks = [valve_block(explainer.explain(at, brief=valve is None), style) for at in chosen[:MAX_VALVES]]
    if len(chosen) > MAX_VALVES:
        blocks.append([style.say("... and {count} more. Ask for one with --valve.", count=len(chosen) - MAX_VALVES)])
    return page(heading(result, style), *blocks or [[style.say("This design has no valves.")]])


def _spot_text(result: Result, spot: SiteExplanation, style: Style) -> str:
    here = [result.valves[at] for at in spot.here]
    values = {
        "station": style.station(spot.chainage),
        "level": style.level(spot.elevation),
        "unit": style.unit(UNITS["m"]).name,
    }
    if here:
        lines = [
            style.say("At {station}, level {level} {unit}:", **values),
            *(line for each in here for line in wrap(title_of(each, style), "  ")),
        ]
    else:
        lines = [style.say("There is no valve at {station}, level {level} {unit}.", **values)]
    lines += [line for fact in spot.geometry for line in wrap(fact, "  ")]
    near = [line for each in spot.neighbours for line in wrap(title_of(each, style), "  ")]
    rules = [
        line
        for each in spot.verdicts
        for line in _reason_text("  ", each.reason, style, style.show(OUTCOMES[each.outcome]))
    ]
    return page(
        heading(result, style),
        lines,
        near and [style.say("Nearest valves"), *near],
        [style.say("Placement rules"), *rules],
    )


def _place(where: Location | None) -> dict[str, Any]:
    return {"file": where.file, "line": where.line} if where else {}


def _reason_dict(reason: Reason) -> dict[str, Any]:
    return {
        "rule": reason.rule,
        **_place(reason.where),
        "source": reason.source,
        "condition": reason.condition,
        "facts": list(reason.facts),
    }


def _known(**entries: object) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value is not None}


def explanation_dict(explanation: Explanation, style: Style) -> dict[str, Any]:
    return {
        **valve_dict(explanation.valve, style),
        "placed_by": list(map(_reason_dict, explanation.reasons)),
        "sizing": list(explanation.sizing),
        "calculation": [
            _known(name=line.name, formula=line.formula, numbers=line.numbers, result=line.result, value=line.value)
            | {"depth": line.depth, "source": line.source, **_place(line.where), "remarks": list(line.remarks)}
            for line in explanation.lines
        ],
        "inputs": [
            _known(name=each.name, result=each.result, value=each.value, origin=each.origin)
            for each in explanation.inputs
        ],
        "findings": [finding_dict(each, style) for each in explanation.findings],
    }


def answer_dict(result: Result, style: Style, valve: str | None, chainage: float | None) -> dict[str, Any]:
    explainer = Explainer(result, style)
    chosen, spot = _asked(explainer, valve, chainage)
    valves = [explanation_dict(explainer.explain(at, brief=len(chosen) > MAX_VALVES), style) for at in chosen]
    found = {**provenance(result, style), "valves": valves}
    if spot:
        found["at"] = {
            "chainage": spot.chainage,
            "elevation": spot.elevation,
            "nearest": [valve.id for valve in spot.neighbours],
            "geometry": list(spot.geometry),
            "rules": [{**_reason_dict(each.reason), "outcome": each.outcome} for each in spot.verdicts],
        }
    return found
