import json
from urllib.parse import quote, urlsplit

import pytest
from lxml import html
from pyoxigraph import RdfFormat, parse

from lodgw.actions.context import Context
from lodgw.actions.linking.enrichment import choose_vocabularies
from lodgw.home import Home
from lodgw.namespaces import EDM
from tests.support.browser import NARROW, accessibility_faults, chromium, open_page, overflows
from tests.support.lido import lido_record
from tests.support.publishing import DATASET, publish_records
from tests.support.serving import app_client, serving
from tests.support.vocabularies import AUTHORITIES, EX, MATERIALS, load

HOSTILE = """<http://terms.example/odd?a=1#b> a skos:Concept ; skos:prefLabel "<script>alert(1)</script>"@en ;
    skos:exactMatch <javascript:alert(1)> ; skos:closeMatch :blake ; skos:broader :colours ."""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    context = Context(Home(tmp_path_factory.mktemp("site") / "home", {}))
    load(context, MATERIALS + HOSTILE)
    load(context, AUTHORITIES, "names")
    load(context, "term,parent\noak,wood\n", "own", "terms.csv")
    records = [lido_record("1", "A gate", material="iron")]
    publish_records(context, records)
    choose_vocabularies(context, DATASET, {"material": ["materials"]})
    publish_records(context, records)
    yield context.home
    context.home.close()


@pytest.fixture(scope="module")
def client(site):
    with app_client(site) as client:
        yield client


def page(client, path, **headers):
    response = client.get(path, headers=headers, follow_redirects=True)
    assert response.status_code == 200, response.text
    return html.fromstring(response.text)


def words(tree, path):
    return [" ".join(each.text_content().split()) for each in tree.xpath(path)]


def fact(tree, name):
    return words(tree, f"//dt[.='{name}']/following-sibling::dd")


def test_a_concept_page(client):
    tree = page(client, f"/vocab/materials?uri={EX}iron")
    assert words(tree, "//h1") == ["iron"]
    assert words(tree, "//ol[contains(@class, 'term-path')]/li") == ["materials", "metal"]
    assert words(tree, "//nav[contains(@class, 'tree')]//a") == [
        "colours",
        "materials",
        "metal",
        "bronze (metal)",
        "iron",
        "wood",
    ]
    assert fact(tree, "Related") == ["wood"]
    assert fact(tree, "Exact matches") == ["http://other.example/iron"]
    assert "German Eisen" in fact(tree, "In other languages")[0]
    assert words(tree, "//*[@class='work-title']") == ["A gate"]
    assert "irn" not in tree.text_content()
    assert not page(client, "/vocab/materials/metal").xpath("//*[@class='work-title']")


def test_languages_groups_and_deprecation(client):
    assert words(page(client, "/vocab/materials/iron.html?lang=el"), "//h1") == ["σίδηρος"]
    assert words(
        page(client, "/vocab/materials/iron.html", **{"Accept-Language": "fi, de;q=0.5"}), "//h1"
    ) == ["Eisen"]
    assert fact(page(client, "/vocab/materials/chosen"), "Members") == ["metal", "oak (wood)"]
    assert fact(page(client, "/vocab/materials/scheme"), "Top concepts") == ["materials"]
    assert (
        "Use wood instead"
        in words(page(client, "/vocab/materials/timber"), "//*[contains(@class, 'alert')]")[0]
    )


def test_the_index_and_searches(client):
    assert words(page(client, "/vocab/materials?letter=m"), "//*[@id='index']/ul[2]/li") == [
        "materials",
        "metal",
    ]
    results = "//*[@class='term-results']//a"
    assert words(page(client, "/vocab/materials?q=bronz&within=metal"), results) == ["bronze (metal)"]
    assert "Athens" in words(page(client, "/vocab?q=athens"), results)
    assert "Materials" in words(page(client, "/vocab"), "//h2")


def test_a_long_branch_comes_in_pieces(client, monkeypatch):
    monkeypatch.setattr("lodgw.server.routes.vocabularies._SIBLINGS", 1)
    first = page(client, "/vocab/materials/tree/branch.html?parent=materials")
    assert words(first, "//li") == ["metal", "1 more"]
    assert words(page(client, first.xpath("//*[contains(@class, 'more')]/@data-source")[0]), "//li") == [
        "wood"
    ]
    assert words(page(client, "/vocab/materials/oak"), "//nav//*[@aria-current='page']") == ["oak (wood)"]


def test_text_stays_text(client):
    tree = page(client, "/vocab/materials?uri=" + quote("http://terms.example/odd?a=1#b", safe=""))
    assert words(tree, "//h1") == ["<script>alert(1)</script>"]
    assert not tree.xpath("//a[starts-with(@href, 'javascript')]")
    assert fact(tree, "Close matches") == ["Blake, William in names"]


