"""The reports of a pump trip and of a valve closure."""
