import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from sickle import Sickle

from lodgw.catalog.public.repository import Entry
from lodgw.home import Home
from lodgw.packing import pack
from lodgw.server.oai import verbs, writing
from lodgw.server.oai.tokens import Position
from tests.support import official
from tests.support.oai import NAMESPACES, error_of, harvest, headers_of, oai, owner_sets, pages, texts
from tests.support.serving import app_client

PAINTINGS = [*"123456789", "rich", "markup"]
EVERYTHING = [*PAINTINGS, "b1", "-gone"]
RICH = "oai:lodgw:museum/rich"
LIST = "verb=ListRecords&metadataPrefix=edm"

ERRORS = [
    ("", "badVerb"),
    ("verb=identify", "badVerb"),
    ("verb=Identify&verb=Identify", "badVerb"),
    ("verb=Identify&set=museum", "badArgument"),
    ("verb=Identify&%00%3C=%FF", "badArgument"),
    ("verb=GetRecord&metadataPrefix=edm", "badArgument"),
    (f"verb=GetRecord&identifier={RICH}", "badArgument"),
    ("verb=ListRecords", "badArgument"),
    ("verb=ListRecords&metadataPrefix=", "badArgument"),
    ("verb=ListRecords&metadataPrefix=a+b", "badArgument"),
    (f"{LIST}&metadataPrefix=edm", "badArgument"),
    (f"{LIST}&resumptionToken=x", "badArgument"),
    (f"{LIST}&set=a::b", "badArgument"),
    (f"{LIST}&from=2024", "badArgument"),
    (f"{LIST}&from=2024-02-30", "badArgument"),
    (f"{LIST}&from=0000-01-01", "badArgument"),
    (f"{LIST}&until=2024-03-01T12:00:00", "badArgument"),
    (f"{LIST}&from=2024-03-01&until=2024-03-05T00:00:00Z", "badArgument"),
    (f"{LIST}&from=2024-03-02&until=2024-03-01", "badArgument"),
    ("verb=ListRecords&resumptionToken=junk%00%22", "badResumptionToken"),
    ("verb=ListIdentifiers&resumptionToken=é", "badResumptionToken"),
    ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
    ("verb=ListRecords&metadataPrefix=marc", "cannotDisseminateFormat"),
    ("verb=ListRecords&metadataPrefix=nt", "cannotDisseminateFormat"),
    (f"verb=GetRecord&metadataPrefix=marc&identifier={RICH}", "cannotDisseminateFormat"),
    ("verb=GetRecord&metadataPrefix=edm&identifier=oai:lodgw:museum/none", "idDoesNotExist"),
    ("verb=GetRecord&metadataPrefix=edm&identifier=oai:other:museum/rich", "idDoesNotExist"),
    ("verb=GetRecord&metadataPrefix=edm&identifier=oai:lodgw:secret/draft", "idDoesNotExist"),
    ("verb=GetRecord&metadataPrefix=edm&identifier=invalid%22id%25%5B", "idDoesNotExist"),
    ("verb=ListMetadataFormats&identifier=nothing", "idDoesNotExist"),
    (f"{LIST}&set=secret", "noRecordsMatch"),
    (f"{LIST}&until=0001-01-01", "noRecordsMatch"),
    (f"{LIST}&from=9999-12-31", "noRecordsMatch"),
]


@pytest.mark.parametrize(("query", "code"), ERRORS)
def test_errors_come_with_status_200(client, query, code):
    for response in (
        client.get(f"/oai?{query}"),
        client.post("/oai", data=query, content_type="application/x-www-form-urlencoded"),
    ):
        tree = etree.fromstring(response.data)
        assert (response.status_code, error_of(tree)) == (200, code)
        assert bool(texts(tree, "o:request/@*")) == (code not in ("badVerb", "badArgument"))


def test_every_kind_of_response_passes_the_official_schema(client):
    good = ["verb=Identify", "verb=ListSets", "verb=ListMetadataFormats"]
    for query in [*good, *(query for query, _ in ERRORS)]:
        official.assert_valid("oai-pmh", client.get(f"/oai?{query}").data)
    for page in pages(client):
        official.assert_valid("oai-pmh", page)


