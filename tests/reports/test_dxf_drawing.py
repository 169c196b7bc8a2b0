import io

import ezdxf
import numpy as np
import pytest

import avrules
from avrules.readers.options import ReadOptions
from avrules.reports.drawing.dxf import literal
from reports.lines import HOSTILE, hostile_arguments, line, written
from support import run


def opened(data):
    return ezdxf.read(io.StringIO(data.decode()))


def exaggeration(document):
    (text,) = [each.dxf.text for each in document.query("TEXT") if each.dxf.text.startswith("× ")]
    return float(text[2:])


@pytest.mark.parametrize(("units", "metres", "code"), [("si", 1, 6), ("us", 0.3048, 2)])
def test_the_pipe_is_at_its_own_coordinates_and_reads_back(units, metres, code, tmp_path):
    profile, data = line("thesis").profile, written(line("thesis"), ".dxf", units)
    document = opened(data)
    (pipe,) = document.modelspace().query("*[layer=='PIPE']")
    x, y = np.array(pipe.get_points("xy")).T * metres
    assert document.header["$INSUNITS"] == code
    assert x == pytest.approx(profile.chainage, abs=1e-6)
    assert y / exaggeration(document) == pytest.approx(profile.elevation)

    (tmp_path / "a.dxf").write_bytes(data)
    reading = ReadOptions(layer="PIPE", vertical_scale=exaggeration(document))
    again = avrules.check(tmp_path / "a.dxf", "awwa_m51", reading=reading).to_dict()["profile"]
    assert [again[key] for key in ("points", "end", "lowest", "highest")] == pytest.approx([12, 1595, 49.87, 72.24])


def test_each_valve_is_one_block_with_its_attributes():
    space = opened(written(line("thesis"), ".dxf")).modelspace()
    valves = {each.get_attrib_text("ID"): each for each in space.query("INSERT[layer?'AIR_VALVES|DRAINS']")}
    assert sorted(valves) == sorted(valve.id for valve in line("thesis").valves)
    summit = valves["AV-02"]
    said = {each.dxf.tag: each.dxf.text for each in summit.attribs}
    assert (summit.dxf.name, summit.dxf.layer) == ("COMBINATION", "AIR_VALVES")
    assert summit.dxf.insert.x == pytest.approx(334.4)
    assert (said["STATION"], said["LEVEL"], said["RULES"]) == ("0+334.40", "55.52", "high-point")
    assert [each.dxf.tag for each in summit.block().attdefs()] == list(said)
    assert len(space.query("INSERT[name=='COMBINATION']")) == 2  # the legend's is not counted


@pytest.mark.parametrize("name", ["flat", "everything", "as built"])
def test_it_passes_an_audit(name):
    document = opened(written(line(name), ".dxf", lang="es"))
    auditor = document.audit()
    assert not auditor.has_errors and not auditor.has_fixes
    assert all(each.dxf.layer in document.layers for each in document.modelspace())


def test_the_users_text_holds_no_control_codes(write, tmp_path):
    assert run(*hostile_arguments(write), "-o", "a.dxf").status == 0
    assert HOSTILE in [each.plain_text() for each in ezdxf.readfile(tmp_path / "a.dxf").query("TEXT")]


@pytest.mark.parametrize(
    ("text", "safe"),
    [
        ("50%%d", "50%%%%%%d"),  # AutoCAD's manual: %%% draws one percent sign
        ("5 % of it", "5 % of it"),
        (r"\U+00B0", r"\U+005CU+00B0"),
        (r"C:\Users", r"C:\Users"),
        ("a^Ib", "a^ Ib"),
        ("two\n0\nEOF", "two 0 EOF"),
    ],
)
def test_control_codes_are_escaped(text, safe):
    assert literal(text) == safe
