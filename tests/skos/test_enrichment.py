import json

import pytest

from lodgw.edm.ntriples import from_ntriples, to_ntriples
from lodgw.edm.record import AGENT, CONCEPT, PLACE
from lodgw.edm.rendering import render
from lodgw.edm.repair import Defaults, repair
from lodgw.skos.enrichment import enrich
from lodgw.skos.lookups import resolve_lookups
from lodgw.skos.plan import Lookup, Plan
from tests.support import official
from tests.support.edm import edm_record, repaired, rules
from tests.support.vocabularies import AUTHORITIES, EX, MATERIALS, version_of

AWKWARD = """:odd a skos:Concept ; skos:prefLabel "one"@ger, "two"@de, "three"@de ;
    skos:broader [ skos:prefLabel "x" ] ;
    skos:scopeNote "Flat."@en ."""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("indexes")


@pytest.fixture(scope="module")
def versions(folder):
    return version_of(folder, "materials", MATERIALS + AWKWARD), version_of(folder, "names", AUTHORITIES)


@pytest.fixture
def enriched(folder, versions):
    """Enriches a record, and checks what must hold for every one."""

    def run(cho, others="", matching=()):
        record, _ = repaired(edm_record(cho=cho, others=others))
        before = set(to_ntriples(record).splitlines())
        plan = Plan(versions, matching)
        added, problems = enrich(record, Plan.from_json(json.loads(json.dumps(plan.to_json()))), folder)
        after = to_ntriples(record)
        gained = set(after.splitlines()) - before
        moved = [each for each in problems if each.rule == "concept-label"]
        assert set(to_ntriples(added).splitlines()) <= gained
        assert len(gained) == len(to_ntriples(added).splitlines()) + len(moved)
        official.assert_valid("edm", render(record, "edm"))
        assert to_ntriples(from_ntriples(after)) == after
        assert not enrich(record, plan, folder).added.resources
        repair(record, Defaults(organisation_name="The Museum"))
        assert to_ntriples(record) == after
        return record, problems

    return run


def texts(resource, name):
    return sorted(each.text for each in resource.values(name))


def test_a_reference_gains_labels_parents_and_matches(enriched):
    record, problems = enriched(f'<dcterms:medium rdf:resource="{EX}iron"/>')
    iron = record.get(EX + "iron", CONCEPT)
    assert {name: texts(iron, name) for name in iron.properties} == {
        "skos:prefLabel": ["Eisen", "iron", "σίδηρος"],
        "skos:altLabel": ["ferrum"],
        "skos:broader": [EX + "metal"],
        "skos:exactMatch": ["http://other.example/iron", "http://third.example/fe"],
    }
    assert texts(record.get(EX + "metal"), "skos:prefLabel") == ["Metall", "metal"]
    assert not problems


def test_a_browsers_spelling_of_the_uri_is_understood(enriched):
    record, _ = enriched('<dc:subject rdf:resource="https://terms.example/oak/"/>')
    assert record.get("https://terms.example/oak/").references("skos:exactMatch") == [EX + "oak"]


def test_the_vocabulary_names_its_own_concept(enriched):
    label = '<skos:prefLabel xml:lang="en">Cast iron</skos:prefLabel>'
    own = f'<skos:Concept rdf:about="{EX}iron">{label}</skos:Concept>'
    record, problems = enriched(f'<dc:subject rdf:resource="{EX}iron"/>', own)
    assert texts(record.get(EX + "iron"), "skos:prefLabel") == ["Eisen", "iron", "σίδηρος"]
    assert texts(record.get(EX + "iron"), "skos:altLabel") == ["Cast iron", "ferrum"]
    assert rules(problems) == {"concept-label"}


def test_an_awkward_concept_still_gives_valid_edm(enriched):
    record, _ = enriched(f'<dc:subject rdf:resource="{EX}odd"/>')
    odd = record.get(EX + "odd")
    assert [each.language for each in odd.values("skos:prefLabel")] == ["de"]
    assert (texts(odd, "skos:note"), odd.references("skos:broader")) == (["Flat."], [])


def test_a_deprecated_concept_points_to_its_successor(enriched):
    _, [problem] = enriched(f'<dc:subject rdf:resource="{EX}timber"/>')
    assert (problem.rule, problem.value) == ("deprecated-concept", f"{EX}timber → {EX}wood")


