"""The solver of filling and draining."""
