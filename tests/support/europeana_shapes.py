"""Europeana's own SHACL shapes, from the reference folder, as a validator of RDF/XML."""

from functools import cache
from typing import NamedTuple

import pyoxigraph
import pyshacl
from lxml import etree
from rdflib import OWL, RDF, RDFS, SH, BNode, Graph, URIRef

from lodgw.namespaces import EDM
from tests.support import needs

_BASE = "http://record.test/"
_PROVENANCE = (f"{{{EDM}}}wasGeneratedBy", f"{{{EDM}}}confidenceLevel")


class Verdict(NamedTuple):
    errors: list[str]
    warnings: list[str]


def _read(name):
    return Graph().parse(needs.reference_folder() / "schemas/edm-shacl" / name)


@cache
def _classes():
    return _read("edm_ext_class_definitions.ttl")


@cache
def _class_statements():
    return _classes().serialize(format="nt")


@cache
def shapes():
    """With the constraints that they inherit through OWL written out, since no engine infers those."""
    graph = _read("edm_ext_shacl_shapes.ttl")
    for shape, kind in list(graph.subject_objects(RDF.type)):
        for ancestor in list(graph.transitive_objects(kind, RDFS.subClassOf)):
            if (name := graph.value(ancestor, OWL.onProperty)) is not None:
                graph.add((shape, name, graph.value(ancestor, OWL.hasValue)))
    for shape, path in list(graph.subject_objects(SH.path)):
        if isinstance(path, BNode) and graph.value(path, RDF.rest) == RDF.nil:
            graph.set((shape, SH.path, graph.value(path, RDF.first)))
    return graph


@cache
def _compiled():
    import shacl

    return shacl.Shapes.from_text(shapes().serialize(format="nt"), "ntriples")


def _data(document):
    root = etree.fromstring(document if isinstance(document, bytes) else etree.tostring(document))
    etree.strip_attributes(root, *_PROVENANCE)
    triples = pyoxigraph.parse(etree.tostring(root), pyoxigraph.RdfFormat.RDF_XML, base_iri=_BASE)
    return pyoxigraph.serialize(triples, format=pyoxigraph.RdfFormat.N_TRIPLES).decode()


def _by_pyshacl(ntriples):
    _, report, _ = pyshacl.validate(Graph().parse(data=ntriples, format="nt"), shacl_graph=shapes())
    for result in report.objects(None, SH.result):
        text = " ".join(str(report.value(result, name)) for name in (SH.resultPath, SH.resultMessage))
        yield report.value(result, SH.resultSeverity) == SH.Violation, text


def _natively(ntriples):
    for result in _compiled().validate_text(ntriples, "ntriples").results:
        yield result.severity == "Violation", f"{result.path} {result.message}"


def _outside_the_shapes(ntriples):
    """The two errors that Europeana's validator finds in Java."""
    graph = Graph().parse(data=ntriples, format="nt")
    objects = list(graph.subjects(RDF.type, URIRef(EDM + "ProvidedCHO")))
    if len(objects) != 1 or isinstance(objects[0], BNode):
        yield "not exactly one edm:ProvidedCHO with an IRI"
    for subject in set(graph.subjects()):
        kinds = list(graph.objects(subject, RDF.type))
        if not kinds or any((kind, RDFS.subClassOf, None) not in _classes() for kind in kinds):
            yield f"{subject} has no class of EDM"


def judge(document, *, native=False):
    """An element, or a document as bytes. The native engine is many times quicker than pySHACL."""
    try:
        ntriples = _data(document)
    except SyntaxError as error:
        return Verdict([f"not RDF/XML: {error}"], [])
    engine = _natively if native else _by_pyshacl
    results = list(engine(ntriples + _class_statements()))
    errors = [*_outside_the_shapes(ntriples), *(text for is_error, text in results if is_error)]
    return Verdict(errors, [text for is_error, text in results if not is_error])


def assert_valid(document, *, native=False):
    errors = judge(document, native=native).errors
    assert not errors, "not valid by Europeana's shapes:\n" + "\n".join(errors)
