"""What the engine offers a ruleset: its entities with their columns and links."""

from avrules.language.types import PLAIN, TRUTH
from avrules.profile.model import COMPONENTS, VALVE_KINDS
from avrules.ruleset.contract.entity import EVERYWHERE, Column, Entity, LinkTo, Stage, measured_in, one_of
from avrules.ruleset.contract.in_service import IN_SERVICE, SERVICE_COLUMNS
from avrules.ruleset.contract.operated import DRAIN_OPERATION
from avrules.ruleset.contract.simulated import SIMULATED

_M, _PERCENT, _AIR, _BAR = measured_in("m"), measured_in("%"), measured_in("m3/h"), measured_in("bar")
_DIRECTION = one_of("rising", "falling", "level")
_COMPONENT = Column(one_of(*COMPONENTS, ""), 'What the profile lists there; "" for nothing')
_SIDE = one_of("upstream", "downstream", "")

_STRETCH = {
    "length": Column(_M, "Its length in chainage"),
    "pipe_length": Column(_M, "Its length along the pipe"),
    "end_chainage": Column(_M, "Where it ends"),
    "end_elevation": Column(_M, "The level at its end"),
    "rise": Column(_M, "The level at its end less that at its start"),
    "slope": Column(_PERCENT, "Rise over length; positive uphill"),
    "end_grade_line": Column(_M, "The grade line at its end", Stage.GRADE_LINE),
    "top": Column(_M, "Its highest level"),
    "bottom": Column(_M, "Its lowest level"),
}
_SLOPING = {**_STRETCH, "direction": Column(_DIRECTION, "Level where flatter than `level_slope`", shows=("slope",))}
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
    "slope_in": Column(_PERCENT, "The slope of the grade that arrives; 0 at the start"),
    "slope_out": Column(_PERCENT, "The slope of the grade that leaves; 0 at the end"),
    "direction_in": Column(one_of(*_DIRECTION.choices, ""), 'Of that grade; "" at the start', shows=_TURN[:1]),
    "direction_out": Column(one_of(*_DIRECTION.choices, ""), 'Of that grade; "" at the end', shows=_TURN[1:2]),
    "is_summit": Column(TRUTH, "The highest point of a rise and fall that both exceed `tolerance`", shows=_TURN),
    "is_valley": Column(TRUTH, "The lowest point of such a fall and rise", shows=_TURN),
    "relief": Column(_M, "The lesser of that rise and fall; 0 elsewhere"),
    "is_start": Column(TRUTH, "The first point of the profile"),
    "is_end": Column(TRUTH, "The last point of the profile"),
    "component": _COMPONENT,
    "diameter_change": Column(measured_in("mm"), "The diameter after it less that before; 0 if none is given"),
}
_VALVE = {
    **_SHAPE,
    "kind": Column(one_of(*VALVE_KINDS), "The kind of valve"),
    "side": Column(_SIDE, 'Its side of the equipment there; "" for neither'),
    "status": Column(one_of("proposed", "given", "missing"), "As in the results"),
    "dn": Column(PLAIN, "The listed size; else the ruleset's quantity `dn`; else the size selected"),
    "count": Column(PLAIN, "How many stand in parallel, likewise"),
}

