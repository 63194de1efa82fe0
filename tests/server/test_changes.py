"""What the public sees while the data changes."""

import gzip
import time

import pytest
from sqlalchemy import insert, select

from lodgw.actions.mapping.schemas import add_output
from lodgw.actions.public.dumps import sweep_dumps
from lodgw.actions.publishing.committing import public_change, tidy_after_writers
from lodgw.actions.publishing.publish import PublishOptions, Sources, publish
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.catalog.tables.published import records, set_members
from lodgw.home import Home
from tests.support.oai import error_of, harvest, headers_of, oai, pages, texts
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import app_client
from tests.support.waiting import until


@pytest.fixture
def client(home):
    with app_client(Home(home.path, {"LODGW_OAI_HEADER_PAGE_SIZE": "2"})) as opened:
        yield opened


def test_paging_is_complete_and_the_next_harvest_gets_the_rest(context, client):
    publish_records(context, works(*range(1, 7)))
    listing = pages(client)
    first = next(listing)
    publish_records(context, [*works(1, 4, creator="Changed"), *works(3, 6, 7)])
    rest = list(listing)
    assert [each for page in (first, *rest) for each in headers_of(page)] == [
        "1",
        "2",
        "3",
        "4",
        "-5",
        "6",
        "7",
    ]
    assert texts(rest[-1], "//@completeListSize") == ["7"]
    [since] = texts(first, "o:responseDate/text()")
    assert {"1", "-2", "4", "-5", "7"} <= set(harvest(client, from_=since))


def test_a_record_that_moves_stays_deleted_in_its_old_set(context, client):
    publish_records(context, works(1, 2, 3))
    withdraw(context, DATASET, ["2"])
    publish_records(context, works(2), "museum/prints")
    assert harvest(client, set="museum:paintings") == ["1", "-2", "3"]
    assert harvest(client, set="museum:prints") == ["2"]
    assert harvest(client, set="museum") == ["1", "2", "3"]


def test_members_of_a_set_are_dated_by_the_later_commit(context, client):
    publish_records(context, works(1, 2, 3))
    time.sleep(1)
    with public_change(context) as change, change.commit() as (connection, commit_id):
        ids = dict(connection.execute(select(records.c.slug, records.c.id)).all())
        for slug, present in (("1", True), ("3", False)):
            row = {"set_spec": "chosen", "record_id": ids[slug], "present": present, "commit_id": commit_id}
            connection.execute(insert(set_members).values(row))
    [joined] = set(texts(next(pages(client, set="chosen")), "//o:datestamp/text()"))
    assert harvest(client, "ListRecords", set="chosen", from_=joined) == ["1", "-3"]
    assert harvest(client, from_=joined) == []
    record = oai(client, verb="GetRecord", metadataPrefix="edm", identifier="oai:lodgw:museum/1")
    assert {"museum", "museum:paintings", "chosen"} <= set(texts(record, "//o:setSpec/text()"))


def test_records_without_lido(context, client, tmp_path):
    publish_records(context, works("was-lido"))
    edm = client.get("/resource/museum/was-lido.rdf").text.replace(
        "http://localhost:8080/resource/museum/", ""
    )
    (tmp_path / "a.rdf").write_text(edm, encoding="utf-8")
    (tmp_path / "b.rdf").write_text(edm.replace("was-lido", "never"), encoding="utf-8")
    sources = Sources([str(tmp_path / "a.rdf"), str(tmp_path / "b.rdf")])
    publish(context, DATASET, sources, options=PublishOptions(allow_shrink=True))
    assert harvest(client) == ["was-lido", "never"]
    assert harvest(client, "ListRecords", metadataPrefix="lido") == ["-was-lido"]
    lost, never = (
        oai(client, verb="GetRecord", metadataPrefix="lido", identifier=f"oai:lodgw:museum/{slug}")
        for slug in ("was-lido", "never")
    )
    assert (headers_of(lost), error_of(never)) == (["-was-lido"], "cannotDisseminateFormat")
    formats = oai(client, verb="ListMetadataFormats", identifier="oai:lodgw:museum/never")
    assert texts(formats, "//o:metadataPrefix/text()") == ["oai_dc", "edm", "rdf", "ese"]


def test_a_registered_crosswalk_is_a_format(context, client):
    stylesheet = b"""<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="3.0">
        <template match="/">
            <element name="n" namespace="urn:n"><value-of select="//*:title"/></element>
        </template>
    </stylesheet>"""
    publish_records(context, works(1), "museum/earlier")
    add_output(context, "names", stylesheet, namespace="urn:n", schema_url="https://example.org/n.xsd")
    publish_records(context, works(2), workers=1)
    assert "urn:n" in texts(oai(client, verb="ListMetadataFormats"), "//o:metadataNamespace/text()")
    [page] = pages(client, "ListRecords", metadataPrefix="names")
    assert [each.text for each in page.iter("{urn:n}n")] == ["Work 2"]


def test_queries_follow_new_generations_and_let_go_of_old_ones(context, client):
    def count():
        query = "SELECT (COUNT(*) AS ?n) { ?work a edm:ProvidedCHO }"
        return int(client.get("/sparql", query_string={"query": query, "format": "csv"}).text.split()[1])

    assert count() == 0
    publish_records(context, works(1))
    assert count() == 1
    publish_records(context, works(1, 2))

    def generations_left():
        tidy_after_writers(context.home)
        return len(list(context.home.generations.folder.glob("*/")))

    until(lambda: generations_left() == 1)
    assert count() == 2


def test_dumps_and_pages_follow_the_data(context, client):
    address = "/dumps/museum/paintings.nt.gz"
    publish_records(context, works(1, 2))
    with client.get(address) as before:
        assert b"Work 2" in gzip.decompress(before.data)
    page = client.get("/dataset/museum/paintings.html")
    withdraw(context, DATASET, ["2"])
    with client.get(address, headers={"If-None-Match": before.headers["ETag"]}) as after:
        assert b"Work 2" not in gzip.decompress(after.data)
    assert "1 record " in client.get(page.request.path, headers={"If-None-Match": page.headers["ETag"]}).text
    sweep_dumps(context.home)
    [kept] = context.home.folder("dumps").iterdir()
    assert kept.read_bytes() == after.data
    withdraw(context, DATASET)
    sweep_dumps(context.home)
    assert (client.get(address).status_code, kept.exists()) == (410, False)
