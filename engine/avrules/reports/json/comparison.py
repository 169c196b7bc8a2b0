"""A comparison of rulesets as JSON."""

from typing import Any

from avrules.design import Comparison
from avrules.i18n import Style
from avrules.reports.content.totals import totals_of
from avrules.reports.json.design import FORMAT, finding_dict, provenance
from avrules.reports.json.valves import valve_dicts


def comparison_dict(comparison: Comparison, style: Style) -> dict[str, Any]:
    runs = [provenance(result, style) for result in comparison.results]
    sites = comparison.sites
    valves_by_run = [valve_dicts(filter(None, (spot.valves[at] for spot in sites)), style) for at in range(len(runs))]
    return {
        "format": FORMAT,
        "version": runs[0]["version"],
        "profile": runs[0]["profile"],
        "doubts": [finding_dict(each, style) for each in comparison.results[0].doubts],
        "rulesets": [
            {**run["ruleset"], "parameters": run["parameters"], "totals": totals}
            for run, totals in zip(runs, totals_of(comparison), strict=True)
        ],
        "tally": comparison.tally,
        "spots": [
            {
                "chainage": spot.first.chainage,
                "side": spot.first.side,
                "differences": list(spot.differences),
                "valves": [valve and next(dicts) for valve, dicts in zip(spot.valves, valves_by_run, strict=True)],
            }
            for spot in sites
        ],
    }
