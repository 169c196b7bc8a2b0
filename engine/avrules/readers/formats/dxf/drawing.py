"""DXF: the line of a longitudinal section, or a 3D polyline along the route."""

import io
import logging

import numpy as np
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader

from avrules.core import UNITS, InputError, Location, Unit
from avrules.i18n import Measure, Message
from avrules.profile import Doubt, Profile
from avrules.readers.choices import stated_lengths
from avrules.readers.finishing import finish
from avrules.readers.formats.dxf.entities import layers_of
from avrules.readers.formats.dxf.joining import TOUCHING, share_back, upright
from avrules.readers.formats.dxf.line import find_line
from avrules.readers.geodesy import planar_chainage
from avrules.readers.limits import damage_reported
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import ask_length_unit, in_unit

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or its warnings reach standard error

_INSUNITS = {0: "m", 1: "in", 2: "ft", 3: "mi", 4: "mm", 5: "cm", 6: "m", 7: "km", 21: "ftUS"}
_MOST_BACK = 0.05  # of its travel along x: a line that goes further back is no section


def read_dxf(name: str, data: bytes, text: str, options: ReadOptions, wanted: Wanted) -> Profile:
    scale = options.vertical_scale
    if scale is not None and not 1e-6 < scale < 1e6:
        remedy = Message("Give the exaggeration: 10 where heights are drawn ten times larger than lengths.")
        raise InputError(
            Message("{scale} is no vertical scale", scale=Measure(scale, digits=6)),
            remedy,
            Location("--vertical-scale"),
        )
    if text and not text[-200:].rstrip().endswith("EOF"):
        raise InputError(Message("the DXF file is cut short"), Message("Save or export it again."), Location(name))
    with damage_reported(name, Message("this DXF file")), np.errstate(all="ignore"):
        drawing = Drawing.read(io.StringIO(text, newline=None)) if text else Drawing.load(binary_tags_loader(data))
        line = find_line(name, layers_of(drawing), options.layer)
        # R12 has no unit, and ezdxf fills in a header where the file has none.
        code = drawing.header.get("$INSUNITS", 0) if b"$INSUNITS" in data or "$INSUNITS" in text else 0
    layer, (x, y, z) = line.layer, line.points.round(9).T + 0.0  # a curve may start at -1e-14
    in_plan = np.ptp(z) > TOUCHING
    if not in_plan and not options.sort and share_back(x) > _MOST_BACK:
        raise InputError(
            Message(
                "the line on the layer '{layer}' runs back and forth in x and has no z, like a plan without levels",
                layer=layer,
            ),
            Message("Name the layer of the longitudinal section with --layer, or give the route as a 3D polyline."),
            Location(name),
        )
    distances, heights = (planar_chainage(x, y), z) if in_plan else (upright(x), y)
    along, upward = _units(name, code, float(np.ptp(distances)), options)
    source = Message("Read as DXF: the line on the layer '{layer}', with x as chainage and y as level.", layer=layer)
    if in_plan:
        source = Message("Read as DXF: the 3D line on the layer '{layer}', measured in plan.", layer=layer)
    notes = [
        source,
        Message("Chainage is in {along} and levels are in {upward}.", along=along.name, upward=upward.name),
        *line.notes,
    ]
    doubts = list(line.doubts)
    if scale is not None:
        notes.append(Message("Levels are divided by the vertical scale, {scale}.", scale=float(scale)))
    elif not in_plan:
        message = Message(
            "The drawing is taken to have no vertical exaggeration. State it with --vertical-scale, such as 10 or 1."
        )
        doubts.append(Doubt("vertical-scale-assumed", 0, message))
    lines = np.zeros(len(x), dtype=np.int64)
    levels = upward.to_si(heights / (scale or 1))
    return finish(
        Profile(name, "", along.to_si(distances), levels, lines, notes=tuple(notes), doubts=tuple(doubts)),
        options,
        wanted,
        plan=(along.to_si(x), along.to_si(y)) if in_plan else None,
    )


def _units(name: str, code: int, extent: float, options: ReadOptions) -> tuple[Unit, Unit]:
    along, upward = stated_lengths(options)
    drawn = UNITS.get(_INSUNITS.get(code, ""))
    if along is None and drawn is None:
        ask_length_unit("chainage")
        cause = Message("the drawing's unit (code {code}) is not known here", code=code)
        raise InputError(cause, Message("Add --unit chainage=m, or the unit that it is drawn in."), Location(name))
    along = along or drawn or UNITS["m"]
    # Templates say millimetres or inches whatever is then drawn on them.
    if "chainage" not in options.units and along.factor < 0.1 and extent < 100_000:
        ask_length_unit("chainage", more=[in_unit(along.name, along.name, "chainage")])
        raise InputError(
            Message(
                "the drawing says that it is in {along}, which makes the line {extent} m long",
                along=along.name,
                extent=Measure(along.to_si(extent), digits=4),
            ),
            Message(
                "Say what it is drawn in: --unit chainage=m, --unit chainage=ft or --unit chainage={along}.",
                along=along.name,
            ),
            Location(name),
        )
    return along, upward or along
