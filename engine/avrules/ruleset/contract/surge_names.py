"""The quantities and parameters that a run of water hammer reads from a ruleset."""

from avrules.ruleset.contract.handles import parameter, quantity

# The run
SURGE_TIME = parameter("surge_time", "s", is_essential=False)
SURGE_REACHES = parameter("surge_reaches", "1", is_essential=False)
HOLD_TIME = parameter("hold_time", "s", is_essential=False)
SURGE_WAVE_SPEED = quantity("surge_wave_speed", "pipe", "m/s", "The speed of a pressure wave in water hammer")

# The valve that closes
CLOSURE_TIME = parameter("closure_time", "s", is_essential=False)
CLOSURE_EXPONENT = parameter("closure_exponent", "1", is_essential=False)
OPEN_VALVE_LOSS = parameter("open_valve_loss", "1", is_essential=False)

# Pumps
PUMP_HEAD = parameter("pump_head", "m", is_essential=False)
PUMP_FLOW = parameter("pump_flow", "l/s", is_essential=False)
PUMP_INERTIA = parameter("pump_inertia", "kg m2", is_essential=False)
PUMP_SPEED = parameter("pump_speed", "rpm", is_essential=False)
SURGE_SHUTOFF_HEAD = quantity("surge_shutoff_head", "surged_pump", "m", "Its head at no flow and full speed")
SURGE_POWER = quantity("surge_power", "surged_pump", "kW", "The power at its shaft, at its rated flow")
SURGE_INERTIA = quantity("surge_inertia", "surged_pump", "kg m2", "Of all that turns with it")

# Devices
GAS_VOLUME = parameter("gas_volume", "m3", is_essential=False)
VESSEL_VOLUME = parameter("vessel_volume", "m3", is_essential=False)
INFLOW_KV = parameter("inflow_kv", "1", is_essential=False)
OUTFLOW_KV = parameter("outflow_kv", "1", is_essential=False)
TANK_AREA = parameter("tank_area", "m2", is_essential=False)
SET_PRESSURE = parameter("set_pressure", "mca", is_essential=False)
RELIEF_KV = parameter("relief_kv", "1", is_essential=False)
