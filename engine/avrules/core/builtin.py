"""Where the shipped rulesets and catalogues are, and how one file names another."""

from pathlib import Path, PureWindowsPath

from avrules.core.errors import InputError, nearest, shorten, suggest
from avrules.core.held import OPEN_IT_TOO, held_files, is_held
from avrules.core.messages import Message, sentences

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds them inside the package. An editable install reads the checkout, so an edit counts at once.
RULESETS = _PACKAGE / "_rulesets" if (_PACKAGE / "_rulesets").is_dir() else _PACKAGE.parents[1] / "rulesets"
CATALOGS = RULESETS / "catalogs"
EXAMPLES = RULESETS.with_name(RULESETS.name.replace("rulesets", "examples"))
SUFFIXES = (".yaml", ".yml")
_UNKNOWN = {
    "ruleset": Message("{subject} names the unknown ruleset '{name}'"),
    "catalogue": Message("{subject} names the unknown catalogue '{name}'"),
}


def builtin_names(folder: Path) -> list[str]:
    return sorted(file.stem for file in folder.glob("*.yaml"))


def find(name: str, folder: Path, what: str, beside: Path | None = None, also: tuple[str, ...] = ()) -> Path:
    """The file for a built-in name or a path.

    `beside` is the file that names it. That may come from a stranger, so it can name only YAML files (or
    those with a suffix in `also`), and none on a network share.
    """
    names = builtin_names(folder)
    if name in names:
        return folder / f"{name}.yaml"
    path = Path(name)
    suffixed = path.suffix.lower() in (*SUFFIXES, *also)
    if beside is None:
        if suffixed or _is_file(path):
            return path
    elif suffixed and not name.replace("\\", "/").startswith("//"):
        for candidate in (beside.parent / name.replace("\\", "/"), folder / name):
            if _is_file(candidate):
                return candidate
        if held_files() is not None:
            cause = Message("{subject} names {name}, which is neither built in nor among the open files")
            raise InputError(cause.filled(name=shorten(name)), OPEN_IT_TOO)
        raise InputError(
            Message("{subject} names {name}, but there is no such file", name=shorten(name)),
            Message("Give its path from this file's folder."),
        )
    remedy = suggest(name, names)
    if nearest(name, names):
        remedy = sentences(remedy, Message("The built-in ones are {names}.", names=names))
    raise InputError(
        _UNKNOWN[what].filled(name=shorten(name)), sentences(remedy, Message("Or name a local .yaml file."))
    )


def is_shipped(path: Path | None) -> bool:
    return path is not None and path.is_relative_to(RULESETS) and ".." not in path.parts


def shown_name(path: Path) -> str:
    """How messages name a file: a shipped one without the folder that it was installed to."""
    return path.relative_to(RULESETS).as_posix() if path.is_relative_to(RULESETS) else str(path)


def without_folder(place: object) -> str:
    """How reports name a file, or a line of one. The folder is the author's own affair, unless the file is shipped."""
    text = str(place)
    if text.startswith(("base/", "catalogs/")) and _is_file(RULESETS / text.partition(":")[0]):
        return text
    return PureWindowsPath(text).name if "/" in text or "\\" in text else text


def _is_file(path: Path) -> bool:
    if held_files() is not None and not is_shipped(path):
        return is_held(path)
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False
