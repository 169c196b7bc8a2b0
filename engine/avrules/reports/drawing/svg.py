"""A scene as SVG. Text stays text, so that it can be searched and edited."""

from collections.abc import Iterable, Iterator
from html import escape

from avrules.reports.content.names import one_line
from avrules.reports.drawing.scene import OUTLINE, PENS, RADIUS, SHADE, Item, Label, Mark, Scene, Shade, Stroke
from avrules.reports.drawing.symbols import INK, SYMBOLS, Point

_FONTS = "'DejaVu Sans', Verdana, Arial, sans-serif"  # labels are spaced for the first, and no other is much wider


def _n(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{_n(x)},{_n(y)}" for x, y in points)


def symbol_definitions(keys: Iterable[str], prefix: str) -> str:
    """A group for each, centred on the origin and of the usual radius, with the id `prefix + key`."""
    groups = []
    for key in keys:
        symbol = SYMBOLS[key]
        fills = {"": "none", "paper": "#fff", "ink": symbol.colour}
        parts = "".join(
            f'<{"polygon" if part.fill else "polyline"} fill="{fills[part.fill]}" '
            f'points="{_points((x * RADIUS, -y * RADIUS) for x, y in part.points)}"/>'
            for part in symbol.parts
        )
        pen = f'stroke="{symbol.colour}" stroke-width="{OUTLINE}" stroke-linejoin="round"'
        groups.append(f'<g id="{prefix}{key}" {pen}>{parts}</g>')
    return "\n".join(groups)


def pen_attributes(name: str) -> str:
    pen = PENS[name]
    dashes = f' stroke-dasharray="{" ".join(map(_n, pen.dashes))}"' if pen.dashes else ""
    return f'stroke="{pen.colour}" stroke-width="{pen.width}"{dashes}'


def _rectangle(left: float, top: float, right: float, bottom: float, fill: str) -> str:
    return f'<rect x="{_n(left)}" y="{_n(top)}" width="{_n(right - left)}" height="{_n(bottom - top)}" fill="{fill}"/>'


def _elements(item: Item, prefix: str) -> Iterator[str]:
    match item:
        case Stroke():
            yield f'<polyline fill="none" {pen_attributes(item.pen)} points="{_points(item.points)}"/>'
        case Shade():
            yield _rectangle(item.left, item.top, item.right, item.bottom, SHADE)
        case Mark():
            scale = f" scale({_n(item.radius / RADIUS)})" if item.radius != RADIUS else ""
            yield f'<use xlink:href="#{prefix}{item.symbol}" transform="translate({_n(item.x)} {_n(item.y)}){scale}"/>'
        case Label():
            if item.backed:
                yield _rectangle(*item.box, "#fff")
            x, y = map(_n, item.baseline)
            attributes = [
                f'transform="translate({x} {y}) rotate(-90)"' if item.upward else f'x="{x}" y="{y}"',
                f'font-size="{item.size}"',
                f'text-anchor="{item.anchor}"' if item.anchor != "start" else "",
                'font-weight="bold"' if item.bold else "",
                f'fill="{item.colour}"' if item.colour != INK else "",
            ]
            yield f"<text {' '.join(filter(None, attributes))}>{escape(one_line(item.text))}</text>"


def svg_element(scene: Scene, prefix: str = "") -> str:
    """`prefix` keeps its ids apart from those of others in one page."""
    width, height = _n(scene.width), _n(scene.height)
    used = {item.symbol for item in scene.items if isinstance(item, Mark)}
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" '
            f'width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" font-family="{_FONTS}" '
            f'fill="{INK}" stroke-linejoin="round" text-rendering="geometricPrecision">',
            f"<title>{escape(scene.title)}</title>",
            f"<defs>\n{symbol_definitions((key for key in SYMBOLS if key in used), prefix)}\n</defs>",
            _rectangle(0, 0, scene.width, scene.height, "#fff"),
            *(element for item in scene.items for element in _elements(item, prefix)),
            "</svg>\n",
        ]
    )


def svg_bytes(scene: Scene) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{svg_element(scene)}'.encode()
