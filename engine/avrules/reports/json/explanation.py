"""Explanations as JSON."""

from typing import Any

from avrules.core import Location
from avrules.explain import Explanation, Reason
from avrules.i18n import Style
from avrules.reports.json.design import finding_dict, known, provenance
from avrules.reports.json.valves import valve_dicts
from avrules.workflows import Question

_MOST_IN_FULL = 1000  # of more valves than this, none has its calculation


def _place(where: Location | None) -> dict[str, Any]:
    return {"file": where.file, "line": where.line} if where else {}


def _reason_dict(reason: Reason) -> dict[str, Any]:
    return {
        "rule": reason.rule,
        **_place(reason.where),
        "source": reason.source_by_id,
        "citation": reason.source,
        "condition": reason.condition,
        "facts": list(reason.facts),
    }


def _explanation_dict(explanation: Explanation, style: Style) -> dict[str, Any]:
    return {
        "placed_by": list(map(_reason_dict, explanation.reasons)),
        **({"stays": list(explanation.stays)} if explanation.stays else {}),
        "sizing": list(explanation.sizing),
        "calculation": [
            known(name=line.name, formula=line.formula, numbers=line.numbers, result=line.result, value=line.value)
            | {"depth": line.depth, "source": line.source_by_id, **_place(line.where), "remarks": list(line.remarks)}
            | {"title": line.title, "citation": line.source}
            for line in explanation.lines
        ],
        "inputs": [
            known(name=each.name, result=each.result, value=each.value, origin=each.origin)
            for each in explanation.inputs
        ],
        "findings": [finding_dict(each, style) for each in explanation.findings],
    }


def answer_dict(question: Question, style: Style) -> dict[str, Any]:
    explainer, rows, site = question.answer(style)
    explanations = [explainer.explain(row, brief=len(rows) > _MOST_IN_FULL) for row in rows]
    scheduled = valve_dicts((each.valve for each in explanations), style)
    valves = [valve | _explanation_dict(each, style) for valve, each in zip(scheduled, explanations, strict=True)]
    doubts = [finding_dict(each, style) for each in question.result.doubts]
    found = {**provenance(question.result, style), "doubts": doubts, "valves": valves}
    if site:
        found["at"] = {
            "chainage": site.chainage,
            "elevation": site.elevation,
            "nearest": [valve.id for valve in site.neighbours],
            "geometry": list(site.geometry),
            "rules": [{**_reason_dict(each.reason), "outcome": each.outcome} for each in site.verdicts],
        }
    return found
