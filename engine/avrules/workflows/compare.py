"""One line under several rulesets."""

from collections.abc import Sequence
from dataclasses import replace

from avrules import design
from avrules.core import InputError
from avrules.i18n import Message
from avrules.workflows.job import Job, Options, ProfileSource, Progress, RulesetSource, loaded, prepare, unwatched


def prepare_comparison(rulesets: Sequence[RulesetSource], options: Options) -> list[Job]:
    """A job for each ruleset. A parameter needs to be known to only one of them."""
    if len(rulesets) < 2:
        remedy = Message("Repeat --ruleset, or list them in Python. `avrules ruleset list` names those built in.")
        raise InputError(Message("compare needs two rulesets or more"), remedy)
    every = [loaded(each) for each in rulesets]
    return [prepare(each, options, others=every) for each in every]


def compare(jobs: Sequence[Job], source: ProfileSource, progress: Progress = unwatched) -> design.Comparison:
    """The profile is read once, with the columns that any ruleset takes, so that all see the same line."""
    first = jobs[0]
    parameters = {name: each for job in reversed(jobs) for name, each in job.ruleset.parameters.items()}
    features = {name: each for job in reversed(jobs) for name, each in job.ruleset.features.items()}
    progress(Message("Reading"), None)
    profile = replace(first, ruleset=replace(first.ruleset, parameters=parameters, features=features)).read(source)
    progress(Message("Placing and sizing"), None)
    return design.compare([job.design(profile) for job in jobs])
