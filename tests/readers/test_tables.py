"""Text tables in their dialects, and what is refused in them."""

import hashlib
import subprocess
import sys

import pytest

from avrules.readers import ReadOptions, read_profile
from readers.samples import notes, points, read, refusal, rules, wanted

LINE = [(0, 10.5), (950, 12), (1400.25, -3)]
CLEAN = "chainage,elevation\n0,10.5\n950,12\n1400.25,-3\n"

DIALECTS = {
    "clean": CLEAN,
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", " "),
    "padded": CLEAN.replace(",", " ,  "),
    "no header": CLEAN.partition("\n")[2],
    "no header, a title": "Main A\n\n" + CLEAN.partition("\n")[2],
    "no header, row numbers": "1,0,10.5\n2,950,12\n3,1400.25,-3",
    "no header, spaces, commas": "0 10,5\n950 12\n1400,25 -3",
    "sep line": "sep=;\nPK;Cota\n0;10,5\n950;12\n1.400,25;-3",
    "spaced thousands": "x;z\n0;10,5\n950;12\n1\u00a0400,25;\u22123",
    "swiss thousands": "x;z\n0;10.5\n950;12\n1'400.25;-3",
    "quoted thousands": 'x,z\n0,10.5\n950,12\n"1,400.25",(3)',
    "quoted decimal commas": 'x,z\n0,"10,5"\n950,12\n"1400,25",3-',
    "a mark for each column": "x;z\n0;10.5\n950;12\n1400,25;-3",
    "exponents": "x,z\n0E+00,1.05E+01\n9.5E+02,12\n1.40025E+03,-3",
    "units in cells": "x,z\n0 m,10.5m\n0.95 km,1200 cm\n1400.25,-3",
    "titles": "Station and level report,\nStart station,0,Start level,10.5\n,\n" + CLEAN,
    "comment sign": "# from the survey, 2024\n# " + CLEAN,
    "comment sign, spaces": "#  x   z\n0 10.5\n# mid 1 2\n950 12\n1400.25 -3",
    "units row": "x,z\nkm,cm\n0,1050\n0.95,1200\n1.40025,-300",
    "units row, spaces": "Distance   Pipe level\n(km)   (m)\n------ -----\n0   10.5\n0.95   12\n1.40025   -3",
    "units row with a gap": "x     remarks   z\nkm              cm\n0     a         1050\n0.95            1200\n"
    "1.40025         -300",
    "groups, spaces": "         Ground   Pipe\nx        level    level\n0        11       10.5\n950      13       12\n"
    "1400.25  -2       -3",
    "groups": ";Distancia;;Cota;\nPunto;Parcial;Acumulada;Terreno;Tubería\n1;0;0;11;10,5\n2;950;950;13;12\n"
    "3;450,25;1400,25;-2;-3",
    "ragged": "x,z,remarks\n0,10.5\n\n950,12,road,north side\n1400.25,-3,,,\n,,\n  \n",
    "pages": "x,z\n0,10.5\nReach 2\nx,z\n950,12\n1400.25,-3\nTotal,19.5\nPrepared by: the surveyor",
    "markdown": "```\n| x | z |\n|---|---|\n| 0 | 10.5 |\n| 950 | 12 |\n| 1400.25 | -3 |\n```",
    "tabs typed by eye": "chainage\televation\n0\t\t10.5\n950\t\t12\n1400.25\t-3",
    "remark over two lines": 'x,z,remarks\n0,10.5,"one\ntwo"\n950,12,\n1400.25,-3,',
    "level first": "Cota;Observaciones;Abscisa\n10,5;;K0+000\n12;vía;K0+950\n-3;;K1+400,25",
}


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_dialect_gives_the_clean_line(dialect):
    profile = read(DIALECTS[dialect])
    assert points(profile) == LINE
    assert rules(profile) == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(encoding):
    profile = read("Punto;Distancia;Elevación\nPeña;0;1\nCañón;5;2\n".encode(encoding))
    assert profile.ids == ["Peña", "Cañón"]
    assert ("Windows-1252" in notes(profile)) == (encoding == "cp1252")


