# Physics, materials and the line in service are in base/. `avrules ruleset show es_irrigation` prints the whole.
format: 1
id: es_irrigation
title: {en: Spanish irrigation network (design annex), es: Red de riego española (anejo de cálculo de ventosas)}
extends: base/operation.yaml
catalog: es_irrigation

sources:
  annex:
    title: Anejo 08, Cálculo de ventosas
    words: {es: {annex: anejo, table: tabla}}

parameters:
  max_spacing:
    default: 750 m
    range: [500 m, 1000 m]
    source: &where {ref: annex, clause: "3.2"}
  fill_velocity:
    default: 0.4 m/s
    source: &filling {ref: annex, clause: "4.2.1"}
  fill_pressure:
    default: 1.5 mca
    source: *filling
  pipe_velocity:
    default: 0.4 m/s
    source: &inflow {ref: annex, clause: "4.2.2"}
  vacuum_limit:
    default: 3.5 mca
    source: *inflow
  burst_gradient:
    title: {en: The hydraulic gradient of a burst., es: Pendiente hidráulica de una rotura franca.}
    default: 1 %
    above: 0 %
    source: *inflow
  hazen_williams:
    default: 150
    source: {ref: annex, clause: table 7, note: {en: The text says 140; the table uses 150., es: El texto dice 140; la tabla usa 150.}}
  release_velocity:
    title: {en: The velocity of the water whose air is released., es: Velocidad del agua cuyo aire se purga.}
    default: 2.5 m/s
    above: 0 m/s
    source: &release {ref: annex, clause: "4.1"}
  air_fraction:
    default: 2 %
    source: *release
  min_ascent:
    title: {en: The least slope of an ascent., es: Pendiente mínima ascendente.}
    default: 0.2 %
    source: *where
  min_descent:
    title: {en: The least slope of a descent., es: Pendiente mínima descendente.}
    default: 0.4 %
    source: *where
  max_drain_velocity:
    default: 6 m/s
    source: &drains {ref: annex, clause: "5"}
  drain_coefficient:
    default: 0.6
    source: {ref: annex, clause: table 13}
  max_drain_step:
    title: {en: The greatest difference in level between neighbouring drains., es: Desnivel máximo entre desagües vecinos.}
    default: 40 m
    source: *drains
  discharge_coefficient: {disabled: true}

tables:
  drain_size:
    key: diameter
    up_to: [[200 mm, 50], [250 mm, 80], [315 mm, 100], [500 mm, 150], [700 mm, 200], [900 mm, 250], [1600 mm, 400]]
    source: {ref: annex, clause: table 12}
  riser_size:
    key: diameter
    up_to: [[450 mm, 50], [600 mm, 80], [700 mm, 100], [1000 mm, 150], [1200 mm, 200], [1400 mm, 500], [1600 mm, 400]]
    source: {ref: annex, clause: table 10}

relations:
  sonic_release:
    equation: air = 0.007912[m3/min] * (orifice / 1[mm])**2 * pressure / 1[bar]
    variables: {air: l/s, orifice: mm, pressure: bar}
    source: {ref: annex, clause: "4.1", note: {en: Printed with D; its table uses the square., es: Impresa con D; su tabla usa el cuadrado.}}
  subsonic_release: {disabled: true}
  hazen_williams:
    equation: gradient = 1.05 * 10.62 * (flow / 1[m3/s])**1.85 / (c**1.85 * (diameter / 1[m])**4.87)
    variables: {gradient: 1, flow: l/s, c: 1, diameter: mm}
    source: *inflow

