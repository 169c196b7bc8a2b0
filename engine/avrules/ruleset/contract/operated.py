"""The columns that the operating sheet rests on."""

from avrules.ruleset.contract.entity import ColumnSpec, measured_in

DRAIN_OPERATION = {
    "emptying_volume": ColumnSpec(
        measured_in("m3"), "The water that it lets out when the drains that exist are opened in their `opening_order`"
    ),
    "emptying_first_head": ColumnSpec(measured_in("m"), "The height of the top of that water above the drain's invert"),
    "emptying_mean_head": ColumnSpec(
        measured_in("m"), "The steady head that would let that water out in the same time"
    ),
}
