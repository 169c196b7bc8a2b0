"""A catalogue as text."""

from collections.abc import Iterator

from avrules.catalog import STATES, Catalog, PointCurve, RatingState, Size, density, rating
from avrules.core import UNITS, Unit
from avrules.i18n import Measure, Style
from avrules.reports.content import names
from avrules.reports.text.layout import Column, page, table, wrap


def _points(size: Size, state: RatingState, flow: Unit, style: Style) -> Iterator[str]:
    weight = float(density(state.pressure, state.temperature))
    for direction, curve in size.curves.items():
        if isinstance(curve, PointCurve):
            points = [
                style.say(
                    "{flow} at {pressure}",
                    flow=Measure(mass / weight, flow, flow, digits=4),
                    pressure=Measure(at, UNITS["bar"], digits=4),
                )
                for at, mass in zip(curve.differences, curve.flows, strict=True)
            ]
            yield from wrap(
                f"{style.show(size.model)} DN{size.dn:g} {style.say(direction)}: {'; '.join(points)}", "", "  "
            )


def catalog_text(catalog: Catalog, style: Style) -> str:
    state, sizes = STATES[style.units], catalog.sizes
    flow, bar, small = (
        UNITS["scfm" if style.units == "us" else "m3/h"],
        style.unit(UNITS["bar"]),
        style.unit(UNITS["mm"]),
    )
    stretched = False

    def capacity(size: Size, direction: str) -> str:
        nonlocal stretched
        value, beyond = rating(size, direction, state)
        stretched |= beyond
        return names.figure(value, flow, style) + "*" * beyond

    headings = {"inflow": style.say("Inflow"), "outflow": style.say("Outflow"), "release": style.say("Release")}
    columns = [
        Column(style.say("Model"), [style.show(size.model) for size in sizes]),
        Column("DN", [f"{size.dn:g}" for size in sizes], right=True),
        Column(style.say("Data"), [style.show(names.ORIGINS[size.origin]) for size in sizes]),
        *(
            Column(title, [capacity(size, direction) for size in sizes], flow.name, True)
            for direction, title in headings.items()
        ),
        Column(style.say("Orifice"), [names.figure(size.orifice, small, style) for size in sizes], small.name, True),
        Column(style.say("Class"), [names.figure(size.pressure_class, bar, style) for size in sizes], bar.name, True),
        Column(
            style.say("Shuts at"), [names.figure(size.closing_pressure, bar, style) for size in sizes], bar.name, True
        ),
        Column(
            style.say("Non-slam"), [names.figure(size.switch_pressure, bar, style) for size in sizes], bar.name, True
        ),
        Column(
            style.say("Price"),
            ["" if size.price is None else style.fixed(size.price) for size in sizes],
            style.show(catalog.currency),
            True,
        ),
    ]
    legend = style.say(
        "Free air at {pressure} and {temperature}: inflow at {inflow} of vacuum, outflow at {outflow}, release "
        "at {release}.",
        pressure=Measure(state.pressure, UNITS["kPa"]),
        temperature=Measure(state.temperature, UNITS["degC"]),
        **{direction: Measure(difference, UNITS["bar"]) for direction, difference in state.differences.items()},
    )
    return page(
        [*wrap(f"{catalog.id}: {style.show(catalog.title)}"), *wrap(style.show(catalog.source))],
        table(columns),
        [line for size in sizes for line in _points(size, state, flow, style)],
        [*wrap(legend), *(wrap(style.say("* Outside the curve's data, so a lower bound.")) if stretched else ())],
    )
