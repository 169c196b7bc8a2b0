# Notes and warnings about how a profile was read: English template -> Spanish.

# Tables
"Read as a text table.": "Leído como tabla de texto."
"Read as a text table in Windows-1252.": "Leído como tabla de texto en Windows-1252."
"Read from the sheet '{sheet}' of a workbook.": "Leído de la hoja '{sheet}' de un libro de cálculo."
"Read from columns of values.": "Leído de columnas de valores."
"Columns: {columns}.": "Columnas: {columns}."
"column {number}": "columna {number}"
"{role} from {header}": "{role} de {header}"
"Columns not read: {headers}.": "Columnas no leídas: {headers}."
"Read with a decimal comma: {roles}.": "Leído con coma decimal: {roles}."
"Lines left out as remarks or totals: {lines}.": "Líneas omitidas por ser comentarios o totales: {lines}."
"Fittings that no rule uses: {names}.": "Accesorios que ninguna regla utiliza: {names}."
"The column {header} is not read. If it gives {role}, use {option}.":
  "La columna {header} no se lee. Si contiene {role}, use {option}."
"'{name}' does not say which kind of valve it is, and is read as {kind}.":
  "'{name}' no indica el tipo de válvula, y se lee como {kind}."
"{header} is filled on every row, so it is read as the pipe's diameter. If it gives the sizes of valves, use {option}.":
  "{header} tiene valor en todas las filas, así que se lee como diámetro de la tubería. Si es el tamaño de las ventosas y los desagües, use {option}."
"{header} is read as {value} {unit}, which is unlikely. If the unit is another, use --unit {role}=UNIT.":
  "{header} se lee como {value} {unit}, un valor poco probable. Si la unidad es otra, use --unit {role}=UNIDAD."
"The file speaks of feet, but {header} has no unit and is read in {unit}. If that is wrong, use --unit {role}=UNIT.":
  "El archivo menciona pies, pero {header} no tiene unidad y se lee en {unit}. Si no es así, use --unit {role}=UNIDAD."

# Chainage
"Stations are of {size} {unit}.": "Las estaciones son de {size} {unit}."
"Chainage adds up the lengths, each from the point before.":
  "El P.K. acumula las longitudes, medidas desde el punto anterior."
"Chainage adds up the lengths, each to the next point.":
  "El P.K. acumula las longitudes, medidas hasta el punto siguiente."
"Chainage is measured from point to point in plan.": "El P.K. se mide en planta, de punto a punto."
"Chainage is measured from point to point on the WGS 84 ellipsoid.":
  "El P.K. se mide de punto a punto sobre el elipsoide WGS 84."
"Chainage is in {along} and levels are in {upward}.": "El P.K. está en {along} y las cotas en {upward}."
"The rows are listed backward, and are read from the lowest chainage to the highest.":
  "Las filas están en orden inverso, y se leen de menor a mayor P.K."
"The rows are sorted by chainage.": "Las filas se han ordenado por P.K."
"The line is reversed: chainage runs from the file's last point to its first.":
  "La conducción se ha invertido: el P.K. avanza del último punto del archivo al primero."

# Levels
"The axis is half a diameter above the invert.": "El eje está medio diámetro por encima de la generatriz inferior."
"The axis is half a diameter below the crown.": "El eje está medio diámetro por debajo de la clave."
"The axis is taken midway between the invert and the crown.":
  "El eje se toma a media altura entre la generatriz inferior y la clave."
"The crown is the ground less the cover.": "La cota de clave es la del terreno menos el recubrimiento."
"The invert is the ground less the depth.":
  "La cota de la generatriz inferior es la del terreno menos la profundidad."
"With no diameter, the invert stands for the axis.": "A falta de diámetro, la generatriz inferior se toma como eje."
"With no diameter, the crown stands for the axis.": "A falta de diámetro, la clave se toma como eje."
"The levels are the ground's, and stand for the pipe's. Set cover to lower them to it.":
  "Las cotas son del terreno y se toman como las de la tubería. Indique cover para descontar el recubrimiento."
"{header} is read as the axis, as asked. To have it brought to the axis, use {option}.":
  "{header} se lee como cota del eje, según lo pedido. Para llevarla al eje, use {option}."
"The cover is not taken off {header}, which is read as the pipe's axis. If it is the ground, use {option}.":
  "El recubrimiento no se descuenta de {header}, que se lee como eje de la tubería. Si es el terreno, use {option}."
"The level {level} is far from those beside it, and may be a slip or a mark for no data. It is used as it stands.":
  "La cota {level} se aparta mucho de las vecinas, y puede ser una errata o una marca de dato ausente. Se usa tal cual."
"From here on, {count} more levels are far from those beside them.":
  "A partir de aquí, otras {count} cotas se apartan mucho de las vecinas."
"No level is between {lowest} and {highest}. Check their unit and their decimal mark.":
  "Ninguna cota está entre {lowest} y {highest}. Revise su unidad y su separador decimal."
"Most of the pipe is more than {gap} from the ground. Check the columns, their units and their datum.":
  "La mayor parte de la tubería está a más de {gap} del terreno. Revise las columnas, sus unidades y su origen de cotas."

