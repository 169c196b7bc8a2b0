"""Expressions, through the rulesets that hold them."""

import textwrap

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from avrules import InputError
from avrules.core.arrays import range_argmax, range_max, range_sum
from avrules.language.parsing import parse
from avrules.language.printing import formula
from support import SUMMIT, design, findings, run, valve_at

HEAD = "format: 1\nid: test\nextends: awwa_m51\n"


@pytest.fixture
def value(write):
    """The value of a formula at the summit of SUMMIT: 22 m at 500 m, between drains at 16 m and 2 m."""

    def value(text, more="", **parameters):
        quantity = f"quantities:\n  air_valve:\n    x:\n      source: assumed\n      formula: >-\n        {text}\n"
        found = design(SUMMIT, write("r.yaml", HEAD + textwrap.dedent(more) + quantity), **parameters)
        value.found = found
        return valve_at(found, 500).values.get("x")

    return value


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("450 m", 450),
        ("1[km] - elevation * 2", 956),
        ("-2**2 + 2**-1", -3.5),
        ("sqrt(elevation * 88[m])", 44),
        ("-5[degC] / 1[K]", 268.15),
        ("1 if 10[m] < elevation <= 22[m] and not is_valley else 0", 1),
        ("1 if 0.1[m] * 3 == 300[mm] else 0", 1),
        ('1 if kind in ["air_vacuum", "combination"] else 0', 1),
        ("ceil(0.1 * 3 * 10) + floor(2.7)", 5),
        ("atan(1) / 1[deg]", 45),
        ("sum(drains_below.elevation)", 18),
        ("sum(drains_below.elevation, where=chainage > 500[m])", 2),
        ("max(section.drains.elevation) - min(section.drains.elevation)", 14),
        ("count(limbs) + count(line.runs)", 6),
        ("at_max(limbs.length, limbs.drop)", 500),
        ("1 if any(drains_below.is_valley) and all(drains_below.is_open) else 0", 1),
        ("max(bursts_below.elevation, 30[m])", 30),
        ("first(diameter, 2[m])", 2),
        ("1 if known(diameter) or elevation > 0 else 0", 1),
        ("1 if diameter > 1[m] and is_valley else 0", 0),
    ],
)
def test_values(value, text, expected):
    assert value(text) == pytest.approx(expected)


def test_a_value_that_lacks_an_input_is_absent_and_the_input_is_named(value):
    more = "parameters:\n  depth: {unit: m, source: assumed}\n"
    assert value("sum(drains_below.elevation) + depth", more) is None
    assert "depth" in value.found.needs
    assert value("sum(drains_below.elevation) + depth", more, depth="2 ft") == pytest.approx(18.6096)


@pytest.mark.parametrize(
    "text", ["sqrt(20 - elevation / 1[m])", "1[m] / (elevation - 22[m])", "exp(elevation / 1[mm])"]
)
def test_arithmetic_with_no_answer_is_a_finding_not_a_nan(value, text):
    assert value(text) is None
    assert [each.chainage for each in findings(value.found, "no-value")] == [500]


