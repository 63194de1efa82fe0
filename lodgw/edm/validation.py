"""Judges one record by Europeana's rules. Alone, because records in one graph mask each other's faults."""

from collections.abc import Callable, Iterator
from functools import cache

import pyoxigraph as ox

from lodgw.edm.as_written import AsWritten
from lodgw.edm.engines import Engine, Finding, best_engine
from lodgw.edm.record import AGGREGATION, CHO, Record, Resource
from lodgw.edm.shapes import NAMESPACE, shapes_text
from lodgw.namespaces import shorten
from lodgw.problems import Problem, Severity

_LONGEST_VALUE = 300


def validate(record: Record, ntriples: bytes | None = None, engine: Engine | None = None) -> list[Problem]:
    """Errors first, then warnings, in a fixed order. The record need not be repaired.

    Where a repaired record has been written as N-Triples already, passing those saves writing it again.
    """
    run = engine or best_engine()
    problems = list(_unreachable(record))
    original: Callable[[str], str] = str
    if ntriples is None:
        written = AsWritten(record)
        problems += written.problems
        findings, original = run(written.ntriples), written.original
    else:
        findings = run(ntriples.decode())
    for finding in findings:
        problems += _problems(finding, record, original)
    return sorted(set(problems), key=lambda each: (each.severity, each.rule, each.field, each.value, each))


def is_valid(problems: list[Problem]) -> bool:
    return not any(problem.severity == "error" for problem in problems)


def _problems(finding: Finding, record: Record, original: Callable[[str], str]) -> Iterator[Problem]:
    rule = finding.shape.removeprefix(NAMESPACE).partition(".")[0]
    severity: Severity = "error" if finding.is_error else "warning"
    cause, _, remedy = finding.message.partition(". ")
    focus = original(finding.focus)
    resources = [resource for resource in record if resource.uri == focus]
    for field, value in _places(finding, resources, original):
        yield Problem(rule, severity, cause + ".", remedy, field, value[:_LONGEST_VALUE])


def _places(
    finding: Finding, resources: list[Resource], original: Callable[[str], str]
) -> list[tuple[str, str]]:
    """The fields at fault, each with the value to show. A result names only a path, which may be a choice."""
    names = [shorten(original(uri)) for uri in finding.properties]
    # A value that is missing is best shown by the resource that lacks it, where that is not obvious.
    owner = next((each.uri for each in resources if each.kind not in (CHO, AGGREGATION)), "")
    if field := _stated_fields().get(finding.shape):
        return [(field, _shown(owner))]
    if finding.value is None:
        values = [value.text for each in resources for value in each.values(names[0]) if value.text.strip()]
        return [(names[0], " | ".join(map(_shown, values)) or _shown(owner))]
    text = original(finding.value)
    if names == ["rdf:type"]:
        return [("rdf:type", _shown(owner) if shorten(text) == "rdfs:Resource" else shorten(text))]
    holders = [
        name for name in names for each in resources if any(value.text == text for value in each.values(name))
    ]
    return [(name, _shown(text)) for name in holders or names[:1]]


def _shown(text: str) -> str:
    return "(a resource without rdf:about)" if text.startswith("_:") else text


@cache
def _stated_fields() -> dict[str, str]:
    return {
        quad.subject.value: shorten(quad.object.value)
        for quad in ox.parse(shapes_text(), ox.RdfFormat.TURTLE)
        if quad.predicate.value == NAMESPACE + "field"
        and isinstance(quad.subject, ox.NamedNode)
        and isinstance(quad.object, ox.NamedNode)
    }


def _unreachable(record: Record) -> Iterator[Problem]:
    """Like Europeana, we check this outside the shapes: SHACL Core has no path through any property."""
    waiting = [each.uri for each in record if each.kind in (AGGREGATION, CHO)]
    if record.aggregation is None:
        return
    unreached: dict[str, list[Resource]] = {}
    for resource in record:
        unreached.setdefault(resource.uri, []).append(resource)
    while waiting and unreached:
        for resource in unreached.pop(waiting.pop(), ()):
            for values in resource.properties.values():
                waiting += [value.text for value in values if value.is_reference]
    for uri, (resource, *_) in unreached.items():
        message = "Nothing in the record refers to this resource, so Europeana will not show it."
        remedy = "Refer to its exact URI from the object or the aggregation, or leave it out."
        yield Problem("unreachable-resource", "warning", message, remedy, resource.kind, _shown(uri))
