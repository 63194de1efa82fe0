"""The guard against the real engine. A loopback server of our own is the witness of any call."""

import random
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pyoxigraph import Store

from lodgw.errors import InputError
from lodgw.graph.evaluation import Query, tabulate

BASE = "urn:base:"


@pytest.fixture(scope="module")
def witness():
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            server.calls += 1
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_error(404)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.calls, server.url = 0, f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def store():
    filled = Store()
    filled.update("INSERT DATA { <urn:s> <urn:p> true, 1, 'a service', 'a'@en }")
    return filled


def calls_out(witness, store, query):
    """Whether the unguarded engine calls the witness, or None if it cannot parse the query."""
    before = witness.calls
    try:
        with suppress(OSError, RuntimeError):
            list(store.query(query, base_iri=BASE))
    except SyntaxError:
        return None
    return witness.calls > before


def guarded(store, query):
    return tabulate(store, Query(query), BASE, 100, 0)


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
        "SELECT*{sErViCe<URL>{?s?p?o}}",
        "SELECT * { SERVICESILENT<URL>{ ?s ?p ?o } }",
        "SELECT * { # '''\nSERVICE # note\r<URL> { ?s ?p ?o } } # '''",
        "SELECT * { ?s ?p 1SERVICE <URL> { ?a ?b ?c } }",
        "SELECT * { ?s ?p trueSERVICE <URL> { ?a ?b ?c } }",
        "PREFIX : <URL> SELECT * { service:x { ?s ?p ?o } }",
        "PREFIX : <URL> PREFIX service: <URL> SELECT * { service:x { ?s ?p ?o } }",
        "PREFIX : <URL> PREFIX trueserqice: <urn:x> SELECT * { ?s ?p trueservice:x { ?a ?b ?c } }",
        "PREFIX a: <urn:x> SELECT * { OPTIONAL { ?s ?p a:\\# } SERVICE <URL> { ?a ?b ?c } }",
        "SELECT * { FILTER(1<2)SERVICE#>\n<URL> { ?s ?p ?o } }",
        "SELECT * { FILTER EXISTS { SERVICE <URL> { ?s ?p ?o } } }",
    ],
)
def test_service_is_refused_however_it_is_spelled(witness, store, query):
    query = query.replace("URL", witness.url)
    assert calls_out(witness, store, query)
    before = witness.calls
    with pytest.raises(InputError, match=r"SERVICE is not allowed|not valid SPARQL"):
        guarded(store, query)
    assert witness.calls == before


@pytest.mark.parametrize("word", ["SERVICE", "service silent", r"\u0053ERVICE", r"SER\U00000056ICE"])
def test_the_refusal_says_why(witness, store, word):
    with pytest.raises(InputError, match="SERVICE is not allowed"):
        guarded(store, f"SELECT * {{ {word} <{witness.url}> {{ ?s ?p ?o }} }}")


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?service ?SERVICE { ?service ?SERVICE 'a service' }",
        "PREFIX service: <urn:> PREFIX SERVICE: <urn:> SELECT * { service:s SERVICE:p 1 }",
        "SELECT * { ?s ?p 1 OPTIONAL { ?s svcs:has_service/<urn:service> _:service } } # SERVICE <urn:x> {}",
        "SELECT * { BIND('''\nSERVICE <urn:x> {} INSERT DATA {}''' AS ?insert) BIND('a'@x-service AS ?b) }",
        "SELECT (COUNT(*) AS ?delete) { ?service ?p ?o } GROUP BY ?service",
    ],
)
def test_innocent_queries_are_answered(store, query):
    assert len(guarded(store, query).rows) == 1


@pytest.mark.parametrize(
    "update",
    [
        "INSERT DATA { <urn:a> <urn:b> <urn:c> }",
        "# note\nPREFIX a:<urn:#>BASE<urn:>deleteWHERE{?s?p?o}",
        r"\u0044ROP ALL",
        "LOAD <URL>",
        "INSERT { ?s ?p 2 } WHERE { SERVICE <URL> { ?s ?p ?o } }",
    ],
)
def test_updates_are_refused(witness, store, update):
    with pytest.raises(InputError, match="Updates are not allowed"):
        guarded(store, update.replace("URL", witness.url))
    assert len(store) == 4


def test_the_guard_agrees_with_the_engine_on_generated_queries(witness, store):
    chance = random.Random(1)
    # The only web address in any of them is the witness's.
    prologue = "".join(f"PREFIX {name}: <{witness.url}> " for name in ("", "service", "trueserqice", "x"))
    gaps = ["", "", " ", "\n", "#'\n", "#SERVICE\r", "."]
    before = [
        "",
        "?s ?p ?o",
        "?s ?p true",
        "?s ?p 1",
        "?s ?p 'a'@en",
        "?s ?p",
        "?s ?p x:",
        "?s ?p ?",
        "{}",
        "?s ?p '",
    ]
    before += ["FILTER(1<2)", "FILTER(1<2||'>'='')", "?s ?p x:a\\'", "BIND('''a'b''' AS ?c)", "#", "GRAPH"]
    words = ["SERVICE", "service", "SerVice", "SERVICE SILENT", "serviceSILENT", r"ser\u0076ice"]
    targets = [f"<{witness.url}>", ":x", "x:y", ":", "", "'"]
    after = ["{ ?a ?b ?c }", "{}", "?b ?c", "", "\n"]
    verdicts = []
    for _ in range(2500):
        body = "".join(chance.choice(part) for part in (before, gaps, words, gaps, targets, gaps, after))
        query = f"{prologue}SELECT * {{ {body} }}"
        calls = calls_out(witness, store, query)
        seen = witness.calls
        try:
            guarded(store, query)
        except InputError:
            # A SERVICE clause makes no call if the pattern before it matches nothing.
            assert calls is not False or "{" in body.lower().partition("ser")[2], query
        else:
            assert calls is False, query
        assert witness.calls == seen, query
        verdicts.append(calls)
    assert verdicts.count(True) > 50 and verdicts.count(False) > 50
