"""Run the examples that a ruleset holds."""

import csv
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from avrules.core import (
    ONE,
    RULESETS,
    UNITS,
    InputError,
    Location,
    Map,
    find,
    listed,
    located,
    parse_amount,
    parse_chainage,
    read_checked,
    sentences,
    shown_name,
    suggest,
)
from avrules.design import Result, Scheduled
from avrules.i18n import InContext, Measure, Message
from avrules.ruleset import Entry, Ruleset, ruleset_schema
from avrules.ruleset.contract import FINDINGS
from avrules.workflows.job import Options, prepare
from avrules.workflows.simulate import simulate

_SAME_SITE = 0.011  # m: chainages are written to the centimetre
_NONE = InContext("expected or found", "none")
_DIFFERS = Message("{name} is {found}, expected {expected}")


@dataclass
class ExampleOutcome:
    """What came of one example. It passed if it has no failures."""

    name: str
    where: Location
    failures: list[tuple[Location, Message]] = field(default_factory=list)
    fired: set[str] = field(default_factory=set)  # placement rules and checks
    quiet: set[str] = field(default_factory=set)  # those that it says must not fire


@dataclass(frozen=True)
class RulesetTest:
    """What came of all the examples of a ruleset."""

    ruleset: Ruleset
    outcomes: list[ExampleOutcome]

    @property
    def failed(self) -> int:
        return sum(bool(outcome.failures) for outcome in self.outcomes)

    @property
    def idle(self) -> list[Entry]:
        """The placement rules and checks that no example fires."""
        fired = {name for outcome in self.outcomes for name in outcome.fired}
        return [each for each in (*self.ruleset.placement, *self.ruleset.checks) if each.name not in fired]


def run_examples(ruleset: Ruleset) -> RulesetTest:
    """Its own examples and the shared ones. A shared example that names rules that it lacks is left out."""
    own = ruleset.merged.section("examples")
    examples = [(name, own[name]) for name in own]
    ids = {each.name for each in (*ruleset.placement, *ruleset.checks)}
    for name in listed(ruleset.merged.get("shared_examples")):
        try:
            path = find(name, RULESETS, "ruleset", beside=ruleset.files[0])
        except InputError as error:
            raise located(error, ruleset.merged.at("shared_examples"), "shared_examples") from None
        shared = read_checked(path, "ruleset", shown_name(path), ruleset_schema())[0].section("examples")
        examples += [(name, entry) for name, entry in shared.items() if name not in own and _named(entry) <= ids]
    return RulesetTest(ruleset, [_run(ruleset, name, entry) for name, entry in examples])


def _named(entry: Map) -> set[str]:
    """The ids of the rules and checks that an example names."""
    valves = [*entry.get("valves", ()), *entry.get("includes", ())]
    lists = [*(entry.get(key) for key in ("fires", "findings", "quiet")), *(valve.get("rules") for valve in valves)]
    return {name for each in lists for name in listed(each)}


def _run(ruleset: Ruleset, name: str, entry: Map) -> ExampleOutcome:
    outcome = ExampleOutcome(name, entry.where, quiet=set(listed(entry.get("quiet"))))
    try:
        options = Options(parameters=entry.section("set"), as_built=entry.get("as_built", False), is_strict=True)
        job = prepare(ruleset, options)
        result = job.design(replace(job.read(_columns(entry)), name=f"examples.{name}"))
        found = result.findings
        if "simulate" in entry:
            found = [*found, *simulate(result, entry["simulate"]).findings]
        outcome.fired = {rule for valve in result.all_valves for rule in valve.rules} | {each.rule for each in found}
        if not any(key in entry for key in ("valves", "includes", "fires", "findings", "quiet")):
            remedy = Message("Add `valves`, `includes`, `fires`, `findings` or `quiet`.")
            raise InputError(Message("it expects nothing"), remedy)
        outcome.failures += _valve_mismatches(result, entry)
        outcome.failures += _rule_mismatches(result, entry, outcome)
    except InputError as error:
        outcome.failures.append(
            (entry.where, Message("{cause}. {remedy}", cause=error.cause_message, remedy=error.remedy_message))
        )
    return outcome


def _columns(entry: Map) -> dict[str, list[str]]:
    """An example's profile, which is written as CSV, as columns."""
    lines = entry["profile"].strip().splitlines()
    delimiter = ";" if lines and ";" in lines[0] else ","
    header, *rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True)) or [[]]
    if not rows or any(len(row) > len(header) for row in rows) or len(set(header)) < len(header):
        raise InputError(
            Message("the profile is not a table"),
            Message("Write `profile: |`, then a header and the rows on lines of their own."),
        )
    return {name: [row[at] if at < len(row) else "" for row in rows if row] for at, name in enumerate(header)}