placement:
  high-point:
    at: vertex
    when: is_summit
    place: combination
    source: *where
  low-point:
    at: vertex
    when: is_valley
    place: drain
    source: *where
  flatter-ascent:
    at: vertex
    when: ascent_flattens
    apart: min_separation
    place: combination
    replaceable: true
    source: *where
  steeper-descent:
    at: vertex
    when: descent_steepens
    apart: min_separation
    place: combination
    replaceable: true
    source: *where
  grade-line-summit:
    at: hydraulic_summit
    apart: min_separation
    place: combination
    source: *where
  long-ascent:
    at: run
    when: direction == "rising"
    every: max_spacing
    place: combination
    replaceable: true
    source: *where
  long-descent:
    at: run
    when: direction == "falling"
    every: max_spacing
    place: combination
    replaceable: true
    source: *where
  long-level:
    at: run
    when: direction == "level"
    every: max_spacing
    place: combination
    replaceable: true
    source: *where
  falling-start:
    at: vertex
    when: (is_start or component == "reservoir") and direction_out == "falling"
    place: combination
    source: *where
  rising-end:
    at: vertex
    when: (is_end or component == "reservoir") and direction_in == "rising"
    place: combination
    source: *where
  diameter-change:
    at: vertex
    when: diameter_change != 0 and incline_in.main_diameter != incline_out.main_diameter
    place: combination
    source: *where
  pump-outlet:
    at: vertex
    when: component == "pump"
    side: downstream
    place: combination
    source: *where
  meter-inlet:
    at: vertex
    when: component == "flow_meter"
    side: upstream
    place: combination
    source: *where
  control-valve-outlet:
    at: vertex
    when: component in ["pressure_reducing_valve", "overspeed_valve"]
    side: downstream
    place: combination
    source: *where
  filter:
    at: vertex
    when: component == "filter"
    place: combination
    source: *where
  air-before-shutoff:
    at: vertex
    when: component == "isolation_valve" and direction_in == "rising"
    side: upstream
    place: combination
    source: *where
  drain-before-shutoff:
    at: vertex
    when: component == "isolation_valve" and direction_in in ["falling", "level"]
    side: upstream
    place: drain
    source: assumed
    reason: &pool {en: Water would stand against the closed valve., es: El agua quedaría retenida contra la válvula cerrada.}
  air-after-shutoff:
    at: vertex
    when: component == "isolation_valve" and direction_out in ["falling", "level"]
    side: downstream
    place: combination
    source: *where
  drain-after-shutoff:
    at: vertex
    when: component == "isolation_valve" and direction_out == "rising"
    side: downstream
    place: drain
    source: assumed
    reason: *pool
  dead-end-pocket:
    place: combination
    source: {ref: annex, clause: "3.1", note: {en: The annex uses no other kind., es: El anejo no usa otro tipo.}}

quantities:
  everywhere:
    atmosphere:
      formula: 10.20[mca]
      unit: mca
      source: *filling
    reference_pressure:
      formula: 10.20[mca]
      unit: mca
      source: *filling
    air_temperature:
      formula: 15[degC]
      source: *release
    reference_temperature:
      formula: air_temperature
      source: {ref: annex, clause: "4.2.1", note: {en: It makes no correction for temperature., es: No corrige por temperatura.}}

  air_valve:
    fill_outflow:
      formula: fill_velocity * protected_area
      unit: l/s
      us_unit: cfm
      source: *filling
    fill_outflow_free: {unit: l/s, us_unit: cfm, source: *filling}
    drain_inflow:
      formula: pipe_velocity * protected_area
      unit: l/s
      us_unit: cfm
      source: *inflow
    drain_inflow_free: {unit: l/s, us_unit: cfm, source: *inflow}
    burst_inflow:
      when: admits_air
      solve: hazen_williams
      for: flow
      with: {gradient: burst_gradient, c: hazen_williams, diameter: protected_diameter}
      us_unit: cfm
      source: *inflow
    burst_inflow_free:
      solve: air_mass
      for: free
      with: {actual: burst_inflow, pressure: pressure_under_vacuum}
      unit: l/s
      us_unit: cfm
      source: *inflow
    release_outflow_free:
      formula: air_fraction * release_velocity * protected_area
      unit: l/s
      us_unit: cfm
      source: *release
    release_orifice:
      when: releases_air
      solve: sonic_release
      for: orifice
      with: {air: release_outflow_free, pressure: pressure_class}
      source: {ref: annex, clause: "4.1, table 1", note: {en: The nominal pressure stands for the absolute one., es: La presión nominal hace de absoluta.}}
    min_dn:
      formula: 50
      hidden: true
      source: {ref: annex, clause: "4.3"}
    min_count:
      formula: 2 if protected_diameter > 1200[mm] else 1
      hidden: true
      source: *filling
    capacity_margin:
      formula: 2 * 60[%] if protected_diameter > 1200[mm] else 1
      hidden: true
      source: *filling
    riser_dn:
      title: {en: DN of the riser, es: DN de la salida vertical}
      formula: riser_size(protected_diameter)
      source: {ref: annex, clause: table 10}

  drain:
    dn:
      formula: min(drain_size(main_diameter), largest_drain(diameter))
      source: {ref: annex, clause: table 12}
    flow:
      unit: l/s
      source: *drains
    free_velocity:
      label: {es: vel. abierto}
      title: {en: Velocity if it is fully opened, es: Velocidad si se abre del todo}
      formula: drain_coefficient * sqrt(2 * g * (basin.top - elevation))
      unit: m/s
      source: {ref: annex, clause: table 13}
    step_up:
      formula: max(neighbours.elevation) - elevation
      hidden: true
      source: *drains

sizing:
  filling: {source: *filling}
  draining: {source: *inflow}
  burst:
    direction: inflow
    required: burst_inflow_free
    pressure: allowable_vacuum
    source: *inflow
  release:
    pressure: pressure_class
    source: *release

