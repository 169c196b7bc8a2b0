"""YAML entries to checked expressions."""
