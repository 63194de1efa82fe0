"""One HTTP request and its answer."""

import base64
import http.client
import socket
import ssl
import urllib.request
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from email.message import Message
from typing import Any, cast

from lodgw.errors import LimitError
from lodgw.net.failures import FetchError, broken
from lodgw.net.guard import Guard
from lodgw.net.urls import Address
from lodgw.net.wire import Deadline, Wire, tls_context, untrusted

CHUNK = 1 << 16
_BROKEN = (OSError, http.client.HTTPException, zlib.error)


class Response:
    def __init__(self, raw: http.client.HTTPResponse, url: str) -> None:
        self._raw = raw
        self.status = raw.status
        # Looks names up in any case.
        self.headers: Message = raw.headers
        # After redirects, and without secrets.
        self.url = url

    @property
    def media_type(self) -> str:
        return self.headers.get_content_type() if "Content-Type" in self.headers else ""

    @property
    def charset(self) -> str:
        return self.headers.get_content_charset() or ""

    def chunks(self, max_bytes: int | None = None, limit_name: str = "") -> Iterator[bytes]:
        """The body, unpacked. Raises FetchError if it breaks off, and LimitError past `max_bytes`."""
        size = 0
        if max_bytes is not None and (self._raw.length or 0) > max_bytes:
            raise too_large(self.url, max_bytes, limit_name)
        try:
            for chunk in self._unpacked():
                size += len(chunk)
                if max_bytes is not None and size > max_bytes:
                    raise too_large(self.url, max_bytes, limit_name)
                yield chunk
        except _BROKEN as error:
            raise broken(error, self.url) from error

    def _received(self) -> Iterator[bytes]:
        yield from iter(lambda: self._raw.read1(CHUNK), b"")
        if self._raw.length:
            raise http.client.IncompleteRead(b"")

    def _unpacked(self) -> Iterator[bytes]:
        if self.headers.get("Content-Encoding", "").lower() not in ("gzip", "x-gzip", "deflate"):
            yield from self._received()
            return
        unpacker = None
        for packed in self._received():
            while packed:
                if unpacker is None or unpacker.eof:
                    unpacker = zlib.decompressobj(zlib.MAX_WBITS | 32)
                yield unpacker.decompress(packed, CHUNK)
                packed = unpacker.unused_data if unpacker.eof else unpacker.unconsumed_tail
        if unpacker:
            yield unpacker.flush()
            if not unpacker.eof:
                raise http.client.IncompleteRead(b"")


def too_large(url: str, max_bytes: int, limit_name: str) -> LimitError:
    size = f"{max_bytes / 1e6:,.0f} MB" if max_bytes >= 1e6 else f"{max_bytes:,} bytes"
    remedy = f"The operator can raise the setting {limit_name}." if limit_name else "Give a smaller file."
    return LimitError(f"{url} is larger than the limit of {size}.", remedy)


def basic(user: str, password: str) -> str:
    return "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()


@contextmanager
def exchange(
    address: Address, shown: str, method: str, headers: Mapping[str, str], guard: Guard, deadline: Deadline
) -> Iterator[Response]:
    proxy = _proxy_for(address) if guard.local else None
    first_hop = proxy or address
    connection = guard.connect(first_hop.host, first_hop.port, deadline.timeout())
    try:
        try:
            target = address.target
            to_proxy = (
                {"Proxy-Authorization": basic(proxy.user, proxy.password)} if proxy and proxy.user else {}
            )
            if address.scheme == "https":
                if proxy:
                    _tunnel(connection, address, to_proxy, deadline)
                connection = tls_context().wrap_socket(connection, server_hostname=address.host)
            elif proxy:
                target, headers = f"http://{address.authority}{target}", {**headers, **to_proxy}
            raw = _ask(Wire(connection, deadline), method, target, {"Host": address.authority, **headers})
        except ssl.SSLError as error:
            raise untrusted(error, address.host) from error
        except _BROKEN as error:
            raise broken(error, shown) from error
        with raw:
            yield Response(raw, shown)
    finally:
        connection.close()


def _ask(wire: Wire, method: str, target: str, headers: Mapping[str, str]) -> http.client.HTTPResponse:
    # This only words the request: it never connects, since it is given a socket.
    request = http.client.HTTPConnection("unused")
    request.sock = cast(Any, wire)
    request.request(method, target, headers=dict(headers))
    answer = http.client.HTTPResponse(cast(Any, wire), method=method)
    answer.begin()
    return answer


def _proxy_for(address: Address) -> Address | None:
    proxy = urllib.request.getproxies_environment().get(address.scheme)
    is_loopback = address.host in ("localhost", "::1") or address.host.startswith("127.")
    if not proxy or is_loopback or urllib.request.proxy_bypass(address.authority):
        return None
    return Address.parse(proxy if "://" in proxy else f"http://{proxy}", ("http",))


def _tunnel(connection: socket.socket, to: Address, headers: Mapping[str, str], deadline: Deadline) -> None:
    target = f"[{to.host}]:{to.port}" if ":" in to.host else f"{to.host}:{to.port}"
    status = _ask(Wire(connection, deadline), "CONNECT", target, {"Host": target, **headers}).status
    if status != 200:
        raise FetchError(f"The proxy refused to connect to {target} ({status}).", "Check https_proxy.")
