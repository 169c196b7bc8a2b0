"""The bore of a pipe that is given by its outside diameter, with its thickness or its SDR; and its trade size."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats, InputError, Ints
from avrules.design.inputs.settings import Inputs
from avrules.i18n import Message
from avrules.ruleset import ParameterName, contract, first_breach, shown


class _Along(NamedTuple):
    """A parameter of the pipe on each row of the profile."""

    value: Floats
    since: Ints  # the row that gave it; -1 for the setting, and -2 where there is no value


class Sizes(NamedTuple):
    """What is said of the pipe's size, on each row of the profile. With no columns, one row stands for them all."""

    diameter: _Along
    outside: _Along
    thickness: _Along
    sdr: _Along

    @property
    def by_thickness(self) -> Floats:
        return self.outside.value - 2 * self.thickness.value

    @property
    def by_sdr(self) -> Floats:
        return self.outside.value * (1 - 2 / self.sdr.value)

    @property
    def derived(self) -> Floats:
        """The bore from the thickness or the SDR, whichever was given last. On one row, the thickness counts."""
        return np.where(self.sdr.since > self.thickness.since, self.by_sdr, self.by_thickness)

    @property
    def is_derived(self) -> Bools:
        """No diameter is given; or one in a column is followed by an outside diameter, which starts another pipe."""
        is_superseded = (self.diameter.since >= 0) & (self.outside.since > self.diameter.since)
        derives: Bools = (np.isnan(self.diameter.value) | is_superseded) & ~np.isnan(self.derived)
        return derives


_SIZES = (contract.DIAMETER, contract.OUTSIDE_DIAMETER, contract.THICKNESS, contract.SDR)


def _name(inputs: Inputs, read: ParameterName) -> str:
    return "" if read in inputs.ruleset.misfits else inputs.ruleset.name_of(read)


def along_rows(inputs: Inputs, read: ParameterName, size: int = 1) -> _Along:
    """A parameter that has no column is repeated `size` times."""
    name = _name(inputs, read)
    setting = inputs.settings[name].value if name in inputs.settings else np.nan
    column = inputs.columns.get(name, np.full(size, np.nan))
    row = np.maximum.accumulate(np.where(np.isnan(column), -1, np.arange(len(column))))
    value = np.where(row >= 0, column[row], setting)
    return _Along(value, np.where(np.isnan(value), -2, row))


def sizes_of(inputs: Inputs) -> Sizes | None:
    """None if no outside diameter is given."""
    names = [_name(inputs, read) for read in _SIZES]
    if np.isnan(along_rows(inputs, contract.OUTSIDE_DIAMETER).value).all():
        return None
    size = len(inputs.profile.chainage) if inputs.columns.keys() & names else 1
    return Sizes(*(along_rows(inputs, read, size) for read in _SIZES))


def with_bore(given: Inputs) -> Inputs:
    """The inputs with the bore and the trade size of each pipe."""
    return _without_stale_nominal(given, _with_derived_bore(given))


def _copied(given: Inputs) -> Inputs:
    """The same values, which may then be changed. The record of what is used is shared."""
    inputs = Inputs(given.ruleset, given.settings, given.profile)
    inputs.columns.update(given.columns)
    inputs.used, inputs.used_columns = given.used, given.used_columns
    return inputs


def _without_stale_nominal(given: Inputs, inputs: Inputs) -> Inputs:
    """A column's trade size ends at a row that gives another diameter alone. From there the bore stands for it."""
    name = _name(given, contract.NOMINAL_DIAMETER)
    if name not in given.columns:
        return inputs
    chainage = given.profile.chainage
    rows, nominal = np.arange(len(chainage)), along_rows(given, contract.NOMINAL_DIAMETER)
    gives_size, starts_pipe = np.zeros(len(rows), bool), np.zeros(len(rows), bool)
    for read in (contract.DIAMETER, contract.OUTSIDE_DIAMETER):
        size = along_rows(given, read, len(rows))
        gives_size |= size.since == rows
        starts_pipe[1:] |= (size.since == rows)[1:] & (size.value[1:] != size.value[:-1])

    # Two rows of one point may give the trade size and then the diameter of the same pipe.
    nominal_row = np.maximum(nominal.since, 0)
    completes_pipe = (chainage == chainage[nominal_row]) & ~gives_size[nominal_row]
    pipe_since = np.maximum.accumulate(np.where(starts_pipe & ~completes_pipe, rows, -1))
    is_stale = (nominal.since >= 0) & (pipe_since > nominal.since)
    if not is_stale.any():
        return inputs
    bore = along_rows(inputs, contract.DIAMETER, len(rows))
    is_new = is_stale & ((pipe_since == rows) | (bore.since == rows))
    inputs = _copied(inputs)
    inputs.columns[name] = np.where(is_new, bore.value, given.columns[name])
    return inputs


def _with_derived_bore(given: Inputs) -> Inputs:
    """The inputs with a `diameter` wherever the other sizes give one, as if it had been given there."""
    sizes = sizes_of(given)
    if sizes is None or not sizes.is_derived.any():
        return given
    name, outside = _name(given, contract.DIAMETER), _name(given, contract.OUTSIDE_DIAMETER)
    parameter, where = given.ruleset.parameters[name], given.settings[outside].where
    bore = np.where(sizes.is_derived, sizes.derived, sizes.diameter.value)
    is_setting = len(bore) == 1
    if breach := first_breach(parameter, bore):
        row, error = breach
        remedy = Message("Check outside_diameter, and thickness or sdr.")
        raise InputError(error.about(Message("the bore")), remedy, where if is_setting else given.profile.where(row))

    inputs = _copied(given)
    if is_setting:
        value = float(bore[0])
        setting = replace(given.settings[name], value=value, echo=shown(value, parameter.type, 4), where=where)
        inputs.settings[name] = setting
    else:
        is_repeated = np.append(False, bore[1:] == bore[:-1])
        inputs.columns[name] = np.where(is_repeated, np.nan, bore)
    inputs.used.update(_name(given, read) for read in _SIZES[1:])
    return inputs
