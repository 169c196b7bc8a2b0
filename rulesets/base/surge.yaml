# What `avrules simulate trip` and `close` read, and the limits that they hold a run to. docs/water_hammer.md describes
# the model. This is a part of simulation.yaml, whose parameters it shares: extend that file, and not this one.
format: 1
id: surge
title: {en: Water hammer, es: Golpe de ariete}
extends: physics.yaml

parameters:
  # ---- The run
  surge_time:
    title: {en: Duration of the water hammer simulation, es: Duración de la simulación del golpe de ariete}
    description: {en: How long water hammer is simulated; by default until the envelope has settled., es: Tiempo que se simula el golpe de ariete; por defecto hasta que la envolvente se estabiliza.}
    unit: s
    above: 0 s
    applies_to: line
    source: assumed
    reason: &input {en: An input of the project., es: Dato del proyecto.}
  surge_reaches:
    title: {en: Reaches of the grid, es: Divisiones de la malla}
    description: {en: The number of reaches of the grid; by default it is chosen., es: Número de tramos de la malla; por defecto se elige.}
    unit: 1
    at_least: 2
    applies_to: line
    source: assumed
    reason: *input
  hold_time:
    title: {en: Time over which a head is held, es: Tiempo en que se mantiene una carga}
    description: {en: The held head is the highest running median over this time., es: La carga sostenida es la mayor mediana móvil en este tiempo.}
    default: 0.2 s
    at_least: 0 s
    at_most: 10 s
    applies_to: line
    source: assumed
    reason: {en: Narrower spikes after a cavity closes depend on the grid., es: Los picos más estrechos tras cerrarse una cavidad dependen de la malla.}

  # ---- The valve that closes
  closure_time:
    title: {en: Closing time of the valve, es: Tiempo de cierre de la válvula}
    description: {en: The time that the valve takes to close., es: Tiempo de cierre de la válvula.}
    unit: s
    at_least: 0 s
    applies_to: valve
    source: assumed
    reason: *input
  closure_exponent:
    title: {en: Exponent of the closing law, es: Exponente de la ley de cierre}
    description: {en: "The opening is (1 - t / closure_time) to this power.", es: "La apertura es (1 - t / closure_time) elevado a este exponente."}
    default: 1
    above: 0
    at_most: 20
    applies_to: valve
    source: assumed
    reason: {en: A valve whose area falls evenly., es: Una válvula cuya área baja de manera uniforme.}
  open_valve_loss:
    title: {en: Loss of the open valve, es: Pérdida de la válvula abierta}
    description: {en: "With no head left over, the loss of the open valve, in velocity heads.", es: "Sin carga sobrante, pérdida de la válvula abierta, en alturas de velocidad."}
    default: 0.2
    above: 0
    applies_to: line
    source: assumed
    reason: {en: Of the order of an open gate or butterfly valve., es: Del orden de la de una compuerta o una mariposa abierta.}

  # ---- Pumps
  pump_inertia:
    title: {en: Inertia of the pumps and motors, es: Inercia de las bombas y los motores}
    description: {en: "Of the pumps and motors of a station together; by default estimated.", es: "Inercia conjunta de las bombas y los motores de una estación; por defecto se estima."}
    unit: kg m2
    at_least: 0 kg m2
    applies_to: valve
    source: assumed
    reason: *input
  pump_speed:
    title: {en: Pump speed, es: Velocidad de giro de la bomba}
    description: {en: The speed of a pump., es: Velocidad de giro de una bomba.}
    default: 1480 rpm
    at_least: 50 rpm
    at_most: 20000 rpm
    applies_to: valve
    source: assumed
    reason:
      en: A four-pole motor. Near this speed the estimated inertia stores the least energy, which is the safe side.
      es: Un motor de cuatro polos. Cerca de esta velocidad la inercia estimada guarda la menor energía, que es el lado seguro.

  # ---- Devices, each on its own row of the profile
  gas_volume:
    title: {en: Gas in the air vessel, es: Volumen de gas del calderín}
    description: {en: The gas in an air vessel at the steady pressure., es: Volumen de gas de un calderín a la presión de régimen.}
    unit: m3
    above: 0 m3
    applies_to: row
    source: assumed
    reason: *input
  vessel_volume:
    title: {en: Volume of the air vessel, es: Volumen del calderín}
    description: {en: The whole volume of an air vessel., es: Volumen total de un calderín.}
    unit: m3
    above: 0 m3
    applies_to: row
    source: assumed
    reason: *input
  inflow_kv:
    title: {en: Kv into the vessel or tank, es: Kv de entrada al calderín o depósito}
    description: {en: The Kv into a vessel or tank; by default there is no loss., es: Kv de entrada a un calderín o tanque; por defecto no hay pérdida.}
    unit: 1
    above: 0
    applies_to: row
    source: assumed
    reason: *input
  outflow_kv:
    title: {en: Kv out of the vessel or tank, es: Kv de salida del calderín o depósito}
    description: {en: The Kv out of a vessel or tank; by default there is no loss., es: Kv de salida de un calderín o tanque; por defecto no hay pérdida.}
    unit: 1
    above: 0
    applies_to: row
    source: assumed
    reason: *input
  tank_area:
    title: {en: Area of the tank or vessel, es: Superficie del depósito o calderín}
    description: {en: The area of the water in a tank or vessel., es: Superficie del agua en un tanque o calderín.}
    unit: m2
    above: 0 m2
    applies_to: row
    source: assumed
    reason: *input
  set_pressure:
    title: {en: Setting of the relief valve, es: Tarado de la válvula de alivio}
    description: {en: The pressure at which a relief valve opens., es: Presión a la que abre una válvula de alivio.}
    unit: mca
    above: 0 mca
    applies_to: row
    source: assumed
    reason: *input
  relief_kv:
    title: {en: Kv of the relief valve, es: Kv de la válvula de alivio}
    description: {en: The Kv of a relief valve that is fully open., es: Kv de una válvula de alivio totalmente abierta.}
    unit: 1
    above: 0
    applies_to: row
    source: assumed
    reason: *input

  # ---- Limits
  max_grid_change:
    title: {en: Greatest change on a finer grid, es: Variación máxima con una malla más fina}
    description: {en: How far the peaks may move on a grid twice as fine., es: Cuánto pueden variar los picos con una malla el doble de fina.}
    default: 5 %
    above: 0 %
    applies_to: line
    source: assumed
    reason: &grid {en: Less than the doubt in a wave speed., es: Menos que la incertidumbre de la celeridad.}

