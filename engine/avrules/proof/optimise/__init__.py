"""Search for the cheapest air valves that pass `verify`. docs/optimise.md describes it.

search.py has the steps. A design that fails is first repaired (vessels.py, repair.py). holds.py says which of its
valves may go. planning.py chooses among them with a quick bound on bursts. thinning.py, subsets.py and pruning.py
each try to beat the best design so far (best.py), which only the real simulations can confirm (judge.py). evidence.py
puts the outcome into words.
"""

from avrules.proof.optimise.cost import Cost
from avrules.proof.optimise.evidence import in_words
from avrules.proof.optimise.record import Optimisation, Removed, Resized, Stay
from avrules.proof.optimise.search import optimise
from avrules.proof.optimise.shortfall import Shortfall

__all__ = ["Cost", "Optimisation", "Removed", "Resized", "Shortfall", "Stay", "in_words", "optimise"]
