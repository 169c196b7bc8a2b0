"""The dynamic programme against trying every choice, on made-up costs and gaps."""

import itertools
import random

import pytest

from avrules.proof.optimise.cost import Cost, total
from avrules.proof.optimise.route import cheapest, reaches


def every_choice(costs, stays):
    options = [[*range(len(ladder)), *([] if stay else [None])] for ladder, stay in zip(costs, stays, strict=True)]
    for rungs in itertools.product(*options):
        yield {place: rung for place, rung in enumerate(rungs) if rung is not None}


def is_allowed(choice, needs):
    gaps = [(start, end, needs[start, end]) for start, end in itertools.pairwise(choice)]
    return all(need and choice[start] >= need[0] and choice[end] >= need[1] for start, end, need in gaps)


@pytest.mark.parametrize("seed", range(20))
def test_the_route_is_as_cheap_as_the_best_of_every_choice(seed):
    draw, size = random.Random(seed), 7
    costs = [[Cost()], *([Cost(draw.randint(1, 9), 1, 1) for _ in range(3)] for _ in range(size - 2)), [Cost()]]
    stays = [True, *(draw.random() < 0.2 for _ in range(size - 2)), True]
    needs = {}
    for start, end in itertools.combinations(range(size), 2):
        need = draw.randrange(len(costs[start])), draw.randrange(len(costs[end]))
        needs[start, end] = need if end == start + 1 or draw.random() < 0.6 else None

    def cost_of(choice):
        return total(costs[place][rung] for place, rung in choice.items())

    found = cheapest(costs, stays, [size - 1] * (size - 1), needs)
    allowed = [choice for choice in every_choice(costs, stays) if is_allowed(choice, needs)]
    assert found in allowed
    assert cost_of(found) == min(map(cost_of, allowed))


@pytest.mark.parametrize("seed", range(10))
def test_each_reach_is_the_furthest_place_within_a_given_length(seed):
    draw = random.Random(seed)
    at = list(itertools.accumulate(draw.randint(1, 10) for _ in range(30)))
    stays = [True, *(draw.random() < 0.15 for _ in range(28)), True]
    tried = []

    def holds(gaps):
        tried.extend(gaps)
        return [at[end] - at[start] <= 20 for start, end in gaps]

    furthest = [
        max(end for end in range(start + 1, 30) if at[end] - at[start] <= 20 and not any(stays[start + 1 : end]))
        for start in range(29)
    ]
    assert reaches(stays, holds) == furthest
    assert len(tried) <= 2 * 30


def test_costs_are_compared_by_price_then_count_then_size():
    assert Cost(100, 3, 3, 900) < Cost(101, 1, 1, 50)
    assert Cost(0, 2, 2, 900) < Cost(0, 3, 3, 150) < Cost(0, 3, 3, 200)
