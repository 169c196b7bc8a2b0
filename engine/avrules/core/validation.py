"""Check a YAML document against one of the package's JSON Schemas, in words that an engineer can act on."""

import functools
import json
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from avrules.core.builtin import is_shipped
from avrules.core.errors import InputError, Location, shorten, suggest
from avrules.core.files import Source
from avrules.core.yamlfile import MAX_BYTES, Map, Seq, parse_yaml

FORMAT = "1"
_SHAPES = {"object": "keys and values", "array": "a list", "string": "text", "boolean": "true or false"}

KeyPath = tuple[str | int, ...]


@functools.cache
def schema(name: str) -> dict[str, Any]:
    found: dict[str, Any] = json.loads((Path(__file__).parent / "schemas" / f"{name}.json").read_bytes())
    return found


def schema_faults(root: Map, name: str, against: dict[str, Any] | None = None) -> Iterator[tuple[KeyPath, InputError]]:
    """Each fault, with the path of the key that has it. `against` takes the place of the schema of that name."""
    version = root.get("format", FORMAT)
    if isinstance(version, str) and version.isdecimal() and version != FORMAT:
        cause = f"this {name} is of format {version}, and this release reads format {FORMAT}"
        raise InputError(cause, "Upgrade avrules, or correct the number.", root.at("format"))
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


def _one_of(given: str, options: list[str]) -> str:
    close = get_close_matches(given.lower()[:100], options, n=1, cutoff=0.75)
    return f"Did you mean {close[0]}?" if close else f"Use one of: {', '.join(dict.fromkeys(options))}."


def _explained(error: Any, root: Map, name: str) -> Iterator[tuple[KeyPath, InputError]]:
    """An error of jsonschema as faults in our own words."""
    path: KeyPath = tuple(error.absolute_path)
    subject = ".".join(step for step in path if isinstance(step, str)) or f"the {name}"

    def fault(at: KeyPath, cause: str, remedy: str) -> tuple[KeyPath, InputError]:
        return at, InputError(f"{subject} {cause}", remedy, _where(root, at))

    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        for key in (key for key in error.instance if key not in known):
            is_split_at_comma = error.instance[key] is None and not key.isidentifier()
            remedy = (
                "Inside { }, put quotes round a value that holds a comma." if is_split_at_comma else suggest(key, known)
            )
            yield fault((*path, key), f"has the unknown key '{shorten(key)}'", remedy)
    elif error.validator == "required":
        key = next(key for key in error.validator_value if error.message.startswith(repr(key)))
        about = error.schema.get("properties", {}).get(key, {}).get("description", "")
        yield fault(path, f"has no `{key}`", f"Add it. {about}".strip())
    elif error.validator == "enum":
        options = [str(each) for each in error.validator_value if each is not None]
        yield fault(path, f"cannot be '{shorten(str(error.instance))}'", _one_of(str(error.instance), options))
    elif error.validator == "type":
        shapes = " or ".join(_SHAPES[each] for each in listed(error.validator_value) if each in _SHAPES)
        found = "is empty" if error.instance is None else "has the wrong form"
        yield fault(path, found, f"Give {shapes}. {error.schema.get('description', '')}".strip())
    elif "propertyNames" in error.schema_path and error.validator == "pattern":
        yield fault((*path, error.instance), f"has the name '{shorten(error.instance)}'", error.schema["description"])
    else:
        yield fault(path, "has the wrong form", error.schema.get("description", shorten(error.message, 160)))
