"""Value tables: each input has one output, a text or a concept."""

import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from lodgw.mapping.document import Block, Text, Tree, as_block, as_text
from lodgw.mapping.mistakes import mistake, nearest
from lodgw.mapping.xpath import literal

CONCEPT_KEYS = ("uri", "label", "language")


class Entry(NamedTuple):
    """A text, or a concept. A concept with no label keeps the input as its text."""

    label: str
    uri: str = ""
    language: str = ""

    @property
    def code(self) -> str:
        if not (self.uri or self.language):
            return literal(self.label)
        parts = {"text": self.label, "uri": self.uri, "language": self.language}
        return "map{" + ", ".join(f"'{key}': {literal(text)}" for key, text in parts.items() if text) + "}"


class VocabularyField(NamedTuple):
    """A value with `vocabulary`."""

    name: str
    vocabulary: str
    # The scheme, branch or collection to which matches are limited.
    within: str
    table: Mapping[str, Entry]
    # The XPath from `$item` to the texts that are looked up, and the block that says so.
    inputs: str
    block: Block


def table_key(text: str) -> str:
    """As the XSLT looks inputs up: spacing, and how an accent is encoded, do not count."""
    text = unicodedata.normalize("NFC", text)
    return " ".join(part for part in text.translate({9: 32, 10: 32, 13: 32}).split(" ") if part)


def read_entry(node: Tree, what: str) -> Entry:
    if isinstance(node, Text):
        return Entry(node.strip())
    block = as_block(node, what, CONCEPT_KEYS)
    uri, label, language = (as_text(block.get(key, Text()), f"'{key}'").strip() for key in CONCEPT_KEYS)
    if not (uri or label):
        raise mistake(node, f"{what} needs a 'uri' or a 'label'.", "Write {uri: …, label: …}.")
    return Entry(label, uri, language)


def read_table(node: Tree) -> dict[str, Entry]:
    table: dict[str, Entry] = {}
    for text, output in as_block(node, "A value table").items():
        entry = read_entry(output, f"The output for '{text}'")
        if table.setdefault(table_key(text), entry) != entry:
            raise mistake(text, f"The table gives '{table_key(text)}' two different outputs.", "Keep one.")
    return table


class Tables:
    """The tables of one mapping. Those that are used become maps in the XSLT."""

    def __init__(self, named: Block, matches: Mapping[str, Mapping[str, Entry]]) -> None:
        self._named = {name: read_table(table) for name, table in named.items()}
        self._matches = matches
        self.used: dict[str, dict[str, Entry]] = {}

    def entries(self, node: Tree | None) -> dict[str, Entry]:
        """A table written in place, or named."""
        if not node:
            return {}
        if not isinstance(node, Text):
            return read_table(node)
        if node not in self._named:
            raise mistake(
                node, f"There is no table '{node}'.", nearest(node, self._named) or "Add it under 'tables'."
            )
        return self._named[node]

    def variable(self, entries: dict[str, Entry], vocabulary_field: str = "") -> str:
        """The author's entries come before the matches that were found for the field."""
        entries = {**self._matches.get(vocabulary_field, {}), **entries}
        if not entries:
            return "map{}"
        name = next(
            (name for name, used in self.used.items() if used == entries), f"table.{len(self.used) + 1}.map"
        )
        self.used[name] = entries
        return f"${name}"
