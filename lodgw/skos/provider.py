"""The skosprovider interface over an index."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, Literal

from language_tags import tags  # type: ignore[import-untyped]
from skosprovider import skos
from skosprovider.providers import VocabularyProvider

from lodgw.skos.entry import LABEL_ROLES, MATCHES, NOTES, TERMS, Entry, parse_languages
from lodgw.skos.folding import fold
from lodgw.skos.index import Index
from lodgw.skos.search import Scope, search

Listing = list[dict[str, Any]]

_LISTED = (*TERMS, "collection")
_RANKED = 100
_MATCHING = (
    "SELECT source, relation FROM links WHERE uri = ? AND (relation LIKE '%Match' OR relation = 'sameAs')"
)


class IndexProvider(VocabularyProvider):  # type: ignore[misc]
    """Ids are the last parts of the URIs. Listings leave out deprecated concepts, unless they are asked for
    with `deprecated=True`; those are always found by id or URI, with `deprecated` set."""

    def __init__(self, index: Index, vocabulary_id: str, **metadata: Any) -> None:
        self._index = index
        languages = [each for each in index.facts["languages"] if each]
        entry = index.main_scheme
        scheme = skos.ConceptScheme(entry.uri if entry else index.uri, languages=languages)
        if entry:
            scheme.labels, scheme.notes = _labels(entry), _notes(entry)
        default = "en" if "en" in languages or not languages else languages[0]
        super().__init__(
            {"id": vocabulary_id, "default_language": default, "dataset": {"uri": index.uri}, **metadata},
            concept_scheme=scheme,
            allowed_instance_scopes=["single", "threaded_thread", "threaded_global"],
        )

    def get_by_id(self, id: object) -> Any:
        return self._whole(self._index.by_key(str(id)))

    def get_by_uri(self, uri: object) -> Any:
        return self._whole(self._index.by_uri(str(uri)))

    def get_all(self, **kwargs: Any) -> Listing:
        return self._listing(self._index.of_kind(*_LISTED), kwargs)

    def get_top_concepts(self, **kwargs: Any) -> Listing:
        return self._listing(self._top_concepts(), kwargs)

    def get_top_display(self, **kwargs: Any) -> Listing:
        """Collections that group concepts by theme stand beside the hierarchy, and hide none of it."""
        collections = (
            each
            for each in self._index.groups
            if each.kind == "collection"
            and "superordinate" not in each.links
            and not self._index.sources(each, "member")
        )
        return self._listing([*self._top_concepts(), *collections], kwargs)

    def get_children_display(self, id: object, **kwargs: Any) -> Listing | Literal[False]:
        entry = self._index.by_key(str(id))
        if entry is None or entry.kind == "scheme":
            return False
        if entry.kind == "collection":
            return self._listing(self._index.targets(entry, "member"), kwargs)
        arrays = self._index.sources(entry, "superordinate")
        arranged = {member.number for each in arrays for member in self._index.targets(each, "member")}
        narrower = [each for each in self._index.sources(entry, "broader") if each.number not in arranged]
        return self._listing([*arrays, *narrower], kwargs)

    def expand(self, id: object) -> list[str] | Literal[False]:
        entry = self._index.by_key(str(id))
        if entry is None or entry.kind == "scheme":
            return False
        below = map(self._index.entry, sorted(self._index.scope(entry.number, True)))
        return [each.key for each in below if each.kind in TERMS]

    def find(self, query: dict[str, Any], **kwargs: Any) -> Listing:
        """All that have the text anywhere in a label, case and accents aside, the best first."""
        kinds = {"concept": TERMS, "collection": ("collection",)}.get(query.get("type", ""), _LISTED)
        sets = [self._members(query["collection"])] if "collection" in query else []
        sets += [self._matching(query["matches"])] if "matches" in query else []
        if not (label := query.get("label")):
            found = self._index.of_kind(*kinds)
            return self._listing((each for each in found if all(each.number in one for one in sets)), kwargs)
        containing = "SELECT entry FROM labels WHERE instr(folded, ?) AND ?1 != ''"
        numbers = frozenset(self._index.numbers(containing, fold(label))).intersection(*sets)
        hits = search(self._index, label, self._languages(kwargs), _RANKED, Scope(numbers, kinds))
        ordered = dict.fromkeys([*(hit.entry.number for hit in hits), *sorted(numbers)])
        return self._listing((each for each in map(self._index.entry, ordered) if each.kind in kinds), kwargs)

    def _members(self, collection: dict[str, Any]) -> frozenset[int]:
        entry = self._index.by_key(str(collection.get("id")))
        if entry is None or entry.kind != "collection":
            raise ValueError(f"There is no collection with the id {collection.get('id')!r}.")
        if collection.get("depth") == "all":
            return self._index.scope(entry.number, True) - {entry.number}
        return frozenset(each.number for each in self._index.targets(entry, "member"))

    def _matching(self, matches: dict[str, Any]) -> frozenset[int]:
        if not matches.get("uri"):
            raise ValueError("A search for matches needs a 'uri'.")
        kind = matches.get("type")
        # An exact match is a close one too.
        wanted = {f"{kind}Match", *(("exactMatch", "sameAs") if kind in ("close", "exact") else ())}
        rows = self._index.rows(_MATCHING, matches["uri"])
        return frozenset(number for number, relation in rows if not kind or relation in wanted)

    def _top_concepts(self) -> list[Entry]:
        """Without those that an array puts below a concept."""
        arrays = (each for each in self._index.groups if "superordinate" in each.links)
        arranged = frozenset().union(*(self._index.scope(each.number) for each in arrays))
        return [self._index.entry(each) for each in self._index.listing(None, ()) if each not in arranged]

    def _languages(self, kwargs: dict[str, Any]) -> tuple[str, ...]:
        language = self._get_language(**kwargs) or ""
        return parse_languages(language if isinstance(language, str) else " ".join(language))

    def _listing(self, entries: Iterable[Entry], kwargs: dict[str, Any]) -> Listing:
        languages = self._languages(kwargs)
        rows = [
            {
                "id": each.key,
                "uri": each.uri,
                "type": "collection" if each.kind == "collection" else "concept",
                "label": each.label(languages).text,
            }
            for each in entries
            if kwargs.get("deprecated") or not each.deprecated
        ]
        if sort := self._get_sort(**kwargs):
            descending = self._get_sort_order(**kwargs) == "desc"
            rows.sort(
                key=lambda row: row[sort] if sort in ("id", "uri") else fold(row["label"]), reverse=descending
            )
        return rows

    def _whole(self, entry: Entry | None) -> Any:
        if entry is None or entry.kind == "scheme":
            return False

        def targets(relation: str) -> list[str]:
            return [each.key for each in self._index.targets(entry, relation)]

        def sources(relation: str) -> list[str]:
            return [each.key for each in self._index.sources(entry, relation)]

        shared = (entry.key, entry.uri, self.concept_scheme, _labels(entry), _notes(entry))
        if entry.kind == "collection":
            whole = skos.Collection(
                *shared,
                members=targets("member"),
                member_of=sources("member"),
                superordinates=targets("superordinate"),
            )
        else:
            matches = {name.removesuffix("Match"): list(entry.links.get(name, ())) for name in MATCHES}
            matches["exact"] += entry.links.get("sameAs", ())
            whole = skos.Concept(
                *shared,
                broader=targets("broader"),
                narrower=sources("broader"),
                related=targets("related"),
                member_of=sources("member"),
                subordinate_arrays=sources("superordinate"),
                matches=matches,
            )
        whole.sources = [skos.Source(each.text) for each in entry.texts.get("source", ())]
        whole.deprecated = entry.deprecated
        return whole


@lru_cache(maxsize=1024)
def _registered(language: str) -> str:
    """skosprovider refuses a tag that IANA does not list."""
    forms = (each for each in (language, language.partition("-")[0]) if each and tags.check(each))
    return str(tags.tag(next(forms, "und")).format)


def _labels(entry: Entry) -> list[Any]:
    roles = LABEL_ROLES[:3]
    return [
        skos.Label(text, role, _registered(tag)) for role in roles for text, tag in entry.texts.get(role, ())
    ]


def _notes(entry: Entry) -> list[Any]:
    return [
        skos.Note(text, kind, _registered(tag)) for kind in NOTES for text, tag in entry.texts.get(kind, ())
    ]
