"""What the reports of a verification say, in no format."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from avrules.core import UNITS, InputError, Unit, without_folder
from avrules.design import Finding
from avrules.i18n import InContext, Measure, Message, Plural, Station, Style
from avrules.proof import Gap, RunOutcome, ScenarioOutcome, Verification, scenarios_of
from avrules.reports.content.table import Column, Table, numbers, words
from avrules.ruleset import Scenario, contract
from avrules.simulation import Peak

STATUSES = {
    "pass": InContext("scenario", "pass"),
    "fail": InContext("scenario", "FAIL"),
    "incomplete": InContext("scenario", "incomplete"),
    "not_applicable": InContext("scenario", "does not apply"),
}
NOT_COVERED = Message(
    "The proof covers only these scenarios, as they are modelled. It does not cover the release of air in service, "
    "the wave of a burst, or two faults at once."
)
_ROLES = {"fail": "error", "incomplete": "warning"}


def verdict_sentences(verification: Verification, by_title: bool = False) -> Iterator[Message]:
    """The verdict, and then all that a reader must know not to take it for more than it is."""
    applying = [each for each in verification.scenarios if each.applies]
    name_of = {each: _name(each.scenario, by_title) for each in applying}
    failed = [name_of[each] for each in applying if each.status == "fail"]
    open_ = [name_of[each] for each in applying if each.status == "incomplete"]
    if verification.passes_in_part:
        yield Message("PASS IN PART. The design survives {ids}.", ids=list(name_of.values()))
    elif verification.verdict == "pass":
        count = len(applying)
        yield Plural(
            "PASS. The design survives {count} scenario.", "PASS. The design survives {count} scenarios.", count=count
        )
    elif failed:
        yield Message("FAIL. The design does not survive {ids}.", ids=failed)
    elif verification.verdict == "fail":
        yield Message("FAIL. The design has an error that no simulation answers for.")
    else:
        yield Message("INCOMPLETE. The design is not proved.")
    if verification.design_errors:
        rules = list(dict.fromkeys(each.rule for each in verification.design_errors))
        yield Message("The design's own check finds {ids}.", ids=rules)
    if open_:
        yield Message("There is no verdict on {ids}.", ids=open_)
    if verification.needs:
        yield Message("Inputs that are asked for: {names}.", names=verification.needs)
    yield from (gap_text(gap) for gap in verification.gaps)
    if verification.left_out:
        left_out = [
            _name(each, by_title) for each in scenarios_of(verification.result) if each.name in verification.left_out
        ]
        yield Message("This is only a part of the proof: it leaves out {ids}.", ids=left_out)
    yield from waiver_sentences(verification)
    if count := len(verification.sizes_assumed):
        yield Plural(
            "{count} listed air valve has no dn, and is taken to be of the size that the code asks for.",
            "{count} listed air valves have no dn, and are taken to be of the sizes that the code asks for.",
            count=count,
        )
    if departure := departure_of(verification):
        yield departure.message


def _name(scenario: Scenario, by_title: bool) -> Message | str:
    return Message("“{title}”", title=scenario.title) if by_title else scenario.name


def waiver_sentences(verification: Verification) -> Iterator[Message]:
    if count := len(waived_of(verification)):
        yield Plural("The project waives {count} finding.", "The project waives {count} findings.", count=count)


def departure_of(verification: Verification) -> Finding | None:
    """A line can survive with other valves than its code asks for. That is told, and does not change the verdict."""
    if not verification.departures:
        return None
    message = Plural(
        "The valves are not those that the code asks for: `avrules check` finds {count} error in them.",
        "The valves are not those that the code asks for: `avrules check` finds {count} errors in them.",
        count=len(verification.departures),
    )
    return Finding("departs-from-code", "warning", None, message)


def gap_text(gap: Gap) -> Message:
    if not isinstance(gap.message, InputError):
        return gap.message
    error = gap.message
    if error.line:
        where = f"{without_folder(error.file or '')}:{error.line}"
        cause: object = Message("{cause} ({where})", cause=error.cause_message, where=where)
    else:
        cause = error.cause_message
    return Message("It cannot be run: {cause}. {remedy}", cause=cause, remedy=error.remedy_message)


def scenario_table(verification: Verification, style: Style, by_title: bool = False) -> Table:
    """A row for each scenario. A limit is that of the pipe where the extreme is."""
    rows = verification.scenarios
    lowest, highest = [each.lowest for each in rows], [each.highest for each in rows]
    names = (each.scenario.title if by_title else each.id for each in rows)
    kpa, bar = style.unit(UNITS["kPa"]), style.unit(UNITS["bar"])
    columns = [
        words(style.say("Scenario"), names, style, "text" if by_title else "name"),
        words(style.say("Verdict"), (STATUSES[each.status] for each in rows), style),
        Column(style.say("Runs"), [len(each.runs) if each.applies else None for each in rows], "exact"),
        *_peak_columns(lowest, InContext("pressure", "Lowest"), Message("Allowed"), -1, kpa, style),
        *_peak_columns(highest, InContext("pressure", "Highest"), Message("Class"), 1, bar, style),
        words(style.say("Valve"), map(governing_valve, rows), style, "valve"),
    ]
    return Table(style.say("Scenarios"), columns, row_roles=[_ROLES.get(each.status, "") for each in rows])


def _peak_columns(
    peaks: Sequence[Peak | None], heading: Message, limit: Message, sign: int, unit: Unit, style: Style
) -> list[Column]:
    pressures = [round(peak.pressure, -1) + 0.0 if peak else None for peak in peaks]
    limits = [sign * peak.limit if peak and peak.limit is not None else None for peak in peaks]
    return [
        numbers(style.show(heading), pressures, unit, "fixed"),
        Column(style.show(InContext("station", "At")), [peak.chainage if peak else None for peak in peaks], "station"),
        numbers(style.show(limit), limits, unit, "fixed"),
    ]


def governing_valve(outcome: ScenarioOutcome) -> str | None:
    """That of its worst failure."""
    return next((each.valve for each in outcome.failures if each.valve), None)


def findings_of(outcome: ScenarioOutcome) -> list[Finding]:
    return _distinct(outcome, lambda run: [*run.failures, *run.remarks])


def waived_of(verification: Verification) -> list[Finding]:
    """Those of the runs; and those errors of the design that would have failed it."""
    of_runs = [each for outcome in verification.scenarios for each in _distinct(outcome, lambda run: run.waived)]
    return [*verification.waived_errors, *of_runs]


def _distinct(outcome: ScenarioOutcome, of_run: Callable[[RunOutcome], Sequence[Finding]]) -> list[Finding]:
    """What several runs find at one valve is told once, from the worst of them. Each says which run that was."""
    found: list[Finding] = []
    for run in outcome.runs:
        told = {(each.rule, each.valve) for each in found}
        for finding in (each for each in of_run(run) if (each.rule, each.valve) not in told):
            message = Message("{finding} ({run})", finding=finding.message, run=run.title)
            found.append(replace(finding, message=message) if len(outcome.runs) > 1 else finding)
    return found


def scenario_sentences(outcome: ScenarioOutcome) -> Iterator[object]:
    """What was run, and what could not be."""
    scenario = outcome.scenario
    if not outcome.applies:
        yield scenario.otherwise or Message("Its condition does not hold on this line.")
        return
    settings = outcome.worst.trial.settings if outcome.worst else {}
    # A run has stuck_shut off only because each valve is stuck in a run of its own.
    if values := [f"{name} = {value}" for name, value in settings.items() if name != contract.STUCK_SHUT.name]:
        yield Message("It sets {values}, whatever else is given.", values=values)
    if scenario.simulate == "burst" and not scenario.at and outcome.runs:
        yield Message(
            "A burst at every place was bounded, with the line valves open, and the likely worst were simulated."
        )
    if outcome.bound is not None:
        yield Message(
            "A burst that was not simulated may give more vacuum than these, but none gives more than {bound}.",
            bound=Measure(outcome.bound, UNITS["kPa"], digits=3),
        )
    if outcome.untried:
        yield Plural(
            "{count} more burst might fail too, and was not run.",
            "{count} more bursts might fail too, and were not run.",
            count=outcome.untried,
        )
    if outcome.worst:
        yield Message("Worst run: {title}.", title=outcome.worst.title)
    if scenario.simulate == "fill" and (surged := outcome.pressure) and surged.valve:
        yield Message(
            "With the surge of a closing air valve, the pressure reaches {reached} at {station}, where the class is "
            "{allowed}.",
            reached=Measure(surged.reached, UNITS["bar"], digits=3),
            station=Station(surged.chainage),
            allowed=Measure(surged.allowed, UNITS["bar"], digits=3),
        )
    yield from map(gap_text, outcome.gaps)


def source_of(outcome: ScenarioOutcome) -> object:
    scenario = outcome.scenario
    return without_folder(scenario.where) if scenario.is_of_project else scenario.source.citation


def assumptions_of(verification: Verification, style: Style) -> list[str]:
    """What each scenario takes for granted in its worst run; and then, once, what several of them do."""
    outcomes = [each for each in verification.scenarios if each.applies]
    of_each = {each: each.worst.assumptions if each.worst else [] for each in outcomes}
    lists = _joined_lists([message for messages in of_each.values() for message in messages], style)
    texts = {
        outcome: [style.show(each).strip() for each in messages if each.template not in lists]
        for outcome, messages in of_each.items()
    }
    uses = Counter(text for own in texts.values() for text in set(own))
    shared = dict.fromkeys(text for own in texts.values() for text in own if uses[text] > 1)
    found = [style.show(NOT_COVERED)]
    for outcome, own in texts.items():
        sentences = [style.show(outcome.scenario.source.note), *(text for text in own if text not in shared)]
        if text := " ".join(sentences).strip():
            found.append(style.say("{title}: {value}", title=outcome.scenario.title, value=text))
    return [*found, *shared, *map(style.show, lists.values())]


def _joined_lists(messages: Sequence[Message], style: Style) -> dict[object, Message]:
    """By template, each sentence that only gives a list, such as that of the defaults, with the items of every run."""
    items: dict[object, dict[str, object]] = {}
    joined: dict[object, Message] = {}
    for message in messages:
        if len(message.values) != 1:
            continue
        [(name, values)] = message.values.items()
        if isinstance(values, list):
            so_far = items.setdefault(message.template, {})
            so_far.update({style.show(each): each for each in values})
            joined[message.template] = message.filled(**{name: list(so_far.values())})
    return joined
