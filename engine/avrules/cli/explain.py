"""`avrules explain`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules import workflows
from avrules.cli import options
from avrules.cli.console import deliver, printed, progress_bar
from avrules.reports import EXPLANATION_WRITERS, check_outputs, rendered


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
    chainage = shared.chainage("--at", at)
    job, outputs = workflows.prepare(ruleset, shared.options), outputs or []
    check_outputs(outputs, EXPLANATION_WRITERS, [Path(profile), *job.files])
    with progress_bar(shared.style) as progress:
        result = workflows.check(job, profile, progress)
        question, style = workflows.Question(result, valve, chainage), workflows.style_for(result, shared.style)
        output = printed(format, EXPLANATION_WRITERS, question, style)
        files = rendered(outputs, EXPLANATION_WRITERS, question, style)
    deliver(format, output, files, style)
    raise typer.Exit(int(result.has_errors))
