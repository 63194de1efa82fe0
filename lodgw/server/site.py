"""What the requests of one server process share."""

import math
import re
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from typing import Any, TypeVar
from wsgiref.types import WSGIEnvironment

from flask import current_app, g

from lodgw.actions.context import ANONYMOUS, Context
from lodgw.home import Home
from lodgw.identity import Uris

Service = TypeVar("Service")

_BASE_URL_SECONDS = 1.0
_LOCAL = re.compile(r"https?://(?:localhost|127\.0\.0\.1|\[::1\])(?:[:/]|$)")
_HOST = re.compile(r"(?:[A-Za-z0-9.-]+|\[::1\])(?::[0-9]{1,5})?")


class Site:
    def __init__(self, home: Home) -> None:
        self.home = home
        self._uris = home.uris()
        self._uris_read_at = -math.inf
        self._services: dict[Callable[[Home], Any], Any] = {}
        self._starting = threading.Lock()
        self._closing = ExitStack()

    @property
    def uris(self) -> Uris:
        """Every request needs the base URL, and it hardly ever changes, so this may be a second old."""
        if time.monotonic() - self._uris_read_at > _BASE_URL_SECONDS:
            self._uris, self._uris_read_at = self.home.uris(), time.monotonic()
        return self._uris

    def public_root(self, environ: WSGIEnvironment) -> str:
        """The address under which to name our services. That is the base URL, unless it is on localhost and
        so means nothing to a client that came another way."""
        base = self.uris.base
        host = environ.get("HTTP_HOST", "")
        if _LOCAL.match(base) and _HOST.fullmatch(host):
            return f"{environ['wsgi.url_scheme']}://{host}{environ.get('SCRIPT_NAME', '')}"
        return base

    def service(self, start: Callable[[Home], AbstractContextManager[Service]]) -> Service:
        """The one instance of something costly, such as a pool: entered on first use, left on `close`."""
        with self._starting:
            if start not in self._services:
                self._services[start] = self._closing.enter_context(start(self.home))
        service: Service = self._services[start]
        return service

    def close(self) -> None:
        self._closing.close()
        self._services.clear()


def current_site() -> Site:
    site: Site = current_app.extensions["lodgw"]
    return site


def current_context() -> Context:
    """The context for actions. The actor is anonymous unless a sign-in has set `g.actor`."""
    return Context(current_site().home, g.get("actor", ANONYMOUS))
