"""The catalogues hold what the source says, no more and no less. `python tests/translations.py` updates them."""

import polib
import pytest

from avrules.i18n import PLACEHOLDER, languages
from avrules.i18n.catalogues import catalogue_file
from translations import TEMPLATE, key, messages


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
