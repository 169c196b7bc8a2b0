"""Catalogues and selection. The valves in these tests are made up."""

import math

import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from avrules import InputError
from avrules.catalog.curves import AirConditions, Orifice, PointCurve, density, nozzle_flux
from support import ROOT, SUMMIT, columns, design, findings, run, valve_at

PSI, SCFM = 6894.757, 0.3048**3 / 60
HEAD = "format: 1\nid: test\norigin: maker\nreference: {pressure: 101325 Pa, temperature: 0 degC}\nmodels:\n"
# At 0 degC and sea level a DN1000 main needs 1,015.7 Nm3/h out at 0.2 bar and 851.8 Nm3/h in at 0.25 bar.
MAIN = {"diameter": 1000, "altitude": 0, "temperature": 0, "vacuum_limit": "0.25 bar", "burst_fraction": "10 %"}


def size(dn, inflow, outflow, more=""):
    curves = f"inflow: {{points: [[0.25 bar, {inflow} m3/h]]}}, outflow: {{points: [[0.2 bar, {outflow} m3/h]]}}"
    return f"{{dn: {dn}, {curves}{more and ', ' + more}}}"


def model(name, *sizes, more=""):
    return f"  {name}: {{{more and more + ', '}sizes: [{', '.join(sizes)}]}}\n"


@pytest.fixture
def select(write):
    def select(*models, head=HEAD, profile=SUMMIT, **parameters):
        found = design(
            profile, "global_omnium", catalogs=[write("c.yaml", head + "".join(models))], **MAIN | parameters
        )
        return found, next(valve for valve in found.to_dict()["valves"] if valve["chainage"] == 500)

    return select


def scfm(inches, psi):
    draught = AirConditions(psi < 0, np.array(abs(psi) * PSI), np.array(14.7 * PSI), np.array(288.71))
    return float(Orifice("theory", inches * 0.0254, 0.6).mass_flow(draught) / density(14.7 * PSI, 288.71)) / SCFM


@pytest.mark.parametrize(
    ("psi", "within", "table"),
    [
        (25, 0.04, {1 / 16: 1.3}),  # printed to two figures
        (25, 0.01, {1 / 8: 5.4, 1 / 4: 21.5, 1 / 2: 86.2, 1: 344.7}),
        (100, 0.01, {1 / 16: 3.9, 1 / 8: 15.6, 1 / 4: 62.2, 1 / 2: 249.0, 1: 996}),
        (300, 0.01, {1 / 16: 10.7, 1 / 8: 42.7, 1 / 4: 170.8, 1 / 2: 683.2, 1: 2732}),
        (2, 0.02, {1: 95, 2: 379, 4: 1516, 8: 6064, 20: 37899}),
        (-5, 0.03, {1: 125, 2: 502, 4: 2007, 8: 8026, 20: 50165}),
    ],
)
def test_the_nozzle_agrees_with_the_m51_tables(psi, within, table):
    assert [scfm(inches, psi) for inches in table] == pytest.approx(list(table.values()), rel=within)


@given(st.floats(0.7e5, 20e5), st.floats(0.05, 0.999), st.floats(250, 320))
def test_the_nozzle_agrees_with_fluids(upstream, ratio, kelvin):
    throat = max(upstream * ratio, fluids.P_critical_flow(upstream, 1.4))
    meter = {"D": 1e3, "Do": 1.0, "P1": upstream, "P2": throat}
    expansibility = fluids.nozzle_expansibility(**meter, k=1.4)
    flow = fluids.flow_meter_discharge(**meter, rho=upstream / (287.05 * kelvin), C=1, expansibility=expansibility)
    ours = nozzle_flux(np.array(upstream), np.array(upstream * ratio), np.array(kelvin))
    assert float(ours) * math.pi / 4 == pytest.approx(flow, rel=1e-6)


@given(st.lists(st.tuples(st.floats(100, 9000), st.floats(0, 1)), min_size=1, max_size=6), st.booleans())
def test_interpolation_is_monotone_and_never_above_the_data(steps, inward):
    differences, flows = np.cumsum(steps, axis=0).T.tolist()
    draught = AirConditions(inward, np.linspace(0, 9e4, 200), np.array(101325.0), np.array(288.0))
    found = PointCurve("test", tuple(differences), tuple(flows)).mass_flow(draught)
    assert (np.diff(found) >= -1e-15).all()
    assert found.max() <= flows[-1] + 1e-15


def test_each_model_offers_its_smallest_size_that_passes_every_case(select):
    _, valve = select(
        model("A", size(50, 900, 1000), size(80, 900, 1020), size(100, 2000, 2000)),
        model("B", size(80, 840, 3000), size(150, 860, 3000)),
        model("C", size(50, 300, 300)),
    )
    assert [(each["model"], each.get("dn")) for each in valve["options"]] == [("A", 80), ("B", 150), ("C", None)]
    assert (valve["model"], valve["dn"], valve["governing"]) == ("A", 80, "filling")
    assert valve["cases"]["filling"]["provided"] * 3600 == pytest.approx(1020)


