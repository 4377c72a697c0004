"""The page's socket, on 127.0.0.1, and its secret address."""

import os
import secrets
import socket

import uvicorn

from rampdesign.errors import InputError
from rampdesign.web.guard import Guard
from rampdesign.web.routes import application
from rampdesign.web.workspace import Workspace

HOST = "127.0.0.1"


class Server:
    """It listens as soon as it is made, so its address may be opened before `run` answers."""

    def __init__(self, workspace: Workspace, port: int = 0) -> None:
        try:
            self._socket = socket.create_server((HOST, port))
        except OSError as error:
            problem = f"--port: {port} cannot be opened ({os.strerror(error.errno or 0)})"
            raise InputError(f"{problem}; give another, or leave it out") from None
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        host, key = f"{HOST}:{self._socket.getsockname()[1]}", secrets.token_urlsafe(24)
        self.address = f"http://{host}/{key}/"
        config = uvicorn.Config(
            Guard(application(workspace), host, key),
            log_level="error",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        self._server = uvicorn.Server(config)

    def run(self) -> None:
        self._server.run([self._socket])

    def stop(self) -> None:
        self._server.should_exit = True
