"""The `scenarios` block, of a ruleset or of a project file."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from avrules.core import InputError, Map, listed, parse_chainage, suggest
from avrules.i18n import Message, text_of
from avrules.language import TRUTH
from avrules.ruleset.compile.entries import Heading, active, reading, shown_as
from avrules.ruleset.compile.parameters import read_value
from avrules.ruleset.compile.quantities import Namespace
from avrules.ruleset.contract import SIMULATED, SURGED
from avrules.ruleset.model import Parameter, Provenance, Ruleset, Scenario

_IN_TIME = ("drain", "fill", "burst")
_ALLOWED_IN = {"at": (*_IN_TIME, "close"), "one_at_a_time": ("drain",), "stuck_shut": _IN_TIME}
# These shape the line itself, which a scenario takes as it was designed.
_OF_THE_SHAPE = ("tolerance", "grade_tolerance", "level_slope")


def takes_away(parameter: Parameter, text: str) -> bool:
    """Whether a value under `set` leaves the parameter with none."""
    return parameter.type.kind == "number" and text == "none"


def compile_scenario(name: str, entry: Map, names: Namespace, builtin_files: Collection[str]) -> Scenario:
    """A user's ruleset may have switched off what a built-in scenario rests on. That must stop only the scenario."""
    subject = f"scenarios.{name}"
    heading = names.faults.heading(name, entry, subject)
    is_builtin = entry.where.file in builtin_files
    try:
        checks = {check: each.get("for") for check, each in active(names.root.section("checks"))}
        has_builtin_limits = entry.at("limits").file in builtin_files
        scenario = _scenario(heading, entry, names.parameters, checks, has_builtin_limits)
        if entry.get("when") is not None:
            scenario = replace(scenario, when=names.expression(entry, "when", subject, "line", TRUTH)[0])
        scenario = replace(scenario, settled_by=_settled_by(entry, names.parameters, subject, builtin_files))
        if scenario.if_given and scenario.if_given not in names.parameters:
            cause = Message(
                "{subject} waits for '{name}', which is no parameter", subject=subject, name=scenario.if_given
            )
            raise InputError(cause, suggest(scenario.if_given, names.parameters), entry.at("if_given"))
    except InputError as error:
        if not is_builtin:
            raise
        heading["title"] = shown_as(entry.get("title"), name)
        return Scenario(**heading, simulate=entry.get("simulate", ""), fault=error)
    return scenario


def _settled_by(
    entry: Map, parameters: Mapping[str, Parameter], subject: str, builtin_files: Collection[str]
) -> tuple[str, ...]:
    names, where = listed(entry.get("settled_by")), entry.at("settled_by")
    for name in names:
        if name not in parameters and where.file not in builtin_files:
            cause = Message("{subject} waits for '{name}', which is no parameter", subject=subject, name=name)
            raise InputError(cause, suggest(name, parameters), where)
    return tuple(name for name in names if name in parameters)


def project_scenarios(entries: Mapping[str, Map], ruleset: Ruleset) -> list[Scenario]:
    """Those that a project adds. It cannot change the code's own."""
    checks = {check.name: check.entity for check in ruleset.checks}
    found = []
    for name, entry in entries.items():
        if any(name == each.name for each in ruleset.scenarios):
            cause = Message("{name} is a scenario of {id}, which a project cannot change", name=name, id=ruleset.id)
            remedy = Message("Give yours another id. To change the code's, extend the ruleset.")
            raise InputError(cause, remedy, entry.where)
        title, source = text_of(entry.get("title")), Provenance(note=text_of(entry.get("reason")))
        heading = Heading(name=name, title=title, description=title, notation="", source=source, where=entry.where)
        found.append(replace(_scenario(heading, entry, ruleset.parameters, checks), is_of_project=True))
    return found


def _scenario(
    heading: Heading,
    entry: Map,
    parameters: Mapping[str, Parameter],
    checks: Mapping[str, str | None],
    has_builtin_limits: bool = False,
) -> Scenario:
    """All but its `when`. `checks` gives the entity of each check."""
    subject = f"scenarios.{heading['name']}"
    heading["title"] = shown_as(entry.get("title"), heading["name"])
    with reading(entry, "simulate", subject) as operation:
        entities = SIMULATED if operation in _IN_TIME else SURGED
    for key, allowed in _ALLOWED_IN.items():
        if entry.get(key) is not None and operation not in allowed:
            cause = Message(
                "{subject} has `{key}`, which does not go with `simulate: {operation}`",
                subject=subject,
                key=key,
                operation=operation,
            )
            raise InputError(cause, Message("Remove it."), entry.at(key))
    of_the_run = [name for name, entity in checks.items() if entity in entities]
    limits = listed(entry.get("limits"))
    for name in limits:
        if name not in of_the_run and not has_builtin_limits:
            cause = Message(
                "{subject} has the limit '{name}', which is no check of its runs", subject=subject, name=name
            )
            raise InputError(cause, suggest(name, of_the_run), entry.at("limits"))
    chainages: tuple[float, ...] = ()
    if entry.get("at") is not None:
        with reading(entry, "at", subject) as given:
            chainages = tuple(dict.fromkeys(parse_chainage(each) for each in listed(given)))
    return Scenario(
        **heading,
        simulate=operation,
        settings=_settings(entry.section("set"), parameters, subject),
        at=chainages,
        one_at_a_time=entry.get("one_at_a_time"),
        stuck_shut=bool(entry.get("stuck_shut")),
        limits=tuple(name for name in limits if name in of_the_run),
        if_given=entry.get("if_given") or "",
        otherwise=text_of(entry.get("otherwise")),
    )


def _settings(block: Map, parameters: Mapping[str, Parameter], subject: str) -> dict[str, str]:
    settings = {}
    for name in (name for name in block if block[name] is not None):
        if name not in parameters:
            cause = Message("{subject} sets '{name}', which is no parameter", subject=subject, name=name)
            raise InputError(cause, suggest(name, parameters), block.at(name))
        if parameters[name].applies_to == "row" or name in _OF_THE_SHAPE:
            cause = Message("{subject} sets {name}, which is a part of the design", subject=subject, name=name)
            raise InputError(cause, Message("Remove it."), block.at(name))
        with reading(block, name, f"{subject}.set.{name}") as value:
            settings[name] = str(value).lower() if isinstance(value, bool) else str(value)
            if not takes_away(parameters[name], settings[name]):
                read_value(parameters[name], settings[name])
    return settings
