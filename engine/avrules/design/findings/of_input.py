"""Findings about the input itself."""

from collections.abc import Iterator

import numpy as np

from avrules.catalog import doubts_of
from avrules.core import UNITS, without_folder
from avrules.design.findings.finding import Finding
from avrules.design.findings.of_values import doubt_values
from avrules.design.placement.listed import rows_of
from avrules.design.sizing.model import Model
from avrules.i18n import Clauses, Measure, Message, Plural
from avrules.profile import EQUIPMENT, VALVE_KINDS, find_turns
from avrules.ruleset import contract, shown

_FEW_SUMMITS = 10  # fewer say nothing about noise
_LARGER_TOLERANCES = (0.3, 0.5, 1.0, 2.0, 5.0, 10.0)


def input_findings(model: Model) -> Iterator[Finding]:
    yield from _doubts(model)
    yield from _out_of_range(model)
    yield from _unused_cells(model)
    yield from _noise(model)
    yield from _no_flow(model)


def _doubts(model: Model) -> Iterator[Finding]:
    """All that may have been misread: in the profile, in the settings and in the catalogues."""
    profile = model.shape.profile
    for doubt in profile.doubts:
        yield Finding(doubt.rule, "warning", float(profile.chainage[doubt.row]), doubt.message, is_doubt=True)
    for rule, chainage, message in doubt_values(model.given):
        yield Finding(rule, "warning", chainage, message, is_doubt=True)
    for catalog in model.catalogs:
        for message in doubts_of(catalog):
            yield Finding("unlikely-value", "warning", None, message, is_doubt=True)


def _out_of_range(model: Model) -> Iterator[Finding]:
    inputs = model.inputs
    for name, parameter in model.ruleset.parameters.items():
        if parameter.range is None:
            continue
        low, high = parameter.range
        values = np.append(inputs.settings[name].value, inputs.columns.get(name, []))  # the setting, then each row
        outside = np.flatnonzero((values < low - 1e-9 * abs(low)) | (values > high + 1e-9 * abs(high)))
        _, first_of_each_value = np.unique(values[outside], return_index=True)
        for at in outside[first_of_each_value].tolist():
            message = Message(
                "{name} is {value}, outside its range of {low} to {high}. It is used as given.",
                name=name,
                value=shown(values[at], parameter.type),
                low=shown(low, parameter.type),
                high=shown(high, parameter.type),
            )
            chainage = float(inputs.profile.chainage[at - 1]) if at else None
            yield Finding("parameter-range", "warning", chainage, message, entry=parameter)


def _unused_cells(model: Model) -> Iterator[Finding]:
    """Values that belong to a valve, on rows that have none."""
    shape, inputs, sites = model.shape, model.inputs, model.placement.valves.sites
    profile, point_of_row = shape.profile, shape.line.point_of_row
    listed_rows = shape.rows_with(*EQUIPMENT, *VALVE_KINDS)
    cells = {}  # by column: whether each row has a value that is not used
    for name in inputs.names_applying_to("valve"):
        has_valve = np.isin(point_of_row, np.append(sites.point, point_of_row[listed_rows]))
        cells[name] = ~np.isnan(inputs.columns[name]) & ~has_valve
    for name in {"dn", "count"} & set(profile.numbers):
        is_read = np.isin(np.arange(len(point_of_row)), np.append(listed_rows, rows_of(shape, sites)))
        cells[name] = ~np.isnan(profile.numbers[name]) & ~is_read
    for name, unused in sorted(cells.items()):
        if unused.any():
            row = int(unused.argmax())
            message = Plural(
                "{name} is not used on the row at {where}, which has no valve.",
                "{name} is not used on {count} rows that have no valve, the first at {where}.",
                name=name,
                count=int(unused.sum()),
                where=without_folder(profile.where(row)),
            )
            yield Finding("unused-input", "warning", float(profile.chainage[row]), message)


def _noise(model: Model) -> Iterator[Finding]:
    shape, line = model.shape, model.shape.line
    count = len(shape.summits)
    if count < _FEW_SUMMITS:
        return
    spacing, relief = (line.chainage[-1] - line.chainage[0]) / count, np.median(shape.reliefs)
    unrecorded = model.inputs.with_own_record()  # the design does not rest on these two
    if spacing < unrecorded.single(contract.NOISE_SPACING) and relief < unrecorded.single(contract.NOISE_RELIEF):
        trials = Clauses()
        for tolerance in [each for each in _LARGER_TOLERANCES if each > 1.5 * shape.tolerance][:5]:
            turns = find_turns(line.elevation, tolerance)
            left = int((turns.trends[:-1] > 0).sum())
            trials.append(Message("{tolerance} leaves {count}", tolerance=Measure(tolerance, UNITS["m"]), count=left))
        message = Message(
            "There are {count} summits, one every {spacing}, with a typical relief of {relief}: this looks like "
            "noise in terrain data, not a pipe. Use the pipe's own profile, or set a larger tolerance: {trials}.",
            count=count,
            spacing=Measure(round(float(spacing)), UNITS["m"]),
            relief=Measure(round(float(relief), 2), UNITS["m"]),
            trials=trials,
        )
        yield Finding("noisy-profile", "warning", None, message, is_doubt=True)


def _no_flow(model: Model) -> Iterator[Finding]:
    chain = model.hydraulics.chain
    for capacity in model.hydraulics.capacities:
        reach = capacity.reach
        if capacity.outlet_is_too_high:
            message = Message(
                "The levels {upstream} and {downstream} drive no flow to the end of this stretch. Check them, the "
                "pumps and the offtakes.",
                upstream=Measure(reach.upstream.level, UNITS["m"]),
                downstream=Measure(reach.downstream.level, UNITS["m"]),
            )
            pipe = int(np.searchsorted(chain.of_pipe, reach.start))
            yield Finding("no-flow", "error", float(chain.pipes.sites.chainage[pipe]), message)
