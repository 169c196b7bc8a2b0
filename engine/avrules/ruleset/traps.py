"""Advice on what compiles, but is unlikely to mean what its author meant. None of it fails `lint`."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass

from avrules.core import InputError, Location, Map, shorten
from avrules.i18n import Message
from avrules.language import (
    BUILTIN,
    Aggregate,
    Node,
    Op,
    Ref,
    Truth,
    Word,
    bind,
    can_hold,
    formula,
    parse,
    rewrite,
    walk,
)
from avrules.ruleset.compile.entries import Faults
from avrules.ruleset.compile.quantities import Namespace
from avrules.ruleset.compile.scope import EntityScope
from avrules.ruleset.contract import column_of
from avrules.ruleset.merge import Merged
from avrules.ruleset.model import Ruleset
from avrules.ruleset.names.entries import entries_of, names_in

_MAX_INLINED = 3  # levels of quantities that are looked into
# What is always true of the engine's columns: each fact with the columns that it needs.
_FACTS = {
    "is_summit is_valley": "not (is_summit and is_valley)",
    "is_summit is_start": "not ((is_summit or is_valley) and (is_start or is_end))",
    "is_start is_end": "not (is_start and is_end)",
    "relief": "relief > 0 and (is_summit or is_valley) or relief == 0",
    "slope_in": 'not is_start or slope_in == 0 and direction_in == ""',
    "slope_out": 'not is_end or slope_out == 0 and direction_out == ""',
    "direction_in": '(direction_in != "rising" or slope_in > 0) and (direction_in != "falling" or slope_in < 0)',
    "direction_out": '(direction_out != "rising" or slope_out > 0) and (direction_out != "falling" or slope_out < 0)',
    "direction slope": '(direction != "rising" or slope > 0) and (direction != "falling" or slope < 0)',
    "direction rise": '(direction != "rising" or rise > 0) and (direction != "falling" or rise < 0)',
    "length": "length >= 0",
}
# The slope that an end of the line lacks, and the column that marks that end.
_MISSING_SLOPES = {
    "slope_out": ("is_end", Message("the end of the line")),
    "slope_in": ("is_start", Message("the start of the line")),
}


@dataclass(frozen=True)
class _Condition:
    """What must all be true for an entry to act."""

    subject: str
    entity: str
    parts: tuple[Node, ...]
    where: Location


def traps(ruleset: Ruleset) -> Iterator[InputError]:
    for condition in _conditions(ruleset):
        parts = [_inlined(part, ruleset) for part in condition.parts]
        if Truth(False) not in parts and not _is_possible(parts, condition.entity):
            text = shorten(formula(condition.parts[0]), 100)
            cause = Message(
                "{subject} has a condition that can never hold: {text}", subject=condition.subject, text=text
            )
            yield InputError(
                cause, Message("Check its `and`s and its signs: a falling slope is negative."), condition.where
            )
    for condition in _actions_at_vertices(ruleset):
        yield from _slopes_at_ends(condition, ruleset)
    for subject, node, where in _expressions(ruleset):
        yield from _own_rows(subject, node, where, ruleset)
    yield from _unseen_line_valves(ruleset)


def _entry(ruleset: Ruleset, block: str, name: str) -> Map:
    return ruleset.merged.section(block).section(name)


def _conditions(ruleset: Ruleset) -> Iterator[_Condition]:
    for rule in ruleset.placement:
        where = _entry(ruleset, "placement", rule.name).at("when")
        yield _Condition(f"placement.{rule.name}", rule.entity, (rule.when,), where)
    for check in ruleset.checks:
        entry = _entry(ruleset, "checks", check.name)
        yield _Condition(f"checks.{check.name}", check.entity, (check.when,), entry.at("when"))
        yield _Condition(f"checks.{check.name}", check.entity, (check.require,), entry.at("require"))
    for (entity, name), quantity in ruleset.quantities.items():
        whens = [(quantity.when, quantity.where), *((case.when, case.where) for case in quantity.cases)]
        yield from (_Condition(f"quantities.{entity}.{name}", entity, (when,), at) for when, at in whens if when)


def _actions_at_vertices(ruleset: Ruleset) -> Iterator[_Condition]:
    """When each rule at a vertex places a valve, and when each check of one gives a finding."""
    for rule in ruleset.placement:
        if rule.entity == "vertex":
            where = _entry(ruleset, "placement", rule.name).at("when")
            yield _Condition(f"placement.{rule.name}", "vertex", (rule.when,), where)
    for check in ruleset.checks:
        if check.entity == "vertex":
            yield _Condition(f"checks.{check.name}", "vertex", (check.when, Op("not", (check.require,))), check.where)


def _expressions(ruleset: Ruleset) -> Iterator[tuple[str, Node, Location]]:
    for rule in ruleset.placement:
        yield from (
            (f"placement.{rule.name}", node, rule.where) for node in (rule.when, rule.every, rule.apart) if node
        )
    for check in ruleset.checks:
        yield from ((f"checks.{check.name}", node, check.where) for node in (check.when, check.require))
    for case in ruleset.sizing:
        yield from ((f"sizing.{case.name}", node, case.where) for node in (case.required, case.pressure))
    for (entity, name), quantity in ruleset.quantities.items():
        yield f"quantities.{entity}.{name}", quantity.node, quantity.where


def _inlined(node: Node, ruleset: Ruleset, levels: int = _MAX_INLINED) -> Node:
    """The expression with each quantity of its own row written out, since naming a part hides no trap."""

    def definition(part: Node) -> Node | None:
        if not (levels and isinstance(part, Ref) and part.symbol.kind == "quantity" and not part.hops):
            return None
        written = ruleset.quantities[part.symbol.entity, part.symbol.name].node
        is_short = sum(1 for _ in walk(written)) < 40
        return _inlined(written, ruleset, levels - 1) if is_short else None

    return rewrite(node, definition)


def _columns_in(parts: list[Node]) -> set[str]:
    refs = (each for part in parts for each in walk(part) if isinstance(each, Ref))
    return {ref.symbol.name for ref in refs if ref.symbol.kind == "column" and not ref.hops}


@functools.cache
def _of_columns(text: str, entity: str) -> Node:
    """An expression that names only the engine's columns."""
    empty = Map(Location(""))
    return bind(parse(text), EntityScope(Namespace(empty, Faults(Merged(empty, False))), entity))[0]