checks:
  drain-velocity: {source: *drains}
  flat-ascent:
    for: segment
    when: slope >= 0
    require: slope >= min_ascent
    group: line
    worst: length
    message:
      en: >-
        The pipe rises at {slope} from here to {end_chainage}, less than {min_ascent}, so air will not move to the
        summit. Lay it steeper, in a sawtooth if need be.
      es: >-
        La tubería sube al {slope} de aquí a {end_chainage}, menos del {min_ascent}, y el aire no avanzará al punto
        alto. Tiéndala con más pendiente, en dientes de sierra si hace falta.
    source: *where
  flat-descent:
    for: segment
    when: slope < 0
    require: -slope >= min_descent
    group: line
    worst: length
    message:
      en: >-
        The pipe's slope is {slope} from here to {end_chainage}, a fall of less than {min_descent}, so air will not
        travel back up it. Lay it steeper, in a sawtooth if need be.
      es: >-
        La pendiente es del {slope} de aquí a {end_chainage}, un descenso menor del {min_descent}, y el aire no
        retrocederá por él. Tiéndala con más pendiente, en dientes de sierra si hace falta.
    source: *where
  drain-throttling:
    for: drain
    when: is_open
    require: free_velocity <= max_drain_velocity
    severity: note
    group: line
    worst: free_velocity
    message:
      en: Fully open, this drain would run at {free_velocity}. Throttle each as the operating sheet says, which the air valves' sizes assume.
      es: Abierto del todo, este desagüe iría a {free_velocity}. Estrangule cada uno según la hoja de maniobra, como supone el cálculo de las ventosas.
    source: {ref: annex, clause: "5, table 13"}
  drain-head:
    for: drain
    require: step_up <= max_drain_step
    group: line
    worst: step_up
    message:
      en: A neighbouring drain is {step_up} higher, above the limit of {max_drain_step}. Add one between them.
      es: Un desagüe vecino está {step_up} más alto, más que el límite de {max_drain_step}. Añada uno intermedio.
    source: *drains

scenarios:
  draining: {source: *inflow}
  filling: {source: *filling}
  line-break:
    title: {en: Full-bore break, es: Rotura franca}
    set: {burst_fraction: 100 %}
    source: assumed
    reason:
      en: The annex sizes for a clean break on a gradient of 1 %. Here the same break has the line's own levels.
      es: El anejo dimensiona para una rotura franca con una pendiente del 1 %. Aquí la misma rotura tiene las cotas de la conducción.

shared_examples: [base/examples.yaml, base/simulation_examples.yaml]

examples:
  dn600:
    title: Annex tables 1, 4, 6, 7, 8, 10 and 12
    profile: &summit |
      chainage,elevation
      0,24
      200,16
      500,22
      1000,2
      1200,12
    set: {diameter: 600 mm, pressure_class: 10 bar}
    valves:
      - {at: 0 m, kind: combination, rules: falling-start}
      - {at: 200 m, kind: drain, dn: 200}
      - {at: 500 m, kind: combination, dn: 80, values: {release_orifice: 3.27 mm, burst_inflow: 880.83 l/s, riser_dn: 80}}
      - {at: 1000 m, kind: drain, dn: 200}
      - {at: 1200 m, kind: combination, rules: rising-end}
    findings: [drain-throttling]
    quiet: [flat-ascent, flat-descent, drain-head, diameter-change, control-valve-outlet, filter, grade-line-summit]
  fittings:
    profile: |
      chainage,elevation,component,diameter
      0,10,,400
      100,11,filter,
      200,12,pressure_reducing_valve,
      300,13,,300
      400,14,,
      500,12,,
    valves:
      - {at: 100 m, kind: combination, rules: filter}
      - {at: 200 m, kind: combination, side: downstream, rules: control-valve-outlet}
      - {at: 300 m, kind: combination, rules: diameter-change}
      - {at: 400 m, kind: combination, rules: high-point}
    quiet: [falling-start, rising-end]
  flat-slopes:
    profile: |
      chainage,elevation
      0,10
      500,10.5
      1000,9
      1500,12
    findings: [flat-ascent, flat-descent]
    quiet: [drain-throttling]
  far-apart-drains:
    profile: |
      chainage,elevation
      0,70
      100,60
      200,70
      500,10
      600,30
    findings: [drain-head]
  summit-against-the-grade-line:
    title: The grade line falls at 1.09 %, between the pipe's 0.6 % and 1.5 %
    profile: |
      chainage,elevation
      0,50
      400,47.6
      700,43.1
    set: {diameter: 200 mm, flow: 50 l/s, upstream_head: 70 m}
    includes: [{at: 400 m, kind: combination, rules: grade-line-summit}]
