"""What a rule or a check means where a parameter varies along the line, or a value cannot be had."""

import functools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules.design import Project, resolve
from avrules.ruleset import ENTITIES, load_ruleset
from avrules.workflows import Job, Options
from rules import ruleset
from support import columns, findings, layout, result_of

NARROWS = columns([(0, 0, 600), (100, 1, 100), (3100, 31, 600), (3300, 33)], "diameter")
LONGEST = {"longest": {"key": "diameter", "up_to": [["100 mm", "1000 m"], ["600 mm", "5000 m"]]}}
WET = {"wet": {"default": False, "applies_to": "row"}}


def chainages(result):
    return [place[0] for place in layout(result)]


@pytest.mark.parametrize(
    ("how", "expected"), [({"every": "1000[m]"}, [1100, 2100]), ({"position": "ends"}, [100, 3100])]
)
def test_a_rule_applies_to_the_part_of_a_run_that_meets_it(how, expected):
    rules = ruleset(placement={"small": {"at": "run", "when": "diameter <= 300[mm]", "place": "combination", **how}})
    assert chainages(result_of(NARROWS, rules)) == expected


@pytest.mark.parametrize("entity", [name for name, each in ENTITIES.items() if each.is_stretch])
def test_a_check_holds_on_all_the_pipe_of_a_stretch(entity):
    rules = ruleset(
        quantities={entity: {"is_wide": {"formula": "diameter > 300[mm]"}}},
        checks={"wide": {"for": entity, "require": "is_wide", "message": "{diameter}"}},
    )
    assert [str(each.message) for each in findings(result_of(NARROWS, rules), "wide")] == ["100 mm"]


def test_a_column_that_applies_to_a_row_is_seen_by_rules_and_valves_there_and_by_no_stretch():
    rules = ruleset(
        parameters=WET,
        placement={
            "marked": {"at": "vertex", "when": "wet", "place": "drain"},
            "along": {"at": "run", "when": "wet", "position": "start", "place": "combination"},
        },
        quantities={"drain": {"dn": {"formula": "200 if wet else 100"}}},
    )
    rows = [(0, 0, "yes"), (500, 10), (1000, 0, "no"), (1500, 5, "yes"), (1500, 5, None, "flow_meter"), (2000, 10)]
    result = result_of(columns(rows, "wet", "component"), rules)
    assert [(each.kind, each.chainage, each.dn) for each in result.valves] == [("drain", 0, 200), ("drain", 1500, 200)]


@pytest.mark.parametrize(
    "limit", [{"table": "longest"}, {"cases": [{"when": "diameter <= 600[mm]", "formula": "5000[m]"}]}]
)
@pytest.mark.parametrize("severity", ["error", "warning"])
def test_a_check_of_errors_that_cannot_be_worked_out_is_an_error(limit, severity):
    check = {"for": "section", "require": "length <= limit", "severity": severity}
    rules = ruleset(tables=LONGEST, quantities={"section": {"limit": limit}}, checks={"too-long": check})
    result = result_of(columns([(0, 0, 600), (100, 1, 700), (300, 3)], "diameter"), rules)
    errors = [(each.rule, each.chainage, each.about) for each in result.findings if each.severity == "error"]
    assert errors == ([("no-value", 100, ("too-long",))] if severity == "error" else [])
    assert not result_of([(0, 0), (300, 3)], rules).has_errors  # it lacks an input, which the needs name


@pytest.mark.parametrize(("vent_unswept", "severity"), [(False, "warning"), (True, "note")])
def test_air_gathers_where_a_descent_widens(vent_unswept, severity):
    # 150 l/s runs at 2.1 m/s in 300 mm, which sweeps air down 5 %, and at 0.3 m/s in 800 mm, which does not.
    rows = columns([(0, 50, 300), (200, 40, 800), (400, 30)], "diameter")
    result = result_of(rows, "global_omnium", flow=150, vent_unswept=vent_unswept)
    assert [each.severity for each in findings(result, "air-not-swept")] == [severity]
    assert [each.chainage for each in result.valves if "air-gathers" in each.rules] == [200] * vent_unswept


@pytest.mark.parametrize(("guard", "expected"), [("true", [100]), ("known(back)", [])])
def test_a_check_of_errors_with_nothing_to_measure_is_an_error_unless_it_says_so(guard, expected):
    check = {"for": "vertex", "when": f'component == "hydrant" and {guard}', "require": "back <= 300[m]"}
    rules = ruleset(
        features={"hydrant": {}},
        quantities={"vertex": {"back": {"formula": 'distance_back(component == "hydrant")'}}},
        checks={"near": {**check, "severity": "error"}},
    )
    result = result_of([(0, 0), (100, 1, "hydrant"), (300, 3, "hydrant")], rules)
    assert [each.chainage for each in result.findings if each.severity == "error"] == expected


