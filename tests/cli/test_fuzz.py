"""Whatever the text, the only outcomes are a result and our own error.

`pytest --hypothesis-profile=long tests/cli/test_fuzz.py` searches for some minutes.
"""

import contextlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avrules import InputError
from avrules.core.units import UNITS, parse_amount, parse_chainage
from avrules.language.functions import AGGREGATES, FUNCTIONS
from avrules.language.parsing import parse
from support import ROOT, THESIS, run

often = settings(max_examples=settings().max_examples * 8)
STARTER = (ROOT / "engine" / "avrules" / "ruleset" / "starter.yaml").read_text(encoding="utf-8")
FORMAT_1 = {file.name: file.read_text(encoding="utf-8") for file in (ROOT / "tests" / "formats" / "1").iterdir()}
ODD = [
    "",
    "0",
    "-1",
    "1e30",
    "1e-30",
    "nan",
    "null",
    "true",
    "[]",
    "{}",
    "[1, 2]",
    "{a: 1}",
    "[[]]",
    "x",
    '"',
    "é\u202e",
    "5 m",
    "1/0",
    "²",
]


@st.composite
def damaged(draw, text):
    """The text with a few words replaced, or lines dropped, repeated or moved in."""
    for _ in range(draw(st.integers(1, 3))):
        lines = [line for line in text.splitlines() if not line.lstrip().startswith("#")]
        at = draw(st.integers(0, len(lines) - 1))
        pattern = draw(st.sampled_from([r"[\w.]+", r"(?<=: )[^,{}\[\]]+", r"(?<=: ).+", r"[^,]+"]))
        if (found := list(re.finditer(pattern, lines[at]))) and draw(st.integers(0, 4)):
            spot = draw(st.sampled_from(found))
            new = draw(st.sampled_from(ODD) | st.sampled_from(re.findall(pattern, text) or ODD))
            lines[at] = lines[at][: spot.start()] + new + lines[at][spot.end() :]
        else:
            lines[at : at + 1] = draw(st.sampled_from([[], [lines[at]] * 2, ["  " + lines[at]], [lines[at][2:]]]))
        text = "\n".join(lines) + "\n"
    return text


def survives(*arguments):
    done = run(*arguments)
    assert done.status in (0, 1, 2)
    assert bool(done.err) == (done.status == 2)
    return done


def some_are_accepted(attempt, *strategies, examples=None):
    """Call `attempt` on generated inputs. It says whether each was accepted: refusing them all would prove nothing."""
    accepted = []

    @(examples or settings())
    @given(st.tuples(*strategies))
    def try_one(arguments):
        accepted.append(attempt(*arguments))

    try_one()
    assert any(accepted)


def saved(factory, name, text):
    path = factory.getbasetemp() / name
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize("read", [lambda text, unit: parse_amount(text, unit)[0], lambda text, _: parse_chainage(text)])
def test_amounts_and_stations(read):
    def attempt(text, unit):
        with contextlib.suppress(InputError):
            assert abs(read(text, unit)) < 1e30
            return True

    texts = st.text("0123456789.,+-eE/: KPmft%²٣\u2212", max_size=12) | st.text(max_size=8)
    some_are_accepted(attempt, texts, st.sampled_from([None, *UNITS.values()]), examples=often)


_ATOMS = [
    "0",
    "1",
    "2.5",
    "1e29",
    "3[m]",
    "-5[degC]",
    "2[%]",
    "true",
    "pi",
    "'a'",
    "elevation",
    "diameter",
    "kind",
    "dn",
]
_ATOMS += ["is_summit", "head", "given.flow"]
_ATOMS += [
    "limbs",
    "limbs.drop",
    "section.top",
    "drains_below.is_open",
    "section.drains.dn",
    "burst_slope",
    "grade_line",
]
_FORMULAS = st.recursive(
    st.sampled_from(_ATOMS),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from(["+", "-", "*", "/", "**", "<", "==", "and", "or", "in"]), inner).map(
            lambda p: "({} {} {})".format(*p)
        ),
        st.tuples(
            st.sampled_from([*FUNCTIONS, *AGGREGATES, "nominal_size", "not", "-"]), st.lists(inner, max_size=2)
        ).map(lambda p: f"{p[0]}({', '.join(p[1])})"),
        st.tuples(st.sampled_from([*AGGREGATES]), inner, inner).map(lambda p: "{}({}, where={})".format(*p)),
        st.tuples(inner, inner, inner).map(lambda p: "({} if {} else {})".format(*p)),
    ),
    max_leaves=5,
)


def test_expression_text():
    def attempt(text):
        with contextlib.suppress(InputError):
            return parse(text)

    some_are_accepted(attempt, st.text("ab_1.e[]()'\",:*+-<=!#\\ m\n\0é{}", max_size=14) | _FORMULAS, examples=often)


def test_expressions_from_load_to_explanation(tmp_path_factory):
    def attempt(text, name):
        ruleset = "format: 1\nid: r\nextends: awwa_m51\nquantities:\n  air_valve:\n"
        ruleset += f'    {name}: {{source: assumed, formula: "{text}"}}\n'
        path = saved(tmp_path_factory, "formula.yaml", ruleset)
        return survives("explain", "--ruleset", path, THESIS, "--set", "diameter=600", "--format", "json").status < 2

    names = ["x", "x", "dn", "count", "min_count", "capacity_margin", "fill_outflow", "atmosphere"]
    some_are_accepted(attempt, _FORMULAS, st.sampled_from(names))


@pytest.mark.parametrize("text", [STARTER, FORMAT_1["ruleset.yaml"]], ids=["starter", "extending"])
def test_rulesets(text, tmp_path_factory):
    def attempt(damaged_text, command):
        path = saved(tmp_path_factory, "ruleset.yaml", damaged_text)
        is_accepted = survives("check", "--ruleset", path, THESIS, "--set", "diameter=300").status < 2
        return is_accepted and survives("ruleset", command, path)

    some_are_accepted(attempt, damaged(text), st.sampled_from(["test", "show", "parameters"]))


@pytest.mark.parametrize(
    ("option", "name"), [("--catalog", "catalog.yaml"), ("--catalog", "catalog.csv"), ("--project", "project.yaml")]
)
def test_catalogues_and_projects(option, name, tmp_path_factory):
    def attempt(damaged_text):
        path = saved(tmp_path_factory, name, damaged_text)
        if option == "--catalog" and survives("catalog", "lint", path).status == 2:
            return False
        values = ["--set=diameter=500", "--set=flow=200", "--set=working_pressure=40", "--format=json"]
        return survives("check", "--ruleset", "awwa_m51", THESIS, option, path, *values).status < 2

    some_are_accepted(attempt, damaged(FORMAT_1[name]))