def test_texts_are_matched_only_where_the_dataset_asks(enriched):
    cho = "<dcterms:medium>Oak</dcterms:medium><dcterms:medium>bronze</dcterms:medium>"
    cho += "<dc:subject>iron</dc:subject>"
    record, problems = enriched(cho, matching=(("material", "names"), ("material", "materials")))
    assert texts(record.cho, "dcterms:medium") == ["Oak", "bronze", EX + "oak"]
    assert texts(record.cho, "dc:subject") == ["iron"]
    assert [(each.rule, each.value) for each in problems] == [("vocabulary-unmatched", "bronze")]


def test_people_and_places_bring_their_facts(enriched):
    record, _ = enriched(
        f'<dc:creator rdf:resource="{EX}blake"/><dcterms:spatial rdf:resource="{EX}athens"/>'
    )
    blake, athens = record.get(EX + "blake", AGENT), record.get(EX + "athens", PLACE)
    assert (blake.first("rdaGr2:dateOfBirth"), blake.first("owl:sameAs")) == (
        "1757-11-28",
        "http://other.example/blake",
    )
    assert (athens.first("wgs84_pos:lat"), athens.first("dcterms:isPartOf")) == ("37.984", EX + "greece")


def agent(facts):
    name = '<skos:prefLabel xml:lang="en">William Blake</skos:prefLabel>'
    return f'<edm:Agent rdf:about="#a">{name}{facts}</edm:Agent>'


def test_a_providers_person_is_linked_by_name_and_years(enriched):
    cho = '<dc:creator rdf:resource="#a"/><dc:contributor>Turner, Joseph</dc:contributor>'
    record, _ = enriched(cho, agent("<rdaGr2:dateOfBirth>1757</rdaGr2:dateOfBirth>"), (("creator", "names"),))
    [own] = record.of_kind(AGENT)
    assert texts(own, "owl:sameAs") == ["http://other.example/blake", EX + "blake"]
    assert (own.first("rdaGr2:dateOfBirth"), own.first("rdaGr2:dateOfDeath")) == ("1757", "1827-08-12")
    assert texts(own, "skos:prefLabel") == ["William Blake"]
    record, problems = enriched(cho, agent(""), (("creator", "names"),))
    assert not record.of_kind(AGENT)[0].values("owl:sameAs")
    assert len(problems) == 2


@pytest.mark.parametrize(("latitude", "linked"), [("38", [EX + "athens"]), ("33.95", [])])
def test_a_namesake_far_away_is_another_place(enriched, latitude, linked):
    position = f"<wgs84_pos:lat>{latitude}</wgs84_pos:lat><wgs84_pos:long>23.7</wgs84_pos:long>"
    place = f'<edm:Place rdf:about="#p">{position}<skos:prefLabel>Athens</skos:prefLabel></edm:Place>'
    record, _ = enriched('<dcterms:spatial rdf:resource="#p"/>', place, (("place", "names"),))
    assert record.of_kind(PLACE)[0].references("owl:sameAs") == linked


@pytest.mark.parametrize(
    ("written", "resolved"),
    [
        ('<id a="b">lodgw-lookup:m:Bronze</id>', f'<id a="b">{EX}bronze</id>'),
        ('<id a="b">lodgw-lookup:m:oak</id><t/>', "<t/>"),
        ('<s r="lodgw-lookup:m:iron"/>', f'<s r="{EX}iron"/>'),
        ('<s r="lodgw-lookup:m:%3Cx%3E" l="en"/>', '<s l="en">&lt;x&gt;</s>'),
        ('<s\nr="lodgw-lookup:m:x">x</s>', "<s>x</s>"),
        ("<t>lodgw-lookup:other:iron</t>", "<t>lodgw-lookup:other:iron</t>"),
    ],
)
def test_placeholders(folder, versions, written, resolved):
    plan = Plan(versions, lookups=(Lookup("m", "materials", EX + "metal"),))
    xml, problems = resolve_lookups(f"<r>{written}</r>", plan, folder)
    assert xml == f"<r>{resolved}</r>"
    assert len(problems) == (EX not in resolved and written != resolved)
