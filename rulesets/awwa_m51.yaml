# Physics, materials and the line in service are in base/. `avrules ruleset show awwa_m51` prints the whole.
format: 1
id: awwa_m51
title: {en: "AWWA M51, as restated", es: "AWWA M51, según fuentes secundarias"}
extends: base/pipe_wall.yaml

sources:
  m51:
    cite: AWWA M51
    title: "AWWA Manual M51, Air Valves: Air-Release, Air/Vacuum & Combination"
    author: American Water Works Association
    edition: 2001, 2016
    note:
      en: Not consulted directly. Its content is as restated by Grisales (c. 2021) and in other public documents.
      es: No se ha consultado directamente. Su contenido es el que reproducen Grisales (c. 2021) y otras fuentes públicas.
    words:
      es:
        eq: ec
        as restated: según otras fuentes
        2016 edition: edición de 2016
        on filling: sobre el llenado
        on draining: sobre el vaciado
        on gravity flow: sobre el flujo por gravedad
        on air release: sobre la purga

notes:
  restated:
    text:
      en: >-
        This ruleset rests on restatements of M51, not on the manual. The line-break equations 4-7 to 4-13 of
        its 2016 edition are not implemented.
      es: >-
        Esta norma se basa en fuentes que reproducen M51, no en el manual. No incluye las ecuaciones de rotura
        4-7 a 4-13 de su edición de 2016.

