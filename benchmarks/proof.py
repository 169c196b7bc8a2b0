"""Time `avrules verify` and `avrules optimise`, start-up included, and `verify` on a line ten times as long.

python benchmarks/proof.py [PROFILE] [--diameter MM] [--flow L/S] [--only verify|optimise|scaling]...

With no PROFILE, the line is the made-up one of benchmarks/simulation.py. The longer line runs over the same ground
ten times, there and back. The exit status is 1 if a target is missed.
"""

import argparse
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

import avrules
from simulation import write_long_line

PARTS = ("verify", "optimise", "scaling")
MOST_TO_VERIFY, MOST_TO_OPTIMISE = 15, 180  # s
TIMES_LONGER, MOST_TIMES_SLOWER = 10, 30


def write_longer(profile: Path, folder: Path) -> Path:
    survey = avrules.check(profile, "awwa_m51", reading=avrules.ReadOptions(sort=True))._result.profile
    runs, rises = np.diff(survey.chainage), np.diff(survey.elevation)
    there_and_back = TIMES_LONGER // 2
    chainage = np.append(0, np.tile(np.append(runs, runs[::-1]), there_and_back).cumsum())
    elevation = survey.elevation[0] + np.append(0, np.tile(np.append(rises, -rises[::-1]), there_and_back).cumsum())
    path = folder / "longer_line.csv"
    rows = (f"{x:.3f},{z:.3f}" for x, z in zip(chainage, elevation, strict=True))
    path.write_text("\n".join(("chainage,elevation", *rows)) + "\n", encoding="utf-8")
    return path


def timed(command: str, profile: Path, options: list[str]) -> tuple[float, dict[str, Any]]:
    """Run a command and print its times. Gives the wall time and the JSON."""
    arguments = [sys.executable, "-m", "avrules", command, "--ruleset", "awwa_m51", str(profile), "--sort", *options]
    began, before = time.perf_counter(), os.times()
    done = subprocess.run([*arguments, "--format", "json"], capture_output=True)
    wall, after = time.perf_counter() - began, os.times()
    if not done.stdout:
        sys.exit(done.stderr.decode(errors="replace"))
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    found = json.loads(done.stdout)
    verdict = found.get("verification", found)["verdict"]
    print(f"{command:8} {profile.name:16} {wall:6.1f} s, and {cpu:6.1f} s of CPU: {verdict}", flush=True)
    return wall, found


def is_met(what: str, figure: float, most: float) -> bool:
    print(f"  {what}: {figure:.4g}, against at most {most:g}{'' if figure <= most else '  MISSED'}", flush=True)
    return figure <= most


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("profile", type=Path, nargs="?")
    parser.add_argument("--diameter", default="600")
    parser.add_argument("--flow", default="300")
    parser.add_argument("--only", choices=PARTS, action="append")
    given = parser.parse_args()
    parts = given.only or PARTS
    options = ["--set", f"diameter={given.diameter}mm", "--set", f"flow={given.flow}l/s"]

    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    met = []
    with tempfile.TemporaryDirectory() as folder:
        profile = given.profile or write_long_line(Path(folder))
        if "verify" in parts or "scaling" in parts:
            verifying, _ = timed("verify", profile, options)
            met.append(is_met("seconds", verifying, MOST_TO_VERIFY))
        if "optimise" in parts:
            optimising, design = timed("optimise", profile, options)
            kept = sum(valve["kind"] != "drain" for valve in design["valves"])
            of_code = kept + len(design["removed"]) - len(design["added"])
            met += [is_met("seconds", optimising, MOST_TO_OPTIMISE), is_met("air valves", kept, of_code // 2)]
        if "scaling" in parts:
            longer, _ = timed("verify", write_longer(profile, Path(folder)), options)
            met.append(is_met("times as long", longer / verifying, MOST_TIMES_SLOWER))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
