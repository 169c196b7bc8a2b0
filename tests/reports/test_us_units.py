"""Under --units us, a design is given as it is ordered there: inches, Cv and flange classes."""

import csv
import io
import math
import re
import zipfile

import pytest

from avrules.i18n import Measure, Message, NominalSize, Style
from avrules.reports.files import RESULT_WRITERS
from support import RULESETS, SUMMIT, THESIS, columns, design, findings, result_of, run, valve_at

US = Style("us")
A_DN = re.compile(r"\bDN ?\d")


def written(result, extension, style=US):
    data = RESULT_WRITERS[extension](result, style)
    if extension == ".xlsx":
        data = zipfile.ZipFile(io.BytesIO(data)).read("xl/sharedStrings.xml")
    return data.decode("utf-8-sig")


def rows_of(result, style=US):
    return list(csv.DictReader(io.StringIO(written(result, ".csv", style))))


@pytest.mark.parametrize(
    ("dn", "name"),
    [
        (15, "1/2"),
        (20, "3/4"),
        (25, "1"),
        (32, "1-1/4"),
        (40, "1-1/2"),
        (65, "2-1/2"),
        (80, "3"),
        (600, "24"),
        (60, "2.36"),
    ],
)
def test_a_dn_has_its_name_in_inches(dn, name):
    assert US.show(NominalSize(dn)) == f"{name} in"
    assert Style().show(NominalSize(dn, 2, "Alpha")) == f"Alpha 2 x DN{dn}"


def test_a_number_after_dn_in_a_message_is_a_size():
    message = Message("This DN{dn} drain is one of {count}.", dn=Measure(150), count=Measure(150))
    assert US.show(message) == "This 6 in drain is one of 150."
    assert str(message) == "This DN150 drain is one of 150."


@pytest.mark.parametrize("extension", [".txt", ".svg", ".dxf", ".xlsx", ".html"])
def test_no_deliverable_gives_a_dn(extension):
    rows = [(0, 24), (200, 16, "drain", 50), (500, 22, "combination", 25), (1000, 2), (1200, 12)]
    result = result_of(columns(rows, "component", "dn"), diameter="24 in")
    assert findings(result, "drain-velocity")
    assert findings(result, "too-small")
    text = written(result, extension)
    assert A_DN.findall(text) == []
    assert "2 in" in text


@pytest.mark.parametrize("ruleset", RULESETS)
def test_the_terminal_gives_neither_dn_nor_kv(ruleset):
    text = written(result_of(THESIS, ruleset, diameter="24 in", pressure_class="150 psi"), ".txt")
    assert re.findall(r"\bDN ?\d|\b[Kk]v\b|\bPN\b|_dn\b", text) == []
    assert "Cv" in text


def test_an_explanation_gives_inches_and_one_class():
    arguments = ("explain", "--ruleset", "awwa_m51", THESIS, "--set", "diameter=24in", "--valve", "AV-02")
    us, si = (run(*arguments, "--set", "working_pressure=100psi", "--units", units).out for units in ("us", "si"))
    assert A_DN.findall(us) == []
    assert ("us_flange_class" in us, "valve_class" in us) == (True, False)
    assert ("us_flange_class" in si, "valve_class" in si) == (False, True)


def test_cv_is_gallons_a_minute_over_the_root_of_psi():
    # 2 ft/s in a 24 in pipe is 2,820.1 gpm. The head is from 24 m to the invert at 2 - 0.3048 m.
    (drain,) = [row for row in rows_of(result_of(SUMMIT, diameter="24 in")) if row["id"] == "DR-02"]
    psi = (24 - 2 + 0.3048) * 9806.65 / 6894.757
    assert float(drain["cv"]) == pytest.approx(2820.1 / math.sqrt(psi), rel=1e-4)


def test_csv_keeps_its_columns_and_gains_the_us_ones():
    result = result_of(SUMMIT, diameter="24 in", chezy=110, working_pressure="100 psi")
    us, si = rows_of(result), rows_of(result, Style())
    assert [(row["dn"], row["kv"]) for row in us] == [(row["dn"], row["kv"]) for row in si]
    assert list(us[0])[len(si[0]) :] == ["nominal_size (in)", "flange class", "cv"]
    assert [(row["dn"], row["nominal_size (in)"]) for row in us if row["kind"] == "combination"] == [("150", "6")]


@pytest.mark.parametrize(("psi", "flange_class"), [(150, 125), (151, 250), (300, 250), (301, 300)])
def test_the_flange_class_is_the_next_that_stands_the_pressure(psi, flange_class):
    found = design(SUMMIT, diameter="24 in", working_pressure=f"{psi} psi")
    assert valve_at(found, 500).values["us_flange_class"] == flange_class


def test_a_ruleset_with_its_own_classes_keeps_them():
    table = {"unit": "psi", "series": [250, 350], "source": "assumed", "reason": "Ours."}
    ours = {"format": 1, "id": "ours", "extends": "awwa_m51", "tables": {"nominal_pressure": table}}
    text = written(result_of(SUMMIT, ours, diameter="24 in", working_pressure="100 psi"), ".txt")
    assert "Pressure class" in text
    assert "flange class" not in text


@pytest.mark.parametrize("size", ["2 in", '2"'])
def test_a_valve_listed_in_inches_is_the_catalogues_size(size):
    rows = [(0, 0), (500, 5, "combination", size), (1000, 0)]
    found = design(columns(rows, "component", "valve size"), as_built=True, diameter="8 in")
    assert valve_at(found, 500).dn == 50
    assert findings(found, "not-in-catalog") == findings(found, "too-small") == []


@pytest.mark.parametrize(
    ("ruleset", "air", "drain"),
    [("awwa_m51", 15, 25), ("cna_mexico", 15, 25), ("global_omnium", 15, 50), ("es_irrigation", 50, 50)],
)
def test_a_50_mm_line_gets_the_smallest_valves_that_its_code_allows(ruleset, air, drain):
    # 1/2 in passes some 45 m3/h of air, and this line needs under 10. Two of the documents set their own least sizes.
    found = design(SUMMIT, ruleset, diameter=50)
    assert (valve_at(found, 500).dn, valve_at(found, 1000, "drain").dn) == (air, drain)


@pytest.mark.parametrize("ruleset", ["awwa_m51", "cna_mexico"])
def test_a_main_of_80_mm_keeps_the_usual_sizes(ruleset):
    found = design(SUMMIT, ruleset, diameter=80)
    assert (valve_at(found, 500).dn, valve_at(found, 1000, "drain").dn) == (25, 50)