def _describe(valve: Scheduled) -> Message:
    """In the words that an example is written in."""
    site = Message("{kind} at {chainage} m", kind=valve.kind, chainage=f"{valve.chainage:.2f}")
    return sentences(site, valve.side or "")


def _valve_mismatches(result: Result, entry: Map) -> Iterator[tuple[Location, Message]]:
    """`valves` lists all that there must be, and `includes` some of them."""
    tolerance = parse_amount(entry.get("tolerance") or "0.5 %", UNITS["%"])[0]
    for key in ("valves", "includes"):
        left = list(result.all_valves)
        for wanted in entry.get(key, ()):
            try:
                at = parse_chainage(wanted["at"])
            except InputError as error:
                raise InputError(error.about(Message("the valve's `at`")), error.remedy_message) from None
            here = [each for each in left if abs(each.chainage - at) < _SAME_SITE]
            valve = next((v for v in here if v.kind == wanted["kind"] and wanted.get("side", v.side) == v.side), None)
            if valve is None:
                found = [_describe(each) for each in here] or _NONE
                yield (
                    wanted.where,
                    Message(
                        "expected {kind} at {chainage} m, found {found}",
                        kind=wanted["kind"],
                        chainage=f"{at:.2f}",
                        found=found,
                    ),
                )
                continue
            left.remove(valve)
            yield from (
                (wanted.where, Message("{valve}: {fault}", valve=_describe(valve), fault=fault))
                for fault in _differences(result, valve, wanted, tolerance)
            )
        if key == "valves" and key in entry:
            yield from (
                (
                    entry.at(key),
                    Message("did not expect {valve}, placed by {rules}", valve=_describe(each), rules=each.rules),
                )
                for each in left
            )


def _rule_mismatches(result: Result, entry: Map, outcome: ExampleOutcome) -> Iterator[tuple[Location, Message]]:
    """The rules that must fire and did not, and those that must be quiet and were not."""
    ids = [each.name for each in (*result.ruleset.placement, *result.ruleset.checks)]
    for key in ("fires", "findings"):
        for name in listed(entry.get(key)):
            if name not in outcome.fired:
                failure = Message("expected {name} to fire, but it did not", name=name)
                if name not in ids:
                    failure = Message("{cause}. {remedy}", cause=failure, remedy=suggest(name, ids))
                yield entry.at(key), failure
    for name in sorted(outcome.quiet):
        if name in outcome.fired:
            yield entry.at("quiet"), Message("{name} should be quiet, but it fired", name=name)
        elif lacking := [need.parameter.name for need in result.needs if name in (*need.checks, *need.rules)]:
            yield (
                entry.at("quiet"),
                Message("{name} is quiet only because it lacks {names}. Add that to `set`.", name=name, names=lacking),
            )
        elif name not in ids and name not in FINDINGS:
            yield (
                entry.at("quiet"),
                sentences(Message("{name} is no placement rule or check.", name=name), suggest(name, ids)),
            )


def _differences(result: Result, valve: Scheduled, wanted: Map, tolerance: float) -> Iterator[Message]:
    if "rules" in wanted and set(listed(wanted["rules"])) != set(valve.rules):
        expected = listed(wanted["rules"]) or _NONE
        yield Message(
            "placed by {rules}, expected {expected}", rules=valve.rules or Message("no rule"), expected=expected
        )
    if wanted.get("status", valve.status) != valve.status:
        yield Message("it is {status}, expected {expected}", status=valve.status, expected=wanted["status"])
    units = {each.name: each.symbol.type.unit for each in result.ruleset.reported(valve.entity)}
    units |= {"dn": ONE, "count": ONE}
    found = {**valve.values, "dn": valve.dn, "count": valve.count}
    sizes = {key: wanted[key] for key in ("dn", "count") if key in wanted}
    for name, text in {**sizes, **wanted.section("values")}.items():
        if name in valve.texts:
            if valve.texts[name] != text:
                yield _DIFFERS.filled(name=name, found=valve.texts[name], expected=text or _NONE)
            continue
        if name not in units:
            yield sentences(Message("it has no value named {name}.", name=name), suggest(name, units))
            continue
        try:
            value, unit = (None, units[name]) if text is None else parse_amount(text, units[name])
        except InputError as error:
            raise InputError(error.about(Message("the expected {name}", name=name)), error.remedy_message) from None
        got = found.get(name)
        slack = 0 if name in ("dn", "count") else tolerance
        if got != value and (got is None or value is None or not math.isclose(got, value, rel_tol=slack)):
            shown = InContext("value of an example", "absent") if got is None else Measure(got, unit, exact=True)
            yield _DIFFERS.filled(name=name, found=shown, expected=text or _NONE)
