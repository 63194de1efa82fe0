"""What every request and response passes through: the path prefix and the security headers."""

from collections.abc import Iterable
from typing import Any
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from lodgw.server.site import Site

# Records' images stay on their museums' servers. Bootstrap draws its controls with data: images.
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data: http: https:; media-src 'self' http: https:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
)
_HEADERS = [
    ("Content-Security-Policy", CONTENT_SECURITY_POLICY),
    ("X-Content-Type-Options", "nosniff"),
    ("Referrer-Policy", "same-origin"),
]
# Granian sends a list much faster than any other iterable, so bodies below this size become one.
_WHOLE_BYTES = 4 * 2**20


class Gate:
    """Under a base URL with a path, links always carry that path, and requests are taken with or without it.
    So it does not matter whether a proxy strips it, and the site also works without the proxy."""

    def __init__(self, application: WSGIApplication, site: Site) -> None:
        self._application = application
        self._site = site

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        prefix = urlsplit(self._site.uris.base).path
        if prefix and not environ.get("SCRIPT_NAME"):
            environ["SCRIPT_NAME"] = prefix
            if f"{environ['PATH_INFO']}/".startswith(f"{prefix}/"):
                environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(prefix) or "/"

        small = False

        def start_secured(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            nonlocal small
            own = dict(headers)
            small = int(own.get("Content-Length", _WHOLE_BYTES)) < _WHOLE_BYTES
            defaults = [header for header in _HEADERS if header[0] not in own]
            return start_response(status, headers + defaults, exc_info)

        body = self._application(environ, start_secured)
        if not small:
            return body
        try:
            return list(body)
        finally:
            if hasattr(body, "close"):
                body.close()
