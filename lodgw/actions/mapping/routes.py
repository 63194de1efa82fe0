"""Deciding how a dataset's items get to EDM: by its mapping, by a shipped one, or as they are."""

import re
from dataclasses import replace
from pathlib import Path

from anyascii import anyascii
from lxml import etree

from lodgw.actions.context import Context
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.mapping.compiling import checked_xslt, compile_for, is_xslt, text_of
from lodgw.actions.mapping.mappings import MappingText, check_mapping, get_mapping
from lodgw.actions.mapping.schemas import get_schema
from lodgw.actions.vocabularies.vocabularies import open_vocabulary
from lodgw.catalog.curated import mappings, schemas
from lodgw.catalog.people.owners import Dataset
from lodgw.counting import counted
from lodgw.errors import ConflictError, NotFoundError
from lodgw.mapping.compiler import Compiled
from lodgw.mapping.route import OutputCrosswalk, Route
from lodgw.mapping.running import EDM_RECORD, LIDO_RECORD
from lodgw.mapping.shipped import Shipped, shipped_for, shipped_mappings, siblings_of
from lodgw.mapping.tables import VocabularyField
from lodgw.packing import digest

NO_MAPPING = "none"

_FILE_SUFFIXES = (".yaml", ".yml", ".xsl", ".xslt")
_ITEMS_TRIED = 20
_XSLT_TARGET = re.compile(r"<\?lodgw-target\s+([\w.-]+)\s*\?>")


def choose_mapping(
    context: Context, dataset: Dataset, given: str | None, dry_run: bool = False
) -> str | None:
    """What to remember for `--mapping FILE|NAME`. A file that changed becomes a new version."""
    if not given or given == NO_MAPPING:
        return None
    if file := _local_file(context, dataset, given):
        if not dry_run:
            _store(context, dataset, file)
        return str(file)
    found = mapping_text(context, dataset, given)
    with context.home.catalog.read() as connection:
        was_file = mappings.mapping_of_file(connection, dataset.organisation_id, given)
    return given if was_file else found.name + "".join(given.partition("@")[1:])


def _local_file(context: Context, dataset: Dataset, reference: str) -> Path | None:
    if not context.actor.local or not Path(reference).is_file():
        return None
    if reference == dataset.publish_settings.get("mapping"):
        # Anybody may have set what is remembered, so it names a file only if the command line stored that.
        with context.home.catalog.read() as connection:
            if not mappings.mapping_of_file(connection, dataset.organisation_id, reference):
                return None
    return Path(reference).resolve()


def _name_of(file: Path) -> str:
    return re.sub(r"[^A-Za-z0-9_]+", "-", anyascii(file.stem))[:56].strip("-_") or "mapping"


def _store(context: Context, dataset: Dataset, file: Path) -> None:
    text = text_of(file.read_bytes())
    with context.home.catalog.read() as connection:
        stored = mappings.mapping_of_file(connection, dataset.organisation_id, str(file))
    if stored and stored.file_digest == digest(text):
        return
    check_mapping(context, text, str(dataset.name))
    with context.home.catalog.write() as connection:
        stored = mappings.mapping_of_file(connection, dataset.organisation_id, str(file))
        name, count = _name_of(file), 1
        while not stored and mappings.find_mapping(connection, dataset.name.organisation, name):
            count += 1
            name = f"{_name_of(file)}-{count}"
        mapping_id = stored.id if stored else mappings.add_mapping(connection, dataset.organisation_id, name)
        latest = stored.latest if stored else 0
        if text != mappings.version_text(connection, mapping_id, latest):
            mappings.add_version(
                connection, mapping_id, latest + 1, text, context.actor.name, f"Read from {file.name}"
            )
        mappings.update_mapping(connection, mapping_id, file=str(file), file_digest=digest(text))


def mapping_text(context: Context, dataset: Dataset, reference: str) -> MappingText:
    """A file that has not changed since it was stored gives way to any later version of its mapping."""
    file = _local_file(context, dataset, reference)
    with context.home.catalog.read() as connection:
        stored = mappings.mapping_of_file(connection, dataset.organisation_id, str(file or reference))
    if file:
        text = text_of(file.read_bytes())
        if not stored or stored.file_digest != digest(text):
            return MappingText(stored.name if stored else _name_of(file), 0, text)
    if not stored and reference.lower().endswith(_FILE_SUFFIXES):
        raise NotFoundError(
            f"There is no mapping file {reference}.", "Check the path, or give a stored mapping's name."
        )
    return get_mapping(context, stored.full_name if stored else reference, dataset.name.organisation)


def source_name(dataset: Dataset, data_provider: str = "") -> str:
    return data_provider or dataset.publish_settings.get("data_provider") or dataset.organisation_name


