import json

from tests.faults.limits import inflating, laughs, packed_over, refused, tries
from tests.support.vocabularies import PREFIXES

RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:">'


def loads(site, name, content):
    return site.cli("vocab", "load", site.file(name, content), "--id", "other")


def reconciles(site, vocabulary="materials", **form):
    return site.client.post(
        f"/reconcile/{vocabulary}", data={name: json.dumps(each) for name, each in form.items()}
    )


@tries("What one load")
def vocabulary_bomb(site):
    site.lower(20)
    return loads(site, "a.ttl.gz", inflating(b"", b" ", 10_000))


@tries("Packing of")
def vocabulary_onion(site):
    return loads(site, "a.ttl.gz", packed_over(50, PREFIXES))


@tries("Nesting of RDF/XML")
def deep_rdfxml(site):
    return loads(site, "a.rdf", RDF + "<e:a><e:b>" * 200_000)


@tries("Nesting of RDF/XML", says="(?i)entit")
def entities_in_a_vocabulary(site):
    return loads(site, "a.rdf", laughs("rdf:RDF", f"{RDF}<e:a><e:b>&e0;</e:b></e:a></rdf:RDF>"))


@tries("Nesting of JSON-LD")
def deep_jsonld(site):
    return loads(site, "a.jsonld", '{"urn:a":' * 200_000)


@tries("Nesting of JSON-LD")
def deep_triples(site):
    return loads(site, "a.ttl", PREFIXES + ":a :b " + "<<( :a :b " * 50_000 + ":c" + " )>>" * 50_000 + ".")


@tries("Nesting of JSON-LD", says="line")
def deep_turtle(site):
    return loads(site, "a.ttl", PREFIXES + ":a :b " + "[ :b " * 20_000)


@tries("Queries in one")
def reconciliation_queries(site):
    return refused(reconciles(site, queries={n: {"query": "iron"} for n in range(site.limit + 1)}))


@tries("Cells in one")
def extension_cells(site):
    ids = [str(number) for number in range(site.limit + 1)]
    return refused(reconciles(site, extend={"ids": ids, "properties": [{"id": "prefLabel"}]}))
