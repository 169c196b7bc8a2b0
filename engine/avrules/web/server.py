"""Listen on this machine only, until the user stops it."""

import secrets
import signal
import socket
from collections.abc import Callable
from types import FrameType

import uvicorn

from avrules.core import InputError, Location
from avrules.i18n import Message
from avrules.web.app import build_app
from avrules.web.bench import Bench
from avrules.web.guard import Guard

HOST = "127.0.0.1"


class _Server(uvicorn.Server):
    """While there is unsaved work, the first Ctrl-C only warns. That key also means "copy" to most people."""

    def __init__(self, config: uvicorn.Config, bench: Bench, warn: Callable[[str], None]):
        super().__init__(config)
        self._bench, self._warn = bench, warn
        self._warned_at: int | None = None  # a revision

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        bench = self._bench
        if sig != signal.SIGINT or not bench.is_unsaved or self._warned_at == bench.revision:
            super().handle_exit(sig, frame)
            return
        self._warned_at = bench.revision
        self._warn(bench.style.say("The work is not saved. Save it in the page, or press Ctrl-C again to end anyway."))


def serve(bench: Bench, port: int, announce: Callable[[str], None], warn: Callable[[str], None]) -> None:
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
        _Server(config, bench, warn).run([listener])
    finally:
        listener.close()
        bench.close()
