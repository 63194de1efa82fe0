"""Two SHACL engines behind one interface: a native one for speed, and pySHACL, which is the reference."""

import logging
import re
import threading
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from typing import Any, NamedTuple

import pyoxigraph as ox

from lodgw.edm.shapes import shapes_text
from lodgw.namespaces import XSD


class Finding(NamedTuple):
    """A SHACL result. `shape` is the nearest shape that has a URI, and `properties` are those of the path."""

    shape: str
    is_error: bool
    message: str
    focus: str
    properties: tuple[str, ...]
    value: str | None


# Takes one record as N-Triples.
Engine = Callable[[str], list[Finding]]

_URI = re.compile("<([^>]*)>")


@cache
def best_engine(turtle: str = "") -> Engine:
    """For these shapes, or else those of EDM. The native engine has no wheel for some platforms."""
    return native_engine(turtle) if find_spec("shacl") else reference_engine(turtle)


@cache
def native_engine(turtle: str = "") -> Engine:
    import shacl

    shapes = shacl.Shapes.from_turtle(turtle or shapes_text())

    def run(ntriples: str) -> list[Finding]:
        return [
            Finding(
                (result.root_shape or "").strip("<>"),
                result.severity == "Violation",
                result.message or "",
                result.focus_node.strip("<>"),
                tuple(_URI.findall(result.path or "")),
                result.value_plain,
            )
            for result in shapes.validate_text(ntriples, "ntriples").results
        ]

    return run


@cache
def reference_engine(turtle: str = "") -> Engine:
    import pyshacl
    from rdflib import SH, BNode, Graph, URIRef

    shapes = Graph().parse(data=turtle or shapes_text(), format="turtle")
    # Or rdflib prints a traceback for each ill-typed literal, which the shapes report anyway.
    logging.getLogger("rdflib.term").setLevel(logging.ERROR)
    # pySHACL switches settings that belong to the whole process.
    one_at_a_time = threading.Lock()

    def finding(report: Graph, result: Any) -> Finding:
        shape = report.value(result, SH.sourceShape)
        path = report.value(result, SH.resultPath)
        value = report.value(result, SH.value)
        if isinstance(path, BNode):
            choices = report.value(path, SH.alternativePath)
            properties = list(report.items(choices)) if choices else []
        else:
            properties = [path] if path else []
        return Finding(
            str(shape if isinstance(shape, URIRef) else shapes.value(None, SH.property, shape)),
            report.value(result, SH.resultSeverity) == SH.Violation,
            str(shapes.value(shape, SH.message)),
            str(report.value(result, SH.focusNode)),
            tuple(map(str, properties)),
            None if value is None else str(value),
        )

    def run(ntriples: str) -> list[Finding]:
        graph = Graph()
        for triple in ox.parse(ntriples, ox.RdfFormat.N_TRIPLES):
            graph.add((_term(triple.subject), _term(triple.predicate), _term(triple.object)))
        with one_at_a_time:
            _, report, _ = pyshacl.validate(graph, shacl_graph=shapes, inplace=True)
        return [finding(report, result) for result in report.objects(None, SH.result)]

    return run


def _term(term: Any) -> Any:
    """The same term for rdflib, whose own parser would rewrite literals."""
    from rdflib import BNode, Literal, URIRef

    if isinstance(term, ox.NamedNode):
        return URIRef(term.value)
    if isinstance(term, ox.BlankNode):
        return BNode(term.value)
    if term.language or term.datatype.value == XSD + "string":
        return Literal(term.value, lang=term.language)
    return Literal(term.value, datatype=term.datatype.value, normalize=False)
