"""Reading the model out of an XSD."""

import functools
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lxml import etree

from lodgw.errors import InputError
from lodgw.mapping.mistakes import nearest
from lodgw.mapping.model import Content, Model, Part
from lodgw.mapping.sources import KNOWN_PREFIXES
from lodgw.mapping.xsd import XS, SchemaFiles, gather
from lodgw.namespaces import XML
from lodgw.resources import SHAPES

BUILT_IN = {"lido": "lido-1.1.xsd", "lido-1.1": "lido-1.1.xsd", "lido-1.0": "lido-1.0.xsd"}

_LONGEST_DOCUMENTATION = 1500
_RESERVED_PREFIXES = ("", "xs", "xsl", "map", "lodgw", "lido", "xml")


@functools.cache
def built_in_files(name: str) -> SchemaFiles:
    return gather(BUILT_IN[name], {path.name: path.read_bytes() for path in SHAPES.glob("*.xsd")}.get)


@functools.cache
def built_in_model(name: str) -> Model:
    return built_in_model("lido-1.1") if name == "lido" else read_model(built_in_files(name), "lido")


@functools.lru_cache(maxsize=8)
def read_model(files: SchemaFiles, root: str = "") -> Model:
    """`root` names the element of one record; without it, the schema must make that plain."""
    import xmlschema

    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for name, text in files:
            Path(folder, name).write_text(text, encoding="utf-8")
        try:
            # libxml2 judges the schema, as it will the records. Here it is only read.
            schema = xmlschema.XMLSchema(str(Path(folder, files[0][0])), validation="skip", allow="sandbox")
        except (xmlschema.XMLSchemaException, RecursionError) as error:
            raise InputError(f"The schema cannot be read: {error}", "Correct the XSD.") from None
    reader = _Reader(schema)
    part = reader.element(_record_element(schema, root), True, False)
    while reader.unread:
        reader.read_content(reader.unread.pop())
    return Model(part, reader.contents, reader.prefixes)


def _record_element(schema: Any, root: str) -> Any:
    elements = {element.local_name: element for element in schema.elements.values() if not element.abstract}
    if not elements:
        elements = {
            each.local_name: each for each in schema.maps.elements.values() if each.target_namespace != XS
        }
    wrapped = {
        child.local_name: child
        for each in elements.values()
        if (child := _sole_repeated_child(each)) is not None
    }
    if root:
        known = {**wrapped, **elements}
        if root not in known:
            raise InputError(f"The schema has no record element '{root}'.", nearest(root, known))
        return known[root]
    inner = {child.name for each in elements.values() for child in each.iter() if child is not each}
    outer = [each for each in elements.values() if each.name not in inner and len(each)]
    if len(outer) != 1:
        raise InputError(
            "The schema does not show which element is one record.",
            f"Name it with --root. {nearest('', elements)}",
        )
    # A wrapper such as lidoWrap only repeats the record.
    record = _sole_repeated_child(outer[0])
    return record if record is not None and record.local_name in elements and len(record) else outer[0]


def _sole_repeated_child(element: Any) -> Any:
    children = list(element)
    return children[0] if len(children) == 1 and children[0].name and children[0].max_occurs != 1 else None


class _Reader:
    def __init__(self, schema: Any) -> None:
        self._declared = {
            uri: prefix for prefix, uri in schema.namespaces.items() if prefix not in _RESERVED_PREFIXES
        }
        self._keys: dict[int, str] = {}
        self.prefixes = {XML: "xml"}
        self.contents: dict[str, Content] = {}
        self.unread: list[Any] = []

    def element(self, declaration: Any, mandatory: bool, repeatable: bool) -> Part:
        kind = declaration.type
        if kind.is_complex() and id(kind) not in self._keys:
            self._keys[id(kind)] = str(len(self._keys))
            self.unread.append(kind)
        return self._part(declaration, mandatory, repeatable, self._keys.get(id(kind), ""))

    def read_content(self, kind: Any) -> None:
        attributes = [
            self._part(each, each.use == "required", False, "")
            for name, each in kind.attributes.items()
            if name and each.use != "prohibited"
        ]
        children: dict[str, Part] = {}
        open_at = None
        for declaration, mandatory, repeatable in (
            () if kind.has_simple_content() else _particles(kind.content, True, False)
        ):
            if declaration.name is None:
                open_at = len(children) if open_at is None else open_at
            else:
                children[declaration.name] = self.element(
                    declaration, mandatory, repeatable or declaration.name in children
                )
        has_text = kind.has_simple_content() or kind.mixed
        self.contents[self._keys[id(kind)]] = Content(
            tuple(attributes), tuple(children.values()), has_text, open_at
        )

    def _part(self, declaration: Any, mandatory: bool, repeatable: bool, content: str) -> Part:
        name = etree.QName(declaration.name)
        namespace = name.namespace or ""
        if namespace and namespace not in self.prefixes:
            usual = next((prefix for prefix, uri in KNOWN_PREFIXES.items() if uri == namespace), "")
            prefix = usual or self._declared.get(namespace, "")
            taken = not prefix or prefix in self.prefixes.values()
            self.prefixes[namespace] = f"ns{len(self.prefixes)}" if taken else prefix
        enumeration = (declaration.fixed,) if declaration.fixed else _enumeration(declaration.type)
        return Part(
            name.localname,
            namespace,
            mandatory,
            repeatable,
            enumeration,
            _documentation(declaration),
            content,
        )


def _particles(group: Any, mandatory: bool, repeatable: bool) -> Iterator[tuple[Any, bool, bool]]:
    mandatory = mandatory and group.min_occurs > 0 and (group.model != "choice" or len(group) == 1)
    repeatable = repeatable or group.max_occurs != 1
    for particle in group:
        if particle.max_occurs == 0:
            continue
        if hasattr(particle, "model"):
            yield from _particles(particle, mandatory, repeatable)
            continue
        forms = [particle]
        if particle.name:
            forms = [each for each in (particle, *particle.iter_substitutes()) if not each.abstract]
        for form in forms:
            yield (
                form,
                mandatory and particle.min_occurs > 0 and len(forms) == 1,
                repeatable or particle.max_occurs != 1,
            )


def _enumeration(kind: Any) -> tuple[str, ...]:
    simple = kind.content if kind.is_complex() else kind
    facet = simple.get_facet(f"{{{XS}}}enumeration") if hasattr(simple, "get_facet") else None
    return tuple(each.get("value") for each in facet or ())


def _documentation(declaration: Any) -> str:
    for component in (declaration, declaration.ref, declaration.type):
        if component is not None and component.target_namespace != XS:
            notes = component.elem.iterfind(f"{{{XS}}}annotation/{{{XS}}}documentation")
            if text := " ".join(
                word for note in notes for piece in note.itertext() for word in piece.split()
            ):
                return text[:_LONGEST_DOCUMENTATION]
    return ""
