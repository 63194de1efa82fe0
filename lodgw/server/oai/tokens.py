"""Resumption tokens. Each holds its whole request, so it never expires and any server process can take it."""

import base64
import re
import zlib
from typing import NamedTuple, Self

from lodgw.server.oai.arguments import OaiError, check_arguments

_FILTERS = ("metadataPrefix", "set", "from", "until")
_NUMBER = re.compile(r"[0-9]{1,18}")
_VERSION = "1"


class Position(NamedTuple):
    """A list request, and how far it has come: the last record's id, and how many of how many were sent."""

    arguments: dict[str, str]
    after: int = 0
    cursor: int = 0
    total: int = 0

    def token(self, provider: str) -> str:
        """It needs no escaping in a URL, which some harvesters forget. The checksum shows up damage."""
        filters = (self.arguments.get(name, "") for name in _FILTERS)
        text = "|".join((_VERSION, provider, *filters, *map(str, self[1:]))).encode()
        return base64.urlsafe_b64encode(zlib.crc32(text).to_bytes(4) + text).decode().rstrip("=")

    @classmethod
    def parse(cls, token: str, verb: str, provider: str) -> Self:
        try:
            fields = base64.urlsafe_b64decode(token + "==")[4:].decode("ascii").split("|")
            filters, numbers = fields[2:-3], fields[-3:]
            given = [(name, value) for name, value in zip(_FILTERS, filters, strict=True) if value]
            if all(map(_NUMBER.fullmatch, numbers)):
                position = cls(check_arguments([("verb", verb), *given]), *map(int, numbers))
                if position.token(provider) == token:
                    return position
        except (ValueError, OaiError):
            pass
        raise bad_token()


def bad_token() -> OaiError:
    return OaiError(
        "badResumptionToken", "This base URL did not give out that token. Send it unchanged, or start again."
    )
