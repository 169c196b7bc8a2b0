"""The sheet that reads back as input: the profile, with its valves as rows."""

from avrules.design import Result, SavedColumn, kind_name, saved_profile
from avrules.i18n import Message, Style
from avrules.profile import VALVE_KINDS
from avrules.reports.content import names
from avrules.reports.content.table import Column, Table

# In English these are the input's own names. Their translations must be words that the readers know.
# A parameter keeps its name in any language.
_HEADERS = {
    "chainage": Message("chainage"),
    "elevation": Message("elevation"),
    "component": Message("component"),
    "state": Message("state"),
    "ground": Message("ground"),
}
_WORDS = {
    **{kind: kind_name(kind) for kind in VALVE_KINDS},
    "pump": Message("pump"),
    "reservoir": Message("reservoir"),
    "isolation_valve": Message("isolation valve"),
    "check_valve": Message("check valve"),
    "pressure_reducing_valve": Message("pressure-reducing valve"),
    "overspeed_valve": Message("overspeed valve"),
    "flow_meter": Message("flow meter"),
    "filter": Message("filter"),
    "orifice_plate": Message("orifice plate"),
    "standpipe": Message("standpipe"),
    "air_vessel": Message("air vessel"),
    "surge_tank": Message("surge tank"),
    "one_way_tank": Message("one-way tank"),
    "relief_valve": Message("relief valve"),
    "none": Message("no valve"),
    "open": Message("open"),
    "closed": Message("closed"),
}


def _column(saved: SavedColumn, style: Style) -> Column:
    heading, cells = style.show(_HEADERS.get(saved.name, saved.name)), saved.cells
    if saved.name in ("component", "state") and style.lang != "en":
        return Column(heading, [cell and style.show(_WORDS.get(str(cell), cell)) for cell in cells])
    if saved.unit is None:
        return Column(heading, cells, "text" if any(isinstance(cell, str) for cell in cells) else "exact")
    unit = style.unit(saved.unit)
    cells = [None if cell is None else unit.from_si(float(cell)) for cell in cells]
    is_length = saved.name in ("chainage", "elevation", "ground")
    return Column(heading, cells, "fixed" if is_length else "exact", names.unit_label(unit))


def profile_table(result: Result, style: Style) -> Table:
    note = style.say("This sheet can be edited and given to avrules as the profile, with the same other inputs.")
    return Table(style.say("Profile"), [_column(each, style) for each in saved_profile(result)], [note])
