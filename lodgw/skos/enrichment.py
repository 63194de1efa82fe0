"""Adding to a record what the loaded vocabularies know. Pure, and quick enough to run on every record."""

from pathlib import Path
from typing import NamedTuple

from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGENT, CONCEPT, CONTEXTUAL, PLACE, TIME_SPAN, Record, Resource, Value, reference
from lodgw.problems import Problem
from lodgw.skos.embedding import CLASSES
from lodgw.skos.entry import Entry
from lodgw.skos.knowledge import Knowledge, knowledge_of
from lodgw.skos.matching import UNMATCHED, Life, year_in
from lodgw.skos.plan import FIELDS, Plan

# The object's properties that lead to contextual resources, and the class that each one implies.
_LEADING = {
    **dict.fromkeys(("dc:creator", "dc:contributor", "dc:publisher"), AGENT),
    **dict.fromkeys(("dcterms:spatial", "edm:currentLocation"), PLACE),
    **dict.fromkeys(("dc:date", "dcterms:created", "dcterms:issued", "dcterms:temporal"), TIME_SPAN),
    **dict.fromkeys(("dc:subject", "dc:type", "dc:format", "dcterms:medium", "edm:hasType"), ""),
    **dict.fromkeys(("dc:coverage", "edm:hasMet", "edm:isRelatedTo", "dc:relation"), ""),
}
_COORDINATES = ("wgs84_pos:lat", "wgs84_pos:long")
_SAME_PLACE_DEGREES = 0.5

_DEPRECATED = Problem(
    "deprecated-concept",
    "warning",
    "The record refers to a concept that its vocabulary has deprecated.",
    "Refer to its successor instead.",
)
_LABEL_MOVED = Problem(
    "concept-label",
    "repair",
    "The record's label for a concept became an alternative one, since the vocabulary prefers another.",
    "Nothing, unless the record links to the wrong concept.",
    "skos:prefLabel",
)


class Enrichment(NamedTuple):
    """`added` has the new statements alone. Its resources have a class only where the record lacked them."""

    added: Record
    problems: list[Problem]


def enrich(record: Record, plan: Plan, folder: Path) -> Enrichment:
    """Changes a repaired record in place. `folder` holds the plan's indexes."""
    run = _Run(record, knowledge_of(plan, folder))
    if plan and (cho := record.cho):
        for field in dict.fromkeys(field for field, _ in plan.matching):
            run.match_field(cho, field)
        for resource in _named_resources(record, cho):
            run.complete(resource)
        for name, implied in _LEADING.items():
            for value in cho.values(name):
                if value.is_reference and value.text not in record:
                    run.describe(value.text, implied)
        run.label_parents()
    return Enrichment(run.added, run.problems)


def _named_resources(record: Record, cho: Resource) -> list[Resource]:
    """Without mere parents, or a record would climb one level each time it passes through a gateway."""
    contextual = [each for each in record if each.kind in CONTEXTUAL]
    parents = {
        uri
        for each in contextual
        for name in ("skos:broader", "dcterms:isPartOf")
        for uri in each.references(name)
    }
    if parents:
        parents.difference_update(value.text for values in cho.properties.values() for value in values)
    return [each for each in contextual if each.uri not in parents]


