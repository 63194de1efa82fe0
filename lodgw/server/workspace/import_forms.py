"""From the forms of the step Import to the parameters of an import."""

import re
from collections.abc import Mapping, Sequence
from pathlib import PurePath
from typing import Any

from flask import request

from lodgw.actions.accounts.values import FieldError
from lodgw.errors import UsageError
from lodgw.server.workspace.forms import text
from lodgw.sources.options import AUTO

WAYS = {
    "upload": "Upload",
    "url": "Web address",
    "oai": "OAI-PMH",
    "package": "Package",
    "database": "Database",
    "catalogue": "Library catalogue",
    "folder": "Server folder",
}

_TABLE = re.compile(r"\.(?:csv|tsv|tab|psv|xlsx|xlsm|xls|ods)(?:\.gz|\.bz2|\.xz)?$", re.IGNORECASE)
_ADDRESS = re.compile(r"(?:https?|ftps?)://\S", re.IGNORECASE)
_TABLE_SETTINGS = ("encoding", "separator", "quote", "sheet")
# A form shows these, so leaving one empty forgets what the dataset remembered.
_SHOWN = (
    *_TABLE_SETTINGS,
    *("format", "schema", "oai_prefix", "oai_set", "oai_from", "oai_until"),
    *("table", "query", "record_format"),
)


def is_table(file_name: str, file_format: str) -> bool:
    return bool(_TABLE.search(f".{file_format}" if file_format else file_name))


def parameters(way: str) -> dict[str, Any]:
    options: dict[str, Any] = {key: text(key).strip() or AUTO for key in _SHOWN if key in request.form}
    if path := text("item_path").strip():
        options["item_path"] = path
    if "children" in request.form:
        options["children"] = [line.strip() for line in text("children").splitlines() if line.strip()] or [
            AUTO
        ]
    for key in ("chunk_size", "header_row"):
        if text(key):
            options[key] = _number(text(key), key)
    return {"sources": _sources(way), "options": options, "append": text("mode") == "append"}


def _sources(way: str) -> list[str]:
    address = text("url").strip()
    if way == "upload":
        return []
    if way in ("database", "catalogue"):
        return [f"{way}:{text('source')}"]
    if way == "folder":
        return [str(PurePath(text("source"), text("path").strip().lstrip("/")))]
    if way not in WAYS:
        raise UsageError("This form is not known.", "Reload the page and try again.")
    if not _ADDRESS.match(address):
        raise FieldError("That is not a web address.", "Begin it with https://, http:// or ftp://.", "url")
    return [address]


def table_options(given: Mapping[str, str]) -> dict[str, Any]:
    """What the preview shows is what is imported, whatever the dataset remembers of earlier tables."""
    options: dict[str, Any] = {key: given.get(key) or AUTO for key in (*_TABLE_SETTINGS, "format", "schema")}
    if row := given.get("header_row"):
        options["header_row"] = _number(row, "header_row")
    return options


def joins(other_files: Sequence[str]) -> dict[str, list[str]]:
    if text("others") != "join":
        return {"joins": [AUTO]}
    key = f" on {text('key')}" if text("key") else ""
    return {"joins": [f"{name}{key}" for name in other_files]}


def timetable() -> str:
    often, time = text("often"), text("time") or "03:00"
    if often == "other":
        return text("when")
    if often == "hourly":
        return often
    hour, _, minute = time.partition(":")
    days = {"weekly": "* * 1", "monthly": "1 * *"}.get(often)
    return f"{_number(minute, 'time')} {_number(hour, 'time')} {days}" if days else f"daily {time}"


def _number(given: str, field: str) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", given.strip()):
        raise FieldError(f"'{given}' is not a whole number.", "Use digits only.", field)
    return int(given)
