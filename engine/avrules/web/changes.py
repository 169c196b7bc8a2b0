"""The changes that the page can ask for. Each makes a new work from the one in hand."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib.resources import files

from avrules.core import CATALOGS, RULESETS, InputError, builtin_names
from avrules.i18n import Message
from avrules.reports.screen import TITLE_FIELDS
from avrules.web import opening
from avrules.web.asked import Asked, out_of_step
from avrules.web.evaluation import Evaluation
from avrules.web.form import typed_value
from avrules.web.project import project_of, with_project
from avrules.web.work import Work
from avrules.workflows import Item

EDITS_DROPPED = Message("The edits to valves were made on the line as it was, and are dropped. Undo brings them back.")


@dataclass(frozen=True)
class Changed:
    work: Work
    notice: Message | None = None
    item: Item | None = None  # that the page should select


Change = Callable[[Work, Evaluation, Asked], Changed]


def open_example(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(opening.example(asked.choice("name", opening.EXAMPLE_FILES)))


def start_again(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(Work())


def remove_file(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(work.without_file(asked.choice("name", [*work.files, *work.catalogs])))


def set_reading(work: Work, now: Evaluation, asked: Asked) -> Changed:
    """Edits are tied to chainages, which another reading may change."""
    reading = opening.reading_with(work.reading, asked)
    return Changed(replace(work, reading=reading, edits=()), EDITS_DROPPED if work.edits else None)


def discard_edits(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(replace(work, edits=()))


def choose_ruleset(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(replace(work, ruleset=asked.choice("name", work.rulesets)))


def set_as_built(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(replace(work, as_built=asked.flag("value")))


def add_catalog(work: Work, now: Evaluation, asked: Asked) -> Changed:
    name = asked.choice("name", builtin_names(CATALOGS))
    return Changed(replace(work, catalogs=tuple(dict.fromkeys((*work.catalogs, name)))))


def set_parameter(work: Work, now: Evaluation, asked: Asked) -> Changed:
    """An empty value gives the parameter back to the ruleset's default."""
    project, typed = project_of(work), asked.text("value")
    if typed:
        parameters = now.ruleset.parameters if now.ruleset else {}
        name = asked.choice("name", [name for name, each in parameters.items() if each.applies_to != "row"])
        project["parameters"][name] = typed_value(parameters[name], typed, now.style)[0]
    else:
        project["parameters"].pop(asked.text("name"), None)
    return Changed(with_project(work, project))


def set_title(work: Work, now: Evaluation, asked: Asked) -> Changed:
    return Changed(with_project(work, project_of(work) | {asked.choice("name", TITLE_FIELDS): asked.text("value")}))


def waive(work: Work, now: Evaluation, asked: Asked) -> Changed:
    if not asked.text("reason"):
        raise InputError(Message("a waiver needs a reason"), Message("Say why the finding is accepted."))
    project, chainage = project_of(work), asked.chainage("chainage", now.style)
    place = {} if chainage is None else {"chainage": f"{chainage:.12g} m"}
    project["waivers"].append({"rule": asked.text("rule"), **place, "reason": asked.text("reason")})
    return Changed(with_project(work, project))


def remove_waiver(work: Work, now: Evaluation, asked: Asked) -> Changed:
    project, at = project_of(work), asked.of_kind("at", int)
    if not 0 <= at < len(project["waivers"]):
        raise out_of_step()
    del project["waivers"][at]
    return Changed(with_project(work, project))


def new_ruleset(work: Work, now: Evaluation, asked: Asked) -> Changed:
    """A file of the user's own: one that extends the code in use, a copy of that code, or the starter."""
    how, base = asked.choice("how", ("extend", "copy_code", "starter")), work.ruleset
    if how == "starter":
        text = files("avrules.ruleset").joinpath("starter.yaml").read_text(encoding="utf-8")
    elif base not in builtin_names(RULESETS):
        raise out_of_step()
    elif how == "copy_code":
        text = (RULESETS / f"{base}.yaml").read_text(encoding="utf-8").replace(f"\nid: {base}\n", f"\nid: my_{base}\n")
    else:
        text = _extension(base, now)
    name = work.free_name("my_rules", ".yaml")
    return Changed(replace(work.with_file(name, text.encode()), ruleset=name, own_rulesets=(*work.own_rulesets, name)))


def _extension(base: str, now: Evaluation) -> str:
    """It changes nothing yet. Its comments show how to."""
    say = now.style.say
    rules = now.ruleset.placement if now.ruleset else ()
    lines = [
        "# " + say("Write only what differs from {code}. The profile follows as you type.", code=base),
        "format: 1",
        "id: my_rules",
        f"title: {say('My rules')}",
        f"extends: {base}",
        "",
        "placement:",
        "  # " + say("To switch a rule off, change its false to true."),
        *(f"  {rule.name}: {{disabled: false}}" for rule in rules),
        "",
        "  # " + say("To add a rule, take the # off these lines."),
        "  # my-spacing:",
        "  #   at: line",
        '  #   every: "300[m]"',
        "  #   place: air_vacuum",
        "  #   source: assumed",
        f"  #   reason: {say('Our own practice.')}",
    ]
    return "\n".join(lines) + "\n"


def write_ruleset(work: Work, now: Evaluation, asked: Asked) -> Changed:
    name = asked.choice("name", work.own_rulesets)
    return Changed(work.with_file(name, asked.of_kind("text", str).encode()))
