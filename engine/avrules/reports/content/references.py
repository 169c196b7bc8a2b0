"""The list of the documents that a ruleset cites."""

from collections.abc import Iterable

from avrules.i18n import Style
from avrules.reports.content.table import Table, words
from avrules.ruleset import Reference, Ruleset


def _cited(ruleset: Ruleset, style: Style) -> list[Reference]:
    return sorted(ruleset.references, key=lambda each: style.show(each.cited_as).casefold())


def _in_full(reference: Reference, style: Style, with_note: bool) -> str:
    """Such as `CNA (2007): Comisión Nacional del Agua. Manual de Agua Potable. 2007.`"""
    parts = (reference.author, reference.title, reference.publisher, reference.edition)
    sentences = [style.show(each).strip() for each in (*parts, reference.note if with_note else "") if each]
    text = " ".join(each if each.endswith(".") else f"{each}." for each in sentences)
    return f"{style.show(reference.cited_as)}: {text} {style.show(reference.url)}".strip()


def references_of(ruleset: Ruleset, style: Style) -> list[str]:
    """A line for each document; and what a source that is no document means."""
    assumed = style.say("assumed: a choice of the ruleset's author, which no document gives.")
    return [*(_in_full(each, style, with_note=True) for each in _cited(ruleset, style)), assumed]


def references_in(lines: Iterable[str], ruleset: Ruleset, style: Style) -> list[str]:
    """A line for each document that a text cites, wherever its lines were wrapped."""
    words_of_text = " ".join(word for line in lines for word in line.split() if word != "|")
    cited = [each for each in _cited(ruleset, style) if style.show(each.cited_as) in words_of_text]
    return [_in_full(each, style, with_note=False) for each in cited]


def reference_table(ruleset: Ruleset, style: Style) -> Table:
    references = _cited(ruleset, style)
    columns = [
        words(style.say("Cited as"), (each.cited_as for each in references), style),
        words(style.say("Title"), (each.title for each in references), style),
        words(style.say("Author"), (each.author for each in references), style),
        words(style.say("Publisher"), (each.publisher for each in references), style),
        words(style.say("Edition"), (each.edition for each in references), style),
        words(style.say("Remark"), (f"{style.show(each.note)} {each.url}" for each in references), style),
    ]
    return Table(style.say("Sources"), columns)
