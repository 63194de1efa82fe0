"""Changing a value table in the text of a mapping. Every other line, comments included, stays as it is."""

import json
import re
from collections.abc import Mapping

from lodgw.mapping.document import Block, Text, Tree, read_document
from lodgw.mapping.tables import Entry, VocabularyField, table_key

_PLAIN = re.compile(r"\w(?:[\w ./'-]|:(?=/))*(?<! )")
_LINE = re.compile("[^\r\n\x85\u2028\u2029]*(?:\r\n|[\r\n\x85\u2028\u2029])")
# A longer key is not YAML unless it is marked as one.
_LONGEST_SIMPLE_KEY = 250


def quoted(text: str) -> str:
    """A YAML scalar that is exactly this text, inside brackets too."""
    if _PLAIN.fullmatch(text):
        return text
    return re.sub(
        "[\x7f-\x9f\u2028\u2029\ufeff]",
        lambda found: f"\\u{ord(found[0]):04x}",
        json.dumps(text, ensure_ascii=False),
    )


def with_entries(text: str, field: VocabularyField, changes: Mapping[str, Entry | None]) -> str:
    """`field` comes from compiling this very text. None takes an input out of the table."""
    text = text if text.endswith("\n") else text + "\n"
    rows = {table_key(value): None if entry is None else _entry(entry) for value, entry in changes.items()}
    table = field.block.get("table")
    if isinstance(table, Block):
        return _changed(text, table, rows)
    document = read_document(text)
    tables = document.get("tables")
    if not table:
        name = re.sub(r"\W+", "_", field.name)
        while isinstance(tables, Block) and name in tables:
            name += "_"
        text = _changed(text, field.block, {"table": quoted(name)})
        table = Text(name)
    return _with_named_table(text, str(table), rows)


def _with_named_table(text: str, name: str, rows: Mapping[str, str | None]) -> str:
    document = read_document(text)
    tables = document.get("tables")
    table = tables.get(name) if isinstance(tables, Block) else None
    if isinstance(table, Block) and table:
        return _changed(text, table, rows)
    holder = tables if isinstance(tables, Block) and tables else document
    column = None if holder.inline else holder.start[1] + (2 if holder is tables else 4)
    listed = [_pair(key, value, column) for key, value in rows.items() if value is not None]
    if holder.inline:
        body = f"{{{', '.join(listed)}}}"
        return _changed(
            text, holder, {name: body} if holder is tables else {"tables": f"{{{_pair(name, body)}}}"}
        )
    indent = _break(column)
    body = "".join(indent + row for row in listed)
    return _changed(
        text, holder, {name: body} if holder is tables else {"tables": indent[:-2] + _pair(name, body)}
    )


def _entry(entry: Entry) -> str:
    if not (entry.uri or entry.language):
        return quoted(entry.label)
    parts = {"uri": entry.uri, "label": entry.label, "language": entry.language}
    return "{" + ", ".join(f"{key}: {quoted(text)}" for key, text in parts.items() if text) + "}"


def _pair(key: str, value: str, column: int | None = None) -> str:
    space = "" if value.startswith("\n") or not value else " "
    if len(key) <= _LONGEST_SIMPLE_KEY:
        return f"{quoted(key)}:{space}{value}"
    return f"? {quoted(key)}{_break(column)}:{space}{value}"


def _break(column: int | None) -> str:
    return " " if column is None else "\n" + " " * column


def _changed(text: str, block: Block, rows: Mapping[str, str | None]) -> str:
    """Give keys of the block these values, which are YAML already."""
    starts = [0]
    for line in _LINE.findall(text):
        starts.append(starts[-1] + len(line))

    def offset(mark: tuple[int, int]) -> int:
        return starts[mark[0]] + mark[1]

    def span(key: str) -> tuple[int, int]:
        start = offset(key.start) if isinstance(key, Text) else 0
        start -= 2 * text.endswith("? ", 0, start)
        return start, start + len(text[start : offset(_last(block[key]).end)].rstrip())

    keys = {table_key(key): key for key in block}
    column = None if block.inline else block.start[1]
    new = [_pair(key, value, column) for key, value in rows.items() if key not in keys and value is not None]
    edits = []
    for name, value in rows.items():
        if name in keys:
            start, end = span(keys[name])
            if value is None and block.inline:
                end += len(re.findall(r"^\s*,\s*|^", text[end:])[0])
            elif value is None and not text[starts[getattr(keys[name], "start", (0,))[0]] : start].strip():
                start, end = start - block.start[1], text.index("\n", end) + 1
            edits.append((start, end, "" if value is None else _pair(name, value, column)))
    if new and block.inline and block and not edits:
        at = span(list(block)[-1])[1]
        edits.append((at, at, "".join(f", {row}" for row in new)))
    elif new and block.inline:
        at = offset(block.start) + 1
        edits.append((at, at, ", ".join(new) + (", " if block else "")))
    elif new:
        at = text.index("\n", span(list(block)[-1])[1]) + 1
        edits.append((at, at, "".join(f"{' ' * block.start[1]}{row}\n" for row in new)))
    for start, end, replacement in sorted(edits, reverse=True):
        text = text[:start] + replacement + text[end:]
    return text


def _last(node: Tree) -> Tree:
    """An indented collection ends with its last scalar, before any comments that follow."""
    while not isinstance(node, Text) and not node.inline:
        node = list(node.values())[-1] if isinstance(node, Block) else node[-1]
    return node
