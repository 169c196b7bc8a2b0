"""An optimisation as text."""

from avrules.i18n import Style
from avrules.proof import Optimisation
from avrules.reports.optimisation import content
from avrules.reports.text.design import schedule_text
from avrules.reports.text.layout import bullets, wrap
from avrules.reports.text.tables import table
from avrules.reports.verification import verification_blocks


def optimisation_text(optimisation: Optimisation, style: Style) -> str:
    """The report of `check` for the new design, led by what changed and by its verification."""
    opening = [line for each in content.opening(optimisation, style) for line in wrap(each.text)]
    changes = [
        [each.title, *table(each.columns, style), *(line for note in each.notes for line in wrap(note))]
        for each in content.change_tables(optimisation, style)
    ]
    scenarios, *details = verification_blocks(optimisation.verification, style)
    added = [
        bullets(style.show(content.UNCURED_TITLE), content.uncured_lines(optimisation, style), style),
        *changes,
        bullets(style.show(content.STAYS_TITLE), _stays(optimisation, style), style),
        [style.say("Verification"), *scenarios] if scenarios else [],
        *details,
    ]
    return schedule_text(optimisation.result, style, opening, added)


def _stays(optimisation: Optimisation, style: Style) -> list[str]:
    """The valves that stay for one reason are named together."""
    ids_by_reason: dict[str, list[str]] = {}
    for stay in optimisation.stays:
        ids_by_reason.setdefault(style.show(stay.reason).strip(), []).append(stay.valve.id)
    return [f"{', '.join(ids)}: {reason}" for reason, ids in ids_by_reason.items()]
