"""Tables as engineers keep them: stakes, a row for each pipe, valves in columns, several lines, other blocks."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from readers.samples import notes, points, read, refusal, rules, values


def table(text):
    return text.replace("|", "\n")


@pytest.mark.parametrize(
    "text",
    [
        "Estaca;Fração;Cota|0;0,00;300|10;12,50;303|25;0,00;298",
        "Estaca;;;Cota|0;+;0,00;300|10;+;12,5;303|25;+;0;298",
        "Estaca Inteira;Estaca Intermediária;Cota|0;0;300|10;12,5;303|25;;298",
        "Estaca;;Cota;|Inteira;Fracionária;Terreno;Eixo|0;0;301;300|10;12,5;304;303|25;;299;298",
        "ESTACA;;COTA|INT.;FRAC.;(m)|0;0;300|10;12,5;303|25;;298",
        "Estaca;Cota|E0;300|E10+12,50;303|E25;298",
        "Est.;Cota|E-0;300|E-10+12,5;303|E-25;298",
        "Estaca;Cota|EST. 0 + 0,00;300|EST. 10 + 12,50;303|Estaca 25;298",
        "Cota;Fração (m);Estaca|300;0;0.0|303;12,5;10.0|298;0;25.0",
        "Km;m;Cota|0;0;300|0;212,5;303|0;500;298",
    ],
)
def test_stakes_in_their_spellings(text):
    profile = read(table(text))
    assert points(profile) == [(0, 300), (212.5, 303), (500, 298)]
    assert rules(profile) == []


def test_whole_numbers_under_estaca_are_doubted_unless_a_distance_bears_them_out():
    stakes = read(table("Estaca;Cota|0;300|10;303,5|25;298|40;301"))
    assert (stakes.chainage.tolist(), rules(stakes)) == ([0, 200, 500, 800], ["unit-assumed"])
    metres = read(table("Estaca;Cota|0;300|100;303|240;298"))
    assert (metres.chainage.tolist(), rules(metres)) == ([0, 100, 240], ["unit-assumed"])
    for distances in ("Distância parcial;Cota|0;0;300|5;100;303|7;40;298", "Distância;Cota|0;0;1|5;100;3|7;140;2"):
        profile = read(table(f"Estaca;{distances}"))
        assert (profile.chainage.tolist(), rules(profile)) == ([0, 100, 140], [])


@pytest.mark.parametrize(
    "text",
    [
        "Tramo,Longitud (m),Cota inicial,Cota final,Diámetro|1-2,300,100,110,400|2-3,400,110,95,300",
        "From,To,Length,Z1,Z2,DN|1,2,300,100,110,400|2,3,400,110,95,300|Total,,700,,,",
        "Start Node,Stop Node,Length,Level (Start) (m),Level (Stop) (m),Dia|A,B,300,100,110,400|B,C,400,110,95,300",
        "Desde;Hasta;Cota inicio;Cota fin;Diámetro|0+000;0+300;100;110;400|0+300;0+700;110;95;300",
        "Estaca inicial;Estaca final;CTM;CTJ;DN|0+0;15+0;100;110;400|15+0;35+0;110;95;300",
        "Tramo;;Longitud;Cota;;Diámetro|Inicio;Fin;(m);Inicial;Final;(mm)|A;B;300;100;110;400|B;C;400;110;95;300",
    ],
)
def test_a_row_for_each_pipe(text):
    profile = read(table(text))
    assert points(profile) == [(0, 100), (300, 110), (700, 95)]
    assert values(profile, "diameter") == [0.4, 0.3, None]
    assert rules(profile) == []


def test_pipes_that_do_not_join():
    drop = read(table("Length,US IL,DS IL|300,100,110|400,104,95"))
    assert (points(drop), rules(drop)) == ([(0, 100), (300, 110), (300, 104), (700, 95)], ["several-lines"])
    assert refusal(table("De;A;Longitud;Cota inicio;Cota fin|1;2;30;10;11|2;3;20;11;9|2;4;10;11;8")).line == 4


def test_a_pipe_with_no_length_does_not_take_that_of_the_next():
    assert refusal(table("Length,End level,Start level|,110,100|400,95,110|300,99,95")).line == 2
    assert read(table("Length,End level,Start level|0,110,100|400,95,110")).chainage.tolist() == [0, 0, 400]


def test_levels_before_and_after_the_works_are_not_the_ends_of_a_pipe():
    assert "could each be" in refusal(table("PK;Cota inicial;Cota final|0;100;99|100;104;102")).cause


def test_a_column_for_each_kind_of_valve():
    profile = read(
        table(
            'x,z,Ventosa,Washouts,Gate valve,Corte|0,100,-,,,1.2|300,110,2 x 3",,x,1.3|700,95,,DN200,no,1|900,99,,,,1'
        )
    )
    assert points(profile) == [(0, 100), (300, 110), (300, 110), (700, 95), (900, 99)]
    assert profile.components == {1: "combination", 2: "isolation_valve", 3: "drain"}
    assert values(profile, "dn") == [None, 80, None, 200, None]
    assert values(profile, "count") == [None, 2, None, None, None]
    assert rules(profile) == ["component-assumed"]


def test_the_kind_and_the_size_of_a_valve_in_two_columns():
    profile = read(table("x,z,Air valve type,Air valve size (in)|0,100,,|300,110,air release,2|700,95,,"))
    assert (profile.components, values(profile, "dn"), rules(profile)) == ({1: "air_release"}, [None, 50, None], [])


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("ARV", "see the note"),
        ("Descarga", "0.35"),
        ("remarks", "Ventosa DN80"),
        ("Diámetro del tramo (pulg)", "4"),
        ("Tipo de tubería", "PVC"),
        ("Air valve needed?", "yes"),
        ("Pipe class", "10"),
    ],
)
def test_a_column_that_seems_to_matter_and_is_not_read(header, cell):
    profile = read(table(f"x,z,{header}|0,100,|300,110,{cell}|700,95,"))
    assert (profile.components, rules(profile)) == ({}, ["column-ignored"])


@pytest.mark.parametrize(
    ("headers", "cells", "sizes"),
    [
        ("outside diameter (mm),wall thickness (mm)", "630,57", {}),
        ("DE (mm),e (mm)", "630,57", {}),
        ("OD,SDR", "645,SDR 10", {}),
        ("Diameter (outside),DN,RD", "645,600,10", {}),
        ("Diámetro exterior", "630", {"thickness": 0.057}),
        ("remarks", "", {"outside_diameter": 0.645, "sdr": 10}),
    ],
)
def test_the_axis_is_half_the_bore_above_the_invert(headers, cells, sizes):
    profile = read(f"x,invert,{headers}\n0,10,{cells}\n300,15,{cells}", {"sizes": sizes})
    assert (points(profile), rules(profile)) == ([(0, 10.258), (300, 15.258)], [])  # a bore of 516 mm


def test_a_level_beside_a_depth_to_the_invert_is_the_ground():
    profile = read(table("Chainage,Elevation,Depth to invert|0,102,2|900,104.5,6"), {"diameter": 0.3})
    assert (points(profile), rules(profile)) == ([(0, 100.15), (900, 98.65)], ["column-assumed"])


@pytest.mark.parametrize(
    "text",
    [
        "1,500100.0,4100200.0,52,CL|2,500200.0,4100200.0,55,CL|3,500260.0,4100280.0,51,CL",
        "A1 4100200.0 500100.0 52|A2 4100200.0 500200.0 55|A3 4100280.0 500260.0 51",
        "1001,5000,5000,52|1002,5100,5000,55|1005,5160,5080,51",
    ],
)
def test_the_points_of_a_total_station(text):
    assert points(read(table(text))) == [(0, 52), (100, 55), (200, 51)]


def test_lines_that_a_column_tells_apart():
    text = table("layer,x,z|terrain,0,52|terrain,300,58|terrain,600,52|main,0,50|main,250,56|main,600,50")
    assert "'terrain', 'main'" in refusal(text).cause
    assert rules(read(text, sort=True)) == ["several-lines"]
    assert points(read(text, alignment="Main")) == [(0, 50), (250, 56), (600, 50)]
    assert "Did you mean 'main'?" in refusal(text, alignment="mian").remedy
    assert rules(read(table("x,z,what|0,52,A|0,50,B|90,58,A|90,56,B|200,52,A|200,50,B"))) == ["several-lines"]


def test_a_column_that_names_stretches_or_kinds_of_point_makes_no_second_line():
    assert rules(read(table("line,x,z|A,0,1|A,100,5|B,100,5|B,300,2"))) == []
    assert rules(read(table("x,z,note|0,1,low|100,9,high|200,2,low|300,8,high|400,1,low|500,9,high"))) == []


def test_a_second_line_with_no_name_is_not_sorted_into_the_first():
    text = table("PK;Cota|0;100|100;104|300;99||Ramal 2|PK;Cota|0;104|50;108")
    assert refusal(text).line == 8
    assert "--sort" not in refusal(text).remedy
    assert rules(read(text, sort=True)) == ["several-lines"]


@pytest.mark.parametrize(
    "text",
    [
        "Punto;Distancia parcial;Cota|A;0;10|B;200;45|C;300;20|Longitud total;500;35",
        "Punto;Longitud parcial;Cota|A;0;10|B;200;45|Subtotal;200;35|C;300;20|TOTAL (m);500;8|Desnivel total;;35",
        "Distancia;Cota|0;10|200;45|500;20|;|;|SECTOR A;|caudal;0,03|;|SECTOR B;|0,03;12",
        "x,z,,DN,Material|0,10,,enter the pipe size,enter the pipe type|200,45,,,|500,20,,,",
        "Notes,,x,z|Flow,,0,10|Head,,200,45|Pump,,500,20|Motor,,,",
    ],
)
def test_what_surrounds_a_table_is_left_out_with_a_note(text):
    profile = read(table(text))
    assert (points(profile), rules(profile)) == ([(0, 10), (200, 45), (500, 20)], [])
    assert "left out" in notes(profile) or "is not read" in notes(profile)


def test_numbers_that_are_left_out_are_a_warning():
    below = read(table("x,z|0,10|200,45|500,20||Valve,Size|1,80|2,100"))
    assert (len(below.chainage), rules(below)) == (3, ["rows-left-out"])
    assert rules(read(table("id,x,z|A,0,10|B,200,45|Total Garage,500,20"))) == ["rows-left-out"]
    beside = read(table("x,z,,diameter|0,10,,100|200,45,,150|500,20,,|600,21,,"))
    assert (beside.numbers, rules(beside)) == ({}, ["column-ignored"])


def test_a_gap_does_not_end_a_table_that_goes_on():
    assert refusal(table("x,z|0,100|100,104||Reach,two|300,99|400,98")).line == 5
    assert values(read(table("x,z,,diameter|0,1,,300|100,4,,|300,9,,200")), "diameter") == [0.3, None, 0.2]


def test_levels_copied_from_a_drawing():
    assert points(read(table("x,z|0,2100|400,2260"), vertical_scale=10)) == [(0, 210), (400, 226)]
    assert "above zero" in refusal(table("x,z|0,2100|400,2260"), vertical_scale=0).remedy


def test_sizes_as_they_are_typed():
    profile = read(table('x;z;diameter|0;1;Ø600|50;1;24\u201d|90;1;1 1/2"|120;1;1.1/2"|150;1;2½ pulg|200;1;600Ø'))
    assert values(profile, "diameter") == [0.6, 0.6096, 0.0381, 0.0381, 0.0635, 0.6]


def each_form(line):
    """One line of (chainage, level of the axis), with a bore of 400 mm, in every form of table."""
    pipes = list(itertools.pairwise(line))
    lengths = [0, *(b[0] - a[0] for a, b in pipes)]
    yield "chainage;elevation", line, {}
    yield "PK;Cota", [(f"{x // 1000:.0f}+{x % 1000:06.2f}", z) for x, z in line], {}
    yield "Estaca;Cota", [(f"E{x // 20:.0f}+{x % 20:.2f}", z) for x, z in line], {}
    yield "Estaca;Fração;Cota", [(f"{x // 20:.0f}", x % 20, z) for x, z in line], {}
    partial = [(f"P{at}", length, z) for at, (length, (_, z)) in enumerate(zip(lengths, line, strict=True))]
    yield "Punto;Distancia parcial;Cota", [*partial, ("Longitud total", line[-1][0], 1.0)], {}
    yield "Longitud;Cota inicial;Cota final", [(b[0] - a[0], a[1], b[1]) for a, b in pipes], {}
    yield "From;To;Start level;End level", [(a[0], b[0], a[1], b[1]) for a, b in pipes], {}
    yield "x;ground;depth to invert;diameter", [(x, z + 1.5, 1.7, 400) for x, z in line], {}
    yield "x;ground;cover;diameter", [(x, z + 1.5, 1.3, 400) for x, z in line], {}
    yield "x;invert;OD (mm);wall (mm)", [(x, z - 0.2, 450, 25) for x, z in line], {}
    yield "x;crown;outside diameter;SDR", [(x, z + 0.2, 500, 10) for x, z in line], {}
    yield "x;z;Washout", [(x, z, "x" * (x == 0)) for x, z in line], {}
    yield "", [(at + 1, 5e5 + 0.6 * x, 4e6 + 0.8 * x, z, "CL") for at, (x, z) in enumerate(line)], {}
    both = [(name, x, z + above) for name, above in (("ground", 2), ("pipe", 0)) for x, z in line]
    yield "layer;x;z", both, {"alignment": "pipe"}
    yield "x;z", [(x, 10 * z) for x, z in line], {"vertical_scale": 10}
    yield "x;z;;Flow", [*((x, z, "", "to be agreed" * (x == 0)) for x, z in line), (), ("Pump", "none")], {}


@settings(derandomize=True, deadline=None, database=None, max_examples=25)
@given(
    st.lists(st.tuples(st.integers(20, 3000), st.integers(-400, 400)), min_size=2, max_size=10),
    st.integers(-2000, 300_000),
    st.sampled_from(".,"),
)
def test_a_random_line_in_each_form_of_table_comes_back(steps, datum, mark):
    chainages = itertools.accumulate((quarters / 4 for quarters, _ in steps), initial=0.0)
    levels = itertools.accumulate((rise / 100 for _, rise in steps), initial=datum / 100)
    line = list(zip(chainages, levels, strict=True))
    for header, rows, options in each_form(line):
        body = "\n".join(";".join(f"{c:.2f}" if isinstance(c, float) else str(c) for c in row) for row in rows)
        profile = read(f"{header}\n{body.replace('.', mark)}", **options)
        np.testing.assert_allclose(points(profile), line, atol=1e-5, err_msg=header)
