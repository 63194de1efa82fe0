"""Taking one item along a route. Pure: the same item and route give the same answer in any process."""

import functools
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from lxml import etree

from lodgw import safexml
from lodgw.mapping import lido
from lodgw.mapping.library import LODGW
from lodgw.mapping.route import Route
from lodgw.mapping.saxon import Stylesheet, XsltError
from lodgw.mapping.shipped import shipped_for
from lodgw.mapping.steps import step_function
from lodgw.mapping.xsd import validation_problems
from lodgw.namespaces import LIDO, RDF
from lodgw.problems import Problem

LIDO_RECORD = f"{{{LIDO}}}lido"
EDM_RECORD = f"{{{RDF}}}RDF"

_RECORD_ID = f"{{{LIDO}}}administrativeMetadata/{{{LIDO}}}recordWrap/{{{LIDO}}}recordID"
_DECLARATION = re.compile(r"^\s*(<\?xml[^>]*>)?\s*")

# Replaces the marks that `vocabulary` leaves in a mapped record with the URIs of concepts.
Resolver = Callable[[str], tuple[str, Sequence[Problem]]]


@dataclass
class Mapped:
    """`edm` is None if the item was filtered or refused. The stages that it did reach are kept."""

    local_id: str
    # The record in the target schema, and in LIDO if it passed through that.
    document: bytes | None = None
    lido: bytes | None = None
    edm: bytes | None = None
    problems: list[Problem] = field(default_factory=list)
    filtered: bool = False


class _RefusedError(Exception):
    def __init__(self, rule: str, message: str, remedy: str, value: str = "", field: str = "") -> None:
        self.problem = Problem(rule, "error", message, remedy, field, value)


class _FilteredError(Exception):
    """The mapping leaves the item out."""


@functools.lru_cache(maxsize=32)
def stylesheet(xslt: str) -> Stylesheet:
    return Stylesheet(xslt)


def run(route: Route, xml: bytes, local_id: str, resolve: Resolver | None = None) -> Mapped:
    """A bad item gives problems, never an exception."""
    mapped = map_item(route, xml, local_id, resolve)
    if mapped.document is not None:
        with _noting(mapped):
            _cross(route, mapped.document, mapped)
    return mapped


def map_item(route: Route, xml: bytes, local_id: str, resolve: Resolver | None = None) -> Mapped:
    """As far as the target schema."""
    mapped = Mapped(local_id)
    with _noting(mapped):
        mapped.document = _map(route, xml, mapped, resolve)
    return mapped


@contextmanager
def _noting(mapped: Mapped) -> Iterator[None]:
    try:
        yield
    except _FilteredError:
        mapped.filtered = True
    except _RefusedError as refusal:
        mapped.problems.append(refusal.problem)


def _apply_steps(route: Route, on: str, xml: bytes) -> bytes | None:
    """None if a step leaves the item out."""
    steps = [step for step in route.steps if step.on == on]
    if not steps:
        return xml
    element = safexml.parse(xml)
    for step in steps:
        try:
            result = step_function(step.name)(element, dict(step.options))
            if result is None:
                return None
            xml = etree.tostring(element := result, encoding="utf-8")
        except Exception as error:
            message = f"The step '{step.name}' failed."
            raise _RefusedError(
                "step-failed", message, "Correct the step or the item.", repr(error), step.name
            ) from None
    return xml


def _map(route: Route, xml: bytes, mapped: Mapped, resolve: Resolver | None) -> bytes:
    item = _apply_steps(route, "item", xml)
    if item is None:
        raise _FilteredError
    if not route.xslt:
        return item
    parameters = {"item-id": mapped.local_id}
    if resolve and route.vocabularies:
        parameters[f"{{{LODGW}}}lookups"] = "yes"
    text = _transform(sibling_xslt(route, item) or route.xslt, item, "mapping", parameters)
    if resolve and route.vocabularies:
        text, problems = resolve(text)
        mapped.problems += problems
    record = _apply_steps(route, "record", text.encode())
    if record is None:
        raise _FilteredError
    return record


