"""A burst at every place of a line, without a run for each. docs/bursts.md has the method and its accuracy.

`course` lays the pipe out in the direction that the water leaves it, `gap` bounds the vacuum between two air valves,
`screen` joins the gaps, and `search` simulates the bursts that the screen cannot clear.
"""

from avrules.simulation.bursts.screen import Screen, Screening
from avrules.simulation.bursts.search import Bursts

__all__ = ["Bursts", "Screen", "Screening"]
