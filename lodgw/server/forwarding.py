"""What trusted proxies say of a request: who sent it, and to which address."""

import ipaddress
import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

_HOST = re.compile(r"(?:[A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\])(?::[0-9]{1,5})?")
_PREFIX = re.compile(r"(?:/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)+")
_WITH_PORT = re.compile(r"\[(.*)\](?::\d+)?|([\d.]+):\d+")

_Address = ipaddress.IPv4Address | ipaddress.IPv6Address


class Forwarding:
    """Werkzeug's ProxyFix counts hops, and so believes whoever reaches the server past the proxy."""

    def __init__(self, application: WSGIApplication, trusted: Iterable[str]) -> None:
        self._application = application
        self._trusted = [ipaddress.ip_network(each, strict=False) for each in trusted]

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if self._trusts(_address(environ.get("REMOTE_ADDR", ""))):
            self._believe(environ)
        return self._application(environ, start_response)

    def _trusts(self, address: _Address | None) -> bool:
        return address is not None and any(address in network for network in self._trusted)

    def _believe(self, environ: WSGIEnvironment) -> None:
        # Each proxy appends whom it heard from, so the client is the last one that is not ours.
        for address in map(_address, reversed(environ.get("HTTP_X_FORWARDED_FOR", "").split(","))):
            if address:
                environ["REMOTE_ADDR"] = str(address)
            if not self._trusts(address):
                break
        scheme, host, prefix = (
            environ.get(f"HTTP_X_FORWARDED_{name}", "").rpartition(",")[2].strip().rstrip("/")
            for name in ("PROTO", "HOST", "PREFIX")
        )
        if scheme in ("http", "https"):
            environ["wsgi.url_scheme"] = scheme
        if _HOST.fullmatch(host):
            environ["HTTP_HOST"] = host
        if _PREFIX.fullmatch(prefix):
            # A proxy that sends this header has taken the prefix off the path.
            environ["SCRIPT_NAME"] = prefix


def _address(text: str) -> _Address | None:
    text = text.strip()
    if match := _WITH_PORT.fullmatch(text):
        text = match[1] or match[2] or ""
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address
