"""A design, and what its methods give."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Never, get_args

from avrules import workflows
from avrules.api.arguments import Lang, Units, as_dict, chainages_of, paths_of, style_of, write_report
from avrules.api.records import Finding, FindingPlace, Valve
from avrules.core import InputError, sentences, suggest, write_whole
from avrules.design import Comparison, Result
from avrules.i18n import Message
from avrules.reports import (
    COMPARISON_WRITERS,
    EXPLANATION_WRITERS,
    RESULT_WRITERS,
    Destinations,
    check_outputs,
    check_project_name,
    check_template,
    optimisation_writers,
    rendered,
    run_writers,
    saved_profile_bytes,
    saved_project_bytes,
    verification_writers,
)
from avrules.workflows import FileName, chainage_argument, choice_argument, flag_argument

if TYPE_CHECKING:
    from avrules.proof import Optimisation, Verification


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
        show = style_of(self._result).show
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
        return tuple(map(style_of(self._result).show, self._result.assumptions))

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
        return EXPLANATION_WRITERS[".txt"](question, style_of(self._result, units, lang)).decode()

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return as_dict(RESULT_WRITERS, self._result, style_of(self._result))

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
        style, writers = style_of(self._result, units, lang, template), run_writers()
        paths = [] if output is None else paths_of("output", output)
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
            probes=chainages_of("probes", probes),
            run_with={name: str(value) for name, value in (run_with or {}).items()},
        )
        write_whole(rendered(paths, writers, run, style))
        return as_dict(writers, run, style)

    def verify(self, scenarios: Iterable[str] | str = ()) -> "DesignVerification":
        """Simulate all that the design must survive, as `avrules verify` does; or only the scenarios with these ids."""
        ids = scenarios if isinstance(scenarios, Iterable) and not isinstance(scenarios, str) else [scenarios]
        verification = workflows.verify(self._result, list(map(str, ids)), arguments=self._arguments)
        return DesignVerification(verification, self._inputs)

    def optimise(self) -> "OptimisedDesign":
        """The cheapest air valves that pass `verify`, as `avrules optimise` finds them.

        On Ctrl-C it gives the best design that it has verified so far.
        """
        return OptimisedDesign(workflows.optimise(self._result, arguments=self._arguments), self._inputs)

    optimize = optimise

    def write(
        self, path: FileName, *, units: Units = "si", lang: Lang = "en", template: FileName | None = None
    ) -> None:
        """Write the report that the extension names, as `-o` does. A .docx takes the styles of `template`."""
        write_report(path, RESULT_WRITERS, self._result, style_of(self._result, units, lang, template), self._inputs)

    def __str__(self) -> str:
        return RESULT_WRITERS[".txt"](self._result, style_of(self._result)).decode()

    def __repr__(self) -> str:
        return f"<Design under {self._result.ruleset.id}: {len(self._result.valves)} valves>"


class OptimisedDesign(Design):
    """The design that a search found, with its reports. `Design.optimise` makes it."""

    def __init__(self, optimisation: "Optimisation", inputs: Sequence[Path]):
        super().__init__(optimisation.result, inputs, optimisation.verification.arguments)
        self._optimisation = optimisation

    @property
    def ok(self) -> bool:
        """It has been verified, and passes."""
        return self._optimisation.passes and super().ok

    def optimise(self) -> "OptimisedDesign":
        """The search is made again, from the code's design."""
        return OptimisedDesign(workflows.optimise(self._optimisation.code), self._inputs)

    optimize = optimise

    def to_dict(self) -> dict[str, Any]:
        """What `avrules optimise --format json` prints."""
        return as_dict(optimisation_writers(), self._optimisation, style_of(self._result))

    def write(
        self, path: FileName, *, units: Units = "si", lang: Lang = "en", template: FileName | None = None
    ) -> None:
        """Write the report that the extension names, as `-o` does."""
        style = style_of(self._result, units, lang, template)
        write_report(path, optimisation_writers(), self._optimisation, style, self._inputs)

    def save(self, profile: FileName, project: FileName, *, units: Units = "si", lang: Lang = "en") -> None:
        """Write the files of `--save-profile` and `--save-project`."""
        (profile_path,), (project_path,) = paths_of("profile", [profile]), paths_of("project", [project])
        Destinations([], profile_path).for_line("{name}", self._inputs)
        check_project_name(project_path, self._inputs)
        found, style = self._optimisation, style_of(self._result, units, lang)
        write_whole({profile_path: saved_profile_bytes(found, style), project_path: saved_project_bytes(found, style)})

    def __str__(self) -> str:
        return optimisation_writers()[".txt"](self._optimisation, style_of(self._result)).decode()

    def __repr__(self) -> str:
        return f"<Optimised design under {self._result.ruleset.id}: {len(self._result.valves)} valves>"


class DesignVerification(dict[str, Any]):
    """What `avrules verify --format json` prints, as a dict that also writes the reports. `Design.verify` makes it."""

    def __init__(self, verification: "Verification", inputs: Sequence[Path]):
        super().__init__(as_dict(verification_writers(), verification, style_of(verification.result)))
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
        style = style_of(self._verification.result, units, lang, template)
        write_report(path, verification_writers(), self._verification, style, self._inputs)

    def __str__(self) -> str:
        return verification_writers()[".txt"](self._verification, style_of(self._verification.result)).decode()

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
        return as_dict(COMPARISON_WRITERS, self._comparison, style_of(self._first))

    def write(self, path: FileName, *, units: Units = "si", lang: Lang = "en") -> None:
        """Write the report that the extension names, as `-o` does."""
        write_report(path, COMPARISON_WRITERS, self._comparison, style_of(self._first, units, lang), self._inputs)

    def __str__(self) -> str:
        return COMPARISON_WRITERS[".txt"](self._comparison, style_of(self._first)).decode()

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(self._comparison.names)}>"
