"""The Python API. Numbers that come out are SI."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from avrules import workflows
from avrules.api.design import Design, DesignComparison, DesignVerification, OptimisedDesign
from avrules.api.records import Finding, FindingPlace, Valve
from avrules.core import InputError
from avrules.i18n import Message
from avrules.readers import ReadOptions
from avrules.workflows import FileName, ProfileSource

__all__ = [
    "Design",
    "DesignComparison",
    "DesignVerification",
    "Finding",
    "FindingPlace",
    "LoadedRuleset",
    "OptimisedDesign",
    "Valve",
    "check",
    "compare",
    "load_ruleset",
]


class LoadedRuleset:
    """A ruleset that is read and checked, for any number of lines. `load_ruleset` makes it, and it pickles."""

    def __init__(self, source: workflows.RulesetSource):
        self._ruleset = workflows.loaded(source)
        self._name = source if isinstance(source, str | os.PathLike) else None

    @property
    def id(self) -> str:
        return self._ruleset.id

    @property
    def sha256(self) -> str:
        """The hash of all its files, as reports give it."""
        return self._ruleset.sha256

    def __repr__(self) -> str:
        return f"<Ruleset {self.id}>"


AnyRuleset: TypeAlias = FileName | Mapping[str, Any] | LoadedRuleset


def load_ruleset(ruleset: AnyRuleset) -> LoadedRuleset:
    """From a built-in name, a path, or a mapping of what a file would hold. Bad input raises InputError."""
    return ruleset if isinstance(ruleset, LoadedRuleset) else LoadedRuleset(ruleset)


def check(
    profile: ProfileSource,
    ruleset: AnyRuleset,
    *,
    parameters: Mapping[str, str | float | bool] | None = None,
    project: FileName | None = None,
    catalogs: Sequence[FileName] = (),
    reading: ReadOptions | None = None,
    as_built: bool = False,
) -> Design:
    """Place and size the valves of a line, as `avrules check` does. Bad input raises InputError.

    `profile` is a path, an open file, a DataFrame, or columns under the headers that a file would have. A parameter
    is written as for `--set`, so a bare number is in the parameter's own unit.

    >>> line = {"chainage": [0, 200, 500, 1000], "elevation": [24, 16, 22, 2]}
    >>> [(v.kind, v.chainage) for v in check(line, "awwa_m51", parameters={"diameter": "24 in"}).valves]
    [('drain', 200.0), ('combination', 500.0)]
    """
    rules = load_ruleset(ruleset)
    job = workflows.prepare(rules._ruleset, _options(parameters, project, catalogs, reading, as_built))
    arguments = workflows.arguments_of(profile, rules._name, job.options)
    return Design(workflows.check(job, profile), _input_files(profile, [job]), arguments)


def compare(
    profile: ProfileSource,
    rulesets: Iterable[AnyRuleset],
    *,
    parameters: Mapping[str, str | float | bool] | None = None,
    project: FileName | None = None,
    catalogs: Sequence[FileName] = (),
    reading: ReadOptions | None = None,
    as_built: bool = False,
) -> DesignComparison:
    """Design a line under two or more rulesets, as `avrules compare` does. The other arguments are those of `check`."""
    if isinstance(rulesets, str | Mapping) or not isinstance(rulesets, Iterable):
        raise InputError(Message("compare needs two rulesets or more"), Message("Give them as a list."))
    loaded, options = (
        [load_ruleset(each) for each in rulesets],
        _options(parameters, project, catalogs, reading, as_built),
    )
    jobs = workflows.prepare_comparison([each._ruleset for each in loaded], options)
    arguments = [workflows.arguments_of(profile, each._name, options) for each in loaded]
    return DesignComparison(workflows.compare(jobs, profile), _input_files(profile, jobs), arguments)


def _options(
    parameters: Mapping[str, object] | None,
    project: FileName | None,
    catalogs: Sequence[FileName],
    reading: ReadOptions | None,
    as_built: bool,
) -> workflows.Options:
    return workflows.Options(
        project=project,
        parameters=parameters or {},
        catalogs=[catalogs] if isinstance(catalogs, str | os.PathLike) else catalogs,
        reading=reading or ReadOptions(),
        as_built=as_built,
    )


def _input_files(profile: ProfileSource, jobs: Sequence[workflows.Job]) -> list[Path]:
    """The files that no report may overwrite. An open file is known by its name."""
    name = profile if isinstance(profile, str | os.PathLike) else getattr(profile, "name", None)
    own = [Path(name)] if isinstance(name, str | os.PathLike) else []
    return [path.resolve() for path in (*own, *(file for job in jobs for file in job.files))]
