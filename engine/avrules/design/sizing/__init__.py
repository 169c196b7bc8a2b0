"""The air that each valve must pass, and the catalogue size that does."""
