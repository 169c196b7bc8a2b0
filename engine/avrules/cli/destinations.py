"""The files that `check` writes for one line."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from avrules.cli import options
from avrules.core import InputError, Location, refuse_overwriting
from avrules.design import Result
from avrules.i18n import Style
from avrules.reports.csv.design import profile_csv
from avrules.reports.files import RESULT_WRITERS, for_excel

NAME = "{name}"


@dataclass(frozen=True)
class Destinations:
    reports: Sequence[Path]
    profile: Path | None

    @property
    def paths(self) -> list[Path]:
        return [*self.reports, *([self.profile] if self.profile else [])]

    def named_for(self, profile: str) -> "Destinations":
        def named(path: Path) -> Path:
            return Path(str(path).replace(NAME, Path(profile).stem))

        return Destinations([named(path) for path in self.reports], self.profile and named(self.profile))

    def check(self, inputs: Sequence[Path]) -> None:
        options.check_outputs(self.reports, RESULT_WRITERS, inputs)
        if self.profile:
            refuse_overwriting(self.profile, inputs)
            if self.profile.suffix.lower() != ".csv" or self.profile.resolve() in map(Path.resolve, self.reports):
                remedy = "Give a new name that ends in .csv."
                raise InputError("--save-profile writes a CSV file of its own", remedy, Location(str(self.profile)))

    def rendered(self, result: Result, style: Style) -> dict[Path, bytes]:
        files = options.rendered(self.reports, RESULT_WRITERS, result, style)
        return files | ({self.profile: for_excel(profile_csv(result, style))} if self.profile else {})
