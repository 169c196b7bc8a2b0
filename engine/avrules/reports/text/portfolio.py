"""The summary of many lines as text."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from avrules.core import UNITS, without_folder
from avrules.design import LineOutcome
from avrules.i18n import Style
from avrules.reports.content.findings import DOUBTS_TITLE, doubt_lines
from avrules.reports.content.totals import portfolio_columns
from avrules.reports.text.layout import bullets, page, wrap
from avrules.reports.text.tables import table
from avrules.workflows import Portfolio


def portfolio_text(portfolio: Portfolio, style: Style) -> str:
    lines = _without_folders(portfolio.lines)
    checked = [line for line in lines if line.summary]
    failed = [line.file for line in lines if not line.summary]
    return page(
        wrap(f"{style.say('Ruleset')}  {portfolio.ruleset.id}: {style.show(portfolio.ruleset.title)}"),
        bullets(style.show(DOUBTS_TITLE), _doubts(checked, style), style),
        _table_with_totals(checked, style) if checked else [],
        _readings(checked, style),
        wrap(style.say("Not checked: {files}", files=failed), "", "  ") if failed else [],
    )


def _without_folders(lines: Sequence[LineOutcome]) -> list[LineOutcome]:
    """A file keeps its folder only if another has the same name."""
    counts = Counter(without_folder(line.file) for line in lines)
    return [replace(line, file=name) if counts[name := without_folder(line.file)] == 1 else line for line in lines]


def _doubts(lines: Sequence[LineOutcome], style: Style) -> list[str]:
    return [
        f"{line.file}: {text}" for line in lines if line.summary for text in doubt_lines(line.summary.doubts, style)
    ]


def _table_with_totals(lines: Sequence[LineOutcome], style: Style) -> list[str]:
    files, *figures = portfolio_columns(lines, style.unit(UNITS["km"]), style)
    columns = [replace(files, cells=[*files.cells, style.say("Totals")])]
    for column in figures:
        total = sum(cell for cell in column.cells if isinstance(cell, int | float))
        columns.append(replace(column, cells=[*column.cells, total]))
    return table(columns, style)


def _readings(lines: Sequence[LineOutcome], style: Style) -> list[str]:
    """How the files were read. They are named only if they were not all read alike."""
    files_by_reading: dict[str, list[str]] = {}
    for line in lines:
        if line.summary:
            files_by_reading.setdefault(" ".join(line.summary.read), []).append(style.show(line.file))
    text = []
    for reading, files in files_by_reading.items():
        text += wrap(f"{', '.join(files)}: {reading}" if len(files_by_reading) > 1 else reading, "", "  ")
    return text
