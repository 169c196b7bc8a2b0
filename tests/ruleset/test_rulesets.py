"""Loading, extending, linting and testing rulesets."""

import json
import re
import shutil
from pathlib import Path

import jsonschema
import pytest
import yaml

from avrules import InputError
from avrules.profile import VALVE_KINDS
from avrules.ruleset import contract
from avrules.ruleset.linting import lint
from avrules.workflows.examples import run_examples
from support import BUILT_IN, ROOT, RULESETS, SUMMIT, THESIS, builtin, columns, design, findings, layout, run, valve_at

UTILITY = """\
format: 1
id: my_utility
title: My utility's standard
extends: awwa_m51
sources:
  std: {title: Design standard, edition: 2024}
parameters:
  max_spacing:
    default: 450 m
    range: [300 m, 500 m]
    source: {ref: std, clause: 3.10}
tables:
  scour_size:
    key: diameter
    up_to: [[100 mm, 80], [200 mm, 100], [450 mm, 150]]
    source: {ref: std, clause: "7.5"}
placement:
  vacuum-below-shutoff:
    at: vertex
    when: component == "isolation_valve" and slope_out < 0
    side: downstream
    place: air_vacuum
    source: {ref: std, clause: "7.3"}
  long-descent:
    disabled: true
quantities:
  drain:
    dn:
      formula: scour_size(diameter)
      source: {ref: std, clause: "7.5"}
checks:
  flat-descent:
    for: segment
    when: slope < 0
    require: abs(slope) >= 0.4[%]
    severity: error
    message: Air will not travel back up a descent this flat.
    source: {ref: std, clause: "7.1"}
"""


def test_entries_merge_by_id_over_a_built_in_code(write):
    rows = [(0, 0), (900, 18), (1000, 16, "isolation_valve"), (2000, 13), (2100, 20)]
    found = design(rows, write("r.yaml", UTILITY), diameter=200)
    assert layout(found)[:2] == [(450, "air_vacuum"), (900, "combination")]
    assert valve_at(found, 1000).rules == ("air-after-shutoff", "vacuum-below-shutoff")
    assert [v.chainage for v in found.valves if v.chainage > 1000] == [2000]
    assert valve_at(found, 2000, "drain").dn == 100
    assert [(each.chainage, each.severity) for each in findings(found, "flat-descent")] == [(1000, "error")]


def test_a_clause_stays_as_it_was_written(write):
    done = run("explain", "--ruleset", write("r.yaml", UTILITY), THESIS, "--format", "json")
    assert done.json["ruleset"]["id"] == "my_utility"
    assert "clause: 3.10" in run("ruleset", "show", "r.yaml").out


def test_a_ruleset_extends_a_file_beside_it(write, tmp_path):
    (tmp_path / "codes").mkdir()
    write("codes/base.yaml", UTILITY)
    name = write("codes/r.yaml", "format: 1\nid: r\nextends: base.yaml\nplacement:\n  low-point: {disabled: true}\n")
    assert layout(design(SUMMIT, name)) == [(500, "combination")]


@pytest.mark.parametrize(
    ("old", "new", "changed"),
    [
        ("when: is_valley", "when: is_valley and relief > 8[m]", lambda found: len(found.valves) == 2),
        ("[below 1000 mm, 150]", "[below 1000 mm, 250]", lambda found: found.valves[0].dn == 250),
        (
            "given.pipe_velocity * main_area * share",
            "2 * given.pipe_velocity * main_area * share",
            lambda found: found.valves[0].values["pipe_velocity"] == pytest.approx(0.8),
        ),
    ],
    ids=["rule", "table", "formula"],
)
def test_an_edit_to_a_copy_changes_the_answer(write, old, new, changed):
    text = (ROOT / "rulesets" / "global_omnium.yaml").read_text(encoding="utf-8")
    assert text.count(old) == 1
    assert not changed(design(SUMMIT, write("same.yaml", text), diameter=600))
    assert changed(design(SUMMIT, write("edited.yaml", text.replace(old, new)), diameter=600))


def test_an_edit_to_a_copy_of_the_base_changes_the_answer_and_the_hash(tmp_path):
    shutil.copytree(ROOT / "rulesets", tmp_path / "copy")
    base = tmp_path / "copy" / "base" / "physics.yaml"
    base.write_text(base.read_text(encoding="utf-8").replace("head / 10[m]", "head / 40[m]"), encoding="utf-8")
    before, after = (design(SUMMIT, name, diameter=600) for name in ("awwa_m51", tmp_path / "copy" / "awwa_m51.yaml"))
    assert after.valves[0].values["kv"] == pytest.approx(2 * before.valves[0].values["kv"])
    assert after.to_dict()["ruleset"]["sha256"] != before.to_dict()["ruleset"]["sha256"]


