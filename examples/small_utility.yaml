# A small utility's standard, written with no Python. The standard and its clauses are made up.
# Its two tables of sizes are those of Vinidex's guide "Air and Scour Valves".
format: 1
id: small_utility
title: A small utility's standard (made up)

sources:
  std: {cite: Utility standard, title: Standard for mains up to DN450 (made up)}
  vinidex: {cite: Vinidex (n.d.), title: Air and Scour Valves, author: Vinidex}

parameters:
  max_spacing:
    title: The longest rise or flat without an air valve.
    default: 750 m
    source: {ref: std, clause: "1"}
  drain_coefficient:
    title: The discharge coefficient of an open drain.
    default: 0.6
    source: assumed
    reason: That of a sharp orifice; the standard gives none.

tables:
  air_valve_size:
    key: diameter
    up_to: [[100 mm, 25], [200 mm, 50], [450 mm, 80]]
    source: {ref: vinidex}
  drain_size:
    key: diameter
    up_to: [[100 mm, 80], [200 mm, 100], [450 mm, 150]]
    source: {ref: vinidex}

placement:
  high-point:
    at: vertex
    when: is_summit
    place: combination
    source: {ref: std, clause: "1"}
  long-run:
    at: run
    when: direction != "falling"
    every: max_spacing
    across: true # a rise and the flat after it count as one
    place: combination
    source: {ref: std, clause: "1"}
  low-point:
    at: vertex
    when: is_valley
    place: drain
    source: {ref: std, clause: "1"}

quantities:
  air_valve:
    dn:
      when: diameter <= 450[mm]
      table: air_valve_size
      source: {ref: std, clause: "2"}
  drain:
    dn:
      when: diameter <= 450[mm]
      table: drain_size
      source: {ref: std, clause: "2"}
    pipe_velocity:
      formula: drain_coefficient * sqrt(2 * g * (basin.top - elevation)) * (dn * 1[mm] / diameter)**2
      unit: m/s
      source: assumed
      reason: The drain is an orifice under the head of its own valley.

checks:
  main-too-large:
    for: pipe
    require: diameter <= 450[mm]
    severity: error
    message: This standard covers mains up to DN450, and this one is {diameter}.
    source: {ref: std, clause: "2"}
  slow-draining:
    for: drain
    require: pipe_velocity >= 0.6[m/s]
    severity: warning
    message: Draining gives only {pipe_velocity} in the main, too little to scour it.
    source: {ref: std, clause: "3"}

examples:
  dn200:
    profile: &line |
      chainage,elevation
      0,10
      1000,20
      1900,15
      2000,17
    set: {diameter: 200 mm}
    valves:
      - {at: 500 m, kind: combination, rules: long-run, dn: 50}
      - {at: 1000 m, kind: combination, rules: high-point, dn: 50}
      - {at: 1900 m, kind: drain, dn: 100, values: {pipe_velocity: 1.486 m/s}} # 0.6 x sqrt(2 x 9.81 x 5) / 4
    quiet: [main-too-large, slow-draining]
  dn450-drains-slowly:
    profile: |
      chainage,elevation
      0,12
      300,10
      600,12
    set: {diameter: 450 mm}
    valves: [{at: 300 m, kind: drain, dn: 150, values: {pipe_velocity: 0.4176 m/s}}] # 0.6 x sqrt(2 x 9.81 x 2) / 9
    findings: [slow-draining]
  dn500-is-not-covered:
    profile: *line
    set: {diameter: 500 mm}
    includes: [{at: 1000 m, kind: combination, dn: null}]
    findings: [main-too-large]
