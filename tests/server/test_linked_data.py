import gzip
import io
import shutil
import zipfile

import pytest
import rdflib
from lxml import html
from pyoxigraph import NamedNode, RdfFormat, parse

from lodgw.actions.context import Context
from lodgw.home import Home
from lodgw.namespaces import expand
from tests.support import official
from tests.support.publishing import BASE, named_quads, publish_records, works
from tests.support.serving import app_client

RICH = "/resource/museum/rich"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"


def get(client, path, accept=BROWSER, **options):
    return client.get(path, headers={"Accept": accept}, buffered=True, **options)


@pytest.mark.parametrize(
    ("accept", "suffix"),
    [
        ("", "html"),
        ("*/*", "html"),
        (BROWSER, "html"),
        ("application/rdf+xml", "rdf"),
        ("text/turtle, */*", "ttl"),
        ("text/html;q=0.2, text/turtle;charset=utf-8;q=0.9", "ttl"),
        ("text/html;q=0, */*", "ttl"),
        ('application/ld+json;profile="http://www.w3.org/ns/json-ld#compacted"', "jsonld"),
        ("application/json", "jsonld"),
        ("application/n-triples", "nt"),
    ],
)
def test_a_uri_leads_to_the_document_asked_for(client, accept, suffix):
    response = get(client, RICH, accept)
    assert (response.status_code, response.location) == (303, f"{RICH}.{suffix}")
    assert "Accept" in response.vary


def test_all_formats_hold_the_same_statements(client):
    first, *others = (
        set(rdflib.Graph().parse(data=response.data, format=response.mimetype))
        for response in (client.get(f"{RICH}.{suffix}") for suffix in ("rdf", "ttl", "jsonld", "nt"))
    )
    assert len(first) > 20 and others == [first] * 3
    official.assert_valid("edm", client.get(f"{RICH}.rdf").data)


def test_trig_is_the_named_graph_of_the_store(client, published):
    stored = {
        (q.subject, q.predicate)
        for q in named_quads(published)
        if q.graph_name.value == f"{BASE}{RICH}#graph"
    }
    served = list(parse(client.get(f"{RICH}.trig").data, RdfFormat.TRIG))
    assert {(quad.subject, quad.predicate) for quad in served} == stored
    assert {quad.graph_name.value for quad in served} == {f"{BASE}{RICH}#graph"}


def test_every_uri_we_mint_is_described_where_it_leads(client, published):
    quads = [*named_quads(published), *parse(client.get("/.well-known/void").data, RdfFormat.TURTLE)]
    minted = {term.value for quad in quads for term in quad if isinstance(term, NamedNode)}
    things = {uri for uri in minted if uri.startswith(f"{BASE}/") and not uri.endswith((".html", "/"))}
    assert {uri.split("/")[3] for uri in things} == {
        "resource",
        "organisation",
        "dataset",
        "publication",
        ".well-known",
    }
    for uri in things:
        path = uri.removeprefix(BASE).partition("#")[0]
        response = get(client, path, "application/n-quads", follow_redirects=True)
        assert uri in {quad.subject.value for quad in parse(response.data, RdfFormat.N_QUADS)}, uri


