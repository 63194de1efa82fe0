"""The step Check: the quality dashboard, and the records, problems and links behind its figures."""

from flask import request
from flask.typing import ResponseReturnValue

from lodgw.actions.datasets.guiding import Stage, stage_of
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings
from lodgw.actions.quality.dashboard import dashboard
from lodgw.actions.quality.links import links_csv, list_links
from lodgw.actions.quality.problems import ProblemFilter, list_occurrences, problems_csv
from lodgw.actions.quality.quality_records import Selection, list_records, records_csv
from lodgw.server.downloads import download
from lodgw.server.site import current_context
from lodgw.server.workspace.datasets import (
    active_jobs,
    dataset_blueprint,
    dataset_page,
    dataset_url,
    go_to,
    opened,
    start,
    survey_page,
    watch,
)
from lodgw.server.workspace.forms import paging, shown_on_form, submitted, text
from lodgw.wording import worded

blueprint = dataset_blueprint("checking", __name__)


def _in_place(name: str, stage: Stage) -> ResponseReturnValue | None:
    """What to show instead, while there is no dashboard to be had at once."""
    if stage.run is None:
        return dataset_page("workspace/checking/unchecked.html", name, "check", stage)
    return survey_page(name, "quality", "check")


def _selection() -> Selection:
    return Selection(
        *(request.args.get(key, "") for key in ("tier", "content_tier", "pattern", "missing", "fix"))
    )


def _wanted() -> ProblemFilter:
    return ProblemFilter(*(request.args.get(key, "") for key in ("rule", "severity", "field")))


@blueprint.route("/check", methods=["GET", "POST"])
def check(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    if request.method == "POST":
        with shown_on_form():
            then = dataset_url("publishing.publish" if text("then") == "publish" else "checking.check")
            if submitted("own-pages"):
                change_settings(context, name, PublishSettings(own_pages=True))
            elif waiting := [
                each for each in active_jobs(name) if (each.kind, each.state) == ("check", "queued")
            ]:
                return watch(waiting[0], then)
            return start("check", name, then)
    stage = stage_of(context, name)
    if "start" in request.args and stage.mapped:
        if stage.current:
            return go_to(dataset_url("checking.check"))
        return dataset_page("workspace/checking/unchecked.html", name, "check", stage)
    return _in_place(name, stage) or dataset_page(
        "workspace/checking/check.html", name, "check", stage, board=dashboard(context, name)
    )


@blueprint.get("/records")
def records(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset), paging()
    stage = stage_of(context, name)
    if instead := _in_place(name, stage):
        return instead
    return dataset_page(
        "workspace/checking/records.html",
        name,
        "check",
        stage,
        board=dashboard(context, name),
        found=list_records(context, name, _selection(), at.limit, at.offset),
        paging=at,
    )


@blueprint.get("/records.csv")
def records_file(organisation: str, dataset: str) -> ResponseReturnValue:
    chunks = records_csv(current_context(), opened(organisation, dataset), _selection())
    return download(chunks, f"{dataset}-records.csv", "text/csv")


@blueprint.get("/problems")
def problems(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset), paging()
    stage, wanted = stage_of(context, name), _wanted()
    return _in_place(name, stage) or dataset_page(
        "workspace/checking/problems.html",
        name,
        "check",
        stage,
        board=dashboard(context, name),
        wanted=wanted,
        found=list_occurrences(context, name, wanted, at.limit, at.offset) if wanted.rule else None,
        paging=at,
    )


@blueprint.get("/problems.csv")
def problems_file(organisation: str, dataset: str) -> ResponseReturnValue:
    chunks = problems_csv(current_context(), opened(organisation, dataset), _wanted(), worded)
    return download(chunks, f"{dataset}-problems.csv", "text/csv")


@blueprint.route("/links", methods=["GET", "POST"])
def links(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset), paging()
    if submitted():
        with shown_on_form():
            limit = request.form.get("limit", type=int)
            return start(
                "check-links", name, dataset_url("checking.links"), again=text("again") or None, limit=limit
            )
    stage = stage_of(context, name)
    return _in_place(name, stage) or dataset_page(
        "workspace/checking/links.html",
        name,
        "check",
        stage,
        summary=dashboard(context, name)["links"],
        found=list_links(context, name, request.args.getlist("state"), at.limit + 1, at.offset),
        paging=at,
    )


@blueprint.get("/links.csv")
def links_file(organisation: str, dataset: str) -> ResponseReturnValue:
    chunks = links_csv(current_context(), opened(organisation, dataset), request.args.getlist("state"))
    return download(chunks, f"{dataset}-links.csv", "text/csv")
