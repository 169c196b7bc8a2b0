"""The translations: a gettext catalogue for each language, read when that language is first used."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

LOCALE = Path(__file__).parent / "locale"
_IN_LANGUAGE_FOLDER = Path("LC_MESSAGES", "avrules.po")


@dataclass(frozen=True)
class Catalogue:
    """The forms of each (context, English template), and which form goes with a count."""

    forms: Mapping[tuple[str | None, str], Sequence[str]]
    form_for: Callable[[int], int]

    def singular(self, template: str, context: str | None = None) -> str:
        forms = self.forms.get((context, template))
        return forms[0] if forms else template

    def plural(self, singular: str, plural: str, count: int) -> str:
        forms, form = self.forms.get((None, singular), ()), self.form_for(count)
        if form < len(forms):
            return forms[form]
        return singular if count == 1 else plural


_ENGLISH = Catalogue({}, lambda count: int(count != 1))


def catalogue_file(lang: str) -> Path:
    return LOCALE / lang / _IN_LANGUAGE_FOLDER


@functools.cache
def languages() -> tuple[str, ...]:
    """English, then each language that has a catalogue."""
    return ("en", *sorted(folder.name for folder in LOCALE.iterdir() if catalogue_file(folder.name).is_file()))


@functools.cache
def catalogue(lang: str) -> Catalogue:
    """Entries that are empty or marked fuzzy are left out, so they are shown in English."""
    if lang == "en":
        return _ENGLISH
    import gettext

    import polib

    entries = polib.pofile(str(catalogue_file(lang)))
    forms = {
        (entry.msgctxt, entry.msgid): [text for _, text in sorted(entry.msgstr_plural.items())] or [entry.msgstr]
        for entry in entries.translated_entries()
    }
    rule = entries.metadata.get("Plural-Forms", "").partition("plural=")[2].strip("; ")
    is_rule_given = rule not in ("", "EXPRESSION")  # a new catalogue's header has that word until it is filled in
    return Catalogue(forms, gettext.c2py(rule) if is_rule_given else _ENGLISH.form_for)
