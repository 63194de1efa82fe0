"""A LIDO record within a scope, so that the `lido` format shows no more than the EDM does."""

from lxml import etree

from lodgw import safexml
from lodgw.edm.scope import Scope
from lodgw.namespaces import LIDO

_DESCRIPTIONS = (
    *("objectDescriptionWrap", "inscriptionsWrap", "displayStateEditionWrap"),
    *("eventDescriptionSet", "displayEvent", "resourceDescription", "descriptiveNoteValue"),
)
# The children that stay. Below an element that is not named here, everything does.
_MANDATORY = {
    "lido": "lidoRecID descriptiveMetadata administrativeMetadata",
    "descriptiveMetadata": "objectClassificationWrap objectIdentificationWrap",
    "objectIdentificationWrap": "titleWrap",
    "titleSet": "appellationValue",
    "administrativeMetadata": "rightsWorkWrap recordWrap resourceWrap",
    "rightsWorkSet": "rightsType",
    "recordWrap": "recordID recordType recordSource recordInfoSet",
    "recordInfoSet": "recordInfoLink",
    "resourceSet": "resourceRepresentation rightsResource",
    "resourceRepresentation": "linkResource",
    "rightsResource": "rightsType",
}
_MANDATORY_CLASSIFICATIONS = ("europeana:type", "language")


def narrow_lido(xml: bytes, scope: Scope) -> bytes:
    if scope == "everything":
        return xml
    record = safexml.parse(xml)
    # Comments are not part of any scope, and may hold anything.
    etree.strip_elements(record, etree.Comment, etree.PI, with_tail=False)
    if scope == "mandatory":
        _keep_mandatory(record)
    else:
        etree.strip_elements(record, *(f"{{{LIDO}}}{name}" for name in _DESCRIPTIONS))
    return etree.tostring(record, encoding="utf-8")


def _keep_mandatory(element: etree._Element) -> None:
    allowed = _MANDATORY.get(etree.QName(element).localname, "").split()
    for child in element.findall("*"):
        name = etree.QName(child).localname
        optional = name == "classification" and child.get(f"{{{LIDO}}}type") not in _MANDATORY_CLASSIFICATIONS
        if optional or (allowed and name not in allowed):
            element.remove(child)
        else:
            _keep_mandatory(child)
