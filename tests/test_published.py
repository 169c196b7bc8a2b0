"""The published worked examples. To write docs/validation.md's tables again: python tests/test_published.py"""

import pytest

from avrules.core.units import UNITS
from published import ANNEX, ANNEX_COLUMNS, EXAMPLES
from support import ROOT, SUMMIT, THESIS, design, layout, valve_at
from surges import CASES

PAGE = ROOT / "docs" / "validation.md"
MARK = "<!-- The rest of this page is written by tests/test_published.py. -->\n"


def ours(found, place, group, name, unit):
    chainage, side = place if isinstance(place, tuple) else (place, None)
    valve = valve_at(found, chainage, group, side)
    return UNITS[unit].from_si(getattr(valve, name) if name in ("dn", "count") else valve.values[name])


def compared(example):
    found = design(THESIS if example.profile == "thesis" else SUMMIT, example.ruleset, **example.parameters)
    return {
        key: [(figure, ours(found, place, *key)) for place, figure in row.items()]
        for key, row in example.figures.items()
    }


def annex_row(dn, bar):
    found = design(SUMMIT, "es_irrigation", diameter=dn, pressure_class=bar)
    return [ours(found, 500 if key[0] == "air" else 1000, *key) for key in ANNEX_COLUMNS]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.source)
def test_a_worked_example(example):
    for key, pairs in compared(example).items():
        assert [got for _, got in pairs] == pytest.approx([figure for figure, _ in pairs], rel=example.tolerance), key


@pytest.mark.parametrize("row", ANNEX, ids=lambda row: f"DN{row[0]}")
def test_the_irrigation_annex(row):
    assert annex_row(*row[:2]) == pytest.approx(row[2:], rel=0.005)


def test_the_layout_of_thesis_table_18():
    assert layout(design(THESIS, "global_omnium")) == [
        (0, "air_vacuum", "downstream"),
        (265.43, "drain"),
        (334.4, "combination"),
        (410, "drain"),
        (476.88, "combination"),
        (650, "drain"),
        (795, "air_vacuum", "upstream"),
        (795, "air_vacuum", "downstream"),
        (974.28, "drain"),
        (1190, "drain"),
        (1231, "air_vacuum"),
        (1295, "air_vacuum", "upstream"),
        (1295, "drain", "downstream"),
        (1595, "air_vacuum", "upstream"),
    ]


@pytest.mark.parametrize("ruleset", ["awwa_m51", "cna_mexico", "global_omnium"])
def test_the_long_runs_of_thesis_4_1_1(ruleset):
    descent = [] if ruleset == "cna_mexico" else [(1866.67, "combination"), (2333.33, "combination")]
    found = design([(0, 10), (1400, 38), (2800, 10), (3000, 20)], ruleset)
    assert layout(found) == [
        (466.67, "air_vacuum"),
        (933.33, "air_vacuum"),
        (1400, "combination"),
        *descent,
        (2800, "drain"),
    ]


def tables():
    def pair(figure, got):
        return f"{figure:g} / {got:.{len(f'{figure:g}'.partition('.')[2])}f}"

    lines = []
    for example in EXAMPLES:
        given = ", ".join(f"`{name}={value}`" for name, value in example.parameters.items())
        lines += ["", f"### {example.source}", "", f"`{example.ruleset}`, {given}. {example.remark}".strip(), ""]
        lines += ["| Value | Chainage: published / ours |", "| --- | --- |"]
        for key, pairs in compared(example).items():
            places = [
                " ".join(map(str, place)) if isinstance(place, tuple) else place for place in example.figures[key]
            ]
            cells = "; ".join(f"{place}: {pair(*each)}" for place, each in zip(places, pairs, strict=True))
            lines.append(f"| `{key[1]}`{f' ({key[2]})' * (key[2] != '1')} | {cells} |")
    names = [
        f"{'drain ' * (group == 'drain')}`{name}`{f' ({unit})' * (unit != '1')}" for group, name, unit in ANNEX_COLUMNS
    ]
    lines += ["", "### Annex tables 1, 4, 6, 7, 8, 9 and 12", "", "`es_irrigation`. Each cell is published / ours.", ""]
    lines += ["| DN | Class (bar) | " + " | ".join(names) + " |", "| --- " * (len(names) + 2) + "|"]
    for dn, bar, *figures in ANNEX:
        lines.append(f"| {dn} | {bar:g} | " + " | ".join(map(pair, figures, annex_row(dn, bar))) + " |")
    return "\n".join([*lines, *surge_table()]) + "\n"


def surge_table():
    """tests/simulation/water_hammer/test_known_surges.py holds ours to these."""

    def shown(figure):
        within = f"+{figure.within:g} / -{figure.below:g}" if figure.below else f"± {figure.within:g}"
        return f"{figure.name}: {figure.expected:g} {within}"

    lines = ["", "## Water hammer", "", "Heads are in metres. The lines are in `tests/surges.py`.", ""]
    lines += ["| Case | Figures, and how near ours must be | Origin |", "| --- | --- | --- |"]
    return lines + [f"| {case.name} | {'; '.join(map(shown, case.figures))} | {case.origin} |" for case in CASES]


def test_the_validation_page_shows_these_figures():
    assert PAGE.read_text(encoding="utf-8").partition(MARK)[2] == tables()


if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK + tables(), encoding="utf-8")
