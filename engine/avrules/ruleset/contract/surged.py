"""The entities of a run of water hammer. Their checks are made by `avrules simulate trip` and `close` alone."""

from avrules.language import TRUTH
from avrules.ruleset.contract.entity import ColumnSpec, Entity, LinkTo, Stage, extent_columns, measured_in, one_of

_M, _M3, _S, _KPA, _BAR = (measured_in(unit) for unit in ("m", "m3", "s", "kPa", "bar"))
_WATER = measured_in("l/s")
_LAST = Stage.GRADE_LINE | Stage.VALVES | Stage.SIZES
_RUN = LinkTo("surge", "The run", many=False)

_EXTENTS = {
    "separation": "the column parts",
    "excess_vacuum": "the vacuum exceeds `safe_vacuum`",
    "excess_pressure": "the pressure exceeds `pressure_class`",
    "unchecked_vacuum": "there is no `safe_vacuum`",
    "unchecked_pressure": "there is no `pressure_class`",
}
_EXTENT_COLUMNS = extent_columns(_EXTENTS)

SURGED = {
    "surge": Entity(
        "One pump trip or valve closure: one row. Pressures are gauge.",
        {
            "operation": ColumnSpec(one_of("trip", "close"), "What is simulated"),
            "duration": ColumnSpec(_S, "The time that was simulated"),
            "is_finished": ColumnSpec(TRUTH, "The envelope had settled, or `surge_time` was given"),
            "min_pressure": ColumnSpec(_KPA, "The lowest pressure"),
            "min_pressure_chainage": ColumnSpec(_M, "Its place"),
            "max_pressure": ColumnSpec(_BAR, "The highest pressure"),
            "max_pressure_chainage": ColumnSpec(_M, "Its place"),
            "held_pressure": ColumnSpec(_BAR, "The highest running median of the pressure over `hold_time`"),
            "held_pressure_chainage": ColumnSpec(_M, "Its place"),
            "worst_vacuum": ColumnSpec(_KPA, "The vacuum, as a positive number, that most exceeds `safe_vacuum`"),
            "worst_vacuum_chainage": ColumnSpec(_M, "Its place"),
            "vacuum_allowed": ColumnSpec(_KPA, "`safe_vacuum` there"),
            "worst_pressure": ColumnSpec(_BAR, "The pressure that most exceeds `pressure_class`"),
            "worst_pressure_chainage": ColumnSpec(_M, "Its place"),
            "pressure_allowed": ColumnSpec(_BAR, "`pressure_class` there"),
            "max_cavity": ColumnSpec(_M3, "The largest cavity of vapour at any node; 0 if the column never parts"),
            "max_cavity_chainage": ColumnSpec(_M, "Its place"),
            **_EXTENT_COLUMNS,
            "grid_change": ColumnSpec(
                measured_in("%"), "How far the held and lowest heads move on a finer grid, over the range of pressure"
            ),
        },
        {"valves": LinkTo("surged_valve", "Its air valves"), "devices": LinkTo("surge_device", "Its devices")},
        _LAST,
    ),
    "surged_valve": Entity(
        "An air valve during that run.",
        {
            "max_air": ColumnSpec(_M3, "Its pocket at the largest; 0 if it never opened"),
            "air_admitted": ColumnSpec(_M3, "The free air that it let in"),
            "air_left": ColumnSpec(_M3, "Its pocket at the end"),
            "peak_inflow": ColumnSpec(measured_in("m3/h"), "The greatest flow of free air in"),
            "opens_at": ColumnSpec(_S, "When it first let air in"),
            "closes_at": ColumnSpec(_S, "When its air was first gone"),
            "slam_at": ColumnSpec(_S, "When it closed hardest"),
            "slam_velocity": ColumnSpec(measured_in("m/s"), "The flow that was stopped then, over the pipe's area"),
            "slam_rise": ColumnSpec(_BAR, "The rise that followed"),
            "has_non_slam_stage": ColumnSpec(TRUTH, "Its catalogue gives it one"),
            "throttles_at": ColumnSpec(_S, "When that stage first closed, if it did"),
            "lowest_pressure": ColumnSpec(_KPA, "The lowest pressure at it"),
            "highest_pressure": ColumnSpec(_BAR, "The highest"),
            "model_class": ColumnSpec(_BAR, "The pressure class of its model, if the catalogue gives one"),
        },
        {"air_valve": LinkTo("air_valve", "The valve in the design", many=False), "surge": _RUN},
        _LAST,
    ),
    "surge_device": Entity(
        "A vessel, tank or relief valve during that run.",
        {
            "kind": ColumnSpec(one_of("air_vessel", "surge_tank", "one_way_tank", "relief_valve"), "What it is"),
            "max_gas_volume": ColumnSpec(_M3, "The greatest volume of a vessel's gas"),
            "min_gas_volume": ColumnSpec(_M3, "The least"),
            "max_level": ColumnSpec(_M, "The highest level of a tank's water"),
            "min_level": ColumnSpec(_M, "The lowest"),
            "volume_passed": ColumnSpec(_M3, "What a one-way tank gave, or a relief valve let out"),
            "peak_flow": ColumnSpec(_WATER, "The greatest flow in or out"),
            "empties_at": ColumnSpec(_S, "When its water ran out, if it did"),
        },
        {"surge": _RUN},
        _LAST,
    ),
    "surged_pump": Entity(
        "A pump, as that run is set up. It has quantities, and no checks are made on it.",
        {
            "rated_flow": ColumnSpec(_WATER, "`pump_flow`; with no curve, its steady flow"),
            "rated_head": ColumnSpec(_M, "Its head at that flow"),
        },
        stage=_LAST,
    ),
}
