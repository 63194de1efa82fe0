"""A record's named graphs: its statements, and in PROV-O who published them, when and from what."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from pyoxigraph import Literal

from lodgw.identity import DatasetName, Uris
from lodgw.namespaces import expand
from lodgw.plain import timestamp

# Statements that did not come from the provider are repeated in a graph with one of these fragments.
ADDITIONS = {
    "enrichment": "Statements that lodgw added from vocabularies",
    "relations": "Relations that a curator added",
}


def statement(subject: str, predicate: str, term: str) -> str:
    return f"<{subject}> <{expand(predicate)}> {term} .\n"


def moment(when: datetime) -> str:
    return f'"{timestamp(when)}"^^<{expand("xsd:dateTime")}>'


def _typed(subject: str, kind: str) -> str:
    return statement(subject, "rdf:type", f"<{expand(kind)}>")


def _labelled(subject: str, kind: str, label: str) -> str:
    return _typed(subject, kind) + statement(subject, "rdfs:label", str(Literal(label)))


@dataclass(frozen=True)
class Provenance:
    """The facts of one publication."""

    uris: Uris
    dataset: DatasetName
    publication_id: int
    generated_at: datetime
    actor: str
    source: str
    mapping: str

    def graphs(self, slug: str, statements: bytes, added: Mapping[str, bytes]) -> Iterator[tuple[str, bytes]]:
        """Each named graph of a record, as its name and N-Triples."""
        record = self.uris.record(self.dataset.organisation, slug)
        graph = self.uris.graph(self.dataset.organisation, slug)
        own = self._about(graph, record) + "".join(
            statement(graph, predicate, term)
            for predicate, term in (
                ("prov:wasAttributedTo", f"<{self.uris.organisation(self.dataset.organisation)}>"),
                ("dcterms:isPartOf", f"<{self.uris.dataset(self.dataset)}>"),
                *(("dcterms:hasPart", f"<{record}#{name}>") for name in added),
            )
        )
        yield graph, statements + (own + self.activity).encode()
        for name, ntriples in added.items():
            part = f"{record}#{name}"
            label = statement(part, "rdfs:label", str(Literal(ADDITIONS[name], language="en")))
            yield part, ntriples + (self._about(part, record) + label).encode()

    def _about(self, graph: str, record: str) -> str:
        return (
            _typed(graph, "prov:Entity")
            + statement(graph, "foaf:primaryTopic", f"<{record}>")
            + statement(graph, "prov:generatedAtTime", moment(self.generated_at))
            + statement(graph, "prov:wasGeneratedBy", f"<{self.uris.publication(self.publication_id)}>")
        )

    @cached_property
    def activity(self) -> str:
        activity = self.uris.publication(self.publication_id)
        statements = _typed(activity, "prov:Activity")
        for predicate, fragment, kind, label in (
            ("prov:wasAssociatedWith", "agent", "prov:Agent", self.actor),
            ("prov:used", "source", "prov:Entity", self.source),
            ("prov:used", "mapping", "prov:Plan", self.mapping),
        ):
            if label:
                statements += statement(activity, predicate, f"<{activity}#{fragment}>")
                statements += _labelled(f"{activity}#{fragment}", kind, label)
        return statements


def graph_names(uris: Uris, organisation: str, slug: str) -> list[str]:
    """All the graphs that a record may have."""
    record = uris.record(organisation, slug)
    return [uris.graph(organisation, slug), *(f"{record}#{name}" for name in ADDITIONS)]
