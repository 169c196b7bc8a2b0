"""Each kind of boundary against a hand calculation. Without friction, a wave is a step of B Q, with B = a / (g A)."""

import math

import pytest
from scipy.optimize import brentq

from surges import AT_ONCE, HEADER, LEVEL, PARTING, PIPE, PUMPED, STOPPED, VENTED, catalogue, head, probed, surge

G, AREA = 9.81, math.pi * 0.5**2 / 4
B = 1000 / (G * AREA)
SMOOTH = PIPE | {"darcy_factor": 0, "surge_reaches": 40}
SHUT = SMOOTH | {"upstream_head": 150, "flow": 100, "closure_time": 0, "surge_time": 1.4}


def test_a_change_of_bore_and_wave_speed_passes_on_its_share_of_a_wave():
    profile = f"{HEADER},diameter (mm),wave_speed (m/s)|0,0,reservoir,800,400|400,0,,500,1000|1400,0"
    parameters = {name: value for name, value in SHUT.items() if name not in ("diameter", "wave_speed")}
    run = surge("close", profile, probes=[300, 1400], **parameters | {"surge_time": 2.5})
    wide = 400 / (G * math.pi * 0.8**2 / 4)
    assert probed(run, 1.5) == pytest.approx(150 + B * 0.1 * 2 * wide / (wide + B), abs=0.01)
    assert probed(run, 2.4, 1) == pytest.approx(150 + B * 0.1 * (1 + 2 * (wide - B) / (wide + B)), abs=0.01)


@pytest.mark.parametrize("component", ["", "air_vacuum"])
def test_an_offtake_draws_more_under_a_wave(component):
    profile = f"{HEADER},offtake (l/s)|0,0,reservoir|500,0,{component},40|1000,0"
    run = surge("close", profile, probes=[500], **SHUT)
    passed = brentq(lambda rise: rise + B / 2 * 0.04 * (math.sqrt(1 + rise / 150) - 1) - B * 0.06, 0, 100)
    assert probed(run, 0.9) == pytest.approx(150 + passed, abs=0.01)


def test_a_large_local_loss_turns_back_some_of_a_wave():
    run = surge("close", f"{HEADER},loss_coefficient|0,0,reservoir|500,0,,1500|1000,0", probes=[400], **SHUT)
    loss = 1500 / (2 * G * AREA**2)
    flow = brentq(lambda flow: 2 * B * flow + loss * (flow**2 - 0.1**2), 0, 0.1)
    assert head(run, "steady", 1000) == pytest.approx(150 - loss * 0.1**2, abs=0.01)
    assert probed(run, 0.9) == pytest.approx(150 + B * (0.1 - flow), abs=0.01)


@pytest.mark.parametrize("profile", [LEVEL, f"{HEADER}|0,0,reservoir|500,0,isolation_valve|1000,0"])
def test_a_valve_on_the_way_raises_the_head_before_it_and_drops_that_after_it(profile):
    parameters = SHUT | {"downstream_head": 100, "closure_time": 0.8, "surge_time": 0.95}
    run = surge("close", profile, valve=500, probes=[500, 500.01], **parameters)
    half_shut = brentq(lambda flow: flow - 0.05 * math.sqrt(1 + 2 * B * (0.1 - flow) / 50), 0, 0.1)
    assert probed(run, 0.4, what="flow") == pytest.approx(half_shut, rel=1e-3)
    assert [probed(run, 0.9, at) for at in (0, 1)] == pytest.approx([150 + B * 0.1, 100 - B * 0.1], abs=0.02)


def test_a_check_valve_traps_the_rise():
    run = surge("close", f"{HEADER}|0,0,reservoir|250,0,check_valve|1000,0", **SHUT | {"surge_time": 6})
    assert probed(run, 6) == pytest.approx(150 + B * 0.1, abs=0.01)
    assert head(run, "min", 1000) == pytest.approx(150, abs=0.01)
    assert head(run, "min", 200) == pytest.approx(150 - B * 0.1, abs=0.02)


BOOSTED = f"{HEADER}|0,0,reservoir|500,0,pump|1000,0,reservoir"
BOOSTER = SMOOTH | {"upstream_head": 60, "downstream_head": 100, "flow": 100, "surge_time": 0.9}


def test_a_booster_with_no_inertia_is_a_closed_end_to_both_sides():
    run = surge("trip", BOOSTED, probes=[499.99, 500], pump_inertia=0, **BOOSTER)
    assert [probed(run, 0.5, at) for at in (0, 1)] == pytest.approx([60 + B * 0.1, 100 - B * 0.1], abs=0.02)


def test_water_goes_on_through_a_booster_that_has_stopped():
    run = surge("trip", BOOSTED, pump_inertia=1e-5, **BOOSTER)
    flow = brentq(lambda flow: 2 * B * (0.1 - flow) - 40 - 40 / 3 * (flow / 0.1) ** 2, 0, 0.1)
    assert probed(run, 0.8, what="flow") == pytest.approx(flow, rel=1e-3)


def test_a_running_pump_rides_up_its_curve_when_the_end_closes():
    profile = f"{HEADER},pump_head,pump_flow (l/s),pump_shutoff_head|0,0,pump,50,100,80|500,0,,,,|1000,0"
    parameters = SMOOTH | {"upstream_head": 5, "flow": 100, "closure_time": 200, "surge_time": 260, "surge_reaches": 4}
    run = surge("close", profile, probes=[0], **parameters)
    # Half open: 80 - 30 v² + 5 = 55 (2 v)².
    assert probed(run, 100, what="flow") == pytest.approx(0.1 * math.sqrt(85 / 250), rel=0.01)
    assert run.probes[0].flow.min() > -1e-6


