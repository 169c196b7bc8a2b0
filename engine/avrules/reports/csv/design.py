"""CSV: the schedule, and the profile with its valves."""

import csv
import io
from collections.abc import Iterable, Sequence

from avrules.core import UNITS, Unit
from avrules.design import Result, saved_profile
from avrules.i18n import Style, printable
from avrules.reports.content import names


def csv_text(rows: Iterable[Sequence[object]], style: Style, digits: int = 10) -> str:
    """In Spanish, with the semicolons and decimal commas that Spanish Excel expects."""

    def cell(value: object) -> object:
        if isinstance(value, float):
            number = f"{value:.{digits}g}"
            return number.replace(".", ",") if style.lang == "es" else number
        if isinstance(value, str):  # a spreadsheet would run text that begins like a formula
            text = printable(value)
            return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
        return value

    text = io.StringIO()
    csv.writer(text, delimiter=";" if style.lang == "es" else ",", lineterminator="\n").writerows(
        map(cell, row) for row in rows
    )
    return text.getvalue()


def headed(name: str, unit: Unit | None) -> str:
    return f"{name} ({unit.name})" if unit and names.unit_label(unit) else name


def in_unit(value: object, unit: Unit | None) -> object:
    return unit.from_si(float(value)) if unit and isinstance(value, int | float) else value


def _rows(columns: Sequence[tuple[str, Unit | None, Sequence[object]]]) -> list[Sequence[object]]:
    """Columns in SI as a header and rows, each column in its own unit."""
    rows = zip(*([in_unit(cell, unit) for cell in cells] for _, unit, cells in columns), strict=True)
    return [[headed(name, unit) for name, unit, _ in columns], *rows]


def schedule_csv(result: Result, style: Style) -> str:
    valves, ruleset = result.valves, result.ruleset
    metres, small = style.unit(UNITS["m"]), style.unit(UNITS["mm"])
    flow = names.unit_of(ruleset.sizing[0].flow_type, style) if ruleset.sizing else None
    cases = [(valve.cases or {}).get(valve.governing or "") for valve in valves]
    found: dict[str | None, list[str]] = {}
    for finding in result.findings:
        found.setdefault(finding.valve, []).append(finding.rule)

    def word(key: str | None, words: dict[str, object]) -> str | None:
        return style.show(words[key]) if key and style.lang != "en" else key

    columns: list[tuple[str, Unit | None, Sequence[object]]] = [
        (style.say("id"), None, [valve.id for valve in valves]),
        (style.say("kind"), None, [word(valve.kind, {**names.SHORT_KINDS}) for valve in valves]),
        (style.say("chainage"), metres, [valve.chainage for valve in valves]),
        (style.say("elevation"), metres, [valve.elevation for valve in valves]),
        (style.say("side"), None, [word(valve.side, {**names.SIDES}) for valve in valves]),
        (style.say("status"), None, [word(valve.status, {**names.STATUSES}) for valve in valves]),
        (style.say("rules"), None, [" ".join(valve.rules) for valve in valves]),
        (style.say("dn"), None, [valve.dn for valve in valves]),
        (style.say("count"), None, [valve.count for valve in valves]),
        (style.say("point"), None, [valve.label for valve in valves]),
        (style.say("model"), None, [valve.size and valve.size.model for valve in valves]),
        (style.say("governing"), None, [style.say(valve.governing or "") for valve in valves]),
        (style.say("provisional"), None, [style.say("true") * valve.provisional for valve in valves]),
        (style.say("required"), flow, [case and case.required for case in cases]),
        (style.say("provided"), flow, [case and case.provided for case in cases]),
        (style.say("orifice"), small, [valve.orifice for valve in valves]),
        (style.say("orifice_count"), None, [valve.orifice and valve.orifice_count for valve in valves]),
    ]
    for entity in ("air_valve", "drain"):
        for quantity in ruleset.reported(entity):
            cells = [valve.values.get(quantity.name) if valve.entity == entity else None for valve in valves]
            if any(cell is not None for cell in cells):
                name = quantity.name if style.lang == "en" else style.show(quantity.title or quantity.name)
                columns.append((name, names.unit_of(quantity.symbol.type, style), cells))
    columns.append((style.say("findings"), None, [" ".join(found.get(valve.id, ())) for valve in valves]))
    return csv_text(_rows(columns), style)


def profile_csv(result: Result, style: Style) -> str:
    """Its headers and components are the input's own names in either language, so that it always reads back."""
    columns = [(each.name, each.unit and style.unit(each.unit), each.cells) for each in saved_profile(result)]
    return csv_text(_rows(columns), style, digits=15)
