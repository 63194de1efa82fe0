"""A mapping as a stylesheet that gives the same records anywhere."""

from urllib.parse import quote
from xml.sax.saxutils import unescape

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.linking.enrichment import enrichment_for
from lodgw.actions.linking.value_tables import count_values
from lodgw.actions.mapping.compiling import compile_for, is_xslt
from lodgw.actions.mapping.mappings import get_mapping, list_mappings
from lodgw.actions.mapping.routes import mapping_text, source_name
from lodgw.actions.vocabularies import indexes
from lodgw.catalog.people.owners import Dataset
from lodgw.mapping.compiler import Compiled
from lodgw.mapping.shipped import shipped_mappings
from lodgw.mapping.tables import Entry
from lodgw.skos.lookups import PREFIX, resolve_lookups


def mapping_xslt(context: Context, reference: str, dataset_name: str | None = None) -> str:
    """Compiled for the dataset, or for the first that uses the mapping. The concepts that its vocabularies
    give for that dataset's values are written into the tables."""
    if dataset_name is None:
        found = get_mapping(context, reference)
        users = next(each.datasets for each in list_mappings(context) if each.name == found.name)
        if not users:
            return found.text if is_xslt(found.text) else compile_for(context, found.text).xslt
        dataset_name = users[0]
    dataset = get_dataset(context, dataset_name)
    found = mapping_text(context, dataset, reference)
    if is_xslt(found.text):
        return found.text
    items = SourceItems(context, dataset)
    checked = None if found.name in shipped_mappings() else items
    compiled = compile_for(context, found.text, checked, source_name(dataset))
    for step in compiled.steps:
        context.progress.note(f"The step '{step.name}' is Python, and is not part of the XSLT.")
    if not compiled.vocabulary_fields:
        return compiled.xslt
    return compile_for(
        context, found.text, checked, source_name(dataset), _matches(context, dataset, items, compiled)
    ).xslt


def _matches(
    context: Context, dataset: Dataset, items: SourceItems, compiled: Compiled
) -> dict[str, dict[str, Entry]]:
    """Asked in the very way that a publication asks, so that the answers are the same."""
    fields = [(each.name, each.vocabulary, each.within) for each in compiled.vocabulary_fields]
    plan = enrichment_for(context, dataset, fields, dataset.publish_settings.get("language", ""))
    folder = context.home.path / indexes.FOLDER
    matches: dict[str, dict[str, Entry]] = {}
    for field in compiled.vocabulary_fields:
        for value in sorted(count_values(context, items, compiled, field).keys() - field.table.keys()):
            mark = f"<uri>{PREFIX}{quote(field.name, safe='')}:{quote(value, safe='')}</uri>"
            if answer := resolve_lookups(mark, plan, folder)[0]:
                uri = unescape(answer.removeprefix("<uri>").removesuffix("</uri>"), {"&apos;": "'"})
                matches.setdefault(field.name, {})[value] = Entry("", uri)
    return matches
