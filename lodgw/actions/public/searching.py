"""Searching what is published. Anybody may."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.public.facets import FACETS, Facet, count_facets, stored_values
from lodgw.actions.public.search_indexing import catch_up
from lodgw.catalog.people import owners
from lodgw.catalog.public import search_index, searching
from lodgw.catalog.public.searching import Combinations, Hit
from lodgw.errors import LimitError, UsageError, did_you_mean
from lodgw.home import Home

FILTERS = (*FACETS, "organisation", "dataset")
MOST_FILTER_VALUES = 100
LONGEST_TEXT = 1000

_TEXTS_REMEMBERED = 32

# Paging and filtering ask for the same counts again. By commit, backlog of the index, and words.
_counted: WeakKeyDictionary[Home, dict[tuple[int, int, str], Combinations]] = WeakKeyDictionary()
_remembering = threading.Lock()


@dataclass(frozen=True)
class Query:
    """A record must have all the words, and for each filter any one of its values."""

    text: str = ""
    filters: Mapping[str, Sequence[str]] = field(default_factory=dict)
    limit: int = 20
    offset: int = 0


@dataclass(frozen=True)
class Results:
    total: int
    results: list[Hit]
    facets: list[Facet]
    # Records that were just published, and whose words are still being indexed.
    unindexed: int


def search(context: Context, query: Query) -> Results:
    _check(query)
    home, text = context.home, " ".join(query.text.split())
    if text:
        catch_up(context)
    uris = home.uris()
    with home.catalog.read() as connection:
        unindexed = search_index.count_waiting(connection) if text else 0
        filters = _filters(connection, query.filters)
        total, facets = count_facets(_combinations(home, connection, text, unindexed), filters)
        is_within = query.offset < total
        hits = searching.find(connection, uris, text, filters, query.limit, query.offset) if is_within else []
    return Results(total, hits, facets, unindexed)


def _check(query: Query) -> None:
    for name in query.filters:
        if name not in FILTERS:
            remedy = did_you_mean(name, FILTERS) or f"The filters are {', '.join(FILTERS)}."
            raise UsageError(f"'{name}' is not a filter.", remedy)
    if len(query.text) > LONGEST_TEXT:
        raise LimitError(f"The search is longer than {LONGEST_TEXT:,} characters.", "Use fewer words.")
    if sum(map(len, query.filters.values())) > MOST_FILTER_VALUES:
        raise LimitError(f"The search has more than {MOST_FILTER_VALUES} filters.", "Remove some.")


def _filters(connection: Connection, given: Mapping[str, Sequence[str]]) -> dict[str, set[Any]]:
    filters = {
        name: {stored for value in given[name] for stored in stored_values(name, value)}
        for name in FACETS
        if given.get(name)
    }
    organisations, datasets = given.get("organisation"), given.get("dataset")
    if organisations or datasets:
        filters["dataset"] = {
            each.id
            for each in owners.list_datasets(connection)
            if (not organisations or each.name.organisation in organisations)
            and (not datasets or str(each.name) in datasets)
        }
    return filters


def _combinations(home: Home, connection: Connection, text: str, unindexed: int) -> Combinations:
    key = (search_index.newest_commit(connection), unindexed, text)
    with _remembering:
        known = _counted.setdefault(home, {})
        counted = known.pop(key, None)
    if counted is None:
        counted = searching.combinations(connection, text)
    with _remembering:
        known[key] = counted
        if len(known) > _TEXTS_REMEMBERED:
            del known[next(iter(known))]
    return counted
