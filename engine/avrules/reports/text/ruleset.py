"""Rulesets as text: merged as YAML with where each entry came from, their parameters, and their examples."""

import textwrap
from collections.abc import Iterator, Mapping

import yaml

from avrules.core import Map
from avrules.i18n import Plural, Style, printable
from avrules.language import formula
from avrules.reports.content.table import Column
from avrules.reports.text.layout import page, wrap
from avrules.reports.text.reference import parameter_rows
from avrules.reports.text.tables import table
from avrules.ruleset import BLOCKS, Ruleset
from avrules.workflows import RulesetTest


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


def dumped_yaml(key: str, value: object, indent: int, in_blocks: bool = False) -> str:
    """One key with its value. An innermost mapping is written on one line, unless `in_blocks`."""
    nested = isinstance(value, dict) and any(isinstance(each, dict | list) for each in value.values())
    text = yaml.dump(
        {key: _plain(value)},
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        width=100 - indent,
        default_flow_style=None if nested and not in_blocks else False,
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
        yield dumped_yaml(name, entry, indent)


def merged_yaml(ruleset: Ruleset) -> str:
    """It is a ruleset itself, and needs none of the files that it was merged from."""
    root = ruleset.merged
    lines = [_comment(f"sha256 {ruleset.sha256}", 0)]
    lines += [
        dumped_yaml(key, root[key], 0)
        for key in ("format", "id", "title", "description", "catalog", "selection")
        if key in root
    ]
    for key, depth in BLOCKS.items():
        if root.get(key):
            lines += ["", f"{key}:", *_entries(ruleset, root[key], depth, 2)]
    return "\n".join(lines) + "\n"


def titles_text(heading: str, titles: Mapping[str, object], style: Style) -> str:
    """A list of rulesets or of catalogues, from their titles by name."""
    shown = [style.show(title) for title in titles.values()]
    return page(table([Column(heading, list(titles)), Column(style.say("Title"), shown)], style))


def parameters_text(ruleset: Ruleset, style: Style) -> str:
    names, defaults, _, meanings = zip(*parameter_rows(ruleset, style), strict=True)
    columns = [
        Column(style.say("Parameter"), names),
        Column(style.say("Default"), defaults),
        Column(style.say("Meaning"), meanings),
    ]
    return page(table(columns, style))


def examples_text(test: RulesetTest, style: Style) -> str:
    """A line for each example and each failure, then the rules that none fires."""
    lines = []
    for outcome in test.outcomes:
        status = style.say("FAILED") if outcome.failures else style.say("ok")
        lines.append(f"{status:<6}  {outcome.name}")
        lines += [f"        {where}: {style.show(failure)}" for where, failure in outcome.failures]
    own_file = test.ruleset.merged.where.file
    if own := [each.name for each in test.idle if each.where.file == own_file]:
        lines += wrap(style.say("No example fires: {names}", names=own), "", "  ")
    if inherited := [each.name for each in test.idle if each.where.file != own_file]:
        lines += wrap(style.say("Inherited, and fired by no example: {names}", names=inherited), "", "  ")
    passed = len(test.outcomes) - test.failed
    tally = style.show(
        [
            Plural("{count} passed", "{count} passed", count=passed),
            Plural("{count} failed", "{count} failed", count=test.failed),
        ]
    )
    return page([*lines, tally if test.outcomes else style.say("It has no `examples`.")])
