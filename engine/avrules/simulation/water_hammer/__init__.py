"""Water hammer by the method of characteristics, with gas cavities. docs/water_hammer.md describes the model."""

from avrules.simulation.water_hammer.solver import solve, solve_finer

__all__ = ["solve", "solve_finer"]
