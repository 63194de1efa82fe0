"""A query as it goes out must mean what it meant, over all of the grammar."""

import pytest
from pyoxigraph import Store

from lodgw.graph.remote.dataset import confine
from lodgw.graph.remote.tokens import standard_tokens

BASE = "http://example.org/"
PROLOGUE = "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "
DATA = ":a :p :b, 1, -2.5, 'x'@en-GB, 'y' . :b :p :c ; a :Kind . :c :é.t\\/u 'z' ."


@pytest.fixture(scope="module")
def stores():
    plain, named = Store(), Store()
    plain.update(f"{PROLOGUE} INSERT DATA {{ {DATA} GRAPH <urn:a#graph> {{ {DATA} }} }}")
    named.update(f"{PROLOGUE} INSERT DATA {{ GRAPH <urn:m> {{ {DATA} }} GRAPH <urn:a#graph> {{ {DATA} }} }}")
    return plain, named


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { :a :p+ ?x . ?x :p* ?y . ?y :p? ?z }",
        "SELECT * { ?x ^:p/!(:q|^:r) ?y . ?x (:p|a)+ ?z }",
        "SELECT ?s { ?s :p [ a :Kind ; :p [] ], _:b.}",
        "SELECT ?o { :c :é.t\\/u ?o.}",
        "SELECT ?o { <a> <p> ?o FILTER(?o IN (1,-2.5) && ?o NOT IN () && !(?o>=2e1) || ?o!=?o) }",
        "SELECT (?o+1 AS ?a) (?o -1 AS ?b) (-?o*2/4 AS ?c) { :a :p ?o FILTER isNumeric(?o) }",
        "SELECT (CONCAT('''a'b\n''', \"\\t\\u00e9\", STR('1'^^xsd:integer), COALESCE(?no, '#')) AS ?x) {}",
        "SELECT (GROUP_CONCAT(DISTINCT STR(?s); separator='|') AS ?all) { ?s a ?o } HAVING(COUNT(*)>0)",
        "SELECT ?s (EXISTS { ?s a :Kind } AS ?typed) { ?s :p ?o } ORDER BY DESC(?s) ?o LIMIT 3 OFFSET 1",
        "SELECT * { VALUES (?s ?o) { (:a UNDEF) (:b :c) } ?s :p ?o MINUS { ?s :p 'x'@en-gb } }",
        "SELECT * { GRAPH ?g { ?s a ?o } . ?s :p ?x GRAPH <urn:a#graph> { ?x ?q ?y } }",
        "SELECT * { ?s :p ?o FILTER(?o<2&&?o>0) FILTER(BOUND($s) = true && NOW() = NOW()) }",
        "BASE <other/> SELECT ?o { <../a> :p ?o FILTER(LANGMATCHES(LANG(?o), 'en')) }",
    ],
)
def test_the_rewritten_query_has_the_same_solutions(stores, query):
    def solutions(store, text):
        found = store.query(text, base_iri=BASE)
        return sorted(str([row[name] for name in sorted(found.variables, key=str)]) for row in found)

    plain, named = stores
    expected = solutions(plain, PROLOGUE + query)
    assert expected
    for store, merge in ((plain, ""), (named, "urn:m")):
        rewritten = confine(standard_tokens(PROLOGUE + query, BASE), merge, [], lambda _: True)
        assert solutions(store, rewritten.text) == expected, rewritten.text
