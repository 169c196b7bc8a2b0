"""From the user's files and settings to a Result: the one path that the command line and the Python API share."""

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from avrules.catalog import Catalog, find_catalog, load_catalog
from avrules.design import Project, Result, Setting, design_line, read_project, resolve
from avrules.profile import Profile
from avrules.readers import ReadOptions, Wanted, profile_from_columns, read_profile
from avrules.ruleset import Ruleset, load_ruleset

FileName: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Options:
    """What a user says about a run, apart from the profile and the ruleset."""

    project: FileName | None = None
    parameters: Mapping[str, object] = field(default_factory=dict)
    catalogs: Sequence[FileName] = ()
    reading: ReadOptions = field(default_factory=ReadOptions)
    as_built: bool = False


@dataclass(frozen=True, eq=False)
class Job:
    """A ruleset with its settings and catalogues, ready for any number of profiles."""

    ruleset: Ruleset
    project: Project
    settings: Mapping[str, Setting]
    catalogs: Sequence[Catalog]
    options: Options

    @property
    def files(self) -> list[Path]:
        project = [self.project.path] if self.project.path else []
        return [*self.ruleset.files, *project, *(catalog.path for catalog in self.catalogs)]

    @property
    def wanted(self) -> Wanted:
        parameters = self.ruleset.parameters
        given = {name: each.value for name, each in self.settings.items() if not math.isnan(each.value)}
        return Wanted(
            units={name: each.type.unit if each.type.kind == "number" else None for name, each in parameters.items()},
            along_pipe=frozenset(name for name, each in parameters.items() if each.applies_to == "pipe"),
            diameter=given.get("diameter"),
            cover=given.get("cover"),
        )

    def read(self, source: FileName | Mapping[str, Any]) -> Profile:
        if isinstance(source, str | os.PathLike):
            return read_profile(source, self.options.reading, self.wanted)
        return profile_from_columns(source, self.options.reading, self.wanted)

    def design(self, profile: Profile) -> Result:
        return design_line(profile, self.ruleset, self.settings, self.catalogs, self.project, self.options.as_built)


def prepare(ruleset: FileName | Ruleset, options: Options, others: Sequence[Ruleset] = ()) -> Job:
    """A parameter that only one of `others` has is left to that ruleset."""
    ruleset = ruleset if isinstance(ruleset, Ruleset) else load_ruleset(ruleset)
    project = Project() if options.project is None else read_project(Path(options.project))
    theirs = {name for other in others for name in other.parameters} - set(ruleset.parameters)
    own = replace(project, parameters={name: each for name, each in project.parameters.items() if name not in theirs})
    settings = resolve(ruleset, own, {name: value for name, value in options.parameters.items() if name not in theirs})
    paths = dict.fromkeys([find_catalog(name) for name in options.catalogs] or ruleset.catalogs)
    return Job(ruleset, project, settings, [load_catalog(path) for path in paths], options)
