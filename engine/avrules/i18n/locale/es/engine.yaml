# Commands
"Catalogue": "Catálogo"
"Title": "Título"
"Reading": "Leyendo"
"Placing and sizing": "Colocando y dimensionando"
"Writing": "Escribiendo"
"Wrote {file}": "Escrito {file}"
"Ruleset": "Norma"
"Parameter": "Parámetro"
"Default": "Por defecto"
"Meaning": "Significado"

# Assumptions
"Defaults that no document gives: {values}.": "Valores por defecto que no da ningún documento: {values}."
"Given, but not used by this design: {names}.": "Indicado, pero sin uso en este diseño: {names}."
"Taken as open to a tank, since no pump or valve is listed there: {ends}.":
  "Se supone abierto a un depósito, al no figurar ahí bomba ni válvula: {ends}."
"Isolation valves with no state are taken as closed for draining: {count} in all.":
  "Las válvulas de seccionamiento sin estado se suponen cerradas para el vaciado: {count} en total."
"Flows and sizes are those of the line once its missing valves are added.":
  "Los caudales y tamaños son los de la conducción una vez añadidas las válvulas que faltan."
"Columns of the catalogue {id} that were not read: {names}.":
  "Columnas del catálogo {id} que no se han leído: {names}."
"Free air is stated at {pressure} and {temperature}.": "El aire libre se expresa a {pressure} y {temperature}."
"Sizes from the catalogue {names} are theory, not a product. Real valves often pass less: check each against its maker's or a tested curve, with --catalog.":
  "Los tamaños del catálogo {names} son teóricos, no de un producto. Las ventosas reales suelen dar menos: compruebe cada una con la curva del fabricante o de un ensayo, con --catalog."
"The curves of {names} are the maker's own, not from an independent test.":
  "Las curvas de {names} son del fabricante, no de un ensayo independiente."
"The fitted curves of {names} state no range (up_to), so may be used past their data.":
  "Las curvas ajustadas de {names} no indican su rango (up_to), así que pueden usarse más allá de sus datos."
"Catalogue curves are used as published. In the thin air at this altitude a valve passes less.":
  "Las curvas de catálogo se usan tal como se publican. Con el aire enrarecido de esta altitud una ventosa da menos."
"A listed air valve with no dn is not checked for size; the size shown is the one that it needs.":
  "De una ventosa existente sin dn no se comprueba el tamaño; se muestra el que necesita."
"default, {source}": "por defecto, {source}"
"not given": "no indicado"
"assumed": "supuesto"
"unknown": "desconocido"
"true": "sí"
"false": "no"
"Give {name} to {unlocked}. {title}": "Indique {name} para {unlocked}. {title}"
"apply the placement rules {ids}": "aplicar las reglas de colocación {ids}"
"size air valves for {cases}": "dimensionar las ventosas para {cases}"
"size air valves": "dimensionar las ventosas"
"size drains": "dimensionar los desagües"
"compute {names}": "calcular {names}"
"check {ids}": "comprobar {ids}"

# Findings
"{rule} asks for a valve here ({kind}), but the profile forbids one.":
  "{rule} pide aquí una válvula ({kind}), pero el perfil la prohíbe."
"The valve listed is of the wrong kind ({listed}). Needed by {rules}: {wanted}.":
  "La válvula indicada no es del tipo adecuado ({listed}). Según {rules} se necesita: {wanted}."
"{listed} is too small: the ruleset asks for {asked}.": "{listed} es insuficiente: la norma pide {asked}."
"A valve is missing ({kind}). Needed by {rules}.": "Falta una válvula ({kind}). La pide {rules}."
"No rule asks for this valve.": "Ninguna regla pide esta válvula."
"{missing} {id}, at {station}, does not serve: it is {height} off this level, or the pipe between is.":
  "{missing} {id}, en {station}, no sirve: difiere {height} de esta cota, o la tubería intermedia se aparta de ella."
"The waiver of {rule} at {where} matches no finding. Remove it, or correct it. {hint}":
  "La excepción de {rule} en {where} no corresponde a ninguna observación. Elimínela o corríjala. {hint}"
