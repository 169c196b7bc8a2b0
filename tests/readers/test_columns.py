"""Which column is read as what: chainage, levels, components, sizes and parameters."""

import numpy as np
import pytest

from avrules.core.errors import InputError
from avrules.readers import ReadOptions, profile_from_columns
from readers.samples import FOOT, notes, points, read, refusal, rules, values, wanted


@pytest.mark.parametrize(
    "header",
    [
        "Station;Level",
        "DISTANCE;ALTITUDE",
        "P.K.;Cota (m.s.n.m.)",
        "Abscisa;Elevación",
        "Cadenamiento [m];Rasante [m]",
        "Progresiva;Cota eje",
        "Long. acumulada (m);Cota media",
        "LongAcumu (m);Cota (msnm)",
        "Distância acumulada;Elevação",
        "Distance cumulée;Côte projet",
        "distance_from_start_m;elev_masl",
        "Ch.;Pipe CL level (mAOD)",
        "chainage in metres;Elevation (NAVD88)",
        "x;y",
    ],
)
def test_headers_in_four_languages(header):
    assert points(read(f"{header}\n0;10\n50;12\n")) == [(0, 10), (50, 12)]


@pytest.mark.parametrize(
    ("header", "along", "upward"),
    [
        ("chainage (ft),elevation [feet]", FOOT, FOOT),
        ("chainage_ft,ElevFt", FOOT, FOOT),
        ("Distance (in feet),Level (ft NAVD88)", FOOT, FOOT),
        ("Station (US survey ft),z (ftUS)", 1200 / 3937, 1200 / 3937),
        ("km,cota", 1000, 1),
        ("Distancia en km,cota_cm", 1000, 0.01),
    ],
)
def test_units_in_headers(header, along, upward):
    profile = read(f"{header}\n0,10\n50,12\n")
    assert (profile.chainage[1], profile.elevation[1]) == pytest.approx((50 * along, 12 * upward), rel=1e-12)
    assert rules(profile) == []


@pytest.mark.parametrize("text", ["x (ft),z\n0,10\n50,12", "All levels in feet\nx,z\n0,10\n50,12"])
def test_a_default_of_metres_among_feet_is_a_warning(text):
    assert read(text).elevation[1] == 12
    assert "unit-assumed" in rules(read(text))
    assert rules(read(text, units={"chainage": "ft", "elevation": "ft"})) == []


def test_columns_by_header_or_number():
    text = "a,b,cota_obra (ft)\n0,7,10\n50,8,20\n"
    assert points(read(text, columns={"chainage": "1", "elevation": "Cota_Obra"})) == [
        (0, 3.048),
        (50, 6.096),
    ]
    assert points(read("4,0,1\n7,5,2", columns={"chainage": "2", "elevation": "3"})) == [(0, 1), (5, 2)]
    assert "Did you mean elevation?" in str(refusal(text, columns={"elevaton": "b"}))
    assert "cota_obra" in refusal(text, columns={"elevation": "cota_obr"}).remedy
    assert "both" in refusal(text, columns={"chainage": "a", "elevation": "1"}).cause
    assert "no diameter column" in refusal("x,z\n0,1\n5,2", units={"diameter": "in"}).cause


@pytest.mark.parametrize(
    ("cells", "unit", "metres"),
    [
        (["0+000", "1+234.56"], None, [0, 1234.56]),
        (["K0+020", "k1+234"], None, [20, 1234]),
        (["0", "PK 1+234,5"], None, [0, 1234.5]),
        (["-0+050", "0+050"], None, [-50, 50]),
        (["0-050", "0+050"], None, [-50, 50]),
        (["0+50", "0+100", "1+0"], None, [50, 100, 1000]),
        (["0+00", "12+50"], "ft", [0, 381]),
        (["0+00", "12+50"], "m", [0, 1250]),
        (["0+00", "12+50"], "km", [0, 12050]),
        (["0+000", "1+234"], "km", [0, 1234]),
    ],
)
def test_stations(cells, unit, metres):
    text = "station;level\n" + "".join(f"{cell};10\n" for cell in cells)
    profile = read(text, units={"chainage": unit} if unit else {})
    assert profile.chainage.tolist() == pytest.approx(metres)


