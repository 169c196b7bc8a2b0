"""Flows and sizes, against hand calculations and physical invariants."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules import InputError
from profiles import profiles
from support import ROOT, RULESETS, SUMMIT, THESIS, columns, design, findings, valve_at

every_ruleset = pytest.mark.parametrize("ruleset", RULESETS)
fewer = settings(max_examples=settings().max_examples // 3)  # each ruleset is tried on figures of its own
ORIFICE = ROOT / "rulesets" / "catalogs" / "orifice.yaml"
MCA, PSI = 9806.65, 6894.757
REFERENCE = {
    "awwa_m51": (14.7 * PSI, 288.7056),
    "cna_mexico": (14.7 * PSI, 288.7056),
    "global_omnium": (101325, 273.15),
    "es_irrigation": (10.2 * MCA, 288.15),
}
SERVICE = {"flow": 100, "pressure_class": 16, "working_pressure": 30}


def area(diameter):
    return math.pi * diameter**2 / 4


def go(profile=THESIS, **parameters):
    return design(profile, "global_omnium", **{"diameter": 1300, **parameters})


@every_ruleset
@fewer
@given(profiles(["isolation_valve"], most=8), st.integers(100, 1600))
def test_kv_k_and_flow_agree(ruleset, rows, diameter):
    for drain in (v for v in design(rows, ruleset, diameter=diameter).valves if v.kind == "drain"):
        values = drain.values
        assert values["flow"] == pytest.approx(values["velocity"] * area(drain.dn / 1000))
        assert values["flow"] == pytest.approx(values["pipe_velocity"] * area(diameter / 1000))
        assert ("kv" in values) == (values["head"] > 1e-12)
        if "kv" in values:
            assert values["flow"] * 3600 == pytest.approx(values["kv"] * math.sqrt(values["head"] / 10))
            assert values["head"] == pytest.approx(values["k"] * values["velocity"] ** 2 / (2 * 9.81))


@given(st.floats(0.05, 1.5))
def test_a_drain_is_the_same_whichever_is_solved_for(flow):
    by_flow = valve_at(go(drain_method="drain_flow", drain_flow=flow), 410, "drain").values
    by_kv = valve_at(go(drain_method="kv", drain_kv=by_flow["kv"]), 410, "drain").values
    by_velocity = valve_at(go(drain_method="drain_velocity", drain_velocity=by_flow["velocity"]), 410, "drain").values
    assert by_kv == pytest.approx(by_flow)
    assert by_velocity == pytest.approx(by_flow)


@every_ruleset
@fewer
@given(st.integers(0, 3500), st.integers(-10, 45), st.floats(0.05, 0.34), st.floats(0.02, 0.4))
def test_air_mass_is_conserved_between_the_pipe_and_free_air(ruleset, altitude, celsius, vacuum, pressure):
    site = {} if ruleset == "es_irrigation" else {"altitude": altitude, "temperature": celsius}
    limits = {"vacuum_limit": f"{vacuum} bar", "fill_pressure": f"{pressure} bar"}
    values = valve_at(design(SUMMIT, ruleset, diameter=600, **SERVICE, **site, **limits), 500).values
    atmosphere, kelvin = (
        (101325 * (1 - 2.25577e-5 * altitude) ** 5.2559, celsius + 273.15) if site else REFERENCE[ruleset]
    )
    gauges = {"fill_outflow": pressure, "drain_inflow": -vacuum} | (
        {} if ruleset == "cna_mexico" else {"burst_inflow": -vacuum}
    )
    for name, gauge in gauges.items():
        in_pipe = values[name] * (atmosphere + gauge * 1e5) / kelvin
        assert values[f"{name}_free"] * REFERENCE[ruleset][0] / REFERENCE[ruleset][1] == pytest.approx(
            in_pipe, rel=1e-5
        )


@every_ruleset
@fewer
@given(st.integers(100, 1500), st.floats(1, 2), st.sampled_from(["flow", "vacuum", "pressure", "diameter"]))
def test_more_flow_or_a_tighter_limit_never_gives_a_smaller_valve(ruleset, diameter, factor, what):
    def sizes(scale):
        by = {each: scale if each == what else 1 for each in ("flow", "vacuum", "pressure", "diameter")}
        speeds = (
            {}
            if ruleset == "cna_mexico"
            else {"fill_velocity": f"{0.3 * by['flow']} m/s", "pipe_velocity": f"{0.4 * by['flow']} m/s"}
        )
        found = design(
            SUMMIT,
            ruleset,
            diameter=diameter * by["diameter"],
            flow=200 * by["flow"],
            pressure_class=16,
            vacuum_limit=f"{3 / by['vacuum']} mca",
            fill_pressure=f"{1.5 / by['pressure']} mca",
            **speeds,
        )
        return [v.count * v.dn**2 for v in found.valves if v.kind != "drain"]

    assert all(before <= after for before, after in zip(sizes(1), sizes(factor), strict=True))


@every_ruleset
@fewer
@given(st.floats(0.5, 0.95))
def test_inflow_stops_growing_once_it_chokes(ruleset, vacuum):
    rows = columns([(0, 0), (200, 10, "combination", 100), (400, 0)], "component", "dn")

    def provided(bar):
        found = design(rows, ruleset, catalogs=[ORIFICE], diameter=300, vacuum_limit=f"{bar} bar")
        return found.to_dict()["valves"][0]["cases"]["draining"]["provided"]

    assert provided(vacuum) == pytest.approx(provided(0.49))
    assert provided(0.3) < provided(0.49)


@every_ruleset
def test_chainage_and_elevation_alone_place_every_valve_and_name_what_would_size_them(ruleset):
    bare, sized = design(SUMMIT, ruleset), design(SUMMIT, ruleset, diameter=300)
    assert [v.chainage for v in bare.valves] == [v.chainage for v in sized.valves]
    assert {v.dn for v in bare.valves} == {None}
    assert None not in {v.dn for v in sized.valves}
    assert "diameter" in bare.needs
    assert "diameter" not in sized.needs
    assert {each.severity for each in bare.findings} <= {"note"}


def test_several_stand_in_parallel_where_the_largest_is_too_small():
    # 0.0472 x 110 x sqrt(0.04 x 100^5) = 103,840 scfm; M51 gives 50,165 for one 20 in orifice.
    valve = valve_at(design(SUMMIT, diameter="100 in"), 500)
    assert (valve.dn, valve.count, valve.governing) == (500, 3, "burst")


def test_a_pipe_parameter_holds_from_its_row_onward_and_beats_set():
    rows = columns([(0, 20), (100, 10), (200, 20, 1100), (300, 10), (400, 20)], "diameter")
    assert [v.dn for v in go(rows, diameter=400).valves if v.kind == "drain"] == [100, 200]


@pytest.mark.parametrize(("pipe", "drain"), [(500, 100), (501, 150), (999, 150), (1000, 200), (1200, 200), (1201, 400)])
def test_the_drain_sizes_of_thesis_table_10(pipe, drain):
    assert valve_at(go(SUMMIT, diameter=pipe), 1000, "drain").dn == drain


def test_a_drains_dn_column_overrides_the_table():
    values = valve_at(go(columns([(0, 20), (100, 10, 250), (200, 20)], "dn")), 100, "drain")
    assert (values.dn, values.values["velocity"]) == (250, pytest.approx(0.4 * (1300 / 250) ** 2))


def test_drains_with_no_share_open_one_at_a_time():
    assert valve_at(go(SUMMIT), 500).values["drain_inflow"] == pytest.approx(0.4 * area(1.3))


def test_a_closed_drain_passes_nothing():
    rows = columns([(0, 24), (200, 16, "drain", "closed"), *SUMMIT[2:]], "component", "state")
    found = go(rows, drain_method="drain_flow", drain_flow=0.5)
    assert valve_at(found, 200, "drain").values["flow"] == 0
    assert valve_at(found, 500).values["drain_inflow"] == 0.5


def test_no_head_means_a_finding_and_no_kv():
    found = go([(0, 10), (200, 11), (400, 10), (600, 10.5)], diameter=300)
    assert valve_at(found, 400, "drain").values["head"] == pytest.approx(1 + 0.3 - 2.55)
    assert "kv" not in valve_at(found, 400, "drain").values
    assert [each.rule for each in found.findings if each.severity != "note"] == ["drain-no-head"]


@pytest.mark.parametrize(
    ("parameters", "kv"),
    [
        ({"turns": 9.5, "back_pressure": 5}, (116.23 + 140.30 + 174.70 + 207.85) / 4),
        ({"diameter": 1100, "turns": 17, "back_pressure": 30}, 160.65),
        ({"diameter": 400, "inlet_pressure": "3 bar"}, -238.75 + 357.29 * 3 - 53.13 * 9),
        ({"diameter": 400, "inlet_pressure": "4 bar", "back_pressure": "1 bar"}, 322.22),
        ({"diameter": 800, "inlet_pressure": "4 bar", "back_pressure": "1 bar"}, 679.92),
    ],
)
def test_kv_from_the_bench_data(parameters, kv):
    # DN100: -238.75 + 403.17 + 1071.87 - 43.65 - 478.17 - 437.52 + 45.27
    # DN150: 1253.57 + 83.08 - 917.73 - 50.82 + 355.95 - 133.05 + 88.92
    assert valve_at(go(SUMMIT, drain_method="kv", **parameters), 1000, "drain").values["kv"] == pytest.approx(kv)


def test_outside_the_bench_data_there_is_a_finding_and_no_number():
    found = go(SUMMIT, drain_method="kv", turns=12)
    assert "flow" not in valve_at(found, 1000, "drain").values
    assert "drain_inflow" not in valve_at(found, 500).values
    (finding,) = findings(found, "no-value")
    assert "It holds at 2 places: DR-01; DR-02" in finding.message


def test_the_cell_that_was_not_measured_gives_no_number():
    rows = columns([(0, 30), (100, 40), (200, 10, 600), (300, 20)], "dn")
    assert "kv" not in valve_at(go(rows, drain_method="kv", turns=10, back_pressure=35), 200, "drain").values
    assert valve_at(go(rows, drain_method="kv", turns=10, back_pressure=30), 200, "drain").values[
        "kv"
    ] == pytest.approx(416.9)


def test_without_a_chainage_each_valve_gets_its_worst_burst_and_its_place():
    values = valve_at(go(), 334.4).values
    head = 56.88 + 0.65 - (50.01 - 0.65) - 2.55
    assert values["burst_inflow"] == pytest.approx(area(0.15 * 1.3) * math.sqrt(2 * 9.81 * head))
    assert values["burst_chainage"] == 410


def test_the_worst_burst_may_be_in_a_larger_pipe_that_is_not_the_lowest():
    rows = columns([(0, 0, 300), (100, 5, 1000), (200, 30), (300, 20)], "diameter")
    assert valve_at(go(rows), 200).values["burst_chainage"] == 100


@given(profiles(["isolation_valve"], most=12))
def test_the_worst_awwa_burst_is_the_steepest_line_to_any_point_of_the_section(rows):
    rows = list({row[0]: row for row in rows}.values())
    walls = [x for x, _, component, _ in rows if component]
    for valve in go(rows, diameter="1 in", burst_method="awwa", chezy=100).valves:
        if "burst_inflow" in valve.values:
            at = valve.chainage + {"upstream": -1e-3, "downstream": 1e-3, None: 0}[valve.side]
            low, high = max((x for x in walls if x < at), default=-1), min((x for x in walls if x > at), default=1e9)
            slopes = [
                (valve.elevation - z) / abs(valve.chainage - x)
                for x, z, *_ in rows
                if low <= x <= high and abs(x - valve.chainage) > 1e-6
            ]
            cfm = 4.72 * math.sqrt(min(max(0, *slopes), 1))
            assert valve.values["burst_inflow"] == pytest.approx(cfm * 0.3048**3 / 60, abs=1e-8)


def test_a_burst_off_the_profile_is_refused():
    with pytest.raises(InputError, match="burst_at is not on the profile"):
        go(burst_at="2 km")


def test_drains_are_opened_from_the_highest_and_a_higher_one_relieves_the_head():
    rows = [(0, 0), (100, 70), (300, 35, "drain"), (500, 0), (600, 20)]
    found = go(rows, diameter=400)
    assert [(v.values["opening_order"], v.values["opening_head"]) for v in found.valves if v.kind == "drain"] == [
        (1, 35),
        (2, 35),
    ]
    assert not findings(found, "drain-head")
    assert findings(go([*rows[:2], *rows[3:]], diameter=400), "drain-head")


def test_the_subsonic_release_formula_below_13_psi():
    valve = valve_at(go(SUMMIT, flow=500, working_pressure=5, altitude=0, temperature=15.55), 500)
    litres = 10 * (101325 + 5 * MCA) / 101325
    assert valve.values["release_orifice"] * 1000 == pytest.approx(math.sqrt(litres / (0.01538 * math.sqrt(5 * 15.33))))


@pytest.mark.parametrize(("material", "chezy"), [("hierro", 110), ("Hormigón", 120), ("ACERO", 130), ("uPVC", 190)])
def test_chezy_follows_the_material_in_either_language(material, chezy):
    values = valve_at(design(SUMMIT, diameter="24 in", material=material), 500).values
    assert values["burst_inflow_free"] == pytest.approx(0.0472 * chezy * math.sqrt(0.04 * 24**5) * 0.3048**3 / 60)


def test_m51_fills_at_1_ft_s_and_drains_at_2():
    values = valve_at(design(SUMMIT, diameter=600, altitude=0, temperature="60 degF"), 500).values
    assert values["fill_outflow_free"] == pytest.approx(0.3048 * area(0.6) * 16.7 / 14.7, rel=1e-3)
    assert values["drain_inflow"] == pytest.approx(0.6096 * area(0.6))


@pytest.mark.parametrize(("velocity", "dn"), [("2 ft/s", 200), ("1 ft/s", 150), ("0.1 ft/s", 100)])
def test_an_m51_drain_is_a_sixth_of_the_pipe_or_what_6_m_s_needs(velocity, dn):
    # 600 mm x sqrt(0.6096 / 6) = 191 mm; at 1 ft/s, 135 mm
    assert valve_at(design(SUMMIT, diameter=600, pipe_velocity=velocity), 1000, "drain").dn == dn


@pytest.mark.parametrize(("thickness", "psi"), [(0.25, 66e6 * (0.25 / 48) ** 3 / 4), (0.5, 5)])
def test_the_allowable_vacuum_of_a_steel_pipe(thickness, psi):
    found = design(SUMMIT, diameter="48 in", thickness=f"{thickness} in", material="steel")
    assert valve_at(found, 500).values["allowable_vacuum"] == pytest.approx(psi * PSI)


def test_cna_takes_the_wave_speed_from_the_wall_and_the_lowest_class_of_the_section():
    rows = columns([(0, 24, 16), (200, 16), (500, 22), (1000, 2, 10), (1200, 12)], "pressure_class")
    values = valve_at(design(rows, "cna_mexico", diameter=500, thickness=5, material="acero", flow=900), 500).values
    speed = 1432.5 / math.sqrt(1 + 2.074 * 100 / 206)
    assert values["wave_speed"] == pytest.approx(speed)
    assert values["fill_outflow"] == pytest.approx(10e5 / MCA * 9.81 * area(0.5) / speed)


def test_cna_takes_the_steepest_gradient_of_a_limb_not_that_from_its_valve():
    def flow(slope):
        root = math.sqrt(2 * 9.81 * slope)
        return -math.pi / 2 * 0.3**2.5 * root * math.log10(1e-4 / (3.71 * 0.3) + 2.51e-6 / (0.3**1.5 * root))

    found = design([(0, 29), (100, 30), (500, 25), (600, 0), (700, 5)], "cna_mexico", diameter=300)
    assert valve_at(found, 100).values["drain_inflow"] == pytest.approx(flow((25 - 3.5) / math.hypot(100, 25)))


def test_a_cna_drain_empties_its_stretch_in_ten_hours():
    # Two straight limbs under a falling head: t = 2 V / (Cd a (sqrt(2 g H) + sqrt(2 g h))), from H down to h = D / 2.
    drain = valve_at(design([(0, 20), (3000, 0), (6000, 20)], "cna_mexico", diameter=1000), 3000, "drain")
    volume = 2 * math.hypot(3000, 20) * area(1)
    hours = {
        dn: 2 * volume / (0.6 * area(dn / 1000) * math.sqrt(19.62) * (math.sqrt(20.5) + math.sqrt(0.5))) / 3600
        for dn in (150, 200)
    }
    assert hours[200] < 10 < hours[150]
    assert (drain.dn, drain.values["drain_time"] / 3600) == (200, pytest.approx(hours[200]))


def test_cna_splits_a_release_orifice_above_half_an_inch():
    found = design(SUMMIT, "cna_mexico", diameter=1500, flow=5000, working_pressure="15 psi")
    valve = found.to_dict()["valves"][1]
    # 211.9 scfm at 29.66 psia takes 0.907 in, which is 3.3 times the area of 1/2 in.
    assert (valve["orifice"], valve["orifice_count"]) == (pytest.approx(0.0127), 4)
    assert findings(found, "release-orifice")


def test_the_annex_drain_of_dn1600_breaks_its_own_limit():
    assert "6.4 m/s" in findings(design(SUMMIT, "es_irrigation", diameter=1600), "drain-velocity")[0].message


def test_a_value_outside_its_range_is_used_with_a_warning():
    found = design([(0, 0), (1800, 36)], max_spacing="900 m")
    assert [v.chainage for v in found.valves] == [900]
    assert [each.severity for each in findings(found, "parameter-range")] == ["warning"]


def test_a_valves_value_on_a_row_with_no_valve_is_not_dropped_in_silence():
    rows = columns([(0, 20), (50, 15, 40), (100, 10), (200, 20)], "drain_share")
    assert [each.chainage for each in findings(go(rows), "unused-input")] == [50]


@pytest.mark.parametrize(("velocity", "warned"), [(2.9, False), (3.1, True)])
def test_cna_asks_for_a_device_against_slam_above_3_m_s(velocity, warned):
    found = design(SUMMIT, "cna_mexico", diameter=500, flow=velocity * area(0.5) * 1000)
    assert bool(findings(found, "slam-velocity")) == warned


@pytest.mark.parametrize(
    ("material", "ratio"), [("steel", 130), ("ductile iron", 122), ("fibrocemento", 64), ("PVC", 29)]
)
def test_the_least_wall_of_cna_table_2_2_3(material, ratio):
    def is_thin(thickness):
        return bool(
            findings(design(SUMMIT, "cna_mexico", diameter=1000, material=material, thickness=thickness), "thin-wall")
        )

    assert (is_thin(1000 / ratio), is_thin(0.99 * 1000 / ratio)) == (False, True)


def test_shares_of_exactly_100_per_cent_are_no_fault():
    assert [each.chainage for each in findings(go(), "drain-shares")] == [795]  # 25 + 50 + 25, then 45 + 65


def test_a_valley_keeps_its_head_when_a_drain_beyond_its_summit_is_opened():
    found = go([(0, 50), (100, 30), (200, 60), (400, 0), (500, 45)], diameter=400)
    assert valve_at(found, 400, "drain").values["opening_head"] == 60


def test_the_risers_of_annex_table_10():
    table = {
        160: 50,
        450: 50,
        500: 80,
        600: 80,
        700: 100,
        800: 150,
        1000: 150,
        1100: 200,
        1200: 200,
        1300: 500,
        1400: 500,
        1600: 400,
    }
    assert {dn: valve_at(design(SUMMIT, "es_irrigation", diameter=dn), 500).values["riser_dn"] for dn in table} == table


def test_m51_release_is_subsonic_below_13_psi():
    found = design(SUMMIT, diameter=500, flow="500 cfm", working_pressure="4 psi", altitude=0)
    inches = math.sqrt(10 / (21.11 * 0.6 * math.sqrt(4 * 18.696)))
    assert valve_at(found, 500).values["release_orifice"] == pytest.approx(inches * 0.0254, rel=1e-4)


def test_each_side_of_a_reducer_on_a_summit_breaks_with_its_own_diameter():
    found = design(columns([(0, 0, 1000), (300, 30, 200), (600, 25)], "diameter"))
    scfm = 0.0472 * 110 * math.sqrt(0.1 * (1000 / 25.4) ** 5)
    assert valve_at(found, 300).values["burst_inflow_free"] == pytest.approx(scfm * 0.3048**3 / 60)
    assert valve_at(found, 300).values["fill_outflow"] == pytest.approx(0.3048 * area(1.0))
    assert not findings(found, "valve-at-reducer")


def test_a_cna_limb_drains_with_its_largest_diameter():
    def inflow(top):
        rows = columns([(0, 29, top), (300, 30), (310, 29, 1000), (600, 0), (900, 20)], "diameter")
        return valve_at(design(rows, "cna_mexico"), 300).values["drain_inflow"]

    assert inflow(200) == inflow(1000)


def test_no_size_comes_from_a_flow_of_zero_while_another_case_is_unknown():
    assert valve_at(design([(0, 0), (300, 30), (600, 0)], "global_omnium"), 300).dn is None


def test_trade_notation_and_stations_in_parameters():
    assert (
        go(diameter="DN1300", pressure_class="PN16", burst_at="1+200").valves
        == go(pressure_class=16, burst_at=1200).valves
    )
