"""The Python API. Numbers that come out are SI."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Never, TypeAlias, get_args

from avrules import workflows
from avrules.core import InputError, sentences, suggest, write_whole
from avrules.design import Comparison, Result
from avrules.i18n import Message, Style, languages
from avrules.readers import ReadOptions
from avrules.reports import (
    COMPARISON_WRITERS,
    EXPLANATION_WRITERS,
    RESULT_WRITERS,
    Subject,
    Writers,
    check_outputs,
    check_template,
    read_template,
    rendered,
    run_writers,
    verification_writers,
)
from avrules.workflows import FileName, ProfileSource, chainage_argument, choice_argument, flag_argument

if TYPE_CHECKING:
    from avrules.proof import Verification

Units: TypeAlias = Literal["si", "us"]
Lang: TypeAlias = str  # "en", "es", or another that has a catalogue


class LoadedRuleset:
    """A ruleset that is read and checked, for any number of lines. `load_ruleset` makes it, and it pickles."""

    def __init__(self, source: workflows.RulesetSource):
        self._ruleset = workflows.loaded(source)
        self._name = source if isinstance(source, str | os.PathLike) else None

    @property
    def id(self) -> str:
        return self._ruleset.id

    @property
    def sha256(self) -> str:
        """The hash of all its files, as reports give it."""
        return self._ruleset.sha256

    def __repr__(self) -> str:
        return f"<Ruleset {self.id}>"


AnyRuleset: TypeAlias = FileName | Mapping[str, Any] | LoadedRuleset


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


class FindingPlace(NamedTuple):
    """A stretch between two chainages, or one chainage if they are equal."""

    start: float
    end: float
    valve: str | None


@dataclass(frozen=True, kw_only=True)
class Finding:
    """What a check found. One that stands for several places lists them all in `places`."""

    rule: str
    severity: str
    chainage: float | None
    valve: str | None
    message: str
    places: tuple[FindingPlace, ...] = ()


class Design:
    """The valves of one line under one ruleset. `check` makes it."""

    def __init__(self, result: Result, inputs: Sequence[Path], arguments: Sequence[workflows.Word] = ()):
        self._result = result
        self._inputs = inputs
        self._arguments = arguments

    @cached_property
    def valves(self) -> tuple[Valve, ...]:
        """Air valves and drains, in order along the line."""
        names = [name for name in Valve.__dataclass_fields__ if name != "values"]
        return tuple(
            Valve(**{name: getattr(each, name) for name in names}, values=dict(each.values))
            for each in self._result.valves
        )

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Those that are not waived."""
        show = _style(self._result).show
        return tuple(
            Finding(
                rule=each.rule,
                severity=each.severity,
                chainage=each.chainage,
                valve=each.valve,
                message=show(each.message).strip(),
                places=tuple(FindingPlace(*place) for place in each.places),
            )
            for each in self._result.findings
        )

    @property
    def assumptions(self) -> tuple[str, ...]:
        return tuple(map(_style(self._result).show, self._result.assumptions))

    @property
    def needs(self) -> tuple[str, ...]:
        """The parameters that were not given and would unlock a size, a value or a check."""
        return tuple(need.parameter.name for need in self._result.needs)

    @property
    def ok(self) -> bool:
        """No finding is an error."""
        return not self._result.has_errors

    def explain(
        self, valve: str | None = None, *, at: float | str | None = None, units: Units = "si", lang: Lang = "en"
    ) -> str:
        """One valve in full by its id, a chainage in metres, or with neither, every valve in brief."""
        question = workflows.Question(self._result, valve, chainage_argument("at", at))
        return EXPLANATION_WRITERS[".txt"](question, _style(self._result, units, lang)).decode()

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return _as_dict(RESULT_WRITERS, self._result, _style(self._result))

    def simulate(
        self,
        operation: workflows.Operation,
        *,
        section: float | str | None = None,
        burst: float | str | None = None,
        filled_to: float | str | None = None,
        one_at_a_time: bool = False,
        stuck_shut: bool = False,
        stuck: str | None = None,
        line_valves_open: bool = False,
        valve: float | str | None = None,
        probes: Iterable[float | str] | float | str | None = None,
        run_with: Mapping[str, str | float | bool] | None = None,
        output: FileName | Sequence[FileName] | None = None,
        units: Units = "si",
        lang: Lang = "en",
        template: FileName | None = None,
        **unknown: Never,
    ) -> dict[str, Any]:
        """Drain or fill the line, trip its pumps or close a valve. Gives what `avrules simulate --format json` prints.

        The keywords are the command's options. A chainage is a number of metres, or a text such as "1+140".
        """
        choice_argument("the operation", operation, get_args(workflows.Operation))
        for keyword in unknown:
            remedy = sentences(
                suggest(keyword, Design.simulate.__kwdefaults__ or ()), Message("Give parameters to check().")
            )
            raise InputError(Message("simulate has no option '{keyword}'", keyword=keyword), remedy)
        style, writers = _style(self._result, units, lang, template), run_writers()
        paths = [] if output is None else _paths("output", output)
        check_template(paths, style.template)
        check_outputs(paths, writers, self._inputs)
        run = workflows.simulate(
            self._result,
            operation,
            section=chainage_argument("section", section),
            burst=chainage_argument("burst", burst),
            filled_to=chainage_argument("filled_to", filled_to),
            one_at_a_time=flag_argument("one_at_a_time", one_at_a_time),
            stuck_shut=flag_argument("stuck_shut", stuck_shut),
            stuck=None if stuck is None else str(stuck),
            line_valves_open=flag_argument("line_valves_open", line_valves_open),
            valve=chainage_argument("valve", valve),
            probes=_chainages("probes", probes),
            run_with={name: str(value) for name, value in (run_with or {}).items()},
        )
        write_whole(rendered(paths, writers, run, style))
        return _as_dict(writers, run, style)

    def verify(self, scenarios: Iterable[str] | str = ()) -> "DesignVerification":
        """Simulate all that the design must survive, as `avrules verify` does; or only the scenarios with these ids."""
        ids = scenarios if isinstance(scenarios, Iterable) and not isinstance(scenarios, str) else [scenarios]
        verification = workflows.verify(self._result, list(map(str, ids)), arguments=self._arguments)
        return DesignVerification(verification, self._inputs)

    def write(
        self, path: FileName, *, units: Units = "si", lang: Lang = "en", template: FileName | None = None
    ) -> None:
        """Write the report that the extension names, as `-o` does. A .docx takes the styles of `template`."""
        _write(path, RESULT_WRITERS, self._result, _style(self._result, units, lang, template), self._inputs)

    def __str__(self) -> str:
        return RESULT_WRITERS[".txt"](self._result, _style(self._result)).decode()

    def __repr__(self) -> str:
        return f"<Design under {self._result.ruleset.id}: {len(self._result.valves)} valves>"


