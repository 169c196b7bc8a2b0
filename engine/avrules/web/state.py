"""The bench as the data that the page is drawn from."""

import functools
from dataclasses import asdict
from pathlib import Path

from avrules.core import (
    CATALOGS,
    RULESETS,
    UNITS,
    InputError,
    Source,
    builtin_names,
    decode,
    only_files,
    parse_chainage,
    parse_yaml,
)
from avrules.i18n import Style, Text, languages, text_of
from avrules.readers import ReadingRecord
from avrules.reports import RESULT_WRITERS, screen
from avrules.reports.screen import Data
from avrules.ruleset import lint
from avrules.web import words
from avrules.web.analyses import CHAINAGES, FLAGS, KINDS
from avrules.web.bench import Bench
from avrules.web.evaluation import Evaluation
from avrules.web.form import form_data
from avrules.web.opening import EXAMPLE_FILES, MAX_BYTES
from avrules.web.project import project_of
from avrules.web.work import Work, command

_PREVIEW_ROWS, _PREVIEW_COLUMNS, _MOST_CHOICES = 8, 40, 5000


def problem_data(error: InputError, style: Style) -> Data:
    cause = style.show(error.cause_message)
    return {
        "cause": screen.capitalised(cause) if cause.partition(" ")[0].isalpha() else cause,
        "remedy": style.show(error.remedy_message),
        "file": style.show(error.file or ""),
        "line": error.line,
    }


@functools.cache
def _builtin_title(name: str) -> Text:
    """Without compiling the ruleset, which would hold up the first screen."""
    return text_of(parse_yaml(Source.from_path(RULESETS / f"{name}.yaml", MAX_BYTES)).root.get("title") or name)


def _preview(record: ReadingRecord, style: Style) -> Data | None:
    table = record.table
    if table is None:
        return None
    columns = [
        {"header": style.show(header), "role": record.roles.get(place, ""), "cells": column.cells(_PREVIEW_ROWS)}
        for place, (header, column) in enumerate(zip(table.headers, table.columns, strict=True), 1)
        if place <= _PREVIEW_COLUMNS
    ]
    return {"columns": columns, "lines": table.lines[:_PREVIEW_ROWS].tolist()}


def _reading(work: Work, now: Evaluation) -> Data:
    """How the file was read, or how far the reading got, and what can be said about it."""
    record, source, style = now.record, now.source, now.style
    parameters = now.ruleset.parameters if now.ruleset else {}
    data: Data = {
        "options": asdict(work.reading),
        "takes": [*record.options, "reverse"],
        "choices": {option: list(names[:_MOST_CHOICES]) for option, names in record.choices.items()},
        "question": style.show(record.question or ""),
        "replies": [{"label": style.show(each.label), "options": each.options} for each in record.replies],
        "preview": _preview(record, style),
        "roles": {role: style.show(name) for role, name in words.ROLES.items()},
        "parameters": [name for name in parameters if name not in words.ROLES],
        "notes": [],
        "doubts": [],
        "summary": "",
    }
    if source is not None:
        style = Style(style.units, style.lang, source.equations)
        data["notes"] = [style.show(each) for each in source.notes]
        data["doubts"] = [style.show(each.message) for each in source.doubts[:20]]
        data["summary"] = style.say(
            "{count} points, {start} to {end}, levels {low} to {high} {unit}",
            count=len(source.chainage),
            start=style.station(float(source.chainage[0])),
            end=style.station(float(source.chainage[-1])),
            low=style.level(float(source.elevation.min())),
            high=style.level(float(source.elevation.max())),
            unit=style.unit(UNITS["m"]).name,
        )
    return data


def _waivers(project: Data, style: Style) -> list[Data]:
    def place(waiver: Data) -> str:
        chainage = waiver.get("chainage")
        return style.say("whole line") if chainage is None else style.station(parse_chainage(chainage))

    return [{"rule": each["rule"], "place": place(each), "reason": each["reason"]} for each in project["waivers"]]


