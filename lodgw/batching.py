"""Long series in pieces."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeVar

Value = TypeVar("Value")


def batched(values: Iterable[Value], size: int) -> Iterator[list[Value]]:
    """Like `itertools.batched`, which Python 3.11 lacks."""
    remaining = iter(values)
    while batch := list(islice(remaining, size)):
        yield batch