@pytest.mark.parametrize(
    "syntax", [RdfFormat.TURTLE, RdfFormat.RDF_XML, RdfFormat.JSON_LD, RdfFormat.N_TRIPLES]
)
def test_minted_concepts_and_whole_vocabularies_dereference(client, syntax):
    for path in ("/vocab/own/oak", "/vocab/own", "/vocab/own/"):
        first = client.get(path, headers={"Accept": syntax.media_type})
        assert first.status_code == 303
        with client.get(first.location) as document:
            assert document.mimetype == syntax.media_type
            subjects = {quad.subject.value for quad in parse(document.data, syntax)}
        assert "http://localhost:8080/vocab/own/oak" in subjects
    assert fact(page(client, "/vocab/own/scheme/all"), "Top concepts") == ["wood"]


@pytest.mark.parametrize(
    "path",
    [
        "/vocab/none",
        "/vocab/own/none",
        "/vocab/own/none.ttl",
        "/vocab/own/a/b",
        "/vocab/own?q=a&within=b",
        "/reconcile/none",
    ],
)
def test_what_is_not_there(client, path):
    assert client.get(path).status_code == 404


def reconcile(client, vocabulary_id, **query):
    response = client.post(f"/reconcile/{vocabulary_id}", data={"queries": json.dumps({"q0": query})})
    assert response.headers["Access-Control-Allow-Origin"] == "*"
    return [(each["id"].removeprefix(EX), each["match"]) for each in response.json["q0"]["result"]]


def test_reconciling(client):
    assert reconcile(client, "materials", query="Eisen") == [("iron", True)]
    assert reconcile(client, "materials", query="bronze") == [("brown", False), ("bronze", False)]
    assert reconcile(client, "materials", query="bronze", type=EX + "metal") == [("bronze", True)]
    assert reconcile(
        client, "materials", query="bronze", limit=1, properties=[{"pid": "broader", "v": "Metal"}]
    ) == [("bronze", True)]
    assert reconcile(client, "materials", properties=[{"pid": "notation", "v": "Fe"}])[0][0] == "iron"
    assert reconcile(client, "names", query="Joseph Turner") == [("turner", False)]
    assert reconcile(client, "names", query="William Blake", properties=[{"pid": "birth", "v": 1874}]) == [
        ("blake2", True),
        ("blake", False),
    ]
    assert reconcile(client, "names", query="Athens", type=[EDM + "Agent"]) == []


def test_what_the_manifest_promises_works(client):
    manifest = client.get("/reconcile/materials").json
    assert manifest["versions"] == ["0.2"]

    def call(service, **arguments):
        return client.get(
            urlsplit(service["service_url"]).path + service["service_path"], query_string=arguments
        ).json

    assert [
        each["name"] for each in call(manifest["suggest"]["entity"], prefix="bronze", cursor=1)["result"]
    ] == ["bronze (metal)"]
    assert [each["name"] for each in call(manifest["suggest"]["type"], prefix="for sc")["result"]] == [
        "For sculpture"
    ]
    assert call(manifest["suggest"]["property"], prefix="broader")["result"][0]["id"] == "broader"
    assert len(call(manifest["extend"]["propose_properties"], type="x", limit=2)["properties"]) == 2
    assert words(page(client, manifest["view"]["url"].replace("{{id}}", EX + "iron")), "//h1") == ["iron"]
    preview = client.get(manifest["preview"]["url"].replace("{{id}}", EX + "iron"))
    assert "materials › metal" in preview.text
    assert all("frame-ancestors *" in each for each in preview.headers.getlist("Content-Security-Policy"))
    extend = {
        "ids": [EX + "iron", "none"],
        "properties": [{"id": "prefLabel", "settings": {"language": "de"}}, {"id": "broader"}],
    }
    assert client.get("/reconcile/materials", query_string={"extend": json.dumps(extend)}).json["rows"] == {
        EX + "iron": {"prefLabel": [{"str": "Eisen"}], "broader": [{"id": EX + "metal", "name": "metal"}]},
        "none": {"prefLabel": [], "broader": []},
    }


@pytest.mark.parametrize(
    ("field", "value", "status"),
    [
        ("queries", "{", 400),
        ("queries", "[]", 400),
        ("queries", '{"q": {"query": "\\ud800"}}', 400),
        ("queries", '{"q": {"limit": "many"}}', 400),
        ("queries", '{"q": {"properties": [1]}}', 400),
        ("queries", json.dumps({str(n): {} for n in range(201)}), 413),
        ("extend", '{"ids": 1}', 400),
    ],
)
def test_bad_requests_are_explained_in_json(client, field, value, status):
    response = client.post("/reconcile/materials", data={field: value})
    assert (response.status_code, bool(response.json["remedy"])) == (status, True)


def test_in_a_browser(site):
    with serving(site.path) as server, chromium() as browser, open_page(browser, NARROW) as tab:
        tab.goto(server.url + "/vocab/materials")
        tab.get_by_role("button", name="Narrower concepts of materials").click()
        tab.locator(".tree").get_by_role("link", name="wood").wait_for()
        tab.get_by_role("combobox").fill("eis")
        tab.get_by_role("option").first.wait_for()
        assert (accessibility_faults(tab), overflows(tab)) == ([], False)
        tab.keyboard.press("ArrowDown")
        tab.keyboard.press("Enter")
        tab.wait_for_url("**/vocab/materials/iron.html")
        assert (accessibility_faults(tab), overflows(tab)) == ([], False)
