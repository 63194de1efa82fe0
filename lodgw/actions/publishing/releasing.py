"""A run's life: from its row in the catalog to the commit that makes its entries public."""

import dataclasses
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import PublicChange
from lodgw.actions.runs.reports import Report
from lodgw.catalog.columns import now
from lodgw.catalog.imported.contents import drop_unused_contents
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs import outcomes, publications, staging
from lodgw.catalog.runs.publications import Publication
from lodgw.disk import despite_full_disk
from lodgw.errors import ConflictError
from lodgw.graph.access import GraphChanges
from lodgw.graph.provenance import Provenance, graph_names
from lodgw.home import BASE_URL_FACT, Home
from lodgw.identity import Uris
from lodgw.pipeline.outcome import ADDED_PREFIX, STATEMENTS
from lodgw.plain import plain

_PAGE_RECORDS = 200


@contextmanager
def running(
    context: Context, dataset: Dataset, kind: str, source: str = "", mapping: str = ""
) -> Iterator[Publication]:
    """A new publication, which vanishes unless the block ends it. The caller holds the dataset's lock."""
    clear_dead_runs(context.home)
    with context.home.catalog.write() as connection:
        publications.discard_unfinished(connection, dataset.id)
        publication = publications.begin_publication(
            connection, dataset.id, kind=kind, actor=context.actor.name, source=source, mapping=mapping
        )
    try:
        yield publication
    finally:
        with despite_full_disk():
            _tidy(context.home, dataset.id)


def clear_dead_runs(home: Home) -> None:
    """A run whose dataset nobody has locked was left by a process that died."""
    with home.catalog.read() as connection:
        dataset_ids = publications.datasets_with_unfinished(connection)
    for dataset_id in dataset_ids:
        with home.lock_if_free(f"dataset-{dataset_id}") as is_free:
            if is_free:
                _tidy(home, dataset_id)


def _tidy(home: Home, dataset_id: int) -> None:
    with home.catalog.write() as connection:
        publications.discard_unfinished(connection, dataset_id)
        publications.prune_entries(connection, dataset_id)
        drop_unused_contents(connection, outcomes.drop_unused_outcomes(connection, dataset_id))


def end_privately(context: Context, publication: Publication, report: Report) -> Report:
    """End a run that changes nothing public."""
    report = timed(report)
    with context.home.catalog.write() as connection:
        publications.end_publication(
            connection, publication.id, "failed" if report.error else "done", report=plain(report)
        )
    return report


def timed(report: Report) -> Report:
    return dataclasses.replace(
        report, seconds=round((datetime.now(UTC) - report.started_at).total_seconds(), 1)
    )


@dataclasses.dataclass(frozen=True)
class Release:
    """A publication whose entries are decided."""

    dataset: Dataset
    publication: Publication
    report: Report


def release(
    context: Context, change: PublicChange, uris: Uris, *releases: Release, always: bool = False
) -> list[Report]:
    """Make the changes of one or more publications public, in one commit that pins the base URL.
    Where there are no changes there is no commit, unless `always`."""
    if not always and not any(_changes(each.report) for each in releases):
        return [end_privately(context, each.publication, each.report) for each in releases]
    generated_at = now()
    context.progress.stage("Writing the graph", sum(_changes(each.report) for each in releases))
    for each in releases:
        _write_graphs(
            context, change, each, provenance_of(uris, each.dataset, each.publication, generated_at)
        )
    context.progress.stage("Committing")
    with change.commit() as (connection, commit_id):
        owners.set_fact(connection, BASE_URL_FACT, uris.base)
        reports = [timed(each.report) for each in releases]
        for each, report in zip(releases, reports, strict=True):
            staging.apply_changes(connection, each.publication.id, each.dataset, commit_id)
            publications.end_publication(
                connection,
                each.publication.id,
                "done",
                finished_at=generated_at,
                commit_id=commit_id,
                base_url=uris.base,
                report=plain(report),
            )
    return reports


def require_base(context: Context, uris: Uris) -> None:
    """Under the writer's lock, make sure that the records were made for the base URL that holds now."""
    if (current := context.home.uris()) != uris:
        raise ConflictError(f"The base URL became {current.base} during this run.", "Run this again.")


def _changes(report: Report) -> int:
    return report.added + report.updated + report.deleted


def provenance_of(
    uris: Uris, dataset: Dataset, publication: Publication, generated_at: datetime
) -> Provenance:
    return Provenance(
        uris,
        dataset.name,
        publication.id,
        generated_at,
        publication.actor,
        publication.source,
        publication.mapping,
    )


def record_graphs(provenance: Provenance, slug: str, documents: Mapping[str, bytes]) -> dict[str, bytes]:
    """A record's named graphs, from the documents of its output."""
    added = {
        name.removeprefix(ADDED_PREFIX): ntriples
        for name, ntriples in sorted(documents.items())
        if name.startswith(ADDED_PREFIX)
    }
    return dict(provenance.graphs(slug, documents[STATEMENTS], added))


def _write_graphs(context: Context, change: PublicChange, release: Release, provenance: Provenance) -> None:
    with context.home.catalog.read() as connection:
        for page in staging.change_pages(connection, release.publication.id, _PAGE_RECORDS):
            output_ids = [each.output_id for each in page if each.output_id]
            documents = outcomes.output_documents(connection, output_ids, f"{STATEMENTS}%")
            for slug, status, output_id in page:
                graphs = record_graphs(provenance, slug, documents[output_id]) if output_id else {}
                if status != "added":
                    _remove_graphs(change.graph, provenance, slug, keep=graphs)
                for name, ntriples in graphs.items():
                    change.graph.replace(name, ntriples)
            context.progress.advance(len(page))


def _remove_graphs(graph: GraphChanges, provenance: Provenance, slug: str, keep: Mapping[str, bytes]) -> None:
    for name in graph_names(provenance.uris, provenance.dataset.organisation, slug):
        if name not in keep:
            graph.remove(name)
