"""`avrules serve` itself: its guards, and a whole job in headless Chromium."""

import http.client
import json
import shlex
import socket
import subprocess
import sys
import zipfile
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from reports.test_browser import browser  # noqa: F401
from support import THESIS, run

HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def address():
    command = [sys.executable, "-m", "avrules", "serve", str(THESIS), "--no-browser", "--set", "diameter=1300mm"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()


def request(address, path="api/state", body=None, **headers):
    """`path` is relative to the page, unless it begins with a slash."""
    url = urlsplit(address)
    connection = http.client.HTTPConnection(url.hostname, url.port, timeout=120)
    target = path if path.startswith("/") else url.path + path
    connection.request(
        "GET" if body is None else "POST", target, body, {k.replace("_", "-"): v for k, v in headers.items()}
    )
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


def test_it_opens_what_the_command_names_at_an_address_of_this_machine(address):
    state = json.loads(request(address).body)
    assert urlsplit(address).hostname == "127.0.0.1"
    assert (state["profile"], state["saved"]["files"]) == ("thesis.csv", ["thesis.csv", "thesis.yaml"])


def test_nothing_is_answered_without_the_token(address):
    nearly = urlsplit(address).path[:-2]
    for path in ("/", "/api/state", "/static/main.js", f"{nearly}/api/state", f"{nearly}%C3%B1/", "//api/state"):
        assert request(address, path).status == 403
    assert request(address, "/api/change/start_again", b"{}").status == 403


def test_a_foreign_host_or_origin_is_refused(address):
    port = urlsplit(address).port
    assert request(address, Origin=f"http://127.0.0.1:{port}").status == 200
    for host in ("example.org", f"example.org:{port}", f"127.0.0.1.example.org:{port}", "127.0.0.1"):
        assert request(address, Host=host).status == 403
    for origin in ("null", "http://example.org", f"http://127.0.0.1:{port + 1}", f"https://127.0.0.1:{port}"):
        assert request(address, "api/change/start_again", b"{}", Origin=origin).status == 403


def test_the_page_runs_only_its_own_scripts_and_tells_nobody_its_address(address):
    page = request(address, "")
    assert "default-src 'none'; script-src 'self';" in page.headers["Content-Security-Policy"]
    assert (page.headers["Referrer-Policy"], page.headers["Set-Cookie"]) == ("no-referrer", None)


def test_a_body_is_limited_whether_or_not_it_declares_its_length(address):
    assert request(address, "api/upload?name=a.csv", b"", Content_Length="100000001").status == 413
    assert request(address, "api/change/set_title", iter([b" " * 1_000_001] * 5)).status == 413


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("static/..%2Fapp.py", None, 404),
        ("static/../app.py", None, 404),
        ("api/saved?name=pyproject.toml", None, 400),
        ("api/report?suffix=.exe", None, 400),
        ("api/change/set_parameter", b"[1]", 400),
        ("api/inspect", b'{"chainage": {}}', 400),
        ("api/analyses", b'{"kind": "compare", "others": ["examples/small_utility.yaml"]}', 400),
    ],
)
def test_a_request_for_what_is_not_there(address, path, body, status):
    assert request(address, path, body).status == status


def test_a_port_that_is_taken_gets_a_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert (done.status, "in use" in done.err) == (2, True)


