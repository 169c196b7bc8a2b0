"""The summary of many lines, as text, JSON and CSV."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from avrules.core import UNITS
from avrules.design import LineOutcome
from avrules.i18n import Message, Style
from avrules.reports.csv.design import csv_text, headed
from avrules.reports.files import Writers, for_excel
from avrules.reports.json.design import FORMAT, json_bytes
from avrules.reports.text.layout import Column, page, table, wrap
from avrules.ruleset import Ruleset
from avrules.version import __version__

_COUNTS = {
    "points": Message("Points"),
    "air_valves": Message("Air valves"),
    "drains": Message("Drains"),
    "missing": Message("Missing"),
    "unsized": Message("Unsized"),
    "errors": Message("Errors"),
    "warnings": Message("Warnings"),
}


@dataclass(frozen=True)
class Portfolio:
    ruleset: Ruleset
    lines: Sequence[LineOutcome]


def _text(portfolio: Portfolio, style: Style) -> str:
    done = [(line.file, line.summary) for line in portfolio.lines if line.summary]
    failed, unit = [line for line in portfolio.lines if not line.summary], style.unit(UNITS["km"])

    def with_total(values: list[float], decimals: int = 0) -> list[str]:
        return [style.fixed(value, decimals) for value in (*values, sum(values))]

    counts = {title: [getattr(summary, name) for _, summary in done] for name, title in _COUNTS.items()}
    columns = [
        Column(style.say("Profile"), [*(style.show(file) for file, _ in done), style.say("Totals")]),
        Column(style.say("Length"), with_total([unit.from_si(each.length) for _, each in done], 2), unit.name, True),
        *(Column(style.show(title), with_total(values), right=True) for title, values in counts.items()),
    ]
    readings: dict[str, list[str]] = {}
    for file, summary in done:
        readings.setdefault(" ".join(summary.read), []).append(style.show(file))
    return page(
        wrap(f"{style.say('Ruleset')}  {portfolio.ruleset.id}: {style.show(portfolio.ruleset.title)}"),
        table(columns) if done else [],
        [
            line
            for read, files in readings.items()
            for line in wrap(f"{', '.join(files)}: {read}" if len(readings) > 1 else read, "", "  ")
        ],
        wrap(style.say("Not checked: {files}", files=[line.file for line in failed]), "", "  ") if failed else [],
    )


def _dict(portfolio: Portfolio) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "ruleset": {"id": portfolio.ruleset.id, "sha256": portfolio.ruleset.sha256},
        "lines": [
            {"file": line.file, **(asdict(line.summary) if line.summary else {"error": line.error})}
            for line in portfolio.lines
        ],
    }


def _csv(portfolio: Portfolio, style: Style) -> str:
    unit = style.unit(UNITS["m"])
    rows: list[list[object]] = [
        [
            style.say("Profile"),
            headed(style.say("Length"), unit),
            *map(style.show, _COUNTS.values()),
            style.say("error"),
        ]
    ]
    for line in portfolio.lines:
        figures = (
            [unit.from_si(line.summary.length), *(getattr(line.summary, name) for name in _COUNTS)]
            if line.summary
            else [None] * (len(_COUNTS) + 1)
        )
        rows.append([line.file, *figures, " ".join(line.error.split())])
    return csv_text(rows, style)


PORTFOLIO_WRITERS: Writers[Portfolio] = {
    ".txt": lambda portfolio, style: _text(portfolio, style).encode(),
    ".json": lambda portfolio, style: json_bytes(_dict(portfolio)),
    ".csv": lambda portfolio, style: for_excel(_csv(portfolio, style)),
}
