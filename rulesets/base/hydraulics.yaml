# The line in service: losses, pressures, and whether the flow carries air down a slope. It checks nothing.
# The engine adds up `friction_slope`, `head_gain` and `head_limit` along the line into `grade_line`. It keeps that
# line at or above the pipe where air gets in, and at most `greatest_siphon_height` below it elsewhere.
format: 1
id: hydraulics
title: {en: Steady flow, es: Régimen permanente}

sources:
  cna:
    cite: CNA (2007)
    title: Manual de Agua Potable, Alcantarillado y Saneamiento. Conducción
    author: Comisión Nacional del Agua (México)
    publisher: Secretaría de Medio Ambiente y Recursos Naturales, ISBN 978-968-817-880-5
    edition: "2007"
    words: {es: {part: parte, table: tabla, eq: ec}}
  quito:
    cite: Jaramillo & Vásquez (2019)
    title: >-
      Diseño y construcción de un equipo de laboratorio para modelar el funcionamiento de válvulas de aire y de purga
      en conductos a presión
    author: Paula Andrea Jaramillo Tello & Jack Felipe Vásquez Witt
    publisher:
      en: Dissertation in civil engineering, Pontificia Universidad Católica del Ecuador, Quito
      es: Disertación de ingeniería civil, Pontificia Universidad Católica del Ecuador, Quito
    edition: "2019"
    words: {es: {table: tabla}}
  wisner:
    cite: Wisner et al. (1975)
    title: Removal of Air from Water Lines by Hydraulic Means
    author: Wisner, Mohsen & Kouwen
    publisher: Journal of the Hydraulics Division 101(2)
    note: {en: "Not consulted directly, but as others restate it.", es: "No se ha consultado directamente, sino a través de otras fuentes."}
    edition: "1975"

