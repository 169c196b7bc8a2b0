"""What the user gave: the project file, and the value of each parameter at any site."""
