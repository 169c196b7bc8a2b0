"""Hold the screen of bursts to whole runs, on designs that are thinned until the screen only just passes them.

python benchmarks/bursts.py [--first SEED] [--lines COUNT]
python benchmarks/bursts.py --profile PROFILE --diameter MM

Each line is burst at the places that the screen fears most, and at random. The exit status is 1 if any run is worse
than the screen at any point.
"""

import argparse
import random
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import avrules
from avrules.simulation import AirValve, Bursts, NotConverged
from thinned_lines import simulated_and_screened, thinned, thinned_line


def measure(name: str, bursts: Bursts, air_valves: list[AirValve], feared: int, anywhere: int) -> tuple[float, float]:
    """The worst run's vacuum over the screen's: for the line as a whole, and at the point where that is greatest."""
    found, rng = bursts.screen.evaluate(air_valves), random.Random(name)
    sites = bursts.screen.suspects(air_valves, 0.7 * found.share, -np.inf, np.inf)[:feared]
    sites += [rng.uniform(found.chainage[0], found.chainage[-1]) for _ in range(anywhere)]
    overall = nearest = 0.0
    for site in sites:
        try:
            simulated, screened = simulated_and_screened(bursts, air_valves, site)
        except NotConverged as error:
            print(f"{name}, burst at {site}: {error}")
            continue
        overall = max(overall, simulated.max() / found.vacuum.max())
        nearest = max(nearest, (simulated / screened).max())
    print(f"{name:16} {len(air_valves):6} {len(sites):4} {found.share:6.2f} {overall:7.2f} {nearest:7.2f}", flush=True)
    return overall, nearest


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=100)
    parser.add_argument("--lines", type=int, default=60)
    parser.add_argument("--profile", type=Path)
    parser.add_argument("--diameter", type=float, default=600)
    given = parser.parse_args()

    print(f"{'line':16} valves runs  share overall nearest")
    if given.profile:
        parameters = {"diameter": given.diameter, "burst_fraction": 100}
        design = avrules.check(given.profile, "awwa_m51", parameters=parameters, reading=avrules.ReadOptions(sort=True))
        bursts = Bursts.of(design._result)
        ratios = [measure(given.profile.name, bursts, thinned(bursts, random.Random(0), 1.0), feared=8, anywhere=4)]
    else:
        seeds = range(given.first, given.first + given.lines)
        ratios = [measure(f"seed {seed}", *thinned_line(seed), feared=2, anywhere=1) for seed in seeds]
    overall, nearest = np.array(ratios).T
    print(f"Overall: least, median and greatest {np.percentile(overall, [0, 50, 100]).round(2)}")
    print(f"Lines with a run above the screen at some point: {(nearest > 1).sum()} of {len(ratios)}")
    return int((nearest > 1).any())


if __name__ == "__main__":
    sys.exit(main())
