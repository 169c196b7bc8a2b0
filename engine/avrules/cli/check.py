"""`avrules check`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules import workflows
from avrules.cli import options
from avrules.cli.console import complain, deliver, printed, progress_bar, warn_of_doubts
from avrules.i18n import Message, Style
from avrules.reports import PORTFOLIO_WRITERS, RESULT_WRITERS, Destinations, rendered


@options.with_shared_options
def check(
    shared: options.Shared,
    profiles: Annotated[
        list[str],
        typer.Argument(metavar="PROFILE", help="The longitudinal profile; - for standard input. Or several."),
    ],
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    save_profile: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the profile as CSV, with its valves as rows.")
    ] = None,
) -> None:
    """Place and size the air valves and drains of a line.

    With several profiles it prints a summary of each. In a file's name, {name} stands for each profile's.

    \b
    Examples:
      avrules check --ruleset awwa_m51 profile.csv --set diameter=600mm -o report.html
      avrules check --ruleset awwa_m51 north.csv south.csv --as-built -o "{name}.xlsx"
    """
    job = workflows.prepare(ruleset, shared.options)
    destinations = Destinations(outputs or [], save_profile)
    if len(profiles) == 1:
        raise typer.Exit(_check_one(job, profiles[0], destinations, format, shared.style))
    raise typer.Exit(_check_many(job, profiles, destinations, format, shared.style))


def _check_one(job: workflows.Job, profile: str, destinations: Destinations, format: str, style: Style) -> int:
    """Gives the exit status."""
    destinations = destinations.for_line(profile, [Path(profile), *job.files])
    with progress_bar(style) as progress:
        result = workflows.check(job, profile, progress)
        style = workflows.style_for(result, style)
        progress(Message("Writing"), None)
        files = destinations.rendered(result, style)
        output = printed(format, RESULT_WRITERS, result, style)
    warn_of_doubts(format, result.doubts, style)
    deliver(format, output, files, style)
    return int(result.has_errors)


def _check_many(job: workflows.Job, profiles: list[str], destinations: Destinations, format: str, style: Style) -> int:
    """Gives the exit status: the worst of any line."""
    summaries, of_lines = destinations.for_portfolio(profiles, [*map(Path, profiles), *job.files])
    lines = [(profile, each.write) for profile, each in zip(profiles, of_lines, strict=True)]
    with progress_bar(style) as progress:
        portfolio = workflows.check_portfolio(job, lines, style, progress)
    files = rendered(summaries, PORTFOLIO_WRITERS, portfolio, style)
    deliver(format, printed(format, PORTFOLIO_WRITERS, portfolio, style), files, style)
    for line in portfolio.lines:
        if line.summary:
            warn_of_doubts(format, line.summary.doubts, style, line.file)
        if line.error:
            complain(line.error)
    return max(2 if line.summary is None else int(line.summary.errors > 0) for line in portfolio.lines)
