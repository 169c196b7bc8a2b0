"""`avrules explain`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules.cli import options
from avrules.cli.console import progress
from avrules.design import Result
from avrules.reports.files import Writers, in_si
from avrules.reports.json.design import json_bytes
from avrules.workflows.job import prepare


@options.with_shared_options
def explain(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    valve: Annotated[str | None, typer.Option(metavar="ID", help="One valve in full, such as AV-02.")] = None,
    at: Annotated[
        str | None,
        typer.Option(metavar="CHAINAGE", help="What each rule made of one spot: 1234.5, 1+234.50 or 4050ft."),
    ] = None,
    format: options.TextOrJsonOption = options.TextOrJson.table,
    outputs: options.OutputOption = None,
) -> None:
    """Say why each valve is where it is and has its size, or why a spot has none.

    \b
    Examples:
      avrules explain --ruleset awwa_m51 profile.csv --set diameter=600mm --valve AV-02
      avrules explain --ruleset awwa_m51 profile.csv --at 1+250
    """
    from avrules.reports.text.explanation import answer_dict, answer_text

    chainage = shared.chainage("--at", at)
    writers: Writers[Result] = {
        ".txt": lambda result, style: answer_text(result, style, valve, chainage).encode(),
        ".json": lambda result, style: json_bytes(answer_dict(result, in_si(style), valve, chainage)),
    }
    job, outputs = prepare(ruleset, shared.options), outputs or []
    options.check_outputs(outputs, writers, [Path(profile), *job.files])
    with progress(shared.style.say("Placing and sizing")):
        result = job.design(job.read(profile))
        style = shared.style_for(result.profile)
        output, files = (
            options.printed(format, writers, result, style),
            options.rendered(outputs, writers, result, style),
        )
    options.deliver(format, output, files, style)
    raise typer.Exit(int(result.has_errors))
