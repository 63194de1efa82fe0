"""From the statements about one subject to what an index says of it."""

import re
from dataclasses import dataclass, field
from typing import TypeVar

from lodgw.namespaces import OWL, RDF, SKOS, SKOSXL
from lodgw.skos import dialects
from lodgw.skos.entry import LABEL_ROLES, MATCHES, Kind, Text
from lodgw.skos.staging import Staging
from lodgw.skos.statements import REFERENCE, Statement

Meaning = TypeVar("Meaning", bound=str)

_TYPES = (RDF + "type", dialects.WIKIDATA_CLAIM + "P31")
_TEXT_OF_NODE = (SKOSXL + "literalForm", RDF + "value")
_FACTS = ("birth", "death", "begin", "end", "lat", "long", "point", "description")
_CONCEPT_LINKS = {"broader", "narrower", "related", "topConceptOf", *MATCHES}
_POINT = re.compile(r"\s*point\s*\(\s*([-+\d.e]+)\s+([-+\d.e]+)\s*\)", re.IGNORECASE)
_MIDNIGHT = re.compile(r"^\+|T00:00:00Z?$")
_HOLDER_DEPTH = 2


@dataclass
class Description:
    """`kind` is None for what is no entry. A `doubtful` one counts only in a file that has nothing else."""

    kind: Kind | None = None
    typed: bool = False
    doubtful: bool = False
    deprecated: bool = False
    texts: dict[str, list[Text]] = field(default_factory=dict)
    links: dict[str, list[str]] = field(default_factory=dict)
    classes: list[str] = field(default_factory=list)
    uses_skos: bool = False


class Describer:
    def __init__(self, staging: Staging) -> None:
        self._staging = staging
        derived = staging.specialisations()
        self._classes = _extended(dialects.CLASSES, derived)
        self._texts = _extended(dialects.TEXTS, derived)
        self._links = _extended(dialects.LINKS, derived)

    def describe(self, statements: list[Statement]) -> Description:
        found = self._gather(statements, _HOLDER_DEPTH)
        self._classify(found)
        if found.kind:
            _settle_texts(found)
            flags = [text.text.lower() for text in found.texts.pop("deprecated", ())]
            found.deprecated = (
                bool({"true", "1"}.intersection(flags))
                or "replacedBy" in found.links
                or any(each.endswith("/DEPRECATED") for each in found.links.pop("status", ()))
                or any(each.endswith(("DeprecatedConcept", "ObsoleteSubject")) for each in found.classes)
            )
            parents = found.links.pop("partOf", None)
            if parents and found.kind in ("place", "timespan"):
                found.links.setdefault("broader", []).extend(parents)
        return found

    def _gather(self, statements: list[Statement], depth: int) -> Description:
        found = Description()
        for _, predicate, value, language, datatype in statements:
            if datatype != REFERENCE:
                if (name := self._texts.get(predicate)) and (text := value.strip()):
                    found.texts.setdefault(name, []).append(Text(text, language))
                    found.uses_skos |= predicate == SKOS + "prefLabel"
            elif predicate in _TYPES:
                found.classes.append(value)
            elif name := self._links.get(predicate):
                self._follow(found, name, value, depth)
        return found

    def _follow(self, found: Description, name: str, uri: str, depth: int) -> None:
        if name.startswith("text:"):
            found.uses_skos |= name == "text:prefLabel"
            for each in self._staging.about(uri):
                if each.predicate in _TEXT_OF_NODE and each.datatype != REFERENCE and each.value.strip():
                    found.texts.setdefault(name[5:], []).append(Text(each.value.strip(), each.language))
        elif name == "memberList":
            found.links.setdefault("member", []).extend(self._list_items(uri))
        elif name != "holder":
            found.links.setdefault(name, []).append(uri)
        elif depth:
            holder = self._gather(self._staging.about(uri), depth - 1)
            found.classes += [each for each in holder.classes if each in dialects.WEAK_CLASSES]
            for fact in _FACTS:
                if fact in holder.texts:
                    found.texts.setdefault(fact, holder.texts[fact])

    def _list_items(self, node: str) -> list[str]:
        items, seen = [], set()
        while node and node not in seen:
            seen.add(node)
            cell = {
                each.predicate: each.value for each in self._staging.about(node) if each.datatype == REFERENCE
            }
            if RDF + "first" in cell:
                items.append(cell[RDF + "first"])
            node = cell.get(RDF + "rest", "")
        return items

    def _classify(self, found: Description) -> None:
        kinds = {self._classes[each] for each in found.classes if each in self._classes}
        hints = {dialects.WEAK_CLASSES[each] for each in found.classes if each in dialects.WEAK_CLASSES}
        if "birth" in found.texts or "death" in found.texts:
            hints.add("agent")
        if "lat" in found.texts or "point" in found.texts:
            hints.add("place")
        found.typed = any(each in dialects.CLASSES for each in found.classes)
        if not kinds:
            if "hasTopConcept" in found.links:
                kinds.add("scheme")
            elif "member" in found.links:
                kinds.add("collection")
            elif found.classes and all(_is_apparatus(each) for each in found.classes):
                return
            elif _CONCEPT_LINKS.intersection(found.links) or (found.uses_skos and not hints):
                kinds.add("concept")
                # Without a label it is most likely a concept of another vocabulary, linked from its side.
                found.doubtful = not {"prefLabel", "altLabel", "name", "officialName"} & found.texts.keys()
            elif found.uses_skos or "name" in found.texts or "officialName" in found.texts:
                kinds.add("concept")
                found.doubtful = "inScheme" not in found.links and "replacedBy" not in found.links
            else:
                return
        found.kind = next(kind for kind in dialects.KIND_ORDER if kind in kinds | hints)


