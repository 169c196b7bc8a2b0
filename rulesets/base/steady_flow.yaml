# What is checked of the line in service, with the figures of hydraulics.yaml. docs/service.md describes both.
format: 1
id: steady_flow
title: {en: Steady flow, es: Régimen permanente}
extends: hydraulics.yaml

placement:
  air-gathers:
    title: {en: The top of a descent that the flow does not sweep., es: Inicio de un descenso en el que el flujo no arrastra el aire.}
    at: grade
    when: vent_unswept and gathers_air
    position: start
    place: air_release
    source: {ref: quito, clause: "2.6.3, table 20"}

checks:
  crest-blocks-flow:
    title: {en: A crest that blocks the flow, es: Punto alto que impide el flujo}
    for: exposure
    when: exposure_kind == "bottleneck"
    require: carried_flow > 0
    severity: error
    message:
      en: >-
        No water passes this point. The grade line is {height} too low here, even with no flow over it. Lay the pipe lower here,
        or raise the head upstream.
      es: >-
        Por este punto no pasa agua. A la piezométrica le faltan aquí {height}, aun sin caudal por él. Baje aquí la
        tubería o aumente la carga aguas arriba.
    source: {ref: cna, clause: part I 3.7.2}
  flow-above-capacity:
    title: {en: Flow within the line's capacity, es: Caudal dentro de la capacidad de la conducción}
    for: exposure
    when: exposure_kind == "bottleneck" and known(flow_as_stated) and carried_flow > 0
    require: carried_flow >= 0.995 * flow_as_stated # a capacity that was rounded up still passes
    severity: error
    message:
      en: >-
        At {flow_as_stated} the grade line would pass under the pipe here. The line carries {carried_flow} at most, and
        the pressures are those of that flow. Raise the head upstream, or widen the pipe.
      es: >-
        Con {flow_as_stated} la piezométrica pasaría aquí bajo la tubería. La conducción da {carried_flow} como máximo, y
        las presiones son las de ese caudal. Aumente la carga aguas arriba o el diámetro.
    source: {ref: cna, clause: part I 3.7.2}
  crest-controls-flow:
    title: {en: A crest that limits the flow, es: Punto alto que limita el caudal}
    for: exposure
    when: exposure_kind == "bottleneck" and carried_flow > 0
    require: known(flow_as_stated)
    severity: note
    message:
      en: The level of the pipe here limits the flow to {carried_flow}. A lower water level downstream would add nothing.
      es: La cota de la tubería en este punto limita el caudal a {carried_flow}. Un nivel más bajo aguas abajo no lo aumentaría.
    source: {ref: cna, clause: part I 3.7.2}
  above-grade-line:
    title: {en: Pipe above the grade line, es: Tubería sobre la línea piezométrica}
    for: exposure
    when: exposure_kind == "part_full" and not flow_is_blocked
    require: height <= 0
    note_when: &also_at_design_flow regime == "minimum" and kind_occurs_at_design_flow
    group: line
    worst: height
    message:
      en: >-
        At {regime} flow the pipe is up to {height} above the grade line, from {start_chainage} to
        {end_chainage}. Air gets in, so it runs part full there, under no pressure. To keep it full, lay it lower
        or hold up the pressure downstream.
      es: >-
        Con el caudal {regime} la tubería queda hasta {height} sobre la línea piezométrica, de {start_chainage} a
        {end_chainage}. Entra aire, así que ahí va parcialmente llena y sin presión. Para que vaya llena, bájela o
        mantenga la presión aguas abajo.
    source: {ref: cna, clause: part I 3.7.2}
  runs-as-siphon:
    title: {en: Pipe that runs as a siphon, es: Tubería que funciona en sifón}
    for: exposure
    when: exposure_kind == "siphon"
    require: height <= 0
    note_when: *also_at_design_flow
    group: line
    worst: height
    message:
      en: >-
        At {regime} flow the pipe is up to {height} above the grade line, from {start_chainage} to
        {end_chainage}, and no valve lets air in. It is a siphon: it carries this flow only while it is primed
        and the air that gathers is drawn off. Lay it lower.
      es: >-
        Con el caudal {regime} la tubería queda hasta {height} sobre la línea piezométrica, de {start_chainage} a
        {end_chainage}, y ninguna ventosa deja entrar aire. Es un sifón: solo da este caudal mientras esté cebado
        y se extraiga el aire que se acumula. Bájela.
    source: {ref: cna, clause: part I 3.7.2}
  siphon-breaks:
    title: {en: Siphon that breaks, es: Sifón que se desceba}
    for: exposure
    when: exposure_kind == "boiling" and not flow_is_blocked
    require: height <= 0
    severity: error
    group: line
    worst: height
    message:
      en: >-
        At {regime} flow the water boils here, under {height} of suction, and its column parts. No valve lets air
        in from {start_chainage} to {end_chainage}. Lay the pipe lower, or hold up the pressure downstream.
      es: >-
        Con el caudal {regime} el agua hierve aquí, con {height} de succión, y la columna se rompe. Ninguna ventosa
        deja entrar aire de {start_chainage} a {end_chainage}. Baje la tubería o mantenga la presión aguas abajo.
    source: {ref: cna, clause: part I 3.7.2}
  drains-when-stopped:
    title: {en: Pipe that drains when the flow stops, es: Tubería que se vacía al parar}
    for: exposure
    when: regime == "stopped"
    require: height <= 0
    group: line
    worst: height
    message:
      en: >-
        When the pumps stop, the pipe from {start_chainage} to {end_chainage} drains by itself: it is up to
        {height} above the delivery level. It must be refilled with care.
      es: >-
        Al parar las bombas, la tubería de {start_chainage} a {end_chainage} se vacía sola: está hasta {height}
        sobre el nivel de entrega. Hay que volver a llenarla con cuidado.
    source: {ref: cna, clause: part I 3.7.1}
  head-shortfall:
    title: {en: Head at the end of the line, es: Carga al final de la conducción}
    for: line
    when: known(surplus_head)
    require: surplus_head >= -0.01 * head_loss
    message:
      en: At this flow the grade line ends at {end_grade_line}, below downstream_head. The line cannot deliver it. Raise the head upstream, or widen the pipe.
      es: Con este caudal la piezométrica termina en {end_grade_line}, bajo downstream_head. La conducción no puede darlo. Aumente la carga aguas arriba o el diámetro.
    source: {ref: cna, clause: part I 3.4.2}
  pump-head-unknown:
    title: {en: Head of each pump, es: Altura de cada bomba}
    for: fitting
    when: known(upstream_head)
    require: not head_at_outlet
    severity: note
    message:
      en: This pump has no pump_head, so upstream_head is taken as the grade line at its outlet.
      es: Esta bomba no tiene pump_head, así que upstream_head se toma como la piezométrica a su salida.
    source: assumed
    reason: {en: The only level that can be meant., es: Es el único nivel al que puede referirse.}
  pressure-above-class:
    title: {en: Pressure within the pipe's class, es: Presión dentro de la nominal de la tubería}
    for: basin
    when: known(grade_line) or known(static_level)
    require: excess <= 0
    at: at_max(segments.excess_chainage, segments.excess)
    severity: error
    group: line
    worst: excess
    message:
      en: The working or static pressure here is {excess} above the pipe's class, before any surge. Use a higher class, or lower the head.
      es: La presión de trabajo o estática supera aquí en {excess} la nominal de la tubería, sin contar golpes de ariete. Use una clase mayor o reduzca la carga.
    source: {ref: cna, clause: part II 2.7.2.1}
  profile-above-class:
    title: {en: Depth of the profile within the pipe's class, es: Desnivel del perfil dentro de la presión nominal}
    for: basin
    when: known(least_excess) and not known(grade_line) and not known(static_level)
    require: least_excess <= 0
    at: at_max(segments.bottom_chainage, segments.weakness, where=known(weakness))
    severity: error
    group: line
    worst: least_excess
    message:
      en: >-
        For water to reach {end_chainage}, the pressure here must be at least {least_excess} above the pipe's class.
        Use a higher class.
      es: >-
        Para que el agua llegue a {end_chainage}, la presión debe superar aquí la nominal de la tubería en al menos
        {least_excess}. Use una clase mayor.
    source: {ref: cna, clause: part II 2.7.2.1}
  valve-above-source:
    title: {en: Air valve above the source, es: Ventosa por encima del origen}
    for: air_valve
    when: known(static_level) and not known(grade_line)
    require: height_above_source <= 0
    severity: error
    group: line
    worst: height_above_source
    message:
      en: This air valve is {height_above_source} above the water that feeds the line, so none passes it. Lay the pipe lower, or raise the head upstream.
      es: Esta ventosa está {height_above_source} sobre el agua que alimenta la conducción, así que por ella no pasa. Baje la tubería o aumente la carga aguas arriba.
    source: {ref: cna, clause: part I 3.7.2}
  working-pressure-above-class:
    title: {en: Working pressure within the class, es: Presión de trabajo dentro de la nominal}
    for: air_valve
    when: known(given.working_pressure) and known(pressure_class)
    require: working_pressure <= pressure_class
    group: line
    worst: working_pressure - pressure_class
    severity: error
    message:
      en: The working pressure given, {working_pressure}, is above the pipe's class of {pressure_class}.
      es: La presión de trabajo dada, {working_pressure}, supera la nominal de la tubería, {pressure_class}.
    source: {ref: cna, clause: part II 2.7.2.1}
  low-seal-pressure:
    title: {en: Pressure to seal a float, es: Presión para la estanqueidad del flotador}
    for: air_valve
    when: known(working_pressure)
    require: working_pressure >= min_seal_pressure
    group: line
    worst: min_seal_pressure - working_pressure
    message:
      en: The working pressure is {working_pressure}, below the {min_seal_pressure} that a float needs to seal. It may leak. Choose a valve that seals at a low pressure.
      es: La presión de trabajo es {working_pressure}, menos que los {min_seal_pressure} que necesita el flotador. Puede gotear. Elija una ventosa que cierre a baja presión.
    source: assumed
    reason: {en: A float is sealed by the pressure in the pipe., es: El flotador cierra por la presión de la tubería.}
  air-not-swept:
    title: {en: Air carried down a slope, es: Arrastre del aire en un descenso}
    for: grade
    when: not known(carried_flow) or carried_flow > 0
    require: not gathers_air
    note_when: is_vented
    group: line
    worst: run.sweep_velocity - flow_velocity
    message:
      en: >-
        The flow, at {flow_velocity}, cannot carry air down this descent. By {air_transport} that takes
        {sweep_velocity} here, and {run.sweep_velocity} on its steepest grade. The air gathers at the top, and
        leaves only by a vent there.
      es: >-
        El flujo, a {flow_velocity}, no arrastra el aire por este descenso. Según {air_transport} hacen falta
        {sweep_velocity} aquí y {run.sweep_velocity} en su mayor pendiente. El aire se acumula arriba y solo sale
        por un purgador en ese punto.
    source: {ref: quito, clause: "2.6.3"}
  trapped-air-cost:
    title: {en: Cost of trapped air, es: Coste del aire atrapado}
    for: line
    when: known(lost_head)
    require: lost_head <= 0
    severity: note
    message:
      en: Air that is neither swept nor vented can cost up to {lost_head} of head. This is an upper bound, not an estimate.
      es: El aire que no se arrastra ni se purga puede costar hasta {lost_head} de carga. Es una cota superior, no una estimación.
    source: assumed
    reason: {en: A pocket can cost up to the height of its descent., es: Una bolsa puede costar hasta la altura de su descenso.}
