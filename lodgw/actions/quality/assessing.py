"""Bringing the stored assessments of a run up to date. Each record is assessed once, on first demand."""

from collections.abc import Iterator
from contextlib import AbstractContextManager

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.quality.kept import Kept
from lodgw.actions.spreading import spread
from lodgw.catalog.measures import assessments, link_checks
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.runs.publications import Publication, latest_run
from lodgw.edm.assessment import assess_packed, links_in
from lodgw.edm.content import Media
from lodgw.errors import ConflictError
from lodgw.packing import unpack
from lodgw.settings.publishing import Publishing

_PAGE_RECORDS = 500

_Page = tuple[dict[int, bytes], dict[str, Media]]


def newest_run(context: Context, name: str, right: Right = Right.VIEW) -> tuple[Dataset, Publication]:
    """Published or only transformed."""
    dataset = get_dataset(context, name, right)
    with context.home.catalog.read() as connection:
        run = latest_run(connection, dataset.id)
    if run is None:
        raise ConflictError(
            f"{dataset.name} has not been transformed yet.",
            f"Use 'lodgw transform {dataset.name}', which publishes nothing.",
        )
    return dataset, run


def assessed_run(context: Context, name: str, right: Right = Right.VIEW) -> tuple[Dataset, Publication]:
    """The dataset's newest run, with all its records assessed."""
    dataset, run = newest_run(context, name, right)
    assess_once(context, run)
    return dataset, run


def assess_once(context: Context, run: Publication) -> None:
    """For a finished run. Even finding that nothing is due takes a pass over it, so that is remembered."""
    kept = Kept(context, run)
    if not kept.read("assessed", exact=True):
        assess_run(context, run)
        kept.write("assessed", True)


def assessments_lock(context: Context, dataset_id: int) -> AbstractContextManager[None]:
    """Keeps a link check from outdating an assessment that is being made. It comes after the dataset's."""
    return context.home.lock(f"assessments-{dataset_id}")


def assess_run(context: Context, run: Publication) -> None:
    with context.home.catalog.read() as connection:
        due = assessments.count_unassessed(connection, run.id)
    if not due:
        return
    context.progress.stage("Assessing", due)
    with assessments_lock(context, run.dataset_id):
        for made in spread(assess_packed, _pages(context, run), context.home.settings[Publishing].workers):
            with context.home.catalog.write() as connection:
                assessments.store_assessments(connection, made)
            context.progress.advance(len(made))


def _pages(context: Context, run: Publication) -> Iterator[_Page]:
    after = 0
    while True:
        with context.home.catalog.read() as connection:
            outcome_ids = assessments.unassessed_outcomes(connection, run.id, after, _PAGE_RECORDS)
            if not outcome_ids:
                return
            statements = assessments.packed_statements(connection, outcome_ids)
            known = {}
            if link_checks.has_checks(connection, run.dataset_id):
                urls = {url for packed in statements.values() for url in links_in(unpack(packed))}
                known = link_checks.known_media(connection, run.dataset_id, urls)
        yield statements, known
        after = outcome_ids[-1]
