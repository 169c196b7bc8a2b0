"""A ruleset of format 1 keeps its meaning when avrules comes to use one of its names."""

import functools
import json
import shutil

import pytest
import yaml

from avrules import InputError
from avrules.core import RULESETS, builtin_names
from avrules.language import DISTANCES
from avrules.reports import merged_yaml
from avrules.ruleset import ENTITIES, PARAMETERS, QUANTITIES, contract, lint, load_ruleset
from avrules.ruleset.names import format1
from avrules.ruleset.names.entries import entries_of
from support import design, run

ASSUMED = {"source": "assumed", "reason": "For the test."}
LINE = [(0, 20), (400, 5), (1500, 40), (1900, 36), (2300, 0), (3000, 12)]
GIVEN = {"diameter": 600, "flow": 250, "upstream_head": 90, "thickness": 6, "material": "steel", "pressure_class": 16}
CODES = ["awwa_m51", "cna_mexico", "es_irrigation", "global_omnium"]
# For each type: a parameter's keys, a formula, and how to compare with its value.
TYPES = {
    "length": ({"default": "7 m"}, "7[m]", "{} == 7[m]"),
    "number": ({"default": "7"}, "7", "max({}, 1) == 7"),
    "text": ({"default": "ours", "choices": ["ours", "other"]}, '"ours"', '{} == "ours"'),
    "condition": ({"default": True}, "true", "{}"),
}


def written(folder, extends="awwa_m51", **blocks):
    path = folder / "ours.yaml"
    path.write_text(json.dumps({"format": 1, "id": "ours", "extends": extends, **blocks}, indent=1))
    return path


def later_places(code):
    released = format1.entries_under([f"{code}.yaml"])
    return [place for place, _ in entries_of(load_ruleset(code).merged) if place not in released]


def later_values(code):
    """Every name of a value or link that a ruleset on this code was free to take."""
    released = {name for _, name in format1.entries_under([f"{code}.yaml"])}
    columns = {(entity, name) for entity, each in ENTITIES.items() for name in (*each.columns, *each.links)}
    released |= {name for entity, name in columns if not format1.is_later_column(entity, name)}
    names = {name for block, name in later_places(code) if block in ("parameters", *ENTITIES)}
    names |= {name for _, name in columns} | set(PARAMETERS) | {each.name for each in QUANTITIES}
    return sorted(
        name for name in names - released if not format1.read_parameter(name) and not format1.read_quantity(name)
    )


def firing_if(conditions, entities=("vertex", "air_valve", "drain", "line")):
    """Checks that each give one finding if all the conditions hold. An absent value would give none."""
    batches = [" and ".join(conditions[at : at + 20]) for at in range(0, len(conditions), 20)]
    return {
        f"ours-{entity}-{at}": {"for": entity, "when": when, "require": "false", "group": "line", **ASSUMED}
        for entity in entities
        for at, when in enumerate(batches)
    }


@functools.cache
def outcome(ruleset):
    """The ids of the findings of our own checks, and all else that a design says under the released names."""
    found = design(LINE, ruleset, **GIVEN).to_dict()
    valves = [
        (each["chainage"], each["kind"], each["dn"], each["count"], each.get("cases"), each["values"].get("flow"))
        for each in found["valves"]
    ]
    rules = [each["rule"] for each in found["findings"]]
    others = sorted(rule.removeprefix("builtin_") for rule in rules if not rule.startswith("ours"))
    return {rule for rule in rules if rule.startswith("ours")}, (valves, others, found["sections"])


def test_the_names_that_are_tried_include_each_kind():
    assert {"main_diameter", "bore_length", "free_flow", "incline_in", "sdr", "relief_in", "opening_order"} <= set(
        later_values("awwa_m51")
    )


@pytest.mark.parametrize(
    ("home", "type_", "code"),
    [
        ("parameters", "length", "awwa_m51"),
        ("parameters", "text", "cna_mexico"),
        ("parameters", "number", "es_irrigation"),
        ("everywhere", "condition", "awwa_m51"),
        ("everywhere", "length", "global_omnium"),
        ("entities", "number", "awwa_m51"),
        ("entities", "length", "cna_mexico"),
    ],
)
def test_every_later_name_can_be_the_rulesets_own_value(tmp_path, home, type_, code):
    parameter, formula, is_ours = TYPES[type_]
    names = later_values(code)
    checks = firing_if([is_ours.format(name) for name in names])
    quantities = {name: {"formula": formula, **ASSUMED} for name in names}
    if home == "parameters":
        blocks = {"parameters": {name: {**parameter, **ASSUMED} for name in names}}
    else:
        entities = [home] if home == "everywhere" else ["vertex", "air_valve", "drain", "line", "section", "pipe"]
        blocks = {"quantities": dict.fromkeys(entities, quantities)}
    path = written(tmp_path, code, checks=checks, **blocks)
    assert load_ruleset(path).lint_only_faults == ()
    assert outcome(path) == (set(checks), outcome(code)[1])


