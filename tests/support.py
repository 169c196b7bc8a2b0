"""What the tests share."""

import contextlib
import functools
import io
import json
from dataclasses import dataclass
from pathlib import Path

from avrules.api import Design
from avrules.catalog.load import load_catalog
from avrules.cli import main
from avrules.design.inputs.project import Project
from avrules.design.inputs.settings import resolve
from avrules.ruleset.load import load_ruleset
from avrules.workflows.job import Job, Options

ROOT = Path(__file__).parents[1]
THESIS = ROOT / "examples" / "thesis.csv"
BUILT_IN = sorted(file.stem for file in (ROOT / "rulesets").glob("*.yaml"))
EXAMPLE_RULESETS = [ROOT / "examples" / "small_utility.yaml", *sorted((ROOT / "examples" / "rulesets").glob("*.yaml"))]
# The codes that rest on base/common.yaml: they size air valves by flows of air, and have an operating sheet.
RULESETS = ["awwa_m51", "cna_mexico", "es_irrigation", "global_omnium"]
SUMMIT = [(0, 24), (200, 16), (500, 22), (1000, 2), (1200, 12)]

builtin = functools.cache(load_ruleset)
_catalog = functools.cache(load_catalog)


def columns(rows, *headers):
    """Rows of (chainage, elevation, component, ...) as columns. A short row ends in blanks."""
    headers = ("chainage", "elevation", *(headers or ["component"]))
    return {name: [row[at] if at < len(row) else None for row in rows] for at, name in enumerate(headers)}


def result_of(profile, ruleset="awwa_m51", *, catalogs=(), as_built=False, **parameters):
    """As `avrules.check` works it out, but with the built-in files loaded once for all the tests."""
    rules = builtin(ruleset) if ruleset in BUILT_IN else load_ruleset(ruleset)
    offered = [(_catalog if Path(each).is_relative_to(ROOT) else load_catalog)(Path(each)) for each in catalogs] or [
        _catalog(each) for each in rules.catalogs
    ]
    job = Job(rules, Project(), resolve(rules, Project(), parameters), offered, Options(as_built=as_built))
    return job.design(job.read(columns(profile) if isinstance(profile, list) else profile))


def design(profile, ruleset="awwa_m51", **options):
    return Design(result_of(profile, ruleset, **options), [])


def layout(found):
    return [(round(v.chainage, 2), v.kind, *([v.side] if v.side else [])) for v in found.valves]


def valve_at(found, chainage, group="air", side=None):
    (valve,) = [
        v
        for v in found.valves
        if abs(v.chainage - chainage) < 0.01 and (v.kind == "drain") == (group == "drain") and side in (None, v.side)
    ]
    return valve


def findings(found, rule):
    return [each for each in found.findings if each.rule == rule]


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def words(self):
        """The output with its line breaks and padding taken out."""
        return " ".join(self.out.split())


def run(*arguments):
    """The command line, in this process."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", newline="") for _ in range(2))
    status = 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(each) for each in arguments])
        except SystemExit as stop:
            status = stop.code
    out.flush()
    err.flush()
    return Run(status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode())
