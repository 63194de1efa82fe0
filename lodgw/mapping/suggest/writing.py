"""A draft as YAML for people to read and change."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.rewriting import flow, quoted
from lodgw.mapping.suggest.draft import Draft, Line, Need, Value
from lodgw.mapping.suggest.making import date_order

_WIDTH = 110
_LONGEST_EXAMPLE = 50


@dataclass(frozen=True)
class Unused:
    source: str
    # How many of the sampled items have a value in it.
    items: int
    example: str


@dataclass(frozen=True)
class Suggestion:
    yaml: str
    # How many items it was made from.
    sampled: int
    lines: list[Line]
    needed: list[Need]
    unused: list[Unused]


def finished(draft: Draft, dataset: str) -> Suggestion:
    order = list(BOOKMARKS)
    lines = sorted(
        draft.lines.values(), key=lambda line: order.index(line.key) if line.key in order else len(order)
    )
    unused = [
        Unused(each.source, len(each.cells), "" if each.says("private") else next(iter(each.values), ""))
        for each in draft.columns
        if each not in draft.used
    ]
    head = f"A mapping for {dataset}, suggested from {draft.items:,} of its items. Look it over, and try it:"
    text = [*_comment(head), f"#   lodgw preview {dataset} --mapping THIS-FILE", "target: lido"]
    if dates := date_order(draft):
        text += ["# Some dates have a day above 12, which shows the order.", f"dates: {dates}"]
    # 'fields' comes last, so that a line added at the end of the file belongs to it.
    for section in ("elements", "fields"):
        own = [line for line in lines if line.section == section]
        text += ["", f"{section}:"] if own or section == "fields" else []
        for line in own:
            text += [*_comment(line.reason, "  "), *_entry(line.key, line.value, "  ")]
        if section == "fields" and not own:
            text.append("  id: $item-id")
    text += [*_needed(draft.needs), *_unused(unused, draft.items)]
    return Suggestion("\n".join(text) + "\n", draft.items, lines, draft.needs, unused)


def _one_line(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _comment(text: str, indent: str = "") -> list[str]:
    return [
        f"{indent}# {line}"
        for line in textwrap.wrap(_one_line(text), _WIDTH - len(indent) - 2, break_on_hyphens=False)
    ]


def _entry(key: str, value: Value, indent: str) -> Iterator[str]:
    line = f"{indent}{quoted(key)}: {flow(value)}"
    if len(line) <= _WIDTH or isinstance(value, str):
        yield line
        return
    yield f"{indent}{quoted(key)}:"
    if isinstance(value, list):
        yield from (f"{indent}  - {flow(each)}" for each in value)
    else:
        for name, each in value.items():
            yield from _entry(name, each, f"{indent}  ")


def _needed(needs: Sequence[Need]) -> Iterator[str]:
    yield from ("", "  # STILL NEEDED")
    for need in needs:
        yield from _comment(need.note, "  ")
        if need.example:
            yield f"  # {need.key}: {_one_line(need.example)}"


def _unused(unused: Sequence[Unused], items: int) -> Iterator[str]:
    if unused:
        yield from ("", "# NOT USED, and so not published")
    for each in unused:
        example = _one_line(each.example)
        example = example if len(example) <= _LONGEST_EXAMPLE else example[:_LONGEST_EXAMPLE] + "…"
        filled = f"in {each.items:,} of {items:,}" if each.items else "empty"
        yield f"#   {_one_line(each.source)} ({filled})" + (f": {example}" if example else "")
