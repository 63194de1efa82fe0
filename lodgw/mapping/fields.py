"""The short form: a value for each LIDO bookmark, and the parts that LIDO demands around them."""

import re
from dataclasses import replace

from lodgw.edm.lists import edm_types
from lodgw.mapping.bookmarks import (
    BOOKMARKS,
    EVENT,
    ITEM_LEVEL,
    LOCAL_IDENTIFIER,
    PRODUCTION,
    RECORD,
    RESOURCE,
)
from lodgw.mapping.document import Block, Text, Tree, as_block
from lodgw.mapping.elements import parallel
from lodgw.mapping.mistakes import mistake, nearest
from lodgw.mapping.model import Model
from lodgw.mapping.scope import Scope, Values, constant
from lodgw.mapping.tables import Entry
from lodgw.mapping.tree import Guard, Node, fill, way_along
from lodgw.mapping.values import first_of, paired, values_of
from lodgw.mapping.xpath import literal

_PAIRED = ("creator", "creator_role", "image", "thumbnail", "rights")
_SECTIONS = ("descriptiveMetadata", "administrativeMetadata")
_IS_PRODUCTION = "[lido:event/lido:eventType/*[matches(., 'lido00007|^\\s*production\\s*$', 'i')]]"
_IS_THUMBNAIL = "matches(@lido:type, 'thumb|preview|lido00451', 'i')"


