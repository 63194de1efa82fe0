"""Requests to the store."""

import re
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError

from SPARQLWrapper import POST, POSTDIRECTLY, SPARQLWrapper

from lodgw import __version__
from lodgw.errors import LimitError, UnavailableError
from lodgw.settings.store import TripleStore

SOLUTIONS = "application/sparql-results+json"
TRIPLES = "application/n-triples, text/turtle;q=0.9"

_REASON_LENGTH = 300
_CHECK_SETTINGS = "Check that it runs, and the settings under [store]."


class StoreRefusedError(UnavailableError):
    """The store answered, and would not do it."""

    def __init__(self, cause: str, remedy: str = "", reason: str = "") -> None:
        super().__init__(cause, remedy)
        self.reason = reason

    def __reduce__(self) -> tuple[type, tuple[str, str, str]]:
        return type(self), (self.cause, self.remedy, self.reason)


class _Wrapper(SPARQLWrapper):
    """SPARQLWrapper writes the request. It would send it by a process-wide opener, which follows redirects
    with the credentials, and knows Digest for only one realm."""

    def __init__(self, settings: TripleStore, updating: bool) -> None:
        self._updating = updating
        super().__init__(settings.query_url, settings.update_url or None, agent=f"lodgw/{__version__}")
        self.setMethod(POST)
        self.setOnlyConneg(True)
        if updating:
            self.setRequestMethod(POSTDIRECTLY)
        self._opener = urllib.request.OpenerDirector()
        for handler in (
            urllib.request.HTTPHandler(),
            urllib.request.HTTPSHandler() if "https:" in settings.query_url + settings.update_url else None,
            urllib.request.HTTPErrorProcessor(),
            urllib.request.HTTPDefaultErrorHandler(),
        ):
            if handler:
                self._opener.add_handler(handler)
        if settings.user and settings.authentication == "digest":
            passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
            passwords.add_password(
                None, [self.endpoint, self.updateEndpoint], settings.user, settings.password
            )
            self._opener.add_handler(urllib.request.HTTPDigestAuthHandler(passwords))
        elif settings.user:
            self.setCredentials(settings.user, settings.password)

    def _parseQueryType(self, query: str) -> str:  # noqa: N802
        """The caller says what it sends. No text can turn a query into an update."""
        return "INSERT" if self._updating else "SELECT"

    def send(self, text: str, accept: str, seconds: float | None) -> HTTPResponse:
        self.setQuery(text)
        self.addCustomHttpHeader("Accept", accept)
        request = self._createRequest()
        request.full_url = self.updateEndpoint if self._updating else self.endpoint
        response: HTTPResponse = self._opener.open(request, timeout=seconds)
        return response


class Endpoint:
    def __init__(self, settings: TripleStore) -> None:
        self._settings = settings

    @contextmanager
    def query(self, text: str, accept: str, *, patient: bool = False) -> Iterator[HTTPResponse]:
        """Read the answer inside the block. A `patient` query has no timeout of its own."""
        seconds = None if patient else self._settings.timeout_seconds
        url = self._settings.query_url
        with _explained(url), _Wrapper(self._settings, False).send(text, accept, seconds) as response:
            # Virtuoso answers 200 with a part of the result, and says so only here.
            if response.headers.get("X-SPARQL-MaxRows") or response.headers.get("X-SQL-State"):
                raise LimitError(
                    "The triplestore cut the result short at a limit of its own.",
                    "Ask for less, or have the operator raise its limits on rows and time.",
                )
            yield response

    def update(self, text: str, *, patient: bool = False) -> None:
        seconds = None if patient else self._settings.timeout_seconds
        url = self._settings.update_url or self._settings.query_url
        with _explained(url), _Wrapper(self._settings, True).send(text, "*/*", seconds) as response:
            response.read()


@contextmanager
def _explained(url: str) -> Iterator[None]:
    store = f"The triplestore at {url.partition('?')[0]}"
    try:
        yield
    except HTTPError as error:
        with error:
            raise _refusal(store, error) from None
    except (OSError, HTTPException) as error:
        reason = getattr(error, "reason", error)
        if isinstance(reason, TimeoutError):
            remedy = "Check that it runs, or raise the setting store.timeout_seconds."
            raise UnavailableError(f"{store} does not answer in time.", remedy) from None
        reason = getattr(reason, "strerror", None) or reason
        raise UnavailableError(f"{store} does not answer: {reason}.", _CHECK_SETTINGS) from None
    except SyntaxError as error:
        raise UnavailableError(
            f"{store} sent no whole SPARQL result: {error.msg}.", _CHECK_SETTINGS
        ) from None
    except ValueError as error:
        # This is how urllib meets a challenge of another kind than Digest.
        if "AuthHandler" not in str(error):
            raise
        raise _refusal(store, None) from None


def _refusal(store: str, error: HTTPError | None) -> UnavailableError:
    if error is None or error.code in (401, 403):
        return UnavailableError(
            f"{store} refuses the credentials.", "Check store.user, store.password and store.authentication."
        )
    if error.code not in (400, 413, 422, 500):
        return UnavailableError(f"{store} answers with HTTP status {error.code}.", _CHECK_SETTINGS)
    first_line = error.read(4 * _REASON_LENGTH).decode(errors="replace").strip().partition("\n")[0]
    reason = re.sub(r"[^ -~]+", " ", first_line)[:_REASON_LENGTH].strip(" .") or f"status {error.code}"
    return StoreRefusedError(
        f"{store} refuses a request: {reason}.",
        "Check the account's rights. Set store.merge_graph if the store has no writable default graph, and "
        "lower store.statements_per_request if requests are too large for it.",
        reason,
    )
