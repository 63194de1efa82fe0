"""One item at every stage of its way, storing nothing."""

from dataclasses import dataclass, replace

from lodgw import safexml
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.publish_settings import PublishSettings, settings_of
from lodgw.actions.items.source_shape import SourceItems, walk
from lodgw.actions.limited import within_limits
from lodgw.actions.linking.enrichment import enrichment_for
from lodgw.actions.mapping.mappings import MappingText
from lodgw.actions.mapping.routes import NO_MAPPING, build_route, mapping_text
from lodgw.actions.publishing.recipes import recipe_for
from lodgw.catalog.curated import mappings
from lodgw.catalog.curated.mappings import SourceItem
from lodgw.columns import HEADER_ATTRIBUTE, element_name
from lodgw.edm.record import Record
from lodgw.edm.rendering import render
from lodgw.edm.tiers import MetadataTier, metadata_tier
from lodgw.errors import ConflictError, NotFoundError
from lodgw.mapping.blame import Culprit, culprit
from lodgw.mapping.compiler import Compiled
from lodgw.mapping.mistakes import Mistake
from lodgw.packing import unpack
from lodgw.pipeline.processing import Examined, examine
from lodgw.problems import Problem


@dataclass(frozen=True)
class Finding:
    problem: Problem
    # The part of the mapping that it belongs to, if that can be told.
    mapped_by: Culprit | None


@dataclass(frozen=True)
class Preview:
    item_id: str
    label: str
    # Among the items, from 1.
    position: int
    record_id: str
    mapping: str
    # valid, rejected or filtered.
    verdict: str
    # In order, those that the item reached: source, xslt, the target schema, lido, edm, ese, oai_dc, outputs.
    stages: dict[str, str]
    findings: list[Finding]
    tier: MetadataTier | None
    # The columns or paths that the mapping does not read, and what is doubtful in it.
    unused: list[str]
    warnings: tuple[Mistake, ...]
    # Repaired, and there even if it is not valid.
    record: Record | None


def preview(
    context: Context,
    name: str,
    item: str | None = None,
    *,
    position: int = 1,
    changes: PublishSettings | None = None,
    unsaved: str | None = None,
) -> Preview:
    """The item with this id, or else the one at this position. `unsaved` is the text of a mapping to try;
    a MappingError holds its mistakes with their lines."""
    return compiled_preview(context, name, item, position=position, changes=changes, unsaved=unsaved)[0]


def compiled_preview(
    context: Context,
    name: str,
    item: str | None,
    *,
    position: int,
    changes: PublishSettings | None,
    unsaved: str | None,
) -> tuple[Preview, Compiled | None]:
    dataset = get_dataset(context, name, Right.VIEW if unsaved is None else Right.ANNOTATE)
    settings = settings_of(dataset).overlaid(changes)
    items = SourceItems(context, dataset)
    chosen = _item(context, name, items, item, position)
    mapping = None if unsaved is None else MappingText("unsaved", 0, unsaved)
    if mapping is None and settings.mapping and settings.mapping != NO_MAPPING:
        mapping = mapping_text(context, dataset, settings.mapping)
    route, compiled = build_route(context, dataset, items, chosen.root, mapping, settings.data_provider or "")
    recipe = replace(
        recipe_for(context, dataset, settings, ()),
        routes={chosen.root: route},
        enrichment=enrichment_for(context, dataset, route.vocabularies, settings.language or ""),
    )
    xml = unpack(chosen.packed_xml)
    arguments = (recipe, chosen.root, xml, chosen.local_id)
    confined = route.timed or not context.actor.local
    examined = within_limits(context, examine, *arguments) if confined else examine(*arguments)
    record = (
        examined.record if examined.record and examined.record.cho and examined.record.aggregation else None
    )
    stages = {"source": xml, "xslt": route.xslt.encode()} | _stages(examined, route.target, record)
    if item is not None:
        with context.home.catalog.read() as connection:
            position = mappings.item_position(connection, items.import_ids, chosen.id)
    shown = Preview(
        chosen.local_id,
        chosen.label,
        max(position, 1),
        examined.mapped.local_id,
        route.label,
        examined.verdict,
        {stage: document.decode() for stage, document in stages.items() if document},
        [
            Finding(each, culprit(each, compiled) if compiled else None)
            for each in dict.fromkeys(examined.problems)
        ],
        metadata_tier(record) if record else None,
        _unused(items, xml, compiled) if compiled else [],
        compiled.warnings if compiled else (),
        record,
    )
    return shown, compiled


def _item(context: Context, name: str, items: SourceItems, local_id: str | None, position: int) -> SourceItem:
    if not items.import_ids:
        raise ConflictError(f"{name} has no items.", f"Bring some with 'lodgw import {name} FILE'.")
    with context.home.catalog.read() as connection:
        if local_id is None:
            found = mappings.item_at(connection, items.import_ids, max(position - 1, 0))
        else:
            found = mappings.item_named(connection, items.import_ids, local_id)
    if found is None:
        which = f"number {position}" if local_id is None else f"'{local_id}'"
        raise NotFoundError(f"{name} has no item {which}.", f"'lodgw items {name}' lists them.")
    return found


def _stages(examined: Examined, target: str, record: Record | None) -> dict[str, bytes]:
    mapped = examined.mapped
    stages = {}
    if mapped.document and mapped.document != mapped.edm:
        stages["lido" if target.startswith("lido") else target] = mapped.document
    if mapped.lido:
        stages = {name: each for name, each in stages.items() if each != mapped.lido} | {"lido": mapped.lido}
    if record:
        stages |= {name: render(record, name) for name in ("edm", "ese", "oai_dc")}
    return stages | {
        name: each for name, each in examined.documents.items() if name.partition(":")[0] != "nt"
    }


def _unused(items: SourceItems, xml: bytes, compiled: Compiled) -> list[str]:
    """Of a table, all columns count. Of XML, the texts and attributes of this item do."""
    if columns := items.shape(limit=1).columns:
        return [column for column in columns if not compiled.uses(element_name(column))]
    paths = (
        path
        for path, element in walk(safexml.parse(xml))
        if path
        and ("@" in path or (element.text or "").strip())
        and not path.endswith(("@lang", f"@{HEADER_ATTRIBUTE}"))
    )
    return [path for path in dict.fromkeys(paths) if not compiled.uses(path)]