"Did you mean {name}?": "¿Quiso decir {name}?"
"There are {count} summits, one every {spacing}, with a typical relief of {relief}: this looks like noise in terrain data, not a pipe. Use the pipe's own profile, or set a larger tolerance: {trials}.":
  "Hay {count} puntos altos, uno cada {spacing}, con un desnivel típico de {relief}: parece ruido de un modelo del terreno, no una tubería. Use la rasante de la tubería o aumente tolerance: {trials}."
"{tolerance} leaves {count}": "con {tolerance} quedan {count}"
"{name} is {value}, outside its range of {low} to {high}. It is used as given.":
  "{name} vale {value}, fuera de su intervalo de {low} a {high}. Se usa tal cual."
"{name} is not used on rows that have no valve: {count} in all, the first at {where}.":
  "{name} no se usa en las filas sin válvula: {count} en total, la primera en {where}."
"There is no {name} here: the table in {formula} has no entry for {values}.":
  "Aquí no hay {name}: la tabla de {formula} no tiene entrada para {values}."
"There is no {name} here: {formula} has no real value for {values}.":
  "Aquí no hay {name}: {formula} no tiene valor real para {values}."
"{size} has a larger orifice than the ruleset allows": "{size} tiene un orificio mayor del que admite la norma"
"{size} blows shut at {pressure}, below the filling pressure":
  "{size} sufre cierre dinámico a {pressure}, por debajo de la presión de llenado"
"{size} has a pressure class of {pressure}, below the pressure here":
  "{size} tiene una presión nominal de {pressure}, inferior a la de este punto"
"its largest size is too small": "su mayor tamaño es insuficiente"
"it has no {direction} curve": "no tiene curva de {direction}"
"{size} would do.": "Bastaría {size}."
"{size} is too small for {case}: it passes {provided} of the {required} needed. {instead}":
  "{size} es insuficiente para {case}: da {provided} de los {required} necesarios. {instead}"
"no model is made for this kind of valve": "ningún modelo es de este tipo de ventosa"
"No size in the catalogue will do ({reasons}).": "Ningún tamaño del catálogo sirve ({reasons})."
"The largest size is too small, so it takes {size} in parallel.":
  "El mayor tamaño es insuficiente, así que hacen falta {size} en paralelo."
"{size} is not in the catalogue, so its capacity is not checked. {instead}":
  "{size} no está en el catálogo, así que no se comprueba su capacidad. {instead}"
"{size} is too small. {instead}": "{size} es insuficiente. {instead}"
"The curve of {size} has no data at {pressure} ({case}). Its flow there is a lower bound: level past the last point, or straight from zero to the first.":
  "La curva de {size} no tiene datos a {pressure} ({case}). Su caudal ahí es una cota inferior: constante tras el último punto, o en recta desde cero hasta el primero."
"Rejected: {reason}.": "Descartada: {reason}."
"The curves of {size} ({where}) are such as physics forbids, so its capacity cannot be trusted. `avrules catalog lint` says why.":
  "Las curvas de {size} ({where}) son físicamente imposibles, así que su capacidad no es fiable. `avrules catalog lint` explica por qué."
"This air valve is listed as closed, so it does nothing. It is taken as if it were opened.":
  "Esta ventosa figura como cerrada, así que no actúa. Se considera como si se abriera."
"A reservoir is open to the air, so it is no summit or valley.":
  "Un depósito está abierto al aire, así que no es punto alto ni bajo."
"The catalogue is not used, since this ruleset has no `sizing` cases.":
  "El catálogo no se usa, porque esta norma no tiene casos en `sizing`."
"This ruleset does not size air valves: it has no `sizing` cases and no quantity air_valve.dn.":
  "Esta norma no dimensiona ventosas: no tiene casos en `sizing` ni la magnitud air_valve.dn."
"This ruleset does not size drains: it has no quantity drain.dn.":
  "Esta norma no dimensiona desagües: no tiene la magnitud drain.dn."
"The ruleset has faults that do not stop a run, at {places}. `avrules ruleset lint` lists them.":
  "La norma tiene defectos que no impiden el cálculo, en {places}. `avrules ruleset lint` los enumera."

# Explanations
"but {id} at {station} is {distance} away on the same slope, within the separation of {apart}":
  "pero {id}, en {station}, está a {distance} en la misma ladera, dentro de la separación de {apart}"
