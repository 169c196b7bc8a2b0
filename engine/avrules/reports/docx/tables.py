"""Tables, with columns as wide as their texts need. Lengths are in twips."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from avrules.reports.content.printed import PrintedTable
from avrules.reports.content.table import Column
from avrules.reports.docx.markup import BOLD, SHADE, Styles, coloured, run

_PADDING = 180  # of a cell, on both sides together
_STEP = 20
_AFTER_NUMBER = '<w:ind w:left="60"/>'  # keeps a text apart from the number before it
_LONGEST_WORD = 24  # characters; a longer word is broken rather than given room
_LONGEST_LINE = 120
_SMALL_ROWS, _SMALL_TEXT = 8, 700  # a table of no more rows and characters is not split between pages
_NARROW, _WIDE = frozenset("iljtfr.,:;()[]/'| -"), frozenset("mwMW%@")
_NUMBER_AND_UNIT = re.compile(r"[-−\d.,e+]+ \S+")


def _ems(text: str) -> float:
    """Its width in a sans-serif face, a little on the wide side."""
    return sum(0.32 if c in _NARROW else 0.9 if c in _WIDE else 0.72 if c.isupper() else 0.58 for c in text)


@dataclass(frozen=True)
class TableWriter:
    styles: Styles
    width: int  # between the margins

    def _twips(self, ems: float) -> float:
        return ems * self.styles.table_em + _PADDING

    def _least(self, column: Column) -> float:
        """The width that breaks no word, and no number from its unit."""
        texts = set(map(str, column.cells))
        whole = {text for text in texts if _NUMBER_AND_UNIT.fullmatch(text)}
        words = whole | {word for text in texts - whole for word in text.split()}
        heading = [1.08 * _ems(word[:_LONGEST_WORD]) for word in column.label.split()]
        return self._twips(max([*heading, *(_ems(word[:_LONGEST_WORD]) for word in words)], default=1))

    def _wanted(self, column: Column) -> float:
        """The width that breaks no line of a cell, and that takes the heading in about three."""
        longest = max(_ems(text[:_LONGEST_LINE]) for text in set(map(str, column.cells)))
        return self._twips(max(longest, _ems(column.label) / 2.5))

    def fits(self, columns: Sequence[Column]) -> bool:
        return sum(map(self._least, columns)) <= self.width

    def _widths(self, columns: Sequence[Column]) -> list[int]:
        """Each column has the least that it needs. The rest goes, step by step, where it saves most lines."""
        widths, wanted = [self._least(each) for each in columns], [self._wanted(each) for each in columns]
        amounts = [sum(len(str(cell)) for cell in each.cells) + len(each.label) for each in columns]
        while sum(widths) < self.width and (cramped := [at for at, want in enumerate(wanted) if widths[at] < want]):
            widths[max(cramped, key=lambda at: amounts[at] / widths[at] ** 2)] += _STEP
        return [int(width * self.width / sum(widths)) for width in widths]

    def _table(self, widths: Sequence[int], rows: Sequence[str], has_header: bool) -> str:
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        return (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{self.styles.id("Annex Table")}"/>'
            f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            f'<w:tblLook w:val="{"0620" if has_header else "0600"}"/></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
        )

    def _cell(self, width: int, content: str, paragraph: str = "", cell: str = "") -> str:
        text = self.styles.paragraph("Annex Table Text", content, paragraph)
        return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{cell}</w:tcPr>{text}</w:tc>'

    @staticmethod
    def _row(cells: Sequence[str], properties: str = "") -> str:
        return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"

    def _content(self, column: Column, text: str, colour: str) -> str:
        if column.kind == "symbol":
            base, _, index = text.partition("_")
            name = self.styles.character("Annex Name")
            return run(base, f"{name}<w:i/>") + run(index, f'{name}<w:vertAlign w:val="subscript"/>')
        return run(text, (self.styles.character("Annex Name") if column.kind == "name" else "") + colour)

    def grid(self, table: PrintedTable) -> str:
        """Its row of headings is repeated on each page."""
        columns, widths, body = table.columns, self._widths(table.columns), table.rows
        alignments = [
            '<w:jc w:val="right"/>' if column.is_numeric else _AFTER_NUMBER if at and columns[at - 1].is_numeric else ""
            for at, column in enumerate(columns)
        ]
        headings = [
            self._cell(width, run(column.label, BOLD), f"<w:keepNext/>{alignment}", '<w:vAlign w:val="bottom"/>')
            for column, width, alignment in zip(columns, widths, alignments, strict=True)
        ]
        is_small = len(body) <= _SMALL_ROWS and sum(len(text) for row in body for text in row) <= _SMALL_TEXT
        rows = [self._row(headings, "<w:tblHeader/>")]
        for at, (texts, role) in enumerate(zip(body, table.row_roles, strict=True)):
            keep = "<w:keepNext/>" if is_small and at + 1 < len(body) else ""
            colours = [coloured(role) if place == 0 or role == "missing" else "" for place in range(len(columns))]
            cells = zip(columns, widths, alignments, texts, colours, strict=True)
            rows.append(
                self._row(
                    [
                        self._cell(width, self._content(column, text, colour), keep + alignment)
                        for column, width, alignment, text, colour in cells
                    ]
                )
            )
        return self._table(widths, rows, has_header=True)

    def facts(self, facts: Sequence[tuple[str, str]]) -> str:
        longest = max(1.08 * _ems(label) for label, _ in facts)
        left = int(min(max(self._twips(longest), 0.18 * self.width), 0.4 * self.width))
        rows = [
            self._row([self._cell(left, run(label, BOLD), cell=SHADE), self._cell(self.width - left, run(text))])
            for label, text in facts
        ]
        return self._table([left, self.width - left], rows, has_header=False)

    def signatures(self, signers: Sequence[str], hint: str) -> str:
        """A box for each, with room to sign."""
        width = self.width // len(signers)
        note = run(f"\n{hint}", self.styles.character("Annex Citation"))
        cells = [self._cell(width, run(signer, BOLD) + note) for signer in signers]
        return self._table([width] * len(signers), [self._row(cells, '<w:trHeight w:val="1000"/>')], has_header=False)
