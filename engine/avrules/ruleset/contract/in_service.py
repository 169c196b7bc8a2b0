"""The columns and entities of the line in service."""

from avrules.language import TRUTH
from avrules.ruleset.contract.entity import ColumnSpec, Entity, Stage, measured_in, one_of

_M = measured_in("m")

# Every entity has these.
SERVICE_COLUMNS = {
    "carried_flow": ColumnSpec(
        measured_in("l/s"), "`flow` less the offtakes upstream, or what the levels and crests let through"
    ),
    "grade_line": ColumnSpec(_M, "The hydraulic grade line at that flow", Stage.GRADE_LINE),
    "static_level": ColumnSpec(_M, "The water level with the line shut and the pumps stopped", Stage.GRADE_LINE),
}

IN_SERVICE = {
    "exposure": Entity(
        "A stretch that lies above the grade line, or that empties when the pumps stop. It stands at its worst point. "
        "A point that limits the flow is one too.",
        {
            "regime": ColumnSpec(one_of("design", "minimum", "stopped"), "At `flow`, at `min_flow`, or at rest"),
            "exposure_kind": ColumnSpec(
                one_of("part_full", "siphon", "boiling", "empty", "bottleneck"),
                "Air gets in; none does; the water is at its vapour pressure; it has drained; or it limits the flow",
            ),
            "flow_as_stated": ColumnSpec(
                measured_in("l/s"), "`flow` less the offtakes upstream, whether or not it passes"
            ),
            "kind_occurs_at_design_flow": ColumnSpec(TRUTH, "The line has a stretch of this kind at `flow`"),
            "height": ColumnSpec(_M, "How far the axis is above the level of the water that fills the pipe"),
            "start_chainage": ColumnSpec(_M, "Where it begins"),
            "end_chainage": ColumnSpec(_M, "Where it ends"),
            "length": ColumnSpec(_M, "Its length in chainage"),
        },
        stage=Stage.GRADE_LINE,
    ),
    "hydraulic_summit": Entity(
        "A summit measured against the hydraulic grade line, not the horizontal.", {}, stage=Stage.GRADE_LINE
    ),
}