"served by {id} at {station}": "lo atiende {id}, en {station}"
"but the profile forbids a valve here": "pero el perfil prohíbe aquí una válvula"
"but the line has no pipe on that side": "pero no hay tubería a ese lado"
"but {id} at {station} serves this dead end": "pero {id}, en {station}, atiende este fondo de saco"
"It lies on the straight between the surveyed points {start} and {end}.":
  "Está en la recta entre los puntos levantados {start} y {end}."
"high point": "punto alto"
"low point": "punto bajo"
"It is no change of grade: it lies {off} off the grade from {start} to {end}, within the grade_tolerance of {tolerance}.":
  "No es un cambio de pendiente: se aparta {off} de la rasante de {start} a {end}, dentro de la grade_tolerance de {tolerance}."
"there is no {entity} here": "aquí no hay {entity}"
"but this point is no vertex": "pero este punto no es un vértice"
"its nearest spots are {stations}": "sus puntos más próximos son {stations}"
"It is a local {point}, but its relief of {relief} does not exceed the tolerance of {tolerance}.":
  "Es un {point} local, pero su desnivel de {relief} no supera la tolerancia de {tolerance}."
"It is a {point} that ties with another, within the tolerance of {tolerance}. The last of them gets the valve.":
  "Es un {point} empatado con otro, dentro de la tolerancia de {tolerance}. La válvula va en el último."
"the gap from {start} to {end} is {length}, above the spacing of {every}":
  "el tramo de {start} a {end} mide {length}, más que la separación de {every}"
"the spacing is not known": "se desconoce la separación"
"the gap from {start} to {end} is {length}, within the spacing of {every}":
  "el tramo de {start} a {end} mide {length}, dentro de la separación de {every}"
"{case}: needs {required} at {pressure}": "{case}: necesita {required} a {pressure}"
"none fits": "ninguna sirve"
"{case}: not known without {names}": "{case}: se desconoce sin {names}"
"{case}: not known": "{case}: se desconoce"
"{needs}, provides {provided}": "{needs}, da {provided}"
"what it needs includes the ruleset's capacity_margin of {margin}":
  "lo necesario incluye el capacity_margin de la norma, {margin}"
"small orifice: {count} x {orifice}, the next size that is made":
  "orificio de purga: {count} x {orifice}, el tamaño comercial inmediato superior"
"{size} is its smallest that passes ({origin}, {where})": "{size} es el menor que cumple ({origin}, {where})"
"{case} (governs)": "{case} (determinante)"
"so it is split into {count} equal parts of {part}": "así que se divide en {count} partes iguales de {part}"
"asked for at {station}; the listed valve is near enough to serve":
  "se pide en {station}; la válvula indicada está lo bastante cerca"
"{name}: slope goes from {before} to {after}; relief {relief}, above the tolerance of {tolerance}":
  "{name}: la pendiente pasa de {before} a {after}; desnivel de {relief}, mayor que la tolerancia de {tolerance}"
"straight up": "vertical ascendente"
"straight down": "vertical descendente"
"{name} is known": "se conoce {name}"
"{name} is not known": "se desconoce {name}"
"the level of the source, or after a pump the delivery level or the highest crest on the way, held down by any reducing valve":
  "el nivel del origen o, tras una bomba, el de entrega o la mayor cima intermedia, limitado por las válvulas reductoras"
"the flow at which the losses use up the head between the two water levels":
  "el caudal cuyas pérdidas consumen el desnivel entre los dos niveles de agua"
"friction in the pipe from {station}: {slope} * {length} = {loss}":
  "fricción en la tubería desde {station}: {slope} * {length} = {loss}"
