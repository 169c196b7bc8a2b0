"""A strict YAML reader that remembers where everything stood.

Stock loading turns clause 3.10 into 3.1 and slope 1:50 into 110, and drops duplicate keys. Here every
scalar but true, false and null stays text, for its user to read with its unit.
"""

import hashlib
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import yaml

from avrules.core.errors import InputError, Location, shorten
from avrules.core.files import Source, decode
from avrules.core.messages import Message

MAX_BYTES = 5_000_000
MAX_DEPTH = 30
MAX_NODES = 200_000  # counted with aliases expanded

_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}


class Map(dict[str, Any]):
    """A YAML mapping that knows the line of each key."""

    def __init__(self, where: Location):
        super().__init__()
        self.where = where
        self.places: dict[str, Location] = {}
        self.beneath: tuple[Location, ...] = ()  # of the maps that it was merged over

    def at(self, key: str) -> Location:
        return self.places.get(key, self.where)

    def put(self, key: str, value: object, where: Location) -> None:
        self[key] = value
        self.places[key] = where

    def section(self, key: str) -> "Map":
        """The mapping under a key, or an empty one."""
        found = self.get(key)
        return found if isinstance(found, Map) else Map(self.at(key))

    def excerpt(self, key: str) -> str:
        """The key and its text, to quote in a message."""
        return f"{key}: {self[key]}" if isinstance(self.get(key), str) else ""


class Seq(list[Any]):
    """A YAML list that knows the line of each item."""

    def __init__(self, where: Location):
        super().__init__()
        self.where = where
        self.places: list[Location] = []

    def at(self, index: int) -> Location:
        return self.places[index]


@dataclass(frozen=True)
class Document:
    root: Map
    sha256: str  # of the text with plain line ends, so that it is the same on every system
    faults: list[InputError]  # duplicate keys, of which the first is kept


def parse_yaml(source: Source) -> Document:
    name = source.name
    text = decode(source.data, name)[0].replace("\r\n", "\n").replace("\u00a0", " ")
    builder = _DocumentBuilder(source)
    try:
        for event in yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)):
            builder.add(event)
    except yaml.YAMLError as error:
        raise _syntax_error(error, name, text) from None
    if not isinstance(builder.root, Map):
        cause = (
            Message("the file is empty")
            if builder.root is None
            else Message("this is not a YAML file of keys and values")
        )
        raise InputError(cause, Message("Write one `key: value` on each line."), Location(name, 1))
    return Document(builder.root, hashlib.sha256(text.encode()).hexdigest(), builder.faults)


def _syntax_error(error: yaml.YAMLError, name: str, text: str) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        return InputError(
            Message("the file holds control characters"), Message("Save it again as UTF-8 text."), Location(name)
        )
    mark = error.problem_mark
    if error.context_mark and "block" not in (error.context or ""):
        mark = error.context_mark  # where the quote or bracket was opened
    lines = text.split("\n")
    line = lines[min(mark.line, len(lines) - 1)]
    remedy = Message(
        'Check the indentation and brackets. Put quotes round a value that holds ": " or begins with {, [ or ".'
    )
    if "\t" in line:
        remedy = Message("Indent with spaces, not tabs.")
    return InputError(
        Message("this is not valid YAML: {problem}", problem=Message(error.problem or "")),
        remedy,
        Location(name, mark.line + 1),
        line,
    )


@dataclass
class _OpenCollection:
    """A map or a list whose end has not been reached."""

    node: Map | Seq
    anchor: str | None
    nodes_before: int
    key: tuple[str, Location] | None = None


class _DocumentBuilder:
    """Builds Maps and Seqs from the parser's events, within the limits of size and depth."""

    def __init__(self, source: Source):
        self.source = source
        self.root: object = None
        self.faults: list[InputError] = []
        self.stack: list[_OpenCollection] = []
        self.anchors: dict[str, tuple[object, int]] = {}
        self.nodes = 0
        self.at_line = cache(partial(Location, source.name))  # one for all the values on a line

    def add(self, event: Any) -> None:
        where = self.at_line(event.start_mark.line + 1 if self.source.has_lines else 0)
        if getattr(event, "tag", None):
            raise InputError(
                Message("the YAML tag {tag} is not allowed", tag=shorten(event.tag)), Message("Remove it."), where
            )
        if isinstance(event, yaml.ScalarEvent):
            is_key = bool(self.stack) and isinstance(self.stack[-1].node, Map) and not self.stack[-1].key
            value = event.value if event.style or is_key else _WORDS.get(event.value.lower(), event.value)
            size = 1 + len(event.value) // 100  # a long text counts as several values
            self.count(size, where)
            self.place(value, where, event.anchor, size)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(
                    Message("*{anchor} refers to no finished anchor", anchor=event.anchor),
                    Message("Define it first."),
                    where,
                )
            anchored, size = self.anchors[str(event.anchor)]
            self.count(size, where)
            self.place(anchored, where, None, size)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.stack) >= MAX_DEPTH:
                raise InputError(
                    Message("the file is nested more than {max_depth} deep", max_depth=MAX_DEPTH),
                    Message("Flatten it."),
                    where,
                )
            if self.stack and self.stack[-1].key:
                where = self.stack[-1].key[1]
            node = Map(where) if isinstance(event, yaml.MappingStartEvent) else Seq(where)
            self.stack.append(_OpenCollection(node, event.anchor, self.nodes))
            self.count(1, where)
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self.stack.pop()
            self.place(done.node, done.node.where, done.anchor, self.nodes - done.nodes_before)

    def count(self, nodes: int, where: Location) -> None:
        self.nodes += nodes
        if self.nodes > MAX_NODES:
            cause = Message(
                "the file has more than {max_nodes} values once its aliases are expanded", max_nodes=MAX_NODES
            )
            raise InputError(cause, Message("Use fewer aliases, or split the file."), where)

    def place(self, value: object, where: Location, anchor: str | None, size: int) -> None:
        if anchor:
            self.anchors[anchor] = value, size
        if not self.stack:
            if self.root is not None and value is not None:
                raise InputError(
                    Message("a second YAML document begins here"), Message("Keep one in each file."), where
                )
            self.root = self.root if value is None else value
            return
        parent = self.stack[-1]
        if isinstance(parent.node, Seq):
            parent.node.append(value)
            parent.node.places.append(where)
        elif parent.key is None:
            if not isinstance(value, str):
                raise InputError(
                    Message("a key must be a plain name"), Message("Put quotes round text in { } or [ ]."), where
                )
            parent.key = value, where
        else:
            (key, where), parent.key = parent.key, None
            if key in parent.node:
                cause = Message(
                    "duplicate key {key}, first given on line {line}", key=shorten(key), line=parent.node.at(key).line
                )
                self.faults.append(InputError(cause, Message("Remove or rename one of them."), where))
            else:
                parent.node.put(key, value, where)
