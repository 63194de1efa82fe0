"""What an import is to read, and how: the request, completed from what the dataset remembers."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from lodgw.actions.context import Context
from lodgw.catalog.people.owners import Dataset
from lodgw.errors import InputError, UsageError
from lodgw.sources import registry
from lodgw.sources.files import FileSource
from lodgw.sources.options import AUTO, ImportOptions

# These say what an item is, and hold whichever source brings it.
_DEFINING = {"item_path", "id_path", "label_path", "schema"}
# These say how a kind of file is read, and hold for the next file of that kind.
_READING = {"format", "encoding", "separator", "quote", "escape", "sheet", "header_row", "joins"}
_SOURCES_NAMED = 5


@dataclass(frozen=True)
class ImportPlan:
    locations: tuple[str, ...]
    options: ImportOptions
    append: bool
    local: bool
    granted: tuple[Path, ...]
    # Fit for logs and public provenance.
    description: str
    # Read what the dataset's imports kept, and not the locations.
    from_kept: bool
    checkpoint: dict[str, Any]
    item_paths: dict[str, str]
    definitions: dict[str, dict[str, str]]


def describe(locations: Sequence[str], options: ImportOptions) -> str:
    named = [
        registry.source_for(each, options).describe(each, options) for each in locations[:_SOURCES_NAMED]
    ]
    more = len(locations) - len(named)
    return ", ".join(named) + (f" and {more:,} more" if more else "")


def plan_import(
    context: Context,
    dataset: Dataset,
    sources: Sequence[str | Path],
    options: ImportOptions,
    *,
    append: bool,
    granted: Sequence[Path],
    from_kept: bool,
) -> ImportPlan:
    memory = dataset.import_settings
    remembered = tuple(memory.get("sources", ()))
    options = _with_anchored_joins(options)
    if not sources and not remembered and not from_kept:
        raise UsageError(
            f"{dataset.name} remembers no source.", f"Name one with 'lodgw import {dataset.name} FILE'."
        )
    locations = (
        tuple(registry.source_for(str(each), options).anchor(str(each)) for each in sources) or remembered
    )
    merged = options.over(_still_valid(memory.get("options", {}), locations, remembered))
    local = context.actor.local
    if not sources:
        append = not from_kept and (append or memory.get("append", False))
        from_kept = from_kept or _needs_original(dataset, options)
        # A refresh has the reach of whoever named the source, unless the request changes what is fetched.
        local = memory.get("local", False) and (local or set(options.given()) <= _DEFINING)
    is_repeat = locations == remembered and merged.given() == memory.get("options") and not options.full
    forgets = {"id": options.id_path == AUTO, "label": options.label_path == AUTO}
    return ImportPlan(
        locations=locations,
        options=merged,
        append=append and not from_kept,
        local=local,
        granted=tuple(granted),
        description=describe(locations, merged),
        from_kept=from_kept,
        checkpoint=dict(memory.get("checkpoint", {})) if is_repeat and len(locations) == 1 else {},
        item_paths={} if options.item_path == AUTO else dict(memory.get("item_paths", {})),
        definitions={
            root: {what: path for what, path in paths.items() if not forgets[what]}
            for root, paths in memory.get("definitions", {}).items()
        },
    )


def refreshable_source(dataset: Dataset) -> str:
    """What a refresh would read, fit to show. Empty if there is nothing to go back to, as after an upload."""
    memory = dataset.import_settings
    if not memory.get("can_repeat"):
        return ""
    return describe(memory["sources"], ImportOptions.of(memory["options"]))


def _needs_original(dataset: Dataset, asked: ImportOptions) -> bool:
    memory = dataset.import_settings
    if not memory["can_repeat"]:
        return True
    options = ImportOptions.of(memory["options"])
    gone = [each for each in memory["sources"] if registry.source_for(each, options).is_gone(each)]
    if gone and not asked.given():
        raise InputError(
            f"{describe(gone, options)}, the source of {dataset.name}, is no longer there.",
            "Name the source again, or read the kept copy with --from-original.",
        )
    return bool(gone)


def _with_anchored_joins(options: ImportOptions) -> ImportOptions:
    if options.joins in ((), (AUTO,)):
        return options
    from lodgw.sources.nesting import join_location, relocate

    joins = tuple(relocate(each, FileSource().anchor(join_location(each))) for each in options.joins)
    return dataclasses.replace(options, joins=joins)


def _still_valid(options: dict[str, Any], locations: Sequence[str], earlier: Sequence[str]) -> dict[str, Any]:
    if tuple(locations) == tuple(earlier):
        return options
    suffixes = [{PurePosixPath(each).suffix.lower() for each in side} for side in (locations, earlier)]
    kept = _DEFINING | _READING if suffixes[0] == suffixes[1] else _DEFINING
    return {name: value for name, value in options.items() if name in kept}
