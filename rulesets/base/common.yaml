# The practice that the built-in codes fall back on, most of it the thesis's: limits, the plain way to size, and checks.
# A code overrides what it does otherwise. One that wants none of it extends physics.yaml instead.
format: 1
id: common
title: {en: Shared by the built-in codes, es: Común a las normas incluidas}
extends: [steady_flow.yaml, simulation.yaml, physics.yaml]

parameters:
  max_spacing:
    title: {en: Greatest spacing of air valves, es: Separación máxima entre ventosas}
    symbol: L_max
    description: {en: The longest run without an air valve., es: Tramo más largo sin ventosa.}
    default: 600 m
    range: [400 m, 800 m]
    above: 0 m
    source: {ref: thesis, clause: "4.1.1, table 8"}
  fill_pressure:
    title: {en: Venting pressure while filling, es: Presión de expulsión en el llenado}
    symbol: Δp_f
    description: {en: The pressure at which air is vented while filling., es: Presión de expulsión del aire durante el llenado.}
    default: 0.2 bar
    above: 0 bar
    source: assumed
    reason: {en: "Half of the maximum in Grisales (c. 2021), 4.2.4.", es: "La mitad del máximo de Grisales (c. 2021), 4.2.4."}
  fill_velocity:
    title: {en: Filling velocity, es: Velocidad de llenado}
    symbol: v_f
    description: {en: The velocity of the water while filling., es: Velocidad del agua durante el llenado.}
    default: 0.3 m/s
    above: 0 m/s
    source: {ref: thesis, clause: "4.2.4"}
  pipe_velocity:
    title: {en: Draining velocity in the pipe, es: Velocidad de vaciado en la tubería}
    symbol: v_v
    description: {en: The velocity in the pipe while draining., es: Velocidad en la tubería durante el vaciado.}
    default: 0.4 m/s
    above: 0 m/s
    source: {ref: thesis, clause: "1.2.3"}
  max_drain_velocity:
    title: {en: Greatest velocity in a drain, es: Velocidad máxima en un desagüe}
    symbol: v_d,max
    description: {en: The greatest velocity in a drain., es: Velocidad máxima en un desagüe.}
    default: 6 m/s
    above: 0 m/s
    source: {ref: thesis, clause: "1.2.3"}
  largest_orifice:
    title: {en: Largest air-release orifice, es: Mayor orificio de purga}
    symbol: d_lim
    description: {en: The largest air-release orifice., es: Mayor orificio de purgador.}
    default: 25 mm
    above: 0 mm
    source: {ref: thesis, clause: "1.3.2.1"}
  vacuum_limit:
    title: {en: Vacuum limit, es: Depresión límite}
    symbol: Δp_lim
    description: {en: "The greatest vacuum allowed, as a positive number.", es: "Depresión máxima admisible, como número positivo."}
    default: 2.55 mca
    above: 0 mca
    at_most: 1 atm
    source: {ref: thesis, clause: table 26}
  air_fraction:
    title: {en: Share of air in the flow, es: Fracción de aire en el caudal}
    symbol: α
    description: {en: "The air to release in service, as a share of the flow.", es: "Aire a purgar en servicio, como fracción del caudal."}
    default: 2 %
    above: 0 %
    at_most: 100 %
    source: {ref: thesis, clause: "1.2.1"}
  discharge_coefficient:
    title: {en: Discharge coefficient of the air-release orifice, es: Coeficiente de descarga del orificio de purga}
    symbol: C_o
    description: {en: The discharge coefficient of an air-release orifice., es: Coeficiente de descarga del orificio de un purgador.}
    default: 0.6
    above: 0
    at_most: 1
    source: assumed
    reason: {en: That of the 2016 edition of M51., es: El de la edición de 2016 de M51.}
  slam_velocity:
    title: {en: Velocity that slams a float, es: Velocidad que cierra de golpe un flotador}
    symbol: v_slam
    description: {en: Water that reaches a float faster than this slams it., es: El agua que llega más rápido al flotador lo cierra de golpe.}
    default: 3 m/s
    above: 0 m/s
    source: assumed
    reason:
      en: The CNA manual's limit for the flow (part II 2.9.5.2), applied to the speed that a valve lets the water reach.
      es: El límite del manual de la CNA para el flujo (parte II 2.9.5.2), aplicado a la velocidad que permite la ventosa.
  min_utilisation:
    title: {en: Least use of a valve's capacity, es: Aprovechamiento mínimo de una ventosa}
    symbol: u_min
    description: {en: A valve that can slam and is used less than this is oversized., es: Una ventosa que puede cerrar de golpe y trabaja por debajo de esto está sobredimensionada.}
    default: 25 %
    at_least: 0 %
    source: assumed
    reason: {en: A valve of half its bore would do., es: Bastaría una ventosa de la mitad de diámetro.}
  drain_coefficient:
    title: {en: Discharge coefficient of a drain, es: Coeficiente de descarga de un desagüe}
    symbol: C_d
    description: {en: The discharge coefficient of an open drain., es: Coeficiente de descarga de un desagüe abierto.}
    default: 0.6
    above: 0
    at_most: 1
    source: assumed
    reason: {en: That of a sharp orifice., es: El de un orificio de pared delgada.}
  max_knee_vacuum:
    title: {en: Greatest vacuum at a change of grade, es: Depresión máxima en un cambio de pendiente}
    symbol: h_k,max
    description:
      en: A change of grade keeps its own valve if a neighbour would leave more vacuum there than this, as a head.
      es: Un cambio de pendiente conserva su ventosa si la vecina dejaría en él más depresión que esta altura.
    default: 2.5 m
    at_least: 0 m
    applies_to: line
    source: assumed
    reason: {en: Less than the vacuum that any built-in code allows., es: Menos que la depresión que admite cualquier norma incluida.}
  collapse_safety:
    title: {en: Safety factor against collapse, es: Coeficiente de seguridad frente al colapso}
    symbol: F_c
    description: {en: The safety factor against collapse., es: Coeficiente de seguridad frente al colapso.}
    default: 2
    at_least: 1
    source: {ref: cna, clause: part II 2.7.2.2}

tables:
  largest_drain:
    title: {en: The largest nominal size that a pipe's bore takes., es: Mayor diámetro nominal que admite el interior de una tubería.}
    key: diameter
    up_to: [[below 8 mm, 5], [below 10 mm, 8], [below 15 mm, 10], [below 20 mm, 15], [below 25 mm, 20], [below 32 mm, 25],
      [below 40 mm, 32], [below 50 mm, 40], [below 65 mm, 50], [below 80 mm, 65], [below 100 mm, 80], [below 150 mm, 100],
      [below 200 mm, 150], [below 250 mm, 200], [below 300 mm, 250], [below 400 mm, 300], [below 600 mm, 400],
      [below 1000 mm, 600], [below 2000 mm, 1000]]
    above: 2000
    source: assumed
    reason: &within {en: No drain is wider than its pipe., es: Ningún desagüe es más ancho que su tubería.}

placement:
  # The codes' own rules leave some closed ends unserved: beside a pump, or where the last stretch is level.
  dead-end-pocket:
    title: {en: "A high point against a pump, a closed valve or a check valve.", es: "Punto alto contra una bomba, una válvula cerrada o una de retención."}
    at: dead_end
    when: traps == "air"
    place: air_vacuum
    source: assumed
    reason: {en: A section fills and drains alone., es: Cada tramo se llena y se vacía por separado.}
  dead-end-pool:
    title: {en: "Water held against a pump, a closed valve or a check valve.", es: "Agua retenida contra una bomba, una válvula cerrada o una de retención."}
    at: dead_end
    when: traps == "water"
    place: drain
    source: assumed
    reason: {en: A section fills and drains alone., es: Cada tramo se llena y se vacía por separado.}

quantities:
  everywhere:
    safe_vacuum:
      title: {en: Vacuum that the pipe may take, es: Depresión que admite la tubería}
      symbol: Δp_s
      cases:
        - when: known(thickness) and known(collapse_pressure)
          formula: min(vacuum_limit, collapse_pressure / collapse_safety)
          source: {ref: cna, clause: part I 3.2.2}
        - formula: vacuum_limit
      source: {ref: thesis, clause: "4.2.2"}
    wall_share:
      title: {en: The share of the code's vacuum that the wall stands, es: Fracción de la depresión de la norma que soporta la pared}
      symbol: ω
      formula: first(safe_vacuum / vacuum_limit, 1) if known(thickness) else 1
      source: assumed
      reason: &thin
        en: A thin wall leaves less room for the vacuum at a change of grade that has no valve.
        es: Una pared delgada deja menos margen para la depresión en un cambio de pendiente sin ventosa.

  vertex:
    grade_change_share:
      formula: min(incline_in.wall_share, incline_out.wall_share)
      hidden: true
      source: assumed
      reason: *thin

  incline:
    knee_vacuum_allowed:
      title: {en: Vacuum allowed at a change of grade, es: Depresión admisible en un cambio de pendiente}
      symbol: h_k
      formula: max_knee_vacuum * wall_share
      source: assumed
      reason: *thin

  limb:
    least_safe_vacuum:
      title: {en: Least safe vacuum on this side, es: Menor depresión admisible a este lado}
      symbol: Δp_s,min
      formula: min(inclines.safe_vacuum)
      source: assumed
      reason: {en: A valve is sized for the pipe that it protects., es: Una ventosa se dimensiona para la tubería que protege.}

  section:
    water_top:
      title: {en: Top of the water when draining starts, es: Nivel del agua al empezar el vaciado}
      symbol: z_w
      cases:
        - when: any(air_valves.admits_air)
          formula: max(air_valves.crown, where=admits_air)
        - formula: top + diameter / 2
          source: assumed
          reason: {en: "With no air valve, the section's highest crown.", es: "Sin ventosas, la clave más alta del tramo."}
      source: {ref: thesis, clause: "4.2.2.1"}

  air_valve:
    fill_outflow:
      title: {en: Air vented while filling, es: Aire expulsado en el llenado}
      symbol: Q_f
      when: expels_air
      formula: fill_velocity * protected_area
      unit: m3/h
      source: {ref: thesis, clause: eq. 26}
    fill_outflow_free:
      title: {en: "Air vented while filling, as free air", es: "Aire expulsado en el llenado, como aire libre"}
      symbol: Q_f,N
      solve: air_mass
      for: free
      with: {actual: fill_outflow, pressure: atmosphere + fill_pressure}
      when: expels_air
      source: {ref: thesis, clause: "4.2.4"}
    allowable_vacuum:
      title: {en: Allowable vacuum, es: Depresión admisible}
      symbol: Δp_adm
      when: admits_air
      formula: min(limbs.least_safe_vacuum, safe_vacuum)
      source: {ref: thesis, clause: "4.2.2"}
    pressure_under_vacuum:
      title: {en: Absolute pressure at the allowable vacuum, es: Presión absoluta con la depresión admisible}
      symbol: p_vac
      when: admits_air and allowable_vacuum < atmosphere
      formula: atmosphere - allowable_vacuum
      hidden: true
      source: {ref: thesis, clause: eq. 31}
    drain_inflow:
      title: {en: Air admitted while draining, es: Aire admitido en el vaciado}
      symbol: Q_v
      when: admits_air
      formula: pipe_velocity * protected_area
      unit: m3/h
      source: {ref: thesis, clause: eq. 21}
    drain_inflow_free:
      title: {en: "Air admitted while draining, as free air", es: "Aire admitido en el vaciado, como aire libre"}
      symbol: Q_v,N
      solve: air_mass
      for: free
      with: {actual: drain_inflow, pressure: pressure_under_vacuum}
      source: {ref: thesis, clause: eq. 28}
    burst_inflow:
      title: {en: Air admitted after a burst, es: Aire admitido en una rotura}
      symbol: Q_b
      disabled: true # until a code defines it
    burst_inflow_free:
      title: {en: "Air admitted after a burst, as free air", es: "Aire admitido en una rotura, como aire libre"}
      symbol: Q_b,N
      disabled: true
    release_outflow_free:
      title: {en: "Air released in service, as free air", es: "Aire purgado en servicio, como aire libre"}
      symbol: Q_r,N
      when: releases_air
      formula: air_fraction * carried_flow
      unit: m3/h
      source: {ref: thesis, clause: "1.2.1"}
    release_orifice:
      label: {es: orificio necesario}
      title: {en: Air-release orifice needed, es: Orificio de purga necesario}
      symbol: d
      when: releases_air and pressure_for_release > 0
      cases:
        - when: pressure_for_release >= 13[psi]
          solve: sonic_release
          for: orifice
          with: {air: release_outflow_free, cd: discharge_coefficient, pressure: pressure_for_release + atmosphere}
        - solve: subsonic_release
          for: orifice
          with: {air: release_outflow_free, cd: discharge_coefficient, gauge: pressure_for_release}
      unit: mm
      source: {ref: thesis, clause: "4.2.5, restating M51"}
    min_dn:
      title: {en: Least nominal size of the air valve, es: Diámetro nominal mínimo de la ventosa}
      symbol: DN_min
      formula: 0
      hidden: true
      source: assumed
      reason: {en: "Any size, unless a code says otherwise.", es: "Cualquier tamaño, salvo que la norma diga otra cosa."}
    max_orifice:
      title: {en: Largest orifice allowed, es: Mayor orificio admitido}
      symbol: d_max
      formula: largest_orifice
      hidden: true
      source: {ref: thesis, clause: "1.3.2.1"}
    slam_speed:
      title: {en: The speed that the valve lets the water reach, es: Velocidad que la ventosa deja alcanzar al agua}
      symbol: v_s
      when: expels_air and fill_outflow > 0
      formula: outflow_capacity / fill_outflow_free * fill_outflow / protected_area
      unit: m/s
      hidden: true
      source: {ref: thesis, clause: "1.2.2"}
    can_slam:
      title: {en: It could slam shut while the line fills, es: Podría cerrar de golpe en el llenado}
      formula: expels_air and not is_non_slam and known(slam_speed) and slam_speed > slam_velocity
      source: {ref: thesis, clause: "1.2.2"}

  line:
    valves_that_can_slam:
      title: {en: Number of air valves that could slam, es: Número de ventosas que podrían cerrar de golpe}
      formula: count(air_valves, where=can_slam)
      hidden: true
      source: {ref: thesis, clause: "1.2.2"}

  drain:
    head:
      label: {es: carga}
      title: {en: Head on the drain, es: Carga sobre el desagüe}
      symbol: h_d
      formula: section.top - invert
      unit: m
      source: assumed
      reason: {en: The head with the section full and at rest., es: La carga con el tramo lleno y en reposo.}
    free_flow:
      title: {en: The flow if it is fully opened, es: Caudal si se abre del todo}
      symbol: Q_free
      formula: unrated_coefficient * count * pi * (dn * 1[mm])**2 / 4 * sqrt(2 * g * head)
      unit: m3/h
      hidden: true
      source: assumed
      reason: {en: An orifice under the head on the drain., es: Un orificio con la carga del desagüe.}
    flow:
      label: {es: caudal}
      title: {en: Flow through the drain, es: Caudal del desagüe}
      symbol: Q_d
      formula: min(given.pipe_velocity * main_area, first(free_flow, given.pipe_velocity * main_area)) if is_open else 0
      unit: m3/h
      us_unit: gpm
      source: {ref: thesis, clause: eq. 21}
    velocity:
      label: {es: velocidad}
      title: {en: Velocity in the drain, es: Velocidad en el desagüe}
      symbol: v_d
      solve: continuity
      with: {flow: flow / count, bore: "dn * 1[mm]"}
      source: {ref: thesis, clause: eq. 9}
    pipe_velocity:
      label: {es: vel. tubería}
      title: {en: Velocity in the pipe, es: Velocidad en la tubería}
      symbol: v_p
      solve: continuity
      for: velocity
      with: {bore: main_diameter}
      source: {ref: thesis, clause: "4.2.2.1"}
    kv:
      title: {en: Kv that passes this flow, es: Kv que da este caudal}
      symbol: Kv
      when: is_open and head > 0
      solve: flow_coefficient
      with: {flow: flow / count}
      us_unit: Cv
      source: {ref: thesis, clause: eq. 16}
    k:
      title: {en: Loss coefficient, es: Coeficiente de pérdidas}
      symbol: K
      when: is_open and head > 0 and velocity > 0
      solve: valve_loss
      source: {ref: thesis, clause: eq. 8}

sizing:
  filling:
    title: {en: filling, es: llenado}
    direction: outflow
    required: fill_outflow_free
    pressure: fill_pressure
    source: {ref: thesis, clause: "4.3"}
  draining:
    title: {en: draining, es: vaciado}
    direction: inflow
    required: drain_inflow_free
    pressure: allowable_vacuum
    source: {ref: thesis, clause: "4.3"}
  release:
    title: {en: release, es: purga}
    direction: release
    required: release_outflow_free
    pressure: pressure_for_release
    source: {ref: thesis, clause: "4.2.5"}
  burst:
    title: {en: burst, es: rotura}
    disabled: true # until a code defines it

checks:
  drain-velocity:
    title: {en: Velocity in a drain, es: Velocidad en un desagüe}
    for: drain
    require: velocity <= max_drain_velocity
    group: line
    worst: velocity
    message:
      en: The water runs at {velocity} in this DN{dn} drain, above the limit of {max_drain_velocity}. Enlarge it, or drain more slowly.
      es: El agua va a {velocity} en este desagüe DN{dn}, más que el límite de {max_drain_velocity}. Auméntelo o vacíe más despacio.
    source: {ref: thesis, clause: "1.2.3"}
  drain-wider-than-pipe:
    title: {en: Drain no wider than its pipe, es: Desagüe no mayor que su tubería}
    for: drain
    require: dn * 1[mm] <= 1.1 * diameter # a bore may be a little under its nominal size
    group: line
    worst: dn * 1[mm] / diameter
    message:
      en: This DN{dn} drain is wider than its pipe of {diameter}, and cannot pass what its size suggests. Check dn and diameter.
      es: Este desagüe DN{dn} es más ancho que su tubería de {diameter}, y no puede dar lo que su tamaño sugiere. Revise dn y diameter.
    source: assumed
    reason: *within
  wall-limits-vacuum:
    title: {en: Vacuum limited by the wall, es: Depresión limitada por la pared}
    for: pipe
    when: known(thickness)
    require: collapse_pressure / collapse_safety >= vacuum_limit
    group: line
    worst: -collapse_pressure
    message:
      en: >-
        A wall of {thickness} collapses at {collapse_pressure}, too near the {vacuum_limit} of vacuum that the code
        allows. The air valves are sized for {safe_vacuum} instead, and the pipe depends on them.
      es: >-
        Una pared de {thickness} colapsa a {collapse_pressure}, demasiado cerca de los {vacuum_limit} de depresión que
        admite la norma. Las ventosas se dimensionan para {safe_vacuum}, y la tubería depende de ellas.
    source: {ref: cna, clause: part II 2.7.2.2}
  wall-not-checked:
    title: {en: Data to check the wall, es: Datos para comprobar la pared}
    for: line
    require: count(pipes, where=known(thickness) and known(diameter) and not known(collapse_pressure)) == 0
    message: &no_modulus
      en: A wall's thickness is given, but it cannot be checked against collapse. Give material, or elastic_modulus.
      es: Se da un espesor de pared, pero no puede comprobarse frente al colapso. Dé material o elastic_modulus.
    source: {ref: cna, clause: part II 2.7.2.2}
  simulated-wall-not-checked:
    for: simulation
    when: operation == "drain"
    require: count(line.pipes, where=known(thickness) and not known(collapse_pressure)) == 0
    message: *no_modulus
    source: {ref: cna, clause: part II 2.7.2.2}
  long-gap:
    title: {en: Gap between air valves, es: Distancia entre ventosas}
    for: gap
    require: length <= max_spacing + 1[mm]
    note_when: length <= 2 * max_spacing
    group: line
    worst: length
    message:
      en: >-
        This slope has no air valve for {length}, up to {end_chainage}. The spacing of {max_spacing} is counted
        within each rising, level or falling run, not across them.
      es: >-
        Esta ladera no tiene ventosa en {length}, hasta {end_chainage}. La separación de {max_spacing} se cuenta
        dentro de cada tramo ascendente, horizontal o descendente, no entre ellos.
    source: {ref: thesis, clause: "4.1.1"}
  sealed-section:
    title: {en: Air inlet to a closed section, es: Entrada de aire a un tramo cerrado}
    for: section
    when: is_sealed
    require: count(air_valves) > 0 and count(drains) > 0
    message:
      en: The section from here to {end_chainage} is shut at both ends, and lacks an air valve or a drain. It cannot be emptied alone.
      es: El tramo de aquí a {end_chainage} está cerrado en ambos extremos y le falta ventosa o desagüe. No puede vaciarse por separado.
    source: {ref: thesis, clause: "1.2.3.1"}
  valve-at-reducer:
    title: {en: Air valve at a reducer, es: Ventosa en una reducción}
    for: air_valve
    when: side == ""
    require: diameter_change >= 0 or protected_diameter >= incline_in.main_diameter
    message:
      en: The pipe narrows here. This valve is sized for the {protected_diameter} that it protects, not for the wider pipe before it.
      es: La tubería se estrecha aquí. Esta ventosa se dimensiona para los {protected_diameter} que protege, no para el tubo más ancho anterior.
    source: assumed
    reason: &onward {en: A diameter holds from its row onward., es: Un diámetro rige desde su fila en adelante.}
  drain-at-reducer:
    title: {en: Drain at a reducer, es: Desagüe en una reducción}
    for: drain
    when: side == ""
    require: diameter_change >= 0 or main_diameter >= incline_in.main_diameter
    message:
      en: >-
        The pipe narrows here, and this drain is sized as on the {diameter} that follows. To size it for the larger
        pipe, start the new diameter on a row just after this one.
      es: >-
        La tubería se estrecha aquí, y este desagüe se dimensiona para los {diameter} que siguen. Para dimensionarlo
        con el tubo mayor, empiece el nuevo diámetro en una fila justo posterior.
    source: assumed
    reason: *onward
  drain-no-head:
    title: {en: Head to drive a drain, es: Carga disponible en un desagüe}
    disabled: true # for a code whose head takes off the vacuum allowed
    for: drain
    when: is_open
    require: head > 0
    group: line
    worst: -head
    message:
      en: The head on this drain is {head} once the vacuum allowed is taken off, so it has no flow coefficient. It will run only slowly.
      es: La carga sobre este desagüe es {head} tras restar la depresión admisible, así que no tiene coeficiente de caudal. Vaciará despacio.
    source: {ref: thesis, clause: eq. 6}
  vacuum-beyond-atmosphere:
    title: {en: Vacuum within one atmosphere, es: Depresión menor que una atmósfera}
    for: air_valve
    when: admits_air
    require: allowable_vacuum < atmosphere
    severity: error
    group: line
    worst: -atmosphere
    message:
      en: A vacuum of {allowable_vacuum} cannot be had where the atmosphere is {atmosphere}. Lower vacuum_limit.
      es: Una depresión de {allowable_vacuum} es imposible donde la atmósfera es de {atmosphere}. Reduzca vacuum_limit.
    source: {ref: thesis, clause: eq. 31}
  summit-not-vented:
    title: {en: Air release at a high point, es: Purga en un punto alto}
    for: air_valve
    when: is_summit and (side != "downstream" or count(valves_here) == 1)
    require: any(valves_here.releases_air)
    severity: note
    message:
      en: No valve on this summit can vent under pressure, so air will gather here in service. Consider a combination valve.
      es: Ninguna ventosa de este punto alto purga bajo presión, y el aire se acumulará en servicio. Considere una trifuncional.
    source: {ref: thesis, clause: "1.3.2.2"}
  oversized-valve:
    title: {en: Oversized air valve, es: Ventosa sobredimensionada}
    for: air_valve
    when: can_slam
    require: utilisation >= min_utilisation
    note_when: dn <= max(min_dn, 25) # nothing smaller is usual, or allowed
    group: line
    worst: -utilisation
    message:
      en: >-
        DN{dn} is used to {utilisation} of its capacity, and vents so freely that filling could reach {slam_speed}
        and slam it shut. Fit a non-slam valve, or a smaller one if there is one.
      es: >-
        La DN{dn} trabaja al {utilisation} de su capacidad, y expulsa tanto aire que el llenado podría alcanzar
        {slam_speed} y cerrarla de golpe. Instale una antiariete, o una menor si la hay.
    source: {ref: thesis, clause: "1.2.2"}
  filling-control:
    title: {en: Slam while filling, es: Cierre brusco en el llenado}
    for: line
    require: valves_that_can_slam == 0
    severity: note
    message:
      en: >-
        {valves_that_can_slam} of the air valves could slam shut while the line fills, since they let the water pass
        {slam_velocity}. Control the filling flow at its source, or fit non-slam valves.
      es: >-
        {valves_that_can_slam} de las ventosas podrían cerrar de golpe durante el llenado, pues dejan que el agua supere
        {slam_velocity}. Controle el caudal de llenado en origen o instale ventosas antiariete.
    source: {ref: thesis, clause: "1.2.2"}
  release-orifice:
    title: {en: Size of the air-release orifice, es: Tamaño del orificio de purga}
    for: air_valve
    when: releases_air and known(release_orifice)
    require: release_orifice <= max_orifice
    group: line
    worst: release_orifice
    message:
      en: The air-release orifice needed, {release_orifice}, is above the largest of {max_orifice}. It takes several.
      es: El orificio de purga necesario, {release_orifice}, supera el mayor de {max_orifice}. Hacen falta varios.
    source: {ref: thesis, clause: "1.3.2.1"}
