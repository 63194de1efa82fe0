"""Pages of long lists."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from lodgw.catalog.engine.turns import LARGEST_ID
from lodgw.errors import UsageError

Item = TypeVar("Item")

LARGEST_PAGE = 10_000


@dataclass(frozen=True)
class Page(Generic[Item]):
    total: int
    items: list[Item]


def check_page(limit: int, offset: int) -> None:
    if not (0 <= limit <= LARGEST_PAGE and 0 <= offset <= LARGEST_ID):
        raise UsageError("There is no such page.", f"Ask for at most {LARGEST_PAGE:,} at a time, from 0 on.")


def within_ids(number: int | str) -> int:
    """The number, or if the catalog could not even compare it with its ids, one that nothing has."""
    return int(number) if 0 <= int(number) <= LARGEST_ID else 0


def printable(text: str) -> str:
    """Text that both databases accept, on one line."""
    return "".join(each if each.isprintable() else " " for each in text).strip()