def test_every_later_table_function_rule_and_check_can_be_the_rulesets_own(tmp_path):
    later = later_places("awwa_m51")
    tables = [*DISTANCES, *(name for block, name in later if block == "tables")]
    checks = firing_if([f"{name}(2[s]) == 7[kg/m3]" for name in tables])
    quiet = {name: {"for": "line", "require": "true", **ASSUMED} for block, name in later if block == "checks"}
    idle = {"at": "vertex", "when": "false", "place": "drain", **ASSUMED}
    path = written(
        tmp_path,
        tables={name: {"up_to": [["5 s", "7 kg/m3"]], **ASSUMED} for name in tables},
        placement={name: idle for block, name in later if block == "placement"},
        checks=checks | quiet,
    )
    assert load_ruleset(path).lint_only_faults == ()
    assert outcome(path) == (set(checks), outcome("awwa_m51")[1])
    assert {f"builtin_{name}" for name in quiet} <= set(load_ruleset(path).merged["checks"])


def test_a_relation_that_its_base_has_gained_can_be_the_rulesets_own(tmp_path):
    relation = {"equation": "head = speed * time", "variables": {"head": "m", "speed": "m/s", "time": "s"}, **ASSUMED}
    path = written(tmp_path, "base/physics.yaml", relations={"continuity": {**relation, "override": False}})
    assert set(load_ruleset(path).relations["continuity"].equation.variables) == {"head", "speed", "time"}


def test_what_show_prints_of_such_a_ruleset_means_the_same(tmp_path):
    names = ["main_diameter", "nominal_diameter", "bore_length", "sdr"]
    checks = firing_if([f"{name} == 7[m]" for name in names])
    path = written(tmp_path, parameters={name: {"default": "7 m", **ASSUMED} for name in names}, checks=checks)
    (tmp_path / "shown.yaml").write_text(merged_yaml(load_ruleset(path)), encoding="utf-8")
    assert outcome(tmp_path / "shown.yaml") == outcome(path)


def switched_off(code, name):
    """Blocks that switch off a name of format 1, and all that rested on it then."""
    released = format1.entries_under([f"{code}.yaml"])
    gone, latest = set(), {name}
    while latest:
        gone |= latest
        latest = {each for (_, each), used in released.items() if used & latest} - gone
    blocks = {}
    for block, each in released:
        if each in gone:
            parent = blocks.setdefault("quantities", {}) if block in ENTITIES else blocks
            parent.setdefault(block, {})[each] = {"disabled": True}
    return blocks


@pytest.mark.parametrize("name", ["kv", "vacuum_limit", "fill_velocity", "max_drain_velocity"])
def test_a_name_of_format_1_can_be_switched_off_although_later_entries_rest_on_it(tmp_path, name):
    path = written(tmp_path, "global_omnium", **switched_off("global_omnium", name))
    assert load_ruleset(path).lint_only_faults == ()
    assert name not in {*load_ruleset(path).parameters, *(each for _, each in load_ruleset(path).quantities)}
    assert design(LINE, path, diameter=600).valves


def test_an_entry_of_format_1_that_is_defined_anew_does_not_inherit_the_keys_that_it_has_gained(tmp_path):
    checks = {
        "drain-velocity": {"for": "section", "require": "length < 1[m]", "message": "Long.", **ASSUMED},
        "air-not-swept": {"for": "grade", "require": "false", "message": "Ours.", **ASSUMED},
    }
    kv = {"formula": "5[m3/h]", "unit": "m3/h", **ASSUMED}
    path = written(tmp_path, checks=checks, quantities={"drain": {"kv": kv}})
    found = design(LINE, path, diameter=600, flow=0).findings
    assert {"drain-velocity", "air-not-swept"} <= {each.rule for each in found}


def test_switching_off_what_an_entry_of_format_1_rests_on_is_still_a_fault(tmp_path):
    with pytest.raises(InputError, match="uses the name vacuum_limit"):
        load_ruleset(written(tmp_path, "global_omnium", parameters={"vacuum_limit": {"disabled": True}}))


