# A firing and a quiet example for each check in simulation.yaml and surge.yaml.
format: 1
id: simulation_examples

examples:
  vented-line-drains:
    profile: &vented |
      chainage,elevation,component,dn
      0,12,isolation_valve
      0,12,air_vacuum,50
      100,4,drain
      100,4,isolation_valve
    set: {diameter: 300 mm, pressure_class: 10 bar}
    as_built: true
    simulate: drain
    quiet: [simulated-vacuum, simulated-pressure, simulation-unfinished, water-left, drains-opened-together]
  unvented-line-keeps-its-water:
    profile: &unvented |
      chainage,elevation,component
      0,12,isolation_valve
      100,4,drain
      100,4,isolation_valve
    set: {diameter: 300 mm}
    as_built: true
    simulate: drain
    findings: [simulated-vacuum, water-left]
  draining-is-cut-short:
    profile: *vented
    set: {diameter: 300 mm, time_limit: 20 s}
    as_built: true
    simulate: drain
    findings: [simulation-unfinished]
  draining-takes-too-long:
    profile: |
      chainage,elevation,component,dn
      0,12,isolation_valve
      0,12,air_vacuum,50
      1000,4,drain,25
      1000,4,isolation_valve
    set: {diameter: 600 mm, longest_section_draining: 1 min}
    as_built: true
    simulate: drain
    findings: [draining-too-slow]
  draining-is-in-time:
    profile: *vented
    set: {diameter: 300 mm, longest_section_draining: 10 h}
    as_built: true
    simulate: drain
    quiet: [draining-too-slow]
  drains-sized-alone-open-together:
    profile: |
      chainage,elevation,component,dn
      0,12,isolation_valve
      0,12,air_vacuum,50
      50,8,drain
      100,4,drain
      100,4,isolation_valve
    set: {diameter: 300 mm, drains_sized_alone: true}
    as_built: true
    simulate: drain
    findings: [drains-opened-together]
  only-valve-has-no-stand-in:
    profile: *vented
    set: {diameter: 300 mm, stuck_shut: true}
    as_built: true
    simulate: drain
    findings: [no-stand-in]
  twin-valves-stand-in:
    profile: |
      chainage,elevation,component,dn
      0,12,isolation_valve
      0,12,air_vacuum,50
      0,12,vacuum_breaker,50
      100,4,drain
      100,4,isolation_valve
    set: {diameter: 300 mm, stuck_shut: true}
    as_built: true
    simulate: drain
    quiet: [no-stand-in]

  vented-line-fills:
    profile: *vented
    set: {diameter: 300 mm, fill_flow: 15 l/s, pressure_class: 10 bar, blow_shut_pressure: 0.3 bar}
    as_built: true
    simulate: fill
    quiet:
      [venting-pressure, blown-shut, closing-surge, air-left, simulated-pressure, surge-above-class, class-not-checked,
       air-lock, supply-too-low, no-safe-fill-flow]
  unvented-line-keeps-its-air:
    profile: *unvented
    set: {diameter: 300 mm, fill_flow: 15 l/s, pressure_class: 1 bar}
    as_built: true
    simulate: fill
    findings: [air-left, simulated-pressure, no-safe-fill-flow]
  filling-is-too-fast:
    profile: *vented
    set: {diameter: 600 mm, fill_flow: 250 l/s, max_surge: 1 bar}
    as_built: true
    simulate: fill
    findings: [venting-pressure, closing-surge, class-not-checked]
  surge-runs-down-the-column:
    profile: *vented
    set: {diameter: 300 mm, fill_flow: 15 l/s, pressure_class: 2.5 bar}
    as_built: true
    simulate: fill
    findings: [surge-above-class]
  supply-is-below-the-top:
    profile: &humps |
      chainage,elevation,component
      0,0,pump
      100,20,
      200,0,
      300,20,reservoir
    set: {diameter: 300 mm, fill_head: 10 m, fill_kv: 50}
    as_built: true
    simulate: fill
    findings: [supply-too-low]
  trapped-air-stops-the-water:
    profile: *humps
    set: {diameter: 300 mm, fill_head: 22 m, fill_kv: 50}
    as_built: true
    simulate: fill
    findings: [air-lock]
  air-blows-the-valve-shut:
    profile: *vented
    set: {diameter: 600 mm, fill_flow: 200 l/s, blow_shut_pressure: 0.05 bar}
    as_built: true
    simulate: fill
    findings: [blown-shut]

  # ---- Water hammer, on coarse grids
  slow-closure-is-within-limits:
    profile: &gravity |
      chainage,elevation,component,dn
      0,0,reservoir
      500,10,air_vacuum,50
      1000,0
    set: {diameter: 300 mm, flow: 70 l/s, upstream_head: 60 m, pressure_class: 10 bar, closure_time: 30 s, surge_reaches: 4}
    as_built: true
    simulate: close
    quiet: [surge-pressure, surge-vacuum, column-separation, surge-class-not-checked, surge-unsettled, surge-grid, valve-class-surge]
  sudden-closure-parts-the-column:
    profile: *gravity
    set: {diameter: 300 mm, flow: 140 l/s, upstream_head: 60 m, pressure_class: 10 bar, closure_time: 0 s, surge_reaches: 10, surge_time: 12 s, max_surge: 0.5 bar, max_grid_change: 0.0001 %}
    as_built: true
    simulate: close
    findings: [surge-pressure, surge-vacuum, column-separation, valve-class-surge, air-valve-slam, surge-grid]
  vessel-protects-the-line:
    profile: &vessel |
      chainage,elevation,component,gas_volume (m3),vessel_volume (m3)
      0,0,pump
      0,0,air_vessel,1,1.5
      1000,10,reservoir
    set: {diameter: 300 mm, flow: 30 l/s, downstream_head: 60 m, pressure_class: 10 bar, surge_reaches: 4, surge_time: 20 s}
    as_built: true
    simulate: trip
    quiet: [device-empties, air-valve-slam]
  vessel-is-too-small:
    profile: *vessel
    set: {diameter: 300 mm, flow: 200 l/s, downstream_head: 20 m, surge_reaches: 4, surge_time: 20 s}
    as_built: true
    simulate: trip
    findings: [device-empties, surge-class-not-checked]
  summit-is-left-under-vacuum:
    profile: |
      chainage,elevation,component
      0,0,reservoir
      10000,-40
      20000,-100
    set: {diameter: 300 mm, flow: 20 l/s, upstream_head: 5 m, closure_time: 0 s, surge_reaches: 4}
    as_built: true
    simulate: close
    findings: [surge-unsettled]
