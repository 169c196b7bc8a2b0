"""The CPU time that the workbench's server takes from a change to the data of the redrawn page.

python benchmarks/workbench.py [PROFILE]

With no PROFILE, the line is the made-up one of simulation.py: 62.55 km with a point every 50 m.
"""

import gc
import platform
import statistics
import sys
import tempfile
import time
from pathlib import Path

import orjson

from avrules.web.asked import Asked
from avrules.web.bench import Bench
from avrules.web.state import state_of
from simulation import RULESETS, write_long_line

TARGET = 0.5  # s
REPEATS = 5


def seconds(bench: Bench, change: str, **fields: object) -> float:
    began = time.process_time()
    bench.change(change, Asked({"revision": bench.revision, **fields}))
    orjson.dumps(state_of(bench), option=orjson.OPT_SERIALIZE_NUMPY)
    return time.process_time() - began


def measure(bench: Bench) -> dict[str, float]:
    times: dict[str, list[float]] = {"parameter": [], "resize": [], "move": [], "undo": []}
    for turn in range(REPEATS):
        times["parameter"].append(seconds(bench, "set_parameter", name="diameter", value=str(900 + 50 * turn)))
        summit = [each for each in bench.evaluation().design().valves if each.kind == "combination"][turn]
        times["resize"].append(seconds(bench, "change_item", key=summit.id, dn="300"))
        times["move"].append(seconds(bench, "change_item", key=summit.id, chainage=summit.chainage + 130))
        times["undo"].append(seconds(bench, "undo"))
    return {name: statistics.median(each) for name, each in times.items()}


def main() -> None:
    gc.set_threshold(200_000, 50, 100)  # as the command does
    with tempfile.TemporaryDirectory() as folder:
        path = Path(sys.argv[1]) if sys.argv[1:] else write_long_line(Path(folder))
        data = path.read_bytes()
    print(f"{path.name}; {platform.platform()}; median CPU seconds of {REPEATS}")
    slowest = 0.0
    for ruleset in RULESETS:
        bench = Bench()
        bench.upload(path.name, data, "")
        seconds(bench, "choose_ruleset", name=ruleset)
        for name, value in {"flow": "1 m3/s", "upstream_head": "450 m"}.items():
            seconds(bench, "set_parameter", name=name, value=value)
        medians = measure(bench)
        print(f"{ruleset:15}", *(f"{name} {value:.2f}" for name, value in medians.items()), sep="  ")
        slowest = max(slowest, *medians.values())
    sys.exit(slowest > TARGET)


if __name__ == "__main__":
    main()
