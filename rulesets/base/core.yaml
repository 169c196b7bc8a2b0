# What every ruleset has, even one that extends nothing: how a survey is read, the pipe, and the air.
# It places no valve and sizes none.
format: 1
id: core
title: {en: Profile and pipe, es: Perfil y tubería}
catalog: orifice

sources:
  thesis:
    cite: Grisales (c. 2021)
    title: >-
      Módulo de cálculo para el posicionamiento, el dimensionamiento y la selección de ventosas y desagües en redes
      de abastecimiento
    author: David Eduardo Grisales
    publisher:
      en: Master's thesis, Universitat Politècnica de València, with the Cátedra Aguas de Valencia (Global Omnium)
      es: Trabajo de fin de máster, Universitat Politècnica de València, con la Cátedra Aguas de Valencia (Global Omnium)
    note:
      en: >-
        The copy that was consulted has no title page, and cites works up to 2021. Its author and title are as
        Tecnoaqua reported them on 4 February 2022.
      es: >-
        El ejemplar consultado carece de portada y cita obras de hasta 2021. El autor y el título son los que publicó
        Tecnoaqua el 4 de febrero de 2022.
    words:
      es: {thesis: tesis, table: tabla, tables: tablas, eq: ec, eqs: ecs, and: y, to: a, restating: que reproduce}

