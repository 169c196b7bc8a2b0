"""The user's work: some files, and the options of a command that is run on them."""

import os
import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from avrules.core import RULESETS, SUFFIXES, Source, builtin_names
from avrules.i18n import Style
from avrules.readers import ReadOptions
from avrules.workflows import Edit, Options, arguments_of


@dataclass(frozen=True, eq=False)
class Work:
    """It is never changed, so undoing is going back to an earlier one. Every name is a key of `files`, or built in."""

    files: Mapping[str, bytes] = field(default_factory=dict)
    profile: str = ""
    reading: ReadOptions = field(default_factory=ReadOptions)
    edits: tuple[Edit, ...] = ()  # to the profile's rows, made anew whenever it is read
    ruleset: str = field(default_factory=lambda: builtin_names(RULESETS)[0])
    own_rulesets: tuple[str, ...] = ()
    project: str = ""
    catalogs: tuple[str, ...] = ()
    template: str = ""
    as_built: bool = False
    is_example: bool = False  # so its made-up parameters must not pass to a profile of the user's

    @property
    def rulesets(self) -> list[str]:
        return [*builtin_names(RULESETS), *self.own_rulesets]

    @property
    def stem(self) -> str:
        return self.profile.rpartition(".")[0] or self.profile or "project"

    def with_file(self, name: str, data: bytes) -> "Work":
        return replace(self, files={**self.files, name: data})

    def without_file(self, name: str) -> "Work":
        """Without that file, in whatever role it had."""
        work = replace(
            self,
            files={other: data for other, data in self.files.items() if other != name},
            own_rulesets=tuple(each for each in self.own_rulesets if each != name),
            catalogs=tuple(each for each in self.catalogs if each != name),
            project="" if name == self.project else self.project,
            template="" if name == self.template else self.template,
            ruleset=Work().ruleset if name == self.ruleset and name in self.own_rulesets else self.ruleset,
        )
        return replace(work, profile="", reading=ReadOptions(), edits=()) if name == self.profile else work

    def with_profile(self, name: str, data: bytes) -> "Work":
        """With another profile, which is read afresh."""
        return replace(self.without_file(self.profile).without_file(name).with_file(name, data), profile=name)

    def with_project(self, name: str, data: bytes) -> "Work":
        return replace(self.without_file(self.project).without_file(name).with_file(name, data), project=name)

    def free_name(self, stem: str, suffix: str) -> str:
        """A name that no file has, even on a system that ignores case."""
        taken = {name.casefold() for name in self.files}
        names = (f"{stem}{f'_{number}' if number > 1 else ''}{suffix}" for number in range(1, len(taken) + 2))
        return next(name for name in names if name.casefold() not in taken)

    def report_name(self, suffix: str) -> str:
        return self.free_name(f"{self.stem}_design", suffix)

    def arguments(self, style: Style) -> list[str | PurePath]:
        return arguments_of(self.profile, self.ruleset, self.options(style))

    def with_template(self, style: Style) -> Style:
        return replace(style, template=Source(self.template, self.files[self.template]) if self.template else None)

    def options(self, style: Style) -> Options:
        return Options(
            project=self.project or None,
            catalogs=self.catalogs,
            reading=self.reading,
            as_built=self.as_built,
            us_units=style.units == "us",
        )


def label(name: str) -> str:
    """A file's name as the page gives it, made fit for any system and any shell. It never has a folder."""
    last = re.split(r"[/\\]", name)[-1]
    return re.sub(r"[^\w .,+()&#=@\[\]-]", "_", last)[-100:].strip(" .").lstrip("-") or "file"


def is_yaml(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def _quoted(word: str) -> str:
    """For the shell of this machine. Double quotes serve in both of Windows' shells."""
    if os.name != "nt":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w.=/+-]+", word) else '"{}"'.format(word.replace('"', '""'))


def command(work: Work, style: Style, verb: Sequence[str] = ("check",), more: Sequence[str] = ()) -> str:
    """What gives the same result in a folder that holds the files. The work has no edits still to be made."""
    words = ["avrules", *verb, *map(str, work.arguments(style)), *more]
    if work.template and verb[0] != "compare":
        words += ["--template", work.template, "-o", work.report_name(".docx")]
    if style.lang != Style().lang:
        words += ["--lang", style.lang]
    return " ".join(map(_quoted, words))
