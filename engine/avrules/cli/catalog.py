"""`avrules catalog ...`."""

from typing import Annotated

import typer

from avrules.catalog import faults_of, find_catalog, load_catalog, pooled
from avrules.cli.console import show
from avrules.cli.options import APP_SETTINGS, Language, LanguageOption, Units
from avrules.cli.ruleset import report_faults
from avrules.core import CATALOGS, builtin_names, shown_name
from avrules.i18n import Style
from avrules.reports import catalog_text, titles_text

app = typer.Typer(**APP_SETTINGS)
Name = Annotated[str, typer.Argument(metavar="NAME|FILE", help="A built-in catalogue, or a YAML or CSV file.")]


@app.callback()
def _group(lang: LanguageOption = Language.en) -> None:
    """List, read and check catalogues of air valves.

    \b
    Example:
      avrules catalog show orifice
    """


@app.command("list")
def list_(lang: LanguageOption = Language.en) -> None:
    """Name the built-in catalogues.

    \b
    Example:
      avrules catalog list
    """
    style = Style(lang=lang.value)
    titles = {name: load_catalog(find_catalog(name)).title for name in builtin_names(CATALOGS)}
    show(titles_text(style.say("Catalogue"), titles, style))


@app.command("show")
def show_(
    name: Name,
    units: Annotated[Units, typer.Option("--units", help="The units shown.")] = Units.si,
    lang: LanguageOption = Language.en,
) -> None:
    """Print each size with its capacities at common pressures.

    \b
    Example:
      avrules catalog show orifice --units us
    """
    show(catalog_text(load_catalog(find_catalog(name)), Style(units.value, lang.value)))


@app.command()
def lint(name: Name, lang: LanguageOption = Language.en) -> None:
    """Catch curves that physics forbids. The exit status is 1 if there is any.

    \b
    Example:
      avrules catalog lint valves.yaml
    """
    catalog = load_catalog(find_catalog(name))
    pooled([catalog])  # refuses a size that is given twice
    report_faults(Style(lang=lang.value), shown_name(catalog.path), faults_of(catalog))
