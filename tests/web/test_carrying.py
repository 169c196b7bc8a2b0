"""What must outlive an edit, a new upload and the end of the server."""

import io
import signal
import struct
import zipfile
from pathlib import Path
from types import SimpleNamespace

import docx
import pytest
import uvicorn

from avrules import InputError
from avrules.reports import RESULT_WRITERS
from avrules.web.bench import Started
from avrules.web.opening import archive_of
from avrules.web.server import _Server
from readers.samples import alignment, landxml
from support import run
from web.benches import LINE, RULES, User

GROUND_BELOW = "chainage,ground,x1\n0,24,22.5\n200,16,14.6\n500,22,20.4\n1000,2,0.5\n1200,12,10.6\n"
SPIKE = "chainage,elevation\n" + "".join(f"{20 * at},{1005 if at == 6 else 100 + at / 10}\n" for at in range(14))


def doubts(user):
    return [(each.rule, each.chainage) for each in user.result.doubts]


@pytest.mark.parametrize(("units", "lang"), [("si", "es"), ("us", "en")])
def test_doubts_outlive_an_edit_and_the_saved_work(units, lang, write):
    user = User(GROUND_BELOW)
    user.do("set_reading", reverse=True, units={"chainage": "m", "ground": "m"})
    user.do("set_style", units=units, lang=lang)
    for _ in range(2):
        user.do("add_item", component="drain", chainage=100)
        assert doubts(user) == [("column-ignored", pytest.approx(1200))]
        user.assert_the_command_agrees()
        now = user.bench.evaluation()
        report = RESULT_WRITERS[".txt"](now.design(), now.style).decode()
        assert "'x1'" in report.partition("AV-01")[0]
        assert str(user.result.doubts[0].message).count("line.csv") == 1
        assert any("revers" in str(each) or "inv" in str(each) for each in user.result.profile.notes)
        user.drop("line.zip", archive_of(now.saved, ""))


def test_a_doubt_that_the_edited_rows_raise_too_is_told_once():
    user = User(SPIKE)
    user.do("add_item", component="drain", chainage=20)
    assert doubts(user) == [("level-spike", 120)]


def test_station_equations_outlive_an_edit():
    vertices = alignment("<PVI>1000 10</PVI><PVI>1300 12</PVI>", attributes='staStart="1000" length="300"')
    text = landxml(vertices.replace("<Profile>", '<StaEquation staInternal="1200" staAhead="2000"/><Profile>'))
    user = User(text, name="line.xml")
    user.do("add_item", component="drain", chainage=1250)
    assert user.bench.evaluation().style.station(1250) == "2+050.00"


def test_the_profile_that_a_command_saves_keeps_its_doubts_until_the_cell_is_emptied(write):
    Path("own.yaml").write_text(RULES)
    Path("line.csv").write_text(GROUND_BELOW)
    run("check", "--ruleset", "own.yaml", "line.csv", "--save-profile", "saved.csv")
    assert "'x1'" in run("check", "--ruleset", "own.yaml", "saved.csv").out
    for cell, status in (("", 0), ("equation: 1 = 2", 2), ("seen", 2)):
        Path("saved.csv").write_text(f"chainage,elevation,carried_over\n0,1,{cell}\n900,5,\n")
        done = run("check", "--ruleset", "own.yaml", "saved.csv")
        assert (done.status, "saved.csv:2" in done.err) == (status, bool(status))


def test_a_newer_file_of_the_same_name_says_that_it_is_no_longer_reversed():
    user = User()
    assert user.drop("line.csv", LINE).notice is None
    user.do("set_reading", reverse=True)
    assert "direction of flow" in str(user.drop("line.csv", LINE).notice)


def test_another_language_outdates_an_analysis_of_an_edited_profile():
    """Its command states the decimal mark of a file that would now be saved with the other."""
    user = User()
    user.do("add_item", component="drain", chainage=100)
    started = Started(SimpleNamespace(order=SimpleNamespace(style=user.bench.style)), user.bench.work)
    assert user.bench.is_current(started)
    user.do("set_style", units="si", lang="es")
    assert not user.bench.is_current(started)


def test_the_first_ctrl_c_only_warns_of_unsaved_work():
    user, warnings = User(), []
    server = _Server(uvicorn.Config(None, log_config=None), user.bench, warnings.append)
    server.handle_exit(signal.SIGINT, None)
    assert (server.should_exit, len(warnings)) == (False, 1)
    server.handle_exit(signal.SIGINT, None)
    assert server.should_exit
    user.drop("line.zip", archive_of(user.bench.work, ""))
    assert not user.bench.is_unsaved


def with_padding(package, method):
    """With one more member, which declares ten bytes and their checksum, but unpacks to a megabyte."""
    packed = io.BytesIO(package)
    with zipfile.ZipFile(packed, "a", method) as archive:
        archive.writestr("padding", bytes(10**6))
    data = bytearray(packed.getvalue())
    entry = data.rindex(b"PK\x01\x02")
    struct.pack_into("<I", data, entry + 16, zipfile.crc32(bytes(10)))
    struct.pack_into("<I", data, entry + 24, 10)
    return bytes(data)


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_zip_file_that_unpacks_to_more_than_it_declares_is_refused(method):
    user, template = User(), io.BytesIO()
    docx.Document().save(template)
    for name, package in (("line.zip", archive_of(user.bench.work, "")), ("house.docx", template.getvalue())):
        user.drop(name, package)
        with pytest.raises(InputError):
            user.drop(name, with_padding(package, method))
    user.drop("line.xlsx", with_padding(b"", method))
    assert "damaged" in user.state["problem"]["cause"]


def test_in_spanish_a_point_that_may_set_off_thousands_is_refused():
    user = User()
    user.do("set_style", units="si", lang="es")
    with pytest.raises(InputError, match="Write 1100 or 1,1000"):
        user.do("add_item", component="drain", chainage="1.100")
    user.do("add_item", component="drain", chainage="1+100,5")
    assert (1100.5, "drain", "given") in user.valves