def test_two_figures_after_the_plus_need_a_unit():
    error = refusal("station,level\n0+00,10\n12+50,12")
    assert error.line == 3
    assert "--unit chainage=ft" in error.remedy
    assert points(read("station,level (ft)\n0+00,10\n12+50,20")) == [(0, 3.048), (381, 6.096)]


@pytest.mark.parametrize("cell", ["1+2345", "1+", "1+2+3", "1.250", "one"])
def test_a_broken_station(cell):
    assert refusal(f"pk;z\n0+000;1\n{cell};2\n2+000;3").line == 3


def test_brazilian_stakes_are_twenty_metres_apart():
    assert read("Estaca;Cota\n0;10\n1;11\n2+5,5;12").chainage.tolist() == [0, 20, 45.5]


@pytest.mark.parametrize(
    "text",
    [
        "length,z\n0,1\n200,2\n50,3\n120,4",
        "Long (m),z\n,1\n200,2\n50,3\n120,4",
        "distancia parcial,z\n200,1\n50,2\n120,3\n,4",
        "station,distance,z\n1,0,1\n2,200,2\n3,250,3\n4,370,4",
        "Long,LongAcum,z\n0,0,1\n200,200,2\n50,250,3\n120,370,4",
        "x,y,z\n5000,700,1\n5120,860,2\n5120,910,3\n5000,910,4",
        "N,E,z\n700,5000,1\n860,5120,2\n910,5120,3\n910,5000,4",
    ],
)
def test_chainage_from_lengths_and_coordinates(text):
    assert points(read(text)) == [(0, 1), (200, 2), (250, 3), (370, 4)]


def test_chainage_from_latitude_and_longitude():
    # On the equator, a degree is 6,378,137 m times pi over 180.
    assert read("Latitud,Longitud,Cota\n0,10,1\n0,11,2").chainage[1] == pytest.approx(111_319.4908)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("distance,z\n0,1\n20,2\n20,3\n20,2\n20,1", "--column length=distance"),
        ("length,z\n0,1\n200,2\n500,3", "--column chainage=length"),
        ("length,z\n10,1\n200,2\n50,3", "Put 0 on the first row"),
        ("station,z\n1,1\n2,2\n3,3", "--column chainage=station"),
        ("pk,progresiva,z\n0,0,1\n50,90,2", "--column chainage=progresiva"),
        ("x,y,z\n-3.1,40,10\n-3.11,40.01,12", "--column longitude=x"),
        ("x,elevation,level\n0,1,2\n5,2,3", "--column elevation=level"),
        ("x,elevation,invert\n0,3,2\n5,4,3", "--column invert=invert"),
        ("x,z,z\n0,1,2\n5,2,3", "--column elevation=3"),
        ("x,elevation,altitude\n0,1,2\n5,2,3", "--column elevation=altitude"),
        ("x,ground,cota_b\n0,3,2\n5,4,3", "--column elevation=cota_b"),
        ("chainage,y,ground\n0,2,3\n5,3,4", "--column elevation=y"),
        ("x,ground,depth\n0,3,2\n5,4,2", "--column cover=depth"),
        ("x,z,DN\n0,1,600\n5,2,\n9,3,400", "--column diameter=DN"),
    ],
)
def test_a_real_ambiguity_names_the_option_that_settles_it(text, option):
    assert option in refusal(text).remedy


@pytest.mark.parametrize(
    ("headers", "cells", "settings"),
    [
        ("invert,diameter", "9.7,600", {}),
        ("cota clave,diámetro", "10.3,600", {}),
        ("invert", "9.7", {"diameter": 0.6}),
        ("invert,crown", "9.7,10.3", {}),
        ("ground,cover,diameter", "11.5,1.2,600", {}),
        ("cota terreno", "11.5", {"diameter": 0.6, "cover": 1.2}),
        ("ground,depth to invert,diameter", "11.5,1.8,600", {}),
        ("Cote TN,Cote fil d'eau,Diamètre", "11.5,9.7,600", {}),
        ("pipe axis,invert,HGL", "10,9.7,55", {}),
        ("Elevation Existing,Elevation Design,Elevation Difference", "11.5,10,1.5", {}),
        ("elevation,altitude", "10,2500", {}),
    ],
)
def test_levels_come_to_the_axis(headers, cells, settings):
    assert points(read(f"x,{headers}\n0,{cells}\n50,{cells}", settings)) == [(0, 10), (50, 10)]


