import socket
import ssl
import threading
from contextlib import contextmanager, suppress

import pytest
import trustme

from lodgw.net import ftp
from lodgw.net.failures import FetchError
from lodgw.net.wire import tls_context
from tests.support.sources import read

TABLE = b"id,title\n1,Jug\n2,Cup\n"


@pytest.fixture
def tls(monkeypatch):
    """A server's context, whose certificate the client trusts."""
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    with authority.cert_pem.tempfile() as trusted:
        monkeypatch.setenv("SSL_CERT_FILE", trusted)
        tls_context.cache_clear()
        yield context
    tls_context.cache_clear()


def converse(control, tls, heard, implicit, body):
    """As strict as the common servers: the data connection must resume the session, and close it properly."""
    control = tls.wrap_socket(control, server_side=True) if implicit else control
    with socket.create_server(("127.0.0.1", 0)) as passive, suppress(OSError):
        port = passive.getsockname()[1]
        answers = {
            "AUTH": "234 Go on" if tls else "500 Unknown command",
            "USER": "331 And?",
            "PASS": "230 Welcome",
            "SIZE": f"213 {len(TABLE)}",
            "PASV": f"227 Passive (127,0,0,1,{port >> 8},{port & 255})",
            "RETR": "150 Coming",
        }
        control.sendall(b"220 Ready\r\n")
        while command := control.recv(1000).decode()[:4]:
            heard.append((command, isinstance(control, ssl.SSLSocket)))
            control.sendall(f"{answers.get(command, '200 Fine')}\r\n".encode())
            if command == "AUTH" and tls:
                control = tls.wrap_socket(control, server_side=True)
            elif command == "RETR":
                control.sendall(transfer(passive, tls, body))
    control.close()


def transfer(passive, tls, body):
    try:
        with tls.wrap_socket(passive.accept()[0], server_side=True) as data:
            if not data.session_reused:
                return b"522 Session reuse required\r\n"
            data.sendall(body)
            data.unwrap().close()
    except OSError:
        return b"426 Failure on the data connection\r\n"
    return b"226 Done\r\n"


@contextmanager
def serving(tls, implicit=False, body=TABLE):
    heard = []
    with socket.create_server(("127.0.0.1", 0)) as listener:

        def serve():
            with suppress(OSError):
                while True:
                    converse(listener.accept()[0], tls, heard, implicit, body)

        thread = threading.Thread(target=serve, daemon=True)
        thread.start()
        yield listener.getsockname()[1], heard
        listener.shutdown(socket.SHUT_RDWR)
        thread.join(5)


def fetch(port):
    return read(f"ftps://ada:secret@127.0.0.1:{port}/works.csv")


@pytest.mark.parametrize("version", [ssl.TLSVersion.TLSv1_2, ssl.TLSVersion.TLSv1_3])
def test_login_and_file_go_through_tls(tls, version):
    tls.maximum_version = version
    with serving(tls) as (port, heard):
        assert fetch(port).ids == ["1", "2"]
    assert [command for command, is_secure in heard if not is_secure] == ["AUTH"]


def test_the_port_of_implicit_tls(tls, monkeypatch):
    with serving(tls, implicit=True) as (port, heard):
        monkeypatch.setattr(ftp, "IMPLICIT_TLS_PORT", port)
        assert fetch(port).ids == ["1", "2"]
    assert all(is_secure for _, is_secure in heard)


def test_a_file_that_breaks_off_is_not_imported(tls):
    with serving(tls, body=TABLE[:15]) as (port, _), pytest.raises(FetchError, match="broke off"):
        fetch(port)


def test_the_password_goes_to_no_server_without_tls():
    with serving(None) as (port, heard), pytest.raises(FetchError, match="does not offer TLS"):
        fetch(port)
    assert heard == [("AUTH", False)]


def test_nor_to_one_with_the_certificate_of_another(tls):
    trustme.CA().issue_cert("127.0.0.1").configure_cert(tls)
    with serving(tls) as (port, heard), pytest.raises(FetchError, match="not trusted"):
        fetch(port)
    assert heard == [("AUTH", False)]
