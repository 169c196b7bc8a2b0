"""The blocks of a report, as data."""

import base64
from collections.abc import Iterable
from typing import Any, TypeAlias

from avrules.i18n import Style
from avrules.reports.content.document import AppliedRule, Block, Bullets, Derivation, Facts, Figure, Heading, Paragraph
from avrules.reports.content.table import Table

Data: TypeAlias = dict[str, Any]
MOST_ROWS = 1000  # of one list: more would make the page slow


def left_out(total: int, style: Style) -> list[str]:
    note = style.say("Only the first {shown} of {total} are listed here.", shown=MOST_ROWS, total=total)
    return [note] if total > MOST_ROWS else []


def table_data(table: Table, style: Style) -> Data:
    columns = [each for each in table.filled if each.kind != "symbol"]  # formulas have names here, not symbols
    cells = [[column.text(cell, style) for cell in column.cells[:MOST_ROWS]] for column in columns]
    return {
        "type": "table",
        "title": table.title,
        "columns": [{"label": each.label, "kind": "number" if each.is_numeric else each.kind} for each in columns],
        "rows": list(zip(*cells, strict=True)),
        "roles": list(table.row_roles[:MOST_ROWS]),
        "notes": [*table.notes, *left_out(table.size, style)],
    }


def _block_data(block: Block, style: Style) -> Data:
    match block:
        case Heading():
            return {"type": "heading", "text": block.text}
        case Paragraph():
            return {"type": "paragraph", "text": block.text, "role": block.role}
        case Bullets():
            return {"type": "bullets", "items": list(block.items)}
        case Facts():
            return {"type": "facts", "rows": list(block.rows)}
        case Figure():
            picture = base64.b64encode(block.draw(".svg")).decode()
            return {"type": "figure", "caption": block.caption, "source": f"data:image/svg+xml;base64,{picture}"}
        case AppliedRule():
            return {
                "type": "rule",
                "title": block.title,
                "facts": block.facts,
                "remark": block.remark,
                "cited": block.cited,
            }
        case Derivation():
            steps = [
                {name: getattr(step, name) for name in ("title", "sides", "cited", "remarks")} for step in block.steps
            ]
            return {"type": "steps", "steps": steps}
        case Table():
            return table_data(block, style)
    raise TypeError(f"the page does not show a {type(block).__name__}")


def blocks_data(blocks: Iterable[Block], style: Style) -> list[Data]:
    return [_block_data(block, style) for block in blocks if not isinstance(block, Table) or block.size]
