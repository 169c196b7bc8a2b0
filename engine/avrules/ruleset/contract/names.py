"""The quantities and parameters that a design reads from a ruleset."""

from avrules.ruleset.contract.entity import EVERYWHERE, Stage
from avrules.ruleset.contract.handles import parameter, quantity

_SIZES, _GRADE_LINE, _ANY_TIME = Stage.SIZES, Stage.GRADE_LINE | Stage.VALVES, Stage.GEOMETRY
_AIR_VALVE_OR_PLACE = f"air_valve {EVERYWHERE}"

# Reading a profile
TOLERANCE = parameter("tolerance", "m")
GRADE_TOLERANCE = parameter("grade_tolerance", "m")
LEVEL_SLOPE = parameter("level_slope", "%")
MATCH_DISTANCE = parameter("match_distance", "m")
NOISE_SPACING = parameter("noise_spacing", "m")
NOISE_RELIEF = parameter("noise_relief", "m")
DIAMETER = parameter("diameter", "m")
OUTSIDE_DIAMETER = parameter("outside_diameter", "m", is_essential=False)
NOMINAL_DIAMETER = parameter("nominal_diameter", "m", is_essential=False)
THICKNESS = parameter("thickness", "m", is_essential=False)
SDR = parameter("sdr", "1", is_essential=False)
COVER = parameter("cover", "m")

# Placement
KNEE_VACUUM_ALLOWED = quantity("knee_vacuum_allowed", "incline", "m", "The most that a neighbour may leave at its top")
AIR_DEMAND = quantity("air_demand", "incline", "1", "What a rule with `apart` compares with a neighbour's", 0)

# Sizing
BURST_AT = parameter("burst_at", "m")
DN = quantity("dn", "air_valve", "1", "A size that takes the place of selection", before=_SIZES)
COUNT = quantity("count", "air_valve", "1", "The number in parallel, likewise", before=_SIZES)
MIN_DN = quantity("min_dn", "air_valve", "1", "The smallest size to select", 0, _SIZES)
MIN_THEORY_DN = quantity("min_theory_dn", "air_valve", "1", "The smallest from a theoretical catalogue", 25, _SIZES)
MIN_COUNT = quantity("min_count", "air_valve", "1", "The fewest valves in parallel", 1, _SIZES)
CAPACITY_MARGIN = quantity("capacity_margin", "air_valve", "1", "The factor on the flow to pass together", 1, _SIZES)
RELEASE_ORIFICE = quantity("release_orifice", "air_valve", "mm", "The small orifice needed", before=_SIZES)
MAX_ORIFICE = quantity("max_orifice", "air_valve", "mm", "The largest small orifice to select", before=_SIZES)
MAX_PRESSURE = quantity("max_pressure", "air_valve", "bar", "What the valve's class must cover", before=_SIZES)
HEAD_SAVED = quantity("head_saved", "air_valve", "m", "What missing valves are ranked by", 0, _ANY_TIME)
ISOLATION_DN = quantity("isolation_dn", "vertex", "1", "The size of an isolation valve that stands there")
DRAIN_DN = quantity("dn", "drain", "1", "The size of a drain", before=_ANY_TIME)
DRAIN_COUNT = quantity("count", "drain", "1", "The number in parallel", 1, _ANY_TIME)
VALVE_SIZES = (DN, MIN_DN, ISOLATION_DN, DRAIN_DN)  # one that is an exact size in inches is read as its DN

# The air and the water
ATMOSPHERE = quantity("atmosphere", _AIR_VALVE_OR_PLACE, "bar", "The absolute pressure outside", before=_SIZES)
AIR_TEMPERATURE = quantity("air_temperature", _AIR_VALVE_OR_PLACE, "K", "That of the air", before=_SIZES)
REFERENCE_PRESSURE = quantity("reference_pressure", _AIR_VALVE_OR_PLACE, "bar", "Of free air, absolute", before=_SIZES)
REFERENCE_TEMPERATURE = quantity("reference_temperature", _AIR_VALVE_OR_PLACE, "K", "Of free air", before=_SIZES)
G = quantity("g", "pipe", "m/s2", "The acceleration of gravity")
WATER_WEIGHT = quantity("water_weight", "pipe", "N/m3", "The pressure of a unit of head")

# The line in service
FLOW = parameter("flow", "l/s")
MIN_FLOW = parameter("min_flow", "l/s")
OFFTAKE = parameter("offtake", "l/s")
UPSTREAM_HEAD = parameter("upstream_head", "m")
DOWNSTREAM_HEAD = parameter("downstream_head", "m")
WATER_LEVEL = parameter("water_level", "m")
FRICTION_SLOPE = quantity("friction_slope", "pipe", "1", "The head lost in each metre of pipe", before=_GRADE_LINE)
HEAD_GAIN = quantity("head_gain", "fitting", "m", "The head that it adds, less what it loses", 0, _GRADE_LINE)
HEAD_LIMIT = quantity("head_limit", "fitting", "m", "The highest grade line after a reducing valve", before=_GRADE_LINE)
GREATEST_SIPHON_HEIGHT = quantity(
    "greatest_siphon_height", "step", "m", "How far above the grade line unvented pipe stays full"
)

# The operating sheet
DRAIN_FLOW = quantity("flow", "drain", "m3/h", "The flow that a drain is sized for")
OPENING_ORDER = quantity("opening_order", "drain", "1", "Its turn in its section; by default, highest first")
SHEET_SET_KV = quantity("sheet_set_kv", "drain", "1", "The Kv to throttle it to")
SHEET_FIRST_FLOW = quantity("sheet_first_flow", "drain", "m3/h", "Its flow when it is opened")
SHEET_TIME = quantity("sheet_time", "drain", "h", "The time that it runs for")
SHEET_FULLY_OPEN = quantity("sheet_fully_open", "drain", "condition", "It needs no throttling")
SHEET_STARTS_FAST = quantity("sheet_starts_fast", "drain", "condition", "It would start above its design flow")
SHEET_TANK_KV = quantity("sheet_tank_kv", "drain", "1", "For a low open end: the Kv of its valve")
SHEET_TANK_FLOW = quantity("sheet_tank_flow", "drain", "m3/h", "Its first flow")
SHEET_TANK_TIME = quantity("sheet_tank_time", "drain", "h", "The time that it runs for")
SHEET_FILL_FLOW = quantity("sheet_fill_flow", "section", "l/s", "The fastest filling")
SHEET_FILL_LIMIT = quantity("sheet_fill_limit", "section", "text", "What limits that flow")
SHEET_HAS_CLASS = quantity("sheet_has_class", "section", "condition", "All its pipe has a pressure class")
