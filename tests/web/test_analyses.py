"""The long jobs, run here in one process. test_server.py runs them in their own."""

import json
import shlex
from pathlib import Path

import pytest

from avrules import InputError
from avrules.core import only_files
from avrules.web.analyses import carry_out, order_of
from avrules.web.asked import Asked
from avrules.web.bench import Started
from support import run
from web.benches import User

SHORT_DESCENT = "chainage,elevation\n0,30\n100,32\n800,25\n"  # the spacing asks for a valve on the way down


class InThisProcess:
    """What stands for the other process."""

    def __init__(self, user, **fields):
        now = user.bench.evaluation()
        self.order = order_of(now.saved, now.style, Asked(fields))
        with only_files(now.saved.files):
            self.outcome = carry_out(self.order, lambda task, share: None)

    def ask(self, method, *arguments):
        return getattr(self.outcome, method)(*arguments)


@pytest.fixture
def user():
    user = User(SHORT_DESCENT, rules=None)
    user.do("set_parameter", name="diameter", value="200")
    user.do("set_parameter", name="flow", value="40")
    return user


def test_a_simulation_is_that_of_the_command_that_is_shown(user, write):
    user.do("set_style", units="us", lang="en")
    user.do("change_item", key="AV-01", dn="2")
    analysis, style = InThisProcess(user, kind="burst", burst="2000"), user.bench.style
    for name, data in analysis.order.work.files.items():
        Path(name).write_bytes(data)
    command = analysis.order.command(style)
    assert "--burst=609.6m" in command  # 2000 ft
    assert run(*shlex.split(command)[1:], "--format", "json").json == json.loads(analysis.ask("file", ".json", style))


def test_an_adopted_design_is_the_optimised_one_and_can_be_undone(user, write):
    before, analysis = user.valves, InThisProcess(user, kind="optimise")
    user.bench.analyses["1"] = Started(analysis, user.bench.work)
    assert "departs from" in analysis.ask("page", user.bench.style)["blocks"][0]["text"]
    user.bench.adopt("1")
    user.bench.analyses.clear()
    optimised = [(each.chainage, each.dn) for each in analysis.outcome.result.valves if each.status != "missing"]
    assert [(each.chainage, each.dn) for each in user.result.valves if each.status == "given"] == optimised
    assert (len(optimised) < len(before), user.result.has_errors) == (True, False)
    user.assert_the_command_agrees()
    user.do("undo")
    assert user.valves == before


def test_a_design_that_was_optimised_before_a_change_cannot_be_adopted():
    user = User()
    user.bench.analyses["1"] = Started(None, user.bench.work)
    user.do("set_parameter", name="diameter", value="900")
    with pytest.raises(InputError):
        user.bench.adopt("1")


def test_a_verification_opens_with_its_verdict_and_joins_the_report(user):
    analysis, style = InThisProcess(user, kind="verify"), user.bench.style
    verdict = analysis.ask("page", style)["blocks"][0]
    assert (verdict["role"], "PASS" in verdict["text"].upper()) == ("good", True)
    assert verdict["text"] in analysis.ask("file", ".html", style).decode()
