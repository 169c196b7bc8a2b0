# Examples for what the built-in rulesets share. One that names a rule which a ruleset lacks is left out for it.
format: 1
id: examples

examples:
  # ---- Placement
  summit-and-valleys:
    profile: &summit |
      chainage,elevation
      0,24
      200,16
      500,22
      1000,2
      1200,12
    includes:
      - {at: 200 m, kind: drain, rules: low-point}
      - {at: 500 m, kind: combination, rules: high-point}
      - {at: 1000 m, kind: drain, rules: low-point}
    quiet: [long-ascent, long-level, dead-end-pocket, dead-end-pool, air-gathers, summit-not-vented,
      air-before-shutoff, air-after-shutoff, drain-before-shutoff, drain-after-shutoff]
  noise-is-no-summit:
    profile: |
      chainage,elevation
      0,10
      100,12
      110,11.9
      200,14
    quiet: [high-point, low-point]
  long-rise-and-flat:
    profile: |
      chainage,elevation
      0,10
      1400,38
      2800,38
    fires: [long-ascent, long-level]
  long-fall:
    profile: |
      chainage,elevation
      0,38
      1000,18
    includes: [{at: 500 m, kind: combination, rules: long-descent}]
  changes-of-grade:
    profile: |
      chainage,elevation
      0,0
      200,20
      400,24
      600,20
      800,0
    includes: [{at: 600 m, kind: combination, rules: steeper-descent}]
    fires: [flatter-ascent]
    quiet: [long-descent]
  grades-that-need-no-valve:
    profile: |
      chainage,elevation
      0,0
      200,4
      400,24
      600,4
      800,0
    quiet: [flatter-ascent, steeper-descent, pump-outlet, meter-inlet]
  pump-and-meter:
    profile: |
      chainage,elevation,component
      0,10,pump
      100,12,flow_meter
      200,14,
    fires: [pump-outlet, meter-inlet]
  booster-pump:
    profile: |
      chainage,elevation,component
      0,10,
      200,14,pump
      400,18,
    includes: [{at: 200 m, kind: drain, side: downstream, rules: dead-end-pool}]
    fires: [dead-end-pocket]
  shutoff-on-a-rise:
    profile: |
      chainage,elevation,component
      0,10,
      200,14,isolation_valve
      400,18,
    includes: [{at: 200 m, kind: drain, side: downstream, rules: drain-after-shutoff}]
    fires: [air-before-shutoff]
    quiet: [air-after-shutoff, drain-before-shutoff, sealed-section]
  shutoff-on-a-fall:
    profile: |
      chainage,elevation,component
      0,18,
      200,14,isolation_valve
      400,10,
    includes: [{at: 200 m, kind: drain, side: upstream, rules: drain-before-shutoff}]
    fires: [air-after-shutoff]
    quiet: [air-before-shutoff, drain-after-shutoff]
  summit-with-no-small-orifice:
    profile: |
      chainage,elevation,component
      0,10,
      200,14,air_vacuum
      400,10,
    findings: [summit-not-vented]
  a-flat-section-between-pumps:
    profile: |
      chainage,elevation,component
      0,10,pump
      200,10,pump
      400,14,
    findings: [sealed-section]
  a-stair-of-short-runs:
    profile: |
      chainage,elevation
      0,0
      500,4
      1000,4
      1500,8
    findings: [long-gap]

  # ---- Sizes
  the-pipe-narrows-at-the-valves:
    profile: |
      chainage,elevation,diameter,component
      0,0,800,
      300,30,600,
      450,20,500,combination
      600,10,400,
      900,20,,
    findings: [valve-at-reducer, drain-at-reducer]
    quiet: [long-gap]
  a-drain-wider-than-its-pipe:
    profile: |
      chainage,elevation,component,dn
      0,20,,
      200,10,drain,150
      400,20,,
    set: {diameter: 100 mm}
    findings: [drain-wider-than-pipe]
  a-wall-too-thin-for-the-code:
    profile: *summit
    set: {diameter: 1600 mm, thickness: 6 mm, material: steel}
    findings: [wall-limits-vacuum]
    quiet: [drain-wider-than-pipe]
  a-thick-wall:
    profile: *summit
    set: {diameter: 600 mm, thickness: 10 mm, material: steel}
    quiet: [wall-limits-vacuum]
  a-slow-drain-on-a-small-main:
    profile: *summit
    set: {diameter: 300 mm}
    quiet: [drain-velocity]
  a-check-valve-on-a-rise:
    profile: |
      chainage,elevation,component
      0,0,
      300,10,check_valve
      600,20,
    includes: [{at: 300 m, kind: drain, side: downstream, rules: dead-end-pool}]
  an-ordinary-main:
    profile: *summit
    set: {diameter: 1000 mm, flow: 1800 l/s, upstream_head: 60 m, pressure_class: 10 bar, slam_velocity: 20 m/s}
    quiet: [vacuum-beyond-atmosphere, oversized-valve, filling-control, above-grade-line, drains-when-stopped,
      crest-blocks-flow, flow-above-capacity, crest-controls-flow, runs-as-siphon, siphon-breaks,
      head-shortfall, pump-head-unknown, pressure-above-class, working-pressure-above-class, low-seal-pressure,
      air-not-swept, trapped-air-cost]
  a-small-orifice-is-enough:
    profile: *summit
    set: {diameter: 300 mm, flow: 70 l/s, working_pressure: 5 bar, pressure_class: 10 bar}
    quiet: [release-orifice, valve-at-reducer, drain-at-reducer]
  no-small-orifice-is-enough:
    profile: *summit
    set: {diameter: 300 mm, flow: 70 l/s, working_pressure: 5 bar, pressure_class: 10 bar, largest_orifice: 1 mm}
    findings: [release-orifice]
  a-valve-far-too-large:
    profile: |
      chainage,elevation,component,dn
      0,10,,
      200,14,combination,200
      400,10,,
    set: {diameter: 300 mm, flow: 70 l/s}
    findings: [oversized-valve, filling-control]
  a-drain-far-too-small:
    profile: |
      chainage,elevation,component,dn
      0,20,,
      200,10,drain,50
      400,20,,
    set: {diameter: 600 mm}
    findings: [drain-velocity]
  more-vacuum-than-there-is-air:
    profile: |
      chainage,elevation
      0,510
      200,514
      400,510
    set: {diameter: 300 mm, vacuum_limit: 10.3 mca}
    findings: [vacuum-beyond-atmosphere]

  # ---- The line in service
  summit-above-the-grade-line:
    profile: *summit
    set: {diameter: 300 mm, flow: 100 l/s, upstream_head: 24 m, downstream_head: 20 m}
    findings: [flow-above-capacity, low-seal-pressure]
  flow-that-the-levels-do-not-drive:
    profile: *summit
    set: {diameter: 300 mm, flow: 100 l/s, upstream_head: 40 m, downstream_head: 39 m}
    findings: [head-shortfall]
  summit-sets-the-flow:
    profile: *summit
    set: {diameter: 300 mm, upstream_head: 25 m, downstream_head: 13 m}
    findings: [crest-controls-flow, above-grade-line]
  summit-above-the-source:
    profile: |
      chainage,elevation
      0,10
      500,20
      900,0
    set: {diameter: 300 mm, upstream_head: 15 m, downstream_head: 2 m}
    findings: [crest-blocks-flow]
  unvented-summit:
    profile: &siphon |
      chainage,elevation,component
      0,10,
      100,20,none
      200,0,
    set: {diameter: 300 mm, flow: 50 l/s, upstream_head: 15 m}
    findings: [runs-as-siphon]
  unvented-summit-at-full-suction:
    profile: *siphon
    set: {diameter: 300 mm, upstream_head: 12 m, downstream_head: 1 m}
    findings: [siphon-breaks]
  rising-main-over-a-ridge:
    profile: &ridge |
      chainage,elevation,component
      0,10,pump
      500,40,
      900,25,
    set: {diameter: 300 mm, flow: 100 l/s, downstream_head: 28 m}
    findings: [drains-when-stopped]
  pump-with-no-head:
    profile: *ridge
    set: {diameter: 300 mm, flow: 100 l/s, upstream_head: 80 m, pressure_class: 6 bar}
    findings: [pump-head-unknown, pressure-above-class]
  working-pressure-too-high:
    profile: *summit
    set: {working_pressure: 12 bar, pressure_class: 10 bar}
    findings: [working-pressure-above-class]
  slow-flow-down-an-unvented-slope:
    profile: |
      chainage,elevation,component
      0,10,
      200,20,air_vacuum
      400,10,
    set: {diameter: 600 mm, flow: 50 l/s}
    findings: [air-not-swept, trapped-air-cost]
  venting-that-slope:
    profile: *summit
    set: {diameter: 600 mm, flow: 50 l/s, vent_unswept: true}
    includes: [{at: 500 m, kind: combination, rules: [air-gathers, high-point]}]
    quiet: [trapped-air-cost]
  a-valley-deeper-than-the-class:
    profile: |
      chainage,elevation
      0,200
      1000,20
      2000,190
    set: {pressure_class: 16 bar} # 170 m is 16.7 bar
    findings: [profile-above-class]
  a-valley-within-the-class:
    profile: *summit
    set: {pressure_class: 6 bar}
    quiet: [profile-above-class]
  a-summit-above-the-source-at-any-flow:
    profile: *summit
    set: {upstream_head: 21 m}
    findings: [valve-above-source]
    quiet: [tank-holds-water]
  a-summit-below-the-source:
    profile: *summit
    set: {upstream_head: 25 m}
    quiet: [valve-above-source]
  a-low-end-under-its-tank:
    profile: |
      chainage,elevation,component
      0,0,pump
      1000,30,
      2000,0,reservoir
    set: {downstream_head: 35 m}
    findings: [tank-holds-water]
  a-wall-of-no-material:
    profile: &wall |
      chainage,elevation
      0,10
      200,14
      400,8
      600,10
    set: {diameter: 300 mm, thickness: 4 mm}
    simulate: drain
    findings: [wall-not-checked, simulated-wall-not-checked]
  a-wall-of-steel:
    profile: *wall
    set: {diameter: 300 mm, thickness: 4 mm, material: steel}
    simulate: drain
    quiet: [wall-not-checked, simulated-wall-not-checked]
