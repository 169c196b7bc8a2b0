"""Results as text, JSON, CSV, pages, workbooks and drawings.

`content` says what the reports hold, and each format's folder renders it. A format's library loads on first use.
"""

from avrules.reports.destinations import Destinations, named_after
from avrules.reports.files import (
    COMPARISON_WRITERS,
    EXPLANATION_WRITERS,
    PORTFOLIO_WRITERS,
    RESULT_WRITERS,
    Subject,
    Writers,
    check_outputs,
    check_template,
    optimisation_summary,
    optimisation_writers,
    read_template,
    rendered,
    run_writers,
    verification_writers,
)
from avrules.reports.saving import check_project_name, saved_profile_bytes, saved_project_bytes
from avrules.reports.text.catalog import catalog_text
from avrules.reports.text.reference import language_reference
from avrules.reports.text.ruleset import examples_text, merged_yaml, parameters_text, titles_text

__all__ = [
    "COMPARISON_WRITERS",
    "EXPLANATION_WRITERS",
    "PORTFOLIO_WRITERS",
    "RESULT_WRITERS",
    "Destinations",
    "Subject",
    "Writers",
    "catalog_text",
    "check_outputs",
    "check_project_name",
    "check_template",
    "examples_text",
    "language_reference",
    "merged_yaml",
    "named_after",
    "optimisation_summary",
    "optimisation_writers",
    "parameters_text",
    "read_template",
    "rendered",
    "run_writers",
    "saved_profile_bytes",
    "saved_project_bytes",
    "titles_text",
    "verification_writers",
]