def test_with_no_order_of_opening_the_higher_drain_goes_first():
    rules = ruleset(quantities={"drain": {"volume": {"formula": "emptying_volume"}}})
    rows = [(0, 20, "pump"), (100, 10, "drain"), (300, 0, "drain"), (300, 0, "isolation_valve")]
    volumes = [each.values["volume"] for each in result_of(rows, rules, diameter=1000).valves]
    assert volumes == pytest.approx([100.5 * 0.7854, 200.25 * 0.7854], rel=1e-3)


def test_each_side_of_a_valley_has_its_relief():
    rows = [(0, 40), (400, 20), (600, 24), (800, 21), (1000, 25), (1400, 10), (1800, 30)]
    rules = ruleset(
        placement={"low": {"at": "vertex", "when": "is_valley", "place": "drain"}},
        quantities={"drain": {"before": {"formula": "relief_in"}, "after": {"formula": "relief_out"}}},
    )
    found = [(each.values["before"], each.values["after"]) for each in result_of(rows, rules).valves]
    assert found == [(20, 4), (3, 4), (15, 20)]


def test_a_finding_of_the_engine_takes_the_severity_that_the_ruleset_gives():
    rules = ruleset(
        placement={"high": {"at": "vertex", "when": "is_summit", "place": "combination"}},
        checks={"forbidden-valve": {"severity": "error"}},
    )
    assert result_of([(0, 0), (100, 5, "none"), (200, 0)], rules).has_errors


# ---- Naming a subexpression changes no result

# Each is a length that varies along the line in its own way.
TERMS = [
    "longest(diameter) / 5",
    "300[m] * cover / 1[m]",
    "bore_length",
    "carried_flow * 4[m] / 1[l/s]",
    "(900[m] if wet else 200[m])",
    "section.length * diameter / 1[m]",
]
ENTITIES_CHECKED = ["line", "section", "valved_stretch", "run", "grade", "basin", "gap", "segment", "vertex", "limb"]


@functools.cache
def job_with(term, defined_under):
    """Rules, checks and quantities that use a term: written out, or as a quantity of each entity or of everywhere."""
    used = "named" if defined_under else f"({term})"
    quantities = {entity: {"outer": {"formula": f"{used} + 0[m]"}} for entity in [*ENTITIES_CHECKED, "air_valve"]}
    for entity in {"": [], "entity": list(quantities), "everywhere": ["everywhere"]}[defined_under]:
        quantities.setdefault(entity, {})["named"] = {"formula": term, "hidden": True}
    quantities["air_valve"]["linked"] = {"formula": "section.outer + max(line.runs.outer)"}
    is_short = f"{used} < 500[m]"
    rules = ruleset(
        parameters={**WET, "offtake": {"unit": "l/s", "applies_to": "row"}},
        tables=LONGEST,
        quantities=quantities,
        placement={
            "spaced": {"at": "run", "when": is_short, "every": f"100[m] + {used}", "place": "air_vacuum"},
            "ends": {"at": "grade", "when": f"not {is_short}", "position": "ends", "place": "drain"},
            "turns": {"at": "vertex", "when": is_short, "apart": used, "place": "air_release"},
            "shut": {"at": "line", "every": f"600[m] + {used}", "place": "isolation_valve"},
        },
        checks={
            f"of-{entity}": {"for": entity, "require": is_short, "severity": "error", "message": "{outer}"}
            for entity in ENTITIES_CHECKED
        },
    )
    loaded = load_ruleset(rules)
    return Job(loaded, Project(), resolve(loaded, Project(), {"flow": 200, "cover": 1}), [], Options())


def outcome(job, profile):
    result = job.design(job.read(profile))
    valves = [(each.kind, each.chainage, each.side, each.rules, each.values) for each in result.all_valves]
    said = [(each.rule, each.chainage, str(each.message)) for each in result.findings if each.rule != "no-value"]
    return valves, said, result.line_values, result.has_errors, [each.parameter.name for each in result.needs]


def sometimes(*values):
    return st.sampled_from([None, None, *values])


ROW = st.tuples(st.integers(0, 30), sometimes(100, 400, 700), sometimes(1, 3), sometimes(20), sometimes("yes"))


@pytest.mark.parametrize("term", TERMS)
@settings(max_examples=settings().max_examples // 4)
@given(rows=st.lists(ROW, min_size=3, max_size=8))
def test_naming_a_subexpression_changes_no_result(term, rows):
    profile = columns([(400 * at, *row) for at, row in enumerate(rows)], "diameter", "cover", "offtake", "wet")
    written_out = outcome(job_with(term, ""), profile)
    assert outcome(job_with(term, "entity"), profile) == written_out
    assert outcome(job_with(term, "everywhere"), profile) == written_out
