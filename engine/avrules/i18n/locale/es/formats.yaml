# Notes and warnings about workbooks, drawings, networks and maps: English template -> Spanish.

# Workbooks
"Hidden or filtered rows are read like the others: {lines}. Delete those that are not on the line.":
  "Las filas ocultas o filtradas se leen como las demás: {lines}. Elimine las que no sean de la conducción."
"Hidden columns are read like the others: {columns}. Delete those that are out of date.":
  "Las columnas ocultas se leen como las demás: {columns}. Elimine las que estén obsoletas."
"Every formula has the stored value 0, and seems never to have been calculated. Open the workbook in Excel or LibreOffice, calculate it and save it.":
  "Todas las fórmulas tienen guardado el valor 0, y parecen no haberse calculado nunca. Abra el libro en Excel o LibreOffice, calcúlelo y guárdelo."
"The cells show stations of 100, like 12+50, with no unit, and are read in metres. Say which with --unit chainage=m, or --unit chainage=ft --unit elevation=ft.":
  "Las celdas muestran estaciones de 100, como 12+50, sin unidad, y se leen en metros. Indíquela con --unit chainage=m, o con --unit chainage=ft --unit elevation=ft."

# DXF
"The layer '{layer}' is frozen or off in the drawing.": "La capa '{layer}' está inutilizada o desactivada en el dibujo."
"Layers that are frozen or off are not read: {layers}.": "No se leen las capas inutilizadas o desactivadas: {layers}."
"The layer '{layer}' is read, but these too may hold the pipe: {layers}. Say which with --layer.":
  "Se lee la capa '{layer}', pero la tubería también puede estar en: {layers}. Indique cuál con --layer."
"Some vertices have a z that the others lack. The line is read as a section, with y as its level. If it is a route in plan, give every vertex its level.":
  "Algunos vértices tienen una z que falta en los demás. La línea se lee como perfil, con y como cota. Si es un trazado en planta, dé su cota a cada vértice."
"Blocks that are external, empty or too large are not opened: {blocks}.":
  "No se abren los bloques externos, vacíos o demasiado grandes: {blocks}."
"Texts and symbols on the layer are not read: {kinds}.": "No se leen los textos ni los símbolos de la capa: {kinds}."
"The layer also holds entities that are closed, hidden, apart from the line or of a kind that is not read: {kinds}. If the pipe runs through one, redraw it as an open polyline.":
  "La capa contiene además entidades cerradas, ocultas, separadas de la línea o de un tipo que no se lee: {kinds}. Si la tubería pasa por alguna, redibújela como polilínea abierta."

# EPANET
"The path goes through {links}, as asked.": "El camino pasa por {links}, según lo pedido."
"A reservoir's head is no pipe level: at {nodes}, the level is that of the nodes beside it, or of the water if that is lower.":
  "La altura de un embalse no es una cota de tubería: en {nodes}, se toma la cota de los nudos vecinos, o la del agua si es menor."
"The file has no level for the pipe at the reservoir {node}, so {length} of it are drawn {depth} below the water. Add a junction at the outlet, with its level.":
  "El archivo no da la cota de la tubería en el embalse {node}, así que {length} se trazan {depth} por debajo del agua. Añada un nudo en la toma, con su cota."
"A shorter path is closed at {links}, and is not taken. To follow it, use --via {via}.":
  "Hay un camino más corto, cerrado en {links}, que no se toma. Para seguirlo, use --via {via}."
"Of parallel pipes, those that carry most are read: {links}. For the others, use --via {via}.":
  "De las tuberías en paralelo se leen las que más conducen: {links}. Para las otras, use --via {via}."
"A wider main of about the same length runs parallel to {link}. To follow it, use --via {via}.":
  "En paralelo a {link} discurre una conducción de mayor diámetro y longitud parecida. Para seguirla, use --via {via}."

# LandXML
"The profile is written in the drawing's stations, which jump at each equation.":
  "El perfil está escrito con los P.K. del plano, que saltan en cada ecuación."
"The profile's stations are read as unbroken distances, but may be the drawing's, which jump at a station equation. Check the line's length, or export it without equations.":
  "Los P.K. del perfil se leen como distancias continuas, pero pueden ser los del plano, que saltan en una ecuación de P.K. Revise la longitud de la conducción, o expórtela sin ecuaciones."
"The profile holds elements that are not read: {tags}. Check its shape.":
  "El perfil contiene elementos que no se leen: {tags}. Revise su forma."
"Vertical curves overlap a neighbour, and are shortened to fit (curves: {count}). Check the levels here.":
  "Hay acuerdos verticales que se solapan con el vecino, y se acortan para que quepan (acuerdos: {count}). Revise aquí las cotas."
"The profile ends at a vertical curve, which lacks a grade and is read as its vertex.":
  "El perfil termina en un acuerdo vertical, al que falta una pendiente y que se lee como su vértice."

# Lines on a map
"Its {count} parts are joined end to end, the way that most were drawn.":
  "Sus {count} partes se unen por los extremos, en el sentido en que se dibujó la mayoría."
"Loose points and areas are not read: {count} in all.": "No se leen los puntos sueltos ni las áreas: {count} en total."
"Lines that have no levels are not read: {lines}.": "No se leen las líneas sin cotas: {lines}."
"Other lines are not read: {lines}.": "No se leen las demás líneas: {lines}."
"The coordinates are in {system}.": "Las coordenadas están en {system}."
"The file names the coordinate system {system}, which is unknown or does not fit its points or --unit. Check the line's length.":
  "El archivo indica el sistema de coordenadas {system}, que es desconocido o no concuerda con sus puntos o con --unit. Revise la longitud de la conducción."
"The file gives no unit for its altitudes, which are read in {unit}, like its grid. State it with --unit elevation=m or --unit elevation={unit}.":
  "El archivo no da la unidad de las altitudes, que se leen en {unit}, como sus coordenadas. Indíquela con --unit elevation=m o --unit elevation={unit}."
