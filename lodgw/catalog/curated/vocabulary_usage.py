"""The datasets of published records."""

import itertools
from collections import Counter
from collections.abc import Iterable
from operator import itemgetter

from sqlalchemy import Connection, select

from lodgw.batching import batched
from lodgw.catalog.tables.owners import organisations
from lodgw.catalog.tables.published import records

_BATCH = 500


def count_by_dataset(connection: Connection, names: Iterable[tuple[str, str]]) -> Counter[int]:
    """`names` are pairs of organisation and slug."""
    counts: Counter[int] = Counter()
    query = select(records.c.dataset_id).join(organisations, organisations.c.id == records.c.organisation_id)
    for organisation, group in itertools.groupby(sorted(names), itemgetter(0)):
        slugs = map(itemgetter(1), group)
        for batch in batched(slugs, _BATCH):
            counts.update(
                connection.scalars(
                    query.where(organisations.c.slug == organisation, records.c.slug.in_(batch))
                )
            )
    return counts


def published_dataset_ids(connection: Connection) -> set[int]:
    query = select(records.c.dataset_id).where(records.c.output_id.is_not(None)).distinct()
    return set(connection.scalars(query))
