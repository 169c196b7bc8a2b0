"""Time water hammer in CPU seconds: the solver against a bare loop, and the command on a long line.

python benchmarks/water_hammer.py [PROFILE]

With no PROFILE, the long line is made up, as for the other simulations. It is pumped to 20 m above its top.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import avrules
from avrules.simulation import SurgePlan, simulate_surge
from simulation import write_long_line

MOST_RATIO, MOST_SECONDS, MOST_MEGABYTES = 3, 15, 300


def bare_loop(reaches: int, steps: int) -> float:
    """The two characteristic equations and nothing else."""
    head, flow, impedance, resistance = np.full(reaches + 1, 150.0), np.full(reaches + 1, 0.2), 519.0, 0.01
    began = time.process_time()
    for _ in range(steps):
        forward = head[:-2] + impedance * flow[:-2] - resistance * flow[:-2] * np.abs(flow[:-2])
        backward = head[2:] - impedance * flow[2:] + resistance * flow[2:] * np.abs(flow[2:])
        head[1:-1] = (forward + backward) / 2
        flow[1:-1] = (forward - backward) / (2 * impedance)
    return time.process_time() - began


def against_bare_loop(reaches: int, steps: int = 10_000) -> bool:
    profile = {"chainage": [0, 10_000], "elevation": [0, 0]}
    given = {"diameter": 500, "wave_speed": 1000, "flow": 200, "upstream_head": 150, "closure_time": 5}
    given |= {"surge_reaches": reaches, "surge_time": steps * 10 // reaches}
    result = avrules.check(profile, "awwa_m51", parameters=given, as_built=True)._result
    began = time.process_time()
    run = simulate_surge(result, SurgePlan("close"), refine=False, pictures=False)
    ours, bare = time.process_time() - began, bare_loop(reaches, run.grid.steps)
    print(f"{reaches:6} reaches: {ours:.2f} s, {ours / bare:.1f} times a bare loop (target {MOST_RATIO})")
    return ours < MOST_RATIO * bare


def long_line(profile: Path) -> bool:
    top = np.loadtxt(profile, delimiter=",", skiprows=1, usecols=1).max()
    command = [sys.executable, "-m", "avrules", "simulate", "trip", "--ruleset", "awwa_m51", str(profile)]
    for setting in ("diameter=600", "flow=300", f"downstream_head={top + 20:.0f}", "surge_time=600"):
        command += ["--set", setting]
    done = subprocess.run([*command, "--format", "json"], capture_output=True)
    if done.returncode > 1:
        sys.exit(done.stderr.decode(errors="replace"))
    usage, valves = resource.getrusage(resource.RUSAGE_CHILDREN), json.loads(done.stdout)["valves"]
    seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
    print(
        f"{profile.name}, 600 s and again on the finer grid: {sum(each['max_air'] > 0 for each in valves)} of "
        f"{len(valves)} air valves open; {seconds:.1f} s, {megabytes:.0f} MB (target {MOST_SECONDS}, {MOST_MEGABYTES})"
    )
    return seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES


def main() -> int:
    met = [against_bare_loop(reaches) for reaches in (200, 1000, 5000)]
    with tempfile.TemporaryDirectory() as folder:
        met.append(long_line(Path(sys.argv[1]) if len(sys.argv) > 1 else write_long_line(Path(folder))))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
