"""Keeping mappings: saving, copying, versions, sharing, deleting and downloading.

A mapping is called `org/name`, with `@3` for one version of it. Those that come with lodgw have a bare name.
"""

import re
from dataclasses import dataclass

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.mapping.compiling import checked_xslt, compile_for, is_xslt
from lodgw.catalog.curated import mappings
from lodgw.catalog.curated.mappings import StoredMapping, Version
from lodgw.catalog.people import owners
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import ConflictError, NotFoundError, UsageError, did_you_mean
from lodgw.identity import check_name
from lodgw.mapping.mistakes import Mistake
from lodgw.mapping.shipped import shipped_mappings

_REFERENCE = re.compile(r"(?:([^/@]+)/)?([^/@]+)(?:@([0-9]{1,9}))?")


@dataclass(frozen=True)
class MappingText:
    name: str
    # 0 for one that is shipped, or not stored.
    version: int
    text: str

    @property
    def label(self) -> str:
        return self.name.rpartition("/")[2] + (f" v{self.version}" if self.version else "")


@dataclass(frozen=True)
class MappingSummary:
    name: str
    version: int
    # private, shared or shipped.
    access: str
    # Of those that the actor may see.
    datasets: tuple[str, ...] = ()


@dataclass(frozen=True)
class Saved:
    name: str
    version: int
    changed: bool
    warnings: tuple[Mistake, ...] = ()


def _visible(context: Context, mapping: StoredMapping) -> bool:
    return mapping.shared or context.actor.may(Right.VIEW, mapping.organisation_id)


def _uses(dataset: Dataset, mapping: StoredMapping) -> bool:
    reference = dataset.publish_settings.get("mapping") or ""
    own = dataset.organisation_id == mapping.organisation_id and reference
    return not dataset.deleted and (
        reference.partition("@")[0] == mapping.full_name
        or (bool(own) and reference in (mapping.file, mapping.name))
    )


def list_mappings(context: Context) -> list[MappingSummary]:
    with context.home.catalog.read() as connection:
        stored = [each for each in mappings.list_mappings(connection) if _visible(context, each)]
        datasets = [
            each
            for each in owners.list_datasets(connection)
            if context.actor.may(Right.VIEW, each.organisation_id)
        ]
    return [
        *(
            MappingSummary(
                each.full_name,
                each.latest,
                "shared" if each.shared else "private",
                tuple(str(dataset.name) for dataset in datasets if _uses(dataset, each)),
            )
            for each in stored
        ),
        *(MappingSummary(name, 0, "shipped") for name in shipped_mappings()),
    ]


def find_mapping(context: Context, reference: str, organisation: str = "") -> StoredMapping | None:
    """A bare name is looked for in the organisation. Others' private mappings look absent."""
    parts = _REFERENCE.fullmatch(reference)
    if parts is None:
        return None
    with context.home.catalog.read() as connection:
        mapping = mappings.find_mapping(connection, parts[1] or organisation, parts[2])
    return mapping if mapping and _visible(context, mapping) else None


def _not_found(context: Context, reference: str) -> NotFoundError:
    names = [each.name for each in list_mappings(context)]
    whole = next((f"Did you mean '{name}'?" for name in names if name.endswith(f"/{reference}")), "")
    remedy = whole or did_you_mean(reference, names) or "'lodgw mapping list' shows those that there are."
    return NotFoundError(f"There is no mapping {reference}.", remedy)


def _own(context: Context, name: str, right: Right) -> StoredMapping:
    mapping = None if "@" in name else find_mapping(context, name)
    if mapping is None:
        if name in shipped_mappings():
            raise ConflictError(
                f"{name} comes with lodgw.", f"Make your own with 'lodgw mapping copy {name} ORG/NAME'."
            )
        raise _not_found(context, name)
    context.require(right, mapping.organisation_id)
    return mapping


