"""A Z39.50 client: initialise, search, present. The numbers are the tags of the standard's ASN.1."""

import socket

from lodgw import __version__
from lodgw.errors import InputError, UsageError
from lodgw.net.client import Client
from lodgw.net.exchange import too_large
from lodgw.net.failures import FetchError, broken
from lodgw.net.urls import Address
from lodgw.net.wire import Deadline, Wire
from lodgw.sources.catalogues import ber
from lodgw.sources.catalogues.chunks import Chunk, RefusalError, Refused
from lodgw.sources.catalogues.pqf import encode_query

_INIT, _SEARCH, _PRESENT, _CLOSE = 20, 22, 24, 48
_RESULT_SET = "default"
# The diagnostics of a server that has dropped the result, or is only busy.
_SEARCH_AGAIN = {2, 27, 30}
_MESSAGE_BYTES = 16 << 20
# The end of the record syntax's identifier, and the element set. F is the full record.
_FORMATS = {
    "marc21": ("10", "F"),
    "usmarc": ("10", "F"),
    "unimarc": ("1", "F"),
    "marcxml": ("109.10", "marcxml"),
    "xml": ("109.10", ""),
}
_DIAGNOSTICS = {
    1: "permanent system error",
    2: "temporary system error",
    3: "unsupported search",
    13: "records out of range",
    14: "system error in presenting records",
    16: "record too large",
    17: "record too large",
    27: "the result was dropped",
    30: "no such result",
    108: "malformed query",
    109: "database unavailable",
    114: "unsupported use attribute",
    123: "unsupported combination of attributes",
    235: "no such database",
    236: "access to the database denied",
    238: "record not available in this format",
    239: "record format not supported",
}


class Z3950Catalogue:
    """Connects and searches again by itself when the server hangs up or forgets the result."""

    def __init__(self, address: Address, shown: str, query: str, syntax: str, client: Client) -> None:
        suffix, self._elements = _FORMATS.get(syntax.lower().replace(" ", "") or "marc21", ("", ""))
        if not suffix:
            raise UsageError(
                f"'{syntax}' is not a Z39.50 record format.", "Use marc21, unimarc, marcxml or xml."
            )
        self._syntax = ber.object_identifier(f"1.2.840.10003.5.{suffix}")
        self._query = encode_query(query)
        self._address = address
        self._shown = shown
        self._client = client
        self._connection: socket.socket | None = None
        self._hits = 0

    def fetch(self, start: int, count: int) -> Chunk:
        def attempt(deadline: Deadline) -> Chunk:
            try:
                if self._connection is None:
                    self._open(deadline)
                wanted = min(count, self._hits - start + 1)
                return Chunk(self._hits, self._present(start, wanted, deadline) if wanted > 0 else [])
            except FetchError:
                self.close()
                raise

        return self._client.retrying(attempt, self._shown)

    def _open(self, deadline: Deadline) -> None:
        address = self._address
        self._connection = self._client.guard.connect(address.host, address.port, deadline.timeout())
        login = ber.sequence(ber.primitive(1, address.user), ber.primitive(2, address.password))
        answer = self._exchange(
            _INIT,
            deadline,
            ber.primitive(3, b"\x05\xe0"),  # versions 1 to 3
            ber.primitive(4, b"\x06\xc0"),  # search and present
            ber.primitive(5, _MESSAGE_BYTES),
            ber.primitive(6, _MESSAGE_BYTES),
            ber.constructed(7, login) if address.user else b"",
            ber.primitive(111, "lodgw"),
            ber.primitive(112, __version__),
        )
        if not answer.number(12):
            remedy = "If it needs a login, write z3950://USER:PASSWORD@HOST:PORT/DATABASE."
            raise FetchError(f"{self._shown} refused the session.", remedy)
        databases = (address.path.strip("/") or "Default").split("+")
        answer = self._exchange(
            _SEARCH,
            deadline,
            ber.primitive(13, 0),  # these three ask for no records with the answer
            ber.primitive(14, 1),
            ber.primitive(15, 0),
            ber.primitive(16, b"\xff"),
            ber.primitive(17, _RESULT_SET),
            ber.constructed(18, *(ber.primitive(105, name) for name in databases)),
            ber.constructed(21, self._query),
        )
        if not answer.number(22):
            reason = _diagnostic(failure) if (failure := _failure(answer)) else "it gave no reason"
            raise InputError(
                f"{self._shown} refused the search: {reason}.",
                "Check the name of the database, and the query.",
            )
        self._hits = answer.number(23)

    def _present(self, start: int, count: int, deadline: Deadline) -> list[bytes | Refused]:
        answer = self._exchange(
            _PRESENT,
            deadline,
            ber.primitive(31, _RESULT_SET),
            ber.primitive(30, start),
            ber.primitive(29, count),
            ber.constructed(19, ber.primitive(0, self._elements)) if self._elements else b"",
            ber.primitive(104, self._syntax),
        )
        if failure := _failure(answer):
            cause = f"{self._shown} gave no records: {_diagnostic(failure)}."
            if _code(failure) in _SEARCH_AGAIN:
                raise FetchError(cause, "Try again later.", passing=True)
            raise RefusalError(cause, "Try another --record-format or --chunk-size.")
        listed = answer.find(28)
        return [_record(each) for each in listed.children] if listed else []

    def _exchange(self, request: int, deadline: Deadline, *parts: bytes) -> ber.Node:
        assert self._connection
        wire = Wire(self._connection, deadline)
        limit = self._client.limits.max_response_megabytes * 1_000_000
        try:
            wire.sendall(ber.constructed(request, *parts))
            answer = ber.Decoder(wire.makefile().read, limit).node()
        except (OSError, EOFError) as error:
            raise broken(error, self._shown) from error
        except OverflowError:
            raise too_large(f"An answer of {self._shown}", limit, "network.max_response_megabytes") from None
        except ValueError:
            answer = ber.Node(0, 0, b"", ())
        if answer.tag == _CLOSE:
            raise FetchError(f"{self._shown} closed the session.", "Try again later.", passing=True)
        if answer.tag != request + 1:
            raise FetchError(
                f"{self._shown} does not speak Z39.50.", "Check the port. For SRU, use sru+http://."
            )
        return answer

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None


def _failure(answer: ber.Node) -> ber.Node | None:
    several = answer.find(205)
    return answer.find(130) or (several.children[0] if several and several.children else None)


def _code(diagnostic: ber.Node) -> int:
    return diagnostic.number(ber.INTEGER, ber.UNIVERSAL)


def _diagnostic(node: ber.Node) -> str:
    code = _code(node)
    detail = node.children[2].octets.decode(errors="replace")[:200] if len(node.children) > 2 else ""
    return f"{_DIAGNOSTICS.get(code, 'an error')} (diagnostic {code}{f', {detail}' if detail else ''})"


def _record(named: ber.Node) -> bytes | Refused:
    choice = named.find(1) or named
    if (surrogate := choice.find(2)) and surrogate.children:
        return Refused(_diagnostic(surrogate.children[0]))
    retrieved = choice.find(1)
    external = retrieved.find(ber.EXTERNAL, ber.UNIVERSAL) if retrieved else None
    octets = external.find(1) if external else None
    return octets.octets if octets else Refused("it is neither MARC nor XML")
