"""Check a YAML document against one of the package's JSON Schemas, in words that an engineer can act on."""

import functools
import json
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from avrules.core.errors import InputError, Location, shorten, suggest
from avrules.core.yamlfile import Map, Seq, read_yaml

FORMAT = "1"
_SHAPES = {"object": "keys and values", "array": "a list", "string": "text", "boolean": "true or false"}
_TYPES: dict[type, str] = {Map: "object", Seq: "array", str: "string", bool: "boolean", type(None): "null"}
_KEYWORDS: dict[str, type] = {
    **dict.fromkeys(["properties", "additionalProperties", "propertyNames", "required", "minProperties"], dict),
    **dict.fromkeys(["items", "minItems", "maxItems"], list),
    "pattern": str,
}

KeyPath = tuple[str | int, ...]


@functools.cache
def schema(name: str) -> dict[str, Any]:
    found: dict[str, Any] = json.loads((Path(__file__).parent / "schemas" / f"{name}.json").read_bytes())
    return found


def conforms(value: Any, rules: dict[str, Any], top: dict[str, Any]) -> bool:
    """A quick yes for a sound file, which spares a run the fifth of its time that jsonschema takes to load and say so.

    It knows the keywords that the package's schemas use. To any other it says no, and jsonschema decides.
    """
    for keyword, wanted in rules.items():
        if keyword == "$ref":
            met = conforms(value, top["$defs"][wanted.rpartition("/")[2]], top)
        elif keyword == "type":
            met = _TYPES.get(type(value)) in listed(wanted)
        elif keyword == "enum":
            met = value in wanted and not isinstance(value, bool)
        elif keyword not in _KEYWORDS:
            met = keyword in ("description", "title", "$schema", "$defs")
        elif not issubclass(type(value), _KEYWORDS[keyword]):
            met = True
        elif keyword == "pattern":
            met = re.search(wanted, value) is not None
        elif keyword == "required":
            met = all(key in value for key in wanted)
        elif keyword.startswith(("min", "max")):
            met = len(value) >= wanted if keyword.startswith("min") else len(value) <= wanted
        elif keyword == "properties":
            met = all(conforms(each, wanted[key], top) for key, each in value.items() if key in wanted)
        elif keyword == "additionalProperties":
            others = [each for key, each in value.items() if key not in rules.get("properties", ())]
            met = all(wanted and conforms(each, wanted, top) for each in others)
        else:  # the items of a list, or the names in a map
            met = all(conforms(each, wanted, top) for each in value)
        if not met:
            return False
    return True


def schema_faults(root: Map, name: str) -> Iterator[tuple[KeyPath, InputError]]:
    """Each fault, with the path of the key that has it."""
    version = root.get("format", FORMAT)
    if isinstance(version, str) and version.isdecimal() and version != FORMAT:
        cause = f"this {name} is of format {version}, and this release reads format {FORMAT}"
        raise InputError(cause, "Upgrade avrules, or correct the number.", root.at("format"))
    if conforms(root, schema(name), schema(name)):
        return
    import jsonschema

    for error in jsonschema.Draft202012Validator(schema(name)).iter_errors(root):
        yield from _explained(error, root, name)


def read_checked(path: Path, name: str, shown_as: str | None = None) -> tuple[Map, str]:
    """A file that has no fault of form, and its hash."""
    document = read_yaml(path, shown_as)
    for fault in [*document.faults, *(fault for _, fault in schema_faults(document.root, name))]:
        raise fault
    return document.root, document.sha256


def listed(value: Any) -> list[Any]:
    """A key that takes one value or a list of them, as a list."""
    return value if isinstance(value, list) else [] if value is None else [value]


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
    path: KeyPath = tuple(error.absolute_path)
    subject = ".".join(step for step in path if isinstance(step, str)) or f"the {name}"

    def fault(at: KeyPath, cause: str, remedy: str) -> tuple[KeyPath, InputError]:
        return at, InputError(f"{subject} {cause}", remedy, _where(root, at))

    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        for key in (key for key in error.instance if key not in known):
            cut = error.instance[key] is None and not key.isidentifier()
            remedy = "Inside { }, put quotes round a value that holds a comma." if cut else suggest(key, known)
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
