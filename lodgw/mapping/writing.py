"""From the tree of a mapping to XSLT. Every text goes in through lxml, so none can become markup."""

import re
from itertools import groupby
from typing import Any

from lxml import etree

from lodgw.mapping.confinement import XSL
from lodgw.mapping.model import Model, Part
from lodgw.mapping.scope import Values
from lodgw.mapping.tree import Guard, Node
from lodgw.namespaces import XML

Element = etree._Element


def xsl(parent: Element, instruction: str, /, **attributes: Any) -> Element:
    return etree.SubElement(parent, f"{{{XSL}}}{instruction}", attributes)


def variable(parent: Element, name: str, select: str) -> None:
    xsl(parent, "variable", name=name.removeprefix("$"), select=select)


def tag(part: Part) -> str:
    return f"{{{part.namespace}}}{part.name}" if part.namespace else part.name


class Writer:
    """An element with nothing in it is left out. So is an optional, repeatable one that holds nothing but
    the constants that were to accompany the item's values."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def record(self, parent: Element, root: Node) -> None:
        self._element(parent, root, False)

    def node(self, parent: Element, node: Node, optional: bool = False) -> None:
        for control in node.controls:
            if isinstance(control, Guard):
                parent = xsl(parent, "if", test=control.test)
                continue
            parent = xsl(parent, "for-each", select=control.select)
            for name, select in control.variables:
                variable(parent, name, select)
        optional = optional or (node.part.repeatable and not node.part.mandatory)
        if node.template == "lodgw:span" or (node.children and not node.values and not _is_certain(node)):
            parent = xsl(parent, "where-populated")
        elif not (node.children or node.values or node.fallback):
            found = [values.filled for values in node.attributes.values() if not values.constant]
            parent = xsl(parent, "if", test=f"exists(({', '.join(found)}))") if found else parent
        self._element(parent, node, optional)

    def _element(self, parent: Element, node: Node, optional: bool) -> None:
        element = self.literal(parent, node.part)
        self.attributes(element, node)
        if node.values and node.children:
            self._element(element, node.children[0], optional)
        elif node.values:
            self.content(element, node, node.values)
        elif node.fallback:
            for child in node.children:
                self._element(element, child, optional)
        else:
            self._children(element, node, optional)

    def literal(self, parent: Element, part: Part) -> Element:
        prefix = self.model.qualified(part).rpartition(":")[0]
        return etree.SubElement(parent, tag(part), nsmap={prefix: part.namespace} if prefix else None)

    def attributes(self, element: Element, node: Node, literally: bool = True) -> None:
        """Attributes written literally give way to copied ones."""
        for part, values in node.attributes.items():
            is_language = (part.namespace, part.name) == (XML, "lang")
            if literally and values.fixed and (not is_language or re.fullmatch("[a-z]{2,3}", values.fixed)):
                element.set(tag(part), values.fixed.replace("{", "{{").replace("}", "}}"))
                continue
            texts = (
                f"{values.texts} ! lodgw:language-tag(.)"
                if is_language
                else f"{values.filled} ! lodgw:written(.)"
            )
            loop = xsl(element, "for-each", select=f"({texts})[1]")
            foreign = {} if part.namespace in ("", *self.model.prefixes) else {"namespace": part.namespace}
            xsl(loop, "attribute", name=self.model.qualified(part), select=".", **foreign)

    def content(self, element: Element, node: Node, values: Values) -> None:
        """The value in focus."""
        takes_language = any(
            (each.namespace, each.name) == (XML, "lang") and each not in node.attributes
            for each in self.model.content(node.part).attributes
        )
        if node.template or (values.rich and takes_language):
            xsl(element, "call-template", name=node.template or "lodgw:text-with-language")
        else:
            xsl(element, "value-of", select="." if values.fixed else "lodgw:written(.)")

    def in_order(self, node: Node) -> list[list[Node]]:
        """The children by name, in the schema's order."""
        content = self.model.content(node.part)
        order = {part: position for position, part in enumerate(content.children)}
        undeclared = (content.open_at or 0) - 0.5
        ordered = sorted(node.children, key=lambda child: (order.get(child.part, undeclared), child.fallback))
        return [list(same) for _, same in groupby(ordered, lambda child: child.part)]

    def _children(self, element: Element, node: Node, optional: bool) -> None:
        has_data = not all(child.is_constant for child in node.children)
        accompanying = [has_data and optional and child.is_constant for child in node.children]
        # Attributes would count as company.
        body = xsl(element, "sequence") if any(accompanying) and len(element) else element
        for same in self.in_order(node):
            group = xsl(body, "sequence") if same[-1].fallback and len(same) > 1 else body
            for child in same:
                parent = group
                if child.fallback and len(same) > 1:
                    parent = xsl(group, "on-empty")
                elif has_data and optional and child.is_constant:
                    parent = xsl(group, "on-non-empty")
                self.node(parent, child, optional)


def _is_certain(node: Node) -> bool:
    """It always has content, so nothing need watch for it being empty."""
    return node.fallback or any(
        child.fallback
        or (child.essential and bool(child.values and child.values.fixed) and len(child.controls) == 1)
        or (not child.controls and not child.values and _is_certain(child))
        for child in node.children
    )
