"""The terms of a search, as the ruleset and the project state them."""

import math
from dataclasses import dataclass

from avrules.core import InputError
from avrules.design import Offer, Result, larger_offers
from avrules.i18n import Message
from avrules.ruleset import ParameterName, contract


@dataclass(frozen=True)
class Terms:
    vacuum_margin: float  # shares of each limit that are left unused
    pressure_margin: float
    chamber_cost: float
    most_in_parallel: int

    @classmethod
    def of(cls, result: Result) -> "Terms":
        view = result.line_view

        def required(read: ParameterName) -> float:
            if math.isnan(value := view.parameter(read)):
                raise InputError(
                    Message("{ruleset} has no {name}, which optimise needs", ruleset=result.ruleset.id, name=read.name),
                    Message("Add base/simulation.yaml to its `extends`."),
                    result.ruleset.merged.where,
                )
            return value

        return cls(
            required(contract.VACUUM_MARGIN),
            required(contract.PRESSURE_MARGIN),
            required(contract.CHAMBER_COST),
            int(required(contract.MOST_IN_PARALLEL)),
        )

    def offers(self, result: Result) -> list[list[Offer]]:
        """For each air valve, its own size and then each larger one that it may be given."""
        largest_dn = result.line_view.frame("air_valve").quantity(contract.LARGEST_SEARCH_DN)
        return larger_offers(result, largest_dn, self.most_in_parallel)
