"""Search for the cheapest air valves with which a design passes its scenarios."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import PurePath
from typing import TYPE_CHECKING

from avrules.design import Result
from avrules.workflows.job import Progress, unwatched
from avrules.workflows.verify import Word

if TYPE_CHECKING:
    from avrules.proof import Optimisation


def optimise(
    result: Result,
    progress: Progress = unwatched,
    arguments: Sequence[Word] = (),
    saved_profile: PurePath | None = None,
    saved_project: PurePath | None = None,
) -> "Optimisation":
    """A KeyboardInterrupt gives the best design that has been verified, and is raised again if there is none.

    With `arguments_of`, reports say how to repeat each run: on the saved files, if the design is not the code's.
    """
    from avrules import proof  # here, so that other commands start without it and scipy

    found = proof.optimise(result, progress)
    if found.removed and any(each.worst and each.worst.trial.stuck for each in found.verification.scenarios):
        arguments = ()  # an audit numbers the missing valves too, so a stuck valve would have another id there
    if arguments and (found.removed or found.added or found.resized or found.vessels or result.as_built):
        arguments = _as_saved(arguments, saved_profile, saved_project)
    return replace(found, verification=replace(found.verification, arguments=tuple(arguments)))


def _as_saved(arguments: Sequence[Word], profile: PurePath | None, project: PurePath | None) -> list[Word]:
    """The words that make any command audit the saved profile, which needs no options of reading."""
    flags = ("--ruleset", "--catalog", "--units") + (() if project else ("--project", "--set"))
    words = [word for pair in pairwise(arguments) if pair[0] in flags for word in pair]
    words.insert(2, profile or "SAVED_PROFILE")
    return [*words, *(("--project", project) if project else ()), "--as-built"]
