"""EPANET .inp: the profile along a path between two nodes."""

import itertools
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import UNITS, Floats, InputError, Location, sentences, shorten, suggest
from avrules.i18n import Measure, Message
from avrules.profile import Doubt, Profile
from avrules.readers.choices import listed
from avrules.readers.finishing import finish
from avrules.readers.formats.epanet.network import EpanetLink, EpanetNetwork, EpanetNode, read_network
from avrules.readers.formats.epanet.route import find_route
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import ask, record

_LONG_PIPE = 0.1  # of the line: along a longer pipe, a level that is only assumed matters
_DEEP_WATER = 20.0  # m: a pipe further below a reservoir's surface is unlikely to be at its outlet
_LEAST_BORE = 0.04  # m: in a metric file, a narrower main is likelier to be in inches
_MOST_BORE = 3.7  # m: in a US file, a main over 144 in is likelier to be in millimetres
_COMPONENTS = {
    "pump": "pump",
    "check": "check_valve",
    "reducing": "pressure_reducing_valve",
    "valve": "isolation_valve",
}


@dataclass
class _Row:
    node: EpanetNode
    chainage: float
    component: str = ""
    state: str = ""
    pipe: EpanetLink | None = None  # the one that leaves this row


def read_inp(name: str, text: str, options: ReadOptions, wanted: Wanted) -> Profile:
    network = read_network(name, text)
    start, end = _ends(name, network, options)
    route = find_route(name, network, start, end, options.via)
    path = route.links
    rows, doubts = _rows(network, start, path)
    first_rows = [i for i, row in enumerate(rows) if not i or row.node is not rows[i - 1].node]
    doubts += [replace(doubt, row=first_rows[doubt.row]) for doubt in route.doubts]
    if not any(row.pipe for row in rows):
        raise InputError(
            Message("the path has no pipe"), Message("Choose nodes with a pipe between them."), Location(name)
        )
    notes = [
        Message(
            "Read as EPANET: the shortest path from {start} to {end}, through {count} nodes.",
            start=network.nodes[start].id,
            end=network.nodes[end].id,
            count=len(path) + 1,
        ),
        Message(
            "Lengths and levels are in {length}, and diameters in {bore}. Demands and minor losses are not read.",
            length="ft" if network.in_feet else "m",
            bore="in" if network.in_feet else "mm",
        ),
        *route.notes,
    ]
    if options.via:
        notes.append(Message("The path goes through {links}, as asked.", links=options.via))
    numbers = {"diameter": _of_pipes(name, rows, "diameter")}
    parameter = {"Darcy-Weisbach": "roughness", "Hazen-Williams": "hazen_williams"}.get(network.formula, "")
    if parameter in wanted.units:
        numbers[parameter] = _of_pipes(name, rows, "roughness")
        notes.append(Message("The pipes' roughness is read as {parameter}.", parameter=parameter))
    else:
        notes.append(Message("The pipes' roughness, for {formula}, is not used.", formula=network.formula))
    if reservoirs := list(dict.fromkeys(row.node.id for row in rows if row.node.kind == "reservoir")):
        notes.append(
            Message(
                "A reservoir's head is no pipe level: at {nodes}, the level is that of the nodes beside it, or of the "
                "water if that is lower.",
                nodes=reservoirs,
            )
        )
    if valves := [link.id for link in path if link.kind == "valve"]:
        notes.append(Message("Control valves read as isolation valves: {links}.", links=valves))
    chainage = np.array([row.chainage for row in rows])
    levels = _levels(name, rows, chainage)
    doubts += _doubt_reservoirs(rows, chainage, levels) + _doubt_bore(rows, network.in_feet)
    profile = Profile(
        name,
        "",
        chainage,
        levels,
        np.array([row.node.line for row in rows], dtype=np.int64),
        [row.node.id for row in rows],
        {i: row.component for i, row in enumerate(rows) if row.component},
        {i: row.state for i, row in enumerate(rows) if row.state},
        numbers,
        notes=tuple(notes),
        doubts=tuple(doubts),
    )
    # A pipe at a reservoir has one level that is not the file's.
    pipes = [
        before.pipe.id if before.pipe and "reservoir" not in (before.node.kind, row.node.kind) else ""
        for before, row in itertools.pairwise(rows)
    ]
    return finish(profile, options, wanted, pipes=["", *pipes])


def _ends(name: str, network: EpanetNetwork, options: ReadOptions) -> tuple[int, int]:
    ids = [node.id for node in network.nodes]
    stores_first = [node.id for node in sorted(network.nodes, key=lambda node: node.kind == "junction")]
    record().choices |= {"from_node": stores_first, "to_node": stores_first}
    if options.from_node is None or options.to_node is None:
        ask(Message("Between which two nodes does the line run? Reservoirs and tanks are listed first."))
        degree = Counter(node for link in network.links for node in (link.start, link.end))
        stores = [node.id for node in network.nodes if node.kind != "junction"]
        tips = [node.id for i, node in enumerate(network.nodes) if degree[i] == 1 and node.kind == "junction"]
        hint = Message("Its reservoirs, tanks and dead ends are {names}.", names=listed(stores + tips, 12))
        cause = Message("a network has no single profile")
        raise InputError(
            cause,
            sentences(Message("Name the ends of the line with --from NODE --to NODE."), hint if stores + tips else ""),
            Location(name),
        )
    found = []
    for option, asked in (("--from", options.from_node), ("--to", options.to_node)):
        matches = [i for i, each in enumerate(ids) if each == asked]
        matches = matches or [i for i, each in enumerate(ids) if each.casefold() == asked.casefold()]
        if len(matches) != 1:
            raise InputError(
                Message("there is no node '{asked}' for {option}", asked=shorten(asked), option=option),
                suggest(asked, ids),
                Location(name),
            )
        found += matches
    if found[0] == found[1]:
        raise InputError(
            Message("--from and --to are the same node"), Message("Name the two ends of the line."), Location(name)
        )
    return found[0], found[1]


