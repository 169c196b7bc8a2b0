"""The search, held to the real simulations."""

import functools
import itertools
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules import OptimisedDesign, workflows
from avrules.i18n import Style
from avrules.reports import optimisation_summary
from avrules.ruleset import load_ruleset
from searches import KNEES, MADE_UP, SERVICE, air_valves, designed, only, optimised, rules_of

PSI = 6894.757
ALLOWED = 5 * PSI  # M51's vacuum
PUMPED = {"diameter": "300 mm", "flow": "70 l/s", "downstream_head": "45 m", "pressure_class": "16 bar"}
COARSE = {"surge_reaches": 20, "surge_time": "20 s"}
RISING = [(0, 0, "pump"), (700, 30, "reservoir")]


def vacuum_in_burst(result, chainage):
    run = workflows.simulate(result.with_settings({"burst_fraction": "100 %"}), "drain", burst=chainage)
    return -run.lowest.pressure


def summary(optimisation):
    return optimisation_summary(optimisation, Style())


@functools.cache
def knees():
    return optimised(designed(KNEES, only("line-break"), **SERVICE))


def test_the_search_matches_trying_every_subset():
    found = knees()
    code = found.code
    positions = [at for at, each in enumerate(code.valves) if each.entity == "air_valve"]
    largest = code.valve_set
    for at in positions:
        largest = largest.resized(at, 500)

    def holds(kept):
        audit = code.with_valves(largest.without([at for at in positions if at not in kept]))
        return all(vacuum_in_burst(audit, chainage) <= 0.9 * ALLOWED for chainage in (520, 420, 300))

    subsets = (kept for size in range(len(positions) + 1) for kept in itertools.combinations(positions, size))
    fewest = next(filter(holds, subsets))
    assert 0 < len(fewest) < len(positions)
    assert len(air_valves(found.result)) == len(fewest)
    assert found.passes


def test_the_reason_why_a_valve_stays_is_what_the_simulation_gives_without_it():
    found = knees()
    stay = next(each for each in found.stays if each.shortfall)
    without = found.result.with_valves(found.result.valve_set.without([found.result.valves.index(stay.valve)]))
    vacuum = vacuum_in_burst(without, stay.shortfall.run.trial.at)
    assert vacuum > ALLOWED
    assert stay.shortfall.margin.reached == pytest.approx(vacuum, rel=1e-3)
    assert f"{(vacuum - ALLOWED) / 1000:.3g} kPa above" in str(stay.reason)


def test_the_design_explains_the_valves_that_stay_and_those_that_went():
    found = OptimisedDesign(knees(), [])
    assert "Without it, line-break" in found.explain("AV-01")
    assert "replaced by analysis" in found.explain(at=knees().removed[0].valve.chainage)


