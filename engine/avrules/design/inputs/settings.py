"""The value of each parameter at any site: ruleset, then project file, then --set, then a profile column."""

from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats, InputError, Ints, Location, fill_forward, located, shorten, suggest, without_folder
from avrules.design.inputs.project import Project
from avrules.i18n import Message
from avrules.profile import VALVE_KINDS, Line, Profile, Sites
from avrules.ruleset import Parameter, ParameterName, Ruleset, first_breach, read_value, shown, takes_away

COMMAND_LINE = Location("--set")


@dataclass(frozen=True)
class Setting:
    """The value of a parameter for the whole line, and where it was given."""

    value: float  # NaN where there is none
    echo: object  # the value in the unit that it was given in
    where: Location | None = None  # None for the ruleset's default
    typed: str = ""  # as the user wrote it
    us_units: bool = False  # the user asks to see US units
    given: object = None  # the text, number or truth that the user gave

    def origin(self, parameter: Parameter) -> object:
        if self.where:
            return without_folder(self.where)
        if np.isnan(self.value):
            return Message("not given")
        return Message("default, {source}", source=parameter.source.citation)


def resolve(
    ruleset: Ruleset, project: Project, given: Mapping[str, object], us_units: bool = False
) -> dict[str, Setting]:
    """The setting of every parameter: its default, overruled by the project file, and that by `given`."""
    settings = {}
    for name, parameter in ruleset.parameters.items():
        default = np.nan if parameter.default is None else parameter.default
        settings[name] = Setting(default, shown(default, parameter.type))
    from_set = [(name, (value, COMMAND_LINE)) for name, value in given.items()]
    for name, (value, where) in [*project.parameters.items(), *from_set]:
        settings[name] = _setting_of(ruleset, name, value, where, us_units)
    return settings


def _setting_of(ruleset: Ruleset, name: str, value: object, where: Location, us_units: bool = False) -> Setting:
    if name not in ruleset.parameters:
        raise InputError(
            Message("{ruleset} has no parameter '{name}'", ruleset=ruleset.id, name=shorten(name)),
            suggest(name, ruleset.parameters),
            where,
        )
    if ruleset.parameters[name].applies_to == "row":
        raise InputError(
            Message("{name} belongs to one row of the profile", name=name),
            Message("Give it in a column named {name}.", name=name),
            where,
        )
    typed = f"{value:.6f}" if isinstance(value, float) else str(value)
    try:
        return Setting(*read_value(ruleset.parameters[name], value), where, typed, us_units, value)
    except InputError as error:
        raise located(error, where, name) from None


