"""Downloading one file by FTP, or by FTP over TLS."""

import ftplib
import io
import ssl
from collections.abc import Generator, Iterator
from contextlib import closing, suppress

from lodgw.net.exchange import CHUNK
from lodgw.net.failures import FetchError, broken
from lodgw.net.guard import Guard
from lodgw.net.urls import Address
from lodgw.net.wire import Deadline, Wire, tls_context, untrusted


def ftp_chunks(
    address: Address, shown: str, guard: Guard, deadline: Deadline
) -> Generator[bytes, None, None]:
    if any(mark in address.path + address.user + address.password for mark in "\r\n\0"):
        raise FetchError(f"{shown} holds a line break.", "Check the address.")
    secure = address.scheme == "ftps"
    with closing(ftplib.FTP_TLS(context=tls_context()) if secure else ftplib.FTP()) as session:
        try:
            _sign_in(session, address, guard, deadline)
            yield from _retrieve(session, address.path.removeprefix("/"), deadline)
        except ftplib.error_perm as error:
            if str(error).startswith("530"):
                remedy = "Check the user name and password: ftp://USER:PASSWORD@HOST/FILE."
                raise FetchError(f"{shown} refused the login.", remedy) from error
            remedy = "Check the path. It must name a file, not a folder."
            raise FetchError(f"{shown} answered: {str(error)[:200].rstrip('.')}.", remedy) from error
        except ssl.SSLError as error:
            raise untrusted(error, address.host) from error
        except (ftplib.Error, OSError, EOFError, UnicodeError) as error:
            raise broken(error, shown) from error


def _sign_in(session: ftplib.FTP, address: Address, guard: Guard, deadline: Deadline) -> None:
    # FTP.connect would resolve the name again. Data connections go to this same peer, whatever it announces.
    session.sock = guard.connect(address.host, address.port, deadline.timeout())
    session.host, session.af, session.timeout = address.host, session.sock.family, deadline.timeout()
    _listen(session, deadline)
    session.getresp()
    if isinstance(session, ftplib.FTP_TLS):
        session.auth()
        _listen(session, deadline)
    session.login(address.user, address.password)
    if isinstance(session, ftplib.FTP_TLS):
        session.prot_p()


def _listen(session: ftplib.FTP, deadline: Deadline) -> None:
    assert session.sock
    session.file = io.TextIOWrapper(Wire(session.sock, deadline).makefile(), "utf-8", "replace")


def _retrieve(session: ftplib.FTP, path: str, deadline: Deadline) -> Iterator[bytes]:
    session.voidcmd("TYPE I")
    expected = None
    with suppress(ftplib.error_perm, ValueError):
        expected = session.size(path)
    size = 0
    with session.transfercmd(f"RETR {path}") as data:
        wire = Wire(data, deadline)
        while chunk := wire.read(CHUNK):
            size += len(chunk)
            yield chunk
    session.voidresp()
    if expected is not None and size < expected:
        raise EOFError
