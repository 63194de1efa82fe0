"""Matching the values of a mapping's field to concepts, and keeping what people decide."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, get_args

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import settings_of
from lodgw.actions.linking.value_tables import field_values, set_table_entries, vocabulary_fields
from lodgw.actions.vocabularies.terms import Found, found
from lodgw.actions.vocabularies.vocabularies import open_vocabulary
from lodgw.errors import InputError, NotFoundError, UsageError, did_you_mean
from lodgw.mapping.tables import Entry, VocabularyField, table_key
from lodgw.skos.lookups import match_value
from lodgw.skos.matching import match
from lodgw.skos.plan import Lookup
from lodgw.skos.search import scope_of, search

# Accepted by itself; given a concept by a person; kept as text by a person; or waiting for one.
Status = Literal["automatic", "decided", "text", "waiting"]
STATUSES: tuple[Status, ...] = get_args(Status)


@dataclass(frozen=True)
class ValueMatch:
    value: str
    count: int
    status: Status
    uri: str
    label: str
    # Why the value waits, or what has become of the concept that was decided.
    remark: str
    candidates: list[Found]


@dataclass(frozen=True)
class Matches:
    field: str
    vocabulary: str
    # By status: how many distinct values there are, and how often they occur.
    distinct: dict[Status, int]
    occurrences: dict[Status, int]
    # The page that was asked for, the most frequent first.
    values: list[ValueMatch]


class Matcher:
    """One field of a dataset's mapping, with its values and its vocabulary. It may be that of a draft."""

    def __init__(
        self, context: Context, name: str, field: str | VocabularyField, mapping: str | None
    ) -> None:
        self._context, self._name, self._mapping = context, name, mapping
        self._language = settings_of(get_dataset(context, name)).language or ""
        if isinstance(field, str):
            field = _choose_field(vocabulary_fields(context, name, mapping), field)
        self.field = field
        self.index = open_vocabulary(context.home, self.field.vocabulary)
        self._lookup = Lookup(self.field.name, self.field.vocabulary, self.field.within)
        self._scope = scope_of(self.index, [self.field.within])

    def values(self) -> list[tuple[str, int]]:
        counted: Counter[str] = field_values(self._context, self._name, self.field.name, self._mapping)
        return sorted(counted.items(), key=lambda each: (-each[1], each[0]))

    def judge(self, value: str, count: int = 0, candidates: int = 0) -> ValueMatch:
        languages = [self._language] if self._language else []
        hits = search(self.index, value, languages, candidates, self._scope) if candidates else []
        offered = [found(self.index, hit, languages) for hit in hits]
        decision = self.field.table.get(table_key(value))
        if decision is None:
            entry, reason = match_value(self.index, self._lookup, value, self._language)
            if entry is None:
                return ValueMatch(value, count, "waiting", "", "", reason, offered)
            return ValueMatch(value, count, "automatic", entry.uri, entry.label(languages).text, "", offered)
        if not decision.uri:
            return ValueMatch(value, count, "text", "", decision.label, "", offered)
        entry = self.index.by_uri(decision.uri)
        remark = "not in the vocabulary" if entry is None else "deprecated" if entry.deprecated else ""
        label = entry.label(languages).text if entry else decision.label
        return ValueMatch(value, count, "decided", decision.uri, label, remark, offered)

    def concept_uri(self, text: str) -> str:
        """The concept that a person means by a URI, an id, or a label that only one has."""
        entry = (
            self.index.by_uri(text)
            or self.index.by_key(text)
            or match(self.index, text, "", self._scope).entry
        )
        if entry is None:
            raise InputError(
                f"'{text}' is no single concept of {self.field.vocabulary}.",
                f"Give its URI; 'lodgw vocab search {self.field.vocabulary} TEXT' finds it.",
            )
        if entry.deprecated:
            successors = " or ".join(entry.links.get("replacedBy", ())) or "another concept"
            raise InputError(f"{entry.uri} is deprecated.", f"Choose {successors}.")
        if not self._scope.allows(entry.number, entry.kind, entry.deprecated):
            within = f" within {self.field.within}" if self.field.within else ""
            raise InputError(
                f"{entry.uri} may not be chosen for {self.field.name}.", f"Choose a concept{within}."
            )
        return entry.uri

    def save(self, decisions: Mapping[str, str | None]) -> None:
        entries = {
            value: None if uri is None else Entry("", uri) if uri else Entry(value)
            for value, uri in decisions.items()
        }
        if entries:
            set_table_entries(self._context, self._name, self.field.name, entries, self._mapping)

    def tally(
        self,
        values: Iterable[tuple[str, int]],
        status: Status | None,
        limit: int,
        offset: int,
        candidates: int,
    ) -> Matches:
        """`values` come with their counts, the most frequent first."""
        distinct, occurrences = dict.fromkeys(STATUSES, 0), dict.fromkeys(STATUSES, 0)
        wanted = []
        for value, count in values:
            own = self.judge(value).status
            distinct[own] += 1
            occurrences[own] += count
            if status in (None, own):
                wanted.append((value, count))
        page = [self.judge(value, count, candidates) for value, count in wanted[offset : offset + limit]]
        return Matches(self.field.name, self.field.vocabulary, distinct, occurrences, page)

    def judged(self, status: Status | None, candidates: int) -> Iterator[ValueMatch]:
        values = self.values()
        self._context.progress.stage("Finding candidates", len(values))
        for value, count in values:
            self._context.progress.advance()
            if status is None or self.judge(value).status == status:
                yield self.judge(value, count, candidates)


def _choose_field(fields: list[VocabularyField], name: str) -> VocabularyField:
    names = [each.name for each in fields]
    if not fields:
        raise NotFoundError(
            "No field of the mapping has a vocabulary.",
            "Give one: material: {from: medium, vocabulary: aat}.",
        )
    if not name and len(fields) > 1:
        raise UsageError("Several fields have a vocabulary.", f"Name one of them: {', '.join(names)}.")
    if name and name not in names:
        raise NotFoundError(
            f"The mapping has no field '{name}' with a vocabulary.",
            did_you_mean(name, names) or f"Those that have one are: {', '.join(names)}.",
        )
    return fields[names.index(name) if name else 0]


def match_values(
    context: Context,
    name: str,
    field: str = "",
    *,
    mapping: str | None = None,
    status: Status | None = None,
    limit: int = 50,
    offset: int = 0,
    candidates: int = 3,
) -> Matches:
    """`field` may be left out where the mapping has only one with a vocabulary."""
    matcher = Matcher(context, name, field, mapping)
    return matcher.tally(matcher.values(), status, limit, offset, candidates)


def decide_values(
    context: Context,
    name: str,
    field: str,
    decisions: Mapping[str, str | None],
    *,
    mapping: str | None = None,
) -> None:
    """Each value gets a concept, an empty text to stay as it is, or None to be undecided again."""
    get_dataset(context, name, Right.ANNOTATE)
    matcher = Matcher(context, name, field, mapping)
    matcher.save({value: concept and matcher.concept_uri(concept) for value, concept in decisions.items()})