FAULTY = """\
format: 1
id: faulty
extends: awwa_m51
parameters:
  idle: {default: 3 m, source: assumed, reason: None needed.}
tables:
  sizes:
    up_to:
      - [200 mm, 80]
      - [100 mm, 100]
    source: assumed
relations:
  twofold: {equation: y = x + 1 / x, variables: {x: 1, y: 1}, source: assumed}
placement:
  mine: {at: vertex, wen: is_summit, place: drain, source: assumed}
  high-pont: {disabled: true}
  early: {at: vertex, when: count(section.drains) > 1, place: drain, source: assumed}
quantities:
  drain:
    a: {formula: b + 1, source: assumed}
    b: {formula: a + 1, source: assumed}
    c: {formula: a + sizes(diameter), source: assumed}
    d: {formula: diamter, source: assumed}
    d: {formula: 1, source: assumed}
  air_valve:
    min_dn: {formula: dn, source: assumed}
checks:
  drain-velocity:
    require: velocity <= 6[m]
    source: {ref: thesys}
  unsourced: {for: drain, require: head > 0}
"""


def test_lint_reports_every_fault_in_one_run_each_with_its_line(write):
    done = run("ruleset", "lint", write("r.yaml", FAULTY))
    faults = re.findall(r"^r\.yaml:(\d+): (.*)((?:\n  .*)*)", done.out, re.MULTILINE)
    expected = [
        (5, "unused parameter", "remove it"),
        (10, "out of order: 100 mm follows 200 mm", "rising order"),
        (13, "2 positive roots for x", "as a formula"),
        (15, "unknown key 'wen'", "Did you mean when?"),
        (16, "no such entry is inherited", "Did you mean high-point?"),
        (17, "the valves, which are not placed yet", "geometry"),
        (21, "closes a cycle: a -> b -> a", "without the others"),
        (23, "the name diamter", "Did you mean diameter?"),
        (24, "duplicate key d, first given on line 23", "Remove"),
        (26, "the size selected", "geometry"),
        (
            29,
            "checks.drain-velocity compares a velocity with a length",
            "require: velocity <= 6[m]\n  Did you mean 6[m/s]?",
        ),
        (30, "cites 'thesys'", "Did you mean thesis?"),
        (31, "has no source", "source: assumed"),
    ]
    assert done.status == 1
    assert [int(line) for line, _, _ in faults] == [line for line, _, _ in expected]
    for (_, cause, remedy), (_, wanted_cause, wanted_remedy) in zip(faults, expected, strict=True):
        assert wanted_cause in cause
        assert wanted_remedy in remedy


def test_check_refuses_a_faulty_ruleset_with_one_message_that_points_to_lint(write):
    done = run("check", "--ruleset", write("r.yaml", FAULTY), THESIS)
    assert (done.status, done.out) == (2, "")
    assert done.err.startswith("r.yaml:10: ")
    assert "avrules ruleset lint r.yaml" in done.err


def test_a_change_with_no_source_runs_as_assumed_but_fails_lint(write):
    name = write("r.yaml", "format: 1\nid: r\nextends: awwa_m51\nparameters:\n  max_spacing: {default: 450 m}\n")
    assert "max_spacing = 450 m" in design([(0, 0), (900, 18)], name).assumptions[0]
    assert "r.yaml:5: parameters.max_spacing changes an inherited entry" in run("ruleset", "lint", name).out


def test_a_cycle_in_extends_is_named(write):
    write("a.yaml", "format: 1\nid: a\nextends: b.yaml\n")
    write("b.yaml", "format: 1\nid: b\nextends: a.yaml\n")
    assert "b.yaml:3: extends goes round in a cycle: a.yaml -> b.yaml -> a.yaml" in run("ruleset", "lint", "a.yaml").out


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 12)
)
CHAIN = "quantities:\n  drain:\n" + "".join(
    f"    q{i}: {{formula: q{i + 1} + q{i + 1}, source: assumed}}\n" for i in range(400)
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (BOMB, "once its aliases are expanded"),
        ("a: &a [*a]\n", "no finished anchor"),
        ("a: " + "[" * 50 + "]" * 50, "nested more than 30 deep"),
        ("a: " + "[" * 50_000, "nest"),
        ("title: !!python/object/apply:os.getcwd []\n", "tag .* is not allowed"),
        ("extends: secret.txt\n", "unknown ruleset"),
        ("extends: //host/share/base.yaml\n", "unknown ruleset"),
        ("catalog: secret.txt\n", "unknown catalogue"),
        ("placement:\n\thigh-point: {}\n", "spaces, not tabs"),
        ("---\nformat: 1\n", "second YAML document"),
        (CHAIN + "    q400: {formula: 1, source: assumed}\n", "too long a chain"),
        ("parameters:\n  tolerance: {disabled: true}\n", "no profile can be read without it"),
    ],
    ids=lambda text: text[:25],
)
def test_a_hostile_or_broken_file_gets_a_refusal(write, text, message):
    write("secret.txt", "hidden: words\n")
    with pytest.raises(InputError, match=message) as raised:
        design(SUMMIT, write("r.yaml", "format: 1\nid: r\n" + text))
    assert "hidden" not in str(raised.value)


