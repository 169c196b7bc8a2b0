"""The files that a check writes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from avrules.core import InputError, Location, refuse_overwriting, write_whole
from avrules.design import Result
from avrules.i18n import Message, Style
from avrules.reports.csv.design import profile_csv
from avrules.reports.csv.writing import for_excel
from avrules.reports.files import PORTFOLIO_WRITERS, RESULT_WRITERS, check_outputs, rendered

NAME = "{name}"  # in a file's name, it stands for the profile's


def named_after(profile: str, path: Path) -> Path:
    return Path(str(path).replace(NAME, Path(profile).stem))


@dataclass(frozen=True)
class Destinations:
    """Where the reports of a design go, and the profile with its valves."""

    reports: Sequence[Path]
    profile: Path | None = None

    def for_line(self, profile: str, inputs: Sequence[Path]) -> "Destinations":
        """Those of one profile. A name that cannot be written is refused now, before the work is done."""
        reports = [named_after(profile, path) for path in self.reports]
        saved = self.profile and named_after(profile, self.profile)
        check_outputs(reports, RESULT_WRITERS, inputs)
        if saved:
            refuse_overwriting(saved, inputs)
            if saved.suffix.lower() != ".csv" or saved.resolve() in map(Path.resolve, reports):
                remedy = Message("Give a new name that ends in .csv.")
                raise InputError(Message("--save-profile writes a CSV file of its own"), remedy, Location(str(saved)))
        return Destinations(reports, saved)

    def for_portfolio(self, profiles: Sequence[str], inputs: Sequence[Path]) -> tuple[list[Path], list["Destinations"]]:
        """The files of the summary, which are those without `{name}`, and the destinations of each profile."""
        summaries = [path for path in self.reports if NAME not in str(path)]
        for path in summaries:
            if path.suffix.lower() not in PORTFOLIO_WRITERS:
                formats = ", ".join(PORTFOLIO_WRITERS)
                remedy = Message(
                    "For a file for each line, put {name} in its name. The summary may be {formats}.",
                    name=NAME,
                    formats=formats,
                )
                raise InputError(Message("several profiles cannot share this file"), remedy, Location(str(path)))
        check_outputs(summaries, PORTFOLIO_WRITERS, inputs)
        pattern = Destinations([path for path in self.reports if path not in summaries], self.profile)
        lines = [pattern.for_line(profile, inputs) for profile in profiles]
        for path, count in Counter(path for line in lines for path in (*line.reports, line.profile) if path).items():
            if count > 1:
                remedy = Message("Put {name} in its name, and give the profiles different names.", name=NAME)
                raise InputError(Message("several profiles would write this file"), remedy, Location(str(path)))
        return summaries, lines

    def rendered(self, result: Result, style: Style) -> dict[Path, bytes]:
        files = rendered(self.reports, RESULT_WRITERS, result, style)
        if self.profile:
            files[self.profile] = for_excel(profile_csv(result, style))
        return files

    def write(self, result: Result, style: Style) -> None:
        write_whole(self.rendered(result, style))
