"""From a Profile and a Ruleset to a Result: place, size, select and check.

`design_line` makes a Result. A report reads the Result's records. A simulation reads `Result.line_view`, and judges
its run with `check_findings`. A search tries other valves with `Result.revision` and `Result.revised`.
"""

from avrules.design.findings.assumptions import Input
from avrules.design.findings.checks import check_findings
from avrules.design.findings.finding import SEVERITIES, Finding, along_the_line, regraded, with_waivers
from avrules.design.findings.needs import Need
from avrules.design.inputs.project import Kept, Project, Waiver, read_project
from avrules.design.inputs.settings import Setting, resolve
from avrules.design.line.frame import Columns, Frame, one_of
from avrules.design.line.pieces import pieces_of_quantity, pieces_of_rule
from avrules.design.placement.kinds import DUTIES, INFLOW, ISOLATION, NON_SLAM, OUTFLOW, RELEASE, kind_name
from avrules.design.placement.place import Placement
from avrules.design.placement.requests import Outcome, Requests
from avrules.design.placement.revision import Revision
from avrules.design.placement.spacing import SPACING_SLACK
from avrules.design.placement.valve_set import ValveSet
from avrules.design.result.compare import Comparison, compare
from avrules.design.result.figures import CaseResult, Figures, values_of
from avrules.design.result.longitudinal import Equipment, Longitudinal, Trace, longitudinal_of
from avrules.design.result.offers import Offer, Request, areas_asked, larger_offers, requests_served
from avrules.design.result.operation import Opening, OperatingSheet, Pool
from avrules.design.result.result import Result, design_line
from avrules.design.result.saved import SavedColumn, saved_profile
from avrules.design.result.schedule import Scheduled
from avrules.design.result.summary import LineOutcome, summary_of
from avrules.design.result.view import LineView
from avrules.design.sizing.options import Option

__all__ = [
    "DUTIES",
    "INFLOW",
    "ISOLATION",
    "NON_SLAM",
    "OUTFLOW",
    "RELEASE",
    "SEVERITIES",
    "SPACING_SLACK",
    "CaseResult",
    "Columns",
    "Comparison",
    "Equipment",
    "Figures",
    "Finding",
    "Frame",
    "Input",
    "Kept",
    "LineOutcome",
    "LineView",
    "Longitudinal",
    "Need",
    "Offer",
    "Opening",
    "OperatingSheet",
    "Option",
    "Outcome",
    "Placement",
    "Pool",
    "Project",
    "Request",
    "Requests",
    "Result",
    "Revision",
    "SavedColumn",
    "Scheduled",
    "Setting",
    "Trace",
    "ValveSet",
    "Waiver",
    "along_the_line",
    "areas_asked",
    "check_findings",
    "compare",
    "design_line",
    "kind_name",
    "larger_offers",
    "longitudinal_of",
    "one_of",
    "pieces_of_quantity",
    "pieces_of_rule",
    "read_project",
    "regraded",
    "requests_served",
    "resolve",
    "saved_profile",
    "summary_of",
    "values_of",
    "with_waivers",
]
