"""The columns and entities of the line in service."""

from avrules.ruleset.entity import Column, Entity, Stage, measured_in, one_of

_M = measured_in("m")

# Every entity has these.
SERVICE_COLUMNS = {
    "carried_flow": Column(measured_in("l/s"), "`flow` less the offtakes upstream, or the flow between two heads"),
    "grade_line": Column(_M, "The hydraulic grade line at that flow", Stage.GRADE_LINE),
    "static_level": Column(_M, "The water level with the line shut and the pumps stopped", Stage.GRADE_LINE),
}

IN_SERVICE = {
    "exposure": Entity(
        "A stretch that lies above the grade line, or that empties when the pumps stop. It stands at its worst point.",
        {
            "regime": Column(one_of("design", "minimum", "stopped"), "At `flow`, at `min_flow`, or at rest"),
            "height": Column(_M, "How far the axis is above the water level there"),
            "start_chainage": Column(_M, "Where it begins"),
            "end_chainage": Column(_M, "Where it ends"),
            "length": Column(_M, "Its length in chainage"),
        },
        stage=Stage.GRADE_LINE,
    ),
    "hydraulic_summit": Entity(
        "A summit measured against the hydraulic grade line, not the horizontal.", {}, stage=Stage.GRADE_LINE
    ),
}
