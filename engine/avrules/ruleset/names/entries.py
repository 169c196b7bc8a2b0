"""The entries of a ruleset's file by their places, the names that each uses, and copies that use other names."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from avrules.core import Map, Seq
from avrules.i18n import PLACEHOLDER
from avrules.language import BUILTIN

Place = tuple[str, str]  # the block, or for a quantity its entity; and the name
Variables = Mapping[str, Collection[str]]  # those of each relation

_BLOCKS = ("notes", "parameters", "tables", "relations", "placement", "sizing", "checks", "scenarios")
# The keys whose texts hold names. So do the values under `with`, and the braces in a message.
_NAMING_KEYS = (
    "formula", "table", "solve", "by", "key", "when", "require", "note_when", "worst", "every", "apart", "at",
    "required", "pressure", "if_given",
)  # fmt: skip
_NAME = re.compile(
    r""""[^"]*"|'[^']*'|(?<=[\d.])\s*\[[^\]]*\]|(?<!\w)([A-Za-z]\w*)"""
)  # texts and units are passed over


def entries_of(root: Map) -> Iterator[tuple[Place, Map]]:
    quantities = root.section("quantities")
    for parent, keys in ((root, _BLOCKS), (quantities, quantities)):
        for key in keys:
            block = parent.section(key)
            yield from (((key, name), block.section(name)) for name in block)


def with_entries(root: Map, entries: Iterable[tuple[Place, Map]]) -> Map:
    """A file's root, with these entries in place of its own."""
    result = Map(root.where)
    for key in root:
        if key not in (*_BLOCKS, "quantities"):
            result.put(key, root[key], root.at(key))
    for (block, name), entry in entries:
        parent = result if block in _BLOCKS else result.setdefault("quantities", Map(root.where))
        parent.setdefault(block, Map(root.where)).put(name, entry, entry.where)
    return result


def with_keys(entry: Map, **keys: object) -> Map:
    result = Map(entry.where)
    result.update(entry, **keys)
    result.places.update(entry.places)
    return result


def variables_of(entries: Iterable[tuple[Place, Map]]) -> Variables:
    relations = ((name, entry) for (block, name), entry in entries if block == "relations")
    return {name: tuple(entry.section("variables")) for name, entry in relations if "variables" in entry}


def names_in(place: Place, entry: Map, variables: Variables) -> set[str]:
    """Every name of a value, link, table, function or relation that an entry uses."""
    renaming = _Renaming((), variables, place)
    renaming.entry(entry)
    return renaming.seen


def using_builtin(place: Place, entry: Map, names: Collection[str], variables: Variables) -> Map:
    """A copy of an entry that says `builtin_x` for each x of `names`."""
    return _Renaming(names, variables, place).entry(entry)


class _Renaming:
    """Copies an entry with some names changed, and notes all the names that it meets."""

    def __init__(self, names: Collection[str], variables: Variables, place: Place):
        self.names, self.variables = names, variables
        self.block, self.own_name = place
        self.seen: set[str] = set()

    def entry(self, entry: Map) -> Map:
        result = with_keys(entry)
        for key, value in entry.items():
            is_no_expression = key == "at" and self.block in ("placement", "scenarios")
            if (key in _NAMING_KEYS and not is_no_expression) or key == "with":
                result[key] = self._each(value, self._expression)
            elif key == "message":
                result[key] = self._each(value, self._message)
            elif key == "cases":
                result[key] = self._each(value, self.entry)
        if isinstance(entry.get("solve"), str):
            self._spell_out_variables(entry, result)
        return result

    def _spell_out_variables(self, entry: Map, result: Map) -> None:
        """A variable that `for` and `with` leave out stands for the same name, which may be about to change."""
        unknown = entry.get("for", self.own_name)
        if self.own_name in self.names:
            result["for"] = unknown
        for variable in self.variables.get(entry["solve"], ()):
            is_implied = variable != unknown and variable not in entry.section("with")
            if is_implied and (meaning := self._expression(variable)) != variable:
                result["with"] = with_keys(result.section("with"), **{variable: meaning})

    @staticmethod
    def _each(value: Any, change: Any) -> Any:
        """A text, or each item of a list or a mapping, changed."""
        if isinstance(value, Map):
            return with_keys(value, **{key: change(each) for key, each in value.items()})
        if isinstance(value, Seq):
            items = Seq(value.where)
            items.extend(map(change, value))
            items.places = value.places
            return items
        return change(value)

    def _expression(self, text: object) -> object:
        return _NAME.sub(self._name, text) if isinstance(text, str) else text

    def _message(self, text: object) -> object:
        return PLACEHOLDER.sub(lambda found: _NAME.sub(self._name, found[0]), text) if isinstance(text, str) else text

    def _name(self, found: re.Match[str]) -> str:
        if found[1]:
            self.seen.add(found[1])
        return BUILTIN + found[1] if found[1] in self.names else found[0]


def resting_on(names: Iterable[str], uses: Mapping[Place, set[str]]) -> set[str]:
    """These names, those that the entries of these names use, and so on."""
    found, latest = set[str](), set(names)
    while latest:
        found |= latest
        latest = {used for (_, name), each in uses.items() if name in latest for used in each} - found
    return found
