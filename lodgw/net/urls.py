"""Taking addresses apart, and showing them without their secrets."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote, urlsplit

from lodgw.net.failures import FetchError

DEFAULT_PORTS = {"http": 80, "https": 443, "ftp": 21, "ftps": 21, "z3950": 210}

# A password may hold any character, so this reads to the last @ unless a sound host comes first.
_CREDENTIALS = re.compile(
    r"(?<=://)(?:[^/?#]*@(?![^?]*@)|(?![^:/?#@]*(?::\d*)?(?:[/?#]|$))(?!\[).*@)", re.DOTALL
)
_PLAIN_CREDENTIALS = re.compile(r"(?<=://)[^/?#]*@")
_SECRET_PARAMETER = re.compile(
    r"([?&;][^=&;]*(?:key|token|pass|pwd|secret|sig|auth|credential|session|user|code)[^=&;]*=)[^&#]*",
    re.IGNORECASE,
)
_LEFT_ALONE = "/%:@!$&'()*+,;=?~[]"


def without_secrets(url: str) -> str:
    """The address as logs, reports and provenance may show it."""
    url = _PLAIN_CREDENTIALS.sub("", _CREDENTIALS.sub("", url.strip(), count=1))
    return _SECRET_PARAMETER.sub(r"\1hidden", url).partition("#")[0]


class Address(NamedTuple):
    scheme: str
    host: str
    port: int
    # The path and the query, escaped for the wire.
    target: str
    user: str
    password: str

    @classmethod
    def parse(cls, url: str, schemes: tuple[str, ...]) -> "Address":
        try:
            parts = urlsplit(url.strip())
            host = (parts.hostname or "").encode("idna").decode()
            port = parts.port
            target = quote(parts.path or "/", _LEFT_ALONE)
            target += f"?{quote(parts.query, _LEFT_ALONE)}" if parts.query else ""
        except ValueError:
            parts, host = urlsplit(""), ""
        if parts.scheme not in schemes or not re.fullmatch(r"[\w.:%-]+", host):
            raise FetchError(
                f"'{without_secrets(url)[:200]}' is not an {' or '.join(schemes)} address.",
                "Check it. In a user name or password, write / ? # @ as %2F %3F %23 %40.",
            )
        user, password = unquote(parts.username or ""), unquote(parts.password or "")
        return cls(parts.scheme, host, port or DEFAULT_PORTS[parts.scheme], target, user, password)

    @property
    def authority(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return host if self.port == DEFAULT_PORTS[self.scheme] else f"{host}:{self.port}"

    @property
    def path(self) -> str:
        return unquote(self.target.partition("?")[0])
