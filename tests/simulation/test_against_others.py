"""The simulation against closed forms, an independent calculation, SWMM, and scipy's integrators."""

import math

import numpy as np
import pytest
from fluids.friction import Swamee_Jain_1976
from scipy.integrate import solve_ivp
from swmm.toolkit import shared_enum, solver

from avrules.simulation import simulate
from support import RULESETS, columns, result_of, run

G, MCA = 9.81, 9806.65
FIXED_FRICTION = """
format: 1
id: fixed_friction
extends: global_omnium
quantities:
  everywhere:
    atmosphere: {formula: "10.33[mca]", source: assumed, reason: That of the case.}
  pipe:
    friction_factor: {formula: %s, source: assumed, reason: That of the case.}
"""


def area(diameter):
    return math.pi * diameter**2 / 4


def per_root_metre(kv):
    return kv / 3600 / math.sqrt(10)


def falling_line(points, dn):
    """Shut at both ends, with an air valve at the top and a drain at the foot."""
    top, *middle, foot = points
    rows = [(*top, "isolation_valve"), (*top, "air_vacuum", dn), *middle, (*foot, "drain"), (*foot, "isolation_valve")]
    return columns(rows, "component", "dn")


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_vented_straight_pipe_drains_as_the_closed_form_for_a_falling_head(ruleset):
    result = result_of(falling_line([(0, 30), (500, 0)], 150), ruleset, diameter=500, as_built=True)
    (kv,) = (valve.values["kv"] for valve in result.valves if valve.kind == "drain")
    volume = area(0.5) * math.hypot(500, 30)
    expected = 2 * volume / (per_root_metre(kv) * math.sqrt(30))

    found = simulate(result, "drain")

    assert found.duration == pytest.approx(expected, rel=0.02)
    assert found.series.water == pytest.approx(volume * (1 - found.series.time / expected) ** 2, abs=0.01 * volume)


def swmm_outflow(folder, points, diameter, manning, kv, reach=50):
    """The times, and the water that has left by each, from dynamic waves with the EXTRAN surcharge method."""
    chainage = np.arange(points[0][0], points[-1][0] + 1, reach)
    invert = np.interp(chainage, *zip(*points, strict=True)) - diameter / 2
    full, last = points[0][1], len(chainage) - 1
    lengths = np.hypot(np.diff(chainage), np.diff(invert))
    text = [
        "[OPTIONS]\nFLOW_UNITS CMS\nFLOW_ROUTING DYNWAVE\nSURCHARGE_METHOD EXTRAN\nSTART_DATE 01/01/2000",
        "END_DATE 01/01/2000\nEND_TIME 02:00:00\nREPORT_STEP 00:10:00\nROUTING_STEP 0.1\nVARIABLE_STEP 0",
        "MIN_SURFAREA 0.001\nMAX_TRIALS 50\nHEAD_TOLERANCE 0.0001\nINERTIAL_DAMPING PARTIAL\n[JUNCTIONS]",
        *(f"J{at} {level} 100 {full - level} 0 0" for at, level in enumerate(invert)),
        f"[OUTFALLS]\nOUT {invert[-1] - 1} FREE\n[CONDUITS]",
        *(f"C{at} J{at} J{at + 1} {length} {manning} 0 0 0" for at, length in enumerate(lengths)),
        f"[OUTLETS]\nDRAIN J{last} OUT 0 FUNCTIONAL/DEPTH {per_root_metre(kv)} 0.5\n[XSECTIONS]",
        *(f"C{at} CIRCULAR {diameter} 0 0 0" for at in range(last)),
    ]
    (folder / "line.inp").write_text("\n".join(text) + "\n", encoding="ascii")
    solver.swmm_open(*(str(folder / f"line.{suffix}") for suffix in ("inp", "rpt", "out")))
    try:
        solver.swmm_start(0)
        drain, times, flows = solver.project_get_index(shared_enum.ObjectType.LINK, "DRAIN"), [0], [0]
        while days := solver.swmm_step():
            times.append(days * 86400)
            flows.append(solver.link_get_result(drain, shared_enum.LinkResult.FLOW))
        solver.swmm_end()
    finally:
        solver.swmm_close()
    return np.array(times[1:]), np.cumsum(np.diff(times) * flows[1:])