@settings(max_examples=max(settings().max_examples // 25, 1))
@given(st.integers(7, 10**9))
def test_an_optimised_line_holds_when_it_bursts_at_random_places(seed):
    draw, rows = random.Random(seed), [(0, 100)]
    for _ in range(5):
        length = draw.uniform(100, 500)
        rows.append((rows[-1][0] + length, rows[-1][1] + length * draw.uniform(-0.06, 0.03)))
    found = optimised(designed(rows, only("line-break"), **SERVICE))
    assert found.passes
    for _ in range(3):
        assert vacuum_in_burst(found.result, draw.uniform(0, rows[-1][0])) <= ALLOWED


def test_where_the_code_fails_it_adds_a_valve_and_prices_the_chamber():
    # CNA has no valve for a knee on a descent. This one stands 25 m above the line from the start to the foot.
    rows = [(0, 60), (400, 58), (600, 20), (650, 22)]
    parameters = {"diameter": "200 mm", "chamber_cost": 1000}
    code = designed(rows, only("line-break", "cna_mexico"), catalogs=[MADE_UP], **parameters)
    found = optimised(code)
    (added,) = found.added
    assert air_valves(code) == []
    assert (added.chainage, added.kind, found.passes) == (400, "air_vacuum", True)
    assert "The code's own design fails line-break." in summary(found)
    assert found.cost.price == 1000 + {80: 400, 100: 650, 150: 1100}[added.dn]


def test_a_valve_added_beside_a_forbidden_knee_is_of_the_kind_that_an_audit_asks_for():
    rows = [(0, 60), (400, 58, "none"), (600, 20), (650, 22)]
    rules = rules_of("line-break")
    rules["scenarios"]["line-break"] = {"at": ["600 m"]}
    found = optimised(designed(rows, load_ruleset(rules), diameter="200 mm"))
    assert [each.kind for each in found.added] == ["combination"]
    assert not found.result.with_valves(found.result.valve_set).has_errors


def test_it_says_when_an_audit_will_not_accept_a_listed_valve():
    found = optimised(designed([(0, 0), (100, 2, "air_vacuum"), (200, 0)], only("draining"), diameter="200 mm"))
    assert found.passes
    assert "it finds wrong-kind" in summary(found)
    assert "will not accept" not in summary(knees())


def test_a_valve_that_slams_in_filling_becomes_non_slam(write):
    stage = "0.05 bar, outflow: {orifice: 40 mm", "0.0005 bar, outflow: {orifice: 12 mm"
    catalog = write("valves.yaml", MADE_UP.read_text(encoding="utf-8").replace(*stage))
    # The water arrives at 1.4 m/s, and a rise of 1000 x 1.4 / 2 kPa is above the 5 bar allowed.
    parameters = {"diameter": "300 mm", "fill_flow": "100 l/s"}
    rows = [(0, 0), (150, 10, "isolation_valve")]
    found = optimised(designed(rows, only("filling"), catalogs=[catalog], **parameters))
    assert {(each.after.kind, each.after.size.model) for each in found.resized} == {("non_slam", "Alpha")}
    assert found.passes


def test_on_a_pumped_line_nothing_is_dropped_unless_the_trip_could_be_run():
    found = optimised(designed(RISING, only("pump-trip"), diameter="300 mm", flow="70 l/s"))
    assert (found.verification.verdict, found.passes, found.removed) == ("incomplete", False, [])
    assert "pressure_class" in summary(found)


def test_nor_is_anything_dropped_if_the_ruleset_has_no_trip():
    found = optimised(designed(RISING, only("line-break"), **PUMPED))
    assert (found.passes, found.removed) == (True, [])
    assert "no scenario trips it" in summary(found)


def test_it_says_what_air_valves_cannot_cure():
    # Stopping 1 m/s raises the head by about 100 m, and the class is 61 m.
    found = optimised(designed(RISING, only("pump-trip"), **PUMPED | COARSE | {"pressure_class": "6 bar"}))
    assert (found.verification.verdict, found.removed) == ("fail", [])
    assert "surge-pressure" in [each.finding.rule for each in found.uncured if each.finding]
    assert "No design that passes was found" in summary(found)
    assert "air_vessel" in summary(found)


def test_a_vessel_with_no_volume_is_sized_and_half_of_it_would_not_do():
    rows = [RISING[0], (0, 0, "air_vessel"), (500, 30, "reservoir")]
    found = optimised(designed(rows, only("pump-trip"), **PUMPED | COARSE))
    (vessel,) = found.vessels

    def trip_with(gas_volume):
        sized = [rows[0], (*rows[1], gas_volume), rows[2]]
        code = designed(sized, only("pump-trip"), "component", "gas_volume (m3)", **PUMPED | COARSE)
        return workflows.simulate(code, "trip")

    enough, too_little = trip_with(vessel.gas_volume), trip_with(vessel.gas_volume / 2)
    assert found.passes
    assert -too_little.lowest.pressure > 0.9 * ALLOWED or too_little.highest.pressure > 0.95 * 16e5
    # CNA, part II 2.7.3.4: the greatest volume of gas, and 15 % of the first.
    assert vessel.volume == pytest.approx(enough.devices[0].max_gas_volume + 0.15 * vessel.gas_volume, rel=0.011)


def test_an_interruption_gives_the_best_design_verified_so_far():
    def stop_at(words):
        def progress(stage, share):
            if words in str(stage):
                raise KeyboardInterrupt

        return progress

    code = knees().code
    with pytest.raises(KeyboardInterrupt):
        optimised(code, stop_at("the code's design"))
    found = optimised(code, stop_at("Verifying a design with"))
    assert (found.is_interrupted, found.passes, found.removed) == (True, True, [])
    assert "stopped" in summary(found)
