"""What the reports of every simulation share."""
