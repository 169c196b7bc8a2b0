# What `avrules simulate` reads, and the limits that it holds a run to. docs/simulation.md describes the model.
format: 1
id: simulation
title: {en: Filling and draining in time, es: Llenado y vaciado en el tiempo}
extends: [steady_flow.yaml, surge.yaml, economy.yaml, scenarios.yaml]

parameters:
  # ---- The physics
  polytropic_exponent:
    title: {en: Polytropic exponent, es: Exponente politrópico}
    description: {en: "Of an air pocket: 1 is isothermal, 1.4 adiabatic.", es: "De una bolsa de aire: 1 es isotermo y 1,4 adiabático."}
    default: 1.2
    at_least: 1
    at_most: 1.4
    applies_to: line
    source: assumed
    reason: {en: Midway between the two limits., es: A medio camino entre los dos límites.}
  bubble_rate:
    title: {en: Rate at which air rises up a column, es: Ritmo de ascenso del aire por una columna}
    description: {en: "The flow of air up a column that hangs, over A sqrt(g D).", es: "Caudal de aire que sube por una columna colgada, entre A sqrt(g D)."}
    default: 0.25
    at_least: 0
    at_most: 1
    applies_to: line
    source: assumed
    reason: {en: A long bubble that fills half the bore and rises at 0.5 sqrt(g D)., es: "Una burbuja larga que ocupa media sección y sube a 0,5 sqrt(g D)."}
  wave_speed:
    title: {en: "Wave speed, as given", es: Celeridad indicada}
    symbol: a_0
    description: {en: The speed of a pressure wave., es: Celeridad de la onda.}
    unit: m/s
    above: 0 m/s
    source: assumed
    reason: &input {en: An input of the project., es: Dato del proyecto.}
  default_wave_speed:
    title: {en: Default wave speed, es: Celeridad por defecto}
    symbol: a_def
    description: {en: The wave speed where nothing else gives one., es: Celeridad cuando nada más la da.}
    default: 1000 m/s
    above: 0 m/s
    source: {ref: cna, clause: part II 2.8}

  # ---- The operation
  opening_time:
    title: {en: Opening time, es: Tiempo de apertura}
    description: {en: The time to open a drain or the supply; by default from opening_pace., es: Tiempo de apertura de un desagüe o de la alimentación; por defecto según opening_pace.}
    unit: s
    at_least: 0 s
    at_most: 1 day
    applies_to: line
    source: assumed
    reason: *input
  opening_pace:
    title: {en: Pace of opening, es: Ritmo de apertura}
    description: {en: A valve opens in the length of its section over this speed., es: Una válvula abre en la longitud de su tramo entre esta velocidad.}
    default: 100 m/s
    at_least: 1 m/s
    applies_to: line
    source: assumed
    reason: {en: "Five returns of a pressure wave: slow enough for a rigid column.", es: "Cinco idas y vueltas de la onda: lo bastante lento para una columna rígida."}
  stuck_shut:
    title: {en: Fail each air valve in turn, es: Suponer el fallo de cada ventosa}
    description: {en: "Always fail each air valve in turn, as --stuck-shut does.", es: "Atascar siempre cada ventosa por turno, como hace --stuck-shut."}
    default: false
    applies_to: line
    source: assumed
    reason: {en: No built-in code asks for it., es: Ninguna norma incluida lo exige.}
  time_limit:
    title: {en: Longest simulated time, es: Tiempo máximo simulado}
    description: {en: The longest time that a section is simulated for., es: Tiempo máximo que se simula un tramo.}
    default: 60 day
    at_least: 1 s
    at_most: 10 year
    applies_to: line
    source: assumed
    reason: {en: Longer than any line is left out of service., es: Más de lo que una conducción queda fuera de servicio.}
  tank_velocity:
    title: {en: Velocity of emptying into a tank, es: Velocidad de vaciado a un depósito}
    symbol: v_t
    description:
      en: The velocity at which a low open end first lets its water into the tank; 0 keeps it shut.
      es: Velocidad inicial a la que un extremo bajo abierto vacía en el depósito; 0 lo deja cerrado.
    default: 0.3 m/s
    at_least: 0 m/s
    at_most: 20 m/s
    applies_to: line
    source: assumed
    reason:
      en: The least of the draining velocities in Grisales (c. 2021), 4.2.2.2.
      es: La menor de las velocidades de vaciado de Grisales (c. 2021), 4.2.2.2.
  burst_fraction:
    title: {en: "Size of the burst, as a share of the diameter", es: "Tamaño de la rotura, como fracción del diámetro"}
    symbol: β
    description: {en: "The diameter of a simulated burst, as a share of the pipe's.", es: "Diámetro de una rotura simulada, como fracción del de la tubería."}
    default: 15 %
    above: 0 %
    at_most: 100 %
    source: {ref: thesis, clause: "4.2.3.1", note: {en: It gives the range; the default is chosen within it., es: Da el intervalo; el valor por defecto se elige dentro de él.}}
  simulated_burst_cd:
    title: {en: Discharge coefficient of a simulated burst, es: Coeficiente de descarga de una rotura simulada}
    description: {en: The discharge coefficient of a simulated burst., es: Coeficiente de descarga de una rotura simulada.}
    default: 1
    above: 0
    at_most: 1
    applies_to: line
    source: assumed
    reason: {en: "That of a clean break, which lets the most water out.", es: "El de una rotura limpia, que deja salir más agua."}
  screen_air_margin:
    title: {en: Margin on air in the screen of bursts, es: Margen de aire en el cribado de roturas}
    description:
      en: The screen of bursts asks each valve for this much more air than steady flow does.
      es: El cribado de roturas pide a cada ventosa este exceso de aire sobre el del régimen permanente.
    default: 10 %
    at_least: 0 %
    applies_to: line
    source: assumed
    reason: &screened
      en: It covers the swings of the water, which the screen leaves out and the simulation has.
      es: Cubre las oscilaciones del agua, que el cribado omite y la simulación incluye.
  screen_swing_velocity:
    title: {en: Swing velocity in the screen of bursts, es: Velocidad de oscilación en el cribado de roturas}
    description:
      en: The screen of bursts also asks each valve for the air of water that swings away at this velocity.
      es: El cribado de roturas pide además a cada ventosa el aire del agua que se aleja oscilando a esta velocidad.
    default: 0.5 m/s
    at_least: 0 m/s
    applies_to: line
    source: assumed
    reason: *screened
  screen_vacuum_margin:
    title: {en: Margin on vacuum in the screen of bursts, es: Margen de depresión en el cribado de roturas}
    description: {en: The screen of bursts raises each vacuum by this share., es: El cribado de roturas aumenta cada depresión en esta fracción.}
    default: 10 %
    at_least: 0 %
    applies_to: line
    source: assumed
    reason: *screened
  screen_vacuum_slack:
    title: {en: Vacuum added in the screen of bursts, es: Depresión añadida en el cribado de roturas}
    description: {en: The screen of bursts then adds this to each vacuum., es: El cribado de roturas suma después esto a cada depresión.}
    default: 1.5 kPa
    at_least: 0 kPa
    applies_to: line
    source: assumed
    reason: *screened
  simulated_end_diameters:
    title: {en: "Reach of a section's end, in diameters", es: "Alcance del extremo de un tramo, en diámetros"}
    description:
      en: A valve within this many diameters of its section's end stops all the water as it closes.
      es: Una ventosa a menos de estos diámetros del extremo de su tramo detiene toda el agua al cerrar.
    default: 10
    at_least: 0
    applies_to: line
    source: assumed
    reason: {en: A wave returns from an end so near before the float has closed., es: La onda vuelve de un extremo tan cercano antes de que cierre el flotador.}
  fill_flow:
    title: {en: Simulated filling flow, es: Caudal de llenado simulado}
    description: {en: The flow of a simulated filling; by default the code's own., es: Caudal de un llenado simulado; por defecto el de la norma.}
    unit: l/s
    above: 0 l/s
    applies_to: line
    source: assumed
    reason: *input
  default_fill_velocity:
    title: {en: Default filling velocity, es: Velocidad de llenado por defecto}
    symbol: v_f,def
    description: {en: The filling velocity where nothing else gives a flow., es: Velocidad de llenado cuando nada más da un caudal.}
    default: 0.3 m/s
    above: 0 m/s
    applies_to: line
    source: {ref: thesis, clause: "4.2.4"}
  fill_head:
    title: {en: Water level to fill from, es: Nivel del agua para el llenado}
    description: {en: "The water level to fill from, on the profile's datum.", es: "Nivel del agua desde el que se llena, en las cotas del perfil."}
    unit: m
    at_least: -12000 m
    at_most: 12000 m
    applies_to: line
    source: assumed
    reason: *input
  fill_kv:
    title: {en: Kv of the filling valve, es: Kv de la válvula de llenado}
    description: {en: The Kv of the valve that fill_head feeds through., es: Kv de la válvula por la que alimenta fill_head.}
    unit: 1
    above: 0
    applies_to: line
    source: assumed
    reason: *input
  inlet_loss:
    title: {en: Loss at the filling inlet, es: Pérdida en la entrada de llenado}
    description: {en: "With no fill_kv, the head lost at the inlet, in velocity heads.", es: "Sin fill_kv, pérdida en la entrada, en alturas de velocidad."}
    default: 1
    at_least: 0.01
    applies_to: line
    source: assumed
    reason: {en: A full-bore inlet that spends only the velocity head., es: Una entrada a sección completa que solo gasta la altura de velocidad.}
  fill_margin:
    title: {en: Spare head of the filling supply, es: Margen de carga para el llenado}
    description:
      en: With no fill_head, the head that the supply has to spare above the top of a section and its friction.
      es: Sin fill_head, carga que sobra a la alimentación sobre el punto más alto del tramo y sus pérdidas.
    default: 10 m
    at_least: 1 m
    at_most: 5000 m
    applies_to: line
    source: assumed
    reason: {en: Well above any code's venting pressure., es: Muy por encima de la presión de expulsión de cualquier norma.}

  # ---- Valves that the design could not rate
  unrated_coefficient:
    title: {en: Discharge coefficient of an unrated valve, es: Coeficiente de descarga de una válvula sin curva}
    symbol: C_u
    description: {en: The discharge coefficient of a valve with no curve or no Kv., es: Coeficiente de descarga de una válvula sin curva o sin Kv.}
    default: 0.6
    above: 0
    at_most: 1
    applies_to: line
    source: assumed
    reason: {en: That of a sharp orifice., es: El de un orificio de pared delgada.}
  unsized_fraction:
    title: {en: Bore of a valve with no size, es: Paso de una válvula sin dimensionar}
    description: {en: "The bore of a valve with no size, as a share of the pipe's.", es: "Paso de una válvula sin tamaño, como fracción del diámetro de la tubería."}
    default: 10 %
    above: 0 %
    at_most: 100 %
    applies_to: line
    source: assumed
    reason: {en: Of the order of the sizes that the codes select., es: Del orden de los tamaños que eligen las normas.}
  unsized_orifice:
    title: {en: Orifice of a valve with none sized, es: Orificio de un purgador sin dimensionar}
    description: {en: The air-release orifice of a valve with none sized., es: Orificio de purga de una ventosa en la que no se ha dimensionado.}
    default: 3 mm
    at_least: 0 mm
    applies_to: line
    source: assumed
    reason: {en: A small one of those that are made., es: Uno pequeño de los que se fabrican.}
  blow_shut_pressure:
    title: {en: Pressure that blows a valve shut, es: Presión de cierre dinámico}
    description:
      en: The pressure at which a large orifice blows shut, where its catalogue gives none.
      es: Presión de cierre dinámico del orificio grande, cuando su catálogo no la da.
    unit: bar
    at_least: 0.001 bar
    applies_to: valve
    source: {ref: thesis, clause: table 15}

  # ---- Limits
  max_surge:
    title: {en: "Greatest surge, with no pressure class", es: "Sobrepresión máxima, sin presión nominal"}
    symbol: Δp_s,max
    description: {en: "With no pressure_class, the greatest rise when a valve closes.", es: "Sin pressure_class, sobrepresión máxima al cerrar una ventosa."}
    default: 5 bar
    above: 0 bar
    source: assumed
    reason: {en: "Half of PN10, the lowest usual class.", es: "La mitad de PN10, la menor clase habitual."}
  longest_section_draining:
    title: {en: Longest time to drain a section, es: Tiempo máximo de vaciado de un tramo}
    description: {en: "The longest time to drain a section, where the code sets none.", es: "Tiempo máximo de vaciado de un tramo, cuando la norma no lo fija."}
    unit: h
    above: 0 h
    applies_to: line
    source: assumed
    reason: *input
  drains_sized_alone:
    title: {en: Drains are opened one at a time, es: Los desagües se abren de uno en uno}
    description: {en: "The drains are sized to open one at a time, where the code does not say.", es: "Los desagües se dimensionan para abrirse de uno en uno, cuando la norma no lo dice."}
    default: false
    applies_to: line
    source: assumed
    reason: &together {en: "Unless a code says otherwise, any drains may be open together.", es: "Salvo que la norma diga otra cosa, los desagües pueden abrirse a la vez."}
  min_remnant:
    title: {en: Shortest pool or pocket that counts, es: Menor charco o bolsa de aire que cuenta}
    description: {en: "A pool or pocket counts when it is longer than this, in diameters.", es: "Una bolsa de agua o de aire cuenta si es más larga que esto, en diámetros."}
    default: 2
    at_least: 0
    source: assumed
    reason: {en: The model does not resolve a shorter one., es: El modelo no resuelve una más corta.}
  pressure_slack:
    title: {en: Tolerance on simulated pressures, es: Tolerancia de las presiones simuladas}
    description: {en: A simulated pressure may pass its limit by this much., es: Una presión simulada puede superar su límite en esta cantidad.}
    default: 0.5 kPa
    at_least: 0 kPa
    source: assumed
    reason: {en: The accuracy of the simulation., es: La precisión de la simulación.}

quantities:
  everywhere:
    pipe_impedance:
      title: {en: The rise in this pipe for each m/s that its water loses, es: Sobrepresión en esta tubería por cada m/s que pierde el agua}
      symbol: Z
      formula: water_weight / g * first(wave_speed, default_wave_speed)
      hidden: true
      source: {ref: cna, clause: part II eq. 2.2.45}

  pipe:
    room_for_surge:
      title: {en: The rise that its lowest point can take with the section full, es: Sobrepresión que admite su punto más bajo con el tramo lleno}
      formula: max(pressure_class - (section.top - bottom) * water_weight, 0) if known(pressure_class) else max_surge
      hidden: true
      source: {ref: cna, clause: part II 2.8}
    stoppable_fill_flow:
      title: {en: Filling flow that the pipe can stop at once, es: Caudal de llenado que la tubería puede detener de golpe}
      formula: room_for_surge / pipe_impedance * area
      hidden: true
      source: {ref: cna, clause: part II eq. 2.2.45}

  section:
    drain_time_limit:
      title: {en: The longest time to drain it, es: Tiempo máximo de vaciado}
      formula: longest_section_draining
      hidden: true
      source: assumed
      reason: {en: A code that limits the time states it here., es: La norma que limita el tiempo lo indica aquí.}
    opens_drains_alone:
      title: {en: Its drains are opened one at a time, es: Sus desagües se abren de uno en uno}
      formula: drains_sized_alone
      source: assumed
      reason: *together

  simulated_valve:
    impedance:
      title: {en: The rise for each m/s that the water loses, es: Sobrepresión por cada m/s que pierde el agua}
      formula: water_weight / g * first(air_valve.wave_speed, default_wave_speed)
      hidden: true
      source: {ref: cna, clause: part II eq. 2.2.45}
    surge:
      label: {es: sobrepresión}
      title: {en: The Joukowsky rise when water reaches it, es: Sobrepresión de Joukowsky al llegarle el agua}
      when: known(closing_velocity)
      formula: impedance * closing_velocity / (1 if is_dead_end else 2)
      unit: bar
      source: assumed
      reason:
        en: Joukowsky's equation. Along the line the water on both sides takes the change of velocity, which halves it.
        es: Ecuación de Joukowsky. En línea, el agua de ambos lados absorbe el cambio de velocidad, que queda en la mitad.
    surge_allowed_at_valve:
      title: {en: Surge that the pipe can take at the valve, es: Sobrepresión que admite la tubería en la ventosa}
      when: operation == "fill"
      formula: max(pressure_class - first(closing_pressure, 0[Pa]), 0) if known(pressure_class) else max_surge
      hidden: true
      source: {ref: cna, clause: part II 2.8}
    surge_allowed_by_column:
      title: {en: Surge that the rest of the column can take, es: Sobrepresión que admite el resto de la columna}
      # Where the pressure alone is above the class, the valve is not the cause.
      when: known(surge_share_allowed) and not simulation.exceeds_pipe_class
      formula: surge * surge_share_allowed
      hidden: true
      source: {ref: cna, clause: part II 2.8}
    allowable_surge:
      label: {es: sobrepresión admisible}
      title: {en: The rise there that the filled pipe can take, es: Sobrepresión allí que admite la tubería llena}
      when: operation == "fill"
      formula: min(surge_allowed_at_valve, first(surge_allowed_by_column, surge_allowed_at_valve))
      unit: bar
      source: {ref: cna, clause: part II 2.8}
    needs_non_slam:
      title: {en: It needs a non-slam stage, es: Necesita una etapa antiariete}
      formula: known(surge) and surge > allowable_surge
      source: {ref: thesis, clause: "1.2.2"}
    is_overloaded:
      title: {en: It is asked to vent more than it can, es: Se le pide expulsar más aire del que puede}
      formula: operation == "fill" and known(capacity) and (known(blows_shut_at) or peak_pressure > code_pressure + pressure_slack)
      source: {ref: thesis, clause: "4.2.4"}
    venting_limit:
      title: {en: The filling flow at which it reaches its capacity, es: Caudal de llenado con el que alcanza su capacidad}
      when: operation == "fill" and known(capacity) and peak_flow > 0
      formula: capacity if is_overloaded else capacity * max(water_flow / peak_flow, 1)
      hidden: true
      source: assumed
      reason: &scaled
        en: A valve's share of the air is taken to stay the same at another flow; an overloaded one takes it all.
        es: Se supone que cada ventosa saca la misma parte del aire con otro caudal; una sobrecargada lo saca todo.
    stopping_limit:
      title: {en: The filling flow that can be stopped at once, es: Caudal de llenado que puede detenerse de golpe}
      formula: min(section.pipes.stoppable_fill_flow)
      hidden: true
      source: {ref: cna, clause: part II eq. 2.2.45}
    safe_flow:
      label: {es: caudal seguro}
      title: {en: An estimate of the fastest filling that it allows, es: Estimación del llenado más rápido que permite}
      when: operation == "fill"
      formula: min(stopping_limit, first(venting_limit, stopping_limit))
      unit: l/s
      source: assumed
      reason: *scaled
    has_stand_in:
      title: {en: Other valves stand in if it sticks, es: Otras ventosas la suplen si se atasca}
      formula: stuck_excess <= pressure_slack and stuck_left <= min_remnant * diameter * area
      source: assumed
      reason: &stand_in
        en: Another valve stands in if no pressure goes further past its limit and nothing more is left.
        es: Otra ventosa la suple si ninguna presión se aleja más de su límite y no queda nada más en la tubería.

  simulation:
    # These two are worked out before the run, from the three columns of flows that they name.
    simulated_fill_basis:
      title: {en: What sets the filling flow where none is given, es: Qué fija el caudal de llenado cuando no se da}
      cases:
        - when: known(flow_at_fill_velocity) and not known(least_fill_outflow)
          formula: '"fill_velocity"'
        - when: known(flow_at_fill_velocity) and flow_at_fill_velocity <= least_fill_outflow * (1 + 1e-9) # a tie goes to the velocity
          formula: '"fill_velocity"'
        - when: known(least_fill_outflow)
          formula: '"fill_outflow"'
        - formula: '"default_fill_velocity"'
      hidden: true
      source: assumed
      reason: &everywhere
        en: The greatest flow that keeps to the code everywhere.
        es: El mayor caudal que cumple la norma en todos los puntos.
    simulated_fill_flow:
      title: {en: The filling flow where none is given, es: Caudal de llenado cuando no se da}
      cases:
        - when: simulated_fill_basis == "fill_velocity"
          formula: flow_at_fill_velocity
        - when: simulated_fill_basis == "fill_outflow"
          formula: least_fill_outflow
        - formula: flow_at_default_velocity
      hidden: true
      source: assumed
      reason: *everywhere
    exceeds_safe_vacuum:
      title: {en: The vacuum passes its limit, es: La depresión supera su límite}
      formula: known(vacuum_allowed) and worst_vacuum > vacuum_allowed + pressure_slack
      source: {ref: thesis, clause: "4.2.2"}
    exceeds_pipe_class:
      title: {en: The pressure passes the pipe's class, es: La presión supera la nominal de la tubería}
      formula: known(pressure_allowed) and worst_pressure > pressure_allowed + pressure_slack
      source: {ref: cna, clause: part II 2.7.2.1}
    fills_within_limits:
      title: {en: The line fills within all its limits, es: La conducción se llena dentro de todos sus límites}
      formula: >-
        fills_to_end and not exceeds_safe_vacuum and not exceeds_pipe_class and not known(excess_surge_start_chainage)
        and count(valves, where=needs_non_slam or known(blows_shut_at) or (is_overloaded and not known(throttles_at))) == 0
      source: assumed
      reason: &confirmed
        en: A flow is safe if a run at that flow fills the line within every limit of pressure and surge.
        es: Un caudal es seguro si una simulación con él llena la conducción dentro de todos los límites de presión y sobrepresión.
    estimated_fill_flow:
      title: {en: The flow that the search for a safe one starts from, es: Caudal del que parte la búsqueda de uno seguro}
      formula: min(valves.safe_flow, where=known(safe_flow)) if count(valves, where=known(safe_flow)) > 0 else peak_flow
      hidden: true
      source: assumed
      reason: *scaled
    safe_fill_flow:
      title: {en: Fastest safe filling flow, es: Caudal máximo de llenado seguro}
      when: operation == "fill"
      formula: confirmed_fill_flow
      unit: l/s
      source: assumed
      reason: *confirmed

checks:
  simulated-vacuum:
    for: simulation
    require: worst_vacuum <= vacuum_allowed + pressure_slack
    at: worst_vacuum_chainage
    severity: error
    message:
      en: >-
        The vacuum reaches {worst_vacuum} here, above the {vacuum_allowed} allowed. The limit is passed between
        {excess_vacuum_start_chainage} and {excess_vacuum_end_chainage}. Admit more air here.
      es: >-
        La depresión llega aquí a {worst_vacuum}, más que los {vacuum_allowed} admisibles. El límite se supera entre
        {excess_vacuum_start_chainage} y {excess_vacuum_end_chainage}. Admita más aire aquí.
    source: {ref: thesis, clause: "4.2.2"}
  simulated-pressure:
    for: simulation
    require: worst_pressure <= pressure_allowed + pressure_slack
    at: worst_pressure_chainage
    severity: error
    message:
      en: >-
        The pressure reaches {worst_pressure} here, above the pipe's class of {pressure_allowed}. The class is passed
        between {excess_pressure_start_chainage} and {excess_pressure_end_chainage}. Use a higher class, or put less head on this pipe.
      es: >-
        La presión llega aquí a {worst_pressure}, más que la presión nominal de {pressure_allowed}. Esta se supera
        entre {excess_pressure_start_chainage} y {excess_pressure_end_chainage}. Use una clase mayor, o cargue menos esta tubería.
    source: {ref: cna, clause: part II 2.7.2.1}
  surge-above-class:
    for: simulation
    when: known(surged_pressure_allowed) and not exceeds_pipe_class
    require: worst_surged_pressure <= surged_pressure_allowed + pressure_slack
    at: worst_surged_pressure_chainage
    severity: error
    message:
      en: >-
        The surge of a closing air valve takes the pressure here to {worst_surged_pressure}, above the pipe's class of
        {surged_pressure_allowed}. The class is passed between {excess_surge_start_chainage} and
        {excess_surge_end_chainage}. Fill more slowly, or fit non-slam valves that throttle at this flow.
      es: >-
        El cierre de una ventosa lleva aquí la presión a {worst_surged_pressure}, más que la presión nominal de
        {surged_pressure_allowed}. Esta se supera entre {excess_surge_start_chainage} y
        {excess_surge_end_chainage}. Llene más despacio, o instale ventosas antiariete que estrangulen con este caudal.
    source: {ref: cna, clause: part II 2.8}
  class-not-checked:
    for: simulation
    when: operation == "fill" # draining puts no more on the pipe than it already holds
    require: not known(unchecked_pressure_start_chainage)
    message:
      en: >-
        The pipe has no class between {unchecked_pressure_start_chainage} and {unchecked_pressure_end_chainage}, so
        its strength was not checked there. Give pressure_class.
      es: >-
        La tubería no tiene presión nominal entre {unchecked_pressure_start_chainage} y
        {unchecked_pressure_end_chainage}, así que allí no se comprobó su resistencia. Dé pressure_class.
    source: assumed
    reason: {en: A check that was not applied has not been passed., es: Una comprobación que no se aplicó no se ha superado.}
  air-lock:
    for: simulation
    require: fill_stoppage != "air_lock"
    at: fill_stoppage_chainage
    severity: error
    message:
      en: The line does not fill. Trapped air takes up the supply's head, and the water gets no further than here. Vent the pockets, or fill with more head.
      es: La conducción no se llena. El aire atrapado consume la carga de la alimentación, y el agua no pasa de aquí. Purgue las bolsas, o llene con más carga.
    source: {ref: thesis, clause: "1.2.2"}
  supply-too-low:
    for: simulation
    require: fill_stoppage != "low_supply"
    at: fill_stoppage_chainage
    severity: error
    message:
      en: The line does not fill. It rises above the supply's level of {fill_head}, and the water gets no further than here. Fill from a higher level.
      es: La conducción no se llena. Sube por encima del nivel de alimentación, {fill_head}, y el agua no pasa de aquí. Llene desde un nivel más alto.
    source: assumed
    reason: {en: Water does not rise above its source., es: El agua no sube por encima de su origen.}
  no-safe-fill-flow:
    for: simulation
    when: has_sought_fill_flow and is_finished and fill_stoppage == ""
    require: known(safe_fill_flow)
    message:
      en: No safe filling flow was found. Filling more slowly does not keep this line within its limits.
      es: No se encontró un caudal de llenado seguro. Llenar más despacio no mantiene esta conducción dentro de sus límites.
    source: assumed
    reason: *confirmed
  draining-too-slow:
    for: simulation
    when: known(drain_time_allowed)
    require: worst_drain_time <= drain_time_allowed
    at: worst_drain_time_chainage
    message:
      en: >-
        The section that starts here takes {worst_drain_time} to drain, above the limit of {drain_time_allowed}. The limit
        is passed between {slow_draining_start_chainage} and {slow_draining_end_chainage}. Let the water out, and the air in, faster.
      es: >-
        El tramo que empieza aquí tarda {worst_drain_time} en vaciarse, más que el límite de {drain_time_allowed}. Este se
        supera entre {slow_draining_start_chainage} y {slow_draining_end_chainage}. Deje salir el agua, y entrar el aire, más deprisa.
    source: assumed
    reason: {en: A run is held to the same time as the design., es: La simulación se somete al mismo tiempo que el diseño.}
  drains-opened-together:
    for: simulation
    when: not is_one_at_a_time
    require: not known(sized_alone_start_chainage)
    message:
      en: >-
        This run opens all drains together, but between {sized_alone_start_chainage} and {sized_alone_end_chainage} the
        code sized them to open one at a time. Use --one-at-a-time to run that case.
      es: >-
        Esta simulación abre todos los desagües a la vez, pero entre {sized_alone_start_chainage} y
        {sized_alone_end_chainage} la norma los dimensionó para abrirse de uno en uno. Use --one-at-a-time para simular ese caso.
    source: assumed
    reason: {en: A run bears out a design only if it is operated as it was sized., es: Una simulación solo confirma un diseño si se opera como se dimensionó.}
  simulation-unfinished:
    for: simulation
    require: is_finished
    message:
      en: The water was still moving after {time_limit}, so the figures are those of that moment. Raise time_limit to go on.
      es: El agua seguía moviéndose tras {time_limit}, así que las cifras son las de ese momento. Aumente time_limit para seguir.
    source: assumed
    reason: {en: A run has to end., es: Una simulación tiene que terminar.}
  venting-pressure:
    for: simulated_valve
    when: known(capacity) and not known(blows_shut_at) and not known(throttles_at)
    require: not is_overloaded
    message:
      en: It vents at up to {peak_pressure}, above the limit of {code_pressure}. Enlarge it, or fill more slowly.
      es: Expulsa el aire hasta a {peak_pressure}, más que el límite de {code_pressure}. Auméntela o llene más despacio.
    source: {ref: thesis, clause: "4.2.4"}
  blown-shut:
    for: simulated_valve
    require: not known(blows_shut_at)
    severity: error
    message:
      en: The air blows it shut after {blows_shut_at}, before the water arrives. Fill more slowly, or choose another model.
      es: El aire la cierra a los {blows_shut_at}, antes de que llegue el agua. Llene más despacio o elija otro modelo.
    source: {ref: thesis, clause: table 15}
  closing-surge:
    for: simulated_valve
    # A rise that only the pipe further off cannot take is in surge-above-class, once for all the valves.
    when: not (known(surge_allowed_by_column) and surge_allowed_by_column < surge and surge <= surge_allowed_at_valve)
    require: not needs_non_slam
    message:
      en: >-
        Water reaches it at {closing_velocity}, and the pressure rises by {surge} where the pipe can take
        {allowable_surge}. It should be a non-slam valve that throttles at this flow; or fill more slowly.
      es: >-
        El agua le llega a {closing_velocity} y la presión sube {surge}, cuando la tubería admite
        {allowable_surge}. Debería ser una ventosa antiariete que estrangule con este caudal; o llene más despacio.
    source: {ref: thesis, clause: "1.2.2"}
  no-stand-in:
    for: simulated_valve
    when: known(stuck_left)
    require: has_stand_in
    message:
      en: If it sticks shut, no other valve stands in. The pressure then reaches {stuck_pressure}, and {stuck_left} more is left in the pipe.
      es: Si se queda cerrada, ninguna otra la suple. La presión llega entonces a {stuck_pressure} y quedan {stuck_left} más en la tubería.
    source: assumed
    reason: *stand_in
  water-left:
    for: remnant
    when: holds == "water" and simulation.is_finished and not simulation.is_burst_run
    require: pipe_length <= min_remnant * diameter
    message:
      en: "{volume} of water stays from {start_chainage} to {end_chainage}. {remnant_remedy}"
      es: Quedan {volume} de agua de {start_chainage} a {end_chainage}. {remnant_remedy}
    source: {ref: quito, clause: table 50}
  air-left:
    for: remnant
    when: holds == "air" and simulation.is_finished and held_up_by not in ["no_water", "blown_vent"] # those have their own findings
    require: pipe_length <= min_remnant * diameter
    message:
      en: "{volume} of air stays from {start_chainage} to {end_chainage}. {remnant_remedy}"
      es: Quedan {volume} de aire de {start_chainage} a {end_chainage}. {remnant_remedy}
    source: {ref: thesis, clause: "1.2.2"}
