"""EPANET networks."""

import sys

import pytest

from readers.samples import PARAMETERS, notes, points, read, refusal, rules, values

NETWORK = """[TITLE]
Impulsión
[JUNCTIONS]
A 10
B 30
C 25
D 25
E 90
Lone 5
[RESERVOIRS]
R 99
[TANKS]
T 40 3 0 5 10 0
[PIPES]
1 A B 500 300 0.1
2 C B 200 250 0.2
3 D T 300 250 0.2 0 CV
4 A E 900 100 0.1
5 E C 900 100 0.1
[PUMPS]
P R A POWER 10
[VALVES]
V C D 250 TCV 0
[STATUS]
[OPTIONS]
Units LPS
Headloss D-W
[END]
"""


def along(text=NETWORK, start="R", end="T", **more):
    return read(text, from_node=start, to_node=end, **more)


def test_the_shortest_path_with_its_components():
    profile = along(NETWORK.encode("cp1252"))
    assert profile.ids == ["R", "A", "B", "C", "D", "T"]
    assert points(profile) == [(0, 10), (0, 10), (500, 30), (700, 25), (700, 25), (1000, 40)]
    kinds = ["reservoir", "pump", None, "isolation_valve", "check_valve", "reservoir"]
    assert [profile.components.get(row) for row in range(6)] == kinds
    assert profile.states == {3: "open"}
    assert values(profile, "diameter") == [0.3, 0.3, 0.25, None, 0.25, None]
    assert values(profile, "roughness") == [0.0001, 0.0001, 0.0002, None, 0.0002, None]
    assert profile.lines.tolist() == [11, 4, 5, 6, 7, 13]
    assert "head is no pipe level: at R" in notes(profile)
    assert rules(profile) == []


def test_a_reservoir_on_the_way_takes_its_level_from_its_neighbours():
    text = NETWORK.replace("B 30\n", "").replace("R 99", "R 99\nB 77")
    assert points(along(text, "A", "C"))[1] == (500, pytest.approx(10 + 15 * 5 / 7))


def test_closed_links_and_a_reducing_valve():
    assert along(NETWORK.replace("[STATUS]", "[STATUS]\nV Closed")).states == {3: "closed"}
    assert along(NETWORK.replace("TCV 0", "PRV 20")).components[3] == "pressure_reducing_valve"
    profile = along(NETWORK.replace("250 0.2\n", "250 0.2 0 Closed\n"), via="2")
    assert (profile.states[2], rules(profile)) == ("closed", ["closed-pipe"])


def test_a_path_against_a_pump_is_a_warning():
    assert rules(along(start="B", end="R")) == ["against-flow"]


def test_us_units():
    profile = along(NETWORK.replace("LPS", "GPM").replace("500 300", "500 12"), "A", "B")
    assert points(profile) == [(0, 3.048), (152.4, 9.144)]
    assert values(profile, "diameter")[0] == 0.3048
    assert profile.numbers["roughness"][0] == pytest.approx(0.1 * 0.3048e-3)  # thousandths of a foot


def test_a_hazen_williams_coefficient_is_no_roughness():
    text = NETWORK.replace("D-W", "H-W").replace(" 0.1", " 130")
    assert along(text, "A", "B").numbers.keys() == {"diameter", "hazen_williams"}
    assert values(along(text, "A", "B"), "hazen_williams")[0] == 130
    units = {name: unit for name, unit in PARAMETERS.items() if name != "hazen_williams"}
    assert "for Hazen-Williams, is not used" in notes(along(text, settings={"units": units}))