class Inputs:
    """The settings and the profile's columns together, with a record of which of them have been read."""

    def __init__(self, ruleset: Ruleset, settings: Mapping[str, Setting], profile: Profile):
        self.ruleset = ruleset
        self.settings = dict(settings)
        self.profile = profile
        self.used: set[str] = set()  # the parameters whose setting a result rests on
        self.used_columns: set[str] = set()
        self.columns: dict[str, Floats] = {}  # by row; NaN is blank
        for name, parameter in ruleset.parameters.items():
            column = self._column(parameter)
            if column is None or np.isnan(column).all():
                continue
            if parameter.applies_to == "line":
                self.settings[name] = self._single(parameter, column)
            else:
                self.columns[name] = column
        self._rows_by_point: dict[str, Ints] = {}

    def with_own_record(self, used: Collection[str] = ()) -> "Inputs":
        """The same values, with a record of use that starts from `used` and is shared with nobody."""
        twin = copy(self)
        twin.used, twin.used_columns = set(used), set()
        return twin

    def overruled(self, given: Mapping[str, str], where: Location) -> "Inputs":
        """The same inputs with some parameters set for the whole line, whatever their columns say."""
        twin = self.with_own_record(self.used)
        twin.columns = {name: column for name, column in self.columns.items() if name not in given}
        twin.settings = dict(self.settings)
        for name, text in given.items():
            parameter = self.ruleset.parameters.get(name)
            if parameter and takes_away(parameter, text):
                twin.settings[name] = Setting(np.nan, shown(np.nan, parameter.type))
            else:
                twin.settings[name] = _setting_of(self.ruleset, name, text, where)
        return twin

    def _column(self, parameter: Parameter) -> Floats | None:
        name = parameter.name
        if name in self.profile.words:
            column, codes = np.full(len(self.profile.chainage), np.nan), {}
            for row, word in self.profile.words[name].items():
                try:
                    if word not in codes:
                        codes[word] = read_value(parameter, word)[0]
                except InputError as error:
                    raise located(error, self.profile.where(row), name) from None
                column[row] = codes[word]
            return column
        numbers = self.profile.numbers.get(name)
        if numbers is not None and (breach := first_breach(parameter, numbers)):
            raise located(breach[1], self.profile.where(breach[0]), name)
        return numbers

    def _single(self, parameter: Parameter, column: Floats) -> Setting:
        rows = np.flatnonzero(~np.isnan(column))
        differing = rows[column[rows] != column[rows[0]]]
        if len(differing):
            cause = Message("{parameter} changes here, but has one value for the whole line", parameter=parameter.name)
            raise InputError(
                cause, Message("Give it in one row only, or with --set."), self.profile.where(int(differing[0]))
            )
        value = float(column[rows[0]])
        return Setting(value, shown(value, parameter.type), self.profile.where(int(rows[0])))

    def single(self, read: ParameterName) -> float:
        """The setting of a parameter that the engine reads; NaN if it has none, or the ruleset lacks it."""
        return np.nan if read in self.ruleset.misfits else self._setting(self.ruleset.name_of(read))

    def at(self, read: ParameterName, sites: Sites, line: Line) -> Floats:
        """A parameter that the engine reads, at each of some sites."""
        return np.broadcast_to(self.values_of(self.ruleset.name_of(read), sites, line), len(sites))

    def _setting(self, name: str) -> float:
        if name not in self.settings:
            return np.nan
        self.used.add(name)
        return self.settings[name].value

    def values_of(self, name: str, sites: Sites, line: Line) -> Floats:
        """A parameter that an expression names: its value at each site, or one value for them all."""
        if name not in self.columns:
            return np.asarray(self._setting(name) if len(sites) else np.nan)
        rows = self.giving_rows(name, sites, line)
        if (rows >= 0).any():
            self.used_columns.add(name)
        elsewhere = self._setting(name) if (rows < 0).any() else np.nan  # the setting counts as used only if it is
        return np.where(rows >= 0, self.columns[name][rows], elsewhere)

    def giving_rows(self, name: str, sites: Sites, line: Line) -> Ints:
        """The row of the profile that gives the parameter at each site; -1 where the setting does."""
        if name not in self.columns:
            return np.full(len(sites), -1)
        applies_to = self.ruleset.parameters[name].applies_to
        if applies_to == "pipe":
            return self._giving_rows_by_point(name, line)[sites.step]
        fallback = np.full(len(sites), -1)
        if applies_to == "valve":
            fallback = np.where(sites.point >= 0, self._giving_rows_by_point(name, line)[sites.point], -1)
        has_own_value = (sites.row >= 0) & ~np.isnan(self.columns[name][sites.row])
        return np.where(has_own_value, sites.row, fallback)

    def _giving_rows_by_point(self, name: str, line: Line) -> Ints:
        """The last row with a value at each point, or -1. A pipe's value holds on downstream until the next."""
        if name not in self._rows_by_point:
            is_of_pipe = self.ruleset.parameters[name].applies_to == "pipe"
            rows = np.flatnonzero(~np.isnan(self.columns[name]))
            if not is_of_pipe:  # what stands on a listed valve's row is that valve's alone
                valve_rows = [row for row, component in self.profile.components.items() if component in VALVE_KINDS]
                rows = np.setdiff1d(rows, valve_rows)
            by_point = np.full(line.last + 1, -1)
            np.maximum.at(by_point, line.point_of_row[rows], rows)
            self._rows_by_point[name] = np.maximum.accumulate(by_point) if is_of_pipe else by_point
        return self._rows_by_point[name]

    def names_applying_to(self, scope: str) -> list[str]:
        return [name for name in self.columns if self.ruleset.parameters[name].applies_to == scope]

    def pipe_changes(self, line: Line, only: Collection[str] | None = None) -> Ints:
        """The points at which a pipe parameter changes; with `only`, one of those."""
        changes = np.zeros(max(line.last - 1, 0), bool)
        for name in self.names_applying_to("pipe"):
            if only is not None and name not in only:
                continue
            by_step = fill_forward(self.columns[name])[line.last_row[:-1]]
            by_step = np.where(np.isnan(by_step), self.settings[name].value, by_step)
            changes |= (by_step[1:] != by_step[:-1]) & ~np.isnan(by_step[1:])  # only the first steps can be unknown
        return np.flatnonzero(changes) + 1
