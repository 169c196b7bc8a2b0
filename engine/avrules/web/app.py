"""The page's files, and the answers to its requests."""

import threading
from collections.abc import Awaitable, Callable
from importlib.resources import files
from urllib.parse import quote

import orjson
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from avrules.core import MAX_BYTES as MAX_TEXT
from avrules.core import InputError
from avrules.i18n import Style
from avrules.reports import RESULT_WRITERS, screen
from avrules.web import items, opening
from avrules.web.asked import Asked, as_input_error, out_of_step
from avrules.web.bench import Bench
from avrules.web.changes import Changed
from avrules.web.state import analyses_data, editor_data, problem_data, state_of
from avrules.web.work import command

Handler = Callable[[Bench, Asked, bytes], Response]
_MEDIA_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_WRITING = threading.Lock()  # matplotlib draws one figure at a time


def _json(data: object, status: int = 200) -> Response:
    return Response(orjson.dumps(data, option=orjson.OPT_SERIALIZE_NUMPY), status, media_type="application/json")


def _attachment(name: str, data: bytes) -> Response:
    """Always saved, and never shown as a page of this server's."""
    disposition = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, safe='')}"}
    return Response(data, headers=disposition, media_type="application/octet-stream")


def _after(bench: Bench, changed: Changed) -> Response:
    """The new state, with what the page should say and select."""
    notice = bench.style.show(changed.notice) if changed.notice else ""
    selected = items.key_of(changed.item, bench.evaluation()) if changed.item else None
    return _json(state_of(bench) | {"notice": notice, "selected": selected})


def _body_fields(body: bytes) -> Asked:
    try:
        return Asked(dict(orjson.loads(body)))
    except (TypeError, ValueError):
        raise out_of_step() from None


def _state(bench: Bench, asked: Asked, body: bytes) -> Response:
    with bench.lock:
        return _json(state_of(bench))


def _change(bench: Bench, asked: Asked, body: bytes) -> Response:
    with bench.lock:
        return _after(bench, bench.change(asked.text("change"), _body_fields(body)))


def _upload(bench: Bench, asked: Asked, body: bytes) -> Response:
    with bench.lock:
        return _after(bench, bench.upload(asked.text("name"), body, asked.choice("role", opening.ROLES)))


def _inspect(bench: Bench, asked: Asked, body: bytes) -> Response:
    fields = _body_fields(body)
    with bench.lock:
        data = (items.item_data if "key" in fields else items.spot_data)(bench.evaluation(), fields)
        return _json(data | {"revision": bench.revision})


def _editor(bench: Bench, asked: Asked, body: bytes) -> Response:
    with bench.lock:
        return _json(editor_data(bench.work, bench.style))


def _report(bench: Bench, asked: Asked, body: bytes) -> Response:
    suffix = asked.choice("suffix", RESULT_WRITERS)
    with bench.lock:
        now = bench.evaluation()
    with _WRITING:  # but not the bench's lock: the user can go on working
        data = RESULT_WRITERS[suffix](now.design(), now.saved.with_template(now.style))
    return _attachment(now.saved.report_name(suffix), data)


def _saved(bench: Bench, asked: Asked, body: bytes) -> Response:
    """One of the work's files; or with no name, all of them in an archive."""
    with bench.lock:
        now, in_hand = bench.evaluation(), bench.work
    work = now.saved
    name = asked.choice("name", ["", *work.files])
    if work.edits and name in ("", work.profile):  # they could not be made, so the profile would lack them
        now.design()
    if name:
        return _attachment(name, work.files[name])
    archive = opening.archive_of(work, command(work, now.style))
    if "spare" not in asked:  # which only the page keeps, in case the server goes
        bench.last_saved = in_hand
    return _attachment(f"{work.stem}.zip", archive)


def _start(bench: Bench, asked: Asked, body: bytes) -> Response:
    with bench.lock:
        bench.start(_body_fields(body))
    return _json(analyses_data(bench))


def _analyses(bench: Bench, asked: Asked, body: bytes) -> Response:
    return _json(analyses_data(bench))


def _cancel(bench: Bench, asked: Asked, body: bytes) -> Response:
    bench.started(asked.text("number")).analysis.cancel()
    return _json(analyses_data(bench))


def _outcome(bench: Bench, asked: Asked, body: bytes) -> Response:
    return _json(bench.started(asked.text("number")).analysis.page(bench.style))


def _outcome_file(bench: Bench, asked: Asked, body: bytes) -> Response:
    analysis, suffix = bench.started(asked.text("number")).analysis, asked.text("suffix")
    data = analysis.ask("file", suffix, bench.work.with_template(bench.style))
    return _attachment(f"{analysis.order.work.stem}_{analysis.order.kind}{suffix}", data)


def _adopt(bench: Bench, asked: Asked, body: bytes) -> Response:
    with bench.lock:
        return _after(bench, bench.adopt(asked.text("number")))


_ROUTES: list[tuple[str, str, Handler]] = [
    ("GET", "/state", _state),
    ("POST", "/change/{change}", _change),
    ("POST", "/upload", _upload),
    ("POST", "/inspect", _inspect),
    ("GET", "/editor", _editor),
    ("GET", "/report", _report),
    ("GET", "/saved", _saved),
    ("GET", "/analyses", _analyses),
    ("POST", "/analyses", _start),
    ("GET", "/analyses/{number}", _outcome),
    ("GET", "/analyses/{number}/file", _outcome_file),
    ("POST", "/analyses/{number}/cancel", _cancel),
    ("POST", "/analyses/{number}/adopt", _adopt),
]


async def _body(request: Request, limit: int) -> bytes | None:
    """None if it is over the limit, whatever length it declares, if any."""
    if int(request.headers.get("content-length", 0)) > limit:
        return None
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            return None
    return bytes(body)


def _failure(error: InputError, style: Style, status: int) -> Response:
    return _json({"problem": problem_data(error, style)}, status)


def _endpoint(bench: Bench, handler: Handler) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        limit = opening.MAX_BYTES if handler is _upload else MAX_TEXT
        try:
            body = await _body(request, limit)
            if body is None:
                return _failure(opening.too_large(limit), bench.style, 413)
            asked = Asked({**request.query_params, **request.path_params})
            return await run_in_threadpool(handler, bench, asked, body)
        except Exception as error:
            return _failure(as_input_error(error), bench.style, 400 if isinstance(error, InputError) else 500)

    return endpoint


def _assets() -> dict[str, str]:
    """They are read once, so no request ever leads to a path."""
    folder = files("avrules.web").joinpath("static")
    assets = {each.name: each.read_text(encoding="utf-8") for each in folder.iterdir() if each.is_file()}
    assets["profile.js"], symbols = screen.viewer_assets()
    assets["index.html"] = assets["index.html"].replace("<!-- symbols -->", symbols)
    return assets


def build_app(bench: Bench) -> Starlette:
    assets = _assets()

    async def asset(request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in assets:
            return Response(status_code=404)
        return Response(assets[name], media_type=_MEDIA_TYPES[name.rpartition(".")[2]])

    routes = [Route(f"/api{path}", _endpoint(bench, handler), methods=[method]) for method, path, handler in _ROUTES]
    app = Starlette(routes=[*routes, Route("/", asset), Route("/static/{name}", asset)])
    app.router.redirect_slashes = False  # its redirects would lack the token
    return app
