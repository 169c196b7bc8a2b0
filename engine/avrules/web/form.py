"""The form of a ruleset's parameters."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from avrules.core import ONE, InputError, Location, located
from avrules.design import Result
from avrules.i18n import Measure, Message, Style
from avrules.reports.screen import Data, need_text, title_of, unit_label, unit_of
from avrules.ruleset import Parameter, Ruleset, read_value, shown
from avrules.web.words import MATERIALS

_BARE_NUMBER = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
GROUPS = {
    "main": Message("Main inputs"),
    "unlock": Message("Would unlock more"),
    "code": Message("Values of this code"),
    "other": Message("All other parameters"),
}


def typed_value(parameter: Parameter, typed: str, style: Style) -> tuple[str, float]:
    """The text for the project file, and its value. A bare number is in the unit that stands beside its field."""
    if parameter.type.kind == "number" and _BARE_NUMBER.fullmatch(typed):
        unit = unit_of(parameter.type, style)
        typed = typed if unit == ONE else f"{typed} {unit.name}"
    try:
        return typed, read_value(parameter, typed)[0]
    except InputError as error:
        raise located(error, Location(""), parameter.name) from None


def typed_number(value: float | str | None, parameter: Parameter, style: Style) -> str:
    """An SI value as its field shows it, in a way that can be typed back: 1,255 could be either of two numbers."""
    if value is None:
        return ""
    text = style.number(unit_of(parameter.type, style).from_si(float(value)), 6)
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", text) else text


def _choices(parameter: Parameter, style: Style) -> list[tuple[str, str]]:
    if parameter.type.kind == "truth":
        return [("true", style.say("Yes")), ("false", style.say("No"))]
    return [(each, style.show(MATERIALS.get(each, each.replace("_", " ")))) for each in parameter.type.choices]


def _as_field_has_it(value: float, parameter: Parameter, style: Style) -> str:
    if parameter.type.kind == "number":
        return typed_number(value, parameter, style)
    return ("true" if value else "false") if parameter.type.kind == "truth" else str(shown(value, parameter.type))


def field_data(parameter: Parameter, style: Style) -> Data:
    """What does not depend on the value that is given."""
    type_, default, hints = parameter.type, parameter.default, []
    choices = _choices(parameter, style)
    if parameter.range:
        low, high = (Measure(end, type_.unit, type_.us_unit, digits=4) for end in parameter.range)
        hints.append(style.say("Usually {low} to {high}.", low=low, high=high))
    if default is not None:
        source = parameter.source
        value = dict(choices).get(_as_field_has_it(default, parameter, style)) or shown(default, type_)
        hints.append(style.say("Default {value}: {source}.", value=value, source=source.citation))
    return {
        "name": parameter.name,
        "title": title_of(parameter, style),
        "description": " ".join(
            dict.fromkeys(filter(None, map(style.show, (parameter.description, parameter.source.note))))
        ),
        "unit": unit_label(unit_of(type_, style)) if type_.kind == "number" else "",
        "choices": choices,
        "default": "" if default is None else _as_field_has_it(default, parameter, style),
        "hint": " ".join(filter(None, hints)),
    }


@dataclass
class FormLayout:
    """The group of each field. A field stays in its group once it is filled in, so the form does not jump."""

    groups: dict[str, str] = field(default_factory=dict)

    def update(self, ruleset: Ruleset, given: Mapping[str, object], result: Result | None) -> None:
        needs = {each.parameter.name: each for each in result.needs} if result else {}
        in_columns = {each.parameter.name for each in result.inputs if each.has_column} if result else set()
        for name, parameter in ruleset.parameters.items():
            is_own_default = parameter.default is not None and not parameter.where.file.startswith("base/")
            if name in needs and self.groups.get(name) not in ("main", "unlock"):
                self.groups[name] = "main" if needs[name].sizes or needs[name].rules else "unlock"
            elif name in given or name in in_columns:
                self.groups.setdefault(name, "main")
            else:
                self.groups.setdefault(name, "code" if is_own_default else "other")


def form_data(
    ruleset: Ruleset, given: Mapping[str, object], result: Result | None, layout: FormLayout, style: Style
) -> Data:
    """`given` is the project file's parameters. Those that the ruleset lacks are listed apart, to be removed."""
    layout.update(ruleset, given, result)
    needs = {each.parameter.name: each for each in result.needs} if result else {}
    profile = result.profile if result else None
    groups: dict[str, list[Data]] = {key: [] for key in GROUPS}
    settable = {name: each for name, each in ruleset.parameters.items() if each.applies_to != "row"}
    for name, parameter in settable.items():
        data = field_data(parameter, style) | {"value": "", "isNeeded": name in needs, "remark": "", "isOdd": False}
        if name in needs:
            data["remark"] = need_text(needs[name], style)
        if profile and (name in profile.numbers or name in profile.words):
            data["remark"] = style.say("Where the profile has a value in its column, that one is used.")
        if name in given:
            data |= _given(parameter, given[name], style)
        groups[layout.groups[name]].append(data)
    return {
        "groups": [
            {"key": key, "title": style.show(GROUPS[key]), "fields": each} for key, each in groups.items() if each
        ],
        "foreign": [{"name": name, "value": str(value)} for name, value in given.items() if name not in settable],
    }


def _given(parameter: Parameter, typed: object, style: Style) -> Data:
    try:
        value = read_value(parameter, typed)[0]
    except InputError:
        return {"value": str(typed), "isOdd": True}
    is_odd = parameter.range is not None and not parameter.range[0] <= value <= parameter.range[1]
    return {"value": _as_field_has_it(value, parameter, style), "isOdd": is_odd}