def test_the_axis_follows_a_change_of_diameter_and_the_ground_is_kept():
    profile = read("x,ground,invert,diameter\n0,12,10,600\n50,,10,\n90,13,10,400\n99,13,10,")
    assert profile.elevation.tolist() == [10.3, 10.3, 10.2, 10.2]
    np.testing.assert_array_equal(profile.ground, [12, np.nan, 13, 13])


def test_a_level_that_cannot_be_brought_to_the_axis_is_said_to_stand_for_it():
    assert "the invert stands for the axis" in notes(read("x,invert\n0,1\n5,2"))
    assert "stand for the pipe's" in notes(read("x,ground\n0,1\n5,2"))
    assert "--set diameter" in refusal("x,invert,diameter\n0,1,\n5,2,300").remedy


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("pump", ["EB", "Estación de bombeo", "Pump station"]),
        ("reservoir", ["DEP", "Depósito", "tank"]),
        ("isolation_valve", ["vs", "Válvula de seccionamiento", "Isolation Valve", "gate valve"]),
        ("check_valve", ["VR", "válvula de retención"]),
        ("pressure_reducing_valve", ["VRP", "Válvula reductora de presión", "PRV"]),
        ("drain", ["VD", "Válvula de desagüe", "washout"]),
        ("air_release", ["P", "Purgador", "air release valve"]),
        ("air_vacuum", ["2F", "Ventosa bifuncional", "air/vacuum"]),
        ("combination", ["3F", "Ventosa trifuncional", "combination air valve"]),
        ("non_slam", ["NS", "Antiariete o non-slam"]),
        ("vacuum_breaker", ["AD", "Aductor"]),
        ("air_outlet", ["EX", "Expulsión"]),
        ("manual_vent", ["GP", "Grifo de purga"]),
        ("standpipe", ["Pz", "Tubo piezométrico"]),
        ("flow_meter", ["MQ", "Caudalímetro"]),
        ("orifice_plate", ["OR", "Orificios"]),
        ("none", ["none", "None"]),
    ],
)
def test_components_by_name_and_code(kind, names):
    rows = "".join(f"{10 * i},5,{name}\n" for i, name in enumerate(names))
    assert read(f"x,z,componente\n{rows}").components == dict.fromkeys(range(len(names)), kind)


def test_states_fittings_and_unknown_components():
    profile = read("x,z,component,estado\n0,1,VS,Abierto\n5,1,codo 45°,\n9,1,VS,cerrada\n12,1,ventosa,-")
    assert profile.components == {0: "isolation_valve", 2: "isolation_valve", 3: "combination"}
    assert profile.states == {0: "open", 2: "closed"}
    assert [(doubt.rule, doubt.row) for doubt in profile.doubts] == [("component-assumed", 3)]
    assert "Did you mean pump?" in refusal("x,z,component\n0,1,pmup\n5,1,").remedy
    assert "Did you mean closed?" in refusal("x,z,component,state\n0,1,VS,clsoed\n5,1,,").remedy
    assert read("x,z,component\n0,1,pmup\n5,1,", columns={"component": "none"}).components == {}


def test_a_vague_header_is_a_component_only_by_its_cells():
    assert read("x,z,type\n0,1,pump\n5,1,drain").components == {0: "pump", 1: "drain"}
    assert read("x,z,type,status\n0,1,P,existing\n5,1,P,proposed").components == {}
    assert rules(read("x,z,remarks\n0,1,\n5,1,air release valve")) == ["column-ignored"]


def test_parameters_in_si_and_not_carried_forward():
    profile = read(
        "x;z;diameter_in;Espesor;Caudal (m3/h);drain_share;PN;working_pressure (m);Material\n"
        "0;1;24;6,5;360;25%;16;50; PVC \n"
        "50;2;;;;50;PN10;;\n"
        "90;3;400 mm;1/4 in;20 l/s;;;2 bar;acero\n"
    )
    assert values(profile, "diameter") == [0.6096, None, 0.4]
    assert values(profile, "thickness") == [0.0065, None, 0.00635]
    assert values(profile, "flow") == [0.1, None, 0.02]
    assert values(profile, "drain_share") == [0.25, 0.5, None]
    assert values(profile, "pressure_class") == [16e5, 10e5, None]
    assert values(profile, "working_pressure") == [490_332.5, None, 2e5]
    assert profile.words == {"material": {0: "PVC", 2: "acero"}}


