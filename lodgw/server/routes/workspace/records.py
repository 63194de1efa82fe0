"""One record: its scores and problems, its versions and their differences, and its relations."""

from contextlib import suppress

from flask import request
from flask.typing import ResponseReturnValue

from lodgw.actions.datasets.guiding import stage_of
from lodgw.actions.linking import relations
from lodgw.actions.pages import within_ids
from lodgw.actions.public.querying import GraphReader
from lodgw.actions.quality.quality import record_quality
from lodgw.actions.runs.conflicts import compare_conflict
from lodgw.actions.runs.history import item_behind, record_difference, record_versions, version_document
from lodgw.errors import ConflictError, NotFoundError
from lodgw.home import Home
from lodgw.identity import slug
from lodgw.server.site import current_context, current_site
from lodgw.server.workspace.datasets import (
    dataset_blueprint,
    dataset_page,
    dataset_url,
    opened,
    start,
    survey_page,
)
from lodgw.server.workspace.documents import indented
from lodgw.server.workspace.forms import done, shown_on_form, submitted, text
from lodgw.server.workspace.labels import field_label

blueprint = dataset_blueprint("records", __name__)


def _suggestion_reader(home: Home) -> GraphReader:
    return GraphReader(home)


@blueprint.route("/record", methods=["GET", "POST"])
def record(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, local_id = current_context(), opened(organisation, dataset), request.args.get("id", "")
    here = dataset_url("records.record", id=local_id)
    with shown_on_form():
        if submitted("relate"):
            relations.add_relation(context, name, local_id, text("property"), text("target"))
            return done("The relation is added. It goes out with the next publication.", here)
        if submitted("unrelate"):
            relations.remove_relation(
                context, name, local_id, request.form.get("relation", 0, type=within_ids)
            )
            return done("The relation is removed. That goes out with the next publication.", here)
        if submitted("withdraw"):
            return start("withdraw", name, here, ids=[local_id])
    stage = stage_of(context, name)
    if instead := survey_page(name, "quality"):
        return instead
    quality, versions, suggestions = None, [], None
    with suppress(NotFoundError, ConflictError):
        quality = record_quality(context, name, local_id)
    with suppress(NotFoundError):
        versions = record_versions(context, name, local_id)
    if not quality and not versions:
        raise NotFoundError(f"{name} has no record '{local_id}'.", "Look for it under Items.")
    is_public = bool(versions) and versions[0].change != "deleted"
    if is_public and "suggest" in request.args:
        suggestions = relations.suggest_relations(
            context, current_site().service(_suggestion_reader), name, local_id
        )
    return dataset_page(
        "workspace/records/record.html",
        name,
        "",
        stage,
        local_id=local_id,
        quality=quality,
        item=item_behind(context, name, local_id),
        versions=versions,
        uri=context.home.uris().record(organisation, slug(local_id)) if is_public else "",
        relations=relations.list_relations(context, name, local_id),
        properties={
            each: f"{field_label(each)} ({each})" for each in sorted(relations.PROPERTIES, key=field_label)
        },
        suggestions=suggestions,
    )


@blueprint.get("/record/version")
def version(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, query = current_context(), opened(organisation, dataset), request.args
    local_id, shown = query.get("id", ""), query.get("as", "")
    found = record_difference(
        context, name, local_id, query.get("before", type=int), query.get("after", type=int)
    )
    try:
        document = version_document(context, name, local_id, found.after, shown or "source").decode()
    except NotFoundError:
        # This version is the record's withdrawal.
        document = shown = ""
    return dataset_page(
        "workspace/records/version.html",
        name,
        found=found,
        exists=bool(document),
        shown=shown,
        document=indented(document) if shown else "",
    )


@blueprint.get("/record/conflict")
def conflict(organisation: str, dataset: str) -> ResponseReturnValue:
    name, local_id = opened(organisation, dataset), request.args.get("id", "")
    found = compare_conflict(current_context(), name, local_id, request.args.get("run", type=int))
    return dataset_page("workspace/records/conflict.html", name, local_id=local_id, found=found)
