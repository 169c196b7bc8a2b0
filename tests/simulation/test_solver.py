"""A plant and a history are plain data, and no simulation changes another."""

import io
import math
import pickle
from dataclasses import replace

import pytest

import avrules
from avrules.core import InputError
from avrules.simulation import Plan, Simulator, simulate
from support import columns, result_of

SHUT = "isolation_valve"
HILL = columns([(0, 10, "pump"), (100, 14), (200, 4), (300, 8, "reservoir")])
SLOPE = columns([(0, 12, SHUT), (100, 2, SHUT)])
AREA = math.pi * 0.3**2 / 4


class PlainData(pickle.Pickler):
    def reducer_override(self, thing):
        assert not type(thing).__module__.startswith(("avrules.design", "avrules.ruleset")), type(thing)
        return NotImplemented


def sent(thing):
    file = io.BytesIO()
    PlainData(file).dump(thing)
    return pickle.loads(file.getvalue())


@pytest.mark.parametrize("plan", [Plan("drain"), Plan("drain", burst=150), Plan("fill")])
def test_a_plant_can_be_solved_elsewhere_and_its_history_judged_here(plan):
    result = result_of(HILL, diameter=300)
    simulator = Simulator.of(result, plan)
    found = simulator.verdict(sent(simulator.solver(sent(simulator.plant), plan)))
    direct = simulate(result, plan, find_safe_flow=False)
    assert (found.lowest, found.highest, found.pictures) == (direct.lowest, direct.highest, direct.pictures)


def test_one_plant_serves_several_bursts():
    result = result_of(HILL, diameter=300, burst_fraction=100)
    simulator = Simulator.of(result, Plan("drain", burst=200), other_bursts=[50, 150])
    for chainage in (50, 150, 200):
        plan = Plan("drain", burst=chainage)
        found, alone = simulator.verdict(simulator.solve(plan)), simulate(result, plan)
        assert found.lowest.pressure == pytest.approx(alone.lowest.pressure, rel=0.01)
        assert found.water_left == pytest.approx(alone.water_left, rel=0.01)
    with pytest.raises(ValueError, match="not made for"):
        simulator.solve(Plan("drain", burst=75))


def test_a_plant_for_bursts_has_no_drains_to_open():
    simulator = Simulator.of(result_of(HILL, diameter=300), Plan("drain", burst=200))
    for plan in (Plan("drain"), Plan("fill")):
        with pytest.raises(ValueError, match="not made for"):
            simulator.solve(plan)


def test_a_verdict_takes_one_run_and_makes_no_series_or_pictures():
    simulator, plans = Simulator.of(result_of(HILL, diameter=300, pressure_class="10 bar"), Plan("fill")), []
    counted = replace(simulator, solver=lambda *given: plans.append(given[1]) or simulator.solver(*given))
    found = counted.verdict(counted.solve(Plan("fill")))
    assert len(plans) == 1
    assert not {"series", "pictures"} & set(vars(found))
    assert found.is_filled
    assert "no-safe-fill-flow" not in [each.rule for each in found.findings] + found.checks_not_applied


def test_filling_does_not_change_what_a_later_draining_reports():
    def design():
        return avrules.check(HILL, "awwa_m51", parameters={"diameter": 300})

    used = design()
    used.simulate("fill")
    assert used.simulate("drain") == design().simulate("drain")
    assert used.to_dict() == design().to_dict()


def test_a_burst_passes_its_share_of_the_ideal_flow():
    found = simulate(
        result_of(SLOPE, diameter=300, burst_fraction=10, simulated_burst_cd=0.6), Plan("drain", burst=100)
    )
    assert found.peak_flow == pytest.approx(0.6 * AREA / 100 * math.sqrt(2 * 9.81 * 10), rel=0.02)


@pytest.mark.parametrize(("diameters", "is_dead_end"), [(10, False), (20, True)])
def test_the_ruleset_says_how_near_an_end_is_a_dead_end(diameters, is_dead_end):
    rows = columns([(0, 0, SHUT), (95, 5, "air_vacuum"), (100, 4.5, SHUT)])  # the valve is 17 diameters from the end
    result = result_of(rows, diameter=300, as_built=True, simulated_end_diameters=diameters)
    assert simulate(result, "fill", find_safe_flow=False).valves[0].is_dead_end is is_dead_end


def supply_under(tmp_path, text):
    path = tmp_path / "own.yaml"
    path.write_text(f"format: 1\nid: own\nextends: base/simulation.yaml\n{text}")
    return Simulator.of(result_of(SLOPE, str(path), diameter=300), Plan("fill")).plant.supply


def test_a_ruleset_with_no_filling_of_its_own_fills_at_the_default_velocity(tmp_path):
    assert supply_under(tmp_path, "").flow == pytest.approx(0.3 * AREA)


def test_a_ruleset_may_choose_the_filling_flow(tmp_path):
    entry = "{formula: flow_at_default_velocity / 2, override: true, source: assumed, reason: Slow.}"
    own = f"quantities:\n  simulation:\n    simulated_fill_flow: {entry}"
    assert supply_under(tmp_path, own).flow == pytest.approx(0.15 * AREA)


def test_a_ruleset_that_gives_no_flow_loads_and_says_what_a_filling_needs(tmp_path):
    with pytest.raises(InputError, match="gives no flow to fill at"):
        supply_under(tmp_path, "parameters: {default_fill_velocity: {disabled: true}}")
