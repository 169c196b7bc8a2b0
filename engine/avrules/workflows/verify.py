"""Put a finished design through all its scenarios."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from avrules.design import Result
from avrules.workflows.job import Progress, unwatched

if TYPE_CHECKING:
    from avrules.proof import Verification


def verify(result: Result, scenarios: Sequence[str] = (), progress: Progress = unwatched) -> "Verification":
    """Only the scenarios with these ids, if any are given."""
    from avrules import proof  # here, so that other commands start without it and scipy

    return proof.verify(result, scenarios, progress)