class DesignVerification(dict[str, Any]):
    """What `avrules verify --format json` prints, as a dict that also writes the reports. `Design.verify` makes it."""

    def __init__(self, verification: "Verification", inputs: Sequence[Path]):
        super().__init__(_as_dict(verification_writers(), verification, _style(verification.result)))
        self._verification = verification
        self._inputs = inputs

    @property
    def verdict(self) -> str:
        """One of pass, fail and incomplete."""
        return self._verification.verdict

    @property
    def ok(self) -> bool:
        return self.verdict == "pass"

    def to_dict(self) -> dict[str, Any]:
        return dict(self)

    def write(
        self, path: FileName, *, units: Units = "si", lang: Lang = "en", template: FileName | None = None
    ) -> None:
        """Write the report that the extension names, as `-o` does."""
        style = _style(self._verification.result, units, lang, template)
        _write(path, verification_writers(), self._verification, style, self._inputs)

    def __str__(self) -> str:
        return verification_writers()[".txt"](self._verification, _style(self._verification.result)).decode()

    def __repr__(self) -> str:
        return f"<Verification under {self._verification.result.ruleset.id}: {self.verdict}>"


class DesignComparison:
    """The designs of one line under several rulesets, side by side. `compare` makes it."""

    def __init__(self, comparison: Comparison, inputs: Sequence[Path], arguments: Sequence[Sequence[workflows.Word]]):
        self._comparison = comparison
        self._inputs = inputs
        self._first = comparison.results[0]
        self.designs = tuple(
            Design(each, inputs, words) for each, words in zip(comparison.results, arguments, strict=True)
        )

    def to_dict(self) -> dict[str, Any]:
        """What `avrules compare --format json` prints."""
        return _as_dict(COMPARISON_WRITERS, self._comparison, _style(self._first))

    def write(self, path: FileName, *, units: Units = "si", lang: Lang = "en") -> None:
        """Write the report that the extension names, as `-o` does."""
        _write(path, COMPARISON_WRITERS, self._comparison, _style(self._first, units, lang), self._inputs)

    def __str__(self) -> str:
        return COMPARISON_WRITERS[".txt"](self._comparison, _style(self._first)).decode()

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self._comparison.names)}>"


def load_ruleset(ruleset: AnyRuleset) -> LoadedRuleset:
    """From a built-in name, a path, or a mapping of what a file would hold. Bad input raises InputError."""
    return ruleset if isinstance(ruleset, LoadedRuleset) else LoadedRuleset(ruleset)


