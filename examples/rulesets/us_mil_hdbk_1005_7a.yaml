# Two clauses of a US military handbook. They are an example of the language, not the whole handbook.
format: 1
id: us_mil_hdbk_1005_7a
title: MIL-HDBK-1005/7A, clauses 7.1.8 and 7.2.5.2 e only

sources:
  hdbk: {cite: MIL-HDBK-1005/7A, title: MIL-HDBK-1005/7A, author: United States Department of Defense}

notes:
  partial:
    text: >-
      This ruleset has only the vacuum valves at shutoffs, the blowoffs and the stream crossings of the handbook. It
      leaves out the rest, so it places no air valve at a summit and sizes no vacuum valve.

features:
  # Mark both banks of a stream in the profile's `component` column.
  crossing_start: {names: [stream crossing start, start of crossing]}
  crossing_end: {names: [stream crossing end, end of crossing]}

parameters:
  can_collapse:
    title: The pipe could collapse under a vacuum. A column can give it for a part of the line.
    default: true
    source: assumed
    reason: The safe side, until the wall is known to stand a vacuum.

tables:
  blowoff_size:
    title: The DN of the sizes from 2 to 24 in.
    series: [50, 80, 100, 150, 200, 250, 300, 350, 400, 450, 500, 600]
    source: assumed
    reason: The handbook gives a least size. It is rounded up to a usual one.

placement:
  crossing-shutoffs:
    at: vertex
    when: component in ["crossing_start", "crossing_end"]
    place: isolation_valve
    source: &crossing {ref: hdbk, clause: 7.1.8}
  vacuum-after-shutoff:
    at: vertex
    when: component == "isolation_valve" and can_collapse
    side: downstream
    place: vacuum_breaker
    source: &valves {ref: hdbk, clause: 7.2.5.2 e}
  blowoff:
    at: vertex
    when: is_valley
    place: drain
    source: *valves

quantities:
  drain:
    least_size:
      title: 2 in for each foot of the main's diameter
      formula: 2[in] * nominal_diameter / 1[ft]
      unit: in
      source: *valves
    dn:
      formula: blowoff_size(25 * least_size / 1[in]) # an inch of nominal size is 25 of DN
      source: *valves

checks:
  crossing-not-flushed:
    title: The bed of a crossing is a depression, so its blowoff is the means of flushing.
    for: vertex
    when: component == "crossing_start"
    require: known(distance_ahead(is_valley)) and distance_ahead(is_valley) < distance_ahead(component == "crossing_end")
    message: This stream crossing has no low point, and so no blowoff. Give it another means of flushing.
    source: *crossing

examples:
  a-stream-crossing:
    profile: &stream |
      chainage,elevation,component
      0,20,
      400,12,crossing start
      430,8,
      460,12,crossing end
      900,20,
    set: {diameter: 24 in}
    includes:
      - {at: 400 m, kind: vacuum_breaker, side: downstream}
      - {at: 430 m, kind: drain, rules: blowoff, dn: 100, values: {least_size: 4 in}}
      - {at: 460 m, kind: vacuum_breaker, side: downstream}
    fires: [crossing-shutoffs]
    quiet: [crossing-not-flushed]
  a-strong-pipe-of-30-in:
    profile: *stream
    set: {diameter: 30 in, can_collapse: false}
    includes: [{at: 430 m, kind: drain, dn: 150, values: {least_size: 5 in}}]
    quiet: [vacuum-after-shutoff]
  a-crossing-on-a-bridge:
    profile: |
      chainage,elevation,component
      0,20,
      400,16,crossing start
      460,15.4,crossing end
      900,11,
    findings: [crossing-not-flushed]
    quiet: [blowoff]
  no-stream:
    profile: |
      chainage,elevation
      0,20
      900,11
    quiet: [crossing-shutoffs]
