"""Files that come into the work, and the archive that it is saved as."""

import io
import zipfile
from collections.abc import Mapping
from dataclasses import asdict, fields, replace
from pathlib import Path

import orjson

from avrules import workflows
from avrules.core import (
    CATALOGS,
    EXAMPLES,
    InputError,
    Location,
    Map,
    Source,
    builtin_names,
    check_members,
    is_shipped,
    listed,
    only_files,
    parse_amount,
    parse_yaml,
    read_bytes,
    schema,
    unit_named,
)
from avrules.design import read_project
from avrules.i18n import Message
from avrules.readers import ReadOptions
from avrules.reports import read_template
from avrules.web.asked import Asked, out_of_step
from avrules.web.project import project_of, with_project
from avrules.web.work import Work, is_yaml, label

MAX_BYTES = 100_000_000  # of all the open files together
MAX_FILES = 50
ROLES = ("", "profile", "catalog")  # that the page may give a file. With none, its content decides
MANIFEST = "workbench.json"  # in a saved archive: which file is what
EXAMPLE_FILES = {
    "rising_main": (Message("A pumped main, with all its data"), "rising_main.csv", "rising_main.yaml"),
    "gravity_main": (Message("A gravity main, to optimise"), "gravity_main.csv", "gravity_main.yaml"),
    "thesis": (Message("A bare profile, from a thesis"), "thesis.csv"),
}


