"the set of valves": "el conjunto de válvulas"
