"""What a solver gives back, and the verdict that is made from it. Nothing here knows how a solver works."""