@pytest.mark.parametrize(
    "header",
    ["Diameter in mm", "diameter (in mm)", "Ø (mm)", "ID (mm)", "D mm", "Diameter (internal)", "DN tubería"],
)
def test_headers_of_the_diameter(header):
    assert values(read(f"x,z,{header}\n0,1,600\n5,1,"), "diameter") == [0.6, None]


@pytest.mark.parametrize(
    ("header", "cell", "rule"),
    [
        ("diamter", "600", "column-ignored"),
        ("outside diameter", "630", "column-ignored"),
        ("diameter", "0.6", "unlikely-value"),
        ("diameter", "24", "unlikely-value"),
        ("roughness", "130", "unlikely-value"),
    ],
)
def test_a_column_that_looks_wrong_is_a_warning(header, cell, rule):
    assert rules(read(f"x,z,{header}\n0,1,{cell}\n5,1,{cell}")) == [rule]


def test_sizes_and_counts_of_valves():
    profile = read('x,z,component,dn,count\n0,1,,,\n5,2,3F,DN80,2\n9,1,VD,100,\n12,2,2F,3",1')
    assert values(profile, "dn") == [None, 80, 100, 80]
    assert values(profile, "count") == [None, 2, None, 1]
    for count in ("0", "1.5"):
        assert refusal(f"x,z,count\n0,1,\n5,2,{count}").line == 3


def test_a_dn_on_every_row_is_the_pipe_and_not_its_valves():
    text = "x,z,DN\n0,1,600\n5,2,600\n9,1,400"
    assert values(read(text), "diameter") == [0.6, 0.6, 0.4]
    assert rules(read(text)) == ["dn-as-diameter"]
    assert values(read(text, columns={"dn": "DN"}), "dn") == [600, 600, 400]
    assert read("x,z,DN,diameter\n0,1,600,581\n5,2,600,581").numbers.keys() == {"diameter"}
    assert values(read("x,z,dn\n0,2,\n5,1,100\n9,2,"), "dn") == [None, 100, None]


def test_arrays_are_read_like_a_file():
    columns = {
        "chainage": np.array([0, 100, 250]),
        "elevation (ft)": [10, 20.0, "30"],
        "component": ["EB", None, float("nan")],
        "diameter (in)": np.ma.array([24, 0, 12], mask=[False, True, False]),
        "id": [1, 2, 3],
    }
    profile = profile_from_columns(columns, ReadOptions(), wanted())
    assert points(profile) == [(0, 3.048), (100, 6.096), (250, 9.144)]
    assert (profile.components, profile.ids) == ({0: "pump"}, ["1", "2", "3"])
    assert values(profile, "diameter") == [0.6096, None, 0.3048]
    other = profile_from_columns(columns | {"chainage": [0, 100, 251]}, ReadOptions(), wanted())
    assert len(profile.sha256) == 64
    assert other.sha256 != profile.sha256


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"x": [0, 5, 9], "z": [1, None, 2]}, "in row 2, elevation ('z') is missing"),
        ({"x": [0, 5, 9], "z": np.array([1, 2, np.inf])}, "in row 3"),
        ({"x": [0, 5, 4, 9], "z": [1, 2, 3, 4]}, "Correct row 3"),
        ({"x": [0, 5], "z": [True, False]}, "not a number"),
        ({"x": [0, 5], "z": [1]}, "has 2 rows"),
        ({"x": [0, 5], "z": 3}, "not a list"),
        ({"x": [0, 5], "z": [[1, 2], [3, 4]]}, "not a list"),
        ({"x": [], "z": []}, "at least two points"),
        ([[0, 1], [5, 2]], "no columns"),
    ],
)
def test_faults_in_arrays(columns, words):
    with pytest.raises(InputError) as caught:
        profile_from_columns(columns, ReadOptions(), wanted())
    assert words in str(caught.value)
