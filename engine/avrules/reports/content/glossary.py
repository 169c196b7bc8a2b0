"""The legend of a report's formulas: the symbol and the title of each name that they use."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from avrules.i18n import Style, fold
from avrules.language import Lookup, Node, Ref, Symbol, walk
from avrules.reports.content import maths
from avrules.reports.content.table import Column, Table
from avrules.ruleset import Ruleset


@dataclass
class Glossary:
    """Gathers names as a report is put together. No symbol in it stands for two things."""

    ruleset: Ruleset
    style: Style
    _notations: dict[tuple[str, str], str] = field(default_factory=dict)  # by name and title
    _owners: dict[str, str] = field(default_factory=dict)  # the title that each symbol stands for
    _seen: dict[Symbol, str] = field(default_factory=dict)

    def notation(self, symbol: Symbol) -> str:
        """Enter a name, and give its symbol. That is empty if it has none, or if another name has taken it."""
        if symbol not in self._seen:
            title, notation = self.style.show(self.ruleset.title_of(symbol)), self.ruleset.notation_of(symbol)
            if self._owners.setdefault(notation, title) != title:
                notation = ""
            self._seen[symbol] = self._notations.setdefault((symbol.name, title), notation)
        return self._seen[symbol]

    def typeset(self, symbol: Symbol) -> maths.Maths:
        notation = self.notation(symbol)
        return maths.symbol(notation) if notation else (maths.Token(symbol.name),)

    def add(self, expressions: Iterable[Node | None]) -> None:
        """Enter every name in these. A named condition is explained by what it tests, so those go in too."""
        for node in (part for each in expressions if each for part in walk(each)):
            if isinstance(node, Lookup):
                title = self.style.show(self.ruleset.tables[node.table.name].title)
                self._notations.setdefault((node.table.name, title), "")
            elif isinstance(node, Ref) and node.symbol not in self._seen:
                symbol = node.symbol
                self.notation(symbol)
                if symbol.kind == "quantity" and symbol.type.kind == "truth":
                    self.add([self.ruleset.quantities[symbol.entity, symbol.name].node])

    def table(self) -> Table:
        """Those with a symbol come first, in its order. A name with no title has nothing to say here."""
        rows = [(notation, name, title) for (name, title), notation in self._notations.items() if title or notation]
        rows.sort(key=lambda row: (not row[0], fold(row[0]), row[1]))
        columns = [
            Column(self.style.say("Symbol"), [row[0] for row in rows], "symbol"),
            Column(self.style.say("Name in the ruleset"), [row[1] for row in rows], "name"),
            Column(self.style.say("Meaning"), [row[2] for row in rows]),
        ]
        return Table(self.style.say("Notation"), columns)
