"""gzip for clients that ask for it."""

from functools import lru_cache

import deflate
from flask import Response, request
from werkzeug.http import parse_accept_header

_SMALLEST_BYTES = 1024


@lru_cache(maxsize=64)
def accepts_gzip(accept_encoding: str) -> bool:
    return parse_accept_header(accept_encoding)["gzip"] > 0


def gzipped(body: bytes) -> bytes:
    return bytes(deflate.gzip_compress(body, 1))


def compress(response: Response) -> Response:
    """Only what anybody may read: the length of a compressed private page can give its secrets away."""
    if (
        response.status_code != 200
        or not response.is_sequence
        or "Access-Control-Allow-Origin" not in response.headers
        or "Content-Encoding" in response.headers
    ):
        return response
    response.vary.add("Accept-Encoding")
    if accepts_gzip(request.headers.get("Accept-Encoding", "")) and len(response.data) >= _SMALLEST_BYTES:
        response.data = gzipped(response.data)
        response.content_encoding = "gzip"
    return response