parameters:
  # ---- Reading a surveyed profile
  tolerance:
    title: {en: Least relief of a high or low point, es: Desnivel mínimo de un punto alto o bajo}
    symbol: r_min
    description: {en: The relief above which a summit or valley counts., es: Desnivel a partir del cual cuenta un punto alto o bajo.}
    default: 0.15 m
    at_least: 0 m
    applies_to: line
    source: assumed
    reason: {en: Above survey noise and below a harmful pocket., es: Mayor que el ruido topográfico y menor que una bolsa dañina.}
  grade_tolerance:
    title: {en: Tolerance for simplifying the profile, es: Tolerancia de simplificación del perfil}
    symbol: ε_z
    description: {en: How far the profile is simplified to find changes of grade., es: Simplificación del perfil para hallar cambios de pendiente.}
    default: 1 m
    at_least: 0 m
    applies_to: line
    source: assumed
    reason: {en: The codes assume a dozen hand-picked vertices., es: Las normas suponen una docena de vértices elegidos a mano.}
  min_grade_change:
    title: {en: Least change of grade that gets a valve, es: Cambio de pendiente mínimo que recibe ventosa}
    symbol: ΔS_min
    description: {en: The least change of grade that gets a valve., es: Cambio de pendiente mínimo que recibe ventosa.}
    default: 1 %
    at_least: 0 %
    source: assumed
    reason: {en: The codes give no threshold., es: Las normas no dan un umbral.}
  min_separation:
    title: {en: Least separation of air valves, es: Separación mínima entre ventosas}
    symbol: L_min
    description:
      en: A change of grade this near another air valve gets none, if that valve can do its work.
      es: Un cambio de pendiente tan cerca de otra ventosa no la recibe, si aquella puede hacer su trabajo.
    default: 50 m
    at_least: 0 m
    source: assumed
    reason: {en: Two valves this near on one slope can do the same work., es: Dos ventosas tan próximas en una ladera pueden hacer el mismo trabajo.}
  level_slope:
    title: {en: Slope below which a run is level, es: Pendiente bajo la cual un tramo es horizontal}
    symbol: S_0
    description: {en: A flatter run is level., es: Un tramo con menos pendiente es horizontal.}
    default: 0.1 %
    at_least: 0 %
    applies_to: line
    source: assumed
    reason: {en: No surveyed pipe is exactly level., es: Ninguna tubería levantada es exactamente horizontal.}
  match_distance:
    title: {en: Reach of a listed valve, es: Alcance de una válvula existente}
    symbol: L_m
    description: {en: How far from a spot a listed valve may be and serve it., es: Distancia a la que una válvula existente sirve a un punto.}
    default: 20 m
    at_least: 0 m
    applies_to: line
    source: assumed
    reason: {en: The usual interval of a survey., es: El intervalo habitual de un levantamiento.}
  noise_spacing:
    title: {en: Spacing of summits that may be noise, es: Separación de puntos altos que pueden ser ruido}
    description: {en: Summits that come oftener than this may be noise., es: Puntos altos más frecuentes que esto pueden ser ruido.}
    default: 400 m
    applies_to: line
    source: assumed
    reason: {en: Terrain models give a false summit every few cells., es: Los modelos del terreno dan una cima falsa cada pocas celdas.}
  noise_relief:
    title: {en: Relief of summits that may be noise, es: Desnivel de puntos altos que pueden ser ruido}
    description: {en: Summits whose typical relief is less than this may be noise., es: Puntos altos de menor desnivel típico pueden ser ruido.}
    default: 3 m
    applies_to: line
    source: assumed
    reason: {en: Of the order of the error of free terrain models., es: Del orden del error de los modelos del terreno gratuitos.}

  # ---- The pipe
  diameter:
    title: {en: Inside diameter of the pipe, es: Diámetro interior de la tubería}
    symbol: D
    description: {en: The pipe's inside diameter., es: Diámetro interior de la tubería.}
    unit: mm
    at_least: 5 mm
    at_most: 20 m
    source: assumed
    reason: &input {en: An input of the project., es: Dato del proyecto.}
  nominal_diameter:
    title: {en: Nominal diameter of the pipe, es: Diámetro nominal de la tubería}
    symbol: D_n
    description: {en: The pipe's trade size; by default its bore., es: Diámetro nominal de la tubería; por defecto el interior.}
    unit: mm
    at_least: 5 mm
    at_most: 20 m
    source: assumed
    reason: *input
  outside_diameter:
    title: {en: Outside diameter of the pipe, es: Diámetro exterior de la tubería}
    symbol: D_e
    description:
      en: The pipe's outside diameter. With thickness or sdr, it gives the bore.
      es: Diámetro exterior de la tubería. Con thickness o sdr, da el interior.
    unit: mm
    at_least: 5 mm
    at_most: 20 m
    source: assumed
    reason: *input
  sdr:
    title: {en: Standard dimension ratio, es: Relación de dimensiones estándar}
    symbol: SDR
    description: {en: The outside diameter over the thickness of the wall., es: Diámetro exterior dividido por el espesor.}
    unit: "1"
    above: 2
    source: assumed
    reason: *input
  thickness:
    title: {en: Wall thickness, es: Espesor de la pared}
    symbol: e
    description: {en: The thickness of the pipe's wall., es: Espesor de la pared de la tubería.}
    unit: mm
    at_least: 0.5 mm
    at_most: 1 m
    source: assumed
    reason: *input
  cover:
    title: {en: Cover over the pipe, es: Recubrimiento de la tubería}
    symbol: h_c
    description: {en: The depth from the ground to the crown., es: Recubrimiento desde el terreno hasta la clave.}
    unit: m
    at_least: 0 m
    source: assumed
    reason: *input
  flow:
    title: {en: Flow in service, es: Caudal de servicio}
    symbol: Q
    description: {en: The flow of water in service., es: Caudal de agua en servicio.}
    unit: l/s
    at_least: 0 l/s
    source: assumed
    reason: *input

  # ---- The air
  altitude:
    title: {en: Altitude above sea level, es: Altitud sobre el nivel del mar}
    symbol: z_0
    description: {en: The height above sea level; by default each valve's own level., es: Altitud; por defecto la cota de cada ventosa.}
    unit: m
    at_least: -500 m
    at_most: 9000 m
    source: {ref: thesis, clause: "4.2.4"}
  temperature:
    title: {en: Air temperature, es: Temperatura del aire}
    symbol: T
    description: {en: The temperature of the air., es: Temperatura del aire.}
    default: 15 degC
    at_least: -60 degC
    at_most: 100 degC
    source: assumed
    reason: {en: That of the standard atmosphere., es: La de la atmósfera estándar.}

tables:
  small_valve_dn:
    title: {en: The valve size nearest to a small pipe's., es: Diámetro de válvula más próximo al de una tubería pequeña.}
    up_to: [[17 mm, 15], [22 mm, 20], [28 mm, 25], [36 mm, 32], [45 mm, 40], [57 mm, 50], [72 mm, 65], [90 mm, 80],
            [112 mm, 100], [140 mm, 125]]
    source: assumed
    reason: {en: The usual nominal sizes., es: Los diámetros nominales usuales.}

selection:
  prefer: [trust, price, dn]
  source: assumed
  reason:
    en: A tested curve is surer than a maker's, and that than theory. Price counts only if every real size has one.
    es: Una curva ensayada es más fiable que la del fabricante, y esta más que la teoría. El precio solo cuenta si todo tamaño real lo tiene.

quantities:
  everywhere:
    g:
      title: {en: Acceleration of gravity, es: Aceleración de la gravedad}
      symbol: g
      formula: 9.81[m/s2]
      source: {ref: thesis, clause: eq. 11}
    water_weight:
      title: {en: Specific weight of water, es: Peso específico del agua}
      symbol: γ
      formula: 1[mca] / 1[m]
      source: assumed
      reason: {en: "By definition, 1 mca is 9,806.65 Pa.", es: "Por definición, 1 mca son 9806,65 Pa."}
    nominal_diameter:
      title: {en: "Nominal diameter, or else the bore", es: "Diámetro nominal, o en su defecto el interior"}
      symbol: D_N
      formula: first(given.nominal_diameter, diameter)
      unit: mm
      source: assumed
      reason: {en: The bore stands for a trade size that is not given., es: A falta del diámetro nominal se toma el interior.}
    area:
      title: {en: Area of the pipe, es: Sección de la tubería}
      symbol: A
      formula: pi * diameter**2 / 4
      source: {ref: thesis, clause: eq. 10}
    crown:
      title: {en: Level of the pipe's crown, es: Cota de la clave de la tubería}
      symbol: z_top
      formula: elevation + diameter / 2
      source: {ref: thesis, clause: "4.2"}
    invert:
      title: {en: Level of the pipe's invert, es: Cota de la generatriz inferior de la tubería}
      symbol: z_inv
      formula: elevation - diameter / 2
      source: {ref: thesis, clause: "4.2"}
    atmosphere:
      title: {en: Atmospheric pressure, es: Presión atmosférica}
      symbol: p_atm
      formula: 101325[Pa] * (1 - 2.25577e-5 * first(altitude, elevation) / 1[m])**5.2559
      unit: kPa
      source: {ref: thesis, clause: eq. 32}
    air_temperature:
      title: {en: Absolute temperature of the air, es: Temperatura absoluta del aire}
      symbol: T_a
      formula: temperature
      unit: K
      source: {ref: thesis, clause: eq. 31}
    reference_pressure:
      title: {en: Reference pressure of free air, es: Presión de referencia del aire libre}
      symbol: p_N
      formula: 101325[Pa]
      unit: kPa
      source: {ref: thesis, clause: eq. 29}
    reference_temperature:
      title: {en: Reference temperature of free air, es: Temperatura de referencia del aire libre}
      symbol: T_N
      formula: 0[degC]
      unit: K
      source: {ref: thesis, clause: eq. 29}
  vertex:
    isolation_dn:
      title: {en: Nominal size of the isolation valve, es: Diámetro nominal de la válvula de seccionamiento}
      symbol: DN_i
      formula: >-
        small_valve_dn(nominal_diameter) if nominal_diameter <= 140[mm] else 50 * floor(nominal_diameter / 50[mm] + 0.2)
      hidden: true
      source: assumed
      reason:
        en: An isolation valve has the size of its pipe. Larger sizes go by 50, and a pipe is seldom much under its own.
        es: Una válvula de seccionamiento tiene el tamaño de su tubería. Los mayores van de 50 en 50, y un tubo rara vez queda muy por debajo del suyo.