def sibling_xslt(route: Route, item: bytes) -> str:
    """Where shipped mappings share a root element, as those for MARC do, the item's content decides."""
    fitting = shipped_for([safexml.parse(item)]) if route.siblings else None
    return dict(route.siblings).get(fitting.name, "") if fitting else ""


def _transform(xslt: str, xml: bytes, what: str, parameters: dict[str, str] | None = None) -> str:
    try:
        text = _DECLARATION.sub("", stylesheet(xslt).transform(xml.decode(), parameters), 1)
    except XsltError as error:
        raise _RefusedError(
            f"{what}-failed", f"The {what} stopped.", f"Correct the {what} or the item.", error.cause
        ) from None
    if not text:
        raise _FilteredError
    return text


def _record(document: bytes, what: str) -> tuple[etree._Element, bytes]:
    """The one record of a result, taken out of its lidoWrap if it has one."""
    try:
        root = safexml.parse(document)
    except etree.XMLSyntaxError as error:
        remedy = "Make it write one XML element for each item."
        raise _RefusedError(f"{what}-output", f"The {what} gave no XML record.", remedy, error.msg) from None
    if root.tag != f"{{{LIDO}}}lidoWrap":
        return root, document
    records = root.findall(LIDO_RECORD)
    if not records:
        raise _FilteredError
    if len(records) > 1:
        remedy = "Import with an item path that selects single records."
        raise _RefusedError(f"{what}-output", f"The {what} gave several records.", remedy, str(len(records)))
    return records[0], etree.tostring(records[0], encoding="utf-8", with_tail=False)


def _cross(route: Route, document: bytes, mapped: Mapped) -> None:
    root, document = _record(document, "mapping")
    if route.names_records and root.tag == LIDO_RECORD:
        found = (root.findtext(_RECORD_ID) or "").strip()
        if not found and route.compiled:
            remedy = "Fill in the source of 'id', or give it a fallback: {first: [SOURCE, $item-id]}."
            raise _RefusedError("missing-id", "The mapping gives this item no id.", remedy, field="id")
        mapped.local_id = found or mapped.local_id
    if route.schema:
        remedy = (
            "Correct the mapping or the item."
            if route.xslt
            else "Correct the item, or override it in a mapping."
        )
        if faults := validation_problems(route.schema, route.target, root, remedy):
            mapped.problems += faults
            return
    elif root.tag == LIDO_RECORD:
        # Lines count from the item's start tag, and mean nothing in what a mapping wrote.
        mapped.problems += lido.schema_problems(root, None if route.xslt or route.steps else 1)
    if route.crosswalk:
        root, document = _record(_transform(route.crosswalk, document, "crosswalk").encode(), "crosswalk")
    if root.tag == LIDO_RECORD:
        mapped.lido = document
        try:
            mapped.edm = lido.to_edm(document)
        except XsltError as error:
            raise _RefusedError(
                "crosswalk-failed", "The crosswalk stopped.", "Report this.", error.cause
            ) from None
    elif root.tag == EDM_RECORD:
        mapped.edm = document
    else:
        remedy = "Make the XSLT write lido:lido or rdf:RDF, or name its schema: <?lodgw-target NAME?>."
        raise _RefusedError("mapping-output", "The result is neither LIDO nor EDM.", remedy, str(root.tag))


def convert(route: Route, lido_xml: bytes | None, edm_xml: bytes) -> tuple[dict[str, bytes], list[Problem]]:
    """The record in each further format. One that fails is left out, with a warning."""
    documents: dict[str, bytes] = {}
    problems = []
    for prefix, source, xslt in route.outputs:
        xml = lido_xml if source == "lido" else edm_xml
        try:
            if xml is not None:
                root, _ = _record(_transform(xslt, xml, "crosswalk").encode(), "crosswalk")
                documents[prefix] = etree.tostring(root, encoding="utf-8")
        except _FilteredError:
            continue
        except _RefusedError as refusal:
            message = f"The record is not offered as {prefix}, because that crosswalk failed."
            problems.append(
                Problem(
                    "output-failed",
                    "warning",
                    message,
                    "Correct the crosswalk.",
                    prefix,
                    refusal.problem.value,
                )
            )
    return documents, problems
