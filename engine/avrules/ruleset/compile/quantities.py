"""The names of a ruleset, and its quantities, which are compiled on demand so that cycles show."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import TypeVar

from avrules.core import InputError, Map, listed, sentences, suggest, unit_named
from avrules.i18n import Message
from avrules.language import (
    NOTHING,
    TRUTH,
    Budget,
    Call,
    LookupTable,
    Name,
    Node,
    Op,
    Ref,
    Symbol,
    Type,
    Typed,
    Word,
    bind,
    children,
    common_type,
    expect,
    parse,
    rewrite,
    solve,
)
from avrules.ruleset.compile.entries import AlreadyReported, Faults, is_own, reading, shown_as
from avrules.ruleset.compile.parameters import check_name
from avrules.ruleset.compile.scope import EntityScope, Uses, entry_meant
from avrules.ruleset.contract import EVERYWHERE, LISTED, QUANTITIES, Stage, column_of, link_of
from avrules.ruleset.model import Case, Parameter, Provenance, Quantity, Relation
from avrules.ruleset.names.format1 import is_later_column

Compiled = TypeVar("Compiled")
MAX_NESTING = 120  # levels of expression, summed down a chain of quantities
MAX_CHAIN = 30  # quantities that rest on one another
MAX_CASES = 30
_FORMS = ("formula", "table", "solve")
_TOO_EARLY = {
    Stage.GRADE_LINE: Message("{subject} depends on the grade line, which is worked out from it"),
    Stage.VALVES: Message("{subject} depends on the valves, which are not placed yet when it is needed"),
    Stage.SIZES: Message("{subject} depends on the size selected, which follows from it: a cycle"),
}


@dataclass
class Namespace:
    """The entries of a ruleset that an expression can name, as far as they have been compiled."""

    root: Map
    faults: Faults
    features: dict[str, tuple[str, ...]] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    tables: dict[str, LookupTable] = field(default_factory=dict)
    relations: dict[str, Relation] = field(default_factory=dict)
    quantities: dict[tuple[str, str], Quantity] = field(default_factory=dict)
    budget: Budget = field(default_factory=Budget)
    _uses: dict[tuple[str, str], Uses] = field(default_factory=dict)  # also of those that failed
    _chain: list[tuple[str, str]] = field(default_factory=list)  # the quantities being compiled, outermost first
    _recording: list[Uses] = field(default_factory=lambda: [Uses()])

    def compiled(self, block: str, name: str, entries: Mapping[str, Compiled]) -> Compiled | None:
        """The entry of a block that a name means, if there is one and it is switched on."""
        found = entry_meant(self.root.section(block), name)
        if found and found not in entries:
            raise AlreadyReported
        return entries.get(found)

    def entries(self, entity: str) -> Map:
        return self.root.section("quantities").section(entity)

    def note(self, uses: Uses) -> None:
        """Add to what the expression being compiled rests on."""
        self._recording[-1].stage |= uses.stage
        self._recording[-1].nesting = max(self._recording[-1].nesting, uses.nesting)

    @contextmanager
    def recording(self) -> Iterator[Uses]:
        """Gather what everything compiled inside the block rests on."""
        self._recording.append(Uses())
        try:
            yield self._recording[-1]
        finally:
            self._recording.pop()

    def expression(
        self,
        entry: Map,
        key: str,
        subject: str,
        entity: str,
        wanted: Type | None = None,
        before: Stage = Stage.GEOMETRY,
    ) -> Typed:
        """Compile `entry[key]` for an entity. It must be of the type `wanted`, and not rest on the stages `before`."""
        with reading(entry, key, subject) as text, self.recording() as uses:
            typed = bind(parse(str(text)), EntityScope(self, entity))
            if wanted:
                expect(typed, wanted)
            refuse_too_early(uses.stage & before)
            uses.nesting += _depth(typed[0]) + 2
            if uses.nesting > MAX_NESTING:
                raise InputError(
                    Message("{subject} rests on too long a chain of quantities"), Message("Simplify them.")
                )
        self.note(uses)
        return typed

    def quantity(self, entity: str, name: str) -> Quantity:
        """The quantity, which is compiled when it is first asked for."""
        key = entity, name
        if key in self._chain:
            loop = " -> ".join(each for _, each in (*self._chain[self._chain.index(key) :], key))
            remedy = (
                Message("For the parameter of that name, write given.{name}.", name=name)
                if name in self.parameters
                else ""
            )
            raise InputError(
                Message("{subject} closes a cycle: {loop}", loop=loop),
                remedy or Message("Define one of them without the others."),
            )
        if key not in self._uses:
            if len(self._chain) > MAX_CHAIN:
                raise InputError(
                    Message("{subject} rests on too long a chain of quantities"), Message("Simplify them.")
                )
            self._chain.append(key)
            with self.recording() as uses, self.faults.collected():
                self.quantities[key] = _compile(self, entity, name)
            self._uses[key] = uses
            self._chain.pop()
        if key not in self.quantities:
            raise AlreadyReported
        self.note(self._uses[key])
        return self.quantities[key]


def refuse_too_early(stage: Stage) -> None:
    for each in stage:
        raise InputError(
            _TOO_EARLY[each],
            Message("State it from the geometry and the parameters."),
        )


def _depth(node: Node) -> int:
    return 1 + max(map(_depth, children(node)), default=0)


def _compile(names: Namespace, entity: str, name: str) -> Quantity:
    entry, subject = names.entries(entity)[name], f"quantities.{entity}.{name}"
    heading = names.faults.heading(name, entry, subject)
    check_name(name, entry, subject)
    may_have_the_name = name in LISTED or (is_own(entry) and is_later_column(entity, name))
    if (column_of(entity, name) or link_of(entity, name)) and not may_have_the_name:
        raise InputError(
            Message("{subject} has the name of one of the engine's columns or links", subject=subject),
            Message("Choose another."),
            entry.where,
        )
    with names.recording() as uses:
        when = None if entry.get("when") is None else names.expression(entry, "when", subject, entity, TRUTH)[0]
        typed_cases = _cases(names, entity, name, entry, subject, heading["source"])
    cases = tuple(case for case, _ in typed_cases)
    names.note(Uses(uses.stage, uses.nesting + len(cases)))
    defining_key = next(key for key in (*_FORMS, "cases") if key in entry)
    with reading(entry, defining_key, subject):
        formula = cases[0].formula
        found = common_type(
            [(case.formula, type_) for case, type_ in typed_cases],
            Message("{subject} has cases of {first} and {second}"),
        )
        type_ = replace(found, zero=False)
        if entry.get("unit") is not None:
            with reading(entry, "unit", subject) as unit:
                type_ = Type(unit=unit_named(unit))
            expect((formula, found), type_)
        for read in QUANTITIES:
            if read.name == name and entity in (*read.entities, EVERYWHERE):
                with names.faults.unless_essential(read, entity, entry, subject):
                    expect((formula, replace(type_, zero=found.zero)), read.type)
                    refuse_too_early(uses.stage & read.before)
    if entry.get("us_unit") is not None:
        with reading(entry, "us_unit", subject) as unit:
            type_ = replace(type_, us_unit=unit_named(unit, type_.dimension))
    node: Node = NOTHING
    for case in reversed(cases):
        node = Op("if", (case.when, case.formula, node)) if case.when else case.formula
    return Quantity(
        **heading,
        symbol=Symbol("quantity", entity, name, type_),
        when=when,
        cases=cases,
        node=Op("if", (when, node, NOTHING)) if when else node,
        hidden=entry.get("hidden", False) or name in LISTED,
        label=shown_as(entry.get("label"), name),
    )


def _cases(
    names: Namespace, entity: str, name: str, entry: Map, subject: str, source: Provenance
) -> list[tuple[Case, Type]]:
    """A quantity's cases with their types. One with no `cases` has a single one."""
    if "cases" not in entry:
        return [_definition(names, entity, name, entry, subject, source, None)]
    if any(form in entry for form in _FORMS) or isinstance(entry["cases"], Map) != ("by" in entry):
        remedy = Message(
            "Give `by` with a case for each choice, or a list of cases with `when`; and no other definition."
        )
        raise InputError(Message("{subject} has `cases` of the wrong form", subject=subject), remedy, entry.at("cases"))
    cases = entry["cases"]
    if len(cases) > MAX_CASES:
        raise InputError(
            Message("{subject} has too many cases", subject=subject), Message("Use a table."), entry.at("cases")
        )
    found = []
    by_choice = list(cases.items()) if "by" in entry else [("", case) for case in cases]
    for number, (choice, case) in enumerate(by_choice, 1):
        conditions = []
        if "by" in entry:
            with reading(entry, "by", subject) as text:
                conditions.append(bind(Op("==", (parse(text), Word(choice))), EntityScope(names, entity))[0])
        if case.get("when") is not None:
            conditions.append(names.expression(case, "when", subject, entity, TRUTH)[0])
        if not conditions and number < len(cases):
            raise InputError(
                Message("{subject} has a case with no `when` before the last", subject=subject),
                Message("Add one, or move it."),
                case.where,
            )
        when = Op("and", tuple(conditions)) if len(conditions) > 1 else next(iter(conditions), None)
        own = names.faults.source(case, subject) if "source" in case else source
        found.append(_definition(names, entity, name, case, subject, own, when))
    return found


