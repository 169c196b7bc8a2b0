"""From the code's design to the cheapest one that passes."""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace

from avrules.design import Kept, Result
from avrules.i18n import Message
from avrules.proof.optimise import evidence
from avrules.proof.optimise.best import Best
from avrules.proof.optimise.cost import Tariff
from avrules.proof.optimise.holds import has_flow, holds_of
from avrules.proof.optimise.judge import Attempt, Judge, Progress
from avrules.proof.optimise.places import Places
from avrules.proof.optimise.pruning import Pruning
from avrules.proof.optimise.record import Optimisation, Stay
from avrules.proof.optimise.remedies import has_non_slam_stage, sized_by_code
from avrules.proof.optimise.repair import repaired
from avrules.proof.optimise.subsets import try_every_subset
from avrules.proof.optimise.terms import Terms
from avrules.proof.optimise.thinning import follow_plans
from avrules.proof.optimise.vessels import with_vessels_sized
from avrules.proof.pool import Pool
from avrules.proof.verify import Verification


def optimise(result: Result, progress: Progress = lambda *_: None, *, pool: Pool | None = None) -> Optimisation:
    """A KeyboardInterrupt, also one from `progress`, ends the search with the best design that has been verified.

    It is raised again only if none has been. The valves that an audit misses are taken as the code's proposals.
    """
    result = evidence.without_old_evidence(result)
    code = result.redesigned(result.profile) if result.as_built else result
    with nullcontext(pool) if pool else Pool() as workers:
        search = _Search(Judge(code, Terms.of(code), workers, progress))
        try:
            search.improve()
            search.confirm()
        except KeyboardInterrupt:
            search.is_interrupted = True
    return search.outcome()


class _Search:
    """Making one sizes the vessels and verifies the code's design."""

    def __init__(self, judge: Judge):
        self.judge, self.tariff = judge, Tariff.of(judge.code, judge.terms)
        self.code = judge.code
        judge.code, self.vessels = with_vessels_sized(judge)
        judge.begin(Message("Verifying the code's design"))
        self.safe = judge.attempt(sized_by_code(judge, judge.code.revision))
        self.as_coded = self.safe  # before any repair
        self.best: Best | None = None  # once valves are being dropped
        self.pruning: Pruning | None = None
        self.has_tried_every_subset = False
        self.confirmed: Verification | None = None
        self.is_interrupted = False

    def improve(self) -> None:
        self.safe = safe = repaired(self.judge, self.safe)
        if safe.verification.verdict != "pass" or _lacks_a_trip(safe.verification):
            return
        may_go = [hold is None for hold in holds_of(safe.result)]
        if any(may_go):
            self.judge.tolerated = safe.shortfalls
            self.best = best = Best(self.judge, Places(self.judge, safe, may_go, self.tariff), safe)
            follow_plans(best)
            self.has_tried_every_subset = try_every_subset(best)
            self.pruning = Pruning(best)
            self.pruning.run()

    def confirm(self) -> None:
        """If a burst that the bound had cleared fails after all, the bound is wrong here, and no valve is dropped."""
        self.judge.begin(Message("Verifying"))
        confirmed = self.judge.as_verify_reports((self.best.attempt if self.best else self.safe).verification)
        if self.best and confirmed.verdict != "pass":
            self.best, self.pruning, self.has_tried_every_subset = None, None, False
            confirmed = self.judge.as_verify_reports(self.safe.verification)
        self.confirmed = confirmed

    def outcome(self) -> Optimisation:
        judge, best = self.judge, self.best.attempt if self.best else self.safe
        bounds = [screen.screening(self.best.choice) for screen in self.best.places.screens] if self.best else []
        removed = evidence.removed_of(judge.code, best, bounds, judge.terms)
        stays = list(self._stays(best))
        kept = tuple(Kept(each.valve.chainage, each.valve.side, each.reason) for each in stays)
        result = replace(best.result, project=replace(best.result.project, kept=kept))
        verification = replace(self.confirmed or best.verification, result=result)
        replacements = list(evidence.replacements_of(verification, removed))
        return Optimisation(
            code=self.code,
            verification=verification,
            terms=judge.terms,
            tariff=self.tariff,
            removed=removed,
            added=evidence.added_of(best),
            resized=evidence.resized_of(judge.code, best),
            vessels=self.vessels,
            stays=stays,
            replacements=replacements,
            uncured=[each for each in self.safe.shortfalls if each.scenario],
            remarks=[*self._remarks(), *evidence.audit_remarks(result, replacements)],
            is_interrupted=self.is_interrupted,
        )

    def _stays(self, best: Attempt) -> Iterator[Stay]:
        holds, needed = holds_of(self.safe.result), self.pruning.needed if self.pruning else {}
        places = self.best.places.kept(self.best.choice) if self.best else range(len(holds))
        air_valves = [each for each in best.result.valves if each.entity == "air_valve"]
        for place, valve in zip(places, air_valves, strict=True):
            if hold := holds[place]:
                yield Stay(valve, hold)
            elif place in needed:
                yield Stay(valve, evidence.without_it(needed[place], self.judge.terms), needed[place])
            elif self.is_interrupted:
                yield Stay(valve, Message("The search was stopped before it was shown to be needed."))
            else:
                yield Stay(valve, Message("No valve is dropped from a design that is not shown to pass."))

    def _remarks(self) -> Iterator[Message]:
        safe, verdict = self.safe, self.safe.verification.verdict
        if failed := [each.id for each in self.as_coded.verification.scenarios if each.status == "fail"]:
            yield Message("The code's own design fails {scenarios}.", scenarios=failed)
        elif safe is not self.as_coded:
            yield Message("The code's own design was short of its margins, so protection was added.")
        if self.is_interrupted:
            yield Message("The search was stopped. This is the best design that it had verified so far.")
        elif self.has_tried_every_subset:
            yield Message("Every cheaper set of the valves that may go was ruled out.")
        if verdict == "pass" and not has_flow(safe.result):
            yield Message("No valve was dropped, since no flow is given. Give flow, and min_flow if it can be less.")
        if verdict == "pass" and _lacks_a_trip(safe.verification):
            yield Message("No valve was dropped, since the line has a pump and no scenario trips it.")
        failing = {each.scenario.simulate for each in safe.verification.scenarios if each.status == "fail"}
        if "trip" in failing and not len(safe.result.shape.rows_with("air_vessel")):
            yield Message("To try an air vessel, list an air_vessel after the pump, with no volume. It will be sized.")
        is_slamming = any(each.valve and not each.is_vacuum for each in safe.shortfalls if each.scenario)
        if is_slamming and not has_non_slam_stage(safe.result):
            yield Message("No non-slam valve was tried, since the catalogue has none with a `non_slam` stage.")


def _lacks_a_trip(verification: Verification) -> bool:
    has_pump = len(verification.result.shape.rows_with("pump")) > 0
    return has_pump and not any(each.runs for each in verification.scenarios if each.scenario.simulate == "trip")
