"""Every quantity and parameter that the engine reads from a ruleset, each declared once.

The engine reads a ruleset only through these handles, so a misspelt name is a type error. A ruleset that defines
one of the names is held to its dimension.
"""

import math
from dataclasses import dataclass

from avrules.core import Dimension
from avrules.language import PLAIN, TRUTH, Type, number_of
from avrules.ruleset.contract.entity import EVERYWHERE, Stage, measured_in


@dataclass(frozen=True)
class QuantityName:
    """A quantity that the engine reads on some entities. One defined under `everywhere` serves them all."""

    name: str
    entities: tuple[str, ...]
    type: Type
    meaning: str
    default: float = math.nan  # its value where the ruleset does not define it
    before: Stage = Stage.GEOMETRY  # what it is needed for, and so cannot depend on
    is_essential: bool = False  # no design can be made while it has the wrong dimension


@dataclass(frozen=True)
class ParameterName:
    name: str
    type: Type
    is_essential: bool = True


QUANTITIES: list[QuantityName] = []
PARAMETERS: dict[str, ParameterName] = {}

_TYPES = {"1": PLAIN, "condition": TRUTH, "text": Type("text"), "Pa s/m": number_of(Dimension(m=-2, kg=1, s=-1))}


def _quantity(
    name: str, entities: str, unit: str, meaning: str, default: float = math.nan, before: Stage | None = None
) -> QuantityName:
    """`before` is given for those that a design rests on."""
    type_ = _TYPES.get(unit) or measured_in(unit)
    stage = before or Stage.GEOMETRY
    QUANTITIES.append(QuantityName(name, tuple(entities.split()), type_, meaning, default, stage, before is not None))
    return QUANTITIES[-1]


def _parameter(name: str, unit: str, is_essential: bool = True) -> ParameterName:
    PARAMETERS[name] = ParameterName(name, _TYPES.get(unit) or measured_in(unit), is_essential)
    return PARAMETERS[name]


_SIZES, _GRADE_LINE, _ANY_TIME = Stage.SIZES, Stage.GRADE_LINE | Stage.VALVES, Stage.GEOMETRY
_AIR_VALVE_OR_PLACE = f"air_valve {EVERYWHERE}"

# Reading a profile
TOLERANCE = _parameter("tolerance", "m")
GRADE_TOLERANCE = _parameter("grade_tolerance", "m")
LEVEL_SLOPE = _parameter("level_slope", "%")
MATCH_DISTANCE = _parameter("match_distance", "m")
NOISE_SPACING = _parameter("noise_spacing", "m")
NOISE_RELIEF = _parameter("noise_relief", "m")
DIAMETER = _parameter("diameter", "m")
COVER = _parameter("cover", "m")

# Placement
MAX_KNEE_VACUUM = _parameter("max_knee_vacuum", "m", is_essential=False)
AIR_DEMAND = _quantity("air_demand", "incline", "1", "What a rule with `apart` compares with a neighbour's", 0)

# Sizing
BURST_AT = _parameter("burst_at", "m")
DN = _quantity("dn", "air_valve", "1", "A size that takes the place of selection", before=_SIZES)
COUNT = _quantity("count", "air_valve", "1", "The number in parallel, likewise", before=_SIZES)
MIN_DN = _quantity("min_dn", "air_valve", "1", "The smallest size to select", 0, _SIZES)
MIN_COUNT = _quantity("min_count", "air_valve", "1", "The fewest valves in parallel", 1, _SIZES)
CAPACITY_MARGIN = _quantity("capacity_margin", "air_valve", "1", "The factor on the flow to pass together", 1, _SIZES)
RELEASE_ORIFICE = _quantity("release_orifice", "air_valve", "mm", "The small orifice needed", before=_SIZES)
MAX_ORIFICE = _quantity("max_orifice", "air_valve", "mm", "The largest small orifice to select", before=_SIZES)
MAX_PRESSURE = _quantity("max_pressure", "air_valve", "bar", "What the valve's class must cover", before=_SIZES)
HEAD_SAVED = _quantity("head_saved", "air_valve", "m", "What missing valves are ranked by", 0, _ANY_TIME)
DRAIN_DN = _quantity("dn", "drain", "1", "The size of a drain", before=_ANY_TIME)
DRAIN_COUNT = _quantity("count", "drain", "1", "The number in parallel", 1, _ANY_TIME)

