# A starter ruleset. Change it to your standard, and after each change run:
#   avrules ruleset lint FILE     finds mistakes
#   avrules ruleset test FILE     runs the examples at the end
# `avrules ruleset reference` lists every name, function and unit that you can use.
format: 1
id: my_utility
title: My utility's standard

# To start from a built-in code and write only what differs, take the # off the next line.
# extends: awwa_m51

# Every entry below cites one of these documents, or says `source: assumed` with a `reason`.
# The clause numbers here are placeholders for yours.
sources:
  std: {cite: Design standard (2024), title: Design standard, edition: "2024"}

# Values that a user may change with --set, a project file or a column of the profile.
# `diameter`, `flow` and the tolerances for reading a survey are there already.
parameters:
  max_spacing:
    title: The longest rise without an air valve.
    default: 600 m
    range: [300 m, 800 m] # a value outside it is used, with a warning
    source: {ref: std, clause: "1"}
  drain_velocity:
    title: The velocity in a drain.
    default: 3 m/s
    source: assumed
    reason: The standard gives none.

# Things on the line that your rules speak of. A profile lists them in its column `component`.
# features:
#   hydrant: {names: [hidrante]}

# The first row whose limit the key does not pass gives the value; `below 300 mm` would leave the limit out.
# `nominal_diameter` is the pipe's trade size. It is `diameter`, the bore, unless the user gives it.
tables:
  air_valve_size:
    key: nominal_diameter
    up_to: [[300 mm, 50], [600 mm, 100]]
    source: {ref: std, clause: "2"}
  drain_size:
    key: nominal_diameter
    up_to: [[300 mm, 100], [600 mm, 150]]
    source: {ref: std, clause: "2"}

# An equation is stated once, and solved for whichever variable a quantity asks for.
relations:
  continuity:
    equation: flow = velocity * pi * bore**2 / 4
    variables: {flow: l/s, velocity: m/s, bore: mm}
    source: assumed
    reason: Flow is velocity times area.

# Where valves go. Kinds: air_release, air_vacuum, combination, drain, isolation_valve.
placement:
  high-point:
    at: vertex # a summit, valley, change of grade, end or listed component
    when: is_summit
    place: combination
    source: {ref: std, clause: "1"}
  low-point:
    at: vertex
    when: is_valley
    place: drain
    source: {ref: std, clause: "1"}
  long-ascent:
    at: run # a stretch that is all "rising", "falling" or "level"
    when: direction == "rising"
    every: max_spacing
    place: air_vacuum
    source: {ref: std, clause: "1"}
  # line-valves: {at: line, every: 1000 m, place: isolation_valve, source: {ref: std, clause: "1"}}

# What to compute for each valve. `dn` is its size. In a formula, units go in brackets: 1[mm].
quantities:
  air_valve:
    dn:
      table: air_valve_size
      source: {ref: std, clause: "2"}
  drain:
    dn:
      table: drain_size
      source: {ref: std, clause: "2"}
    flow:
      solve: continuity
      with:
        velocity: drain_velocity
        bore: dn * 1[mm]
      source: {ref: std, clause: "3"}
    pipe_velocity:
      formula: flow / area
      unit: m/s
      source: {ref: std, clause: "3"}

# What must hold. Where it does not, the user gets a finding; an `error` makes the exit status 1.
checks:
  fast-draining:
    for: drain
    require: pipe_velocity <= 0.6[m/s]
    severity: warning
    message: Draining runs at {pipe_velocity} in the main.
    source: {ref: std, clause: "3"}

# Tests. Work out the expected values by hand. `valves` lists all of them; `includes` would list some.
examples:
  summit-and-valley:
    profile: |
      chainage,elevation
      0,10
      1000,30
      1300,12
      1500,20
    set: {diameter: 300 mm}
    valves:
      - {at: 500 m, kind: air_vacuum, rules: long-ascent, dn: 50}
      - {at: 1000 m, kind: combination, rules: high-point, dn: 50}
      - {at: 1300 m, kind: drain, rules: low-point, dn: 100, values: {flow: 23.56 l/s}} # 3 m/s in 100 mm
    quiet: [fast-draining]
  small-main:
    profile: |
      chainage,elevation
      0,20
      300,12
      500,20
    set: {diameter: 200 mm}
    valves:
      - {at: 300 m, kind: drain, values: {pipe_velocity: 0.75 m/s}} # 3 m/s x (100 / 200)^2
    findings: [fast-draining]
    quiet: [high-point, long-ascent]
