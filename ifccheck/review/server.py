"""Starts the server on this machine's loopback address, and ends it."""

import secrets
import socket
import sys
import threading
import time
from typing import TYPE_CHECKING

from ifccheck.core.errors import InputError
from ifccheck.core.files import cause_of
from ifccheck.core.messages import Text

if TYPE_CHECKING:
    from ifccheck.review.session import Session

_LOOPBACK = "127.0.0.1"


class Server:
    """Listens from the moment it is made, so its `address` can be opened before the slow imports are done."""

    def __init__(self, port: int = 0) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
        if sys.platform == "win32":  # There, another program could otherwise take over the port.
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            self._socket.bind((_LOOPBACK, port))
            self._socket.listen()
        except OSError as error:
            self._socket.close()
            raise InputError(Text("review.port_taken", port=port, cause=cause_of(error))) from error
        self._host = f"{_LOOPBACK}:{self._socket.getsockname()[1]}"
        self._token = secrets.token_urlsafe(24)
        self.address = f"http://{self._host}/{self._token}/"

    def run(self, session: "Session", most_idle: float | None = None) -> None:
        """Serves until the user quits, or until no page has been open for `most_idle` seconds."""
        import uvicorn

        from ifccheck.review.guard import Guard
        from ifccheck.review.routes import application

        guard = Guard(application(session, self._token), self._host, self._token)
        server = uvicorn.Server(
            uvicorn.Config(
                guard,
                log_config=None,
                log_level="error",
                access_log=False,
                lifespan="off",
                ws="none",
                proxy_headers=False,
                server_header=False,
                timeout_graceful_shutdown=3,
            )
        )

        def watch() -> None:
            while not session.ended.wait(0.2) and not server.should_exit:
                if most_idle and time.monotonic() - guard.last_visit > most_idle:
                    break
            server.should_exit = True
            session.close()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            server.run([self._socket])
        finally:
            session.ended.set()
            watcher.join()
            self._socket.close()
