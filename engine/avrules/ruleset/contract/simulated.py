"""The entities of a simulation. Their checks are made by `avrules simulate`, not by `avrules check`."""

from avrules.language import PLAIN, TRUTH, Type
from avrules.ruleset.contract.entity import ColumnSpec, Entity, LinkTo, Stage, extent_columns, measured_in, one_of

_M, _M3, _MIN, _KPA = measured_in("m"), measured_in("m3"), measured_in("min"), measured_in("kPa")
_BAR, _WATER, _AIR = measured_in("bar"), measured_in("l/s"), measured_in("m3/h")
_OPERATION = ColumnSpec(one_of("drain", "fill"), "What is simulated; a burst is a way to drain")
_LAST = Stage.GRADE_LINE | Stage.VALVES | Stage.SIZES
_RUN = LinkTo("simulation", "The run", many=False)

# The stretches that a run marks out. Each has a column for its first place and one for its last.
EXTENTS = {
    "excess_vacuum": "the vacuum exceeds `safe_vacuum`",
    "excess_pressure": "the pressure exceeds `pressure_class`",
    "excess_surge": "the pressure with a closing valve's rise exceeds `pressure_class`",
    "unchecked_vacuum": "there is no `safe_vacuum`",
    "unchecked_pressure": "there is no `pressure_class`",
    "slow_draining": "a section takes longer than its `drain_time_limit`",
    "sized_alone": "a section has several open drains, and `opens_drains_alone`",
}
_EXTENT_COLUMNS = extent_columns(EXTENTS)
_WATER_HELD_BY = ("no_drain", "shut_drain", "check_valve", "no_air")
_AIR_HELD_BY = ("no_vent", "shut_vent", "sealed_vent", "blown_vent", "no_water")

