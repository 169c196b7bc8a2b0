"""The options that every command on a profile takes."""

import functools
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from avrules.core import InputError, Location, located, parse_chainage, shorten
from avrules.i18n import Message, Style, languages
from avrules.readers import ReadOptions
from avrules.reports import check_template, read_template
from avrules.workflows import Options

APP_SETTINGS: dict[str, Any] = {
    "add_completion": False,
    "no_args_is_help": True,
    "rich_markup_mode": None,
    "pretty_exceptions_enable": False,
    "context_settings": {"help_option_names": ["-h", "--help"], "max_content_width": 100},
}


class Units(StrEnum):
    si = "si"
    us = "us"


if TYPE_CHECKING:

    class Language(StrEnum):
        en = "en"

else:
    Language = StrEnum("Language", {code: code for code in languages()})


class Format(StrEnum):
    table = "table"
    json = "json"
    csv = "csv"


class TextOrJson(StrEnum):
    table = "table"
    json = "json"


def _text(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help, show_default=False)


ProfileArgument = Annotated[
    str, typer.Argument(metavar="PROFILE", help="The longitudinal profile; - for standard input.")
]
RulesetOption = Annotated[
    str, _text("--ruleset", "NAME|FILE", "The design code. `avrules ruleset list` names those built in.")
]
FormatOption = Annotated[Format, typer.Option("--format", help="What to print.")]
TextOrJsonOption = Annotated[TextOrJson, typer.Option("--format", help="What to print.")]
LanguageOption = Annotated[
    Language, typer.Option("--lang", help="The language of the output, the messages and this help.")
]
OutputOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Also write a file, of the kind that its extension names. May be repeated.",
    ),
]


@dataclass(frozen=True)
class Shared:
    """The shared options, parsed."""

    options: Options
    style: Style

    def chainage(self, flag: str, text: str | None) -> float | None:
        """A flag's chainage in metres. A bare number is in the units that are shown."""
        try:
            return None if text is None else parse_chainage(text, "ft" if self.style.units == "us" else "m")
        except InputError as error:
            raise located(error, Location(flag), Message("the chainage")) from None


def pairs(flag: str, texts: Iterable[str] | None, example: str) -> dict[str, str]:
    found = {}
    for text in texts or ():
        name, equals, value = text.partition("=")
        if not (name.strip() and equals and value.strip()):
            raise InputError(
                Message("'{text}' is not NAME=VALUE", text=shorten(text)),
                Message("Write it like {flag} {example}.", flag=flag, example=example),
                Location(flag),
            )
        found[name.strip()] = value.strip()
    return found


def _shared(
    *,
    project: Annotated[
        Path | None, _text("--project", "FILE", "A YAML file of parameters, title data and waivers.")
    ] = None,
    settings: Annotated[
        list[str] | None, _text("--set", "NAME=VALUE", "A parameter, such as diameter=600mm. May be repeated.")
    ] = None,
    catalogs: Annotated[
        list[str] | None, _text("--catalog", "NAME|FILE", "A catalogue to select from. May be repeated.")
    ] = None,
    as_built: Annotated[bool, typer.Option("--as-built", help="Take the listed valves as all that exist.")] = False,
    units: Annotated[Units, typer.Option("--units", help="The units shown. JSON is always SI.")] = Units.si,
    lang: LanguageOption = Language.en,
    template: Annotated[
        Path | None, _text("--template", "FILE", "A Word file whose styles, headers and footers a .docx output takes.")
    ] = None,
    columns: Annotated[
        list[str] | None, _text("--column", "ROLE=HEADER", "Which column holds what: elevation=cota, chainage=2.")
    ] = None,
    column_units: Annotated[
        list[str] | None, _text("--unit", "ROLE=UNIT", "The unit of a column: chainage=ft.")
    ] = None,
    decimal: Annotated[
        str | None, _text("--decimal", "point|comma", "The decimal mark, where the numbers leave it open.")
    ] = None,
    sheet: Annotated[str | None, _text("--sheet", "NAME", "The sheet of a workbook.")] = None,
    sort: Annotated[bool, typer.Option("--sort", help="Sort the rows by chainage.")] = False,
    reverse: Annotated[bool, typer.Option("--reverse", help="The flow runs from the last point to the first.")] = False,
    alignment: Annotated[
        str | None, _text("--alignment", "NAME", "The alignment of a LandXML file, or one line of a map or a table.")
    ] = None,
    profile_name: Annotated[str | None, _text("--profile-name", "NAME", "The profile of that alignment.")] = None,
    layer: Annotated[str | None, _text("--layer", "NAME", "The layer of a DXF file.")] = None,
    vertical_scale: Annotated[
        float | None, _text("--vertical-scale", "N", "The vertical exaggeration of a DXF file or a table.")
    ] = None,
    from_node: Annotated[str | None, _text("--from", "NODE", "The first node of a path in an EPANET file.")] = None,
    to_node: Annotated[str | None, _text("--to", "NODE", "Its last node.")] = None,
    via: Annotated[str | None, _text("--via", "PIPE,PIPE", "Pipes that it goes through, in order.")] = None,
) -> Shared:
    reading = ReadOptions(
        columns=pairs("--column", columns, "elevation=cota"),
        units=pairs("--unit", column_units, "chainage=ft"),
        decimal=decimal,
        sheet=sheet,
        sort=sort,
        reverse=reverse,
        alignment=alignment,
        profile_name=profile_name,
        layer=layer,
        vertical_scale=vertical_scale,
        from_node=from_node,
        to_node=to_node,
        via=via,
    )
    parameters = pairs("--set", settings, "diameter=600mm")
    options = Options(
        project=project,
        parameters=parameters,
        catalogs=catalogs or (),
        reading=reading,
        as_built=as_built,
        us_units=units == Units.us,
    )
    return Shared(options, Style(units.value, lang.value, template=read_template(template) if template else None))


def with_shared_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options of `_shared`, which it receives as its first argument."""
    shared = inspect.signature(_shared).parameters
    own = list(inspect.signature(command).parameters.values())[1:]

    @functools.wraps(command)
    def wrapper(**given: Any) -> None:
        parsed = _shared(**{name: given.pop(name) for name in shared})
        if "outputs" in given:
            check_template(given["outputs"] or [], parsed.style.template)
        command(parsed, **given)

    parameters = [*own, *shared.values()]
    wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {each.name: each.annotation for each in parameters}
    return wrapper
