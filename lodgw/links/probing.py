"""One request for one link."""

import io
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from http.client import responses
from typing import Literal, NamedTuple

import filetype
import imagesize

from lodgw.errors import ForbiddenError, LimitError, LodgwError
from lodgw.net.client import Client, FetchError, Response, retry_after

# Unreachable may pass: no answer, or a busy or failing server. Skipped links are not ours to call.
State = Literal["working", "dead", "unreachable", "skipped"]

_BUSY = (408, 425, 429)
_BYTES_TO_TELL_TYPE = 512
_MEDIA = ("image/", "audio/", "video/", "application/pdf")


class Probe(NamedTuple):
    state: State
    status: int | None = None
    # Where redirects led, if anywhere.
    final_url: str = ""
    media_type: str = ""
    width: int | None = None
    height: int | None = None
    reason: str = ""


class Answer(NamedTuple):
    probe: Probe
    # Set where the server asks us to slow down.
    wait_seconds: float | None = None


def probe(client: Client, url: str, max_bytes: int) -> Answer:
    """A GET, since many servers answer HEAD wrongly, read only as far as its type and size need."""
    if not url.lower().startswith(("http://", "https://")):
        return Answer(Probe("skipped", reason="Only http and https links are checked."))
    try:
        with client.open(url) as response:
            return _judge(response, url, max_bytes)
    except ForbiddenError as error:
        return Answer(Probe("skipped", reason=error.cause))
    except LodgwError as error:
        passing = isinstance(error, LimitError) or (isinstance(error, FetchError) and error.passing)
        return Answer(Probe("unreachable" if passing else "dead", reason=error.cause))


def _judge(response: Response, url: str, max_bytes: int) -> Answer:
    status = response.status
    final_url = "" if response.url.partition("#")[0] == url.partition("#")[0] else response.url
    if 200 <= status < 300:
        media_type, size = _inspect(response, max_bytes)
        return Answer(Probe("working", status, final_url, media_type, *(size or (None, None))))
    reason = f"The server answered {status} {responses.get(status, '(an unknown status)')}."
    state: State = "unreachable" if status in _BUSY or status >= 500 else "dead"
    wait = retry_after(response.headers.get("Retry-After", ""), datetime.now(UTC))
    if status not in (429, 503):
        wait = None
    elif wait is None and status == 429:
        wait = 5.0
    return Answer(Probe(state, status, final_url, reason=reason), wait)


def _inspect(response: Response, max_bytes: int) -> tuple[str, tuple[int, int] | None]:
    chunks = response.chunks()
    head = _read_on(b"", chunks, _BYTES_TO_TELL_TYPE)
    media_type = _media_type(head, response.media_type)
    measure = {"image": _image_size, "video": _video_size}.get(media_type.partition("/")[0])
    # Text formats such as SVG and playlists have no size in pixels.
    if measure is None or not filetype.guess_mime(head):
        return media_type, None
    size = measure(head)
    # The link works even if the rest of the file is slow to come.
    with suppress(LodgwError):
        while size is None and len(head) < max_bytes:
            longer = _read_on(head, chunks, min(4 * len(head), max_bytes))
            if len(longer) == len(head):
                break
            head, size = longer, measure(longer)
    return media_type, size


def _read_on(start: bytes, chunks: Iterator[bytes], length: int) -> bytes:
    read = bytearray(start)
    while len(read) < length and (chunk := next(chunks, None)) is not None:
        read += chunk
    return bytes(read)


def _media_type(head: bytes, declared: str) -> str:
    """Like Europeana, trust the content over the header."""
    seen: str = (filetype.guess_mime(head) if head else None) or ""
    # A container such as MP4 or Ogg does not tell sound from film.
    if seen.startswith(_MEDIA[1:3]) and declared.startswith(_MEDIA[1:3]):
        return declared
    if seen.startswith(_MEDIA):
        return seen
    if head.lstrip(b"\xef\xbb\xbf \t\r\n").lower().startswith((b"<!doctype html", b"<html")):
        return "text/html"
    if not head and declared.startswith(_MEDIA):
        return "application/x-empty"
    return "".join(filter(str.isprintable, declared))[:100] or seen or "application/octet-stream"


def _image_size(head: bytes) -> tuple[int, int] | None:
    return _plausible(*imagesize.get(io.BytesIO(head), exif_rotation=False))


def _video_size(head: bytes) -> tuple[int, int] | None:
    """From the track headers of MP4 and QuickTime, which end in the width and the height."""
    at = 4
    while (at := head.find(b"tkhd", at + 1)) > 0:
        length = int.from_bytes(head[at - 4 : at])
        box = head[at - 4 : at - 4 + min(length, 104)]
        if length in (92, 104) and len(box) == length:
            size = _plausible(int.from_bytes(box[-8:-6]), int.from_bytes(box[-4:-2]))
            if size:
                return size
    return None


def _plausible(width: float, height: float) -> tuple[int, int] | None:
    return (int(width), int(height)) if 0 < width < 2**31 and 0 < height < 2**31 else None
