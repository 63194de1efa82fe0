"""Real records, with every service in place of its embedded default."""

import re
import signal
from contextlib import closing

from lxml import etree

from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.home import Home
from tests.support.catalogs import empty_catalog
from tests.support.fleet import publisher_on, results
from tests.support.oai import oai, pages, texts
from tests.support.publishing import DATASET, ask, named_quads
from tests.support.serving import app_client
from tests.support.stores import running_store

COLLECTIONS = (
    "foto-marburg",
    "finna",
    "khm-rostock",
    "mkg-hamburg",
    "flemish-art-collection",
)
MOMENT = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")


def graph(home):
    """Named graphs and their merge, but for the moment of publication."""
    merged = ask(home, "SELECT ?s ?p ?o {?s ?p ?o}")
    return [
        sorted(MOMENT.sub("", text) if "prov#" in text else text for text in map(str, statements))
        for statements in (named_quads(home), merged)
    ]


def harvested(home):
    """The bytes of every record in every format, with its header but for the datestamp."""
    with app_client(home) as client:
        return {
            prefix: [
                re.sub(r"<datestamp>.*?</datestamp>", "", etree.tostring(record, encoding="unicode"))
                for page in pages(client, "ListRecords", metadataPrefix=prefix)
                for record in page.iterfind("{*}ListRecords/{*}record")
            ]
            for prefix in texts(oai(client, verb="ListMetadataFormats"), "//o:metadataPrefix/text()")
        }


def test_postgresql_two_workers_and_a_remote_store_give_what_the_embedded_run_gives(
    rabbit, reference, tmp_path
):
    sources = Sources([reference / "data" / "lido" / name for name in COLLECTIONS])
    settings = PublishSettings(rights="http://rightsstatements.org/vocab/InC/1.0/", own_pages=True)
    with (
        empty_catalog(tmp_path, "postgresql") as catalog,
        running_store("oxigraph", tmp_path / "store") as store,
        publisher_on(rabbit, tmp_path / "large", store.settings, catalog_url=catalog) as publisher,
        closing(Home(tmp_path / "embedded")) as embedded,
    ):
        killed, survivor = rabbit.worker(), rabbit.worker()
        # Or the one might finish every batch before the other has taken its first.
        survivor.process.send_signal(signal.SIGSTOP)
        publisher.start(sources, settings)
        killed.says("Batch").process.send_signal(signal.SIGSTOP)
        survivor.process.send_signal(signal.SIGCONT)
        survivor.says("Batch")
        killed.kill()
        report = publisher.report()
        survivor.stop()
        assert f"Lost the worker {killed.name}" in publisher.log

        assert publish(Context(embedded), DATASET, sources, settings).report.added == report.added > 100
        assert results(publisher.context) == results(Context(embedded))
        expected = graph(embedded)
        assert graph(publisher.home) == expected
        assert store.select("SELECT (COUNT(*) AS ?n) {GRAPH ?g {?s ?p ?o}}") == [(str(len(expected[0])),)]
        records = harvested(embedded)
        assert harvested(publisher.home) == records
        assert {len(records[prefix]) for prefix in ("edm", "oai_dc", "ese", "lido")} == {report.added}
