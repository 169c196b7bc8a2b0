"""The quantities and parameters that a simulation reads from a ruleset."""

from avrules.ruleset.contract.entity import EVERYWHERE
from avrules.ruleset.contract.handles import parameter, quantity

# The physics and the operation
POLYTROPIC_EXPONENT = parameter("polytropic_exponent", "1")
VAPOUR_PRESSURE = parameter("vapour_pressure", "kPa")
BUBBLE_RATE = parameter("bubble_rate", "1")
WAVE_SPEED = parameter("wave_speed", "m/s")
DEFAULT_WAVE_SPEED = parameter("default_wave_speed", "m/s")
OPENING_TIME = parameter("opening_time", "s")
OPENING_PACE = parameter("opening_pace", "m/s")
TIME_LIMIT = parameter("time_limit", "s")
STUCK_SHUT = parameter("stuck_shut", "condition")
TANK_VELOCITY = parameter("tank_velocity", "m/s")
BURST_FRACTION = parameter("burst_fraction", "%")
BURST_KV = parameter("burst_kv", "1", is_essential=False)
FILL_FLOW = parameter("fill_flow", "l/s")
FILL_VELOCITY = parameter("fill_velocity", "m/s", is_essential=False)
DEFAULT_FILL_VELOCITY = parameter("default_fill_velocity", "m/s")
FILL_HEAD = parameter("fill_head", "m")
FILL_KV = parameter("fill_kv", "1")
FILL_MARGIN = parameter("fill_margin", "m")
INLET_LOSS = parameter("inlet_loss", "1")
LOSS_COEFFICIENT = parameter("loss_coefficient", "1", is_essential=False)
PIPE_IMPEDANCE = quantity("pipe_impedance", EVERYWHERE, "Pa s/m", "The rise for each m/s that the water loses")

# The valves
UNRATED_COEFFICIENT = parameter("unrated_coefficient", "1")
UNSIZED_FRACTION = parameter("unsized_fraction", "%")
UNSIZED_ORIFICE = parameter("unsized_orifice", "m")
BLOW_SHUT_PRESSURE = parameter("blow_shut_pressure", "kPa")
DRAIN_KV = parameter("drain_kv", "1", is_essential=False)
KV = quantity("kv", "drain", "1", "The Kv that a drain is opened to: a plain number, in m3/h at 1 kgf/cm2")
FILL_OUTFLOW = quantity("fill_outflow", "air_valve", "m3/h", "The air that the code vents in filling")
FILL_OUTFLOW_FREE = quantity("fill_outflow_free", "air_valve", "m3/h", "The same, as free air")
DRAIN_INFLOW = quantity("drain_inflow", "air_valve", "m3/h", "The air that the code admits in draining")
DRAIN_INFLOW_FREE = quantity("drain_inflow_free", "air_valve", "m3/h", "The same, as free air")
BURST_INFLOW = quantity("burst_inflow", "air_valve", "m3/h", "The air that the code admits after a burst")
BURST_INFLOW_FREE = quantity("burst_inflow_free", "air_valve", "m3/h", "The same, as free air")

# Limits and verdicts
PRESSURE_CLASS = parameter("pressure_class", "bar", is_essential=False)
SAFE_VACUUM = quantity("safe_vacuum", f"{EVERYWHERE} pipe", "kPa", "The greatest vacuum allowed, as a positive number")
DRAIN_TIME_LIMIT = quantity("drain_time_limit", "section", "h", "The longest that it may take to drain")
OPENS_DRAINS_ALONE = quantity("opens_drains_alone", "section", "condition", "Its drains are sized to open in turn")
NEEDS_NON_SLAM = quantity("needs_non_slam", "simulated_valve", "condition", "Its closing surge is too great")
HAS_STAND_IN = quantity("has_stand_in", "simulated_valve", "condition", "Another valve serves if it sticks shut")
FILLS_WITHIN_LIMITS = quantity("fills_within_limits", "simulation", "condition", "The run's filling flow is safe")
ESTIMATED_FILL_FLOW = quantity("estimated_fill_flow", "simulation", "l/s", "The next flow to try in search of one")
