"""`avrules check`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules.cli import options
from avrules.cli.console import progress
from avrules.cli.destinations import Destinations
from avrules.reports.files import RESULT_WRITERS
from avrules.workflows.job import prepare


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
    job, destinations = prepare(ruleset, shared.options), Destinations(outputs or [], save_profile)
    if len(profiles) > 1:
        from avrules.cli.portfolio import check_many

        raise typer.Exit(check_many(shared, ruleset, job, profiles, format, destinations))
    destinations = destinations.named_for(profiles[0])
    destinations.check([Path(profiles[0]), *job.files])
    with progress(shared.style.say("Reading")) as report:
        profile = job.read(profiles[0])
        report(shared.style.say("Placing and sizing"), None)
        result, style = job.design(profile), shared.style_for(profile)
        report(style.say("Writing"), None)
        files, output = destinations.rendered(result, style), options.printed(format, RESULT_WRITERS, result, style)
    options.deliver(format, output, files, style)
    raise typer.Exit(int(result.has_errors))
