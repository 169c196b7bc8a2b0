# How each section is emptied and filled: the figures of its operating sheet. docs/operation.md describes them.
format: 1
id: operation
title: {en: The operating sheet, es: La hoja de maniobra}
extends: [common.yaml]

quantities:
  drain:
    opening_order:
      label: {es: orden}
      title: {en: Order of opening in its section, es: Orden de apertura en su tramo}
      symbol: n_o
      when: is_open
      formula: 1 + count(drains_above, where=is_open)
      source: {ref: thesis, clause: "1.2.3.1"}
    sheet_bore_kv:
      title: {en: The Kv of its bore with no loss at all, es: Kv de su paso sin pérdida alguna}
      formula: pi * (dn * 1[mm])**2 / 4 * sqrt(2 * g * 10[m]) / 1[m3/h]
      hidden: true
      source: assumed
      reason: &bore
        en: Torricelli's velocity across the whole bore is the most that a drain can pass.
        es: La velocidad de Torricelli en todo el paso es lo máximo que puede sacar un desagüe.
    sheet_set_kv:
      title: {en: The Kv that it is throttled to, es: Kv al que se estrangula}
      cases:
        - when: known(kv)
          formula: kv
        - solve: flow_coefficient
          for: kv
          with: {flow: flow / count, head: emptying_first_head}
      hidden: true
      source: assumed
      reason: {en: "Where the code gives none, the Kv that starts at its flow.", es: "Si la norma no lo da, el Kv que empieza con su caudal."}
    sheet_kv:
      title: {en: The Kv that its flow and time rest on, es: Kv en el que se basan su caudal y su tiempo}
      formula: min(sheet_set_kv, first(sheet_bore_kv, sheet_set_kv))
      hidden: true
      source: assumed
      reason: *bore
    sheet_first_flow:
      title: {en: Flow when it is opened in its turn, es: Caudal al abrirlo en su turno}
      solve: flow_coefficient
      for: flow
      with: {kv: sheet_kv * count, head: emptying_first_head}
      hidden: true
      source: {ref: thesis, clause: eq. 17}
    sheet_starts_fast:
      title: {en: At that Kv it would start above its flow, es: Con ese Kv empezaría por encima de su caudal}
      formula: sheet_first_flow > 101[%] * flow
      source: assumed
      reason: {en: No valve is set more finely than 1 %., es: Ninguna válvula se regula con más precisión que el 1 %.}
    sheet_fully_open:
      title: {en: It needs no throttling, es: No necesita estrangularse}
      formula: (sheet_set_kv > sheet_bore_kv or (known(free_flow) and flow == free_flow)) and not sheet_starts_fast
      source: assumed
      reason: *bore
    sheet_mean_flow:
      title: {en: Mean flow while it runs, es: Caudal medio mientras desagua}
      solve: flow_coefficient
      for: flow
      with: {kv: sheet_kv * count, head: emptying_mean_head}
      hidden: true
      source: {ref: thesis, clause: eq. 17}
    sheet_time:
      title: {en: Time that it runs for, es: Tiempo que tarda en vaciar}
      formula: emptying_volume / sheet_mean_flow if emptying_volume > 0 else 0
      unit: h
      hidden: true
      source: assumed
      reason: &falling
        en: The opening stays as it was set while the head falls. Friction in the pipe is neglected.
        es: La apertura no se toca mientras baja la carga. Se desprecia la fricción en la tubería.

    # These three are worked out at each low open end, which stands in the order like a drain.
    sheet_tank_kv:
      title: {en: Kv of an end that empties into a tank, es: Kv de un extremo que vacía a un depósito}
      solve: flow_coefficient
      for: kv
      with: {flow: tank_velocity * area, head: section.top - invert}
      hidden: true
      source: assumed
      reason: {en: The end is throttled to tank_velocity under the full section., es: El extremo se estrangula a tank_velocity con el tramo lleno.}
    sheet_tank_flow:
      title: {en: First flow into the tank, es: Caudal inicial hacia el depósito}
      solve: flow_coefficient
      for: flow
      with: {kv: sheet_tank_kv, head: emptying_first_head}
      hidden: true
      source: {ref: thesis, clause: eq. 17}
    sheet_tank_time:
      title: {en: Time to empty into the tank, es: Tiempo de vaciado al depósito}
      formula: emptying_volume / sheet_tank_flow * sqrt(emptying_first_head / emptying_mean_head) if emptying_volume > 0 else 0
      unit: h
      hidden: true
      source: assumed
      reason: *falling

  pipe:
    sheet_full_level:
      title: {en: The level that the water stands at once its section is full, es: Nivel del agua con el tramo lleno}
      formula: max(section.top, first(fill_head, static_level, section.top))
      source: assumed
      reason: {en: "The top of the section, or its source if that is higher.", es: "Lo más alto del tramo, o su origen si es más alto."}
    sheet_spare_pressure:
      title: {en: The rise that it can take once the section is full, es: Sobrepresión que admite con el tramo lleno}
      cases:
        - when: known(pressure_class)
          formula: pressure_class - (sheet_full_level - bottom) * water_weight
        - formula: max_surge
      unit: bar
      source: assumed
      reason: &column
        en: When the water is stopped, the surge runs along the whole column and adds to its head at every point.
        es: Al detenerse el agua, la sobrepresión recorre toda la columna y se suma a su carga en cada punto.
    sheet_rise_per_flow:
      title: {en: The Joukowsky rise for each unit of flow that is stopped in it, es: Sobrepresión de Joukowsky por unidad de caudal detenido}
      formula: water_weight / g * first(given.wave_speed, section.sheet_wave_speed, default_wave_speed) / area
      source: {ref: cna, clause: part II eq. 2.2.45}

  air_valve:
    sheet_fill_velocity:
      title: {en: The filling velocity that it is sized for, es: Velocidad de llenado para la que se dimensiona}
      when: fill_outflow > 0
      formula: fill_outflow / protected_area
      hidden: true
      source: assumed
      reason: &code
        en: A code states its filling flow at its air valves. The same velocity is kept in the narrowest pipe.
        es: La norma da su caudal de llenado en las ventosas. Se mantiene esa velocidad en el tubo más estrecho.

  line:
    sheet_fill_velocity:
      title: {en: Filling velocity that the line is sized for, es: Velocidad de llenado de diseño de la conducción}
      formula: max(air_valves.sheet_fill_velocity, where=known(sheet_fill_velocity))
      hidden: true
      source: assumed
      reason: *code

  basin:
    tank_level:
      title: {en: The level of the tank that it would have to empty into, es: Nivel del depósito al que tendría que vaciar}
      when: count(drains) == 0 and top - bottom > tolerance
      cases:
        - when: end_chainage == line.end_chainage and end_elevation <= bottom + tolerance
          formula: downstream_head
        - when: chainage == line.chainage and elevation <= bottom + tolerance
          formula: upstream_head
      source: assumed
      reason: &tank {en: A low end with no drain empties into its tank., es: Un extremo bajo sin desagüe vacía en su depósito.}

  section:
    sheet_wave_speed:
      title: {en: Wave speed in the section, es: Celeridad en el tramo}
      formula: max(air_valves.wave_speed, where=known(wave_speed))
      source: assumed
      reason: {en: A code may work it out from the wall at its air valves., es: Una norma puede deducirla de la pared en sus ventosas.}
    sheet_surge_flow:
      title: {en: The filling flow that can be stopped at once, es: Caudal de llenado que puede detenerse de golpe}
      formula: max(min(pipes.sheet_spare_pressure), 0) / max(pipes.sheet_rise_per_flow)
      unit: l/s
      source: assumed
      reason: *column
    sheet_narrowest_flow:
      title: {en: Filling flow for the narrowest pipe, es: Caudal de llenado de la tubería más estrecha}
      formula: first(line.sheet_fill_velocity, default_fill_velocity) * min(pipes.area)
      unit: l/s
      source: assumed
      reason: *code
    sheet_code_flow:
      title: {en: The code's own filling flow, es: Caudal de llenado de la norma}
      formula: min(sheet_narrowest_flow, first(min(air_valves.fill_outflow, where=known(sheet_fill_velocity)), sheet_narrowest_flow))
      unit: l/s
      source: assumed
      reason: *code
    sheet_fill_flow:
      title: {en: Greatest filling flow, es: Caudal máximo de llenado}
      formula: min(sheet_code_flow, sheet_surge_flow)
      unit: l/s
      source: assumed
      reason: *column
    sheet_fill_limit:
      title: {en: What limits the filling flow, es: Qué limita el caudal de llenado}
      cases:
        - when: min(pipes.sheet_spare_pressure) <= 0
          formula: '"full_column"'
        - when: sheet_code_flow <= sheet_surge_flow
          formula: '"code" if known(line.sheet_fill_velocity) else "default_fill_velocity"'
        - when: >-
            min(pipes.sheet_spare_pressure, where=known(pressure_class)) == min(pipes.sheet_spare_pressure)
            and count(pipes, where=known(pressure_class)) > 0
          formula: '"pressure_class"'
        - formula: '"max_surge"'
      source: assumed
      reason: *column
    sheet_has_class:
      title: {en: Every pipe in it has a pressure class, es: Todos sus tubos tienen presión nominal}
      formula: count(pipes, where=not known(pressure_class)) == 0
      source: assumed
      reason: *column

checks:
  tank-holds-water:
    title: {en: Emptying into a tank, es: Vaciado a un depósito}
    for: basin
    when: known(tank_level)
    require: tank_level < top
    at: end_chainage if end_elevation <= bottom + tolerance else chainage
    message:
      en: >-
        The pipe from {chainage} to {end_chainage} has no drain, and its tank stands above all of it, at {tank_level}.
        It empties only if the tank does. List an isolation valve at this end, and it gets a drain.
      es: >-
        La tubería de {chainage} a {end_chainage} no tiene desagüe, y su depósito queda por encima de toda ella, a
        {tank_level}. Solo se vacía si se vacía el depósito. Ponga una válvula de corte en este extremo y recibirá desagüe.
    source: assumed
    reason: *tank