def test_a_file_keeps_its_name_hash_and_lines(tmp_path):
    path = tmp_path / "línea 1.CSV"
    path.write_bytes(b"title\n\nx,z\n0,1\n\n5,2\n")
    profile = read_profile(path, ReadOptions(), wanted())
    assert (profile.name, profile.lines.tolist()) == (str(path), [4, 6])
    assert profile.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_aligned_text_keeps_a_blank_cell_in_its_column():
    profile = read(
        "ID  Chainage (m)  Pipe level  Component        Diameter\n"
        "A           0.00       10.50  isolation valve       600\n"
        "          100.00       12.00  check valve\n"
        "C         250.00        9.00                        400\n"
    )
    assert points(profile) == [(0, 10.5), (100, 12), (250, 9)]
    assert profile.ids == ["A", "", "C"]
    assert profile.components == {0: "isolation_valve", 1: "check_valve"}


def test_the_ground_does_not_slide_into_a_missing_level():
    error = refusal("chainage  level  ground\n       0   10.0    11.0\n     100           13.0\n")
    assert (error.line, error.cause) == (3, "elevation ('level') is missing")


def test_a_name_that_begins_like_a_comment_is_a_point():
    assert read("#,x,z\n#1,0,1\n# moved,3,9\n#2,5,2\n").ids == ["#1", "#2"]


def test_names_that_are_numbers():
    assert read("id,x,z\n1.0,0,1\n2.0,5,2").ids == ["1", "2"]
    assert read("id,x,z\n1.0,0,1\n1.10,5,2").ids == ["1.0", "1.10"]


def test_the_notes_name_columns_units_and_rows_left_out():
    said = notes(read("PK (km);Cota;Obs\n0;10,5;a\n1,5;12;b\nTotal;22,5;\n"))
    assert "chainage (km) from 'PK (km)', elevation (m) from 'Cota'" in said
    assert "Columns not read: 'Obs'." in said
    assert "remarks or totals: 4." in said
    assert "decimal comma: chainage, elevation" in said


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("x,z\n0,1\n5,\n9,2", 3, "is missing"),
        ("x,z\n0,\n5,1\n9,2", 2, "is missing"),
        ("x,z\n,1\n5,1\n9,2", 2, "is missing"),
        ("0,\n5,1\n9,2", 1, "is missing"),
        ("x,z\n0,1\n5,2\n9", 4, "is missing"),
        ("x,z,component\n0,1,\n5,2,\n,,drain", 4, "is missing"),
        ("x,z\n0,1\n5,NaN\n9,2", 3, "'NaN', which is not a number"),
        ("x,z\n0,1\n5,inf\n9,2", 3, "not a number"),
        ("x,z\n0,1\n5,1e999\n9,2", 3, "too large"),
        ("x,z\n0,1\n5,1_0\n9,2", 3, "1_0"),
        ("x,z\n#DIV/0!,1\n5,1\n9,2", 2, "#DIV/0!"),
        ("x,z\n0,1\n5,12.o5\n9,2", 3, "12.o5"),
        ("x;z\n0;1.5\n5;2,5\n9;2", 3, "other decimal mark"),
        ("x,z\n0,10,5\n100,12,3", 2, "3 cells"),
        ("x,z\n0,10\n1,400,12.5", 3, "3 cells"),
        ('x,z,remarks\n0,5,"\n10,6,\n20,7,"\n30,5,', 2, "a quote opens"),
        ("chainage,elevaton\n0,1\n5,2", 1, "--column elevation=elevaton"),
        ("foo,baz\n0,1\n5,2", 1, "no elevation column"),
        ("4,0,1\n7,5,2\n9,8,3", 1, "--column chainage=1"),
        ("chainage,0,50,100\nlevel,10,11,9", 1, "Transpose"),
        ("a,b\nq,r,0,1\nq,r,5,2", 1, "no elevation column"),
        ("x,z (yards)\n0,1\n5,2", 1, "unknown unit 'yards'"),
        ("x,z (bar)\n0,1\n5,2", 1, "needs a length"),
        ("x,z\n0,1", None, "at least two points"),
        ("x,z\n", None, "at least two points"),
        ("x,z\n5,1\n5,2", None, "no length"),
        ("", None, "empty"),
        ("Dear colleague", None, "no table"),
    ],
)
def test_a_fault_is_named_with_its_line(text, line, words):
    error = refusal(text)
    assert error.line == line
    assert words in str(error)


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("x;z\n0;10\n500;12\n1.400;9", (1400, 9)),  # only so does the chainage grow
        ("x;z\n0;950\n500;980\n900;1.010", (900, 1010)),
        ("x;z\n0,5;2.806\n500;2.810", (500, 2810)),  # the other column shows the decimal mark
        ("x;z\n0,5;54.890\n500;55.125", (500, 55.125)),  # no pipe lies at 55 km
        ("x;z\n0;2.806\n500;2.810\n1.400;2.790", (1400, 2790)),
        ("x;z\n0;2,806\n500;2,810", (500, 2.81)),
        ("x,z\n0,2.806\n500,2.810", (500, 2.81)),
        ('x,z\n0,10\n"1,400",38', (1400, 38)),
        ('x,z\n0.5,"2,806"\n100,"2,810"', (100, 2810)),
        ("x;z\n0;1\n1.200.000;2", (1_200_000, 2)),
    ],
)
def test_a_mark_before_three_digits_is_settled_by_its_column(text, last):
    assert points(read(text))[-1] == last


