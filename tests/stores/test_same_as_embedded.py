"""One history, lived on the embedded store and on each remote one, must look the same from outside."""

import csv
import re
from contextlib import ExitStack, closing
from dataclasses import dataclass

import pytest
from pyoxigraph import RdfFormat, parse

from lodgw.actions.context import Context
from lodgw.actions.linking.relations import suggest_relations
from lodgw.actions.public.querying import GraphReader
from lodgw.actions.publishing.sets import define_set, get_set
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.actions.upkeep.check import check
from lodgw.actions.upkeep.rebase import rebase
from lodgw.actions.upkeep.reindex import rebuild_graph, reindex
from lodgw.actions.upkeep.remote_store import mend_store
from lodgw.actions.vocabularies.usage import concept_usage, records_naming_any
from lodgw.home import Home
from lodgw.server.routes.sparql import examples
from tests.support.lido import lido_record
from tests.support.loopback import loopback
from tests.support.proxy import proxy
from tests.support.publishing import BASE, DATASET, merged_triples, named_quads, publish_records, works
from tests.support.serving import app_client
from tests.support.stores import MERGE, running_store
from tests.support.vocabularies import MATERIALS, load

ONE, TWO = (f"{BASE}/resource/museum/{number}#graph" for number in (1, 2))
ANNA = f"{BASE}/resource/museum/agent/anna"
ODD_TITLE = "Å 😀 \"q\" \\u0022 \\ } ; # <b> ''' %41 + &"
_MOMENT = re.compile(r"\d{4}-\d\d-\d\dT[\d:]+Z")


@dataclass
class Site:
    context: Context
    client: object
    store: object = None
    relay: object = None

    def query(self, text, accept="text/csv", **more):
        return self.client.post("/sparql", data={"query": text, **more}, headers={"Accept": accept})


def live_through(home):
    context = Context(home)
    load(context, MATERIALS)
    odd = lido_record("odd", ODD_TITLE, language="sv", place="Stockholm", position="59.3300 18.07")
    publish_records(context, [*works(1, 2, 3, creator_id="anna"), *works(4, creator_id="bo"), odd], workers=1)
    define_set(context, "renamed", query='SELECT ?w { ?w dc:title ?t FILTER(STR(?t) = "Renamed") }')
    publish_records(context, [*works(1, 3, creator_id="anna"), lido_record("2", "Renamed"), odd], workers=1)
    load(context, MATERIALS.replace('"Eiche"@de', '"Eichenholz"@de').replace("skos:related :wood ;", ""))
    return context


@pytest.fixture(scope="module")
def embedded(tmp_path_factory):
    with closing(Home(tmp_path_factory.mktemp("embedded") / "home", {})) as home, app_client(home) as client:
        yield Site(live_through(home), client)


