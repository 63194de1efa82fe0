"""The client for HTTP, HTTPS and FTP."""

import dataclasses
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from http.client import responses
from pathlib import Path, PurePosixPath
from typing import NamedTuple, Self, TypeVar
from urllib.parse import quote, urlencode, urljoin

from lodgw import __version__
from lodgw.errors import LodgwError
from lodgw.net.exchange import Response, basic, exchange, too_large
from lodgw.net.failures import FetchError
from lodgw.net.guard import Guard
from lodgw.net.urls import Address, without_secrets
from lodgw.net.wire import Deadline
from lodgw.progress import Progress
from lodgw.settings import Settings
from lodgw.settings.general import General
from lodgw.settings.network import Network

__all__ = ["Client", "Downloaded", "FetchError", "Fetched", "Response"]

Result = TypeVar("Result")

MAX_REDIRECTS = 10
WEB = ("http", "https")
DOWNLOADABLE = (*WEB, "ftp", "ftps")
_REDIRECTS = (301, 302, 303, 307, 308)
_PASSING = (408, 425, 429, 500, 502, 503, 504)
_REMEDIES = {
    401: "If it needs a login, write the address as https://USER:PASSWORD@HOST/PATH.",
    403: "Ask its owner for access.",
}


class Fetched(NamedTuple):
    status: int
    url: str
    headers: Message
    body: bytes


class Downloaded(NamedTuple):
    # After redirects, and without secrets.
    url: str
    media_type: str
    file_name: str
    size: int
    charset: str = ""


