"""The pipe, its valves and its supply, as every solver needs them."""
