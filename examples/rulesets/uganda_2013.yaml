# The washouts of Uganda's design manual. They are an example of the language, not the whole manual.
format: 1
id: uganda_2013
title: Uganda, Water Supply Design Manual, 7.6.2 and 7.6.3 only

sources:
  manual: {cite: Uganda (2013), title: Water Supply Design Manual, author: Uganda, edition: "2013"}

notes:
  partial:
    text: This ruleset has only the manual's washouts. It leaves out the rest, so it places no air valve.

parameters:
  min_depth:
    title: A low point gets a washout if it is further than this below the high point on either side.
    default: 10 m
    source: &where
      ref: manual
      clause: 7.6.2
      note: One side is taken to be enough. For both, write min in place of max in the rule.
  shift:
    title: A working shift.
    default: 8 h
    source: assumed
    reason: The clause gives no number of hours.
  washout_coefficient:
    title: The discharge coefficient of an open washout.
    default: 0.6
    source: assumed
    reason: &orifice The clause gives no formula, so a washout is a sharp orifice under the falling head.

tables:
  washout_size:
    key: nominal_diameter
    up_to: [[300 mm, 80], [600 mm, 100], [1000 mm, 150], [1400 mm, 200], [1800 mm, 250]]
    source: &size
      ref: manual
      clause: 7.6.3, table 7-6
      note: A main between two rows, such as DN350, takes the larger washout.

placement:
  washout:
    at: vertex
    when: is_valley and max(relief_in, relief_out) > min_depth
    place: drain
    source: *where

quantities:
  drain:
    dn: {table: washout_size, source: *size}
    time_to_empty:
      title: Time to let out its water
      formula: emptying_volume / (washout_coefficient * count * pi * (dn * 1[mm])**2 / 4 * sqrt(2 * g * emptying_mean_head))
      unit: h
      source: assumed
      reason: *orifice

checks:
  empties-in-a-shift:
    for: drain
    require: time_to_empty <= shift
    message: This washout takes {time_to_empty} to empty its pipe, more than a shift of {shift}.
    source: {ref: manual, clause: 7.6.3}

examples:
  only-the-deep-valleys:
    title: The valley at 800 m is 3 m below one high point and 4 m below the other
    profile: |
      chainage,elevation
      0,40
      400,20
      600,24
      800,21
      1000,25
      1400,10
      1800,30
    set: {diameter: 305.6 mm, nominal_diameter: 300 mm}
    valves: [{at: 400 m, kind: drain, dn: 80}, {at: 1400 m, kind: drain, dn: 80}]
    quiet: [empties-in-a-shift]
  exactly-ten-metres:
    profile: |
      chainage,elevation
      0,20
      400,10
      800,20
    quiet: [washout]
  a-long-wide-valley:
    title: Even under the full 20.5 m, DN150 passes 0.213 m3/s, so 7,854 m3 take over 10 h
    profile: |
      chainage,elevation
      0,20
      5000,0
      10000,20
    set: {diameter: 1000 mm}
    valves: [{at: 5000 m, kind: drain, dn: 150}]
    findings: [empties-in-a-shift]
