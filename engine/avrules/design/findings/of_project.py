"""What the project gives and the ruleset has no use for."""

from collections.abc import Iterator

from avrules.design.findings.finding import Finding
from avrules.design.inputs.project import Project
from avrules.i18n import Message
from avrules.ruleset import Ruleset


def passed_over_findings(project: Project, ruleset: Ruleset) -> Iterator[Finding]:
    if project.passed_over:
        message = Message(
            "Passed over, since other codes have these parameters and {ruleset} does not: {names}.",
            ruleset=ruleset.id,
            names=list(project.passed_over),
        )
        yield Finding("passed-over", "note", None, message)