@functools.lru_cache(2)
def _design(now: Evaluation) -> Data:
    return screen.design_data(now.design(), now.items, now.style)


def analyses_data(bench: Bench) -> list[Data]:
    """It needs no lock, so that progress shows while the page is being redrawn."""
    style = bench.style
    return [
        {
            "number": number,
            "kind": analysis.order.kind,
            "status": analysis.status,
            "task": style.show(analysis.task),
            "share": analysis.share,
            "isWindingUp": analysis.is_winding_up,
            "isCurrent": bench.is_current(started),
            "problem": analysis.error and problem_data(analysis.error, style),
            "command": analysis.order.command(style),
        }
        for number, started in list(bench.analyses.items())
        for analysis in [started.analysis]
    ]


def _kinds(style: Style) -> Data:
    return {
        name: {
            "title": style.show(kind.title),
            "about": style.show(kind.about),
            "chainages": {each: style.show(CHAINAGES[each]) for each in kind.options if each in CHAINAGES},
            "flags": {each: style.show(FLAGS[each]) for each in kind.options if each in FLAGS},
            "parameters": kind.parameters,
        }
        for name, kind in KINDS.items()
    }


def state_of(bench: Bench) -> Data:
    work, now = bench.work, bench.evaluation()
    style, project, drawn = now.style, project_of(work), bench.last_design
    ruleset = now.ruleset or (drawn.ruleset if drawn else None)
    titles = {name: name if name in work.own_rulesets else style.show(_builtin_title(name)) for name in work.rulesets}
    return {
        "revision": bench.revision,
        "lang": style.lang,
        "languages": languages(),
        "units": style.units,
        "lengthUnit": style.unit(UNITS["m"]).name,
        "words": {key: style.show(each) for key, each in words.WORDS.items()},
        "canUndo": bench.can_undo,
        "canRedo": bench.can_redo,
        "maxBytes": MAX_BYTES,
        "examples": {name: style.show(each[0]) for name, each in EXAMPLE_FILES.items()},
        "profile": work.profile,
        "files": [name for name in work.files if name != work.profile],
        "editCount": len(work.edits),
        "reading": _reading(work, now),
        "ruleset": work.ruleset,
        "rulesets": titles,
        "isOwnRuleset": work.ruleset in work.own_rulesets,
        "catalogs": work.catalogs,
        "builtinCatalogs": builtin_names(CATALOGS),
        "template": work.template,
        "asBuilt": work.as_built,
        "form": ruleset and form_data(ruleset, project["parameters"], now.result, bench.layout, style),
        "titleFields": [
            {"name": key, "title": style.show(title), "value": project.get(key) or ""}
            for key, title in screen.TITLE_FIELDS.items()
        ],
        "waivers": _waivers(project, style),
        "components": screen.component_names(ruleset, style) if ruleset else {},
        "problem": now.error and problem_data(now.error, style) | {"stage": now.stage},
        "design": _design(drawn) if drawn else None,
        "analysisKinds": _kinds(style),
        "analyses": analyses_data(bench),
        "formats": {each: style.show(words.FORMATS[each]) for each in words.FORMATS if each in RESULT_WRITERS},
        "saved": {
            "files": list(now.saved.files),
            "command": command(now.saved, style),
            "bytes": sum(map(len, now.saved.files.values())),
            "isUnsaved": bench.is_unsaved,
        },
    }


def editor_data(work: Work, style: Style) -> Data:
    """The text of the ruleset in use, and its faults. A built-in one can only be read."""
    name = work.ruleset
    if name not in work.own_rulesets:
        return {"name": name, "text": (RULESETS / f"{name}.yaml").read_text(encoding="utf-8"), "faults": []}
    text = ""
    advice: list[InputError] = []
    try:
        text = decode(work.files[name], name)[0].replace("\r\n", "\n")
        with only_files(work.files):
            faults, advice = lint(Path(name))
    except InputError as error:
        faults = [error]
    found = [problem_data(each, style) | {"isAdvice": each in advice} for each in (*faults, *advice)]
    return {"name": name, "text": text, "faults": found}
