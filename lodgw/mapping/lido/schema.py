"""What LIDO's structure finds wrong with a record, in words a curator can act on."""

import functools
import re
import threading
from typing import Literal

from lxml import etree

from lodgw.errors import did_you_mean
from lodgw.namespaces import LIDO, XML, XSI
from lodgw.problems import Problem
from lodgw.resources import SHAPES

Version = Literal["1.0", "1.1"]

# One systematic fault can repeat thousands of times in a large record.
MOST_FAULTS = 20

_GML = "http://www.opengis.net/gml"
_PREFIXES = {LIDO: "lido:", XML: "xml:", _GML: "gml:"}
_DECLARED = re.compile(r"lido-v(1\.[01])")
_FAULT = re.compile(
    r"Element '(?P<element>[^']*)'(?:, attribute '(?P<attribute>[^']*)')?: (?P<what>.*)", re.S
)
_EXPECTED = re.compile(r"Expected is (?:one of )?\( (.*) \)")
_QUOTED = re.compile(r"'(.*?)'(?= is )", re.S)
_NAMESPACE = re.compile(r"\{([^}]*)\}")

# A validator keeps its error log on itself, so threads must not share one.
_local = threading.local()


def validator(version: Version) -> etree.XMLSchema:
    if not hasattr(_local, version):
        setattr(_local, version, etree.XMLSchema(file=str(SHAPES / f"lido-{version}.xsd")))
    own: etree.XMLSchema = getattr(_local, version)
    return own


def schema_problems(record: etree._Element, first_line: int | None) -> list[Problem]:
    """Warnings for a `lido:lido` element whose start tag is on `first_line` of the user's file.

    A record is judged by the version that its `xsi:schemaLocation` names, else by the one it fits best.
    """
    found: dict[Version, list[etree._LogEntry]] = {}
    for version in _versions(record):
        schema = validator(version)
        if schema.validate(record):
            return []
        # A record cut out of a lidoWrap may keep the position it had there.
        found[version] = [fault for fault in schema.error_log if not _is_position_in_wrap(fault.message)]
    best = min(found, key=lambda version: len(found[version]))
    shift = None if first_line is None or not record.sourceline else first_line - record.sourceline
    problems = dict.fromkeys(
        _problem(fault.message, best, fault.line + shift if shift is not None and fault.line else first_line)
        for fault in found[best]
    )
    return list(problems)[:MOST_FAULTS]


def _versions(record: etree._Element) -> tuple[Version, ...]:
    for element in (record, *record.iterancestors()):
        if declared := _DECLARED.search(element.get(f"{{{XSI}}}schemaLocation", "")):
            return ("1.0",) if declared[1] == "1.0" else ("1.1",)
    return ("1.0", "1.1")


def _is_position_in_wrap(message: str) -> bool:
    return message.startswith(f"Element '{{{LIDO}}}lido', attribute '{{{LIDO}}}sortorder'")


def _problem(message: str, version: Version, line: int | None) -> Problem:
    message = _NAMESPACE.sub(lambda found: _PREFIXES.get(found[1], found[0]), message)
    fault = _FAULT.match(message)
    element, attribute, what = fault.group("element", "attribute", "what") if fault else ("", "", message)
    field = f"{element}/@{attribute}" if attribute else element
    quoted = found[1] if (found := _QUOTED.search(what)) else ""
    expected = f"LIDO {version} expects {found[1]}" if (found := _EXPECTED.search(what)) else ""

    def warning(rule: str, text: str, remedy: str, value: str = "", field: str = field) -> Problem:
        return Problem(f"lido-{rule}", "warning", text, remedy, field, value, line)

    if "This element is not expected" in what:
        if element in _names():
            remedy = "Put it in the schema's order, add what must come before it, or remove the repeat."
            return warning("misplaced-element", f"{element} is not allowed at this point.", remedy, expected)
        remedy = (
            did_you_mean(element, _names()) or "Move its content to a LIDO element, or it is not published."
        )
        return warning("unknown-element", f"LIDO has no element {element}.", remedy)
    if "Missing child element" in what:
        remedy = "Add the missing element, or leave out the whole part if it is optional."
        return warning("missing-element", f"{element} lacks an element that it must have.", remedy, expected)
    if "is required but missing" in what:
        text = f"{element} lacks its {quoted} attribute."
        return warning("missing-attribute", text, f"Add {quoted}.", field=f"{element}/@{quoted}")
    if attribute and "is not allowed" in what:
        prefixed = f"lido:{attribute}" in _names()
        remedy = f"Write it as lido:{attribute}, or remove it." if prefixed else "Remove the attribute."
        return warning("unknown-attribute", f"{element} cannot have the attribute {attribute}.", remedy)
    if "Character content" in what:
        remedy = "Put the text in the child element meant for it, such as lido:term or lido:appellationValue."
        return warning("misplaced-text", f"{element} holds text, but may hold only elements.", remedy)
    if "Element content is not allowed" in what:
        return warning(
            "misplaced-markup", f"{element} holds elements, but may hold only text.", "Remove the markup."
        )
    remedy = _VALUE_REMEDIES.get(attribute or element, "Correct the value.")
    return warning("invalid-value", f"{field} has a value that LIDO does not allow.", remedy, quoted)


_VALUE_REMEDIES = {
    "xml:lang": "Write a language code such as en or de-AT.",
    "lido:sortorder": "Write a whole number.",
    "lido:mostNotableEvent": "Write a whole number.",
    "lido:addedSearchTerm": "Write yes or no.",
    "gml:pos": "Write latitude and longitude with decimal points and a space between: 52.37 4.89",
}


@functools.cache
def _names() -> frozenset[str]:
    """Every element and attribute of LIDO. Version 1.1 only added to them."""
    return frozenset(
        f"{prefix}:{declared.get('name')}"
        for prefix, file in (("lido", "lido-1.1.xsd"), ("gml", "lido-gml.xsd"))
        for declared in etree.parse(SHAPES / file).iter("{*}element", "{*}attribute")
        if declared.get("name")
    )