def test_a_ruleset_with_its_own_copy_of_the_simulation_is_given_what_the_engine_has_come_to_read(tmp_path):
    whole = yaml.load(merged_yaml(load_ruleset("awwa_m51")), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    for name in ("simulated_end_diameters", "simulated_burst_cd"):
        del whole["parameters"][name]
    del whole["quantities"]["simulation"]["simulated_fill_flow"]
    (tmp_path / "whole.yaml").write_text(json.dumps(whole, ensure_ascii=False), encoding="utf-8")
    (tmp_path / "line.csv").write_text("chainage,elevation\n0,0\n200,4\n")
    options = [tmp_path / "line.csv", "--set", "diameter=300", "--format", "json"]
    ours, builtin = (
        run("simulate", "fill", "--ruleset", each, *options).json for each in (tmp_path / "whole.yaml", "awwa_m51")
    )
    assert (ours["valves"], ours["findings"]) == (builtin["valves"], builtin["findings"])


def test_a_later_name_that_nothing_of_the_rulesets_uses_is_overridden(tmp_path):
    path = written(tmp_path, parameters={"max_stub_length": {"default": "33 m", **ASSUMED}})
    ruleset = load_ruleset(path)
    assert (ruleset.parameters["max_stub_length"].default, ruleset.private) == (33, set())
    assert lint(path) == ([], [])


def test_a_later_name_that_the_ruleset_also_uses_is_overridden_if_it_says_so(tmp_path):
    def sizes(**keys):
        smallest = {"formula": "15", **keys, **ASSUMED}
        path = written(tmp_path, quantities={"air_valve": {"min_theory_dn": smallest}})
        found = load_ruleset(path).quantity("air_valve", contract.MIN_THEORY_DN.name)
        return found.where.file == str(path), [each.remedy for each in lint(path)[1]]

    assert sizes(override=True) == (True, [])
    assert sizes(override=False) == (False, [])
    assert sizes() == (False, ["Add `override: true` to change that one, or `override: false` to leave it."])


def test_an_override_on_purpose_is_held_to_the_dimension(tmp_path):
    wrong = {"formula": "3[s]", "override": True, **ASSUMED}
    with pytest.raises(InputError, match="a time"):
        load_ruleset(written(tmp_path, quantities={"everywhere": {"main_diameter": wrong}}))


def test_a_later_check_is_regraded_or_switched_off_like_any_other(tmp_path):
    changes = {"drain-wider-than-pipe": {"severity": "error", **ASSUMED}, "tank-holds-water": {"disabled": True}}
    severities = {check.name: check.severity for check in load_ruleset(written(tmp_path, checks=changes)).checks}
    assert severities["drain-wider-than-pipe"] == "error"
    assert "tank-holds-water" not in severities


@pytest.mark.parametrize("code", builtin_names(RULESETS))
def test_a_copy_of_a_builtin_code_means_what_the_code_does(tmp_path, code):
    """If this fails, an entry that changes a later name of its base needs `override: true`."""
    copy = shutil.copy(RULESETS / f"{code}.yaml", tmp_path)
    ours, builtin = load_ruleset(copy), load_ruleset(code)
    assert ours.private == builtin.private == set()
    for (place, copied), (_, entry) in zip(entries_of(ours.merged), entries_of(builtin.merged), strict=True):
        assert (place, {**copied, "override": True}) == (place, {**entry, "override": True})


def test_a_column_of_the_rulesets_own_is_not_read_as_a_size_of_the_pipe(tmp_path):
    defaults = {"outside_diameter": "2 m", "sdr": "0.5", "nominal_diameter": "1 m"}
    chamber = {"formula": "outside_diameter * sdr + nominal_diameter", **ASSUMED}
    path = written(
        tmp_path,
        parameters={name: {"default": default, **ASSUMED} for name, default in defaults.items()},
        quantities={"air_valve": {"chamber": chamber}},
    )
    rows = "chainage,invert,outside_diameter,share,nominal_diameter\n0,10,,,\n90,19,4,0.25,30\n200,10,,,\n"
    (tmp_path / "line.csv").write_text(rows)
    options = ["--set", "diameter=400", "--set", "thickness=8", "--column", "sdr=share", "--format", "json"]
    found = run("check", "--ruleset", path, tmp_path / "line.csv", *options).json
    (valve,) = (each for each in found["valves"] if each["chainage"] == 90)
    assert (valve["elevation"], valve["values"]["chamber"]) == (19.2, 4 * 0.25 + 30)
    assert "unlikely-value" not in [each["rule"] for each in found["findings"]]


def test_a_simulation_and_an_explanation_see_the_builtin_meanings(tmp_path):
    names = later_values("awwa_m51")
    own = {name: {"formula": "7[m]", "hidden": True, "override": False, **ASSUMED} for name in names}
    parameters = {name: {"default": "7 m", "override": False, **ASSUMED} for name in names}
    path = written(tmp_path, parameters=parameters, quantities={"everywhere": own})
    ours, builtin = (design([(0, 0), (100, 3), (200, 1)], each, **GIVEN) for each in (path, "awwa_m51"))
    assert ours.simulate("fill")["valves"] == builtin.simulate("fill")["valves"]
    assert "builtin_" in ours.explain("AV-01")