def _is_apparatus(class_uri: str) -> bool:
    return class_uri.startswith(dialects.APPARATUS) and class_uri not in (
        OWL + "NamedIndividual",
        OWL + "Thing",
    )


def _extended(known: dict[str, Meaning], derived: list[tuple[str, str]]) -> dict[str, Meaning]:
    """The known terms, their other spellings, and what the vocabulary derives from them."""
    meanings = dict(known)
    for other, usual in dialects.RESPELLED.items():
        meanings |= {uri.replace(usual, other): each for uri, each in known.items() if uri.startswith(usual)}
    # SKOS's own axioms are no help: they make every mapping a broader or related link.
    own = [(child, parent) for child, parent in derived if not child.startswith(SKOS)]
    while new := {
        child: meanings[parent] for child, parent in own if parent in meanings and child not in meanings
    }:
        meanings |= new
    return meanings


def _settle_texts(found: Description) -> None:
    texts = found.texts
    official, names = texts.pop("officialName", []), texts.pop("name", [])
    # One of them becomes the preferred label in each language that lacks one.
    for label in official + ([] if "prefLabel" in texts else names):
        taken = any(each.language == label.language for each in texts.get("prefLabel", ()))
        texts.setdefault("altLabel" if taken else "prefLabel", []).append(label)
    if description := texts.pop("description", None):
        texts.setdefault("note" if "definition" in texts else "definition", []).extend(description)
    if (
        (points := texts.pop("point", None))
        and "lat" not in texts
        and (point := _POINT.match(points[0].text))
    ):
        texts["long"], texts["lat"] = [Text(point[1])], [Text(point[2])]
    _settle_coordinates(texts)
    for name, values in texts.items():
        if name in LABEL_ROLES:
            values = [Text(" ".join(text.split()), language) for text, language in values]
        elif name in ("birth", "death", "begin", "end"):
            values = [Text(_MIDNIGHT.sub("", each.text)) for each in values]
        texts[name] = list(dict.fromkeys(values))


def _settle_coordinates(texts: dict[str, list[Text]]) -> None:
    """Both or neither, and as plain decimals: EDM takes nothing else."""
    latitudes, longitudes = texts.pop("lat", None), texts.pop("long", None)
    if latitudes and longitudes:
        try:
            latitude, longitude = (float(each[0].text.replace(",", ".")) for each in (latitudes, longitudes))
        except ValueError:
            return
        if abs(latitude) <= 90 and abs(longitude) <= 180:
            for name, degrees in (("lat", latitude), ("long", longitude)):
                texts[name] = [Text(f"{degrees:.7f}".rstrip("0").rstrip("."))]
