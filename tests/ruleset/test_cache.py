"""The command keeps compiled built-in rulesets, and that changes no result."""

import os
import subprocess
import sys

import pytest

from avrules.ruleset import cache
from support import THESIS, run


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Gives the text of a stand-in ruleset through the cache, and counts how often it was compiled."""
    (tmp_path / "rulesets").mkdir()
    monkeypatch.setattr(cache, "RULESETS", tmp_path / "rulesets")
    monkeypatch.setattr(cache, "_folder", tmp_path / "kept")

    def compile_it():
        load.compiled += 1
        return load.file.read_text()

    def load():
        return cache.kept_or_compiled("code", compile_it)

    load.compiled, load.file = 0, tmp_path / "rulesets" / "code.yaml"
    load.file.write_text("600 m")
    return load


def test_a_ruleset_is_compiled_once_until_it_is_edited(load):
    assert (load(), load(), load.compiled) == ("600 m", "600 m", 1)
    load.file.write_text("500 m")
    assert (load(), load(), load.compiled) == ("500 m", "500 m", 2)


def test_a_damaged_file_is_not_believed(load, tmp_path):
    load()
    kept = tmp_path / "kept" / "code.compiled"
    kept.write_bytes(kept.read_bytes().replace(b"600 m", b"900 m"))
    assert load() == "600 m"


def test_a_folder_that_cannot_be_written_only_costs_time(load, tmp_path):
    (tmp_path / "kept").write_text("a file is in the way")
    assert (load(), load(), load.compiled) == ("600 m", "600 m", 2)


def test_the_command_gives_the_same_answer_from_the_cache(tmp_path):
    arguments = ["check", "--ruleset", "global_omnium", str(THESIS), "--set", "diameter=1300", "--format", "json"]
    environment = {**os.environ, "XDG_CACHE_HOME": str(tmp_path)}
    command = [sys.executable, "-m", "avrules", *arguments]
    first, second = (subprocess.run(command, env=environment, capture_output=True).stdout.decode() for _ in range(2))
    assert [file.name for file in (tmp_path / "avrules").iterdir()] == ["global_omnium.compiled"]
    assert first == second == run(*arguments).out
