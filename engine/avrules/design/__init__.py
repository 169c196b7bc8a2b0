"""Profile and Ruleset to Design: place, size, select, check, explain."""

from avrules.design.findings.absence import Search
from avrules.design.findings.assumptions import Input, inputs_of
from avrules.design.findings.audit import size_name
from avrules.design.findings.checks import check_findings
from avrules.design.findings.finding import SEVERITIES, Finding, along_the_line, with_waivers
from avrules.design.findings.needs import Need
from avrules.design.inputs.project import Project, read_project
from avrules.design.inputs.settings import Setting, resolve
from avrules.design.line.chain import Anchor
from avrules.design.line.entities import pipe_bounds, vertex_frame
from avrules.design.line.frame import Columns, Frame, one_of
from avrules.design.line.grade_line import Sums
from avrules.design.placement.kinds import DUTIES, INFLOW, NON_SLAM, OUTFLOW, RELEASE, kind_name
from avrules.design.placement.listed import rows_of
from avrules.design.placement.requests import SPACING_SLACK, Outcome
from avrules.design.placement.valve_set import ValveSet
from avrules.design.result.compare import Comparison, compare
from avrules.design.result.longitudinal import Equipment, Longitudinal, Trace, longitudinal_of
from avrules.design.result.operation import Opening, OperatingSheet, Pool
from avrules.design.result.result import Result, design_line
from avrules.design.result.saved import SavedColumn, saved_profile
from avrules.design.result.schedule import CaseResult, Scheduled, values_of
from avrules.design.result.summary import LineOutcome, summary_of
from avrules.design.result.view import LineView
from avrules.design.sizing.model import Model
from avrules.design.sizing.options import Option

__all__ = [
    "DUTIES",
    "INFLOW",
    "NON_SLAM",
    "OUTFLOW",
    "RELEASE",
    "SEVERITIES",
    "SPACING_SLACK",
    "Anchor",
    "CaseResult",
    "Columns",
    "Comparison",
    "Equipment",
    "Finding",
    "Frame",
    "Input",
    "LineOutcome",
    "LineView",
    "Longitudinal",
    "Model",
    "Need",
    "Opening",
    "OperatingSheet",
    "Option",
    "Outcome",
    "Pool",
    "Project",
    "Result",
    "SavedColumn",
    "Scheduled",
    "Search",
    "Setting",
    "Sums",
    "Trace",
    "ValveSet",
    "along_the_line",
    "check_findings",
    "compare",
    "design_line",
    "inputs_of",
    "kind_name",
    "longitudinal_of",
    "one_of",
    "pipe_bounds",
    "read_project",
    "resolve",
    "rows_of",
    "saved_profile",
    "size_name",
    "summary_of",
    "values_of",
    "vertex_frame",
    "with_waivers",
]
