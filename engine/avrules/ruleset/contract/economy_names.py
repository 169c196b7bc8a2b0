"""The quantities and parameters that the search for a cheaper design reads from a ruleset."""

from avrules.ruleset.contract.handles import parameter, quantity

CHAMBER_COST = parameter("chamber_cost", "1", is_essential=False)
VACUUM_MARGIN = parameter("vacuum_margin", "%", is_essential=False)
PRESSURE_MARGIN = parameter("pressure_margin", "%", is_essential=False)
MOST_IN_PARALLEL = parameter("most_in_parallel", "1", is_essential=False)
KEEPS_ITS_VENTS = quantity("keeps_its_vents", "grade", "condition", "`optimise` drops no vent on it")
IS_OPEN_IN_SERVICE = quantity("is_open_in_service", "air_valve", "condition", "`optimise` does not drop it", 0)
LARGEST_SEARCH_DN = quantity("largest_search_dn", "air_valve", "1", "The largest size that `optimise` gives it")
VESSEL_NEEDED = quantity("vessel_needed", "surge_device", "m3", "The whole volume that `optimise` gives a vessel")
