"""Explanations, built on demand from the evaluated expressions so that they cannot drift from the result."""

from avrules.explain.site import SiteExplanation, explain_site
from avrules.explain.valves import Explainer, Explanation, Reason
from avrules.explain.working import Given, WorkingLine

__all__ = ["Explainer", "Explanation", "Given", "Reason", "SiteExplanation", "WorkingLine", "explain_site"]
