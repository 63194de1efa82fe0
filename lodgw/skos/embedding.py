"""An entry of a vocabulary as a contextual resource of EDM, limited to what its class allows."""

from collections.abc import Iterable

from lodgw.edm.languages import language_tag
from lodgw.edm.links import legal_uri
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGENT, CONCEPT, PLACE, TIME_SPAN, Resource, Value, reference
from lodgw.skos.entry import MATCHES, NOTES, Entry, Text

CLASSES = {"concept": CONCEPT, "agent": AGENT, "place": PLACE, "timespan": TIME_SPAN}

_FACTS = {
    "birth": "rdaGr2:dateOfBirth",
    "death": "rdaGr2:dateOfDeath",
    "begin": "edm:begin",
    "end": "edm:end",
    "birthPlace": "rdaGr2:placeOfBirth",
    "deathPlace": "rdaGr2:placeOfDeath",
    "occupation": "rdaGr2:professionOrOccupation",
    "lat": "wgs84_pos:lat",
    "long": "wgs84_pos:long",
}
# With any of these, or else a note, Europeana counts a concept as complete.
_CONTEXT = {"skos:broader", "skos:exactMatch", "skos:closeMatch"}


def labelled(entry: Entry, kind: str) -> Resource:
    """With one preferred label in each language, and nothing else."""
    resource = Resource(entry.uri, kind)
    by_language = {each.language: each for each in reversed(_values(entry.texts.get("prefLabel", ())))}
    resource.set("skos:prefLabel", (by_language[language] for language in sorted(by_language)))
    return resource


def embedded(entry: Entry, kind: str) -> Resource:
    resource = labelled(entry, kind)
    preferred = set(resource.values("skos:prefLabel"))
    others = _values([*entry.texts.get("prefLabel", ()), *entry.texts.get("altLabel", ())])
    resource.set("skos:altLabel", (each for each in others if each not in preferred))
    if kind == CONCEPT:
        for name in ("broader", *MATCHES):
            resource.set(f"skos:{name}", _references(entry, name))
        resource.set("skos:exactMatch", _references(entry, "exactMatch", "sameAs"))
        if not _CONTEXT.intersection(resource.properties):
            resource.set(
                "skos:note", _values(text for name in NOTES[:3] for text in entry.texts.get(name, ()))
            )
        return resource
    resource.set("owl:sameAs", _references(entry, "sameAs", "exactMatch"))
    if kind != AGENT:
        resource.set("dcterms:isPartOf", _references(entry, "broader"))
    for fact, name in _FACTS.items():
        if rule := PROFILE[kind].get(name):
            resource.set(name, _values(entry.texts.get(fact, [])[: 1 if rule.single else None]))
    return resource


def _values(texts: Iterable[Text]) -> list[Value]:
    return [Value(text, (language and language_tag(language)) or "") for text, language in texts]


def _references(entry: Entry, *relations: str) -> list[Value]:
    uris = (uri for relation in relations for uri in entry.links.get(relation, ()))
    named = (uri for uri in uris if uri != entry.uri and "/.well-known/genid/" not in uri)
    return [reference(uri) for uri in named if legal_uri(uri) == uri]
