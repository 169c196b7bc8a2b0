"""The messages in the source. Run this file to bring the template and every catalogue up to date with them."""

import ast
import functools
import json
import re
from pathlib import Path

import polib
import typer

from avrules.cli import build_app
from avrules.cli.translated import translate_help
from avrules.i18n import PLACEHOLDER, languages
from avrules.i18n.catalogues import LOCALE, catalogue_file

SOURCE = Path(__file__).parents[1] / "engine" / "avrules"
TEMPLATE = LOCALE / "avrules.pot"
# What the leading arguments of each call are.
KEYWORDS = {
    "Message": ("msgid",),
    "say": ("msgid",),
    "Plural": ("msgid", "msgid_plural"),
    "InContext": ("msgctxt", "msgid"),
}
# Which argument of each is the cause. The remedy follows it.
ERRORS = {"InputError": 0, "NotConverged": 0, "refusal": 0, "BadCell": 1, "bad_cell": 2}
NOTES = {
    "decimal mark": "A point or a comma. With a comma, CSV files are separated by semicolons.",
    "thousands mark": "What sets off the thousands of a large whole number.",
    "a value that was given": "Stands for {subject} where that is not known.",
    "what to type": "A placeholder in --help.",
    "Try '{command}' for help.": "Add --lang and this language's code after {command}.",
}
HEADER = {
    "Project-Id-Version": "avrules",
    "MIME-Version": "1.0",
    "Content-Type": "text/plain; charset=UTF-8",
    "Content-Transfer-Encoding": "8bit",
}


@functools.cache
def calls():
    """Each call that makes a message or an error: its place, the name that is called, and its node."""
    return [
        (f"{file.relative_to(SOURCE).as_posix()}:{node.lineno}", name, node)
        for file in sorted(SOURCE.rglob("*.py"))
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and ((name := getattr(node.func, "id", getattr(node.func, "attr", ""))) in KEYWORDS or name in ERRORS)
    ]


def has_words(template):
    return bool(re.search("[A-Za-z]", PLACEHOLDER.sub("", template)))


def key(entry):
    return entry.msgid, entry.msgctxt or "", entry.msgid_plural


def _descriptions(part):
    """What a schema says of its keys, which is the remedy for a key of the wrong form."""
    if isinstance(part, dict) and isinstance(part.get("description"), str):
        yield part["description"]
    for inner in part.values() if isinstance(part, dict) else part if isinstance(part, list) else ():
        yield from _descriptions(inner)


def _help():
    found = []

    def note(message):
        found.append((message.template, getattr(message, "context", ""), ""))
        return message.template

    translate_help(typer.main.get_command(build_app()), note)
    return found


def messages():
    """The key of each message that needs a translation, in order."""
    found = {
        (text, "", "")
        for file in SOURCE.glob("core/schemas/*.json")
        for text in _descriptions(json.loads(file.read_bytes()))
    }
    for _, name, node in calls():
        roles = zip(KEYWORDS.get(name, ()), node.args, strict=False)
        texts = {role: argument.value for role, argument in roles if isinstance(argument, ast.Constant)}
        if "msgid" in texts and (has_words(texts["msgid"]) or "msgctxt" in texts):
            found.add(key(polib.POEntry(**texts)))
    return sorted(found | set(_help()))


def _blank(msgid, msgctxt, msgid_plural, forms):
    entry = polib.POEntry(msgid=msgid, msgctxt=msgctxt or None, msgid_plural=msgid_plural)
    if msgid_plural:
        entry.msgstr_plural = dict.fromkeys(range(forms), "")
    return entry


def update(file, wanted):
    """Keep the translations that are still used, and add a blank for each new message. No line numbers, no wrapping."""
    entries = polib.pofile(str(file), wrapwidth=0) if file.exists() else polib.POFile(wrapwidth=0)
    entries.metadata = HEADER | entries.metadata
    known = {key(entry): entry for entry in entries if not entry.obsolete}
    stated = re.search(r"nplurals=(\d)", entries.metadata.get("Plural-Forms", ""))
    entries[:] = [known.get(each) or _blank(*each, int(stated[1]) if stated else 2) for each in wanted]
    for entry in entries:  # so that msgfmt and Poedit check the placeholders
        is_format = PLACEHOLDER.search(entry.msgid) and not re.search("[{}]", PLACEHOLDER.sub("", entry.msgid))
        if is_format and "python-brace-format" not in entry.flags:
            entry.flags.append("python-brace-format")
        entry.comment = NOTES.get(entry.msgctxt or entry.msgid, "")
    entries.save(str(file), newline="\n")
    return [entry for entry in entries if not entry.translated()]


if __name__ == "__main__":
    wanted = messages()
    update(TEMPLATE, wanted)
    for lang in languages()[1:]:
        for entry in update(catalogue_file(lang), wanted):
            print(f"{lang} lacks: {entry.msgid!r}")  # noqa: T201
