"""The names and codes of components and of their states."""

from avrules.i18n import fold
from avrules.profile import COMPONENTS, VALVE_KINDS
from avrules.readers.table.vocabulary import FILLERS, words

# The codes are those of table 7 of the thesis.
CODES = {
    "eb": "pump",
    "dep": "reservoir",
    "vs": "isolation_valve",
    "vr": "check_valve",
    "vrp": "pressure_reducing_valve",
    "mq": "flow_meter",
    "or": "orifice_plate",
    "pz": "standpipe",
    "p": "air_release",
    "2f": "air_vacuum",
    "3f": "combination",
    "ns": "non_slam",
    "ad": "vacuum_breaker",
    "ex": "air_outlet",
    "gp": "manual_vent",
    "vd": "drain",
}

# Without the words "valve", "válvula" and "vanne", and without "de" and its like.
_NAMES = {
    "pump": "pumps pump_station pumping_station booster bomba bombas bombeo estacion_bombeo planta_bombeo"
    " elevatoria estacao_elevatoria pompe pompage station_pompage",
    "reservoir": "tank break_pressure_tank deposito tanque embalse balsa reservorio estanque reservatorio"
    " camara_rompe_presion caja_rompedora bache",
    "isolation_valve": "isolation isolating gate butterfly sluice shutoff shut_off seccionamiento corte"
    " aislamiento compuerta mariposa seccionamento bloqueio gaveta borboleta sectionnement isolement",
    "check_valve": "check non_return nrv retencion antirretorno retencao clapet clapet_anti_retour",
    "pressure_reducing_valve": "prv pressure_reducing reductora reductora_presion reductor_presion"
    " redutora_pressao reducteur_pression",
    "overspeed_valve": "overspeed sobrevelocidad antirrotura survitesse",
    "flow_meter": "meter caudalimetro contador medidor medidor_caudal macromedidor medidor_vazao debitmetre",
    "filter": "strainer filtro filtre cazapiedras",
    "orifice_plate": "orifice orificio orificios placa_orificio diafragma diaphragme",
    "standpipe": "tubo_piezometrico chimenea chimenea_equilibrio chamine_equilibrio cheminee_equilibre",
    "air_vessel": "surge_vessel air_chamber pressure_vessel bladder_tank hydropneumatic_tank calderin"
    " calderin_antiariete camara_aire tanque_hidroneumatico hidroneumatico reservatorio_hidropneumatico rho"
    " tanque_hidropneumatico camara_ar ballon_anti_belier",
    "surge_tank": "surge_tower surge_shaft open_surge_tank torre_oscilacion pozo_oscilacion camara_oscilacion"
    " tanque_oscilacion almenara torre_equilibrio tanque_equilibrio",
    "one_way_tank": "one_way_surge_tank feed_tank discharge_tank tanque_unidireccional deposito_unidireccional"
    " tanque_alimentacion tanque_unidirecional tanque_amortecimento_unidirecional"
    " tanque_alimentador_unidirecional reservatorio_unidirecional tau",
    "relief_valve": "relief pressure_relief surge_relief safety alivio alivio_presion aliviadora"
    " aliviadora_presion seguridad alivio_pressao seguranca soupape_decharge",
    "air_release": "arv purgador purgador_automatico purgeur eliminadora_aire ventosa_monofuncional",
    "air_vacuum": "air_and_vacuum avv bifuncional ventosa_bifuncional admision_y_expulsion"
    " admision_y_expulsion_aire vaea",
    "combination": "combination_air cav carv combination_air_release double_air trifuncional ventosa_trifuncional"
    " combinada ventosa_combinada aire_combinada ventosa_triple_efecto ventosa_triple_funcion ventosa_triplice_funcao"
    " ventouse_triple_fonction",
    "non_slam": "non_slam_air anti_slam antiariete ventosa_antiariete antiariete_o_non_slam ventosa_non_slam",
    "vacuum_breaker": "aductor aductor_aire rompedora_vacio casse_vide",
    "air_outlet": "expulsion ventosa_expulsion",
    "manual_vent": "grifo_purga purga_manual",
    "drain": "washout wash_out wo scour blowoff blow_off desague vaciado drenaje purga_lodos purga_fondo vidange",
    "none": "no_valve sin_valvula",
}
# Names that are in use for more than one thing. They are read as the usual one, with a warning.
_USUAL = {
    "combination": "air_valve av ventosa valvula_aire ventouse",
    "drain": "purga descarga",
}
# What a survey lists, and no rule reads.
_FITTINGS = words("bend elbow tee reducer joint junction pipe codo curva te reduccion junta tuberia joelho coude")
_STATES = {
    **dict.fromkeys(words("open opened abierto abierta aberto aberta ouvert ouverte"), "open"),
    **dict.fromkeys(words("closed close shut cerrado cerrada fechado fechada ferme fermee"), "closed"),
}


def _key(text: str, dropped: frozenset[str] = FILLERS) -> str:
    return "".join(word for word in fold(text).split("_") if word not in dropped)


_VALVE = FILLERS | words("valve valvula vanne")
_ABOUT_A_VALVE = words("dn size sizes diameter diam dia diametro ø φ mm in inch pulg pol type tipo existing qty no")
_BY_NAME = {_key(name): kind for kind, names in _NAMES.items() for name in (kind, *names.split())}
_BY_USE = {_key(name): kind for kind, names in _USUAL.items() for name in names.split()}
AIR_KINDS = frozenset(VALVE_KINDS) - {"drain"}
SPELLINGS = (*COMPONENTS, "ventosa trifuncional", "ventosa bifuncional", "purgador", "desagüe", "depósito")


def component_named(text: str) -> str | None:
    return CODES.get(fold(text)) or _BY_NAME.get(_key(text)) or _BY_NAME.get(_key(text, _VALVE))


def usual_component(text: str) -> str | None:
    return _BY_USE.get(_key(text)) or _BY_USE.get(_key(text, _VALVE))


def kind_heading(header: str) -> tuple[str, bool] | None:
    """The kind of valve that a column is for, and whether its header leaves the kind in no doubt."""
    words = [word for word in fold(header).split("_") if word not in _ABOUT_A_VALVE]
    says_valve = bool(set(words) & {"valve", "valves", "valvula", "valvulas", "vanne", "vannes"})
    for name in ("_".join(words), "_".join(word.removesuffix("s") for word in words)):
        if len(name) <= 2 and name not in ("av", "wo"):
            continue
        kind = component_named(name) or usual_component(name)
        if kind and kind != "none" and (says_valve or kind in (*VALVE_KINDS, "pump") or name in ("prv", "vrp", "nrv")):
            return kind, component_named(name) is not None
    return None


def is_fitting(text: str) -> bool:
    name, *rest = fold(text).split("_")
    return name in _FITTINGS and all(word.rstrip("o").isdigit() for word in rest)


def state_named(text: str) -> str | None:
    return _STATES.get(fold(text).removeprefix("normally_").removeprefix("normalmente_"))
