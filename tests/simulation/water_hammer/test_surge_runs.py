"""A run as a whole: what it chooses for itself, what it refuses, and what it is held to."""

import pytest

from avrules.core import InputError
from surges import AT_ONCE, HEADER, LEVEL, PUMPED, STOPPED, head, surge


def rules(run):
    return {each.rule for each in run.findings}


def without(parameters, *names):
    return {name: value for name, value in parameters.items() if name not in names}


def test_a_trip_needs_only_a_diameter_a_flow_and_a_level():
    run = surge("trip", "chainage,elevation|0,0|2000,20", diameter=500, flow=100, downstream_head=90, refine=True)
    said = " ".join(map(str, run.assumptions))
    assert run.is_finished
    assert all(words in said for words in ("No pump is listed", "inertia is estimated", "default_wave_speed"))
    assert run.highest.pressure / 9810 == pytest.approx(90 + 51.9, rel=0.03)  # the pump stops well within 2 L / a
    assert run.grid.refinement.share < 0.005


def test_a_run_lasts_until_a_tank_has_swung_back():
    profile = f"{HEADER},tank_area (m2)|0,0,pump|0,0,surge_tank,2|2000,0,reservoir"
    run = surge("trip", profile, surge_reaches=8, **without(STOPPED, "surge_time"))
    assert run.is_finished and run.duration > 259
    assert head(run, "min", 0) == pytest.approx(77.72, abs=0.05)


def test_a_run_lasts_until_a_coasting_column_has_come_back():
    """The column stops after 104 s, long after the envelope last moved. Then the head swings as far up as it fell."""
    profile = f"{HEADER},tank_area (m2),water_level|0,0,pump|0,0,one_way_tank,1000,78|2000,0,reservoir"
    run = surge("trip", profile, surge_reaches=8, **without(STOPPED, "surge_time") | {"darcy_factor": 0})
    assert run.is_finished and run.duration > 104
    assert head(run, "max", 0) > 80.5


def test_the_held_head_leaves_out_a_spike_shorter_than_half_the_hold_time():
    run = surge("close", LEVEL, **AT_ONCE | {"surge_time": 3})
    # The rise lasts 2 x / a at a distance x from the reservoir.
    assert (head(run, "max", 30), head(run, "held", 30), head(run, "held", 70)) == pytest.approx(
        (251.94, 150, 251.94), abs=0.05
    )


def test_the_default_probes_are_at_the_pump_and_the_highest_summit():
    profile = f"{HEADER}|0,0,pump|500,20|800,5|1200,30|1500,10|2000,50,reservoir"
    run = surge("trip", profile, **STOPPED | {"surge_time": 0.1})
    assert [probe.chainage for probe in run.probes] == pytest.approx([0, 1200])


def test_each_stretch_is_held_to_its_own_class():
    profile = f"{HEADER},pressure_class (bar)|0,0,reservoir,40|400,0,,16|600,0,,40|1000,0"
    run = surge("close", profile, **AT_ONCE | {"surge_time": 2})
    assert rules(run) == {"surge-pressure"}
    assert (run.extents["excess_pressure"].start, run.extents["excess_pressure"].end) == pytest.approx((400, 600))


def test_an_air_valve_is_given_the_class_that_the_surge_asks_for():
    run = surge("close", f"{HEADER},dn|0,0,reservoir|500,0,air_vacuum,50|1000,0", **AT_ONCE | {"surge_time": 2})
    assert run.valves[0].valve.values["valve_class"] == pytest.approx(16e5)
    assert run.valves[0].values["class_with_surge"] == pytest.approx(25e5)  # 251.9 m is 24.7 bar
    assert "valve-class-surge" in rules(run)


@pytest.mark.parametrize(
    ("operation", "profile", "parameters", "words"),
    [
        ("trip", LEVEL, AT_ONCE, "no pump to trip"),
        ("trip", PUMPED, without(STOPPED, "flow"), "needs the flow"),
        ("trip", PUMPED, without(STOPPED, "downstream_head"), "needs the steady grade line"),
        ("trip", PUMPED, STOPPED | {"valve": 5}, "no valve closes"),
        ("trip", PUMPED, STOPPED | {"probes": [2001]}, "not on the line"),
        ("trip", PUMPED, STOPPED | {"surge_time": 1e9}, "grid would be too large"),
        ("trip", PUMPED, STOPPED | {"surge_reaches": 1e7}, "grid would be too large"),
        ("trip", f"{HEADER}|0,0,pump|900,120,air_vacuum|2000,0", STOPPED, "part full between 900"),
        (
            "trip",
            f"{HEADER},state|0,0,pump|900,0,isolation_valve,closed|2000,0",
            STOPPED,
            "isolation valve at 900 m is closed",
        ),
        ("trip", f"{HEADER}|0,0,pump|900,0,standpipe|2000,0", STOPPED, "standpipe at 900 m has no tank_area"),
        ("trip", f"{HEADER}|0,0,pump|0,0,air_vessel|2000,0", STOPPED, "air vessel at 0 m has no gas_volume"),
        ("close", LEVEL, without(AT_ONCE, "closure_time"), "has no closure_time"),
        ("close", LEVEL, AT_ONCE | {"flow": 0}, "no flow to stop"),
        ("close", LEVEL, AT_ONCE | {"downstream_head": 160}, "cannot deliver"),
        (
            "close",
            f"{HEADER},outlet_pressure|0,0,reservoir|500,0,pressure_reducing_valve,40|1000,0",
            AT_ONCE,
            "pressure-reducing valve at 500 m cannot be modelled",
        ),
        (
            "close",
            f"{HEADER},set_pressure (mca),relief_kv|0,0,reservoir|1000,0,relief_valve,100,50",
            AT_ONCE,
            "is open in steady flow",
        ),
    ],
)
def test_what_cannot_be_modelled_is_refused_by_name(operation, profile, parameters, words):
    with pytest.raises(InputError, match=words):
        surge(operation, profile, **parameters)
