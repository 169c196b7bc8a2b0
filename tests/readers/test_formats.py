"""Files of other kinds, options that do not apply, limits, and the Spanish of every note."""

import pytest

from avrules.core.errors import InputError
from avrules.readers import ReadOptions, limits, read_profile, source
from readers.samples import alignment, landxml, refusal, wanted, zipped

TABLE = "x,z\n0,1\n5,2\n9,3\n"


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"%PDF-1.7\n", "a PDF"),
        (b"\x89PNG\r\n\x1a\n", "an image"),
        (b"AC1032\x00\x00", "Save it as DXF"),
        (b"\x1f\x8b\x08\x00", "Unpack it"),
        (bytes(range(256)), "not a text file"),
        (b"<!DOCTYPE html><html><body/></html>", "<html>"),
        (b'{"name": "x"}', "not GeoJSON"),
        (b"[" * 100_000, "nested too deeply"),
        (b"1," * 100_000, "too long"),
        (zipped({"word/document.xml": ""}), "neither a workbook nor a KMZ"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_of_another_kind(data, words):
    assert words in str(refusal(data))


def test_content_tells_the_format_and_a_false_name_is_explained(tmp_path):
    for name in ("export.xls", "export.dxf"):
        (tmp_path / name).write_text(TABLE, encoding="utf-8")
    assert len(read_profile(tmp_path / "export.xls", ReadOptions(), wanted()).chainage) == 3
    for name, words in (("export.dxf", "does not hold DXF"), ("exprot.xls", "no such file"), ("", "folder")):
        with pytest.raises(InputError, match=words):
            read_profile(tmp_path / name, ReadOptions(), wanted())


@pytest.mark.parametrize(
    ("text", "options", "flag"),
    [
        (TABLE, {"sheet": "A"}, "--sheet"),
        (TABLE, {"from_node": "A"}, "--from"),
        (landxml(alignment("")), {"vertical_scale": 0.0}, "--vertical-scale"),
        (landxml(alignment("")), {"columns": {"elevation": "z"}}, "--column"),
        (landxml(alignment("")), {"layer": "A"}, "--layer"),
    ],
    ids=range(5),
)
def test_an_option_that_does_not_apply(text, options, flag):
    assert refusal(text, **options).cause.startswith(f"{flag} does not apply")


def test_too_many_points():
    assert "more than 5,000,000 points" in refusal("x,z\n" + "1,2\n" * 5_001_000).cause


def test_too_many_bytes_packed_or_not(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2_000_000)
    monkeypatch.setattr(source, "MAX_BYTES", 2_000_000)
    assert "unpacks to more than 2 MB" in refusal(zipped({"doc.kml": " " * 2_000_001})).cause
    assert "larger than 2 MB" in refusal(" " * 2_000_001).cause
