"""A page of something that can only be read from its start."""

from collections.abc import Iterable
from typing import TypeVar

Row = TypeVar("Row")


def page_of(rows: Iterable[Row], limit: int, offset: int) -> tuple[int, list[Row]]:
    """How many rows there are, and those of the page."""
    page, total = [], 0
    for total, row in enumerate(rows, 1):
        if offset < total <= offset + limit:
            page.append(row)
    return total, page
