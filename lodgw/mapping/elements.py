"""The full form: any element or attribute of the target schema, by its path."""

from dataclasses import replace

from lodgw.mapping.document import Block, Items, Text, Tree, as_block, required
from lodgw.mapping.mistakes import mistake
from lodgw.mapping.model import Model, Part
from lodgw.mapping.scope import Scope, Values
from lodgw.mapping.tree import Guard, Loop, Node, check_enumeration, fill, way_along
from lodgw.mapping.values import condition, values_of

STRUCTURE_KEYS = ("for_each", "if", "text", "attributes", "elements")
_CONTENT_KEYS = {"text", "attributes", "elements"}


def add_elements(model: Model, parent: Node, elements: Tree, scope: Scope) -> None:
    for path, rule in as_block(elements, "'elements'").items():
        with scope.compilation.carrying_on():
            add_element(model, parent, path, rule, scope)


def add_element(model: Model, parent: Node, path: str, rule: Tree, scope: Scope) -> None:
    elements, _, attribute = path.partition("@")
    steps = elements.strip("/ ")
    way = way_along(model, parent.part, steps, path) if steps or not attribute else []
    scope = replace(scope, name=f"{scope.name}/{path}".lstrip("/"))
    if attribute:
        _set_attribute(model, _holder(parent, way), attribute, rule, scope, path)
        return
    holder = parent.descend(way[:-1])
    others = [each for each in holder.children if each.part == way[-1]]
    if _is_plain(rule) and (
        not way[-1].repeatable or (way[-1].mandatory and any(each.shared for each in others))
    ):
        _fill_structure(model, _holder(holder, way[-1:]), as_block(rule, path, STRUCTURE_KEYS), scope)
        return
    if others and not way[-1].repeatable:
        raise mistake(
            path,
            f"{way[-1].name} is mapped twice, and cannot repeat.",
            "Keep one. For a further event or resource, end the path at its set and list its 'elements'.",
        )
    for node in nodes_for(model, way[-1], rule, scope):
        node.origin = path
        holder.children.append(node)


def _holder(parent: Node, way: list[Part]) -> Node:
    """An attribute's path may lead to an element that an earlier line gave its text."""
    earlier = [each for each in parent.descend(way[:-1]).children if [each.part] == way[-1:]]
    if earlier and not any(each.shared for each in earlier):
        return earlier[-1]
    return parent.descend(way)


def _is_plain(rule: Tree) -> bool:
    return isinstance(rule, Block) and bool(rule) and rule.keys() <= {"attributes", "elements"}


def _is_structure(rule: Tree | None) -> bool:
    if isinstance(rule, Items):
        return any(map(_is_structure, rule))
    return isinstance(rule, Block) and (
        bool(_CONTENT_KEYS & rule.keys())
        or _is_structure(rule.get("then"))
        or _is_structure(rule.get("else"))
    )


def nodes_for(model: Model, part: Part, rule: Tree, scope: Scope) -> list[Node]:
    if not _is_structure(rule):
        return [fill(model, Node(part), values_of(rule, scope), where=rule)]
    if isinstance(rule, Items):
        if len(rule) > 1 and not part.repeatable:
            raise mistake(rule, f"{part.name} cannot repeat.", "Keep one, or choose with if, then and else.")
        return [node for each in rule for node in nodes_for(model, part, each, scope)]
    branches = isinstance(rule, Block) and not _CONTENT_KEYS & rule.keys()
    block = as_block(rule, part.name, ("for_each", "if", "then", "else") if branches else STRUCTURE_KEYS)
    controls: list[Loop | Guard] = []
    if "for_each" in block:
        scope, loop = _loop(block["for_each"], scope)
        controls.append(loop)
    if branches:
        test = condition(required(block, "if", "'then'"), scope)
        guards = {"then": Guard(test), "else": Guard(f"not({test})")}
        nodes = []
        for key in (key for key in guards if key in block):
            for node in nodes_for(model, part, block[key], scope):
                node.controls[:0] = [*controls, guards[key]]
                nodes.append(node)
        return nodes
    if "if" in block:
        controls.append(Guard(condition(block["if"], scope)))
    node = Node(part, controls)
    _fill_structure(model, node, block, scope)
    return [node]


def _loop(source: Tree, scope: Scope) -> tuple[Scope, Loop]:
    position = scope.compilation.variable("position")
    if isinstance(source, Text):
        inner, select = scope.within(source)
        loop = Loop(select, ((inner.place.variable, "."), (position, "string(position())")))
        return inner.having("$position", Values(position), "''"), loop
    lists = {
        name: values_of(each, replace(scope, paired=True, name=f"{scope.name}/{name}"))
        for name, each in as_block(source, "'for_each'").items()
    }
    for name in lists:
        if not name.isidentifier() or not name.isascii() or name in ("item", "position"):
            raise mistake(
                name, f"'{name}' cannot name a list.", "Write 'for_each: PATH', or 'NAME: VALUE' under it."
            )
    return parallel(lists, scope, position)


def parallel(lists: dict[str, Values], scope: Scope, position: str) -> tuple[Scope, Loop]:
    """Once for each position of the lists, in which `$name` is that list's value."""
    variables = [(position, "string(.)")]
    inner = scope.having("$position", Values(position), "''")
    for name, values in lists.items():
        variable = scope.compilation.variable(name)
        variables.append((variable, f"subsequence({values.code}, ., 1)"))
        inner = inner.having(f"${name}", Values(variable, values.rich), values.code)
    counts = "".join(f", count({values.code})" for values in lists.values())
    return inner, Loop(f"1 to max((1{counts}))", tuple(variables))


def _fill_structure(model: Model, node: Node, block: Block, scope: Scope) -> None:
    if "text" in block:
        if "elements" in block:
            raise mistake(block, f"{node.part.name} has both 'text' and 'elements'.", "Keep one.")
        values = values_of(block["text"], scope)
        variable = scope.compilation.variable("value")
        fill(model, node, values, variable, block["text"])
        scope = scope.having("$value", Values(variable, values.rich), values.code)
    for name, rule in as_block(block.get("attributes", Text()), "'attributes'").items():
        with scope.compilation.carrying_on():
            inner = replace(scope, name=f"{scope.name}/@{name}")
            _set_attribute(model, node, name.removeprefix("@"), rule, inner, name)
    if "elements" in block:
        add_elements(model, node, block["elements"], scope)


def _set_attribute(model: Model, node: Node, name: str, rule: Tree, scope: Scope, where: str) -> None:
    attribute = model.attribute(node.part, name, where)
    node.attributes[attribute] = values_of(rule, scope)
    check_enumeration(attribute, node.attributes[attribute], rule)
