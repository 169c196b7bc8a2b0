"""The Profile and its geometry."""

from avrules.profile.carried import CARRIED_COLUMN, carried_cells, with_carried, without_repeats
from avrules.profile.emptying import Pieces, pieces_of
from avrules.profile.inserting import with_rows_inserted
from avrules.profile.line import DOWNSTREAM, NUDGE, SAME_PLACE, SIDES, TIE, UPSTREAM, VERTICAL, Line, Sites, slope_of
from avrules.profile.model import COMPONENTS, EQUIPMENT, FORBIDDEN, VALVE_KINDS, Doubt, Profile
from avrules.profile.plausible import is_unlikely
from avrules.profile.shape import DIRECTIONS, Shape, part_of, union
from avrules.profile.simplify import corners
from avrules.profile.steepest import steepest_falls
from avrules.profile.turns import find_turns

__all__ = [
    "CARRIED_COLUMN",
    "COMPONENTS",
    "DIRECTIONS",
    "DOWNSTREAM",
    "EQUIPMENT",
    "FORBIDDEN",
    "NUDGE",
    "SAME_PLACE",
    "SIDES",
    "TIE",
    "UPSTREAM",
    "VALVE_KINDS",
    "VERTICAL",
    "Doubt",
    "Line",
    "Pieces",
    "Profile",
    "Shape",
    "Sites",
    "carried_cells",
    "corners",
    "find_turns",
    "is_unlikely",
    "part_of",
    "pieces_of",
    "slope_of",
    "steepest_falls",
    "union",
    "with_carried",
    "with_rows_inserted",
    "without_repeats",
]
