"""The entities of a drawing by layer, those in blocks too, and the points along each."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import ezdxf.path
import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.entities.ellipse import Ellipse
from ezdxf.entities.insert import Insert
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.polyline import Polyline
from ezdxf.entities.spline import Spline
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import BSpline, Matrix44

from avrules.core import Floats, InputError, Location
from avrules.i18n import Message
from avrules.readers.limits import MAX_LENGTH, check_points

_MOST_COPIES = 20_000  # entities that blocks may bring, beyond as many as the file holds
_DEEPEST = 30  # blocks within blocks
_FRAME_VERTEX = 16  # the flag of a vertex that steers a fitted polyline, and is not on it
_QUADRATIC = 5  # a fitted polyline's smooth type
_MOST_CHORDS = 4096  # between two knots of a spline


@dataclass(frozen=True, eq=False)
class Placed:
    """An entity where the drawing shows it."""

    entity: DXFEntity
    matrix: Matrix44 | None = None  # from its block's coordinates; None in model space
    insertion: int = 0  # numbers the insertion in model space that brings it
    is_hidden: bool = False  # it is invisible, or its block is on a frozen layer

    @property
    def is_line(self) -> bool:
        """Whether it is an open line or curve."""
        entity = self.entity
        if isinstance(entity, Polyline):
            return (entity.is_2d_polyline or entity.is_3d_polyline) and not entity.is_closed
        if isinstance(entity, LWPolyline | Spline):
            return not entity.closed
        if isinstance(entity, Ellipse):
            return not entity.start_point.isclose(entity.end_point)
        return entity.dxftype() in ("LINE", "ARC")


@dataclass(eq=False)
class Layer:
    name: str
    is_shown: bool  # neither frozen nor off
    contents: list[Placed] = field(default_factory=list)

    @property
    def lines(self) -> list[Placed]:
        return [each for each in self.contents if each.is_line and not each.is_hidden]


def layers_of(drawing: Drawing) -> list[Layer]:
    """The layers that model space uses, by name. As in CAD programs, letter case does not tell two apart."""
    table = {_key(layer.dxf.name): layer for layer in drawing.layers}
    frozen = {key for key, layer in table.items() if layer.is_frozen()}
    sizes: dict[str, int] = {}
    most = _MOST_COPIES + len(drawing.entitydb)

    def size_of(insert: Insert, depth: int) -> int:
        """How many entities an insertion brings, counted without making them."""
        block = insert.dxf.name
        if depth > _DEEPEST:
            return most + 1
        if block not in sizes:
            sizes[block] = most + 1  # what a block that holds itself finds
            inside = insert.block() or ()
            sizes[block] = 1 + sum(size_of(each, depth + 1) if isinstance(each, Insert) else 1 for each in inside)
        return sizes[block] * insert.mcount

    def opened(placed: Placed, layer: str) -> Iterator[tuple[str, Placed]]:
        """What an entity shows, each with its layer. In a block, layer 0 stands for that of the insertion."""
        insert = placed.entity
        block = insert.block() if isinstance(insert, Insert) else None
        if not isinstance(insert, Insert) or block is None or not len(block):
            yield layer, placed
            return
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = copy.matrix44() * placed.matrix if placed.matrix else copy.matrix44()
            for entity in block:
                own = _layer_of(entity)
                is_hidden = placed.is_hidden or _is_invisible(entity) or (own != "0" and _key(layer) in frozen)
                yield from opened(Placed(entity, matrix, placed.insertion, is_hidden), layer if own == "0" else own)

    contents: dict[str, list[Placed]] = defaultdict(list)
    room = most
    uses = Counter(each.dxf.name for each in drawing.modelspace() if isinstance(each, Insert))
    # Symbols come last, so that they do not take the room of a block that holds the pipe.
    in_order = sorted(drawing.modelspace(), key=lambda each: uses[each.dxf.name] if isinstance(each, Insert) else 0)
    for number, entity in enumerate(in_order, 1):
        placed = Placed(entity, None, number, _is_invisible(entity))
        size = size_of(entity, 0) if isinstance(entity, Insert) else 0
        if size > room:
            contents[_layer_of(entity)].append(placed)  # left unopened, and reported if its layer is read
            continue
        room -= size
        for layer, each in opened(placed, _layer_of(entity)):
            contents[layer].append(each)
    layers: dict[str, Layer] = {}
    for spelling, found in contents.items():
        key = _key(spelling)
        is_shown = key not in frozen and (key not in table or table[key].is_on())
        layers.setdefault(key, Layer(decode_dxf_unicode(spelling), is_shown)).contents.extend(found)
    return sorted(layers.values(), key=lambda layer: layer.name)


def _key(layer: str) -> str:
    return decode_dxf_unicode(layer).casefold()


def _layer_of(entity: DXFEntity) -> str:
    if entity.dxf.is_supported("layer"):
        return str(entity.dxf.layer)
    # An entity of a kind that ezdxf does not know, such as Civil 3D's, keeps its tags as they came.
    properties: dict[str, object] = getattr(entity, "graphic_properties", dict)()
    return str(properties.get("layer", "0"))


def _is_invisible(entity: DXFEntity) -> bool:
    return entity.dxf.is_supported("invisible") and bool(entity.dxf.invisible)


def points_of(name: str, placed: Placed, tolerance: float) -> Floats:
    """x, y and z along a line, with curves as chords that stray from them by `tolerance` at most."""
    if placed.matrix is None:
        return _own_points(name, placed.entity, tolerance)
    matrix = np.array(list(placed.matrix.rows()))
    stretch = max(float(np.abs(matrix[:3, :3]).max()), 1e-9)
    points: Floats = _own_points(name, placed.entity, tolerance / stretch) @ matrix[:3, :3] + matrix[3, :3]
    return _real(name, points.tolist())


def _real(name: str, vertices: Iterable[Iterable[float]]) -> Floats:
    points = np.array([tuple(vertex) for vertex in vertices]).reshape(-1, 3)
    if not (np.abs(points) < MAX_LENGTH).all():
        raise InputError(
            Message("a vertex of the line is too far away to be real"), Message("Correct the line."), Location(name)
        )
    return points


def _own_points(name: str, entity: DXFEntity, tolerance: float) -> Floats:
    if entity.dxftype() == "LINE":
        return _real(name, [entity.dxf.start, entity.dxf.end])
    if isinstance(entity, Spline):
        return _spline_points(name, entity.construction_tool(), tolerance)
    if isinstance(entity, Polyline):
        on_line = [vertex for vertex in entity.vertices if not vertex.dxf.flags & _FRAME_VERTEX]
        if on_line:
            entity.vertices[:] = on_line
        elif len(entity.vertices) > 2:  # only the frame was saved
            frame = list(entity.ocs().points_to_wcs(entity.points()))
            order = min(3 if entity.dxf.smooth_type == _QUADRATIC else 4, len(frame))
            return _spline_points(name, BSpline(frame, order), tolerance)
    path = ezdxf.path.make_path(entity, segments=24)  # Béziers to an arc, so that they keep to it
    corners = _real(name, path.control_vertices())
    if not path.has_curves:
        return corners
    return _real(name, path.flattening(max(tolerance, float(np.ptp(corners, axis=0).max()) * 1e-8), segments=2))


def _spline_points(name: str, spline: BSpline, tolerance: float) -> Floats:
    """A spline of any degree, rational or not. Its chords are halved until the curve is near their middles."""
    extent = float(np.ptp(_real(name, spline.control_points), axis=0).max())
    tolerance = max(tolerance, extent * 1e-7)
    knots = np.unique(spline.knots()[spline.degree : spline.count + 1])  # it is not defined beyond these
    parts = [_real(name, spline.points(knots[:1].tolist()))]
    total = 0
    for first, last in itertools.pairwise(knots):
        chords = 1 if spline.degree == 1 else 4
        while True:
            points = _real(name, spline.points(np.linspace(first, last, 2 * chords + 1).tolist()))
            along, to_middle = np.diff(points[::2], axis=0), points[1::2] - points[:-1:2]
            areas = np.linalg.norm(np.cross(along, to_middle), axis=1)
            if (areas <= tolerance * np.linalg.norm(along, axis=1)).all() or chords >= _MOST_CHORDS:
                break
            chords *= 2
        parts.append(points[2::2])
        check_points(total := total + chords, name)
    return np.concatenate(parts)
