"""Resolve the names in an expression, and check its types and dimensions."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Protocol

from avrules.core import NUMBER, ONE, InputError, did_you_mean, shorten, suggest
from avrules.i18n import Message, Plural
from avrules.language.evaluation import constant
from avrules.language.functions import AGGREGATES, COMPARISONS, DISTANCES, FUNCTIONS
from avrules.language.nodes import Aggregate, Call, Lookup, Name, Node, Number, Op, Ref, Symbol, Truth, Word
from avrules.language.printing import formula
from avrules.language.tables import LookupTable
from avrules.language.types import PLAIN, TRUTH, Type, number_of

MAX_EXPONENT = 100
GIVEN = "given"  # given.flow is the parameter, even where a quantity has the same name
BUILTIN = "builtin_"  # builtin_x is the built-in x, even where the ruleset has an x of its own
PI = Number(math.pi, "pi")

Typed = tuple[Node, Type]


class Scope(Protocol):
    """The names that an expression about one entity may use."""

    entity: str

    def symbol(self, name: str) -> Symbol | None: ...
    def parameter(self, name: str) -> Symbol | None: ...
    def link(self, name: str) -> "tuple[Scope, bool] | None":
        """The scope that a link leads to, and whether it leads to many rows."""

    def vertices(self) -> "Scope | None": ...
    def table(self, name: str) -> LookupTable | None: ...
    def names(self) -> Iterable[str]: ...
    def table_names(self) -> Iterable[str]: ...


def bind(node: Node, scope: Scope) -> Typed:
    """The expression with its names resolved, and its type."""
    match node:
        case Number(value=value, unit=unit):
            return node, Type(unit=unit, zero=value == 0 and unit == ONE)
        case Word(text=text):
            return node, Type("text", choices=(text,))
        case Truth():
            return node, TRUTH
        case Name(path=("pi",)):
            return PI, PLAIN
        case Name(path=path):
            ref = _reference(path, scope, ".".join(path))
            return ref, ref.symbol.type
        case Call():
            return _call(node, scope)
        case Op(op=op, args=args):
            if op in ("==", "!=", "in"):
                _need_quotes(args, scope)
            typed = [bind(each, scope) for each in args]
            bound = Op(op, tuple(each for each, _ in typed))
            type_ = _operator_type(op, typed)
            if (fixed := constant(bound)) is not None and not abs(fixed) < 1e100:
                raise InputError(
                    Message("{subject} has {formula}, which gives no real number", formula=shorten(formula(bound))),
                    Message("Check it."),
                )
            return bound, type_
    raise TypeError(f"{node} is bound already")


def expect(typed: Typed, wanted: Type, cause: Message | None = None) -> None:
    """Refuse an expression that is not of the type wanted. `cause` has the placeholders `found` and `wanted`."""
    node, found = typed
    if not found.fits(wanted):
        remedy = _unit_hint(node, wanted) or (
            Message("Compare it with something, as in slope < 0.")
            if wanted.kind == "truth"
            else Message("Check its units.")
        )
        cause = cause or Message("{subject} gives {found} where {wanted} is needed")
        raise InputError(cause.filled(found=found.in_words, wanted=wanted.in_words), remedy)


def _given_to(function: str) -> Message:
    return Message("{subject} gives {function} {found} where {wanted} is needed", function=function)


def common_type(typed: list[Typed], cause: Message) -> Type:
    """The one type of several parts. `cause` says what is done with a `first` and a `second` that differ."""
    lead_node, lead = next((each for each in typed if not each[1].zero), typed[0])
    for node, found in typed:
        if not found.fits(lead):
            hint = _unit_hint(node, lead) or _unit_hint(lead_node, found)
            remedy = hint or Message(
                "Both {first} and {second} need one dimension.",
                first=shorten(formula(lead_node)),
                second=shorten(formula(node)),
            )
            raise InputError(cause.filled(first=lead.in_words, second=found.in_words), remedy)
    if lead.kind == "text":
        known = all(found.choices for _, found in typed)
        return replace(lead, choices=tuple(dict.fromkeys(c for _, t in typed for c in t.choices)) if known else ())
    return lead


def _need_quotes(compared: tuple[Node, ...], scope: Scope) -> None:
    """Refuse `kind == drain`, where `"drain"` was meant."""
    names = [each.path[0] for each in compared if isinstance(each, Name) and len(each.path) == 1]
    subject = scope.symbol(names[0]) if names else None
    for name in names[1:]:
        if subject and name in subject.type.choices and not scope.symbol(name):
            raise InputError(
                Message("{subject} has the text {name} without its quotes", name=name),
                Message('Write "{name}".', name=name),
            )


def _unit_hint(node: Node, wanted: Type, sign: str = "") -> Message | None:
    """A remedy for the usual ways of forgetting a unit."""
    if isinstance(node, Op) and node.op == "neg":
        return _unit_hint(node.args[0], wanted, sign + "-")
    if isinstance(node, Ref) and node.symbol.kind == "parameter" and node.symbol.type == PLAIN and wanted.unit != ONE:
        return Message(
            "Give the parameter {name} a unit where it is defined, such as {unit}.",
            name=node.symbol.name,
            unit=wanted.unit.name,
        )
    if isinstance(node, Lookup) and wanted.kind == "number":
        return Message(
            "Check the unit of the values in the table {table}. A size such as dn has none.", table=node.table.name
        )
    if isinstance(node, Number) and wanted.kind == "number":
        return did_you_mean(sign + formula(replace(node, unit=wanted.unit)))
    return None


def _reference(path: tuple[str, ...], scope: Scope, text: str) -> Ref:
    """A dotted name, followed through links that each lead to one row."""
    hops: list[str] = []
    while len(path) > 1 and path[0] != GIVEN:
        link = scope.link(path[0])
        if link is None:
            raise _unknown(path[0], scope)
        if link[1]:
            raise InputError(
                Message("{subject} uses {text}, but {path} are many rows", text=text, path=path[0]),
                Message("Put it in sum(), max(), min(), count() or any(), which take one such link."),
            )
        scope = link[0]
        hops.append(path[0].removeprefix(BUILTIN))
        path = path[1:]
    symbol = scope.parameter(".".join(path[1:])) if len(path) > 1 else scope.symbol(path[0])
    if symbol is None:
        raise _unknown(path[-1], scope)
    return Ref(text, tuple(hops), symbol)


def _unknown(name: str, scope: Scope) -> InputError:
    if scope.link(name):
        return InputError(
            Message("{subject} uses the link {name} as a value", name=name),
            Message("Name a value of it, as in {name}.elevation.", name=name),
        )
    if scope.table(name):
        return InputError(
            Message("{subject} uses the table {name} as a value", name=name),
            Message("Call it with its key: {name}(...).", name=name),
        )
    return InputError(
        Message(
            "{subject} uses the name {name}, which {entity} does not have", name=shorten(name), entity=scope.entity
        ),
        suggest(name, scope.names()),
    )


def _through_many(node: Node, scope: Scope) -> tuple[tuple[str, ...], Scope, tuple[str, ...]] | None:
    """For a name that passes through a to-many link: the links up to it, where they lead, and the rest."""
    if isinstance(node, Name):
        for at, step in enumerate(node.path, 1):
            if (link := scope.link(step)) is None:
                break
            scope = link[0]
            if link[1]:
                return tuple(each.removeprefix(BUILTIN) for each in node.path[:at]), scope, node.path[at:]
    return None


def _aggregate(call: Call, scope: Scope) -> tuple[Aggregate, Type]:
    usage = AGGREGATES[call.function][0]
    links = [_through_many(each, scope) for each in call.args]
    for each, link in zip(call.args, links, strict=True):
        if link is None:
            bind(each, scope)  # an unknown name is the likelier fault
    routes = [link for link in links if link]
    wanted_count = 2 if call.function == "at_max" else 1
    all_by_one_link = len(routes) == len(links) and len({hops for hops, _, _ in routes}) == 1
    if len(links) != wanted_count or not all_by_one_link:
        raise InputError(
            Message("{subject} calls {function} wrongly", function=call.function),
            Message("Write {usage}, with a link such as section.drains.", usage=usage),
        )
    hops, target, _ = routes[0]
    if call.function != "count" and not all(rest for _, _, rest in routes):
        raise InputError(
            Message("{subject} calls {function} on rows, not on a value of them", function=call.function),
            Message("Write {usage}.", usage=usage),
        )
    members = tuple(_reference(rest, target, ".".join((*hops, *rest))) for _, _, rest in routes if rest)
    where = None
    if call.where is not None:
        where, found = bind(call.where, target)
        expect((where, found), TRUTH, Message("{subject} has a where= that gives {found} where {wanted} is needed"))
    node = Aggregate(call.function, hops, members, where)
    wanted = "truth" if call.function in ("any", "all", "count") else "number"
    if members and members[-1].symbol.type.kind != wanted:
        raise InputError(
            Message(
                "{subject} calls {function} on {type}", function=call.function, type=members[-1].symbol.type.in_words
            ),
            Message("Write {usage}.", usage=usage),
        )
    return node, PLAIN if call.function == "count" else members[0].symbol.type


def _distance(call: Call, scope: Scope) -> Typed:
    """`distance_back(c)` is an aggregate over the vertices behind, with c as its `where`."""
    hop = DISTANCES[call.function][0]
    vertices = scope.vertices()
    if vertices is None or len(call.args) != 1 or call.where is not None:
        raise InputError(
            Message("{subject} calls {function} wrongly", function=call.function),
            Message("Give one condition, as in {function}(is_summit).", function=call.function),
        )
    condition = bind(call.args[0], vertices)
    expect(condition, TRUTH, _given_to(call.function))
    chainage = _reference(("chainage",), vertices, "chainage")
    return Aggregate(call.function, (hop,), (chainage,), condition[0]), chainage.symbol.type


def _call(call: Call, scope: Scope) -> Typed:
    if call.where is None and scope.table(call.function):  # a table may be older than a function of its name
        return _lookup(call, scope)
    name = call.function.removeprefix(BUILTIN)
    call = replace(call, function=name)
    if name in DISTANCES:
        return _distance(call, scope)
    over_rows = name in AGGREGATES and (name not in FUNCTIONS or len(call.args) == 1)
    if over_rows:
        return _aggregate(call, scope)
    if call.where is not None:
        raise InputError(
            Message("{subject} gives where= to {name}", name=name), Message("Only a function of one link takes where=.")
        )
    if name not in FUNCTIONS:
        return _lookup(call, scope)
    function = FUNCTIONS[name]
    has_right_count = len(call.args) >= 2 if function.several else len(call.args) == 1
    if not has_right_count:
        raise InputError(
            Plural(
                "{subject} calls {name} with {count} value",
                "{subject} calls {name} with {count} values",
                name=name,
                count=len(call.args),
            ),
            Message("Write {usage}.", usage=function.usage),
        )
    typed: list[Typed] = []
    for each in call.args:
        if name in AGGREGATES and _through_many(each, scope):
            rows, found = _aggregate(Call(name, (each,)), scope)
            typed.append((replace(rows, inline=True), found))
        else:
            typed.append(bind(each, scope))
    node = Op(name, tuple(each for each, _ in typed))
    if function.typing == "known":
        return node, TRUTH
    found = common_type(typed, Message("{subject} takes the {function} of {first} and {second}", function=name))
    if function.typing != "first":
        _need_numbers(name, typed)
    if function.typing == "plain":
        expect(typed[0], PLAIN, _given_to(f"{name}()"))
        return node, PLAIN
    return node, number_of(found.dimension.power(0.5)) if function.typing == "root" else found


def _lookup(call: Call, scope: Scope) -> Typed:
    table = scope.table(call.function)
    if table is None:
        remedy = suggest(call.function, [*FUNCTIONS, *AGGREGATES, *DISTANCES, *scope.table_names()])
        raise InputError(
            Message("{subject} calls {function}, which is no function or table", function=shorten(call.function)),
            remedy,
        )
    if len(call.args) != len(table.keys):
        raise InputError(
            Plural(
                "{subject} gives the table {table} {count} key",
                "{subject} gives the table {table} {count} keys",
                table=table.name,
                count=len(call.args),
            ),
            Message("It takes {count}.", count=len(table.keys)),
        )
    typed = [bind(each, scope) for each in call.args]
    for each, key in zip(typed, table.keys, strict=True):
        if key == PLAIN and each[1].kind == "number" and not each[1].fits(key):
            remedy = Message("Give the table's keys their unit, such as {unit}.", unit=each[1].unit.name)
            raise InputError(
                Message(
                    "{subject} looks up {found} in the table {table}, whose keys are plain numbers",
                    found=each[1].in_words,
                    table=table.name,
                ),
                remedy,
            )
        expect(
            each, key, Message("{subject} gives the table {table} {found} where {wanted} is needed", table=table.name)
        )
        if each[1].choices and isinstance(each[0], Ref):
            _need_choices(key.choices, each)
    return Lookup(table, tuple(each for each, _ in typed)), table.result


def _need_numbers(op: str, typed: list[Typed]) -> None:
    for node, found in typed:
        if found.kind != "number":
            remedy = Message("To count a condition, write: 1 if condition else 0.") if found.kind == "truth" else ""
            raise InputError(
                Message(
                    "{subject} applies {op} to {formula}, which is {found}",
                    op=op,
                    formula=shorten(formula(node)),
                    found=found.in_words,
                ),
                remedy or Message("Use a number."),
            )


def _need_choices(words: Iterable[str], subject: Typed) -> None:
    """Refuse a text that the subject can never be, which is likely a misspelling."""
    node, found = subject
    for word in words:
        if found.choices and word not in found.choices:
            raise InputError(
                Message('{subject} has "{word}", which {formula} never is', word=shorten(word), formula=formula(node)),
                suggest(word, found.choices),
            )


def _operator_type(op: str, typed: list[Typed]) -> Type:
    if op in ("and", "or", "not"):
        for each in typed:
            expect(each, TRUTH, _given_to(f"`{op}`"))
        return TRUTH
    if op == "if":
        expect(typed[0], TRUTH, _given_to("`if`"))
        return common_type(typed[1:], Message("{subject} chooses between {first} and {second}"))
    if op in ("==", "!=", "in"):
        common_type(typed, Message("{subject} compares {first} with {second}"))
        words = [node.text for node, _ in typed if isinstance(node, Word)]
        for each in typed:
            if not isinstance(each[0], Word):
                _need_choices(words, each)
        return TRUTH
    _need_numbers("-" if op == "neg" else op, typed)
    if op in COMPARISONS:
        common_type(typed, Message("{subject} compares {first} with {second}"))
        return TRUTH
    if op in ("+", "-", "neg"):
        if op == "+":
            return common_type(typed, Message("{subject} adds {first} and {second}"))
        return common_type(typed, Message("{subject} takes the difference of {first} and {second}"))
    (_, left), (right_node, right) = typed
    if op == "**":
        return _power_type(left, (right_node, right))
    if right.dimension.matches(NUMBER) and not left.dimension.matches(NUMBER):
        return left
    return number_of(left.dimension.times(right.dimension.power(1 if op == "*" else -1)))


def _power_type(base: Type, exponent: Typed) -> Type:
    expect(exponent, PLAIN, Message("{subject} has a power that is {found} where {wanted} is needed"))
    value = constant(exponent[0])
    if value is not None and not abs(value) <= MAX_EXPONENT:
        raise InputError(
            Message("{subject} has a power beyond {max_exponent}", max_exponent=MAX_EXPONENT),
            Message("No formula for a pipeline needs one. Check it."),
        )
    if base.dimension.matches(NUMBER):
        return PLAIN
    if value is None:
        remedy = Message("Divide it by its unit first, as in (diameter / 1[m])**n.")
        raise InputError(
            Message("{subject} raises {base} to a power that is not a fixed number", base=base.in_words), remedy
        )
    return number_of(base.dimension.power(value))
