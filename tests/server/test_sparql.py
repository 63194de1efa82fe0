import re
import threading
from contextlib import closing
from pathlib import Path

import pytest
from pyoxigraph import QueryResultsFormat, RdfFormat, parse, parse_query_results
from SPARQLWrapper import CSV, JSON, POST, POSTDIRECTLY, XML, SPARQLWrapper

from lodgw.home import Home
from lodgw.server.routes.sparql import examples
from tests.support.publishing import BASE
from tests.support.serving import app_client

RICH = f"{BASE}/resource/museum/rich"
TITLE = f"SELECT ?title {{ <{RICH}> dc:title ?title }}"
WORKS = "SELECT (COUNT(*) AS ?n) { ?work a edm:ProvidedCHO }"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"


def ask(client, query, accept="*/*", **parameters):
    return client.get("/sparql", query_string={"query": query, **parameters}, headers={"Accept": accept})


def values(response):
    assert response.status_code == 200, response.text
    return [term["value"] for row in response.json["results"]["bindings"] for term in row.values()]


def test_get_and_both_forms_of_post(client):
    query = "SELECT ?work { ?work dc:title 'Månsken över havet'@sv }"
    direct = client.post(
        "/sparql", data=query.encode(), content_type="application/sparql-query; charset=UTF-8"
    )
    assert values(ask(client, query)) == values(client.post("/sparql", data={"query": query})) == [RICH]
    assert values(direct) == [RICH]


@pytest.mark.parametrize("format", [QueryResultsFormat.JSON, QueryResultsFormat.XML, QueryResultsFormat.TSV])
def test_result_formats(client, format):
    media_type = format.media_type.partition(";")[0]
    response = ask(client, TITLE, f"{media_type}; charset=utf-8, */*;q=0.1")
    assert response.mimetype == media_type
    assert [row[0].value for row in parse_query_results(response.data, format)] == ["Månsken över havet"]
    assert not parse_query_results(ask(client, "ASK { ?s a <urn:none> }", media_type).data, format)


@pytest.mark.parametrize("name", ["ttl", "rdf", "jsonld", "nt", "nq", "trig"])
def test_rdf_formats(client, name):
    format = RdfFormat.from_extension(name)
    for query in (f"DESCRIBE <{RICH}>", f"CONSTRUCT WHERE {{ <{RICH}> dc:title ?title }}"):
        for response in (ask(client, query, format.media_type), ask(client, query, "text/html", format=name)):
            assert response.mimetype == format.media_type
            assert "Månsken över havet" in {quad.object.value for quad in parse(response.data, format)}


def test_dataset_parameters_replace_the_querys_own(client):
    graphs = [f"{BASE}/resource/museum/{slug}#graph" for slug in (1, 2)]
    from_rich = WORKS.replace("{", f"FROM <{RICH}#graph> {{")
    in_graphs = "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }"
    assert values(ask(client, WORKS, **{"default-graph-uri": ""})) == ["12"]
    assert values(ask(client, from_rich)) == ["1"]
    assert values(ask(client, from_rich, **{"default-graph-uri": graphs})) == ["2"]
    assert values(ask(client, in_graphs, **{"named-graph-uri": graphs[0]})) == graphs[:1]
    assert values(ask(client, in_graphs, **{"default-graph-uri": graphs[0]})) == []
    assert values(ask(client, WORKS, **{"named-graph-uri": graphs[0]})) == ["0"]


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ({"data": {"query": "SELECT *\n{ ?s ?p }"}}, 400, "line 2"),
        ({"data": {"query": "ASK { no:such ?p ?o }"}}, 400, "PREFIX no: and its namespace"),
        ({"data": {"query": "ASK { ?s dct:created ?o }"}}, 400, "PREFIX dct: <http://purl.org/dc/terms/>"),
        ({"data": {"query": "SELECT (<urn:f>(1) AS ?x) {}"}}, 400, "urn:f"),
        ({"data": {"query": " "}}, 400, "empty"),
        ({"data": {"query": ["ASK {}", "ASK {}"]}}, 400, "2 queries"),
        ({"data": {"other": "x"}}, 400, "no queries"),
        ({"data": {"query": "ASK {}", "default-graph-uri": "a b"}}, 400, "absolute URI"),
        ({"data": {"query": "ASK {}", "format": "pdf"}}, 400, "not a format"),
        ({"data": {"query": "CLEAR ALL"}}, 400, "read-only"),
        ({"data": {"update": "CLEAR ALL"}}, 400, "read-only"),
        ({"data": "CLEAR ALL", "content_type": "application/sparql-update"}, 400, "read-only"),
        ({"data": {"query": "ASK { SERVICE <urn:x> {} }"}}, 400, "SERVICE is not allowed"),
        ({"data": b"ASK { ?s ?p '\xe9' }", "content_type": "application/sparql-query"}, 400, "UTF-8"),
        ({"data": {"query": "ASK " + "{" * 90_000}}, 400, "Nest it less"),
        ({"data": {"query": "ASK {}" + " " * 200_000}}, 413, "sparql.max_query_characters"),
        ({"data": "#" * 3_000_000, "content_type": "application/sparql-query"}, 413, "2 MB"),
        ({"data": "ASK {}", "content_type": "text/plain"}, 415, "application/sparql-query"),
        ({"data": {"query": "ASK {}"}, "headers": {"Accept": "image/png"}}, 406, "text/csv"),
    ],
)
def test_refusals_name_their_cause(client, options, status, words):
    response = client.post("/sparql", **options)
    assert (response.status_code, response.access_control_allow_origin) == (status, "*")
    assert words in response.text


