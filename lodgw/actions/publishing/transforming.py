"""Taking a dataset's items through the pipeline, into the entries of a running publication."""

import uuid
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from typing import NamedTuple

from lodgw.actions.context import Context
from lodgw.batching import batched
from lodgw.catalog.runs import outcomes, staging
from lodgw.catalog.runs.outcomes import NewOutcome, StoredOutcome
from lodgw.catalog.runs.publications import Publication
from lodgw.catalog.runs.staging import Holdings, StagedItem
from lodgw.identity import slug
from lodgw.jobs.local import Runner
from lodgw.packing import digest
from lodgw.pipeline.outcome import Item, Outcome

_PAGE_ITEMS = 500
_BATCH_ITEMS = 50


class _Batch(NamedTuple):
    items: dict[str, StagedItem]
    outcomes: Future[list[Outcome]]


class _Page(NamedTuple):
    keyed_items: list[tuple[str, StagedItem]]
    known: dict[str, StoredOutcome]
    batches: list[_Batch]


def transform_items(
    context: Context, publication: Publication, held: Holdings, recipe_digest: str, runner: Runner
) -> None:
    """Give each item an entry, in the order of import. Only items new to this recipe are processed."""
    pending: deque[_Page] = deque()
    for items in staging.item_pages(context.home.catalog, held, _PAGE_ITEMS):
        pending.append(_submit(context, items, recipe_digest, runner))
        # The pages behind the one being stored keep the workers busy meanwhile.
        while (len(pending) - 1) * _PAGE_ITEMS >= runner.appetite * _BATCH_ITEMS:
            _store(context, publication, pending.popleft())
    while pending:
        _store(context, publication, pending.popleft())


def _submit(context: Context, items: list[StagedItem], recipe_digest: str, runner: Runner) -> _Page:
    keyed = [(digest(recipe_digest, item.digest, item.local_id), item) for item in items]
    with context.home.catalog.read() as connection:
        known = outcomes.find_outcomes(connection, [key for key, _ in keyed])
        new = {key: item for key, item in keyed if key not in known}
        xml = outcomes.packed_contents(connection, [item.content_id for item in new.values()]) if new else {}
    context.progress.advance(len(items) - len(new))
    batches = [
        _Batch(
            batch,
            runner.submit([Item(item.local_id, item.root, xml[item.content_id]) for item in batch.values()]),
        )
        for batch in _batches(new)
    ]
    return _Page(keyed, known, batches)


def _batches(items: dict[str, StagedItem]) -> Iterator[dict[str, StagedItem]]:
    return map(dict, batched(list(items.items()), _BATCH_ITEMS))


def _store(context: Context, publication: Publication, page: _Page) -> None:
    new: dict[str, NewOutcome] = {}
    for batch in page.batches:
        for (key, item), outcome in zip(batch.items.items(), batch.outcomes.result(), strict=True):
            # Under a key that no run asks for, the item is tried again next time.
            new[key] = NewOutcome(key if outcome.repeatable else uuid.uuid4().hex, item.content_id, outcome)
        context.progress.advance(len(batch.items))
    with context.home.catalog.write() as connection:
        stored = outcomes.store_outcomes(connection, publication.dataset_id, list(new.values()))
        found = page.known | {key: stored[each.key] for key, each in new.items()}
        rows = [
            {
                "publication_id": publication.id,
                "slug": slug(found[key].local_id),
                "local_id": found[key].local_id,
                "status": found[key].verdict,
                "outcome_id": found[key].id,
                "origin": item.origin,
                "line": item.line,
            }
            for key, item in page.keyed_items
        ]
        staging.add_entries(connection, rows)
