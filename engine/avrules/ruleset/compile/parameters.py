"""Parameters: their declarations, and the values that users give them."""

import keyword
import math
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from avrules.core import (
    LENGTH,
    UNITS,
    Bools,
    Floats,
    InputError,
    Map,
    did_you_mean,
    nearest,
    parse_amount,
    parse_chainage,
    sentences,
    shorten,
    unit_named,
)
from avrules.i18n import Measure, Message, fold
from avrules.language import TRUTH, Type, code_of, word_of
from avrules.ruleset.compile.entries import Faults, is_meant_for_engine, reading
from avrules.ruleset.contract import ENTITIES, EVERYWHERE, PARAMETERS
from avrules.ruleset.model import Parameter
from avrules.ruleset.names.format1 import is_later_column

_TRUTHS = {"true": 1.0, "yes": 1.0, "si": 1.0, "on": 1.0, "1": 1.0, "false": 0.0, "no": 0.0, "off": 0.0, "0": 0.0}
# For each key that sets a limit, the comparison that a value fails it by.
_MUST_BE = {
    "above": Message("It must be above {bound}."),
    "at_least": Message("It must be at least {bound}."),
    "at_most": Message("It must be at most {bound}."),
}
_BREAKS: dict[str, Callable[[Floats, float], Bools]] = {
    "above": np.less_equal,
    "at_least": np.less,
    "at_most": np.greater,
}
_RESERVED = {"pi", "given", "true", "false", *ENTITIES[EVERYWHERE].columns, *ENTITIES[EVERYWHERE].links}


def check_name(name: str, entry: Map, subject: str) -> None:
    if (name in _RESERVED and not is_later_column(EVERYWHERE, name)) or keyword.iskeyword(name):
        raise InputError(
            Message("{subject} has a name that the language uses itself", subject=subject),
            Message("Choose another."),
            entry.where,
        )


def compile_parameter(name: str, entry: Map, faults: Faults) -> Parameter:
    subject = f"parameters.{name}"
    heading = faults.heading(name, entry, subject)
    check_name(name, entry, subject)
    type_ = _type_of(entry, subject)
    if (read := PARAMETERS.get(name)) and not type_.fits(read.type):
        cause = Message(
            "{subject} is {found}, but the engine reads it as {wanted}", found=type_.in_words, wanted=read.type.in_words
        )
        if read.is_essential and is_meant_for_engine(read, entry):
            raise InputError(
                cause.filled(subject=subject),
                Message("Give its unit, such as {unit}.", unit=read.type.unit.name),
                entry.where,
            )
        with faults.unless_essential(read, "parameters", entry, subject):
            raise InputError(cause)
    limits, span = _limits(entry, type_, subject), _range(entry, type_, subject)
    other_names = entry.section("choices")
    parameter = Parameter(
        **heading,
        type=type_,
        default=None,
        applies_to=entry.get("applies_to", "pipe"),
        range=span,
        limits=limits,
        spellings={fold(word): choice for choice in type_.choices for word in (choice, *other_names.get(choice, ()))},
    )
    if entry.get("default") is None:
        return parameter
    with reading(entry, "default", subject) as default:
        value = read_value(parameter, default)[0]
    if span and not span[0] <= value <= span[1] and entry.at("range").file != entry.at("default").file:
        span = None  # the inherited range was another document's, which this default overrules
    return replace(parameter, default=value, range=span)


def _limits(entry: Map, type_: Type, subject: str) -> dict[str, float]:
    """The bounds past which a value is refused."""
    limits = {}
    for key in _BREAKS:
        if entry.get(key) is not None:
            with reading(entry, key, subject) as given:
                limits[key] = _bound(given, type_, key)
    return limits


def _range(entry: Map, type_: Type, subject: str) -> tuple[float, float] | None:
    """The bounds past which a value is used with a warning."""
    if entry.get("range") is None:
        return None
    with reading(entry, "range", subject) as given:
        low, high = (_bound(each, type_, "range") for each in given)
        if low > high:
            raise InputError(Message("{subject} has a range that runs backward"), Message("Put the lower end first."))
    return low, high