def test_a_line_with_two_slopes_drains_as_in_swmm(write, tmp_path):
    points, diameter, manning, kv = [(0, 60), (400, 20), (1000, 0)], 0.3, 0.011, 100
    darcy = 8 * G * manning**2 / (diameter / 4) ** (1 / 3)
    ruleset = write("rules.yaml", FIXED_FRICTION % darcy)
    result = result_of(
        falling_line(points, 100), ruleset, diameter=300, as_built=True, drain_method="kv", drain_kv=kv, opening_time=0
    )
    found = simulate(result, "drain")
    times, gone = swmm_outflow(tmp_path, points, diameter, manning, kv)

    # Past this, SWMM is down to the film that trails behind the surface, which this model does not have.
    for share in (0.25, 0.5, 0.75, 0.9, 0.95):
        own = np.interp(share, 1 - found.series.water / found.volume, found.series.time)
        assert own == pytest.approx(np.interp(share * gone[-1], gone, times), rel=0.03), share
    assert found.volume == pytest.approx(gone[-1], rel=0.03)


@pytest.mark.parametrize(("air", "peak"), [(50, 278.5), (20, 398.5)])
def test_a_column_against_trapped_air_peaks_as_an_independent_calculation_has_it(write, air, peak):
    profile = write("line.csv", f"chainage,elevation,component\n0,0,reservoir\n{1000 + air},0,isolation_valve\n")
    settings = ["diameter=800", "fill_head=40", "inlet_loss=1", "opening_time=0", "polytropic_exponent=1.2"]
    done = run(
        *("simulate", "fill", "--ruleset", write("rules.yaml", FIXED_FRICTION % 0.015), profile, "--as-built"),
        *("--filled-to", 1000, "--format", "json", *(f"--set={each}" for each in settings)),
    )
    assert done.json["max_pressure"] / MCA == pytest.approx(peak, rel=0.005)
    assert done.json["max_air_pressure"] / MCA == pytest.approx(peak, rel=0.005)
    # At rest the air is at the supply's 40 m.
    assert done.json["air_left"] == pytest.approx(area(0.8) * air * (10.33 / 50.33) ** (1 / 1.2), rel=0.005)


def nozzle(outside, inside, bore):
    """kg/s into the pipe at 15 degrees, by the isentropic nozzle with a coefficient of 0.6."""
    ratio = min(max(inside / outside, 0.5283), 1)
    return 0.6 * area(bore) * outside * math.sqrt(7 / (287.05 * 288.15) * (ratio ** (10 / 7) - ratio ** (12 / 7)))


def test_a_choked_valve_and_friction_hold_a_column_back_as_in_an_independent_integration():
    diameter, kv, drop, length = 0.6, 1500, 40, math.hypot(800, 40)
    settings = {"drain_method": "kv", "drain_kv": kv, "altitude": 0, "opening_time": 0, "roughness": 1}
    result = result_of(
        falling_line([(0, drop), (800, 0)], 25), "global_omnium", diameter=600, as_built=True, **settings
    )
    found = simulate(result, "drain")

    def pressure(column, mass):
        return 101325 * (mass / (area(diameter) * (length - column)) / 1.225) ** 1.2

    def rates(_, state):
        column, velocity, mass = state
        darcy = Swamee_Jain_1976(max(velocity, 0.01) * diameter / 1e-6, 1e-3 / diameter)
        head = (pressure(column, mass) - 101325) / MCA + drop * column / length
        head -= (velocity * area(diameter) / per_root_metre(kv)) ** 2
        slowing = darcy * velocity**2 / (2 * diameter)
        return -velocity, G * head / column - slowing, nozzle(101325, pressure(column, mass), 0.0254)

    def nine_tenths_gone(_, state):
        return state[0] - length / 10

    nine_tenths_gone.terminal = True
    start = [length - 1e-3, 0, 1.225 * area(diameter) * 1e-3]
    solved = solve_ivp(rates, (0, 1e5), start, "Radau", events=nine_tenths_gone, rtol=1e-7, atol=1e-10)
    lowest = pressure(solved.y[0], solved.y[2]).min() - 101325

    assert lowest < -0.472 * 101325  # so it chokes
    assert found.lowest.pressure == pytest.approx(lowest, rel=0.01)
    assert np.interp(-found.volume / 10, -found.series.water, found.series.time) == pytest.approx(
        solved.t[-1], rel=0.01
    )
    assert found.valves[0].peak_flow_free == pytest.approx(nozzle(101325, 0, 0.0254) / 1.2923, rel=0.005)


def test_friction_along_the_pipe_is_that_of_the_design():
    """At a steady filling flow, the inlet carries the climb and the Darcy-Weisbach loss."""
    rows = columns([(0, 0, "pump"), (3000, 5, "reservoir")])
    found = simulate(result_of(rows, "global_omnium", diameter=200, fill_flow=20, roughness=0.5, as_built=True), "fill")
    velocity = 0.02 / area(0.2)
    loss = Swamee_Jain_1976(velocity * 0.2 / 1e-6, 0.5 / 200) * 3000 / 0.2 * velocity**2 / (2 * G)
    assert found.highest.pressure / MCA - 5 == pytest.approx(loss, rel=0.02)
