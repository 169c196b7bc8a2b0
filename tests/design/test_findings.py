"""One finding for one cause, with its extent."""

import pytest

from support import design, findings, run

TERRACES = [(0, 0), (100, 0.1), (200, 0.15), (300, 5), (400, 5.1), (500, 10), (600, 0), (700, 5)]
VALLEYS = [(0, 20), (200, 10), (400, 20), (600, 10), (800, 20), (1000, 10), (1200, 20)]
CSV = "chainage,elevation\n" + "\n".join(f"{x},{z}" for x, z in TERRACES)


def test_flat_grades_give_one_finding_with_their_stretches():
    found = design(TERRACES, "es_irrigation")
    (finding,) = findings(found, "flat-ascent")
    assert "2 stretches, 300 m in all: 0+000.00 to 0+200.00; 0+300.00 to 0+400.00" in finding.message
    (entry,) = [each for each in found.to_dict()["findings"] if each["rule"] == "flat-ascent"]
    assert entry["places"] == [{"start": 0, "end": 200}, {"start": 300, "end": 400}]


def test_drains_that_run_too_fast_for_one_reason_give_one_finding_whose_remedy_works():
    (finding,) = findings(design(VALLEYS, "global_omnium", diameter=600), "drain-velocity")
    assert "DR-01; DR-02; DR-03" in finding.message
    assert "0.37 m/s" in finding.message  # 6 m/s x (150 / 600)^2 = 0.375
    assert not findings(design(VALLEYS, "global_omnium", diameter=600, pipe_velocity=0.37), "drain-velocity")


def test_valves_that_the_catalogue_fails_in_one_way_share_a_finding():
    (finding,) = findings(design(VALLEYS, diameter=4000), "in-parallel")
    assert "AV-01; AV-02" in finding.message


@pytest.mark.parametrize(("chainage", "waived", "left"), [("chainage: 300, ", [300], 1), ("", [0], 0)])
def test_a_waiver_takes_one_place_out_of_a_group_or_with_no_chainage_all_of_it(write, chainage, waived, left):
    project = write("p.yaml", f"format: 1\nwaivers:\n  - {{rule: flat-ascent, {chainage}reason: Agreed.}}\n")
    result = run(
        "check", "--ruleset", "es_irrigation", write("a.csv", CSV), "--project", project, "--format", "json"
    ).json
    assert [each["chainage"] for each in result["waived"]] == waived
    assert [each["rule"] for each in result["findings"]].count("flat-ascent") == left
    assert "stale-waiver" not in [each["rule"] for each in result["findings"]]


@pytest.mark.parametrize(
    ("group", "chainages"), [("adjacent", [100, 300]), ("section", [100]), ("null", [0, 100, 300])]
)
def test_a_ruleset_chooses_how_rows_are_grouped(write, group, chainages):
    check = f"{{for: segment, require: 'abs(slope) > 1[%]', group: {group}, worst: -slope, source: assumed}}"
    ruleset = write("r.yaml", f"format: 1\nid: r\nchecks:\n  flat: {check}\n")
    assert [each.chainage for each in findings(design(TERRACES, ruleset), "flat")] == chainages
