"""Finding a table, and reading its headers, numbers and stations."""