"since {facts}": "porque {facts}"
"solved from {equation}   {source}": "despejado de {equation}   {source}"
"and {count} more": "y {count} más"
"places a valve": "coloca una válvula"
"served by a listed valve": "atendido por una válvula indicada"
"forbidden": "prohibido"
"absorbed": "absorbido"
"no pipe on that side": "sin tubería a ese lado"
"places elsewhere": "coloca en otro punto"
"not met": "no se cumple"
"lacks an input": "falta un dato"
"{id}  {kind} at {station}, level {level} {unit}": "{id}  {kind} en el P.K. {station}, cota {level} {unit}"
"listed at": "indicada en"
"placed by": "colocada por"
"At {station}, level {level} {unit}:": "En el P.K. {station}, cota {level} {unit}:"
"There is no valve at {station}, level {level} {unit}.": "No hay válvula en el P.K. {station}, cota {level} {unit}."
"Placement rules": "Reglas de colocación"
"... and {count} more. Ask for one with --valve.": "... y {count} más. Pida una con --valve."
"Nearest valves": "Válvulas más próximas"
"Calculation": "Cálculo"
"This design has no valves.": "Este diseño no tiene válvulas."

# Catalogues
"Free air at {pressure} and {temperature}: inflow at {inflow} of vacuum, outflow at {outflow}, release at {release}.":
  "Aire libre a {pressure} y {temperature}: admisión con {inflow} de depresión, expulsión a {outflow}, purga a {release}."
"{flow} at {pressure}": "{flow} a {pressure}"
"Inflow": "Admisión"
"Outflow": "Expulsión"
"Release": "Purga"
"Model": "Modelo"
"Data": "Datos"
"Orifice": "Orificio"
"Class": "PN"
"Shuts at": "Cierre"
"Non-slam": "Antiariete"
"Price": "Precio"
"* Outside the curve's data, so a lower bound.": "* Fuera de los datos de la curva; es una cota inferior."

# Comparison
"agree": "coinciden"
"size": "tamaño"
"kind": "tipo"
"place": "ubicación"
"{agree} agree, {size} differ in size, {kind} in kind and {place} in place.":
  "{agree} coinciden, {size} difieren en tamaño, {kind} en tipo y {place} en ubicación."
"{rules}; sized for {case}": "{rules}; dimensionada para {case}"
"all valves": "todas las válvulas"
"errors": "errores"
"warnings": "avisos"
"Differs in": "Difiere en"
"Sizes that are blank or starred wait for: {names}.": "Los tamaños en blanco o con asterisco esperan a: {names}."
"Inputs": "Datos de partida"
"The rules behind the differences": "Reglas que causan las diferencias"
"Totals": "Totales"

# Columns of a CSV file
"id": "id"
"dn": "dn"
"count": "unidades"
"rules": "reglas"
"side": "lado"
"chainage": "P.K."
"elevation": "cota"
"status": "situación"
"point": "punto"
"model": "modelo"
"governing": "caso determinante"
"provisional": "provisional"
"required": "necesario"
"provided": "disponible"
"orifice": "orificio de purga"
"orifice_count": "orificios de purga"
"findings": "observaciones"

# Names
"manual vent": "grifo de purga"
"air-release valve": "purgador"
"air outlet valve": "ventosa de expulsión"
"vacuum breaker": "aductor"
"air/vacuum valve": "ventosa bifuncional"
"combination air valve": "ventosa trifuncional"
"non-slam air valve": "ventosa antiariete"
"drain": "desagüe"
"air release": "purgador"
"air/vacuum": "bifuncional"
"combination": "trifuncional"
"non-slam": "antiariete"
"air outlet": "expulsión"
"upstream": "aguas arriba"
"downstream": "aguas abajo"
"u/s": "arr."
"d/s": "ab."
"proposed": "propuesta"
"given": "indicada"
"missing": "falta"
"error": "error"
"warning": "aviso"
"note": "nota"
"test": "ensayo"
"maker": "fabricante"
"theory": "teoría"
"Project": "Proyecto"
"Client": "Cliente"
"Author": "Autor"
"Checked by": "Revisado por"
"Number": "Número"
"Revision": "Revisión"
"Date": "Fecha"
"Description": "Descripción"
"These results support an engineer's judgement. They do not replace it.":
  "Estos resultados apoyan el criterio del ingeniero. No lo sustituyen."

# The schedule
"{name}: {count} points, {start} to {end}, levels {lowest} to {highest} {unit}":
  "{name}: {count} puntos, de {start} a {end}, cotas de {lowest} a {highest} {unit}"
"Schedule (air valves: {air}, drains: {drains})": "Relación de válvulas (ventosas: {air}, desagües: {drains})"
"... and {count} more. Write them all with -o schedule.csv.":
  "... y {count} más. Escríbalas todas con -o valvulas.csv."
