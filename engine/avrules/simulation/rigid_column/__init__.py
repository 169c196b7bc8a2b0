"""The solver of filling and draining: incompressible water in a rigid pipe, with pockets of air.

`network` cuts a section into links, `balance` states the equations and solves one step, `water` and `step` move the
water and air, `reaches` adds check valves, `march` chooses the steps, and `log` notes what happens.
docs/rigid_column.md has the model, its references and its limits.
"""

from avrules.simulation.rigid_column.layout import Layout, layout_of
from avrules.simulation.rigid_column.solver import solve

__all__ = ["Layout", "layout_of", "solve"]
