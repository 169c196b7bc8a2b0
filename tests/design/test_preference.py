"""The ruleset says which of the sizes that pass is selected."""

import pytest

from support import SUMMIT, result_of

CATALOG = """
format: 1
id: invented
title: Invented valves, each far larger than the test line needs
reference: {pressure: 101325 Pa, temperature: 0 degC}
currency: EUR
models:
  Tested:
    origin: test
    sizes: [{dn: 300, price: 900, inflow: {orifice: 300 mm, cd: 0.6}, outflow: {orifice: 300 mm, cd: 0.6}}]
  Cheap:
    origin: maker
    sizes: [{dn: 250, price: 100, inflow: {orifice: 250 mm, cd: 0.6}, outflow: {orifice: 250 mm, cd: 0.6}}]
  Small:
    origin: maker
    sizes: [{dn: 200, price: 500, inflow: {orifice: 200 mm, cd: 0.6}, outflow: {orifice: 200 mm, cd: 0.6}}]
"""


@pytest.mark.parametrize(
    ("prefer", "model"), [(None, "Tested"), ("[price, trust]", "Cheap"), ("[dn]", "Small"), ("[trust, dn]", "Tested")]
)
def test_the_first_criterion_in_which_sizes_differ_decides(tmp_path, prefer, model):
    catalog, ruleset = tmp_path / "invented.yaml", tmp_path / "own.yaml"
    catalog.write_text(CATALOG)
    selection = f"selection: {{prefer: {prefer}, source: assumed, reason: A test.}}" if prefer else ""
    ruleset.write_text(f"format: 1\nid: own\ntitle: Own\nextends: awwa_m51\n{selection}\n")
    found = result_of(SUMMIT, ruleset, catalogs=[catalog], diameter=300)
    assert next(valve for valve in found.valves if valve.chainage == 500).size.model == model
