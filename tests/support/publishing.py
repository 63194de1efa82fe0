"""Publishing small LIDO exports, and looking at what became public."""

from pyoxigraph import DefaultGraph
from sqlalchemy import select

from lodgw.actions.datasets.preparing import prepare
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.publishing.publish import PublishOptions, Sources, publish
from lodgw.catalog.tables.published import commits, documents, records
from lodgw.graph.evaluation import Query, evaluate
from lodgw.packing import unpack
from tests.support.lido import lido_record, write_lido

DATASET = "museum/paintings"
BASE = "http://localhost:8080"


def works(*ids, **overrides):
    return [lido_record(str(each), f"Work {each}", **overrides) for each in ids]


def publish_records(context, lido_records, name=DATASET, settings=None, **options):
    export = write_lido(context.home.path.parent / f"{name.replace('/', '-')}.xml", lido_records)
    changes = PublishSettings(**settings or {})
    return publish(context, name, Sources([str(export)]), changes, PublishOptions(**options)).report


def accept_agreement(context, name=DATASET):
    """A signed-in user can publish only after this."""
    prepare(context, name, accepted_by="The director")


def public_state(home, format="edm"):
    """By record slug: the commit that dates it, and its document, or None for a tombstone."""
    document = (documents.c.output_id == records.c.output_id) & (documents.c.format == format)
    query = select(records.c.slug, commits.c.id, documents.c.content).select_from(
        records.join(commits).outerjoin(documents, document)
    )
    with home.catalog.read() as connection:
        return {
            slug: (commit, packed and unpack(packed).decode())
            for slug, commit, packed in connection.execute(query.order_by(records.c.id))
        }


def live(home):
    return {slug for slug, (_, document) in public_state(home).items() if document}


def ask(home, query):
    """The solutions of a SELECT query, as tuples of texts."""
    with home.read_graph() as reading, evaluate(reading.store, Query(query), f"{BASE}/") as rows:
        return [tuple(term.value for term in row) for row in rows]


def named_quads(home):
    with home.read_graph() as reading:
        quads = reading.store.quads_for_pattern(None, None, None)
        return {quad for quad in quads if not isinstance(quad.graph_name, DefaultGraph)}


def merged_triples(home):
    with home.read_graph() as reading:
        return {quad.triple for quad in reading.store.quads_for_pattern(None, None, None, DefaultGraph())}
