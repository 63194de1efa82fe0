"""Users' documents as responses. They are attachments, so that no browser runs what is in them."""

from collections.abc import Iterable
from urllib.parse import quote

from anyascii import anyascii
from flask import Response

ANY_FILE = "application/octet-stream"
CSV = "text/csv"


def download(content: bytes | str | Iterable[bytes], name: str, media_type: str = ANY_FILE) -> Response:
    response = Response(content, mimetype=media_type)
    in_ascii = "".join(each for each in anyascii(name) if each.isprintable())
    names = {"filename": in_ascii} | ({} if in_ascii == name else {"filename*": f"UTF-8''{quote(name, '')}"})
    response.headers.set("Content-Disposition", "attachment", **names)
    return response
