"""Making the text of a mapping say what a changed tree says. Comments, and what did not change, stay."""

import json
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

from lodgw.mapping.document import DEEPEST_NESTING, Block, Items, Text, Tree, read_document
from lodgw.mapping.mistakes import MappingError, mistake

Plain: TypeAlias = str | list["Plain"] | dict[str, "Plain"]
# From, to, and what stands there instead.
_Edit: TypeAlias = tuple[int, int, str]

_WIDTH = 110
# A longer key is not YAML unless it is marked as one.
_LONGEST_SIMPLE_KEY = 250
_PLAIN = re.compile(r"[\w/](?:[\w ./'-]|:(?=/))*(?<! )")
_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_COMMENT = re.compile("#[^\r\n\x85\u2028\u2029]*")
# Their entries read best one to a line, however short they are.
_LISTINGS = ("fields", "elements", "tables", "filters")


def quoted(text: str) -> str:
    """A YAML scalar that is exactly this text, inside brackets too."""
    if _PLAIN.fullmatch(text):
        return text
    return re.sub(
        "[\x7f-\x9f\u2028\u2029\ufeff]",
        lambda found: f"\\u{ord(found[0]):04x}",
        json.dumps(text, ensure_ascii=False),
    )


def as_plain(value: Any, depth: int = 0) -> Plain:
    """A copy made of nothing but texts, lists and dictionaries."""
    if depth > DEEPEST_NESTING:
        raise mistake(None, f"The mapping nests deeper than {DEEPEST_NESTING} levels.", "Flatten it.")
    if isinstance(value, dict):
        return {str(key): as_plain(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list):
        return [as_plain(each, depth + 1) for each in value]
    if not isinstance(value, str):
        raise mistake(None, f"A mapping is made of texts, and {value!r} is none.", "Put quotes around it.")
    return str(value)


def written(tree: dict[str, Plain]) -> str:
    return "\n".join(_entry(key, value, 0) for key, value in tree.items()) + "\n" if tree else "{}\n"


def rewritten(text: str, tree: dict[str, Plain]) -> str:
    """The order of keys does not count as a change."""
    document = read_document(text)
    if document == tree:
        return text
    source = _Source(text if text.endswith(("\n", "\r")) else text + "\n", document)
    if (edits := source.changes(document, tree)) is not None:
        result = source.with_edits(edits)
        try:
            if read_document(result) == tree:
                return result
        except MappingError:
            pass
    return "".join(f"{comment}\n" for comment in source.comments(0, len(source.text))) + written(tree)


def flow(value: Plain) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(key, ' ')}: {flow(each)}" for key, each in value.items()) + "}"
    return f"[{', '.join(map(flow, value))}]" if isinstance(value, list) else quoted(value)


def _key(key: str, before_colon: str) -> str:
    name = quoted(key)
    return name if len(name) <= _LONGEST_SIMPLE_KEY else f"? {name}{before_colon}"


def _indented(value: Plain, column: int) -> str:
    if isinstance(value, dict):
        return _break(column).join(_entry(key, each, column) for key, each in value.items())
    return _break(column).join(_member(each, column) for each in value)


def _fits(value: Plain, column: int) -> bool:
    if isinstance(value, str) or not value:
        return True
    return not (isinstance(value, dict) and "elements" in value) and column + len(flow(value)) <= _WIDTH


def _entry(key: str, value: Plain, column: int) -> str:
    head = _key(key, _break(column))
    if _fits(value, column + len(head) + 2) and (isinstance(value, str) or not value or key not in _LISTINGS):
        return f"{head}: {flow(value)}"
    return f"{head}:{_break(column + 2)}{_indented(value, column + 2)}"


def _member(value: Plain, column: int) -> str:
    return f"- {flow(value) if _fits(value, column + 2) else _indented(value, column + 2)}"


def _break(column: int) -> str:
    return "\n" + " " * column


def _scalars(node: Tree) -> Iterator[Text]:
    if isinstance(node, Text):
        yield node
        return
    for each in node:
        yield from _scalars(each)  # type: ignore[arg-type]
        if isinstance(node, Block):
            yield from _scalars(node[each])  # type: ignore[index]


