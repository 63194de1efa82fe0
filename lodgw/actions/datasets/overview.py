"""Datasets at a glance: for the public what is published, and for their own people also what is not."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from weakref import WeakKeyDictionary

from lodgw.actions.accounts.organisations import get_organisation
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.public.browsing import PublicDataset, public_datasets
from lodgw.actions.runs.reports import TIERS
from lodgw.catalog.imported import items
from lodgw.catalog.measures.divisions import count_divisions
from lodgw.catalog.people.owners import Dataset
from lodgw.catalog.public import sets
from lodgw.catalog.public.commits import Commit, latest_commit
from lodgw.home import Home

_Counts = dict[int, dict[str, int]]

# Counting reads every record, and the counts change only with a commit.
_counted: WeakKeyDictionary[Home, tuple[Commit | None, _Counts, _Counts]] = WeakKeyDictionary()


@dataclass(frozen=True)
class SetShare:
    spec: str
    title: str
    records: int


@dataclass(frozen=True)
class Composition:
    """Of the published records of one or more datasets."""

    records: int
    triples: int
    tiers: dict[str, int]
    # The virtual sets that hold any of them.
    sets: list[SetShare]


@dataclass(frozen=True)
class Overview:
    dataset: str
    uri: str
    title: str
    description: str
    organisation_name: str
    items: int
    scope: str
    settings: dict[str, object]
    published: Composition
    # Of its first and its last public change, while it has public records.
    issued: datetime | None
    modified: datetime | None


def composition(context: Context, datasets: Sequence[PublicDataset]) -> Composition:
    with context.home.catalog.read() as connection:
        commit, known = latest_commit(connection), _counted.get(context.home)
        if known is None or known[0] != commit:
            known = _counted[context.home] = (commit, *count_divisions(connection))
        defined = sets.all_sets(connection)
    tiers: Counter[str] = Counter()
    members: Counter[str] = Counter()
    for dataset in datasets:
        tiers.update(known[1].get(dataset.id, {}))
        members.update(known[2].get(dataset.id, {}))
    return Composition(
        sum(each.records for each in datasets),
        sum(each.triples for each in datasets),
        {tier: tiers[tier] for tier in TIERS},
        [SetShare(each.spec, each.title, members[each.spec]) for each in defined if members[each.spec]],
    )


def list_overviews(context: Context, organisation: str = "") -> list[Overview]:
    """The datasets that the actor may see."""
    owner = get_organisation(context, organisation).id if organisation else None
    chosen = [each for each in visible_datasets(context) if owner in (None, each.organisation_id)]
    return _overviews(context, chosen)


def dataset_overview(context: Context, name: str) -> Overview:
    return _overviews(context, [get_dataset(context, name)])[0]


def _overviews(context: Context, datasets: list[Dataset]) -> list[Overview]:
    uris, published = context.home.uris(), {each.id: each for each in public_datasets(context)}
    with context.home.catalog.read() as connection:
        counts = [items.count_dataset(connection, dataset.id) for dataset in datasets]
    overviews = []
    for dataset, count in zip(datasets, counts, strict=True):
        public = published.get(dataset.id)
        overviews.append(
            Overview(
                dataset=str(dataset.name),
                uri=uris.dataset(dataset.name),
                title=dataset.title,
                description=dataset.description,
                organisation_name=dataset.organisation_name,
                items=count,
                scope=dataset.scope,
                settings=dataset.publish_settings,
                published=composition(context, [public] if public else []),
                issued=public.issued if public else None,
                modified=public.modified if public else None,
            )
        )
    return overviews
