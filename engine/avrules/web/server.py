"""Listen on this machine only, until the user stops it."""

import secrets
import socket
from collections.abc import Callable

import uvicorn

from avrules.core import InputError, Location
from avrules.i18n import Message
from avrules.web.app import build_app
from avrules.web.bench import Bench
from avrules.web.guard import Guard

HOST = "127.0.0.1"


def serve(bench: Bench, port: int, announce: Callable[[str], None]) -> None:
    """Port 0 is any free one. `announce` is given the page's address once a browser can connect to it."""
    try:
        listener = socket.create_server((HOST, port))
    except OSError:
        cause = Message("port {port} is in use, or not allowed", port=port)
        raise InputError(cause, Message("Give another, or leave the option out."), Location("--port")) from None
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    config = uvicorn.Config(
        Guard(build_app(bench), port, token),
        http="h11",
        ws="none",
        loop="asyncio",
        lifespan="off",
        log_level="error",
        access_log=False,  # it would hold the token
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    try:
        announce(f"http://{HOST}:{port}/{token}/")
        uvicorn.Server(config).run([listener])
    finally:
        listener.close()
        bench.close()