@pytest.fixture
def page(browser, address):  # noqa: F811
    """On the first screen. A script error, a breach of the page's policy or a request to elsewhere fails the test."""
    request(address, "api/change/start_again", b"{}")
    request(address, "api/change/set_style", b'{"units": "si", "lang": "en"}')
    context = browser.new_context(viewport={"width": 1366, "height": 700})
    context.set_default_timeout(60_000)
    expect.set_options(timeout=60_000)
    page, trouble = context.new_page(), []
    page.on("console", lambda message: "status of 400" in message.text or trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on("request", lambda sent: sent.url.startswith((address, "blob:", "data:")) or trouble.append(sent.url))
    page.goto(address)
    yield page
    context.close()
    assert trouble == []


def enter(page, selector, text):
    page.fill(selector, text)
    page.press(selector, "Enter")


def downloaded(page, selector):
    with page.expect_download() as coming:
        page.click(selector)
    return coming.value.path()


def test_a_whole_job(page, write):
    page.click("#paste")
    page.fill("#pasted", f"id\tchainage\tlevel\n{HOSTILE}\t0\t24\n\t500\t22\n\t200\t16\n\t1000\t2\n\t1200\t12\n")
    page.get_by_role("button", name="Read the columns").click()
    expect(page.locator(".preview")).to_contain_text(HOSTILE)
    page.get_by_role("button", name="Sort the rows by chainage").click()

    enter(page, "#parameter-diameter", "wide")
    expect(page.locator("#parameter-diameter-field")).to_contain_text("not a number")
    enter(page, "#parameter-diameter", "600")
    expect(page.locator('#viewer [data-valve="AV-01"]')).to_contain_text("DN")
    page.locator('#viewer [data-valve="AV-01"] .target').click(force=True)
    expect(page.locator("#explanation")).to_contain_text("high-point")
    expect(page.locator("#explanation")).to_contain_text("0.28274 m2")  # the area of a 600 mm pipe

    # By keyboard: ten steps of 10 m down the line, and back by undoing.
    page.focus("#chart")
    for key in [*["Shift+ArrowRight"] * 10, "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#item-chainage")).to_have_value("600.00")
    page.keyboard.press("Control+z")
    expect(page.locator("#panel-findings")).not_to_contain_text("forbidden-valve")
    page.keyboard.press("Control+y")
    page.locator(".findings li", has_text="forbidden-valve").get_by_role("button", name="Waive").click()
    enter(page, "#waiver-reason", HOSTILE)
    expect(page.locator("#waivers")).to_contain_text(HOSTILE)

    enter(page, "#go-to", "1+100")
    expect(page.locator("#inspector")).to_contain_text("No valve at 1+100.00")
    page.select_option("#to-add", "air_release")
    page.click("#add-item")
    enter(page, "#item-dn", "25")
    expect(page.locator("#inspector .head")).to_contain_text("DN25")
    page.reload()
    expect(page.locator("#inspector .head")).to_contain_text("DN25")

    page.click("#tab-analyse")
    page.click("#kind-drain")
    page.click("#run")
    page.click("#cancel")
    expect(page.locator("#panel-analyse")).to_contain_text("It was cancelled.")
    page.click("#kind-compare")
    page.check("#other-pt_dr_23_95")
    page.click("#run")
    expect(page.locator("#outcome")).to_contain_text("pt_dr_23_95")
    compared = page.inner_text("#outcome .command code"), downloaded(page, "#outcome-json")

    page.click("#save")
    checked = page.inner_text(".command code"), downloaded(page, "#get-json")
    with zipfile.ZipFile(downloaded(page, "#save-all")) as archive:
        archive.extractall()
    for command, file in (checked, compared):
        assert run(*shlex.split(command)[1:], "--format", "json").json == json.loads(file.read_bytes())


def test_dragging_a_valve_and_editing_the_rules_in_spanish(page):
    page.select_option("#lang", "es")
    page.click("#example-rising_main")
    page.locator('#viewer [data-valve="DR-01"] .target').hover(force=True)
    page.mouse.down()
    box = page.locator("#viewer").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 4, box["y"] + 50, steps=3)  # past the end of the line
    page.mouse.up()
    expect(page.locator("#item-chainage")).to_have_value("4200,00")
    page.click("#undo")

    page.click("#tab-rules")
    page.click("#new-extend")
    expect(page.locator("#lint")).to_contain_text("Sin errores")
    text, before = page.input_value("#ruleset-text"), page.locator("#viewer [data-valve]").count()
    page.fill("#ruleset-text", text.replace("extends:", "extend:"))
    expect(page.locator("#lines .faulty").first).to_contain_text("extend:")
    page.fill("#ruleset-text", text.replace("low-point: {disabled: false}", "low-point: {disabled: true}"))
    expect(page.locator('#viewer [data-valve^="DR"]')).to_have_count(1)  # that of the pump, which another rule asks for
    assert 0 < page.locator("#viewer [data-valve]").count() < before


def test_a_remedy_leads_to_its_field_and_the_work_outlives_the_server(page):
    page.click("#paste")
    page.fill("#pasted", "chainage\tground\tx1\n0\t24\t22.5\n200\t16\t14.6\n500\t22\t20.4\n900\t2\t0.5\n")
    with page.expect_response("**/saved?spare=yes") as spare:
        page.get_by_role("button", name="Read the columns").click()
    spare.value.finished()
    expect(page.locator("#banners")).not_to_contain_text("--")
    page.locator("#banners").get_by_role("link", name="x1 → Level of the axis").click()
    expect(page.locator("#role-3")).to_be_focused()
    expect(page.locator("#unsaved")).to_be_visible()

    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()); }")  # as when the server has gone
    page.click("#undo")
    with zipfile.ZipFile(downloaded(page, "#save-spare")) as archive:
        assert b"20.4" in archive.read("pasted.txt")
