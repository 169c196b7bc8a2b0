"""The reports of draining and filling."""
