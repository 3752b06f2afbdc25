"""Listens on the loopback address until Ctrl-C."""

import errno
import logging
import signal
import socket
import threading
from collections.abc import Callable
from contextlib import suppress

from waitress.server import create_server

from calcsheet.errors import CalcError
from calcsheet.preview.app import make_app
from calcsheet.preview.session import Question, Session

HOST, USUAL_PORT = "127.0.0.1", 8642
_THREADS = 16  # each tab in view keeps one waiting for a change
_STACK_BYTES = 16 * 2**20  # a thread's own is too small on macOS for a deep formula


def listen(port: int | None) -> socket.socket:
    """With no port, the usual one if it is free, and otherwise any."""
    if port is None:
        with suppress(OSError):
            return socket.create_server((HOST, USUAL_PORT))
    try:
        return socket.create_server((HOST, port or 0))
    except OSError as error:
        why = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error})"
        raise CalcError(
            f"port {port} {why}. Choose another, or leave --port out to get a free one."
        ) from None


def serve(session: Session, listener: socket.socket, ready: Callable[[], None]) -> None:
    """Answer requests until Ctrl-C. `ready` is called once the page can be opened."""
    logging.getLogger("waitress").setLevel(logging.CRITICAL)
    threading.stack_size(_STACK_BYTES)
    app = make_app(session, listener.getsockname()[1])
    server = create_server(app, sockets=[listener], threads=_THREADS, ident="calcsheet")

    def stop(*_: object) -> None:
        session.watcher.closing.set()  # waitress waits for the requests in hand, such as a Save
        raise KeyboardInterrupt

    def warm_up() -> None:
        with suppress(Exception):  # the page will ask again, and be told
            session.view(Question())

    signal.signal(signal.SIGINT, stop)
    with suppress(KeyboardInterrupt):
        threading.Thread(target=warm_up, daemon=True).start()
        ready()
        server.run()
