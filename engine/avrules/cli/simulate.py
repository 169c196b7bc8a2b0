"""`avrules simulate ...`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from avrules import workflows
from avrules.cli import options
from avrules.cli.console import deliver, printed, progress_bar, warn_of_doubts
from avrules.cli.options import Language, LanguageOption
from avrules.i18n import Message
from avrules.reports import check_outputs, rendered, run_writers

app = typer.Typer(**options.APP_SETTINGS)

SectionOption = Annotated[
    str | None, typer.Option("--section", metavar="CHAINAGE", help="Only the section that holds this place.")
]
StuckOption = Annotated[
    bool, typer.Option("--stuck-shut", help="Also fail each air valve in turn, and list those with no stand-in.")
]
OneStuckOption = Annotated[
    str | None, typer.Option("--stuck", metavar="ID", help="Keep this one air valve shut, such as AV-03.")
]
RunWithOption = Annotated[
    list[str] | None,
    typer.Option(
        "--run-with", metavar="NAME=VALUE", help="A parameter for the run alone: the valves stay as they were designed."
    ),
]
ProbeOption = Annotated[
    list[str] | None,
    typer.Option("--probe", metavar="CHAINAGE", help="Record the head and the flow here. It can be repeated."),
]


@app.callback()
def _group(lang: LanguageOption = Language.en) -> None:
    """Drain or fill the designed line, trip its pumps or close a valve.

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
    line_valves_open: Annotated[
        bool, typer.Option("--line-valves-open", help="With --burst: the isolation valves are open, as in service.")
    ] = False,
    stuck_shut: StuckOption = False,
    stuck: OneStuckOption = None,
    run_with: RunWithOption = None,
) -> None:
    """Drain the line: the time, the lowest pressure, the air that each valve admits and the water left.

    -o writes .txt, .json, .csv (the series), .svg, .png, .pdf (plots) or .html (with a time slider).

    \b
    Example:
      avrules simulate drain --ruleset awwa_m51 profile.csv --set diameter=600mm -o draining.html
    """
    plan = {
        "section": shared.chainage("--section", section),
        "burst": shared.chainage("--burst", burst),
        "line_valves_open": line_valves_open,
        "one_at_a_time": one_at_a_time,
        "stuck_shut": stuck_shut,
        "stuck": stuck,
    }
    _simulate(shared, profile, ruleset, format, outputs or [], "drain", plan, run_with)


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
    stuck: OneStuckOption = None,
    run_with: RunWithOption = None,
) -> None:
    """Fill the line: the time, the air's pressure, the rise as each valve closes and the air left.

    It fills at the ruleset's flow. --set fill_flow=50l/s sets another; --set fill_head=120m fills from that water
    level, through a valve of --set fill_kv=400.

    -o writes .txt, .json, .csv (the series), .svg, .png, .pdf (plots) or .html (with a time slider).

    \b
    Example:
      avrules simulate fill --ruleset awwa_m51 profile.csv --set diameter=600mm -o filling.png
    """
    plan = {
        "section": shared.chainage("--section", section),
        "filled_to": shared.chainage("--filled-to", filled_to),
        "stuck_shut": stuck_shut,
        "stuck": stuck,
    }
    _simulate(shared, profile, ruleset, format, outputs or [], "fill", plan, run_with)


@app.command()
@options.with_shared_options
def trip(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    probes: ProbeOption = None,
    run_with: RunWithOption = None,
) -> None:
    """Cut the power to every pump: the highest and lowest heads, and what each air valve and surge device does.

    It needs a diameter, a flow and a water level. --set pump_inertia=20 and --set wave_speed=1000 replace the
    estimates.

    -o writes .txt, .json, .csv (the envelope, or with --probe the histories), .svg, .png, .pdf (plots) or .html
    (with a time slider).

    \b
    Example:
      avrules simulate trip --ruleset awwa_m51 profile.csv --set diameter=500mm \\
        --set flow=100l/s --set downstream_head=60m -o trip.html
    """
    plan = {"probes": [shared.chainage("--probe", each) for each in probes or ()]}
    _simulate(shared, profile, ruleset, format, outputs or [], "trip", plan, run_with)


@app.command()
@options.with_shared_options
def close(
    shared: options.Shared,
    profile: options.ProfileArgument,
    ruleset: options.RulesetOption,
    format: options.FormatOption = options.Format.table,
    outputs: options.OutputOption = None,
    valve: Annotated[
        str | None,
        typer.Option("--valve", metavar="CHAINAGE", help="Where the valve is. By default, at the end of the line."),
    ] = None,
    probes: ProbeOption = None,
    run_with: RunWithOption = None,
) -> None:
    """Close a valve on the flow: the highest and lowest heads, and what each air valve and surge device does.

    It needs a diameter, a flow, a water level, and the time that the valve takes: --set closure_time=30s.

    -o writes .txt, .json, .csv (the envelope, or with --probe the histories), .svg, .png, .pdf (plots) or .html
    (with a time slider).

    \b
    Example:
      avrules simulate close --ruleset awwa_m51 profile.csv --set diameter=500mm \\
        --set flow=100l/s --set upstream_head=150m --set closure_time=30s -o closure.pdf
    """
    plan = {
        "valve": shared.chainage("--valve", valve),
        "probes": [shared.chainage("--probe", each) for each in probes or ()],
    }
    _simulate(shared, profile, ruleset, format, outputs or [], "close", plan, run_with)


def _simulate(
    shared: options.Shared,
    profile: str,
    ruleset: str,
    format: str,
    outputs: list[Path],
    operation: workflows.Operation,
    plan: dict[str, Any],
    run_with: list[str] | None,
) -> None:
    job, writers = workflows.prepare(ruleset, shared.options), run_writers()
    settings = options.pairs("--run-with", run_with, "burst_fraction=100%")
    check_outputs(outputs, writers, [Path(profile), *job.files])
    with progress_bar(shared.style) as progress:
        result = workflows.check(job, profile, progress)
        run = workflows.simulate(result, operation, progress, run_with=settings, **plan)
        style = workflows.style_for(result, shared.style)
        progress(Message("Writing"), None)
        files = rendered(outputs, writers, run, style)
        output = printed(format, writers, run, style)
    warn_of_doubts(format, result.doubts, style)
    deliver(format, output, files, style)
    raise typer.Exit(int(run.has_errors))
