"""Guessing from a sample of items which path holds their id, and which their label."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lxml import etree

from lodgw import field_names
from lodgw.sources.fields import fields, steps_of
from lodgw.sources.paths import local_name

_KEY = re.compile(r"""\[@\w+=['"](.*)['"]\]""")
_CODE = re.compile(r"(?=.*\d)\S+(?: \S+){0,2}")
_DATE_OR_MEASURE = re.compile(r"(?:1\d|20)\d\d(?:-\d\d-\d\d.*)?|\d\d?[./]\d\d?[./]\d{4}")
_MAX_ID_LENGTH = 300
_CANDIDATES = 3
# MARC says by number what other schemas say by name.
_MARC_NAMES = {("001",): "id", ("245", "a"): "title", ("200", "a"): "title"}
# Fields below these still describe the item itself, and not something related to it.
_OWN_PARTS = {"header", "metadata", "record", "recordinfo", "titleinfo", "did", "fields", "properties", "dc"}
_OWN_PARTS |= {"attributes", "source", "eadheader", "control", "filedesc", "titlestmt", "data", "value"}
_OWN_PARTS |= {"dmdsec", "mdwrap", "xmldata", "mods"}


class IdCandidate(NamedTuple):
    path: str
    # The least share of all items that must have a distinct value for it to be their id.
    threshold: float


class _Field(NamedTuple):
    path: str
    name: str
    # How many steps it lies below the item, not counting the item's own parts.
    distance: int
    # The first value in each item that has one.
    values: list[str]


def survey(items: Sequence[etree._Element]) -> list[_Field]:
    values: dict[str, list[str]] = defaultdict(list)
    for item in items:
        seen = set()
        for path, value in fields(item):
            if value and path not in seen:
                seen.add(path)
                values[path].append(value)
    own = local_name(str(items[0].tag))
    return [_Field(path, *_meaning(path, own), each) for path, each in values.items()]


def _meaning(path: str, item_name: str) -> tuple[str, int]:
    steps = [key[1] if (key := _KEY.search(step)) else step.rpartition(":")[2] for step in steps_of(path)]
    if tuple(steps) in _MARC_NAMES:
        return _MARC_NAMES[tuple(steps)], 0
    if len(steps) > 1 and (
        steps[-1].lower() in ("value", "text", "data") or field_names.is_language(steps[-1])
    ):
        steps.pop()
    name = steps[-1].removeprefix("@")
    # In <artist>, artist_id is as good as id.
    if field_names.words(name) == (*field_names.words(item_name), "id"):
        name = "id"
    is_titles = field_names.label_rank(name) == 0
    between = (step for step in steps[:-1] if not (is_titles and field_names.label_rank(step) in (0, 1)))
    # An attribute further down says something of its element, not of the item.
    return name, sum("".join(field_names.words(step)) not in _OWN_PARTS for step in between) + 2 * (
        "/@" in path
    )


def id_candidates(found: Sequence[_Field], sample_size: int) -> list[IdCandidate]:
    """The likeliest paths, best first. Which of them is the id shows only over all items."""
    ranked = []
    for position, field in enumerate(found):
        rank = field_names.id_rank(field.name)
        if rank is None and position == 0 and sample_size > 1 and all(map(_is_code, field.values)):
            rank = 9
        if rank is None or field.distance > 1 or max(map(len, field.values)) > _MAX_ID_LENGTH:
            continue
        is_strong = rank <= field_names.STRONG_ID and not field.distance
        threshold = 0.5 if is_strong else 0.98
        if len(set(field.values)) >= threshold * sample_size:
            ranked.append((rank + 3 * field.distance, position, IdCandidate(field.path, threshold)))
    shortlist = sorted(ranked)
    distinct = {field.path: len(set(field.values)) for field in found}
    shortlist.sort(key=lambda each: distinct[each[2].path] < 0.98 * sample_size)
    return [candidate for *_, candidate in shortlist[:_CANDIDATES]]


def _is_code(value: str) -> bool:
    return len(value) <= 60 and bool(_CODE.fullmatch(value)) and not _DATE_OR_MEASURE.fullmatch(value)


def label_path(found: Sequence[_Field], sample_size: int) -> str:
    ranked = []
    for position, field in enumerate(found):
        rank = field_names.label_rank(field.name)
        is_wordy = sum(any(map(str.isalpha, each)) and "://" not in each for each in field.values)
        if rank is not None and "/@" not in field.path and is_wordy * 2 > len(field.values):
            is_rare = len(field.values) * 3 < sample_size
            is_constant = len(field.values) > 5 and len(set(field.values)) * 20 < len(field.values) + 20
            is_attribute = field.path.startswith("@")
            cost = rank + 1.5 * field.distance + 4.5 * is_rare + 3 * is_constant + 0.5 * is_attribute
            ranked.append((cost, -len(field.values), position, field.path))
    return min(ranked)[-1] if ranked else ""
