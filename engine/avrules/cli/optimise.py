"""`avrules optimise`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules import workflows
from avrules.cli import options
from avrules.cli.console import complain, deliver, printed, progress_bar, warn_of_doubts
from avrules.i18n import Message
from avrules.reports import (
    Destinations,
    check_project_name,
    check_template,
    named_after,
    optimisation_summary,
    optimisation_writers,
    rendered,
    saved_profile_bytes,
    saved_project_bytes,
)


@options.with_shared_options
def optimise(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    save_profile: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the profile as CSV, with its valves as rows.")
    ] = None,
    save_project: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the project as YAML, with a waiver for each rule that is replaced."),
    ] = None,
) -> None:
    """Find the cheapest air valves with which the design passes verify. Also spelt optimize.

    The result may depart from the code. The exit status is 0 if it passes, and 1 if no design that passes was found
    or if an input is missing. Ctrl-C gives the best design that has been verified so far.

    \b
    Example:
      avrules optimise --ruleset awwa_m51 profile.csv --set diameter=600mm --set flow=300l/s \\
        --save-profile fewer.csv --save-project fewer.yaml
    """
    job, writers = workflows.prepare(ruleset, shared.options), optimisation_writers()
    inputs = [Path(profile), *job.files]
    destinations = Destinations(outputs or [], save_profile).for_line(profile, inputs)
    check_template(destinations.reports, shared.style.template)
    if save_project:
        save_project = named_after(profile, save_project)
        check_project_name(save_project, inputs)
    arguments = workflows.arguments_of(profile, ruleset, shared.options)

    with progress_bar(shared.style) as progress:
        result = workflows.check(job, profile, progress)
        optimisation = workflows.optimise(result, progress, arguments, destinations.profile, save_project)
        style = workflows.style_for(optimisation.result, shared.style)
        progress(Message("Writing"), None)
        files = rendered(destinations.reports, writers, optimisation, style)
        if destinations.profile:
            files[destinations.profile] = saved_profile_bytes(optimisation, style)
        if save_project:
            files[save_project] = saved_project_bytes(optimisation, style)
        output = printed(format, writers, optimisation, style)
    if format == "csv":  # it has no place for the departure from the code, or for the verdict
        complain(optimisation_summary(optimisation, style))
    warn_of_doubts(format, optimisation.result.doubts, style)
    deliver(format, output, files, style)
    raise typer.Exit(int(not optimisation.passes or optimisation.result.has_errors))
