"""What the editor starts from for a dataset, and the mapping that it would save to."""

from dataclasses import dataclass
from itertools import count

from lodgw.actions.context import Context, Right
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.mapping.mappings import find_mapping
from lodgw.actions.mapping.routes import NO_MAPPING, mapping_text
from lodgw.actions.mapping.schemas import list_schemas
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import ConflictError
from lodgw.mapping.running import EDM_RECORD, LIDO_RECORD
from lodgw.mapping.shipped import shipped_for

_ITEMS_TRIED = 20
_COPYING = "# The items are LIDO already. Whatever is mapped here corrects them.\ntarget: lido\ncopy: yes\n"


@dataclass(frozen=True)
class Basis:
    # As the dataset remembers it.
    reference: str
    # What a publication would use now. Empty for items that need no mapping, None if they lack one.
    text: str | None
    label: str
    # Where changes go, and its latest version: 0 if it is a copy or a first mapping, still to be made.
    name: str
    latest: int


def reference_of(dataset: Dataset) -> str:
    reference: str = dataset.publish_settings.get("mapping") or ""
    return "" if reference == NO_MAPPING else reference


def basis_of(context: Context, dataset: Dataset) -> Basis:
    reference = reference_of(dataset)
    if not reference:
        return Basis("", *_without_mapping(context, dataset), _free_name(context, dataset), 0)
    found = mapping_text(context, dataset, reference)
    stored = find_mapping(context, found.name) if found.version else None
    if stored and context.actor.may(Right.ANNOTATE, stored.organisation_id):
        return Basis(reference, found.text, found.label, stored.full_name, stored.latest)
    return Basis(reference, found.text, found.label, _free_name(context, dataset), 0)


def _without_mapping(context: Context, dataset: Dataset) -> tuple[str | None, str]:
    items = list(SourceItems(context, dataset).elements(limit=_ITEMS_TRIED))
    if not items:
        raise ConflictError(f"{dataset.name} has no items to map.", "Import a source first.")
    if items[0].tag == LIDO_RECORD:
        return _COPYING, ""
    roots = {EDM_RECORD, *(each.root for each in list_schemas(context))}
    if items[0].tag in roots or dataset.import_settings.get("schema"):
        return "", ""
    if shipped := shipped_for(items):
        return shipped.text if shipped.file.endswith(".yaml") else "", shipped.name
    return None, ""


def _free_name(context: Context, dataset: Dataset) -> str:
    stem = f"{dataset.name.organisation}/{dataset.name.dataset[:56]}"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(name for name in names if not find_mapping(context, name))
