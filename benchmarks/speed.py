"""Time whole processes side by side: python benchmarks/speed.py [start] [million] [scaling]

Each figure is the best of several runs, taken in turn with its yardstick so that both meet the same machine.
Peak memory is shown where the system reports it.
"""

import compileall
import os
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
AVRULES = [sys.executable, "-m", "avrules"]
RULESETS = sorted(file.stem for file in (ROOT / "rulesets").glob("*.yaml"))
FULL_SIZING = [
    part
    for each in ("diameter=600mm", "flow=300l/s", "working_pressure=6bar", "pressure_class=16bar")
    for part in ("--set", each)
]


def measure(command: list) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    if hasattr(os, "wait4"):
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    else:
        peak = process.wait() * 0.0
    if process.returncode not in (0, 1):
        raise SystemExit(f"failed: {command}")
    return time.perf_counter() - start, peak


def best(commands: list[list], runs: int) -> list[tuple[float, float]]:
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    return [min(results) for results in zip(*rounds, strict=True)]


def survey(folder: Path, shape: str, points: int) -> Path:
    """A point every 20 m."""
    x, random = 20.0 * np.arange(points), np.random.default_rng(1)
    rolling = (
        300 + 25 * np.sin(x / 900) + 8 * np.sin(x / 310 + 1) + 60 * np.sin(x / 9000) + random.normal(0, 0.03, points)
    )
    levels = {
        "rolling": rolling,
        "sawtooth": 300 + 3.0 * (np.arange(points) % 2),
        "smooth": 300 + 2500 * np.sin(np.pi * x / x[-1]),
        "staircase": 300 + 5.0 * (np.arange(points) // 50 % 400),
    }
    path = folder / f"{shape}_{points}.csv"
    np.savetxt(path, np.column_stack((x, levels[shape])), "%.3f", ",", header="chainage,elevation", comments="")
    return path


def check(ruleset: str, profile: Path) -> list:
    return [*AVRULES, "check", "--ruleset", ruleset, profile, "--format", "json", *FULL_SIZING]


def start(folder: Path) -> None:
    thesis = [
        *AVRULES,
        "check",
        "--ruleset",
        "global_omnium",
        ROOT / "examples" / "thesis.csv",
        "--set",
        "diameter=1300",
    ]
    (ours, _), (yardstick, _) = best([thesis, [sys.executable, "-c", "import numpy, yaml, typer, jsonschema"]], 15)
    print(f"thesis: {ours:.2f} s; the imports alone {yardstick:.2f} s; {ours / yardstick:.1f} times (limit 2.5)")


def million(folder: Path) -> None:
    profile = survey(folder, "rolling", 10**6)
    # The yardstick reads the same figures as whole millimetres. As decimals, four fifths of its time would go on
    # CPython's conversion of text to float, whose speed differs severalfold between builds of the interpreter.
    whole = folder / "millimetres.csv"
    whole.write_bytes(profile.read_bytes().replace(b".", b""))
    loadtxt = [sys.executable, "-c", f"import numpy; numpy.loadtxt({str(whole)!r}, int, delimiter=',', skiprows=1)"]
    for ruleset in RULESETS:
        explain = [*AVRULES, "explain", "--ruleset", ruleset, profile, "--valve", "AV-1000", *FULL_SIZING]
        (ours, peak), (yardstick, _), (explained, _) = best([check(ruleset, profile), loadtxt, explain], 3)
        valves = subprocess.run(list(map(str, check(ruleset, profile))), capture_output=True).stdout.count(b'"side"')
        print(
            f"{ruleset}: {valves} valves in {ours:.2f} s; loadtxt {yardstick:.2f} s; {ours / yardstick:.1f} times "
            f"(limit 10); {peak:.0f} MB (limit 600); explain {explained:.2f} s"
        )


def scaling(folder: Path) -> None:
    """None of these has an isolation valve, so each is one section."""
    for shape, points in (("rolling", 10**5), ("sawtooth", 2 * 10**4), ("smooth", 10**5), ("staircase", 10**5)):
        profiles = [survey(folder, shape, size) for size in (points, 10 * points)]
        for ruleset in RULESETS:
            (small, _), (large, _) = best([check(ruleset, profile) for profile in profiles], 2)
            print(f"{shape}, {ruleset}: {points} points {small:.2f} s; ten times as many {large:.2f} s", end="; ")
            print(f"{large / small:.1f} times (limit 11)")


if __name__ == "__main__":
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}, numpy {np.__version__}")
    compileall.compile_dir(ROOT / "engine", quiet=1)  # as pip does when it installs
    with tempfile.TemporaryDirectory() as name:
        for part in (start, million, scaling):
            if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                part(Path(name))
