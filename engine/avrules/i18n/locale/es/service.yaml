# The line in service
"the most that the head upstream drives over the pipe at {station}":
  "lo máximo que la carga de aguas arriba hace pasar por la tubería en {station}"
"air gets in here, so the water is at the pressure of the atmosphere":
  "aquí entra aire, así que el agua está a la presión atmosférica"
"the water is at its vapour pressure here": "aquí el agua está a su presión de vapor"
"the water must pass over the pipe at {station}": "el agua debe salvar la tubería en {station}"
"The levels {upstream} and {downstream} drive no flow to the end of this stretch. Check them, the pumps and the offtakes.":
  "Los niveles {upstream} y {downstream} no llevan caudal al final de este tramo. Revíselos, y también las bombas y las derivaciones."
