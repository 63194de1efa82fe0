"""The elements that a mapping makes, as a tree that the short and the full form both add to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lodgw.mapping.mistakes import mistake, nearest
from lodgw.mapping.model import Model, Part
from lodgw.mapping.scope import Values
from lodgw.namespaces import LIDO

# A value at a LIDO element with these children fills them, by the library's template of that name.
_STRUCTURES = {
    "lodgw:concept": {"conceptID", "term"},
    "lodgw:actor-in-role": {"actor", "roleActor"},
    "lodgw:actor": {"actorID", "nameActorSet"},
    "lodgw:place": {"placeID", "namePlaceSet"},
    "lodgw:legal-body": {"legalBodyID", "legalBodyName"},
    "lodgw:date": {"displayDate", "date"},
    "lodgw:span": {"earliestDate", "latestDate"},
}
# At any other LIDO element with children, it goes down into the first of these that is there.
_MAIN_CHILDREN = (
    *("actorInRole", "actor", "place", "appellationValue", "descriptiveNoteValue", "linkResource"),
    *("displayObjectMeasurements", "displayMaterialsTech", "inscriptionTranscription"),
)


class Loop(NamedTuple):
    """Once for each item of `select`. Each variable is a name and an XPath in which `.` is that item."""

    select: str
    variables: tuple[tuple[str, str], ...] = ()


class Guard(NamedTuple):
    test: str


@dataclass
class Node:
    part: Part
    # Outermost first.
    controls: list[Loop | Guard] = field(default_factory=list)
    attributes: dict[Part, Values] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    # The values that are its content, one for each turn of its loop, and the template that writes one.
    values: Values | None = None
    template: str = ""
    # Other paths through this element lead into this very node.
    shared: bool = False
    # A constant that is written even if nothing else around it is.
    essential: bool = False
    # A constant that is written only beside something else.
    accompanying: bool = False
    # Written only if no other element of its name is.
    fallback: bool = False
    # When a record is copied: the predicate for its own elements that this node stands for.
    stands_for: str = ""
    # The key of the mapping that made it.
    origin: str = ""

    @property
    def is_constant(self) -> bool:
        """The same for every item, and so no reason by itself to write the elements around it."""
        if self.essential:
            return False
        if self.values:
            return self.values.constant and len(self.controls) <= 1
        if self.children:
            return not self.controls and all(child.is_constant for child in self.children)
        return not self.controls and all(values.constant for values in self.attributes.values())

    def named(self, name: str) -> list["Node"]:
        return [child for child in self.children if child.part.name == name]

    def descend(self, way: Sequence[Part]) -> "Node":
        """The shared node at the end of the way, made where it is missing."""
        node = self
        for part in way:
            child = next((each for each in node.children if each.part == part and each.shared), None)
            if child is None:
                child = Node(part, shared=True)
                node.children.append(child)
            node = child
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def way_along(model: Model, start: Part, path: str, where: object = None) -> list[Part]:
    way: list[Part] = []
    for step in path.split("/"):
        way += model.way(way[-1] if way else start, step.strip(), where)
    return way


def fill(model: Model, node: Node, values: Values, variable: str = "", where: object = None) -> Node:
    """Make the node an element for each value."""
    node.controls.append(Loop(values.filled, ((variable, "."),) if variable else ()))
    holder = node
    while not (template := _structure(model, holder.part)) and not model.content(holder.part).has_text:
        children = [
            model.child(holder.part, name) for name in _MAIN_CHILDREN if holder.part.namespace == LIDO
        ]
        main = next((child for child in children if child), None)
        if main is None:
            remedy = nearest("", (child.name for child in model.content(holder.part).children), "Map one of")
            raise mistake(
                where, f"{holder.part.name} holds no text of its own.", remedy or "Map its attributes."
            )
        holder.values = values
        holder.children.append(Node(main))
        holder = holder.children[-1]
    holder.values, holder.template = values, template
    check_enumeration(holder.part, values, where)
    return node


def check_enumeration(part: Part, values: Values, where: object) -> None:
    if values.fixed and part.enumeration and values.fixed not in part.enumeration:
        raise mistake(
            where, f"{part.name} cannot be '{values.fixed}'.", nearest(values.fixed, part.enumeration)
        )


def _structure(model: Model, part: Part) -> str:
    names = {child.name for child in model.content(part).children if child.namespace == LIDO}
    return next((template for template, needed in _STRUCTURES.items() if needed <= names), "")


def settle_repeats(node: Node, lifting: bool) -> None:
    """Several values for an element that cannot repeat repeat the nearest element around it that can,
    if they are all that this holds. Otherwise the first is taken."""
    for child in node.children:
        if lifting and child.part.repeatable and not (child.part.mandatory or child.controls or child.values):
            _lift(child)
        if not child.part.repeatable:
            child.controls = [
                each._replace(select=f"({each.select})[1]")
                if isinstance(each, Loop) and not _is_single(child, each)
                else each
                for each in child.controls
            ]
        settle_repeats(child, lifting)


def _is_single(node: Node, loop: Loop) -> bool:
    return bool(node.values and node.values.fixed and loop.select == node.values.code)


def _lift(top: Node) -> None:
    node = top
    while len(data := [child for child in node.children if not child.is_constant]) == 1:
        node = data[0]
        if node.part.repeatable:
            return
        if node.controls:
            top.controls, node.controls = node.controls, []
            # Its value is now the item in focus, and not a constant.
            node.essential = True
            return
