"""Findings where a formula has all its inputs, and still no value."""

from dataclasses import dataclass, field, replace

import numpy as np

from avrules.design.findings.absence import Failure, Search
from avrules.design.findings.checks import ValveOf
from avrules.design.findings.finding import Finding
from avrules.i18n import Message
from avrules.language import PLAIN, Aggregate, Lookup, Ref, children, formula
from avrules.ruleset import ENTITIES, NOTHING, Check, Entry, shown


@dataclass
class NoValues:
    """Collects one finding for each formula and place."""

    valve_of: ValveOf
    _found: dict[tuple[Entry, str, object], Finding] = field(default_factory=dict)

    @property
    def findings(self) -> list[Finding]:
        return list(self._found.values())

    def add(self, search: Search, check: Check | None = None) -> None:
        """Each is a warning; or an error, if the search was of a check of errors that lacks no input."""
        stopped = check if check and check.severity == "error" and not search.missing else None
        for failure in search.failures + (search.uncovered if stopped else []):
            frame, sites = failure.frame, failure.frame.sites
            for row in np.flatnonzero(failure.rows).tolist():
                # The pieces of a stretch are numbered anew for each way of cutting it, so they go by their place.
                place = (sites.along[row], sites.step[row]) if ENTITIES[frame.entity].is_stretch else row
                key = failure.owner, frame.entity, place
                finding = self._found.get(key) or self._finding(failure, row)
                self._found[key] = _stopping(finding, stopped) if stopped else finding

    def _finding(self, failure: Failure, row: int) -> Finding:
        frame, message = failure.frame, _message(failure, row)
        chainage = frame.sites.chainage[row]
        if ENTITIES[frame.entity].is_stretch:  # a later piece of it starts at its own step
            chainage = max(chainage, frame.world.shape.line.chainage[frame.sites.step[row]])
        valve = self.valve_of(frame.entity, row)
        return Finding("no-value", "warning", float(chainage), message, valve, failure.owner, cause=str(message))


def _stopping(finding: Finding, check: Check) -> Finding:
    if check.name in finding.about:
        return finding
    message = Message("{finding} So {check} cannot be checked.", finding=finding.message, check=check.name)
    return replace(finding, severity="error", message=message, about=(*finding.about, check.name), cause=str(message))


def _message(failure: Failure, row: int) -> Message:
    frame, node, name = failure.frame, failure.node, failure.owner.name
    if node is NOTHING:
        return Message("There is no {name} here: none of its cases holds.", name=name)
    if isinstance(node, Aggregate):
        return Message(
            "{formula} finds nothing to measure here. If that is in order, put known(...) of it in the check's `when`.",
            formula=formula(node),
        )
    operands = children(node)
    if isinstance(node, Lookup):
        types = list(node.table.keys)
    else:
        types = [part.symbol.type if isinstance(part, Ref) else PLAIN for part in operands]
    values = {
        "name": name,
        "formula": formula(node),
        "values": [shown(frame.evaluated(part)[row], type_) for part, type_ in zip(operands, types, strict=True)],
    }
    if isinstance(node, Lookup):
        return Message("There is no {name} here: the table in {formula} has no entry for {values}.", **values)
    return Message("There is no {name} here: {formula} has no real value for {values}.", **values)
