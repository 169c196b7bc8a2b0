"""The `avrules` command."""

import os
import sys
from itertools import pairwise

import typer

from avrules.cli import check
from avrules.cli.console import complain, show
from avrules.cli.options import APP_SETTINGS, Language, LanguageOption
from avrules.core import InputError
from avrules.i18n import Message, Style, languages
from avrules.version import __version__


def _version(asked: bool) -> None:
    if asked:
        show(f"avrules {__version__}\n")
        raise typer.Exit


def _root(
    version: bool = typer.Option(False, "--version", callback=_version, is_eager=True, help="Show the version."),
    lang: LanguageOption = Language.en,
) -> None:
    """Place, size and explain the air valves and drains of a water pipeline under a design code.

    \b
    Example:
      avrules check --ruleset awwa_m51 profile.csv --set diameter=600mm

    Exit status: 0 done; 1 done, with a finding of severity error; 2 bad input.
    """


def build_app(check_only: bool = False) -> typer.Typer:
    """Typer prepares every command before it runs one, so `check`, which must start quickly, can be had alone."""
    app = typer.Typer(**APP_SETTINGS)
    app.callback()(_root)
    app.command()(check.check)
    if check_only:
        return app
    from avrules.cli import catalog, compare, explain, optimise, ruleset, serve, simulate, verify

    app.command()(explain.explain)
    app.command()(compare.compare)
    app.command()(verify.verify)
    app.command()(optimise.optimise)
    app.command("optimize", hidden=True)(optimise.optimise)
    app.add_typer(simulate.app, name="simulate")
    app.command()(serve.serve)
    app.add_typer(ruleset.app, name="ruleset")
    app.add_typer(catalog.app, name="catalog")
    return app


def _style_asked_for(words: list[str]) -> Style:
    """Read before the command line is parsed, so that its own faults and its help follow --lang and --units too."""
    parts = [part for word in words for part in (word.split("=", 1) if word.startswith("--") else [word])]
    given = dict(pairwise(parts))
    lang, units = given.get("--lang", "en"), given.get("--units")
    return Style("us" if units == "us" else "si", lang if lang in languages() else "en")


def main(arguments: list[str] | None = None) -> None:
    words = sys.argv[1:] if arguments is None else arguments
    app = build_app(check_only=words[:1] == ["check"])
    style = _style_asked_for(words)
    try:
        if style.lang == "en":
            app(arguments, prog_name="avrules")
        else:
            from avrules.cli.translated import run_translated

            run_translated(app, arguments, style)
    except InputError as error:
        complain(style.show(error))
        sys.exit(2)
    except MemoryError:
        complain(style.say("avrules ran out of memory.\n  Split the profile into shorter lines, or thin its points."))
        sys.exit(2)
    except Exception as error:
        if os.environ.get("AVRULES_DEBUG"):
            raise
        apology = Message(
            "avrules failed on this input, which is a fault in avrules: {fault}\n"
            "  Please report it with the input. Set AVRULES_DEBUG=1 to see where it happened.",
            fault=f"{type(error).__name__}: {error}",
        )
        complain(style.show(apology))
        sys.exit(2)
