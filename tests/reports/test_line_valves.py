"""Isolation valves that rules place, a ruleset's own features and its texts are in every output."""

import csv
import functools
import io
import json
import zipfile

import pytest

from avrules.i18n import Style
from avrules.profile import EQUIPMENT
from avrules.reports.drawing.content import design_drawing
from avrules.reports.files import RESULT_WRITERS
from support import result_of

SI = Style()
CITED = {"source": "assumed", "reason": "A test."}
AT_SHUTOFF = {"at": "vertex", "when": 'component == "isolation_valve"', **CITED}
RULES = {
    "format": 1,
    "id": "valved",
    "features": {"rail_crossing": {"names": ["railway"]}},
    "placement": {
        "line-valves": {"at": "line", "every": "1000[m]", "place": "isolation_valve", **CITED},
        "air-before": {"side": "upstream", "place": "air_vacuum", **AT_SHUTOFF},
        "drain-after": {"side": "downstream", "place": "drain", **AT_SHUTOFF},
    },
    "quantities": {
        "air_valve": {"housing": {"formula": '"kiosk" if diameter > 100[mm] else "box"', **CITED}},
        "drain": {"tee": {"formula": '"offset" if diameter > 100[mm] else "plain"', **CITED}},
        "line": {"duty": {"formula": '"trunk" if length > 1[km] else "branch"', **CITED}},
    },
}


@functools.cache
def valved():
    return result_of([(0, 0), (300, 3, "railway"), (2000, 20)], RULES, diameter=300)


def written(extension, style=SI):
    data = RESULT_WRITERS[extension](valved(), style)
    if extension == ".xlsx":
        data = zipfile.ZipFile(io.BytesIO(data)).read("xl/sharedStrings.xml")
    return data.decode("utf-8-sig")


def test_an_isolation_valve_is_scheduled_between_the_valves_on_its_two_sides():
    rows = list(csv.DictReader(io.StringIO(written(".csv"))))
    assert [(row["id"], row["kind"], row["chainage (m)"], row["housing"], row["tee"]) for row in rows] == [
        ("AV-01", "air_vacuum", "1000", "kiosk", ""),
        ("IV-01", "isolation_valve", "1000", "", ""),
        ("DR-01", "drain", "1000", "", "offset"),
    ]


def test_json_keeps_isolation_valves_and_texts_apart():
    found = json.loads(written(".json"))
    assert [(each["kind"], each["texts"]) for each in found["valves"]] == [
        ("air_vacuum", {"housing": "kiosk"}),
        ("drain", {"tee": "offset"}),
    ]
    assert [(each["id"], each["chainage"], each["dn"]) for each in found["line_valves"]] == [("IV-01", 1000, 300)]
    assert found["line_texts"] == {"duty": "trunk"}


def test_the_terminal_counts_and_bills_them():
    words = " ".join(written(".txt").split())
    assert "Schedule (1 air valve, 1 drain, 1 isolation valve)" in words
    assert "1 isolation DN300" in words


@pytest.mark.parametrize("style", [Style(), Style("us", "es")])
@pytest.mark.parametrize("extension", [".txt", ".xlsx", ".html"])
def test_a_document_has_the_valve_and_the_texts(extension, style):
    text = written(extension, style)
    assert [word for word in ("IV-01", "kiosk", "offset", "trunk") if word not in text] == []


def test_the_page_explains_it():
    assert 'id="calculation-IV-01"' in written(".html")


def test_the_drawing_labels_it_once_and_names_a_feature():
    on_pipe = [each for each in design_drawing(valved(), Style()).callouts if each.layer == "equipment"]
    assert [(each.chainage, each.symbol, " ".join(each.lines)) for each in on_pipe] == [
        (300, "feature", "rail crossing"),
        (1000, "isolation_valve", "IV-01 DN300"),
    ]


def test_every_kind_of_equipment_has_a_symbol_and_reads_back_from_a_spanish_workbook(tmp_path):
    result = result_of([(100 * at, at, kind) for at, kind in enumerate(EQUIPMENT)], diameter=300)
    path = tmp_path / "libro.xlsx"
    path.write_bytes(RESULT_WRITERS[".xlsx"](result, Style(lang="es")))
    assert [each for each in result_of(path).profile.components.values() if each in EQUIPMENT] == list(EQUIPMENT)
    assert len(design_drawing(result, Style()).legend) > len(EQUIPMENT)
