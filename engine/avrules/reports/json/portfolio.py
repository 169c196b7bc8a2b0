"""The summary of many lines as JSON."""

from dataclasses import asdict
from typing import Any

from avrules.reports.json.design import FORMAT
from avrules.version import __version__
from avrules.workflows import Portfolio


def portfolio_dict(portfolio: Portfolio) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": __version__,
        "ruleset": {"id": portfolio.ruleset.id, "sha256": portfolio.ruleset.sha256},
        "lines": [
            {"file": line.file, **(asdict(line.summary) if line.summary else {"error": line.error})}
            for line in portfolio.lines
        ],
    }
