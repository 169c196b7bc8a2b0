# Portugal's regulation. It rests on the physics and the simulation in base/, and takes none of the other codes' practice.
# `avrules ruleset show pt_dr_23_95` prints the whole.
format: 1
id: pt_dr_23_95
title: {en: "Portugal, Decreto Regulamentar 23/95", es: "Portugal, Decreto Regulamentar 23/95"}
extends: [base/simulation.yaml, base/physics.yaml]

sources:
  dr2395:
    cite: Decreto Regulamentar 23/95
    title:
      en: Decreto Regulamentar n.º 23/95, and the Regulamento that is annexed to it
      es: Decreto Regulamentar n.º 23/95, y el Regulamento anexo
    author: Portugal
    publisher: {en: Official consolidated text, es: Texto consolidado oficial}
    words: {es: {and: y}}

notes:
  no-air-flows:
    text:
      en: >-
        The regulation sizes valves as a share of the main, and gives no flow of air or time to drain. The sizes are
        its minimum; `avrules simulate` shows whether they pass enough air.
      es: >-
        El reglamento dimensiona las válvulas como fracción de la conducción, y no da caudales de aire ni tiempos de
        vaciado. Los tamaños son sus mínimos; `avrules simulate` muestra si dejan pasar aire suficiente.

parameters:
  has_connections:
    title: {en: The main has service connections, es: La conducción tiene acometidas}
    description: {en: The main has service connections along it., es: La conducción tiene acometidas en su recorrido.}
    default: false
    applies_to: line
    source: assumed
    reason: {en: A main without them gets more valves., es: Una conducción sin ellas recibe más válvulas.}
  is_distribution_main:
    title: {en: The main is part of a distribution network, es: La conducción es de una red de distribución}
    description:
      en: The main is part of a distribution network. Set it false for a transmission main.
      es: La conducción es parte de una red de distribución. Póngalo en false para una aducción.
    default: true
    applies_to: line
    source: assumed
    reason: {en: The stricter of the two readings., es: La más exigente de las dos lecturas.}
  long_main_length:
    title: {en: Length of a long main, es: Longitud de una conducción larga}
    symbol: L_long
    description: {en: A main with no connections that is longer than this is a long main., es: Una conducción sin acometidas más larga que esto es una conducción larga.}
    default: 1000 m
    above: 0 m
    applies_to: line
    source: {ref: dr2395, clause: art. 46.2}
  max_valve_spacing:
    title: {en: Greatest spacing of isolation valves, es: Separación máxima entre válvulas de seccionamiento}
    symbol: L_v,max
    description: {en: The longest stretch without an isolation valve., es: Tramo más largo sin válvula de seccionamiento.}
    default: 1000 m
    above: 0 m
    applies_to: line
    source: &spacing {ref: dr2395, clause: art. 40.2 d}
  min_velocity:
    title: {en: Least velocity, es: Velocidad mínima}
    symbol: v_min
    description: {en: A main that is slower than this needs a means of flushing., es: Una conducción más lenta que esto necesita un medio de limpieza.}
    default: 0.3 m/s
    at_least: 0 m/s
    source: &velocity {ref: dr2395, clause: art. 21.1}
  min_cover:
    title: {en: Least cover, es: Recubrimiento mínimo}
    symbol: h_c,min
    description: {en: The least depth from the ground to the crown., es: Recubrimiento mínimo sobre la clave.}
    default: 0.8 m
    at_least: 0 m
    source: &cover {ref: dr2395, clause: art. 25.1}
  vacuum_limit:
    title: {en: Vacuum limit, es: Depresión límite}
    symbol: Δp_lim
    description: {en: "The greatest vacuum allowed in a simulation, as a positive number.", es: "Depresión máxima admisible en una simulación, como número positivo."}
    default: 3 mca
    above: 0 mca
    at_most: 1 atm
    source: assumed
    reason: &vacuum
      en: The regulation sets no limit, and a simulation needs one to judge by. Nothing is sized by it.
      es: El reglamento no fija un límite, y una simulación lo necesita para juzgar. No dimensiona nada.
  collapse_safety:
    title: {en: Safety factor against collapse, es: Coeficiente de seguridad frente al colapso}
    symbol: F_c
    description: {en: The safety factor against collapse in a simulation., es: Coeficiente de seguridad frente al colapso en una simulación.}
    default: 2
    at_least: 1
    source: assumed
    reason: *vacuum

