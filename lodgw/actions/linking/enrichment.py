"""Which vocabularies enrich a dataset."""

from collections.abc import Iterable, Mapping, Sequence

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.vocabularies.indexes import FOLDER
from lodgw.actions.vocabularies.vocabularies import current_version
from lodgw.catalog.curated import vocabularies as stored
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import NotFoundError, UsageError
from lodgw.skos.plan import FIELDS, Lookup, Plan


def enrichment_for(
    context: Context, dataset: Dataset, fields: Iterable[Sequence[str]] = (), language: str = ""
) -> Plan:
    """`fields` are those of a mapping with `vocabulary:`, each as its name, vocabulary and `within`. The
    plan's indexes are in the home folder afterwards."""
    home = context.home
    with home.catalog.read() as connection:
        loaded = [each.id for each in stored.all_loaded(connection)]
        matching = stored.matched_fields(connection, dataset.id)
    lookups = tuple(Lookup(*each) for each in fields)
    named = [*(each.vocabulary for each in lookups), *(vocabulary for _, vocabulary in matching)]
    # Where several vocabularies describe a URI, the dataset's own choice has the word.
    versions = {each: current_version(home, each) for each in dict.fromkeys(named + loaded)}
    for lookup in lookups:
        if lookup.within:
            try:
                versions[lookup.vocabulary].open(home.path / FOLDER).get(lookup.within)
            except NotFoundError as error:
                raise NotFoundError(f"In the field {lookup.field}: {error.cause}", error.remedy) from None
    return Plan(tuple(versions.values()), tuple(matching), lookups, language.lower() if lookups else "")


def matched_fields(context: Context, name: str) -> dict[str, list[str]]:
    """For each field, the vocabularies that its texts are matched against, in order."""
    dataset = get_dataset(context, name)
    chosen: dict[str, list[str]] = {field: [] for field in FIELDS}
    with context.home.catalog.read() as connection:
        for field, vocabulary in stored.matched_fields(connection, dataset.id):
            chosen[field].append(vocabulary)
    return chosen


def choose_vocabularies(
    context: Context, name: str, changes: Mapping[str, Sequence[str]]
) -> dict[str, list[str]]:
    """Takes effect with the next publication. An empty list ends the matching of a field."""
    dataset = get_dataset(context, name, Right.ANNOTATE)
    for field, vocabularies in changes.items():
        if field not in FIELDS:
            raise UsageError(f"'{field}' cannot be matched.", f"The fields are: {', '.join(FIELDS)}.")
        for each in vocabularies:
            current_version(context.home, each)
    with context.home.catalog.write() as connection:
        for field, vocabularies in changes.items():
            stored.set_matched_field(connection, dataset.id, field, list(dict.fromkeys(vocabularies)))
    return matched_fields(context, name)


def outdated_datasets(context: Context) -> dict[str, list[str]]:
    """The datasets that should be published again, each with the vocabularies that changed under it."""
    names = {each.id: str(each.name) for each in visible_datasets(context)}
    outdated: dict[str, list[str]] = {}
    with context.home.catalog.read() as connection:
        for dataset_id, vocabulary in stored.open_marks(connection):
            if dataset_id in names:
                outdated.setdefault(names[dataset_id], []).append(vocabulary)
    return dict(sorted(outdated.items()))
