"""One line of a portfolio in a few numbers."""

from collections import Counter
from dataclasses import dataclass, replace

from avrules.design.findings.finding import Finding
from avrules.design.result.result import Result


@dataclass(frozen=True)
class Summary:
    points: int
    length: float
    air_valves: int
    drains: int
    missing: int
    unsized: int
    errors: int
    warnings: int
    notes: int
    read: tuple[str, ...]  # how the file was read
    sha256: str
    doubts: tuple[Finding, ...] = ()


@dataclass(frozen=True)
class LineOutcome:
    file: str
    summary: Summary | None
    error: str = ""  # why there is no summary


def summary_of(result: Result, read: tuple[str, ...]) -> Summary:
    valves, chainage = result.valves, result.profile.chainage
    severities = Counter(each.severity for each in result.findings)
    drains = sum(valve.kind == "drain" for valve in valves)
    return Summary(
        points=len(chainage),
        length=float(chainage[-1] - chainage[0]),
        air_valves=len(valves) - drains,
        drains=drains,
        missing=sum(valve.status == "missing" for valve in result.all_valves),
        unsized=sum(valve.dn is None for valve in valves),
        errors=severities["error"],
        warnings=severities["warning"],
        notes=severities["note"],
        read=read,
        sha256=result.profile.sha256,
        doubts=tuple(replace(each, entry=None) for each in result.doubts),  # light enough to send between processes
    )
