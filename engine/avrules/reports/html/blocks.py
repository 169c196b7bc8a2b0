"""The blocks of a document as markup."""

import base64
import functools
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from importlib.resources import files

import jinja2

from avrules.i18n import Style
from avrules.reports.content.document import Block, Captions, Figure
from avrules.reports.content.printed import PrintedTable, printed_parts
from avrules.reports.content.table import Table

_MOST_COLUMNS = 11  # that fit across A4


def asset(name: str) -> str:
    return files("avrules.reports.html").joinpath(name).read_text(encoding="utf-8")


@functools.lru_cache(16)
def template(source: str) -> jinja2.Template:
    """It escapes every value, and fails on a name that it is not given."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(source)


def _classes_of(table: PrintedTable) -> list[str]:
    return ["number" if each.is_numeric else each.kind for each in table.columns]


@dataclass
class BlockWriter:
    """Writes the blocks of one page. With `captions`, it numbers their tables and figures as it goes."""

    style: Style
    captions: Captions | None = None
    _tables: int = field(default=0, init=False)
    _figures: int = field(default=0, init=False)

    def markup(self, blocks: Sequence[Block]) -> str:
        return template(asset("blocks.html.j2")).render(content=blocks, page=self, classes_of=_classes_of)

    def parts_of(self, table: Table) -> list[PrintedTable]:
        """A page writes its formulas with names, so it has no use for a column of symbols."""
        table = replace(table, columns=[column for column in table.columns if column.kind != "symbol"])
        return printed_parts(table, self.style, fits=lambda columns: len(columns) <= _MOST_COLUMNS)

    def table_caption(self, title: str) -> str:
        self._tables += 1
        return f"{self.captions.table} {self._tables}. {title}" if self.captions else title

    def figure_caption(self, title: str) -> str:
        self._figures += 1
        return f"{self.captions.figure} {self._figures}. {title}" if self.captions else title

    @staticmethod
    def image_of(figure: Figure) -> str:
        return f"data:image/svg+xml;base64,{base64.b64encode(figure.draw('.svg')).decode()}"
