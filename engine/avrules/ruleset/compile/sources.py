"""The documents under `sources`, and the citations of their clauses."""

import re
from collections.abc import Iterator, Mapping

from avrules.core import Map
from avrules.i18n import Text, text_of
from avrules.ruleset.model import Reference


def _spanish_words(document: Map) -> Mapping[str, str]:
    return document.section("words").section("es")


def _translated(text: str, words: Mapping[str, str]) -> str:
    if not words:
        return text
    longest_first = sorted(words, key=len, reverse=True)
    any_whole_word = rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first))})(?!\w)"
    return re.sub(any_whole_word, lambda found: words[found[0]], text)


def _cited_as(ref: str, document: Map) -> Text:
    return text_of(document["cite"]) if document.get("cite") else Text(ref, _translated(ref, _spanish_words(document)))


def citations_of(ref: str, document: Map, clause: Text) -> tuple[Text, Text]:
    """A clause after the document's id, and after its `cite`.

    What has no Spanish of its own is put into it with the document's `words`.
    """
    words, english = _spanish_words(document), clause.en or clause.es
    spanish = clause.es or _translated(english, words)
    by_id = Text(f"{ref} {english}".strip(), f"{_translated(ref, words)} {spanish}".strip())
    if not document.get("cite"):
        return by_id, by_id
    name = _cited_as(ref, document)
    parts = (name.en or name.es, english), (name.es or name.en, spanish)
    return by_id, Text(*(", ".join(filter(None, each)) for each in parts))


def _refs(entry: Map) -> Iterator[str]:
    """The documents that are cited in an entry or a block, at any depth."""
    if entry.get("disabled") is True:
        return
    for key, value in entry.items():
        if key == "source" and isinstance(value, Map) and isinstance(value.get("ref"), str):
            yield value["ref"]
        elif isinstance(value, Map):
            yield from _refs(value)


def references_of(root: Map) -> tuple[Reference, ...]:
    """Those that some entry of a merged ruleset cites."""
    cited, documents = set(_refs(root)), root.section("sources")
    return tuple(
        Reference(
            cited_as=_cited_as(ref, document),
            title=text_of(document.get("title")),
            author=document.get("author") or "",
            publisher=text_of(document.get("publisher")),
            edition=str(document.get("edition") or ""),
            url=document.get("url") or "",
            note=text_of(document.get("note")),
        )
        for ref in documents
        if ref in cited and (document := documents.section(ref))
    )
