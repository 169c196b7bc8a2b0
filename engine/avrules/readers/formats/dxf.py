"""DXF: the line of a longitudinal section, or a 3D polyline along the route."""

import io
import logging
import math
from collections import defaultdict
from collections.abc import Sequence

import ezdxf.path
import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.polyline import Polyline
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader

from avrules.core import UNITS, Floats, InputError, Location, Unit
from avrules.i18n import Message
from avrules.profile import Doubt, Profile
from avrules.readers.choices import choose, stated_lengths
from avrules.readers.finishing import finish
from avrules.readers.geodesy import planar_chainage
from avrules.readers.limits import MAX_LENGTH, check_points, damage_reported
from avrules.readers.options import ReadOptions, Wanted

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or its warnings reach standard error

_INSUNITS = {0: "m", 1: "in", 2: "ft", 3: "mi", 4: "mm", 5: "cm", 6: "m", 7: "km", 21: "ftUS"}
_FLATTENING = 0.001  # drawing units between an arc and its chords
_TOUCHING = 0.002  # drawing units between ends that meet


def read_dxf(name: str, data: bytes, text: str, options: ReadOptions, wanted: Wanted) -> Profile:
    scale = options.vertical_scale
    if scale is not None and not 1e-6 < scale < 1e6:
        remedy = "Give the exaggeration: 10 where heights are drawn ten times larger than lengths."
        raise InputError(f"{scale:g} is no vertical scale", remedy, Location("--vertical-scale"))
    if text and not text[-200:].rstrip().endswith("EOF"):
        raise InputError("the DXF file is cut short", "Save or export it again.", Location(name))
    with damage_reported(name, "DXF file"), np.errstate(all="ignore"):
        drawing = Drawing.read(io.StringIO(text, newline=None)) if text else Drawing.load(binary_tags_loader(data))
        layer, entities = _choose_layer(name, drawing, options.layer)
        pieces = [_vertices(name, entity) for entity in entities]
        # R12 has no unit, and ezdxf fills in a header where the file has none.
        code = drawing.header.get("$INSUNITS", 0) if b"$INSUNITS" in data or "$INSUNITS" in text else 0
    points = _joined(name, layer, [piece for piece in pieces if len(piece) > 1 and np.ptp(piece, axis=0).any()])
    in_plan = np.ptp(points[:, 2]) > _TOUCHING
    x, z = (
        (planar_chainage(points[:, 0], points[:, 1]), points[:, 2])
        if in_plan
        else (_upright(points[:, 0]), points[:, 1])
    )
    along, upward = _units(name, code, float(np.ptp(x)), options)
    source = Message("Read as DXF: the line on the layer '{layer}', with x as chainage and y as level.", layer=layer)
    if in_plan:
        source = Message("Read as DXF: the 3D line on the layer '{layer}', measured in plan.", layer=layer)
    notes = [
        source,
        Message("Chainage is in {along} and levels are in {upward}.", along=along.name, upward=upward.name),
    ]
    doubts = []
    if scale is not None:
        notes.append(Message("Levels are divided by the vertical scale, {scale}.", scale=float(scale)))
    elif not in_plan:
        message = Message(
            "The drawing is taken to have no vertical exaggeration. State it with --vertical-scale, such as 10 or 1."
        )
        doubts.append(Doubt("vertical-scale-assumed", 0, message))
    lines = np.zeros(len(x), dtype=np.int64)
    levels = upward.to_si(z / (scale or 1))
    return finish(
        Profile(name, "", along.to_si(x), levels, lines, notes=tuple(notes), doubts=tuple(doubts)),
        options,
        wanted,
    )


def _is_line(entity: DXFGraphic) -> bool:
    if isinstance(entity, Polyline):
        return (entity.is_2d_polyline or entity.is_3d_polyline) and not entity.is_closed
    if isinstance(entity, LWPolyline):
        return not entity.closed
    return entity.dxftype() in ("LINE", "ARC", "SPLINE")


