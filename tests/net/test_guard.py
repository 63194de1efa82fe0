import pytest

from lodgw.errors import ForbiddenError
from lodgw.net.client import Client
from lodgw.net.guard import Guard, is_public
from lodgw.net.urls import without_secrets
from tests.support.loopback import Answer, loopback

PRIVATE = """127.0.0.1 10.1.2.3 172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 0.0.0.0 224.0.0.1 192.0.0.8
255.255.255.255 ::1 :: fe80::1%eth0 fc00::1 fec0::1 ff02::1 ::ffff:127.0.0.1 ::127.0.0.1 64:ff9b::a00:1
2002:7f00:1::""".split()  # noqa: SIM905


def test_the_decision():
    assert [address for address in PRIVATE if is_public(address)] == []
    assert all(map(is_public, ["11.0.0.1", "2a00::1", "::ffff:11.0.0.1"]))


def test_the_operator_allows_names_networks_and_single_ports():
    guard = Guard(["DB.local", "10.0.0.0/8", "192.168.1.5:8080"])
    assert guard.permits("db.local.", "172.16.0.1", 80)
    assert guard.permits("any.example", "10.2.3.4", 80)
    assert guard.permits("any.example", "192.168.1.5", 8080)
    assert not guard.permits("any.example", "192.168.1.5", 80)
    assert not guard.permits("db.local.example", "172.16.0.1", 80)


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "2130706433", "127.1"])
def test_no_spelling_of_loopback_reaches_it(host):
    with loopback(lambda _: b"private") as server:
        with pytest.raises(ForbiddenError, match="allowed_private_hosts"):
            Client(Guard()).fetch(f"http://{host}:{server.port}/")
        assert server.requests == []


def test_each_redirect_is_judged():
    with (
        loopback(lambda _: b"private") as inner,
        loopback(lambda _: Answer(status=302, headers={"Location": inner.url})) as outer,
    ):
        with pytest.raises(ForbiddenError):
            Client(Guard([f"127.0.0.1:{outer.port}"])).fetch(outer.url)
        assert (len(outer.requests), inner.requests) == (1, [])
        assert Client(Guard(["127.0.0.0/8"])).fetch(outer.url).body == b"private"


@pytest.mark.parametrize(
    ("url", "shown"),
    [
        ("https://ada:secret@example.org/a.csv", "https://example.org/a.csv"),
        ("ftp://ada:se/c@r#et@example.org/a.csv", "ftp://example.org/a.csv"),
        ("https://ada@lab:secret@example.org:8443/", "https://example.org:8443/"),
        ("https://example.org/@ada/a.csv?mail=a@b", "https://example.org/@ada/a.csv?mail=a@b"),
        ("https://example.org/?set=1&wskey=secret", "https://example.org/?set=1&wskey=hidden"),
        ("http://[::1]:81/a@b", "http://[::1]:81/a@b"),
    ],
)
def test_secrets_are_left_out(url, shown):
    assert without_secrets(url) == shown