def check(
    profile: ProfileSource,
    ruleset: AnyRuleset,
    *,
    parameters: Mapping[str, str | float | bool] | None = None,
    project: FileName | None = None,
    catalogs: Sequence[FileName] = (),
    reading: ReadOptions | None = None,
    as_built: bool = False,
) -> Design:
    """Place and size the valves of a line, as `avrules check` does. Bad input raises InputError.

    `profile` is a path, an open file, a DataFrame, or columns under the headers that a file would have. A parameter
    is written as for `--set`, so a bare number is in the parameter's own unit.

    >>> line = {"chainage": [0, 200, 500, 1000], "elevation": [24, 16, 22, 2]}
    >>> [(v.kind, v.chainage) for v in check(line, "awwa_m51", parameters={"diameter": "24 in"}).valves]
    [('drain', 200.0), ('combination', 500.0)]
    """
    rules = load_ruleset(ruleset)
    job = workflows.prepare(rules._ruleset, _options(parameters, project, catalogs, reading, as_built))
    arguments = workflows.arguments_of(profile, rules._name, job.options)
    return Design(workflows.check(job, profile), _input_files(profile, [job]), arguments)


def compare(
    profile: ProfileSource,
    rulesets: Iterable[AnyRuleset],
    *,
    parameters: Mapping[str, str | float | bool] | None = None,
    project: FileName | None = None,
    catalogs: Sequence[FileName] = (),
    reading: ReadOptions | None = None,
    as_built: bool = False,
) -> DesignComparison:
    """Design a line under two or more rulesets, as `avrules compare` does. The other arguments are those of `check`."""
    if isinstance(rulesets, str | Mapping) or not isinstance(rulesets, Iterable):
        raise InputError(Message("compare needs two rulesets or more"), Message("Give them as a list."))
    loaded, options = (
        [load_ruleset(each) for each in rulesets],
        _options(parameters, project, catalogs, reading, as_built),
    )
    jobs = workflows.prepare_comparison([each._ruleset for each in loaded], options)
    arguments = [workflows.arguments_of(profile, each._name, options) for each in loaded]
    return DesignComparison(workflows.compare(jobs, profile), _input_files(profile, jobs), arguments)


def _options(
    parameters: Mapping[str, object] | None,
    project: FileName | None,
    catalogs: Sequence[FileName],
    reading: ReadOptions | None,
    as_built: bool,
) -> workflows.Options:
    return workflows.Options(
        project=project,
        parameters=parameters or {},
        catalogs=[catalogs] if isinstance(catalogs, str | os.PathLike) else catalogs,
        reading=reading or ReadOptions(),
        as_built=as_built,
    )


def _input_files(profile: ProfileSource, jobs: Sequence[workflows.Job]) -> list[Path]:
    """The files that no report may overwrite. An open file is known by its name."""
    name = profile if isinstance(profile, str | os.PathLike) else getattr(profile, "name", None)
    own = [Path(name)] if isinstance(name, str | os.PathLike) else []
    return [path.resolve() for path in (*own, *(file for job in jobs for file in job.files))]


def _paths(name: str, given: FileName | Sequence[FileName]) -> list[Path]:
    paths = []
    for each in given if isinstance(given, list | tuple) else [given]:
        if not isinstance(each, str | os.PathLike):
            raise InputError(
                Message("{name} is not the name of a file", name=name), Message("Give a path, such as 'report.html'.")
            )
        paths.append(Path(each))
    return paths


def _chainages(name: str, given: object) -> list[float]:
    """Metres, from one chainage or several."""
    several = given if isinstance(given, Iterable) and not isinstance(given, str | bytes) else [given]
    chainages = [chainage_argument(name, each) for each in several]
    return [each for each in chainages if each is not None]


def _style(result: Result, units: Units = "si", lang: Lang = "en", template: FileName | None = None) -> Style:
    style = Style(choice_argument("units", units, ("si", "us")), choice_argument("lang", lang, languages()))
    if template is not None:
        style = replace(style, template=read_template(_paths("template", [template])[0]))
    return workflows.style_for(result, style)


def _as_dict(writers: Writers[Subject], subject: Subject, style: Style) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(writers[".json"](subject, style))
    return document


def _write(path: FileName, writers: Writers[Subject], subject: Subject, style: Style, inputs: Sequence[Path]) -> None:
    paths = _paths("path", path)
    check_template(paths, style.template)
    check_outputs(paths, writers, inputs)
    write_whole(rendered(paths, writers, subject, style))
