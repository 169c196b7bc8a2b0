"""Tables as they come from the field: valves named with their sizes, shortened stations, shots beside the line."""

import pytest

from readers.samples import notes, points, read, refusal, rules, values


def table(text):
    return text.replace("|", "\n")


def with_component(cell, header="component"):
    return table(f"chainage\televation\t{header}|0\t10\t|300\t15\t{cell}|700\t9\t")


@pytest.mark.parametrize(
    ("cell", "kind", "dn", "count"),
    [
        ("Ventosa trifuncional DN80", "combination", 80, None),
        ('2" ARV', "air_release", 50, None),
        ("Purgador de 1½”", "air_release", 40, None),
        ("Purgador Ø 3/4 pulg.", "air_release", 20, None),
        ("Desagüe (DN 100, PN16)", "drain", 100, None),
        ("Blow-off 4-inch", "drain", 100, None),
        ("150mm washout", "drain", 150, None),
        ("2 x DN150 air/vacuum valve", "air_vacuum", 150, 2),
        ('Ventosa bifuncional 2x3"', "air_vacuum", 80, 2),
        ("3F Ø200", "combination", 200, None),
    ],
)
def test_a_valve_named_with_its_size(cell, kind, dn, count):
    for header in ("component", "Accesorio"):
        profile = read(with_component(cell, header))
        assert (profile.components, values(profile, "dn"), rules(profile)) == ({1: kind}, [None, dn, None], [])
        assert count is None or values(profile, "count") == [None, count, None]


def test_a_sized_name_in_other_columns():
    profile = read(with_component("Ventosa DN80"))
    assert (values(profile, "dn")[1], rules(profile)) == (80, ["component-assumed"])
    profile = read(with_component('2" ARV', "Air valve"))
    assert (profile.components, values(profile, "dn")[1], rules(profile)) == ({1: "air_release"}, 50, [])
    remarks = with_component('2" ARV', "Remarks")
    assert "--column component=Remarks" in str(read(remarks).doubts[0].message)
    assert read(remarks, columns={"component": "Remarks"}).components == {1: "air_release"}


def test_the_size_of_equipment_is_not_that_of_an_air_valve():
    profile = read(with_component("Gate valve DN300"))
    assert (profile.components, "dn" in profile.numbers) == ({1: "isolation_valve"}, False)


@pytest.mark.parametrize("cell", ["Ventosa 80", "Ventosa Ø2", "Ventosa DN80 DN50", "Ventosa DN80000"])
def test_an_unclear_size_is_refused(cell):
    assert "unknown" in refusal(with_component(cell)).cause


def test_two_sizes_for_one_valve_must_agree():
    text = "chainage,elevation,component,dn|0,10,,|300,15,ARV DN50,{}|700,9,drain,100"
    assert values(read(table(text.format(50))), "dn") == [None, 50, 100]
    assert "gives the valve 50" in refusal(table(text.format(80))).cause


@pytest.mark.parametrize(
    ("text", "chainages"),
    [
        ("Estaca;Cota|0;1|10;2|+12,5;3|25;4", [0, 200, 212.5, 500]),
        ("Estaca;+;Cota|0;;1|10;;2|;12,5;3|25;;4", [0, 200, 212.5, 500]),
        ("Cadenamiento,Cota|0+000,1|+500,2|1+000,3|+020.5,4", [0, 500, 1000, 1020.5]),
    ],
)
def test_metres_alone_are_past_the_station_above(text, chainages):
    profile = read(table(text))
    assert (profile.chainage.tolist(), rules(profile)) == (chainages, [])


def test_close_whole_numbers_under_est_may_be_stakes():
    text = table("Est.;Cota|0;100|15;101|35;99|50;102")
    assert rules(read(text)) == ["unit-assumed"]
    assert read(text, units={"chainage": "stake"}).chainage.tolist() == [0, 300, 700, 1000]
    assert rules(read(table("Est.;Cota|0;100|20;101|40;99|60;102"))) == []


def test_statistics_below_the_table_are_no_points():
    text = "Pt,Chainage,Level|A,0,100|B,300,110|C,700,95|"
    profile = read(table(text + "Máximo,700,110|Min,0,95"))
    assert (points(profile), "totals: 5, 6" in notes(profile)) == ([(0, 100), (300, 110), (700, 95)], True)
    assert points(read(table(text + "Min,900,96")))[-1] == (900, 96)


def test_a_shot_beside_the_line_is_doubted():
    text = table("P,E,N,Z,Code|1,1000,5000,100,CL|2,1300,5000,110,CL|3,1400,5030,118,Tree 2|4,1700,5000,95,CL")
    assert rules(read(text)) == ["several-lines"]
    chosen = read(text, alignment="CL")
    assert (points(chosen), rules(chosen)) == ([(0, 100), (300, 110), (700, 95)], [])


def test_levels_before_their_chainage_are_not_to_be_sorted():
    text = table("100,0|110,300|95,700")
    assert "--column chainage=2 --column elevation=1" in refusal(text, sort=True).remedy
    assert points(read(text, columns={"chainage": "2", "elevation": "1"})) == [(0, 100), (300, 110), (700, 95)]


