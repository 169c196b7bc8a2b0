"""What a set of air valves costs."""

from collections.abc import Iterable
from dataclasses import dataclass

from avrules.catalog import Size
from avrules.design import Offer, Result
from avrules.proof.optimise.terms import Terms


@dataclass(frozen=True, order=True, slots=True)
class Cost:
    """The first field in which two costs differ decides. Without prices, `price` is 0."""

    price: float = 0.0  # of the valves and their chambers
    valves: int = 0  # each of those in parallel counts
    chambers: int = 0
    size: float = 0.0  # the sum of their nominal sizes

    def __add__(self, other: "Cost") -> "Cost":
        price = round(self.price + other.price, 6)  # so that the order of a sum never decides
        return Cost(price, self.valves + other.valves, self.chambers + other.chambers, self.size + other.size)


def total(costs: Iterable[Cost]) -> Cost:
    return sum(costs, Cost())


@dataclass(frozen=True)
class Tariff:
    """How the air valves of one line are costed."""

    is_priced: bool
    currency: str
    chamber: float

    @classmethod
    def of(cls, result: Result, terms: Terms) -> "Tariff":
        """Prices count only if every real size has one, in one currency. A size with none would look free."""

        def must_have_price(size: Size) -> bool:
            return size.origin != "theory" or size.price is not None or "air_release" not in size.kinds

        catalogs = [each for each in result.offered_catalogs if any(map(must_have_price, each.sizes))]
        sizes = [size for catalog in catalogs for size in catalog.sizes if must_have_price(size)]
        currencies = {catalog.currency for catalog in catalogs}
        is_priced = len(currencies) == 1 and all(size.price is not None for size in sizes)
        return cls(is_priced, currencies.pop() if is_priced else "", terms.chamber_cost)

    def of_offer(self, offer: Offer) -> Cost:
        unit_price = (offer.size and offer.size.price) or 0.0
        price = unit_price * offer.count + self.chamber if self.is_priced else 0.0
        return Cost(price, offer.count, 1, offer.dn * offer.count)

    def of_design(self, result: Result) -> Cost:
        air_valves = [each for each in result.valves if each.entity == "air_valve"]
        return total(self.of_offer(Offer(each.dn or 0, each.count, each.size)) for each in air_valves)
