import gzip
import logging
import ssl
import threading
import time
from datetime import UTC, datetime

import pytest
import trustme
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

from lodgw.errors import ForbiddenError, LimitError
from lodgw.net.client import Client, FetchError, retry_after
from lodgw.net.guard import Guard
from lodgw.net.wire import tls_context
from tests.support.loopback import Answer, loopback
from tests.support.sources import read

CLIENT = Client(Guard(local=True)).within(backoff_seconds=0.001, retries=2)
TABLE = "id,title\n1,Café\n".encode()


def in_turn(*answers):
    remaining = iter(answers)
    return loopback(lambda _: next(remaining))


def test_passing_failures_are_retried_and_lasting_ones_are_not():
    cut = Answer(b"who", headers={"Content-Length": 5})
    with in_turn(Answer(status=503), cut, b"whole", Answer(status=404)) as server:
        assert CLIENT.fetch(server.url).body == b"whole"
        with pytest.raises(FetchError, match="404 Not Found"):
            CLIENT.fetch(server.url)
        assert len(server.requests) == 4


def test_retry_after_is_honoured_up_to_a_limit():
    def wait(seconds):
        return Answer(status=429, headers={"Retry-After": seconds})

    with in_turn(wait("1"), b"now", wait("86400")) as server:
        start = time.monotonic()
        assert CLIENT.fetch(server.url).body == b"now"
        assert time.monotonic() - start >= 1
        with pytest.raises(FetchError, match="86,400 seconds"):
            CLIENT.fetch(server.url)
    noon = datetime(2024, 5, 1, 12, tzinfo=UTC)
    assert retry_after("Wed, 01 May 2024 12:00:30 GMT", noon) == 30
    assert retry_after("soon", noon) is None


def test_neither_silence_nor_a_trickle_outlasts_the_limits():
    def slowly(pause):
        for _ in range(100):
            time.sleep(pause)
            yield b"."

    with loopback(lambda request: Answer(slowly(float(request.path[1:])))) as server:
        with pytest.raises(FetchError, match="did not answer in time"):
            CLIENT.within(timeout_seconds=0.05, retries=0).fetch(f"{server.url}/0.5")
        with pytest.raises(LimitError, match=r"limit of 0.2 seconds"):
            CLIENT.within(deadline_seconds=0.2).fetch(f"{server.url}/0.02")


def test_the_size_limit_counts_unpacked_bytes(tmp_path):
    packed = Answer(gzip.compress(b"0" * 3_000_000), headers={"Content-Encoding": "gzip"})
    with loopback(lambda _: packed) as server:
        assert len(CLIENT.fetch(server.url).body) == 3_000_000
        with pytest.raises(LimitError, match=r"2 MB.*max_download_megabytes"):
            CLIENT.within(max_download_megabytes=2).download(server.url, tmp_path / "file")
    assert not (tmp_path / "file").exists()


def test_a_login_goes_to_its_own_server_only():
    def redirect(request):
        return Answer(status=302, headers={"Location": "/next" if request.path == "/" else other.url})

    with loopback(lambda _: b"") as other, loopback(redirect) as own:
        CLIENT.fetch(own.url.replace("//", "//ada:p%40ss@"))
    assert [each.headers["Authorization"] for each in own.requests] == ["Basic YWRhOnBAc3M="] * 2
    assert other.requests[0].headers["Authorization"] is None


@pytest.mark.parametrize(("location", "message"), [("/", "redirects over 10"), ("file:///a", "not an http")])
def test_bad_redirects(location, message):
    with (
        loopback(lambda _: Answer(status=301, headers={"Location": location})) as server,
        pytest.raises(FetchError, match=message),
    ):
        CLIENT.fetch(server.url)


def test_certificates_are_checked(monkeypatch):
    authority = trustme.CA()
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    with loopback(lambda _: b"secure", context) as server, authority.cert_pem.tempfile() as trusted:
        with pytest.raises(FetchError, match="not trusted"):
            CLIENT.fetch(server.url)
        monkeypatch.setenv("SSL_CERT_FILE", trusted)
        tls_context.cache_clear()
        assert CLIENT.fetch(server.url).body == b"secure"
    tls_context.cache_clear()


def test_the_operator_goes_through_the_proxy_of_the_environment(monkeypatch):
    with loopback(lambda request: request.headers["Host"].encode()) as proxy:
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", "")
        assert CLIENT.fetch("http://museum.invalid/a").body == b"museum.invalid"


def test_a_url_is_a_source_in_the_charset_that_its_server_names():
    answer = Answer("id,title\n1,Łódź\n".encode("latin2"), 200, {"Content-Type": "text/csv; charset=latin2"})
    with loopback(lambda _: answer) as server:
        assert read(f"{server.url}/Œuvres 1?format=csv").texts("title") == [["Łódź"]]
        with pytest.raises(ForbiddenError):
            read(server.url, local=False)


@pytest.fixture
def ftp_port(tmp_path):
    class Handler(FTPHandler):
        authorizer = DummyAuthorizer()
        auth_failed_timeout = 0

    (tmp_path / "wörks.csv").write_bytes(TABLE)
    Handler.authorizer.add_user("ada", "secret", str(tmp_path))
    logging.getLogger("pyftpdlib").addHandler(logging.NullHandler())
    server = FTPServer(("127.0.0.1", 0), Handler, ioloop=IOLoop())
    stopping = threading.Event()

    def serve():
        while not stopping.is_set():
            server.ioloop.loop(0.01, blocking=False)
        server.close_all()

    thread = threading.Thread(target=serve)
    thread.start()
    yield server.address[1]
    stopping.set()
    thread.join()


def test_ftp(ftp_port):
    url = f"ftp://ada:secret@127.0.0.1:{ftp_port}/wörks.csv"
    assert read(url).texts("title") == [["Café"]]
    with pytest.raises(ForbiddenError):
        read(url, local=False)
    with pytest.raises(FetchError, match="550") as refused:
        read(url.replace("wörks", "other"))
    assert "secret" not in str(refused.value)
    with pytest.raises(FetchError, match="refused the login"):
        read(url.replace("secret", "wrong"))
