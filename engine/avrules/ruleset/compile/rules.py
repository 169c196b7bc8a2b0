"""The `placement`, `sizing`, `selection` and `checks` blocks of a ruleset."""

import re

from avrules.core import UNITS, InputError, Map, did_you_mean, either, nearest
from avrules.i18n import PLACEHOLDER, Message, Text, text_of
from avrules.language import TRUTH, Name, Node, Ref, Truth, Type, bind
from avrules.ruleset.compile.entries import AlreadyReported, Faults, reading, shown_as
from avrules.ruleset.compile.quantities import Namespace
from avrules.ruleset.compile.scope import EntityScope
from avrules.ruleset.contract import FINDINGS, Stage
from avrules.ruleset.model import Check, Preference, Regrade, Rule, SizingCase

_STRETCHES = ("run", "grade", "segment")
_ALLOWED_AT = {
    "every": ("run", "line"),
    "measure": ("run",),
    "across": ("run",),
    "position": _STRETCHES,
    "side": ("vertex",),
}
_KEYS_OF_REGRADE = {"severity", "title", "description", "source", "reason", "disabled", "override"}
_FORMULA_IN_BRACES = re.compile(r"\{[A-Za-z][\w.]*[^\w.}{][^}{]*\}")  # such as {length / 2} or {dn:.0f}
_LENGTH, _FLOW, _PRESSURE = (Type(unit=UNITS[name]) for name in ("m", "m3/h", "bar"))


def _required(entry: Map, subject: str, *keys: str) -> None:
    if absent := [f"`{key}`" for key in keys if entry.get(key) is None]:
        raise InputError(
            Message("{subject} has no {absent}", subject=subject, absent=either(absent)),
            Message("It needs {keys}.", keys=", ".join(keys)),
            entry.where,
        )


def _expressions(
    names: Namespace, entry: Map, subject: str, entity: str, wanted: dict[str, Type], before: Stage = Stage.GEOMETRY
) -> dict[str, Node]:
    """Compile each key of `wanted` that the entry has. A fault in one does not hide those in the others."""
    keys = [key for key in wanted if entry.get(key) is not None]
    found = {}
    for key in keys:
        with names.faults.collected():
            found[key] = names.expression(entry, key, subject, entity, wanted[key], before)[0]
    if len(found) < len(keys):
        raise AlreadyReported
    return found


def compile_rule(name: str, entry: Map, names: Namespace) -> Rule:
    subject = f"placement.{name}"
    heading = names.faults.heading(name, entry, subject)
    _required(entry, subject, "at", "place")
    entity = entry["at"]
    _check_keys_of_rule(entry, subject)
    wanted = {"when": TRUTH, "every": _LENGTH, "apart": _LENGTH}
    nodes = _expressions(names, entry, subject, entity, wanted, Stage.VALVES)
    return Rule(
        **heading,
        entity=entity,
        when=nodes.get("when", Truth(True)),
        kind=entry["place"],
        side=entry.get("side") or "",
        every=nodes.get("every"),
        measure=entry.get("measure") or "length",
        across=entry.get("across", False),
        position=entry.get("position") or "",
        apart=nodes.get("apart"),
        replaceable=entry.get("replaceable", False),
    )


def _check_keys_of_rule(entry: Map, subject: str) -> None:
    """Refuse keys that do not go with the rule's entity, or with each other."""
    entity = entry["at"]
    for key, allowed in _ALLOWED_AT.items():
        if entry.get(key) is not None and entity not in allowed:
            remedy = Message("Remove it, or write `at: {allowed}`.", allowed=allowed[0])
            raise InputError(
                Message(
                    "{subject} has `{key}`, which a rule at a {entity} cannot have",
                    subject=subject,
                    key=key,
                    entity=entity,
                ),
                remedy,
                entry.at(key),
            )
    has_spacing, has_position = entry.get("every") is not None, entry.get("position") is not None
    if entity in _STRETCHES and has_spacing == has_position:
        remedy = Message("Give `position` (start, end or ends) or, for a run, `every`; not both.")
        raise InputError(
            Message("{subject} does not say where on the {entity} to place", subject=subject, entity=entity),
            remedy,
            entry.where,
        )
    if entity == "line" and not has_spacing:
        raise InputError(
            Message("{subject} does not say where on the line to place", subject=subject),
            Message("Give `every`."),
            entry.where,
        )
    if entry.get("measure") is not None and not has_spacing:
        raise InputError(
            Message("{subject} has `measure` with no `every`", subject=subject),
            Message("Remove it."),
            entry.at("measure"),
        )
    if entry["place"] == "isolation_valve" and entry.get("side") is not None:
        raise InputError(
            Message("{subject} has a `side`, but an isolation valve has none", subject=subject),
            Message("Remove it."),
            entry.at("side"),
        )
    if has_spacing and entry.get("apart") is not None:
        raise InputError(
            Message("{subject} has both `every` and `apart`", subject=subject),
            Message("Remove `apart`."),
            entry.at("apart"),
        )


