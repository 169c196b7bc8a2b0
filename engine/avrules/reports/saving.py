"""The profile and the project file of an optimised design, which an audit accepts."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from avrules.core import InputError, Location, refuse_overwriting
from avrules.i18n import Message, Style, printable
from avrules.reports.csv.design import profile_csv
from avrules.reports.csv.writing import for_excel
from avrules.reports.text.layout import wrap
from avrules.reports.text.ruleset import dumped_yaml

if TYPE_CHECKING:
    from avrules.proof import Optimisation


def check_project_name(path: Path, inputs: Sequence[Path]) -> None:
    """Refuse a name that --save-project cannot take, before the work is done."""
    refuse_overwriting(path, inputs)
    if path.suffix.lower() not in (".yaml", ".yml"):
        cause = Message("--save-project writes a YAML file")
        raise InputError(cause, Message("Give a new name that ends in .yaml."), Location(str(path)))


def saved_profile_bytes(optimisation: "Optimisation", style: Style) -> bytes:
    return for_excel(profile_csv(optimisation.result, style))


def saved_project_bytes(optimisation: "Optimisation", style: Style) -> bytes:
    """All that the user's project and --set gave; a waiver for each rule at each place; and why each valve stays."""
    result = optimisation.result
    project = result.project
    parameters = {name: value for name, (value, _) in project.parameters.items()}
    parameters |= {name: each.given for name, each in result.settings.items() if each.given is not None}
    waivers = [_entry(rule=each.rule, chainage=each.chainage, reason=each.reason) for each in project.waivers]
    waivers += [
        _entry(rule=each.rule, chainage=each.chainage, reason=style.show(each.evidence))
        for each in optimisation.replacements
    ]
    kept = [_entry(chainage=each.chainage, side=each.side, reason=style.show(each.reason)) for each in project.kept]
    blocks = {
        "format": "1",
        **project.title_data,
        "parameters": {name: value if isinstance(value, bool) else str(value) for name, value in parameters.items()},
        "scenarios": project.scenarios,
        "waivers": waivers,
        "kept": kept,
    }
    remark = style.say(
        "Written by avrules optimise under {ruleset}, with the catalogues {catalogs}. Use it with the saved profile "
        "and --as-built.",
        ruleset=result.ruleset.id,
        catalogs=[each.id for each in result.catalogs],
    )
    lines = wrap(printable(remark), "# ", "# ")
    lines += [dumped_yaml(key, value, 0, in_blocks=True) for key, value in blocks.items() if value]
    return ("\n".join(lines) + "\n").encode()


def _entry(**keys: str | float | None) -> dict[str, str]:
    """A chainage is written in metres with its unit, so that it reads the same whatever units are shown."""
    texts = {key: f"{round(value, 4)!r} m" if isinstance(value, float) else value for key, value in keys.items()}
    return {key: str(text) for key, text in texts.items() if text is not None}