def _choose_layer(name: str, drawing: Drawing, asked: str | None) -> tuple[str, list[DXFGraphic]]:
    layers: dict[str, list[DXFGraphic]] = defaultdict(list)
    for entity in filter(_is_line, drawing.modelspace()):
        layers[decode_dxf_unicode(entity.dxf.layer)].append(entity)
    if not layers:
        remedy = "Draw the pipe as an open polyline in model space. Explode it if it is in a block or a Civil 3D view."
        raise InputError("the drawing has no line that could be a profile", remedy, Location(name))
    names = sorted(layers)
    if asked is None:  # grids and frames are loose lines
        names = [each for each in names if any("POLYLINE" in entity.dxftype() for entity in layers[each])] or names
    layer = names[choose(names, asked, "layer", "--layer", name)]
    return layer, layers[layer]


def _vertices(name: str, entity: DXFGraphic) -> Floats:
    path = ezdxf.path.make_path(entity)
    corners = np.array([vertex.xyz for vertex in path.control_vertices()]).reshape(-1, 3)
    if not (np.abs(corners) < MAX_LENGTH).all():
        raise InputError("a vertex of the line is too far away to be real", "Correct the line.", Location(name))
    if not path.has_curves:
        return corners
    distance = max(_FLATTENING, float(np.ptp(corners, axis=0).max()) * 1e-8)
    return np.array([vertex.xyz for vertex in path.flattening(distance)])


def _joined(name: str, layer: str, pieces: Sequence[Floats]) -> Floats:
    """The pieces end to end, whichever way each was drawn. The first keeps its direction."""
    check_points(sum(map(len, pieces)), name)
    if not pieces:
        raise InputError(f"the line on the layer '{layer}' has no length", "Choose another --layer.", Location(name))

    def cell(point: Floats) -> tuple[int, int]:
        return math.floor(point[0] / _TOUCHING), math.floor(point[1] / _TOUCHING)

    ends: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for number, piece in enumerate(pieces):
        for end in (0, -1):
            ends[cell(piece[end])].append((number, end))
    chain, left = [pieces[0]], set(range(1, len(pieces)))
    for _ in range(2):  # on from its end, then on from its start
        while left:
            tip = chain[-1][-1]
            i, j = cell(tip)
            near = [end for di in (-1, 0, 1) for dj in (-1, 0, 1) for end in ends.get((i + di, j + dj), ())]
            near = [(n, end) for n, end in near if n in left and math.dist(pieces[n][end], tip) <= _TOUCHING]
            if len({number for number, _ in near}) != 1:
                break
            number, end = near[0]
            left.remove(number)
            chain.append((pieces[number][::-1] if end else pieces[number])[1:])
        chain = [piece[::-1] for piece in reversed(chain)]
    if left:
        raise InputError(
            f"the {len(pieces)} lines on the layer '{layer}' do not join end to end into one",
            "Put the pipe's line alone on a layer, join its pieces, and name it with --layer.",
            Location(name),
        )
    points = np.concatenate(chain)
    is_section = len(pieces) > 1 and np.ptp(points[:, 2]) <= _TOUCHING
    return points[::-1] if is_section and points[-1, 0] < points[0, 0] else points


def _upright(x: Floats) -> Floats:
    """A riser drawn a hair off the vertical does not step back."""
    direction = 1.0 if x[-1] >= x[0] else -1.0
    furthest = direction * np.maximum.accumulate(direction * x)
    return np.where(np.abs(furthest - x) <= _TOUCHING, furthest, x)


def _units(name: str, code: int, extent: float, options: ReadOptions) -> tuple[Unit, Unit]:
    along, upward = stated_lengths(options)
    drawn = UNITS.get(_INSUNITS.get(code, ""))
    if along is None and drawn is None:
        cause = f"the drawing's unit (code {code}) is not known here"
        raise InputError(cause, "Add --unit chainage=m, or the unit that it is drawn in.", Location(name))
    along = along or drawn or UNITS["m"]
    # Templates say millimetres or inches whatever is then drawn on them.
    if "chainage" not in options.units and along.factor < 0.1 and extent < 100_000:
        raise InputError(
            f"the drawing says that it is in {along.name}, which makes the line {along.to_si(extent):.4g} m long",
            f"Say what it is drawn in: --unit chainage=m, --unit chainage=ft or --unit chainage={along.name}.",
            Location(name),
        )
    return along, upward or along
