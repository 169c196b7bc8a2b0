"""Files that are dropped on the page: the questions about them, and what they may name."""

import io
import zipfile

import openpyxl
import pytest

from avrules import InputError
from avrules.web.work import label
from support import ROOT
from web.benches import LINE, RULES, User


def workbook():
    book = openpyxl.Workbook()
    for sheet, end in ((book.active, 100), (book.create_sheet("South"), 700)):
        for row in (("chainage", "elevation"), (0, 10), (end, 12)):
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("content", "reply", "end"),
    [
        ("chainage,cota a,cota b\n0,1,5\n700,2,6\n", "cota b", (700, 6)),
        ("foo,elevation\n0,1\n700,2\n", "foo", (700, 2)),
        ("station,elevation\n0+00,100\n10+00,200\n", "Stations of 100 ft, with levels in feet", (304.8, 60.96)),
        ("chainage,elevation\n0,1\n900,3\n500,2\n", "Sort the rows by chainage", (900, 3)),
        ("chainage\televation\n0\t1,250\n900\t1,300\n", "Comma: 1,5", (900, 1.3)),
        ("chainage,ground,depth\n0,10,2\n900,13,2\n", "Depth to the invert", (900, 11)),
        (workbook(), "South", (700, 12)),
    ],
    ids=["column", "header", "unit", "order", "decimal", "depth", "sheet"],
)
def test_an_ambiguous_file_is_a_question_whose_reply_settles_it(content, reply, end):
    user = User(content)
    state = user.state
    assert (state["problem"]["stage"], state["design"]) == ("reading", None)
    replies = {each["label"]: each["options"] for each in state["reading"]["replies"]}
    user.do("set_reading", **replies[reply])
    assert (user.result.profile.chainage[-1], user.result.profile.elevation[-1]) == pytest.approx(end)


def test_the_preview_has_the_cells_and_what_each_column_was_read_as():
    preview = User("Survey of May\nPK;Cota;Notas\n0;10,5;a\n50;11,5;b\n").state["reading"]["preview"]
    assert preview["lines"] == [3, 4]
    assert [(each["header"], each["role"], each["cells"][0]) for each in preview["columns"][:2]] == [
        ("PK", "chainage", "0"),
        ("Cota", "elevation", "10,5"),
    ]


def test_the_question_and_the_fault_are_in_spanish():
    user = User("chainage,elevation\n0,1\n900,3\n500,2\n")
    user.do("set_style", units="si", lang="es")
    assert user.state["reading"]["replies"][0]["label"] == "Ordenar las filas por P.K."
    assert user.state["words"]["undo"] == "Deshacer"


def test_each_dropped_file_finds_its_role(write):
    user = User(rules=None)
    user.drop("child.yaml", "format: 1\nid: child\nextends: own.yaml\n")
    assert "own.yaml" in user.state["problem"]["cause"]
    user.drop("own.yaml", RULES)
    for name in ("made_up_valves.yaml", "rising_main.yaml"):
        user.drop(name, (ROOT / "examples" / name).read_bytes())
    work = user.bench.work
    assert (work.ruleset, work.project, work.catalogs) == ("child.yaml", "rising_main.yaml", ("made_up_valves.yaml",))
    user.assert_the_command_agrees()


@pytest.mark.parametrize("key", ["extends", "catalog"])
@pytest.mark.parametrize(
    "name", ["secret.yaml", "./secret.yaml", "../{folder.name}/secret.yaml", "{folder}/secret.yaml", "{climb}"]
)
def test_a_ruleset_cannot_name_a_file_on_the_disk(key, name, write, tmp_path):
    write("secret.yaml", RULES if key == "extends" else (ROOT / "examples" / "made_up_valves.yaml").read_text("utf-8"))
    climb = "base/" + "../" * 20 + f"{tmp_path.as_posix()}/secret.yaml"  # from the folder of the built-in files
    user = User(rules=f"format: 1\nid: mine\n{key}: '{name.format(folder=tmp_path, climb=climb)}'\n")
    assert "neither built in nor among the open files" in user.state["problem"]["cause"]


@pytest.mark.parametrize("change", ["choose_ruleset", "add_catalog", "remove_file", "write_ruleset", "open_example"])
def test_no_change_takes_a_path(change):
    with pytest.raises(InputError, match="not there"):
        User().do(change, name=str(ROOT / "examples" / "small_utility.yaml"))


def test_an_archive_cannot_name_a_file_on_the_disk():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("workbench.json", '{"files": [], "ruleset": "examples/small_utility.yaml"}')
    with pytest.raises(InputError, match="cannot be opened as saved work"):
        User().drop("work.zip", data.getvalue())


def test_the_name_of_a_file_is_only_a_label():
    names = ["../../x.csv", "C:\\data\\x.csv", "-", "..", '$(a)"b.csv', "Perfil nº 2 (río).xlsx"]
    assert list(map(label, names)) == ["x.csv", "x.csv", "file", "file", "_(a)_b.csv", "Perfil nº 2 (río).xlsx"]
    assert User(LINE, name="../x.csv").result.profile.name == "x.csv"


def test_the_made_up_parameters_of_an_example_do_not_pass_to_a_profile_of_the_users():
    user = User()
    user.do("open_example", name="rising_main")
    user.do("set_parameter", name="flow", value="150")
    user.drop("mine.csv", LINE)
    assert list(user.bench.work.files) == ["mine.csv"]
