"""What must hold on any line: no drift, a balance of water, no head below vapour, and no say for the sampling."""

import numpy as np
import pytest

from avrules.simulation.plant import surge_plant_of
from avrules.simulation.water_hammer import solve
from surges import surge

SEEDS = range(6)


def random_line(seed, fittings=True):
    """A pumped main with two bores and wave speeds; with `fittings`, some of every kind along it."""
    random = np.random.default_rng(seed)
    chainage = np.append(0, np.cumsum(random.uniform(80, 500, 11))).round(1)
    elevation = np.append(0, np.cumsum(random.uniform(-12, 18, 11))).round(2)
    rows = [{"chainage": x, "elevation": z} for x, z in zip(chainage, elevation, strict=True)]
    rows[0] |= {"component": "pump", "diameter": 500, "wave_speed": 1100}
    rows[random.integers(3, 9)] |= {"diameter": 400, "wave_speed": random.uniform(400, 1000)}
    extras = [
        {"offtake": 15},
        {"loss_coefficient": 2},
        {"loss_coefficient": 60, "offtake": 5},
        {"component": "check_valve"},
        {"component": "air_vessel", "gas_volume": 0.2, "inflow_kv": 300},
        {"component": "relief_valve", "set_pressure": 260, "relief_kv": 100},
        {"component": "pump", "pump_head": 10},
    ]
    if fittings:
        for row, extra in zip(random.permutation(10)[:4] + 1, random.permutation(extras), strict=False):
            rows[row] |= extra
    profile = {name: [row.get(name) for row in rows] for name in dict.fromkeys(name for row in rows for name in row)}
    return profile, {"flow": random.uniform(100, 180), "downstream_head": elevation.max() + random.uniform(20, 50)}


@pytest.mark.parametrize("seed", SEEDS)
def test_with_no_event_the_line_stays_on_its_grade_line(seed):
    profile, given = random_line(seed)
    run = surge("close", profile, as_built=False, closure_time=1e12, surge_time=15, surge_reaches=60, **given)
    envelope = run.envelope
    assert np.abs([envelope.max_head - envelope.steady_head, envelope.min_head - envelope.steady_head]).max() < 1e-5
    assert envelope.steady_head[-1] == pytest.approx(given["downstream_head"], abs=0.1)
    for valve in run.valves:
        assert valve.highest_pressure == pytest.approx(valve.valve.values["working_pressure"], abs=3000)


@pytest.mark.parametrize("seed", SEEDS)
def test_water_balances_and_no_head_is_below_vapour(seed):
    profile, given = random_line(seed)
    run = surge(
        "trip", profile, as_built=seed % 3 == 0, pump_inertia=seed % 2, surge_time=30, surge_reaches=80, **given
    )
    assert run.water_error < 1e-5
    assert run.lowest.pressure < 0
    # The envelope is held at vapour between nodes, so it is the solver's own heads that are tested.
    plant = surge_plant_of(run.result, run.result.line_view, run.plan)
    nodes = solve(plant, run.plan).nodes
    absolute = nodes.min_head - np.interp(nodes.along, plant.along, plant.elevation - plant.atmosphere)
    assert absolute.min() >= 2300 / 9810 - 1e-9


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_resampling_the_profile_moves_no_held_peak(seed):
    profile, given = random_line(seed, fittings=False)
    chainage = np.union1d(profile["chainage"], np.arange(7, profile["chainage"][-1], 23))
    rows = {x: at for at, x in enumerate(profile["chainage"])}
    resampled = {name: [own[rows[x]] if x in rows else None for x in chainage] for name, own in profile.items()}
    resampled |= {"chainage": chainage, "elevation": np.interp(chainage, profile["chainage"], profile["elevation"])}
    coarse, fine = (surge("trip", each, as_built=seed % 2, surge_time=30, **given) for each in (profile, resampled))
    assert fine.highest_held.pressure == pytest.approx(coarse.highest_held.pressure, rel=0.03)
