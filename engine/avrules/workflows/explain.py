"""Questions about a finished design."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from avrules.core import InputError
from avrules.design import Result
from avrules.i18n import Message, Style

if TYPE_CHECKING:
    from avrules.explain import Explainer, SiteExplanation


class Answer(NamedTuple):
    explainer: "Explainer"
    rows: Sequence[int]  # of the schedule: the valves that were asked about
    site: "SiteExplanation | None" = None  # if a chainage was asked about


@dataclass(frozen=True)
class Question:
    """Why one valve is as it is, what the rules made of one chainage, or with neither, why each valve is there."""

    result: Result
    valve: str | None = None
    chainage: float | None = None

    def answer(self, style: Style) -> Answer:
        from avrules.explain import Explainer, explain_site  # here, so that other commands start without it

        if self.valve is not None and self.chainage is not None:
            raise InputError(Message("--valve and --at ask two questions"), Message("Give one of them."))
        explainer = Explainer(self.result, style)
        if self.chainage is not None:
            site = explain_site(explainer, self.chainage)
            return Answer(explainer, site.here, site)
        if self.valve is not None:
            return Answer(explainer, [explainer.find(self.valve)])
        return Answer(explainer, range(len(self.result.all_valves)))
