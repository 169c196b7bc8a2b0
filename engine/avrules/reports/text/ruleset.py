"""A merged ruleset as YAML, with where each entry came from."""

import textwrap
from collections.abc import Iterator

import yaml

from avrules.core import Map
from avrules.i18n import printable
from avrules.language import formula
from avrules.ruleset import BLOCKS, Ruleset


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    return [_plain(each) for each in value] if isinstance(value, list) else value


class _Dumper(yaml.SafeDumper):
    """Only true, false and null need quotes to stay text, since the reader takes all else as text."""

    yaml_implicit_resolvers = {  # noqa: RUF012
        first: [(tag, pattern) for tag, pattern in resolvers if tag.endswith((":bool", ":null"))]
        for first, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


def _dumped(key: str, value: object, indent: int) -> str:
    nested = isinstance(value, dict) and any(isinstance(each, dict | list) for each in value.values())
    text = yaml.dump(
        {key: _plain(value)},
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        width=100 - indent,
        default_flow_style=None if nested else False,
    )
    return textwrap.indent(text, " " * indent).rstrip("\n")


def _comment(text: str, indent: int) -> str:
    return " " * indent + "# " + printable(text).replace("\n", " ")


def _entries(ruleset: Ruleset, block: Map, depth: int, indent: int, entity: str = "") -> Iterator[str]:
    for name, entry in block.items():
        if depth > 1:
            yield f"{' ' * indent}{name}:"
            yield from _entries(ruleset, entry, depth - 1, indent + 2, name)
            continue
        yield _comment(f"from {entry.where}" + "".join(f", over {place}" for place in entry.beneath), indent)
        quantity = ruleset.quantities.get((entity, name))
        for case in quantity.cases if quantity else ():
            if case.relation:
                yield _comment(f"closed form: {name} = {formula(case.formula)}", indent)
        yield _dumped(name, entry, indent)


def merged_yaml(ruleset: Ruleset) -> str:
    """It is a ruleset itself, and needs none of the files that it was merged from."""
    root = ruleset.merged
    lines = [_comment(f"sha256 {ruleset.sha256}", 0)]
    lines += [
        _dumped(key, root[key], 0)
        for key in ("format", "id", "title", "description", "catalog", "selection")
        if key in root
    ]
    for key, depth in BLOCKS.items():
        if root.get(key):
            lines += ["", f"{key}:", *_entries(ruleset, root[key], depth, 2)]
    return "\n".join(lines) + "\n"
