"""What the reports say, in no format: tables, chapters and the names of things."""
