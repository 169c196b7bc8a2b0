"""Words that reach a message as data, as in `Message(direction)`. They are listed here so that they are translated."""

from avrules.core import Message

DIRECTIONS_OF_AIR = (Message("inflow"), Message("outflow"), Message("release"), Message("non_slam"))
STATES_OF_FLOW = (Message("design"), Message("minimum"))
REASONS_OF_THE_SYSTEM = (
    Message("Broken pipe"),
    Message("File name too long"),
    Message("Input/output error"),
    Message("Invalid argument"),
    Message("Is a directory"),
    Message("No space left on device"),
    Message("No such file or directory"),
    Message("Not a directory"),
    Message("Operation not permitted"),
    Message("Permission denied"),
    Message("Read-only file system"),
)
PROBLEMS_OF_THE_YAML_PARSER = (
    Message("block sequence entries are not allowed in this context"),
    Message("could not find expected ':'"),
    Message("did not find expected ',' or ']'"),
    Message("did not find expected ',' or '}'"),
    Message("did not find expected '-' indicator"),
    Message("did not find expected <document start>"),
    Message("did not find expected alphabetic or numeric character"),
    Message("did not find expected comment or line break"),
    Message("did not find expected hexdecimal number"),
    Message("did not find expected key"),
    Message("did not find expected node content"),
    Message("found a tab character that violates indentation"),
    Message("found a tab character where an indentation space is expected"),
    Message("found character that cannot start any token"),
    Message("found unexpected end of stream"),
    Message("found unknown escape character"),
    Message("mapping values are not allowed in this context"),
)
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
