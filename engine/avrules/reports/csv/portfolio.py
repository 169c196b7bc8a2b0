"""The summary of many lines as CSV."""

from avrules.core import UNITS
from avrules.i18n import Style
from avrules.reports.content.table import Column
from avrules.reports.content.totals import portfolio_columns
from avrules.reports.csv.writing import columns_csv
from avrules.workflows import Portfolio


def portfolio_csv(portfolio: Portfolio, style: Style) -> str:
    errors = Column(style.say("error"), [" ".join(line.error.split()) for line in portfolio.lines])
    return columns_csv([*portfolio_columns(portfolio.lines, style.unit(UNITS["m"]), style), errors], style)
