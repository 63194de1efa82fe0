"""Which addresses a URL from a web or API user may reach."""

import ipaddress
import socket
from collections.abc import Iterable
from ipaddress import IPv4Address, IPv6Address

from lodgw.errors import ForbiddenError
from lodgw.net.failures import FetchError, broken

_NAT64 = ipaddress.ip_network("64:ff9b::/96")
_GLOBAL_UNICAST = ipaddress.ip_network("2000::/3")
# Older releases of Python take these for public.
_SPECIAL = (ipaddress.ip_network("192.0.0.0/24"), ipaddress.ip_network("192.88.99.0/24"))
_CONNECT_SECONDS = 30


def _unwrapped(address: str) -> IPv4Address | IPv6Address:
    """IPv6 has several ways to carry an IPv4 address, and that is the one that is reached."""
    parsed = ipaddress.ip_address(address.partition("%")[0])
    if isinstance(parsed, IPv6Address):
        if parsed in _NAT64:
            return IPv4Address(int(parsed) & 0xFFFFFFFF)
        return parsed.ipv4_mapped or parsed.sixtofour or parsed
    return parsed


def is_public(address: str) -> bool:
    parsed = _unwrapped(address)
    if isinstance(parsed, IPv6Address):
        return parsed.is_global and parsed in _GLOBAL_UNICAST and parsed.teredo is None
    return parsed.is_global and not parsed.is_multicast and not any(parsed in each for each in _SPECIAL)


class Guard:
    """`allowed` holds host names, addresses and networks. A name or an address may end in `:port`."""

    def __init__(self, allowed: Iterable[str] = (), *, local: bool = False) -> None:
        self.local = local
        self._names = set()
        self._networks = []
        for entry in allowed:
            try:
                self._networks.append(ipaddress.ip_network(entry, strict=False))
            except ValueError:
                self._names.add(entry.lower().rstrip(".").replace("[", "").replace("]", ""))

    def permits(self, host: str, address: str, port: int) -> bool:
        """Whether `address`, which `host` resolved to, may be connected to."""
        if self.local or is_public(address):
            return True
        host = host.lower().rstrip(".")
        if self._names & {host, f"{host}:{port}", f"{address}:{port}"}:
            return True
        return any(_unwrapped(address) in network for network in self._networks)

    def connect(self, host: str, port: int, timeout: float) -> socket.socket:
        """The name is resolved once, and the very address that was judged is the one connected to."""
        try:
            found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        except (socket.gaierror, UnicodeError) as error:
            passing = getattr(error, "errno", None) == socket.EAI_AGAIN
            remedy = "Check its spelling, and this machine's network."
            raise FetchError(f"The host {host} cannot be found.", remedy, passing=passing) from error
        permitted = [each for each in found if self.permits(host, str(each[4][0]), port)]
        if not permitted:
            raise ForbiddenError(
                f"{host} is a private address, which this installation does not call for web and API users.",
                "Ask the operator to add it to the setting allowed_private_hosts.",
            )
        failure = OSError()
        for family, kind, protocol, _, address in permitted[:4]:
            connection = None
            try:
                connection = socket.socket(family, kind, protocol)
                connection.settimeout(min(timeout, _CONNECT_SECONDS))
                connection.connect(address)
            except OSError as error:
                failure = error
                if connection:
                    connection.close()
            else:
                connection.settimeout(timeout)
                return connection
        raise broken(failure, f"{host}:{port}") from failure
