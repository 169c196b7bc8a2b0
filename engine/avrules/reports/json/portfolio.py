"""The summary of many lines as JSON."""

from typing import Any

from avrules.design import LineOutcome
from avrules.i18n import Style
from avrules.reports.json.design import FORMAT, finding_dict
from avrules.version import __version__
from avrules.workflows import Portfolio


def portfolio_dict(portfolio: Portfolio, style: Style) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "ruleset": {"id": portfolio.ruleset.id, "sha256": portfolio.ruleset.sha256},
        "lines": [_line_dict(line, style) for line in portfolio.lines],
    }


def _line_dict(line: LineOutcome, style: Style) -> dict[str, Any]:
    if not line.summary:
        return {"file": line.file, "error": line.error}
    doubts = [finding_dict(each, style) for each in line.summary.doubts]
    return {"file": line.file, **vars(line.summary), "doubts": doubts}
