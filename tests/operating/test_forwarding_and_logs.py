import json
import logging
from contextlib import closing

import pytest

from lodgw.home import Home
from lodgw.logs import LogFormatter
from lodgw.server.forwarding import Forwarding
from lodgw.settings import Settings
from tests.support.serving import app_client

FORWARDED = {"X-Forwarded-Proto": "https", "X-Forwarded-Host": "example.org", "X-Forwarded-Prefix": "/lod/"}


@pytest.mark.parametrize(
    ("peer", "chain", "client"),
    [
        ("192.0.2.9", "198.51.100.7", "192.0.2.9"),
        ("10.0.0.1", "192.0.2.1, 198.51.100.7, 10.0.0.2", "198.51.100.7"),
        ("::ffff:10.0.0.1", "[2001:db8::1]:5000", "2001:db8::1"),
        ("10.0.0.1", "198.51.100.7:5000", "198.51.100.7"),
        ("10.0.0.1", "198.51.100.7, unknown", "10.0.0.1"),
        ("10.0.0.1", "", "10.0.0.1"),
    ],
)
def test_the_client_is_the_last_address_that_is_no_trusted_proxy(peer, chain, client):
    forwarding = Forwarding(lambda environ, _: environ["REMOTE_ADDR"], ["10.0.0.0/8"])
    assert forwarding({"REMOTE_ADDR": peer, "HTTP_X_FORWARDED_FOR": chain}, None) == client


@pytest.mark.parametrize(
    ("trusted", "root"), [("127.0.0.1", "https://example.org/lod"), ("", "http://localhost")]
)
def test_scheme_host_and_prefix_come_only_from_a_trusted_proxy(tmp_path, trusted, root):
    with (
        closing(Home(tmp_path, {"LODGW_SERVER_TRUSTED_PROXIES": trusted})) as home,
        app_client(home) as client,
    ):
        assert f">{root}/oai<" in client.get("/oai?verb=Identify", headers=FORWARDED).text
        cookie = client.get("/workspace/sign-in", headers=FORWARDED).headers["Set-Cookie"].split("; ")
        assert ({"Secure", "Path=/lod/workspace"} <= set(cookie)) == bool(trusted)
        assert client.get("/metrics").status_code == 404


def formatted(tmp_path, message, **variables):
    formatter = LogFormatter(Settings(tmp_path / "lodgw.toml", variables))
    failure = (ValueError, ValueError(message), None)
    return formatter.format(logging.LogRecord("lodgw", logging.ERROR, "", 0, message, (), failure))


@pytest.mark.parametrize(
    "message",
    [
        "postgresql://anna:hush@db/data",
        "GET /servlets/adduser&password=hush&name=a",
        "Authorization: Bearer hush",
        f"/workspace/reset/{'hush' * 10}abc",
        f"token lodgw_{'hush' * 10}abc",
        "the store said hush-of-the-store",
    ],
)
def test_secrets_are_taken_out_of_messages_and_tracebacks(tmp_path, message):
    line = formatted(tmp_path, message, LODGW_LOG_FORMAT="json", LODGW_STORE_PASSWORD="hush-of-the-store")
    assert "hush" not in line and "***" in json.loads(line)["exception"]


def test_a_message_stays_on_its_line(tmp_path):
    assert formatted(tmp_path, "one\ntwo").splitlines()[0].endswith("ERROR one two")
