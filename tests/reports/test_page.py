"""The report as a file. test_browser.py has what it does in a browser."""

import json
import re
from html.parser import HTMLParser

import numpy as np
import pytest

from avrules.reports.content import calculations, printed
from avrules.version import __version__
from reports.lines import line, written
from support import result_of


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.source, self.attributes, self.parts = data.decode(), [], []
        self.feed(self.source)
        self.words = " ".join(" ".join(self.parts).split())

    def handle_starttag(self, tag, attributes):
        self.attributes += attributes

    def handle_data(self, data):
        if self.lasttag not in ("script", "style"):
            self.parts.append(data)

    def values(self, *names):
        return [value for name, value in self.attributes if name in names]

    @property
    def profile(self):
        return json.loads(re.search(r'id="data-profile">(.*?)</script>', self.source)[1])


def test_the_report_holds_what_an_annex_needs():
    result = line("thesis")
    words = Page(written(result, ".html")).words
    for wanted in (
        "1300 mm --set diameter",
        "taken as closed for draining",
        "AV-02 0+334.40 55.52 combination air valve DN80 proposed High point",
        "add up to 110 %",
        "AV-01 – AV-08 orifice",
        "Bill of quantities",
        "Grisales (c. 2021), 4.1.1, table 8",
        "Universitat Politècnica de València",
        f"avrules {__version__}",
        result.ruleset.sha256,
        result.profile.sha256,
    ):
        assert wanted in words


def test_the_report_has_the_operating_sheet():
    words = Page(written(line("thesis"), ".html")).words
    assert "3 1+295.00 1+595.00 398.2 0" in words  # 300 m of 1,300 mm pipe, and nothing stays
    assert "Draining order" in words and "avrules simulate fill" in words


def test_a_check_that_lacks_an_input_does_not_read_as_passed():
    assert re.search(
        r"air-not-swept\) [^;]* 0; lacks Flow in service \(flow\)", Page(written(line("thesis"), ".html")).words
    )


@pytest.mark.parametrize("name", ["unsized", "flat", "everything", "as built"])
def test_awkward_designs_give_a_whole_page_that_refers_to_nothing_outside_it(name):
    page = Page(written(line(name), ".html", "us", "es"))
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert {each.removeprefix("#") for each in page.values("href", "src", "xlink:href")} - {"data:,"} <= set(ids)
    assert {f"calculation-{valve.id}" for valve in line(name).valves} <= set(ids)
    assert not re.search(r"\b(nan|inf|None)\b|\{\w+\}", page.words)
    assert page.values("lang") == ["es"]


def test_a_design_with_no_valves_says_so():
    assert "This design has no valves." in Page(written(line("flat"), ".html")).words


def test_what_is_left_out_of_a_large_report_is_said(monkeypatch):
    monkeypatch.setattr(printed, "MOST_ROWS", 5)
    monkeypatch.setattr(calculations, "MOST_IN_FULL", 3)
    page = Page(written(line("thesis"), ".html"))
    assert "Only the first 5 of 14 are listed" in page.words
    assert "the full calculation of 3 of the 14 valves" in page.words
    assert "--valve AV-08" in page.words
    assert sum(each["lane"] != "equipment" for each in page.profile["callouts"]) == 14


def test_100_000_points_are_thinned_without_moving_a_summit():
    chainage = np.arange(100_000) / 10
    level = 50 + 20 * np.sin(chainage / 900)
    level[54_321] = 99
    page = Page(written(result_of({"chainage": chainage, "elevation": level}, diameter=500), ".html"))
    (pipe,) = page.profile["traces"]
    assert len(pipe["x"]) < 21_000 and len(page.source) < 1_500_000
    assert (pipe["x"][np.argmax(pipe["z"])], max(pipe["z"]), min(pipe["z"])) == (5432.1, 99, 30)
    assert "of its 100000 points" in page.words