def _definition(
    names: Namespace, entity: str, name: str, entry: Map, subject: str, source: Provenance, when: Node | None
) -> tuple[Case, Type]:
    forms = [form for form in _FORMS if form in entry]
    if len(forms) != 1 or (forms != ["solve"] and {"for", "with"} & set(entry)):
        remedy = Message("Give one of `formula`, `table`, `solve` (with its `for` and `with`) and `cases`.")
        cause = Message("{subject} has more than one definition") if forms else Message("{subject} has no definition")
        raise InputError(
            cause.filled(subject=subject),
            remedy,
            entry.where,
        )
    relation = None
    if forms == ["formula"]:
        node, type_ = names.expression(entry, "formula", subject, entity)
    elif forms == ["table"]:
        with reading(entry, "table", subject) as table:
            tables = names.root.section("tables")
            keys = listed(tables.section(entry_meant(tables, table)).get("key"))
            if names.compiled("tables", table, names.tables) and not keys:
                raise InputError(
                    Message("{subject} uses the table {table}, which has no `key`", table=table),
                    Message("Add one to the table."),
                )
            node, type_ = bind(Call(table, tuple(map(parse, keys))), EntityScope(names, entity))
    else:
        relation, node, type_ = _solved(names, entity, name, entry, subject)
    return Case(when, node, source, entry.at(forms[0]), relation, entry.get("for", name)), type_


