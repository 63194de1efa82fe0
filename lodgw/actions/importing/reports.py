"""What an import says of itself."""

from dataclasses import dataclass, field
from typing import Any, Self

from lodgw.sources.defining import Definition
from lodgw.sources.run import LogEntry


@dataclass(frozen=True)
class ImportReport:
    import_id: int
    dataset: str
    source: str
    # The items that this import brought, and those that the dataset has with it.
    items: int = 0
    dataset_items: int = 0
    files: int = 0
    # False if anything was lost; publishing then deletes nothing.
    complete: bool = True
    # Something was lost before it reached a file, so the kept original lacks it too.
    lost_at_source: bool = False
    appended: bool = False
    incremental: bool = False
    # The files were recognised as those imported last, and not read again.
    unchanged: bool = False
    # Earlier items that gave way to one with their id, and those that the source declared gone.
    replaced: int = 0
    deleted: int = 0
    # Items with the id of an earlier one in this import.
    duplicates: int = 0
    item_paths: tuple[str, ...] = ()
    item_path_basis: str = "guessed"
    definitions: tuple[Definition, ...] = ()
    # The first few entries of each rule, and how many there were in all.
    log: tuple[LogEntry, ...] = ()
    log_counts: dict[str, int] = field(default_factory=dict)
    seconds: float = 0.0
    # Why the import failed, if it did.
    error: str = ""

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        rebuilt = {
            "item_paths": tuple(stored["item_paths"]),
            "definitions": tuple(Definition(**each) for each in stored["definitions"]),
            "log": tuple(LogEntry(**each) for each in stored["log"]),
        }
        return cls(**{**stored, **rebuilt})