tables:
  valve_size:
    title: {en: Series of valve sizes, es: Serie de diámetros de válvula}
    series: [20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000]
    source: assumed
    reason: {en: The regulation gives a least size. It is rounded up to a usual DN., es: El reglamento da un tamaño mínimo. Se redondea al DN usual superior.}

placement:
  line-valves:
    title: {en: Isolation valves along a distribution main with no connections., es: Válvulas de seccionamiento en una conducción de distribución sin acometidas.}
    at: line
    when: is_distribution_main and not has_connections
    every: max_valve_spacing
    place: isolation_valve
    source: *spacing

  high-point:
    title: {en: High point, es: Punto alto}
    at: vertex
    when: is_summit
    place: combination
    source: &high
      ref: dr2395
      clause: arts. 45 and 46.1
      note:
        en: The valve must admit and expel air. That it also vents under pressure is assumed.
        es: La ventosa debe admitir y expulsar aire. Se supone que además purga bajo presión.
  rising-end:
    title: {en: "The end of a rising main, unless it is in a tank.", es: "El extremo de una conducción ascendente, salvo que esté en un depósito."}
    at: vertex
    when: is_end and direction_in == "rising" and component != "reservoir"
    place: combination
    source: *high
  dead-end-pocket:
    title: {en: "A high point against a pump, a closed valve or a check valve.", es: "Punto alto contra una bomba, una válvula cerrada o una de retención."}
    at: dead_end
    when: traps == "air"
    place: air_vacuum
    source: {ref: dr2395, clause: arts. 45 and 46.1}
  air-before-shutoff:
    title: {en: Air valve before an isolation valve, es: Ventosa antes de un seccionamiento}
    at: vertex
    when: is_long_main and component == "isolation_valve" and direction_in == "rising"
    side: upstream
    place: air_vacuum
    source: &air_at_shutoff {ref: dr2395, clause: art. 46.2 a}
  air-after-shutoff:
    title: {en: Air valve after an isolation valve, es: Ventosa después de un seccionamiento}
    at: vertex
    when: is_long_main and component == "isolation_valve" and direction_out == "falling"
    side: downstream
    place: air_vacuum
    source: *air_at_shutoff
  air-at-level-shutoff:
    title: {en: Air valve at an isolation valve on level pipe, es: Ventosa en un seccionamiento en tramo horizontal}
    at: vertex
    when: is_long_main and component == "isolation_valve" and direction_in != "rising" and direction_out == "level"
    side: downstream
    place: air_vacuum
    source:
      ref: dr2395
      clause: art. 46.2 a
      note: {en: It gives no side for level pipe. Downstream is assumed., es: No da el lado en un tramo horizontal. Se supone aguas abajo.}
  steeper-descent:
    title: {en: A descent steepens, es: Aumenta la pendiente descendente}
    at: vertex
    when: is_long_main and descent_steepens
    apart: min_separation
    place: combination
    replaceable: true
    source:
      ref: dr2395
      clause: art. 46.2 b
      note: {en: It gives no threshold; min_grade_change is assumed., es: No da un umbral; min_grade_change es supuesto.}

  low-point:
    title: {en: Low point, es: Punto bajo}
    at: vertex
    when: is_valley
    place: drain
    source: &low {ref: dr2395, clause: art. 47.1}
  dead-end-pool:
    title: {en: "A low point against a pump, a closed valve or a check valve.", es: "Punto bajo contra una bomba, una válvula cerrada o una de retención."}
    at: dead_end
    when: traps == "water"
    place: drain
    source: *low
  drain-before-shutoff:
    title: {en: Drain before an isolation valve, es: Desagüe antes de un seccionamiento}
    at: vertex
    when: is_long_main and component == "isolation_valve" and direction_in == "falling"
    side: upstream
    place: drain
    source: &drain_at_shutoff
      ref: dr2395
      clause: arts. 47.1 and 47.2
      note:
        en: It does not say how long a long slope is. Every slope of a long main is taken to be one.
        es: No dice cuánto mide una pendiente larga. Se toma como tal toda pendiente de una conducción larga.
  drain-after-shutoff:
    title: {en: Drain after an isolation valve, es: Desagüe después de un seccionamiento}
    at: vertex
    when: is_long_main and component == "isolation_valve" and direction_out == "rising"
    side: downstream
    place: drain
    source: *drain_at_shutoff

