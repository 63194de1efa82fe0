"""Mappings with `copy: yes`: the item as it is, with chosen elements replaced, edited, added or removed."""

from dataclasses import dataclass, field, replace

from lxml import etree

from lodgw.mapping.document import Block, Text, Tree, as_block
from lodgw.mapping.elements import add_element, nodes_for
from lodgw.mapping.mistakes import mistake
from lodgw.mapping.model import Model, Part
from lodgw.mapping.scope import Scope, Values
from lodgw.mapping.sources import Place
from lodgw.mapping.tree import Node, way_along
from lodgw.mapping.values import condition, values_of
from lodgw.mapping.writing import Element, Writer, tag, variable, xsl

CORRECTION_KEYS = ("add", "edit", "remove")


@dataclass
class _Correction:
    """What happens to each of the item's own elements at one place, which `variable` names."""

    variable: str
    remove_if: str = ""
    edit: Values | None = None
    added: list[Node] = field(default_factory=list)


class Overrides:
    def __init__(self, model: Model, root: Node, scope: Scope) -> None:
        self._model, self._root, self._scope = model, root, scope
        self._writer = Writer(model)
        self._corrections: dict[tuple[int, Part], _Correction] = {}

    def add(self, elements: Tree) -> None:
        for path, rule in as_block(elements, "'elements'").items():
            with self._scope.compilation.carrying_on():
                if isinstance(rule, Block) and rule.keys() & set(CORRECTION_KEYS):
                    self._correct(path, as_block(rule, "A correction", CORRECTION_KEYS))
                else:
                    add_element(self._model, self._root, path, rule, self._scope)

    def _correct(self, path: str, block: Block) -> None:
        *way, part = way_along(self._model, self._root.part, path.strip("/"), path)
        outer = replace(self._scope, name=path)
        elements = "/".join(f"Q{{{each.namespace}}}{each.name}" for each in (*way, part))
        correction = _Correction(self._scope.compilation.variable("own"))
        inner = replace(
            outer,
            place=Place(correction.variable, None),
            way=f"for {correction.variable} in $item/{elements} return ",
        )
        if "remove" in block:
            correction.remove_if = (
                "true()" if block["remove"] == Text("all") else condition(block["remove"], inner)
            )
        if "edit" in block:
            if not self._model.content(part).has_text:
                raise mistake(
                    block, f"{part.name} holds no text to edit.", "Continue the path to one of its elements."
                )
            correction.edit = values_of(block["edit"], inner)
        if "add" in block:
            correction.added = nodes_for(self._model, part, block["add"], outer)
        self._corrections[id(self._root.descend(way)), part] = correction

    def write(self, parent: Element) -> None:
        self._merge(xsl(parent, "for-each", select="$item"), self._root)

    def _merge(self, parent: Element, node: Node) -> None:
        """The element in focus, with what the node says about it."""
        element = etree.SubElement(parent, tag(node.part))
        xsl(element, "copy-of", select="@*")
        self._writer.attributes(element, node, literally=False)
        content = self._model.content(node.part)
        groups = {same[0].part: same for same in self._writer.in_order(node)}
        untouched: list[str] = []
        for part in content.children:
            correction = self._corrections.get((id(node), part))
            if part not in groups and not correction:
                untouched.append(self._model.qualified(part))
                continue
            if untouched:
                xsl(element, "copy-of", select=", ".join(untouched))
            untouched = []
            self._merge_children(element, part, groups.get(part, []), correction)
        declared = ", ".join(map(self._model.qualified, content.children))
        rest = [*untouched, f"{'node()' if content.has_text else '*'} except ({declared})"]
        xsl(element, "copy-of", select=", ".join(rest))
        for child in node.children:
            if child.part not in content.children:
                self._writer.node(element, child)

    def _merge_children(
        self, element: Element, part: Part, nodes: list[Node], correction: _Correction | None
    ) -> None:
        name = self._model.qualified(part)
        shared = next((node for node in nodes if node.shared and not node.controls), None)
        made, gone = [], []
        for node in nodes:
            if node is not shared:
                made.append(self._scope.compilation.variable("new"))
                self._writer.node(xsl(element, "variable", name=made[-1][1:], **{"as": "element()*"}), node)
                if node.accompanying:
                    made[-1] += f"[empty(current()/{name})]"
                else:
                    gone.append(f"{name}{node.stands_for}[{made[-1]}]")
        kept = f"{name} except ({', '.join(gone)})" if gone else name
        own = xsl(element, "for-each", select=kept)
        if correction:
            variable(own, correction.variable, ".")
            own = xsl(own, "if", test=f"not({correction.remove_if})") if correction.remove_if else own
        self._write_own(own, part, shared, correction)
        if shared and self._adds(shared):
            missing = xsl(element, "if", test=f"empty({name}{shared.stands_for})")
            self._create(missing, shared)
        if made:
            xsl(element, "sequence", select=", ".join(made))
        for node in correction.added if correction else ():
            self._writer.node(element, node)

    def _write_own(
        self, own: Element, part: Part, shared: Node | None, correction: _Correction | None
    ) -> None:
        if correction and correction.edit:
            choice = xsl(own, "choose")
            edited = xsl(choice, "when", test=f"exists({correction.edit.filled})")
            element = etree.SubElement(xsl(edited, "for-each", select=correction.edit.filled), tag(part))
            xsl(element, "copy-of", select=f"{correction.variable}/@*")
            node = shared or Node(part)
            self._writer.attributes(element, node, literally=False)
            self._writer.content(element, node, correction.edit)
            own = xsl(choice, "otherwise")
        if shared and not part.mandatory and self._removes(shared):
            own = xsl(own, "where-populated")
        if shared and shared.stands_for:
            choice = xsl(own, "choose")
            self._merge(xsl(choice, "when", test=f"self::*{shared.stands_for}"), shared)
            xsl(xsl(choice, "otherwise"), "copy-of", select=".")
        elif shared:
            self._merge(own, shared)
        else:
            xsl(own, "copy-of", select=".")

    def _create(self, parent: Element, shared: Node) -> None:
        """An element that the item lacks holds only what is new."""
        self._writer.node(parent, self._with_additions(shared))

    def _with_additions(self, node: Node) -> Node:
        added = [
            each
            for (owner, _), correction in self._corrections.items()
            if owner == id(node)
            for each in correction.added
        ]
        kept = [
            self._with_additions(child) for child in node.children if not child.shared or self._adds(child)
        ]
        return replace(node, children=[*kept, *added])

    def _removes(self, node: Node) -> bool:
        inside = {id(each) for each in node.walk()}
        return any(each.remove_if for (owner, _), each in self._corrections.items() if owner in inside)

    def _adds(self, node: Node) -> bool:
        return bool(self._with_additions(node).children)
