# Physics, materials and the line in service are in base/. `avrules ruleset show cna_mexico` prints the whole.
format: 1
id: cna_mexico
title: {en: "CNA (Mexico), Conducción, 2007", es: "CNA (México), Conducción, 2007"}
extends: base/pipe_wall.yaml

parameters:
  max_spacing:
    default: 600 m
    range: [400 m, 800 m]
    source: &valves {ref: cna, clause: part I 3.2.2}
  fill_pressure:
    default: 0.14 kgf/cm2
    range: [0 kgf/cm2, 0.14 kgf/cm2]
    source: &limits {ref: cna, clause: part II 2.8, note: {en: Printed as Pa; kgf/cm2 is meant., es: Impreso en Pa; son kgf/cm2.}}
  vacuum_limit:
    default: 0.35 kgf/cm2
    range: [0 kgf/cm2, 0.35 kgf/cm2]
    source: *limits
  wave_speed:
    title: {en: "Wave speed, as given", es: Celeridad indicada}
    description: {en: "The speed of a pressure wave; by default from the wall, or 1,000 m/s.", es: "Celeridad de la onda; por defecto según la pared, o 1000 m/s."}
    unit: m/s
    above: 0 m/s
    source: &filling {ref: cna, clause: part II 2.8}
  default_wave_speed:
    title: {en: Default wave speed, es: Celeridad por defecto}
    description: {en: The wave speed where the wall is not known., es: Celeridad cuando no se conoce la pared.}
    default: 1000 m/s
    above: 0 m/s
    source: *filling
  drain_time:
    title: {en: Longest time to empty a stretch, es: Tiempo máximo de vaciado de un tramo}
    symbol: t_max
    description: {en: The longest time to empty a drain's stretch., es: Tiempo máximo de vaciado del tramo de un desagüe.}
    default: 10 h
    range: [8 h, 10 h]
    above: 0 h
    source: &large {ref: cna, clause: part II 2.9.5.1}
  air_fraction:
    default: 2 %
    source: *valves
  largest_orifice:
    default: 12.7 mm
    source: &small {ref: cna, clause: part II 2.9.5.2}
  slam_velocity:
    default: 3 m/s
    source: *small
  friction_formula:
    default: modified_colebrook
    source: {ref: cna, clause: part I eq. 1.3.6}
  # The manual sets these flows from the pipe, not from a velocity.
  fill_velocity: {disabled: true}
  pipe_velocity: {disabled: true}
  max_drain_velocity: {disabled: true}

tables:
  wall_ratio:
    title: {en: The greatest D/t that stands a full vacuum., es: Mayor D/e que soporta el vacío total.}
    key: material
    lookup: {steel: 130, ductile_iron: 122, fibre_cement: 64, pvc: 29, polyethylene: 29}
    source: {ref: cna, clause: part II table 2.2.3}

placement:
  high-point:
    title: {en: High point, es: Punto alto}
    at: vertex
    when: is_summit
    place: combination
    source: *valves
  low-point:
    title: {en: Low point, es: Punto bajo}
    at: vertex
    when: is_valley
    place: drain
    source: *valves
  long-ascent:
    title: {en: Long ascent, es: Tramo ascendente largo}
    at: run
    when: direction == "rising"
    every: max_spacing
    place: air_vacuum
    replaceable: true
    source: *large
  long-level:
    title: {en: Long level run, es: Tramo horizontal largo}
    at: run
    when: direction == "level"
    every: max_spacing
    place: combination
    replaceable: true
    source: *valves
  air-before-shutoff:
    title: {en: Air valve before an isolation valve, es: Ventosa antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in == "rising"
    side: upstream
    place: air_vacuum
    source: assumed
    reason: &high {en: A closed valve makes this the high point of its section., es: La válvula cerrada hace de este el punto alto de su tramo.}
  drain-before-shutoff:
    title: {en: Drain before an isolation valve, es: Desagüe antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in in ["falling", "level"]
    side: upstream
    place: drain
    source: &standing {ref: cna, clause: part I 3.6.2}
  air-after-shutoff:
    title: {en: Air valve after an isolation valve, es: Ventosa después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out in ["falling", "level"]
    side: downstream
    place: air_vacuum
    source: assumed
    reason: *high
  drain-after-shutoff:
    title: {en: Drain after an isolation valve, es: Desagüe después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out == "rising"
    side: downstream
    place: drain
    source: *standing

quantities:
  everywhere:
    reference_pressure:
      formula: 14.7[psi]
      source: assumed
      reason: &standard {en: "The manual's curves are in US units, so standard air is taken.", es: "Las curvas del manual están en unidades de EE. UU., así que se toma aire estándar."}
    reference_temperature:
      formula: 60[degF]
      source: assumed
      reason: *standard
    pipe_wave_speed:
      title: {en: Wave speed in the pipe, es: Celeridad en la tubería}
      symbol: a_p
      cases:
        - when: known(given.wave_speed)
          formula: given.wave_speed
        - when: known(thickness)
          formula: 1432.5[m/s] / sqrt(1 + 2.074[GPa] * diameter / (wall_modulus * thickness))
          source: {ref: cna, clause: part I eq. 1.3.36, note: {en: "With the middle of its 1,425 to 1,440 m/s.", es: Con el centro de sus 1425 a 1440 m/s.}}
        - formula: default_wave_speed
      source: *filling
    pipe_impedance:
      formula: water_weight / g * first(pipe_wave_speed, default_wave_speed)
      source: {ref: cna, clause: part II eq. 2.2.45}

  section:
    lowest_class:
      title: {en: Lowest pressure class in the section, es: Menor presión nominal del tramo}
      symbol: PN_min
      formula: min(pipes.pressure_class)
      source: *filling
    time_in_turn:
      title: {en: Time to empty it with one drain open at a time, es: Tiempo de vaciado con un solo desagüe abierto cada vez}
      symbol: t_s
      formula: sum(drains.sheet_time, where=known(sheet_time))
      unit: h
      source: *large
    drain_time_limit:
      override: true
      formula: drain_time
      source: *large

  step:
    gradient:
      title: {en: Gradient down to the low point, es: Pendiente motriz hasta el punto bajo}
      symbol: J_s
      formula: (drop - safe_vacuum / water_weight) / distance
      unit: "%"
      source: &gradient {ref: cna, clause: part I eq. 1.3.9}
    emptying:
      title: {en: "Its volume over the square root of its head, on average", es: "Su volumen entre la raíz de su carga, en promedio"}
      symbol: W_s
      formula: 2 * area * pipe_length / (sqrt(max(drop, 0) + diameter / 2) + sqrt(max(near_drop, 0) + diameter / 2))
      source: assumed
      reason: &orifice
        en: The manual gives a time but no formula, so the drain is taken as an orifice under a falling head.
        es: El manual da un tiempo pero no una fórmula, así que el desagüe se toma como un orificio con carga decreciente.

  basin:
    emptying:
      title: {en: Sum of volumes over the roots of their heads, es: Suma de los volúmenes entre las raíces de sus cargas}
      symbol: W
      formula: sum(steps.emptying)
      source: assumed
      reason: *orifice

  limb:
    gradient:
      title: {en: Steepest gradient on this side, es: Mayor pendiente motriz a este lado}
      symbol: J_g
      formula: max(steps.gradient, (drop - safe_vacuum / water_weight) / pipe_length)
      unit: "%"
      source: *gradient
    bore:
      title: {en: Diameter that drains on this side, es: Diámetro que se vacía a este lado}
      symbol: D_g
      formula: max(steps.main_diameter, main_diameter)
      source: assumed
      reason: {en: "The manual neglects changes of diameter, so a limb has its largest.", es: "El manual desprecia los cambios de diámetro, así que se toma el mayor del tramo."}
    driving:
      title: {en: Driving term of the flow by gravity, es: Término motriz del flujo por gravedad}
      symbol: w
      when: gradient > 0
      formula: sqrt(2 * g * gradient)
      source: &colebrook {ref: cna, clause: part I eq. 1.3.10}
    gravity_flow:
      title: {en: Flow by gravity on this side, es: Caudal por gravedad a este lado}
      symbol: Q_g
      cases:
        - when: gradient > 0
          formula: >-
            max(-pi / 2 * bore**2.5 * driving * log10(first(roughness, default_roughness) / (3.71 * bore)
            + 2.51 * viscosity / (bore**1.5 * driving)), 0)
        - formula: 0
      unit: l/s
      source: *colebrook

  air_valve:
    wave_speed:
      title: {en: Wave speed, es: Celeridad}
      symbol: a
      when: expels_air
      formula: pipe_wave_speed
      source: *filling
    max_fill_flow:
      title: {en: The filling flow that the pipe can stand, es: Gasto máximo de llenado}
      symbol: Q_f,max
      when: expels_air
      formula: section.lowest_class / water_weight * g * protected_area / wave_speed
      unit: l/s
      source: {ref: cna, clause: part II eq. 2.2.45}
    pumped_flow:
      title: {en: Flow of water at the valve, es: Caudal de agua en la ventosa}
      symbol: Q_w
      formula: first(flow, carried_flow)
      hidden: true
      source: *filling
    fill_outflow:
      cases:
        - when: known(pumped_flow) and not known(max_fill_flow)
          formula: pumped_flow
          source: assumed
          reason: &bound {en: Either alone is an upper bound on the lower of the two., es: Cualquiera de los dos es cota superior del menor.}
        - when: known(max_fill_flow) and not known(pumped_flow)
          formula: max_fill_flow
          source: assumed
          reason: *bound
        - formula: min(pumped_flow, max_fill_flow)
      source: *filling
    fill_outflow_free: {us_unit: scfm}
    drain_inflow:
      formula: sum(limbs.gravity_flow)
      source: *valves
    drain_inflow_free: {us_unit: scfm}
    release_outflow_free:
      formula: air_fraction * carried_flow
      us_unit: scfm
      source: *valves
    release_orifice:
      source: assumed
      reason: {en: The manual reads a maker's chart; the orifice formula of M51 stands in for it., es: El manual usa la curva de un fabricante; la sustituye la fórmula de M51.}
    max_orifice:
      source: *small

  drain:
    least_area:
      title: {en: Least area of the drain, es: Sección mínima del desagüe}
      symbol: A_min
      formula: basin.emptying / (drain_coefficient * sqrt(2 * g) * given.drain_time)
      unit: cm2
      hidden: true
      source: assumed
      reason: *orifice
    dn:
      title: {en: Nominal size of the drain, es: Diámetro nominal del desagüe}
      symbol: DN_d
      cases:
        - when: is_small_main
          formula: min(small_nominal_size(min(sqrt(4 * least_area / pi), main_diameter) / 1[mm]), largest_drain(diameter))
        - formula: min(nominal_size(sqrt(4 * least_area / pi) / 1[mm]), largest_drain(diameter))
      source: *large
    drain_time:
      label: {es: tiempo}
      title: {en: Time to empty its stretch, es: Tiempo de vaciado de su tramo}
      symbol: t_d
      when: is_open and elevation - basin.bottom <= tolerance
      formula: given.drain_time * least_area / (count * pi * (dn * 1[mm])**2 / 4)
      unit: h
      source: assumed
      reason: *orifice
    head:
      formula: basin.top - invert
      source: assumed
      reason: *orifice
    flow:
      formula: drain_coefficient * count * pi * (dn * 1[mm])**2 / 4 * sqrt(2 * g * head) if is_open else 0
      source: assumed
      reason: *orifice

sizing:
  filling: {source: *large}
  draining: {source: *large}
  release: {source: *small}

checks:
  long-gap: {when: direction != "falling", source: *large}
  drain-velocity: {disabled: true}
  release-orifice: {source: *small}
  wall-limits-vacuum: {note_when: collapse_pressure > vacuum_limit, source: *valves}
  drain-time:
    title: {en: Time to drain, es: Tiempo de vaciado}
    for: drain
    when: known(drain_time)
    require: drain_time <= given.drain_time
    message:
      en: This drain takes {drain_time} to empty its stretch, above the limit of {given.drain_time}.
      es: Este desagüe tarda {drain_time} en vaciar su tramo, más que el límite de {given.drain_time}.
    source: *large
  drain-together:
    title: {en: Drains opened together, es: Desagües abiertos a la vez}
    for: section
    when: count(drains, where=is_open) > 1
    require: time_in_turn <= drain_time_limit
    severity: note
    group: line
    worst: time_in_turn
    message:
      en: >-
        Each drain is sized to empty its own valley in {drain_time_limit}. Opened in turn, as on the operating sheet,
        those from here to {end_chainage} take {time_in_turn}. To keep to the limit, open them together.
      es: >-
        Cada desagüe se dimensiona para vaciar su valle en {drain_time_limit}. Abiertos por turno, como en la hoja de
        maniobra, los de aquí a {end_chainage} tardan {time_in_turn}. Para cumplir el límite, ábralos a la vez.
    source: *large
  fill-flow-bound:
    title: {en: Limit on the filling flow, es: Límite del caudal de llenado}
    for: line
    when: known(diameter)
    require: count(air_valves, where=expels_air and known(pumped_flow) != known(max_fill_flow)) == 0
    severity: note
    message:
      en: The filling flow is the lower of flow and what pressure_class allows. Only one is given, so it may be overstated.
      es: El gasto de llenado es el menor entre flow y el que permite pressure_class. Solo se da uno, así que puede ser excesivo.
    source: *filling
  slam-velocity:
    title: {en: Velocity at which a float closes, es: Velocidad al cerrar el flotador}
    for: air_valve
    when: expels_air and not is_non_slam
    require: flow_velocity <= slam_velocity
    group: line
    worst: flow_velocity
    message:
      en: The water runs at {flow_velocity}, above {slam_velocity}. Fit a device that slows it before the float, against slam.
      es: El agua va a {flow_velocity}, más de {slam_velocity}. Instale un dispositivo que la frene antes del flotador.
    source: *small
  thin-wall:
    title: {en: Wall that stands a full vacuum, es: Pared que resiste el vacío total}
    for: pipe
    when: known(thickness)
    require: >-
      thickness >= diameter / wall_ratio(material) if known(wall_ratio(material)) and not known(elastic_modulus)
      else collapse_pressure >= collapse_safety * 1[kgf/cm2]
    group: line
    worst: diameter / thickness
    message:
      en: A wall of {thickness} may collapse under a full vacuum, from here to {end_chainage}. It depends on its air valves.
      es: Una pared de {thickness} puede colapsar con vacío total, de aquí a {end_chainage}. Depende de sus válvulas de aire.
    source: {ref: cna, clause: part II 2.7.2.2}

scenarios:
  filling: {source: *filling}
  line-break:
    title: {en: Full-bore break, es: Rotura franca}
    set: {burst_fraction: 100 %}
    source: assumed
    reason:
      en: The manual sizes air valves for the pipe emptying by gravity at full bore, and gives no burst of its own.
      es: El manual dimensiona las ventosas para la tubería que se vacía por gravedad a sección llena, y no da una rotura propia.

shared_examples: [base/examples.yaml, base/simulation_examples.yaml]

examples:
  both-limbs:
    profile: &summit |
      chainage,elevation
      0,24
      200,16
      500,22
      1000,2
      1200,12
    set: {diameter: 300 mm, pressure_class: 70 mca, flow: 80 l/s}
    valves:
      - {at: 200 m, kind: drain}
      - {at: 500 m, kind: combination, values: {drain_inflow: 368.7 l/s, fill_outflow: 48.54 l/s}}
      - {at: 1000 m, kind: drain}
    findings: [thickness-unknown]
    quiet: [drain-together, drain-time, fill-flow-bound, slam-velocity, thin-wall]
  fast-flow-and-no-class:
    profile: *summit
    set: {diameter: 300 mm, flow: 220 l/s} # 3.11 m/s
    findings: [slam-velocity, fill-flow-bound]
  many-valleys:
    profile: |
      chainage,elevation
      0,20
      2000,0
      4000,20
      6000,0
      8000,20
    set: {diameter: 1000 mm}
    findings: [drain-together]
  a-slow-drain:
    profile: |
      chainage,elevation,component,dn
      0,12,,
      500,10,drain,50
      1000,12,,
    set: {diameter: 1000 mm}
    findings: [drain-time]
  wall-known:
    profile: *summit
    set: {diameter: 1000 mm, thickness: 5 mm, material: steel}
    includes: [{at: 500 m, kind: combination, values: {allowable_vacuum: 28.3 kPa}}] # 2 x 206 GPa / 0.91 x 0.005^3 / 2
    findings: [thin-wall]
    quiet: [thickness-unknown]