SIMULATED = {
    "simulation": Entity(
        "One run of filling or draining: one row. Pressures are gauge.",
        {
            "operation": _OPERATION,
            "duration": ColumnSpec(measured_in("h"), "The time until the water stops moving"),
            "is_finished": ColumnSpec(TRUTH, "It stopped within `time_limit`"),
            "volume": ColumnSpec(_M3, "Of the pipe that is simulated"),
            "water_left": ColumnSpec(_M3, "The water in that pipe at the end"),
            "air_left": ColumnSpec(_M3, "The rest of its volume"),
            "peak_flow": ColumnSpec(_WATER, "The greatest flow of water in or out"),
            "min_pressure": ColumnSpec(_KPA, "The lowest pressure"),
            "min_pressure_chainage": ColumnSpec(_M, "Its place"),
            "max_pressure": ColumnSpec(_BAR, "The highest pressure, without the rise when a valve closes"),
            "max_pressure_chainage": ColumnSpec(_M, "Its place"),
            "max_air_pressure": ColumnSpec(_KPA, "The highest pressure of any air"),
            "max_air_pressure_chainage": ColumnSpec(_M, "The top of that pocket"),
            "worst_vacuum": ColumnSpec(_KPA, "The vacuum, as a positive number, that most exceeds `safe_vacuum`"),
            "worst_vacuum_chainage": ColumnSpec(_M, "Its place"),
            "vacuum_allowed": ColumnSpec(_KPA, "`safe_vacuum` there"),
            "worst_pressure": ColumnSpec(_BAR, "The pressure that most exceeds `pressure_class`"),
            "worst_pressure_chainage": ColumnSpec(_M, "Its place"),
            "pressure_allowed": ColumnSpec(_BAR, "`pressure_class` there"),
            "worst_surged_pressure": ColumnSpec(_BAR, "The same as `worst_pressure`, with the rise of a closing valve"),
            "worst_surged_pressure_chainage": ColumnSpec(_M, "Its place"),
            "surged_pressure_allowed": ColumnSpec(_BAR, "`pressure_class` there"),
            **_EXTENT_COLUMNS,
            "worst_drain_time": ColumnSpec(measured_in("h"), "The time of the section that most exceeds its limit"),
            "worst_drain_time_chainage": ColumnSpec(_M, "Its start"),
            "drain_time_allowed": ColumnSpec(measured_in("h"), "Its `drain_time_limit`"),
            "is_burst_run": ColumnSpec(TRUTH, "It drains through a burst"),
            "is_one_at_a_time": ColumnSpec(TRUTH, "It opens the drains of each section in turn"),
            "fills_to_end": ColumnSpec(TRUTH, "In filling, the water gets to the end of every section"),
            "fill_stoppage": ColumnSpec(one_of("air_lock", "low_supply", ""), "Why it comes to rest short of that"),
            "fill_stoppage_chainage": ColumnSpec(_M, "How far the water gets then"),
            "flow_at_fill_velocity": ColumnSpec(_WATER, "The greatest flow that keeps to `fill_velocity` everywhere"),
            "flow_at_default_velocity": ColumnSpec(_WATER, "The same for `default_fill_velocity`"),
            "least_fill_outflow": ColumnSpec(_WATER, "The least `fill_outflow` of any air valve that has one"),
            "has_sought_fill_flow": ColumnSpec(TRUTH, "A safe filling flow was searched for"),
            "confirmed_fill_flow": ColumnSpec(_WATER, "A flow whose own run had `fills_within_limits`"),
        },
        {
            "valves": LinkTo("simulated_valve", "Its air valves"),
            "remnants": LinkTo("remnant", "What it leaves"),
        },
        _LAST,
    ),
    "simulated_valve": Entity(
        "An air valve during that run. Its air goes in while draining, and out while filling.",
        {
            "operation": _OPERATION,
            "peak_flow": ColumnSpec(_AIR, "The greatest flow of that air, at the pressure in the pipe"),
            "peak_flow_free": ColumnSpec(_AIR, "The greatest flow, as free air"),
            "peak_time": ColumnSpec(_MIN, "When that was"),
            "water_flow": ColumnSpec(_WATER, "The flow of water into or out of its section then"),
            "peak_pressure": ColumnSpec(_KPA, "The greatest pressure difference that drove that air"),
            "code_flow": ColumnSpec(_AIR, "`fill_outflow`, `drain_inflow` or `burst_inflow`"),
            "code_flow_free": ColumnSpec(_AIR, "The same, as free air"),
            "code_pressure": ColumnSpec(_KPA, "The pressure difference that the ruleset sizes it at"),
            "capacity": ColumnSpec(_AIR, "What it passes at that difference, or before it blows shut"),
            "closes_at": ColumnSpec(_MIN, "When water last reached it, in filling"),
            "closing_velocity": ColumnSpec(
                measured_in("m/s"), "The air that it was venting then, over the pipe's area"
            ),
            "closing_pressure": ColumnSpec(_KPA, "The pressure of that air"),
            "surge_share_allowed": ColumnSpec(PLAIN, "The share of its rise that the class of the filled pipe allows"),
            "is_dead_end": ColumnSpec(TRUTH, "It is at an end of its section, where all the water stops"),
            "blows_shut_at": ColumnSpec(_MIN, "When the air itself shut it, if it did"),
            "throttles_at": ColumnSpec(_MIN, "When its non-slam stage closed, if it did"),
            "stuck_pressure": ColumnSpec(
                _KPA, "With it stuck shut: the lowest pressure, or in filling the air's highest"
            ),
            "stuck_excess": ColumnSpec(_KPA, "How much further past the limit a pressure then goes"),
            "stuck_left": ColumnSpec(_M3, "How much more water, or in filling air, is then left"),
            "stuck_duration": ColumnSpec(_MIN, "The time that its section then takes"),
        },
        {"air_valve": LinkTo("air_valve", "The valve in the design", many=False), "simulation": _RUN},
        _LAST,
    ),
    "remnant": Entity(
        "A pool or a pocket that is left when the run ends. It stands at its lowest or highest point.",
        {
            "holds": ColumnSpec(one_of("water", "air"), "Water after draining, air after filling"),
            "volume": ColumnSpec(_M3, "Its volume"),
            "start_chainage": ColumnSpec(_M, "Where it begins"),
            "end_chainage": ColumnSpec(_M, "Where it ends"),
            "pipe_length": ColumnSpec(_M, "Its length along the pipe"),
            "height": ColumnSpec(_M, "From its lowest point to its highest"),
            "held_up_by": ColumnSpec(one_of(*_WATER_HELD_BY, *_AIR_HELD_BY), "What keeps it there"),
            "remnant_remedy": ColumnSpec(Type("text"), "That cause and its remedy, as a sentence for a message"),
        },
        {"simulation": _RUN},
        _LAST,
    ),
}