def _is_possible(parts: list[Node], entity: str) -> bool:
    """Whether the parts can hold together with the facts about the columns that they name."""
    named, facts = _columns_in(parts), []
    for needed, text in _FACTS.items():
        if all(column_of(entity, name) for name in needed.split()):
            fact = _of_columns(text, entity)
            if named & _columns_in([fact]):
                facts.append(fact)
    return can_hold([*parts, *facts])


def _slopes_at_ends(condition: _Condition, ruleset: Ruleset) -> Iterator[InputError]:
    """An entry that takes the 0 which stands for no slope at an end of the line for level pipe."""
    parts = [_inlined(part, ruleset) for part in condition.parts]
    named = _columns_in(parts)
    for slope, (marker, end) in _MISSING_SLOPES.items():
        at_the_end = _of_columns(marker, "vertex")
        if slope in named and marker not in named and _is_possible([*parts, at_the_end], "vertex"):
            cause = Message(
                "{subject} can act at {end}, where {slope} is 0 for want of any pipe",
                subject=condition.subject,
                end=end,
                slope=slope,
            )
            yield InputError(
                cause,
                Message("If that is not meant, add `not {marker}` to its `when`.", marker=marker),
                condition.where,
            )


def _own_rows(subject: str, node: Node, where: Location, ruleset: Ruleset) -> Iterator[InputError]:
    """A `where=` that sets a value against itself, as if one of the two were the asking row's."""
    filters = (each.where for each in walk(node) if isinstance(each, Aggregate) and each.where)
    for part in (part for each in filters for part in walk(each)):
        if isinstance(part, Op) and part.op in ("-", "<", "<=", "==", "!=", ">=", ">"):
            left, right = (_leading(_inlined(side, ruleset)) for side in part.args)
            if left and left == right:
                text = shorten(formula(part), 100)
                cause = Message(
                    "{subject} asks {text} of linked rows, but there both sides are the linked row's own",
                    subject=subject,
                    text=text,
                )
                remedy = Message(
                    "Compare outside the function, as in max(link.x) > x, or use a link such as drains_below."
                )
                yield InputError(cause, remedy, where)


def _unseen_line_valves(ruleset: Ruleset) -> Iterator[InputError]:
    """A rule for isolation valves that looks for others along the line, where it finds only the listed ones."""
    for rule in ruleset.placement:
        if rule.kind != "isolation_valve":
            continue
        parts = (part for node in (rule.when, rule.every, rule.apart) if node for part in walk(_inlined(node, ruleset)))
        filters = (_inlined(each.where, ruleset) for each in parts if isinstance(each, Aggregate) and each.where)
        if any(isinstance(part, Word) and part.text == rule.kind for each in filters for part in walk(each)):
            cause = Message(
                "placement.{rule} looks for isolation valves, but sees only those that are listed", rule=rule.name
            )
            yield InputError(cause, Message("To keep a valve away from all others, give the rule `apart`."), rule.where)


def _leading(node: Node) -> tuple[tuple[str, ...], str] | None:
    """The one value of a row that a side rests on, as in `elevation + margin`."""
    if any(isinstance(each, Aggregate) for each in walk(node)):
        return None
    values = {
        (ref.hops, ref.symbol.name) for ref in walk(node) if isinstance(ref, Ref) and ref.symbol.kind != "parameter"
    }
    return values.pop() if len(values) == 1 else None


def unused_tables(root: Map) -> Iterator[InputError]:
    entries = [(place, entry) for place, entry in entries_of(root) if not entry.get("disabled")]
    used = {name for place, entry in entries for name in names_in(place, entry, {})}
    for (block, name), entry in entries:
        if block == "tables" and not {name, BUILTIN + name} & used:
            remedy = Message(
                "A table acts only where a quantity says `table: {name}`, or an expression calls it.", name=name
            )
            yield InputError(Message("tables.{name} is never used", name=name), remedy, entry.where)
