"""A ruleset that has been merged and checked."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from avrules.core import InputError, Location, Map
from avrules.i18n import Message, Text
from avrules.language import BUILTIN, Equation, Node, Ref, Symbol, Type
from avrules.ruleset.contract import COLUMN_TITLES, EVERYWHERE, SIMULATED, SURGED, ParameterName, QuantityName
from avrules.ruleset.names import format1


@dataclass(frozen=True)
class Reference:
    """A document that entries cite."""

    cited_as: Text  # what stands for it in a citation
    title: Text
    author: str
    publisher: Text
    edition: str
    url: str
    note: Text


@dataclass(frozen=True)
class Provenance:
    """A clause of a document; or, with no `ref`, an assumption."""

    ref: str = ""
    cited: Text = field(default_factory=Text)  # the document's id and the clause
    note: Text = field(default_factory=Text)  # the reason for an assumption, or a remark on the clause
    readable: Text = field(default_factory=Text)  # the document as it is cited, and the clause

    @property
    def citation(self) -> Message | Text:
        """For people."""
        return self.readable if self.ref else Message("assumed")

    @property
    def by_id(self) -> Message | Text:
        """For programs."""
        return self.cited if self.ref else Message("assumed")


@dataclass(frozen=True, kw_only=True, eq=False)
class Entry:
    """What all the entries of a ruleset have: an id, a title, a source, and a place in a file."""

    name: str
    title: Text
    description: Text  # its title, if it was given none
    notation: str  # the symbol that stands for it in a typeset formula, if it has one
    source: Provenance
    where: Location


@dataclass(frozen=True, kw_only=True, eq=False)
class Parameter(Entry):
    """An input that a project, `--set` or a column of the profile may give."""

    type: Type  # its unit is that of a bare number
    default: float | None
    applies_to: str  # line, pipe, valve or row
    range: tuple[float, float] | None
    limits: Mapping[str, float]  # above, at_least, at_most
    spellings: Mapping[str, str]  # for a text: each folded name -> the choice


@dataclass(frozen=True, kw_only=True, eq=False)
class Relation(Entry):
    """An equation that quantities solve for one of its variables."""

    equation: Equation


@dataclass(frozen=True, eq=False)
class Case:
    """One definition of a quantity. The first case whose `when` holds gives the value."""

    when: Node | None
    formula: Node
    source: Provenance
    where: Location
    relation: Relation | None = None
    unknown: str = ""  # what the relation was solved for


@dataclass(frozen=True, kw_only=True, eq=False)
class Quantity(Entry):
    """A value that is computed for each row of an entity."""

    symbol: Symbol
    when: Node | None
    cases: tuple[Case, ...]
    node: Node  # all of the above as one expression
    hidden: bool
    label: Text  # what a column of it is headed where room is short: its name, if it was given none


@dataclass(frozen=True, kw_only=True, eq=False)
class Rule(Entry):
    """A placement rule: it asks for a valve of `kind` on each row of `entity` where `when` holds."""

    entity: str
    when: Node
    kind: str
    side: str  # of the equipment at a vertex: upstream, downstream or ""
    every: Node | None  # the longest gap between valves on a run, or on the line
    measure: str  # what that gap is measured in: length or level
    across: bool  # count that gap across runs that follow one another
    position: str  # on a run, grade or segment: start, end, ends or ""
    apart: Node | None  # give way to another valve within this distance
    replaceable: bool  # analysis may stand in for it


@dataclass(frozen=True, kw_only=True, eq=False)
class SizingCase(Entry):
    """A flow of air that a valve must pass. Its `title` is what results call it: its name, if it was given none."""

    direction: str  # inflow, outflow or release
    required: Node
    pressure: Node
    flow_type: Type  # gives the units to show them in
    pressure_type: Type


@dataclass(frozen=True, kw_only=True, eq=False)
class Preference(Entry):
    """Which to select of the catalogue sizes that pass. The first of `prefer` in which two sizes differ decides."""

    prefer: tuple[str, ...]  # of trust (tested, then a maker's, then theory), price (the lower) and dn (the smaller)


@dataclass(frozen=True, kw_only=True, eq=False)
class Check(Entry):
    """A condition on the rows of an entity. A row that does not meet `require` gives a finding."""

    entity: str
    when: Node
    require: Node
    severity: str
    note_when: Node
    at: Node | None  # the chainage of the finding, where it is not the row's own
    group: str  # adjacent, section or line: the rows that give one finding together; "" for one each
    worst: Node | None  # the row of a group where this is greatest gives the values of its message
    message: Text
    shown: Mapping[str, Ref]  # the values that the message names


@dataclass(frozen=True, kw_only=True, eq=False)
class Regrade(Entry):
    """The severity that a ruleset gives to one of the engine's own findings."""

    severity: str


