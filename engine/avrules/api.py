"""The Python API. Numbers that come out are SI."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from avrules import workflows
from avrules.core import InputError, suggest, write_whole
from avrules.design import Result
from avrules.i18n import Style
from avrules.readers import ReadOptions
from avrules.reports import (
    EXPLANATION_WRITERS,
    RESULT_WRITERS,
    check_outputs,
    rendered,
    run_writers,
)
from avrules.workflows import Options, prepare


@dataclass(frozen=True, kw_only=True)
class Valve:
    """An air valve or a drain. The fields are those of the JSON output."""

    id: str
    kind: str
    chainage: float
    elevation: float
    side: str | None
    status: str
    rules: tuple[str, ...]
    dn: float | None
    count: int
    governing: str | None
    values: Mapping[str, float]


@dataclass(frozen=True, kw_only=True)
class Finding:
    rule: str
    severity: str
    chainage: float | None
    valve: str | None
    message: str


class Design:
    """The valves of one line under one ruleset. `check` makes it."""

    def __init__(self, result: Result, inputs: Sequence[Path]):
        self._result = result
        self._inputs = inputs

    def _style(self, units: str = "si", lang: str = "en") -> Style:
        for name, value, known in (("units", units, ("si", "us")), ("lang", lang, ("en", "es"))):
            if value not in known:
                raise InputError(f"{name} cannot be '{value}'", suggest(str(value), known))
        return Style(units, lang, self._result.profile.equations)

    @cached_property
    def valves(self) -> tuple[Valve, ...]:
        """Air valves and drains, in order along the line."""
        return tuple(
            Valve(**{name: getattr(each, name) for name in Valve.__dataclass_fields__} | {"values": dict(each.values)})
            for each in self._result.valves
        )

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Those that are not waived."""
        show = self._style().show
        return tuple(
            Finding(
                rule=each.rule,
                severity=each.severity,
                chainage=each.chainage,
                valve=each.valve,
                message=show(each.message).strip(),
            )
            for each in self._result.findings
        )

    @property
    def assumptions(self) -> tuple[str, ...]:
        return tuple(map(self._style().show, self._result.assumptions))

    @property
    def needs(self) -> tuple[str, ...]:
        """The parameters that were not given and would unlock a size, a value or a check."""
        return tuple(need.parameter.name for need in self._result.needs)

    @property
    def ok(self) -> bool:
        """No finding is an error."""
        return not self._result.has_errors

    def explain(
        self,
        valve: str | None = None,
        *,
        at: float | None = None,
        units: Literal["si", "us"] = "si",
        lang: Literal["en", "es"] = "en",
    ) -> str:
        """One valve in full by its id, a chainage in metres, or with neither, every valve in brief."""
        return EXPLANATION_WRITERS[".txt"](
            workflows.Question(self._result, valve, at), self._style(units, lang)
        ).decode()

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        found: dict[str, Any] = json.loads(RESULT_WRITERS[".json"](self._result, self._style()))
        return found

    def simulate(self, operation: Literal["drain", "fill"]) -> dict[str, Any]:
        """Drain or fill the whole line: what `avrules simulate --format json` prints."""
        if operation not in ("drain", "fill"):
            raise InputError(f"the operation cannot be '{operation}'", "Use drain or fill.")
        found: dict[str, Any] = json.loads(
            run_writers()[".json"](workflows.simulate(self._result, operation), self._style())
        )
        return found

    def write(
        self, path: str | os.PathLike[str], *, units: Literal["si", "us"] = "si", lang: Literal["en", "es"] = "en"
    ) -> None:
        """Write the report that the extension names, as `-o` does."""
        path = Path(path)
        check_outputs([path], RESULT_WRITERS, self._inputs)
        write_whole(rendered([path], RESULT_WRITERS, self._result, self._style(units, lang)))

    def __str__(self) -> str:
        return RESULT_WRITERS[".txt"](self._result, self._style()).decode()

    def __repr__(self) -> str:
        return f"<Design under {self._result.ruleset.id}: {len(self._result.valves)} valves>"


def check(
    profile: str | os.PathLike[str] | Mapping[str, Any],
    ruleset: str | os.PathLike[str],
    *,
    parameters: Mapping[str, str | float | bool] | None = None,
    project: str | os.PathLike[str] | None = None,
    catalogs: Sequence[str | os.PathLike[str]] = (),
    reading: ReadOptions | None = None,
    as_built: bool = False,
) -> Design:
    """Place and size the valves of a line, as `avrules check` does. Bad input raises InputError.

    `profile` is a file, or columns under the headers that a file would have. A parameter is written as for
    `--set`, so a bare number is in the parameter's own unit.

    >>> line = {"chainage": [0, 200, 500, 1000], "elevation": [24, 16, 22, 2]}
    >>> [(v.kind, v.chainage) for v in check(line, "awwa_m51", parameters={"diameter": "24 in"}).valves]
    [('drain', 200.0), ('combination', 500.0)]
    """
    options = Options(
        project=project,
        parameters=parameters or {},
        catalogs=[catalogs] if isinstance(catalogs, str | os.PathLike) else catalogs,
        reading=reading or ReadOptions(),
        as_built=as_built,
    )
    job = prepare(ruleset, options)
    file = [Path(profile)] if isinstance(profile, str | os.PathLike) else []
    return Design(job.design(job.read(profile)), [path.resolve() for path in (*file, *job.files)])
