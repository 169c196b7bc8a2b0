"""Everything that is said to a user is said in Spanish too."""

import ast
import collections
import re

import pytest
import yaml

from avrules.i18n.text import PLACEHOLDER, translations
from support import BUILT_IN, ROOT, THESIS, builtin, run

SOURCE = ROOT / "engine" / "avrules"


def templates():
    """The literal first argument of each `Message(...)` and `say(...)` that has words in it."""
    found = {}
    for file in sorted(SOURCE.rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            name = isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", ""))
            if name in ("Message", "say") and node.args and isinstance(node.args[0], ast.Constant):
                text = node.args[0].value
                if re.search("[A-Za-z]", PLACEHOLDER.sub("", text)):
                    found[text] = file.relative_to(SOURCE).as_posix()
    return found


def test_every_template_has_its_spanish():
    assert {text: file for text, file in templates().items() if text not in translations("es")} == {}


def test_a_translation_keeps_the_placeholders():
    for english, spanish in translations("es").items():
        assert set(PLACEHOLDER.findall(spanish)) == set(PLACEHOLDER.findall(english)), english


def test_no_template_is_translated_twice():
    files = (SOURCE / "i18n" / "locale" / "es").glob("*.yaml")
    keys = [key.value for file in files for key, _ in yaml.compose(file.read_bytes()).value]
    assert [key for key, count in collections.Counter(keys).items() if count > 1] == []


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_built_in_rulesets_have_their_texts_in_spanish(name):
    ruleset = builtin(name)
    entries = [*ruleset.parameters.values(), *ruleset.quantities.values(), *ruleset.placement, *ruleset.checks]
    texts = [ruleset.title, *ruleset.notes, *(check.message for check in ruleset.checks)]
    texts += [text for entry in entries for text in (entry.title, entry.source.note)]
    texts += [case.source.note for quantity in ruleset.quantities.values() for case in quantity.cases]
    assert [text.en for text in texts if text and not text.es] == []
    assert [case.name for case in ruleset.sizing if not case.title.es] == []
    assert [
        each.name for entity in ("air_valve", "drain", "line") for each in ruleset.reported(entity) if not each.title
    ] == []


def test_the_schedule_uses_the_words_of_the_trade_and_decimal_commas():
    done = run("check", "--ruleset", "global_omnium", THESIS, "--set", "diameter=1300", "--lang", "es")
    assert all(word in done.out for word in ("trifuncional", "desagüe", "Cota", "P.K.", "0+334,40", "55,52"))
    assert not re.search(r"\b(the|valve|drain|and)\b(?![-_])", re.sub(r"[\w-]+[-_][\w-]+", "", done.out))


def test_spanish_csv_has_semicolons_and_decimal_commas():
    done = run("check", "--ruleset", "global_omnium", THESIS, "--lang", "es", "--format", "csv")
    assert "AV-02;trifuncional;334,4;55,52;" in done.out
