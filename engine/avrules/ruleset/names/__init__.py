"""How a user's own names are kept apart from those that avrules has gained since format 1."""
