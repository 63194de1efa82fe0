"""The target schema as the editor shows it, each user's bookmarks in it, and the lists that forms offer."""

from dataclasses import dataclass
from importlib.metadata import entry_points

from lodgw.actions.context import Context
from lodgw.actions.mapping.schemas import list_schemas, schema_model
from lodgw.actions.vocabularies.vocabularies import Vocabulary, list_vocabularies
from lodgw.catalog.curated import editing
from lodgw.edm import lists
from lodgw.errors import UsageError
from lodgw.mapping import steps
from lodgw.mapping.bookmarks import BOOKMARKS, Bookmark
from lodgw.mapping.mistakes import MappingError
from lodgw.mapping.model import Model
from lodgw.mapping.scope import Values
from lodgw.mapping.tree import Node, fill, way_along
from lodgw.namespaces import LIDO


@dataclass(frozen=True)
class Target:
    name: str
    model: Model
    # The kinds of content that are mere containers: no value can be mapped to them.
    without_value: list[str]
    # The short form, which only LIDO has.
    fields: dict[str, Bookmark]
    # The paths that this user has marked.
    bookmarks: list[str]


@dataclass(frozen=True)
class Choices:
    schemas: list[str]
    vocabularies: list[Vocabulary]
    steps: list[str]
    # The current statements only, without the ported and older licences that are accepted too.
    rights: list[lists.RightsStatement]
    languages: dict[str, str]


def describe_target(context: Context, name: str) -> Target:
    model = schema_model(context, name)
    with context.home.catalog.read() as connection:
        marked = editing.list_bookmarks(connection, context.actor.user_id or 0, name)
    is_lido = (model.root.namespace, model.root.name) == (LIDO, "lido")
    return Target(name, model, _without_value(model), BOOKMARKS if is_lido else {}, marked)


def _without_value(model: Model) -> list[str]:
    parts = [model.root, *(part for content in model.contents.values() for part in content.children)]
    found = []
    for key, part in {part.content: part for part in parts}.items():
        try:
            fill(model, Node(part), Values("."))
        except MappingError:
            found.append(key)
    return found


def set_bookmark(context: Context, target: str, path: str, marked: bool) -> None:
    if context.actor.user_id is None:
        raise UsageError("Bookmarks belong to a user.", "Sign in.")
    if marked:
        model = schema_model(context, target)
        elements, _, attribute = path.partition("@")
        way = way_along(model, model.root, elements.strip("/")) if elements or not attribute else []
        if attribute:
            model.attribute(way[-1] if way else model.root, attribute, None)
    with context.home.catalog.write() as connection:
        editing.put_bookmark(connection, context.actor.user_id, target, path, marked)


def form_choices(context: Context) -> Choices:
    statements = lists.rights_statements().values()
    return Choices(
        schemas=[each.name for each in list_schemas(context)],
        vocabularies=sorted(list_vocabularies(context), key=lambda each: each.shipped),
        steps=sorted(entry_points(group=steps.GROUP).names),
        rights=[each for each in statements if "/licenses/" not in each.uri or each.uri.endswith("/4.0/")],
        languages=dict(sorted(lists.language_names().items(), key=lambda each: each[1])),
    )
