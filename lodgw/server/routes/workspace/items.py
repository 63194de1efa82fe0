"""The step Define items, the values of each path, and browsing, searching and deleting items."""

from flask import request
from flask.typing import ResponseReturnValue

from lodgw.actions.datasets.guiding import confirm_items, stage_of
from lodgw.actions.items.items import STATUSES, list_items, show_item
from lodgw.actions.items.stats import dataset_statistics, path_values
from lodgw.actions.pages import within_ids
from lodgw.errors import UsageError
from lodgw.server.site import current_context
from lodgw.server.workspace.datasets import (
    dataset_blueprint,
    dataset_page,
    dataset_url,
    go_to,
    opened,
    start,
    survey_page,
)
from lodgw.server.workspace.documents import indented, source_fields
from lodgw.server.workspace.forms import paging, shown_on_form, submitted, text
from lodgw.sources.options import AUTO

blueprint = dataset_blueprint("items", __name__)


@blueprint.route("/define", methods=["GET", "POST"])
def define(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    stage, again = stage_of(context, name), dataset_url("items.define")
    with shown_on_form():
        if submitted("item"):
            options = {"item_path": text("item_path").strip() or AUTO, "id_path": AUTO, "label_path": AUTO}
            return start("import", name, again, from_original=True, options=options)
        if submitted("names"):
            if changed := _changed_paths():
                return start("import", name, again, from_original=True, options=changed)
            confirm_items(context, name)
            return go_to(dataset_url("datasets.map"))
    if instead := survey_page(name, "statistics", "define"):
        return instead
    return dataset_page(
        "workspace/items/define.html",
        name,
        "define",
        stage,
        statistics=dataset_statistics(context, name) if stage.items else None,
        first=list_items(context, name, limit=3).items,
    )


def _changed_paths() -> dict[str, str]:
    chosen = {key: text(f"own_{key}").strip() or text(key) for key in ("id_path", "label_path")}
    return {key: path for key, path in chosen.items() if path and path != text(f"present_{key}")}


@blueprint.get("/values")
def values(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset), paging()
    stage = stage_of(context, name)
    if instead := survey_page(name, "statistics", "define"):
        return instead
    path, containing = request.args.get("path", ""), request.args.get("q", "")
    found = path_values(context, name, path, containing=containing, offset=at.offset, limit=at.limit)
    return dataset_page("workspace/items/values.html", name, "define", stage, found=found, paging=at)


@blueprint.route("/items", methods=["GET", "POST"])
def listing(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset), paging()
    if submitted("delete"):
        with shown_on_form():
            if not (numbers := request.form.getlist("number", type=int)):
                raise UsageError("No item is ticked.", "Tick those to delete.")
            return start("delete-items", name, dataset_url("items.listing"), numbers=numbers)
    stage, query = stage_of(context, name), request.args
    search, transformed = query.get("q", ""), bool(stage.run) and query.get("in") == "records"
    if search and (instead := survey_page(name, "records" if transformed else "items")):
        return instead
    found = list_items(
        context,
        name,
        search=search,
        transformed=transformed,
        status=query.get("status", "") if stage.run else "",
        import_id=query.get("import", type=within_ids),
        offset=at.offset,
        limit=at.limit,
    )
    return dataset_page(
        "workspace/items/list.html", name, "", stage, found=found, paging=at, statuses=STATUSES
    )


@blueprint.get("/item")
def item(organisation: str, dataset: str) -> ResponseReturnValue:
    name, query = opened(organisation, dataset), request.args
    found = show_item(current_context(), name, query.get("id", ""), query.get("number", type=int))
    shown = query["as"] if query.get("as") in found.documents else ""
    return dataset_page(
        "workspace/items/item.html",
        name,
        found=found,
        shown=shown,
        document=indented(found.documents[shown]) if shown else "",
        fields=[] if shown else source_fields(found.documents["source"]),
    )
