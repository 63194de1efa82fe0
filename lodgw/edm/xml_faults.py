"""Faults for which Europeana's XML Schema refuses a document, but which leave no trace in its graph."""

from collections.abc import Iterator

from lxml import etree

from lodgw.edm.profile import PROFILE
from lodgw.namespaces import RDF, XSD, shorten
from lodgw.problems import Problem

_DATATYPE = f"{{{RDF}}}datatype"
# Literals whose schema type takes no attribute at all.
_BARE = {
    "edm:type", "edm:ugc", "edm:pointCount", "edm:polygonCount", "edm:vertexCount",
    "wgs84_pos:lat", "wgs84_pos:long", "wgs84_pos:alt",
}  # fmt: skip


def xml_faults(root: etree._Element) -> Iterator[Problem]:
    for resource in root.iterchildren("*"):
        rules = PROFILE.get(_name(resource), {})
        seen = set()
        for element in resource.iterchildren("*"):
            name = _name(element)
            if name not in rules:
                continue
            statement = (name, element.text, *sorted(element.items()))
            value = element.text or element.get(f"{{{RDF}}}resource", "")
            if rules[name].single and statement in seen:
                message = "The same value is given twice, where only one is allowed."
                yield Problem(
                    "repeated-element", "error", message, "Remove one.", name, value, element.sourceline
                )
            seen.add(statement)
            if element.get(_DATATYPE) == XSD + "string" and (rules[name].takes == "either" or name in _BARE):
                message = "This property takes no datatype, not even xsd:string."
                remedy = "Remove rdf:datatype."
                yield Problem("needless-datatype", "error", message, remedy, name, value, element.sourceline)


def _name(element: etree._Element) -> str:
    return shorten(str(element.tag).lstrip("{").replace("}", "", 1))
