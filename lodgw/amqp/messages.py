"""Reading commands and writing replies. No error quotes a message, which may hold a password."""

import threading
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from lodgw import resources, safexml
from lodgw.actions.commands.once import Answer
from lodgw.errors import InputError, LimitError, did_you_mean
from lodgw.safexml import NOT_IN_XML
from lodgw.wording import for_amqp

LARGEST_MESSAGE = 2**20
SCHEMA = resources.SHAPES / "commands.xsd"

_HIDDEN = "(removed)"
_XS = {"xs": "http://www.w3.org/2001/XMLSchema"}
# A source's address may hold a password or a key.
_SECRET_FIELDS = {"password", "source"}

_schema_tree = safexml.parse(SCHEMA.read_bytes())
_schema = etree.XMLSchema(_schema_tree)
_validating = threading.Lock()
_COMMANDS = {each.get("name", "") for each in _schema_tree.findall("xs:element", _XS)} - {"error"}
_OPEN_FIELDS = {
    each.get("name") for each in _schema_tree.findall(".//xs:element[@type]", _XS)
} - _SECRET_FIELDS


@dataclass(frozen=True)
class Command:
    name: str
    element: etree._Element = field(repr=False)

    def __getitem__(self, name: str) -> str:
        """Empty if it is absent. Spaces count only in a password."""
        text = str(self.element.xpath(f"string({name})"))
        return text if name == "password" else text.strip()

    def each(self, path: str) -> list[str]:
        return [str(found.xpath("string()")).strip() for found in self.element.findall(path)]


def parse(body: bytes) -> etree._Element:
    if len(body) > LARGEST_MESSAGE:
        raise LimitError(f"The message is over the limit of {LARGEST_MESSAGE:,} bytes.", "Send less at once.")
    try:
        root = safexml.parse(body)
    except etree.XMLSyntaxError as error:
        line, column = error.position
        cause = f"The message is not well-formed XML, at line {line}, column {column}."
        raise InputError(cause, "Escape & and <, and send UTF-8 or declare the encoding.") from None
    if root.getroottree().docinfo.doctype:
        raise InputError("The message has a DOCTYPE.", "Leave it out.")
    return root


def name_of(root: etree._Element) -> str:
    if root.tag not in _COMMANDS:
        remedy = (
            did_you_mean(str(root.tag), _COMMANDS) or f"The commands are: {', '.join(sorted(_COMMANDS))}."
        )
        raise InputError(f"'{root.tag!s:.100}' is not a command.", f"{remedy} They have no namespace.")
    return str(root.tag)


def command_in(root: etree._Element) -> Command:
    name = name_of(root)
    with _validating:
        fault = None if _schema.validate(root) else _schema.error_log[0].message
    if fault:
        raise InputError(f"The message is not valid: {fault:.500}", f"Follow {SCHEMA.name}.")
    element = root.find(_child(name, "Command"))
    if element is None:
        raise InputError("The message is a reply, not a command.", f"Send {_child(name, 'Command')}.")
    return Command(name, element)


def _child(name: str, ending: str) -> str:
    # MINT spells this one differently.
    return ("createImport" if name == "CreateImport" else name) + ending


def reply(name: str, answer: Answer) -> bytes:
    """`name` is empty where the message named no command. A list repeats its element."""
    values = {"command": name, "errorMessage": for_amqp(answer.error)} if answer.error else answer.values
    root = element = etree.Element(name or "error")
    if name:
        element = etree.SubElement(root, "error" if answer.error else _child(name, "Response"))
    for tag, value in values.items():
        if isinstance(value, dict):
            for import_id, verdict in value.items():
                etree.SubElement(element, tag, importId=import_id).text = _text(verdict)
        else:
            for each in value if isinstance(value, list) else [value]:
                etree.SubElement(element, tag).text = _text(each)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else NOT_IN_XML.sub("\ufffd", str(value))


def without_secrets(body: bytes) -> bytes:
    """Only the texts of fields that are known to be harmless stay. Of what is not XML, nothing can."""
    try:
        root = parse(body)
    except InputError:
        return b""
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
    for element in root.iter():
        element.attrib.clear()
        element.tail = None
        if len(element):
            element.text = None
        elif element.text and element.tag not in _OPEN_FIELDS:
            element.text = _HIDDEN
    for secret in list(root.iter(*_SECRET_FIELDS)):
        secret[:], secret.text = [], _HIDDEN
    return etree.tostring(root, encoding="UTF-8")
