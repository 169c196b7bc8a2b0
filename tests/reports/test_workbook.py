import io
import math
import zipfile

import openpyxl
import pytest

from avrules.reports.xlsx import cells
from reports.lines import HOSTILE, hostile_arguments, line, written
from support import result_of, run


def opened(result, **style):
    return openpyxl.load_workbook(io.BytesIO(written(result, ".xlsx", **style)))


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_the_sheets_of_the_thesis():
    book = opened(line("thesis"))
    wanted = ["Schedule", "Drains", "Options", "Findings", "Bill of quantities", "Parameters", "Profile"]
    assert [name for name in book.sheetnames if name in wanted] == wanted
    assert all(book[name].freeze_panes == "B2" for name in wanted)
    summit = records(book["Schedule"])[2]
    assert [summit[key] for key in ("ID", "Station", "Chainage (m)", "Level (m)")] == [
        "AV-02",
        "0+334.40",
        334.4,
        55.52,
    ]
    # A quarter of 0.4 m/s in a pipe of 1.3 m.
    flow = records(book["Drains"])[0]["Flow through the drain (m3/h)"]
    assert flow == pytest.approx(0.25 * 0.4 * math.pi * 1.3**2 / 4 * 3600)
    assert sum(row["Count"] for row in records(book["Bill of quantities"])) == 14
    assert [row["Rule"] for row in records(book["Findings"]) if row["Severity"] == "warning"] == ["drain-shares"]
    assert list(records(book["Parameters"])[0].values())[:4] == ["diameter", 1300, "mm", "--set"]


def test_the_operating_sheet_holds_numbers():
    book, area = opened(line("thesis")), math.pi * 1.3**2 / 4
    last = records(book["Operating sheet"])[2]
    assert (last["From"], last["From (m)"], last["To (m)"]) == ("1+295.00", 1295, 1595)
    assert last["Let out (m3)"] == pytest.approx(area * math.hypot(300, 72.24 - 70.16))
    assert last["Fill at most (l/s)"] == pytest.approx(0.3 * area * 1000)
    assert [row["ID"] for row in records(book["Draining order"])[:3]] == ["DR-01", "DR-03", "DR-02"]


def test_in_spanish_and_in_feet_the_numbers_are_still_numbers():
    summit = records(opened(line("thesis"), units="us", lang="es")["Relación de válvulas"])[2]
    assert (summit["Tipo"], summit["P.K."]) == ("ventosa trifuncional", "10+97,11")
    assert summit["Cota (ft)"] == pytest.approx(55.52 / 0.3048)


def test_the_chart_is_native_and_plots_the_pipe():
    sheet = opened(line("thesis"))["Chart"]
    (chart,) = sheet._charts
    pipe = chart.series[0]
    x, y = (
        [cell.value for (cell,) in sheet[each.numRef.f.partition("!")[2].replace("$", "")]]
        for each in (pipe.xVal, pipe.yVal)
    )
    assert (x, y) == (line("thesis").profile.chainage.tolist(), line("thesis").profile.elevation.tolist())
    assert [each.tx.v for each in chart.series] == ["Pipe axis", "Air/vacuum valve", "Combination air valve", "Drain"]


_SETTINGS = {
    "thesis": {"ruleset": "global_omnium", "diameter": 1300},
    "everything": {"diameter": 400, "flow": "80 l/s", "downstream_head": 12},
    "as built": {"as_built": True, "diameter": 400},
    "unsized": {},
    "flat": {"diameter": 300},
}


@pytest.mark.parametrize("lang", ["en", "es"])
@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("name", _SETTINGS)
def test_the_workbook_reads_back_as_the_same_design(name, units, lang, tmp_path):
    first, path = line(name), tmp_path / "design.xlsx"
    path.write_bytes(written(first, ".xlsx", units, lang))
    again = result_of(path, **_SETTINGS[name])

    def facts(result):
        return [(v.id, v.kind, round(v.chainage, 6), round(v.elevation, 6), v.dn, v.count) for v in result.valves]

    def equipment(result):
        shape = result.model.shape
        return [(result.profile.components[row], shape.is_closed(row)) for row in shape.equipment_rows]

    assert facts(again) == facts(first)
    assert [v.values for v in again.valves] == [pytest.approx(v.values, rel=1e-6) for v in first.valves]
    assert equipment(again) == equipment(first)
    assert (again.profile.ground is None) == (first.profile.ground is None)
    assert not again.profile.doubts


def test_a_table_longer_than_a_sheet_goes_on_over_several(monkeypatch):
    whole = records(opened(line("thesis"))["Profile"])
    monkeypatch.setattr(cells, "MOST_ROWS", 10)
    book = opened(line("thesis"))
    assert "Profile" not in book.sheetnames  # or half of the line would be read back as all of it
    assert records(book["Profile (1)"]) + records(book["Profile (2)"]) == whole
    assert any("several sheets" in str(text) for _, text in book["Summary"].values)


def test_the_users_text_stays_text_and_prices_are_numbers(write, tmp_path):
    assert run(*hostile_arguments(write), "-o", "a.xlsx").status == 0
    with zipfile.ZipFile(tmp_path / "a.xlsx") as archive:
        sheets = [archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/sheet")]
    assert sheets and not any(b"<f>" in each or b"<hyperlink" in each for each in sheets)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    said = {str(cell).strip() for sheet in book for row in sheet.values for cell in row}
    assert {HOSTILE, f"@{HOSTILE}", "=1+1", '=HYPERLINK("x")', "<r><t>rich</t></r>"} <= said
    assert [row["Waived because"] for row in records(book["Findings"]) if row["Waived because"]] == [HOSTILE]
    priced = [row for row in records(book["Bill of quantities"]) if row["Currency"] == "EUR"]
    assert priced and all(row["Price"] == 1200.5 * row["Count"] for row in priced)
