"""The ruleset's order of preference among catalogue sizes. A rank is a size's place in that order, from 0."""

from collections.abc import Sequence

import numpy as np

from avrules.catalog import Size
from avrules.core import Floats


def ranks(sizes: Sequence[Size], prefer: Sequence[str]) -> Floats:
    """Among sizes that pass. Where all of `prefer` ties, the cheaper comes first, and then the first listed.

    Price is a criterion only if every real size has one, since a size with none would look free.
    """
    all_are_priced = all(size.price is not None for size in sizes if size.origin != "theory")
    keys = []
    for size in sizes:
        price = size.price or 0
        criteria = {"trust": size.doubt, "price": price if all_are_priced else 0, "dn": size.dn}
        keys.append([*(criteria[name] for name in prefer), price])
    return _ranks_of(keys)


def ranks_in_parallel(sizes: Sequence[Size], prefer: Sequence[str]) -> Floats:
    """Among sizes that are all too small, and need equally many in parallel: the largest, after any trust."""
    return _ranks_of([[size.doubt if "trust" in prefer else 0, -size.dn, -(size.orifice or 0)] for size in sizes])


def _ranks_of(keys: list[list[float]]) -> Floats:
    best_first = sorted(range(len(keys)), key=lambda at: keys[at])
    return np.argsort(best_first).astype(float)
