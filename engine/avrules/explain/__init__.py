"""Explanations, built on demand from the evaluated expressions so that they cannot drift from the result."""

from avrules.explain.spot import Spot, explain_spot
from avrules.explain.valves import Explainer, Explanation, Reason
from avrules.explain.working import Line

__all__ = ["Explainer", "Explanation", "Line", "Reason", "Spot", "explain_spot"]
