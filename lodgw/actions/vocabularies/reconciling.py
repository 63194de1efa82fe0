"""The Reconciliation Service API 0.2 over a vocabulary, as JSON values."""

from collections.abc import Sequence
from typing import Any

from lodgw.actions.context import Context
from lodgw.actions.vocabularies.terms import Found, found
from lodgw.actions.vocabularies.vocabularies import open_vocabulary
from lodgw.errors import InputError, LimitError
from lodgw.namespaces import expand
from lodgw.settings.vocabularies import Vocabularies
from lodgw.skos.embedding import CLASSES
from lodgw.skos.entry import MATCHES, TERMS, Entry, choose
from lodgw.skos.folding import fold, years
from lodgw.skos.index import Index
from lodgw.skos.matching import Life, agree, life_of, match
from lodgw.skos.search import Hit, Scope, search

Json = dict[str, Any]

MAX_CANDIDATES = 100
MAX_EXTENDED = 10_000
SUGGESTIONS = 10
PROPERTIES = {
    "uri": "URI",
    "prefLabel": "preferred label",
    "altLabel": "alternative label",
    "notation": "notation",
    "definition": "definition",
    "scopeNote": "scope note",
    "broader": "broader concept",
    "narrower": "narrower concept",
    "related": "related concept",
    "inScheme": "scheme",
    **{name: f"{name.removesuffix('Match')} match" for name in MATCHES},
    "sameAs": "same as",
    "birth": "date of birth",
    "death": "date of death",
    "lat": "latitude",
    "long": "longitude",
}

_TYPE_NAMES = {
    "concept": "Concept",
    "agent": "Person or organisation",
    "place": "Place",
    "timespan": "Period",
}
_KIND_OF_TYPE = {expand(name): kind for kind, name in CLASSES.items()}
_ENTITY_PROPERTIES = ("broader", "narrower", "related", "inScheme")
# What each property that a candidate lacks, or has otherwise, takes from its score.
_DISAGREEMENT = 10


