"""Results as the data of the workbench's page. Every text is plain, and in the reader's language and units."""

from avrules.reports.content.document import Block
from avrules.reports.content.names import TITLE_FIELDS, capitalised, unit_label, unit_of
from avrules.reports.screen.analyses import comparison_blocks, optimisation_blocks, run_blocks, verification_blocks
from avrules.reports.screen.blocks import Data, blocks_data
from avrules.reports.screen.design import (
    component_names,
    design_data,
    findings_data,
    need_text,
    rows_csv,
    title_of,
    viewer_assets,
)
from avrules.reports.screen.explanation import site_data, valve_data

__all__ = [
    "TITLE_FIELDS",
    "Block",
    "Data",
    "blocks_data",
    "capitalised",
    "comparison_blocks",
    "component_names",
    "design_data",
    "findings_data",
    "need_text",
    "optimisation_blocks",
    "rows_csv",
    "run_blocks",
    "site_data",
    "title_of",
    "unit_label",
    "unit_of",
    "valve_data",
    "verification_blocks",
    "viewer_assets",
]