def test_etags_and_gzip(client):
    plain = client.get(f"{RICH}.ttl")
    zipped = client.get(f"{RICH}.ttl", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(zipped.data) == plain.data
    assert client.get(f"{RICH}.ttl", headers={"If-None-Match": plain.headers["ETag"]}).status_code == 304
    assert client.get(f"{RICH}.nt", headers={"If-None-Match": plain.headers["ETag"]}).status_code == 200


@pytest.mark.parametrize(
    ("status", "paths"),
    [
        (410, "/resource/museum/gone /resource/museum/gone.ttl /resource/museum/gone.lido.xml"),
        (410, "/dataset/museum/closed /dumps/museum/closed.nt.gz"),
        (
            404,
            "/resource/secret/draft /organisation/secret /dataset/secret/drafts /dumps/secret/drafts.edm.zip",
        ),
        (404, f"/publication/5 /publication/{10**30} /resource/museum/agent/none /resource/museum/%00"),
        (404, f"{RICH}.pdf /entity?uri=a+b /entity /entity?uri={BASE}{RICH}"),
        (404, "/dataset/museum/paintings.html?page=2 /resource/museum/agent/anna.html?page=0"),
        (400, "/dataset/museum/paintings.html?page=x"),
    ],
)
def test_what_is_not_public(client, status, paths):
    for path in paths.split():
        page, as_json = get(client, path), get(client, path, "application/json")
        assert (page.status_code, as_json.status_code) == (status, status), path
        assert html.fromstring(page.text).findtext(".//h1") == as_json.json["error"]


def test_an_unacceptable_type(client):
    assert get(client, RICH, "image/png").status_code == 406


def crawl(client, start):
    """Follows every link among the pages of records and collections, and returns the pages by address."""
    elsewhere = tuple(start + part for part in ("vocab", "workspace", "search", "api"))
    found, waiting, seen = {}, [start], {start}
    while waiting:
        path = waiting.pop()
        response = get(client, path, follow_redirects=True)
        assert response.status_code == 200, path
        if response.mimetype == "text/html":
            found[path] = response.text
            links = {
                str(link).partition("#")[0] for link in html.fromstring(response.text).xpath("//@href|//@src")
            }
            assert all(link.startswith((start, "http://", "https://")) for link in links - {""}), path
            new = {link for link in links - seen if link.startswith("/") and not link.startswith(elsewhere)}
            waiting += new
            seen |= new
    return found


def test_all_links_work_and_no_page_shows_what_is_unpublished(client):
    found = crawl(client, "/")
    assert {
        f"{RICH}.html",
        "/resource/museum/agent/anna.html",
        "/publication/1.html",
        "/dumps/",
    } <= found.keys()
    assert not [path for path, page in found.items() if "secret" in page or "javascript:" in page]


def test_under_a_path_prefix(tmp_path):
    home = Home(tmp_path / "home", {"LODGW_BASE_URL": "https://data.example.org/lod"})
    publish_records(Context(home), works(1, creator_id="anna"))
    with app_client(home) as client:
        assert "/lod/resource/museum/1.html" in crawl(client, "/lod/")
        # A proxy may or may not strip the prefix.
        for path in ("/lod/resource/museum/1", "/resource/museum/1"):
            assert get(client, path).location == "/lod/resource/museum/1.html"
        assert "<baseURL>https://data.example.org/lod/oai<" in client.get("/lod/oai?verb=Identify").text


def test_the_record_page(client):
    response = client.get(f"{RICH}.html")
    page = html.fromstring(response.text)
    assert page.xpath("//h1/span/@lang") == ["sv"]
    assert page.xpath("//figure//img/@src") == ["https://images.example.org/front.jpg"]
    assert "Public Domain Mark" in page.get_element_by_id("aggregation").text_content()
    assert "museum-paintings.xml" in page.get_element_by_id("graph").text_content()
    assert "default-src 'self'" in response.headers["Content-Security-Policy"]
    markup = html.fromstring(client.get("/resource/museum/markup.html").text)
    assert markup.xpath("string(//h1)").strip() == 'x < y & "z"'


def test_a_route_may_set_its_own_policy(client):
    policies = client.get(f"{RICH}.lido.xml").headers.getlist("Content-Security-Policy")
    assert policies == ["default-src 'none'; sandbox"]


def test_an_entitys_page_lists_its_works(client):
    page = html.fromstring(client.get("/resource/museum/agent/anna.html").text)
    assert page.xpath("string(//h1)").strip() == "Anna Painter"
    assert len(page.xpath("//ul[@class='works']/li")) == 10


def test_dumps_are_whole_and_byte_stable(client, published):
    catalogue = list(parse(client.get("/.well-known/void").data, RdfFormat.TURTLE))
    urls = [q.object.value for q in catalogue if q.predicate.value == expand("dcat:downloadURL")]
    dumps = {url.partition(".")[2]: get(client, url).data for url in urls if "paintings" in url}
    facts = {q.predicate.value: q.object.value for q in catalogue if q.subject.value.endswith("/paintings")}
    triples = list(parse(gzip.decompress(dumps["nt.gz"]), RdfFormat.N_TRIPLES))
    assert (facts[expand("void:entities")], facts[expand("void:triples")]) == ("11", str(len(triples)))
    assert len({quad.graph_name for quad in parse(gzip.decompress(dumps["nq.gz"]), RdfFormat.N_QUADS)}) == 11
    with zipfile.ZipFile(io.BytesIO(dumps["edm.zip"])) as archive:
        assert len(archive.namelist()) == 11
        assert archive.read("rich.xml") == client.get(f"{RICH}.rdf").data
    shutil.rmtree(published.folder("dumps"))
    assert {ending: get(client, f"/dumps/museum/paintings.{ending}").data for ending in dumps} == dumps


def test_a_download_can_be_resumed(server):
    whole = server.get("/dumps/library/books.edm.zip")
    rest = server.get(
        "/dumps/library/books.edm.zip", headers={"Range": "bytes=100-", "If-Range": whole.headers["ETag"]}
    )
    assert (rest.status_code, rest.content) == (206, whole.content[100:])
