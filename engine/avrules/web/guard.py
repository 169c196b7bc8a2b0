"""Let in only the user's own page.

Any site that the user has open can send requests to this machine, and so can its other users. So every path begins
with a secret token, and the Host and the Origin must be ours. No cookie is used, since a browser would send it to
every other server on this machine too.
"""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from avrules.i18n import Message, Style, languages

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": POLICY,
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_REFUSAL = Message("Open the whole address that avrules serve printed when it started.")


class Guard:
    """It passes a request on without the token in its path, and adds our headers to every answer."""

    def __init__(self, app: ASGIApp, port: int, token: str):
        self._app = app
        self._token = token.encode()
        suffix = "" if port == 80 else f":{port}"
        self._hosts = [f"127.0.0.1{suffix}", f"localhost{suffix}"]

    def _is_ours(self, headers: Headers) -> bool:
        hosts = headers.getlist("host")
        if len(hosts) != 1 or hosts[0].lower() not in self._hosts:
            return False
        return all(origin == f"http://{hosts[0].lower()}" for origin in headers.getlist("origin"))

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(event: Event) -> None:
            if event["type"] == "http.response.start":
                headers = MutableHeaders(scope=event)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(event)

        token, slash, rest = scope["path"].removeprefix("/").partition("/")
        has_token = secrets.compare_digest(token.encode(errors="replace"), self._token)
        app = self._app
        if not (has_token and self._is_ours(Headers(scope=scope))):
            app = PlainTextResponse("".join(f"{Style(lang=lang).show(_REFUSAL)}\n" for lang in languages()), 403)
        elif not slash:  # the page's own addresses are relative to the folder
            app = PlainTextResponse("", 307, {"Location": f"/{token}/"})
        await app({**scope, "path": f"/{rest}"}, receive, send_with_headers)
