"""JSON and JSON Lines."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import Any

from lxml import etree

from lodgw import columns, decoding
from lodgw.errors import LimitError
from lodgw.sources import json_stream
from lodgw.sources.interface import InputFile, Item, NoItemsError, Reader
from lodgw.sources.json_cursor import Members
from lodgw.sources.run import Run
from lodgw.sources.table_reader import reporter, table_items
from lodgw.sources.xml.scanner import MAX_DEPTH, too_deep
from lodgw.tables.model import Detected, Row
from lodgw.tables.table import Table

ITEM = "item"
# Holds what has no key: a member of an array in an array, or an item that is a bare value.
VALUE = "value"

_START = re.compile(r"""[\s\ufeff]*(?:\{\s*["}]|\[\s*[{\[\]])""")


class JsonReader(Reader):
    suffixes = (".json", ".jsonl", ".ndjson", ".jsonld", ".geojson")

    def recognises(self, file: InputFile, head: bytes) -> bool:
        return file.suffix not in (".csv", ".tsv") and bool(_START.match(decoding.preview(head[:1024])))

    def read(self, file: InputFile, run: Run) -> Iterator[Item]:
        builder = _Builder(file.origin, run)
        found = False
        with run.open_text(file) as text:
            values = json_stream.items(text, file, run)
            for value, line, key in values:
                found = True
                if _is_row(value):
                    yield from _table_items(chain([value], (each.value for each in values)), file.origin, run)
                    break
                yield Item(builder.build(value, line), file.origin, line, source_id=decoding.clean(key))
        if not found and run.options.item_path:
            raise NoItemsError(
                f"The item path {run.options.item_path} finds nothing in {file.origin}.",
                "Write the keys that lead to the items, such as /data/records, or set --item-path to auto.",
            )
        if not found:
            raise NoItemsError(f"{file.origin} holds no items.", "Check the export.")


def _is_row(value: Any) -> bool:
    return type(value) is list and len(value) > 1 and not any(isinstance(each, list) for each in value)


def _table_items(arrays: Iterator[Any], origin: str, run: Run) -> Iterator[Item]:
    """In a list of arrays it is the position that names a value, as in any table."""
    cells = (list(map(_cell, each if type(each) is list else [each])) for each in arrays)
    rows = (Row(number, each) for number, each in enumerate(cells, 1))
    table = Table(origin, rows, Detected("json"), run.options.header_row, reporter(run, origin))
    return table_items(table, origin, run)


def _cell(value: Any, depth: int = 0) -> str:
    if isinstance(value, list):
        if depth >= MAX_DEPTH:
            raise LimitError(
                f"A cell nests deeper than the limit of {MAX_DEPTH} levels.", "Check the export."
            )
        members = (each for _, each in value) if isinstance(value, Members) else value
        return "\n".join(filter(None, [_cell(each, depth + 1) for each in members]))
    return json.dumps(value) if isinstance(value, bool) else decoding.clean(value or "")


@lru_cache(maxsize=4096)
def _naming(key: str) -> tuple[str, dict[str, str]]:
    header = columns.clean_header(decoding.clean(key))
    name = columns.element_name(header)
    return name, {} if name == header else {columns.HEADER_ATTRIBUTE: header}


class _Builder:
    """Keys become elements as the columns of a table do, and an array repeats its key's element."""

    def __init__(self, origin: str, run: Run) -> None:
        self._origin = origin
        self._run = run
        self._line = 1
        self._has_reported = False

    def build(self, value: Any, line: int) -> etree._Element:
        self._line = line
        item = etree.Element(ITEM)
        self._fill(item, value if isinstance(value, Members) else Members([(VALUE, value)]), 1)
        return item

    def _fill(self, parent: etree._Element, members: Members, depth: int) -> None:
        if depth >= MAX_DEPTH:
            raise too_deep(self._origin, self._line)
        for key, value in members:
            name, attributes = _naming(key)
            for each in value if type(value) is list else (value,):
                if isinstance(each, str):
                    if text := each.strip():
                        self._set_text(etree.SubElement(parent, name, attributes), text)
                elif isinstance(each, bool):
                    etree.SubElement(parent, name, attributes).text = json.dumps(each)
                elif each:
                    inner = each if isinstance(each, Members) else Members([(VALUE, each)])
                    self._fill(etree.SubElement(parent, name, attributes), inner, depth + 1)

    def _set_text(self, element: etree._Element, text: str) -> None:
        text = text.replace("\r\n", "\n")
        try:
            element.text = text
        except ValueError:
            element.text = cleaned = decoding.clean(text)
            if not self._has_reported:
                self._has_reported = True
                dropped = next(each for each in text if each not in cleaned)
                self._run.report([decoding.control_characters(dropped, self._line)], self._origin)
