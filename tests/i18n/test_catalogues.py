"""The catalogues hold what the source says, no more and no less. `python tests/translations.py` updates them."""

import ast
import re

import polib
import pytest

from avrules.i18n import PLACEHOLDER, languages
from avrules.i18n.catalogues import catalogue_file
from translations import ERRORS, KEYWORDS, TEMPLATE, calls, key, messages


@pytest.fixture(scope="module")
def spanish():
    return polib.pofile(str(catalogue_file("es")))


def test_the_template_and_the_spanish_have_the_messages_of_the_source_in_order(spanish):
    wanted = messages()
    for entries in (polib.pofile(str(TEMPLATE)), spanish):
        assert {key(entry) for entry in entries} ^ set(wanted) == set()
        assert [key(entry) for entry in entries] == wanted


def test_no_spanish_is_missing_or_fuzzy(spanish):
    assert [entry.msgid for entry in spanish if not entry.translated()] == []


@pytest.mark.parametrize("lang", languages()[1:])
def test_a_translation_keeps_the_placeholders(lang):
    for entry in polib.pofile(str(catalogue_file(lang))).translated_entries():
        optional = {"count"} if entry.msgid_plural else set()  # a form may say "one" in words
        english = set(PLACEHOLDER.findall(entry.msgid + entry.msgid_plural))
        for form in entry.msgstr_plural.values() or [entry.msgstr]:
            assert set(PLACEHOLDER.findall(form)) | optional == english | optional, entry.msgid


def test_what_the_user_is_told_to_type_is_not_translated(spanish):
    typed = re.compile(r"(?<![\w-])--[a-z][a-z-]+|\b[a-z]+_[a-z_]+\b(?!\})|`avrules[^`]*`")
    for entry in spanish:
        if " " in entry.msgid:  # a single word is a heading
            for form in entry.msgstr_plural.values() or [entry.msgstr]:
                assert [each for each in typed.findall(entry.msgid) if each not in form] == [], entry.msgid


def test_no_template_is_put_together_in_the_code():
    """It would not be found in the catalogue."""
    built = [
        place
        for place, name, node in calls()
        for template in node.args[: len(KEYWORDS.get(name, ()))]
        if isinstance(template, ast.JoinedStr | ast.BinOp)
    ]
    assert built == []


def test_no_error_is_made_of_plain_text():
    plain = []
    for place, name, node in calls():
        if name in ERRORS:
            first = ERRORS[name]
            plain += [place for each in node.args[first : first + 2] if is_plain_text(each)]
    assert plain == []


def is_plain_text(node):
    if isinstance(node, ast.IfExp):
        return is_plain_text(node.body) or is_plain_text(node.orelse)
    return isinstance(node, ast.JoinedStr | ast.BinOp) or (isinstance(node, ast.Constant) and bool(node.value))
