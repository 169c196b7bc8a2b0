# Physics, materials and the line in service are in base/. `avrules ruleset show es_irrigation` prints the whole.
format: 1
id: es_irrigation
title: {en: Spanish irrigation network (design annex), es: Red de riego española (anejo de cálculo de ventosas)}
extends: base/operation.yaml
catalog: es_irrigation

sources:
  annex:
    cite: {en: Anejo 08 (n.d.), es: Anejo 08 (s. f.)}
    title: Anejo 08, Cálculo de ventosas
    publisher: {en: Design annex of a Spanish irrigation network, es: Anejo del proyecto de una red de riego española}
    note:
      en: The copy that was consulted names no author, project or date.
      es: El ejemplar consultado no indica autor, proyecto ni fecha.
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
    title: {en: Hydraulic gradient of a burst, es: Pendiente hidráulica de la rotura}
    symbol: J_b
    description: {en: The hydraulic gradient of a burst., es: Pendiente hidráulica de una rotura franca.}
    default: 1 %
    above: 0 %
    source: *inflow
  hazen_williams:
    default: 150
    source: {ref: annex, clause: table 7, note: {en: The text says 140; the table uses 150., es: El texto dice 140; la tabla usa 150.}}
  release_velocity:
    title: {en: Water velocity for air release, es: Velocidad del agua para la purga}
    symbol: v_r
    description: {en: The velocity of the water whose air is released., es: Velocidad del agua cuyo aire se purga.}
    default: 2.5 m/s
    above: 0 m/s
    source: &release {ref: annex, clause: "4.1"}
  air_fraction:
    default: 2 %
    source: *release
  min_ascent:
    title: {en: Least slope of an ascent, es: Pendiente ascendente mínima}
    symbol: S_asc
    description: {en: The least slope of an ascent., es: Pendiente mínima ascendente.}
    default: 0.2 %
    source: *where
  min_descent:
    title: {en: Least slope of a descent, es: Pendiente descendente mínima}
    symbol: S_desc
    description: {en: The least slope of a descent., es: Pendiente mínima descendente.}
    default: 0.4 %
    source: *where
  max_drain_velocity:
    default: 6 m/s
    source: &drains {ref: annex, clause: "5"}
  drain_coefficient:
    default: 0.6
    source: {ref: annex, clause: table 13}
  max_drain_step:
    title: {en: Greatest level between drains, es: Desnivel máximo entre desagües}
    symbol: Δz_max
    description: {en: The greatest difference in level between neighbouring drains., es: Desnivel máximo entre desagües vecinos.}
    default: 40 m
    source: *drains
  discharge_coefficient: {disabled: true}

