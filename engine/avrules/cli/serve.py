"""`avrules serve`."""

import threading
from typing import Annotated

import typer

from avrules.cli import options
from avrules.cli.console import show
from avrules.i18n import Style


@options.with_shared_options
def serve(
    shared: options.Shared,
    profile: Annotated[str | None, typer.Argument(metavar="[PROFILE]", help="A profile to open.")] = None,
    ruleset: Annotated[str | None, typer.Option(metavar="NAME|FILE", help="The design code to begin with.")] = None,
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="By default, any free port.")] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the workbench in a browser. It runs on this machine only, and needs no network.

    \b
    Examples:
      avrules serve
      avrules serve profile.xlsx --lang es
    """
    import webbrowser  # here, so that other commands start without these

    from avrules import web

    def announce(address: str) -> None:
        advice = shared.style.say("The workbench is at this address. Keep this window open; Ctrl-C ends it.")
        show(f"{address}\n{advice}\n")
        if not no_browser:  # in a thread, since some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    work = web.work_from_disk(profile, ruleset, shared.options, shared.style.template)
    web.serve(
        web.Bench(work, Style(shared.style.units, shared.style.lang)), port, announce, lambda text: show(f"\n{text}\n")
    )
