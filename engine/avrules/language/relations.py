"""Solve an equation for one unknown, giving an ordinary expression.

The equation's constants are replaced by the letters c_1, c_2, ... before it is solved. So the closed form
shows them as the author wrote them, units and all, and a changed coefficient needs no new solution.
"""

import functools
import json
import subprocess
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from avrules.core import ONE, Floats, InputError, either, os_reason
from avrules.i18n import Message
from avrules.language.binding import PI
from avrules.language.evaluation import Link, constant, evaluate
from avrules.language.nodes import Call, Name, Node, Number, Op, Ref, Symbol, rewrite, walk
from avrules.language.parsing import parse
from avrules.language.printing import formula

STORE = Path(__file__).with_name("closed_forms.json")
SECONDS = 5  # for sympy to solve, once it has loaded
MAX_NEW = 20
OPERATIONS = {"+", "-", "*", "/", "**", "neg", "sqrt", "exp", "log", "log10"}
_KEPT_AS_NUMBERS = (0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5)  # likely powers, which sympy must know to solve
_BY_HAND = Message("Write the quantity as a formula instead.")


@dataclass(frozen=True)
class Equation:
    """Two bound sides, in which every Ref is a variable."""

    left: Node
    right: Node

    def __str__(self) -> str:
        return f"{formula(self.left)} = {formula(self.right)}"

    @property
    def variables(self) -> dict[str, Ref]:
        return {n.text: n for side in (self.left, self.right) for n in walk(side) if isinstance(n, Ref)}


@dataclass(frozen=True)
class Problem:
    """An equation in letters alone: what sympy is given, and what the stored solutions are kept under."""

    key: str
    request: str
    letters: Mapping[str, Node]


def problem_of(equation: Equation, unknown: str) -> Problem:
    letters: dict[str, Node] = {f"v_{name}": ref for name, ref in equation.variables.items()}
    constants: dict[Node, str] = {}

    def lettered(node: Node) -> Node | None:
        if isinstance(node, Ref):
            return Name((f"v_{node.text}",))
        if isinstance(node, Number) and not (node.unit == ONE and node.value in _KEPT_AS_NUMBERS):
            return Name((constants.setdefault(node, f"c_{len(constants) + 1}"),))
        return None

    left, right = rewrite(equation.left, lettered), rewrite(equation.right, lettered)
    letters |= {letter: node for node, letter in constants.items()}
    request = json.dumps({"left": _plain(left), "right": _plain(right), "unknown": f"v_{unknown}"})
    return Problem(f"v_{unknown} from {formula(left)} = {formula(right)}", request, letters)


def _plain(node: Node) -> object:
    """The tree as JSON, for solver.py."""
    if isinstance(node, Op):
        return [node.op, *map(_plain, node.args)]
    return node.value if isinstance(node, Number) else formula(node)


@dataclass
class Budget:
    """How many more equations one ruleset may send to sympy. One that runs out of time spends it all."""

    left: int = MAX_NEW