tables:
  drain_size:
    title: {en: Size of the drain for each size of pipe, es: Diámetro del desagüe para cada diámetro de tubería}
    key: diameter
    up_to: [[200 mm, 50], [250 mm, 80], [315 mm, 100], [500 mm, 150], [700 mm, 200], [900 mm, 250], [1600 mm, 400]]
    source: {ref: annex, clause: table 12}
  riser_size:
    title: {en: Size of the riser for each size of pipe, es: Diámetro de la salida vertical para cada diámetro de tubería}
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
    title: {en: High point, es: Punto alto}
    at: vertex
    when: is_summit
    place: combination
    source: *where
  low-point:
    title: {en: Low point, es: Punto bajo}
    at: vertex
    when: is_valley
    place: drain
    source: *where
  flatter-ascent:
    title: {en: An ascent flattens, es: Disminuye la pendiente ascendente}
    at: vertex
    when: ascent_flattens
    apart: min_separation
    place: combination
    replaceable: true
    source: *where
  steeper-descent:
    title: {en: A descent steepens, es: Aumenta la pendiente descendente}
    at: vertex
    when: descent_steepens
    apart: min_separation
    place: combination
    replaceable: true
    source: *where
  grade-line-summit:
    title: {en: High point against the grade line, es: Punto alto respecto a la línea piezométrica}
    at: hydraulic_summit
    apart: min_separation
    place: combination
    source: *where
  long-ascent:
    title: {en: Long ascent, es: Tramo ascendente largo}
    at: run
    when: direction == "rising"
    every: max_spacing
    place: combination
    replaceable: true
    source: *where
  long-descent:
    title: {en: Long descent, es: Tramo descendente largo}
    at: run
    when: direction == "falling"
    every: max_spacing
    place: combination
    replaceable: true
    source: *where
  long-level:
    title: {en: Long level run, es: Tramo horizontal largo}
    at: run
    when: direction == "level"
    every: max_spacing
    place: combination
    replaceable: true
    source: *where
  falling-start:
    title: {en: The line starts downhill, es: La conducción empieza en descenso}
    at: vertex
    when: (is_start or component == "reservoir") and direction_out == "falling"
    place: combination
    source: *where
  rising-end:
    title: {en: The line ends uphill, es: La conducción termina en ascenso}
    at: vertex
    when: (is_end or component == "reservoir") and direction_in == "rising"
    place: combination
    source: *where
  diameter-change:
    title: {en: Change of diameter, es: Cambio de diámetro}
    at: vertex
    when: diameter_change != 0 and incline_in.main_diameter != incline_out.main_diameter
    place: combination
    source: *where
  pump-outlet:
    title: {en: After a pump, es: Salida de una bomba}
    at: vertex
    when: component == "pump"
    side: downstream
    place: combination
    source: *where
  meter-inlet:
    title: {en: Before a flow meter, es: Entrada de un caudalímetro}
    at: vertex
    when: component == "flow_meter"
    side: upstream
    place: combination
    source: *where
  control-valve-outlet:
    title: {en: After a control valve, es: Salida de una válvula de regulación}
    at: vertex
    when: component in ["pressure_reducing_valve", "overspeed_valve"]
    side: downstream
    place: combination
    source: *where
  filter:
    title: {en: At a filter, es: En un filtro}
    at: vertex
    when: component == "filter"
    place: combination
    source: *where
  air-before-shutoff:
    title: {en: Air valve before an isolation valve, es: Ventosa antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in == "rising"
    side: upstream
    place: combination
    source: *where
  drain-before-shutoff:
    title: {en: Drain before an isolation valve, es: Desagüe antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in in ["falling", "level"]
    side: upstream
    place: drain
    source: assumed
    reason: &pool {en: Water would stand against the closed valve., es: El agua quedaría retenida contra la válvula cerrada.}
  air-after-shutoff:
    title: {en: Air valve after an isolation valve, es: Ventosa después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out in ["falling", "level"]
    side: downstream
    place: combination
    source: *where
  drain-after-shutoff:
    title: {en: Drain after an isolation valve, es: Desagüe después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out == "rising"
    side: downstream
    place: drain
    source: assumed
    reason: *pool
  dead-end-pocket:
    place: combination
    source: {ref: annex, clause: "3.1", note: {en: Anejo 08 uses no other kind., es: El Anejo 08 no usa otro tipo.}}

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
      title: {en: Least number of air valves, es: Número mínimo de ventosas}
      symbol: n_min
      formula: 2 if protected_diameter > 1200[mm] else 1
      hidden: true
      source: *filling
    capacity_margin:
      title: {en: Margin on the air required, es: Margen sobre el aire necesario}
      symbol: F_q
      formula: 2 * 60[%] if protected_diameter > 1200[mm] else 1
      hidden: true
      source: *filling
    riser_dn:
      title: {en: DN of the riser, es: DN de la salida vertical}
      symbol: DN_r
      formula: riser_size(protected_diameter)
      source: {ref: annex, clause: table 10}

  drain:
    dn:
      title: {en: Nominal size of the drain, es: Diámetro nominal del desagüe}
      symbol: DN_d
      formula: min(drain_size(main_diameter), largest_drain(diameter))
      source: {ref: annex, clause: table 12}
    flow:
      unit: l/s
      source: *drains
    free_velocity:
      label: {es: vel. abierto}
      title: {en: Velocity if it is fully opened, es: Velocidad si se abre del todo}
      symbol: v_free
      formula: drain_coefficient * sqrt(2 * g * (basin.top - elevation))
      unit: m/s
      source: {ref: annex, clause: table 13}
    step_up:
      title: {en: Height up to the neighbouring drain, es: Desnivel hasta el desagüe contiguo}
      symbol: Δz_d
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
    title: {en: Least slope of an ascent, es: Pendiente ascendente mínima}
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
    title: {en: Least slope of a descent, es: Pendiente descendente mínima}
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
    title: {en: Drain that must be throttled, es: Desagüe que debe estrangularse}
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
    title: {en: Head on a drain, es: Carga sobre un desagüe}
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
      en: Anejo 08 sizes for a clean break on a gradient of 1 %. Here the same break has the line's own levels.
      es: El Anejo 08 dimensiona para una rotura franca con una pendiente del 1 %. Aquí la misma rotura tiene las cotas de la conducción.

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
