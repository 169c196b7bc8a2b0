"""Merge the entries of a ruleset's files by id."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from avrules.core import ONE, InputError, Location, Map, describe, parse_amount, suggest, without_folder
from avrules.i18n import Message
from avrules.ruleset.files import BLOCKS, BROKEN, RulesetFile, broken_entry

NO_SOURCE_REMEDY = Message("Add `source: {ref: ..., clause: ...}`, or `source: assumed` with a `reason`.")

# Keys that a ruleset does not inherit.
_OWN = ("id", "title", "description", "extends", "examples", "shared_examples")
# An override that gives one of the first keys replaces all of the second.
_DEFINITIONS = [
    ({"formula", "table", "solve", "cases"}, {"formula", "table", "solve", "cases", "by", "for", "with"}),
    (
        {"up_to", "series", "points", "lookup", "grid"},
        {"up_to", "above", "series", "points", "lookup", "grid", "columns", "unit"},
    ),
    ({"every", "position"}, {"every", "position"}),
    ({"position"}, {"measure"}),
    ({"source"}, {"reason"}),
    ({"title", "description"}, {"title", "description"}),
    # A document that is described anew may be another one, so it is not cited as the inherited one was.
    ({"title"}, {"author", "publisher", "url"}),
    ({"title", "author", "edition"}, {"cite"}),
]
# An override that gives only these needs no source of its own.
_WORDING = {
    *("title", "label", "symbol", "description", "message", "otherwise", "reason"),
    *("disabled", "hidden", "unit", "us_unit", "override"),
}


@dataclass
class Merged:
    """The entries of all the files, and the faults found so far."""

    root: Map
    is_incomplete: bool  # a base could not be read, so names may be missing for that reason alone
    faults: list[InputError] = field(default_factory=list)
    lint_only_faults: list[InputError] = field(default_factory=list)


def merge(files: Sequence[RulesetFile], is_incomplete: bool) -> Merged:
    own = files[-1].source
    merged = Merged(Map(Location(own.name, 1 if own.has_lines else 0)), is_incomplete)
    for file in files:
        merged.faults += file.faults
        for key in _OWN:
            merged.root.pop(key, None)
        for key, value in file.root.items():
            if key in BLOCKS:
                value = _merge_block(merged, merged.root.section(key), file.root.section(key), key, BLOCKS[key])
            merged.root.put(key, value, file.root.at(key))
    return merged


def _merge_block(merged: Merged, base: Map, over: Map, subject: str, depth: int) -> Map:
    """A block's inherited entries with one file's laid over them. `depth` is the block's levels of names."""
    result = _copy(base)
    for name in over:
        entry, inherited = over.section(name), base.section(name)
        if subject == "scenarios" and over[name] is None:
            entry = Map(over.at(name))
            entry["disabled"] = True
        if depth > 1:
            entry = _merge_block(merged, inherited, entry, f"{subject}.{name}", depth - 1)
        elif name in base:
            entry = _override(merged, subject, name, inherited, entry)
        elif set(entry) - {"source", "reason"} == {"disabled"} and not merged.is_incomplete:
            if entry["disabled"]:
                cause = Message("{subject} is switched off, but no such entry is inherited")
            else:
                cause = Message("{subject} is switched on, but no such entry is inherited")
            merged.faults.append(
                InputError(cause.filled(subject=f"{subject}.{name}"), suggest(name, base), entry.where)
            )
            continue
        result.put(name, entry, over.at(name))
    return result


def _override(merged: Merged, block: str, name: str, inherited: Map, entry: Map) -> Map:
    """An inherited entry with a file's changes. A change that cites no source does not keep the inherited one."""
    changes_meaning = bool(set(entry) - _WORDING) and block not in ("sources", "features")
    if changes_meaning and "source" not in entry and BROKEN not in entry:
        cause = Message(
            "{block}.{name} changes an inherited entry, but has no source of its own", block=block, name=name
        )
        merged.lint_only_faults.append(InputError(cause, NO_SOURCE_REMEDY, entry.where))
        entry = _copy(entry)
        entry.put("source", "assumed", entry.where)
        file = without_folder(entry.where.file)
        reason = Map(entry.where)
        reason.put("en", f"Changed in {file}, which cites no source.", entry.where)
        reason.put("es", f"Cambiado en {file}, que no cita ninguna fuente.", entry.where)
        entry.put("reason", reason, entry.where)
    if block == "parameters" and (fault := _lost_unit(name, inherited, entry)):
        merged.faults.append(fault)
        entry = broken_entry(entry.where)
    return _merge_entry(inherited, entry)


def _lost_unit(name: str, base: Map, over: Map) -> InputError | None:
    """A new default replaces the inherited one's unit too, so it must state one of the same dimension."""
    old, new = base.get("default"), over.get("default")
    unit_is_apart = "choices" in base or base.get("unit") or over.get("unit")
    if unit_is_apart or not isinstance(old, str) or not isinstance(new, str):
        return None
    try:
        wanted, found = parse_amount(old)[1], parse_amount(new)[1]
    except InputError:
        return None  # reported when the parameter is compiled
    if found.dimension.matches(wanted.dimension) and (found != ONE or wanted == ONE or ":" in new):
        return None
    cause = Message(
        "{subject} is {wanted}, not {found}", wanted=describe(wanted.dimension), found=describe(found.dimension)
    )
    if found == ONE:
        cause = Message("{subject} has no unit")
    remedy = (
        Message("Write it with a unit such as {unit}.", unit=wanted.name)
        if wanted != ONE
        else Message("Leave the unit out.")
    )
    return InputError(
        cause.filled(subject=f"parameters.{name}"),
        remedy,
        over.at("default"),
        over.excerpt("default"),
    )


def _merge_entry(base: Map, over: Map) -> Map:
    """The keys of `over` laid on those of `base`. A change of meaning switches a disabled entry on."""
    result = _copy(base)
    result.where, result.beneath = over.where, (base.where, *base.beneath)
    more_cases = isinstance(over.get("cases"), Map) and isinstance(base.get("cases"), Map) and "by" not in over
    for triggers, replaced in _DEFINITIONS:
        if triggers & set(over) and not (more_cases and "cases" in triggers):
            for key in replaced & set(result):
                del result[key]
    if set(over) - _WORDING:
        result.pop("disabled", None)
    for key, value in over.items():
        if key == "cases" and more_cases:
            value = _copy(base["cases"], value)
        elif key == "set" and isinstance(value, Map):
            value = _copy(base.section("set"), value)
        result.put(key, value, over.at(key))
    return result


def _copy(*maps: Map) -> Map:
    result = Map(maps[-1].where)
    for each in maps:
        result.update(each)
        result.places.update(each.places)
    return result
