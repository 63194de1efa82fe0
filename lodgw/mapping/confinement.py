"""Refusing the parts of XSLT that Saxon's own settings do not confine.

`fn:transform` can bring a configuration of its own, and with it file access. So it is refused, together with
every way of calling a function whose name is not written in the stylesheet.
"""

import re
from collections.abc import Mapping

from lxml import etree

from lodgw.errors import InputError, LimitError

XSL = "http://www.w3.org/1999/XSL/Transform"
MOST_XSLT_BYTES = 8 * 2**20

_FUNCTIONS = "http://www.w3.org/2005/xpath-functions"
_REFUSED_FUNCTIONS = ("transform", "function-lookup", "load-xquery-module")
_REFUSED_CALL = re.compile(rf"(?:{'|'.join(_REFUSED_FUNCTIONS)})(?=\s*[(#])")
_NAME_BEFORE = re.compile(r"[\w.:-]*$")
_SELF_CONTAINED = "Put everything it needs into the one file."
_REFUSED_INSTRUCTIONS = {
    "include": _SELF_CONTAINED,
    "import": _SELF_CONTAINED,
    "use-package": _SELF_CONTAINED,
    "result-document": "Write one record as the stylesheet's only result.",
    "evaluate": "Write the XPath out.",
}


def refused_function(xpath: str, prefixes: Mapping[str | None, str]) -> str:
    """The name of a refused function that this text may call, or an empty string."""
    for call in _REFUSED_CALL.finditer(xpath):
        before = _NAME_BEFORE.findall(xpath[max(0, call.start() - 200) : call.start()])[0]
        if before.endswith(":"):
            harmless = prefixes.get(before[:-1], _FUNCTIONS).strip() != _FUNCTIONS
        else:
            # The end of a longer name, such as date-transform. In 1-transform it is not.
            harmless = before.rpartition(":")[2][:1].isalpha()
        if not harmless:
            return call[0]
    return ""


def confined(stylesheet: str | bytes) -> str:
    """The stylesheet as it will run: entities expanded, and its result in UTF-8."""
    root = _parse(stylesheet)
    for element in root.iter(etree.Element):
        _check(element)
    for output in root.iter(f"{{{XSL}}}output"):
        for name in ("encoding", "byte-order-mark", "doctype-system", "doctype-public", "parameter-document"):
            output.attrib.pop(name, None)
    # Saxon's messages then count lines as the author's editor does.
    return "\n" * ((root.sourceline or 1) - 1) + etree.tostring(root, encoding="unicode")


def _parse(stylesheet: str | bytes) -> etree._Element:
    if len(stylesheet) > MOST_XSLT_BYTES:
        raise LimitError(f"The XSLT is larger than {MOST_XSLT_BYTES // 2**20} MB.", "Shorten its tables.")
    encoding = "utf-8" if isinstance(stylesheet, str) else None
    parser = etree.XMLParser(resolve_entities="internal", no_network=True, load_dtd=False, encoding=encoding)
    try:
        root = etree.fromstring(stylesheet.encode() if isinstance(stylesheet, str) else stylesheet, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"The XSLT is not well-formed XML: {error.msg}.", "Correct it there.") from None
    if etree.QName(root).namespace != XSL and root.get(f"{{{XSL}}}version") is None:
        raise InputError("This XML is no XSLT stylesheet.", "Give a file whose root is xsl:stylesheet.")
    return root


def _check(element: etree._Element) -> None:
    def refuse(what: str, remedy: str) -> InputError:
        return InputError(f"Line {element.sourceline} of the XSLT uses {what}, which is not allowed.", remedy)

    name = etree.QName(element)
    if name.namespace == XSL and name.localname in _REFUSED_INSTRUCTIONS:
        raise refuse(f"xsl:{name.localname}", _REFUSED_INSTRUCTIONS[name.localname])
    for attribute in map(etree.QName, element.keys()):
        if attribute.localname.startswith("_") and XSL in (name.namespace, attribute.namespace):
            raise refuse(f"the shadow attribute {attribute.localname}", "Write the attribute out.")
    # Comments do not interrupt a text value template.
    text = "".join([element.text or "", *(child.tail or "" for child in element)])
    for xpath in (*element.values(), text if "{" in text else ""):
        if function := refused_function(xpath, element.nsmap):
            raise refuse(f"{function}()", "Call the stylesheet's own templates and functions by name.")