quantities:
  pipe:
    surge_wave_speed:
      title: {en: Wave speed, es: Celeridad}
      cases:
        - when: known(wave_speed)
          formula: wave_speed
        - when: known(thickness) and known(wall_modulus)
          formula: 1432.5[m/s] / sqrt(1 + 2.074[GPa] * diameter / (wall_modulus * thickness))
          source: {ref: cna, clause: part I eq. 1.3.36, note: {en: "With the middle of its 1,425 to 1,440 m/s.", es: Con el centro de sus 1425 a 1440 m/s.}}
        - formula: default_wave_speed
      hidden: true
      source: {ref: cna, clause: part II 2.8}

  surged_pump:
    surge_shutoff_head:
      title: {en: Head of the tripped pump at no flow, es: Altura a caudal nulo de la bomba que para}
      formula: first(pump_shutoff_head, 4 / 3 * rated_head)
      source: assumed
      reason: {en: The curve through one point that the steady flow uses., es: La curva por un solo punto que usa el régimen permanente.}
    surge_power:
      title: {en: Power of the pump, es: Potencia de la bomba}
      formula: water_weight * rated_flow * rated_head / pump_efficiency
      unit: kW
      source: assumed
      reason: {en: The power given to the water over the efficiency., es: La potencia dada al agua entre el rendimiento.}
    surge_inertia:
      title: {en: Inertia of the motor and the pump, es: Inercia del motor y de la bomba}
      cases:
        - when: known(pump_inertia)
          formula: pump_inertia
        - formula: >-
            0.0043[kg m2] * (surge_power / 1[kW] / (pump_speed / 1000[rpm]))**1.48
            + 0.03768[kg m2] * (surge_power / 1[kW] / (pump_speed / 1000[rpm])**3)**0.9556
      unit: kg m2
      source:
        ref: cna
        clause: part II eqs. 2.2.22 and 2.2.23
        note: {en: The speed is printed as rpm; thousands of rpm are meant., es: La velocidad figura en rpm; son miles de rpm.}

  surged_valve:
    class_with_surge:
      label: {en: class with surge, es: PN con golpe de ariete}
      title: {en: Class with surge, es: PN con golpe de ariete}
      formula: nominal_pressure(max(highest_pressure, first(air_valve.max_pressure, highest_pressure)))
      unit: bar
      source: &class {ref: cna, clause: part II 2.7.2.1}
    class_fitted:
      title: {en: "The class of its model, or else that which the design asks for", es: "La clase de su modelo o, si no, la que pide el diseño"}
      formula: first(model_class, air_valve.valve_class)
      unit: bar
      hidden: true
      source: *class

  surge_device:
    vessel_needed:
      label: {en: vessel needed, es: calderín necesario}
      title: {en: Vessel needed, es: Calderín necesario}
      when: kind == "air_vessel" and not known(empties_at)
      formula: max_gas_volume + 0.15 * gas_volume
      unit: m3
      source: {ref: cna, clause: part II 2.7.3.4, note: {en: The upper end of its reserve of 10 to 15 %., es: El extremo superior de su reserva del 10 al 15 %.}}

