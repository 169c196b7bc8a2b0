"""The `avrules` command."""

import os
import sys

import typer

from avrules.cli import catalog, check, compare, explain, ruleset, simulate
from avrules.cli.console import complain, show
from avrules.cli.options import APP_SETTINGS
from avrules.core import InputError
from avrules.version import __version__

app = typer.Typer(**APP_SETTINGS)
app.command()(check.check)
app.command()(explain.explain)
app.command()(compare.compare)
app.add_typer(simulate.app, name="simulate")
app.add_typer(ruleset.app, name="ruleset")
app.add_typer(catalog.app, name="catalog")


def _version(asked: bool) -> None:
    if asked:
        show(f"avrules {__version__}\n")
        raise typer.Exit


@app.callback()
def _root(
    version: bool = typer.Option(False, "--version", callback=_version, is_eager=True, help="Show the version."),
) -> None:
    """Place, size and explain the air valves and drains of a water pipeline under a design code.

    \b
    Example:
      avrules check --ruleset awwa_m51 profile.csv --set diameter=600mm

    Exit status: 0 done; 1 done, with a finding of severity error; 2 bad input.
    """


def main(arguments: list[str] | None = None) -> None:
    try:
        app(arguments, prog_name="avrules")
    except InputError as error:
        complain(str(error))
        sys.exit(2)
    except MemoryError:
        complain("avrules ran out of memory.\n  Split the profile into shorter lines, or thin its points.")
        sys.exit(2)
    except Exception as error:
        if os.environ.get("AVRULES_DEBUG"):
            raise
        complain(
            f"avrules failed on this input, which is a fault in avrules: {type(error).__name__}: {error}\n"
            "  Please report it with the input. Set AVRULES_DEBUG=1 to see where it happened."
        )
        sys.exit(2)