@dataclasses.dataclass(frozen=True)
class Client:
    """Safe to share between threads. Raises FetchError, LimitError, or ForbiddenError at the guard."""

    guard: Guard
    limits: Network = dataclasses.field(default_factory=Network)
    progress: Progress = dataclasses.field(default_factory=Progress)

    @classmethod
    def for_settings(cls, settings: Settings, *, local: bool, progress: Progress | None = None) -> Self:
        guard = Guard(settings[General].allowed_private_hosts, local=local)
        return cls(guard, settings[Network], progress or Progress())

    def within(self, **limits: float) -> Self:
        """A client with some other values of the `network` settings, such as `retries=0`."""
        return dataclasses.replace(self, limits=dataclasses.replace(self.limits, **limits))  # type: ignore[arg-type]

    def deadline(self, shown: str) -> Deadline:
        return Deadline(self.limits.deadline_seconds, self.limits.timeout_seconds, shown)

    @contextmanager
    def open(
        self,
        url: str,
        *,
        method: str = "GET",
        headers: Mapping[str, str] | None = None,
        deadline: Deadline | None = None,
    ) -> Iterator[Response]:
        """One try, redirects followed. The answer may have any status, and its body need not be read."""
        deadline = deadline or self.deadline(without_secrets(url))
        sent = {"User-Agent": f"lodgw/{__version__}", "Accept": "*/*", "Accept-Encoding": "gzip"}
        sent |= {"Connection": "close", **{name.title(): value for name, value in (headers or {}).items()}}
        first = Address.parse(url, WEB)
        if first.user:
            sent["Authorization"] = basic(first.user, first.password)
        for _ in range(MAX_REDIRECTS + 1):
            address = Address.parse(url, WEB)
            if not _same_server(first, address):
                sent = {
                    name: value for name, value in sent.items() if name not in ("Authorization", "Cookie")
                }
            with exchange(address, without_secrets(url), method, sent, self.guard, deadline) as response:
                location = response.headers.get("Location")
                if response.status not in _REDIRECTS or not location:
                    yield response
                    return
            # Header bytes arrive as Latin-1, and go out again as they came.
            with suppress(ValueError):
                url = urljoin(url, quote(location.strip(), "/%:@!$&'()*+,;=?~[]#", "latin-1"))
        raise FetchError(
            f"{without_secrets(url)} redirects over {MAX_REDIRECTS} times.", "Give the final address."
        )

    def fetch(
        self,
        url: str,
        *,
        params: Mapping[str, str] | None = None,
        headers: Mapping[str, str] | None = None,
        max_bytes: int | None = None,
    ) -> Fetched:
        """A successful answer, in memory."""
        if params:
            url = url.partition("#")[0].rstrip("?&")
            url += ("&" if "?" in url else "?") + urlencode(params, quote_via=quote)
        limit = max_bytes or self.limits.max_response_megabytes * 1_000_000
        limit_name = "" if max_bytes else "network.max_response_megabytes"

        def attempt(deadline: Deadline) -> Fetched:
            with self.open(url, headers=headers, deadline=deadline) as response:
                _require_success(response)
                body = b"".join(response.chunks(limit, limit_name))
                return Fetched(response.status, response.url, response.headers, body)

        return self.retrying(attempt, without_secrets(url))

    def download(
        self, url: str, path: Path, *, headers: Mapping[str, str] | None = None, max_bytes: int | None = None
    ) -> Downloaded:
        """Write a whole file to `path`, or leave nothing there."""
        address, shown = Address.parse(url, DOWNLOADABLE), without_secrets(url)
        limit = max_bytes or self.limits.max_download_megabytes * 1_000_000
        limit_name = "" if max_bytes else "network.max_download_megabytes"

        def save(chunks: Iterable[bytes]) -> int:
            with path.open("wb") as file:
                for chunk in chunks:
                    if file.tell() + len(chunk) > limit:
                        raise too_large(shown, limit, limit_name)
                    file.write(chunk)
                    self.progress.advance(0)
                return file.tell()

        def by_ftp(deadline: Deadline) -> Downloaded:
            from lodgw.net.ftp import ftp_chunks

            with closing(ftp_chunks(address, shown, self.guard, deadline)) as chunks:
                return Downloaded(shown, "", PurePosixPath(address.path).name, save(chunks))

        def by_http(deadline: Deadline) -> Downloaded:
            with self.open(url, headers=headers, deadline=deadline) as response:
                _require_success(response)
                size = save(response.chunks(limit, limit_name))
                name = _file_name(response, address)
                return Downloaded(response.url, response.media_type, name, size, response.charset)

        try:
            return self.retrying(by_http if address.scheme in WEB else by_ftp, shown)
        except BaseException:
            path.unlink(missing_ok=True)
            raise

    def retrying(self, attempt: Callable[[Deadline], Result], shown: str) -> Result:
        """Repeat `attempt` after each passing failure, waiting twice as long each time or as told."""
        deadline = self.deadline(shown)
        tries = 0
        while True:
            try:
                return attempt(deadline)
            except FetchError as error:
                tries += 1
                if not error.passing or tries > self.limits.retries:
                    raise
                wait = error.retry_after
                if wait is None:
                    wait = min(self.limits.backoff_seconds * 2 ** (tries - 1), self.limits.max_wait_seconds)
                elif wait > self.limits.max_wait_seconds:
                    raise FetchError(
                        f"{shown} asks to be left alone for {wait:,.0f} seconds.",
                        "Try again then, or raise the setting network.max_wait_seconds.",
                        status=error.status,
                    ) from error
                if wait >= deadline.left:
                    raise
                self.progress.note(f"{error.cause} Trying again in {wait:.0f} s.")
                self._sleep(wait)

    def _sleep(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            time.sleep(min(left, 1))
            # Lets a front end cancel the wait.
            self.progress.advance(0)


def _same_server(first: Address, now: Address) -> bool:
    upgraded = (first.scheme, first.port, now.scheme, now.port) == ("http", 80, "https", 443)
    return first.host == now.host and (upgraded or (first.scheme, first.port) == (now.scheme, now.port))


def _require_success(response: Response) -> None:
    status = response.status
    if 200 <= status < 300:
        return
    body = b""
    with suppress(LodgwError):
        body = b"".join(response.chunks(1 << 16))
    passing = status in _PASSING
    raise FetchError(
        f"{response.url} answered {status} {responses.get(status, '(an unknown status)')}.",
        _REMEDIES.get(status, "Try again later." if passing else "Check the address."),
        status=status,
        passing=passing,
        retry_after=retry_after(response.headers.get("Retry-After", ""), datetime.now(UTC)),
        body=body,
    )


def retry_after(header: str, now: datetime) -> float | None:
    """The seconds to wait, from either form of the header."""
    if header.strip().isdecimal():
        return float(header)
    try:
        moment = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return max(0.0, (moment.replace(tzinfo=moment.tzinfo or UTC) - now).total_seconds())


def _file_name(response: Response, asked: Address) -> str:
    named = PurePosixPath((response.headers.get_filename() or "").replace("\\", "/")).name
    final = PurePosixPath(Address.parse(response.url, WEB).path)
    name = named or (final.name if final.suffix else PurePosixPath(asked.path).name)
    return "".join(filter(str.isprintable, name))[-200:].lstrip(".") or asked.host
