"""The official XML schemas, from the reference folder, as validators."""

from functools import cache

from lxml import etree

from tests.support import needs

_FILES = {
    "edm": "edm/EDM.xsd",
    "edm-internal": "edm/EDM-INTERNAL.xsd",
    "ese": "ese/ESE-V3.4.xsd",
    "oai_dc": "oai/oai_dc.xsd",
    "oai-identifier": "oai/oai-identifier.xsd",
    "lido-1.0": "lido/lido-v1.0.xsd",
    "lido-1.1": "lido/lido-v1.1.xsd",
}
_WILDCARD = "{http://www.w3.org/2001/XMLSchema}any"


@cache
def schema(name):
    """One of `_FILES`, or "oai-pmh"."""
    folder = needs.reference_folder() / "schemas"
    if name != "oai-pmh":
        return etree.XMLSchema(etree.parse(folder / _FILES[name]))
    # The payloads' schemas define Dublin Core in conflicting ways, so no one schema can hold them all.
    # This one judges the envelope; judge each payload by its own.
    envelope = etree.parse(folder / "oai/oai-pmh.xsd")
    for wildcard in envelope.iter(_WILDCARD):
        wildcard.set("processContents", "skip")
    return etree.XMLSchema(envelope)


def faults(name, document):
    """What the schema finds wrong with an element, or with a document given as bytes."""
    validator = schema(name)
    validator.validate(etree.fromstring(document) if isinstance(document, bytes) else document)
    return [f"line {error.line}: {error.message}" for error in validator.error_log]


def assert_valid(name, document):
    found = faults(name, document)
    assert not found, f"not valid by the {name} schema:\n" + "\n".join(found)
