"""A mapping's YAML as a plain tree of texts, lists and blocks, each of which knows its line."""

from collections.abc import Collection, Iterator
from typing import Any, TypeAlias

import yaml

from lodgw.mapping.mistakes import MappingError, Mistake, mistake, nearest
from lodgw.safexml import NOT_IN_XML

MOST_MAPPING_BYTES = 8 * 2**20
DEEPEST_NESTING = 64

_TOO_DEEP = f"The mapping nests deeper than {DEEPEST_NESTING} levels."

_QUOTE_IT = (
    "Indent with spaces, and put quotes around a text that starts with @, *, | or {, holds ': ', "
    "or stands inside {…} and holds a comma or a bracket."
)
_ANSWERS = {"yes": True, "true": True, "no": False, "false": False}


class _Located:
    line: int | None = None
    # Line and column, from 0, of the first character and of the one after the last.
    start = (0, 0)
    end = (0, 0)
    # Written in brackets, rather than by indenting.
    inline = False


class Text(str, _Located):
    """Every scalar: `007`, `no` and `1.10` stay as they were typed."""


class Items(list["Tree"], _Located):
    """A YAML sequence."""


class Block(dict[str, "Tree"], _Located):
    """A YAML mapping. Its keys are `Text`s."""

    def key(self, name: str) -> str:
        """The key as written, for its line."""
        return next(key for key in self if key == name)


Tree: TypeAlias = Text | Items | Block


def decode(data: bytes) -> str:
    """The text of a mapping file, as the editors of any platform save it."""
    try:
        return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise MappingError([Mistake(line, "The text is not UTF-8.", "Save the file as UTF-8.")]) from None


def read_document(text: str) -> Block:
    if len(text) > MOST_MAPPING_BYTES:
        raise mistake(
            None, f"The mapping is larger than {MOST_MAPPING_BYTES // 2**20} MB.", "Shorten its tables."
        )
    if found := NOT_IN_XML.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise MappingError([Mistake(line, f"The character U+{ord(found[0]):04X} is not text.", "Remove it.")])
    try:
        events = iter(yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
        documents = [
            _read(next(events), events, 0) for each in events if isinstance(each, yaml.DocumentStartEvent)
        ]
    except yaml.MarkedYAMLError as error:
        raise _syntax_mistake(error, "\xa0" in text) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, max(0, text.find(chr(max(0, error.character))))) + 1
        raise MappingError([Mistake(line, "The text holds a control character.", "Remove it.")]) from None
    documents = [each for each in documents if each != ""]
    if len(documents) > 1:
        raise mistake(documents[1], "A second document starts here.", "Keep one mapping in a file.")
    if not documents or not isinstance(documents[0], Block):
        raise MappingError([Mistake(1, "This is no mapping.", "Start with 'target: lido' and 'fields:'.")])
    return documents[0]


def _syntax_mistake(error: yaml.MarkedYAMLError, has_hard_spaces: bool) -> MappingError:
    line = error.problem_mark.line + 1 if error.problem_mark else None
    # Newer versions of libyaml look ahead, and stop at a limit of their own.
    if "nesting depth" in (error.problem or ""):
        return MappingError([Mistake(line, _TOO_DEEP, "Flatten it.")])
    begun = error.context_mark.line + 1 if error.context_mark else line
    # An unclosed quote or bracket is noticed later than it was made.
    if begun != line and "block" not in (error.context or ""):
        line = begun
    hint = " The file has no-break spaces, which YAML does not take for spaces." * has_hard_spaces
    return MappingError([Mistake(line, f"This is not valid YAML: {error.problem}.", _QUOTE_IT + hint)])


def _read(event: Any, events: Iterator[Any], depth: int) -> Tree:
    node: Tree
    if isinstance(event, yaml.CollectionStartEvent):
        node = Block() if isinstance(event, yaml.MappingStartEvent) else Items()
        node.inline = bool(event.flow_style)
    else:
        node = Text(getattr(event, "value", ""))
    start: Any = event.start_mark
    node.line, node.start = start.line + 1, (start.line, start.column)
    if isinstance(event, yaml.AliasEvent) or event.tag:
        raise mistake(node, "YAML aliases and tags are not used in mappings.", "Put quotes around * and !.")
    if depth > DEEPEST_NESTING:
        raise mistake(node, _TOO_DEEP, "Flatten it.")
    if isinstance(node, Text):
        if found := NOT_IN_XML.search(node):
            raise mistake(node, f"The character U+{ord(found[0]):04X} is not text.", "Remove it.")
    else:
        while not isinstance(event := next(events), yaml.CollectionEndEvent):
            child = _read(event, events, depth + 1)
            if isinstance(node, Items):
                node.append(child)
            else:
                _put(node, child, _read(next(events), events, depth + 1))
    node.end = (event.end_mark.line, event.end_mark.column)
    return node


def _put(block: Block, key: Tree, value: Tree) -> None:
    if not isinstance(key, Text):
        raise mistake(key, "A key must be a text.", _QUOTE_IT)
    if block.inline and value.start == value.end:
        raise mistake(
            key,
            f"'{key}' has no value.",
            'Inside {…}, put quotes around a text with a comma, and a space after each colon. Nothing is "". '
            'For a text with {placeholders}, write {template: "…"}.',
        )
    if key in block and block[key] != value:
        raise mistake(
            key,
            f"'{key}' is given two different values, here and on line {block[key].line}.",
            "Keep one. A field takes several sources as a list; a table gives each input one output.",
        )
    block.setdefault(key, value)


def as_text(node: Tree, what: str) -> Text:
    if not isinstance(node, Text):
        raise mistake(node, f"{what} must be a text.", "Put quotes around a text that starts with { or [.")
    return node


def as_block(node: Tree, what: str, keys: Collection[str] | None = None) -> Block:
    if node == "":
        return Block()
    if not isinstance(node, Block):
        remedy = (
            "Write no dashes before them." if isinstance(node, Items) else "Put a space after each colon."
        )
        raise mistake(node, f"{what} must be made of 'key: value' lines.", remedy)
    for key in node if keys is not None else ():
        if keys is not None and key not in keys:
            raise mistake(key, f"{what} has no key '{key}'.", nearest(key, keys, "Its keys are"))
    return node


def as_list(node: Tree | None) -> list[Tree]:
    """One thing may stand where a list is expected."""
    return [] if node is None else node if isinstance(node, Items) else [node]


def as_choice(node: Tree, what: str, choices: Collection[str]) -> Text:
    text = as_text(node, what)
    if text not in choices:
        raise mistake(text, f"{what} cannot be '{text}'.", nearest(text, choices))
    return text


def as_flag(node: Tree | None, what: str) -> bool:
    if node is None:
        return False
    if as_text(node, what).lower() not in _ANSWERS:
        raise mistake(node, f"{what} cannot be '{node}'.", "Write yes or no.")
    return _ANSWERS[str(node).lower()]


def required(block: Block, key: str, what: str) -> Tree:
    if key not in block:
        raise mistake(block, f"{what} needs '{key}'.", f"Add '{key}: …'.")
    return block[key]
