"""Seeded designs with as few and as small air valves as the screen of bursts allows, and true runs to hold it to."""

import random
from dataclasses import replace

import numpy as np

from avrules.simulation import Bursts, Plan, Simulator
from random_lines import random_line
from support import columns, result_of


def rolling_line(seed):
    """Rows like those of `random_line`: a survey every 50 m over rolling ground, in one bore."""
    rng = random.Random(seed)
    chainage = np.arange(0, rng.uniform(1500, 5000), 50.0)
    level = 100 + chainage * rng.uniform(-0.01, 0.01)
    for height, span in ((15, 700), (3, 190), (0.6, 70)):
        level += rng.uniform(0.2, 1) * height * np.sin(chainage / span + rng.uniform(0, 6))
    diameter, components = rng.choice([300, 600, 1000]), [None] * len(chainage)
    components[0], components[-1] = (rng.choice(["pump", "reservoir", None]) for _ in range(2))
    return [(*row, diameter) for row in zip(chainage, level.round(2), components, strict=True)]


def thinned_line(seed):
    """The bursts of a line under M51, and some of its air valves: many left out, and many cut down in size."""
    rng = random.Random(seed)
    rows = rolling_line(seed) if seed % 3 == 0 else random_line(seed)
    hole = rng.choice([100, 100, 100, 50, 15])
    bursts = Bursts.of(result_of(columns(rows, "component", "diameter"), burst_fraction=hole))
    return bursts, thinned(bursts, rng, share=rng.choice([0.9, 1, 1.5]))


def thinned(bursts, rng, share):
    """Drop and shrink valves at random, for as long as the screen stays within this share of the limit."""
    kept = rng.sample(bursts.air_valves, len(bursts.air_valves))
    for valve in list(kept):
        fewer = [each for each in kept if each is not valve]
        if rng.random() < 0.8 and bursts.screen.evaluate(fewer).share <= share:
            kept = fewer
    for at in range(len(kept)):
        for _ in range(rng.choice([0, 2, 6])):
            smaller = [*kept[:at], replace(kept[at], curves=0.7 * kept[at].curves), *kept[at + 1 :]]
            if bursts.screen.evaluate(smaller).share <= share:
                kept = smaller
    return sorted(kept, key=lambda valve: valve.along)


def simulated_and_screened(bursts, air_valves, chainage):
    """The greatest vacuum (Pa) at each point of the section in a whole run of one burst; and the screen's there."""
    plan = Plan("drain", burst=chainage, line_valves_open=True)
    simulator = Simulator.of(bursts.simulator.result, plan)
    (section,) = simulator.plant.sections
    section = replace(section, air_valves=[each for each in air_valves if each.section == section.index])
    (history,) = simulator.solver(replace(simulator.plant, sections=[section]), plan).sections

    offset, points = bursts.screen.sections[section.index]
    screened = bursts.screen.evaluate(air_valves).vacuum[offset : offset + len(points.along)]
    is_after_check_valve = np.diff(points.along, prepend=-1) == 0
    shared = section.points.index(points.along + np.where(is_after_check_valve, 1e-4, -1e-4))  # a burst adds a point
    return history.vacuum.value[shared] * simulator.plant.water_weight, screened
