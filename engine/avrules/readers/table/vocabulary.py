"""The words of column headers in English, Spanish, Portuguese and French, folded as `text.fold` does."""


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Along the line.
CHAINAGE = words(
    "chainage chainages ch chn chge pk kp abscisa abscisas abscissa abscisse absc abs cadenamiento cad"
    " progresiva progresivas progressiva prog kilometraje kilometrico kilometrique quilometragem stationing"
)
STAKE = words("estaca estacas estaqueamento inteira inteiro")
STATION = STAKE | words("station stations sta stn estacion estacao est")
FRACTION = words("fracao frac fracionaria fracionario intermediaria intermed interm complemento compl fraccion")
DISTANCE = words("distance distances dist distancia distancias position posicion posicao")
LENGTH = words("length lengths len long longitud longitudes longueur comprimento comp extensao")
CUMULATIVE = words(
    "cumulative cumulated cum cumul cumulee cumulees accumulated accum acumulada acumuladas acumulado acum"
    " acumu acumul origin origen origem origine running total along start"
)
PARTIAL = words(
    "partial parcial parciales partielle partielles segment seg section reach tramo trecho troncon"
    " incremental increment interval step between entre previous next delta"
)
ALONG_FILLERS = words("horizontal horiz plan reducida 2d 3d route line points puntos")

# Up and down.
LEVEL = words(
    "elevation elevations elev ele level levels lvl rl altitude altitud alt z cota cotas cote cotes elevacion"
    " elevaciones elevacao nivel niveau altimetria"
)
HEIGHT = words("height altura hauteur")
AXIS = words("axis centreline centerline centre center cl eje eixo axe media")
PIPE = words("pipe pipeline main tuberia tubo tub tubulacao conduccion conducto adutora conduite canalisation tuyau")
DESIGN = words("design proposed rasante greide proyecto projeto projet diseno")
INVERT = words("invert inv il bop flowline batea solera soleira plantilla radier fil")
CROWN = words("crown obvert soffit clave lomo extrados")
BOTTOM = words("bottom fondo fundo inferior inferieure inf")
TOP = words("top corona superior superieure sup")
GROUND = words("ground terrain terreno terr tn gl ngl ogl eg surface natural naturel suelo sol solo dem dtm mdt")
COVER = words("cover recubrimiento tapada cobertura recobrimento cobrimento couverture recouvrement colchon")
DEPTH = words("depth profundidad prof profundidade profondeur")
NOT_THE_PIPE = words(
    "water agua eau hgl egl piezometric piezometrica piezometrico piezometrique piezo piez hydraulic"
    " hidraulica energy energia static estatica estatico dinamica head carga pressure presion pressao"
    " pression diff difference diferencia change delta gain loss roja trench zanja vala fouille tranchee"
    " excavation excavacion cut corte fill relleno error accuracy offset slope pendiente"
)
LEVEL_FILLERS = words("existing existente generatriz geratriz generatrice reduced profile perfil")

# Heights above a datum. Those that begin with m are in metres.
DATUMS = words("asl amsl msl aod od ahd snm snmm ngf navd navd88 ngvd ngvd29 88 29 wgs84 egm96 datum above sea")
METRES = words("msnm msnmm masl mamsl maod mod mahd mngf mts mt ml")
FILLERS = words("of the to at from de del la el al a do da du des d l s n en em in value values")
MORE_LENGTHS = {
    **dict.fromkeys(METRES, "m"),
    **dict.fromkeys(words("kms kilometre kilometres kilometer kilometers kilometro kilometros"), "km"),
    **dict.fromkeys(words("millimetres millimeters milimetros"), "mm"),
    **dict.fromkeys(words("centimetres centimeters centimetros"), "cm"),
    **dict.fromkeys(words("pie pes pieds"), "ft"),
    **dict.fromkeys(words("pulgadas pol polegadas pouces"), "in"),
    **dict.fromkeys(words("mile miles millas"), "mi"),
    "sft": "ftUS",
}
UNSUPPORTED_LENGTHS = words("yd yds yard yards dm dam hm furlong furlongs chains fathoms nmi")

ID = words(
    "id no n nr nro num numero number point points pt pto punto ponto name nombre nome nom node nodo nudo"
    " noeud label etiqueta vertex vertice piquet ref fid"
)