class _Source:
    def __init__(self, text: str, document: Block) -> None:
        self.text = text
        self._starts = [int(text.startswith("\ufeff")), *(each.end() for each in _BREAK.finditer(text))]
        # With its scalars blanked out, every # in the text starts a comment.
        bare = list(text)
        for scalar in _scalars(document):
            start, end = self._start(scalar), self._end(scalar)
            if text[start : start + 1] in ("|", ">") and scalar:
                start = min(self._line_end(start), end)
            bare[start:end] = "x" * (end - start)
        self._bare = "".join(bare)

    def comments(self, start: int, end: int) -> list[str]:
        return _COMMENT.findall(self._bare, start, end)

    def with_edits(self, edits: list[_Edit]) -> str:
        newline = "\r\n" if "\r\n" in self.text else "\n"
        pieces, done = [], 0
        for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
            pieces += [self.text[done:start], new.replace("\n", newline)]
            done = end
        return "".join(pieces) + self.text[done:]

    def changes(self, old: Tree, new: Plain) -> list[_Edit] | None:
        """None if the node cannot be mended in place, and so has to be written anew."""
        if old == new:
            return []
        if isinstance(old, Text):
            in_place = old and isinstance(new, str) and old.start[0] == old.end[0]
            return [(self._start(old), self._end(old), flow(new))] if in_place else None
        if isinstance(old, Block) and isinstance(new, dict) and new:
            if not old.inline:
                return self._block_changes(old, new)
            return self._all([(old[key], new[key]) for key in old]) if old.keys() == new.keys() else None
        if isinstance(old, Items) and isinstance(new, list) and new:
            if not old.inline:
                return self._list_changes(old, new)
            return self._all(list(zip(old, new, strict=True))) if len(old) == len(new) else None
        return None

    def _all(self, pairs: list[tuple[Tree, Plain]]) -> list[_Edit] | None:
        changes = [self.changes(*pair) for pair in pairs]
        return None if None in changes else [edit for each in changes for edit in each or ()]

    def _block_changes(self, old: Block, new: dict[str, Plain]) -> list[_Edit] | None:
        column, edits, end = old.start[1], [], 0
        for key, value in old.items():
            assert isinstance(key, Text)
            start = self._starts[key.start[0]] + column
            end = max(self._end(value), self._end(key) + 1)
            if key not in new:
                if not self._leads(start):
                    return None
                edits.append(self._removal(start, end))
            elif (inner := self.changes(value, new[key])) is not None:
                edits += inner
            else:
                edits.append(self._replacement(start, end, _entry(key, new[key], column), column))
        added = [_entry(key, value, column) for key, value in new.items() if key not in old]
        return edits + self._addition(self._line_end(end), added, column)

    def _list_changes(self, old: Items, new: list[Plain]) -> list[_Edit] | None:
        dashes = [self._dash(each) for each in old]
        column = dashes[0] - self._line_start(dashes[0])
        # Members at the end that did not change stay, whatever was added or removed before them.
        kept = 0
        while kept < min(len(old), len(new)) and old[-1 - kept] == new[-1 - kept]:
            kept += 1
        before, after = len(old) - kept, len(new) - kept
        edits = []
        for place, (member, start) in enumerate(zip(old[:before], dashes, strict=False)):
            end = self._end(member)
            if place >= after:
                edits.append(self._removal(start, end))
            elif (inner := self.changes(member, new[place])) is not None:
                edits += inner
            else:
                edits.append(self._replacement(start, end, _member(new[place], column), column))
        if before != after and not self._leads(dashes[0]):
            return None
        at = self._line_end(self._end(old[before - 1])) if before else self._line_start(dashes[0])
        return edits + self._addition(at, [_member(each, column) for each in new[before:after]], column)

    def _replacement(self, start: int, end: int, new: str, column: int) -> _Edit:
        return start, end, "".join(each + _break(column) for each in self.comments(start, end)) + new

    def _removal(self, start: int, end: int) -> _Edit:
        return self._line_start(start), self._line_end(end), ""

    def _addition(self, at: int, entries: list[str], column: int) -> list[_Edit]:
        return [(at, at, "".join(f"{' ' * column}{each}\n" for each in entries))] if entries else []

    def _dash(self, member: Tree) -> int:
        at = self._bare.rfind("-", 0, self._start(member))
        while at > 0 and "#" in self._bare[self._line_start(at) : at]:
            at = self._bare.rfind("-", 0, at)
        return at

    def _leads(self, at: int) -> bool:
        return not self.text[self._line_start(at) : at].strip()

    def _line_start(self, at: int) -> int:
        return max(self.text.rfind("\n", 0, at) + 1, self._starts[0])

    def _line_end(self, at: int) -> int:
        found = _BREAK.search(self.text, at)
        return found.end() if found else len(self.text)

    def _start(self, node: Tree) -> int:
        return self._starts[node.start[0]] + node.start[1]

    def _end(self, node: Tree) -> int:
        """An indented collection ends with its last scalar, before any comments that follow."""
        while not isinstance(node, Text) and not node.inline:
            node = next(reversed(node.values())) if isinstance(node, Block) else node[-1]
        start = self._start(node)
        return start + len(self.text[start : self._starts[node.end[0]] + node.end[1]].rstrip(" \t\r\n"))
