# Physics, materials and the line in service are in base/. `avrules ruleset show global_omnium` prints the whole.
format: 1
id: global_omnium
title: {en: Global Omnium (Aguas de Valencia), es: Global Omnium (Aguas de Valencia)}
extends: base/operation.yaml

parameters:
  fill_velocity:
    default: 0.3 m/s
    range: [0 m/s, 0.3 m/s]
    source: {ref: thesis, clause: "4.2.4"}
  fill_pressure:
    default: 0.2 bar
    range: [0 bar, 0.4 bar]
    source: assumed
    reason: {en: "Half of the maximum in Grisales (c. 2021), 4.2.4.", es: "La mitad del máximo de Grisales (c. 2021), 4.2.4."}
  vacuum_limit:
    default: 2.55 mca
    range: [0 mca, 3.06 mca]
    source: {ref: thesis, clause: "4.2.2"}
  discharge_coefficient: {disabled: true} # 0.7, folded into the constants of eqs. 35 and 37
  drain_coefficient: {disabled: true}

  # ---- Draining
  drain_method:
    title: {en: What sets each drain's flow, es: Criterio del caudal de cada desagüe}
    description: {en: What sets each drain's flow., es: Qué fija el caudal de cada desagüe.}
    choices: [drain_velocity, pipe_velocity, drain_flow, pipe_flow, kv]
    default: pipe_velocity
    source: {ref: thesis, clause: "4.2.2"}
  drain_velocity:
    title: {en: Chosen velocity in each drain, es: Velocidad elegida en cada desagüe}
    symbol: v_d,0
    description: {en: The velocity in each drain., es: Velocidad en cada desagüe.}
    default: 3 m/s
    above: 0 m/s
    applies_to: valve
    source: {ref: thesis, clause: "4.2.2.1, table 20"}
  pipe_velocity:
    default: 0.4 m/s
    range: [0.3 m/s, 0.6 m/s]
    source: {ref: thesis, clause: "4.2.2.2"}
  drain_flow:
    title: {en: Chosen flow through each drain, es: Caudal elegido de cada desagüe}
    symbol: Q_d,0
    description: {en: The flow through each drain., es: Caudal de cada desagüe.}
    unit: m3/s
    above: 0 m3/s
    applies_to: valve
    source: {ref: thesis, clause: "4.2.2.3"}
  pipe_flow:
    title: {en: Draining flow in the pipe, es: Caudal de vaciado en la tubería}
    symbol: Q_v,0
    description: {en: The flow in the pipe while draining., es: Caudal de vaciado en la tubería.}
    unit: m3/s
    above: 0 m3/s
    source: {ref: thesis, clause: "4.2.2.4"}
  drain_share:
    title: {en: "Drain's share of the flow, as given", es: Parte del caudal indicada para el desagüe}
    symbol: φ_0
    description: {en: A drain's share of the pipe's flow., es: Parte del caudal de la tubería que saca un desagüe.}
    unit: "%"
    range: [1 %, 100 %] # less is likelier a fraction typed for a percentage
    at_least: 0 %
    at_most: 100 %
    applies_to: valve
    source: {ref: thesis, clause: eq. 22}
  drain_kv:
    title: {en: "Kv of the drain, as given", es: Kv indicado del desagüe}
    symbol: Kv_0
    description: {en: "A drain's Kv, in m3/h at 1 kgf/cm2.", es: "Kv de un desagüe, en m3/h a 1 kgf/cm2."}
    unit: 1
    above: 0
    applies_to: valve
    source: &kv {ref: thesis, clause: "4.2.2.5"}
  turns:
    title: {en: Turns that the drain is opened, es: Vueltas de apertura del desagüe}
    symbol: N
    description: {en: "How far a DN200, 400 or 600 drain is opened; or give drain_kv.", es: "Vueltas de apertura de un desagüe DN200, 400 o 600; o dé drain_kv."}
    unit: 1
    above: 0
    applies_to: valve
    source: *kv
  inlet_pressure:
    title: {en: Pressure before the drain, es: Presión de entrada del desagüe}
    symbol: p_1
    description: {en: The pressure before a DN100 or DN150 drain; or give drain_kv., es: Presión de entrada de un desagüe DN100 o DN150; o dé drain_kv.}
    unit: mca
    above: 0 mca
    applies_to: valve
    source: *kv
  back_pressure:
    title: {en: Pressure after the drain, es: Contrapresión del desagüe}
    symbol: p_2
    description: {en: The pressure after a drain., es: Contrapresión de un desagüe.}
    default: 0 mca
    at_least: 0 mca
    applies_to: valve
    source: {ref: thesis, clause: table 32}
  max_pipe_velocity:
    title: {en: Greatest draining velocity in the pipe, es: Velocidad máxima de vaciado en la tubería}
    symbol: v_v,max
    description: {en: The greatest velocity in the pipe while draining., es: Velocidad máxima en la tubería durante el vaciado.}
    default: 0.6 m/s
    source: {ref: thesis, clause: "4.2.2.2"}
  max_opening_head:
    title: {en: Greatest head on opening a drain, es: Carga máxima al abrir un desagüe}
    symbol: h_max
    description: {en: The greatest head on a drain when it is opened., es: Carga máxima sobre un desagüe al abrirlo.}
    default: 40 m
    source: {ref: thesis, clause: "1.2.3.2"}

  # ---- Burst
  burst_method:
    title: {en: What sets the flow of a burst, es: Criterio del caudal de rotura}
    description: {en: What sets the flow of a burst., es: Qué fija el caudal de una rotura.}
    choices: [percent, valve, awwa]
    default: percent
    source: {ref: thesis, clause: "4.2.3"}
  burst_at:
    title: {en: "Chainage of the burst, as given", es: Distancia al origen indicada para la rotura}
    symbol: x_b,0
    description: {en: The chainage of the burst; by default each valve's worst., es: P.K. de la rotura; por defecto el peor para cada ventosa.}
    unit: m
    applies_to: line
    source: {ref: thesis, clause: "4.2.3"}
  burst_fraction:
    title: {en: "Size of the burst, as a share of the diameter", es: "Tamaño de la rotura, como fracción del diámetro"}
    description: {en: "The diameter of the opening, as a share of the pipe's.", es: "Diámetro de la rotura, como fracción del de la tubería."}
    default: 15 %
    range: [10 %, 50 %]
    above: 0 %
    at_most: 100 %
    source: assumed
    reason: {en: "Grisales (c. 2021), 4.2.3.1, gives only the range.", es: "Grisales (c. 2021), 4.2.3.1, solo da el intervalo."}
  burst_kv:
    title: {en: Kv that stands for the burst, es: Kv que representa la rotura}
    symbol: Kv_b
    description: {en: The Kv of the butterfly valve that stands for the burst., es: Kv de la válvula de mariposa que simula la rotura.}
    unit: 1
    above: 0
    source: {ref: thesis, clause: "4.2.3.2"}
  chezy:
    title: {en: Chezy coefficient, es: Coeficiente de Chezy}
    symbol: C
    description: {en: The Chezy coefficient; or give material., es: Coeficiente de Chezy; o dé material.}
    unit: 1
    above: 0
    source: {ref: thesis, clause: eq. 25}

tables:
  drain_size:
    title: {en: Size of the drain for each size of pipe, es: Diámetro del desagüe para cada diámetro de tubería}
    key: diameter
    up_to: [[500 mm, 100], [below 1000 mm, 150], [1200 mm, 200]]
    above: 400
    source: {ref: thesis, clause: table 10}
  chezy_of:
    title: {en: Chezy coefficient of each material, es: Coeficiente de Chezy de cada material}
    key: material
    lookup: {ductile_iron: 110, cast_iron: 110, concrete: 120, steel: 130, pvc: 190}
    source: {ref: thesis, clause: eq. 25}
  kv_dn200:
    title: {en: Kv of a DN200 drain by turns, es: Kv de un desagüe DN200 según las vueltas}
    key: [turns, back_pressure]
    columns: [0 mca, 10 mca, 20 mca, 30 mca, 40 mca]
    grid:
      - [15, 58.23, 84.00, 72.70, 69.80, 65.40]
      - [16, 96.03, 130.30, 110.63, 110.05, 106.40]
      - [17, 151.70, 188.35, 165.80, 160.65, 159.20]
      - [18, 201.57, 241.65, 221.43, 215.10, 206.90]
      - [19, 250.07, 309.65, 275.43, 267.00, 255.10]
      - [20, 301.35, 367.00, 330.53, 315.90, 308.30]
    source: {ref: thesis, clause: table 3}
  kv_dn400:
    title: {en: Kv of a DN400 drain by turns, es: Kv de un desagüe DN400 según las vueltas}
    key: [turns, back_pressure]
    columns: [0 mca, 10 mca, 20 mca, 30 mca, 40 mca]
    grid:
      - [5, 22.27, 30.40, 30.39, 34.34, 37.10]
      - [6, 41.10, 54.65, 48.20, 45.80, 42.90]
      - [7, 59.97, 76.20, 67.77, 65.75, 63.70]
      - [8, 80.80, 102.90, 88.17, 85.05, 84.70]
      - [9, 116.23, 140.30, 124.93, 119.55, 115.60]
      - [10, 174.70, 207.85, 186.60, 184.55, 179.50]
    source: {ref: thesis, clause: table 4}
  kv_dn600:
    title: {en: Kv of a DN600 drain by turns, es: Kv de un desagüe DN600 según las vueltas}
    key: [turns, back_pressure]
    columns: [0 mca, 10 mca, 20 mca, 30 mca, 40 mca]
    grid:
      - [6, 97.83, 181.00, 166.53, 160.10, 147.10]
      - [7, 148.96, 206.85, 190.23, 178.20, 166.00]
      - [8, 196.17, 271.25, 248.17, 236.30, 226.60]
      - [9, 270.30, 356.45, 324.73, 303.85, 288.20]
      - [10, 374.45, 476.65, 438.97, 416.90, null]
    source: {ref: thesis, clause: table 5}

relations:
  sonic_release:
    equation: air = 0.01054[l/s] * (orifice / 1[mm])**2 * (gauge + 10.33[mca]) / 1[mca]
    variables: {air: l/s, orifice: mm, gauge: mca}
    source: {ref: thesis, clause: eq. 35}
  subsonic_release:
    equation: air = 0.01538[l/s] * (orifice / 1[mm])**2 * sqrt(gauge * (gauge + 10.33[mca])) / 1[mca]
    variables: {air: l/s, orifice: mm, gauge: mca}
    source: {ref: thesis, clause: eq. 37}

placement:
  # At an isolation valve, the four rules for its sides replace the summit, valley and grade rules.
  high-point:
    title: {en: High point, es: Punto alto}
    at: vertex
    when: is_summit and component != "isolation_valve"
    place: combination
    source: &table8 {ref: thesis, clause: "4.1.1, table 8"}
  low-point:
    title: {en: Low point, es: Punto bajo}
    at: vertex
    when: is_valley
    place: drain
    source: *table8
  flatter-ascent:
    title: {en: An ascent flattens, es: Disminuye la pendiente ascendente}
    at: vertex
    when: ascent_flattens and component != "isolation_valve"
    apart: min_separation
    place: air_vacuum
    replaceable: true
    source: *table8
  steeper-descent:
    title: {en: A descent steepens, es: Aumenta la pendiente descendente}
    at: vertex
    when: descent_steepens and component != "isolation_valve"
    apart: min_separation
    place: combination
    replaceable: true
    source: *table8
  long-ascent:
    title: {en: Long ascent, es: Tramo ascendente largo}
    at: run
    when: direction == "rising"
    every: max_spacing
    place: air_vacuum
    replaceable: true
    source: *table8
  long-descent:
    title: {en: Long descent, es: Tramo descendente largo}
    at: run
    when: direction == "falling"
    every: max_spacing
    place: combination
    replaceable: true
    source: *table8
  long-level:
    title: {en: Long level run, es: Tramo horizontal largo}
    at: run
    when: direction == "level"
    every: max_spacing
    place: air_release
    replaceable: true
    source: *table8
  pump-outlet:
    title: {en: After a pump, es: Salida de una bomba}
    at: vertex
    when: component == "pump"
    side: downstream
    place: air_vacuum
    source: *table8
  meter-inlet:
    title: {en: Before a flow meter, es: Entrada de un caudalímetro}
    at: vertex
    when: component == "flow_meter"
    side: upstream
    place: air_release
    source: *table8
  air-before-shutoff:
    title: {en: Air valve before an isolation valve, es: Ventosa antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in == "rising"
    side: upstream
    place: air_vacuum
    source: &figure16 {ref: thesis, clause: "4.1.1, fig. 16"}
  drain-before-shutoff:
    title: {en: Drain before an isolation valve, es: Desagüe antes de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_in in ["falling", "level"]
    side: upstream
    place: drain
    source: *figure16
  air-after-shutoff:
    title: {en: Air valve after an isolation valve, es: Ventosa después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out in ["falling", "level"]
    side: downstream
    place: air_vacuum
    source: *figure16
  drain-after-shutoff:
    title: {en: Drain after an isolation valve, es: Desagüe después de un seccionamiento}
    at: vertex
    when: component == "isolation_valve" and direction_out == "rising"
    side: downstream
    place: drain
    source: *figure16

quantities:
  everywhere:
    shares_pipe_flow:
      title: {en: The drains share the pipe's flow, es: Los desagües se reparten el caudal de la tubería}
      formula: drain_method in ["pipe_velocity", "pipe_flow"]
      source: {ref: thesis, clause: eq. 22}

  drain:
    dn:
      title: {en: Nominal size of the drain, es: Diámetro nominal del desagüe}
      symbol: DN_d
      formula: min(drain_size(main_diameter), largest_drain(diameter))
      source: {ref: thesis, clause: table 10}
    head:
      formula: section.water_top - invert - safe_vacuum / water_weight
      source: {ref: thesis, clause: eq. 6}
    opens_alone:
      title: {en: It is opened on its own, es: Se abre en solitario}
      formula: shares_pipe_flow and not known(drain_share)
      source: assumed
      reason: &alone
        en: Drains with no drain_share are opened one at a time (1.2.3.1), and each passes the whole flow.
        es: Los desagües sin drain_share se abren de uno en uno (1.2.3.1), y cada uno saca todo el caudal.
    share:
      title: {en: Drain's share of the flow, es: Parte del caudal que saca el desagüe}
      symbol: φ
      formula: 100[%] if opens_alone else drain_share
      hidden: true
      source: assumed
      reason: *alone
    back:
      title: {en: "Pressure after the drain, in bar", es: "Contrapresión del desagüe, en bar"}
      symbol: P_2
      formula: back_pressure / 1[bar]
      hidden: true
      source: &eq4
        ref: thesis
        clause: "eq. 4, table 6"
        note: {en: The unit is inferred. In the printed mca the Kv is negative., es: La unidad se deduce. En los mca impresos el Kv sale negativo.}
    across:
      title: {en: "Pressure across the drain, in bar", es: "Diferencia de presión en el desagüe, en bar"}
      symbol: ΔP
      formula: (inlet_pressure - back_pressure) / 1[bar]
      hidden: true
      source: *eq4
    fitted_kv:
      title: {en: Kv from the bench tests, es: Kv según los ensayos}
      symbol: Kv_t
      when: 30[mca] <= inlet_pressure <= 5[bar] and back_pressure <= 4[bar] and across > 0
      cases:
        - when: dn == 100
          formula: >-
            -238.75 + 403.17 * back + 357.29 * across - 43.65 * back**2 - 53.13 * across**2
            - 145.84 * back * across + 5.03 * back * across**2
        - when: dn == 150
          formula: >-
            1253.57 + 83.08 * back - 305.91 * across - 50.82 * back**2 + 39.55 * across**2
            - 44.35 * back * across + 9.88 * back * across**2
      hidden: true
      source: *eq4
    opened_kv:
      title: {en: Kv of the drain as it is opened, es: Kv del desagüe con su apertura}
      symbol: Kv_o
      cases:
        - {when: known(drain_kv), formula: drain_kv}
        - {when: dn == 200, table: kv_dn200, source: {ref: thesis, clause: table 3}}
        - {when: dn == 400, table: kv_dn400, source: {ref: thesis, clause: table 4}}
        - {when: dn == 600, table: kv_dn600, source: {ref: thesis, clause: table 5}}
        - {when: "dn in [100, 150] and fitted_kv > 0", formula: fitted_kv}
      hidden: true
      source: *kv
    kv_flow:
      title: {en: Flow at that Kv, es: Caudal con ese Kv}
      symbol: Q_Kv
      cases:
        - when: head > 0
          solve: flow_coefficient
          for: flow
          with: {kv: opened_kv * count}
        - formula: 0
      hidden: true
      source: {ref: thesis, clause: eq. 17}
    open_flow:
      title: {en: Flow through the drain when it is open, es: Caudal del desagüe cuando está abierto}
      symbol: Q_o
      by: drain_method
      cases:
        drain_velocity:
          solve: continuity
          for: flow
          with: {velocity: drain_velocity * count, bore: "dn * 1[mm]"}
          source: {ref: thesis, clause: "4.2.2.1"}
        pipe_velocity:
          formula: given.pipe_velocity * main_area * share
          source: {ref: thesis, clause: "4.2.2.2"}
        drain_flow:
          formula: drain_flow
          source: {ref: thesis, clause: "4.2.2.3"}
        pipe_flow:
          formula: pipe_flow * share
          source: {ref: thesis, clause: "4.2.2.4"}
        kv:
          formula: kv_flow
          source: *kv
      unit: m3/h
      us_unit: gpm
      hidden: true
      source: {ref: thesis, clause: "4.2.2"}
    flow:
      formula: open_flow if is_open else 0
      source: {ref: thesis, clause: "4.2.2"}
    throttled_pipe_velocity:
      title: {en: The velocity in the pipe that keeps it to its limit, es: Velocidad en la tubería que lo mantiene en su límite}
      formula: floor(max_drain_velocity * count * (dn * 1[mm] / main_diameter)**2 / 0.01[m/s]) * 0.01[m/s]
      hidden: true
      source: {ref: thesis, clause: eq. 9}
    opening_head:
      label: {es: carga al abrir}
      title: {en: Head when it is opened in that order, es: Carga al abrirlo en ese orden}
      symbol: h_o
      when: is_open
      cases:
        - when: any(drains_upslope.is_open)
          formula: min(drains_upslope.elevation, where=is_open) - elevation
        - when: any(drains_above.is_open)
          formula: max(basin.top, min(drains_above.elevation, where=is_open)) - elevation
        - formula: section.top - elevation
      source: {ref: thesis, clause: "1.2.3.2", note: {en: A valley keeps its water up to its own summits., es: Un valle retiene el agua hasta sus puntos altos.}}

  section:
    shares:
      title: {en: Sum of the drains' shares, es: Suma de las partes de los desagües}
      symbol: Σφ
      formula: sum(drains.drain_share, where=is_open and known(drain_share))
      source: {ref: thesis, clause: "4.2.2.2"}
    opens_drains_alone:
      formula: any(drains.opens_alone, where=is_open)
      source: assumed
      reason: *alone
    first_drain_chainage:
      title: {en: Chainage of the first drain to open, es: Distancia al origen del primer desagüe que se abre}
      formula: at_max(drains.chainage, drains.elevation, where=is_open)
      source: {ref: thesis, clause: "1.2.3.1"}

  line:
    highest_vent:
      title: {en: Level of the highest valve that vents, es: Cota de la ventosa más alta que expulsa aire}
      symbol: z_vent
      formula: max(air_valves.elevation, where=expels_air)
      hidden: true
      source: {ref: thesis, clause: "1.2.2"}

  burst:
    head:
      title: {en: Head on the burst, es: Carga sobre la rotura}
      symbol: h_b
      formula: section.water_top - invert - safe_vacuum / water_weight
      source: {ref: thesis, clause: eq. 24}
    velocity:
      title: {en: Velocity through the burst, es: Velocidad de salida por la rotura}
      symbol: v_b
      when: head > 0
      solve: valve_loss
      with: {k: 1}
      source: {ref: thesis, clause: eq. 24}
    flow:
      title: {en: Flow through the burst, es: Caudal de la rotura}
      symbol: Q_br
      cases:
        - when: head <= 0
          formula: 0
        - when: burst_method == "percent"
          solve: continuity
          with: {bore: burst_fraction * main_diameter}
        - when: burst_method == "valve"
          solve: flow_coefficient
          with: {kv: burst_kv}
          source: {ref: thesis, clause: "4.2.3.2"}
      unit: m3/h
      us_unit: gpm
      source: {ref: thesis, clause: "4.2.3.1"}

  air_valve:
    drain_inflow:
      cases:
        - when: not any(drains_below.opens_alone)
          formula: sum(drains_below.flow)
        - formula: max(max(drains_below.flow, where=opens_alone), sum(drains_below.flow, where=not opens_alone))
          source: assumed
          reason: *alone
      source: {ref: thesis, clause: "4.2.2"}
    burst_inflow:
      when: admits_air
      cases:
        - when: burst_method == "awwa"
          formula: >-
            0.0472[cfm] * first(chezy, chezy_of(material), assumed_chezy_of(material))
            * sqrt(min(burst_slope, 100[%]) * (protected_diameter / 1[in])**5)
          source: {ref: thesis, clause: "4.2.3.3"}
        - formula: max(bursts_below.flow, 0)
      unit: m3/h
      source: {ref: thesis, clause: "4.2.3"}
    burst_chainage:
      title: {en: Chainage of the worst burst, es: Distancia al origen de la peor rotura}
      symbol: x_b
      when: admits_air and burst_inflow > 0
      formula: burst_slope_chainage if burst_method == "awwa" else at_max(bursts_below.chainage, bursts_below.flow)
      source: {ref: thesis, clause: "4.2.3"}
    burst_inflow_free:
      solve: air_mass
      for: free
      with: {actual: burst_inflow, pressure: pressure_under_vacuum}
      source: {ref: thesis, clause: eq. 28}
    release_outflow_free:
      when: releases_air and pressure_for_release > 0
      solve: air_mass
      for: free
      with: {actual: air_fraction * carried_flow, pressure: atmosphere + pressure_for_release}
      source: {ref: thesis, clause: eqs. 38 and 41}
    release_outflow_standard:
      title:
        en: Air released in service, at the formula's standard conditions
        es: Aire purgado en servicio, en las condiciones de la fórmula
      symbol: Q_r,S
      when: releases_air and pressure_for_release > 0
      solve: air_mass
      for: free
      with: {actual: air_fraction * carried_flow, pressure: atmosphere + pressure_for_release, reference_temperature: 15.55 degC}
      unit: l/s
      us_unit: scfm
      hidden: true
      source: {ref: thesis, clause: eq. 38}
    release_orifice:
      cases:
        - when: pressure_for_release >= 13[psi]
          solve: sonic_release
          for: orifice
          with: {air: release_outflow_standard, gauge: pressure_for_release}
        - solve: subsonic_release
          for: orifice
          with: {air: release_outflow_standard, gauge: pressure_for_release}
      source: {ref: thesis, clause: "4.2.5"}

sizing:
  burst:
    direction: inflow
    required: burst_inflow_free
    pressure: allowable_vacuum
    source: {ref: thesis, clause: "4.3"}

checks:
  drain-no-head: {disabled: false}
  drain-velocity:
    message:
      en: >-
        The water runs at {velocity} in this DN{dn} drain, above the limit of {max_drain_velocity}. Give it a larger dn,
        or drain it so that the pipe runs at {throttled_pipe_velocity}, not {pipe_velocity}.
      es: >-
        El agua va a {velocity} en este desagüe DN{dn}, más que el límite de {max_drain_velocity}. Dele un dn mayor,
        o vacíe de modo que la tubería vaya a {throttled_pipe_velocity}, y no a {pipe_velocity}.
  pipe-velocity:
    title: {en: Draining velocity in the pipe, es: Velocidad de vaciado en la tubería}
    for: drain
    require: pipe_velocity <= max_pipe_velocity
    group: line
    worst: pipe_velocity
    message:
      en: This drain draws {pipe_velocity} in the pipe, above the limit of {max_pipe_velocity}.
      es: Este desagüe provoca {pipe_velocity} en la tubería, más que el límite de {max_pipe_velocity}.
    source: {ref: thesis, clause: "4.2.2.2"}
  drain-shares:
    title: {en: Shares of the drains, es: Reparto entre los desagües}
    for: section
    when: shares_pipe_flow
    require: shares <= 100[%]
    message:
      en: The drains' shares in the section from here to {end_chainage} add up to {shares}, above 100 %. They are used as given.
      es: Los porcentajes de los desagües del tramo de aquí a {end_chainage} suman {shares}, más del 100 %. Se usan tal cual.
    source: {ref: thesis, clause: "4.2.2.2"}
  drain-head:
    title: {en: Head on a drain, es: Carga sobre un desagüe}
    for: drain
    when: is_open
    require: opening_head <= max_opening_head
    group: line
    worst: opening_head
    message:
      en: This drain is opened under {opening_head} of head, above the limit of {max_opening_head}. Add a drain higher up the slope.
      es: Este desagüe se abre con {opening_head} de carga, más que el límite de {max_opening_head}. Añada otro ladera arriba.
    source: {ref: thesis, clause: "1.2.3.2"}
  drain-order:
    title: {en: Order of opening the drains, es: Orden de apertura de los desagües}
    for: section
    require: count(drains, where=is_open) <= 1
    at: first_drain_chainage
    severity: note
    message:
      en: Open the drains from {chainage} to {end_chainage} from the highest down, this one first. Each has its opening_order.
      es: Abra los desagües de {chainage} a {end_chainage} del más alto al más bajo, empezando por este. Cada uno tiene su opening_order.
    source: {ref: thesis, clause: "1.2.3.1"}
  no-bench-data:
    title: {en: Test data for a drain, es: Datos de ensayo de un desagüe}
    for: drain
    when: is_open and drain_method == "kv" and not known(drain_kv) and dn not in [200, 400, 600]
    require: dn in [100, 150] and (not known(inlet_pressure) or known(opened_kv))
    group: line
    message:
      en: >-
        The bench tests do not cover this DN{dn} drain, so it has no flow. They cover DN200, 400 and 600, and DN100
        and 150 at inlet pressures of 3 to 5 bar. Give drain_kv.
      es: >-
        Los ensayos no cubren este desagüe DN{dn}, así que no tiene caudal. Cubren DN200, 400 y 600, y DN100 y 150
        con presiones de entrada de 3 a 5 bar. Dé drain_kv.
    source: {ref: thesis, clause: "3.2.1"}
  burst-no-head:
    title: {en: Head to drive a burst, es: Carga disponible en una rotura}
    for: burst
    when: known(burst_at) and burst_method != "awwa"
    require: head > 0
    message:
      en: The head on the burst is {head} once the vacuum allowed is taken off, so it draws no air.
      es: La carga sobre la rotura es {head} tras restar la depresión admisible, así que no aspira aire.
    source: {ref: thesis, clause: eq. 24}
  non-slam-at-top:
    title: {en: Non-slam valve at the highest point, es: Ventosa antiariete en el punto más alto}
    for: air_valve
    when: expels_air and elevation >= line.highest_vent
    require: is_non_slam
    severity: note
    message:
      en: This is the highest air valve and the last to close in filling. It should be of the non-slam type.
      es: Es la ventosa más alta y la última en cerrar en el llenado. Conviene que sea antiariete (non-slam).
    source: {ref: thesis, clause: "1.2.2"}

scenarios:
  draining: {source: {ref: thesis, clause: "4.2.2"}}
  filling: {source: {ref: thesis, clause: "4.2.4"}}
  line-break:
    when: burst_method == "percent"
    set: {burst_kv: none}
    otherwise: &other_burst {en: The parameter burst_method chooses another burst., es: El parámetro burst_method elige otra rotura.}
    source: {ref: thesis, clause: "4.2.3.1"}
  valve-break:
    title: {en: Burst as an open valve, es: Rotura como válvula abierta}
    simulate: burst
    when: burst_method == "valve" and burst_kv > 0
    otherwise: *other_burst
    source: {ref: thesis, clause: "4.2.3.2"}
  gravity-break:
    title: {en: Full-bore break, es: Rotura franca}
    simulate: burst
    when: burst_method == "awwa"
    set: {burst_fraction: 100 %, burst_kv: none}
    otherwise: *other_burst
    source: {ref: thesis, clause: "4.2.3.3"}

shared_examples: [base/examples.yaml, base/simulation_examples.yaml]

examples:
  the-worked-example:
    title: Thesis tables 18 and 23
    profile: |
      chainage,elevation,component,drain_share
      0,56.88,isolation_valve,
      265.43,54.89,,25
      334.4,55.52,,
      410,50.01,,50
      476.88,54.76,,
      650,50.82,,25
      795,51.39,isolation_valve,
      974.28,49.87,,45
      1190,52.2,drain,65
      1231,63.1,,
      1295,70.16,isolation_valve,100
      1595,72.24,isolation_valve,
    set: {diameter: 1300 mm, altitude: 2566 m, vacuum_limit: 2.04 mca}
    includes:
      - {at: 410 m, kind: drain, dn: 400, values: {flow: 955.67 m3/h, kv: 1220.62, opening_order: 3}}
      - {at: 795 m, kind: air_vacuum, side: upstream, values: {drain_inflow: 1433.51 m3/h}}
      - {at: 1231 m, kind: air_vacuum, rules: flatter-ascent, values: {drain_inflow: 2102.48 m3/h}}
    findings: [drain-shares, drain-order, non-slam-at-top]
    quiet: [pipe-velocity, drain-head, no-bench-data, burst-no-head, drain-no-head]
  a-deep-valley:
    profile: |
      chainage,elevation,component
      0,10,
      100,60,non_slam
      400,10,
      500,30,
    set: {diameter: 300 mm, pipe_velocity: 0.65 m/s, burst_at: 101 m}
    findings: [drain-head, pipe-velocity, burst-no-head]
    quiet: [drain-shares, drain-order, non-slam-at-top]
  outside-the-bench-tests:
    profile: |
      chainage,elevation
      0,24
      200,16
      500,22
      1000,2
      1200,12
    set: {diameter: 300 mm, drain_method: kv, inlet_pressure: 10 mca}
    includes: [{at: 1000 m, kind: drain, values: {flow: null, kv: null}}]
    findings: [no-bench-data]
  a-shallow-valley:
    profile: |
      chainage,elevation
      0,10
      200,11
      400,10
      600,10.5
    set: {diameter: 300 mm}
    findings: [drain-no-head]
    quiet: [drain-velocity]