def get_mapping(context: Context, reference: str, organisation: str = "") -> MappingText:
    mapping = find_mapping(context, reference, organisation)
    if mapping is None:
        if reference in shipped_mappings():
            return MappingText(reference, 0, shipped_mappings()[reference].text)
        raise _not_found(context, reference)
    version = int(reference.partition("@")[2] or mapping.latest)
    with context.home.catalog.read() as connection:
        text = mappings.version_text(connection, mapping.id, version)
    if text is None:
        raise NotFoundError(
            f"{mapping.full_name} has no version {version}.", f"Its latest is {mapping.latest}."
        )
    return MappingText(mapping.full_name, version, text)


def check_mapping(context: Context, text: str, dataset_name: str | None = None) -> tuple[Mistake, ...]:
    """Raises what is wrong with a mapping or stylesheet, and returns what is doubtful."""
    if is_xslt(text):
        checked_xslt(context, text)
        return ()
    items = SourceItems(context, get_dataset(context, dataset_name)) if dataset_name else None
    return compile_for(context, text, items).warnings


def save_mapping(
    context: Context,
    name: str,
    text: str,
    *,
    note: str = "",
    after: int | None = None,
    dataset: str | None = None,
) -> Saved:
    """Create the mapping, or add a version if the text differs from its latest. With `after`, that must still
    be its latest version, 0 for none: so two editors cannot overwrite each other unawares."""
    organisation, separator, own_name = name.partition("/")
    if not separator:
        raise UsageError(
            f"'{name}' is not a mapping name.", "Write organisation/name, such as museum/paintings."
        )
    check_name(own_name, "a mapping")
    with context.home.catalog.read() as connection:
        owner = owners.organisation_id(connection, organisation)
    if owner is None or not context.actor.may(Right.VIEW, owner):
        raise NotFoundError(f"There is no organisation '{organisation}'.", "Its first import creates it.")
    context.require(Right.ANNOTATE, owner)
    warnings = check_mapping(context, text, dataset)
    with context.home.catalog.write() as connection:
        mapping = mappings.find_mapping(connection, organisation, own_name)
        latest = mapping.latest if mapping else 0
        if after is not None and after != latest:
            cause = (
                f"{name} exists already."
                if not after
                else f"{name} was changed meanwhile; it is at version {latest}."
            )
            raise ConflictError(cause, "Open its latest version, or save under another name.")
        mapping_id = mapping.id if mapping else mappings.add_mapping(connection, owner, own_name)
        changed = text != mappings.version_text(connection, mapping_id, latest)
        if changed:
            mappings.add_version(connection, mapping_id, latest + 1, text, context.actor.name, note)
    return Saved(name, latest + changed, changed, warnings)


def copy_mapping(context: Context, reference: str, name: str) -> Saved:
    original = get_mapping(context, reference)
    return save_mapping(context, name, original.text, note=f"Copied from {original.label}", after=0)


def mapping_versions(context: Context, name: str) -> list[Version]:
    mapping = _own(context, name, Right.VIEW)
    with context.home.catalog.read() as connection:
        return mappings.list_versions(connection, mapping.id)


def restore_version(context: Context, name: str, version: int) -> Saved:
    """The old text becomes the latest version; none is lost."""
    old = get_mapping(context, f"{_own(context, name, Right.ANNOTATE).full_name}@{version}")
    return save_mapping(context, name, old.text, note=f"Restored version {version}")


def share_mapping(context: Context, name: str, shared: bool) -> None:
    mapping = _own(context, name, Right.ANNOTATE)
    with context.home.catalog.write() as connection:
        mappings.update_mapping(connection, mapping.id, shared=shared)


def delete_mapping(context: Context, name: str) -> None:
    mapping = _own(context, name, Right.ANNOTATE)
    with context.home.catalog.write() as connection:
        users = [each for each in owners.list_datasets(connection) if _uses(each, mapping)]
        if users:
            named = (
                str(each.name)
                if context.actor.may(Right.VIEW, each.organisation_id)
                else "another organisation"
                for each in users
            )
            raise ConflictError(
                f"{name} is used by {', '.join(dict.fromkeys(named))}.",
                "Give the dataset another mapping first.",
            )
        mappings.remove_mapping(connection, mapping.id)
