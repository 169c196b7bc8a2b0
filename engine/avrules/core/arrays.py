"""Array types, and reductions over many index ranges at once."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bools: TypeAlias = NDArray[np.bool_]


def spread(start: Ints, stop: Ints) -> tuple[Ints, Ints]:
    """Every index of the ranges `start[i]:stop[i]`, and for each the `i` that it came from."""
    sizes = np.maximum(stop - start, 0)
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return np.arange(len(owner)) - (np.cumsum(sizes) - sizes - start)[owner], owner


def range_count(flags: Bools, start: Ints, stop: Ints) -> Ints:
    total = np.concatenate(([0], np.cumsum(flags)))
    counts: Ints = total[stop] - total[start]
    return counts


def range_sum(values: Floats, start: Ints, stop: Ints) -> Floats:
    """The sum of each range, by doubling blocks: a running total would lose small ranges to rounding."""
    result = np.zeros(len(start))
    sizes, at = stop - start, start.copy()
    blocks, width = values, 1
    while width <= sizes.max(initial=0):
        if width > 1:
            blocks = blocks[: -(width // 2)] + blocks[width // 2 :]
        rows = np.flatnonzero(sizes & width)
        result[rows] += blocks[at[rows]]
        at[rows] += width
        width *= 2
    return result


def range_max(values: Floats, start: Ints, stop: Ints) -> Floats:
    """The greatest of each range: -inf where it is empty, NaN where it holds one. Costs n log n."""
    result = np.full(len(start), -np.inf)
    sizes = stop - start
    blocks, width = values, 1
    while width <= sizes.max(initial=0):
        if width > 1:
            blocks = np.maximum(blocks[: -(width // 2)], blocks[width // 2 :])
        rows = np.flatnonzero((sizes >= width) & (sizes < 2 * width))
        result[rows] = np.maximum(blocks[start[rows]], blocks[stop[rows] - width])
        width *= 2
    return result


def range_min(values: Floats, start: Ints, stop: Ints) -> Floats:
    return -range_max(-values, start, stop)


def range_argmax(values: Floats, start: Ints, stop: Ints) -> Ints:
    """The first index of each range's greatest value, or -1 where the range is empty."""
    if not len(values):
        return np.full(len(start), -1)
    order = np.argsort(-values, kind="stable")
    rank = np.empty(len(values))
    rank[order] = np.arange(len(values))
    best = range_min(rank, start, stop)
    found = np.isfinite(best)
    return np.where(found, order[np.where(found, best, 0).astype(np.int64)], -1)


def covered(size: int, start: Ints, stop: Ints) -> Bools:
    """Which of `size` indices lie in at least one range."""
    edges = np.bincount(start, minlength=size + 1) - np.bincount(stop, minlength=size + 1)
    return np.cumsum(edges)[:size] > 0


def fill_forward(values: Floats) -> Floats:
    """Each NaN replaced by the last number before it."""
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(len(values))))]
