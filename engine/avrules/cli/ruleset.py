"""`avrules ruleset ...`."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from avrules.cli.console import emit, show
from avrules.cli.options import APP_SETTINGS, Language, LanguageOption
from avrules.core import (
    RULESETS,
    SUFFIXES,
    InputError,
    Location,
    builtin_names,
    located,
    shown_name,
    suggest,
    write_whole,
)
from avrules.i18n import Message, Plural, Style, fold
from avrules.language import Budget, formula
from avrules.language import solve as closed_form
from avrules.reports import examples_text, language_reference, merged_yaml, parameters_text, titles_text
from avrules.ruleset import find_ruleset, load_ruleset, ruleset_schema
from avrules.workflows import run_examples

app = typer.Typer(**APP_SETTINGS)
Name = Annotated[str, typer.Argument(metavar="NAME|FILE", help="A built-in ruleset or a file.")]


@app.callback()
def _group(lang: LanguageOption = Language.en) -> None:
    """List, read, write and test design codes.

    \b
    Example:
      avrules ruleset new my_utility.yaml
    """


@app.command("list")
def list_(lang: LanguageOption = Language.en) -> None:
    """Name the built-in rulesets.

    \b
    Example:
      avrules ruleset list
    """
    style = Style(lang=lang.value)
    titles = {name: load_ruleset(name).title for name in builtin_names(RULESETS)}
    show(titles_text(style.say("Ruleset"), titles, style))


@app.command("show")
def show_(name: Name, lang: LanguageOption = Language.en) -> None:
    """Print a ruleset merged with all that it extends, and where each entry came from.

    \b
    Example:
      avrules ruleset show awwa_m51
    """
    show(merged_yaml(load_ruleset(name)))


@app.command()
def parameters(name: Name, lang: LanguageOption = Language.en) -> None:
    """List what --set, a project file or a profile column may give. A bare number is in the unit shown.

    \b
    Example:
      avrules ruleset parameters global_omnium
    """
    show(parameters_text(load_ruleset(name), Style(lang=lang.value)))


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The .yaml file to create.")],
    lang: LanguageOption = Language.en,
) -> None:
    """Write a commented starter that lints and passes its tests.

    \b
    Example:
      avrules ruleset new my_utility.yaml
    """
    if file.suffix.lower() not in SUFFIXES:
        raise InputError(
            Message("a ruleset is a YAML file"), Message("Name it {stem}.yaml.", stem=file.stem), Location(str(file))
        )
    if file.exists():
        raise InputError(
            Message("this file exists already"),
            Message("Choose another name, or remove it first."),
            Location(str(file)),
        )
    starter = (Path(__file__).parents[1] / "ruleset" / "starter.yaml").read_text(encoding="utf-8")
    id_ = re.sub(r"[^a-z0-9_]", "", fold(file.stem)).strip("_")
    write_whole({file: starter.replace("id: my_utility", f'id: "{id_ or "my_utility"}"').encode()})
    show(
        Style(lang=lang.value).say("Wrote {file}. Edit it, then run: avrules ruleset test {file}", file=str(file))
        + "\n"
    )


def report_faults(style: Style, name: str, faults: Sequence[InputError], advice: Sequence[InputError] = ()) -> None:
    count = Plural("{count} fault", "{count} faults", count=len(faults)) if faults else Message("no faults")
    lines = [*faults, *(Message("advice: {advice}", advice=each) for each in advice)]
    show("\n".join([*map(style.show, lines), f"{name}: {style.show(count)}"]) + "\n")
    raise typer.Exit(int(bool(faults)))


@app.command()
def lint(name: Name, lang: LanguageOption = Language.en) -> None:
    """Report every fault, each with its file and line. The exit status is 1 if there is any.

    \b
    Example:
      avrules ruleset lint my_utility.yaml
    """
    from avrules.ruleset import lint as faults_of

    path = find_ruleset(name)
    report_faults(Style(lang=lang.value), shown_name(path), *faults_of(path))


@app.command()
def test(name: Name, lang: LanguageOption = Language.en) -> None:
    """Run the ruleset's examples, and name the rules that none fires. The exit status is 1 if one fails.

    \b
    Example:
      avrules ruleset test my_utility.yaml
    """
    tested = run_examples(load_ruleset(name))
    show(examples_text(tested, Style(lang=lang.value)))
    raise typer.Exit(int(tested.failed > 0))


@app.command()
def solve(
    name: Name,
    relation: Annotated[str, typer.Argument(metavar="RELATION", help="The id of one of its relations.")],
    unknown: Annotated[str | None, typer.Option("--for", metavar="VARIABLE", help="By default, each in turn.")] = None,
    lang: LanguageOption = Language.en,
) -> None:
    """Show the closed form of a relation.

    \b
    Example:
      avrules ruleset solve global_omnium flow_coefficient --for kv
    """
    relations = load_ruleset(name).relations
    if relation not in relations:
        raise InputError(
            Message("{name} has no relation '{relation}'", name=name, relation=relation), suggest(relation, relations)
        )
    found = relations[relation]
    variables = found.equation.variables
    if unknown is not None and unknown not in variables:
        raise InputError(
            Message("{relation} has no variable '{unknown}'", relation=relation, unknown=unknown),
            suggest(unknown, variables),
            found.where,
        )
    lines, budget = [f"{found.equation}   {found.where}"], Budget()
    for variable in [unknown] if unknown else variables:
        try:
            lines.append(f"  {variable} = {formula(closed_form(found.equation, variable, budget))}")
        except InputError as error:
            if unknown:
                raise located(error, found.where, f"relations.{relation}") from None
            cause = error.about(Message("the relation"))
            lines.append(f"  {variable}: {Style(lang=lang.value).show(cause)}")
    show("\n".join(lines) + "\n")


@app.command()
def schema(lang: LanguageOption = Language.en) -> None:
    """Print the JSON Schema of a ruleset, which gives an editor completion.

    \b
    Example:
      avrules ruleset schema > ruleset.schema.json
    """
    emit(json.dumps(ruleset_schema(), indent=2).encode() + b"\n")


@app.command()
def reference(lang: LanguageOption = Language.en) -> None:
    """Print every key, entity, function and unit of the language, as Markdown.

    \b
    Example:
      avrules ruleset reference
    """
    show(language_reference())
