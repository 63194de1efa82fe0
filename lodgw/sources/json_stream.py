"""Finding the items in JSON of any size, holding one at a time."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from lodgw import columns, field_names
from lodgw.decoding import Text
from lodgw.errors import InputError, LimitError
from lodgw.sources.interface import InputFile
from lodgw.sources.json_cursor import Cursor, Members, elements, keys
from lodgw.sources.run import Run

SURVEYED = 2 << 20
# The key under which the guessed path is kept, beside those of XML root elements.
KEPT_AS = "(json)"

_WRAPPERS = {"result", "results", "response", "data", "hits", "embedded", "graph", "value", "payload", "d"}
_EXPORTED = {"records", "rows", "items", "entries", "results", "docs", "features", "graph"}
# Its rows lie in one member of the array, behind two that describe the export.
_PHPMYADMIN = re.compile(r'\s*\[\s*\{"type": ?"header", ?"version"')


class Found(NamedTuple):
    value: Any
    line: int
    # Where the items are the values of an object, each one's key.
    key: str = ""


def _walk(cursor: Cursor, steps: list[str] | None, depth: int = 0, key: str = "") -> Iterator[Found]:
    """The values at the end of the steps, through any arrays on the way. With no steps, it only skips."""
    cursor.descend(depth)
    first = cursor.peek()
    if first == "[":
        for _ in elements(cursor):
            is_row = steps == [] and cursor.peek() == "["
            yield from _one(cursor, "") if is_row else _walk(cursor, steps, depth + 1)
    elif steps == []:
        yield from _one(cursor, key)
    elif first == "{":
        for name in keys(cursor):
            if steps and steps[0] in ("*", name, columns.element_name(name)):
                yield from _walk(cursor, steps[1:], depth + 1, name if steps[0] == "*" else "")
            else:
                yield from _walk(cursor, None, depth + 1)
    else:
        cursor.value()


def _one(cursor: Cursor, key: str) -> Iterator[Found]:
    line = cursor.line
    if value := cursor.value():
        yield Found(value, line, key)


def _outline(cursor: Cursor, into: list[Any], depth: int = 0) -> None:
    """Appends the next value to `into`, as far as the text goes."""
    cursor.descend(depth)
    first = cursor.peek()
    if first == "{":
        into.append(members := Members())
        for key in keys(cursor):
            held: list[Any] = []
            try:
                _outline(cursor, held, depth + 1)
            finally:
                members += [(key, each) for each in held]
    elif first == "[":
        into.append(array := list[Any]())
        for _ in elements(cursor):
            array.append(cursor.value())
    else:
        into.append(cursor.value())


def _weight(value: Any, depth: int = 0) -> int:
    if not isinstance(value, list) or depth > 8:
        return 1
    members = (each for _, each in value) if isinstance(value, Members) else value
    return 1 + sum(_weight(each, depth + 1) for each in members)


def _is_record(value: Members) -> bool:
    own = (key for key, each in value if not isinstance(each, list))
    return any(field_names.is_strong_id(key) or field_names.label_rank(key) in (0, 2) for key in own)


def _guess(value: Any) -> list[str]:
    if not isinstance(value, Members) or not value:
        return []
    own = [key for key, each in value if not isinstance(each, list)]
    inner = [each for _, each in value if isinstance(each, Members)]
    if not own and len(inner) == len(value) > 1:
        shared = set.intersection(*({key for key, _ in each} for each in inner[:20]))
        if shared and (len(value) > 5 or all(any(map(str.isdigit, key)) for key, _ in value)):
            return ["*"]
    key, heaviest = max(value, key=lambda member: _weight(member[1]))
    words = field_names.words(key)
    is_named_so = bool(words) and (
        words[-1] in _WRAPPERS or field_names.is_record(words[-1].removesuffix("s"))
    )
    is_record = _is_record(value)
    is_most = _weight(heaviest) * 2 >= _weight(value)
    if isinstance(heaviest, Members):
        below = _guess(heaviest)
        is_wrapper = len(value) == 1 or ((is_named_so or (below and is_most)) and not is_record)
        return [key, *below] if is_wrapper else []
    is_list = isinstance(heaviest, list) and any(isinstance(each, Members) for each in heaviest)
    is_table = isinstance(heaviest, list) and len(heaviest) > 1 and all(type(row) is list for row in heaviest)
    if is_table and key in ("values", "rows", "data") and not is_record:
        return [key]
    # An artist has works, but only an export has records.
    is_export = bool(words) and words[-1] in _EXPORTED
    if is_list and (is_export or ((is_named_so or is_most) and not is_record)):
        return [key]
    # An export of no records is not one record.
    empty = [name for name, each in value if each == [] and field_names.is_list(name)]
    return empty[:1] if not is_record and len(value) <= 4 else []


def _survey(head: str, origin: str) -> tuple[list[str], bool]:
    """The guessed steps to the items, and whether the text has one value on each line."""
    lines = [line.strip() for line in head.split("\n", 20)[:20] if line.strip()]
    starts = sum(line.startswith("{") and line.endswith("}") for line in lines)
    is_lines = len(lines) > 1 and lines[0].startswith("{") and len(lines[0]) > 1 and starts * 2 >= len(lines)
    is_lines = is_lines and lines[0][-1] not in "[{,"
    if head.lstrip().startswith("["):
        return ["data"] if _PHPMYADMIN.match(head) else [], False
    top: list[Any] = []
    try:
        _outline(Cursor(None, origin, len(head), head), top)
    except LimitError:
        raise
    except InputError:
        pass
    if not top or (is_lines and _is_record(top[0])):
        return [], is_lines
    return _guess(top[0]), is_lines


def items(text: Text, file: InputFile, run: Run) -> Iterator[Found]:
    cursor = Cursor(text, file.origin, run.max_item_bytes)
    head = cursor.head(SURVEYED)
    guessed, is_lines = _survey(head, file.origin)
    path = run.options.item_path
    if not path:
        kept = run.item_paths.get(KEPT_AS, "")
        first_key = kept.strip("/").partition("/")[0]
        # One record among many may look like a list, and one page of a list like a record.
        still_fits = f'"{first_key}"' in head if first_key else kept == "/" and file.is_member
        is_array = head.lstrip().startswith("[")
        path = kept if still_fits and not is_array else "/" + "/".join(guessed)
        run.item_paths[KEPT_AS] = path
    run.used_item_paths[path] = None
    steps = [step for step in re.split(r"/|\[\*?\]", path.removeprefix("$").removeprefix(".")) if step]
    while cursor.peek():
        if not is_lines:
            yield from _walk(cursor, steps)
            continue
        line = Cursor(None, file.origin, run.max_item_bytes, cursor.rest_of_line())
        line.line = cursor.line
        try:
            while line.peek():
                yield from _walk(line, steps)
                line.skip(",")
        except InputError as error:
            run.lose("broken-item", error.cause, error.remedy)
