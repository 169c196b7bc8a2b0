"""Reports as JSON. Numbers are SI, and a value that cannot be had is left out."""
