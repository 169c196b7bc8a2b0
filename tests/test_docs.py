"""The manual's commands and examples run, and say what it shows."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from support import BUILT_IN, ROOT, builtin, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?:<!-- (file|append|head|recipe):? ?(\S*) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)
RUNNABLE = [page for page in PAGES if re.search("```(console|python)", page.read_text(encoding="utf-8"))]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", RUNNABLE, ids=name_of)
def test_the_commands_and_examples_of_a_page_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "docs").mkdir()
    monkeypatch.chdir(tmp_path)
    head = ""
    for action, file, language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if action == "head":
            head = text
        elif action == "recipe":
            Path(file).write_text(head + text, encoding="utf-8")
            assert run("ruleset", "lint", file).out == f"{file}: no faults\n"
        elif action:
            with Path(file).open("w" if action == "file" else "a", encoding="utf-8") as opened:
                opened.write(text)
        elif language == "python":
            exec(text, {})
        elif language == "console":
            for command, *shown in (part.splitlines() for part in text.replace("\\\n", "").split("$ avrules ")[1:]):
                done = run(*shlex.split(command))
                may_fail = (
                    "--as-built" in command or "simulate" in command or any(each.startswith("error") for each in shown)
                )
                assert done.status in ((0, 1) if may_fail else (0,)), done.err
                for line in shown:
                    assert re.search(".*".join(map(re.escape, " ".join(line.split()).split("..."))), done.words), line


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_reference_is_that_of_the_engine():
    assert (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == run("ruleset", "reference").out


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_manual_lists_every_rule_and_check_of_a_code(name):
    pages = [f"codes/{name}.md", "codes/README.md", "service.md", "simulation.md", "water_hammer.md"]
    text = "".join(
        (ROOT / "docs" / page).read_text(encoding="utf-8") for page in pages if (ROOT / "docs" / page).exists()
    )
    assert [
        each.name for each in (*builtin(name).placement, *builtin(name).checks) if f"`{each.name}`" not in text
    ] == []
