"""Downloading one file by FTP, or by FTP over TLS."""

import ftplib
import io
import re
import socket
import ssl
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress

from lodgw.net.exchange import CHUNK
from lodgw.net.failures import FetchError, broken
from lodgw.net.guard import Guard
from lodgw.net.urls import Address
from lodgw.net.wire import Deadline, Wire, tls_context, untrusted

# Servers on this port expect TLS from the first byte. On any other, it is asked for.
IMPLICIT_TLS_PORT = 990


def ftp_chunks(
    address: Address, shown: str, guard: Guard, deadline: Deadline
) -> Generator[bytes, None, None]:
    if any(mark in address.path + address.user + address.password for mark in "\r\n\0"):
        raise FetchError(f"{shown} holds a line break.", "Check the address.")
    with closing(ftplib.FTP()) as session:
        try:
            _sign_in(session, address, guard, deadline)
            yield from _retrieve(session, address.path.removeprefix("/"), deadline)
        except (ftplib.error_perm, ftplib.error_temp) as error:
            raise _refusal(error, shown) from error
        except ssl.SSLError as error:
            raise untrusted(error, address.host) from error
        except (ftplib.Error, OSError, EOFError, UnicodeError) as error:
            raise broken(error, shown) from error


def _refusal(error: Exception, shown: str) -> FetchError:
    said = " ".join(str(error).split())[:200].rstrip(".")
    if isinstance(error, ftplib.error_temp):
        return FetchError(f"{shown} answered: {said}.", "Try again later.", passing=True)
    if shown.lower().startswith("ftp:") and re.search("SSL|TLS|encrypt", said, re.IGNORECASE):
        return FetchError(f"{shown} answered: {said}.", "Write the address with ftps://.")
    if said.startswith("530"):
        remedy = "Check the user name and password: ftp://USER:PASSWORD@HOST/FILE."
        return FetchError(f"{shown} refused the login.", remedy)
    return FetchError(f"{shown} answered: {said}.", "Check the path. It must name a file, not a folder.")


def _sign_in(session: ftplib.FTP, address: Address, guard: Guard, deadline: Deadline) -> None:
    # FTP.connect would resolve the name again. Data connections go to this same peer, whatever it announces.
    session.sock = guard.connect(address.host, address.port, deadline.timeout())
    session.host, session.af, session.timeout = address.host, session.sock.family, deadline.timeout()
    is_secure = address.scheme == "ftps"
    is_implicit = is_secure and address.port == IMPLICIT_TLS_PORT
    _listen(session, deadline, starts_tls=is_implicit)
    session.getresp()
    if is_secure and not is_implicit:
        try:
            session.voidcmd("AUTH TLS")
        except ftplib.error_perm as error:
            remedy = "Tell its owner. With ftp://, the password and the file would travel unencrypted."
            raise FetchError(f"{address.host} does not offer TLS.", remedy) from error
        _listen(session, deadline, starts_tls=True)
    session.login(address.user, address.password)
    if is_secure:
        session.voidcmd("PBSZ 0")
        session.voidcmd("PROT P")


def _listen(session: ftplib.FTP, deadline: Deadline, *, starts_tls: bool) -> None:
    assert session.sock
    if starts_tls:
        session.sock = tls_context().wrap_socket(session.sock, server_hostname=session.host)
    session.file = io.TextIOWrapper(Wire(session.sock, deadline).makefile(), "utf-8", "replace")


@contextmanager
def _data_connection(session: ftplib.FTP, command: str) -> Iterator[socket.socket]:
    """Most servers demand that it resumes the TLS session of the login, which ftplib's own would not."""
    with session.transfercmd(command) as plain:
        if not isinstance(session.sock, ssl.SSLSocket):
            yield plain
            return
        resumed = session.sock.session
        with tls_context().wrap_socket(plain, server_hostname=session.host, session=resumed) as secure:
            yield secure
            # Some wait for this farewell, and others have hung up already.
            with suppress(OSError):
                secure.unwrap()


def _retrieve(session: ftplib.FTP, path: str, deadline: Deadline) -> Iterator[bytes]:
    session.voidcmd("TYPE I")
    expected = None
    with suppress(ftplib.error_perm, ValueError):
        expected = session.size(path)
    size = 0
    with _data_connection(session, f"RETR {path}") as data:
        wire = Wire(data, deadline)
        while chunk := wire.read(CHUNK):
            size += len(chunk)
            yield chunk
    session.voidresp()
    if expected is not None and size < expected:
        raise EOFError