@pytest.mark.parametrize("prefix", ["edm", "rdf", "oai_dc", "ese"])
def test_payloads_stand_alone_and_pass_their_schema(client, prefix):
    for page in pages(client, "ListRecords", metadataPrefix=prefix):
        official.assert_valid("oai-pmh", page)
    response = client.get(f"/oai?verb=GetRecord&metadataPrefix={prefix}&identifier={RICH}").data
    official.assert_valid("oai-pmh", response)
    payload = response.partition(b"<metadata>")[2].rpartition(b"</metadata>")[0]
    official.assert_valid(prefix.replace("rdf", "edm"), payload)
    assert "Månsken".encode() in payload


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    verb=st.sampled_from(["GetRecord", "ListRecords", "ListMetadataFormats"]),
    arguments=st.dictionaries(
        st.sampled_from(["identifier", "metadataPrefix", "set", "from", "resumptionToken"]),
        st.text(max_size=12) | st.text("a:/%#[]1", max_size=8) | st.just("edm"),
        max_size=2,
    ),
)
def test_any_arguments_get_a_valid_response(client, verb, arguments):
    official.assert_valid("oai-pmh", oai(client, verb=verb, **arguments))


def test_identify(client):
    facts = {etree.QName(each).localname: each.text for each in oai(client, verb="Identify")[2]}
    assert facts["baseURL"] == "http://localhost/oai"
    assert facts["earliestDatestamp"] == "2024-03-01T12:00:00Z"
    assert (facts["deletedRecord"], facts["compression"]) == ("persistent", "gzip")


def test_a_domain_as_repository_identifier_is_described(published):
    with app_client(Home(published.path, {"LODGW_OAI_REPOSITORY_IDENTIFIER": "data.example.org"})) as client:
        [description] = oai(client, verb="Identify").xpath("//o:description/*", namespaces=NAMESPACES)
        record = oai(client, verb="GetRecord", metadataPrefix="edm", identifier=description[-1].text)
    assert (description[-1].text, headers_of(record)) == ("oai:data.example.org:museum/1", ["1"])
    official.assert_valid("oai-identifier", description)


def test_an_empty_installation(home):
    with app_client(home) as client:
        assert error_of(oai(client, verb="ListSets")) == "noSetHierarchy"
        assert error_of(oai(client, verb="ListRecords", metadataPrefix="oai_dc")) == "noRecordsMatch"
        official.assert_valid("oai-pmh", oai(client, verb="Identify"))


def test_sets_name_only_what_was_published(client):
    tree = oai(client, verb="ListSets")
    assert owner_sets(tree) == [*("library", "library:books", "museum", "museum:closed", "museum:paintings")]
    assert texts(tree, "//o:set[o:setSpec='library:books']/o:setDescription//text()") == ["Old & <new>"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({}, EVERYTHING),
        ({"metadataPrefix": "lido"}, EVERYTHING),
        ({"set": "museum"}, [*PAINTINGS, "-gone"]),
        ({"set": "museum:paintings"}, PAINTINGS),
        ({"from_": "2024-03-02"}, ["b1", "-gone"]),
        ({"until": "2024-03-02"}, [*PAINTINGS, "b1"]),
        ({"from_": "2024-03-02T12:00:00Z", "until": "2024-03-02T12:00:00Z"}, ["b1"]),
        ({"from_": "2024-03-02T12:00:01Z"}, ["-gone"]),
        ({"until": "2024-03-02T11:59:59Z", "set": "museum"}, PAINTINGS),
        ({"path": "/oai/library"}, ["b1"]),
        ({"path": "/oai/library", "set": "museum"}, []),
    ],
)
@pytest.mark.parametrize("verb", ["ListIdentifiers", "ListRecords"])
def test_selective_harvests(client, verb, arguments, expected):
    assert harvest(client, verb, **arguments) == expected


def test_tokens_count_and_the_last_is_empty(client):
    tokens = [page.find(".//o:resumptionToken", NAMESPACES) for page in pages(client)]
    assert [(t.get("cursor"), t.get("completeListSize"), bool(t.text)) for t in tokens] == [
        *(("0", "13", True), ("5", "13", True), ("10", "13", False))
    ]
    assert not texts(next(pages(client, set="library")), "//o:resumptionToken")


