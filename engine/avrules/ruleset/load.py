"""Load a ruleset: merge its files, compile every entry, and gather every fault."""

import copy
import functools
import hashlib
import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from avrules.core import (
    CATALOGS,
    RULESETS,
    InputError,
    Location,
    Map,
    Source,
    builtin_names,
    did_you_mean,
    find,
    listed,
    nearest,
    sentences,
    shown_name,
)
from avrules.i18n import Message, text_of
from avrules.language import BUILTIN
from avrules.ruleset.cache import kept_or_compiled
from avrules.ruleset.compile.entries import Faults, active, is_own, reading
from avrules.ruleset.compile.parameters import compile_parameter
from avrules.ruleset.compile.quantities import Namespace
from avrules.ruleset.compile.relations import compile_relation
from avrules.ruleset.compile.rules import (
    compile_check,
    compile_regrade,
    compile_rule,
    compile_selection,
    compile_sizing,
    is_regrade,
)
from avrules.ruleset.compile.scenarios import compile_scenario
from avrules.ruleset.compile.sources import references_of
from avrules.ruleset.compile.tables import compile_table
from avrules.ruleset.contract import ENTITIES, PARAMETERS, QUANTITIES
from avrules.ruleset.files import CORE, RulesetFile, read_lineage, source_at
from avrules.ruleset.merge import merge
from avrules.ruleset.model import Check, Entry, Regrade, Ruleset, Scenario
from avrules.ruleset.names.entries import entries_of
from avrules.ruleset.names.format1 import read_quantity
from avrules.ruleset.names.settling import compile_apart
from avrules.ruleset.names.standalone import complete

Compiled = TypeVar("Compiled")
# The keys under which a parameter can be used.
_USES = (
    "formula", "when", "require", "note_when", "worst", "every", "apart", "at", "required", "pressure", "by", "key",
    "with", "message", "equation", "if_given",
)  # fmt: skip
# The parameters that no profile can be read without.
_ESSENTIAL = ("tolerance", "grade_tolerance", "level_slope", "match_distance")


def find_ruleset(name: str | os.PathLike[str]) -> Path:
    try:
        return find(os.fspath(name), RULESETS, "ruleset")
    except InputError as error:
        raise InputError(error.about("--ruleset"), error.remedy_message) from None


def load_ruleset(given: str | os.PathLike[str] | Mapping[str, Any] | Source) -> Ruleset:
    """From a built-in name, a path, or what a file would hold. The first fault that stops a run is raised."""
    if isinstance(given, str) and given in builtin_names(RULESETS):
        return kept_or_compiled(given, lambda: _compiled(given))
    return _compiled(given)


def _compiled(given: str | os.PathLike[str] | Mapping[str, Any] | Source) -> Ruleset:
    if isinstance(given, Mapping):
        source = Source.from_mapping(given, "<ruleset>")
    else:
        source = given if isinstance(given, Source) else source_at(find_ruleset(given))
    try:
        ruleset, faults = examine(source)
    except (LookupError, TypeError, AttributeError):  # someone has edited a shipped file into the wrong form
        ruleset, faults = examine(source, check_shipped=True)
    if ruleset is not None and not faults.errors:
        return ruleset
    first, more = faults.errors[0], len(faults.errors) - 1
    if more and isinstance(given, str | os.PathLike):
        others = Message("`avrules ruleset lint {file}` lists {count} more.", file=os.fspath(given), count=more)
        raise first.amended(remedy=Message("{remedy}\n  {others}", remedy=first.remedy_message, others=others))
    raise first


def examine(source: Source, check_shipped: bool = False) -> tuple[Ruleset | None, Faults]:
    """As much of the ruleset as compiles, and all its faults, those of its own file first."""
    lineage = read_lineage(source, check_shipped)
    complete(lineage)
    is_incomplete = bool(lineage.faults) or any(file.has_faulty_extends for file in lineage.files)
    ruleset, found = _compile_lineage(tuple(lineage.files), frozenset(lineage.bases), is_incomplete)
    faults = copy.copy(found)  # `found` is remembered, so it must not change
    faults.errors = [*lineage.faults, *found.errors]
    faults.lint_only_faults = _in_order(found.lint_only_faults, source.name)
    faults.advice = _in_order(found.advice, source.name)
    if ruleset is not None:
        places = tuple(str(Location(each.file or "", each.line or 0)) for each in faults.lint_only_faults)
        ruleset = replace(ruleset, catalogs=_catalogs(lineage.files, faults), lint_only_faults=places)
    faults.errors = _in_order(faults.errors, source.name)
    return ruleset, faults


def _in_order(faults: list[InputError], own_file: str) -> list[InputError]:
    distinct = {str(fault): fault for fault in faults}.values()
    return sorted(distinct, key=lambda fault: (fault.file != own_file, fault.line or 0))


def _catalogs(files: Sequence[RulesetFile], faults: Faults) -> tuple[Path, ...]:
    """The catalogues of the last file that names any."""
    file = next((each for each in reversed(files) if "catalog" in each.root), files[0])
    paths = []
    for name in listed(file.root.get("catalog")):
        with faults.collected(), reading(file.root, "catalog", "catalog"):
            paths.append(find(name, CATALOGS, "catalogue", file.path, also=(".csv",)))
    return tuple(paths)


