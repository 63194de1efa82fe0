"""The closed lists that records draw on, read from the SKOS files in vocabularies/ on first use."""

import re
from collections import defaultdict
from functools import cache
from typing import Literal, NamedTuple

import pyoxigraph
from anyascii import anyascii

from lodgw.namespaces import DCTERMS, SKOS
from lodgw.resources import VOCABULARIES

Reuse = Literal["open", "restricted", "closed"]

_REUSE: dict[str, Reuse] = {
    "urn:lodgw:rights:open": "open",
    "urn:lodgw:rights:restricted": "restricted",
    "urn:lodgw:rights:closed": "closed",
}
_WORD = re.compile(r"[a-z0-9]+")


class RightsStatement(NamedTuple):
    uri: str
    label: str
    reuse: Reuse


class _Concept:
    """What we read of a skos:Concept."""

    def __init__(self) -> None:
        self.name = ""
        self.labels: list[str] = []
        self.notations: list[str] = []
        self.broader = ""
        self.successor = ""


def fold(label: str) -> str:
    """The form in which labels are compared: ASCII words in lower case."""
    return " ".join(_WORD.findall((label if label.isascii() else anyascii(label)).lower()))


@cache
def _concepts(file_name: str) -> dict[str, _Concept]:
    concepts: dict[str, _Concept] = defaultdict(_Concept)
    for subject, predicate, value, _ in pyoxigraph.parse(path=VOCABULARIES / file_name):
        name = predicate.value.removeprefix(SKOS)
        if name in ("prefLabel", "altLabel"):
            concept = concepts[subject.value]
            concept.labels.append(value.value)
            if name == "prefLabel" and value.language == "en":
                concept.name = value.value
        elif name == "notation":
            notations = concepts[subject.value].notations
            preferred = value.datatype.value == DCTERMS + "RFC5646"
            notations.insert(0 if preferred else len(notations), value.value)
        elif name == "broader":
            concepts[subject.value].broader = value.value
        elif name == DCTERMS + "isReplacedBy":
            concepts[subject.value].successor = value.value
    return dict(concepts)


def _statements() -> dict[str, _Concept]:
    return {uri: concept for uri, concept in _concepts("rights.ttl").items() if concept.broader}


@cache
def rights_statements() -> dict[str, RightsStatement]:
    """The values of edm:rights that Europeana accepts, by URI."""
    concepts = _concepts("rights.ttl")
    accepted = {}
    for uri, concept in _statements().items():
        top = uri
        while concepts[top].broader:
            top = concepts[top].broader
        if top in _REUSE:
            accepted[uri] = RightsStatement(uri, concept.name, _REUSE[top])
    return accepted


@cache
def rights_successors() -> dict[str, str]:
    """Every statement we know, accepted or not, with the one that stands for it today."""
    return {uri: concept.successor or uri for uri, concept in _statements().items()}


@cache
def rights_labels() -> dict[str, str]:
    """The URIs of the statements we know, by folded label."""
    return {fold(label): uri for uri, concept in _statements().items() for label in concept.labels}


def _coded(file_name: str) -> list[_Concept]:
    return [concept for concept in _concepts(file_name).values() if concept.notations]


def _codes_by_label(file_name: str) -> dict[str, str]:
    codes = defaultdict(set)
    for concept in _coded(file_name):
        for label in concept.labels:
            codes[fold(label)].add(concept.notations[0])
    return {label: found.pop() for label, found in codes.items() if len(found) == 1}


@cache
def edm_types() -> tuple[str, ...]:
    return tuple(concept.notations[0] for concept in _coded("edm-types.ttl"))


@cache
def edm_type_labels() -> dict[str, str]:
    """The values of edm:type, by folded label."""
    return _codes_by_label("edm-types.ttl")


@cache
def language_codes() -> dict[str, str]:
    """The code that Europeana prefers, by any ISO 639 code of the same language."""
    return {code: concept.notations[0] for concept in _coded("languages.ttl") for code in concept.notations}


@cache
def language_labels() -> dict[str, str]:
    """Preferred codes by folded name, in many languages. A name that two languages share is left out."""
    return _codes_by_label("languages.ttl")


@cache
def language_names() -> dict[str, str]:
    """English names by preferred code."""
    return {concept.notations[0]: concept.name for concept in _coded("languages.ttl")}
