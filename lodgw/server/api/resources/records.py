"""One record: its quality, versions and relations."""

from datetime import datetime
from typing import Annotated

from flask import Response
from pydantic import Field

from lodgw.actions.context import Context
from lodgw.actions.linking import relations
from lodgw.actions.public.querying import GraphReader
from lodgw.actions.quality import quality
from lodgw.actions.runs import history
from lodgw.identity import slug
from lodgw.pipeline.outcome import STATEMENTS
from lodgw.server.api.operations import DATASET, Accepted, Section
from lodgw.server.api.resources.common import Difference, MetadataTier, Origin, Problem, RecordId, waiting
from lodgw.server.api.resources.quality import Link
from lodgw.server.api.shapes import LARGEST_PAGE, Body, Name, Number, Page, Paging, Shape, about
from lodgw.server.downloads import download
from lodgw.server.site import current_site

section = Section("Records", "What an item became. An id may hold any character, so it goes in the query.")
_RECORD = f"{DATASET}/record"
_XML, _NTRIPLES = "application/xml", "application/n-triples"


class RecordQuality(Shape):
    record: str
    run: int
    status: str
    title: str | None
    metadata: MetadataTier | None
    content_tier: str | None
    content_estimated: bool | None
    fields: list[str]
    missing_fields: list[str]
    problems: list[Problem]
    links: list[Link]


class RecordVersion(Shape):
    run: int
    dataset: str
    kind: str = about("The kind of run.")
    change: str = about("`added`, `updated` or `deleted`.")
    published_at: datetime
    actor: str
    source: str
    origin: Origin
    mapping: str
    tier: str | None


class RecordDifference(Shape):
    record: str
    before: int | None = about("Null for the time before the first version.")
    after: int
    differences: list[Difference]
    formats: list[str] = about("Those whose documents differ.")


class Relation(Shape):
    id: int
    property: str
    target: str
    actor: str
    created_at: datetime


class NewRelation(Body):
    property: str = about("An EDM property that takes a URI, such as `edm:isSimilarTo`.")
    target: str = about("A URI, or the id of a record of this organisation.")


class SharedValue(Shape):
    property: str
    label: str


class RelatedRecord(Shape):
    uri: str
    title: str
    score: float
    shared: list[SharedValue]


@section.get(f"{_RECORD}/quality")
def get_record_quality(context: Context, dataset: str, id: RecordId) -> RecordQuality | Accepted:
    """Get a record's tiers, problems and links."""
    if job := waiting(context, dataset, "quality"):
        return job
    found = quality.record_quality(context, dataset, id)
    return RecordQuality.of(found, run=found.run.id)


@section.get(f"{_RECORD}/versions")
def list_record_versions(context: Context, dataset: str, paging: Paging, id: RecordId) -> Page[RecordVersion]:
    """List a record's published versions, newest first."""
    return paging.cut(RecordVersion, history.record_versions(context, dataset, id))


@section.get(f"{_RECORD}/versions/{{run}}", media=(_XML, _NTRIPLES))
def download_record_version(
    context: Context,
    dataset: str,
    run: int,
    id: RecordId,
    format: Annotated[Name, Field(description="Such as `edm`, `lido`, `oai_dc`, `nt` or `source`.")] = "edm",
) -> Response:
    """Download a record as it was after a run."""
    document = history.version_document(context, dataset, id, run, format)
    ending, media_type = ("nt", _NTRIPLES) if format == STATEMENTS else ("xml", _XML)
    return download(document, f"{slug(id)}.{ending}", media_type)


@section.get(f"{_RECORD}/difference")
def get_record_difference(
    context: Context,
    dataset: str,
    id: RecordId,
    before: Annotated[Number | None, Field(description="A run; by default, the version before.")] = None,
    after: Annotated[Number | None, Field(description="A run; by default, the newest version.")] = None,
) -> RecordDifference:
    """Compare two versions of a record.

    `after` may be a transformation, which shows what publishing would change."""
    return RecordDifference.of(history.record_difference(context, dataset, id, before, after))


@section.get(f"{_RECORD}/relations")
def list_relations(context: Context, dataset: str, paging: Paging, id: RecordId) -> Page[Relation]:
    """List the relations that were added to a record."""
    return paging.cut(Relation, relations.list_relations(context, dataset, id))


@section.post(f"{_RECORD}/relations", "annotator")
def add_relation(context: Context, dataset: str, body: NewRelation, id: RecordId) -> Relation:
    """Relate a record to another, or to any URI.

    The next publication sends it out."""
    return Relation.of(relations.add_relation(context, dataset, id, body.property, body.target))


@section.delete(f"{_RECORD}/relations/{{number}}", "annotator")
def remove_relation(context: Context, dataset: str, number: int, id: RecordId) -> None:
    """Remove a relation."""
    relations.remove_relation(context, dataset, id, number)


@section.get(f"{_RECORD}/relation-suggestions")
def suggest_relations(context: Context, dataset: str, paging: Paging, id: RecordId) -> Page[RelatedRecord]:
    """List public records that share agents, places or subjects, best first."""
    reader, most = current_site().service(GraphReader), min(paging.offset + paging.one_more, LARGEST_PAGE)
    found = relations.suggest_relations(context, reader, dataset, id, most)[paging.offset :]
    return paging.page(
        RelatedRecord,
        [
            RelatedRecord.of(each, shared=[{"property": name, "label": label} for name, label in each.shared])
            for each in found
        ],
    )