@dataclass(frozen=True, kw_only=True, eq=False)
class Scenario(Entry):
    """Something that a design must survive. Its `title` is what results call it: its name, if it was given none."""

    simulate: str  # drain, fill, burst, trip or close
    settings: Mapping[str, str] = field(default_factory=dict)  # parameters for its runs, as they were written
    at: tuple[float, ...] = ()  # chainages; none for everywhere
    one_at_a_time: bool | None = None  # None for as the code sized the drains
    stuck_shut: bool = False
    limits: tuple[str, ...] = ()  # the checks that it must meet, whatever their severity
    settled_by: tuple[str, ...] = ()  # parameters, one of which must be known before a warning in `limits` fails it
    when: Node | None = None  # on the line
    if_given: str = ""  # a parameter without which it does not apply
    otherwise: Text = field(default_factory=Text)  # what to say where it does not apply
    is_of_project: bool = False
    fault: InputError | None = None  # why a built-in one cannot be run under the user's ruleset


@dataclass(frozen=True, eq=False)
class Ruleset:
    """A design code, ready to use. It is shared between runs, so nothing in it is ever changed."""

    id: str
    title: Text
    sha256: str
    files: tuple[Path, ...]  # its own file first
    merged: Map  # the YAML of all its files as one
    notes: tuple[Text, ...]
    references: tuple[Reference, ...]  # the documents that some entry cites
    features: Mapping[str, tuple[str, ...]]  # each with its other spellings
    parameters: Mapping[str, Parameter]
    tables: Mapping[str, Entry]
    relations: Mapping[str, Relation]
    quantities: Mapping[tuple[str, str], Quantity]
    placement: tuple[Rule, ...]
    sizing: tuple[SizingCase, ...]
    checks: tuple[Check, ...]
    regraded: Mapping[str, Regrade]  # by the finding's id
    scenarios: tuple[Scenario, ...]
    selection: Preference
    misfits: Mapping[QuantityName | ParameterName, InputError]  # names that the engine reads, of the wrong dimension
    private: frozenset[
        tuple[str, str]
    ]  # the user's own entries, by entity or "parameters", which the engine passes over
    catalogs: tuple[Path, ...] = ()  # those used when none is given
    lint_only_faults: tuple[str, ...] = ()  # the places of faults that do not stop a run

    def quantity(self, entity: str, name: str) -> Quantity | None:
        """What the engine reads by that name: the entity's own quantity, or else the one defined `everywhere`."""
        is_later = not format1.read_quantity(name)
        spellings = (BUILTIN + name, name) if is_later else (name,)
        for place in ((owner, each) for owner in (entity, EVERYWHERE) for each in spellings):
            if place in self.quantities and not (is_later and place in self.private):
                return self.quantities[place]
        return None

    def name_of(self, read: ParameterName | str) -> str:
        """What this ruleset calls a parameter that the engine reads. It may have no parameter of that name."""
        name = read if isinstance(read, str) else read.name
        return BUILTIN + name if ("parameters", name) in self.private and not format1.read_parameter(name) else name

    def case_title(self, name: str) -> Text:
        """What results call the sizing case of this name."""
        return next((case.title for case in self.sizing if case.name == name), Text(name))

    def _entry_of(self, symbol: Symbol) -> Entry | None:
        if symbol.kind == "parameter":
            return self.parameters[symbol.name]
        return self.quantities[symbol.entity, symbol.name] if symbol.kind == "quantity" else None

    def title_of(self, symbol: Symbol) -> Message | Text:
        """What a name in a formula stands for. It is empty if the author gave no title."""
        entry = self._entry_of(symbol)
        return entry.title if entry else COLUMN_TITLES.get(symbol.name, (Text(), ""))[0]

    def notation_of(self, symbol: Symbol) -> str:
        entry = self._entry_of(symbol)
        return entry.notation if entry else COLUMN_TITLES.get(symbol.name, (Text(), ""))[1]

    def defines(self, name: QuantityName) -> bool:
        """Whether the ruleset has this quantity in a form that the engine can read."""
        return name not in self.misfits and any(self.quantity(entity, name.name) for entity in name.entities)

    @property
    def design_checks(self) -> list[Check]:
        """The checks that need no simulation."""
        return [check for check in self.checks if check.entity not in SIMULATED | SURGED]

    def reported(self, entity: str, kind: str = "number") -> list[Quantity]:
        """The entity's own numbers, or texts, that results show."""
        return [
            quantity
            for (owner, _), quantity in self.quantities.items()
            if owner == entity and not quantity.hidden and quantity.symbol.type.kind == kind
        ]