def test_a_token_works_on_another_server_but_not_if_damaged_or_elsewhere(client, server):
    [token] = texts(next(pages(client)), "//o:resumptionToken/text()")
    second = etree.fromstring(server.get(f"/oai?verb=ListIdentifiers&resumptionToken={token}").content)
    assert headers_of(second) == EVERYTHING[5:10]
    forged = [Position({"metadataPrefix": "edm"}, 10**30), Position({"metadataPrefix": "edm", "from": "x"})]
    for bad in (token[:-2], f"{token}A", token.swapcase(), *(each.token("") for each in forged)):
        assert error_of(oai(client, verb="ListRecords", resumptionToken=bad)) == "badResumptionToken"
    assert (
        error_of(oai(client, "/oai/museum", verb="ListRecords", resumptionToken=token))
        == "badResumptionToken"
    )


def test_large_records_end_a_page_early(client, monkeypatch):
    monkeypatch.setattr(verbs, "PAGE_BYTES", 1)
    found = list(pages(client, "ListRecords"))
    assert [headers_of(page) for page in found] == [[each] for each in EVERYTHING]
    assert {size for page in found for size in texts(page, "//@completeListSize")} == {"13"}


def test_a_tombstone_has_a_header_and_nothing_else(client):
    tree = oai(client, verb="GetRecord", metadataPrefix="ese", identifier="oai:lodgw:museum/gone")
    assert (headers_of(tree), texts(tree, "//o:metadata")) == (["-gone"], [])
    assert texts(tree, "//o:datestamp/text()") == ["2024-03-04T12:00:00Z"]


def test_a_providers_base_url_knows_only_its_own(client):
    assert owner_sets(oai(client, "/oai/library", verb="ListSets")) == ["library", "library:books"]
    other = oai(client, "/oai/library", verb="GetRecord", metadataPrefix="edm", identifier=RICH)
    assert error_of(other) == "idDoesNotExist"
    for query in ("verb=Identify", "verb=ListSets", "verb=ListMetadataFormats", LIST):
        assert client.get(f"/oai/secret?{query}").status_code == 404


def test_gzip_only_if_asked(client):
    zipped = client.get(f"/oai?{LIST}", headers={"Accept-Encoding": "gzip"})
    assert headers_of(etree.fromstring(gzip.decompress(zipped.data))) == EVERYTHING[:4]
    assert not client.get(f"/oai?{LIST}", headers={"Accept-Encoding": "gzip;q=0"}).content_encoding


@pytest.mark.parametrize(
    "payload",
    [
        b"<lido><id/></lido>",
        pytest.param(b"<lido>%b</lido>" % (b"<id/>" * 20_000), id="large"),
        b"<l:lido xmlns:l='urn:l' note=' xmlns=\"x\" >'\n><id/></l:lido>",
        b"<lido xmlns = 'urn:l'><id/></lido>",
    ],
)
def test_a_payload_keeps_its_namespaces_inside_the_envelope(payload):
    entry = Entry(1, "museum", "paintings", "1", 0, None, True, pack(payload))
    tree = etree.fromstring(writing.envelope(0, "", {}, writing.record(entry, "lodgw", "lido")))
    served = tree.find(".//o:metadata", NAMESPACES)[0]
    assert [each.tag for each in served.iter()] == [each.tag for each in etree.fromstring(payload).iter()]


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_sickle_harvests_both_ways(server, method):
    sickle = Sickle(f"{server.url}/oai", http_method=method)
    listed = {r.header.identifier: r.deleted or r.metadata for r in sickle.ListRecords(metadataPrefix="edm")}
    fetched = [
        sickle.GetRecord(identifier=header.identifier, metadataPrefix="edm")
        for header in sickle.ListIdentifiers(metadataPrefix="edm")
    ]
    assert len(listed) == len(EVERYTHING)
    assert listed == {record.header.identifier: record.deleted or record.metadata for record in fetched}
    assert listed[RICH]["title"] == ["Månsken över havet"]
