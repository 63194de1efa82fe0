"""Organisations, datasets and publications as the public sees them. What was never published is not found."""

from dataclasses import dataclass
from datetime import datetime
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.pages import within_ids
from lodgw.actions.publishing.releasing import provenance_of
from lodgw.catalog.people import owners
from lodgw.catalog.public import browsing
from lodgw.catalog.public.browsing import Card, Figures, Organisation, Period
from lodgw.catalog.public.commits import Commit, latest_commit
from lodgw.catalog.runs import publications
from lodgw.errors import NotFoundError
from lodgw.graph.provenance import Provenance
from lodgw.home import Home
from lodgw.identity import DatasetName
from lodgw.packing import digest

PAGE_RECORDS = 48
_COVER_CANDIDATES = 60

# Counting reads every record, and the counts change only with a commit.
_counted: WeakKeyDictionary[Home, tuple[Commit | None, dict[int, Figures], dict[int, Period]]]
_counted = WeakKeyDictionary()


class GoneError(NotFoundError):
    """It was public once, and has been withdrawn."""


@dataclass(frozen=True)
class PublicDataset:
    id: int
    name: DatasetName
    title: str
    description: str
    organisation_name: str
    records: int
    # A statement counts once for each record that makes it.
    triples: int
    issued: datetime
    modified: datetime
    # Changes whenever its records do.
    version: str


@dataclass(frozen=True)
class Cards:
    """One page of a list. Pages count from 1."""

    cards: list[Card]
    page: int
    total: int

    @property
    def last_page(self) -> int:
        return max(1, -(-self.total // PAGE_RECORDS))


@dataclass(frozen=True)
class PublicPublication:
    provenance: Provenance
    kind: str
    dataset: PublicDataset
    added: int
    updated: int
    deleted: int


def ever_public_datasets(home: Home, connection: Connection) -> list[PublicDataset]:
    commit = latest_commit(connection)
    known = _counted.get(home)
    if known is None or known[0] != commit:
        known = _counted[home] = (
            commit,
            browsing.dataset_figures(connection),
            browsing.dataset_periods(connection),
        )
    _, counted, periods = known
    found = []
    for dataset in owners.list_datasets(connection):
        if period := periods.get(dataset.id):
            figures = counted.get(dataset.id, Figures())
            found.append(
                PublicDataset(
                    id=dataset.id,
                    name=dataset.name,
                    # A withdrawn dataset may have been given a title since that was never public.
                    title=dataset.title if figures.records else dataset.name.dataset,
                    description=dataset.description,
                    organisation_name=dataset.organisation_name,
                    records=figures.records,
                    triples=figures.triples,
                    issued=period.issued,
                    modified=period.modified,
                    version=digest(repr((figures, period.last_commit_id))),
                )
            )
    return found


def public_datasets(context: Context) -> list[PublicDataset]:
    with context.home.catalog.read() as connection:
        return [each for each in ever_public_datasets(context.home, connection) if each.records]


def find_public_dataset(home: Home, connection: Connection, name: DatasetName) -> PublicDataset:
    dataset = next((each for each in ever_public_datasets(home, connection) if each.name == name), None)
    if dataset is None:
        raise NotFoundError("No dataset of that name is published here.", "The home page lists them all.")
    if not dataset.records:
        raise GoneError("This dataset has been withdrawn.", "The home page lists what is published now.")
    return dataset


def public_dataset(context: Context, name: DatasetName) -> PublicDataset:
    with context.home.catalog.read() as connection:
        return find_public_dataset(context.home, connection, name)


def public_organisation(context: Context, slug: str) -> tuple[Organisation, list[PublicDataset]]:
    with context.home.catalog.read() as connection:
        organisation = browsing.find_organisation(connection, slug)
        owned = [d for d in ever_public_datasets(context.home, connection) if d.name.organisation == slug]
    if organisation is None or not owned:
        raise NotFoundError(
            "No organisation of that name has published here.", "The home page lists them all."
        )
    if not any(dataset.records for dataset in owned):
        raise GoneError(
            "This organisation has withdrawn its records.", "The home page lists what is published now."
        )
    return organisation, [dataset for dataset in owned if dataset.records]


def check_page_number(page: int, total: int) -> int:
    """The offset of a page that exists."""
    last = Cards([], page, total).last_page
    if not 1 <= page <= last:
        raise NotFoundError(f"There is no page {page}.", f"The pages go from 1 to {last}.")
    return (page - 1) * PAGE_RECORDS


def dataset_cards(context: Context, dataset: PublicDataset, page: int) -> Cards:
    offset, uris = check_page_number(page, dataset.records), context.home.uris()
    with context.home.catalog.read() as connection:
        return Cards(
            browsing.dataset_cards(connection, uris, dataset.id, offset, PAGE_RECORDS), page, dataset.records
        )


def covers(context: Context, datasets: list[PublicDataset], size: int) -> dict[int, list[Card]]:
    """A few works to stand for each dataset, by its id."""
    uris = context.home.uris()
    with context.home.catalog.read() as connection:
        return {
            dataset.id: browsing.illustrated_cards(connection, uris, dataset.id, size, _COVER_CANDIDATES)
            for dataset in datasets
        }


def public_publication(context: Context, publication_id: int) -> PublicPublication:
    """Only what it changed is public: nothing of the items that it refused."""
    uris = context.home.uris()
    with context.home.catalog.read() as connection:
        found = publications.find_publication(connection, within_ids(publication_id))
        if found is None or found.commit_id is None or found.finished_at is None:
            raise NotFoundError("There is no such publication.", "Each record's page links to its own.")
        dataset = owners.dataset_by_id(connection, found.dataset_id)
        public = next(
            each for each in ever_public_datasets(context.home, connection) if each.id == dataset.id
        )
    changes = (found.report.get(status, 0) for status in ("added", "updated", "deleted"))
    return PublicPublication(
        provenance_of(uris, dataset, found, found.finished_at), found.kind, public, *changes
    )