@functools.lru_cache(16)
def _compile_lineage(
    files: tuple[RulesetFile, ...], bases: frozenset[str], is_incomplete: bool
) -> tuple[Ruleset | None, Faults]:
    """This reads no ruleset's file, so the answer holds for as long as these files are as they were."""
    if is_incomplete:
        return None, Faults(merge(files, is_incomplete))
    is_builtin = all(file.is_builtin for file in files)
    ruleset, names = _compile_files(files) if is_builtin else compile_apart(files, bases, _compile_files)
    return ruleset, names.faults


def _compile_files(files: Sequence[RulesetFile]) -> tuple[Ruleset | None, Namespace]:
    merged = merge(files, is_incomplete=False)
    faults = Faults(merged)
    names = Namespace(merged.root, faults)
    ruleset = None
    try:
        ruleset = _compile(names, files)
    except RecursionError:
        cause = Message("its quantities are nested too deeply in one another")
        faults.errors.append(InputError(cause, Message("Simplify them."), merged.root.where))
    faults.lint_only_faults += _unused_parameters(merged.root)
    for read, fault in _near_misses(merged.root):
        (faults.lint_only_faults if read_quantity(read) else faults.advice).append(fault)
    return ruleset, names


def _compile(names: Namespace, files: Sequence[RulesetFile]) -> Ruleset:
    root, faults = names.root, names.faults

    def block(key: str, compile_entry: Callable[[str, Map], Compiled]) -> dict[str, Compiled]:
        found = {}
        for name, entry in active(root.section(key)):
            with faults.collected():
                found[name] = compile_entry(name, entry)
        return found

    def check_or_regrade(name: str, entry: Map) -> Check | Regrade:
        return compile_regrade(name, entry, names) if is_regrade(entry) else compile_check(name, entry, names)

    def scenario(name: str, entry: Map) -> Scenario:
        return compile_scenario(name, entry, names, {file.source.name for file in files if file.is_builtin})

    names.features = block("features", lambda _, entry: tuple(listed(entry.get("names"))))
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
    checks = block("checks", check_or_regrade)
    return Ruleset(
        id=root.get("id", ""),
        title=text_of(root.get("title") or root.get("id")),
        sha256=hashlib.sha256(" ".join(file.sha256 for file in files).encode()).hexdigest(),
        files=tuple(file.source.path for file in reversed(files) if file.source.path),
        merged=root,
        notes=tuple(text_of(entry.get("text")) for _, entry in active(root.section("notes")) if "text" in entry),
        references=references_of(root),
        features=names.features,
        parameters=names.parameters,
        tables=tables,
        relations=names.relations,
        quantities=quantities,
        placement=tuple(block("placement", lambda name, entry: compile_rule(name, entry, names)).values()),
        sizing=tuple(block("sizing", lambda name, entry: compile_sizing(name, entry, names)).values()),
        checks=tuple(each for each in checks.values() if isinstance(each, Check)),
        regraded={name: each for name, each in checks.items() if isinstance(each, Regrade)},
        scenarios=tuple(block("scenarios", scenario).values()),
        selection=compile_selection(root.section("selection"), faults),
        misfits=faults.misfits,
        private=frozenset(faults.unread | {place for place, entry in entries_of(root) if is_own(entry)}),
    )


def _check_essential(parameters: Map, faults: Faults) -> None:
    for name in _ESSENTIAL:
        entry = parameters.section(name)
        lost_its_default = "source" in entry and entry.get("default") is None
        if entry.get("disabled") or lost_its_default:
            cause = Message("parameters.{name} has no value, but no profile can be read without it", name=name)
            faults.errors.append(
                InputError(
                    cause, Message("Give it a default, or leave it as in {core}.", core=shown_name(CORE)), entry.where
                )
            )


def _unused_parameters(root: Map) -> Iterator[InputError]:
    """Parameters of the own file that nothing uses. The YAML is searched, so that a faulty entry is a use too."""
    parameters = root.section("parameters")
    words = {name for name in PARAMETERS if not is_own(parameters.section(name))}

    def gather(node: object, is_use: bool) -> None:
        if isinstance(node, Map) and not node.get("disabled"):
            for key, value in node.items():
                gather(value, is_use or key in _USES)
        elif isinstance(node, list):
            for each in node:
                gather(each, is_use)
        elif is_use and isinstance(node, str):
            words.update(re.findall(r"\w+", node))

    for block in ("tables", "relations", "placement", "quantities", "sizing", "checks", "scenarios"):
        gather(root.get(block), False)
    for name, entry in active(parameters):
        is_used = name in words or name.startswith(BUILTIN) or (BUILTIN + name in words and not is_own(entry))
        if not is_used and entry.where.file == root.where.file:
            close = nearest(name, words & set(parameters))
            remedy = (
                sentences(did_you_mean(close), Message("If not, remove it."))
                if close
                else Message("Use it in a rule, or remove it.")
            )
            yield InputError(Message("parameters.{name} is an unused parameter", name=name), remedy, entry.where)


def _near_misses(root: Map) -> Iterator[tuple[str, InputError]]:
    """Quantities whose names differ only in case or underscores from one that the engine reads."""
    for entity, wanted in ((entity, read.name) for read in QUANTITIES for entity in read.entities):
        for name, entry in active(root.section("quantities").section(entity)):
            if name != wanted and name.lower().replace("_", "") == wanted.replace("_", ""):
                cause = Message(
                    "quantities.{entity}.{name} is not a name that the engine reads", entity=entity, name=name
                )
                yield wanted, InputError(cause, did_you_mean(wanted), entry.where)
