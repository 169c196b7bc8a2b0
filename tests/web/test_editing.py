"""Changes made in the page, and the files that they are saved as."""

import pytest

from avrules import InputError
from avrules.web.opening import archive_of
from avrules.web.state import editor_data
from web.benches import LINE, RULES, User

PROPOSED = [(200, "drain", "proposed"), (500, "combination", "proposed"), (1000, "drain", "proposed")]


def test_an_added_valve_is_a_row_on_the_straight_pipe_and_the_others_still_follow_the_rules():
    user = User()
    user.do("add_item", component="air_release", chainage="0+750", dn="25")
    assert user.rows[0] == "chainage (m),elevation (m),component,dn"
    assert user.rows[3:6] == ["500,22,,", "750,12,air_release,25", "1000,2,,"]  # halfway from 22 m to 2 m
    assert user.valves == [*PROPOSED[:2], (750, "air_release", "given"), PROPOSED[2]]


def test_a_moved_valve_does_not_come_back_and_leaves_no_row_when_it_moves_again():
    user = User()
    assert "forbidden" in str(user.do("change_item", key="AV-01", chainage="600").notice)
    user.do("change_item", key="AV-01", chainage="750")
    assert user.rows[3:6] == ["500,22,none", "750,12,combination", "1000,2,"]
    assert "forbidden-valve" in [each.rule for each in user.result.findings]


def test_a_valve_that_still_serves_its_summit_needs_no_ban():
    user = User()
    assert user.do("change_item", key="AV-01", chainage="501").notice is None
    assert user.valves[1] == (501, "combination", "given")
    assert not any("none" in row for row in user.rows)


def test_removing_forbidding_and_allowing_again():
    user = User()
    user.do("change_item", key="DR-01", dn="100")
    assert "again" in str(user.do("remove_item", key="DR-01").notice)
    assert (user.valves, user.result.valves[0].dn) == (PROPOSED, None)
    user.do("remove_item", key="DR-01")
    assert user.valves == PROPOSED[1:]
    user.do("remove_item", key="row-1")
    assert user.valves == PROPOSED


def test_a_valve_keeps_its_side_of_equipment_and_only_the_chosen_twin_changes():
    user = User("chainage,elevation,component\n0,24,\n500,22,drain\n500,22,isolation_valve\n500,22,drain\n900,30,\n")
    user.do("change_item", key="DR-02", dn="80")
    user.do("add_item", component="air_release", chainage=500, side="upstream")
    found = [(each.kind, each.side, each.dn) for each in user.result.valves if each.status == "given"]
    assert found == [("air_release", "upstream", None), ("drain", "upstream", None), ("drain", "downstream", 80)]


def test_equipment_takes_its_own_values_along_and_the_pipe_keeps_its_own():
    line = "chainage,elevation,component,diameter,loss_coefficient\n0,24,,500,\n200,16,filter,300,4\n600,20,,,\n"
    user = User(line, rules=None)
    user.do("change_item", key="row-1", chainage="400")
    columns = dict(
        zip(user.rows[0].split(","), zip(*(row.split(",") for row in user.rows[1:]), strict=True), strict=True)
    )
    assert columns["component"] == ("", "", "filter", "")
    assert columns["loss_coefficient"] == ("", "", "4", "")
    assert columns["diameter (mm)"] == ("500", "300", "", "")


def test_after_an_edit_the_axis_still_follows_the_diameter():
    user = User(LINE.replace("elevation", "invert"))
    user.do("change_item", key="AV-01", dn="80")
    user.do("set_parameter", name="diameter", value="800")
    assert user.result.valves[1].elevation == pytest.approx(22.4)


def test_bare_numbers_are_in_the_units_that_are_shown():
    user = User()
    user.do("set_style", units="us", lang="en")
    assert user.field("diameter")["unit"] == "in"
    user.do("set_parameter", name="diameter", value="20")
    user.do("add_item", component="air_release", chainage="1000", dn="3")
    user.do("set_style", units="si", lang="es")
    assert user.field("diameter")["value"] == "508"
    assert (user.result.valves[1].chainage, user.result.valves[1].dn) == (pytest.approx(304.8), 80)


