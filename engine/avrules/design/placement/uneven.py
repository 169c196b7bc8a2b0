"""The fewest cuts of a length whose pieces each allow a different spacing."""

import math
from collections.abc import Iterator, Sequence


def changes_of_spacing(bounds: Sequence[float], limits: Sequence[float], slack: float) -> Iterator[float]:
    """Where to cut, so that each part can then be split evenly by the least limit in it.

    `bounds` are the ends of the pieces, and `limits` their spacings: above zero, and infinite for none. A stretch
    must keep the limit of every piece that it touches. Going as far as that allows each time takes the fewest.
    """
    at, piece, limit_before = bounds[0], 0, None
    while at < bounds[-1]:
        reach, limit, piece = _longest_stretch(bounds, limits, slack, at, piece)
        if limit_before not in (None, limit):
            yield at
        at, limit_before = reach, limit


def _longest_stretch(
    bounds: Sequence[float], limits: Sequence[float], slack: float, start: float, piece: int
) -> tuple[float, float, int]:
    """Its end, the limit that holds on it, and the piece after it. Whole stretches in one piece are taken at once."""
    limit = limits[piece]
    whole = math.floor((bounds[piece + 1] - start) / limit)
    reach = start + max(whole, 1) * limit
    while reach >= bounds[piece + 1] - slack:
        piece += 1
        is_at_bound = whole > 0 or reach <= bounds[piece] + slack
        if piece == len(limits) or is_at_bound or start + limits[piece] <= bounds[piece] + slack:
            return bounds[piece], limit, piece
        limit = min(limit, limits[piece])
        reach = start + limit
    return reach, limit, piece
