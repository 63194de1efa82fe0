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


def plain(value: Any) -> Any:
    """Dataclasses and named tuples become objects; moments, paths and names become text."""
    if isinstance(value, datetime):
        return timestamp(value)
    if isinstance(value, DatasetName | Path | date):
        return str(value)
    if isinstance(value, enum.Enum):
        return value.name.lower()
    if dataclasses.is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if hasattr(value, "_asdict"):
        return plain(value._asdict())
    if isinstance(value, Mapping):
        return {str(key): plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple | set | frozenset):
        return [plain(each) for each in value]
    return value
