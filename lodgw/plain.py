"""Results as JSON values."""

import dataclasses
import enum
from collections.abc import Mapping
from datetime import date, datetime
from pathlib import Path
from typing import Any

from lodgw.identity import DatasetName


def timestamp(moment: datetime) -> str:
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def plain(value: Any, /, **renamed: str | None) -> Any:
    """Dataclasses and named tuples become objects; moments, paths and names become text.

    `renamed` gives their fields, at any depth, other keys. None leaves a field out."""
    if isinstance(value, datetime):
        return timestamp(value)
    if isinstance(value, DatasetName | Path | date):
        return str(value)
    if isinstance(value, enum.Enum):
        return value.name.lower()
    if dataclasses.is_dataclass(value):
        return _object({each.name: getattr(value, each.name) for each in dataclasses.fields(value)}, renamed)
    if hasattr(value, "_asdict"):
        return _object(value._asdict(), renamed)
    if isinstance(value, Mapping):
        return {str(key): plain(each, **renamed) for key, each in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return [plain(each, **renamed) for each in value]
    return value


def _object(fields: Mapping[str, Any], renamed: Mapping[str, str | None]) -> dict[str, Any]:
    return {key: plain(each, **renamed) for name, each in fields.items() if (key := renamed.get(name, name))}
