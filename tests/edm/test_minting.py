from lodgw.edm.record import AGENT, WEB_RESOURCE
from lodgw.identity import slug
from tests.support.edm import HOME, edm_record, repaired, rules

OWN = "http://museum.example/1"


def agent(uri, name="Ann"):
    return f'<edm:Agent rdf:about="{uri}"><skos:prefLabel>{name}</skos:prefLabel></edm:Agent>'


def test_entities_keep_their_uri_or_get_one_of_ours():
    given = ["http://viaf.example/7", "urn:lodgw:agent:P%2F12", "#maker", "#graph", "agents 3"]
    record, problems = repaired(
        edm_record(
            "".join(f'<dc:creator rdf:resource="{uri}"/>' for uri in given), others="".join(map(agent, given))
        )
    )
    expected = [
        "http://viaf.example/7",
        f"http://data.example/resource/museum/agent/{slug('P/12')}",
        f"{HOME}#maker",
        f"{HOME}#graph-2",
        f"{HOME}#agents%203",
    ]
    assert record.cho.references("dc:creator") == [found.uri for found in record.of_kind(AGENT)] == expected
    assert (record.cho.uri, record.aggregation.uri) == (HOME, f"{HOME}#aggregation")
    assert record.cho.values("owl:sameAs") == ()
    assert rules(problems) == set()


def test_equal_names_do_not_merge_blank_nodes():
    creator = "<dc:creator><edm:Agent><skos:prefLabel>Ann</skos:prefLabel></edm:Agent></dc:creator>"
    record, _ = repaired(edm_record(creator * 2))
    assert [uri.partition("#")[0] for uri in record.cho.references("dc:creator")] == [HOME, HOME]


def test_an_object_named_by_its_page_moves_and_the_page_stays():
    document = edm_record(
        f'<owl:sameAs rdf:resource="{OWN}"/>', uri=OWN, others=f'<edm:WebResource rdf:about="{OWN}"/>'
    )
    record, problems = repaired(document.replace("#aggregation", OWN))
    assert record.cho.uri == record.aggregation.first("edm:aggregatedCHO") == HOME
    assert record.cho.references("owl:sameAs") == record.aggregation.references("edm:isShownAt") == [OWN]
    assert record.get(OWN, WEB_RESOURCE)
    assert rules(problems) == set()


def test_the_providers_uri_can_be_kept():
    record, _ = repaired(edm_record(uri="http://museum.example/id/1"), keep_uri=True)
    assert record.cho.uri == record.aggregation.first("edm:aggregatedCHO") == "http://museum.example/id/1"
    assert record.cho.values("owl:sameAs") == ()
    assert repaired(edm_record(uri="#1"), keep_uri=True)[0].cho.uri == HOME


def test_local_ids_of_other_objects_become_their_uris():
    record, _ = repaired(edm_record('<dcterms:isPartOf rdf:resource="#2"/>', uri="#1"))
    assert record.cho.references("dcterms:isPartOf") == ["http://data.example/resource/museum/2"]
