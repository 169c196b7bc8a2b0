"""The finished design, as plain records."""
