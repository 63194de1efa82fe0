"""Reaching the broker, and doing without it."""

import ssl
import subprocess
import sys
from concurrent.futures import Future
from contextlib import closing
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
import trustme

from lodgw import broker
from lodgw.errors import InputError, LimitError, UnavailableError
from lodgw.jobs.remote import wire
from lodgw.jobs.remote.ledger import MOST_FAILED_BATCHES, Ledger
from lodgw.pipeline.outcome import Item, Outcome, Output
from lodgw.settings.rabbitmq import Amqp, RabbitMq
from tests.support.lido import write_lido
from tests.support.publishing import DATASET, works
from tests.support.rabbitmq import PORT, URL, Line


@pytest.mark.parametrize(
    ("url", "address"),
    [
        ("amqp://host", ("host", 5672, "guest", "guest", "/", False)),
        ("amqp://a:p%40%2F@host:1//", ("host", 1, "a", "p@/", "/", False)),
        ("amqps://a:p@[::1]/lod%2Fgw", ("::1", 5671, "a", "p", "lod/gw", True)),
    ],
)
def test_urls(url, address):
    assert broker.address_of(RabbitMq(url)) == address


@pytest.mark.parametrize(
    "url", ["redis://a:hunter2@host", "amqp://a:hunter2/x@host", "amqp://a:12/hunter2@host"]
)
def test_a_faulty_url_is_not_quoted(url):
    with pytest.raises(InputError, match="not the URL of a broker") as raised:
        broker.address_of(RabbitMq(url))
    assert "hunter2" not in str(raised.value)


@pytest.mark.parametrize("command", [["worker"], ["amqp", "consume"]])
def test_commands_say_what_is_missing(cli, monkeypatch, command):
    assert "rabbitmq.url is not set" in cli(*command, expect=1).err
    monkeypatch.setitem(sys.modules, "celery", None)
    assert "pip install 'lodgw[rabbitmq]'" in cli(*command, expect=1).err


def test_a_wrong_password_is_named_and_not_shown(rabbit):
    with pytest.raises(UnavailableError, match="refuses access") as raised:
        broker.connect(RabbitMq(f"amqp://{urlsplit(URL).username}:hunter2@127.0.0.1:{PORT}"), "test")
    assert "hunter2" not in str(raised.value)


def test_tls_checks_the_certificate(rabbit, tmp_path):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    with closing(Line(tls)) as line:
        with pytest.raises(UnavailableError, match="CERTIFICATE_VERIFY_FAILED"):
            broker.connect(RabbitMq(line.url), "test")
        rabbit.worker(rabbitmq_url=line.url, rabbitmq_ca_file=tmp_path / "ca.pem").stop()


def test_the_embedded_defaults_import_no_driver(tmp_path):
    script = (
        "import sys\nsys.modules.update(dict.fromkeys(['pika', 'celery', 'kombu']))\n"
        "from lodgw.cli.main import main\nmain()"
    )
    export = write_lido(tmp_path / "a.xml", works("a"))
    for arguments in (["--help"], ["publish", DATASET, export]):
        subprocess.run([sys.executable, "-c", script, "--home", tmp_path / "home", *arguments], check=True)


def test_a_listed_sender_comes_before_the_rest():
    settings = Amqp(senders=("* = guest", "uim=robot"))
    assert [settings.login_of(each) for each in ("uim", "other", None)] == ["robot", "guest", "guest"]
    assert Amqp(senders=("uim=robot",)).login_of(None) is None


def test_outcomes_cross_the_wire_unchanged():
    output = Output(
        "d", {"title": "Αθήνα \ud800", "year": None, "media": True}, {"edm": b"\0\xff", "nt": b""}
    )
    outcomes = [Outcome("a", "valid", b"[]", output), Outcome("b", "rejected", b"x", repeatable=False)]
    assert wire.outcomes_from(wire.decode(wire.encode({"all": outcomes}))["all"]) == outcomes


def test_a_run_ends_before_its_batches_have_killed_every_worker():
    ledger = Ledger(SimpleNamespace(id_prefix=""), attempts=1)
    with pytest.raises(LimitError, match="starts with 'item 2', on worker 2"):
        for number in range(MOST_FAILED_BATCHES):
            ledger.add([Item(f"item {number}", "root", b"")], Future())
            ledger.lease("mailbox", f"worker {number}")
            ledger.lose("mailbox")