quantities:
  everywhere:
    is_long_main:
      title: {en: It is a long main, es: Es una conducción larga}
      formula: line.length > long_main_length and not has_connections
      source: {ref: dr2395, clause: art. 46.2}
    safe_vacuum:
      title: {en: Vacuum that the pipe may take, es: Depresión que admite la tubería}
      symbol: Δp_s
      cases:
        - when: known(thickness) and known(collapse_pressure)
          formula: min(vacuum_limit, collapse_pressure / collapse_safety)
        - formula: vacuum_limit
      source: assumed
      reason: *vacuum

  pipe:
    max_velocity:
      title: {en: Greatest velocity allowed, es: Velocidad máxima admisible}
      symbol: v_max
      formula: 0.127[m/s] * (diameter / 1[mm])**0.4
      unit: m/s
      source: *velocity

  air_valve:
    least_size:
      label: {es: tamaño mínimo}
      title: {en: Least size of the air valve, es: Diámetro mínimo de la ventosa}
      symbol: d_a,min
      formula: max(nominal_diameter / 8, 20[mm])
      unit: mm
      source:
        ref: dr2395
        clause: art. 46.3
        note: &nominal
          en: It does not say which diameter of the main. The nominal one is used where it is given, and else the bore.
          es: No dice qué diámetro de la conducción. Se usa el nominal si se da, y si no el interior.
    dn:
      title: {en: Nominal size of the air valve, es: Diámetro nominal de la ventosa}
      symbol: DN_a
      formula: valve_size(least_size / 1[mm])
      source: {ref: dr2395, clause: art. 46.3}

  drain:
    least_size:
      label: {es: tamaño mínimo}
      title: {en: Least size of the drain, es: Diámetro mínimo del desagüe}
      symbol: d_d,min
      formula: max(nominal_diameter / 6, 50[mm])
      unit: mm
      source: {ref: dr2395, clause: art. 49, note: *nominal}
    dn:
      title: {en: Nominal size of the drain, es: Diámetro nominal del desagüe}
      symbol: DN_d
      formula: valve_size(least_size / 1[mm])
      source: {ref: dr2395, clause: art. 49}

checks:
  venting-pressure: {disabled: true} # the regulation sets no pressure of filling
  velocity-too-high:
    title: {en: Greatest velocity, es: Velocidad máxima}
    for: pipe
    require: flow_velocity <= max_velocity
    severity: error
    group: line
    worst: flow_velocity / max_velocity
    message:
      en: Taking flow as the peak flow, the water runs at {flow_velocity}. A bore of {diameter} may carry {max_velocity} at most. Widen the pipe.
      es: Tomando flow como caudal punta, el agua va a {flow_velocity}. Un interior de {diameter} admite {max_velocity} como máximo. Aumente el diámetro.
    source: *velocity
  velocity-too-low:
    title: {en: Least velocity, es: Velocidad mínima}
    for: pipe
    require: flow_velocity >= min_velocity
    note_when: count(section.drains) > 0
    group: line
    worst: -flow_velocity
    message:
      en: The water runs at {flow_velocity}, under {min_velocity}. The main needs a means of flushing, such as a drain.
      es: El agua va a {flow_velocity}, menos de {min_velocity}. La conducción necesita un medio de limpieza, como un desagüe.
    source: *velocity
  cover-too-shallow:
    title: {en: Least cover, es: Recubrimiento mínimo}
    for: pipe
    require: cover >= min_cover
    severity: error
    group: line
    worst: -cover
    message:
      en: The pipe has {cover} of cover, and needs {min_cover}.
      es: La tubería tiene {cover} de recubrimiento, y necesita {min_cover}.
    source: *cover

shared_examples: [base/examples.yaml, base/simulation_examples.yaml]