# LandXML
"Read as LandXML: the design profile '{profile}' of the alignment '{alignment}', as the pipe's axis.":
  "Leído como LandXML: la rasante '{profile}' de la alineación '{alignment}', como eje de la tubería."
"Read as LandXML: the ground profile '{profile}' of the alignment '{alignment}'.":
  "Leído como LandXML: el perfil del terreno '{profile}' de la alineación '{alignment}'."
"Distances run on through the station equations; labels follow the drawing.":
  "Las distancias son continuas a través de las ecuaciones de P.K.; los rótulos siguen el plano."
"The drawing's stations decrease in places, so points are labelled by distance.":
  "El P.K. del plano decrece en algún tramo, así que los puntos se rotulan por su distancia."
"One of chainage and levels is in feet, and the other is not. Check --unit.":
  "Del P.K. y las cotas, solo uno está en pies. Revise --unit."

# DXF
"Read as DXF: the line on the layer '{layer}', with x as chainage and y as level.":
  "Leído como DXF: la línea de la capa '{layer}', con x como P.K. e y como cota."
"Read as DXF: the 3D line on the layer '{layer}', measured in plan.":
  "Leído como DXF: la línea 3D de la capa '{layer}', medida en planta."
"Levels are divided by the vertical scale, {scale}.": "Las cotas se dividen por la exageración vertical, {scale}."
"The drawing is taken to have no vertical exaggeration. State it with --vertical-scale, such as 10 or 1.":
  "Se supone que el dibujo no tiene exageración vertical. Indíquela con --vertical-scale, por ejemplo 10 o 1."

# EPANET
"Read as EPANET: the shortest path from {start} to {end}, through {count} nodes.":
  "Leído como EPANET: el camino más corto de {start} a {end}, por {count} nudos."
"Lengths and levels are in {length}, and diameters in {bore}. Demands and minor losses are not read.":
  "Longitudes y cotas están en {length}, y los diámetros en {bore}. No se leen las demandas ni las pérdidas menores."
"The pipes' roughness is read as {parameter}.": "La rugosidad de las tuberías se lee como {parameter}."
"The pipes' roughness, for {formula}, is not used.": "La rugosidad de las tuberías, de {formula}, no se utiliza."
"A reservoir's head is no pipe level: at {nodes}, the level comes from the nodes beside it.":
  "La altura de un embalse no es una cota de tubería: en {nodes}, la cota se toma de los nudos vecinos."
"Control valves read as isolation valves: {links}.":
  "Válvulas de control leídas como válvulas de seccionamiento: {links}."
"The path runs against the direction of {link}. Check --from and --to.":
  "El camino recorre {link} en sentido contrario. Revise --from y --to."
"The pipe {link} is closed, and is read as starting at a closed valve.":
  "La tubería {link} está cerrada, y se lee con una válvula cerrada en su inicio."

# Lines on a map
"Read as {format}: the line '{line}', with altitudes in {unit}.":
  "Leído como {format}: la línea '{line}', con altitudes en {unit}."
"The line has a gap of {gap}, which is bridged straight.": "La línea tiene un hueco de {gap}, que se salva en recta."
"The altitude is exactly 0 here, which may mean that it is missing.":
  "Aquí la altitud es exactamente 0, lo que puede indicar que falta."
"The route turns back on itself here (turns like it: {count}). The points may be a survey grid, several lines, or out of order. Keep only those on the pipe, in its order.": "El trazado vuelve aquí sobre sí mismo (giros así: {count}). Los puntos pueden ser una malla topográfica, varias líneas, o estar desordenados. Deje solo los de la tubería, en su orden."
"The pipe {name} is {length} long, but its ends differ in level by {rise}. Check its length and both levels in the file.": "La tubería {name} mide {length}, pero el desnivel entre sus extremos es de {rise}. Revise su longitud y ambas cotas en el archivo."
"The level {level} may be a mark for no data (points in a row that have it: {count}). It is used as it stands. Give the true levels, or delete those points.": "La cota {level} puede indicar falta de datos (puntos seguidos que la tienen: {count}). Se usa tal cual. Ponga las cotas reales o borre esos puntos."
"If the chainage is in kilometres, use --unit chainage=km.": "Si las distancias están en kilómetros, use --unit chainage=km."
"Check the pipes' lengths: a file made from a map may have them in degrees.": "Revise las longitudes de las tuberías: un archivo hecho a partir de un mapa puede tenerlas en grados."
"Most of the line is steeper than 45 degrees. {remedy}": "Casi toda la conducción tiene más de 45 grados de pendiente. {remedy}"
"The level changes by {rise} in {run}. Check both levels, their unit and their datum.": "La cota cambia {rise} en {run}. Revise ambas cotas, su unidad y su referencia."
"Check the unit and the decimal mark of the chainage.": "Revise la unidad y el separador decimal de las distancias."
"The whole line is {length} long. {remedy}": "Toda la conducción mide {length}. {remedy}"
"The chainage starts again at {where} with other levels. If a second line begins there, --sort has mixed the two: keep one line in the file.": "Las distancias vuelven a empezar en {where} con otras cotas. Si ahí empieza otra línea, --sort ha mezclado las dos: deje una sola en el archivo."
