"""What is said about a trade size that cannot be that of its pipe."""

from collections.abc import Iterator

import numpy as np

from avrules.core import UNITS
from avrules.design.findings.finding import Finding
from avrules.design.line.bore import along_rows
from avrules.design.sizing.model import Model
from avrules.i18n import Measure, Message
from avrules.ruleset import contract

# The bore, as a share of the trade size. Plastic pipe goes by its outside diameter, and SDR 7.4 leaves 0.73 of that.
_LEAST_BORE, _MOST_BORE = 0.7, 1.2
_SAME_SIZE = 0.01


def nominal_size_findings(model: Model) -> Iterator[Finding]:
    """At the start of each length of pipe whose `nominal_diameter` is far from its bore."""
    inputs, line = model.inputs, model.shape.line
    nominal = along_rows(inputs, contract.NOMINAL_DIAMETER).value
    if np.isnan(nominal).all():
        return
    bore, outside = (along_rows(inputs, read).value for read in (contract.DIAMETER, contract.OUTSIDE_DIAMETER))
    nominal, bore, outside = np.broadcast_arrays(nominal, bore, outside)
    rows = line.last_row[:-1] if len(bore) > 1 else np.zeros(1, np.int64)
    nominal, bore, outside = nominal[rows], bore[rows], outside[rows]
    goes_by_outside = (np.abs(nominal - outside) <= _SAME_SIZE * outside) & (bore < outside)
    is_far = ((bore < _LEAST_BORE * nominal) | (bore > _MOST_BORE * nominal)) & ~goes_by_outside
    for step in np.flatnonzero(is_far & ~np.append(False, is_far[:-1])).tolist():
        message = Message(
            "nominal_diameter is {nominal}, but the bore is {bore}. Tables by trade size go by the first. "
            "Give each pipe its own nominal_diameter, or none.",
            nominal=Measure(float(nominal[step]), UNITS["mm"], digits=4),
            bore=Measure(float(bore[step]), UNITS["mm"], digits=4),
        )
        chainage = None if is_far.all() else float(line.chainage[step])
        yield Finding("sizes-disagree", "warning", chainage, message, is_doubt=True)
