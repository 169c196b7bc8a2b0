"""Read a ruleset's file and those that it extends."""

import functools
from dataclasses import dataclass, field
from pathlib import Path

from avrules.core import (
    MAX_BYTES,
    RULESETS,
    InputError,
    Location,
    Map,
    Source,
    builtin_names,
    find,
    is_shipped,
    listed,
    located,
    parse_yaml,
    schema_faults,
    shown_name,
)
from avrules.i18n import Message
from avrules.ruleset.schema import ruleset_schema

CORE = RULESETS / "base" / "core.yaml"  # every ruleset extends it
MAX_FILES = 30
BROKEN = " broken"  # a key that marks an entry whose fault of form has been reported

# How many levels of names each block has above its entries.
BLOCKS = {
    "sources": 1,
    "notes": 1,
    "features": 1,
    "parameters": 1,
    "tables": 1,
    "relations": 1,
    "placement": 1,
    "quantities": 2,
    "sizing": 1,
    "checks": 1,
    "scenarios": 1,
}


@dataclass(frozen=True, eq=False)
class RulesetFile:
    """One file, with its faults of form set aside. Rulesets that extend it share it, so it is never changed."""

    source: Source
    root: Map
    sha256: str
    faults: tuple[InputError, ...]
    has_faulty_extends: bool
    is_builtin: bool

    @property
    def path(self) -> Path:
        """What the paths in it are relative to. With no file of its own, that is the working folder."""
        return self.source.path or Path("ruleset")


@dataclass
class Lineage:
    """A ruleset's files in the order of merging: each after those that it extends."""

    check_shipped: bool  # whether to hold shipped files to the schema too, which takes longer than a whole design
    files: list[RulesetFile] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)  # of bases that could not be read
    bases: set[str] = field(default_factory=set)  # the built-in files that the user's files extend

    def add(self, source: Source, descendants: tuple[Path, ...] = ()) -> None:
        """Add a file after its bases. `descendants` are the files whose `extends` led to it."""
        file = _parse(source, self.check_shipped or not is_shipped(source.path))
        chain = (*descendants, file.path.resolve())
        for name in listed(file.root.get("extends")):
            try:
                base = find(name, RULESETS, "ruleset", beside=file.path)
                if not file.is_builtin and _is_builtin(base):
                    self.bases.add(base.resolve().relative_to(RULESETS.resolve()).as_posix())
                self._add_base(base, chain)
            except InputError as error:
                self.faults.append(located(error, file.root.at("extends"), "extends"))
        self.files.append(file)

    def _add_base(self, base: Path, chain: tuple[Path, ...]) -> None:
        resolved = base.resolve()
        if resolved in chain:
            loop = " -> ".join(each.name for each in (*chain[chain.index(resolved) :], base))
            raise InputError(
                Message("{subject} goes round in a cycle: {loop}", loop=loop), Message("Remove one of these `extends`.")
            )
        if len(chain) + len(self.files) > MAX_FILES:
            raise InputError(
                Message("{subject} reaches more than {max_files} files", max_files=MAX_FILES),
                Message("Merge some of them."),
            )
        if all(each.path.resolve() != resolved for each in self.files):
            self.add(source_at(base), chain)


def _is_builtin(path: Path | None) -> bool:
    return path is not None and path.resolve().is_relative_to(RULESETS.resolve())


def source_at(path: Path) -> Source:
    return Source.from_path(path, MAX_BYTES, shown_name(path))


def read_lineage(source: Source, check_shipped: bool) -> Lineage:
    lineage = Lineage(check_shipped)
    if source.path is None or source.path.resolve() != CORE:
        lineage.add(source_at(CORE))
    lineage.add(source)
    return lineage


def builtin_parameters() -> set[str]:
    """The name of each parameter that some built-in code has. The files are read, but not compiled."""
    lineages = (read_lineage(source_at(RULESETS / f"{name}.yaml"), False) for name in builtin_names(RULESETS))
    return {name for lineage in lineages for file in lineage.files for name in file.root.section("parameters")}


@functools.lru_cache(64)
def _parse(source: Source, check_form: bool) -> RulesetFile:
    """Remembered by the file's bytes, so an edit counts at once."""
    document = parse_yaml(source)
    found = list(schema_faults(document.root, "ruleset", ruleset_schema())) if check_form else []
    for at, _ in found:
        _set_aside(document.root, at)
    faults = (*document.faults, *(fault for _, fault in found))
    has_faulty_extends = any(at[:1] == ("extends",) for at, _ in found)
    return RulesetFile(source, document.root, document.sha256, faults, has_faulty_extends, _is_builtin(source.path))


def _set_aside(root: Map, at: tuple[str | int, ...]) -> None:
    """Take a part with a fault of form out of the way, so that the rest can be checked."""
    if not at:
        return
    depth = BLOCKS.get(str(at[0]), 0)
    parent = root
    for step in at[: min(depth, len(at) - 1)]:
        parent = parent.section(str(step))
    if not depth:
        parent.pop(str(at[0]), None)
    elif len(at) <= depth:
        parent.pop(str(at[-1]), None)
    else:  # inside an entry, whose name stays so that what uses it is not reported too
        name = str(at[depth])
        parent[name] = broken_entry(parent.at(name))


def broken_entry(where: Location) -> Map:
    entry = Map(where)
    entry[BROKEN] = True
    return entry
