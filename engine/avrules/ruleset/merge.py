"""Read a ruleset and those that it extends, and merge their entries by id."""

from dataclasses import dataclass, field
from pathlib import Path

from avrules.core import (
    ONE,
    RULESETS,
    InputError,
    Location,
    Map,
    describe,
    find,
    listed,
    located,
    parse_amount,
    read_yaml,
    schema_faults,
    shown_name,
    suggest,
)

CORE = RULESETS / "base" / "core.yaml"  # every ruleset extends it
MAX_FILES = 30
BROKEN = " broken"  # a key that marks an entry whose fault of form has been reported
NO_SOURCE_REMEDY = "Add `source: {ref: ..., clause: ...}`, or `source: assumed` with a `reason`."

# How many levels of names each block has above its entries.
BLOCKS = {
    **dict.fromkeys(["sources", "notes", "parameters", "tables", "relations", "placement"], 1),
    **{"quantities": 2, "sizing": 1, "checks": 1},
}
# An override that gives one of the first keys replaces all of the second.
_DEFINITIONS = [
    ({"formula", "table", "solve", "cases"}, {"formula", "table", "solve", "cases", "by", "for", "with"}),
    (
        {"up_to", "series", "points", "lookup", "grid"},
        {"up_to", "above", "series", "points", "lookup", "grid", "columns", "unit"},
    ),
    ({"every", "position"}, {"every", "position"}),
    ({"source"}, {"reason"}),
]
_WORDING = {"title", "description", "message", "disabled", "hidden", "unit", "us_unit", "reason"}


@dataclass
class Merged:
    root: Map
    files: list[Path] = field(default_factory=list)  # bases first
    hashes: list[str] = field(default_factory=list)
    catalog_file: Path = CORE  # the file whose `catalog` counts
    faults: list[InputError] = field(default_factory=list)
    lapses: list[InputError] = field(default_factory=list)  # faults that do not stop a run
    incomplete: bool = False  # a base could not be read, so names may be missing for that reason alone


def read_merged(path: Path) -> Merged:
    merged = Merged(Map(Location(shown_name(path), 1)))
    if path.resolve() != CORE:
        _add(merged, CORE, ())
    _add(merged, path, ())
    return merged


def _add(merged: Merged, path: Path, chain: tuple[Path, ...]) -> None:
    document = read_yaml(path, shown_name(path))
    root = document.root
    merged.faults += document.faults
    for at, fault in list(schema_faults(root, "ruleset")):
        merged.faults.append(fault)
        merged.incomplete |= at[:1] == ("extends",)
        _set_aside(root, at)
    chain = (*chain, path.resolve())
    for name in listed(root.get("extends")):
        try:
            base = find(name, RULESETS, "ruleset", beside=path)
            if base.resolve() in chain:
                loop = " -> ".join(each.name for each in (*chain[chain.index(base.resolve()) :], base))
                raise InputError(f"goes round in a cycle: {loop}", "Remove one of these `extends`.")
            if len(chain) + len(merged.files) > MAX_FILES:
                raise InputError(f"reaches more than {MAX_FILES} files", "Merge some of them.")
            if base.resolve() not in (each.resolve() for each in merged.files):
                _add(merged, base, chain)
        except InputError as error:
            merged.faults.append(located(error, root.at("extends"), "extends"))
            merged.incomplete = True
    for own in ("id", "title", "description", "extends", "examples", "shared_examples"):
        merged.root.pop(own, None)
    for key, value in root.items():
        if key in BLOCKS:
            value = _merge_block(merged, merged.root.section(key), root.section(key), key, BLOCKS[key])
        merged.root.put(key, value, root.at(key))
    if "catalog" in root:
        merged.catalog_file = path
    merged.files.append(path)
    merged.hashes.append(document.sha256)


def _set_aside(root: Map, at: tuple[str | int, ...]) -> None:
    """Take a part with a fault of form out of the way, so that the rest can be checked."""
    if not at:
        return
    depth = BLOCKS.get(str(at[0]), 0)
    parent = root
    for step in at[: min(depth, len(at) - 1)]:
        parent = parent.section(str(step))
    if len(at) <= depth or not depth:
        parent.pop(str(at[-1] if depth else at[0]), None)
    else:
        name = str(at[depth])
        parent[name] = Map(parent.at(name))
        parent[name][BROKEN] = True


def _merge_block(merged: Merged, base: Map, over: Map, subject: str, depth: int) -> Map:
    result = _copy(base)
    for name in over:
        entry, inherited = over.section(name), base.section(name)
        if depth > 1:
            entry = _merge_block(merged, inherited, entry, f"{subject}.{name}", depth - 1)
        elif name in base:
            if set(entry) - _WORDING and not {"source", BROKEN} & set(entry) and subject != "sources":
                cause = f"{subject}.{name} changes an inherited entry, but has no source of its own"
                merged.lapses.append(InputError(cause, NO_SOURCE_REMEDY, entry.where))
                entry = _copy(entry)
                entry.put("source", "assumed", entry.where)
                entry.put("reason", f"Changed in {entry.where.file}, which cites no source.", entry.where)
            if subject == "parameters" and (fault := _lost_unit(name, inherited, entry)):
                merged.faults.append(fault)
                entry = Map(entry.where)
                entry[BROKEN] = True
            entry = _merge_entry(inherited, entry)
        elif set(entry) - {"source", "reason"} == {"disabled"} and not merged.incomplete:
            cause = (
                f"{subject}.{name} is switched {'off' if entry['disabled'] else 'on'}, but no such entry is inherited"
            )
            merged.faults.append(InputError(cause, suggest(name, base), entry.where))
            continue
        result.put(name, entry, over.at(name))
    return result


def _lost_unit(name: str, base: Map, over: Map) -> InputError | None:
    """A new default replaces the inherited one's unit too, so it must state one of the same dimension."""
    old, new = base.get("default"), over.get("default")
    if (
        not isinstance(old, str)
        or not isinstance(new, str)
        or "choices" in base
        or base.get("unit")
        or over.get("unit")
    ):
        return None
    try:
        wanted, found = parse_amount(old)[1], parse_amount(new)[1]
    except InputError:
        return None  # reported when the parameter is compiled
    if found.dimension.matches(wanted.dimension) and (found != ONE or wanted == ONE or ":" in new):
        return None
    cause = "has no unit" if found == ONE else f"is {describe(wanted.dimension)}, not {describe(found.dimension)}"
    remedy = f"Write it with a unit such as {wanted.name}." if wanted != ONE else "Leave the unit out."
    return InputError(f"parameters.{name} {cause}", remedy, over.at("default"), over.excerpt("default"))


def _merge_entry(base: Map, over: Map) -> Map:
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
        result.put(key, value, over.at(key))
    return result


def _copy(*maps: Map) -> Map:
    result = Map(maps[-1].where)
    for each in maps:
        result.update(each)
        result.places.update(each.places)
    return result