class ShortForm:
    """Adds the fields to a record's tree. Each becomes an XSLT variable of its own name."""

    def __init__(self, model: Model, root: Node, scope: Scope, copying: bool) -> None:
        self._model, self._root, self._scope, self._copying = model, root, scope, copying
        self.variables: list[tuple[str, str]] = []
        self._values: dict[str, Values] = {}

    def add(self, fields: Tree) -> None:
        block = as_block(fields, "'fields'")
        for key, rule in _with_roles_inside(block, self._scope.compilation.sources.shape.columns).items():
            with self._scope.compilation.carrying_on():
                self._read(key, rule)
        values = dict(self._values)
        if "creator_role" in values and "creator" in values:
            values["creator"] = paired(values["creator"], "role", values["creator_role"])
        if "classification" in values and not self._copying:
            values["work_type"] = first_of(
                [values[key] for key in ("work_type", "classification") if key in values]
            )
        if "date" in values:
            values["date"] = values["date"]._replace(
                code=f"lodgw:one-period({values['date'].code})", rich=True, fixed=None
            )
        for key in BOOKMARKS:
            if key in values and key not in ("creator_role", "language", "image", "thumbnail", "rights"):
                self._place(key, values[key])
        self._add_resources()
        if "language" in values:
            for section in _SECTIONS:
                self._set_language(self._at(section), values["language"])

    def _read(self, key: str, rule: Tree) -> None:
        if key not in BOOKMARKS:
            raise mistake(key, f"There is no field '{key}'.", nearest(key, BOOKMARKS, "The fields are"))
        values = values_of(rule, replace(self._scope, name=key, paired=key in _PAIRED))
        if key == "type" and values.fixed and values.fixed.upper() not in edm_types():
            raise mistake(rule, f"The type cannot be '{values.fixed}'.", nearest(values.fixed, edm_types()))
        if not values.fixed:
            variable = self._scope.compilation.variable(key)
            self.variables.append((variable, values.code))
            values = values._replace(code=variable)
        self._values[key] = values

    def _at(self, path: str) -> Node:
        return self._root.descend(way_along(self._model, self._root.part, path))

    def _node(self, path: str, values: Values, kind: str = "") -> tuple[Node, Node]:
        """A node with these values, and the shared node that is to hold it."""
        *way, last = way_along(self._model, self._root.part, path)
        node = fill(self._model, Node(last, essential=True), values)
        if kind:
            node.attributes[self._model.attribute(last, "type", None)] = constant(kind)
        return node, self._root.descend(way)

    def _place(self, key: str, values: Values) -> None:
        bookmark = BOOKMARKS[key]
        if key == "id":
            values = values._replace(code=f"{values.filled}[1]")
        if bookmark.path.startswith(EVENT):
            self._production()
        node, holder = self._node(bookmark.path, values, bookmark.kind)
        node.origin = key
        rivals = [each.kind for each in BOOKMARKS.values() if each.path == bookmark.path and each != bookmark]
        if rivals:
            kinds = ", ".join(map(literal, [bookmark.kind] if bookmark.kind else rivals))
            node.stands_for = (
                f"[@lido:type = ({kinds})]" if bookmark.kind else f"[not(@lido:type = ({kinds}))]"
            )
        holder.children.append(node)

    def _production(self) -> None:
        event = self._at(EVENT)
        if not event.named("eventType"):
            self._at(EVENT.removesuffix("/event")).stands_for = _IS_PRODUCTION
            node, _ = self._node(f"{EVENT}/eventType", _term("Production", PRODUCTION))
            node.essential, node.accompanying = False, True
            event.children.append(node)

    def _add_resources(self) -> None:
        """A resource set for each image, with its thumbnail and rights."""
        links: dict[str, Values] = {
            key: self._values[key] for key in ("image", "thumbnail") if key in self._values
        }
        rights = self._values.get("rights")
        if not links and rights is None:
            return
        resource = self._at(RESOURCE)
        if not self._copying:
            position = self._scope.compilation.variable("position")
            scope, loop = parallel(links, self._scope, position)
            resource.controls.append(loop)
            if rights and not rights.fixed:
                # One statement holds for all the files; as many as there are files are paired with them.
                files = f"count({next(iter(links.values()), Values('()')).code})"
                test = f"{files} le 1 or last() ne {files} or position() eq xs:integer({position})"
                rights = rights._replace(code=f"{rights.code}[{test}]")
            links = {key: scope.variables[f"${key}"] for key in links}
        for key, values in links.items():
            node, _ = self._node(BOOKMARKS[key].path, values, BOOKMARKS[key].kind)
            node.origin = key
            if self._copying:
                node.controls.insert(0, Guard("empty(preceding-sibling::lido:resourceSet)"))
                node.stands_for = f"[{_IS_THUMBNAIL}]" if key == "thumbnail" else f"[not({_IS_THUMBNAIL})]"
            resource.children.append(node)
        if rights:
            node, holder = self._node(BOOKMARKS["rights"].path, rights)
            node.origin = "rights"
            holder.children.append(node)

    def _set_language(self, section: Node, values: Values) -> None:
        if not self._copying and not re.fullmatch("[a-z]{2,3}", values.fixed or ""):
            values = Values(f"({values.texts}, 'und')")
        section.attributes[self._model.attribute(section.part, "xml:lang", None)] = values

    def complete(self, source_name: str) -> None:
        """Fill in what LIDO demands and the mapping leaves open."""
        identifier = self._values.get("id", Values("$item-id"))
        first = identifier._replace(code=f"{identifier.filled}[1]")
        self._supply("lidoRecID", first, LOCAL_IDENTIFIER)
        if not self._at(RECORD).named("recordID"):
            self._supply(f"{RECORD}/recordID", first, LOCAL_IDENTIFIER)
        self._supply(f"{RECORD}/recordType", _term("item", ITEM_LEVEL))
        self._supply(f"{RECORD}/recordSource", constant(source_name) if source_name else None)
        self._supply(BOOKMARKS["work_type"].path, None)
        self._supply(BOOKMARKS["title"].path, None)
        for name in _SECTIONS:
            for section in self._root.named(name):
                if not any(attribute.name == "lang" for attribute in section.attributes):
                    self._set_language(section, constant("und"))

    def _supply(self, path: str, values: Values | None, kind: str = "") -> None:
        """With nothing known, an element that LIDO cannot do without stays empty."""
        *way, last = way_along(self._model, self._root.part, path)
        if values:
            node, holder = self._node(path, values, kind)
        else:
            node, holder = Node(last, essential=True), self._root.descend(way)
            if name := self._model.child(last, "appellationValue"):
                node.children.append(Node(name))
        node.fallback = True
        holder.children.append(node)


def _term(label: str, uri: str) -> Values:
    return Values(Entry(label, uri, "en").code, rich=True, constant=True)


def _with_roles_inside(fields: Block, columns: tuple[str, ...]) -> Block:
    """Names and roles in the same repeated element are paired by that element, not by counting."""
    name, role = fields.get("creator"), fields.get("creator_role")
    if role is not None and name is None:
        raise mistake(role, "'creator_role' has no 'creator' to go with.", "Map 'creator' too.")
    if (
        not (isinstance(name, Text) and isinstance(role, Text))
        or set(name + role) & set("[( |")
        or name in columns
    ):
        return fields
    names, roles = name.split("/"), role.split("/")
    depth = next(
        (at for at, pair in enumerate(zip(names, roles, strict=False)) if pair[0] != pair[1]),
        min(len(names), len(roles)),
    )
    if not depth or "" in names + roles or depth == len(roles):
        return fields

    def located(steps: list[str], like: Text) -> Text:
        text = Text("/".join(steps) or ".")
        text.line = like.line
        return text

    creator = Block(
        {
            "for_each": located(names[:depth], name),
            "from": located(names[depth:], name),
            "role": located(roles[depth:], role),
        }
    )
    return Block(
        {key: creator if key == "creator" else rule for key, rule in fields.items() if key != "creator_role"}
    )
