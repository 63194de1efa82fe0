"""Opening a dataset's mapping, keeping the changes as a draft, and making a version of it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from lodgw.actions.accounts import audit
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings
from lodgw.actions.editor import locks
from lodgw.actions.editor.basis import Basis, basis_of, reference_of
from lodgw.actions.mapping.compiling import is_xslt
from lodgw.actions.mapping.mappings import save_mapping
from lodgw.actions.mapping.suggesting import suggest_mapping
from lodgw.catalog.columns import now
from lodgw.catalog.curated import editing
from lodgw.catalog.curated.editing import Draft
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import ConflictError, UsageError
from lodgw.mapping.document import read_document
from lodgw.mapping.mistakes import MappingError
from lodgw.mapping.own_concepts import write_as_paths
from lodgw.mapping.rewriting import Plain, as_plain, rewritten, written

DEFAULTS = ("rights", "type", "language", "data_provider")

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class OvertakenError(ConflictError):
    """The mapping gained a version after the draft began."""


@dataclass(frozen=True)
class Opened:
    # The mapping that saving writes to, its latest version, and what the dataset uses now.
    name: str
    version: int
    label: str
    text: str
    # None for XSLT, and for a text that is no YAML.
    tree: Plain | None
    defaults: dict[str, str]
    unsaved: bool
    suggested: bool
    may_edit: bool
    # The lock's token, or else who has the lock.
    token: str | None
    holder: locks.Holder | None


@dataclass(frozen=True)
class Kept:
    text: str
    tree: Plain | None
    unsaved: bool


@dataclass(frozen=True)
class Committed:
    name: str
    version: int
    changed: bool


def tree_of(text: str) -> Plain | None:
    try:
        return None if is_xslt(text) else as_plain(read_document(text))
    except MappingError:
        return None


def default_changes(defaults: Mapping[str, str]) -> PublishSettings:
    if unknown := defaults.keys() - set(DEFAULTS):
        raise UsageError(f"There is no default '{min(unknown)}'.", f"Use {', '.join(DEFAULTS)}.")
    return PublishSettings(**defaults)  # type: ignore[arg-type]


def _defaults(dataset: Dataset) -> dict[str, str]:
    return {name: dataset.publish_settings.get(name) or "" for name in DEFAULTS}


def unsaved_draft(context: Context, name: str) -> Draft | None:
    """Changes that a publication would not use yet."""
    dataset = get_dataset(context, name)
    with context.home.catalog.read() as connection:
        return editing.find_draft(connection, dataset.id, reference_of(dataset))


def suggested_text(context: Context, name: str) -> str:
    """Without the remarks that the command line adds, which the first edit would make untrue."""
    return written(
        {key: as_plain(each) for key, each in read_document(suggest_mapping(context, name).yaml).items()}
    )


def open_editor(context: Context, name: str, *, take_over: bool = False) -> Opened:
    """Takes the lock if it can be had. A dataset that lacks a mapping gets a suggested one, as a draft."""
    dataset = get_dataset(context, name)
    basis = basis_of(context, dataset)
    may_edit = context.actor.may(Right.ANNOTATE, dataset.organisation_id)
    if basis.text is None and not may_edit:
        raise ConflictError(f"{name} has no mapping yet.", "Somebody who may import and map can make one.")
    if take_over:
        locks.release_lock(context, basis.name)
    token = locks.take_lock(context, basis.name) if may_edit else None
    draft = unsaved_draft(context, name) if may_edit else None
    text = draft.text if draft else basis.text
    if text is None:
        text = suggested_text(context, name)
        if token:
            keep_draft(context, name, token, text)
    return Opened(
        name=basis.name,
        version=basis.latest,
        label=basis.label,
        text=text,
        tree=tree_of(text),
        defaults=_defaults(dataset) | (draft.defaults if draft else {}),
        unsaved=draft is not None or basis.text is None,
        suggested=basis.text is None,
        may_edit=may_edit,
        token=token,
        holder=None if token else locks.lock_holder(context, basis.name),
    )


def _editing(context: Context, name: str) -> tuple[Dataset, Basis]:
    dataset = get_dataset(context, name, Right.ANNOTATE)
    return dataset, basis_of(context, dataset)


def keep_draft(
    context: Context,
    name: str,
    token: str,
    text: str,
    tree: Mapping[str, object] | None = None,
    defaults: Mapping[str, str] | None = None,
    after: int | None = None,
) -> Kept:
    """With a tree, the text is changed to say the same. Mistakes are kept too: no work is refused.
    `after` is the version that was the latest when the editor opened or last saved."""
    dataset, basis = _editing(context, name)
    if tree is not None:
        wanted = {key: as_plain(each, 1) for key, each in tree.items()}
        write_as_paths(wanted, context.home.uris().base)
        text = rewritten(text, wanted)
    if found := _UNSTORABLE.search(text):
        raise UsageError(f"The character U+{ord(found[0]):04X} is not text.", "Remove it.")
    changes = {
        key: defaults[key]
        for key, value in _defaults(dataset).items()
        if defaults and defaults.get(key, value) != value
    }
    unsaved = text != basis.text or bool(changes)
    with context.home.catalog.write() as connection:
        editor = locks.renew_lock(connection, basis.name, token).holder
        earlier = editing.find_draft(connection, dataset.id, basis.reference)
        after = earlier.after if earlier else basis.latest if after is None else after
        draft = Draft(after, text, changes, editor, now())
        editing.put_draft(connection, dataset.id, basis.reference, draft if unsaved else None)
    return Kept(text, tree_of(text) if tree is None else None, unsaved)


def keep_editing(context: Context, name: str, token: str) -> None:
    _, basis = _editing(context, name)
    with context.home.catalog.write() as connection:
        locks.renew_lock(connection, basis.name, token)


def close_editor(context: Context, name: str, token: str) -> None:
    locks.release_lock(context, _editing(context, name)[1].name, token)


def discard_draft(context: Context, name: str, token: str) -> None:
    dataset, basis = _editing(context, name)
    with context.home.catalog.write() as connection:
        locks.renew_lock(connection, basis.name, token)
        editing.put_draft(connection, dataset.id, basis.reference, None)


def commit_draft(context: Context, name: str, token: str, *, overwrite: bool = False) -> Committed:
    """The draft becomes what publications use: a new version if its text differs, and the defaults."""
    keep_editing(context, name, token)
    dataset, basis = _editing(context, name)
    draft = unsaved_draft(context, name)
    if draft is None:
        return Committed(basis.name, basis.latest, False)
    changes, version = default_changes(draft.defaults), basis.latest
    if draft.text != basis.text:
        if draft.after != basis.latest and not overwrite:
            raise OvertakenError(
                f"{basis.name} gained version {basis.latest} while you were editing.",
                "Save yours on top of it, or discard your changes. Earlier versions are kept.",
            )
        note = f"Edited for {name}"
        version = save_mapping(
            context, basis.name, draft.text, note=note, after=basis.latest, dataset=name
        ).version
        # A mapping that the command line reads from a file stays tied to that file.
        if not basis.latest or basis.reference.startswith(f"{basis.name}@"):
            changes = changes.overlaid(PublishSettings(mapping=basis.name))
    change_settings(context, name, changes)
    with context.home.catalog.write() as connection:
        editing.put_draft(connection, dataset.id, basis.reference, None)
    audit.record(
        context, "mapping.save", basis.name, f"Version {version}", organisation_id=dataset.organisation_id
    )
    return Committed(basis.name, version, version != basis.latest)
