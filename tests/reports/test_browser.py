"""The report in headless Chromium."""

import io
import shutil
from itertools import combinations

import pypdf
import pytest

from avrules.i18n.text import Style
from avrules.reports.content import calculations
from avrules.reports.content.document import Chapter, Figure
from avrules.reports.html.build import LiveFigure, report_html
from reports.lines import HOSTILE, hostile_arguments, line, written
from support import result_of, run

playwright = pytest.importorskip("playwright.sync_api", reason="the package playwright is not installed")
expect = playwright.expect
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip(f"there is no browser on PATH: none of {', '.join(BROWSERS)}")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a report from a file. Any console message, script error or other request fails the test."""
    context = browser.new_context(viewport={"width": 1400, "height": 900}, offline=True)
    page, path, trouble = context.new_page(), tmp_path / "report.html", []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))

    def visit(data):
        path.write_bytes(data)
        page.goto(path.as_uri())
        return page

    yield visit
    context.close()
    assert trouble == []


def expect_view(page, start, end):
    expect(page.locator("#viewer")).to_have_attribute("data-from", f"{start:.2f}")
    expect(page.locator("#viewer")).to_have_attribute("data-to", f"{end:.2f}")


def test_choosing_a_valve_shows_its_rule_and_its_calculation(visit):
    page = visit(written(line("thesis"), ".html"))
    panel = page.locator("#chosen")
    page.locator('#viewer [data-valve="AV-02"] .target').click(force=True)
    expect(panel.locator(".reason")).to_contain_text("High point (high-point) Grisales (c. 2021), 4.1.1")
    # 0.3 m/s in a pipe of 1.3 m, which has an area of 1.3273 m2.
    expect(panel).to_contain_text("fill_outflow = fill_velocity * protected_area = 0.3 m/s * 1.3273 m2 = 1433.5 m3/h")
    expect(page.locator("#schedule tr.chosen")).to_contain_text("AV-02")

    page.locator("#schedule").get_by_role("button", name="DR-02").click()
    expect(panel.locator(".reason")).to_contain_text("low-point")
    expect(page.locator("#viewer .chosen")).to_have_attribute("data-valve", "DR-02")


def test_a_placed_isolation_valve_can_be_chosen(visit):
    page = visit(written(result_of([(0, 0), (1800, 18)], "pt_dr_23_95", diameter=300), ".html"))
    page.locator("#schedule").get_by_role("button", name="IV-01").click()
    expect(page.locator("#chosen .reason")).to_contain_text("line-valves")
    expect(page.locator("#viewer .chosen")).to_have_attribute("data-valve", "IV-01")


def test_it_works_by_keyboard(visit):
    page = visit(written(line("thesis"), ".html", lang="es"))
    page.locator("#viewer").focus()
    for key, start, end in (("+", 398.75, 1196.25), ("ArrowRight", 558.25, 1355.75), ("0", 0, 1595)):
        page.keyboard.press(key)
        expect_view(page, start, end)
    page.keyboard.type("nnnnp")
    expect(page.locator("#chosen h3")).to_contain_text("AV-02 ventosa trifuncional")

    button = page.locator("#schedule").get_by_role("button", name="AV-06")
    button.press("Enter")
    expect(page.locator("#chosen")).to_be_focused()
    expect(page.locator("#chosen")).to_contain_text("flatter-ascent")
    page.keyboard.press("Escape")
    expect(page.locator("#chosen")).to_be_empty()
    expect(button).to_be_focused()


def test_the_pointer_zooms_and_pans_and_labels_come_with_room(visit, monkeypatch):
    monkeypatch.setattr(calculations, "MOST_IN_FULL", 1)
    page = visit(written(line("62 km"), ".html"))
    viewer = page.locator("#viewer")
    expect(page.locator("#crowded")).to_be_visible()
    viewer.hover()
    page.keyboard.down("Control")
    for _ in range(5):
        page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    expect(page.locator("#crowded")).to_be_hidden()
    expect(viewer.locator(".label").first).to_contain_text("AV-")
    page.get_by_role("button", name="Whole line").click()
    page.get_by_role("button", name="Zoom in").click()
    expect_view(page, 15_500, 46_500)
    box = viewer.bounding_box()
    page.mouse.move(box["x"] + 100, box["y"] + 20)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] - 50, box["y"] + 20, steps=3)
    page.mouse.up()
    expect_view(page, 0, 31_000)
    expect(viewer.locator(".grade_line")).to_have_count(1)
    page.get_by_label("Water levels").uncheck()
    expect(viewer.locator(".grade_line")).to_have_count(0)


@pytest.mark.parametrize("name", ["thesis", "as built"])
def test_labels_do_not_collide_on_the_screen(visit, name):
    page = visit(written(line(name), ".html", lang="es"))
    boxes = page.locator("#viewer [data-valve]").evaluate_all(
        "all => all.map(each => each.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) == len(line(name).valves)
    for a, b in combinations(boxes, 2):
        assert a["right"] <= b["left"] or b["right"] <= a["left"] or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]


def test_stations_follow_units_language_and_equations(visit):
    # From 500 m (1,640.42 ft) on, stations are 1,000 ft higher.
    page = visit(report_html(line("thesis"), Style("us", "es", ((500, 804.8),))))
    ticks = [each for each in page.locator("#viewer .axis").all_text_contents() if "+" in each]
    assert ticks == ["0+00", "10+00", "30+00", "40+00", "50+00", "60+00"]
    page.locator("#viewer").hover(position={"x": 70, "y": 50})
    expect(page.locator("#readout")).to_have_text("0+00,00 · Eje de la tubería 186,61 ft")  # 56.88 m


@pytest.mark.parametrize("name", ["flat", "as built"])
def test_awkward_designs_draw_without_an_error(visit, name):
    page = visit(written(line(name), ".html"))
    page.locator("#viewer").focus()
    page.keyboard.type("np++++++++++++")
    page.keyboard.press("Home")
    expect(page.locator("#viewer [data-valve]")).to_have_count(len(line(name).valves))
    assert "NaN" not in page.locator("#viewer").inner_html()


def test_a_valve_beyond_the_limits_of_the_page_still_shows_its_rule(visit, monkeypatch):
    monkeypatch.setattr(calculations, "MOST_IN_FULL", 1)
    monkeypatch.setattr(calculations, "MOST_IN_BRIEF", 2)
    page = visit(written(line("thesis"), ".html"))
    page.locator("#schedule").get_by_role("button", name="AV-06").click()
    expect(page.locator("#chosen")).to_contain_text("flatter-ascent")
    expect(page.locator("#chosen")).to_contain_text("--valve AV-06")


def test_it_prints_on_a4_with_the_drawing_and_without_the_controls(visit):
    page = visit(written(line("thesis"), ".html"))
    page.locator("#schedule").get_by_role("button", name="DR-04").click()
    page.get_by_label("Calculations to print").select_option("chosen")
    pages = pypdf.PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    sizes = {tuple(round(each * 25.4 / 72) for each in (p.mediabox.width, p.mediabox.height)) for p in pages}
    words = " ".join(" ".join(each.extract_text() for each in pages).split())
    assert sizes == {(210, 297), (297, 210)}
    assert "Sheet 1 of 1" in words and "DR-04 drain at 0+974.28" in words
    assert "Zoom in" not in words and "DR-01 drain at" not in words


def test_the_users_text_stays_text(visit, write, tmp_path):
    assert run(*hostile_arguments(write), "-o", "a.html").status == 0
    page = visit((tmp_path / "a.html").read_bytes())
    page.locator("#viewer").press("n")
    for place in (".title-block", "#findings", "#options", "#quantities", "#chosen", "#viewer"):
        expect(page.locator(place)).to_contain_text(HOSTILE)
    assert page.title().startswith(HOSTILE)


def test_an_extra_section_gets_its_element_and_its_data(visit):
    script = "section.querySelector('output').textContent = data.said;"
    chapter = Chapter("extra", "A <b>", [Figure("Still", draw=None)])
    live = LiveFigure("extra", "<output></output>", script, {"said": HOSTILE})
    page = visit(report_html(line("flat"), Style(), [chapter], [live]))
    expect(page.locator("#extra output")).to_have_text(HOSTILE)
    expect(page.locator("#extra h2")).to_have_text("3. A <b>")
