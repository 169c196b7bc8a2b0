"""A scene as DXF, in the coordinates of the line: x is the chainage, and y the level times the exaggeration."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from avrules.core import UNITS
from avrules.i18n import Style
from avrules.reports.content.names import one_line
from avrules.reports.drawing.scales import PAD, View
from avrules.reports.drawing.scene import PENS, Label, Mark, Scene, Stroke
from avrules.reports.drawing.symbols import SYMBOLS, Point

# The AutoCAD colour number and the line weight (in hundredths of a millimetre) of each layer. 7 is black or white.
_LAYERS = {
    "pipe": (7, 50),
    "ground": (74, 25),
    "grade_line": (150, 35),
    "static_level": (150, 18),
    "air_valves": (150, 25),
    "drains": (32, 25),
    "equipment": (7, 25),
    "findings": (1, 25),
    "labels": (7, 18),
    "leaders": (8, 18),
    "ordinates": (9, 13),
    "grid": (254, 13),
    "band": (7, 18),
    "frame": (7, 30),
    "legend": (7, 18),
    "title": (7, 18),
}
_INSUNITS = {"m": 6, "ft": 2}
_CAPITALS = 0.72  # CAD states the height of a capital, not the em
_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_LONGEST_TEXT = 250


def literal(text: str) -> str:
    r"""The text with CAD's codes disarmed: `%%d` would be a degree sign, `\U+00B0` too, and `^I` a tab."""
    text = one_line(text)
    text = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"
    text = re.sub(r"%{2,}", lambda found: "%%%" * len(found[0]), text)
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")


@dataclass(frozen=True)
class _Model:
    """From paper to model space."""

    view: View
    metres: float  # in one unit of the model

    @property
    def millimetre(self) -> float:
        return self.view.scale / 1000 / self.metres

    def point(self, x: float, y: float) -> Point:
        view = self.view
        along = view.start / self.metres + (x - view.left - PAD) * self.millimetre
        level = view.datum / self.metres * view.scale / view.vertical_scale + (view.bottom - y) * self.millimetre
        return round(along, 8) + 0.0, round(level, 8) + 0.0


@contextmanager
def _undated() -> Iterator[None]:
    """Leaves out the time and the random ids, so that the same design gives the same bytes."""
    options = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _add_layers(document: Drawing, model: _Model) -> None:
    for name, (colour, weight) in _LAYERS.items():
        linetype = "Continuous"
        if name in PENS and PENS[name].dashes:
            dash, gap = (each * model.millimetre for each in PENS[name].dashes)
            linetype = name.upper()
            document.linetypes.add(linetype, [dash + gap, dash, -gap])
        document.layers.add(name.upper(), color=colour, lineweight=weight, linetype=linetype)


def _add_block(document: Drawing, name: str, mark: Mark) -> None:
    """A symbol as a block of radius 1. It is on layer 0, so it takes the layer that it is inserted on."""
    block = document.blocks.new(name)
    for part in SYMBOLS[mark.symbol].parts:
        if part.fill == "ink" and mark.symbol != "error":  # the number in it would not show on every background
            block.add_hatch(color=256).paths.add_polyline_path(part.points)
        block.add_lwpolyline(part.points, close=bool(part.fill))
    for at, tag in enumerate(mark.attributes or ()):
        block.add_attdef(tag, (1.5, -1.5 * at), height=1, dxfattribs={"flags": 1, "prompt": tag})


def _add_mark(document: Drawing, model: _Model, mark: Mark) -> None:
    """A symbol that stands for no one valve, as in the legend, has a block of its own, so that counts are right."""
    name = mark.symbol.upper() if mark.attributes else f"SYMBOL_{mark.symbol.upper()}"
    if name not in document.blocks:
        _add_block(document, name, mark)
    size, (x, y), layer = mark.radius * model.millimetre, model.point(mark.x, mark.y), mark.layer.upper()
    insert = document.modelspace().add_blockref(name, (x, y), {"layer": layer}).set_scale(size)
    for at, (tag, text) in enumerate((mark.attributes or {}).items()):
        place = x + 1.5 * size, y - 1.5 * at * size
        insert.add_attrib(tag, literal(text), place, {"height": size, "flags": 1, "layer": layer})


def _add_label(space: Modelspace, model: _Model, label: Label) -> None:
    text = space.add_text(
        literal(label.text),
        height=_CAPITALS * label.size * model.millimetre,
        rotation=90 * label.upward,
        dxfattribs={"layer": label.layer.upper(), "style": "AVRULES"},
    )
    text.set_placement(model.point(*label.baseline), align=_ALIGNMENTS[label.anchor])


def _add_stroke(space: Modelspace, model: _Model, stroke: Stroke) -> None:
    attributes: dict[str, object] = {"layer": (stroke.layer or stroke.pen).upper()}
    if stroke.layer:  # a sample in the legend
        colour, weight = _LAYERS[stroke.pen]
        attributes |= {"color": colour, "lineweight": weight}
        attributes |= {"linetype": stroke.pen.upper()} if PENS[stroke.pen].dashes else {}
    polyline = space.add_lwpolyline([], dxfattribs=attributes)
    polyline.lwpoints.set([(*model.point(x, y), 0, 0, 0) for x, y in stroke.points])  # at once: appending is quadratic
    polyline.set_flag_state(128, True)  # dashes run on through the vertices


def dxf_bytes(scene: Scene, view: View, style: Style) -> bytes:
    unit = style.unit(UNITS["m"])
    model, file = _Model(view, unit.factor), io.StringIO()
    with _undated():
        document = new("R2010", units=_INSUNITS[unit.name])
        document.styles.add("AVRULES", font="arial.ttf")
        _add_layers(document, model)
        space = document.modelspace()
        for item in scene.items:
            if isinstance(item, Stroke):
                _add_stroke(space, model, item)
            elif isinstance(item, Mark):
                _add_mark(document, model, item)
            elif isinstance(item, Label):
                _add_label(space, model, item)
        space.reset_extents((*model.point(0, scene.height), 0), (*model.point(scene.width, 0), 0))
        height = max(scene.height, scene.width / 1.6) * model.millimetre
        document.set_modelspace_vport(height, model.point(scene.width / 2, scene.height / 2))
        document.header["$LWDISPLAY"] = 1
        for dxftype in sorted(document.entitydb.dxf_types_in_use()):  # or they come in the order of a set
            document.classes.add_class(dxftype)
        document.write(file)
    return file.getvalue().encode()
