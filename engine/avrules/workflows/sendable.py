"""Pickling for values that hold a ruleset.

The engine tells a quantity that does not apply by the identity of the node `NOTHING`. Plain pickling copies that node,
and the copy would give other needs and explanations.
"""

import io
import pickle
from typing import Any

from avrules.ruleset import NOTHING


def _nothing() -> object:
    return NOTHING


class _RulesetPickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        return (_nothing, ()) if value is NOTHING else NotImplemented


class Sendable:
    """A base class whose attributes are pickled with `NOTHING` kept as itself."""

    def __getstate__(self) -> bytes:
        state = io.BytesIO()
        _RulesetPickler(state).dump(vars(self))
        return state.getvalue()

    def __setstate__(self, state: bytes) -> None:
        vars(self).update(pickle.loads(state))