checks:
  surge-pressure:
    for: surge
    require: worst_pressure <= pressure_allowed + pressure_slack
    at: worst_pressure_chainage
    severity: error
    message:
      en: >-
        The surge reaches {worst_pressure} here, above the pipe's class of {pressure_allowed}. The class is passed at places between
        {excess_pressure_start_chainage} and {excess_pressure_end_chainage}. Protect the line, or use a higher class.
      es: >-
        El golpe de ariete llega aquí a {worst_pressure}, más que la presión nominal de {pressure_allowed}. Esta se supera en puntos entre
        {excess_pressure_start_chainage} y {excess_pressure_end_chainage}. Proteja la conducción o use una clase mayor.
    source: *class
  surge-vacuum:
    for: surge
    require: worst_vacuum <= vacuum_allowed + pressure_slack
    at: worst_vacuum_chainage
    severity: error
    message:
      en: >-
        The vacuum reaches {worst_vacuum} here, above the {vacuum_allowed} allowed. The limit is passed at places between
        {excess_vacuum_start_chainage} and {excess_vacuum_end_chainage}. Air valves mend a mild and local vacuum; any other needs a vessel or a tank.
      es: >-
        La depresión llega aquí a {worst_vacuum}, más que los {vacuum_allowed} admisibles. El límite se supera en puntos entre
        {excess_vacuum_start_chainage} y {excess_vacuum_end_chainage}. Las ventosas remedian un vacío leve y local; cualquier otro pide un calderín o un tanque.
    source: {ref: cna, clause: part II 2.7.2.2}
  column-separation:
    for: surge
    require: not known(separation_start_chainage)
    at: max_cavity_chainage
    severity: error
    message:
      en: >-
        The water boils and its column parts, at places between {separation_start_chainage} and {separation_end_chainage}. The
        cavity is largest here. The peaks when it rejoins are uncertain. Protect the line so that it does not part.
      es: >-
        El agua hierve y la columna se separa, en puntos entre {separation_start_chainage} y {separation_end_chainage}. La
        cavidad es mayor aquí. Los picos al volver a unirse son inciertos. Proteja la conducción para que no se separe.
    source: {ref: cna, clause: part II 2.7.3.4}
  surge-class-not-checked:
    for: surge
    require: not known(unchecked_pressure_start_chainage)
    message:
      en: >-
        The pipe has no class between {unchecked_pressure_start_chainage} and {unchecked_pressure_end_chainage}, so
        its strength was not checked there. The surge reaches {max_pressure}. Give pressure_class.
      es: >-
        La tubería no tiene presión nominal entre {unchecked_pressure_start_chainage} y {unchecked_pressure_end_chainage},
        así que allí no se comprobó su resistencia. El golpe de ariete llega a {max_pressure}. Dé pressure_class.
    source: assumed
    reason: {en: A check that was not applied has not been passed., es: Una comprobación que no se aplicó no se ha superado.}
  surge-unsettled:
    for: surge
    require: is_finished
    message:
      en: After {duration} the envelope was still moving, or air or vapour was yet to go. A later peak may be higher. Give a longer surge_time.
      es: Tras {duration} la envolvente seguía cambiando, o quedaba aire o vapor por salir. Un pico posterior puede ser mayor. Dé un surge_time mayor.
    source: assumed
    reason: {en: A run has to end., es: Una simulación tiene que terminar.}
  surge-grid:
    for: surge
    when: known(grid_change)
    require: grid_change <= max_grid_change
    message:
      en: On a grid twice as fine, the peaks move by {grid_change} of the range of pressure. Allow that margin, or raise surge_reaches.
      es: Con una malla el doble de fina, los picos varían un {grid_change} del intervalo de presiones. Deje ese margen o aumente surge_reaches.
    source: assumed
    reason: *grid
  air-valve-slam:
    for: surged_valve
    when: known(slam_rise)
    require: slam_rise <= max_surge
    group: line
    worst: slam_rise
    message:
      en: >-
        It slams shut after {slam_at}, stopping {slam_velocity}, and the pressure jumps by {slam_rise}, above the limit of
        {max_surge}. Try a non-slam valve here and simulate again, or protect the line in another way.
      es: >-
        Cierra de golpe a los {slam_at}, deteniendo {slam_velocity}, y la presión salta {slam_rise}, más que el límite de
        {max_surge}. Pruebe aquí una ventosa antiariete y simule de nuevo, o proteja la conducción de otro modo.
    source: {ref: cna, clause: part II 2.7.3.4}
  valve-class-surge:
    for: surged_valve
    require: highest_pressure <= class_fitted + pressure_slack
    severity: error
    group: line
    worst: highest_pressure - class_fitted
    message:
      en: The surge reaches {highest_pressure} at this air valve, above its class of {class_fitted}. Choose a higher class.
      es: El golpe de ariete llega a {highest_pressure} en esta ventosa, más que su presión nominal de {class_fitted}. Elija una clase mayor.
    source: *class
  device-empties:
    for: surge_device
    require: not known(empties_at)
    severity: error
    message:
      en: This vessel or tank runs out of water after {empties_at}. Air would enter the line, so the later figures do not hold. Make it larger.
      es: Este calderín o tanque se queda sin agua a los {empties_at}. Entraría aire en la conducción, así que las cifras posteriores no valen. Auméntelo.
    source: {ref: cna, clause: part II 2.7.3.4}