@pytest.mark.parametrize(
    ("change", "fields", "said"),
    [
        ("set_parameter", {"name": "diameter", "value": "wide"}, "not a number"),
        ("set_parameter", {"name": "diameter", "value": "3 bar"}, "bar"),
        ("add_item", {"component": "drain", "chainage": "1300"}, "not on the profile"),
        ("change_item", {"key": "AV-01", "dn": "-5"}, "above zero"),
        ("change_item", {"key": "AV-01", "count": "1.5"}, "count"),
        ("waive", {"rule": "top", "reason": " "}, "reason"),
        ("remove_item", {"key": "AV-01", "revision": 0}, "not there any more"),
        ("choose_ruleset", {"name": ["own.yaml"]}, "not there any more"),
    ],
)
def test_a_refused_change_leaves_the_work_as_it_was(change, fields, said):
    user = User()
    before = user.bench.work
    with pytest.raises(InputError, match=said):
        user.do(change, **fields)
    assert user.bench.work is before


def test_undo_and_redo_with_a_spell_of_typing_as_one_step():
    user = User()
    user.do("forbid_item", key="AV-01")
    for kind in ("manual_vent", "air_release"):
        user.do("write_ruleset", name="own.yaml", text=RULES.replace("place: drain", f"place: {kind}"))
    assert [kind for _, kind, _ in user.valves] == ["air_release", "air_release"]
    user.do("undo")
    assert user.valves == [PROPOSED[0], PROPOSED[2]]
    user.do("undo")
    assert user.valves == PROPOSED
    user.do("redo")
    assert len(user.valves) == 2


def test_a_faulty_ruleset_marks_its_line_and_keeps_the_last_drawing_but_gives_no_design():
    user = User()
    assert user.state["problem"] is None
    user.do("write_ruleset", name="own.yaml", text=RULES.replace("is_valley", "is_vally"))
    (fault,) = editor_data(user.bench.work, user.bench.style)["faults"]
    assert (fault["line"], fault["remedy"]) == (5, "Did you mean is_valley?")
    assert (user.state["problem"]["stage"], user.state["design"]["counts"]["drains"]) == ("ruleset", 2)
    with pytest.raises(InputError):
        _ = user.result


@pytest.mark.parametrize("how", ["extend", "copy_code"])
def test_a_ruleset_made_from_a_code_gives_the_design_of_that_code(how):
    user = User(rules=None)
    before = user.valves
    user.do("new_ruleset", how=how)
    assert (user.state["ruleset"], user.valves) == ("my_rules.yaml", before)


def test_the_form_puts_what_sizes_need_first_and_a_filled_field_stays_in_its_place():
    user = User(rules=None)

    def main():
        return [each["name"] for each in user.state["form"]["groups"][0]["fields"]]

    before = main()
    assert before[:2] == ["diameter", "flow"]
    user.do("set_parameter", name="diameter", value="500")
    assert [name for name in main() if name in before] == before


@pytest.mark.parametrize(("units", "lang"), [("si", "en"), ("us", "es")])
def test_the_saved_files_and_the_command_give_the_very_same_result(units, lang, write):
    user = User("PK;cota;otra cota\n0;24,5;1\n500;22,255;2\n200;16;3\n1000;2;4\n1200;12;5\n", None, "línea 1.csv")
    user.do("set_reading", sort=True, columns={"elevation": "2"})
    user.do("set_style", units=units, lang=lang)
    user.do("set_parameter", name="diameter", value="500 mm")
    user.do("set_title", name="title", value='North: "main" #1')
    user.assert_the_command_agrees()
    user.do("change_item", key="AV-01", chainage="620 m", dn="DN50")
    user.do("add_item", component="isolation_valve", chainage="1100 m", state="open")
    user.do("waive", rule="forbidden-valve", chainage=500, reason="Under a road")
    user.do("set_as_built", value=True)
    user.assert_the_command_agrees()
    assert [each.waiver.reason for each in user.result.waived] == ["Under a road"]


def test_the_saved_archive_opens_as_the_same_work():
    user, later = User(), User(rules=None)
    user.do("forbid_item", key="DR-02")
    user.do("set_parameter", name="diameter", value="400")
    user.do("set_as_built", value=True)
    later.drop("line.zip", archive_of(user.bench.evaluation().saved, ""))
    assert later.valves == user.valves == [(200, "drain", "missing"), (500, "combination", "missing")]
    assert later.state["saved"] == user.state["saved"] | {"isUnsaved": False}


def test_a_resized_valve_stays_on_its_side_of_an_isolation_valve_that_the_rules_placed():
    rules = RULES.partition("  top:")[0] + (
        '  cut: {at: line, every: "700[m]", place: isolation_valve, source: assumed, reason: Test}\n'
        '  after: {at: vertex, when: component == "isolation_valve", side: downstream, place: drain, source: assumed, '
        "reason: Test}\n"
    )
    user = User(rules=rules)
    user.do("change_item", key="DR-01", dn="80")
    assert [(each.chainage, each.side, each.dn) for each in user.result.valves] == [(600, "downstream", 80)]