def test_flows_are_converted_from_the_catalogues_reference_state(select):
    # 1,050 m3/h at 20 degC is 978 at 0 degC.
    warm = HEAD.replace("0 degC", "20 degC")
    assert select(model("A", size(80, 2000, 1050), size(100, 2000, 1100)), head=warm)[1]["dn"] == 100


def test_a_tested_model_beats_a_smaller_one_of_the_makers(select):
    _, valve = select(model("A", size(50, 2000, 2000)), model("B", size(100, 2000, 2000), more="origin: test"))
    assert valve["model"] == "B"


def test_a_tested_curve_replaces_the_makers_for_the_same_valve(select):
    tested = "{dn: 80, origin: test, outflow: {points: [[0.2 bar, 700 m3/h]]}}"
    assert select(model("A", size(80, 2000, 2000), tested, size(100, 2000, 2000)))[1]["dn"] == 100


def test_the_cheaper_wins_where_all_have_prices_and_the_bill_adds_them_up(select):
    found, valve = select(
        model("A", size(80, 2000, 2000, "price: 900")), model("B", size(100, 2000, 2000, "price: 700"))
    )
    assert valve["model"] == "B"
    bill = [(each["kind"], each["dn"], each["count"], each.get("price")) for each in found.to_dict()["bill"]]
    assert bill == [("combination", 100, 1, 700), ("drain", 200, 2, None)]


def test_a_valve_that_blows_shut_is_rejected_with_the_reason(select):
    found, valve = select(model("A", size(80, 2000, 2000, "closing_pressure: 0.16 bar"), size(100, 2000, 2000)))
    assert valve["dn"] == 100
    assert "A DN80 blows shut at 0.16 bar" in valve["options"][0]["reason"]
    assert findings(found, "blows-shut")


def test_where_nothing_will_do_it_is_an_error_and_there_is_no_size(select):
    found, valve = select(model("A", size(80, 2000, 2000, "closing_pressure: 0.004 bar")))
    assert "dn" not in valve
    assert not found.ok
    assert "blows shut" in findings(found, "none-fits")[0].message


def test_a_class_below_the_pressure_is_rejected(select):
    models = (
        model("A", size(80, 2000, 2000, "pressure_class: 10 bar")),
        model("B", size(100, 2000, 2000, "pressure_class: 16 bar")),
    )
    assert select(*models, working_pressure="9 bar")[1]["model"] == "A"
    assert select(*models, working_pressure="12 bar")[1]["model"] == "B"
    assert select(*models, flow=100, upstream_head=140)[1]["model"] == "B"


def test_a_quadratic_curve(select):
    # 0.2 = 2 Q^2 + 0.1 Q gives Q = 0.29221 Nm3/s.
    curve = "{a: 2, b: 0.1, pressure_unit: bar, flow_unit: Nm3/s, up_to: 0.4}"
    _, valve = select(model("A", f"{{dn: 80, inflow: {{orifice: 80 mm, cd: 0.6}}, outflow: {curve}}}"))
    assert valve["cases"]["filling"]["provided"] == pytest.approx(0.29221, rel=1e-4)


def test_a_curve_is_not_stretched_past_its_data_without_saying_so(select):
    found, valve = select(model("A", size(80, 2000, 2000)), fill_pressure="0.3 bar")
    assert valve["cases"]["filling"]["provided"] * 3600 == pytest.approx(2000)
    assert len(findings(found, "beyond-curve")) == 1
    assert not findings(select(model("A", size(80, 2000, 2000)))[0], "beyond-curve")


def test_a_valve_so_large_that_it_will_slam_is_a_warning_unless_it_has_a_non_slam_stage(select):
    assert [each.severity for each in findings(select(model("A", size(300, 20000, 20000)))[0], "oversized-valve")] == [
        "warning"
    ]
    stage = "non_slam: {switch_pressure: 0.02 bar, outflow: {points: [[0.2 bar, 500 m3/h]]}}"
    found, valve = select(model("A", size(300, 20000, 20000, stage)))
    assert not findings(found, "oversized-valve")
    assert valve["cases"]["filling"]["provided"] * 3600 == pytest.approx(2000)  # a tenth of the way to its point


def test_the_release_orifice_is_rounded_up_to_one_that_is_made():
    valve = design(SUMMIT, diameter="48 in", flow="12000 gpm", working_pressure="100 psi").to_dict()["valves"][1]
    # 32.1 scfm: M51 gives 15.6 for 1/8 in, so 35 for 3/16 in.
    assert valve["orifice"] == pytest.approx(3 / 16 * 0.0254)


