"""All that the quality reports need to know of one record, small enough to keep for every record."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from lodgw.edm import link_problems, patterns
from lodgw.edm.content import ContentTier, Media, content_tier, web_links
from lodgw.edm.fixes import Standing, standing_of
from lodgw.edm.ntriples import from_ntriples
from lodgw.edm.profile import WEB_LINKS
from lodgw.edm.record import Record
from lodgw.edm.tiers import metadata_tier, object_values, score
from lodgw.namespaces import expand
from lodgw.packing import unpack
from lodgw.problems import Problem

# Raise it when a change to the rules outdates stored assessments.
VERSION = 1

_WEB_LINK = re.compile(
    f"> <(?:{'|'.join(re.escape(expand(name)) for name in WEB_LINKS)})> <([^>]*)> .\n".encode()
)


class Assessment(NamedTuple):
    standing: Standing
    content: ContentTier
    # The properties of the object and the aggregation that have a value, and those with a language.
    fields: tuple[str, ...]
    fields_with_language: tuple[str, ...]
    # Problem patterns except P1, and faults of the links that have been checked.
    problems: list[Problem]
    titles: dict[str, str]
    links: dict[str, str]


def assess(record: Record, checked: Mapping[str, Media]) -> Assessment:
    described = object_values(record)
    scores = metadata_tier(record)
    links = web_links(record)
    aggregation = record.aggregation
    with_language = (name for name, values in described.items() if any(value.language for value in values))
    return Assessment(
        standing_of(record, scores, described),
        content_tier(record, checked),
        tuple(sorted({*described, *(aggregation.properties if aggregation else ())})),
        tuple(sorted({*scores.tagged, *with_language})),
        [*patterns.find_patterns(described), *link_problems.link_problems(links, checked)],
        patterns.title_keys(described),
        links,
    )


def links_in(statements: bytes) -> set[str]:
    """The web links in a record's N-Triples, found without parsing them."""
    return {url.decode() for url in _WEB_LINK.findall(statements)}


def assess_packed(statements: Mapping[int, bytes], checked: Mapping[str, Media]) -> dict[int, Assessment]:
    """Many records, each as packed N-Triples: one task for a worker process."""
    return {key: assess(from_ntriples(unpack(packed)), checked) for key, packed in statements.items()}


@lru_cache(maxsize=4096)
def encode_standing(standing: Standing) -> str:
    scores = standing.scores
    facts = (scores.tagged, scores.untagged, scores.elements, scores.groups, scores.complete_classes)
    return "|".join(" ".join(names) for names in (*facts, standing.taggable, standing.linkable))


@lru_cache(maxsize=4096)
def decode_standing(text: str) -> Standing:
    *facts, taggable, linkable = (tuple(part.split()) for part in text.split("|"))
    return Standing(score(*facts), taggable, linkable)


def encode_problems(problems: list[Problem]) -> str:
    return json.dumps([(each.rule, each.field, each.value) for each in problems], ensure_ascii=False)


@lru_cache(maxsize=256)
def decode_problems(text: str) -> tuple[Problem, ...]:
    return tuple(
        patterns.as_problem(rule, value)
        if rule in patterns.PATTERNS
        else link_problems.as_problem(rule, field, value)
        for rule, field, value in json.loads(text)
    )