# The air and the water
ATMOSPHERE = _quantity("atmosphere", _AIR_VALVE_OR_PLACE, "bar", "The absolute pressure outside", before=_SIZES)
AIR_TEMPERATURE = _quantity("air_temperature", _AIR_VALVE_OR_PLACE, "K", "That of the air", before=_SIZES)
REFERENCE_PRESSURE = _quantity("reference_pressure", _AIR_VALVE_OR_PLACE, "bar", "Of free air, absolute", before=_SIZES)
REFERENCE_TEMPERATURE = _quantity("reference_temperature", _AIR_VALVE_OR_PLACE, "K", "Of free air", before=_SIZES)
G = _quantity("g", "pipe", "m/s2", "The acceleration of gravity")
WATER_WEIGHT = _quantity("water_weight", "pipe", "N/m3", "The pressure of a unit of head")

# The line in service
FLOW = _parameter("flow", "l/s")
MIN_FLOW = _parameter("min_flow", "l/s")
OFFTAKE = _parameter("offtake", "l/s")
UPSTREAM_HEAD = _parameter("upstream_head", "m")
DOWNSTREAM_HEAD = _parameter("downstream_head", "m")
WATER_LEVEL = _parameter("water_level", "m")
FRICTION_SLOPE = _quantity("friction_slope", "pipe", "1", "The head lost in each metre of pipe", before=_GRADE_LINE)
HEAD_GAIN = _quantity("head_gain", "fitting", "m", "The head that it adds, less what it loses", 0, _GRADE_LINE)
HEAD_LIMIT = _quantity(
    "head_limit", "fitting", "m", "The highest grade line after a reducing valve", before=_GRADE_LINE
)
GREATEST_SIPHON_HEIGHT = _quantity(
    "greatest_siphon_height", "step", "m", "How far above the grade line unvented pipe stays full"
)

# The operating sheet
DRAIN_FLOW = _quantity("flow", "drain", "m3/h", "The flow that a drain is sized for")
OPENING_ORDER = _quantity("opening_order", "drain", "1", "Its turn among the drains of its section")
SHEET_SET_KV = _quantity("sheet_set_kv", "drain", "1", "The Kv to throttle it to")
SHEET_FIRST_FLOW = _quantity("sheet_first_flow", "drain", "m3/h", "Its flow when it is opened")
SHEET_TIME = _quantity("sheet_time", "drain", "h", "The time that it runs for")
SHEET_FULLY_OPEN = _quantity("sheet_fully_open", "drain", "condition", "It needs no throttling")
SHEET_STARTS_FAST = _quantity("sheet_starts_fast", "drain", "condition", "It would start above its design flow")
SHEET_TANK_KV = _quantity("sheet_tank_kv", "drain", "1", "For a low open end: the Kv of its valve")
SHEET_TANK_FLOW = _quantity("sheet_tank_flow", "drain", "m3/h", "Its first flow")
SHEET_TANK_TIME = _quantity("sheet_tank_time", "drain", "h", "The time that it runs for")
SHEET_FILL_FLOW = _quantity("sheet_fill_flow", "section", "l/s", "The fastest filling")
SHEET_FILL_LIMIT = _quantity("sheet_fill_limit", "section", "text", "What limits that flow")
SHEET_HAS_CLASS = _quantity("sheet_has_class", "section", "condition", "All its pipe has a pressure class")

