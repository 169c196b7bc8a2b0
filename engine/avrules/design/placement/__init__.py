"""Where the valves go, and the entities that exist once they are placed."""
