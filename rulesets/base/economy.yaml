# What `avrules optimise` reads: costs, margins, and where air must still be let out. docs/optimise.md describes it.
# This is a part of simulation.yaml: extend that file, and not this one.
format: 1
id: economy
title: {en: The search for fewer valves, es: La búsqueda de menos ventosas}
extends: hydraulics.yaml

parameters:
  chamber_cost:
    title: {en: Cost of an air valve's chamber, es: Coste de la arqueta de una ventosa}
    description: {en: "The cost of one air valve's chamber, in the catalogue's currency.", es: "Coste de la arqueta de una ventosa, en la moneda del catálogo."}
    default: 0
    at_least: 0
    applies_to: line
    source: assumed
    reason: {en: Only the project can say what a chamber costs., es: Solo el proyecto puede decir cuánto cuesta una arqueta.}
  vacuum_margin:
    title: {en: Margin on the allowable vacuum, es: Margen sobre la depresión admisible}
    description: {en: The share of the allowable vacuum that an optimised design leaves unused., es: Fracción de la depresión admisible que un diseño optimizado deja sin usar.}
    default: 10 %
    at_least: 0 %
    at_most: 90 %
    applies_to: line
    source: assumed
    reason: &doubt
      en: A search drives a design to its limits, and the survey, the valves' curves and the model are not exact.
      es: Una búsqueda lleva el diseño a sus límites, y el levantamiento, las curvas de las ventosas y el modelo no son exactos.
  pressure_margin:
    title: {en: Margin on the pressure class, es: Margen sobre la presión nominal}
    description: {en: The share of the pipe's class that an optimised design leaves unused., es: Fracción de la presión nominal que un diseño optimizado deja sin usar.}
    default: 5 %
    at_least: 0 %
    at_most: 90 %
    applies_to: line
    source: assumed
    reason: *doubt
  most_in_parallel:
    title: {en: Most air valves in one chamber, es: Máximo de ventosas en una arqueta}
    description: {en: The most air valves that a search puts in one chamber., es: Máximo de ventosas que una búsqueda pone en una arqueta.}
    default: 2
    at_least: 1
    at_most: 10
    applies_to: line
    source: assumed
    reason: {en: More are seldom fitted on one tee., es: Rara vez se montan más en una misma derivación.}

quantities:
  grade:
    least_flow_velocity:
      title: {en: Velocity at the least flow, es: Velocidad con el caudal mínimo}
      formula: flow_velocity * min(min_flow / line.design_flow, 1) if known(min_flow) and flow_velocity > 0 else flow_velocity
      unit: m/s
      hidden: true
      source: assumed
      reason: {en: The offtakes fall in proportion to the flow., es: Las derivaciones bajan en proporción al caudal.}
    level_sweep_velocity:
      title: {en: The velocity that carries air along level pipe, es: Velocidad que arrastra el aire por un tubo horizontal}
      when: direction == "level"
      by: air_transport
      cases: # those of sweep_velocity, at level_slope
        gonzalez_pozos:
          formula: sqrt(level_slope * g * diameter**5) / area
        van_vuuren:
          formula: 0.2178 * sqrt(g * diameter) * (atan(level_slope) / 1[deg])**0.4007
        wisner:
          formula: (0.825 + 0.25 * sqrt(sin(atan(level_slope)))) * sqrt(g * diameter)
      unit: m/s
      hidden: true
      source: assumed
      reason: &level
        en: Pipe that counts as level may fall by as much as level_slope.
        es: Un tubo que cuenta como horizontal puede descender hasta level_slope.
    keeps_its_vents:
      title: {en: The least flow does not sweep air along it, es: El caudal mínimo no arrastra el aire por él}
      cases:
        - when: direction == "falling"
          formula: least_flow_velocity <= sweep_velocity
        - formula: direction == "level" and least_flow_velocity <= level_sweep_velocity
          source: assumed
          reason: *level
      source: {ref: quito, clause: "2.6.3, table 20"}

  air_valve:
    is_open_in_service:
      title: {en: It has no pressure in service and so stands open, es: No tiene presión en servicio y queda abierta}
      formula: known(grade_line) and grade_line <= elevation
      source: assumed
      reason: {en: Without it the pipe would run under suction there., es: Sin ella la tubería trabajaría allí en depresión.}
    largest_search_dn:
      title: {en: The largest size that a search gives it, es: Mayor tamaño que le da una búsqueda}
      formula: 1.1 * nominal_diameter / 1[mm] # a bore may be a little under its nominal size
      hidden: true
      source: assumed
      reason: {en: No air valve is wider than its pipe., es: Ninguna ventosa es más ancha que su tubería.}
