"""Finding the header among a table's first rows."""

import re
from collections import Counter

from lodgw.tables.model import Row

SAMPLE_ROWS = 200
_MAX_TITLE_ROWS = 20

_VALUE = re.compile(r"[-+]?\d[\d.,:/ T-]*|(?:https?://|www\.)\S+|\S+@\S+\.\w+")
_ADDRESS_OR_NUMBER = re.compile(r"\d|://")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}|\w (?:19|20)\d\d\b")
_COMMON_HEADER = re.compile(
    r"id|nr|no|uri|url|title|titel|titre|titolo|name|nom|naam|label|term|date|datum|year|object ?_?id",
    re.IGNORECASE,
)


def find_header(sample: list[Row]) -> tuple[int, bool]:
    """The position in `sample` where the table starts, and whether that row is a header."""
    start = _after_titles(sample)
    return start, not _is_data(sample[start].cells, [row.cells for row in sample[start + 1 :]])


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _after_titles(sample: list[Row]) -> int:
    counts = [_filled(row) for row in sample]
    span = max(counts[: _MAX_TITLE_ROWS + 1])
    if span == 1:
        gaps = [at for at in range(1, len(sample)) if sample[at].line > sample[at - 1].line + 1]
        return gaps[0] if len(gaps) == 1 and gaps[0] <= 3 < len(sample) - gaps[0] else 0
    for position in reversed(range(min(len(sample), _MAX_TITLE_ROWS + 1))):
        # One long row is ragged. It is a header only if the rows below it are wide too.
        width = min(counts[position], max([2, *counts[position + 1 :]]))
        if _could_be_header(sample[position].cells) and all(
            _is_title(sample, above, width) for above in range(position)
        ):
            return position
    # No row looks like a header, so only what is plainly a title is left out.
    usual = Counter(counts).most_common(1)[0][0]
    titles = next((at for at, count in enumerate(counts) if count > 1), 0)
    return titles if usual > 2 and not any(_VALUE.fullmatch(row.cells[0]) for row in sample[:titles]) else 0


def _is_title(sample: list[Row], position: int, header_cells: int) -> bool:
    """Whether this row could stand above a header with so many filled cells."""
    row = sample[position]
    filled = _filled(row)
    first = next(cell for cell in row.cells if cell)
    marked = first.startswith("#") and len(first) > 1
    if filled >= header_cells:
        return marked and first.startswith("# ")
    if _VALUE.fullmatch(first) and len(row.cells) > 1 and not _DATE.match(first):
        return False
    if any(_COMMON_HEADER.fullmatch(cell) for cell in row.cells):
        return filled * 3 <= header_cells
    lines = [each.line for each in sample[position : position + 3]]
    set_apart = lines[1] > lines[0] + 1 and lines[-1] <= lines[1] + 1
    is_dated = any(_DATE.search(cell) for cell in row.cells)
    is_phrase = len(row.cells) == 2 and row.cells[1][:1].islower() and " " in first
    return filled * 2 <= header_cells or marked or first.endswith(":") or set_apart or is_dated or is_phrase


def _could_be_header(cells: list[str]) -> bool:
    named = [cell for cell in cells if cell]
    values = sum(1 for cell in named if _VALUE.fullmatch(cell) or len(cell) > 150)
    return values * 8 <= len(named) or bool(_COMMON_HEADER.fullmatch(named[0]))


def _shape(cell: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "a", cell))


def _is_data(first: list[str], body: list[list[str]]) -> bool:
    """Each column votes on whether its first cell is like the cells below it."""
    body = [cells for cells in body if cells != first]
    votes = 0.0
    for position, cell in enumerate(first):
        below = [cells[position] for cells in body if position < len(cells) and cells[position]]
        if not cell:
            continue
        patterned = bool(below) and sum(1 for each in below if _ADDRESS_OR_NUMBER.search(each)) >= 0.8 * len(
            below
        )
        if _COMMON_HEADER.fullmatch(cell):
            votes -= 3
        elif patterned and _shape(cell) in map(_shape, below):
            # A year may well name a column of numbers.
            is_year = re.fullmatch(r"(?:1[89]|20)\d\d", cell) and not any(len(each) == 4 for each in below)
            votes += 0 if is_year else 1
        elif _VALUE.fullmatch(cell) or cell in below:
            votes += 1
        elif patterned and not _ADDRESS_OR_NUMBER.search(cell):
            votes -= 1
    return votes > 0
