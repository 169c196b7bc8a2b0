"""What the engine offers a ruleset: its entities with their columns and links."""

from avrules.language import PLAIN, TRUTH
from avrules.profile import COMPONENTS, VALVE_KINDS
from avrules.ruleset.contract.entity import EVERYWHERE, ColumnSpec, Entity, LinkTo, Stage, measured_in, one_of, stretch
from avrules.ruleset.contract.in_service import IN_SERVICE, SERVICE_COLUMNS
from avrules.ruleset.contract.simulated import SIMULATED
from avrules.ruleset.contract.surged import SURGED

_M, _PERCENT, _AIR = measured_in("m"), measured_in("%"), measured_in("m3/h")
_DIRECTION = one_of("rising", "falling", "level")
_COMPONENT = ColumnSpec(one_of(*COMPONENTS, ""), 'What the profile lists there; "" for nothing')
_SIDE = one_of("upstream", "downstream", "")

_STRETCH = {
    "length": ColumnSpec(_M, "Its length in chainage"),
    "pipe_length": ColumnSpec(_M, "Its length along the pipe"),
    "end_chainage": ColumnSpec(_M, "Where it ends"),
    "end_elevation": ColumnSpec(_M, "The level at its end"),
    "rise": ColumnSpec(_M, "The level at its end less that at its start"),
    "slope": ColumnSpec(_PERCENT, "Rise over length; positive uphill"),
    "end_grade_line": ColumnSpec(_M, "The grade line at its end", Stage.GRADE_LINE),
    "top": ColumnSpec(_M, "Its highest level"),
    "bottom": ColumnSpec(_M, "Its lowest level"),
}
_SLOPING = {**_STRETCH, "direction": ColumnSpec(_DIRECTION, "Level where flatter than `level_slope`", shows=("slope",))}
_HOLDS = {
    "air_valves": LinkTo("air_valve", "Its air valves"),
    "drains": LinkTo("drain", "Its drains"),
    "pipes": LinkTo("pipe", "Its stretches of uniform pipe"),
    "fittings": LinkTo("fitting", "Its fittings"),
    "runs": LinkTo("run", "Its runs"),
    "segments": LinkTo("segment", "Its segments"),
}
_TURN = ("slope_in", "slope_out", "relief")
_SHAPE = {
    "slope_in": ColumnSpec(_PERCENT, "The slope of the grade that arrives; 0 at the start"),
    "slope_out": ColumnSpec(_PERCENT, "The slope of the grade that leaves; 0 at the end"),
    "direction_in": ColumnSpec(one_of(*_DIRECTION.choices, ""), 'Of that grade; "" at the start', shows=("slope_in",)),
    "direction_out": ColumnSpec(one_of(*_DIRECTION.choices, ""), 'Of that grade; "" at the end', shows=("slope_out",)),
    "is_summit": ColumnSpec(TRUTH, "The highest point of a rise and fall that both exceed `tolerance`", shows=_TURN),
    "is_valley": ColumnSpec(TRUTH, "The lowest point of such a fall and rise", shows=_TURN),
    "relief": ColumnSpec(_M, "The lesser of that rise and fall; 0 elsewhere"),
    "relief_in": ColumnSpec(_M, "At a summit or valley, the height to the turn or end before it; 0 elsewhere"),
    "relief_out": ColumnSpec(_M, "The height to the turn or end after it, likewise"),
    "is_start": ColumnSpec(TRUTH, "The first point of the profile"),
    "is_end": ColumnSpec(TRUTH, "The last point of the profile"),
    "component": _COMPONENT,
    "diameter_change": ColumnSpec(measured_in("mm"), "The diameter after it less that before; 0 if none is given"),
}
_INCLINES = {
    "incline_in": LinkTo("incline", "The incline that arrives; at the start, the first", many=False),
    "incline_out": LinkTo("incline", "The incline that leaves; at the end, the last", many=False),
}
_VALVE = {
    **_SHAPE,
    "kind": ColumnSpec(one_of(*VALVE_KINDS), "The kind of valve"),
    "side": ColumnSpec(_SIDE, 'Its side of the equipment there; "" for neither'),
    "status": ColumnSpec(one_of("proposed", "given", "missing"), "As in the results"),
    "dn": ColumnSpec(PLAIN, "The listed size; else the ruleset's quantity `dn`; else the size selected"),
    "count": ColumnSpec(PLAIN, "How many stand in parallel, likewise"),
}
# What the operating sheet rests on.
_DRAIN_OPERATION = {
    "emptying_volume": ColumnSpec(
        measured_in("m3"), "The water that it lets out when the drains that exist are opened in their `opening_order`"
    ),
    "emptying_first_head": ColumnSpec(_M, "The height of the top of that water above the drain's invert"),
    "emptying_mean_head": ColumnSpec(_M, "The steady head that would let that water out in the same time"),
}

