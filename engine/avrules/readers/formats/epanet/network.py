"""An EPANET .inp file as nodes and links in SI, read by the EPANET toolkit."""

import re
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from avrules.core import UNITS, InputError, Location, os_reason
from avrules.i18n import Message
from avrules.readers.formats.epanet.toolkit import load_toolkit

# The rest has no bearing on a profile, and may name other files or hold what only another program writes.
_SECTIONS = ("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "STATUS", "PATTERNS", "CURVES")
_OPTIONS = ("UNIT", "HEADL")
_SWMM = re.compile(
    r"^[ \t]*(?:\[(?:CONDUITS|OUTFALLS|SUBCATCHMENTS|XSECTIONS)\]|FLOW_UNITS\b)", re.IGNORECASE | re.MULTILINE
)
_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_ALIAS = re.compile(r"~(\d+)~")


@dataclass(frozen=True)
class EpanetNode:
    id: str
    kind: str
    elevation: float  # of a reservoir, its lowest water level
    line: int


@dataclass(frozen=True)
class EpanetLink:
    id: str
    kind: str  # pipe, check (a pipe with a check valve), pump, reducing, or valve for the other valves
    start: int
    end: int
    length: float
    diameter: float
    roughness: float  # in m under Darcy-Weisbach; else the formula's coefficient
    is_open: bool

    def other_end(self, node: int) -> int:
        return self.start + self.end - node


@dataclass(frozen=True)
class EpanetNetwork:
    nodes: tuple[EpanetNode, ...]
    links: tuple[EpanetLink, ...]
    in_feet: bool
    formula: str


class _Aliases:
    """Short names that stand for those beyond ASCII, which in UTF-8 could pass the toolkit's 31 bytes."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._names: list[str] = []

    def hide(self, word: str) -> str:
        if word.isascii() and "~" not in word and " " not in word:
            return word
        name = word.strip('"')
        if name not in self._numbers:
            self._numbers[name] = len(self._names)
            self._names.append(name)
        return f"~{self._numbers[name]}~"

    def restore(self, text: str) -> str:
        return _ALIAS.sub(lambda match: self._names[int(match[1])], text)


def read_network(name: str, text: str) -> EpanetNetwork:
    if _SWMM.search(text):
        remedy = Message("For a pressure main in it, give a table of its lengths and invert levels.")
        raise InputError(Message("this is a SWMM drainage model, not an EPANET network"), remedy, Location(name))
    kept, node_lines = _relevant(name, re.split(r"\r\n|\r|\n", text))
    try:
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _open(name, kept, node_lines, Path(folder))
    except OSError as error:
        cause = Message("EPANET needs a temporary folder, and none can be written ({error})", error=os_reason(error))
        raise InputError(cause, Message("Set TMPDIR or TEMP to a folder that you may write."), Location(name)) from None


def _relevant(name: str, lines: list[str]) -> tuple[list[str], dict[str, int]]:
    """The file's lines, blank where they have no bearing, and the line of each node."""
    kept, node_lines = [], {}
    section, ended, has_units = "", False, False
    for number, line in enumerate(lines, 1):
        line = line.partition(";")[0].strip()
        words = _WORD.findall(line)
        if line.startswith("["):
            section = words[0].strip("[]").upper()
            if ended := section == "END":
                break
            keep = section in (*_SECTIONS, "OPTIONS")
        elif section == "OPTIONS":
            keep = line.upper().startswith(_OPTIONS)
            has_units = has_units or (line.upper().startswith("UNIT") and len(words) > 1)
        else:
            keep = section in _SECTIONS
            if words and section in _SECTIONS[:3]:
                node_lines[words[0].strip('"')] = number
            if (section == "JUNCTIONS" and len(words) == 1) or (section == "PIPES" and 0 < len(words) < 6):
                item = words[0][:40]
                cause = (
                    Message("'{item}' lacks its elevation", item=item)
                    if section == "JUNCTIONS"
                    else Message("'{item}' lacks its length, diameter or roughness", item=item)
                )
                raise InputError(cause, Message("Fill it in."), Location(name, number), line)
        if keep and (len(line) > 1000 or line.count('"') % 2):
            cause = Message("this line is too long for EPANET, or has an unclosed quote")
            raise InputError(cause, Message("Correct it."), Location(name, number), line)
        kept.append(" ".join(words) if keep else "")
    if not node_lines:
        raise InputError(
            Message("this is not an EPANET network: it has no nodes"), Message("Export it from EPANET."), Location(name)
        )
    if not (ended or has_units):
        cause = Message("the file seems cut short: it has neither its units nor [END]")
        raise InputError(cause, Message("Export it again, or add Units under [OPTIONS]."), Location(name))
    return kept, node_lines


def _open(name: str, lines: list[str], node_lines: dict[str, int], folder: Path) -> EpanetNetwork:
    source, report = folder / "network.inp", folder / "network.rpt"
    en, aliases = load_toolkit(name), _Aliases()
    aliased = [" ".join(map(aliases.hide, _WORD.findall(line))) for line in lines]
    source.write_bytes("\n".join([*aliased, "[END]", ""]).encode())
    project = en.createproject()
    try:
        en.open(project, str(source), str(report), "")
        return _network(en, project, node_lines, aliases)
    except Exception as error:  # the toolkit raises no narrower kind
        failure = str(error)
    finally:
        en.close(project)
        en.deleteproject(project)
    # The report names each fault, and quotes its line below it.
    text = report.read_bytes().decode(errors="replace") if report.exists() else ""
    fault = re.search(r"Error (?!200)\d+:\s*(.*?):?\s*\n(.*)", text)
    quoted = fault[2].strip() if fault else ""
    line = aliased.index(quoted) + 1 if quoted and quoted in aliased else 0
    cause = Message("EPANET cannot read the file: {error}", error=aliases.restore(fault[1]) if fault else failure)
    excerpt = lines[line - 1] if line else ""
    raise InputError(cause, Message("Correct it, and check that EPANET opens it."), Location(name, line), excerpt)


def _lowest_factor(en: Any, project: object, reservoir: int) -> float:
    """The least of the pattern that multiplies a reservoir's head. Zeros stand for no level."""
    pattern = int(en.getnodevalue(project, reservoir, en.PATTERN))
    periods = range(1, en.getpatternlen(project, pattern) + 1) if pattern else ()
    return float(min(filter(None, (en.getpatternvalue(project, pattern, period) for period in periods)), default=1))


def _network(en: Any, project: object, node_lines: dict[str, int], aliases: _Aliases) -> EpanetNetwork:
    node_kinds = {en.JUNCTION: "junction", en.RESERVOIR: "reservoir", en.TANK: "tank"}
    link_kinds = {en.CVPIPE: "check", en.PIPE: "pipe", en.PUMP: "pump", en.PRV: "reducing"}
    formulas = {en.HW: "Hazen-Williams", en.DW: "Darcy-Weisbach", en.CM: "Chezy-Manning"}
    in_feet = en.getflowunits(project) in (en.CFS, en.GPM, en.MGD, en.IMGD, en.AFD)
    length, bore = (UNITS[unit].factor for unit in (("ft", "in") if in_feet else ("m", "mm")))
    formula = int(en.getoption(project, en.HEADLOSSFORM))

    def typed(value: float) -> float:
        return float(f"{value:.12g}")  # as in the file, before the toolkit's own conversions

    nodes = []
    for i in range(1, en.getcount(project, en.NODECOUNT) + 1):
        node, kind = aliases.restore(en.getnodeid(project, i)), node_kinds[en.getnodetype(project, i)]
        level = typed(en.getnodevalue(project, i, en.ELEVATION)) * length
        if kind == "reservoir":
            level *= _lowest_factor(en, project, i)
        nodes.append(EpanetNode(node, kind, level, node_lines.get(node, 0)))
    links = []
    for i in range(1, en.getcount(project, en.LINKCOUNT) + 1):
        start, end = en.getlinknodes(project, i)
        kind = link_kinds.get(en.getlinktype(project, i), "valve")
        size = {code: typed(en.getlinkvalue(project, i, code)) for code in (en.LENGTH, en.DIAMETER, en.ROUGHNESS)}
        links.append(
            EpanetLink(
                aliases.restore(en.getlinkid(project, i)),
                kind,
                start - 1,
                end - 1,
                size[en.LENGTH] * length if kind in ("pipe", "check") else 0.0,
                size[en.DIAMETER] * bore,
                size[en.ROUGHNESS] * (length / 1000 if formula == en.DW else 1),  # mm, or thousandths of a foot
                en.getlinkvalue(project, i, en.INITSTATUS) != 0,
            )
        )
    return EpanetNetwork(tuple(nodes), tuple(links), in_feet, formulas[formula])
