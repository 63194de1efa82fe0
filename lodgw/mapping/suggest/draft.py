"""A suggestion while it is made: the lines so far, and the fields that they have taken."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lodgw.mapping.suggest.columns import Column
from lodgw.mapping.suggest.names import RULES, score

# A value of the mapping language, as texts, lists and dictionaries.
Value = Any

_MARK_NAMES = {"\n": "line breaks", "\x1d": "group separators"}


@dataclass(frozen=True)
class Line:
    # 'fields' or 'elements'.
    section: str
    key: str
    value: Value
    reason: str


@dataclass(frozen=True)
class Need:
    """What the data cannot tell, and a line of `fields` to complete."""

    key: str
    note: str
    example: str = ""


class Draft:
    def __init__(self, columns: Sequence[Column], items: int) -> None:
        self.columns, self.items = columns, items
        self.lines: dict[str, Line] = {}
        self.needs: list[Need] = []
        self.used: set[Column] = set()
        # The fields behind each line.
        self.behind: dict[str, list[Column]] = {}

    @property
    def free(self) -> list[Column]:
        return [column for column in self.columns if column.values and column not in self.used]

    def named(self, rule: str, fits: Callable[[Column], object] = lambda each: each.is_words) -> list[Column]:
        """The free fields whose name and values fit, best first. Of equal names, the fuller is the better."""
        scored = [(score(RULES[rule], column.meanings), column) for column in self.free]
        fitting = [
            (points + 10 * len(column.cells) / self.items, column)
            for points, column in scored
            if points and fits(column)
        ]
        return [column for _, column in sorted(fitting, key=lambda pair: -pair[0])]

    def add(self, key: str, value: Value, columns: Sequence[Column], reason: str = "") -> None:
        """A key with a slash is a path under `elements`."""
        marks = sorted(set(_separators(value)))
        divided = " and ".join(_MARK_NAMES.get(mark, f"'{mark}'") for mark in marks)
        reason = reason or f"By the name {listed(columns)}."
        reason += f" Several values are divided by {divided}." if marks else ""
        self.lines[key] = Line("elements" if "/" in key else "fields", key, value, reason)
        self.behind[key] = list(columns)
        self.used.update(columns)

    def extend(self, key: str, value: Value, columns: Sequence[Column], reason: str) -> None:
        """Give a line a further value, for the items in which it has none."""
        line = self.lines.get(key)
        if line is None:
            self.add(key, value, columns, reason)
            return
        is_choice = isinstance(line.value, dict) and list(line.value) == ["first"]
        earlier = line.value["first"] if is_choice else [line.value]
        self.lines[key] = replace(line, value=first_of([*earlier, value]), reason=f"{line.reason} {reason}")
        self.behind[key] += columns

    def lacking(self, *keys: str) -> int:
        """How many sampled items get a value from none of these lines."""
        having = {item for key in keys for column in self.behind.get(key, ()) for item in column.cells}
        return self.items - len(having)

    def separator(self, column: Column, commas: bool = False) -> str:
        """A source that divides one list by bars divides all so, also where the sample shows none."""
        return column.separator(commas) or ("|" if self._has_bars else "")

    @property
    def _has_bars(self) -> bool:
        return any("|" in value for column in self.columns for value in column.values)


def value_of(column: Column, separator: str = "", source: str = "", **more: Value) -> Value:
    block = {"from": source or column.source, **({"split": separator} if separator else {}), **more}
    if column.placeholders:
        block["table"] = dict.fromkeys(column.placeholders, "")
    return block if len(block) > 1 else block["from"]


def all_of(values: Sequence[Value]) -> Value:
    return values[0] if len(values) == 1 else list(values)


def first_of(values: Sequence[Value]) -> Value:
    return values[0] if len(values) == 1 else {"first": list(values)}


def label(column: Column) -> str:
    """The field as a person calls it."""
    return re.sub(r"[^/\[]+\[@\w+=['\"](.*?)['\"]\]", r"\1", column.source)


def listed(columns: Sequence[Column]) -> str:
    return ", ".join(f"'{label(column)}'" for column in columns)


def _separators(value: Value) -> list[str]:
    if isinstance(value, dict):
        own = [value["split"]] if isinstance(value.get("split"), str) else []
        return own + _separators(list(value.values()))
    return [mark for each in value for mark in _separators(each)] if isinstance(value, list) else []
