"""The stored closed forms are what sympy derives. To store them again: python tests/test_closed_forms.py"""

import json

from avrules.core.builtin import RULESETS, builtin_names
from avrules.language import relations, solver
from avrules.ruleset.load import load_ruleset


def derived():
    problems = [
        relations.problem_of(case.relation.equation, case.unknown)
        for name in builtin_names(RULESETS)
        for quantity in load_ruleset(name).quantities.values()
        for case in quantity.cases
        if case.relation
    ]
    requests = {problem.key: problem.request for problem in problems}
    return {key: solver.roots(request) for key, request in sorted(requests.items())}


def test_the_stored_forms_are_those_that_sympy_derives():
    assert json.loads(relations.STORE.read_text(encoding="utf-8")) == derived()


if __name__ == "__main__":
    relations.STORE.write_text(json.dumps(derived(), indent=2) + "\n", encoding="utf-8")