# What a column that tells several lines apart is headed.
LINE = words(
    "line lines linea linha ligne layer capa camada alignment alineacion alineamiento alinhamento route ruta rota"
    " ramal branch pipeline main conduccion adutora profile perfil eje eixo series serie surface superficie"
)
# What a surveyor codes the points that are shot beside a line.
SIDE_SHOTS = words(
    "bm tbm benchmark bench_mark backsight bs control cp tree fence pole post house building"
    " bn banco_nivel rn arbol poste cerca cerco casa arvore arbre poteau cloture repere"
)
# The two ends of a pipe, in a table with a row for each.
START = words("start begin beginning initial inicial inicio ini upstream us montante mont arriba amont origen desde")
END = words("end stop finish final fin fim downstream ds jusante jus abajo aval destino hasta ate")

# Whole headers, without their fillers. Of two columns for one role, that in the earlier group is read.
NAMED: dict[str, tuple[str, ...]] = {
    "easting": (
        "easting east este leste e utm_x x_utm utm_e e_utm utm_este este_utm coord_x x_coord coordenada_x point_x"
        " coord_e coordenada_e coord_este coordenada_este este_x x_este easting_x x_easting",
    ),
    "northing": (
        "northing north norte nord utm_y y_utm utm_n n_utm utm_norte norte_utm coord_y y_coord coordenada_y point_y"
        " coord_n coordenada_n coord_norte coordenada_norte norte_y y_norte northing_y y_northing",
    ),
    "latitude": ("latitude latitud lat",),
    "longitude": ("longitude lon lng",),
    "component": (
        "component components componente componentes composant",
        "sigla siglas sigla_comp sigla_componente equipment equipo equipamento equipement element elemento"
        " fitting fittings accesorio accesorios acessorio appurtenance device dispositivo valve valvula"
        " valve_type tipo_valvula type tipo kind feature structure estructura ouvrage",
    ),
    "state": ("state", "estado etat status valve_state valve_status estado_valvula"),
    "dn": ("valve_dn dn_valve dn_valvula dn_ventosa valve_size", "dn", "size tamano tamanho"),
    "count": ("count", "quantity qty cantidad quantidade quantite"),
    "diameter": (
        "internal_diameter inner_diameter inside_diameter diameter_internal bore diametro_interior di"
        " diametro_interno diametro_int diam_int diam_interior diametre_interieur dint",
        "diameter diam dia diametro diametre ø φ pipe_diameter pipe_dia pipe_size diametro_tuberia"
        " diametro_tubo diametro_tubulacao diametre_conduite",
    ),
    "nominal_diameter": (
        "nominal_diameter nominal_size diametro_nominal diam_nominal diametro_comercial"
        " diametre_nominal pipe_dn dn_pipe dn_tuberia"
        " dn_tubo dn_conduite nominal_bore",
    ),
    "outside_diameter": (
        "outside_diameter outer_diameter external_diameter diameter_outside diameter_outer diameter_external"
        " outside_dia outer_dia ext_dia ext_diameter od o_d pipe_od diametro_exterior diametro_externo diametro_ext"
        " diam_ext diam_exterior diam_externo dext d_ext ø_ext ø_exterior ø_externo diametre_exterieur",
    ),
    "sdr": ("sdr rde dimension_ratio standard_dimension_ratio", "dr rd"),
    "thickness": (
        "thickness wall_thickness pipe_thickness wall wall_thk thk espesor espesor_pared espesor_tuberia"
        " espessura espessura_parede epaisseur",
    ),
    "roughness": ("roughness absolute_roughness rugosidad rugosidad_absoluta rugosidade rugosite ks",),
    "material": ("material pipe_material material_tuberia materiau matiere",),
    "pressure_class": (
        "pn nominal_pressure pressure_rating presion_nominal timbraje clase_presion pressao_nominal"
        " classe_pressao pression_nominale classe_pression",
    ),
    "flow": ("flow flow_rate discharge q caudal gasto vazao debit",),
    "working_pressure": (
        "operating_pressure presion_trabajo presion_servicio presion_operacion pressao_trabalho"
        " pressao_servico pression_service",
    ),
    "drain_share": ("porcentaje_desague reparto_desague porcentaje_vaciado",),
    "offtake": ("demand derivacion toma demanda derivacao prelevement",),
    "loss_coefficient": ("minor_loss coeficiente_perdida coeficiente_perdidas coeficiente_perda coefficient_perte",),
    "pump_head": ("altura_bombeo altura_bomba altura_manometrica hauteur_manometrique hmt",),
    "hazen_williams": ("hazen_williams_c c_hazen_williams hw_c c_hw chw",),
}
