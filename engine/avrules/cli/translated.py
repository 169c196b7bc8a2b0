"""The help and the usage errors in another language.

Our own texts are translated before Typer lays them out. Typer has no catalogue, so its words are replaced afterwards.
Any that a later Typer rewords stay in English.
"""

import inspect
import io
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any

import typer

from avrules.cli.console import complain
from avrules.i18n import PLACEHOLDER, InContext, Message, Style

_VERBATIM = "\b"  # begins a paragraph that is not wrapped: the examples
_TYPERS_WORDS = (
    Message("Usage: {usage}"),
    Message("[OPTIONS]"),
    Message("COMMAND [ARGS]..."),
    Message("Arguments:"),
    Message("Options:"),
    Message("Commands:"),
    Message("Example:"),
    Message("Examples:"),
    Message("Show this message and exit."),
    Message("[required]"),
    Message("[default: {value}]"),
    Message("Try '{command}' for help."),
    Message("Error: {error}"),
    Message("Missing argument '{name}'."),
    Message("Missing option '{name}'."),
    Message("Missing command."),
    Message("No such command '{name}'."),
    Message("No such option: {name}"),
    Message("(Possible options: {names})"),
    Message("Did you mean {name}?"),
    Message("Got unexpected extra argument(s) ({names})"),
    Message("Option '{name}' requires an argument."),
    Message("Option '{name}' does not take a value."),
    Message("Invalid value for '{name}': {error}"),
    Message("Value error, '{value}' is not one of {names}."),
    Message("'{value}' is not one of {names}."),
    Message("Input should be a valid number, unable to parse string as a number"),
    Message("Input should be a valid integer, unable to parse string as an integer"),
    Message("Input should be less than or equal to {limit}"),
    Message("Input should be greater than or equal to {limit}"),
)


def run_translated(app: typer.Typer, arguments: list[str] | None, style: Style) -> None:
    root = typer.main.get_command(app)
    translate_help(root, style.show)
    for command in _commands(root):
        _speak(command, style)
    try:
        status = root.main(arguments, prog_name="avrules", standalone_mode=False)
    except typer.Abort:
        status = 1
    except Exception as error:
        usage_error: Any = error  # its class is Click's or Typer's own, by Typer's version
        if not hasattr(usage_error, "format_message"):
            raise
        text = io.StringIO()
        usage_error.show(text)
        complain(_with_typers_words(text.getvalue().rstrip(), style))
        status = usage_error.exit_code
    sys.exit(status or 0)


def translate_help(root: Any, show: Callable[[Message], str]) -> None:
    """Put each paragraph of help, and each placeholder such as FILE, through `show`."""

    def translated(paragraph: str) -> str:
        return paragraph if paragraph.startswith(_VERBATIM) else show(Message(" ".join(paragraph.split())))

    for command in _commands(root):
        for part in (command, *command.params):
            if getattr(part, "help", None):
                part.help = "\n\n".join(map(translated, inspect.cleandoc(part.help).split("\n\n")))
        for parameter in command.params:
            if parameter.metavar and parameter.metavar.isupper():
                parameter.metavar = show(InContext("what to type", parameter.metavar))


def _commands(command: Any) -> Iterator[Any]:
    yield command
    for each in getattr(command, "commands", {}).values():
        yield from _commands(each)


def _speak(command: Any, style: Style) -> None:
    """A language that is given before the command's name holds for the command too."""
    command.short_help = re.split(r"(?<=\.)\s", command.help or "")[0]  # or Typer would cut it to one line
    english_help = command.get_help
    command.get_help = lambda context: _with_typers_words(english_help(context), style)
    command.context_settings = command.context_settings | {"default_map": {"lang": style.lang}}
    for parameter in command.params:
        if parameter.name == "lang":
            parameter.show_default = False


def _with_typers_words(text: str, style: Style) -> str:
    for message in _TYPERS_WORDS:
        for found in reversed(list(_pattern(str(message.template)).finditer(text))):
            text = text[: found.start()] + style.show(message.filled(**found.groupdict())) + text[found.end() :]
    return text


def _pattern(template: str) -> re.Pattern[str]:
    """Matches the template however it was wrapped. A placeholder that ends it takes the rest of the line."""
    parts = PLACEHOLDER.split(template)  # words at the even places, and placeholders at the odd
    pieces = [
        f"(?P<{part}>.+?)" if at % 2 else r"\s+".join(map(re.escape, part.split(" "))) for at, part in enumerate(parts)
    ]
    return re.compile("".join(pieces) + ("" if parts[-1] else "$"), re.MULTILINE)
