"""Load a ruleset: merge its files, compile every entry, and gather every fault."""

import hashlib
import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from avrules.core import CATALOGS, RULESETS, InputError, Map, find, listed, nearest, shown_name
from avrules.i18n import text_of
from avrules.ruleset.compile.entries import Faults, active, reading
from avrules.ruleset.compile.parameters import compile_parameter
from avrules.ruleset.compile.quantities import Names
from avrules.ruleset.compile.relations import compile_relation
from avrules.ruleset.compile.rules import compile_check, compile_rule, compile_sizing
from avrules.ruleset.compile.tables import compile_table
from avrules.ruleset.contract import ENTITIES, PARAMETERS, QUANTITIES
from avrules.ruleset.merge import CORE, Merged, read_merged
from avrules.ruleset.model import Entry, Ruleset

Compiled = TypeVar("Compiled")
_EXPRESSIONS = {
    *("formula", "when", "require", "note_when", "worst", "every", "apart", "at", "required", "pressure", "by", "key")
}
_ESSENTIAL = ("tolerance", "grade_tolerance", "level_slope", "match_distance")


def find_ruleset(name: str | os.PathLike[str]) -> Path:
    try:
        return find(os.fspath(name), RULESETS, "ruleset")
    except InputError as error:
        raise InputError(f"--ruleset {error.cause}", error.remedy) from None


def load_ruleset(name: str | os.PathLike[str]) -> Ruleset:
    ruleset, faults = examine(find_ruleset(name))
    if ruleset is None or faults.errors:
        first, more = faults.errors[0], len(faults.errors) - 1
        if more:
            first.remedy += f"\n  `avrules ruleset lint {os.fspath(name)}` lists {more} more."
        raise first
    return replace(ruleset, lapses=tuple(f"{each.file}:{each.line}" for each in faults.lapses))


def examine(path: Path) -> tuple[Ruleset | None, Faults]:
    """As much of the ruleset as compiles, and all its faults."""
    merged = read_merged(path)
    faults = Faults(merged)
    ruleset = None
    if not merged.incomplete:
        try:
            ruleset = _compile(merged, faults)
        except RecursionError:
            cause = "its quantities are nested too deeply in one another"
            faults.errors.append(InputError(cause, "Simplify them.", merged.root.where))
        faults.lapses += [*_unused_parameters(merged.root, shown_name(path)), *_near_misses(merged.root)]
    for each in (faults.errors, faults.lapses, faults.advice):
        each[:] = sorted(
            {str(fault): fault for fault in each}.values(), key=lambda f: (f.file != shown_name(path), f.line or 0)
        )
    return ruleset, faults


def _compile(merged: Merged, faults: Faults) -> Ruleset:
    root = merged.root
    names = Names(root, faults)

    def block(key: str, compile_entry: Callable[[str, Map], Compiled]) -> dict[str, Compiled]:
        found = {}
        for name, entry in active(root.section(key)):
            with faults.collected():
                found[name] = compile_entry(name, entry)
        return found

    names.parameters = block("parameters", lambda name, entry: compile_parameter(name, entry, faults))
    _check_essential(root.section("parameters"), faults)
    tables = block("tables", lambda name, entry: Entry(**faults.heading(name, entry, f"tables.{name}")))
    for name in tables:
        with faults.collected():
            names.tables[name] = compile_table(name, root["tables"][name])
    names.relations = block("relations", lambda name, entry: compile_relation(name, entry, faults))
    quantities = {}
    for entity in ENTITIES:
        for name, _ in active(names.entries(entity)):
            with faults.collected():
                quantities[entity, name] = names.quantity(entity, name)
    catalogs = []
    for name in listed(root.get("catalog")):
        with faults.collected(), reading(root, "catalog", "catalog"):
            catalogs.append(find(name, CATALOGS, "catalogue", merged.catalog_file, also=(".csv",)))
    return Ruleset(
        id=root.get("id", ""),
        title=text_of(root.get("title") or root.get("id")),
        sha256=hashlib.sha256(" ".join(merged.hashes).encode()).hexdigest(),
        files=tuple(reversed(merged.files)),
        merged=root,
        catalogs=tuple(catalogs),
        notes=tuple(text_of(entry.get("text")) for _, entry in active(root.section("notes")) if "text" in entry),
        parameters=names.parameters,
        tables=tables,
        relations=names.relations,
        quantities=quantities,
        placement=tuple(block("placement", lambda name, entry: compile_rule(name, entry, names)).values()),
        sizing=tuple(block("sizing", lambda name, entry: compile_sizing(name, entry, names)).values()),
        checks=tuple(block("checks", lambda name, entry: compile_check(name, entry, names)).values()),
        misfits=faults.misfits,
    )


def _check_essential(parameters: Map, faults: Faults) -> None:
    for name in _ESSENTIAL:
        entry = parameters.section(name)
        if entry.get("disabled") or ("source" in entry and entry.get("default") is None):
            cause = f"parameters.{name} has no value, but no profile can be read without it"
            faults.errors.append(
                InputError(cause, f"Give it a default, or leave it as in {shown_name(CORE)}.", entry.where)
            )


def _unused_parameters(root: Map, file: str) -> Iterator[InputError]:
    """Read from the text, so that a parameter used only by a faulty entry still counts as used."""
    words: set[str] = set(PARAMETERS)

    def gather(node: object, counts: bool) -> None:
        if isinstance(node, Map) and not node.get("disabled"):
            for key, value in node.items():
                gather(value, counts or key in _EXPRESSIONS or key in ("with", "message", "equation"))
        elif isinstance(node, list):
            for each in node:
                gather(each, counts)
        elif counts and isinstance(node, str):
            words.update(re.findall(r"\w+", node))

    for block in ("tables", "relations", "placement", "quantities", "sizing", "checks"):
        gather(root.get(block), False)
    for name, entry in active(root.section("parameters")):
        if name not in words and entry.where.file == file:
            close = nearest(name, words & set(root.section("parameters")))
            remedy = f"Did you mean {close}? If not, remove it." if close else "Use it in a rule, or remove it."
            yield InputError(f"parameters.{name} is an unused parameter", remedy, entry.where)


def _near_misses(root: Map) -> Iterator[InputError]:
    """Quantities that were surely meant for the engine to read."""
    for entity, wanted in ((entity, read.name) for read in QUANTITIES for entity in read.entities):
        for name, entry in active(root.section("quantities").section(entity)):
            if name != wanted and name.lower().replace("_", "") == wanted.replace("_", ""):
                cause = f"quantities.{entity}.{name} is not a name that the engine reads"
                yield InputError(cause, f"Did you mean {wanted}?", entry.where)