def test_a_reservoir_on_the_way_stops_the_wave():
    profile = f"{HEADER},water_level|0,0,reservoir,150|500,0,reservoir,120|1000,0"
    run = surge("close", profile, **{name: value for name, value in SHUT.items() if name != "upstream_head"})
    assert (head(run, "max", 250), head(run, "min", 250)) == pytest.approx((150, 150), abs=1e-6)
    assert (head(run, "max", 1000), head(run, "min", 1000)) == pytest.approx((120 + B * 0.1, 120 - B * 0.1), abs=0.02)


def test_a_one_way_tank_feeds_the_column_until_it_stops():
    profile = f"{HEADER},tank_area (m2),water_level|0,0,pump|0,0,one_way_tank,1000,78|2000,0,reservoir"
    run = surge("trip", profile, **STOPPED | {"darcy_factor": 0, "surge_reaches": 10, "surge_time": 120})
    assert head(run, "min", 0) == pytest.approx(78, abs=0.02)
    # Its kinetic energy is spent against 2 m of head.
    assert run.devices[0].volume_passed == pytest.approx(2000 * 0.2**2 / (2 * G * AREA * 2), rel=0.01)


def test_a_vessel_that_is_too_small_empties():
    profile = f"{HEADER},gas_volume (m3),vessel_volume (m3)|0,0,pump|0,0,air_vessel,4,4.5|2000,0,reservoir"
    run = surge("trip", profile, **STOPPED | {"surge_reaches": 40, "surge_time": 8})
    assert run.devices[0].max_gas_volume == pytest.approx(4.5)
    assert 0.5 / 0.2 < run.devices[0].empties_at < 0.5 / 0.17
    assert "device-empties" in {each.rule for each in run.findings}


def test_an_air_valve_beside_a_device_does_what_it_does_alone(tmp_path):
    """The two are solved in different ways. The relief valve never opens."""
    beside = VENTED.replace(",dn", ",dn,set_pressure (mca),relief_kv").replace(
        "|1497", "|998.987,45,relief_valve,,900,1|1497"
    )
    parameters = PARTING | {"surge_time": 10, "surge_reaches": 80, "catalogs": catalogue(tmp_path)}
    alone, shared = (surge("trip", profile, **parameters).valves[0] for profile in (VENTED, beside))
    assert shared.max_air == pytest.approx(alone.max_air, rel=2e-3)
    assert shared.closes_at == pytest.approx(alone.closes_at, abs=0.06)


def test_an_air_valve_at_a_stopped_pump_takes_the_place_of_the_water(tmp_path):
    profile = f"{HEADER},dn,count|0,0,pump|0,0,air_vacuum,50,40|1000,0,reservoir"
    parameters = STOPPED | SMOOTH | {"downstream_head": 4, "surge_time": 53, "catalogs": catalogue(tmp_path)}
    (valve,) = surge("trip", profile, **parameters).valves
    # A column that coasts against 4 m of head comes back as fast as it left.
    assert valve.max_air == pytest.approx(1000 * 0.2**2 / (2 * G * AREA * 4), rel=0.01)
    assert valve.closes_at == pytest.approx(2 * 1000 * 0.2 / (G * AREA * 4), rel=0.01)
    assert valve.slam_velocity == pytest.approx(0.2 / AREA, rel=0.05)
    assert valve.slam_rise == pytest.approx(9810 * B * 0.2, rel=0.05)


@pytest.mark.parametrize(("switch", "throttles"), [("0.5 kPa", True), ("5 bar", False)])
def test_a_non_slam_stage_closes_only_above_its_pressure(tmp_path, switch, throttles):
    stage = f", non_slam: {{outflow: {{orifice: 10 mm, cd: 0.6}}, switch_pressure: {switch}}}"
    parameters = PARTING | {"surge_time": 15, "surge_reaches": 100, "catalogs": catalogue(tmp_path, 50, stage)}
    run = surge("trip", VENTED.replace("air_vacuum", "non_slam"), **parameters)
    (valve,) = run.valves
    # Those of the known cases with an outlet of 10 mm and of 50 mm.
    if throttles:
        assert head(run, "held", 999) == pytest.approx(103, abs=2.5)
    else:
        assert valve.closes_at == pytest.approx(8.26, abs=0.1)
    assert (valve.throttles_at is not None) == throttles
    assert ("non-slam-stage-idle" in {each.rule for each in run.findings}) != throttles


def test_the_inertia_is_estimated_from_the_power_and_speed():
    """112.9 kW at 1,770 rpm give 2.02 and 0.67 kg m2."""
    parameters = PIPE | {"darcy_factor": 0, "flow": 200, "downstream_head": 46.035, "pump_efficiency": "80%"}
    parameters |= {"pump_speed": 1770, "surge_time": 1, "surge_reaches": 40}
    estimated, given = surge("trip", PUMPED, **parameters), surge("trip", PUMPED, pump_inertia=2.69, **parameters)
    assert probed(estimated, 0.5) == pytest.approx(probed(given, 0.5), abs=0.05)
    assert any("2.69 kg m2" in str(each) for each in estimated.assumptions)


@pytest.mark.parametrize("ruleset", ["awwa_m51", "cna_mexico", "es_irrigation", "global_omnium"])
def test_the_wave_speed_comes_from_the_wall_under_every_code(ruleset):
    parameters = {name: value for name, value in AT_ONCE.items() if name != "wave_speed"} | {"surge_time": 0.5}
    run = surge("close", LEVEL, ruleset=ruleset, material="steel", thickness="5 mm", **parameters)
    speed = 1432.5 / math.sqrt(1 + 2.074 * 100 / 206)
    assert head(run, "max", 1000) == pytest.approx(150 + speed / G, abs=0.05)
