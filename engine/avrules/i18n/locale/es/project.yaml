"Passed over, since other codes have these parameters and {ruleset} does not: {names}.": "Se omiten estos parámetros, que son de otras normas y no de {ruleset}: {names}."
