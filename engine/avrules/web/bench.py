"""All that the server remembers: the work with its history, and the analyses. The page keeps none of it."""

import threading
from dataclasses import dataclass, replace

from avrules.core import sentences
from avrules.i18n import Message, Style, languages
from avrules.web import changes, items, opening
from avrules.web.analyses import order_of
from avrules.web.asked import Asked, out_of_step
from avrules.web.background import Analysis
from avrules.web.changes import Change, Changed
from avrules.web.evaluation import Evaluation, evaluate, with_written_profile
from avrules.web.form import FormLayout
from avrules.web.work import Work

MOST_STEPS = 200  # that can be undone
MOST_ANALYSES = 3  # that are kept, each in its own process
CHANGES: dict[str, Change] = {
    each.__name__: each
    for each in (
        changes.open_example,
        changes.start_again,
        changes.remove_file,
        changes.set_reading,
        changes.discard_edits,
        changes.choose_ruleset,
        changes.set_as_built,
        changes.add_catalog,
        changes.set_parameter,
        changes.set_title,
        changes.waive,
        changes.remove_waiver,
        changes.new_ruleset,
        changes.write_ruleset,
        items.add_item,
        items.change_item,
        items.remove_item,
        items.forbid_item,
    )
}
# These name a thing by a number that any change may give to another, so they must say which revision they mean.
_BY_NUMBER = ("change_item", "remove_item", "forbid_item", "remove_waiver")


@dataclass(frozen=True)
class Started:
    analysis: Analysis
    work: Work  # that it was started on


class Bench:
    """Whoever reads or changes it holds `lock`."""

    def __init__(self, work: Work | None = None, style: Style | None = None):
        self.lock = threading.RLock()
        self.style = style or Style()
        self.revision = 0
        self.layout = FormLayout()
        self.analyses: dict[str, Started] = {}  # by number, the oldest first
        self.last_design: Evaluation | None = None  # shown, faded, while a ruleset or a setting is at fault
        self._history = [work or Work()]
        self._at = 0
        self.last_saved = self.work  # or opened from files that hold all of it
        self._last_change = ""
        self._started = 0

    @property
    def work(self) -> Work:
        return self._history[self._at]

    @property
    def can_undo(self) -> bool:
        return self._at > 0

    @property
    def can_redo(self) -> bool:
        return self._at < len(self._history) - 1

    @property
    def is_unsaved(self) -> bool:
        return self.work is not self.last_saved and bool(self.work.files)

    def is_current(self, started: Started) -> bool:
        """Whether it was run on the files that would be saved now. An edited profile is written in the style shown."""
        return started.work is self.work and (not self.work.edits or started.analysis.order.style == self.style)

    def evaluation(self) -> Evaluation:
        now = evaluate(self.work, self.style)
        if now.result:
            self.last_design = now
        return now

    def change(self, name: str, asked: Asked) -> Changed:
        """If it raises, the work is as it was."""
        if name in _BY_NUMBER and asked.fields.get("revision") != self.revision:
            raise out_of_step()
        if name in ("undo", "redo"):
            self._go(min(max(self._at + (1 if name == "redo" else -1), 0), len(self._history) - 1), self.work, name)
            return Changed(self.work)
        if name == "set_style":
            units, lang = asked.choice("units", ("si", "us")), asked.choice("lang", languages())
            self.style, self.last_design = replace(self.style, units=units, lang=lang), None
            self.revision += 1
            return Changed(self.work)
        if name not in CHANGES:
            raise out_of_step()
        return self.keep(CHANGES[name](self.work, self.evaluation(), asked), name)

    def upload(self, name: str, data: bytes, role: str) -> Changed:
        work = opening.with_upload(self.work, name, data, role)
        if opening.is_saved_work(name, work):
            self.last_saved = work
            return self.keep(Changed(work), "upload")
        return self.keep(Changed(work, _left_behind(self.work, work)), "upload")

    def keep(self, changed: Changed, name: str) -> Changed:
        """Make it the next step of the history. A spell of typing in the editor is one step."""
        before = self.work
        is_still_typing = name == self._last_change == "write_ruleset"
        steps = [*self._history[: self._at + (0 if is_still_typing else 1)], changed.work][-MOST_STEPS - 1 :]
        while _size(steps) > 3 * opening.MAX_BYTES:
            del steps[0]
        self._history = steps
        self._go(len(steps) - 1, before, name)
        return changed

    def _go(self, at: int, before: Work, name: str) -> None:
        self._at, self._last_change = at, name
        self.revision += 1
        is_other_line = before.files.get(before.profile) is not self.work.files.get(self.work.profile)
        if is_other_line or before.reading != self.work.reading:
            self.last_design = None
        if is_other_line or before.ruleset != self.work.ruleset or name == "upload":
            self.layout = FormLayout()

    def start(self, asked: Asked) -> str:
        """Start an analysis in place of any that is running, and give its number."""
        now = self.evaluation()
        now.design()
        order = replace(order_of(now.saved, now.style, asked), style=self.style)
        kept = [key for key, each in self.analyses.items() if each.analysis.status == "done"][1 - MOST_ANALYSES :]
        for key in [key for key in self.analyses if key not in kept]:
            self.analyses.pop(key).analysis.close()
        self._started += 1
        self.analyses[str(self._started)] = Started(Analysis(order), self.work)
        return str(self._started)

    def started(self, number: str) -> Started:
        if number not in self.analyses:
            raise out_of_step()
        return self.analyses[number]

    def adopt(self, number: str) -> Changed:
        """Take an optimised design as the work: its saved profile and project file, as built."""
        started = self.started(number)
        if started.work is not self.work:
            raise out_of_step()
        profile, project = started.analysis.ask("design", self.style)
        profile_name, project_name = started.analysis.order.saved_names
        work = with_written_profile(self.work, profile_name, profile, self.style).with_project(project_name, project)
        notice = Message("The optimised design is now the work, checked as built. Undo brings the other back.")
        return self.keep(Changed(replace(work, as_built=True), notice), "adopt")

    def close(self) -> None:
        for started in self.analyses.values():
            started.analysis.close()


def _left_behind(before: Work, after: Work) -> Message | None:
    """What the user must know when a new profile takes the place of another."""
    said = []
    keeps_project = bool(after.project) and after.files[after.project] is before.files.get(before.project)
    if keeps_project and before.profile not in ("", after.profile):
        said.append(Message("The parameters and waivers of the last profile are kept. Check that they suit this one."))
    if before.profile == after.profile and before.reading != after.reading:
        said.append(Message("The file is read afresh. Choose its columns, units and direction of flow again."))
    if before.edits and not after.edits:
        said.append(changes.EDITS_DROPPED)
    return sentences(*said) if said else None


def _size(works: list[Work]) -> int:
    """The steps share the files that did not change."""
    return sum({id(data): len(data) for work in works for data in work.files.values()}.values())