def test_a_later_format_is_refused_by_name(write):
    with pytest.raises(InputError, match="format 2, and this release reads format 1"):
        design(SUMMIT, write("r.yaml", "format: 2\nid: r\n"))


@pytest.mark.parametrize("name", BUILT_IN)
def test_each_built_in_rule_and_check_has_a_firing_and_a_quiet_example(name):
    trials = run_examples(builtin(name)).outcomes
    ids = {each.name for each in (*builtin(name).placement, *builtin(name).checks)}
    assert [failure for trial in trials for failure in trial.failures] == []
    assert ids - {id_ for trial in trials for id_ in trial.fired} == set()
    if name not in RULESETS:  # what it inherits is shown to be quiet under the codes that share all the examples
        ids = {each.name for each in (*builtin(name).placement, *builtin(name).checks) if name in each.where.file}
    assert ids - {id_ for trial in trials for id_ in trial.quiet} == set()


@pytest.mark.parametrize("name", BUILT_IN)
def test_what_show_prints_is_a_ruleset_that_gives_the_same_design(write, name):
    assert run("ruleset", "lint", name).status == 0
    shown = run("ruleset", "show", name).out
    assert re.search(rf"# from {name}.yaml:\d+\n  high-point:", shown)
    assert design(THESIS, write("r.yaml", shown), diameter=900).valves == design(THESIS, name, diameter=900).valves


def test_the_starter_lints_and_passes_and_is_never_overwritten(write):
    assert run("ruleset", "new", "Mi Norma.yaml").status == 0
    assert run("ruleset", "lint", "Mi Norma.yaml").out == "Mi Norma.yaml: no faults\n"
    assert run("ruleset", "test", "Mi Norma.yaml").out.endswith("2 passed, 0 failed\n")
    assert "exists already" in run("ruleset", "new", "Mi Norma.yaml").err


def test_a_failing_example_says_what_differs_and_idle_rules_are_named(write):
    example = """\
examples:
  wrong:
    profile: |
      chainage,elevation
      0,20
      300,12
      500,20
    set: {diameter: 200 mm}
    valves:
      - {at: 300 m, kind: drain, dn: 80, values: {pipe_velocity: 1 m/s}}
      - {at: 400 m, kind: combination}
    findings: [flat-descent]
    quiet: [low-point]
"""
    done = run("ruleset", "test", write("r.yaml", UTILITY + example))
    assert done.status == 1
    for said in (
        "r.yaml:48: drain at 300.00 m: dn is 100, expected 80",
        "pipe_velocity is 0.6096 m/s, expected 1 m/s",
        "r.yaml:49: expected combination at 400.00 m, found none",
        "expected flat-descent to fire",
        "low-point should be quiet",
        "No example fires: vacuum-below-shutoff, flat-descent",
    ):
        assert said in done.out


def test_the_small_utility_example_needs_no_python():
    path = ROOT / "examples" / "small_utility.yaml"
    assert run("ruleset", "lint", path).status == 0
    assert run("ruleset", "test", path).out.endswith("ok      dn500-is-not-covered\n3 passed, 0 failed\n")


def test_the_published_schema_accepts_what_an_editor_reads():
    schema = json.loads(run("ruleset", "schema").out)
    jsonschema.Draft202012Validator.check_schema(schema)
    for file in [*(ROOT / "rulesets").glob("*.yaml"), *(ROOT / "rulesets" / "base").glob("*.yaml")]:
        assert list(jsonschema.Draft202012Validator(schema).iter_errors(yaml.safe_load(file.read_bytes()))) == []


def test_the_schema_names_the_engines_own_entities():
    from avrules.ruleset.contract.entities import ENTITIES

    blocks = json.loads(run("ruleset", "schema").out)["properties"]
    assert set(blocks["quantities"]["properties"]) == set(ENTITIES)
    assert set(blocks["checks"]["additionalProperties"]["properties"]["for"]["enum"]) == set(ENTITIES) - {"everywhere"}
    rule = blocks["placement"]["additionalProperties"]["properties"]
    assert set(rule["at"]["enum"]) <= set(ENTITIES)
    expected_valve = json.loads(run("ruleset", "schema").out)["$defs"]["valve"]["properties"]
    assert set(rule["place"]["enum"]) == set(expected_valve["kind"]["enum"]) == {*VALVE_KINDS, "isolation_valve"}