class Reconciler:
    """Entities go by their URIs. Besides its classes, a vocabulary's schemes, collections and branches
    serve as types."""

    def __init__(self, context: Context, vocabulary_id: str, languages: Sequence[str] = ()) -> None:
        self._index: Index = open_vocabulary(context.home, vocabulary_id)
        self._languages = languages
        self._max_queries = context.home.settings[Vocabularies].max_reconcile_queries

    def types(self) -> list[Json]:
        return [_type(kind) for kind in TERMS if kind in self._index.facts["kinds"]]

    def reconcile(self, batch: object) -> Json:
        if not isinstance(batch, dict) or not all(isinstance(each, dict) for each in batch.values()):
            raise InputError("'queries' is not an object of queries.", 'Send {"q0": {"query": "text"}}.')
        if len(batch) > self._max_queries:
            raise LimitError(
                f"The request has more than {self._max_queries} queries.",
                "Send smaller batches, or ask the operator to raise vocabularies.max_reconcile_queries.",
            )
        return {key: {"result": self._candidates(key, query)} for key, query in batch.items()}

    def _candidates(self, key: str, query: Json) -> list[Json]:
        try:
            text = str(query.get("query") or "")
            limit = min(max(int(query.get("limit") or SUGGESTIONS), 1), MAX_CANDIDATES)
            scope = self._scope(query.get("type") or [], query.get("type_strict") == "all")
            properties = [(str(each["pid"]), _values(each["v"])) for each in query.get("properties") or ()]
        except (KeyError, TypeError, ValueError, OverflowError):
            raise InputError(
                f"The query '{key}' is malformed.",
                "Give 'limit' as a number, 'type' as ids, and 'properties' with 'pid' and 'v'.",
            ) from None
        properties = [(name, values) for name, values in properties if name in PROPERTIES and values]
        text = text or next((values[0] for name, values in properties if name in ("uri", "notation")), "")
        life = Life(
            *(next(iter(years(" ".join(dict(properties).get(name, ())))), None) for name in Life._fields)
        )
        hits = search(self._index, text, self._languages, max(limit, SUGGESTIONS), scope)
        scored = [(hit, sum(not self._has(hit.entry, *each) for each in properties)) for hit in hits]
        if properties:
            scope = scope._replace(
                numbers=frozenset(hit.entry.number for hit, faults in scored if not faults)
            )
        certain = match(
            self._index, text, "".join(self._languages[:1]), scope, life if any(life) else None
        ).entry
        scored.sort(key=lambda each: (each[0].entry != certain, each[1] * _DISAGREEMENT - each[0].score))
        return [
            self._entity(hit)
            | {
                "score": max(0.0, round(hit.score - faults * _DISAGREEMENT, 1)),
                "match": hit.entry == certain,
                "type": [_type(hit.entry.kind)],
            }
            for hit, faults in scored[:limit]
        ]

    def _scope(self, types: str | list[str], all_of_them: bool) -> Scope:
        wanted = [types] if isinstance(types, str) else [str(each) for each in types]
        # People and places are concepts too, for a client that knows SKOS alone.
        kinds = [_KIND_OF_TYPE[each] for each in wanted if each in _KIND_OF_TYPE]
        groups = (
            self._index.by_uri(each) or self._index.by_key(each)
            for each in wanted
            if each not in _KIND_OF_TYPE
        )
        sets = [self._index.scope(each.number) if each else frozenset() for each in groups]
        numbers = (frozenset.intersection if all_of_them else frozenset.union)(*sets) if sets else None
        return Scope(numbers, TERMS if "concept" in kinds or not kinds else tuple(kinds))

    def _has(self, entry: Entry, name: str, values: list[str]) -> bool:
        if name in Life._fields:
            year = next(iter(years(" ".join(values))), None)
            return agree(Life(**{name: year}), life_of(entry))
        own = {entry.uri} if name == "uri" else {*entry.links.get(name, ())}
        own |= {each.text for each in entry.texts.get(name, ())}
        for other in self._related(entry, name):
            own |= {other.uri, *(each.text for each in other.texts.get("prefLabel", ()))}
        return not {*map(fold, own)}.isdisjoint(map(fold, values))

    def _related(self, entry: Entry, name: str) -> list[Entry]:
        if name == "narrower":
            return self._index.sources(entry, "broader")
        return self._index.targets(entry, name) if name in _ENTITY_PROPERTIES else []

    def _entity(self, hit: Hit) -> Json:
        shown: Found = found(self._index, hit, self._languages)
        parents = f"under {', '.join(shown.parents)}" if shown.parents else ""
        description = "; ".join(filter(None, (shown.dates, parents, shown.description[:200])))
        return {"id": shown.uri, "name": shown.label, "description": description}

    def suggest(self, what: str, prefix: str, cursor: int) -> Json:
        """`what` is entity, type or property."""
        end = min(cursor + SUGGESTIONS, 10 * MAX_CANDIDATES)
        if what == "entity":
            hits = search(self._index, prefix, self._languages, end)
            return {
                "result": [self._entity(hit) | {"notable": [_type(hit.entry.kind)]} for hit in hits[cursor:]]
            }
        fixed = self.types() if what == "type" else self.properties()
        result = [each for each in fixed if fold(prefix) in fold(each["name"]) or prefix == each["id"]]
        if what == "type":
            hits = search(
                self._index, prefix, self._languages, 3 * end, Scope(kinds=(*TERMS, "scheme", "collection"))
            )
            result += [self._entity(hit) for hit in hits if self._index.term(hit.entry).has_children]
        return {"result": result[cursor:end]}

    def properties(self) -> list[Json]:
        kinds = self._index.facts["kinds"]
        absent = [*(() if "agent" in kinds else Life._fields), *(() if "place" in kinds else ("lat", "long"))]
        return [{"id": key, "name": name} for key, name in PROPERTIES.items() if key not in absent]

    def extend(self, query: Any) -> Json:
        try:
            ids = [str(each) for each in query["ids"]]
            wanted = {
                str(each["id"]): str((each.get("settings") or {}).get("language", ""))
                for each in query["properties"]
            }
        except (KeyError, TypeError, AttributeError):
            raise InputError(
                "'extend' is malformed.", 'Send {"ids": […], "properties": [{"id": …}]}.'
            ) from None
        if len(ids) * len(wanted) > MAX_EXTENDED:
            raise LimitError(
                f"The request asks for more than {MAX_EXTENDED:,} cells.", "Send smaller batches."
            )
        entries = {each: self._index.by_uri(each) or self._index.by_key(each) for each in ids}
        return {
            "meta": [
                {"id": name, "name": PROPERTIES.get(name, name)}
                | ({"type": _type("concept")} if name in _ENTITY_PROPERTIES else {})
                for name in wanted
            ],
            "rows": {
                key: {
                    name: self._cells(entry, name, tag.lower()) if entry else []
                    for name, tag in wanted.items()
                }
                for key, entry in entries.items()
            },
        }

    def _cells(self, entry: Entry, name: str, language: str) -> list[Json]:
        languages = [language] if language else self._languages
        if name in _ENTITY_PROPERTIES:
            return [
                {"id": each.uri, "name": each.label(languages).text} for each in self._related(entry, name)
            ]
        texts = entry.texts.get(name, [])
        best = choose(texts, languages)
        chosen = [each.text for each in texts if best and each.language == best.language]
        return [
            {"str": each} for each in ([entry.uri] if name == "uri" else chosen or entry.links.get(name, []))
        ]


def _type(kind: str) -> Json:
    shown = kind if kind in CLASSES else "concept"
    return {"id": expand(CLASSES[shown]), "name": _TYPE_NAMES[shown]}


def _values(given: Any) -> list[str]:
    listed = given if isinstance(given, list) else [given]
    return [str(each["id"] if isinstance(each, dict) else each) for each in listed if each not in ("", None)]
