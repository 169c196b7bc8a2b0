"""Where a user's files and the built-in ones use one name, and the files rewritten so that each keeps its meaning.

A user's entry that is its own is marked `override: false`. The built-in entries then say `builtin_x` for x, and the
built-in x takes that name if it is in the way. The result is an ordinary ruleset, which `ruleset show` can print.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from avrules.core import Map
from avrules.language import AGGREGATES, BUILTIN, DISTANCES, FUNCTIONS
from avrules.ruleset.contract import ENTITIES, EVERYWHERE, LISTED
from avrules.ruleset.files import RulesetFile
from avrules.ruleset.names import format1
from avrules.ruleset.names.entries import (
    Place,
    entries_of,
    names_in,
    resting_on,
    using_builtin,
    variables_of,
    with_entries,
    with_keys,
)

# An entry can stand with nothing beneath it if it has one of these keys.
_DEFINING_KEYS = {
    "notes": {"text"},
    "parameters": {"default", "unit", "choices"},
    "tables": {"up_to", "series", "points", "lookup", "grid"},
}
# For the other blocks, all of these.
_NEEDED_KEYS = {
    "relations": {"equation", "variables"},
    "placement": {"at", "place"},
    "sizing": {"direction", "required", "pressure"},
    "checks": {"for", "require"},
}
# The optional keys that bear on what an entry means, and those that bear only on how it is shown.
_MEANING_KEYS = ("when", "note_when", "at", "unit", "range", "above", "at_least", "at_most", "apart", "side")
_SHOWING_KEYS = ("group", "worst", "us_unit")
# The blocks whose entries act by themselves, and which no expression names.
UNNAMED = ("notes", "placement", "sizing", "checks", "scenarios")
# The entities whose quantities the results show.
_SHOWN = ("air_valve", "drain", "line", "simulation", "simulated_valve")


def searched_from(block: str) -> tuple[str, ...]:
    """Where a name that is written in this entity or block is looked for, in order."""
    if block in ENTITIES:
        return tuple(dict.fromkeys((block, EVERYWHERE, "parameters")))
    return (block,)


def _meet(one: str, other: str) -> bool:
    """Whether some expression can see the names of both blocks."""
    return one in searched_from(other) or other in searched_from(one)


def _is_whole(block: str, entry: Map) -> bool:
    """Whether the entry is a definition, rather than a change to one."""
    keys = {key for key, value in entry.items() if value is not None}
    if block in _NEEDED_KEYS:
        return _NEEDED_KEYS[block] <= keys
    if block in _DEFINING_KEYS:
        return bool(_DEFINING_KEYS[block] & keys)
    return bool({"formula", "table", "solve", "by"} & keys) or isinstance(entry.get("cases"), list)


def _is_later_in_engine(place: Place) -> bool:
    """Whether an entry here has the name of a column, link or function that the engine has gained."""
    block, name = place
    if block == "tables":
        return name in (*FUNCTIONS, *AGGREGATES, *DISTANCES) and not format1.had_function(name)
    return any(format1.is_later_column(entity, name) for entity in ENTITIES if block in searched_from(entity))


class Clashes:
    """The entries of a ruleset's files: the user's, and the built-in ones. `bases` are those that the user's extend."""

    def __init__(self, files: Sequence[RulesetFile], bases: Collection[str]):
        self._files = files
        self._knows_later_files = not all(map(format1.had_file, bases))
        self._released = format1.entries_under(bases)
        self._released_keys = format1.keys_under(bases)
        self._users = [each for file in files if not file.is_builtin for each in entries_of(file.root)]
        self._builtin = [each for file in files if file.is_builtin for each in entries_of(file.root)]
        self._builtin_places = {place for place, entry in self._builtin if _is_whole(place[0], entry)}
        self._variables = variables_of([*self._builtin, *self._users])
        self.first_entries = dict(reversed(self._users))  # the user's first entry at each place

    def own(self) -> set[Place]:
        """The user's definitions whose names avrules has come to use too."""
        return {place for place, entry in self.first_entries.items() if self._is_own(place, entry)}

    def _is_own(self, place: Place, entry: Map) -> bool:
        if place in self._released or not _is_whole(place[0], entry):
            return False
        if entry.get("override") is not None:
            return not entry["override"]
        if _is_later_in_engine(place):
            return True
        is_copy = (place, entry) in self._builtin
        return not is_copy and any(rival not in self._released for rival in self._rivals(place))

    def _rivals(self, place: Place) -> Iterator[Place]:
        """The built-in entries of the same name that an expression could take for this one."""
        return (each for each in self._builtin_places if each[1] == place[1] and _meet(each[0], place[0]))

    def may_override(self, own: Collection[Place]) -> set[Place]:
        """Those that are meant as changes if their types fit: nothing else in the user's files explains them."""
        unstated = {place for place in own if self.first_entries[place].get("override") is None}
        if self._knows_later_files:
            return unstated
        used = {name for place, entry in self._users for name in names_in(place, entry, self._variables)}
        return {
            (block, name)
            for block, name in unstated
            if name not in used
            and block not in UNNAMED
            and (block not in _SHOWN or self.first_entries[block, name].get("hidden"))
        }

    def changed_beneath_later_uses(self, own: Collection[Place]) -> set[Place]:
        """The user's changes to names of format 1 which a built-in entry has since come to rest on."""
        uses: dict[Place, set[str]] = {}
        for place, entry in self._builtin:
            uses.setdefault(place, set()).update(names_in(place, entry, self._variables))
        later_uses = {name for place, used in uses.items() for name in used - self._released.get(place, set())}
        needed = resting_on(later_uses, uses) - set(LISTED)
        return {
            place
            for place in self.first_entries
            if place not in own and place[0] not in UNNAMED and place[1] in needed
            if any(rival in self._released for rival in self._rivals(place))
        }

    def _keys_not_inherited(self, place: Place, entry: Map) -> list[str]:
        """The keys that a built-in entry of format 1 has gained, and that the user's new definition is not to get."""
        if self._knows_later_files or place not in self._released or entry is not self.first_entries[place]:
            return []
        inherited = {key: value for each, found in self._builtin if each == place for key, value in found.items()}
        is_of_another_kind = any(key in entry and entry[key] != inherited.get(key) for key in ("for", "unit"))
        if is_of_another_kind:
            keys: Sequence[str] = (*_MEANING_KEYS, *_SHOWING_KEYS)
        else:
            keys = _MEANING_KEYS if _is_whole(place[0], entry) and not entry.get("override") else ()
        known = {*entry, *self._released_keys.get(place, ())}
        return [key for key in keys if key in inherited and key not in known]

    def rewritten(
        self, own: Collection[Place], changed: Collection[Place], overrides: Collection[Place]
    ) -> list[RulesetFile]:
        """The files with the user's `own` entries kept apart, and a built-in copy beside each that it `changed`."""
        removed = {place: keys for place, entry in self._users if (keys := self._keys_not_inherited(place, entry))}
        if not (own or changed or overrides or removed):
            return list(self._files)
        moved = {
            rival
            for place in own
            for rival in self._rivals(place)
            if rival not in self._released and place[0] in searched_from(rival[0])
        }
        copied = {rival for place in changed for rival in self._rivals(place)} - moved
        names = {name for block, name in (*own, *changed) if block not in UNNAMED}
        marks = dict.fromkeys({*own, *(set(changed) - self._builtin_places)}, False) | dict.fromkeys(overrides, True)

        def of_builtin(root: Map) -> Iterator[tuple[Place, Map]]:
            for place, entry in entries_of(root):
                aside = place[0], BUILTIN + place[1]
                later_uses = names - self._released.get(place, set())  # the older ones mean what they always did
                yield aside if place in moved else place, using_builtin(place, entry, later_uses, self._variables)
                if place in copied:
                    copy = using_builtin(place, entry, names, self._variables)
                    yield aside, with_keys(copy, hidden=True) if place[0] in ENTITIES else copy

        def of_user(root: Map) -> Iterator[tuple[Place, Map]]:
            for place, entry in entries_of(root):
                keys: dict[str, object] = {"override": marks[place]} if place in marks else {}
                if entry is self.first_entries[place]:
                    keys |= dict.fromkeys(removed.get(place, ()))  # a null removes an inherited key
                yield place, with_keys(entry, **keys)

        return [
            replace(file, root=with_entries(file.root, (of_builtin if file.is_builtin else of_user)(file.root)))
            for file in self._files
        ]