"Options: the smallest size of each model that passes every case":
  "Opciones: el menor tamaño de cada modelo que cumple todos los casos"
"errors: {errors}, warnings: {warnings}, notes: {notes}": "errores: {errors}, avisos: {warnings}, notas: {notes}"
"The line in service": "La conducción en servicio"
" Waived: {reason}": " Aceptada: {reason}"
"Findings": "Observaciones"
"Waived": "Observaciones aceptadas"
"Inputs that would unlock more": "Datos que permitirían calcular más"
"Assumptions": "Hipótesis"
"Profile": "Perfil"
"Station": "P.K."
"ID": "ID"
"Level": "Cota"
"Kind": "Tipo"
"Size": "Tamaño"
"Governs": "Caso"
"Required": "Necesita"
"Provided": "Aporta"
"Placed by": "Colocada por"
"* Sized for the cases that are known. One that is not could make it larger.":
  "* Dimensionada para los casos conocidos. Uno que falta podría aumentarla."
"Orifice made": "Orificio comercial"
"In service": "En servicio"
"Drains": "Desagües"
"Recommended": "Recomendada"
"Missing valves, by the most that each would save (upper bounds)":
  "Ventosas que faltan, según lo máximo que ahorraría cada una (cotas superiores)"
"Count": "Uds."
"Provisional": "Provisional"
"Status": "Situación"
"Bill of quantities": "Mediciones"
"Given": "Datos"
"and {count} more: {places}": "y {count} más: {places}"
"not sized": "sin dimensionar"

# Many lines
"Points": "Puntos"
"Air valves": "Ventosas"
"Missing": "Faltan"
"Unsized": "Sin DN"
"Errors": "Errores"
"Warnings": "Avisos"
"Length": "Longitud"
"Not checked: {files}": "Sin comprobar: {files}"

# The curves of a catalogue
"release": "purga"
"inflow": "admisión"
"outflow": "expulsión"
"non_slam": "etapa antiariete"

# The regimes of a line in service
"design": "de diseño"
"minimum": "mínimo"

# The extent of a finding
"and {count} more, which the JSON output lists": "y {count} más, que figuran en la salida JSON"
"It holds all the way from {places}.": "Ocurre en todo el tramo de {places}."
"It holds on {count} stretches, {length} in all: {places}.": "Ocurre en {count} tramos, {length} en total: {places}."
"It holds at {count} places: {places}.": "Ocurre en {count} puntos: {places}."

# The bore
"diameter is {diameter}, which does not agree with the outside_diameter of {outside} and its wall. It is used as the bore. If it is the trade size, give it as nominal_diameter.": "diameter vale {diameter}, lo que no concuerda con el outside_diameter de {outside} y su pared. Se usa como diámetro interior. Si es el nominal, délo como nominal_diameter."
"thickness gives a bore of {used}, but sdr one of {other}. The first is used. Check them both.": "thickness da un diámetro interior de {used}, y sdr uno de {other}. Se usa el primero. Revise ambos."
"outside_diameter gives no bore by itself. Give thickness or sdr too.": "outside_diameter no da por sí solo el diámetro interior. Dé también thickness o sdr."
"Where no diameter is given, the bore is outside_diameter less two walls, by thickness or sdr.": "Donde no se da diameter, el diámetro interior es outside_diameter menos dos paredes, según thickness o sdr."

# Isolation valves, and spacing by level
"A missing isolation valve is taken as open, so it ends no section.": "Una válvula de seccionamiento que falta se toma como abierta, por lo que no cierra ningún tramo."
"but {id} at {station} is {distance} away, within the separation of {apart}": "pero {id}, en {station}, está a {distance}, dentro de la separación de {apart}"
"{height} of level": "{height} de desnivel"

# Checks that cannot be made
"There is no {name} here: none of its cases holds.": "Aquí no hay {name}: no se cumple ninguno de sus casos."
"{finding} So {check} cannot be checked.": "{finding} Por eso no se puede comprobar {check}."
"{formula} finds nothing to measure here. If that is in order, put known(...) of it in the check's `when`.": "{formula} no encuentra aquí nada que medir. Si eso es correcto, ponga su known(...) en el `when` de la comprobación."
