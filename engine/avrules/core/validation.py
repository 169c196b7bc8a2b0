"""Check a YAML document against one of the package's JSON Schemas, in words that an engineer can act on."""

import functools
import json
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from avrules.core.builtin import is_shipped
from avrules.core.errors import InputError, Location, did_you_mean, shorten, suggest
from avrules.core.files import Source
from avrules.core.messages import Message, either, sentences
from avrules.core.yamlfile import MAX_BYTES, Map, Seq, parse_yaml

FORMAT = "1"
_SHAPES = {
    "object": Message("keys and values"),
    "array": Message("a list"),
    "string": Message("text"),
    "boolean": Message("true or false"),
}
_DOCUMENTS = {
    "ruleset": Message("the ruleset"),
    "project": Message("the project"),
    "catalogue": Message("the catalogue"),
}

KeyPath = tuple[str | int, ...]


@functools.cache
def schema(name: str) -> dict[str, Any]:
    found: dict[str, Any] = json.loads((Path(__file__).parent / "schemas" / f"{name}.json").read_bytes())
    return found


def schema_faults(root: Map, name: str, against: dict[str, Any] | None = None) -> Iterator[tuple[KeyPath, InputError]]:
    """Each fault, with the path of the key that has it. `against` takes the place of the schema of that name."""
    version = root.get("format", FORMAT)
    if isinstance(version, str) and version.isdecimal() and version != FORMAT:
        cause = Message(
            "{document} is of format {version}, and this release reads format {format}",
            document=_DOCUMENTS[name],
            version=version,
            format=FORMAT,
        )
        raise InputError(cause, Message("Upgrade avrules, or correct the number."), root.at("format"))
    import jsonschema  # slow to load, and not needed for the shipped files

    for error in jsonschema.Draft202012Validator(against or schema(name)).iter_errors(root):
        yield from _explained(error, root, name)


def read_checked(
    path: Path, name: str, shown_as: str | None = None, against: dict[str, Any] | None = None
) -> tuple[Map, str]:
    """A file that has no fault of form, and its hash. A shipped file is held to its schema by the tests instead."""
    document = parse_yaml(Source.from_path(path, MAX_BYTES, shown_as))
    faults = list(document.faults)
    if not is_shipped(path):
        faults += [fault for _, fault in schema_faults(document.root, name, against)]
    if faults:
        raise faults[0]
    return document.root, document.sha256


def listed(value: Any) -> list[Any]:
    """A key that takes one value or a list of them, as a list."""
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def _where(root: Map, path: KeyPath) -> Location:
    node: Any = root
    where = root.where
    for step in path:
        if isinstance(node, Map | Seq):
            where, node = node.at(step), node[step]  # type: ignore[arg-type, index]
    return where


def _one_of(given: str, options: list[str]) -> Message:
    close = get_close_matches(given.lower()[:100], options, n=1, cutoff=0.75)
    return did_you_mean(close[0]) if close else Message("Use one of: {names}.", names=list(dict.fromkeys(options)))


def _description(part: dict[str, Any]) -> Message | str:
    """What a schema says of one of its keys. The catalogues translate these too."""
    return Message(part["description"]) if "description" in part else ""


def _explained(error: Any, root: Map, name: str) -> Iterator[tuple[KeyPath, InputError]]:
    """An error of jsonschema as faults in our own words."""
    path: KeyPath = tuple(error.absolute_path)
    subject = ".".join(step for step in path if isinstance(step, str)) or _DOCUMENTS[name]
    wrong_form = Message("{subject} has the wrong form")

    def fault(at: KeyPath, cause: Message, remedy: Message | str) -> tuple[KeyPath, InputError]:
        return at, InputError(cause.filled(subject=subject), remedy, _where(root, at))

    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        for key in (key for key in error.instance if key not in known):
            remedy = suggest(key, known)
            if error.instance[key] is None and not key.isidentifier():  # a value that was split at its comma
                remedy = Message("Inside { }, put quotes round a value that holds a comma.")
            if name == "project" and not path:
                remedy = sentences(remedy, Message("A parameter goes under `parameters:`."))
            yield fault((*path, key), Message("{subject} has the unknown key '{key}'", key=shorten(key)), remedy)
    elif error.validator == "required":
        key = next(key for key in error.validator_value if error.message.startswith(repr(key)))
        about = _description(error.schema.get("properties", {}).get(key, {}))
        yield fault(path, Message("{subject} has no `{key}`", key=key), sentences(Message("Add it."), about))
    elif error.validator == "enum":
        options = [str(each) for each in error.validator_value if each is not None]
        cause = Message("{subject} cannot be '{text}'", text=shorten(str(error.instance)))
        yield fault(path, cause, _one_of(str(error.instance), options))
    elif error.validator == "type":
        shapes = either(_SHAPES[each] for each in listed(error.validator_value) if each in _SHAPES)
        cause = Message("{subject} is empty") if error.instance is None else wrong_form
        yield fault(path, cause, sentences(Message("Give {shapes}.", shapes=shapes), _description(error.schema)))
    elif "propertyNames" in error.schema_path and error.validator == "pattern":
        cause = Message("{subject} has the name '{name}'", name=shorten(error.instance))
        yield fault((*path, error.instance), cause, _description(error.schema))
    else:
        yield fault(path, wrong_form, _description(error.schema) or shorten(error.message, 160))
