"""One mapping with its versions and changes, and choosing a mapping for a dataset."""

import difflib
from dataclasses import dataclass

from lodgw.actions.accounts.organisations import list_organisations
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings
from lodgw.actions.editor.locks import Holder, lock_holder
from lodgw.actions.mapping.compiling import is_xslt
from lodgw.actions.mapping.mappings import (
    MappingSummary,
    MappingText,
    get_mapping,
    list_mappings,
    mapping_versions,
)
from lodgw.catalog.curated.mappings import Version

EMPTY_MAPPING = "target: lido\nfields:\n  id: $item-id\n"


@dataclass(frozen=True)
class MappingDetails:
    summary: MappingSummary
    shown: MappingText
    is_xslt: bool
    may_change: bool
    # These are for its own organisation only.
    versions: list[Version]
    holder: Holder | None
    # The shown version against the one before it, as the lines of a unified diff.
    changes: list[str]


def mapping_details(context: Context, name: str, version: int | None = None) -> MappingDetails:
    shown = get_mapping(context, f"{name}@{version}" if version else name)
    summary = next(each for each in list_mappings(context) if each.name == shown.name)
    owner = next(
        (each.id for each in list_organisations(context) if shown.name.startswith(f"{each.slug}/")), None
    )
    if owner is None:
        return MappingDetails(summary, shown, is_xslt(shown.text), False, [], None, [])
    before = get_mapping(context, f"{shown.name}@{shown.version - 1}") if shown.version > 1 else shown
    return MappingDetails(
        summary,
        shown,
        is_xslt(shown.text),
        context.actor.may(Right.ANNOTATE, owner),
        mapping_versions(context, shown.name),
        lock_holder(context, shown.name),
        list(difflib.unified_diff(before.text.splitlines(), shown.text.splitlines(), lineterm="", n=2))[2:],
    )


def use_mapping(context: Context, dataset: str, reference: str) -> None:
    """An empty reference leaves the dataset with none. A mapping that does not fit the items is chosen all
    the same, since the editor is where it can be made to fit."""
    organisation = get_dataset(context, dataset, Right.ANNOTATE).name.organisation
    name = get_mapping(context, reference, organisation).name if reference else ""
    change_settings(context, dataset, PublishSettings(mapping=name + "".join(reference.partition("@")[1:])))