def compile_sizing(name: str, entry: Map, names: Namespace) -> SizingCase:
    subject = f"sizing.{name}"
    heading = names.faults.heading(name, entry, subject)
    heading["title"] = shown_as(entry.get("title"), name)
    _required(entry, subject, "direction", "required", "pressure")
    nodes = _expressions(names, entry, subject, "air_valve", {"required": _FLOW, "pressure": _PRESSURE}, Stage.SIZES)
    required, pressure = nodes["required"], nodes["pressure"]
    return SizingCase(
        **heading,
        direction=entry["direction"],
        required=required,
        pressure=pressure,
        flow_type=required.symbol.type if isinstance(required, Ref) else _FLOW,
        pressure_type=pressure.symbol.type if isinstance(pressure, Ref) else _PRESSURE,
    )


def compile_selection(entry: Map, faults: Faults) -> Preference:
    return Preference(**faults.heading("selection", entry, "selection"), prefer=tuple(entry.get("prefer", ())))


def is_regrade(entry: Map) -> bool:
    """Whether an entry under `checks` states no condition of its own, but only a severity."""
    return "severity" in entry and set(entry) <= _KEYS_OF_REGRADE


def compile_regrade(name: str, entry: Map, names: Namespace) -> Regrade:
    subject = f"checks.{name}"
    if name not in FINDINGS:
        cause = Message(
            "{subject} has only a severity, but is no inherited check and no finding of the engine", subject=subject
        )
        close = nearest(name, {*FINDINGS, *names.root.section("checks")} - {name})
        remedy = did_you_mean(close) if close else Message("A check of your own needs `for` and `require`.")
        raise InputError(cause, remedy, entry.where)
    return Regrade(**names.faults.heading(name, entry, subject), severity=entry["severity"])


def compile_check(name: str, entry: Map, names: Namespace) -> Check:
    subject = f"checks.{name}"
    heading = names.faults.heading(name, entry, subject)
    _required(entry, subject, "for", "require")
    entity = entry["for"]
    not_met = Text(f"Not met: {entry['require']}", f"No se cumple: {entry['require']}")
    message = text_of(entry.get("message")) or heading["title"] or not_met
    shown = _values_in(message, entry, subject, names)
    nodes = _expressions(
        names, entry, subject, entity, {"when": TRUTH, "require": TRUTH, "note_when": TRUTH, "at": _LENGTH}
    )
    return Check(
        **heading,
        entity=entity,
        when=nodes.get("when", Truth(True)),
        require=nodes["require"],
        severity=entry.get("severity", "warning"),
        note_when=nodes.get("note_when", Truth(False)),
        at=nodes.get("at"),
        group=entry.get("group") or "",
        worst=None if entry.get("worst") is None else names.expression(entry, "worst", subject, entity)[0],
        message=message,
        shown=shown,
    )


def _values_in(message: Text, entry: Map, subject: str, names: Namespace) -> dict[str, Ref]:
    """What each `{name}` in a check's message stands for."""
    both_languages = f"{message.en} {message.es}"
    if odd := _FORMULA_IN_BRACES.search(both_languages):
        remedy = Message(
            "Write only a name in braces. Its unit and figures are chosen for it; define a quantity for a formula."
        )
        fault = InputError(
            Message("{subject} has {odd} in its message", subject=subject, odd=odd[0]), remedy, entry.at("message")
        )
        names.faults.lint_only_faults.append(fault)
    values = {}
    for placeholder in PLACEHOLDER.findall(both_languages):
        with names.faults.collected(), reading(entry, "message" if "message" in entry else "require", subject):
            node = bind(Name(tuple(placeholder.split("."))), EntityScope(names, entry["for"]))[0]
            if isinstance(node, Ref):
                values[placeholder] = node
    return values
