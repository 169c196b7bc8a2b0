"""What is wrong, missing or taken for granted."""
