"""From one LIDO record to flat EDM."""

import functools

from lodgw.mapping.saxon import Stylesheet
from lodgw.resources import XSLT


@functools.cache
def _stylesheet() -> Stylesheet:
    return Stylesheet((XSLT / "lido-to-edm.xsl").read_text(encoding="utf-8"))


def to_edm(lido_xml: bytes) -> bytes:
    """RDF/XML for one `lido:lido` element in UTF-8, before minting and repair."""
    return _stylesheet().transform(lido_xml.decode()).encode()