def test_a_combination_valve_must_pass_the_release_case_with_its_own_orifice(select):
    sizes = (size(dn, 2000, 2000, f"release: {{points: [[5 bar, {flow} m3/h]]}}") for dn, flow in ((80, 40), (100, 45)))
    # 2 % of 100 l/s at 5 bar is 42.7 Nm3/h.
    assert select(model("A", *sizes), flow=100, working_pressure="5 bar")[1]["dn"] == 100


def test_a_listed_size_is_kept_and_checked(select):
    rows = columns([*SUMMIT[:2], (500, 22, "combination", 50), *SUMMIT[3:]], "component", "dn")
    found, valve = select(model("A", size(50, 900, 600), size(80, 2000, 2000)), profile=rows)
    assert valve["dn"] == 50
    assert "DN80 would do" in findings(found, "too-small")[0].message


CSV = """Modelo;DN;Sentido;Presión (bar);Caudal (m3/h);origin;reference_pressure (kPa);reference_temperature (°C);Color
A;80;admisión;0,25;2.000;ensayo;101,325;0;azul
A;80;outflow;0,1;800;test;101,325;0;
a.;80;outflow;0,3;1.400,5;;;;
"""


def test_a_csv_catalogue_as_spanish_excel_saves_it(write):
    found = design(SUMMIT, "global_omnium", catalogs=[write("c.csv", CSV)], **MAIN)
    cases = found.to_dict()["valves"][1]["cases"]
    assert "Columns of the catalogue c that were not read: Color." in found.assumptions
    assert (cases["filling"]["provided"] * 3600, cases["draining"]["provided"] * 3600) == pytest.approx((1100.25, 2000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD.replace("origin: maker\n", "") + model("A", size(80, 1, 1)), r"c.yaml:5: A DN80 inflow has no `origin`"),
        (HEAD.replace("101325 Pa", "0 bar") + model("A", size(80, 1, 1)), "not free air"),
        (HEAD + model("A", "{dn: 80, inflow: {points: [[0.1 bar, 9 l/s], [0.2 bar, 8 l/s]]}}"), "less air at a higher"),
        (HEAD + model("A", "{dn: 80, inflow: {points: [[0.1, 9]]}}"), "with no unit"),
        (HEAD + model("A", "{dn: 80, inflow: {a: 1}}"), "without their units"),
        (HEAD + model("A", "{dn: 80, inflow: {orifice: 80 mm}}"), "has no `cd`"),
        (HEAD + model("A", "{dn: 80, inflw: {}}"), "Did you mean inflow"),
        (HEAD + model("A", size(80, 1, 1), size(80, 2, 1)), "a second maker inflow curve"),
    ],
)
def test_a_faulty_catalogue_is_refused(write, text, message):
    with pytest.raises(InputError, match=message):
        design(SUMMIT, catalogs=[write("c.yaml", text)], diameter=300)


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ("inflow: {points: [[0.3 bar, 1000 m3/h], [0.5 bar, 1200 m3/h], [0.7 bar, 1400 m3/h]]}", "grows past choking"),
        ("outflow: {points: [[0.2 bar, 4000 m3/h]]}", "an ideal nozzle"),
        ("inflow: {orifice: 120 mm, cd: 0.7}", "an ideal nozzle"),
        ("inflow: &c {points: [[0.1 bar, 700 m3/h], [0.2 bar, 900 m3/h]]}, outflow: *c", "one curve for both"),
        ("inflow: &c {a: 3, pressure_unit: bar, flow_unit: m3/s}, outflow: *c", "one curve for both"),
    ],
)
def test_lint_catches_curves_that_physics_forbids(write, entry, fault):
    done = run("catalog", "lint", write("c.yaml", HEAD + model("A", f"{{dn: 80, {entry}}}")))
    assert done.status == 1
    assert done.out.startswith("c.yaml:6: A DN80")
    assert fault in done.out
    assert "c.yaml: 1 fault" in done.out


@pytest.mark.parametrize(
    "name", ["orifice", "es_irrigation", *sorted((ROOT / "examples").glob("made_up_valves.*"))], ids=str
)
def test_the_shipped_catalogues_pass_lint_and_can_be_shown(name):
    assert run("catalog", "lint", name).status == 0
    assert "Inflow" in run("catalog", "show", name).out


def test_the_annex_puts_two_valves_on_a_pipe_above_dn1200_each_for_60_per_cent():
    found = design(SUMMIT, "es_irrigation", diameter=1300)
    case = found.to_dict()["valves"][2]["cases"]["burst"]
    assert (valve_at(found, 500).count, case["required"] / 2) == (2, pytest.approx(2.65747, rel=1e-3))  # its table 7


def test_a_curve_that_physics_forbids_is_a_warning_in_the_design_too(select):
    assert findings(select(model("A", size(50, 30000, 31000)))[0], "impossible-curve")
    assert not findings(select(model("A", size(80, 2000, 2100)))[0], "impossible-curve")