@pytest.fixture(scope="module", params=["oxigraph", "oxigraph with a merge graph", "virtuoso"])
def remote(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("remote")
    with ExitStack() as stack:
        store = stack.enter_context(running_store(request.param.split()[0], folder / "store"))
        store.update('INSERT DATA { GRAPH <urn:foreign> { <urn:s> <urn:p> "not ours" } }')
        relay = stack.enter_context(proxy(store.query_url))
        settings = store.settings | {
            "LODGW_STORE_QUERY_URL": f"{relay.url}/{store.query_url.rpartition('/')[2]}",
            "LODGW_STORE_STATEMENTS_PER_REQUEST": "100",
        }
        if "merge" in request.param:
            settings["LODGW_STORE_MERGE_GRAPH"] = MERGE
        home = stack.enter_context(closing(Home(folder / "home", settings)))
        yield Site(live_through(home), stack.enter_context(app_client(home)), store, relay)


def undated(things):
    """Virtuoso writes true as 1."""
    return sorted(_MOMENT.sub("", str(each)).replace('"1"^^', '"true"^^') for each in things)


def unordered(response):
    """SPARQL leaves the order of rows open, and that of the columns of SELECT * too."""
    lines = response.text.splitlines()
    if response.mimetype != "text/csv":
        return sorted(lines)
    return sorted(lines[0].split(",")), sorted(sorted(row.items()) for row in csv.DictReader(lines))


def test_the_graphs_and_their_merge_are_the_same(embedded, remote):
    ours, theirs = embedded.context.home, remote.context.home
    assert undated(named_quads(theirs)) == undated(named_quads(ours))
    assert merged_triples(theirs) == {quad.triple for quad in named_quads(theirs)}
    assert check(remote.context) == check(embedded.context)
    assert not list(theirs.generations.folder.iterdir())


@pytest.mark.parametrize(
    "query",
    [
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "select (count(distinct ?g) as ?n) where { graph ?g { ?s ?p ?o } }",
        "SELECT ?t { ?w a edm:ProvidedCHO ; dc:title ?t . } # a comment }",
        "SELECT ?l (COUNT(*) AS ?n) { ?w dc:creator/skos:prefLabel ?l } GROUP BY ?l",
        "SELECT * { ?w dc:title ?t OPTIONAL { GRAPH ?g { ?w dc:creator <resource/museum/agent/anna> } } }",
        "SELECT ?w { { SELECT ?w { ?w a edm:ProvidedCHO } } FILTER NOT EXISTS { ?w dc:title 'Renamed'@en } }",
        "SELECT ?t { ?w (dc:title|dcterms:alternative) ?t FILTER(STRLEN(?t)<7&&STRLEN(?t)>5) }",
        'SELECT ?w ?t { ?w dc:title ?t } VALUES ?t { \'Work 1\'@en """Work 3"""@en }',
        "PREFIX t: <http://terms.example/> SELECT * { t:oak skos:prefLabel ?l FILTER(xsd:integer('2')>1.5) }",
        f"SELECT ?t FROM <{ONE}> {{ ?w dc:title ?t }}",
        f"SELECT ?t FROM <{ONE}> {{ GRAPH ?g {{ ?w dc:title ?t }} }}",
        f"SELECT ?t FROM <{ONE}> {{ GRAPH <{TWO}> {{ ?w dc:title ?t }} }}",
        f"SELECT ?t FROM NAMED <{TWO}> {{ {{ ?w dc:title ?t }} UNION {{ GRAPH ?g {{ ?w dc:title ?t }} }} }}",
        f"SELECT ?s {{ GRAPH <{MERGE}> {{ ?s ?p ?o }} }}",
        "SELECT ?s FROM <urn:foreign> { ?s ?p ?o }",
        "SELECT ?s { VALUES ?g { <urn:foreign> } GRAPH ?g { ?s ?p ?o } }",
        "ASK { ?s ?p 'not ours' }",
        "ASK { ?s dc:title 'Renamed'@en }",
        "CONSTRUCT { ?w rdfs:label ?t } WHERE { ?w dc:title ?t }",
        "CONSTRUCT WHERE { ?w dc:title ?t }",
        f"DESCRIBE <{ANNA}>",
        f"DESCRIBE ?w <{ANNA}> {{ ?w dc:title 'Renamed'@en }}",
        "SELECT * { ?s ?p",
    ],
)
def test_a_query_gets_the_same_answer(embedded, remote, query):
    accept = "text/csv, application/n-triples, text/plain;q=0.1"
    expected, found = embedded.query(query, accept), remote.query(query, accept)
    assert unordered(found) == unordered(expected)
    assert found.status_code == expected.status_code == (400 if query.endswith("?p") else 200)


def test_the_protocol_names_a_dataset(remote):
    query = f"SELECT ?t FROM <{ONE}> {{ ?w dc:title ?t }}"
    assert remote.query(query, **{"default-graph-uri": TWO}).text.split() == ["t", "Renamed"]


def test_odd_characters_come_back(remote):
    document = remote.query("CONSTRUCT WHERE { ?w dc:title ?t }", "application/n-triples").data
    assert ODD_TITLE in {quad.object.value for quad in parse(document, RdfFormat.N_TRIPLES)}
    quoted = ODD_TITLE.replace("\\", "\\\\").replace('"', '\\"')
    assert remote.query(f'ASK {{ ?w dc:title "{quoted}"@sv }}').text.strip() == "true"


def test_the_examples_of_the_query_page_run(remote):
    for example in examples():
        answer = remote.query(example.text, "*/*")
        assert answer.status_code == 200, (example.title, answer.text)


def test_nothing_beyond_the_standard_goes_out(remote):
    with loopback(lambda _: b"") as witness:
        refused = [
            f"SELECT * {{ SERVICE <{witness.url}> {{ ?s ?p ?o }} }}",
            "DEFINE input:inference 'x' SELECT * { ?s ?p ?o }",
            "SELECT (<bif:length>('a') AS ?n) {}",
            "PREFIX b: <bi> SELECT * { ?s b:f\\:contains 'a' }",
            "BASE <bif:x> SELECT * { ?s <contains> 'a' }",
            "SELECT * { ?s <\\u0062if:contains> 'a' }",
            "SELECT * { ?s <http://www.openlinksw.com/schemas/bif#contains> 'a' }",
            "SELECT * { ?s ?p ?o FILTER(true || <urn:own>(?o)) }",
            "SELECT * { ?s ?p ?o OPTION (TRANSITIVE) }",
            "SELECT * { ?s ?p ?o LATERAL { ?o ?q ?r } }",
            "INSERT DATA { GRAPH <urn:foreign> { <urn:a> <urn:b> <urn:c> } }",
            "SELECT * {} ; CLEAR GRAPH <urn:foreign>",
        ]
        remote.relay.bodies.clear()
        assert {query: remote.query(query).status_code for query in refused} == dict.fromkeys(refused, 400)
        assert remote.relay.bodies == []
        fetching = f"SELECT ?s FROM <{witness.url}/a#graph> {{ ?s ?p ?o }} # remark"
        assert remote.query(fetching, **{"should-sponge": "soft"}).text.split() == ["s"]
        assert not re.search(rb"remark|sponge|127\.0", remote.relay.bodies[-1])
        assert witness.requests == []


def test_pages_suggestions_and_sets_read_the_store(embedded, remote):
    def seen(site):
        with GraphReader(site.context.home) as reader:
            kin = suggest_relations(site.context, reader, DATASET, "1")
        entity = site.client.get("/resource/museum/agent/anna.nt").text
        return kin, entity, concept_usage(site.context, ANNA).total, get_set(site.context, "renamed").records

    found = seen(remote)
    assert found == seen(embedded)
    assert found[0] and "museum/3" in found[1] and found[2:] == (2, 1)
    assert "Work 3" in remote.client.get("/resource/museum/agent/anna.html").text
    assert remote.client.get("/vocab/materials").status_code < 400
    with remote.context.home.read_graph() as reading:
        naming = records_naming_any(reading.store, remote.context.home.uris(), [ANNA, "urn:unused", "no uri"])
        assert set(naming) == {("museum", "1"), ("museum", "3")}
    assert reindex(remote.context).changed == 0


def test_drift_is_found_and_mended(remote):
    context = remote.context
    before = named_quads(context.home)
    merged = context.home.remote_store().merged
    remote.store.update(
        f"DROP SILENT GRAPH <{ONE}> ; DROP SILENT GRAPH <{BASE}/vocab/materials#graph> ;"
        f"INSERT DATA {{ GRAPH <{TWO}> {{ <urn:a> <urn:b> 1 }} }} ;"
        "INSERT DATA { GRAPH <urn:stray#graph> { <urn:a> <urn:b> 2 } } ;"
        f"INSERT DATA {{ {merged('<urn:a> <urn:b> 3')} }}"
    )
    checked = check(context)
    drifted = {ONE, TWO, f"{BASE}/vocab/materials#graph", "urn:stray#graph"}
    assert {fault.subject for fault in checked.faults[:4]} == drifted
    assert checked.fault_count > 4 and all("store mend" in fault.remedy for fault in checked.faults)
    mended = mend_store(context)
    assert (mended.written, mended.removed) == (3, 1)
    assert named_quads(context.home) == before and check(context).ok


def test_rebuilding_rebasing_and_withdrawing_leave_other_graphs_alone(remote):
    context = remote.context
    before = named_quads(context.home)
    rebuild_graph(context)
    assert named_quads(context.home) == before
    rebase(context, "https://data.example.org")
    withdraw(context, DATASET, ["2"])
    assert check(context).ok and get_set(context, "renamed").records == 0
    assert not any(BASE in str(triple) for triple in merged_triples(context.home))
    assert remote.store.select("SELECT ?o { GRAPH <urn:foreign> { ?s ?p ?o } }") == [("not ours",)]
