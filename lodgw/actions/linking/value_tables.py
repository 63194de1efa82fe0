"""The values that a mapping looks up in vocabularies, and the tables that keep people's decisions on them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.limited import within_limits
from lodgw.actions.mapping.compiling import compile_for, is_xslt
from lodgw.actions.mapping.mappings import MappingText, Saved, save_mapping
from lodgw.actions.mapping.routes import choose_mapping, mapping_text
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import ConflictError, NotFoundError
from lodgw.mapping.compiler import Compiled
from lodgw.mapping.editing import with_entries
from lodgw.mapping.listing import listed_values
from lodgw.mapping.mistakes import nearest
from lodgw.mapping.own_concepts import as_path
from lodgw.mapping.route import Route
from lodgw.mapping.tables import Entry, VocabularyField


def _reference(dataset: Dataset, mapping: str | None) -> str:
    reference: str | None = mapping or dataset.publish_settings.get("mapping")
    if not reference:
        raise ConflictError(f"{dataset.name} has no mapping of its own.", "Give one with --mapping.")
    return reference


def _compiled(context: Context, dataset: Dataset, found: MappingText) -> Compiled:
    if is_xslt(found.text):
        raise ConflictError(f"{found.name} is XSLT, which has no value tables.", "Use a YAML mapping.")
    return compile_for(context, found.text, SourceItems(context, dataset))


def _field(compiled: Compiled, name: str) -> VocabularyField:
    fields = {each.name: each for each in compiled.vocabulary_fields}
    if name not in fields:
        remedy = nearest(name, fields) or "Add 'vocabulary: ID' to the field."
        raise NotFoundError(f"The mapping has no field '{name}' with a vocabulary.", remedy)
    return fields[name]


def vocabulary_fields(
    context: Context, dataset_name: str, mapping: str | None = None
) -> list[VocabularyField]:
    dataset = get_dataset(context, dataset_name)
    found = mapping_text(context, dataset, _reference(dataset, mapping))
    return list(_compiled(context, dataset, found).vocabulary_fields)


def field_values(context: Context, dataset_name: str, field: str, mapping: str | None = None) -> Counter[str]:
    """How often each text comes to the field's table, after splitting and functions."""
    dataset = get_dataset(context, dataset_name)
    compiled = _compiled(context, dataset, mapping_text(context, dataset, _reference(dataset, mapping)))
    return count_values(context, SourceItems(context, dataset), compiled, _field(compiled, field))


def count_values(
    context: Context, items: SourceItems, compiled: Compiled, field: VocabularyField
) -> Counter[str]:
    route = Route(
        xslt=compiled.lister(field.inputs), steps=tuple(each for each in compiled.steps if each.on == "item")
    )
    counts: Counter[str] = Counter()
    context.progress.stage(f"Reading the values of {field.name}")
    for page in items.pages():
        batch = [(item.local_id, item.packed_xml) for item in page]
        if compiled.needs_time_limit or route.steps:
            counts.update(within_limits(context, listed_values, route, batch))
        else:
            counts.update(listed_values(route, batch))
        context.progress.advance(len(page))
    return counts


def set_table_entries(
    context: Context,
    dataset_name: str,
    field: str,
    entries: Mapping[str, Entry | None],
    mapping: str | None = None,
) -> Saved:
    """Saves a new version, and writes it to the mapping's file if it came from one. None removes an entry."""
    dataset = get_dataset(context, dataset_name, Right.ANNOTATE)
    reference = choose_mapping(context, dataset, _reference(dataset, mapping)) or ""
    found = mapping_text(context, dataset, reference)
    if not found.version:
        raise ConflictError(
            f"{found.name} comes with lodgw.",
            f"Make your own with 'lodgw mapping copy {found.name} ORG/NAME'.",
        )
    base = context.home.uris().base
    entries = {
        value: entry and entry._replace(uri=as_path(entry.uri, base)) for value, entry in entries.items()
    }
    text = with_entries(found.text, _field(_compiled(context, dataset, found), field), entries)
    saved = save_mapping(
        context, found.name, text, note=f"Decisions on {field}", after=found.version, dataset=dataset_name
    )
    if saved.changed and context.actor.local and Path(reference).is_file():
        _write_back(context, Path(reference), text)
        choose_mapping(context, dataset, reference)
    return replace(saved, warnings=())


def _write_back(context: Context, file: Path, text: str) -> None:
    draft = file.with_name(f".{file.name}.new")
    try:
        draft.write_bytes(text.encode())
        draft.chmod(file.stat().st_mode)
        draft.replace(file)
    except OSError as error:
        context.progress.note(f"The decisions are stored, but {file} was not updated: {error.strerror}.")
