"""What holds on every profile. `--hypothesis-profile=long` searches for much longer."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules.simulation import Plan, simulate
from profiles import EQUIPMENT, profiles
from support import RULESETS, columns, result_of

LISTED = [*EQUIPMENT, "drain", "drain", "combination", "air_vacuum", "air_release", "vacuum_breaker", "air_outlet"]
diameters = st.sampled_from([80, 300, 1200])
HALF_AS_MANY = settings(max_examples=settings.default.max_examples // 2)  # each example is a whole run


def assert_sound(found):
    series = found.series
    assert found.water_error < 1e-3
    assert found.air_error < 1e-3
    assert all(np.isfinite(each).all() for each in vars(series).values())
    assert (np.diff(series.time) > 0).all()
    assert ((series.water >= 0) & (series.water <= found.volume * (1 + 1e-9))).all()
    assert found.water_left + found.air_left == pytest.approx(found.volume)
    assert series.water[-1] == pytest.approx(found.water_left, abs=1e-3 * found.volume)
    assert found.lowest.pressure > -102_000


@pytest.mark.parametrize("operation", ["drain", "fill"])
@HALF_AS_MANY
@given(profiles(EQUIPMENT, most=6), st.sampled_from(RULESETS), diameters)
def test_a_designed_line_ends_with_its_water_and_air_in_balance(operation, rows, ruleset, diameter):
    result = result_of(columns(rows, "component", "state"), ruleset, diameter=diameter)
    found = simulate(result, operation, find_safe_flow=False)
    assert_sound(found)
    series = found.series
    # The flows that are reported account for the water too, as nearly as their samples allow.
    passed = np.sum(np.diff(series.time) * (series.water_flow[1:] + series.water_flow[:-1]) / 2)
    assert passed == pytest.approx(abs(series.water[-1] - series.water[0]), abs=0.05 * found.volume)


@HALF_AS_MANY
@given(profiles(LISTED, most=6), st.sampled_from(RULESETS), diameters, st.booleans(), st.none() | st.floats(0, 1))
def test_any_valves_at_all_drain_in_balance(rows, ruleset, diameter, in_turn, burst):
    result = result_of(columns(rows, "component", "state"), ruleset, diameter=diameter, as_built=True)
    plan = Plan("drain", one_at_a_time=in_turn) if burst is None else Plan("drain", burst=burst * rows[-1][0])
    found = simulate(result, plan)
    assert_sound(found)
    assert (np.diff(found.series.water) <= 1e-4 * found.volume).all()


@HALF_AS_MANY
@given(profiles(LISTED, most=6), st.sampled_from(RULESETS), diameters, st.none() | st.integers(-5, 30))
def test_any_valves_at_all_fill_in_balance(rows, ruleset, diameter, spare):
    supply = {} if spare is None else {"fill_head": max(row[1] for row in rows) + spare, "inlet_loss": 200}
    result = result_of(columns(rows, "component", "state"), ruleset, diameter=diameter, as_built=True, **supply)
    assert_sound(simulate(result, "fill", find_safe_flow=False))