examples:
  a-short-main:
    title: At 1,000 m it is not a long main, so only its high and low points get valves. 300/8 = 37.5, and 300/6 = 50
    profile: &short |
      chainage,elevation,component
      0,20,reservoir
      200,10,
      400,30,
      600,28,
      800,5,
      1000,15,
    set: {diameter: 300 mm, flow: 70 l/s, cover: 0.8 m} # 0.99 m/s; 0.127 x 300^0.4 = 1.24
    valves:
      - {at: 200 m, kind: drain, rules: low-point, dn: 50}
      - {at: 400 m, kind: combination, rules: high-point, dn: 40, values: {least_size: 37.5 mm}}
      - {at: 800 m, kind: drain, rules: low-point, dn: 50}
      - {at: 1000 m, kind: combination, rules: rising-end, dn: 40}
    quiet: [line-valves, steeper-descent, velocity-too-high, velocity-too-low, cover-too-shallow,
      dead-end-pocket, dead-end-pool, air-before-shutoff, air-after-shutoff, air-at-level-shutoff, drain-before-shutoff,
      drain-after-shutoff]
  the-least-sizes:
    profile: *short
    set: {diameter: 100 mm}
    includes: [{at: 200 m, kind: drain, dn: 50}, {at: 400 m, kind: combination, dn: 20}]
  dn600-with-a-wider-bore:
    profile: *short
    set: {diameter: 608 mm, nominal_diameter: 600 mm}
    includes: [{at: 200 m, kind: drain, dn: 100}, {at: 400 m, kind: combination, dn: 80, values: {least_size: 75 mm}}]
  dn1000:
    profile: *short
    set: {diameter: 1000 mm}
    includes: [{at: 200 m, kind: drain, dn: 200, values: {least_size: 166.7 mm}}, {at: 400 m, kind: combination, dn: 125}]
  a-long-rise:
    profile: |
      chainage,elevation,component
      0,0,reservoir
      1800,18,reservoir
    includes:
      - {at: 900 m, kind: air_vacuum, side: upstream}
      - {at: 900 m, kind: drain, side: downstream}
    fires: [line-valves, air-before-shutoff, drain-after-shutoff]
    quiet: [rising-end, high-point, low-point, air-after-shutoff, drain-before-shutoff]
  a-long-fall-that-steepens:
    profile: &fall |
      chainage,elevation,component
      0,50,reservoir
      1400,43,
      1800,10,reservoir
    includes:
      - {at: 900 m, kind: drain, side: upstream}
      - {at: 900 m, kind: air_vacuum, side: downstream}
      - {at: 1400 m, kind: combination, rules: steeper-descent}
    fires: [air-after-shutoff, drain-before-shutoff]
  a-long-flat:
    profile: |
      chainage,elevation
      0,10
      1800,10
    includes: [{at: 900 m, kind: air_vacuum, side: downstream, rules: air-at-level-shutoff}]
  a-transmission-main:
    profile: *fall
    set: {is_distribution_main: false}
    valves: [{at: 1400 m, kind: combination, rules: steeper-descent}]
    quiet: [line-valves]
  a-main-with-connections:
    profile: *fall
    set: {has_connections: true}
    valves: []
  a-booster-pump:
    profile: |
      chainage,elevation,component
      0,0,reservoir
      300,10,pump
      600,20,reservoir
    fires: [dead-end-pocket, dead-end-pool]
  too-fast-and-too-shallow:
    profile: *short
    set: {diameter: 300 mm, flow: 90 l/s, cover: 0.7 m} # 1.27 m/s
    findings: [velocity-too-high, cover-too-shallow]
  too-slow:
    profile: *short
    set: {diameter: 300 mm, flow: 20 l/s} # 0.28 m/s
    findings: [velocity-too-low]
  a-summit-above-its-source:
    profile: *short
    set: {upstream_head: 25 m}
    findings: [valve-above-source]

  # ---- In place of shared examples that rest on the other codes
  shutoff-on-a-fall:
    title: On a short main the valves beside it come from its high and low points
    profile: |
      chainage,elevation,component
      0,18,
      200,14,isolation_valve
      400,10,
    valves:
      - {at: 200 m, kind: drain, side: upstream, rules: dead-end-pool}
      - {at: 200 m, kind: isolation_valve, status: given}
      - {at: 200 m, kind: air_vacuum, side: downstream, rules: dead-end-pocket}
  filling-is-too-fast:
    profile: *short
    set: {diameter: 600 mm, fill_flow: 250 l/s, max_surge: 1 bar}
    simulate: fill
    findings: [closing-surge, class-not-checked]
