"""Outages, lost answers, credentials and switching over, with a real store behind a relay."""

import base64
import time
from contextlib import closing

import pytest

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.delivering import store_lag
from lodgw.actions.publishing.sets import define_set, get_set
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.actions.upkeep.check import check
from lodgw.actions.upkeep.remote_store import store_status, sync_store
from lodgw.errors import InputError, UnavailableError
from lodgw.home import Home
from lodgw.server.background import background_work
from tests.support.proxy import proxy
from tests.support.publishing import DATASET, ask, live, merged_triples, named_quads, publish_records, works
from tests.support.serving import app_client
from tests.support.stores import running_store
from tests.support.waiting import until

TITLES = "SELECT ?t { ?w dc:title ?t } ORDER BY ?t"


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    with running_store("oxigraph", tmp_path_factory.mktemp("store")) as running:
        yield running


@pytest.fixture
def relay(store):
    store.update("DROP ALL")
    with proxy(store.query_url) as running:
        running.settings = {
            "LODGW_STORE_QUERY_URL": f"{running.url}/query",
            "LODGW_STORE_UPDATE_URL": f"{running.url}/update",
            "LODGW_STORE_STATEMENTS_PER_REQUEST": "30",
        }
        yield running


@pytest.fixture
def remote(relay, home):
    with closing(Home(home.path, relay.settings)) as opened:
        yield Context(opened)


def test_an_outage_loses_nothing_and_the_server_catches_up(remote, store):
    home = remote.home
    publish_records(remote, works(1, 2, 3), workers=1)
    define_set(remote, "four", query="SELECT ?w { ?w dc:title 'Work 4'@en }")
    store.stop()
    try:
        assert publish_records(remote, works(1, 2, 3, 4), workers=1).added == 1
        withdraw(remote, DATASET, ["1"])
        with app_client(home) as client:
            health = client.get("/health")
            assert health.status_code == 200
            assert health.json["store_lag"] | {"seconds": 0} == {"commits": 2, "seconds": 0, "stalled": True}
            assert "Work 4" in client.get("/resource/museum/4.html").text
            failed = client.get("/sparql?query=ASK{}")
            assert failed.status_code == 503 and "127.0.0.1" not in failed.text
    finally:
        store.start()
    with background_work(home):
        until(lambda: get_set(remote, "four").records)
    assert ask(home, TITLES) == [("Work 2",), ("Work 3",), ("Work 4",)]
    assert store_lag(home).commits == 0 and check(remote).ok


def test_a_request_whose_answer_was_lost_is_sent_again(remote, relay):
    publish_records(remote, works(1, 2, 3, creator_id="anna"), workers=1)
    answered = []
    relay.after = lambda request: answered.append(request.body) or (answered.count(request.body) == 1 and 504)
    publish_records(remote, [*works(1, 4, creator_id="bo"), *works(2, creator_id="anna")], workers=1)
    failures = 0
    while store_lag(remote.home).requests:
        try:
            sync_store(remote)
        except UnavailableError:
            failures += 1
    relay.after = lambda _: None
    assert failures > 1 and check(remote).ok


def test_what_is_not_committed_is_never_sent(remote):
    with pytest.raises(ZeroDivisionError), public_change(remote) as change:
        change.graph.replace("urn:a#graph", b"".join(b'<urn:s> <urn:p> "%d" .\n' % n for n in range(99)))
        assert not store_lag(remote.home).requests
        with change.commit():
            raise ZeroDivisionError
    publish_records(remote, works(1), workers=1)
    assert ask(remote.home, "SELECT ?o { <urn:s> ?p ?o }") == [] and check(remote).ok


def test_basic_credentials(relay, tmp_path):
    expected = "Basic " + base64.b64encode("anna:sëcret".encode()).decode()
    relay.before = lambda request: request.headers.get("Authorization") != expected and 401

    def status(password, **more):
        settings = {**relay.settings, "LODGW_STORE_USER": "anna", "LODGW_STORE_PASSWORD": password, **more}
        with closing(Home(tmp_path / "home", settings)) as home:
            return store_status(Context(home))

    assert status("sëcret").answers
    for refused in (status("wrong-one"), status("sëcret", LODGW_STORE_AUTHENTICATION="digest")):
        assert "refuses the credentials" in refused.error and "wrong-one" not in refused.error


def test_limits_hold_for_a_slow_store_and_a_large_result(remote, relay):
    publish_records(remote, works(1, 2, 3), workers=1)
    limits = {"LODGW_SPARQL_TIMEOUT_SECONDS": "6", "LODGW_SPARQL_MAX_RESULT_MEGABYTES": "1"}
    with closing(Home(remote.home.path, relay.settings | limits)) as home, app_client(home) as client:
        large = client.post("/sparql", data={"query": "SELECT * { ?a ?b ?c . ?d ?e ?f }"})
        assert "max_result_megabytes" in large.text
        relay.before = lambda _: time.sleep(8) or 500
        assert "time limit" in client.get("/sparql?query=ASK{}").text


def test_switching_over_and_back(context, relay, cli, monkeypatch):
    publish_records(context, works(1, 2, creator_id="anna"), workers=1)
    before = named_quads(context.home), merged_triples(context.home)
    assert "embedded" in cli("store", "status", expect=2).err
    with monkeypatch.context() as patch, closing(Home(context.home.path, relay.settings)) as home:
        for name, value in relay.settings.items():
            patch.setenv(name, value)
        assert "store mend" in cli("store", "status", expect=1).out
        assert "store mend" in cli("withdraw", DATASET, "--id", "1", expect=1).err
        assert cli("store", "mend", "--json").json == {"written": 2, "removed": 0}
        assert (named_quads(home), merged_triples(home)) == before
        assert not list(home.generations.folder.iterdir())
        assert "Work 2" in cli("query", TITLES).out
        relay.before = lambda _: 503
        assert "only later" in cli("withdraw", DATASET, "--id", "1").err
        assert "1 commit" in cli("store", "status", expect=1).out
        assert "503" in cli("store", "sync", expect=1).err
        relay.before = lambda _: None
        assert cli("store", "sync", "--json").json["requests"] == 1
        assert "all is well" in cli("check").out
    assert "reindex --graph" in cli("query", TITLES, expect=1).err
    cli("reindex", "--graph")
    assert ask(context.home, TITLES) == [("Work 2",)] and live(context.home) == {"2"}


def test_a_password_in_the_url_is_refused_and_not_shown(tmp_path):
    with pytest.raises(InputError, match=r"store\.password") as refused:
        Home(tmp_path, {"LODGW_STORE_QUERY_URL": "http://anna:hidden@127.0.0.1:9/query"})
    assert "hidden" not in str(refused.value)