TABLES = """
tables:
  steps: {up_to: [[10 m, 1], [below 22 m, 2], [30 m, 3]], source: assumed}
  line: {points: [[20 m, 1 l/s], [24 m, 3 l/s]], source: assumed}
  sizes: {series: [10 m, 25 m], source: assumed}
  named: {lookup: {combination: 7}, source: assumed}
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("steps(elevation)", 3),
        ("steps(10[m])", 1),
        ("steps(31[m])", None),
        ("line(elevation)", 0.002),
        ("line(25[m])", None),
        ("sizes(elevation)", 25),
        ("named(kind)", 7),
    ],
)
def test_tables(value, text, expected):
    assert value(text, TABLES) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("elevation + 2[m/s]", r"adds a length and a velocity[\s\S]*Did you mean 2\[m\]\?"),
        ("elevaton", "Did you mean elevation"),
        ("1[furlong]", "unknown unit"),
        ("elevation ^ 2", r"Write a power with \*\*"),
        ("1 if elevation > 6 m else 0", "square brackets"),
        ("1 if elevation = 2[m] else 0", "Compare with =="),
        ('1 if kind == "combo" else 0', "which kind never is"),
        ("drains_below.flow", "many rows"),
        ("sum(elevation)", "calls sum wrongly"),
        ("sum(drain_below.flow)", "Did you mean drains_below"),
        ("log(elevation)", "a length where a plain number"),
        ("elevation**relief", "a length where a plain number"),
        ("elevation**slope_in", "not a fixed number"),
        ("is_summit + 1", "To count a condition"),
        ("x + 1", "closes a cycle: x -> x"),
        ("1 / 0", "no real number"),
    ],
)
def test_a_faulty_expression_is_refused_when_the_ruleset_loads(value, text, message):
    with pytest.raises(InputError, match=message) as raised:
        value(text)
    assert (raised.value.file, raised.value.line) == ("r.yaml", 8)


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').system('touch made')",
        "open('made', 'w')",
        "elevation.__class__",
        "(lambda: 1)()",
        "[x for x in (1, 2)]",
        "eval('1')",
        "f'{elevation}'",
        "(y := 2)",
        "'a' * 1000000000",
        "9**9**9",
        "elevation**1000",
        "(" * 300 + "1" + ")" * 300,
        "-" * 900 + "1",
        "1" + " + 1" * 3000,
        "1 if " + "0 < (" * 12 + "1" + ") < 2" * 12 + " else 0",
    ],
    ids=lambda text: text[:30],
)
def test_an_expression_cannot_reach_python_or_run_away(value, text, tmp_path):
    with pytest.raises(InputError):
        value(text)
    assert [file.name for file in tmp_path.iterdir()] == ["r.yaml"]


def relation(equation, variables="{x: 1, y: 1}", given="{y: 6}"):
    return (
        f'{HEAD}relations:\n  mine:\n    equation: "{equation}"\n    variables: {variables}\n    source: assumed\n'
        f"quantities:\n  air_valve:\n    x: {{solve: mine, with: {given}, source: assumed}}\n"
    )


def test_a_new_relation_is_solved_for_its_physical_root(write):
    name = write("r.yaml", relation("y = x**2 + x"))
    assert valve_at(design(SUMMIT, name), 500).values["x"] == pytest.approx(2)
    assert "x = sqrt(4 * y + 1) / 2 - 1 / 2" in run("ruleset", "solve", name, "mine", "--for", "x").out
    assert "# closed form: x = " in run("ruleset", "show", name).out


def test_a_variable_may_have_a_name_that_sympy_uses(write):
    name = write("r.yaml", relation("E = 3[m] * x * S", "{x: 1, E: m, S: 1}", "{E: elevation, S: 2}"))
    assert valve_at(design(SUMMIT, name), 500).values["x"] == pytest.approx(22 / 6)


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        ("y = x + 1 / x", "2 positive roots for x"),
        ("y + x**2 = 0", "no positive root"),
        ("y = x + 1[m]", "adds a plain number and a length"),
        ("y = __import__('os').getcwd() * x", "A name begins with a letter"),
        ("y = Symbol('x')", "no function or table"),
        ("y = max(x, 1)", "An equation may use"),
    ],
)
def test_a_relation_with_no_single_physical_root_or_with_python_in_it_is_refused(write, equation, message):
    with pytest.raises(InputError, match=message):
        design(SUMMIT, write("r.yaml", relation(equation)))


def test_an_equation_that_does_not_solve_in_time_is_refused(write, monkeypatch):
    monkeypatch.setattr("avrules.language.relations.SECONDS", 1)
    with pytest.raises(InputError, match="was not solved for x within 1 seconds"):
        design(SUMMIT, write("r.yaml", relation("y = (((x + 1.1)**5 + 1.2 * x)**5 + 1.3 * x)**5 + sqrt(x + y)")))


_EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b.c", "2", "0.5[m/s]"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from(["+", "-", "*", "/", "**", "<", "and", "or"]), inner).map(
            lambda p: "({}) {} ({})".format(*p)
        ),
        inner.map("-({})".format),
        inner.map("not ({})".format),
        st.tuples(inner, inner, inner).map(lambda p: "({}) if ({}) else ({})".format(*p)),
    ),
    max_leaves=8,
)


@given(_EXPRESSIONS)
def test_a_printed_formula_reads_back_as_itself(text):
    printed = formula(parse(text))
    assert formula(parse(printed)) == printed
    if " and " not in text and " or " not in text:  # (a and b) and c prints flat, which is the same thing
        assert parse(printed) == parse(text)


@given(st.lists(st.integers(-9, 9), min_size=1, max_size=70), st.data())
def test_reductions_over_ranges_agree_with_plain_python(numbers, data):
    ends = st.lists(st.integers(0, len(numbers)), min_size=2, max_size=2).map(sorted)
    spans = data.draw(st.lists(ends, min_size=1, max_size=8))
    given = np.array(numbers, float), *np.array(spans).T
    parts = [numbers[start:stop] for start, stop in spans]
    assert range_sum(*given).tolist() == list(map(sum, parts))
    assert range_max(*given).tolist() == [max(part, default=-np.inf) for part in parts]
    assert range_argmax(*given).tolist() == [
        s[0] + p.index(max(p)) if p else -1 for s, p in zip(spans, parts, strict=True)
    ]