class _Run:
    def __init__(self, record: Record, knowledge: Knowledge) -> None:
        self._record = record
        self._knowledge = knowledge
        self._parents: list[Resource] = []
        self.added = Record()
        self.problems: list[Problem] = []

    def match_field(self, cho: Resource, field: str) -> None:
        for name in FIELDS[field]:
            for value in list(cho.values(name)):
                own = self._record.get(value.text) if value.is_reference else None
                if own and own.kind in CONTEXTUAL and not self._identities(own):
                    self._match_resource(cho, name, field, own)
                elif not value.is_reference:
                    if entry := self._knowledge.match(field, value.text, value.language, None):
                        self._add(cho, name, [reference(entry.uri)])
                    else:
                        self.problems.append(UNMATCHED._replace(field=name, value=value.text))

    def _match_resource(self, cho: Resource, name: str, field: str, own: Resource) -> None:
        """The provider's own agent, place or concept keeps its URI."""
        labels = own.values("skos:prefLabel")
        birth = year_in(own.first("rdaGr2:dateOfBirth") or own.first("edm:begin"))
        death = year_in(own.first("rdaGr2:dateOfDeath") or own.first("edm:end"))
        life = Life(birth, death) if own.kind == AGENT and (birth or death) else None
        found = (self._knowledge.match(field, label.text, label.language, life) for label in labels)
        entry = next(filter(None, found), None)
        if entry is None or _far_apart(own, entry):
            if labels:
                self.problems.append(UNMATCHED._replace(field=name, value=labels[0].text))
        elif own.kind == CONCEPT:
            self._add(cho, name, [reference(entry.uri)])
        elif entry.kind == "concept" or CLASSES[entry.kind] == own.kind:
            self._add(own, "owl:sameAs", [reference(entry.uri)])

    def _identities(self, resource: Resource) -> list[str]:
        """The URIs by which vocabularies know this very thing."""
        same = resource.references("skos:exactMatch" if resource.kind == CONCEPT else "owl:sameAs")
        return [uri for uri in (resource.uri, *same) if self._knowledge.find(uri)]

    def describe(self, uri: str, implied: str) -> None:
        if found := self._knowledge.find(uri):
            kind = found[1].kind
            resource = self._record.add(
                Resource(uri, implied if implied and kind == "concept" else CLASSES[kind])
            )
            self.added.add(Resource(uri, resource.kind))
            self.complete(resource)

    def complete(self, resource: Resource) -> None:
        for uri in self._identities(resource)[:1]:
            known = self._knowledge.known(uri, resource.kind)
            assert known
            self._merge(resource, known.resource, is_authority=uri == resource.uri)
            if known.entry.uri != resource.uri:
                same = "skos:exactMatch" if resource.kind == CONCEPT else "owl:sameAs"
                self._add(resource, same, [reference(known.entry.uri)])
            if known.entry.deprecated:
                successors = ", ".join(known.entry.links.get("replacedBy", ()))
                self.problems.append(
                    _DEPRECATED._replace(value=f"{uri} → {successors}" if successors else uri)
                )
            self._parents += known.parents

    def label_parents(self) -> None:
        for parent in self._parents:
            if parent.uri not in self._record:
                self.added.add(Resource(parent.uri, parent.kind))
                self._merge(self._record.add(Resource(parent.uri, parent.kind)), parent, is_authority=True)

    def _merge(self, own: Resource, known: Resource, *, is_authority: bool) -> None:
        if not own.properties:
            own.properties = {name: list(values) for name, values in known.properties.items()}
            self._twin(own).properties = {name: list(values) for name, values in known.properties.items()}
            return
        has_position = any(name in own.properties for name in _COORDINATES)
        for name, values in known.properties.items():
            if name == "skos:prefLabel":
                self._merge_labels(own, values, is_authority)
            elif name == "skos:altLabel":
                self._add(own, name, [each for each in values if each not in own.values("skos:prefLabel")])
            elif not (PROFILE[own.kind][name].single and name in own.properties) and not (
                has_position and name in _COORDINATES
            ):
                self._add(own, name, [each for each in values if each.text != own.uri])

    def _merge_labels(self, own: Resource, labels: list[Value], is_authority: bool) -> None:
        """One preferred label to a language. A vocabulary has the last word on its own URIs, since all
        records share them in the graph; the provider has it on theirs."""
        given = own.values("skos:prefLabel")
        taken = {each.language for each in given}
        if not is_authority:
            self._add(
                own,
                "skos:altLabel",
                [each for each in labels if each.language in taken and each not in given],
            )
            self._add(own, "skos:prefLabel", [each for each in labels if each.language not in taken])
            return
        languages = {each.language for each in labels}
        for label in [each for each in given if each.language in languages and each not in labels]:
            own.properties["skos:prefLabel"].remove(label)
            own.add("skos:altLabel", label)
            self.problems.append(_LABEL_MOVED._replace(value=label.text))
        own.set("skos:altLabel", [each for each in own.values("skos:altLabel") if each not in labels])
        self._add(own, "skos:prefLabel", labels)

    def _twin(self, own: Resource) -> Resource:
        return self.added.get(own.uri) or self.added.add(Resource(own.uri, ""))

    def _add(self, own: Resource, name: str, values: list[Value]) -> None:
        present = own.values(name)
        if new := [each for each in values if each not in present]:
            own.properties.setdefault(name, []).extend(new)
            self._twin(own).properties.setdefault(name, []).extend(new)


def _far_apart(own: Resource, entry: Entry) -> bool:
    try:
        pairs = zip(_COORDINATES, ("lat", "long"), strict=True)
        return any(abs(float(own.first(a)) - float(entry.first(b))) > _SAME_PLACE_DEGREES for a, b in pairs)
    except ValueError:
        return False
