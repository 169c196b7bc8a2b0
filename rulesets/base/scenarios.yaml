# What `avrules verify` puts a design through. docs/verify.md describes it. The runs are held to the checks of
# simulation.yaml and surge.yaml, of which this file is a part: extend simulation.yaml, and not this one.
format: 1
id: scenarios
title: {en: What a design must survive, es: Lo que un diseño debe soportar}
extends: steady_flow.yaml

scenarios:
  draining:
    title: {en: Draining, es: Vaciado}
    simulate: drain
    source: assumed
    reason: &routine {en: Every main is drained and filled in its life., es: Toda conducción se vacía y se llena a lo largo de su vida.}
  filling:
    title: {en: Filling, es: Llenado}
    simulate: fill
    limits: [closing-surge] # with no pressure_class, this holds the rise to max_surge
    settled_by: [pressure_class, max_surge] # whose default is only assumed
    source: assumed
    reason: *routine
  line-break:
    title: {en: Burst, es: Rotura}
    simulate: burst
    source: assumed
    reason:
      en: The code gives no burst, so the hole is burst_fraction of the bore.
      es: La norma no da una rotura, así que el orificio es burst_fraction del diámetro.
  pump-trip:
    title: {en: Pump trip, es: Parada de bombas}
    simulate: trip
    # Water that is delivered above the start of the line, and that has no source level, has been lifted by a pump.
    when: >-
      is_pumped or known(pump_head) or known(pump_inertia)
      or (known(downstream_head) and downstream_head > end_elevation - rise and not known(upstream_head)
      and count(fittings, where=component == "reservoir" and not is_end) == 0)
    otherwise:
      en: No pump is listed. If the line is pumped, write pump in the column component.
      es: No figura ninguna bomba. Si es una impulsión, escriba bomba en la columna de componentes.
    source: assumed
    reason: {en: Any pump can lose its power., es: Toda bomba puede quedarse sin corriente.}
  valve-closure:
    title: {en: Valve closure, es: Cierre de válvula}
    simulate: close
    if_given: closure_time
    otherwise:
      en: No valve has a closure_time. Give it for any that closes on the flow.
      es: Ninguna válvula tiene closure_time. Délo para las que cierren con caudal.
    source: assumed
    reason: {en: A valve with a time to close is one that closes on the flow., es: Una válvula con tiempo de cierre es una que cierra con caudal.}
