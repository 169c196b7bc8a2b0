"""Run the work as `avrules check` would run its saved files."""

import functools
from dataclasses import dataclass, field, replace

from avrules import workflows
from avrules.core import InputError, only_files
from avrules.design import Result
from avrules.i18n import Message, Style
from avrules.profile import Profile
from avrules.readers import ReadingRecord, ReadOptions, recording
from avrules.reports.screen import rows_csv
from avrules.ruleset import Ruleset
from avrules.web.asked import as_input_error
from avrules.web.work import Work


@dataclass(eq=False)
class Evaluation:
    """All that was reached before any fault in the input."""

    saved: Work  # the work as it is saved: with the edits made in a profile of its own
    style: Style
    ruleset: Ruleset | None = None
    record: ReadingRecord = field(default_factory=ReadingRecord)
    source: Profile | None = None  # as it was read, before the edits
    result: Result | None = None
    error: InputError | None = None
    stage: str = "ruleset"  # the last one begun: ruleset, settings, reading or design

    @functools.cached_property
    def items(self) -> dict[str, workflows.Item]:
        return workflows.items_of(self.design())

    def design(self) -> Result:
        if self.result is None:
            raise self.error or InputError(Message("there is no profile yet"), Message("Open one."))
        return self.result


@functools.lru_cache(4)
def evaluate(work: Work, style: Style) -> Evaluation:
    evaluation = Evaluation(work, style)
    try:
        with only_files(work.files):
            _run(work, evaluation)
    except Exception as error:  # whatever it is, the page must still open, so that the user can undo or save
        evaluation.error = as_input_error(error)
    return evaluation


def _run(work: Work, found: Evaluation) -> None:
    found.ruleset = workflows.loaded(work.ruleset)
    found.stage = "settings"
    job = workflows.prepare(found.ruleset, work.options(found.style))
    if not work.profile:
        return
    found.stage = "reading"
    with recording() as found.record:
        profile = found.source = job.read(work.profile)
    found.stage = "design"
    if work.edits:
        found.saved = _with_edits_made(work, profile, found.ruleset, found.style)
        job = replace(job, options=found.saved.options(found.style))
        with only_files(found.saved.files):
            profile = job.read(found.saved.profile)
    found.result = job.design(profile)
    found.style = workflows.style_for(found.result, found.style)


def with_written_profile(work: Work, name: str, data: bytes, style: Style) -> Work:
    """With a profile that we wrote in place of the user's. Its decimal mark is stated, so that none is guessed."""
    reading = ReadOptions(decimal="comma" if style.decimal_mark == "," else "point")
    return replace(work.with_profile(name, data), reading=reading)


def _with_edits_made(work: Work, profile: Profile, ruleset: Ruleset, style: Style) -> Work:
    rows = workflows.edited_rows(profile, ruleset, work.edits)
    name = work.without_file(work.profile).free_name(f"{work.stem.removesuffix('_edited')}_edited", ".csv")
    return with_written_profile(work, name, rows_csv(rows, profile, replace(style, equations=profile.equations)), style)
