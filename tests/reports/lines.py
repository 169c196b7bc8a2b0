"""Designs that are awkward to draw, each worked out once."""

import functools

import numpy as np

from avrules.i18n.text import Style
from avrules.reports.files import RESULT_WRITERS
from support import THESIS, columns, result_of

HOSTILE = "</script><b>$x^2$ %%d&amp;"

_EVERYTHING = [
    (0, -12, "pump", -10, None, "Station"),
    (0, -12, "check_valve", -10),
    (0, -12, "isolation_valve", -10, "open"),
    (100, -14, "flow_meter", -11),
    (100, -2),  # a riser
    (300, 5, "air_release", 7),
    (420, 1, "pressure_reducing_valve", 3),
    (500, 4, "non_slam", 6),
    (560, 2, "filter", 4),
    (620, 1, "standpipe"),  # a gap in the ground
    (700, -3, "vacuum_breaker", 0),
    (760, -5, "air_outlet", -2),
    (800, -8, "overspeed_valve", -4),
    (850, -6, "manual_vent", -4),
    (900, -2, "orifice_plate", 0),
    (950, 3, "none", 5),
    (1000, 1, "isolation_valve", 3, "closed"),
    (1100, -6, "drain", -3),
    (1300, 8, "reservoir", 9, None, "Tank"),
]


def _hills(length, step, wavelength):
    chainage = np.arange(0, length + step / 2, step)
    return {"chainage": chainage, "elevation": 200 + 60 * np.sin(chainage / 9000) + 6 * np.sin(chainage / wavelength)}


_MAKERS = {
    "thesis": lambda: result_of(THESIS, "global_omnium", diameter=1300),
    "unsized": lambda: result_of(THESIS),
    "flat": lambda: result_of([(0, -5), (30, -5)], diameter=300),
    "everything": lambda: result_of(
        columns(_EVERYTHING, "component", "ground", "state", "id"), diameter=400, flow="80 l/s", downstream_head=12
    ),
    "as built": lambda: result_of(
        columns(_EVERYTHING, "component", "ground", "state", "id"), as_built=True, diameter=400
    ),
    "62 km": lambda: result_of(_hills(62_000, 50, 310), diameter=900, flow="500 l/s", upstream_head=400),
    "cluster": lambda: result_of(
        [(0, 0), *((2000 + 2 * at, 10 + at % 2) for at in range(25)), (5000, 0)], diameter=300
    ),
    "crowded": lambda: result_of([(10 * at, at % 2) for at in range(1200)], diameter=300),
}


@functools.cache
def line(name):
    return _MAKERS[name]()


def written(result, suffix, units="si", lang="en"):
    return RESULT_WRITERS[suffix](result, Style(units, lang, result.profile.equations))


def hostile_arguments(write):
    """A run in which each text that a user can give holds something that a format might act on."""
    profile = write(
        "a&b'$x$.csv", f'id,chainage,elevation,component\n"{HOSTILE}",0,24,pump\n,200,16,\n=1+1,500,22,\n,900,2,\n'
    )
    project = write(
        "project.yaml",
        f"format: 1\ntitle: '{HOSTILE}'\nclient: '=HYPERLINK(\"x\")'\nauthor: '<r><t>rich</t></r>'\n"
        f'checker: "漢 \\\\U+00B0 ^I \\e[31m \\uffff"\n'
        f"waivers:\n  - {{rule: thickness-unknown, reason: '{HOSTILE}'}}\n",
    )
    curves = "inflow: {orifice: 12 in, cd: 0.6}, outflow: {orifice: 12 in, cd: 0.6}"
    catalog = write(
        "maker.yaml",
        f"format: 1\nid: maker\ntitle: Maker\nsource: Made up\norigin: maker\ncurrency: EUR\nmodels:\n"
        f"  '@{HOSTILE}':\n    sizes:\n      - {{dn: 300, price: 1200.5, {curves}}}\n",
    )
    return [
        "check",
        profile,
        "--ruleset",
        "awwa_m51",
        "--project",
        project,
        "--catalog",
        catalog,
        "--set",
        "diameter=400",
    ]
