import pytest

from lodgw.actions.publishing.publish import publish
from lodgw.actions.upkeep.check import check
from lodgw.actions.upkeep.rebase import rebase
from tests.support.lido import lido_record
from tests.support.publishing import BASE, DATASET, ask, public_state, publish_records, works

VERMEER = {"creator": "Vermeer", "creator_id": "https://people.example/vermeer"}
RELATED = 'isRelatedTo rdf:resource="{}/resource/museum/2"'


@pytest.fixture
def published(context):
    publish_records(context, [*works(1, 2, **VERMEER, place="Delft"), *works(3, **VERMEER), *works(4)])
    return context


def test_a_relation_has_its_own_provenance_and_survives_import_and_rebase(published, cli):
    number = cli("relation", "add", DATASET, "1", "edm:isRelatedTo", "2", "--json").json["id"]
    assert publish(published, DATASET).report.updated == 1
    graph = f"<{BASE}/resource/museum/1#relations>"
    pattern = "?cho edm:isRelatedTo ?o . [] prov:wasAttributedTo/rdfs:label ?who"
    query = f"SELECT ?who {{ GRAPH {graph} {{ {pattern} }} }}"
    assert ask(published.home, query) == [("operator",)]
    publish_records(published, [lido_record("1", "Renamed"), *works(2, 3, 4)])
    assert RELATED.format(BASE) in public_state(published.home)["1"][1]
    rebase(published, "https://new.example")
    assert publish(published, DATASET).report.unchanged == 4
    assert RELATED.format("https://new.example") in public_state(published.home)["1"][1]
    assert check(published).ok
    cli("relation", "remove", DATASET, "1", number)
    assert publish(published, DATASET).report.updated == 1
    assert ask(published.home, "SELECT ?o { ?s edm:isRelatedTo ?o }") == []
    assert check(published).ok


def test_a_related_concept_is_described_from_its_vocabulary(published, cli, tmp_path):
    (tmp_path / "v.ttl").write_text(
        "@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n"
        '<https://terms.example/milk> a skos:Concept ; skos:prefLabel "milk"@en, "melk"@nl .'
    )
    cli("vocab", "load", tmp_path / "v.ttl", "--id", "terms")
    cli("relation", "add", DATASET, "1", "dc:subject", "https://terms.example/milk")
    publish(published, DATASET)
    assert ">melk<" in public_state(published.home)["1"][1]
    assert check(published).ok


def test_suggestions_rank_by_what_is_shared_and_leave_out_what_is_linked(published, cli):
    def suggested():
        return [
            each["title"] for each in cli("relation", "suggest", DATASET, "1", "--json").json["suggestions"]
        ]

    assert suggested() == ["Work 2", "Work 3"]
    cli("relation", "add", DATASET, "1", "edm:isSimilarTo", f"{BASE}/resource/museum/2.html")
    assert suggested() == ["Work 3"]
    assert "edm:isSimilarTo" in cli("relation", "list", DATASET, "1").out


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["1", "dc:title", "2"], 2, "cannot relate"),
        (["1", "edm:isRelatedTo", "1"], 2, "itself"),
        (["1", "edm:isRelatedTo", "9"], 1, "not a published record"),
        (["1", "edm:isRelatedTo", "javascript:alert(1)"], 1, "not a published record"),
    ],
)
def test_unsound_relations_are_refused(published, cli, arguments, code, message):
    assert message in cli("relation", "add", DATASET, *arguments, expect=code).err
