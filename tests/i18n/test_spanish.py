"""Everything that is said to a user is said in Spanish too."""

import re

import pytest

from support import BUILT_IN, THESIS, builtin, run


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
    assert not re.search(r"\b(the|valve|drain|and)\b(?![-_])", re.sub(r"`[^`]*`|[\w-]+[-_][\w-]+", "", done.out))


def test_spanish_csv_has_semicolons_and_decimal_commas():
    done = run("check", "--ruleset", "global_omnium", THESIS, "--lang", "es", "--format", "csv")
    assert "AV-02;trifuncional;334,4;55,52;" in done.out
