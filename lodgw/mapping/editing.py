"""Changing a value table in the text of a mapping."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from lodgw.mapping.document import Block, Text, Tree, read_document
from lodgw.mapping.rewriting import Plain, as_plain, rewritten
from lodgw.mapping.tables import Entry, VocabularyField, table_key


def with_entries(text: str, field: VocabularyField, changes: Mapping[str, Entry | None]) -> str:
    """`field` comes from compiling this very text. None takes an input out of the table."""
    document = read_document(text)
    tree: Any = as_plain(document)
    value = next(copy for block, copy in _blocks(document, tree) if block.start == field.block.start)
    table = _table_of(value, tree, field.name)
    written = {table_key(key): key for key in table}
    for changed, entry in changes.items():
        key = written.setdefault(table_key(changed), table_key(changed))
        if entry is None:
            table.pop(key, None)
        else:
            table[key] = _plain(entry)
    return rewritten(text, tree)


def _blocks(node: Tree, copy: Any) -> Iterator[tuple[Block, Any]]:
    """Each block with its plain copy."""
    if isinstance(node, Block):
        yield node, copy
        for key, child in node.items():
            yield from _blocks(child, copy[key])
    elif not isinstance(node, Text):
        for pair in zip(node, copy, strict=True):
            yield from _blocks(*pair)


def _table_of(value: dict[str, Any], tree: dict[str, Any], field_name: str) -> Any:
    """A value that has none gets a named one."""
    if isinstance(value.get("table"), dict):
        return value["table"]
    tables = tree["tables"] = tree.get("tables") or {}
    if not value.get("table"):
        value["table"] = re.sub(r"\W+", "_", field_name)
        while value["table"] in tables:
            value["table"] += "_"
    tables[value["table"]] = tables.get(value["table"]) or {}
    return tables[value["table"]]


def _plain(entry: Entry) -> Plain:
    if not (entry.uri or entry.language):
        return entry.label
    parts = {"uri": entry.uri, "label": entry.label, "language": entry.language}
    return {key: text for key, text in parts.items() if text}
