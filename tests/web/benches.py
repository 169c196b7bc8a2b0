"""A workbench without its server, used as the page uses it."""

import csv
import json
import shlex
from pathlib import Path

from avrules.reports import RESULT_WRITERS
from avrules.web.asked import Asked
from avrules.web.bench import Bench
from avrules.web.state import state_of
from support import run

# A valley at 200 m, a summit at 500 m and a valley at 1000 m.
LINE = "chainage,elevation\n0,24\n200,16\n500,22\n1000,2\n1200,12\n"
# It has no formulas, so it is quick.
RULES = """format: 1
id: own
placement:
  top: {at: vertex, when: is_summit, place: combination, source: assumed, reason: Test}
  bottom: {at: vertex, when: is_valley, place: drain, source: assumed, reason: Test}
"""


class User:
    def __init__(self, line=LINE, rules=RULES, name="line.csv"):
        self.bench = Bench()
        if rules:
            self.drop("own.yaml", rules)
        self.drop(name, line)

    def drop(self, name, content, role=""):
        return self.bench.upload(name, content.encode() if isinstance(content, str) else content, role)

    def do(self, change, **fields):
        return self.bench.change(change, Asked({"revision": self.bench.revision, **fields}))

    @property
    def state(self):
        return state_of(self.bench)

    @property
    def result(self):
        return self.bench.evaluation().design()

    @property
    def valves(self):
        return [(round(each.chainage, 2), each.kind, each.status) for each in self.result.valves]

    @property
    def rows(self):
        """The lines of the profile that is saved, without its notes on how the original was read."""
        saved = self.bench.evaluation().saved
        rows = list(csv.reader(saved.files[saved.profile].decode().splitlines()))
        return [",".join(row[:-1] if rows[0][-1] == "carried_over" else row) for row in rows]

    def field(self, name):
        return next(each for group in self.state["form"]["groups"] for each in group["fields"] if each["name"] == name)

    def assert_the_command_agrees(self):
        """Save the work in the working folder, and run the command that the page shows."""
        now = self.bench.evaluation()
        for name, data in now.saved.files.items():
            Path(name).write_bytes(data)
        done = run(*shlex.split(self.state["saved"]["command"])[1:], "--format", "json")
        assert done.json == json.loads(RESULT_WRITERS[".json"](now.design(), now.style)), done.err
