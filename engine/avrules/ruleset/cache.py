"""Keep compiled built-in rulesets on disk, since compiling one takes a quarter of a short run.

A kept ruleset is used only while every file that it was made from, YAML or Python, is as it was. So the cache changes
no result, and may be deleted at any time. A user's own ruleset is never kept.
"""

import functools
import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

from avrules.core import RULESETS, InputError, write_whole
from avrules.ruleset.model import Ruleset

_PACKAGE = Path(__file__).resolve().parents[1]
_COMPILERS = ("core", "i18n", "language", "ruleset")  # the packages whose code a compiled ruleset rests on
_SEAL_SIZE = hashlib.sha256().digest_size

_folder: Path | None = None


def keep_compiled_rulesets() -> None:
    """Use the user's cache folder from now on. The command asks for this; a program that imports us writes nothing."""
    global _folder
    with suppress(RuntimeError):  # there is no home folder
        caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
        _folder = Path(caches, "avrules") if Path(caches).is_absolute() else None


def kept_or_compiled(name: str, compile_it: Callable[[], Ruleset]) -> Ruleset:
    """The built-in ruleset of that name. A cache that cannot be read or written only costs time."""
    if _folder is None:
        return compile_it()
    file, origins = _folder / f"{name}.compiled", _compiler() + _contents(RULESETS)
    with suppress(OSError):
        kept = file.read_bytes()
        seal, pickled = kept[:_SEAL_SIZE], kept[_SEAL_SIZE:]
        if seal == _seal(origins, pickled):
            return _unpickled(pickled)
    ruleset = compile_it()
    pickled = pickle.dumps(ruleset)
    with suppress(OSError, InputError):
        _folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_whole({file: _seal(origins, pickled) + pickled})
    return ruleset


@functools.lru_cache(8)
def _unpickled(pickled: bytes) -> Ruleset:
    """Remembered, since the workbench asks for its ruleset at each change."""
    ruleset: Ruleset = pickle.loads(pickled)
    return ruleset


@functools.cache
def _compiler() -> bytes:
    """The code that compiles a ruleset. It is read once, since an upgrade does not change a process that is running."""
    versions = f"{sys.version} {np.__version__}".encode()
    return b"".join([versions, *(_contents(_PACKAGE / package) for package in _COMPILERS)])


def _contents(folder: Path) -> bytes:
    """The path and the bytes of each file of code or data in it."""
    parts = []
    for file in sorted(folder.rglob("*.*")):
        if file.suffix in (".py", ".json", ".yaml"):
            with suppress(OSError):  # such as an editor's lock. The compiler reports any file that it needs
                parts += [os.fsencode(file), file.read_bytes()]
    return b"\0".join(parts)


def _seal(origins: bytes, pickled: bytes) -> bytes:
    """It differs if the origins have changed, and also if the kept file is damaged."""
    return hashlib.sha256(origins + pickled).digest()
