"""XLSX, XLS and ODS."""

import datetime
import io
import zipfile
from unittest import mock

import openpyxl
import pytest
import xlsxwriter
import xlwt

from avrules.readers.formats.workbook import xlsx as xlsx_reader
from avrules.readers.formats.workbook.shown import as_displayed, as_shown, parse_format
from readers.samples import notes, points, read, refusal, rules, values, zipped

ROWS = [["Main A"], [], [None, "PK", "Cota", "Componente"], [None, 0, 10.5, "EB"], [None, 1400, "12,25"]]
CLEAN = [["chainage", "elevation"], [0, 1], [50, 2]]


def cells(rows):
    return [(r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None]


def xlsx(sheets, finish=None):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for cell in cells(rows):
                sheet.write(*cell)
        if finish:
            finish(book, sheet)
    return buffer.getvalue()


def xls(sheets, finish=None):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for cell in cells(rows):
            sheet.write(*cell)
    if finish:
        finish(sheet)
    book.save(buffer)
    return buffer.getvalue()


def ods(sheets, more=""):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, tuple):  # its type, its number and the text that it shows
            kind, number, text = value
            stored = f'office:value-type="{kind}" office:value="{number}"'
            return f"<table:table-cell {stored}><text:p>{text}</text:p></table:table-cell>"
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    tables = "".join(
        f'<table:table table:name="{title}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row or [None]))}</table:table-row>" for row in rows)
        + f"{more}</table:table>"
        for title, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{body}</office:document-content>",
        }
    )


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_the_table_is_found_among_sheets_and_below_titles(write):
    data = write({"Notas": [["Léame"]], "Datos": ROWS})
    profile = read(data)
    assert points(profile) == [(0, 10.5), (1400, 12.25)]
    assert (profile.lines.tolist(), profile.components) == ([4, 5], {0: "pump"})
    assert "sheet 'Datos'" in notes(profile)
    assert points(read(data, columns={"chainage": "2", "elevation": "3"})) == points(profile)


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_truncated_workbook(write):
    data = write({"Datos": ROWS})
    assert "damaged or cut short" in refusal(data[: len(data) // 3]).cause


def test_an_ods_with_an_unclosed_element():
    assert "damaged" in refusal(ods({"A": CLEAN}, "<table:table-row>")).cause


def test_a_cell_with_a_damaged_address():
    with zipfile.ZipFile(io.BytesIO(xlsx({"A": CLEAN}))) as archive:
        members = {member: archive.read(member).replace(b'r="B2"', b'r="ZZZZZZZ2"') for member in archive.namelist()}
    assert "outside the sheet" in refusal(zipped(members)).cause


def test_several_candidate_sheets_are_asked_about():
    data = xlsx({"North": CLEAN, "South": ROWS})
    assert "--sheet" in refusal(data).remedy
    assert points(read(data, sheet="south")) == points(read(data, sheet="2")) == [(0, 10.5), (1400, 12.25)]
    assert "Did you mean 'South'?" in refusal(data, sheet="Suoth").remedy


@pytest.mark.parametrize("title", ["Profile", "Perfil"])
def test_a_sheet_named_as_the_profile_is_the_input(title):
    assert points(read(xlsx({"Schedule": ROWS, title: CLEAN, "Drains": ROWS}))) == [(0, 1), (50, 2)]


def test_a_hidden_or_empty_sheet_is_passed_over():
    data = xlsx({"Perfil": [], "Now": CLEAN, "Old": ROWS}, lambda book, sheet: sheet.hide())
    assert points(read(data)) == [(0, 1), (50, 2)]


def test_a_stored_number_is_never_taken_for_thousands():
    profile = read(xlsx({"A": [["id", "x", "z"], [1, "0,5", 2.806], [2, "10,5", 2.807]]}))
    assert (points(profile), profile.ids) == ([(0.5, 2.806), (10.5, 2.807)], ["1", "2"])


def test_a_cell_shown_as_a_percentage_is_one():
    def finish(book, sheet):
        sheet.write(1, 2, 0.25, book.add_format({"num_format": "0.0%"}))

    rows = [["x", "z", "drain_share (%)"], [0, 1], [5, 2, 50]]
    assert values(read(xlsx({"A": rows}, finish)), "drain_share") == [0.25, 0.5]
    assert values(read(ods({"A": [rows[0], [0, 1, ("percentage", 0.25, "25%")], rows[2]]})), "drain_share") == [
        0.25,
        0.5,
    ]
    old = xls({"A": rows}, lambda sheet: sheet.write(1, 2, 0.25, xlwt.easyxf(num_format_str="0%")))
    assert values(read(old), "drain_share") == [0.25, 0.5]


def test_an_error_or_a_date_in_a_cell_is_not_a_blank_or_a_number():
    def divide(book, sheet):
        sheet.write_formula(2, 2, "=1/0", None, "#DIV/0!")

    def date(book, sheet):
        sheet.write_datetime(2, 1, datetime.date(2024, 5, 12), book.add_format({"num_format": "d.m"}))

    rows = [["x", "z", "diameter"], [0, 1, 600], [5, 2]]
    error = refusal(xlsx({"Notes": [], "A": rows}, divide))
    assert (error.line, error.cause) == (3, "diameter is '#DIV/0!', which is not a number (sheet 'A')")
    assert "#DIV/0!" in refusal(xls({"A": rows}, lambda sheet: sheet.row(2).set_cell_error(2, "#DIV/0!"))).cause
    assert "2024-05-12" in refusal(xlsx({"A": rows}, date)).cause


@pytest.mark.parametrize("cell", ["XFD1048576", "ALL99001", "Z1048576"])
def test_a_value_in_a_far_corner_does_not_fill_the_memory(cell):
    assert points(read(xlsx({"A": CLEAN}, lambda _, sheet: sheet.write(cell, "x")))) == [(0, 1), (50, 2)]


def test_a_row_that_is_repeated_without_end_is_refused():
    far = (
        '<table:table-row table:number-rows-repeated="1000000"><table:table-cell'
        ' table:number-columns-repeated="16000"{}/></table:table-row>'
    )
    filled = far.format(' office:value-type="float" office:value="1"')
    assert "spans more than" in refusal(ods({"A": CLEAN}, filled)).cause
    assert points(read(ods({"A": CLEAN}, far.format("")))) == [(0, 1), (50, 2)]


@pytest.mark.parametrize(
    ("code", "stored", "shown"),
    [
        ("0+000.00", 300, "0+300"),
        ('"K"0"+"000.00', 12005.125, "12+005.125"),
        (r"0\+00.00;[Red]\-0\+00.00", -1250.5, "-12+50.5"),
        ("[<1000]0;0+000", 20, 20),
        ("[<1000]0;0+000", 2000, "2+000"),
        ('0" in"', 48, "48 in"),
        (r"0\"", 48, '48 "'),
        (r"#,##0.0\ \m\m", 1200, "1200 mm"),
        ('General" l/s"', 12.345, "12345e-3 l/s"),
        ('0.000," km"', 2000, "2 km"),
        ('"DN "0', 600, "DN600"),
        ('0"%"', 25, "25 %"),
        ('0.00" aprox."', 12.5, 12.5),
        ("0.00E+00", 1250, 1250),
        ('_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', 0, 0),
        ("[$-409]d-mmm-yy", 45424, "2024-05-12"),
    ],
)
def test_a_number_as_its_format_shows_it(code, stored, shown):
    assert as_shown(float(stored), parse_format(code)) == shown


def test_a_number_as_its_stored_text_shows_it():
    assert as_displayed(1250.504, "1+250,50") == "1+250.504"
    assert as_displayed(1250.0, "1.250,00") == 1250
    assert as_displayed(1250.0, "1.25E+03") == 1250
    assert as_displayed(1250.0, "1.25 km") == "1.25 km"


def formatted(kind, rows, column, code, texts):
    """A workbook with a number format on one column, whose cells then show `texts`."""
    numbers = {line: row[column] for line, row in enumerate(rows) if line}
    bare = [rows[0], *([None if place == column else cell for place, cell in enumerate(row)] for row in rows[1:])]
    if kind == "xlsx":
        return xlsx(
            {"A": bare},
            lambda book, sheet: sheet.write_column(1, column, numbers.values(), book.add_format({"num_format": code})),
        )
    if kind == "xls":
        style = xlwt.easyxf(num_format_str=code)
        return xls({"A": bare}, lambda sheet: [sheet.write(line, column, n, style) for line, n in numbers.items()])
    for (line, number), text in zip(numbers.items(), texts, strict=True):
        bare[line][column] = ("float", number, text)
    return ods({"A": bare})


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_stations_and_units_in_number_formats(kind):
    rows = [["PK (km)", "Cota", "diameter"], [0, 100, 48], [1000.125, 95, 36.5]]
    assert read(formatted(kind, rows, 0, "0+000.0", ["0+000,0", "1+000,1"])).chainage.tolist() == [0, 1000.125]
    assert values(read(formatted(kind, rows, 2, '0" in"', ["48 in", "37 in"])), "diameter") == [1.2192, 0.9271]


def test_stations_of_100_in_a_number_format_are_metres_with_a_warning():
    data = formatted("xlsx", [["Station", "Elevation"], [0, 100], [1250, 90]], 0, "0+00.00", [])
    assert (points(read(data))[-1], rules(read(data))) == ((1250, 90), ["unit-assumed"])
    in_feet = read(data, units={"chainage": "ft", "elevation": "ft"})
    assert (points(in_feet)[-1], rules(in_feet)) == ((381, 27.432), [])


def test_a_length_in_the_format_of_a_station_is_a_length():
    data = formatted("xlsx", [["Length", "Elevation"], [0, 100], [1250, 90], [50, 95]], 0, "0+000", [])
    assert read(data).chainage.tolist() == [0, 1250, 1300]


def test_a_chainage_that_shows_in_kilometres():
    data = formatted("xlsx", [["Chainage", "Elevation"], [0, 100], [1250, 90]], 0, '0.000," km"', [])
    assert read(data).chainage.tolist() == [0, 1250]


def saved_by_openpyxl(rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("last", "cell"), [([50, 2, "=C2*4"], "C3"), (["=A2+50", "=B2+1"], "A3"), ([50, "=B2+1"], "B3")]
)
def test_a_formula_with_no_stored_value_is_no_blank(last, cell):
    error = refusal(saved_by_openpyxl([["chainage", "elevation", "diameter"], [0, 1, 300], last]))
    assert error.cause == f"the cell {cell} has a formula with no stored value"


def test_a_formula_matters_only_where_it_is_read():
    rows = [["chainage", "elevation", "cost"], [0, 1, "=A2*9"], [50, 2, "=A3*9"]]
    assert points(read(saved_by_openpyxl(rows))) == [(0, 1), (50, 2)]


def test_formulas_that_all_store_zero_are_a_warning():
    assert "formula-not-calculated" in rules(read(xlsx({"A": [*CLEAN, [90, "=B3+1"]]})))
    calculated = read(xlsx({"A": [*CLEAN, [90]]}, lambda _, sheet: sheet.write_formula("B4", "=B3+1", None, 3)))
    assert (points(calculated)[-1], rules(calculated)) == ((90, 3), [])


def test_hidden_rows_and_columns_are_read_with_a_warning():
    rows = [*CLEAN, [90, 3]]
    row = '<table:table-cell office:value-type="float" office:value="{}"/>' * 2
    for data in (
        xlsx({"A": rows}, lambda _, sheet: sheet.set_row(3, options={"hidden": True})),
        xls({"A": rows}, lambda sheet: setattr(sheet.row(3), "hidden", True)),
        ods({"A": CLEAN}, f'<table:table-row table:visibility="filter">{row.format(90, 3)}</table:table-row>'),
    ):
        profile = read(data)
        assert (points(profile)[-1], [(d.rule, d.row) for d in profile.doubts]) == ((90, 3), [("hidden-cells", 2)])
    for column, warnings in (("B:B", ["hidden-cells"]), ("D:D", [])):
        data = xlsx({"A": rows}, lambda _, sheet, at=column: sheet.set_column(at, options={"hidden": True}))
        assert rules(read(data)) == warnings


def with_formula(stored):
    with zipfile.ZipFile(io.BytesIO(xlsx({"A": CLEAN}))) as archive:
        members = {member: archive.read(member).replace(b' fullCalcOnLoad="1"', b"") for member in archive.namelist()}
    return zipped({member: xml.replace(b"<v>2</v>", b"<f>B2+1</f>" + stored) for member, xml in members.items()})


def test_a_large_sheet_is_read_as_a_small_one_is(monkeypatch):
    monkeypatch.setattr(xlsx_reader, "_LARGE", 0)
    with mock.patch.object(xlsx_reader, "open_by_values", wraps=xlsx_reader.open_by_values) as quick:
        profile = read(xlsx({"Datos": ROWS}))
        assert (points(profile), profile.lines.tolist()) == ([(0, 10.5), (1400, 12.25)], [4, 5])
        assert rules(read(xlsx({"A": CLEAN}, lambda _, sheet: sheet.set_row(2, options={"hidden": True}))))
        assert points(read(xlsx({"A": CLEAN}, lambda _, sheet: sheet.write("Z1048576", "x")))) == [(0, 1), (50, 2)]
        calculated, uncalculated = (with_formula(stored) for stored in (b"<v>2</v>", b""))
        assert points(read(calculated)) == [(0, 1), (50, 2)]
        assert "no stored value" in refusal(uncalculated).cause
    assert quick.call_count == 2


def test_an_uncalculated_sum_below_the_table_is_no_point():
    profile = read(saved_by_openpyxl([["Length", "Level"], [0, 1], [50, 2], [30, 3], ["=SUM(A2:A4)"]]))
    assert (points(profile), rules(profile)) == ([(0, 1), (50, 2), (80, 3)], [])
    assert "totals: 5" in notes(profile)


@pytest.mark.parametrize("header", ["Point", "Distancia parcial", "Ground", "Depth"])
def test_uncalculated_formulas_that_the_line_does_not_need_are_a_warning(header):
    data = saved_by_openpyxl([[header, "Chainage", "Pipe axis"], [0, 0, 1], ["=B3-B2", 50, 2], ["=B4-B3", 80, 3]])
    assert (points(read(data)), rules(read(data))) == ([(0, 1), (50, 2), (80, 3)], ["formula-not-calculated"])


def test_an_uncalculated_depth_is_needed_under_the_ground():
    rows = [["Chainage", "Ground", "Cover"], [0, 9, 1], [50, 8, "=C2*2"]]
    assert "C3" in refusal(saved_by_openpyxl(rows)).cause
