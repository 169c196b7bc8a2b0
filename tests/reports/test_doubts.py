"""A doubt about the input stands first in every output."""

import io
import zipfile

import pytest

from avrules.i18n import Style
from avrules.reports.files import RESULT_WRITERS
from support import result_of, run

# The level at 500 m has lost its decimal point.
SPIKED = [(100 * at, 1050 if at == 5 else 100 + at) for at in range(12)]
TITLE = "Check the input first"


@pytest.fixture
def spiked(tmp_path):
    path = tmp_path / "spiked.csv"
    path.write_text("chainage,elevation\n" + "".join(f"{x},{z}\n" for x, z in SPIKED))
    return path


@pytest.mark.parametrize(
    ("extension", "later"),
    [(".txt", "Schedule"), (".html", 'class="title-block"'), (".svg", "AV-01"), (".xlsx", "Ruleset")],
)
def test_a_doubt_comes_before_the_design(extension, later):
    data = RESULT_WRITERS[extension](result_of(SPIKED, diameter=300), Style())
    if extension == ".xlsx":
        data = zipfile.ZipFile(io.BytesIO(data)).read("xl/sharedStrings.xml")
    text = data.decode("utf-8-sig")
    assert text.index(TITLE) < text.index("level-spike") < text.index(later)


def test_the_terminal_gives_a_doubt_once(spiked):
    assert run("check", "--ruleset", "awwa_m51", spiked).out.count("level-spike") == 1


def test_a_clean_line_has_no_such_heading():
    assert TITLE not in RESULT_WRITERS[".txt"](result_of([(0, 0), (900, 9)], diameter=300), Style()).decode()


@pytest.mark.parametrize("command", [("explain",), ("compare", "--ruleset", "cna_mexico")])
def test_the_other_commands_give_it_too(spiked, command):
    arguments = (*command, "--ruleset", "awwa_m51", spiked)
    assert TITLE in run(*arguments).out
    assert "level-spike" in [each["rule"] for each in run(*arguments, "--format", "json").json["doubts"]]
