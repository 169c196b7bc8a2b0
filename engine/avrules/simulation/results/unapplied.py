"""The checks that a run could not apply, and the inputs that they lack."""

from collections.abc import Mapping, Sequence

import numpy as np

from avrules.core import Bools
from avrules.design import Frame, Model, Need, Search
from avrules.ruleset import Check, contract


class _RunSearch(Search):
    """It also follows the columns of a run that are absent for want of a limit."""

    def column(self, name: str, frame: Frame, rows: Bools) -> None:
        if name == "pressure_allowed":
            self.missing[contract.PRESSURE_CLASS.name] = None
        elif name == "vacuum_allowed":
            pipes = self.model.frame("pipe")
            self.quantity(contract.SAFE_VACUUM.name, pipes, np.ones(pipes.size, bool))
        else:
            super().column(name, frame, rows)


def unapplied(model: Model, checks: Sequence[Check], frames: Mapping[str, Frame]) -> tuple[list[str], list[Need]]:
    """The ids of the checks that have no answer on some row, and the parameters that would give them one."""
    ids: list[str] = []
    needs: dict[str, Need] = {}
    for check in checks:
        frame, search = frames[check.entity], _RunSearch(model)
        when = frame.evaluated(check.when)
        if not (np.isnan(when) | ((when == 1) & np.isnan(frame.evaluated(check.require)))).any():
            continue
        ids.append(check.name)
        search.expression(check.when, frame, np.ones(frame.size, bool), check)
        search.expression(check.require, frame, when == 1, check)
        for name in search.missing:
            if parameter := model.ruleset.parameters.get(name):
                needs.setdefault(name, Need(parameter)).checks.append(check.name)
    return ids, list(needs.values())