def _bound(text: str, type_: Type, key: str) -> float:
    if type_.kind != "number":
        raise InputError(
            Message("{subject} is {type}, so it cannot have `{key}`", type=type_.in_words, key=key),
            Message("Remove it."),
        )
    return parse_amount(text, type_.unit)[0]


def is_word(text: str) -> bool:
    """Whether a value in YAML is a text. DN200 and PN16 are numbers."""
    return text[:1].isalpha() and not re.match(r"(?i)[DP]N ?\d", text)


def _type_of(entry: Map, subject: str) -> Type:
    if "choices" in entry:
        return Type("text", choices=tuple(entry["choices"]))
    if isinstance(entry.get("default"), bool):
        return TRUTH
    unit = us_unit = None
    if entry.get("unit") is not None:
        with reading(entry, "unit", subject) as name:
            unit = unit_named(name)
    if entry.get("default") is not None:
        with reading(entry, "default", subject) as default:
            if is_word(default):
                raise InputError(
                    Message("{subject} has a text for its default"),
                    Message("List the texts that it can be under `choices`."),
                )
            unit = parse_amount(default, unit)[1]
    if unit is None:
        raise InputError(
            Message("{subject} has no default and no unit", subject=subject),
            Message("Add `default`, `unit` or `choices`."),
            entry.where,
        )
    if entry.get("us_unit") is not None:
        with reading(entry, "us_unit", subject) as name:
            us_unit = unit_named(name, unit.dimension)
    return Type(unit=unit, us_unit=us_unit)


def read_value(parameter: Parameter, given: object) -> tuple[float, object]:
    """A value as a column holds it, and as the output echoes it."""
    text = str(given)
    if parameter.type.kind == "number":
        is_station = re.search(r"\d ?\+ ?\d", text) and parameter.type.dimension == LENGTH
        value, unit = (parse_chainage(text), UNITS["m"]) if is_station else parse_amount(text, parameter.type.unit)
        if (breach := first_breach(parameter, np.array([value]))) is not None:
            raise breach[1]
        return value, Measure(value, unit, exact=True)
    folded = fold(text)
    if parameter.type.kind == "truth":
        if folded not in _TRUTHS:
            raise InputError(
                Message("{subject} cannot be '{text}'", text=shorten(text)), Message("Write true or false.")
            )
        return _TRUTHS[folded], shown(_TRUTHS[folded], TRUTH)
    if folded not in parameter.spellings:
        remedy = Message("Use one of: {names}.", names=", ".join(parameter.type.choices))
        if close := nearest(folded, sorted(parameter.spellings)):
            remedy = sentences(did_you_mean(close), remedy)
        raise InputError(Message("{subject} cannot be '{text}'", text=shorten(text)), remedy)
    choice = parameter.spellings[folded]
    return code_of(choice), choice


def first_breach(parameter: Parameter, values: Floats) -> tuple[int, InputError] | None:
    """The first value that the parameter's limits refuse, and why."""
    for key, limit in parameter.limits.items():
        if (wrong := _BREAKS[key](values, limit)).any():
            at = int(wrong.argmax())
            found, bound = (Measure(float(x), parameter.type.unit, exact=True) for x in (values[at], limit))
            return at, InputError(
                Message("{subject} cannot be {found}", found=found),
                sentences(_MUST_BE[key].filled(bound=bound), Message("Check its unit.")),
            )
    return None


def shown(value: float, type_: Type, digits: int = 5) -> object:
    """A value from a column, as a Style can show it."""
    if math.isnan(value):
        return Message("unknown")
    if type_.kind == "number":
        return Measure(float(value), type_.unit, type_.us_unit, digits=digits)
    if type_.kind == "text":
        return word_of(value)
    return Message("true") if value else Message("false")
