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
"A dn is in millimetres: write 50 for 2 in.": "El dn va en milímetros: escriba 50 para 2 in."
"Its pressure class is unlikely. A bare one is in bar: write 250 psi for psi.": "Su presión nominal es improbable. Sin unidad se lee en bar: escriba 250 psi si son psi."
"It passes very little air for its size. Check the unit of flow, and write 1500 for 1.500.": "Deja pasar muy poco aire para su tamaño. Revise la unidad de caudal, y escriba 1500 en vez de 1.500."
"It costs far less than the size before. Write 1500 for 1.500.": "Cuesta mucho menos que el tamaño anterior. Escriba 1500 en vez de 1.500."
"{size}, at {where}: {cause}": "{size}, en {where}: {cause}"
"Check the number and its unit.": "Revise el número y su unidad."
"Check the units of the flow and of the diameter.": "Revise las unidades del caudal y del diámetro."
"A {name} of {flow} moves at {velocity} in a pipe of {diameter}, which is unlikely. {remedy}": "Con {name} de {flow}, el agua va a {velocity} en una tubería de {diameter}, lo que es improbable. {remedy}"
"{name} is '{typed}' at {where}, and its point is read as a decimal one. If it sets off thousands, write {digits}. If not, write {decimal}.": "{name} es '{typed}' en {where}, y su punto se lee como decimal. Si separa los miles, escriba {digits}. Si no, escriba {decimal}."
"If {unit} is meant, write {number} {unit}.": "Si son {unit}, escriba {number} {unit}."
"{name} at {where} is read as {value}, which is unlikely. {remedy}": "{name} en {where} se lee como {value}, lo que es improbable. {remedy}"
"Check the diameter, or give the flow its unit, like {example}.": "Revise el diámetro, o dé el caudal con su unidad, como {example}."
"{name} at {where} has no unit, and is read as {value} even with --units us. {remedy}": "{name} en {where} no lleva unidad, y se lee como {value} aun con --units us. {remedy}"
"{header} has numbers such as {number}, whose mark is read as a decimal one. If it sets off thousands, and {thousands} is meant, use {option}.": "{header} tiene números como {number}, cuyo separador se lee como decimal. Si separa los miles y se quiere decir {thousands}, use {option}."
"The last length is the sum of the others. If that row is a total, delete it.": "La última longitud es la suma de las demás. Si esa fila es un total, bórrela."
"{header} gives no bore without the wall. Add --set thickness=VALUE or --set sdr=VALUE.": "{header} no da el diámetro interior sin la pared. Añada --set thickness=VALOR o --set sdr=VALOR."
"If the levels under {header} are exaggerated, use --vertical-scale {scale}.": "Si las cotas de {header} están exageradas, use --vertical-scale {scale}."
"{header} is read as the bore. If it is the outside diameter, use {option}.": "{header} se lee como diámetro interior. Si es el exterior, use {option}."
"The column {header} is not read, though it names valves or equipment. To have them counted, give their kinds in a column headed component.": "La columna {header} no se lee, aunque nombra válvulas o equipos. Para que cuenten, ponga sus tipos en una columna titulada componente."
"--units us changes only what is shown. With no unit, these columns are read in metres: {headers}. If they are in feet, use {options}.": "--units us solo cambia lo que se muestra. Sin unidad, estas columnas se leen en metros: {headers}. Si están en pies, use {options}."
"The row at {where} is left out as a total. If it is a point, give it another name.": "La fila de {where} se omite por ser un total. Si es un punto, dele otro nombre."
"A block beside the table is not read: {headers}. If it belongs to the table, delete the empty column between them.": "No se lee un bloque situado junto a la tabla: {headers}. Si es parte de ella, borre la columna vacía que los separa."
"The table is taken to end before line {line}, and the rest is not read. If the line goes on below, delete the rows between.": "Se entiende que la tabla acaba antes de la línea {line}, y el resto no se lee. Si la conducción sigue más abajo, borre las filas intermedias."
"{header} is read as the pipe's axis, and {depth} is not taken off it. If it is the ground, use {option}; if it is the axis, {other}.": "{header} se lee como eje de la tubería, y no se le descuenta {depth}. Si es el terreno, use {option}; si es el eje, {other}."
"Beside {depth}, {header} is read as the ground. If it is the pipe's axis, use {option}.": "Junto a {depth}, {header} se lee como terreno. Si es el eje de la tubería, use {option}."
"Only the rows whose {header} is '{name}' are read.": "Solo se leen las filas cuyo {header} es '{name}'."
"{header} seems to tell several lines apart ({names}), but all their points are read as one. To read one of them, use an option like {option}.": "{header} parece distinguir varias líneas ({names}), pero todos sus puntos se leen como una sola. Para leer una de ellas, use una opción como {option}."
"Each row is a pipe. What it lists besides its ends holds from its start.": "Cada fila es un tramo. Lo que indica además de sus extremos rige desde su inicio."
"The pipe at {where} does not start at the level where the one before ends, so a vertical pipe joins them. If it is a branch, keep only the pipes of one line.": "El tramo de {where} no empieza a la cota en que acaba el anterior, así que los une un tubo vertical. Si es un ramal, deje solo los tramos de una línea."
"The levels are divided by {scale}.": "Las cotas se dividen entre {scale}."
"{header} is read in metres. If it counts stakes of 20 m, use --unit chainage=stake.": "{header} se lee en metros. Si cuenta estacas de 20 m, use --unit chainage=stake."
"{header} is read as stakes of 20 m. If it is in metres, use --unit chainage=m; for stakes of 50 m, --unit chainage=stake50.": "{header} se lee como estacas de 20 m. Si está en metros, use --unit chainage=m; para estacas de 50 m, --unit chainage=stake50."
"{header} has {number}, which may be a count or a size in inches, so one valve of no size is listed. Write it like 2 in, or 2 x DN50.": "{header} tiene {number}, que puede ser una cantidad o un tamaño en pulgadas, así que se anota una válvula sin tamaño. Escríbalo como 2 in o 2 x DN50."
"The column {header} is not read. If it lists valves, give a size such as DN80, or an x, on their rows only.": "La columna {header} no se lee. Si indica válvulas, ponga un tamaño como DN80, o una x, solo en sus filas."
"With no header, columns {first} and {second} are read as coordinates, and the next as the level. If they are not, add a header.": "Al no haber encabezado, las columnas {first} y {second} se leen como coordenadas, y la siguiente como cota. Si no lo son, añada un encabezado."
"{header} has {number} beside {other}. If its mark sets off thousands, write the levels without it.": "{header} tiene {number} junto a {other}. Si su separador es de miles, escriba las cotas sin él."
"The point at {where} is coded '{code}', and may lie off the pipe. Every point is read as part of the line: delete those that are not, or read those of one code with --alignment CODE.": "El punto de {where} tiene el código '{code}' y puede estar fuera de la tubería. Todos los puntos se leen como parte de la línea: borre los que no lo sean, o lea los de un código con --alignment CÓDIGO."
"The axis is the ground less the depth.": "El eje es el terreno menos la profundidad."
"Columns whose formulas have no stored value are not read: {columns}. Open the workbook in Excel or LibreOffice, calculate it and save it.": "No se leen las columnas cuyas fórmulas no tienen valor guardado: {columns}. Abra el libro en Excel o LibreOffice, calcúlelo y guárdelo."
"The column {header} is not read, because not all of it can be {role}. To see which cell is at fault, use {option}.": "La columna {header} no se lee, porque no toda ella puede ser {role}. Para ver qué celda falla, use {option}."
"By {others}, the points are much farther apart than by {header}, which is read as the chainage. If it only names them, use {options}.": "Según {others}, los puntos están mucho más separados que según {header}, que se lee como abscisa. Si solo les da nombre, use {options}."
"The column {header} is not read, though it runs just below {ground}. If it is the pipe's axis, use {option}; if its invert, {other}.": "La columna {header} no se lee, aunque va justo por debajo de {ground}. Si es el eje de la tubería, use {option}; si es su batea, {other}."
"The pipe {link} has a diameter of {value} {unit}, which is unlikely. Check Units under [OPTIONS]: with LPS the file is in m and mm, and with GPM or no such line, in ft and in.": "La tubería {link} tiene un diámetro de {value} {unit}, que es improbable. Revise Units en [OPTIONS]: con LPS el archivo está en m y mm, y con GPM o sin esa línea, en ft e in."
"{header} shows that the rows are points of cross-sections, but all are read as one line. To read those of one offset, use {option}.": "{header} indica que las filas son puntos de secciones transversales, pero todas se leen como una sola línea. Para leer las de un desplazamiento, use {option}."
"Every chainage has several levels, which are joined by vertical pipes. If they are of cross-sections or of several lines, keep only the pipe's.": "Cada abscisa tiene varias cotas, que se unen con tubos verticales. Si son de secciones transversales o de varias líneas, deje solo las de la tubería."
