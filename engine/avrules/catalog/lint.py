"""Catch curves that physics forbids, and figures that no valve has."""

import math
from collections.abc import Iterator

import numpy as np

from avrules.catalog.curves import CHOKING_VACUUM, SEA_LEVEL, AirConditions, Curve, Orifice, PointCurve, Quadratic
from avrules.catalog.model import Catalog, Size
from avrules.core import Floats, InputError
from avrules.i18n import Measure, Message
from avrules.profile import is_unlikely

_COLD = 273.15  # K: cold air is dense, so the bound holds for any test that was not below freezing
_SLACK = 1.02  # for figures read off a chart
_LEAST_SHARE = 0.02  # of what an ideal nozzle of the same bore passes
_SMALLEST_DN = 10


def faults_of(catalog: Catalog) -> list[InputError]:
    found = (fault for size in catalog.sizes for fault in size_faults(size))
    return list({str(fault): fault for fault in found}.values())


def doubts_of(catalog: Catalog) -> list[Message]:
    """What a catalogue may state in another unit, or with a thousands point. The first size with each is named."""
    found: dict[str, Message] = {}
    for before, size in zip((None, *catalog.sizes), catalog.sizes, strict=False):
        causes = {}
        if size.dn < _SMALLEST_DN:
            causes["dn"] = Message("A dn is in millimetres: write 50 for 2 in.")
        if size.pressure_class and is_unlikely("pressure_class", np.array([size.pressure_class]), False)[0]:
            causes["class"] = Message("Its pressure class is unlikely. A bare one is in bar: write 250 psi for psi.")
        if _passes_too_little(size):
            causes["flow"] = Message(
                "It passes very little air for its size. Check the unit of flow, and write 1500 for 1.500."
            )
        is_larger = before is not None and before.model == size.model and before.dn < size.dn
        if is_larger and before and before.price and size.price and size.price < before.price / 50:
            causes["price"] = Message("It costs far less than the size before. Write 1500 for 1.500.")
        for key, cause in causes.items():
            name = f"{size.model} DN{size.dn:g}"
            found.setdefault(key, Message("{size}, at {where}: {cause}", size=name, where=str(size.where), cause=cause))
    return list(found.values())


def _passes_too_little(size: Size) -> bool:
    """Outflow may be throttled on purpose, so only inflow is judged."""
    curve = size.curves.get("inflow")
    if curve is None or isinstance(curve, Orifice):
        return False
    conditions = _cold_air(True, _sampled(curve))
    ideal = math.pi * size.bore**2 / 4 * conditions.flux
    return bool((np.nan_to_num(curve.mass_flow(conditions)) <= _LEAST_SHARE * ideal).all())


def size_faults(size: Size) -> Iterator[InputError]:
    def fault(cause: Message, remedy: Message) -> InputError:
        return InputError(cause.filled(size=f"{size.model} DN{size.dn:g}"), remedy, size.where)

    for direction, curve in size.curves.items():
        conditions = _cold_air(direction == "inflow", _sampled(curve))
        flow = np.array(curve.flows) if isinstance(curve, PointCurve) else curve.mass_flow(conditions)
        ideal = math.pi * size.bore**2 / 4 * conditions.flux
        excess = np.nan_to_num(flow) / np.maximum(ideal, 1e-12)
        if excess.max() > _SLACK or (isinstance(curve, Orifice) and (curve.cd or 0) > 1):
            bar, bore = conditions.difference[excess.argmax()] / 1e5, size.bore * 1e3
            cause = Message(
                "{size} {direction} is more than an ideal nozzle of its bore ({bore} mm) passes at {bar} bar"
            )
            if excess.max() > _SLACK:
                cause = Message(
                    "{size} {direction} is {ratio} times what an ideal nozzle of its bore ({bore} mm) "
                    "passes at {bar} bar",
                    ratio=Measure(excess.max(), digits=3),
                )
            yield fault(
                cause.filled(direction=Message(direction), bore=Measure(bore, digits=4), bar=Measure(bar, digits=3)),
                Message("Check the unit of flow, the reference state, `cd` and `bore`."),
            )
    inflow, outflow = size.curves.get("inflow"), size.curves.get("outflow")
    if inflow and _grows_past_choking(inflow):
        yield fault(
            Message(
                "{size} inflow grows past choking, which begins at {bar} bar of vacuum",
                bar=Measure(CHOKING_VACUUM / 1e5, digits=2),
            ),
            Message("No more air enters beyond that. End the curve there, or make it level."),
        )
    if inflow and outflow and not isinstance(inflow, Orifice) and _coincide(inflow, outflow):
        yield fault(
            Message("{size} gives one curve for both directions"),
            Message(
                "Air leaves at the pipe's pressure and enters at the atmosphere's, so the two differ. Ask for both."
            ),
        )


def _cold_air(inward: bool, differences: Floats) -> AirConditions:
    return AirConditions(inward, differences, np.array(SEA_LEVEL), np.array(_COLD))


def _sampled(curve: Curve) -> Floats:
    if isinstance(curve, PointCurve):
        return np.array(curve.differences)
    top = curve.up_to if isinstance(curve, Quadratic) and math.isfinite(curve.up_to) else CHOKING_VACUUM
    return np.linspace(0.1, 1, 10) * top


def _grows_past_choking(curve: Curve) -> bool:
    if isinstance(curve, PointCurve):
        choked = [flow for at, flow in zip(curve.differences, curve.flows, strict=True) if at >= CHOKING_VACUUM * 0.97]
        unchoked = [
            (at, flow)
            for at, flow in zip(curve.differences, curve.flows, strict=True)
            if 0 < at < CHOKING_VACUUM * 0.97
        ]
        if len(choked) == 1 and unchoked:  # no more than the square-root law gives up to choking
            at, flow = unchoked[-1]
            return choked[0] > flow * math.sqrt(CHOKING_VACUUM / at) * _SLACK
        return bool(choked) and choked[-1] > choked[0] * _SLACK
    return isinstance(curve, Quadratic) and CHOKING_VACUUM * 1.1 < curve.up_to < math.inf


def _coincide(one: Curve, other: Curve) -> bool:
    if isinstance(one, PointCurve) and isinstance(other, PointCurve):
        theirs = dict(zip(other.differences, other.flows, strict=True))
        shared = [
            (flow, theirs[at]) for at, flow in zip(one.differences, one.flows, strict=True) if at and at in theirs
        ]
        whole = one.differences == other.differences
        return (len(shared) > 1 or whole) and all(math.isclose(a, b, rel_tol=1e-3) for a, b in shared)
    return isinstance(one, Quadratic) and isinstance(other, Quadratic) and (one.a, one.b) == (other.a, other.b)
