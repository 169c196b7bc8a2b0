"""A ruleset with a user's settings, and the check of one line under it."""

import math
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any, Protocol, TypeAlias, TypeVar, cast

from avrules.catalog import Catalog, find_catalog, load_catalog
from avrules.core import InputError, Source
from avrules.design import Project, Result, Setting, design_line, read_project, resolve
from avrules.i18n import Message, Style, fold
from avrules.profile import Profile
from avrules.readers import MAX_BYTES, ReadOptions, Wanted, profile_from_columns, read_profile
from avrules.ruleset import Ruleset, builtin_parameters, load_ruleset

Value = TypeVar("Value")
FileName: TypeAlias = str | os.PathLike[str]
RulesetSource: TypeAlias = FileName | Mapping[str, Any] | Ruleset
_SIZES = ("outside_diameter", "thickness", "sdr")  # what a reader works the bore out from


class DataFrame(Protocol):
    """A table with named columns, such as pandas or polars has."""

    @property
    def columns(self) -> Any: ...

    def __getitem__(self, header: Any, /) -> Any: ...


ProfileSource: TypeAlias = FileName | IO[str] | IO[bytes] | Mapping[str, Any] | DataFrame
Progress: TypeAlias = Callable[[object, float | None], None]  # is told the task, and the share done if that is known


@dataclass(frozen=True, kw_only=True)
class Options:
    """What a user says about a run, apart from the profile and the ruleset."""

    project: FileName | None = None
    parameters: Mapping[str, object] = field(default_factory=dict)
    catalogs: Sequence[FileName] = ()
    reading: ReadOptions = field(default_factory=ReadOptions)
    as_built: bool = False
    is_strict: bool = False  # refuse a parameter that the ruleset lacks, even if another code has it
    us_units: bool = False  # the user asks to see US units, so a bare length may have been meant in feet


@dataclass(frozen=True, eq=False)
class Job:
    """A ruleset with its settings and catalogues, ready for any number of profiles. It pickles."""

    ruleset: Ruleset
    project: Project
    settings: Mapping[str, Setting]
    catalogs: Sequence[Catalog]
    options: Options

    @property
    def files(self) -> list[Path]:
        """The files that it was made from, which no report may overwrite."""
        project = [self.project.path] if self.project.path else []
        return [*self.ruleset.files, *project, *(catalog.path for catalog in self.catalogs)]

    @property
    def _aliases(self) -> dict[str, str]:
        """What the readers are to call each parameter of the ruleset's own whose name means something else to them.

        A header matches a parameter whatever its underscores, so the column is still found.
        """
        return {name: f"{name}_" for name in self.ruleset.parameters if self.ruleset.name_of(name) != name}

    @property
    def wanted(self) -> Wanted:
        """What a reader needs to know of the parameters, to take them from a profile's columns."""
        parameters = _renamed(self.ruleset.parameters, self._aliases)
        given = {name: each.value for name, each in self.settings.items() if not math.isnan(each.value)}
        return Wanted(
            units={name: each.type.unit if each.type.kind == "number" else None for name, each in parameters.items()},
            along_pipe=frozenset(name for name, each in parameters.items() if each.applies_to == "pipe"),
            diameter=given.get("diameter"),
            cover=given.get("cover"),
            features={fold(word): name for name, words in self.ruleset.features.items() for word in (name, *words)},
            sizes={name: given[own] for name in _SIZES if (own := self.ruleset.name_of(name)) in given},
            us_units=self.options.us_units,
        )

    def read(self, source: ProfileSource) -> Profile:
        aliases, reading = self._aliases, self.options.reading
        if not aliases:
            return self._read(source, reading)
        reading = replace(reading, columns=_renamed(reading.columns, aliases), units=_renamed(reading.units, aliases))
        profile = self._read(source, reading)
        names = {alias: name for name, alias in aliases.items()}
        return replace(profile, numbers=_renamed(profile.numbers, names), words=_renamed(profile.words, names))

    def _read(self, source: ProfileSource, reading: ReadOptions) -> Profile:
        if isinstance(source, str | os.PathLike):
            return read_profile(source, reading, self.wanted)
        if hasattr(source, "keys"):  # a mapping, or a data frame that acts as one
            columns = cast(Mapping[str, Any], source)
        elif hasattr(source, "columns"):
            frame = cast(DataFrame, source)
            columns = {header: frame[header] for header in frame.columns}
        elif hasattr(source, "read"):
            return read_profile(Source.from_open_file(source, MAX_BYTES), reading, self.wanted)
        else:
            remedy = Message(
                'Give a path, an open file, a DataFrame, or columns like {"chainage": [0, 100], "elevation": [10, 12]}.'
            )
            raise InputError(Message("a profile cannot be of type {name}", name=type(source).__name__), remedy)
        return profile_from_columns(columns, reading, self.wanted)

    def design(self, profile: Profile) -> Result:
        return design_line(profile, self.ruleset, self.settings, self.catalogs, self.project, self.options.as_built)


def _renamed(by_name: Mapping[str, Value], new_names: Mapping[str, str]) -> dict[str, Value]:
    return {new_names.get(name, name): value for name, value in by_name.items()}


def loaded(ruleset: RulesetSource) -> Ruleset:
    if isinstance(ruleset, Ruleset):
        return ruleset
    if not isinstance(ruleset, str | os.PathLike | Mapping):
        remedy = Message("Give a built-in name, a path, a mapping, or what load_ruleset gave.")
        raise InputError(Message("a ruleset cannot be of type {name}", name=type(ruleset).__name__), remedy)
    return load_ruleset(ruleset)


def prepare(ruleset: RulesetSource, options: Options, others: Sequence[Ruleset] = ()) -> Job:
    """Load all that does not depend on the profile.

    A parameter that only `others` have is left to them. One that only some built-in code has is passed over.
    """
    ruleset = loaded(ruleset)
    project = Project() if options.project is None else read_project(Path(options.project))
    foreign = [name for name in {**project.parameters, **options.parameters} if name not in ruleset.parameters]
    left_out = {name for name in foreign if any(name in other.parameters for other in others)}
    if (unknown := [name for name in foreign if name not in left_out]) and not options.is_strict:
        known_elsewhere = builtin_parameters()
        project = replace(project, passed_over=tuple(name for name in unknown if name in known_elsewhere))
        left_out.update(project.passed_over)
    from_project = {name: each for name, each in project.parameters.items() if name not in left_out}
    from_set = {name: value for name, value in options.parameters.items() if name not in left_out}
    settings = resolve(ruleset, replace(project, parameters=from_project), from_set, options.us_units)
    paths = dict.fromkeys([find_catalog(name) for name in options.catalogs] or ruleset.catalogs)
    return Job(ruleset, project, settings, [load_catalog(path) for path in paths], options)


def unwatched(task: object, share: float | None) -> None:
    """The Progress of work that nobody watches."""


def check(job: Job, source: ProfileSource, progress: Progress = unwatched) -> Result:
    """Read a line, and place and size its valves."""
    progress(Message("Reading"), None)
    profile = job.read(source)
    progress(Message("Placing and sizing"), None)
    return job.design(profile)


def style_for(result: Result, style: Style) -> Style:
    """The style, with the station equations of this design's profile."""
    return replace(style, equations=result.profile.equations)
