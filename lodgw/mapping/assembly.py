"""Putting a stylesheet together: its frame, a mapping's instructions, its tables and the library's parts."""

import re
from collections.abc import Callable, Mapping

from lxml import etree

from lodgw.mapping import library
from lodgw.mapping.confinement import XSL
from lodgw.mapping.mistakes import MappingError, Mistake
from lodgw.mapping.saxon import XsltError
from lodgw.mapping.scope import Compilation
from lodgw.mapping.tables import Entry
from lodgw.mapping.writing import Element, variable, xsl
from lodgw.mapping.xpath import literal


class Assembly:
    def __init__(self, compilation: Compilation, prefixes: Mapping[str, str]) -> None:
        self._compilation, self._prefixes = compilation, prefixes

    def frame(self) -> tuple[Element, Element]:
        prefixes = {**self._prefixes, **self._compilation.sources.prefixes}
        prefixes.pop("xml", None)
        stylesheet = etree.Element(
            f"{{{XSL}}}stylesheet", {"version": "3.0", "exclude-result-prefixes": "#all"}, prefixes
        )
        xsl(stylesheet, "output", method="xml", encoding="UTF-8", **{"omit-xml-declaration": "yes"})
        stylesheet.append(etree.Comment(" The id that the item was imported under. "))
        xsl(stylesheet, "param", name="item-id", select="''")
        stylesheet.append(
            etree.Comment(" One item in, one record out. An item that is filtered gives nothing. ")
        )
        template = xsl(stylesheet, "template", match="/")
        variable(template, "item", "*")
        return stylesheet, template

    def serialised(self, stylesheet: Element) -> str:
        etree.indent(stylesheet)
        text = etree.tostring(stylesheet, encoding="unicode").removesuffix("</xsl:stylesheet>")
        text = text.replace(" xmlns:", "\n    xmlns:", len(stylesheet.nsmap)).replace(
            "\n  <!--", "\n\n  <!--"
        )
        parts = library.parts_for(text)
        if "$lodgw:date-order" in parts:
            text += (
                f'\n  <xsl:variable name="lodgw:date-order" select="\'{self._compilation.date_order}\'"/>\n'
            )
        tables = "".join(_table(name, entries) for name, entries in self._compilation.tables.used.items())
        return f"{text}{tables}{parts}\n</xsl:stylesheet>\n"

    def lister(self, xpath: str, tests: list[str]) -> str:
        stylesheet, body = self.frame()
        values = etree.SubElement(body, "values")
        listed = xsl(values, "if", test=" and ".join(tests) or "true()")
        each = xsl(listed, "for-each", select=f"({xpath}) ! normalize-unicode(normalize-space(.))[.]")
        xsl(etree.SubElement(each, "value"), "value-of", select=".")
        return self.serialised(stylesheet)

    def verify(self, xslt: str, check_xslt: Callable[[str], object]) -> None:
        """Only the author's own XPath can fail here, so each is tried alone to find the line."""
        computed = self._compilation.sources.computed
        try:
            if computed:
                check_xslt(xslt)
        except XsltError as error:
            mistakes = [
                found for typed, code in computed if (found := self._xpath_mistake(typed, code, check_xslt))
            ]
            raise MappingError(
                mistakes or [Mistake(None, error.cause, "Check the mapping's XPaths.")]
            ) from None

    def _xpath_mistake(self, typed: str, code: str, check_xslt: Callable[[str], object]) -> Mistake | None:
        stylesheet, template = self.frame()
        for name in set(re.findall(r"\$[^\W\d][\w.-]*", code)):
            variable(template, name, "$item/self::*")
        xsl(template, "sequence", select=code)
        try:
            check_xslt(etree.tostring(stylesheet, encoding="unicode"))
        except XsltError as error:
            reason = re.split(r"[A-Z]{4}\d{4} ", error.cause)[-1]
            return Mistake(
                getattr(typed, "line", None),
                f"'{typed}' is not a valid XPath: {reason}",
                "Correct it, or write {column: …}.",
            )
        return None


def _table(name: str, entries: Mapping[str, Entry]) -> str:
    """Static, so that it is built once and not for each item."""
    rows = ",".join(
        f"\n      {_escaped(literal(key))}: {_escaped(entry.code)}" for key, entry in entries.items()
    )
    return f'\n  <xsl:variable name="{name}" static="yes" select="map{{{rows}}}"/>\n'


def _escaped(text: str) -> str:
    return re.sub('[&<"\t\n\r\x85\u2028]', lambda found: f"&#{ord(found[0])};", text)
