"""The line before it has valves: its entities, and its grade line."""
