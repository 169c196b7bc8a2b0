"""Words that reach a message as data, as in `Message(direction)`. They are listed here so that they are translated."""

from avrules.core import Message

DIRECTIONS_OF_AIR = (Message("inflow"), Message("outflow"), Message("release"), Message("non_slam"))
STATES_OF_FLOW = (Message("design"), Message("minimum"))
COLUMNS_OF_SIMULATIONS = (
    Message("air_flow"),
    Message("air_pressure"),
    Message("class_head"),
    Message("flow"),
    Message("head"),
    Message("held_head"),
    Message("max_cavity"),
    Message("max_head"),
    Message("max_pressure"),
    Message("min_head"),
    Message("min_pressure"),
    Message("pressure"),
    Message("steady_head"),
    Message("time"),
    Message("vacuum_head"),
    Message("vapour_head"),
    Message("water"),
    Message("water_flow"),
)
