# Two paragraphs of a town's code. They are an example of the language, not the whole code.
format: 1
id: claremont_nc
title: Claremont, North Carolina, 5-4-2 (d) and (e) only

sources:
  code: {cite: Claremont Code, title: "Code of Claremont, North Carolina"}

notes:
  partial:
    text: >-
      This ruleset has only the spacing of line valves and the places of air valves. It leaves out the rest of the code,
      so it places no drain and sizes no valve.

parameters:
  level_spacing:
    title: The spacing of air valves on level pipe.
    default: 2500 ft
    source: &air
      ref: code
      clause: 5-4-2 (e)
      note: It says "about". This is taken as the most, and the valves as combination valves.

tables:
  line_valve_spacing:
    key: nominal_diameter
    up_to: [[below 4 in, 400 ft], [below 6 in, 500 ft], [below 8 in, 600 ft], [below 12 in, 800 ft], [below 16 in, 1200 ft],
      [16 in, 1600 ft]]
    source: &line_valves
      ref: code
      clause: 5-4-2 (d)
      note: A main between two rows, such as 10 in, takes the shorter spacing.

placement:
  line-valves:
    at: line
    every: line_valve_spacing(nominal_diameter)
    place: isolation_valve
    source: *line_valves
  high-point:
    at: vertex
    when: is_summit
    place: combination
    source: *air
  long-level:
    at: run
    when: direction == "level"
    every: level_spacing
    place: combination
    source: *air

checks:
  main-too-large:
    for: pipe
    require: nominal_diameter <= 16[in]
    severity: error
    message: The table of line valves ends at 16 in, and this main is {nominal_diameter}.
    source: *line_valves

examples:
  a-hill-of-8-in:
    title: 2,000 ft at no more than 800 ft are three stretches
    profile: |
      chainage (ft),elevation (ft)
      0,100
      900,130
      2000,100
    set: {diameter: 8 in}
    includes:
      - {at: 666.67 ft, kind: isolation_valve}
      - {at: 900 ft, kind: combination, rules: high-point}
      - {at: 1333.33 ft, kind: isolation_valve}
    quiet: [long-level, main-too-large]
  a-mile-of-level-pipe:
    profile: &level |
      chainage (ft),elevation (ft)
      0,100
      5280,100
    set: {diameter: 16 in}
    includes: [{at: 1760 ft, kind: combination}, {at: 3520 ft, kind: combination}]
    fires: [line-valves, long-level]
    quiet: [high-point]
  a-short-main:
    profile: |
      chainage (ft),elevation (ft)
      0,100
      400,104
    set: {diameter: 2 in}
    quiet: [line-valves]
  a-main-of-24-in:
    profile: *level
    set: {diameter: 24 in}
    findings: [main-too-large]
