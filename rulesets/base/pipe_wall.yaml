# For the codes that rest on the pipe's wall: a thickness with no material sizes nothing, and no thickness is remarked on.
format: 1
id: pipe_wall
title: {en: The pipe's wall, es: La pared de la tubería}
extends: operation.yaml


quantities:
  everywhere:
    safe_vacuum:
      cases:
        - when: known(thickness)
          formula: min(vacuum_limit, collapse_pressure / collapse_safety)
        - formula: vacuum_limit
      source: {ref: cna, clause: part I 3.2.2}

checks:
  thickness-unknown:
    title: {en: Thickness of the wall, es: Espesor de la pared}
    for: line
    when: known(diameter)
    require: count(pipes, where=not known(thickness)) == 0
    severity: note
    message:
      en: With no wall thickness, the pipe is taken to stand a vacuum of {vacuum_limit}. Give thickness and material to check it.
      es: Sin espesor, se supone que la tubería soporta una depresión de {vacuum_limit}. Dé thickness y material para comprobarlo.
    source: {ref: cna, clause: part I 3.2.2}
