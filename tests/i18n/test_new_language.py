"""A translator adds a language by adding one file."""

import subprocess
import sys

import pytest

from avrules.i18n import Grouped, InContext, Measure, Message, Plural, Style, Text, catalogues
from support import THESIS

# Polish has three plural forms. The rule is that of the GNU gettext manual.
POLISH = r"""
msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2;\n"

msgctxt "decimal mark"
msgid "."
msgstr ","

msgid "{count} error"
msgid_plural "{count} errors"
msgstr[0] "{count} błąd"
msgstr[1] "{count} błędy"
msgstr[2] "{count} błędów"

msgid "open"
msgstr "otwarty"

msgctxt "button"
msgid "open"
msgstr "otwórz"

#, fuzzy
msgid "Level"
msgstr "Poziom"

msgid "Station"
msgstr ""

msgid "Ruleset"
msgstr "Norma"
"""


@pytest.fixture
def locale(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogues, "LOCALE", tmp_path)
    catalogues.catalogue_file("pl").parent.mkdir(parents=True)
    catalogues.catalogue_file("pl").write_text(POLISH, encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize(("count", "said"), [(1, "1 błąd"), (3, "3 błędy"), (5, "5 błędów"), (22, "22 błędy")])
def test_a_language_has_its_own_plural_forms(locale, count, said):
    assert Style(lang="pl").show(Plural("{count} error", "{count} errors", count=count)) == said


def test_a_context_tells_two_meanings_apart(locale):
    assert Style(lang="pl").show([Message("open"), InContext("button", "open")]) == "otwarty, otwórz"


def test_what_is_fuzzy_or_not_translated_is_shown_in_english(locale):
    drains = [Plural("{count} drain", "{count} drains", count=count) for count in (0, 1, 5)]
    shown = Style(lang="pl").show([Message("Level"), Message("Station"), *drains, Text("Summit", "Punto alto")])
    assert shown == "Level, Station, 0 drains, 1 drain, 5 drains, Summit"


@pytest.mark.parametrize(("lang", "shown"), [("en", "2.5, 1,250,000"), ("es", "2,5; 1.250.000")])
def test_the_marks_in_numbers_come_from_the_catalogue(lang, shown):
    assert Style(lang=lang).show([Measure(2.5), Grouped(1_250_000)]) == shown


def test_the_command_takes_the_new_language(locale):
    script = (
        "import pathlib, sys; from avrules.i18n import catalogues; catalogues.LOCALE = pathlib.Path(sys.argv[1]);"
        "from avrules.cli import main; main(sys.argv[2:])"
    )
    arguments = [locale, "check", "--ruleset", "global_omnium", THESIS, "--lang", "pl"]
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", script, *arguments], capture_output=True, check=True)
    assert all(each in done.stdout.decode() for each in ("Norma", "0+334,40", "55,52", "Schedule", "0 błędów"))
