"""The facets of a search: what their values mean, and how many records have each."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from lodgw.catalog.public.searching import FACTS, Combinations
from lodgw.edm import lists
from lodgw.edm.rights import recognise
from lodgw.errors import UsageError

FACETS = {
    "provider": "Provider",
    "type": "Type",
    "rights": "Rights",
    "language": "Language",
    "tier": "Metadata tier",
    "period": "Period",
}
# Besides those that are chosen.
MOST_VALUES = 60

_POSITIONS = {name: position for position, name in enumerate(FACTS)}


@dataclass(frozen=True)
class FacetValue:
    value: str
    label: str
    # Under the words and the filters of the other facets, so it is what choosing this value adds.
    count: int
    chosen: bool


@dataclass(frozen=True)
class Facet:
    name: str
    label: str
    values: list[FacetValue]


def stored_values(name: str, given: str) -> list[Any]:
    """What the catalog calls a value as somebody typed it."""
    match name:
        case "type" | "tier":
            return [given.upper()]
        case "language":
            return [lists.language_codes().get(given.lower(), given.lower())]
        case "rights":
            by_reuse = [uri for uri, each in lists.rights_statements().items() if each.reuse == given]
            statement = recognise(given)
            return by_reuse or [statement.uri if statement else given]
        case "period":
            if not re.fullmatch(r"-?[0-9]{1,9}", given):
                raise UsageError(f"'{given}' is not a period.", "Give a year of the century, such as 1800.")
            return [int(given) // 100 * 100]
    return [given]


def label_of(name: str, value: Any) -> str:
    match name:
        case "type":
            return str(value if value == "3D" else value.capitalize())
        case "tier":
            return f"Tier {value}"
        case "language":
            return lists.language_names().get(value, str(value))
        case "rights":
            statement = lists.rights_statements().get(value)
            return statement.label if statement else str(value)
        case "period":
            return f"{value}–{value + 99}" if value >= 0 else f"{-value}–{-value - 99} BC"
    return str(value)


def count_facets(counted: Combinations, filters: Mapping[str, Collection[Any]]) -> tuple[int, list[Facet]]:
    """How many records pass all filters, and the facets."""
    total = 0
    counts: dict[str, Counter[Any]] = {name: Counter() for name in FACTS}
    for facts, count in counted:
        failed = [name for name, values in filters.items() if facts[_POSITIONS[name]] not in values]
        total += 0 if failed else count
        if len(failed) <= 1:
            for name in failed or FACETS:
                counts[name][facts[_POSITIONS[name]]] += count
    return total, [_facet(name, counts[name], filters.get(name, ())) for name in FACETS]


def _facet(name: str, counts: Counter[Any], chosen: Collection[Any]) -> Facet:
    def commonest(value: Any) -> tuple[int, Any]:
        return -counts[value], value

    present = sorted((value for value in counts if value not in (None, "")), key=commonest)
    # A class of rights stands for hundreds of statements, most of which no record has.
    absent = [value for value in chosen if value not in counts] if len(chosen) <= MOST_VALUES else []
    shown = {*present[:MOST_VALUES], *(value for value in present if value in chosen), *absent}
    ordered = sorted(shown, reverse=True) if name in ("tier", "period") else sorted(shown, key=commonest)
    values = [FacetValue(str(each), label_of(name, each), counts[each], each in chosen) for each in ordered]
    return Facet(name, FACETS[name], values)
