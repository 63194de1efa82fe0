"""What a plan's vocabularies know of URIs and texts, remembered from record to record."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from lodgw.edm.record import AGENT, Resource
from lodgw.skos.embedding import CLASSES, embedded, labelled
from lodgw.skos.entry import Entry
from lodgw.skos.index import Index
from lodgw.skos.matching import Life, match
from lodgw.skos.plan import Plan
from lodgw.skos.search import Scope

_SCOPES = {"creator": Scope(kinds=("agent", "concept")), "place": Scope(kinds=("place", "concept"))}
_CACHED = 20_000


class Known(NamedTuple):
    entry: Entry
    resource: Resource
    parents: list[Resource]


class Knowledge:
    """The plan's vocabularies, with what was looked up in them lately."""

    def __init__(self, plan: Plan, folder: Path) -> None:
        self._plan = plan
        self._indexes = plan.indexes(folder)
        self.find = lru_cache(maxsize=_CACHED)(self._find)
        self.known = lru_cache(maxsize=_CACHED)(self._known)
        self.match = lru_cache(maxsize=_CACHED)(self._match)

    def _find(self, uri: str) -> tuple[Index, Entry] | None:
        for spelling in spellings(uri):
            for index in self._indexes.values():
                if (entry := index.by_uri(spelling)) and entry.kind in CLASSES and "prefLabel" in entry.texts:
                    return index, entry
        return None

    def _known(self, uri: str, kind: str) -> Known | None:
        found = self.find(uri)
        if found is None:
            return None
        index, entry = found
        parents = [] if kind == AGENT else [labelled(each, kind) for each in index.targets(entry, "broader")]
        resource = embedded(entry, kind)
        linked = {*resource.references("skos:broader"), *resource.references("dcterms:isPartOf")}
        return Known(entry, resource, [each for each in parents if each.properties and each.uri in linked])

    def _match(self, field: str, text: str, language: str, life: Life | None) -> Entry | None:
        for each, vocabulary in self._plan.matching:
            if each == field:
                scope = _SCOPES.get(field, Scope())
                verdict = match(
                    self._indexes[vocabulary], text, language, scope, life, person=field == "creator"
                )
                if verdict.entry:
                    return verdict.entry
        return None


knowledge_of = lru_cache(maxsize=8)(Knowledge)


def spellings(uri: str) -> list[str]:
    """People copy URIs from browsers, which show another scheme, a last slash, or a page about the thing."""
    scheme, separator, rest = uri.partition("://")
    if not separator or scheme not in ("http", "https"):
        return [uri]
    rest = rest.replace("vocab.getty.edu/page/", "vocab.getty.edu/").replace(
        "wikidata.org/wiki/", "wikidata.org/entity/"
    )
    rest = rest.replace("www.geonames.org/", "sws.geonames.org/").removesuffix("/")
    return list(
        dict.fromkeys([uri, *(f"{each}://{rest}{end}" for each in ("http", "https") for end in ("", "/"))])
    )