def _solved(names: Namespace, entity: str, name: str, entry: Map, subject: str) -> tuple[Relation, Node, Type]:
    """The relation that an entry solves, its closed form in the entity's own names, and the type of that."""
    with reading(entry, "solve", subject) as wanted:
        relation = names.compiled("relations", wanted, names.relations)
        if relation is None:
            raise InputError(
                Message("{subject} solves the unknown relation {wanted}", wanted=wanted),
                suggest(wanted, names.relations),
            )
        variables = relation.equation.variables
        unknown, given = entry.get("for", name), entry.section("with")
        for variable in (unknown, *given):
            if variable not in variables:
                remedy = sentences(Message("Name the unknown with `for`."), suggest(variable, variables))
                raise InputError(
                    Message(
                        "{subject} names {variable}, which is no variable of {wanted}", variable=variable, wanted=wanted
                    ),
                    remedy,
                )
        if unknown in given:
            raise InputError(
                Message("{subject} both gives {unknown} and solves for it", unknown=unknown),
                Message("Remove it from `with`."),
            )
        meanings = {}
        for variable, ref in variables.items():
            if variable in given:
                meanings[variable] = names.expression(given, variable, subject, entity, ref.symbol.type)[0]
            elif variable != unknown:
                typed = bind(Name((variable,)), EntityScope(names, entity))
                expect(
                    typed,
                    ref.symbol.type,
                    Message(
                        "{subject} gives {relation} a {variable} that is {found} where {wanted} is needed",
                        relation=wanted,
                        variable=variable,
                    ),
                )
                meanings[variable] = typed[0]
        try:
            root = solve(relation.equation, unknown, names.budget)
        except InputError as error:
            raise InputError(
                Message(
                    "{subject} solves the relation {wanted} ({where}), but {cause}",
                    wanted=wanted,
                    where=relation.where,
                    cause=error.about(Message("the relation")),
                ),
                error.remedy_message,
            ) from None
    node = rewrite(root, lambda part: meanings[part.text] if isinstance(part, Ref) else None)
    return relation, node, variables[unknown].symbol.type