def solve(equation: Equation, unknown: str, budget: Budget) -> Node:
    """The one root that is real and positive where the other variables are."""
    problem = problem_of(equation, unknown)
    texts = _stored().get(problem.key)
    if texts is None:
        if budget.left <= 0:
            raise InputError(
                Message(
                    "{subject} was not tried for {unknown}, as the equations before it took too long", unknown=unknown
                ),
                _BY_HAND,
            )
        texts = derive(problem.request)
        budget.left = 0 if texts is None else budget.left - 1
    if texts is None:
        raise InputError(
            Message(
                "{subject} was not solved for {unknown} within {seconds} seconds", unknown=unknown, seconds=SECONDS
            ),
            _BY_HAND,
        )

    def restored(node: Node) -> Node | None:
        if isinstance(node, Call) and node.function in OPERATIONS:
            return Op(node.function, tuple(rewrite(each, restored) for each in node.args))
        if isinstance(node, Name | Call):
            return {"pi": PI, **problem.letters}[formula(node)]
        return None

    roots = []
    for text in texts:
        try:
            roots.append(rewrite(parse(text), restored))
        except (InputError, KeyError):
            raise InputError(
                Message("{subject} has no closed form for {unknown} that the language can state", unknown=unknown),
                _BY_HAND,
            ) from None
    physical = [root for root in roots if _is_physical(root, equation, unknown)]
    if not physical:
        raise InputError(
            Message("{subject} has no positive root for {unknown} in closed form", unknown=unknown), _BY_HAND
        )
    if len(physical) > 1:
        remedy = Message("Write the one that you mean as a formula: {names}", names=either(map(formula, physical[:3])))
        raise InputError(
            Message(
                "{subject} has {count} positive roots for {unknown}, so no single physical one",
                count=len(physical),
                unknown=unknown,
            ),
            remedy,
        )
    return physical[0]


@functools.cache
def _stored() -> dict[str, list[str]]:
    """The closed forms of the shipped relations, which spare a run the loading of sympy."""
    forms: dict[str, list[str]] = json.loads(STORE.read_text(encoding="utf-8"))
    return forms


@functools.cache
def derive(request: str) -> list[str] | None:
    """Ask sympy for the roots, in a process of its own so that it can be stopped. None if time ran out."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("solver.py")), str(SECONDS)]
    try:
        done = subprocess.run(command, input=request.encode(), capture_output=True, timeout=SECONDS + 30)
    except subprocess.TimeoutExpired:
        return None
    except OSError as error:
        raise InputError(
            Message("{subject} cannot be solved, as Python could not be started ({error})", error=os_reason(error)),
            _BY_HAND,
        ) from None
    if b"No module named" in done.stderr:
        raise InputError(
            Message("{subject} cannot be solved, as sympy is not installed"), Message("Install it: pip install sympy")
        )
    return json.loads(done.stdout) if done.returncode == 0 else None


class _Samples:
    """Positive values of every variable, spread evenly over ten decades."""

    size = 512

    def __init__(self, names: list[str]):
        steps = np.arange(1, self.size + 1)
        self.values: dict[str, Floats] = {}
        for at, name in enumerate(names):
            stride = np.pi ** (0.3 * at + 0.1)  # irrational, and another for each, so that no two move together
            share = steps * stride % 1
            self.values[name] = 10 ** (share * 10 - 4)

    def value(self, symbol: Symbol) -> Floats:
        return self.values[symbol.name]

    def link(self, name: str) -> Link:
        raise LookupError(name)


def _is_physical(root: Node, equation: Equation, unknown: str) -> bool:
    """Whether the root is positive and meets the equation for some positive values of the other variables."""
    samples = _Samples(list(equation.variables))
    values = samples.values[unknown] = evaluate(root, samples)

    def gap(factor: float) -> Floats:
        samples.values[unknown] = values * factor
        return evaluate(Op("-", (equation.left, equation.right)), samples)

    # Squaring both sides can bring in a false root, so the equation must change sign across it, or vanish.
    with np.errstate(all="ignore"):
        satisfied = (gap(1 - 1e-6) * gap(1 + 1e-6) <= 0) | (gap(1) == 0)
    return bool(((values > 0) & satisfied).any())


def check_solvable(equation: Equation) -> None:
    for node in (part for side in (equation.left, equation.right) for part in walk(side)):
        if not isinstance(node, Number | Ref) and not (isinstance(node, Op) and node.op in OPERATIONS):
            remedy = Message("An equation may use + - * / **, sqrt, exp, log and log10. Put the rest in a quantity.")
            raise InputError(Message("{subject} uses {formula}", formula=formula(node)), remedy)
        if isinstance(node, Op) and node.op == "/" and constant(node.args[1]) == 0:
            raise InputError(Message("{subject} divides by zero"), Message("Check it."))