# Simulation: the physics and the operation
POLYTROPIC_EXPONENT = _parameter("polytropic_exponent", "1")
VAPOUR_PRESSURE = _parameter("vapour_pressure", "kPa")
BUBBLE_RATE = _parameter("bubble_rate", "1")
WAVE_SPEED = _parameter("wave_speed", "m/s")
DEFAULT_WAVE_SPEED = _parameter("default_wave_speed", "m/s")
OPENING_TIME = _parameter("opening_time", "s")
OPENING_PACE = _parameter("opening_pace", "m/s")
TIME_LIMIT = _parameter("time_limit", "s")
STUCK_SHUT = _parameter("stuck_shut", "condition")
TANK_VELOCITY = _parameter("tank_velocity", "m/s")
BURST_FRACTION = _parameter("burst_fraction", "%")
BURST_KV = _parameter("burst_kv", "1", is_essential=False)
FILL_FLOW = _parameter("fill_flow", "l/s")
FILL_VELOCITY = _parameter("fill_velocity", "m/s", is_essential=False)
DEFAULT_FILL_VELOCITY = _parameter("default_fill_velocity", "m/s")
FILL_HEAD = _parameter("fill_head", "m")
FILL_KV = _parameter("fill_kv", "1")
FILL_MARGIN = _parameter("fill_margin", "m")
INLET_LOSS = _parameter("inlet_loss", "1")
LOSS_COEFFICIENT = _parameter("loss_coefficient", "1", is_essential=False)
PIPE_IMPEDANCE = _quantity("pipe_impedance", EVERYWHERE, "Pa s/m", "The rise for each m/s that the water loses")

# Simulation: the valves
UNRATED_COEFFICIENT = _parameter("unrated_coefficient", "1")
UNSIZED_FRACTION = _parameter("unsized_fraction", "%")
UNSIZED_ORIFICE = _parameter("unsized_orifice", "m")
BLOW_SHUT_PRESSURE = _parameter("blow_shut_pressure", "kPa")
DRAIN_KV = _parameter("drain_kv", "1", is_essential=False)
KV = _quantity("kv", "drain", "1", "The Kv that a drain is opened to: a plain number, in m3/h at 1 kgf/cm2")
FILL_OUTFLOW = _quantity("fill_outflow", "air_valve", "m3/h", "The air that the code vents in filling")
FILL_OUTFLOW_FREE = _quantity("fill_outflow_free", "air_valve", "m3/h", "The same, as free air")
DRAIN_INFLOW = _quantity("drain_inflow", "air_valve", "m3/h", "The air that the code admits in draining")
DRAIN_INFLOW_FREE = _quantity("drain_inflow_free", "air_valve", "m3/h", "The same, as free air")
BURST_INFLOW = _quantity("burst_inflow", "air_valve", "m3/h", "The air that the code admits after a burst")
BURST_INFLOW_FREE = _quantity("burst_inflow_free", "air_valve", "m3/h", "The same, as free air")

# Simulation: limits and verdicts
PRESSURE_CLASS = _parameter("pressure_class", "bar", is_essential=False)
SAFE_VACUUM = _quantity("safe_vacuum", f"{EVERYWHERE} pipe", "kPa", "The greatest vacuum allowed, as a positive number")
DRAIN_TIME_LIMIT = _quantity("drain_time_limit", "section", "h", "The longest that it may take to drain")
OPENS_DRAINS_ALONE = _quantity("opens_drains_alone", "section", "condition", "Its drains are sized to open in turn")
NEEDS_NON_SLAM = _quantity("needs_non_slam", "simulated_valve", "condition", "Its closing surge is too great")
HAS_STAND_IN = _quantity("has_stand_in", "simulated_valve", "condition", "Another valve serves if it sticks shut")
FILLS_WITHIN_LIMITS = _quantity("fills_within_limits", "simulation", "condition", "The run's filling flow is safe")
ESTIMATED_FILL_FLOW = _quantity("estimated_fill_flow", "simulation", "l/s", "The next flow to try in search of one")
