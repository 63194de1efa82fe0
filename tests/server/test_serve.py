"""`lodgw serve` as a process."""

import shutil
import signal

import psutil
import pytest
import requests

from lodgw.server.running import address_warning
from tests.support.publishing import publish_records, works
from tests.support.serving import app_client, serving
from tests.support.waiting import until

NUMBERS = " ".join(map(str, range(100)))
ENDLESS = "SELECT (COUNT(*) AS ?n) {" + "".join(f"VALUES ?{name} {{{NUMBERS}}} " for name in "abcdef") + "}"


def test_it_says_where_it_is_and_warns_of_another_address(server, published):
    assert f"http://localhost:{server.port}/sparql" in server.output()
    assert "Warning: URIs start with http://localhost:8080" in server.output()
    assert address_warning(published, "http://127.0.0.1:8080") == ""


def test_a_port_in_use(server, cli):
    assert f"Port {server.port} is already in use" in cli("serve", "--port", server.port, expect=1).err


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_process_stays_behind(home, stop):
    with serving(home.path) as server:
        assert server.get("/sparql?query=ASK{}").json()["boolean"]
        # A query is still running when the server is told to stop.
        with pytest.raises(requests.Timeout):
            server.get("/sparql", params={"query": ENDLESS}, timeout=0.5)
        children = psutil.Process(server.process.pid).children(recursive=True)
        server.process.send_signal(stop)
        assert server.process.wait(30) == (0 if stop == signal.SIGINT else -stop)
        until(lambda: not any(map(_alive, children)))
        assert len(children) >= 2 and "Traceback" not in server.output()


def _alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_health_notices_a_missing_graph(context):
    publish_records(context, works(1))
    with app_client(context.home) as client:
        assert client.get("/health").json["status"] == "ok"
        shutil.rmtree(context.home.generations.folder)
        assert client.get("/health").status_code == 503
        assert "reindex" in client.get("/sparql?query=ASK{}").text
