# The line in service
"the most that the head upstream drives over the pipe at {station}":
  "lo máximo que la carga de aguas arriba hace pasar por la tubería en {station}"
"air gets in here, so the water is at the pressure of the atmosphere":
  "aquí entra aire, así que el agua está a la presión atmosférica"
"the water is at its vapour pressure here": "aquí el agua está a su presión de vapor"
"the water must pass over the pipe at {station}": "el agua debe salvar la tubería en {station}"