ENTITIES = {
    EVERYWHERE: Entity(
        "Any place on the pipe. Every entity has these columns and links, and the quantities written here. "
        "A parameter of the pipe, `carried_flow` and the `bore_` columns may change along the line. An entity that "
        "stands at one place reads them there: on its own side of a change, or downstream if it has no side. "
        "One that is read piece by piece is cut at each change: a check must hold on every piece, and a rule applies "
        "to the pieces that meet its condition, whether they name the value or a quantity that rests on it. Its other "
        "columns and its links are those of the whole. Through a link, or as a reported value, it is read at its "
        "start. A parameter that applies to a row is seen by whatever stands at that row's point, and by no stretch.",
        {
            "chainage": ColumnSpec(_M, "Its distance along the line; for a stretch, that of its start"),
            "elevation": ColumnSpec(_M, "The level of the pipe's axis there"),
            "bore_length": ColumnSpec(_M, "The length of the stretch of one diameter that it is on"),
            "bore_height": ColumnSpec(_M, "The highest level of that stretch less its lowest"),
            "bore_beside": ColumnSpec(measured_in("mm"), "The larger of the diameters before and after that stretch"),
            **SERVICE_COLUMNS,
        },
        {
            "section": LinkTo("section", "The section that it is in", many=False),
            "line": LinkTo("line", "The whole line", many=False),
            "vertices_behind": LinkTo("vertex", "The vertices of the line that lie before it"),
            "vertices_ahead": LinkTo("vertex", "Those that lie after it; for a stretch, after its start"),
        },
    ),
    "line": stretch("The whole profile: one row.", _STRETCH, {**_HOLDS, "sections": LinkTo("section", "Its sections")}),
    "section": stretch(
        "From one pump, reservoir, closed isolation valve or end to the next.",
        {**_STRETCH, "is_sealed": ColumnSpec(TRUTH, "Both its ends are pumps or closed valves")},
        _HOLDS,
    ),
    "valved_stretch": stretch(
        "From one isolation valve, open or closed, to the next. A pump, a reservoir or an end bounds it too.",
        _STRETCH,
        _HOLDS,
    ),
    "pipe": Entity("A stretch with no change of a pipe parameter, and no fitting in it but features.", _STRETCH),
    "fitting": Entity(
        "A row of the profile that has equipment, a feature, or a parameter that applies to its row.",
        {"component": _COMPONENT, "is_start": _SHAPE["is_start"], "is_end": _SHAPE["is_end"]},
    ),
    "vertex": Entity(
        "An end, summit, valley, change of grade, change of pipe or listed component.",
        {
            **_SHAPE,
            "state": ColumnSpec(one_of("open", "closed"), "An isolation valve is closed unless listed as open"),
        },
        _INCLINES,
    ),
    "segment": Entity("A straight piece of the profile as it was surveyed.", _SLOPING),
    "grade": stretch(
        "A straight piece of the profile once it is simplified to within `grade_tolerance`.",
        {
            **_SLOPING,
            "is_first": ColumnSpec(TRUTH, "It begins its run"),
            "is_vented": ColumnSpec(
                TRUTH,
                "A tank, a standpipe or a valve that is not missing releases air at its start; on a later piece, "
                "there or where the bore or the flow has changed since",
                Stage.VALVES,
            ),
            "fall_to_vent": ColumnSpec(
                _M, "The fall from its start to the next such valve or the run's end", Stage.VALVES
            ),
        },
        {
            "previous": LinkTo("grade", "The grade before it; the first is its own", many=False),
            "run": LinkTo("run", "The run that it is in", many=False),
        },
    ),
    "incline": stretch(
        "A grade, cut wherever a pipe parameter changes.",
        {**_SLOPING, "fall": ColumnSpec(_PERCENT, "How steeply it falls toward its valley; 0 if it is level")},
    ),
    "run": stretch(
        "Grades in a row, within a section, that all rise, all fall or are all level. "
        "Under a ruleset that places isolation valves, it goes on past every isolation valve.",
        _SLOPING,
        {"grades": LinkTo("grade", "Its grades")},
    ),
    "dead_end": Entity(
        "The pocket or pool, deeper than `tolerance`, that ends at a pump, a closed valve or a check valve. "
        "It stands at its highest or lowest point; a valve that is already between there and the end serves it.",
        {
            "traps": ColumnSpec(one_of("air", "water"), "What cannot leave it", shows=("component", "side")),
            "side": ColumnSpec(_SIDE, "Its side of the equipment"),
            "component": _COMPONENT,
        },
    ),
    "basin": stretch(
        "From one summit, section end or check valve on a rise to the next: the pipe that empties to one low point.",
        _STRETCH,
        {"drains": _HOLDS["drains"], "segments": _HOLDS["segments"], "steps": LinkTo("step", "Its steps")},
    ),
    "step": Entity(
        "From one surveyed point to the next. It stands at the end further from its valley.",
        {
            "pipe_length": _STRETCH["pipe_length"],
            "drop": ColumnSpec(_M, "Its height above the valley"),
            "near_drop": ColumnSpec(_M, "The height of its other end above the valley"),
            "distance": ColumnSpec(_M, "The length of pipe from it to the valley"),
        },
    ),
    "limb": Entity(
        "The descent from an air valve, on one side, to the next valley, section end or check valve that holds it. "
        "It stands at its valve, on that side.",
        {
            "side": ColumnSpec(_SIDE, "The side of the valve that it lies on"),
            "drop": ColumnSpec(_M, "The valve's height above its foot"),
            "length": _STRETCH["length"],
            "pipe_length": _STRETCH["pipe_length"],
            "slope": ColumnSpec(_PERCENT, "How steeply its first grade falls from the valve; never negative"),
        },
        {
            "air_valve": LinkTo("air_valve", "Its valve", many=False),
            "steps": LinkTo("step", "The whole steps below the valve"),
            "inclines": LinkTo("incline", "Those that the valve protects: down to the next valve that admits air"),
        },
        Stage.VALVES,
    ),
    "air_valve": Entity(
        "An air valve: proposed, given or missing.",
        {
            **_VALVE,
            "admits_air": ColumnSpec(TRUTH, "It lets air in through a large orifice", shows=("kind",)),
            "expels_air": ColumnSpec(TRUTH, "It lets air out through a large orifice", shows=("kind",)),
            "releases_air": ColumnSpec(TRUTH, "It vents under pressure", shows=("kind",)),
            "burst_slope": ColumnSpec(
                _PERCENT,
                "The steepest straight line down to `burst_at`, or else to any point of its section; 0 for none",
                shows=("burst_slope_chainage",),
            ),
            "burst_slope_chainage": ColumnSpec(_M, "Where that line ends"),
            "is_non_slam": ColumnSpec(TRUTH, "It is listed as non-slam, or its model has such a stage", Stage.SIZES),
            "utilisation": ColumnSpec(_PERCENT, "Required over provided in the governing case", Stage.SIZES),
            "outflow_capacity": ColumnSpec(_AIR, "The free air that it vents in the outflow case", Stage.SIZES),
            "inflow_capacity": ColumnSpec(_AIR, "The free air that it admits in the inflow cases", Stage.SIZES),
        },
        {
            **_INCLINES,
            "drains_below": LinkTo("drain", "Its section's drains that are not higher than it"),
            "bursts_below": LinkTo("burst", "Its section's bursts that are lower than it"),
            "limbs": LinkTo("limb", "Its limbs: none, one or two"),
            "neighbours": LinkTo("air_valve", "Itself and the air valves before and after it in its section"),
            "valves_here": LinkTo("air_valve", "The air valves at its point, itself too"),
            "grades_from": LinkTo("grade", "The grade that starts at it, if any"),
        },
        Stage.VALVES,
    ),
    "drain": Entity(
        "A drain: proposed, given or missing.",
        {**_VALVE, "is_open": ColumnSpec(TRUTH, "It is not listed as closed"), **_DRAIN_OPERATION},
        {
            "basin": LinkTo("basin", "The basin that it is in", many=False),
            "neighbours": LinkTo("drain", "Itself and the drains before and after it in its section"),
            **_INCLINES,
            "drains_above": LinkTo("drain", "Its section's drains that are higher than it"),
            "drains_upslope": LinkTo("drain", "Its basin's drains that are higher than it"),
        },
        Stage.VALVES,
    ),
    "gap": stretch(
        "The part of a leg from one air valve, or its end, to the next. A leg ends at a summit, valley or section end.",
        {key: _SLOPING[key] for key in ("length", "end_chainage")}
        | {"direction": ColumnSpec(_DIRECTION, "Of the whole leg")},
        stage=Stage.VALVES,
    ),
    "burst": Entity("The place `burst_at`; without that, the lowest point of each stretch of uniform pipe.", {}),
    **IN_SERVICE,
    **SIMULATED,
    **SURGED,
}

# The columns that a ruleset may define as quantities. A value listed in the profile still comes first.
LISTED = ("dn", "count")


def column_of(entity: str, name: str) -> ColumnSpec | None:
    return ENTITIES[entity].columns.get(name) or ENTITIES[EVERYWHERE].columns.get(name)


def link_of(entity: str, name: str) -> LinkTo | None:
    return ENTITIES[entity].links.get(name) or ENTITIES[EVERYWHERE].links.get(name)