def test_a_mark_that_nothing_settles_is_asked_about():
    text = "x;z\n0;10\n1.400;38\n2.800;10"
    assert "--decimal comma if it means 1400" in refusal(text).remedy
    assert points(read(text, decimal="comma"))[-1] == (2800, 10)
    assert points(read(text, decimal="point"))[-1] == (2.8, 10)
    assert "ambiguous" in refusal('x,z\n0,"2,806"\n100,"2,810"').cause


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", "."), (" ", ",")])
def test_a_long_table_reads_alike_with_and_without_the_fast_path(separator, mark):
    rows = [f"{20 * i}{separator}{100 + i % 7 / 4}".replace(".", mark) for i in range(12_000)]
    expected = [(20 * i, 100 + i % 7 / 4) for i in range(12_000)]
    fast = read("\n".join([f"x{separator}z", *rows]))
    slow = read("\n".join([f"x{separator}z", *rows[:500], "", *rows[500:]]))
    assert points(fast) == points(slow) == expected
    assert (fast.lines[-1], slow.lines[-1]) == (12_001, 12_002)
    assert notes(fast) == notes(slow)
    assert refusal("\n".join([f"x{separator}z", *rows[:900], f"18000{separator}nan"])).line == 902


@pytest.mark.parametrize("cell", ["+7.5", "07.5", "7.50e0", " 7.5", ".75E+1"])
def test_a_long_table_takes_every_way_of_writing_a_number(cell):
    rows = [f"{i},{cell if i == 900 else 7.25}" for i in range(1200)]
    assert points(read("\n".join(["x,z", *rows])))[899:902] == [(899, 7.25), (900, 7.5), (901, 7.25)]


@pytest.mark.parametrize("lines", ["900,true\n901,7", "900,[7]\n901,7", "900\n7,901,7", "900,1e999\n901,7"])
def test_a_bad_row_far_down_a_long_table_is_refused(lines):
    rows = [f"{i},7.25" for i in range(1200)]
    assert refusal("\n".join(["x,z", *rows[:900], lines, *rows[902:]])).line in (902, 903)


def test_thousands_marks_that_begin_far_down_are_not_taken_for_decimals():
    rows = [f"{i:,};{100 + i % 3},5".replace(",", ".", i > 999) for i in range(1200)]
    assert points(read("\n".join(["x;z", *rows])))[-1] == (1199, 102.5)


def test_a_csv_imports_no_heavy_library(tmp_path):
    (tmp_path / "a.csv").write_text(CLEAN, encoding="utf-8")
    heavy = {"scipy", "sympy", "ezdxf", "epanet", "python_calamine", "defusedxml", "geographiclib"}
    code = "import sys; from avrules.readers import *; read_profile(sys.argv[1], ReadOptions(), Wanted())"
    command = [sys.executable, "-c", f"{code}; print(*sys.modules)", str(tmp_path / "a.csv")]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert "numpy" in loaded
    assert not loaded & heavy
