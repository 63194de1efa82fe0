"""What a new version of a vocabulary changes, and whom that concerns."""

from collections import Counter
from dataclasses import dataclass, field

from lodgw.actions.context import OPERATOR, Context
from lodgw.actions.datasets.datasets import visible_datasets
from lodgw.actions.vocabularies.usage import records_naming_any
from lodgw.catalog.curated import vocabularies as stored
from lodgw.catalog.curated.vocabulary_usage import count_by_dataset, published_dataset_ids
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import LodgwError
from lodgw.skos.comparing import Change, compare
from lodgw.skos.index import Index

_CONCEPTS_AT_ONCE = 200
MAX_LISTED = 100


@dataclass(frozen=True)
class Changed:
    uri: str
    label: str
    change: Change
    replaced_by: list[str]


@dataclass(frozen=True)
class AffectedDecision:
    """A row of a mapping's value table whose concept is not what it was."""

    dataset: str
    field: str
    value: str
    concept: Changed


@dataclass(frozen=True)
class AffectedDataset:
    name: str
    # Published records that refer to a concept that differs.
    records: int


@dataclass(frozen=True)
class Impact:
    added: int = 0
    # Those that became deprecated are among the changed.
    changed: int = 0
    deprecated: int = 0
    removed: int = 0
    # Up to MAX_LISTED for each kind of change, and none for a first load.
    concepts: list[Changed] = field(default_factory=list)
    decisions: list[AffectedDecision] = field(default_factory=list)
    # Those to publish again.
    datasets: list[AffectedDataset] = field(default_factory=list)
    # The datasets whose values are matched against the vocabulary.
    users: list[str] = field(default_factory=list)


def find_impact(
    context: Context, vocabulary_id: str, old: Index | None, new: Index | None
) -> tuple[Impact, list[int]]:
    """Also the ids of the datasets to mark. Whoever manages vocabularies must see all that they touch."""
    operator = Context(context.home, OPERATOR)
    datasets = visible_datasets(operator)
    uses = {each.id: _uses(operator, each, vocabulary_id) for each in datasets}
    decided: dict[str, list[tuple[Dataset, str, str]]] = {}
    for dataset in datasets:
        for name, value, uri in uses[dataset.id].decisions:
            decided.setdefault(uri, []).append((dataset, name, value))
    with context.home.catalog.read() as connection:
        published = published_dataset_ids(connection)

    context.progress.stage("Comparing")
    counts: Counter[str] = Counter()
    listed, decisions = [], []
    naming: set[tuple[str, str]] = set()
    pending: list[str] = []
    uris = context.home.uris()
    with context.home.read_graph() as reading:
        for uri, change in compare(old, new):
            counts[change] += 1
            if old and counts[change] <= MAX_LISTED:
                listed.append(_changed(uri, change, old, new))
            for dataset, name, value in decided.get(uri, ()) if change != "added" else ():
                decisions.append(
                    AffectedDecision(str(dataset.name), name, value, _changed(uri, change, old, new))
                )
            if published:
                pending.append(uri)
            if len(pending) == _CONCEPTS_AT_ONCE:
                naming.update(records_naming_any(reading.store, uris, pending))
                pending.clear()
        naming.update(records_naming_any(reading.store, uris, pending))
    with context.home.catalog.read() as connection:
        records = count_by_dataset(connection, naming)

    users = [each for each in datasets if uses[each.id].matches]
    # Any change to the labels may bring a match for a value that had none.
    affected = [
        each for each in datasets if records[each.id] or (counts and each in users and each.id in published)
    ]
    impact = Impact(
        added=counts["added"],
        changed=counts["changed"] + counts["deprecated"],
        deprecated=counts["deprecated"],
        removed=counts["removed"],
        concepts=listed,
        decisions=decisions,
        datasets=[AffectedDataset(str(each.name), records[each.id]) for each in affected],
        users=[str(each.name) for each in users],
    )
    return impact, [each.id for each in affected]


def _changed(uri: str, change: Change, old: Index | None, new: Index | None) -> Changed:
    index = old if change == "removed" else new
    assert index
    entry = index.get(uri)
    return Changed(uri, entry.label().text, change, entry.links.get("replacedBy", []))


@dataclass
class _Uses:
    matches: bool
    # Each field, value and URI.
    decisions: list[tuple[str, str, str]] = field(default_factory=list)


def _uses(context: Context, dataset: Dataset, vocabulary_id: str) -> _Uses:
    with context.home.catalog.read() as connection:
        uses = _Uses(any(each == vocabulary_id for _, each in stored.matched_fields(connection, dataset.id)))
    if dataset.publish_settings.get("mapping"):
        from lodgw.actions.linking.value_tables import vocabulary_fields

        try:
            fields = vocabulary_fields(context, str(dataset.name))
        except LodgwError:
            # An XSLT mapping has no such fields, and a broken one is its own publication's concern.
            return uses
        for each in fields:
            uses.matches |= each.vocabulary == vocabulary_id
            uses.decisions += [
                (each.name, value, entry.uri) for value, entry in each.table.items() if entry.uri
            ]
    return uses