@pytest.mark.parametrize(
    ("text", "ends", "words"),
    [
        (NETWORK, {}, "--from NODE --to NODE"),
        (NETWORK, {"from_node": "A", "to_node": "Lome"}, "Did you mean Lone?"),
        (NETWORK, {"from_node": "A", "to_node": "Lone"}, "no pipes join"),
        (NETWORK, {"from_node": "A", "to_node": "A"}, "same node"),
        (NETWORK, {"from_node": "C", "to_node": "D"}, "no pipe"),
        (NETWORK.replace("1 A B", "1 A Z"), {}, ":15: EPANET cannot read the file: undefined node Z"),
        (NETWORK.replace("B 30", "B"), {}, ":5: 'B' lacks its elevation"),
        (NETWORK.partition("[PUMPS]")[0], {}, "cut short"),
        (
            NETWORK.replace("A 10", "A 0").replace("B 30", "B 0"),
            {"from_node": "A", "to_node": "B"},
            "no pipe levels",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 70 else "",
)
def test_refusals(text, ends, words, capfd):
    assert words in str(refusal(text, **ends))
    assert capfd.readouterr() == ("", "")


def network(pipes, more=""):
    nodes = "[JUNCTIONS]\nA 100\nB 95\nC 120\nD 110\nX 96\n"
    return f"{nodes}[PIPES]\n{pipes}\n{more}\n[OPTIONS]\nUnits LPS\n[END]\n"


MAIN = "P1 A B 300 150 130\nP2 B C 300 150 130\nP3 C D 400 150 130\n"


def advised_via(message):
    return str(message).partition("--via ")[2].rstrip(".")


def test_of_parallel_pipes_the_main_one_is_read_and_the_other_is_offered():
    text = network(MAIN + "N1 A B 310 900 130\nN2 C B 300 900 130")
    profile = along(text, "A", "D")
    assert (values(profile, "diameter"), profile.chainage[-1]) == ([0.9, 0.9, 0.15, None], 1010)
    assert rules(profile) == ["parallel-pipes"]
    other = along(text, "A", "D", via=advised_via(profile.doubts[0].message))
    assert (values(other, "diameter"), other.chainage[-1], rules(other)) == ([0.15, 0.15, 0.15, None], 1000, [])


def test_a_wider_twin_with_nodes_of_its_own_is_offered():
    text = network(MAIN + "N1 A X 310 900 130\nN2 X C 320 900 130")
    (doubt,) = along(text, "A", "D").doubts
    assert along(text, "A", "D", via=advised_via(doubt.message)).ids == ["A", "X", "C", "D"]
    a_little_wider = along(text.replace(" 900 ", " 200 "), "A", "D")
    assert (rules(a_little_wider), "use --via N2" in notes(a_little_wider)) == ([], True)


def test_a_closed_short_cut_is_not_taken_unless_asked_for():
    text = network(MAIN + "BY A D 900 100 130 0 Closed")
    profile = along(text, "A", "D")
    assert (profile.ids, rules(profile)) == (["A", "B", "C", "D"], [])
    assert "use --via BY" in notes(profile)
    assert points(along(text, "A", "D", via="BY")) == [(0, 100), (900, 110)]


def test_via_names_pipes_in_their_order():
    for via, words in (("P3,P1", "in their order"), ("P9", "no pipe 'P9'")):
        assert words in str(refusal(network(MAIN), from_node="A", to_node="D", via=via))
    assert along(network(MAIN), "A", "D", via="P1, p3").ids == ["A", "B", "C", "D"]


@pytest.mark.parametrize(
    ("reservoir", "level", "warnings"),
    [
        ("S 60", 60, []),
        ("S 1 H\n[PATTERNS]\nH 62 60 61", 60, []),
        ("S 115", 110, []),
        ("S 190", 110, ["level-assumed"]),
    ],
)
def test_the_pipe_at_a_reservoir_is_not_above_its_water(reservoir, level, warnings):
    text = f"[RESERVOIRS]\n{reservoir}\n" + network(MAIN + "P4 D S 3000 150 130")
    profile = along(text, "A", "S")
    assert (points(profile)[-1], rules(profile)) == ((4000, level), warnings)


@pytest.mark.parametrize(
    ("encoding", "node"),
    [("cp1251", "Насосная_станция_номер_один"), ("cp1250", "Šťava"), ("gbk", "泵站"), ("utf-8", "Depósito\u00a01")],
)
def test_names_in_any_code_page(encoding, node):
    text = network(MAIN).replace("\nA ", f"\n{node} ").replace(" A ", f" {node} ")
    assert along(text.encode(encoding), node, "B").ids == [node, "B"]


def test_a_pipe_shorter_than_its_rise_is_named():
    (doubt,) = [d for d in along(network(MAIN.replace("C 300", "C 1")), "A", "D").doubts if "shorter" in d.rule]
    assert "P2" in str(doubt.message)


def test_a_swmm_model_is_told_apart():
    assert "SWMM" in refusal("[JUNCTIONS]\nA -2 3\nB -1 3\n[CONDUITS]\n1 A B 100 0.01 -2 -1\n").cause


def test_without_the_toolkit_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "epanet", None)
    assert "pip install owa-epanet" in refusal(NETWORK, from_node="R", to_node="T").remedy


@pytest.mark.parametrize(
    ("units", "diameter", "warnings"),
    [("Units LPS", 12, ["unlikely-value"]), ("", 300, ["unlikely-value"]), ("Units LPS", 300, []), ("", 12, [])],
)
def test_diameters_in_the_other_system_of_units(units, diameter, warnings):
    text = f"[JUNCTIONS]\nA 100\nB 110\n[PIPES]\nP A B 900 {diameter} 130\n[OPTIONS]\n{units}\n[END]\n"
    assert rules(read(text, from_node="A", to_node="B")) == warnings
