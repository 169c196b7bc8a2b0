"""The long jobs: what each takes, how it is run, and what comes of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any, cast

from avrules import reports, workflows
from avrules.core import InputError
from avrules.design import Finding, Result
from avrules.i18n import InContext, Message, Style
from avrules.reports import screen
from avrules.web.asked import Asked, out_of_step
from avrules.web.work import Work, command


@dataclass(frozen=True)
class Kind:
    title: Message
    about: Message
    verb: tuple[str, ...]  # of its command
    options: tuple[str, ...] = ()  # keys of CHAINAGES and FLAGS
    required: str = ""  # the one that must be given
    parameters: tuple[str, ...] = ()  # those of the ruleset that the page offers beside it


# The options of `avrules simulate`, by their keywords.
CHAINAGES = {
    "burst": Message("Place of the burst"),
    "section": Message("Only the section at"),
    "filled_to": Message("Already full up to"),
    "valve": Message("Place of the valve, if not the end"),
    "probe": Message("Record head and flow at"),
}
FLAGS = {
    "one_at_a_time": Message("Open the drains one at a time"),
    "line_valves_open": Message("The isolation valves are still open"),
    "stuck_shut": Message("Also fail each air valve in turn"),
}
KINDS = {
    "verify": Kind(
        Message("Verify"), Message("Run every scenario that the code asks the design to survive."), ("verify",)
    ),
    "optimise": Kind(
        Message("Optimise"),
        Message("Search for fewer or smaller valves that still pass the verification."),
        ("optimise",),
    ),
    "compare": Kind(Message("Compare codes"), Message("Set this design beside those of other codes."), ("compare",)),
    "drain": Kind(
        InContext("an analysis", "Draining"),
        Message("Open the drains: the time, the lowest pressure and the water left."),
        ("simulate", "drain"),
        ("section", "one_at_a_time", "stuck_shut"),
    ),
    "fill": Kind(
        InContext("an analysis", "Filling"),
        Message("Fill the line: the time, the rise as each valve closes and the air left."),
        ("simulate", "fill"),
        ("section", "filled_to", "stuck_shut"),
        parameters=("fill_flow",),
    ),
    "burst": Kind(
        Message("Burst"),
        Message("Break the pipe at one place, and see how deep the vacuum goes."),
        ("simulate", "drain"),
        ("burst", "line_valves_open", "stuck_shut"),
        required="burst",
        parameters=("burst_fraction",),
    ),
    "trip": Kind(
        Message("Pump trip"),
        Message("Cut the power to every pump: the highest and the lowest heads."),
        ("simulate", "trip"),
        ("probe",),
        parameters=("pump_inertia",),
    ),
    "close": Kind(
        Message("Valve closure"),
        Message("Close a valve on the flow: the highest and the lowest heads."),
        ("simulate", "close"),
        ("valve", "probe"),
        parameters=("closure_time",),
    ),
}


@dataclass(frozen=True)
class Order:
    """An analysis of the work as it is saved. It is sent to another process."""

    kind: str
    work: Work
    style: Style
    chainages: Mapping[str, float] = field(default_factory=dict)
    flags: Sequence[str] = ()
    others: Sequence[str] = ()  # the rulesets to compare with

    @property
    def saved_names(self) -> tuple[str, str]:
        """Of the profile and the project file of an optimised design."""
        stem = f"{self.work.stem.removesuffix('_edited').removesuffix('_optimised')}_optimised"
        return self.work.free_name(stem, ".csv"), self.work.free_name(stem, ".yaml")

    def command(self, style: Style) -> str:
        words = [word for name in self.others for word in ("--ruleset", name)]
        words += [f"--{name.replace('_', '-')}={value:.12g}m" for name, value in self.chainages.items()]
        words += [f"--{name.replace('_', '-')}" for name in self.flags]
        if self.kind == "optimise":
            words += ["--save-profile", self.saved_names[0], "--save-project", self.saved_names[1]]
        return command(self.work, style, KINDS[self.kind].verb, words)


def order_of(work: Work, style: Style, asked: Asked) -> Order:
    name = asked.choice("kind", KINDS)
    kind, others = KINDS[name], [each for each in asked.texts("others") if each != work.ruleset]
    given = {option: asked.chainage(option, style) for option in kind.options if option in CHAINAGES}
    if kind.required and given[kind.required] is None:
        raise InputError(Message("the place is missing"), Message("Type its chainage, or click it on the profile."))
    if not set(others) <= set(work.rulesets):
        raise out_of_step()
    if name == "compare" and not others:
        raise InputError(Message("there is nothing to compare with"), Message("Tick one code or more."))
    chainages = {option: value for option, value in given.items() if value is not None}
    flags = [option for option in kind.options if option in FLAGS and asked.flag(option)]
    return Order(name, work, style, chainages, flags, others if name == "compare" else ())


@dataclass(frozen=True)
class Outcome:
    """A finished analysis. It stays in the process that made it, which renders what the page asks for."""

    subject: Any
    result: Result
    writers: reports.Writers[Any]
    blocks: Callable[[Any, Style], Sequence[screen.Block]]
    findings: Sequence[Finding] = ()
    is_adoptable: bool = False  # it is an optimised design that passes

    def page(self, style: Style) -> screen.Data:
        style = workflows.style_for(self.result, style)
        return {
            "blocks": screen.blocks_data(self.blocks(self.subject, style), style),
            "findings": screen.findings_data(self.findings, style),
            "formats": list(self.writers),
            "isAdoptable": self.is_adoptable,
        }

    def file(self, suffix: str, style: Style) -> bytes:
        if suffix not in self.writers:
            raise out_of_step()
        return self.writers[suffix](self.subject, workflows.style_for(self.result, style))

    def design(self, style: Style) -> tuple[bytes, bytes]:
        """Its saved profile and project file."""
        if not self.is_adoptable:
            raise out_of_step()
        return reports.saved_profile_bytes(self.subject, style), reports.saved_project_bytes(self.subject, style)


def carry_out(order: Order, progress: workflows.Progress) -> Outcome:
    work, options = order.work, order.work.options(order.style)
    if order.kind == "compare":
        jobs = workflows.prepare_comparison([work.ruleset, *order.others], options)
        comparison = workflows.compare(jobs, work.profile, progress)
        return Outcome(comparison, comparison.results[0], reports.COMPARISON_WRITERS, screen.comparison_blocks)
    result = workflows.check(workflows.prepare(work.ruleset, options), work.profile, progress)
    if order.kind == "verify":
        verification = workflows.verify(result, (), progress, work.arguments(order.style))
        return Outcome(verification, result, reports.verification_writers(), screen.verification_blocks)
    if order.kind == "optimise":
        profile, project = map(PurePath, order.saved_names)
        found = workflows.optimise(result, progress, work.arguments(order.style), profile, project)
        writers = reports.optimisation_writers()
        return Outcome(found, found.result, writers, screen.optimisation_blocks, is_adoptable=found.passes)
    keywords: dict[str, Any] = {**order.chainages, **dict.fromkeys(order.flags, True)}
    if "probe" in keywords:
        keywords["probes"] = [keywords.pop("probe")]
    run = workflows.simulate(result, cast(workflows.Operation, KINDS[order.kind].verb[-1]), progress, **keywords)
    return Outcome(run, result, reports.run_writers(), screen.run_blocks, [*run.findings, *run.waived])
