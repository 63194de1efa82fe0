"""From one LIDO record to flat EDM."""

import functools
import json

from lxml import etree

from lodgw import safexml
from lodgw.mapping.lido.events import event_types
from lodgw.mapping.saxon import Stylesheet
from lodgw.resources import XSLT

_XSL = "{http://www.w3.org/1999/XSL/Transform}"


def to_edm(lido_xml: bytes) -> bytes:
    """RDF/XML for one `lido:lido` element in UTF-8, before minting and repair."""
    return _stylesheet().transform(lido_xml.decode()).encode()


@functools.cache
def stylesheet_text() -> str:
    """The whole crosswalk as one stylesheet, since Saxon may read no file."""
    root = safexml.parse((XSLT / "lido-to-edm.xsl").read_bytes())
    for include in root.findall(f"{_XSL}include"):
        at = root.index(include)
        root[at : at + 1] = list(safexml.parse((XSLT / include.attrib["href"]).read_bytes()))
    events = event_types()
    tables = {
        "event-labels": {label: event.group for event in events for label in (event.id, *event.labels)},
        "event-names": {event.id: event.name for event in events},
    }
    # Static parameters are evaluated once, where others would be for every record.
    for parameter in root.findall(f"{_XSL}param"):
        table = json.dumps(tables[parameter.attrib["name"]], ensure_ascii=False).replace("'", "''")
        parameter.set("select", f"parse-json('{table}')")
    return etree.tostring(root, encoding="unicode")


@functools.cache
def _stylesheet() -> Stylesheet:
    return Stylesheet(stylesheet_text())
