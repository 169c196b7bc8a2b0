"""A catalogue as text."""

from collections.abc import Iterator
from dataclasses import replace

from avrules.catalog import STATES, Catalog, PointCurve, RatingState, Size, density, rating
from avrules.core import UNITS, Unit
from avrules.i18n import Measure, NominalSize, Style
from avrules.reports.content import names, trade
from avrules.reports.content.table import Column, numbers
from avrules.reports.text.layout import page, wrap
from avrules.reports.text.tables import table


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
                f"{style.show(NominalSize(size.dn, model=size.model))} {style.say(direction)}: {'; '.join(points)}",
                "",
                "  ",
            )


def catalog_text(catalog: Catalog, style: Style) -> str:
    state, sizes = STATES[style.units], catalog.sizes
    flow = UNITS["scfm" if style.units == "us" else "m3/h"]
    bar, small = style.unit(UNITS["bar"]), style.unit(UNITS["mm"])
    headings = {"inflow": style.say("Inflow"), "outflow": style.say("Outflow"), "release": style.say("Release")}
    capacities, is_stretched = [], False
    for direction, heading in headings.items():
        ratings = [rating(size, direction, state) for size in sizes]
        column = numbers(heading, (value for value, _ in ratings), flow, "rounded")
        beyond_data = [is_beyond for _, is_beyond in ratings]
        capacities.append(replace(column, cells=list(map(names.starred, column.texts(style), beyond_data))))
        is_stretched |= any(beyond_data)
    columns = [
        Column(style.say("Model"), [style.show(size.model) for size in sizes]),
        trade.size_column([size.dn for size in sizes], style),
        Column(style.say("Data"), [style.show(names.ORIGINS[size.origin]) for size in sizes]),
        *capacities,
        numbers(style.say("Orifice"), (size.orifice for size in sizes), small, "rounded"),
        numbers(style.say("Class"), (size.pressure_class for size in sizes), bar, "rounded"),
        numbers(style.say("Shuts at"), (size.closing_pressure for size in sizes), bar, "rounded"),
        numbers(style.say("Non-slam"), (size.switch_pressure for size in sizes), bar, "rounded"),
        Column(style.say("Price"), [size.price for size in sizes], "fixed", style.show(catalog.currency)),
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
        table(columns, style),
        [line for size in sizes for line in _points(size, state, flow, style)],
        [*wrap(legend), *(wrap(style.say("* Outside the curve's data, so a lower bound.")) if is_stretched else ())],
    )