parameters:
  max_spacing:
    default: 600 m
    range: [400 m, 800 m]
    source: &figure {ref: m51, clause: "fig. 3-1, as restated"}
  fill_velocity:
    default: 1 ft/s
    range: [0 ft/s, 1 ft/s]
    source: &filling {ref: m51, clause: "on filling, as restated"}
  fill_pressure:
    default: 2 psi
    source: *filling
  pipe_velocity:
    default: 2 ft/s
    range: [1 ft/s, 2 ft/s]
    source: &draining {ref: m51, clause: "on draining, as restated"}
  vacuum_limit:
    default: 5 psi
    range: [0 psi, 5 psi]
    source: &gravity {ref: m51, clause: "on gravity flow, as restated"}
  collapse_safety:
    default: 4
    source: *gravity
  material:
    default: ductile_iron
    source: assumed
    reason: {en: That of the manual's example. A smoother pipe needs more air., es: El del ejemplo del manual. Un tubo más liso necesita más aire.}
  chezy:
    title: {en: Chezy coefficient, es: Coeficiente de Chezy}
    symbol: C
    description: {en: The Chezy coefficient; by default that of the material., es: Coeficiente de Chezy; por defecto el del material.}
    unit: 1
    above: 0
    source: &break {ref: m51, clause: "eq. 4-6, as restated"}
  air_fraction:
    default: 2 %
    source: &release {ref: m51, clause: "on air release, as restated"}
  discharge_coefficient:
    default: 0.6
    source: {ref: m51, clause: "2016 edition, as restated", note: {en: The 2001 edition used 0.7., es: "La edición de 2001 usaba 0,7."}}
  max_drain_velocity:
    default: 6 m/s
    source: assumed
    reason: &no_drains {en: M51 does not size drains., es: M51 no dimensiona desagües.}
  min_widening:
    title: {en: Least widening that gets a valve, es: Ensanchamiento mínimo que recibe ventosa}
    symbol: δ_min
    description: {en: The least widening of a pipe down a slope that gets a valve., es: Ensanchamiento mínimo ladera abajo que recibe ventosa.}
    default: 2 %
    at_least: 0 %
    source: assumed
    reason: {en: The bore of one nominal size varies by less., es: El interior de un mismo diámetro nominal varía menos.}

tables:
  chezy_of:
    title: {en: Chezy coefficient of each material, es: Coeficiente de Chezy de cada material}
    key: material
    lookup: {ductile_iron: 110, cast_iron: 110, concrete: 120, steel: 130, pvc: 190}
    source: {ref: thesis, clause: "eq. 25, restating M51"}

placement:
  high-point:
    title: {en: High point, es: Punto alto}
    at: vertex
    when: is_summit
    place: combination
    source: *figure
  low-point:
    title: {en: Low point, es: Punto bajo}
    at: vertex
    when: is_valley
    place: drain
    source: *figure
  flatter-ascent:
    title: {en: An ascent flattens, es: Disminuye la pendiente ascendente}
    at: vertex
    when: ascent_flattens
    apart: min_separation
    place: air_vacuum
    replaceable: true
    source: *figure
  steeper-descent:
    title: {en: A descent steepens, es: Aumenta la pendiente descendente}
    at: vertex
    when: descent_steepens
    apart: min_separation
    place: combination
    replaceable: true
    source: *figure
  wider-descent:
    title: {en: The pipe widens on a descent, es: La tubería se ensancha en un descenso}
    at: vertex
    when: >-
      diameter_change > 0 and direction_out == "falling"
      and incline_out.main_diameter >= (1 + min_widening) * incline_in.main_diameter
    place: combination
    source: assumed
    reason: &wider
      en: After a break, the narrow pipe above cannot feed the wide pipe below, so air must enter between them.
      es: Tras una rotura, el tubo estrecho de arriba no puede alimentar al ancho de abajo, y el aire debe entrar entre ambos.
  narrower-ascent:
    title: {en: The pipe narrows on an ascent, es: La tubería se estrecha en un ascenso}
    at: vertex
    when: >-
      diameter_change < 0 and direction_in == "rising"
      and incline_in.main_diameter >= (1 + min_widening) * incline_out.main_diameter
    place: air_vacuum
    source: assumed
    reason: *wider
  long-ascent:
    title: {en: Long ascent, es: Tramo ascendente largo}
    at: run
    when: direction == "rising"
    every: max_spacing
    place: air_vacuum
    replaceable: true
    source: *figure
  long-descent:
    title: {en: Long descent, es: Tramo descendente largo}
    at: run
    when: direction == "falling"
    every: max_spacing
    place: combination
    replaceable: true
    source: *figure
  long-level:
    title: {en: Long level run, es: Tramo horizontal largo}
    at: run
    when: direction == "level"
    every: max_spacing
    place: air_release
    replaceable: true
    source: *figure
  level-ends:
    title: {en: Ends of a long level run, es: Extremos de un tramo horizontal largo}
    at: run
    when: direction == "level" and length > max_spacing
    position: ends
    place: combination
    replaceable: true
    source: *figure
  pump-outlet:
    title: {en: After a pump, es: Salida de una bomba}
    at: vertex
    when: component == "pump"
    side: downstream
    place: air_vacuum
    source: *figure
  meter-inlet:
    title: {en: Before a flow meter, es: Entrada de un caudalímetro}
    at: vertex
    when: component == "flow_meter"
    side: upstream
    place: air_release
    source: *figure
  air-before-shutoff:
    title: {en: Air valve before an isolation valve, es: Ventosa antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in == "rising"
    side: upstream
    place: air_vacuum
    source: *figure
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
    place: air_vacuum
    source: *figure
  drain-after-shutoff:
    title: {en: Drain after an isolation valve, es: Desagüe después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out == "rising"
    side: downstream
    place: drain
    source: assumed
    reason: *pool

quantities:
  everywhere:
    reference_pressure:
      formula: 14.7[psi]
      source: &standard {ref: thesis, clause: "4.2.5, restating M51"}
    reference_temperature:
      formula: 60[degF]
      source: *standard
    collapse_pressure:
      cases:
        - when: material == "steel" and not known(elastic_modulus)
          formula: 66e6[psi] * (thickness / diameter)**3
        - formula: 2 * wall_modulus / (1 - poisson_ratio**2) * (thickness / diameter)**3
          source: assumed
          reason: {en: The formula for steel in its general form., es: La fórmula del acero en su forma general.}
      source: *gravity
    safe_vacuum:
      source: *gravity

  incline:
    gravity_flow:
      title: {en: Free air after a break below it, es: Aire libre tras una rotura por debajo}
      symbol: Q_g,i
      # No pipe, not even a riser, loses more head than its length.
      formula: >-
        0.0472[scfm] * first(chezy, chezy_of(material), assumed_chezy_of(material))
        * sqrt(min(fall, 100[%]) * (main_diameter / 1[in])**5)
      unit: m3/h
      us_unit: scfm
      source: *break

  limb:
    gravity_flow:
      title: {en: Flow by gravity on this side, es: Caudal por gravedad a este lado}
      symbol: Q_g
      formula: max(inclines.gravity_flow)
      source: *break

  air_valve:
    fill_outflow:
      formula: fill_velocity * protected_area
      source: *filling
    fill_outflow_free: {us_unit: scfm}
    drain_inflow:
      formula: pipe_velocity * protected_area
      source: *draining
    drain_inflow_free: {us_unit: scfm}
    burst_inflow_free:
      when: admits_air
      formula: max(limbs.gravity_flow, 0)
      unit: m3/h
      us_unit: scfm
      source: *break
    burst_inflow:
      solve: air_mass
      for: actual
      with: {free: burst_inflow_free, pressure: pressure_under_vacuum}
      source: {ref: thesis, clause: eq. 27}
    release_outflow_free:
      formula: air_fraction * carried_flow
      us_unit: scfm
      source: *release

  drain:
    least_bore:
      title: {en: Least bore of the drain, es: Diámetro mínimo del desagüe}
      symbol: d_min
      solve: continuity
      for: bore
      with: {flow: given.pipe_velocity * main_area, velocity: max_drain_velocity}
      hidden: true
      source: assumed
      reason: *no_drains
    dn:
      title: {en: Nominal size of the drain, es: Diámetro nominal del desagüe}
      symbol: DN_d
      cases:
        - when: is_small_main
          formula: min(small_nominal_size(min(max(main_diameter / 6, least_bore), main_diameter) / 1[mm]), largest_drain(diameter))
        - formula: min(nominal_size(max(main_diameter / 6, least_bore) / 1[mm]), largest_drain(diameter))
      source: assumed
      reason: *no_drains
    flow:
      source: *draining

sizing:
  filling: {source: *filling}
  draining: {source: *draining}
  burst:
    direction: inflow
    required: burst_inflow_free
    pressure: allowable_vacuum
    source: *gravity
  release: {source: *release}

checks:
  wall-not-checked: {disabled: true} # there is always a material
  simulated-wall-not-checked: {disabled: true}
  wall-limits-vacuum: {note_when: collapse_pressure > vacuum_limit, source: *gravity}

scenarios:
  draining: {source: *draining}
  filling: {source: *filling}
  line-break:
    title: {en: Full-bore break, es: Rotura franca}
    set: {burst_fraction: 100 %}
    source: *gravity

shared_examples: [base/examples.yaml, base/simulation_examples.yaml]

examples:
  gravity-flow:
    title: The manual's example, a 24 in pipe on a slope of 0.04
    profile: &summit |
      chainage,elevation
      0,24
      200,16
      500,22
      1000,2
      1200,12
    set: {diameter: 24 in, chezy: 110}
    includes: [{at: 500 m, kind: combination, dn: 150, values: {burst_inflow_free: 2930 scfm}}]
    findings: [thickness-unknown]
    quiet: [level-ends, wider-descent, narrower-ascent]
  long-level-run:
    profile: |
      chainage,elevation
      0,0
      100,10
      1100,10
      1200,20
    valves:
      - {at: 100 m, kind: combination, rules: [flatter-ascent, level-ends]}
      - {at: 600 m, kind: air_release, rules: long-level}
      - {at: 1100 m, kind: combination, rules: level-ends}
  the-pipe-widens-downhill:
    title: 0.0472 x 110 x sqrt(0.05 x 40^5) = 11,748 scfm
    profile: |
      chainage,elevation,diameter (in)
      0,20,40
      400,40,12
      500,45,12
      600,40,40
      1000,20,40
    valves:
      - {at: 400 m, kind: air_vacuum, rules: narrower-ascent, values: {burst_inflow_free: 11748 scfm}}
      - {at: 500 m, kind: combination, rules: high-point, values: {burst_inflow_free: 579.1 scfm}}
      - {at: 600 m, kind: combination, rules: wider-descent, values: {burst_inflow_free: 11748 scfm}}
  wall-known:
    profile: *summit
    set: {diameter: 1000 mm, thickness: 5 mm, material: steel}
    includes: [{at: 500 m, kind: combination, values: {allowable_vacuum: 2.0625 psi}}] # 66e6 x 0.005^3 / 4
    quiet: [thickness-unknown]
