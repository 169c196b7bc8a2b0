"""EPANET networks."""
