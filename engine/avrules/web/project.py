"""The project file, which the page's forms read and write."""

import json
from typing import Any

import yaml

from avrules.core import Source, parse_yaml
from avrules.web.work import Work


def project_of(work: Work) -> dict[str, Any]:
    """A plain copy, with `parameters` and `waivers` always there. The file was checked when it was opened."""
    root = parse_yaml(Source(work.project, work.files[work.project])).root if work.project else {}
    project: dict[str, Any] = json.loads(json.dumps(root))
    return project | {"parameters": project.get("parameters") or {}, "waivers": project.get("waivers") or []}


def with_project(work: Work, project: dict[str, Any]) -> Work:
    """The file is written anew, so it loses any comments."""
    filled = {key: value for key, value in project.items() if value and key != "format"}
    title_first = dict(sorted(filled.items(), key=lambda entry: entry[0] in ("parameters", "waivers")))
    text = yaml.safe_dump({"format": 1, **title_first}, allow_unicode=True, sort_keys=False, width=110)
    return work.with_project(work.project or work.free_name(work.stem, ".yaml"), text.encode())
