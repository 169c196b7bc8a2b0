"""A design for the page: its profile, its schedule and its findings."""

from collections.abc import Mapping, Sequence
from importlib.resources import files

from avrules.core import UNITS
from avrules.design import Finding, Need, Result, SavedColumn
from avrules.i18n import InContext, Style
from avrules.profile import COMPONENTS, VALVE_KINDS, Profile
from avrules.reports.content import names
from avrules.reports.content.findings import finding_place, finding_text, gravest_first
from avrules.reports.content.schedule import Schedule, along_the_line
from avrules.reports.content.table import Table
from avrules.reports.csv.design import saved_csv
from avrules.reports.csv.writing import for_excel
from avrules.reports.drawing.content import Drawing, design_drawing
from avrules.reports.drawing.svg import symbol_definitions
from avrules.reports.drawing.symbols import SYMBOLS
from avrules.reports.html.viewer import viewer_data
from avrules.reports.screen.blocks import MOST_ROWS, Data, left_out, table_data
from avrules.ruleset import Parameter, Ruleset
from avrules.workflows import Item


def viewer_assets() -> tuple[str, str]:
    """The script of the report's profile viewer, and the markup of the symbols that it uses."""
    script = files("avrules.reports.html").joinpath("profile.js").read_text(encoding="utf-8")
    return script, symbol_definitions(SYMBOLS, "symbol-")


def component_names(ruleset: Ruleset, style: Style) -> dict[str, str]:
    """What a row may list, the valves first, each with its name."""
    known = {**{key: SYMBOLS[key].name for key in (*VALVE_KINDS, *COMPONENTS)}, **names.KINDS}
    features = {name: name.replace("_", " ") for name in ruleset.features}
    return {key: names.capitalised(style.show(name)) for key, name in {**known, **features}.items()}


def title_of(parameter: Parameter, style: Style) -> str:
    return style.show(parameter.title).rstrip(".") or parameter.name


def need_text(need: Need, style: Style) -> str:
    """What a parameter would unlock, to stand beside its title."""
    return style.show(need.message.filled(name=InContext("an input", "this"), title="")).strip()


def rows_csv(columns: Sequence[SavedColumn], source: Profile, style: Style) -> bytes:
    """An edited profile as a file that Excel opens. It stands for `source`, so it tells how that was read."""
    return for_excel(saved_csv(columns, source, style, with_notes=True))


def findings_data(findings: Sequence[Finding], style: Style) -> Data:
    """`chainage` is in metres, and `x` in the unit that the page shows."""
    unit = style.unit(UNITS["m"])
    rows = [
        {
            "rule": each.rule,
            "severity": "waived" if each.waiver else each.severity,
            "name": names.capitalised(style.show(SYMBOLS["waived" if each.waiver else each.severity].name)),
            "text": finding_text(each, style),
            "source": style.show(each.entry.source.citation) if each.entry else "",
            "place": finding_place(each, style),
            "valve": each.valve,
            "chainage": each.chainage,
            "x": None if each.chainage is None else unit.from_si(each.chainage),
            "hasSeveralPlaces": bool(each.places),
            "isDoubt": each.is_doubt,
        }
        for each in gravest_first(findings)[:MOST_ROWS]
    ]
    return {"rows": rows, "notes": left_out(len(findings), style)}


def _schedule(result: Result, style: Style) -> Data:
    valves = along_the_line(result)
    schedule = Schedule(result, valves[:MOST_ROWS], style)
    place = [schedule.ids(), schedule.stations(), schedule.sides(), schedule.levels()]
    columns = [*place, schedule.kinds(), schedule.sizes(), schedule.statuses(), schedule.rules()]
    notes = [*schedule.notes(), *left_out(len(valves), style)]
    return table_data(Table("", columns, notes, row_roles=[each.status for each in schedule.valves]), style)


def _callout_keys(drawing: Drawing, items: Mapping[str, Item]) -> list[str]:
    """The key in `items` of each callout. Both have the equipment in the order of the rows."""
    equipment = (key for key in items if key.startswith("row-"))
    return [each.attributes["ID"] if "RULES" in each.attributes else next(equipment) for each in drawing.callouts]


def design_data(result: Result, items: Mapping[str, Item], style: Style) -> Data:
    drawing = design_drawing(result, style)
    viewer, notes = viewer_data(drawing)
    severities = [each.severity for each in result.findings]
    kinds = [valve.kind for valve in result.valves if valve.status != "missing"]
    return {
        "viewer": viewer,
        "keys": _callout_keys(drawing, items),
        "legend": [{"symbol": key.symbol, "number": key.number, "text": text} for key, text in drawing.legend],
        "notes": notes,
        "counts": {
            "airValves": len(kinds) - kinds.count("drain"),
            "drains": kinds.count("drain"),
            "missing": sum(valve.status == "missing" for valve in result.all_valves),
            "scheduled": len(result.all_valves),
            "errors": severities.count("error"),
            "warnings": severities.count("warning"),
        },
        "schedule": _schedule(result, style),
        "findings": findings_data([*result.findings, *result.waived], style),
        "assumptions": [style.show(each).strip() for each in result.assumptions],
        "needs": [
            {"name": each.parameter.name, "title": title_of(each.parameter, style), "text": need_text(each, style)}
            for each in result.needs
        ],
    }
