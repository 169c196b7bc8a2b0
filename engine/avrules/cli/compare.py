"""`avrules compare`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules import workflows
from avrules.cli import options
from avrules.cli.console import deliver, printed, progress_bar, warn_of_doubts
from avrules.reports import COMPARISON_WRITERS, check_outputs, rendered


@options.with_shared_options
def compare(
    shared: options.Shared,
    profile: options.ProfileArgument,
    names: Annotated[
        list[str], typer.Option("--ruleset", metavar="NAME|FILE", help="A design code. Give two or more.")
    ],
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
) -> None:
    """Set the designs of two or more codes side by side.

    \b
    Example:
      avrules compare --ruleset awwa_m51 --ruleset cna_mexico profile.csv --set diameter=600mm
    """
    jobs, outputs = workflows.prepare_comparison(names, shared.options), outputs or []
    check_outputs(outputs, COMPARISON_WRITERS, [Path(profile), *(file for job in jobs for file in job.files)])
    with progress_bar(shared.style) as progress:
        comparison = workflows.compare(jobs, profile, progress)
        style = workflows.style_for(comparison.results[0], shared.style)
        output = printed(format, COMPARISON_WRITERS, comparison, style)
        files = rendered(outputs, COMPARISON_WRITERS, comparison, style)
    warn_of_doubts(format, comparison.results[0].doubts, style)
    deliver(format, output, files, style)
    raise typer.Exit(int(any(result.has_errors for result in comparison.results)))
