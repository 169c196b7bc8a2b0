"""The calculation report as a Word file."""
