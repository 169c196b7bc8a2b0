"""From a user's files and settings to results: what the commands and the Python API both call."""
