"""`avrules simulate ...`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from avrules.cli import options
from avrules.cli.console import progress
from avrules.workflows.job import prepare

if TYPE_CHECKING:
    from avrules.simulation import Plan

app = typer.Typer(**options.APP_SETTINGS)

SectionOption = Annotated[
    str | None, typer.Option("--section", metavar="CHAINAGE", help="Only the section that holds this place.")
]
StuckOption = Annotated[
    bool, typer.Option("--stuck-shut", help="Also fail each air valve in turn, and list those with no stand-in.")
]


@app.callback()
def _group() -> None:
    """Fill or drain the designed line in time.

    \b
    Example:
      avrules simulate drain --ruleset awwa_m51 profile.csv --set diameter=600mm
    """


@app.command()
@options.with_shared_options
def drain(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    section: SectionOption = None,
    one_at_a_time: Annotated[
        bool, typer.Option("--one-at-a-time", help="Open the drains of each section in turn, from the highest.")
    ] = False,
    burst: Annotated[
        str | None,
        typer.Option("--burst", metavar="CHAINAGE", help="Drain through a burst here, with the drains shut."),
    ] = None,
    stuck_shut: StuckOption = False,
) -> None:
    """Drain the line: the time, the lowest pressure, the air that each valve admits and the water left.

    -o writes .txt, .json, .csv (the series), .svg, .png, .pdf (plots) or .html (with a time slider).

    \b
    Example:
      avrules simulate drain --ruleset awwa_m51 profile.csv --set diameter=600mm -o draining.html
    """
    from avrules.simulation import Plan

    plan = Plan(
        "drain",
        section=shared.chainage("--section", section),
        burst=shared.chainage("--burst", burst),
        one_at_a_time=one_at_a_time,
        stuck_shut=stuck_shut,
    )
    _simulate(shared, profile, ruleset, format, outputs or [], plan)


@app.command()
@options.with_shared_options
def fill(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    section: SectionOption = None,
    filled_to: Annotated[
        str | None, typer.Option("--filled-to", metavar="CHAINAGE", help="The pipe already holds water up to here.")
    ] = None,
    stuck_shut: StuckOption = False,
) -> None:
    """Fill the line: the time, the air's pressure, the rise as each valve closes and the air left.

    It fills at the ruleset's flow. --set fill_flow=50l/s sets another; --set fill_head=120m fills from that water
    level, through a valve of --set fill_kv=400.

    -o writes .txt, .json, .csv (the series), .svg, .png, .pdf (plots) or .html (with a time slider).

    \b
    Example:
      avrules simulate fill --ruleset awwa_m51 profile.csv --set diameter=600mm -o filling.png
    """
    from avrules.simulation import Plan

    plan = Plan(
        "fill",
        section=shared.chainage("--section", section),
        filled_to=shared.chainage("--filled-to", filled_to),
        stuck_shut=stuck_shut,
    )
    _simulate(shared, profile, ruleset, format, outputs or [], plan)


def _simulate(
    shared: options.Shared, profile: str, ruleset: str, format: str, outputs: list[Path], plan: "Plan"
) -> None:
    from avrules.reports.simulation import RUN_WRITERS
    from avrules.simulation import simulate

    job = prepare(ruleset, shared.options)
    options.check_outputs(outputs, RUN_WRITERS, [Path(profile), *job.files])
    with progress(shared.style.say("Placing and sizing")) as report:
        result = job.design(job.read(profile))
        style = shared.style_for(result.profile)
        run = simulate(result, plan, lambda task, share: report(style.show(task), share))
        report(style.say("Writing"), None)
        files = options.rendered(outputs, RUN_WRITERS, run, style)
        output = options.printed(format, RUN_WRITERS, run, style)
    options.deliver(format, output, files, style)
    raise typer.Exit(int(run.has_errors))