parameters:
  # ---- The pipe
  material:
    title: {en: Pipe material, es: Material de la tubería}
    description: {en: The pipe's material., es: Material de la tubería.}
    choices:
      ductile_iron: [iron, ductile, DI, DIP, hierro, hierro dúctil, hierro fundido dúctil, fundición, fundición dúctil, FD, HD,
        ferro fundido dúctil, ferro dúctil, ferro fundido nodular, FoFo dúctil, FFD, fonte ductile]
      cast_iron: [grey iron, gray iron, CI, hierro fundido, fundición gris, FoFo, ferro fundido, ferro fundido cinzento]
      steel: [carbon steel, mild steel, MS, welded steel, galvanized steel, acero, acero al carbono, acero galvanizado,
        aço, aço carbono, aço soldado, aço galvanizado]
      concrete: [reinforced concrete, prestressed concrete, PCCP, hormigón, hormigón armado, hormigón pretensado, concreto,
        concreto presforzado, concreto armado, concreto protendido, betão, betão armado]
      fibre_cement: [fiber cement, asbestos cement, fibrocemento, fibro cemento, asbesto cemento, fibrocimento, cimento amianto]
      pvc: [uPVC, PVC-U, PVC-O, PVC-M, MPVC, polyvinyl chloride, policloruro de vinilo, cloruro de polivinilo, PVC DEFoFo,
        DEFoFo, PVC PBA]
      polyethylene: [PE, HDPE, MDPE, LDPE, PE80, PE100, polietileno, polietileno de alta densidad,
        polietileno de alta densidade, PEAD, PEAD PE100, PEBD]
      grp: [FRP, fibreglass, fiberglass, PRFV, RPVC, poliéster]
    source: assumed
    reason: &input {en: An input of the project., es: Dato del proyecto.}
  pressure_class:
    title: {en: Pressure class of the pipe, es: Presión nominal de la tubería}
    symbol: PN
    description: {en: The pressure that the pipe is rated for., es: Presión nominal de la tubería.}
    unit: bar
    above: 0 bar
    source: assumed
    reason: *input
  roughness:
    title: {en: Absolute roughness, es: Rugosidad absoluta}
    symbol: k_s
    description: {en: The absolute roughness; by default that of the material., es: Rugosidad absoluta; por defecto la del material.}
    unit: mm
    at_least: 0 mm
    at_most: 50 mm
    source: {ref: thesis, clause: eq. 19}
  default_roughness:
    title: {en: Default roughness, es: Rugosidad por defecto}
    symbol: k_s,0
    description: {en: The roughness where nothing else gives one., es: Rugosidad cuando nada más la da.}
    default: 0.1 mm
    at_least: 0 mm
    source: assumed
    reason: {en: Between new steel and ductile iron., es: Entre el acero nuevo y la fundición dúctil.}
  hazen_williams:
    title: {en: Hazen-Williams coefficient, es: Coeficiente de Hazen-Williams}
    symbol: C_HW
    description: {en: The Hazen-Williams C. It is used where no roughness is given., es: C de Hazen-Williams. Se usa donde no se da rugosidad.}
    unit: 1
    above: 0
    source: assumed
    reason: *input
  darcy_factor:
    title: {en: Fixed Darcy friction factor, es: Factor de fricción de Darcy fijo}
    symbol: f_0
    description: {en: "A fixed Darcy friction factor, in place of any formula. It may be 0.", es: "Factor de fricción de Darcy fijo, en lugar de cualquier fórmula. Puede ser 0."}
    unit: 1
    at_least: 0
    at_most: 1
    source: assumed
    reason: *input
  friction_formula:
    title: {en: Friction formula, es: Fórmula de fricción}
    description: {en: The formula for the Darcy friction factor., es: Fórmula del factor de fricción de Darcy.}
    choices: [swamee_jain, modified_colebrook]
    default: swamee_jain
    source: {ref: thesis, clause: eq. 19}
  viscosity:
    title: {en: Kinematic viscosity of the water, es: Viscosidad cinemática del agua}
    symbol: ν
    description: {en: The kinematic viscosity of the water., es: Viscosidad cinemática del agua.}
    default: 1e-6 m2/s
    above: 0 m2/s
    source: {ref: thesis, clause: eq. 20}
  vapour_pressure:
    title: {en: Vapour pressure, es: Presión de vapor}
    symbol: p_vap
    description: {en: The absolute pressure at which the water boils., es: Presión absoluta a la que hierve el agua.}
    default: 2.3 kPa
    at_least: 0.5 kPa
    at_most: 25 kPa
    applies_to: line
    source: assumed
    reason: {en: That of water at 20 °C., es: La del agua a 20 °C.}

  # ---- Flows and levels
  min_flow:
    title: {en: Least flow in service, es: Caudal mínimo de servicio}
    symbol: Q_min
    description: {en: The least flow in service., es: Caudal mínimo en servicio.}
    unit: l/s
    at_least: 0 l/s
    applies_to: line
    source: {ref: cna, clause: part I 3.7.2}
  upstream_head:
    title: {en: Water level at the start, es: Nivel del agua al inicio}
    symbol: H_up
    description:
      en: The water level at the start, on the profile's datum; downstream_head, at the end, does as well.
      es: Nivel del agua al inicio, en las cotas del perfil; también sirve downstream_head, al final.
    unit: m
    applies_to: line
    source: assumed
    reason: *input
  downstream_head:
    title: {en: Water level at the end, es: Nivel del agua al final}
    symbol: H_down
    description: {en: "The water level at the end, on the profile's datum.", es: "Nivel del agua al final, en las cotas del perfil."}
    unit: m
    applies_to: line
    source: assumed
    reason: *input
  working_pressure:
    title: {en: "Working pressure, as given", es: Presión de trabajo indicada}
    symbol: p_w,0
    description:
      en: The pressure at a valve in service. It is computed wherever the grade line is known.
      es: Presión de trabajo en una ventosa. Se calcula donde se conoce la línea piezométrica.
    unit: mca
    applies_to: valve
    source: {ref: thesis, clause: "4.2.5"}

  # ---- Fittings, each on its own row of the profile
  offtake:
    title: {en: Flow drawn off, es: Caudal derivado}
    symbol: Q_off
    description: {en: The flow that leaves the line at this row., es: Caudal derivado en esta fila.}
    unit: l/s
    applies_to: row
    source: assumed
    reason: *input
  loss_coefficient:
    title: {en: Local loss coefficient, es: Coeficiente de pérdida localizada}
    symbol: K_l
    description: {en: "The local loss at this row, in velocity heads.", es: "Pérdida localizada en esta fila, en alturas de velocidad."}
    unit: 1
    at_least: 0
    applies_to: row
    source: {ref: thesis, clause: eq. 7}
  water_level:
    title: {en: Water level in the reservoir, es: Nivel del agua en el depósito}
    symbol: H_r
    description: {en: "The water level in the reservoir of this row, on the profile's datum.", es: "Nivel del agua en el depósito de esta fila, en las cotas del perfil."}
    unit: m
    applies_to: row
    source: assumed
    reason: *input
  outlet_pressure:
    title: {en: Setting of the pressure-reducing valve, es: Consigna de la válvula reductora}
    symbol: p_set
    description: {en: The setting of a pressure-reducing valve., es: Consigna de una válvula reductora de presión.}
    unit: mca
    at_least: 0 mca
    applies_to: valve
    source: assumed
    reason: *input
  pump_head:
    title: {en: Pump head, es: Altura de la bomba}
    symbol: H_p
    description: {en: "The head of a pump: at any flow, or at pump_flow on its curve.", es: "Altura de una bomba: a cualquier caudal, o a pump_flow en su curva."}
    unit: m
    at_least: 0 m
    applies_to: valve
    source: assumed
    reason: *input
  pump_flow:
    title: {en: Pump flow, es: Caudal de la bomba}
    symbol: Q_p
    description: {en: The flow at which a pump gives pump_head., es: Caudal al que una bomba da pump_head.}
    unit: l/s
    above: 0 l/s
    applies_to: valve
    source: assumed
    reason: *input
  pump_shutoff_head:
    title: {en: "Pump head at no flow, as given", es: Altura indicada de la bomba a caudal nulo}
    symbol: H_p,0
    description: {en: The head of a pump at no flow; by default a third above pump_head., es: Altura de una bomba a caudal nulo; por defecto un tercio más que pump_head.}
    unit: m
    above: 0 m
    applies_to: valve
    source: assumed
    reason: *input

  # ---- Air in service
  min_seal_pressure:
    title: {en: Least sealing pressure, es: Presión mínima de estanqueidad}
    symbol: p_seal
    description: {en: The least pressure at which a float seals., es: Presión mínima a la que cierra un flotador.}
    default: 0.2 bar
    at_least: 0 bar
    applies_to: valve
    source: assumed
    reason: {en: Take it from the maker's data., es: Tómela de los datos del fabricante.}
  air_transport:
    title: {en: Criterion for carrying air, es: Criterio de arrastre del aire}
    description: {en: The criterion for carrying air down a slope., es: Criterio de arrastre del aire en un descenso.}
    choices: [gonzalez_pozos, van_vuuren, wisner]
    default: gonzalez_pozos
    source: assumed
    reason: {en: The three differ up to fivefold on mild slopes., es: Los tres difieren hasta cinco veces en pendientes suaves.}
  vent_unswept:
    title: {en: Vent wherever air would gather, es: Purgar donde se acumule aire}
    description: {en: Place an air-release valve wherever air would gather., es: Colocar un purgador donde se acumularía el aire.}
    default: false
    source: assumed
    reason: {en: No built-in code asks for it., es: Ninguna norma incluida lo exige.}

  # ---- What trapped air costs
  tariff:
    title: {en: Price of a kWh, es: Precio del kWh}
    symbol: c_e
    description: {en: "The price of a kWh, in any currency.", es: "Precio del kWh, en cualquier moneda."}
    unit: 1
    at_least: 0
    applies_to: line
    source: assumed
    reason: *input
  pumping_hours:
    title: {en: Time pumped in a year, es: Tiempo de bombeo anual}
    symbol: t_p
    description: {en: The time pumped in a year., es: Tiempo de bombeo al año.}
    unit: h
    at_least: 0 h
    at_most: 8784 h
    applies_to: line
    source: assumed
    reason: *input
  pump_efficiency:
    title: {en: Pump efficiency, es: Rendimiento del bombeo}
    symbol: η
    description: {en: The efficiency from wire to water., es: Rendimiento global del bombeo.}
    default: 75 %
    at_least: 5 %
    at_most: 100 %
    applies_to: line
    source: assumed
    reason: &typical {en: A round figure; give the project's own., es: Cifra orientativa; dé la del proyecto.}
  discount_rate:
    title: {en: Discount rate, es: Tasa de descuento}
    symbol: i
    description: {en: The yearly discount rate., es: Tasa de descuento anual.}
    default: 5 %
    at_least: 0 %
    applies_to: line
    source: assumed
    reason: *typical
  service_life:
    title: {en: Service life, es: Vida útil}
    symbol: t_u
    description: {en: The time over which costs are summed., es: Periodo en el que se suman los costes.}
    default: 30 year
    above: 0 year
    applies_to: line
    source: assumed
    reason: *typical

tables:
  roughness_of:
    title: {en: Roughness of each material, es: Rugosidad de cada material}
    key: material
    unit: mm
    lookup: {polyethylene: 0.03, pvc: 0.03, fibre_cement: 0.03, grp: 0.04, steel: 0.06, ductile_iron: 0.15, cast_iron: 0.30, concrete: 0.30}
    source:
      ref: thesis
      clause: table 2
      note:
        en: Concrete is not in that table. It has the low end of the 0.3 to 3 mm in table 12 of Jaramillo & Vásquez (2019).
        es: El hormigón no figura en esa tabla. Lleva el menor valor de los 0,3 a 3 mm de la tabla 12 de Jaramillo & Vásquez (2019).
  colebrook_g:
    title: {en: Coefficient G of the modified Colebrook formula, es: Coeficiente G de la fórmula de Colebrook modificada}
    key: reynolds
    up_to: [[1e5, 4.555], [3e6, 6.732]]
    above: 8.982
    source: {ref: cna, clause: part I eq. 1.3.6}
  colebrook_t:
    title: {en: Exponent T of the modified Colebrook formula, es: Exponente T de la fórmula de Colebrook modificada}
    key: reynolds
    up_to: [[1e5, 0.8764], [3e6, 0.9104]]
    above: 0.93
    source: {ref: cna, clause: part I eq. 1.3.6}
  nominal_pressure:
    title: {en: Series of pressure classes, es: Serie de presiones nominales}
    key: max_pressure
    unit: bar
    series: [10, 16, 25, 40, 63, 100, 160, 250]
    source: assumed
    reason: {en: The usual PN classes of valves., es: Clases PN usuales de las válvulas.}
  us_flange_classes:
    title: {en: Series of US flange classes, es: Serie de clases de brida de EE. UU.}
    key: max_pressure
    up_to: [[150 psi, 125], [300 psi, 250], [740 psi, 300], [1480 psi, 600], [2220 psi, 900], [3700 psi, 1500]]
    source: assumed
    reason:
      en: >-
        Iron flanges of classes 125 and 250 are taken at the 150 and 300 psi that waterworks air valves are usually
        sold for. The others are steel, at the cold ratings that makers print for ASME B16.5. Confirm with the maker.
      es: >-
        Las bridas de fundición de clases 125 y 250 se toman a los 150 y 300 psi con que suelen venderse las ventosas.
        Las demás son de acero, con los valores en frío que los fabricantes dan para ASME B16.5. Confírmelo con el fabricante.

quantities:
  everywhere:
    flow_velocity:
      title: {en: Velocity in service, es: Velocidad de servicio}
      symbol: v
      formula: carried_flow / area
      source: {ref: thesis, clause: eq. 21}

  pipe:
    reynolds:
      title: {en: Reynolds number, es: Número de Reynolds}
      symbol: Re
      formula: flow_velocity * diameter / viscosity
      source: {ref: thesis, clause: eq. 20}
    relative_roughness:
      title: {en: Relative roughness, es: Rugosidad relativa}
      symbol: ε
      formula: first(roughness, roughness_of(material), default_roughness) / diameter
      source: {ref: thesis, clause: eq. 19}
    friction_factor:
      title: {en: Darcy friction factor, es: Factor de fricción de Darcy}
      symbol: f
      cases:
        - when: known(darcy_factor)
          formula: darcy_factor
          source: assumed
          reason: *input
        - when: reynolds < 2000
          formula: 64 / reynolds
          source: assumed
          reason: {en: Laminar flow., es: Flujo laminar.}
        - when: friction_formula == "modified_colebrook"
          formula: 0.25 / log10(relative_roughness / 3.71 + colebrook_g(reynolds) / reynolds**colebrook_t(reynolds))**2
          source: {ref: cna, clause: part I eq. 1.3.6}
        - formula: 0.25 / log10(relative_roughness / 3.7 + 5.74 / reynolds**0.9)**2
      source: {ref: thesis, clause: eq. 19}
    friction_slope:
      title: {en: Friction slope, es: Pendiente de fricción}
      symbol: J
      cases:
        - when: flow_velocity == 0
          formula: 0
        - when: known(hazen_williams) and not known(roughness) and not known(darcy_factor)
          formula: 10.667 * (carried_flow / 1[m3/s] / hazen_williams)**1.852 / (diameter / 1[m])**4.871
          source: assumed
          reason: {en: "Hazen-Williams, with the constants that EPANET uses.", es: "Hazen-Williams, con las constantes de EPANET."}
        - formula: friction_factor * flow_velocity**2 / (2 * g * diameter)
      unit: "%"
      source: {ref: cna, clause: part I eq. 1.3.3}
    head_loss:
      title: {en: Head lost in the pipe, es: Pérdida de carga en la tubería}
      symbol: h_p
      formula: friction_slope * pipe_length
      unit: m
      source: {ref: cna, clause: part I eq. 1.3.3}

  step:
    greatest_siphon_height:
      title: {en: Greatest height of a siphon, es: Altura máxima de un sifón}
      symbol: h_sif
      formula: (atmosphere - vapour_pressure) / water_weight
      unit: m
      source: assumed
      reason: {en: Water boils under any more suction., es: Con más succión el agua hierve.}

  fitting:
    is_pump:
      title: {en: It is a pump, es: Es una bomba}
      formula: component == "pump"
      source: assumed
      reason: *input
    head_at_outlet:
      title:
        en: The level given at the start is that after this pump
        es: El nivel indicado al inicio es el de salida de esta bomba
      formula: is_pump and is_start and not known(pump_head) and not (known(flow) and known(downstream_head))
      source: assumed
      reason: {en: The only level that can be meant., es: Es el único nivel al que puede referirse.}
    shutoff_head:
      title: {en: Pump head at no flow, es: Altura de la bomba a caudal nulo}
      symbol: H_0
      formula: first(pump_shutoff_head, 4 / 3 * pump_head)
      source: assumed
      reason: {en: As EPANET completes a one-point curve., es: Como completa EPANET una curva de un punto.}
    lift:
      title: {en: Head that the pump adds, es: Altura que aporta la bomba}
      symbol: H_b
      cases:
        - when: not is_pump or head_at_outlet
          formula: 0[m]
        - when: known(pump_flow)
          formula: shutoff_head - (shutoff_head - pump_head) * (carried_flow / pump_flow)**2
        - formula: pump_head
      source: assumed
      reason: {en: A parabola through the shut-off head and the duty point., es: Parábola por la altura a caudal nulo y el punto de trabajo.}
    local_loss:
      title: {en: Local loss, es: Pérdida localizada}
      symbol: h_l
      formula: loss_coefficient * flow_velocity**2 / (2 * g) if known(loss_coefficient) else 0
      unit: m
      source: {ref: thesis, clause: eq. 7}
    head_gain:
      title: {en: Head gained at the fitting, es: Carga ganada en el elemento}
      symbol: ΔH
      formula: lift - local_loss
      source: {ref: thesis, clause: eq. 5}
    head_limit:
      title: {en: Head that the reducing valve holds, es: Carga que mantiene la válvula reductora}
      symbol: H_lim
      when: component == "pressure_reducing_valve"
      formula: elevation + outlet_pressure / water_weight
      source: {ref: cna, clause: part II 2.9.3.2}

  air_valve:
    working_pressure:
      label: {es: presión de trabajo}
      title: {en: Working pressure, es: Presión de trabajo}
      symbol: p_w
      formula: first(given.working_pressure, (grade_line - elevation) * water_weight)
      unit: mca
      source: {ref: thesis, clause: "4.2.5"}
    static_pressure:
      label: {es: presión estática}
      title: {en: Static pressure, es: Presión estática}
      symbol: p_st
      when: known(static_level)
      formula: max(static_level - elevation, 0) * water_weight # above the water, the valve is open
      unit: mca
      source: {ref: thesis, clause: "1.2.3.1"}
    height_above_source:
      title: {en: Height above the static level, es: Altura sobre el nivel estático}
      symbol: Δz_s
      formula: elevation - static_level
      hidden: true
      source: {ref: cna, clause: part I 3.7.2}
    pressure_for_release:
      title: {en: The pressure that sizes the small orifice, es: Presión con la que se dimensiona el purgador}
      symbol: p_r
      formula: working_pressure if known(given.working_pressure) else max(working_pressure, min_seal_pressure)
      unit: mca
      hidden: true
      source: assumed
      reason:
        en: Below the pressure at which it seals, a valve stands open and needs no small orifice.
        es: Por debajo de la presión a la que cierra, la ventosa queda abierta y no necesita purgador.
    max_pressure:
      label: {es: presión máxima}
      title: {en: The pressure that the valve must stand, es: Presión que debe soportar la ventosa}
      symbol: p_max
      cases:
        - when: known(pressure_class)
          formula: max(pressure_class, first(working_pressure, pressure_class), first(static_pressure, pressure_class))
        - when: known(static_pressure)
          formula: max(first(working_pressure, static_pressure), static_pressure)
        - when: known(working_pressure)
          formula: working_pressure
      unit: bar
      source: assumed
      reason:
        en: The highest of the working pressure, the static pressure and the pipe's class. A valve is tested and surged with its pipe.
        es: La mayor de la presión de trabajo, la estática y la nominal de la tubería. La ventosa se prueba y sufre los golpes de ariete con ella.
    valve_class:
      label: {es: PN}
      title: {en: Pressure class of the valve, es: Presión nominal de la ventosa}
      symbol: PN_v
      table: nominal_pressure
      source: assumed
      reason: &next_class {en: The next class up., es: La clase inmediata superior.}
    us_flange_class: # shown in place of valve_class under --units us
      label: {en: flange class, es: clase de brida}
      title: {en: US flange class of the valve, es: Clase de brida estadounidense de la ventosa}
      symbol: Class
      table: us_flange_classes
      source: assumed
      reason: *next_class
    head_saved:
      label: {es: carga ahorrada}
      title: {en: "Head that fitting it would save, at most", es: "Carga que ahorraría instalarla, como máximo"}
      symbol: ΔH_s
      when: status == "missing" and releases_air and known(carried_flow)
      formula: sum(grades_from.trapped_head)
      source: assumed
      reason: &bound {en: A pocket can cost up to the height of its descent., es: Una bolsa puede costar hasta la altura de su descenso.}
    cost_saved:
      label: {es: valor ahorrado}
      title: {en: "Present value of the saving, at most", es: "Valor actual del ahorro, como máximo"}
      symbol: PV_s
      when: known(tariff)
      formula: head_saved * water_weight * carried_flow / pump_efficiency * pumping_hours / 1[kWh] * tariff * line.annuity
      source: assumed
      reason: *bound

  segment:
    rated_level:
      title: {en: The highest water level that its class stands, es: Nivel máximo del agua que soporta su clase}
      formula: bottom + pressure_class / water_weight
      source: {ref: cna, clause: part II 2.7.2.1}
    bottom_chainage:
      title: {en: Chainage of its lower end, es: Distancia al origen de su extremo inferior}
      formula: chainage if rise >= 0 else end_chainage
      source: {ref: cna, clause: part II 2.7.2.1}
    weakness:
      title: {en: Greatest where the rated level is lowest, es: Máxima donde el nivel admisible es menor}
      formula: -rated_level
      source: {ref: cna, clause: part II 2.7.2.1}
    start_excess:
      title: {en: Pressure above the class at its start, es: Exceso sobre la presión nominal al inicio}
      formula: (max(first(grade_line, static_level), first(static_level, grade_line)) - elevation) * water_weight - pressure_class
      unit: bar
      source: {ref: cna, clause: part II 2.7.2.1}
    end_excess:
      title: {en: Pressure above the class at its end, es: Exceso sobre la presión nominal al final}
      formula: (max(first(end_grade_line, static_level), first(static_level, end_grade_line)) - end_elevation) * water_weight - pressure_class
      unit: bar
      source: {ref: cna, clause: part II 2.7.2.1}
    excess:
      title: {en: Pressure above the class, es: Exceso sobre la presión nominal}
      formula: max(start_excess, end_excess)
      source: {ref: cna, clause: part II 2.7.2.1}
    excess_chainage:
      title: {en: Chainage of the greatest excess, es: Distancia al origen del mayor exceso}
      formula: chainage if start_excess >= end_excess else end_chainage
      source: {ref: cna, clause: part II 2.7.2.1}

  exposure:
    flow_is_blocked:
      title: {en: Water is meant to pass and none does, es: Debería pasar agua y no pasa}
      formula: carried_flow == 0 and (not known(flow_as_stated) or flow_as_stated > 0)
      source: assumed
      reason: {en: That has an error of its own., es: Eso tiene su propio error.}

  basin:
    least_excess:
      title: {en: "The pressure above the class, with the water just high enough to leave it", es: "Presión sobre la nominal, con el agua justo a la altura de salir"}
      formula: (end_elevation - min(segments.rated_level, where=known(rated_level))) * water_weight
      unit: bar
      source: {ref: cna, clause: part II 2.7.2.1}
    excess:
      title: {en: Greatest pressure above the class in the basin, es: Mayor exceso sobre la presión nominal en la cuenca}
      formula: max(segments.excess)
      source: {ref: cna, clause: part II 2.7.2.1}

  grade:
    sweep_velocity:
      title: {en: The velocity that carries air down it, es: Velocidad que arrastra el aire}
      symbol: v_c
      when: direction == "falling"
      by: air_transport
      cases:
        gonzalez_pozos:
          formula: sqrt(-slope * g * diameter**5) / area
        van_vuuren:
          formula: 0.2178 * sqrt(g * diameter) * (atan(-slope) / 1[deg])**0.4007
          source: {ref: thesis, clause: eq. 3}
        wisner:
          formula: (0.825 + 0.25 * sqrt(sin(atan(-slope)))) * sqrt(g * diameter)
          source: {ref: wisner}
      unit: m/s
      source: {ref: quito, clause: table 20}
    is_unswept:
      title: {en: The flow does not carry air down it, es: El flujo no arrastra el aire por ella}
      formula: direction == "falling" and flow_velocity <= sweep_velocity
      source: {ref: quito, clause: table 20}
    gathers_air:
      title: {en: Air gathers at its top, es: El aire se acumula en su parte alta}
      formula: is_unswept and (is_first or not previous.is_unswept)
      source: {ref: quito, clause: table 20}
    trapped_head:
      title: {en: "Head lost to air on the grade, at most", es: Pérdida máxima por aire en la rasante}
      symbol: h_a,i
      formula: fall_to_vent if gathers_air and not is_vented else 0
      source: assumed
      reason: *bound

  run:
    sweep_velocity:
      title: {en: Velocity that carries air down the run, es: Velocidad que arrastra el aire por el tramo}
      symbol: v_c,max
      formula: max(grades.sweep_velocity)
      source: {ref: quito, clause: table 20}
    trapped_head:
      title: {en: "Head lost to air on the run, at most", es: Pérdida máxima por aire en el tramo}
      symbol: h_a
      formula: min(sum(grades.trapped_head), abs(rise))
      source: assumed
      reason: *bound
    lost_power:
      title: {en: "Power lost to trapped air, at most", es: Potencia máxima perdida por aire atrapado}
      symbol: P_a
      formula: trapped_head * water_weight * carried_flow / pump_efficiency
      unit: kW
      source: assumed
      reason: *bound

  line:
    design_flow:
      title: {en: Flow at the start, es: Caudal al inicio}
      when: known(carried_flow)
      formula: carried_flow
      source: assumed
      reason: *input
    head_loss:
      title: {en: Head lost to friction and fittings, es: Pérdida de carga continua y localizada}
      when: known(grade_line) or known(end_grade_line) or lost_head > 0
      formula: sum(pipes.head_loss) + sum(fittings.local_loss)
      source: {ref: thesis, clause: eq. 5}
    source_level:
      title: {en: The level that a gravity main is filled from, es: Nivel desde el que se llena una conducción por gravedad}
      when: >-
        known(static_level) and count(fittings, where=is_pump or component == "pressure_reducing_valve"
        or (component == "reservoir" and not is_start and not is_end)) == 0
      formula: static_level
      hidden: true
      source: assumed
      reason: {en: "Once full and shut, the line stands under its source.", es: "Llena y cerrada, la conducción queda bajo el nivel de su origen."}
    is_pumped:
      title: {en: The line is pumped, es: La conducción es una impulsión}
      formula: any(fittings.is_pump) or known(tariff)
      source: assumed
      reason: {en: A line with a pump or a tariff., es: Una conducción con bomba o con tarifa.}
    surplus_head:
      title: {en: Head left over at the end, es: Carga sobrante al final}
      when: known(end_grade_line) and known(downstream_head) and known(upstream_head) and known(flow)
      formula: end_grade_line - downstream_head
      source: {ref: cna, clause: part I 3.4.2}
    lost_head:
      title: {en: "Head lost to trapped air, at most", es: "Carga perdida por aire atrapado, como máximo"}
      when: known(flow_velocity)
      formula: sum(runs.trapped_head)
      source: assumed
      reason: *bound
    lost_flow:
      title: {en: "Flow lost to trapped air, at most", es: "Caudal perdido por aire atrapado, como máximo"}
      when: not is_pumped and lost_head > 0 and head_loss > 0
      formula: carried_flow * (1 - sqrt(min(max(1 - (lost_head - max(first(surplus_head, 0), 0)) / head_loss, 0), 1)))
      source: assumed
      reason: {en: Losses grow as the square of the flow., es: Las pérdidas crecen con el cuadrado del caudal.}
    lost_energy:
      title: {en: "Energy lost each year, at most", es: "Energía perdida al año, como máximo"}
      when: is_pumped and lost_head > 0
      formula: sum(runs.lost_power) * pumping_hours
      unit: kWh
      source: assumed
      reason: *bound
    lost_cost:
      title: {en: "Yearly cost of the energy lost, at most", es: "Coste anual de la energía perdida, como máximo"}
      when: is_pumped and lost_head > 0
      formula: lost_energy / 1[kWh] * tariff
      source: assumed
      reason: *bound
    annuity:
      title: {en: Annuity factor, es: Factor de actualización}
      symbol: F_a
      formula: (1 - (1 + discount_rate)**(-service_life / 1[year])) / discount_rate if discount_rate > 0 else service_life / 1[year]
      hidden: true
      source: assumed
      reason: {en: The present value of 1 paid at the end of each year., es: Valor actual de 1 pagado al final de cada año.}
    lost_value:
      title: {en: "Present value of the energy lost, at most", es: "Valor actual de la energía perdida, como máximo"}
      when: known(lost_cost)
      formula: lost_cost * annuity
      source: assumed
      reason: *bound