def route_for(
    context: Context,
    dataset: Dataset,
    root: str,
    mapping: str | None,
    *,
    dry_run: bool = False,
    data_provider: str = "",
) -> Route:
    """The way of the dataset's items that have this root element."""
    items = SourceItems(context, dataset, staged=dry_run)
    chosen = mapping_text(context, dataset, mapping) if mapping and mapping != NO_MAPPING else None
    route, compiled = build_route(context, dataset, items, root, chosen, data_provider)
    for warning in compiled.warnings if compiled else ():
        context.progress.note(f"In the mapping: {warning}")
    for field in compiled.vocabulary_fields if compiled else ():
        _note_unknown_concepts(context, field)
    return route


def _note_unknown_concepts(context: Context, field: VocabularyField) -> None:
    index = open_vocabulary(context.home, field.vocabulary)
    unknown = [
        (value, each.uri) for value, each in field.table.items() if each.uri and not index.by_uri(each.uri)
    ]
    if unknown:
        value, uri = unknown[0]
        context.progress.note(
            f"In the mapping: '{field.vocabulary}' lacks the concept of {counted(len(unknown), 'decision')} "
            f"on {field.name}, such as {uri} for '{value}'. Such a link is published as it is."
        )


def build_route(
    context: Context,
    dataset: Dataset,
    items: SourceItems,
    root: str,
    mapping: MappingText | None,
    data_provider: str = "",
) -> tuple[Route, Compiled | None]:
    declared = dataset.import_settings.get("schema") or ""
    name = data_provider or dataset.organisation_name
    compiled = None
    if mapping:
        shipped = mapping.name in shipped_mappings() and mapping.text == shipped_mappings()[mapping.name].text
        route, compiled = _mapped(context, mapping, None if shipped else items, name)
        route = replace(route, timed=route.timed and not shipped)
        if target := compiled.target if compiled else "".join(_XSLT_TARGET.findall(mapping.text)[:1]):
            route = _in_schema(context, route, target, name, strict=bool(declared))
    elif declared:
        route = _in_schema(context, Route(), declared, name, strict=True)
    elif root in (LIDO_RECORD, EDM_RECORD):
        route = Route(target="lido" if root == LIDO_RECORD else "edm")
    elif registered := _registered_for(context, root):
        route = _in_schema(context, Route(), registered, name, strict=True)
    elif found := shipped_for(list(items.elements(root, _ITEMS_TRIED))):
        route, compiled = build_route(context, dataset, items, root, _text(found), data_provider)
        others = [
            (each.name, _mapped(context, _text(each), None, name)[0].xslt) for each in siblings_of(found)
        ]
        return replace(route, siblings=tuple(others)), compiled
    else:
        raise ConflictError(
            f"{dataset.name} needs a mapping: its items ({etree.QName(root).localname}) "
            "are neither LIDO nor EDM.",
            f"Get one from 'lodgw mapping suggest {dataset.name} > mapping.yaml', look it over, and go on "
            f"with 'lodgw publish {dataset.name} --mapping mapping.yaml'.",
        )
    with context.home.catalog.read() as connection:
        outputs = tuple(OutputCrosswalk(*each) for each in schemas.output_stylesheets(connection))
    return replace(route, outputs=outputs, timed=route.timed or bool(outputs)), compiled


def _text(shipped: Shipped) -> MappingText:
    return MappingText(shipped.name, 0, shipped.text)


def _registered_for(context: Context, root: str) -> str:
    """A schema with a crosswalk of its own takes the items that it was registered for."""
    with context.home.catalog.read() as connection:
        names = [name for name, record in schemas.schema_roots(connection).items() if record == root]
    return next((name for name in names if get_schema(context, name).crosswalk), "")


def _mapped(
    context: Context, mapping: MappingText, items: SourceItems | None, name: str
) -> tuple[Route, Compiled | None]:
    """`items` is None for a shipped mapping, which is trusted and names more than a dataset has."""
    if is_xslt(mapping.text):
        xslt = checked_xslt(context, mapping.text) if items else mapping.text
        return Route(mapping.label, xslt=xslt, names_records=True, timed=True), None
    compiled = compile_for(context, mapping.text, items, name)
    route = Route(
        mapping.label,
        xslt=compiled.xslt,
        compiled=True,
        steps=compiled.steps,
        names_records=compiled.names_records,
        vocabularies=tuple((each.name, each.vocabulary, each.within) for each in compiled.vocabulary_fields),
        timed=compiled.needs_time_limit or bool(compiled.steps),
    )
    return route, compiled


def _in_schema(context: Context, route: Route, target: str, name: str, *, strict: bool) -> Route:
    """Faults by the built-in LIDO schemas only warn, unless the import declared that it has none."""
    schema = get_schema(context, target)
    route = replace(route, target=target, schema=schema.files if strict or not schema.built_in else ())
    if schema.crosswalk:
        return replace(route, crosswalk=schema.crosswalk, timed=True)
    if shipped := shipped_for([etree.Element(schema.root)]):
        return replace(route, crosswalk=_mapped(context, _text(shipped), None, name)[0].xslt)
    return route
