"""A socket that keeps to a deadline, however slowly the other side sends."""

import io
import socket
import ssl
import time
from functools import cache
from typing import Any

from lodgw.errors import LimitError
from lodgw.net.failures import FetchError


class Deadline:
    def __init__(self, seconds: float, silence: float, what: str) -> None:
        self._end = time.monotonic() + seconds
        self._seconds = seconds
        self._silence = silence
        self._what = what

    @property
    def left(self) -> float:
        return self._end - time.monotonic()

    def timeout(self) -> float:
        """How long the next step may take."""
        left = self.left
        if left <= 0:
            raise LimitError(
                f"{self._what} took longer than the limit of {self._seconds:g} seconds.",
                "Try again later. For imports, the limit is the setting network.deadline_seconds.",
            )
        return min(left, self._silence)


class Wire(io.RawIOBase):
    def __init__(self, connection: socket.socket, deadline: Deadline) -> None:
        self.connection = connection
        self.deadline = deadline

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self.connection.settimeout(self.deadline.timeout())
        try:
            return self.connection.recv_into(buffer)
        except TimeoutError:
            self.deadline.timeout()
            raise

    def sendall(self, data: bytes) -> None:
        self.connection.settimeout(self.deadline.timeout())
        self.connection.sendall(data)

    def makefile(self, _mode: str = "rb") -> io.BufferedReader:
        return io.BufferedReader(self, 1 << 16)


@cache
def tls_context() -> ssl.SSLContext:
    """Trusts the system's authorities, and certifi's for systems whose Python sees none."""
    import certifi

    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def untrusted(error: ssl.SSLError, host: str) -> FetchError:
    if isinstance(error, ssl.SSLCertVerificationError):
        return FetchError(
            f"The certificate of {host} is not trusted: {error.verify_message.rstrip('.')}.",
            "Tell its owner. For an authority of your own, name its certificate in SSL_CERT_FILE.",
        )
    return FetchError(
        f"{host} does not speak TLS that this machine accepts ({error.reason}).",
        "Check the scheme and the port.",
        passing=isinstance(error, ssl.SSLEOFError),
    )