def _rows(network: EpanetNetwork, at: int, path: list[EpanetLink]) -> tuple[list[_Row], list[Doubt]]:
    """A row for each node, and one more where two components stand at the same node."""

    def row_of(node: EpanetNode, chainage: float) -> _Row:
        return _Row(node, chainage, "" if node.kind == "junction" else "reservoir")

    rows, doubts = [row_of(network.nodes[at], 0.0)], []
    for link in path:
        against = link.start != at and link.kind in ("pump", "check", "reducing")
        at = link.other_end(at)
        here, there = rows[-1], row_of(network.nodes[at], round(rows[-1].chainage + link.length, 9))
        if component := _COMPONENTS.get(link.kind, "" if link.is_open else "isolation_valve"):
            if here.component and (link.length or there.component):
                rows.append(here := _Row(here.node, here.chainage))
            seat = there if here.component else here
            seat.component = component
            if component == "isolation_valve":
                seat.state = "open" if link.is_open else "closed"
        if against:
            message = Message("The path runs against the direction of {link}. Check --from and --to.", link=link.id)
            doubts.append(Doubt("against-flow", len(rows) - 1, message))
        if link.kind == "pipe" and not link.is_open:
            message = Message("The pipe {link} is closed, and is read as starting at a closed valve.", link=link.id)
            doubts.append(Doubt("closed-pipe", len(rows) - 1, message))
        if link.length:
            here.pipe = link
        rows.append(there)
    return rows, doubts


def _of_pipes(name: str, rows: list[_Row], size: str) -> Floats:
    """A size of the pipe that leaves each row. The first pipe's holds from the start."""
    values = np.array([getattr(row.pipe, size) if row.pipe else np.nan for row in rows])
    for row in rows:
        if row.pipe and not 0 <= getattr(row.pipe, size) < 1e6:
            raise InputError(
                Message("the diameter of the pipe '{pipe}' is no real one", pipe=row.pipe.id)
                if size == "diameter"
                else Message("the roughness of the pipe '{pipe}' is no real one", pipe=row.pipe.id),
                Message("Correct it."),
                Location(name),
            )
    values[0] = values[~np.isnan(values)][0]
    return values


def _levels(name: str, rows: list[_Row], chainage: Floats) -> Floats:
    levels = np.array([row.node.elevation for row in rows])
    known = np.flatnonzero([row.node.kind != "reservoir" for row in rows])
    if not len(known) or not levels[known].any():
        cause = Message("the path has no pipe levels: every junction is at 0, and a reservoir's head is a water level")
        raise InputError(cause, Message("Give the junctions along the line their elevations."), Location(name))
    for row in np.setdiff1d(np.arange(len(rows)), known).tolist():
        after = int(np.searchsorted(known, row))
        beside = known[max(after - 1, 0) : after + 1]
        levels[row] = np.interp(chainage[row], chainage[beside], levels[beside])
        if not (chainage[beside] == chainage[row]).any():  # a pipe reaches the water, and not a pump or a valve
            levels[row] = min(levels[row], rows[row].node.elevation)
    return levels


def _doubt_bore(rows: list[_Row], in_feet: bool) -> list[Doubt]:
    """Where most of the line has a bore that suggests the other system of units. The flow's unit sets them all."""
    pipes = [row.pipe for row in rows if row.pipe]
    odd = [pipe for pipe in pipes if (pipe.diameter > _MOST_BORE if in_feet else pipe.diameter < _LEAST_BORE)]
    if not odd or 2 * sum(pipe.length for pipe in odd) <= sum(pipe.length for pipe in pipes):
        return []
    unit = UNITS["in" if in_feet else "mm"]
    message = Message(
        "The pipe {link} has a diameter of {value} {unit}, which is unlikely. Check Units under [OPTIONS]: with LPS "
        "the file is in m and mm, and with GPM or no such line, in ft and in.",
        link=odd[0].id,
        value=round(unit.from_si(odd[0].diameter), 6),
        unit=unit.name,
    )
    return [Doubt("unlikely-value", next(at for at, row in enumerate(rows) if row.pipe is odd[0]), message)]


def _doubt_reservoirs(rows: list[_Row], chainage: Floats, levels: Floats) -> list[Doubt]:
    """Where much of the line is one pipe, drawn far below the water of the reservoir at its end."""
    doubts = []
    for i, row in enumerate(rows):
        if row.node.kind == "reservoir" and (depth := row.node.elevation - levels[i]) > _DEEP_WATER:
            length = float(np.diff(chainage[max(i - 1, 0) : i + 2]).max())
            if length > _LONG_PIPE * chainage[-1]:
                message = Message(
                    "The file has no level for the pipe at the reservoir {node}, so {length} of it are drawn {depth} "
                    "below the water. Add a junction at the outlet, with its level.",
                    node=row.node.id,
                    length=Measure(length, UNITS["m"]),
                    depth=Measure(float(depth), UNITS["m"]),
                )
                doubts.append(Doubt("level-assumed", i, message))
    return doubts
