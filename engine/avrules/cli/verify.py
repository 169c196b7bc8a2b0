"""`avrules verify`."""

from pathlib import Path
from typing import Annotated

import typer

from avrules import workflows
from avrules.cli import options
from avrules.cli.console import deliver, printed, progress_bar, warn_of_doubts
from avrules.i18n import Message
from avrules.reports import check_outputs, check_template, rendered, verification_writers


@options.with_shared_options
def verify(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    scenarios: Annotated[
        list[str] | None, typer.Option("--scenario", metavar="ID", help="Run only this scenario. May be repeated.")
    ] = None,
) -> None:
    """Simulate all that the design must survive, and give one verdict.

    The exit status is 0 if it passes, and 1 if it fails or if an input is missing. With --as-built it audits the
    valves that are listed.

    -o writes .txt, .json, .csv (a row for each scenario), .svg, .png, .pdf (the envelope), .html or .docx.

    \b
    Example:
      avrules verify --ruleset awwa_m51 profile.csv --set diameter=600mm -o proof.html
    """
    job, writers, outputs = workflows.prepare(ruleset, shared.options), verification_writers(), outputs or []
    check_outputs(outputs, writers, [Path(profile), *job.files])
    check_template(outputs, shared.style.template)
    with progress_bar(shared.style) as progress:
        result = workflows.check(job, profile, progress)
        arguments = workflows.arguments_of(profile, ruleset, shared.options)
        verification = workflows.verify(result, scenarios or (), progress, arguments)
        style = workflows.style_for(result, shared.style)
        progress(Message("Writing"), None)
        files = rendered(outputs, writers, verification, style)
        output = printed(format, writers, verification, style)
    warn_of_doubts(format, result.doubts, style)
    deliver(format, output, files, style)
    raise typer.Exit(int(verification.verdict != "pass"))