def test_preflight(client):
    response = client.options("/sparql", headers={"Access-Control-Request-Method": "POST"})
    assert response.access_control_allow_origin == "*"
    assert "POST" in response.access_control_allow_methods
    assert "Content-Type" in response.access_control_allow_headers


def test_service_description(client):
    objects = {
        q.predicate.value.rpartition("#")[2]: q.object.value
        for q in parse(client.get("/sparql").data, RdfFormat.TURTLE)
    }
    assert objects["endpoint"] == "http://localhost/sparql"
    assert objects["supportedLanguage"].endswith("#SPARQL11Query")


def test_a_slow_query_is_stopped_while_others_go_on(published):
    with app_client(Home(published.path, {"LODGW_SPARQL_TIMEOUT_SECONDS": "3"})) as client:
        stopped = []
        slow = threading.Thread(target=lambda: stopped.append(ask(client.application.test_client(), ENDLESS)))
        slow.start()
        answered = 0
        while slow.is_alive():
            assert values(ask(client, WORKS)) == ["12"]
            answered += 1
            slow.join(0.2)
        assert answered > 1
        assert (
            stopped[0].status_code == 503 and "time limit of 3 s (sparql.timeout_seconds)" in stopped[0].text
        )
        assert values(ask(client, WORKS)) == ["12"]


def test_memory_and_result_limits(published):
    limits = {"LODGW_SPARQL_MAX_MEMORY_MEGABYTES": "100", "LODGW_SPARQL_MAX_RESULT_MEGABYTES": "1"}
    product = "SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
    with app_client(Home(published.path, limits)) as client:
        assert "memory limit of 100 MB" in ask(client, f"{product} ORDER BY ?i").text
        too_large = ask(client, product)
        assert too_large.status_code == 413 and "sparql.max_result_megabytes" in too_large.text
        assert "The first 1,000 results" in ask(client, product, "text/html").text


def test_the_examples_and_the_manuals_queries_find_something(client):
    manual = (Path(__file__).parents[2] / "docs/sparql.md").read_text(encoding="utf-8")
    documented = re.findall(r"```sparql\n(.*?)```", manual, re.DOTALL)
    assert len(documented) > 3
    for query in [*documented, *(example.text for example in examples())]:
        response = ask(client, query, "text/csv, application/n-triples")
        assert response.status_code == 200 and len(response.text.splitlines()) > 1, query


def test_sparqlwrapper_gets_the_true_numbers(server):
    endpoint = SPARQLWrapper(f"{server.url}/sparql", returnFormat=JSON)
    endpoint.setQuery("SELECT (COUNT(*) AS ?n) { ?work dc:creator [ a edm:Agent ] }")
    assert endpoint.queryAndConvert()["results"]["bindings"][0]["n"]["value"] == "10"
    endpoint.setMethod(POST)
    endpoint.setReturnFormat(CSV)
    endpoint.setQuery("SELECT ?type (COUNT(*) AS ?n) { ?work edm:type ?type } GROUP BY ?type")
    assert endpoint.queryAndConvert().split() == [b"type,n", b"IMAGE,12"]
    endpoint.setRequestMethod(POSTDIRECTLY)
    endpoint.setReturnFormat(XML)
    endpoint.setQuery("CONSTRUCT WHERE { ?work a edm:ProvidedCHO }")
    assert len(endpoint.queryAndConvert()) == 12


def test_the_query_command(published, cli, tmp_path):
    def query(*arguments, **options):
        return cli("query", "--home", published.path, *arguments, **options)

    (tmp_path / "title.rq").write_text(TITLE, encoding="utf-8-sig")
    assert "Månsken över havet @sv" in query(tmp_path / "title.rq").out
    assert query(WORKS, "--json").json["results"]["bindings"][0]["n"]["value"] == "12"
    assert query(WORKS, "--format", "csv").out.split() == ["n", "12"]
    assert query(f"DESCRIBE <{RICH}>", "--json").json["@graph"][0]["@id"] == RICH
    assert query("ASK {}").out == "true\n"
    assert "Use csv" in query(WORKS, "--format", "ttl", expect=2).err
    assert "SERVICE is not allowed" in query("ASK { SERVICE <urn:x> {} }", expect=1).err
    assert "time limit" in query(ENDLESS, "--timeout", "0.3", expect=1).err


def test_the_page_does_not_tell_why_a_store_fails(published):
    remote = {
        "LODGW_STORE_QUERY_URL": "http://127.0.0.1:1/sparql",
        "LODGW_STORE_UPDATE_URL": "http://127.0.0.1:1/sparql",
    }
    with closing(Home(published.path, remote)) as home, app_client(home) as client:
        response = client.get("/sparql?query=ASK{}", headers={"Accept": "text/html"})
    assert (response.status_code, "triplestore" in response.text) == (503, False)
