"""Running the application under granian."""

import atexit
import errno
import logging
import multiprocessing
import os
import signal
import socket
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from http.client import HTTPConnection, HTTPException
from multiprocessing import resource_tracker
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels
from granian.server.mp import MPServer

from lodgw.errors import ConflictError, LodgwError, UsageError
from lodgw.garbage import collect_sparingly
from lodgw.home import Home
from lodgw.logs import configure_logging
from lodgw.server.background import background_work
from lodgw.settings.operating import Metrics
from lodgw.settings.server import Server
from lodgw.workers import usable_cores

if TYPE_CHECKING:
    from wsgiref.types import WSGIApplication

# Where it is set, prometheus_client keeps each process's counts in a file there.
METRICS_FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"

_MOST_PROCESSES = 4
_STOP_SECONDS = 3
_LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}
_THIS_MACHINE = {"localhost", "127.0.0.1", "::1", *_LOOPBACK_FOR}


def serve(home: Home, host: str, port: int, on_ready: Callable[[str], None]) -> None:
    """Serve until SIGINT or SIGTERM, from the main thread. `on_ready` gets the address once it answers."""
    address = check_address(host, port)
    configure_logging(home.settings)
    server = granian_server(home.settings[Server], address, port)
    ended = threading.Event()
    announce = partial(on_ready, served_url(home, host, port))
    threading.Thread(target=_when_answering, args=(address, port, announce, ended), daemon=True).start()
    try:
        with _shared_metrics(home), background_work(home):
            server.serve(target_loader=partial(_load, home.path), wrap_loader=False)
    except SystemExit:
        raise LodgwError("The server's processes keep failing.", "See the messages above.") from None
    finally:
        ended.set()
        # Before Python 3.12, multiprocessing leaves its helper process to end after us.
        resource_tracker._resource_tracker._stop()  # type: ignore[attr-defined]


@contextmanager
def _shared_metrics(home: Home) -> Iterator[None]:
    if not home.settings[Metrics].token:
        yield
        return
    with tempfile.TemporaryDirectory(prefix="lodgw-metrics-") as folder:
        os.environ[METRICS_FOLDER_VARIABLE] = folder
        try:
            yield
        finally:
            del os.environ[METRICS_FOLDER_VARIABLE]


def granian_server(settings: Server, address: str, port: int) -> MPServer:
    # Neither Saxon nor the triplestore survives a fork, and the caller may have used both.
    multiprocessing.set_start_method("spawn", force=True)
    # It advises against more threads than cores, but ours mostly wait for queries and slow clients.
    logging.getLogger("_granian").addFilter(lambda record: "Python threads" not in record.getMessage())
    return MPServer(
        "lodgw",
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=settings.processes or min(usable_cores(), _MOST_PROCESSES),
        blocking_threads=settings.threads,
        backpressure=1024,
        respawn_failed_workers=True,
        respawn_interval=0,
        workers_kill_timeout=_STOP_SECONDS,
        log_level=LogLevels.error,
        # Its messages go to our log.
        log_dictconfig={"handlers": {}, "loggers": {"_granian": {"propagate": True}}},
    )


def check_address(host: str, port: int) -> str:
    """The IP address to listen on. Granian shares ports, so alone it would join another server unnoticed."""
    try:
        family, *_, where = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        with socket.socket(family) as probe:
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind(where)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise ConflictError(
                f"Port {port} is already in use.", "Stop what uses it, or choose another with --port."
            ) from None
        if code == errno.EACCES:
            raise LodgwError(f"You may not use port {port}.", "Choose one above 1023 with --port.") from None
        raise UsageError(
            f"'{host}' is not an address of this machine.", "Set --host to 127.0.0.1, or to 0.0.0.0 for all."
        ) from None
    return str(where[0])


def served_url(home: Home, host: str, port: int) -> str:
    name = "localhost" if host in _THIS_MACHINE - {"::1", "::"} else _LOOPBACK_FOR.get(host, host)
    return f"http://{f'[{name}]' if ':' in name else name}:{port}{urlsplit(home.uris().base).path}"


def address_warning(home: Home, url: str) -> str:
    """What to tell the operator if URIs do not lead to the served address, or an empty string."""
    base = home.uris().base
    if _origin(base) == _origin(url):
        return ""
    return (
        f"URIs start with {base}, but this server is at {url}. Pages, SPARQL and OAI-PMH work here; "
        "the URIs themselves resolve only if a proxy leads here. 'lodgw rebase URL' changes them."
    )


def _origin(url: str) -> tuple[str, str | None, int]:
    parts = urlsplit(url)
    return parts.scheme, "localhost" if parts.hostname in _THIS_MACHINE else parts.hostname, parts.port or 80


def _when_answering(address: str, port: int, announce: Callable[[], None], ended: threading.Event) -> None:
    while not ended.wait(0.05):
        connection = HTTPConnection(_LOOPBACK_FOR.get(address, address), port, timeout=30)
        try:
            connection.request("GET", "/health")
            connection.getresponse().read()
        except (OSError, HTTPException):
            continue
        finally:
            connection.close()
        announce()
        return


def _load(path: Path) -> "WSGIApplication":
    """The application of one server process."""
    collect_sparingly()
    from lodgw.server.app import close_app, create_app

    home = Home(path)
    configure_logging(home.settings)
    app = create_app(home)
    atexit.register(close_app, app)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    return app


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        signal.alarm(_STOP_SECONDS)
        os.kill(os.getpid(), signal.SIGTERM)