@pytest.mark.parametrize("header", ["Depth to centreline", "Profundidad al eje (m)"])
def test_a_depth_to_the_axis(header):
    profile = read(table(f"Chainage,Ground,{header}|0,100,2|300,110,6|700,95,2"), {"diameter": 0.6})
    assert (points(profile), rules(profile)) == ([(0, 98), (300, 104), (700, 93)], [])


@pytest.mark.parametrize(("header", "wall"), [("RDE", 10), ("WT (mm)", 40), ("Esp. (mm)", 40), ("t (mm)", 40)])
def test_other_names_of_the_wall(header, wall):
    profile = read(table(f"chainage,invert,OD (mm),{header}|0,10,400,{wall}|300,15,400,{wall}"))
    assert points(profile) == [(0, 10.16), (300, 15.16)]  # a bore of 400 - 2 x 40


@pytest.mark.parametrize("headers", ["UTM E;UTM N", "Coord. E;Coord. N", "Este (X);Norte (Y)", "X (Este);Y (Norte)"])
def test_other_names_of_coordinates(headers):
    assert points(read(table(f"{headers};Cota|1000;5000;10|1300;5400;12"))) == [(0, 10), (500, 12)]


@pytest.mark.parametrize(("header", "cell"), [("SDR", "17/11"), ("DR", "0"), ("Outside diameter", "326 (K9)")])
def test_a_spare_size_that_cannot_be_read_is_a_warning(header, cell):
    text = table(f"chainage,elevation,diameter,{header}|0,10,300,{cell}|300,15,300,{cell}")
    profile = read(text)
    assert (points(profile), rules(profile)) == ([(0, 10), (300, 15)], ["column-ignored"])
    role = "sdr" if header.endswith("DR") else "outside_diameter"
    assert f"--column {role}=" in str(profile.doubts[0].message)
    assert refusal(text, columns={role: header}).line == 2


@pytest.mark.parametrize("header", ["Drain (l/s)", "Air release [m3/h]", "Pump (kW)"])
def test_a_flow_or_a_power_is_no_size_of_valve(header):
    assert read(with_component("150", header)).components == {}


def test_the_ground_before_and_after_does_not_make_points_into_pipes():
    text = "Abscisa,Cota,Terreno inicial,Terreno final,Longitud|0,100,112,112,0|300,110,112,112,300|700,95,112,112,400"
    assert points(read(table(text))) == [(0, 100), (300, 110), (700, 95)]


def test_the_column_after_whole_stations_is_not_always_their_metres():
    assert points(read(table("km,m|0,100|1,110|2,95"))) == [(0, 100), (1000, 110), (2000, 95)]
    assert read(table("Estaca,,Cota|0,1,50|20,2,51|40,3,49")).chainage.tolist() == [0, 20, 40]


def test_stations_that_the_coordinates_contradict():
    text = "Station,Easting,Northing,Level|100,1000,5000,100|{},1300,5000,110|{},1700,5000,95"
    assert rules(read(table(text.format(400, 800)))) == []
    names = table(text.format(200, 300))
    assert "--column easting=Easting --column northing=Northing" in str(read(names).doubts[0].message)
    profile = read(names, columns={"easting": "Easting", "northing": "Northing"})
    assert (profile.chainage.tolist(), rules(profile)) == ([0, 300, 700], [])


@pytest.mark.parametrize("headers", ["Terreno,GI", "Ground level,PIL", "Cota negra,Cota roja"])
def test_an_unknown_column_just_below_the_ground(headers):
    text = table(f"Abscisa,{headers}|0,102,100|300,112,108|700,97,95")
    assert rules(read(text)) == ["column-ignored"]
    profile = read(text, columns={"elevation": "3"})
    assert (profile.elevation.tolist(), rules(profile)) == ([100, 108, 95], [])


def test_small_numbers_beside_low_ground_are_no_levels():
    assert rules(read(table("Chainage,Ground,v|0,3,1.2|300,6,1.2|700,4,1.3"))) == []


@pytest.mark.parametrize("offsets", [("-5", "0", "5"), ("2.50", "1.00"), ("3", "2", "1")])
def test_cross_sections_are_no_line(offsets):
    line = [(0, 100), (300, 110), (700, 95)]
    nearest = min(offsets, key=lambda offset: abs(float(offset)))
    rows = [(x, offset, z + float(offset) - float(nearest)) for x, z in line for offset in offsets]
    text = "Chainage,Offset,Level\n" + "\n".join(f"{x},{offset},{z}" for x, offset, z in rows)
    (doubt,) = read(text).doubts
    assert f"--column line=Offset --alignment {nearest}" in str(doubt.message)
    profile = read(text, columns={"line": "Offset"}, alignment=nearest)
    assert (points(profile), rules(profile)) == (line, [])
    assert rules(read("Chainage,Level\n" + "\n".join(f"{x},{z}" for x, _, z in rows))) == ["several-lines"]


def test_a_drop_at_each_chamber_is_one_line():
    assert rules(read(table("Chainage,Level|0,100|300,98|300,97.5|700,95|700,94.5|900,93"))) == []
