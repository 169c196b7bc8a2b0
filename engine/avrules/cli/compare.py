"""`avrules compare`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from avrules.cli import options
from avrules.cli.console import progress
from avrules.core import InputError
from avrules.design import compare as side_by_side
from avrules.reports.files import COMPARISON_WRITERS
from avrules.ruleset import load_ruleset
from avrules.workflows.job import prepare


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
    if len(names) < 2:
        raise InputError(
            "compare needs two rulesets or more", "Repeat --ruleset. `avrules ruleset list` names those built in."
        )
    rulesets, outputs = [load_ruleset(name) for name in names], outputs or []
    jobs = [prepare(each, shared.options, rulesets) for each in rulesets]
    options.check_outputs(outputs, COMPARISON_WRITERS, [Path(profile), *(file for job in jobs for file in job.files)])
    # The profile is read once, with the columns that any of them takes, so that all see the same line.
    parameters = {name: each for ruleset in reversed(rulesets) for name, each in ruleset.parameters.items()}
    with progress(shared.style.say("Placing and sizing")):
        read = replace(jobs[0], ruleset=replace(rulesets[0], parameters=parameters)).read(profile)
        comparison, style = side_by_side([job.design(read) for job in jobs]), shared.style_for(read)
        output = options.printed(format, COMPARISON_WRITERS, comparison, style)
        files = options.rendered(outputs, COMPARISON_WRITERS, comparison, style)
    options.deliver(format, output, files, style)
    raise typer.Exit(int(any(result.has_errors for result in comparison.results)))
