"""A line in the access log and a count in the metrics for each request, where the settings ask for them."""

import logging
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, request

from lodgw.logs import ACCESS
from lodgw.server.site import Site
from lodgw.settings.operating import Metrics
from lodgw.settings.server import Server

_ROUTE = "lodgw.route"
# Harvesters are answered before Flask sees their request.
_SHORTCUT_ROUTE = "oai.oai"
_METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}

logger = logging.getLogger(ACCESS)


def observe_requests(app: Flask, site: Site) -> None:
    logs, counts = site.home.settings[Server].access_log, bool(site.home.settings[Metrics].token)
    if not (logs or counts):
        return
    if counts:
        from lodgw.server.metrics import RequestMetrics

        metrics = site.service(RequestMetrics)
    inner = app.wsgi_app

    @app.after_request
    def name_route(response: Response) -> Response:
        request.environ[_ROUTE] = request.endpoint or "none"
        return response

    def observed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()

        def start(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            seconds, code = time.perf_counter() - started, int(status[:3])
            # Labels come from short lists, whatever is asked for.
            method = environ["REQUEST_METHOD"] if environ["REQUEST_METHOD"] in _METHODS else "OTHER"
            route = environ.get(_ROUTE, _SHORTCUT_ROUTE)
            if counts:
                metrics.observe(route, method, code, seconds)
            if logs:
                _log(environ, route, method, code, round(seconds * 1000, 1))
            return start_response(status, headers, exc_info)

        return inner(environ, start)

    app.wsgi_app = observed  # type: ignore[method-assign]


def _log(environ: WSGIEnvironment, route: str, method: str, status: int, milliseconds: float) -> None:
    # Passwords and tokens travel in the query, which MINT's clients begin with an ampersand.
    path = environ.get("SCRIPT_NAME", "") + environ["PATH_INFO"].partition("&")[0]
    fields = {
        "address": environ.get("REMOTE_ADDR", ""),
        "method": method,
        "path": path.encode("latin-1", "replace").decode(errors="replace"),
        "status": status,
        "milliseconds": milliseconds,
    }
    logger.info("%s %s %s %d %.1f ms", *fields.values(), extra={"fields": {**fields, "route": route}})