ENTITIES = {
    EVERYWHERE: Entity(
        "Any place on the pipe. Every entity has these columns and links, and the quantities written here.",
        {
            "chainage": Column(_M, "Its distance along the line; for a stretch, that of its start"),
            "elevation": Column(_M, "The level of the pipe's axis there"),
            "bore_length": Column(_M, "The length of the stretch of one diameter that it is on"),
            "bore_height": Column(_M, "The highest level of that stretch less its lowest"),
            "bore_beside": Column(measured_in("mm"), "The larger of the diameters before and after that stretch"),
            **SERVICE_COLUMNS,
        },
        {
            "section": LinkTo("section", "The section that it is in", many=False),
            "line": LinkTo("line", "The whole line", many=False),
        },
    ),
    "line": Entity("The whole profile: one row.", _STRETCH, {**_HOLDS, "sections": LinkTo("section", "Its sections")}),
    "section": Entity(
        "From one pump, reservoir, closed isolation valve or end to the next.",
        {**_STRETCH, "is_sealed": Column(TRUTH, "Both its ends are pumps or closed valves")},
        _HOLDS,
    ),
    "pipe": Entity("A stretch with no fitting in it and no change of a pipe parameter.", _STRETCH),
    "fitting": Entity(
        "A row of the profile that has equipment, or a parameter that applies to its row.",
        {"component": _COMPONENT, "is_start": _SHAPE["is_start"], "is_end": _SHAPE["is_end"]},
    ),
    "vertex": Entity(
        "An end, summit, valley, change of grade, change of pipe or listed component.",
        {
            **_SHAPE,
            "state": Column(one_of("open", "closed"), "An isolation valve is closed unless listed as open"),
        },
        {
            "incline_in": LinkTo("incline", "The incline that arrives; at the start, the first", many=False),
            "incline_out": LinkTo("incline", "The incline that leaves; at the end, the last", many=False),
        },
    ),
    "segment": Entity("A straight piece of the profile as it was surveyed.", _SLOPING),
    "grade": Entity(
        "A straight piece of the profile once it is simplified to within `grade_tolerance`.",
        {
            **_SLOPING,
            "is_first": Column(TRUTH, "It begins its run"),
            "is_vented": Column(
                TRUTH, "A tank, a standpipe or a valve that is not missing releases air at its start", Stage.VALVES
            ),
            "fall_to_vent": Column(_M, "The fall from its start to the next such valve or the run's end", Stage.VALVES),
        },
        {
            "previous": LinkTo("grade", "The grade before it; the first is its own", many=False),
            "run": LinkTo("run", "The run that it is in", many=False),
        },
    ),
    "incline": Entity(
        "A grade, cut wherever a pipe parameter changes.",
        {**_SLOPING, "fall": Column(_PERCENT, "How steeply it falls toward its valley; 0 if it is level")},
    ),
    "run": Entity(
        "Grades in a row, within a section, that all rise, all fall or are all level.",
        _SLOPING,
        {"grades": LinkTo("grade", "Its grades")},
    ),
    "dead_end": Entity(
        "The pocket or pool, deeper than `tolerance`, that ends at a pump, a closed valve or a check valve. "
        "It stands at its highest or lowest point; a valve that is already between there and the end serves it.",
        {
            "traps": Column(one_of("air", "water"), "What cannot leave it", shows=("component", "side")),
            "side": Column(_SIDE, "Its side of the equipment"),
            "component": _COMPONENT,
        },
    ),
    "basin": Entity(
        "From one summit, section end or check valve on a rise to the next: the pipe that empties to one low point.",
        _STRETCH,
        {"drains": _HOLDS["drains"], "segments": _HOLDS["segments"], "steps": LinkTo("step", "Its steps")},
    ),
    "step": Entity(
        "From one surveyed point to the next. It stands at the end further from its valley.",
        {
            "pipe_length": _STRETCH["pipe_length"],
            "drop": Column(_M, "Its height above the valley"),
            "near_drop": Column(_M, "The height of its other end above the valley"),
            "distance": Column(_M, "The length of pipe from it to the valley"),
        },
    ),
    "limb": Entity(
        "The descent from an air valve, on one side, to the next valley, section end or check valve that holds it.",
        {
            "side": Column(_SIDE, "The side of the valve that it lies on"),
            "drop": Column(_M, "The valve's height above its foot"),
            "length": _STRETCH["length"],
            "pipe_length": _STRETCH["pipe_length"],
            "slope": Column(_PERCENT, "How steeply its first grade falls from the valve; never negative"),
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
            "admits_air": Column(TRUTH, "It lets air in through a large orifice", shows=("kind",)),
            "expels_air": Column(TRUTH, "It lets air out through a large orifice", shows=("kind",)),
            "releases_air": Column(TRUTH, "It vents under pressure", shows=("kind",)),
            "burst_slope": Column(
                _PERCENT,
                "The steepest straight line down to `burst_at`, or else to any point of its section; 0 for none",
                shows=("burst_slope_chainage",),
            ),
            "burst_slope_chainage": Column(_M, "Where that line ends"),
            "is_non_slam": Column(TRUTH, "It is listed as non-slam, or its model has such a stage", Stage.SIZES),
            "utilisation": Column(_PERCENT, "Required over provided in the governing case", Stage.SIZES),
            "outflow_capacity": Column(_AIR, "The free air that it vents in the outflow case", Stage.SIZES),
            "inflow_capacity": Column(_AIR, "The free air that it admits in the inflow cases", Stage.SIZES),
        },
        {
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
        {**_VALVE, "is_open": Column(TRUTH, "It is not listed as closed"), **DRAIN_OPERATION},
        {
            "basin": LinkTo("basin", "The basin that it is in", many=False),
            "neighbours": LinkTo("drain", "Itself and the drains before and after it in its section"),
            "drains_above": LinkTo("drain", "Its section's drains that are higher than it"),
            "drains_upslope": LinkTo("drain", "Its basin's drains that are higher than it"),
        },
        Stage.VALVES,
    ),
    "gap": Entity(
        "The part of a slope from one air valve, or its end, to the next. A slope ends at a summit, valley or "
        "section end.",
        {key: _SLOPING[key] for key in ("length", "end_chainage")}
        | {"direction": Column(_DIRECTION, "Of the whole slope")},
        stage=Stage.VALVES,
    ),
    "burst": Entity("The place `burst_at`; without that, the lowest point of each stretch of uniform pipe.", {}),
    **IN_SERVICE,
    **SIMULATED,
}

# The columns that a ruleset may define as quantities. A value listed in the profile still comes first.
LISTED = ("dn", "count")


def column_of(entity: str, name: str) -> Column | None:
    return ENTITIES[entity].columns.get(name) or ENTITIES[EVERYWHERE].columns.get(name)


def link_of(entity: str, name: str) -> LinkTo | None:
    return ENTITIES[entity].links.get(name) or ENTITIES[EVERYWHERE].links.get(name)
