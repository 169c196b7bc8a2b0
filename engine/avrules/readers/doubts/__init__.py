"""What is implausible about a profile, whatever its format."""
