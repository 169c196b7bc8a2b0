"""What a reviewer needs of every report: the conclusion first, titles, citations to look up, and no folders."""

import io
import re
import zipfile

import pytest

from avrules.i18n import Style
from avrules.reports.content.conclusion import conclusion_of, verdict_of
from avrules.reports.content.document import Bullets
from avrules.reports.content.glossary import Glossary
from avrules.reports.content.references import references_of
from avrules.ruleset import ENTITIES, SIMULATED, SURGED, contract, load_ruleset
from reports.lines import line, written
from support import BUILT_IN, ROOT, SUMMIT, THESIS, builtin, design, result_of, run

_ALL_GIVEN = {"diameter": 500, "thickness": 9, "flow": 300, "pressure_class": 16, "upstream_head": 60}


def test_the_page_opens_with_doubts_then_the_conclusion_and_the_profile():
    page = written(result_of([(0, 24), (200, 16), (500, 2200), (1000, 2), (1200, 12)]), ".html").decode()
    marks = ["Check the input first", "only if the input was read", 'id="viewer"', "Defaults that no document gives"]
    assert sorted(marks, key=page.index) == marks


def test_the_verdict_is_good_only_if_nothing_is_wrong_or_open():
    def verdict(result):
        found = verdict_of(result, Style())
        return found.role, found.text

    assert verdict(result_of(SUMMIT, **_ALL_GIVEN))[0] == "good"
    role, text = verdict(result_of(SUMMIT))
    assert role == "warning" and "Some sizes or checks are still open" in text
    role, text = verdict(line("as built"))
    assert role == "error" and text.startswith("The design does not meet")


def test_the_conclusion_counts_the_valves_and_names_what_is_lacking():
    items = [
        item
        for block in conclusion_of(result_of(SUMMIT), Style())
        if isinstance(block, Bullets)
        for item in block.items
    ]
    assert "Drain: 2 (2 not sized)" in items
    assert any("Inside diameter of the pipe (diameter)" in item for item in items)


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_name_of_a_built_in_ruleset_has_a_title_in_both_languages(name):
    rules = builtin(name)
    entries = [*rules.parameters.values(), *rules.quantities.values(), *rules.tables.values(), *rules.placement]
    assert [each.name for each in entries if not (each.title.en and each.title.es)] == []
    assert [each.name for each in rules.parameters.values() if each.title.en.endswith(".")] == []
    glossary = Glossary(rules, Style())
    glossary.add(each.node for each in rules.quantities.values())
    taken = [each.name for each in rules.quantities.values() if glossary.notation(each.symbol) != each.notation]
    assert taken == []  # no symbol stands for two things


def test_every_column_that_a_calculation_can_name_has_a_title():
    columns = {name for key, each in ENTITIES.items() if key not in SIMULATED | SURGED for name in each.columns}
    assert columns <= contract.COLUMN_TITLES.keys()


@pytest.mark.parametrize("name", BUILT_IN)
def test_no_built_in_document_is_cited_by_its_id(name):
    rules = builtin(name)
    assert not {each.cited_as.en for each in rules.references} & rules.merged["sources"].keys()


def test_explain_gives_titles_citations_and_references_and_json_keeps_the_id():
    arguments = ["explain", THESIS, "--ruleset", "global_omnium", "--set", "diameter=1300", "--valve", "AV-02"]
    words = run(*arguments, "--lang", "es").words
    assert "Presión atmosférica: atmosphere =" in words and "Grisales (c. 2021), 4.1.1, tabla 8" in words
    assert "Referencias - Grisales (c. 2021): David Eduardo Grisales. Módulo de cálculo" in words
    (placed,) = run(*arguments, "--format", "json").json["valves"][0]["placed_by"]
    assert (placed["source"], placed["citation"]) == ("thesis 4.1.1, table 8", "Grisales (c. 2021), 4.1.1, table 8")


def test_a_users_own_document_under_a_built_in_id_is_not_credited_to_another_author():
    rules = load_ruleset(
        {
            **{"format": 1, "id": "ours", "extends": "awwa_m51", "sources": {"cna": {"title": "Our notes"}}},
            "parameters": {"max_spacing": {"default": "500 m", "source": {"ref": "cna", "clause": "2"}}},
        }
    )
    assert Style().show(rules.parameters["max_spacing"].source.citation) == "cna 2"
    assert any(each.startswith("cna: Our notes.") for each in references_of(rules, Style()))


def test_no_deliverable_names_a_folder_of_the_authors(tmp_path):
    folder = tmp_path / "my_private_folder"
    folder.mkdir()
    files = {
        "line.csv": "chainage,elevation,component,dn,max_spacing\n0,24,,,\n200,16,drain,80,\n500,22,combination,50,9\n"
        "520,22,,,\n510,21,,,\n900,2,,,\n",
        "own.yaml": "format: 1\nid: own\nextends: awwa_m51\nquantities:\n  air_valve:\n"
        "    fill_outflow: {formula: 1.1 * fill_velocity * protected_area}\n",
        "project.yaml": "format: 1\nparameters: {diameter: 400 mm, fill_velocity: 9 m/s}\n"
        "waivers:\n  - {rule: long-gap, reason: Old.}\n",
        "maker.csv": (ROOT / "examples" / "made_up_valves.csv").read_text(encoding="utf-8"),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    outputs = [tmp_path / f"out.{suffix}" for suffix in ("txt", "html", "docx", "xlsx")]
    given = ["--ruleset", folder / "own.yaml", "--project", folder / "project.yaml", "--catalog", folder / "maker.csv"]
    done = run("check", folder / "line.csv", "--sort", *given, *(word for each in outputs for word in ("-o", each)))
    assert done.status < 2, done.err
    texts = {"explain": run("explain", folder / "line.csv", "--sort", *given, "--valve", "AV-01").out.encode()}
    for path in outputs:
        texts[path.name] = path.read_bytes()
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(io.BytesIO(texts[path.name])) as package:
                texts[path.name] = b"".join(map(package.read, package.namelist()))
    assert [name for name, text in texts.items() if b"my_private" in text] == []
    assert all(each.encode() in texts["out.html"] for each in ("line.csv:4", "own.yaml:", "project.yaml:2"))


def test_the_terminal_heads_columns_with_titles_and_an_english_csv_with_names():
    assert re.search(r"Working +Static", str(design(SUMMIT, **_ALL_GIVEN)))
    assert b"working_pressure (mca)" in written(result_of(SUMMIT, **_ALL_GIVEN), ".csv")