def test_every_column_and_link_that_is_offered_can_be_had():
    from avrules.ruleset import SIMULATED, SURGED
    from avrules.ruleset.contract.entities import ENTITIES
    from support import result_of

    model = result_of(THESIS, "global_omnium", diameter=500, flow=200, upstream_head=60).model
    for name in ENTITIES.keys() - SIMULATED.keys() - SURGED.keys() - {"everywhere"}:
        frame = model.frame(name)
        for entity in (ENTITIES[name], ENTITIES["everywhere"]):
            assert {frame.column(column).shape for column in entity.columns} <= {(frame.size,)}, name
            assert [frame.link(link).target.entity for link in entity.links] == [
                each.entity for each in entity.links.values()
            ]


def test_list_names_the_built_in_rulesets():
    assert [line.split()[0] for line in run("ruleset", "list").out.splitlines()[2:]] == BUILT_IN


def test_spacing_may_be_counted_across_runs():
    rows = [(0, 0), (700, 7), (1400, 7), (2100, 14), (2200, 10)]
    assert [v.chainage for v in design(rows, ROOT / "examples" / "small_utility.yaml").valves] == [700, 1400, 2100]


@pytest.mark.parametrize("entity", ["line", "section", "run"])
def test_a_check_of_a_stretch_sees_every_diameter_in_it(write, entity):
    check = (
        f"checks:\n  big: {{for: {entity}, require: 'diameter <= 450[mm]', message: '{{diameter}}', source: assumed}}"
    )
    rows = columns([(0, 0, 300), (300, 5, 900), (400, 6.7, 800), (600, 10)], "diameter")
    assert [each.message for each in design(rows, write("r.yaml", f"format: 1\nid: r\n{check}")).findings] == ["900 mm"]


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        (
            "parameters: {fill_velocity: {default: 0.5, source: assumed}}",
            "r.yaml:4: parameters.fill_velocity has no unit",
        ),
        ("parameters: {max_spaceing: {default: 5 m, source: assumed}}", "Did you mean max_spacing?"),
        ("parameters: {max_spacing: 450 m}", "after `default:`"),
        ("quantities: {drain: {DN: {formula: 80, source: assumed}}}", "Did you mean dn?"),
        ("checks: {c: {for: run, require: direction == rising, source: assumed}}", 'Write "rising".'),
        ("checks: {c: {for: run, require: true, message: '{slope:.2f}', source: assumed}}", "only a name in braces"),
        ("checks: {c: {for: main, require: true, source: assumed}}", "Use one of: line, section, valved_stretch, pipe"),
    ],
)
def test_the_slips_of_a_new_author(write, entry, said):
    done = run("ruleset", "lint", write("r.yaml", f"format: 1\nid: r\nextends: awwa_m51\n{entry}\n"))
    assert (done.status, said in done.out) == (1, True), done.out


def test_a_default_outside_the_inherited_range_overrules_it(write):
    text = "format: 1\nid: r\nextends: awwa_m51\nparameters: {max_spacing: {default: 300 m, source: assumed}}"
    assert design(SUMMIT, write("r.yaml", text)).findings == ()


def test_a_check_that_could_not_run_is_not_quiet(write):
    example = '{profile: "x,z\\n0,9\\n50,1\\n90,9", quiet: drain-velocity}'
    text = f"format: 1\nid: r\nextends: awwa_m51\nexamples:\n  e: {example}"
    assert "quiet only because it lacks diameter" in run("ruleset", "test", write("r.yaml", text)).out


@pytest.mark.parametrize("read", contract.QUANTITIES, ids=lambda each: f"{each.entities[0]}.{each.name}")
def test_every_quantity_that_the_engine_reads_is_held_to_its_dimension(write, read):
    entry = f"{read.name}: {{formula: '2[kg]', unit: kg, override: true, source: assumed}}"
    text = f"format: 1\nid: t\nquantities:\n  {read.entities[0]}:\n    {entry}\n"
    assert any(f".{read.name} " in fault.cause for fault in lint(Path(write("t.yaml", text)))[0])


def test_a_kv_in_units_of_flow_fails_lint_and_is_never_simulated(write):
    rules = "format: 1\nid: t\nextends: base/simulation.yaml\nplacement:\n"
    rules += "  low: {at: vertex, when: is_valley, place: drain, source: assumed}\n"
    rules += "quantities:\n  drain:\n    kv: {formula: '500[m3/h]', source: assumed}\n"
    arguments = "--ruleset", write("t.yaml", rules), THESIS, "--set", "diameter=600"
    assert run("ruleset", "lint", "t.yaml").status == 1
    assert run("check", *arguments).status == 0
    refused = run("simulate", "drain", *arguments)
    assert refused.status == 2
    assert "t.yaml:8" in refused.err
    assert "plain number" in refused.err
