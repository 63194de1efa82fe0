"""What an XML schema allows, for compiler and editor: order, cardinality, enumerations, documentation."""

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lodgw.columns import element_name
from lodgw.mapping.mistakes import mistake, nearest
from lodgw.namespaces import XML

# How many wrappers a path may leave out between two of its steps.
_MOST_SKIPPED = 7


@dataclass(frozen=True)
class Part:
    """An element or an attribute, at one place of the schema."""

    name: str
    namespace: str = ""
    mandatory: bool = False
    repeatable: bool = False
    enumeration: tuple[str, ...] = ()
    documentation: str = ""
    # For an element with attributes or children, its key in `Model.contents`. Types may be recursive.
    content: str = ""


@dataclass(frozen=True)
class Content:
    attributes: tuple[Part, ...] = ()
    children: tuple[Part, ...] = ()
    has_text: bool = True
    # The position among the children at which it takes elements that the schema does not declare.
    open_at: int | None = None


_UNDECLARED = "undeclared"


@dataclass(frozen=True)
class Model:
    root: Part
    contents: Mapping[str, Content]
    # By namespace.
    prefixes: Mapping[str, str]
    # By prefix: the namespaces in which a mapping may name undeclared elements.
    foreign: Mapping[str, str] = dataclasses.field(default_factory=dict)

    def content(self, element: Part) -> Content:
        return self.contents.get(element.content) or Content(open_at=0 if element.content else None)

    def qualified(self, part: Part) -> str:
        if part.namespace and part.namespace not in self.prefixes:
            return (
                f"{next(prefix for prefix, uri in self.foreign.items() if uri == part.namespace)}:{part.name}"
            )
        return f"{self.prefixes[part.namespace]}:{part.name}" if part.namespace else part.name

    def _undeclared(self, name: str) -> Part | None:
        prefix, _, local = name.rpartition(":")
        namespace = {"": "", **self.foreign, "xml": XML}.get(prefix)
        if namespace is None or local != element_name(local) or name == "xmlns":
            return None
        return Part(local, namespace, repeatable=True, content=_UNDECLARED)

    def _is_named(self, part: Part, name: str) -> bool:
        return name in (part.name, self.qualified(part))

    def child(self, element: Part, name: str) -> Part | None:
        return next((each for each in self.content(element).children if self._is_named(each, name)), None)

    def attribute(self, element: Part, name: str, where: object) -> Part:
        attributes = self.content(element).attributes
        for attribute in attributes:
            if self._is_named(attribute, name):
                return attribute
        if element.content == _UNDECLARED and (undeclared := self._undeclared(name)):
            return undeclared
        remedy = nearest(name.rpartition(":")[2], (each.name for each in attributes), "It has")
        raise mistake(where, f"{element.name} has no attribute '{name}'.", remedy or "It takes none.")

    def way(self, element: Part, name: str, where: object) -> tuple[Part, ...]:
        """The elements down to the nearest of this name. Those between may go unnamed."""
        undeclared = self._undeclared(name) if self.content(element).open_at is not None else None
        if (
            undeclared
            and undeclared.namespace not in ("", self.root.namespace)
            and not self.child(element, name)
        ):
            return (undeclared,)
        names: dict[str, None] = {}
        for ways in self._levels(element):
            found = [way for way in ways if self._is_named(way[-1], name)]
            if len(found) == 1:
                return found[0]
            if found:
                choices = ", ".join("/".join(map(self.qualified, way)) for way in found[:6])
                raise mistake(
                    where,
                    f"'{name}' stands in several places in {element.name}.",
                    f"Write one of: {choices}.",
                )
            names.update(dict.fromkeys(way[-1].name for way in ways))
        remedy = nearest(name.rpartition(":")[2], names, "It holds") or "It holds only text."
        raise mistake(where, f"{element.name} has no element '{name}'.", remedy)

    def _levels(self, element: Part) -> Iterator[list[tuple[Part, ...]]]:
        ways: list[tuple[Part, ...]] = [(child,) for child in self.content(element).children]
        opened = {element.content}
        for _ in range(_MOST_SKIPPED + 1):
            yield ways
            new = [way for way in ways if way[-1].content not in opened]
            opened.update(way[-1].content for way in new)
            ways = [(*way, child) for way in new for child in self.content(way[-1]).children]
