from lxml import html
from pyoxigraph import RdfFormat, Store

from tests.support.publishing import BASE, DATASET, publish_records, works
from tests.support.serving import app_client

FACTS = """
PREFIX dcat: <http://www.w3.org/ns/dcat#> PREFIX void: <http://rdfs.org/ns/void#>
PREFIX dcterms: <http://purl.org/dc/terms/> PREFIX vcard: <http://www.w3.org/2006/vcard/ns#>
SELECT ?description ?name ?email ?title ?records {
  <%s> dcterms:description ?description; dcat:contactPoint [vcard:fn ?name; vcard:hasEmail ?email];
    void:subset [dcterms:title ?title; void:entities ?records] }
"""


def test_pages_command_and_rdf_give_the_same_facts(context, cli):
    publish_records(context, works(1, 2, 3))
    cli("withdraw", DATASET, "--id", "3")
    cli("set", "define", "pictures", "--type", "IMAGE", "--title", "Pictures")
    cli("org", "edit", "museum", "--contact-name", "The registrar", "--contact-email", "desk@museum.example")
    shown = cli("dataset", "edit", DATASET, "--description", "Oils of the coast", "--json").json
    sets = {each["title"]: str(each["records"]) for each in shown["sets"]}
    assert (shown["items"], sum(shown["tiers"].values()), sets["Pictures"]) == (3, 2, "2")

    with app_client(context.home) as client:
        for path in (f"/dataset/{DATASET}", "/organisation/museum", "/.well-known/void"):
            store = Store()
            store.load(client.get(f"{path}.nt").data, RdfFormat.N_TRIPLES)
            rows = [[term.value for term in row] for row in store.query(FACTS % f"{BASE}/dataset/{DATASET}")]
            assert {row[3]: row[4] for row in rows} == sets
            assert rows[0][:3] == ["Oils of the coast", "The registrar", "mailto:desk@museum.example"]
        for path in (f"/dataset/{DATASET}", "/organisation/museum"):
            page = html.fromstring(client.get(f"{path}.html").text)
            assert {
                row[0].text: row[1].text for row in page.xpath("//ul[@class='shares is-plain']/li")
            } == sets
            assert page.xpath("//address/a/@href") == ["mailto:desk@museum.example"]
            assert f"/dumps/{DATASET}.edm.zip" in page.xpath("//a/@href")
            (tier,) = page.xpath("//ul[@class='shares']//a/@href")
            assert "2 records" in client.get(tier).text


def test_datasets_are_listed_whether_public_or_not(context, cli):
    assert "no datasets" in cli("dataset", "list").out
    publish_records(context, works(1, 2))
    cli("import", "library/books", context.home.path.parent / "museum-paintings.xml")
    listed = cli("dataset", "list", "--json").json["datasets"]
    assert [(each["items"], each["published"]) for each in listed] == [(2, 0), (2, 2)]
    assert "library" not in cli("dataset", "list", "museum").out
    assert f"{BASE}/dataset/{DATASET}" in cli("dataset", "show", DATASET).out
    assert "Did you mean" in cli("dataset", "show", "museum/painting", expect=1).err
    cli("dataset", "edit", DATASET, expect=2)
