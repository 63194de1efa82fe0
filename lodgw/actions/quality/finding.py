"""Finding the entries of a run by what is true of them, so that a page reads only its own.

Records share few different scores, sets of fields and lists of problems. So a condition is tried once on each
different value, and an entry has only the numbers of its values.
"""

import operator
from array import array
from base64 import b64decode, b64encode
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate, chain, compress, islice
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.quality.assessing import assess_once
from lodgw.actions.quality.kept import Kept
from lodgw.batching import batched
from lodgw.catalog.measures import assessments, link_checks
from lodgw.catalog.runs.entries import read_entries
from lodgw.catalog.runs.publications import Publication
from lodgw.edm.assessment import encode_standing
from lodgw.packing import pack, unpack
from lodgw.problems import Problem

Row = TypeVar("Row")

_ID, _NUMBER = "q", "I"
_ENTRIES_READ_AT_ONCE = 100


class ProblemKind(NamedTuple):
    rule: str
    severity: str
    field: str


@dataclass(frozen=True)
class Matches:
    """Entries by id, each with the number of rows that it gives."""

    ids: "array[int]"
    counts: list[int]

    @property
    def total(self) -> int:
        return sum(self.counts)

    def rows(self, rows_of: Callable[[list[int]], list[Row]], offset: int = 0) -> Iterator[Row]:
        """From `offset` on. `rows_of` reads the rows of some entries."""
        ends = list(accumulate(self.counts, initial=0))
        first = bisect_right(ends, offset) - 1
        if first == len(self.counts):
            return iter(())
        batches = batched(compress(self.ids[first:], self.counts[first:]), _ENTRIES_READ_AT_ONCE)
        return islice(chain.from_iterable(map(rows_of, batches)), offset - ends[first], None)


class Finder:
    """`problems` is a list of what a `ProblemKind` holds, one for each problem."""

    def __init__(self, stored: Mapping[str, Any]) -> None:
        self._stored = stored

    def find(self, **conditions: Callable[[Any], int]) -> Matches:
        """Each condition says of one fact whether it matches, or how often."""
        ids = _decoded(_ID, self._stored["ids"])
        counts = [1] * len(ids)
        for fact, condition in conditions.items() if ids else ():
            values, numbers = self._stored["facts"][fact]
            verdicts = list(map(condition, values))
            counts = list(map(operator.mul, counts, map(verdicts.__getitem__, _decoded(_NUMBER, numbers))))
        return Matches(ids, counts)


def assessed_records(context: Context, run: Publication) -> Finder:
    """The valid ones, by `standing`, `content_tier`, `fields`, and the `problems` of their assessment."""
    return _finder(context, run, "records", _assessed)


def entries_with_problems(context: Context, run: Publication) -> Finder:
    """By `status`, and by the `problems` that the run found."""
    return _finder(context, run, "entries", _troubled)


def entries_with_links(context: Context, run: Publication) -> Finder:
    """By the `states` of their links."""
    return _finder(context, run, "links", _linking)


_Facts = Iterator[tuple[int, Mapping[str, Hashable]]]


def _assessed(connection: Connection, run: Publication) -> _Facts:
    for record in assessments.read_assessed(connection, run.id):
        facts: dict[str, Hashable] = {
            "standing": encode_standing(record.standing),
            "content_tier": record.content_tier,
            "fields": record.fields,
            "problems": _kinds(record.problems),
        }
        yield record.entry_id, facts


def _troubled(connection: Connection, run: Publication) -> _Facts:
    ids = assessments.entry_ids(connection, run.id)
    for entry_id, entry in zip(ids, read_entries(connection, run.id), strict=True):
        if entry.problems:
            yield entry_id, {"status": entry.status, "problems": _kinds(entry.problems)}


def _linking(connection: Connection, run: Publication) -> _Facts:
    return (
        (entry_id, {"states": states}) for entry_id, states in link_checks.states_by_entry(connection, run)
    )


def _kinds(problems: Iterable[Problem]) -> tuple[ProblemKind, ...]:
    return tuple(ProblemKind(each.rule, each.severity, each.field) for each in problems)


def _finder(
    context: Context, run: Publication, name: str, read: Callable[[Connection, Publication], _Facts]
) -> Finder:
    kept = Kept(context, run)
    if (stored := kept.read(name)) is None:
        assess_once(context, run)
        with context.home.catalog.read() as connection:
            stored = _numbered(read(connection, run))
        kept.write(name, stored)
    return Finder(stored)


def _numbered(entries: _Facts) -> dict[str, Any]:
    ids = array(_ID)
    columns: dict[str, tuple[dict[Hashable, int], array[int]]] = {}
    for entry_id, facts in entries:
        ids.append(entry_id)
        columns = columns or {fact: ({}, array(_NUMBER)) for fact in facts}
        for fact, (known, numbers) in columns.items():
            numbers.append(known.setdefault(facts[fact], len(known)))
    return {
        "ids": _encoded(ids),
        "facts": {fact: (list(known), _encoded(numbers)) for fact, (known, numbers) in columns.items()},
    }


def _encoded(numbers: "array[int]") -> str:
    return b64encode(pack(numbers.tobytes())).decode()


def _decoded(kind: str, text: str) -> "array[int]":
    return array(kind, unpack(b64decode(text)))
