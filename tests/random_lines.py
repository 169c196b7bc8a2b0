"""Seeded random pipelines with knees, risers, check valves and changes of diameter.

`columns(random_line(7), "component", "diameter")` is a profile. The same seed always gives the same line.
"""

import random

DIAMETERS = [200, 300, 400, 600, 800, 1000]  # mm


def _grade(rng):
    """The run and the fall or rise of one grade, in metres: gentle, steep, level, or a riser."""
    kind = rng.choices(["gentle", "steep", "level", "riser"], weights=[5, 3, 1, 1])[0]
    if kind == "gentle":
        run = rng.uniform(80, 700)
        return run, run * rng.uniform(0.003, 0.03)
    if kind == "steep":
        run = rng.uniform(15, 150)
        return run, run * rng.uniform(0.08, 0.35)
    if kind == "level":
        return rng.uniform(5, 200), 0.0
    return rng.uniform(0.5, 2), rng.uniform(2, 10)


def random_line(seed):
    """Rows of (chainage, elevation, component, diameter_mm), between two isolation valves.

    A row's diameter is that of the pipe after it. Its component is None where it has none.
    """
    rng = random.Random(seed)
    chainage, elevation, direction = 0.0, 200.0, rng.choice([-1, 1])
    size = rng.randrange(len(DIAMETERS))
    rows = [(chainage, elevation, "isolation_valve", DIAMETERS[size])]
    grades = rng.randint(3, 7)
    for number in range(1, grades + 1):
        run, height = _grade(rng)
        chainage, elevation = chainage + run, elevation + direction * height
        component = None
        if number == grades:
            component = "isolation_valve"
        else:
            if rng.random() < 0.15:
                component = "check_valve"
            if rng.random() < 0.2:
                size = min(max(size + rng.choice([-2, -1, 1, 2]), 0), len(DIAMETERS) - 1)
        rows.append((round(chainage, 1), round(elevation, 2), component, DIAMETERS[size]))
        if rng.random() < 0.45:  # otherwise the point is a knee: the slope changes and its direction does not
            direction = -direction
    return rows
