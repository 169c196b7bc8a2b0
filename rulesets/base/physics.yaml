# The physics that any code can build on: the pipe's wall, the pipe that a valve protects, and the flow of water and air.
# It sets no limit, and has no placement rule, sizing case or check.
format: 1
id: physics
title: {en: Physics and materials, es: Física y materiales}
extends: hydraulics.yaml

parameters:
  max_stub_length:
    title: {en: Longest wide piece that sizes nothing, es: Mayor pieza ancha que no dimensiona}
    symbol: L_stub
    description: {en: A wider piece of pipe that is this short and does not slope sizes nothing., es: Un trozo de tubo más ancho tan corto y sin pendiente no dimensiona nada.}
    default: 5 m
    at_least: 0 m
    applies_to: line
    source: assumed
    reason: {en: A fitting or a model's dummy link; less than one length of pipe., es: Una pieza especial o un tubo ficticio de un modelo; menos que un tubo.}
  elastic_modulus:
    title: {en: "Young's modulus, as given", es: Módulo de Young indicado}
    symbol: E_0
    description: {en: Young's modulus of the wall; by default that of the material., es: Módulo de elasticidad de la pared; por defecto el del material.}
    unit: GPa
    above: 0 GPa
    source: {ref: cna, clause: part I table 1.3.3}
  poisson_ratio:
    title: {en: Poisson's ratio, es: Coeficiente de Poisson}
    symbol: μ
    description: {en: Poisson's ratio of the wall., es: Coeficiente de Poisson de la pared.}
    default: 0.3
    at_least: 0
    at_most: 0.5
    source: assumed
    reason: {en: The manual gives it for steel only (part II 2.7.2.2)., es: El manual solo lo da para el acero (parte II 2.7.2.2).}

tables:
  modulus_of:
    title: {en: Young's modulus of each material, es: Módulo de Young de cada material}
    key: material
    unit: GPa
    lookup: {steel: 206, ductile_iron: 166, concrete: 39, fibre_cement: 24, pvc: 2.4, polyethylene: 1.4}
    source:
      ref: cna
      clause: part I table 1.3.3
      note: {en: "Of its ranges, the middle for steel and the low end for plastics.", es: "De sus intervalos, el centro para el acero y el mínimo para los plásticos."}
  assumed_modulus_of:
    title: {en: Young's modulus assumed for other materials, es: Módulo de Young supuesto para otros materiales}
    key: material
    unit: GPa
    lookup: {cast_iron: 80, grp: 7}
    source: assumed
    reason: {en: The manual lists neither. These are low figures; give elastic_modulus., es: El manual no los incluye. Son cifras bajas; dé elastic_modulus.}
  assumed_chezy_of:
    title: {en: Chezy coefficient assumed for other materials, es: Coeficiente de Chezy supuesto para otros materiales}
    key: material
    lookup: {polyethylene: 190, grp: 190, fibre_cement: 190}
    source: assumed
    reason: {en: "That of PVC, which is as smooth.", es: "El del PVC, que es igual de liso."}
  nominal_size:
    title: {en: Series of nominal sizes, es: Serie de diámetros nominales}
    series: [50, 80, 100, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 2000]
    source: assumed
    reason: {en: The usual nominal sizes of gate and butterfly valves., es: Diámetros nominales usuales de compuertas y mariposas.}
  small_nominal_size:
    title: {en: Series of nominal sizes for small mains, es: Serie de diámetros nominales para conducciones pequeñas}
    series: [25, 32, 40, 50, 65, 80]
    source: assumed
    reason: {en: The usual sizes of threaded valves. A drain under DN25 would clog., es: Tamaños usuales de las válvulas roscadas. Un desagüe menor que DN25 se atascaría.}

relations:
  continuity:
    equation: flow = velocity * pi * bore**2 / 4
    variables: {flow: m3/h, velocity: m/s, bore: mm}
    source: {ref: thesis, clause: eqs. 9 and 10}
  valve_loss:
    equation: head = k * velocity**2 / (2 * g)
    variables: {head: m, k: 1, velocity: m/s, g: m/s2}
    source: {ref: thesis, clause: eq. 7}
  flow_coefficient:
    equation: flow = kv * 1[m3/h] * sqrt(head / 10[m])
    variables: {flow: m3/h, kv: 1, head: m}
    source: {ref: thesis, clause: eq. 17}
  air_mass:
    title: {en: Mass is conserved between the pipe and free air., es: La masa se conserva entre la tubería y el aire libre.}
    equation: free * reference_pressure / reference_temperature = actual * pressure / air_temperature
    variables: {free: m3/h, actual: m3/h, pressure: Pa, air_temperature: K, reference_pressure: Pa, reference_temperature: K}
    source: {ref: thesis, clause: eqs. 27 to 31}
  sonic_release:
    equation: air = 678[scfm] * 0.71 * cd * (orifice / 1[in])**2 * sqrt(0.47 * (pressure / 1[psi])**2 / 520)
    variables: {air: scfm, cd: 1, orifice: in, pressure: psi}
    source: {ref: thesis, clause: "eq. 33, restating M51"}
  subsonic_release:
    equation: air = 21.11[scfm] * cd * (orifice / 1[in])**2 * sqrt(gauge * (gauge + atmosphere)) / 1[psi]
    variables: {air: scfm, cd: 1, orifice: in, gauge: psi, atmosphere: psi}
    source: {ref: thesis, clause: "eq. 36, restating M51"}

quantities:
  everywhere:
    wall_modulus:
      title: {en: Young's modulus of the wall, es: Módulo de Young de la pared}
      symbol: E
      formula: first(elastic_modulus, modulus_of(material), assumed_modulus_of(material)) if known(material) or known(elastic_modulus) else modulus_of(material)
      source: {ref: cna, clause: part I table 1.3.3}
    collapse_pressure:
      title: {en: Collapse pressure of the pipe, es: Presión de colapso de la tubería}
      symbol: p_c
      formula: 2 * wall_modulus / (1 - poisson_ratio**2) * (thickness / diameter)**3
      unit: kPa
      source: {ref: cna, clause: part II eq. 2.2.12}
    main_diameter:
      title: {en: Diameter of the main, es: Diámetro de la conducción}
      symbol: D_m
      cases:
        - when: known(bore_beside) and bore_length <= max_stub_length and bore_height <= diameter
          formula: min(diameter, bore_beside)
        - formula: diameter
      source: assumed
      reason: {en: Such a piece drives no flow., es: Un trozo así no impulsa ningún caudal.}
    main_area:
      title: {en: Area of the main, es: Sección de la conducción}
      symbol: A_m
      formula: pi * main_diameter**2 / 4
      source: {ref: thesis, clause: eq. 10}
    is_small_main:
      title: {en: It is a pipe that takes threaded valves, es: Es una tubería que lleva válvulas roscadas}
      formula: known(diameter) and main_diameter < 75[mm]
      source: assumed
      reason: {en: Under the bore of a 3 in or DN80 main., es: Por debajo del interior de una tubería de 3 in o DN80.}

  incline:
    air_demand:
      title: {en: A measure of the air that it draws after a break, es: Medida del aire que aspira tras una rotura}
      formula: sqrt(min(fall, 100[%]) * (first(main_diameter, 1[m]) / 1[m])**5)
      source: assumed
      reason: {en: "Gravity flow goes as the root of S D^5.", es: "El caudal por gravedad es proporcional a la raíz de S D^5."}

  limb:
    widest:
      title: {en: Widest pipe on this side, es: Mayor diámetro a este lado}
      symbol: D_max
      formula: max(inclines.main_diameter)
      source: assumed
      reason: &protects {en: A valve is sized for the pipe that it protects., es: Una ventosa se dimensiona para la tubería que protege.}

  vertex:
    grade_change_share:
      title: {en: The share of min_grade_change that gets a valve here, es: Fracción de min_grade_change que recibe ventosa aquí}
      symbol: ω_S
      formula: 1
      source: assumed
      reason: {en: The codes give no threshold., es: Las normas no dan un umbral.}
    ascent_flattens:
      title: {en: An ascent flattens here, es: Aquí disminuye la pendiente ascendente}
      formula: direction_in == "rising" and direction_out in ["rising", "level"] and slope_in - slope_out >= min_grade_change * grade_change_share
      source: {ref: thesis, clause: "4.1.1"}
    descent_steepens:
      title: {en: A descent steepens here, es: Aquí aumenta la pendiente descendente}
      formula: direction_out == "falling" and direction_in in ["falling", "level"] and slope_in - slope_out >= min_grade_change * grade_change_share
      source: {ref: thesis, clause: "4.1.1"}

  air_valve:
    protected_diameter:
      title: {en: The widest pipe that it protects, es: La tubería más ancha que protege}
      symbol: D_p
      formula: max(limbs.widest, main_diameter)
      hidden: true
      source: assumed
      reason: *protects
    protected_area:
      title: {en: Area of the pipe that it protects, es: Sección de la tubería que protege}
      symbol: A_p
      formula: pi * protected_diameter**2 / 4
      hidden: true
      source: {ref: thesis, clause: eq. 10}
    min_theory_dn:
      title: {en: Least size taken from theory, es: Menor diámetro tomado de la teoría}
      formula: 15 if is_small_main else 25
      hidden: true
      source: assumed
      reason:
        en: Valves of 1/2 and 3/4 in are for pipes under 3 in.
        es: Las ventosas de 1/2 y 3/4 in son para tuberías de menos de 3 in.