def too_large(limit: int) -> InputError:
    return InputError(
        Message("this is more than the {size} MB that the page takes", size=limit // 10**6),
        Message("Use the command line for it."),
    )


def example(name: str) -> Work:
    work = Work()
    for file in EXAMPLE_FILES[name][1:]:
        work = with_upload(work, str(file), (EXAMPLES / str(file)).read_bytes())
    return replace(work, is_example=True)


def _root(name: str, data: bytes) -> Map:
    """Empty if it cannot be parsed. It is then taken for a ruleset, so that the editor shows the fault."""
    try:
        return parse_yaml(Source(name, data)).root
    except InputError:
        return Map(Location(name))


def _is_named_by_ruleset(work: Work, name: str) -> bool:
    roots = [_root(each, work.files[each]) for each in work.own_rulesets]
    return any(name in listed(root.get(key)) for root in roots for key in ("extends", "catalog"))


def with_upload(work: Work, name: str, data: bytes, role: str = "") -> Work:
    """The work with one more file, or with a newer one of that name."""
    if saved := _saved_work(name, data):
        return saved
    name = label(name)
    work = _with_role(work, name, data, role)
    if len(work.files) > MAX_FILES:
        raise InputError(Message("too many files are open"), Message("Remove some."))
    if sum(map(len, work.files.values())) > MAX_BYTES:
        raise too_large(MAX_BYTES)
    return work


def is_saved_work(name: str, opened: Work) -> bool:
    """Whether the file that gave this work was an archive that the page saved."""
    return name.lower().endswith(".zip") and opened.profile != label(name)


def _with_role(work: Work, name: str, data: bytes, role: str) -> Work:
    root = _root(name, data) if is_yaml(name) else Map(Location(name))
    is_support = not role and _is_named_by_ruleset(work, name)
    others = work.without_file(name).with_file(name, data)
    if role == "catalog" or "models" in root or (is_support and not is_yaml(name)):
        return (
            others if is_support and name not in work.catalogs else replace(others, catalogs=(*others.catalogs, name))
        )
    if name.lower().endswith((".docx", ".dotx")):
        with only_files({name: data}):
            read_template(Path(name))
        return replace(others.without_file(others.template), template=name)
    if not is_yaml(name):
        if work.is_example:
            work = replace(work.without_file(work.project), is_example=False)
        return work.with_profile(name, data)
    if not is_support and _is_project(root):
        with only_files({name: data}):
            read_project(Path(name))
        return replace(work.with_project(name, data), is_example=False)
    return replace(others, own_rulesets=(*others.own_rulesets, name), ruleset=work.ruleset if is_support else name)


def _is_project(root: Map) -> bool:
    """A ruleset has a title and parameters too, but it has an id, or its parameters are more than values."""
    declares = any(isinstance(each, Map) for each in root.section("parameters").values())
    has_own_key = bool(root.keys() & schema("project")["properties"].keys())
    return has_own_key and not declares and not root.keys() & {"id", "extends", "placement", "checks", "quantities"}


def reading_with(reading: ReadOptions, asked: Asked) -> ReadOptions:
    """With some options changed. An empty one is left to the reader again."""
    values = asdict(reading)
    for name in (option.name for option in fields(reading) if option.name in asked):
        if isinstance(values[name], Mapping):
            given = asked.part(name)
            merged = {**values[name], **{role: given.text(role) for role in given.fields}}
            values[name] = {role: text for role, text in merged.items() if text}
        elif isinstance(values[name], bool):
            values[name] = asked.flag(name)
        elif name == "vertical_scale" and asked.fields[name]:
            values[name] = parse_amount(str(asked.fields[name]), unit_named("1"))[0]
        else:
            values[name] = asked.of_kind(name, str) or None
    return ReadOptions(**values)


def archive_of(work: Work, command: str) -> bytes:
    """The files, the command that gives the same result, and what the workbench needs to open them again."""
    names = ("profile", "reading", "ruleset", "own_rulesets", "project", "catalogs", "template", "as_built")
    manifest = {name: getattr(work, name) for name in names}
    members = {
        **work.files,
        work.free_name("command", ".txt"): f"{command}\n".encode(),
        MANIFEST: orjson.dumps(manifest | {"files": list(work.files)}, option=orjson.OPT_INDENT_2),
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


def _saved_work(name: str, data: bytes) -> Work | None:
    """The work in an archive that the page saved; None for any other file."""
    if not name.lower().endswith(".zip"):
        return None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if MANIFEST not in archive.namelist():
                return None
            if sum(each.file_size for each in archive.infolist()) > MAX_BYTES:
                raise too_large(MAX_BYTES)
            check_members(archive)
            manifest = Asked(dict(orjson.loads(archive.read(MANIFEST))))
            names = dict.fromkeys(manifest.texts("files")[:MAX_FILES])
            return _work_of(manifest, {label(each): archive.read(each) for each in names})
    except Exception:  # zipfile and its decompressors raise many kinds
        remedy = Message("Unpack it, and open the files in it.")
        raise InputError(
            Message("this archive cannot be opened as saved work"), remedy, Location(label(name))
        ) from None


def _work_of(manifest: Asked, files: dict[str, bytes]) -> Work:
    own, catalogs = manifest.texts("own_rulesets"), manifest.texts("catalogs")
    if not (set(own) <= files.keys() and set(catalogs) <= {*files, *builtin_names(CATALOGS)}):
        raise out_of_step()
    work = Work(
        files=files,
        profile=manifest.choice("profile", ["", *files]),
        reading=reading_with(ReadOptions(), manifest.part("reading")),
        own_rulesets=tuple(own),
        project=manifest.choice("project", ["", *files]),
        catalogs=tuple(catalogs),
        template=manifest.choice("template", ["", *files]),
        as_built=manifest.flag("as_built"),
    )
    if work.project:
        with only_files(files):
            read_project(Path(work.project))
    return replace(work, ruleset=manifest.choice("ruleset", work.rulesets))


def work_from_disk(
    profile: str | None, ruleset: str | None, options: workflows.Options, template: Source | None
) -> Work:
    """The work that the command line names. Its files are read now, and the disk is not looked at again."""

    def opened(work: Work, path: Path, role: str = "") -> Work:
        return with_upload(work, path.name, read_bytes(path, MAX_BYTES), role)

    job = workflows.prepare(ruleset or Work().ruleset, options)
    work = Work()
    if profile:
        work = opened(work, Path(profile))
        if is_saved_work(profile, work):
            return work
    if ruleset in work.rulesets:
        work = replace(work, ruleset=ruleset)
    for path in (path for path in (*job.ruleset.files, *job.ruleset.catalogs) if not is_shipped(path)):
        work = work.with_file(label(path.name), read_bytes(path, MAX_BYTES))
    if own := tuple(label(path.name) for path in job.ruleset.files if not is_shipped(path)):
        work = replace(work, ruleset=own[0], own_rulesets=own)
    for path in (each.path for each in job.catalogs if options.catalogs):
        work = (
            replace(work, catalogs=(*work.catalogs, path.stem)) if is_shipped(path) else opened(work, path, "catalog")
        )
    if job.project.path:
        work = work.with_project(label(job.project.path.name), read_bytes(job.project.path, MAX_BYTES))
    if template:
        work = with_upload(work, template.name, template.data)
    if options.parameters:
        project = project_of(work)
        project["parameters"] |= options.parameters
        work = with_project(work, project)
    return replace(work, reading=options.reading, as_built=options.as_built)
