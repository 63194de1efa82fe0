"""The step Publish, with its terms; and the history, differences, rollback, withdrawal and exports."""

from flask import request
from flask.typing import ResponseReturnValue

from lodgw.actions.accounts.organisations import get_organisation
from lodgw.actions.accounts.values import FieldError
from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.guiding import Stage, stage_of
from lodgw.actions.datasets.preparing import preparation, prepare
from lodgw.actions.exchange.export import export_formats
from lodgw.actions.jobs.queue import list_jobs
from lodgw.actions.runs.history import dataset_difference
from lodgw.actions.runs.reports import STATUSES, get_report, list_entries, list_reports
from lodgw.errors import ConflictError, UsageError
from lodgw.server.site import current_context, current_site
from lodgw.server.workspace import choices
from lodgw.server.workspace.datasets import (
    active_jobs,
    dataset_blueprint,
    dataset_page,
    dataset_url,
    opened,
    start,
)
from lodgw.server.workspace.forms import done, paging, shown_on_form, submitted, text, ticked

blueprint = dataset_blueprint("publishing", __name__)

_RUNS_SHOWN = 25


@blueprint.route("/publish", methods=["GET", "POST"])
def publish(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset, Right.PUBLISH)
    stage = stage_of(context, name)
    with shown_on_form():
        if submitted("prepare"):
            return _prepare(context, name, stage)
        if submitted("publish"):
            if not stage.current or not stage.run or text("run") != str(stage.run.id):
                raise ConflictError(
                    "The dataset has changed since this page was shown.", "Look at what would change now."
                )
            options = {key: ticked(key) for key in ("allow_shrink", "trust_incomplete")}
            return start("publish", name, dataset_url("publishing.publish"), **options)
        if submitted("withdraw"):
            return start("withdraw", name, dataset_url("publishing.history"))
    prepared = preparation(context, name)
    return dataset_page(
        "workspace/publishing/publish.html",
        name,
        "publish",
        stage,
        prepared=prepared,
        rights=choices.rights_choices(prepared.rights),
        scopes=choices.SCOPES,
        base_url=context.home.uris().base,
        root=current_site().public_root(request.environ),
        unapproved=not get_organisation(context, organisation).may_publish,
    )


def _prepare(context: Context, name: str, stage: Stage) -> ResponseReturnValue:
    if not stage.agreed and not ticked("accepts"):
        raise FieldError("The agreement is not accepted.", "Tick the box to go on.", "accepted_by")
    terms = {
        "accepted_by": text("accepted_by") if ticked("accepts") else None,
        "rights": text("rights"),
        "scope": text("scope") or None,
    }
    then = dataset_url("publishing.publish", start=1)
    # It would wait for the dataset's lock, or rewrite the public records.
    if active_jobs(name) or (stage.public and terms["scope"] != "everything"):
        return start("prepare", name, then, **terms)
    prepare(context, name, **terms)
    return done("The terms are saved.", then)


@blueprint.get("/history")
def history(organisation: str, dataset: str) -> ResponseReturnValue:
    name, at = opened(organisation, dataset), paging(_RUNS_SHOWN)
    found = list_reports(current_context(), name, at.limit + 1, at.offset)
    return dataset_page("workspace/publishing/history.html", name, found=found, paging=at)


@blueprint.route("/runs/<int:number>", methods=["GET", "POST"])
def run(organisation: str, dataset: str, number: int) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset, Right.PUBLISH), paging()
    report = get_report(context, name, number)
    if submitted("rollback"):
        with shown_on_form():
            then = dataset_url("publishing.history")
            return start("rollback", name, then, run=number, allow_shrink=ticked("allow_shrink"))
    counts = {each: getattr(report, "conflicts" if each == "conflict" else each) for each in STATUSES}
    fullest = next((each for each in counts if counts[each] and each != "unchanged"), "unchanged")
    status = request.args["status"] if request.args.get("status") in counts else fullest
    return dataset_page(
        "workspace/publishing/run.html",
        name,
        report=report,
        counts=counts,
        status=status,
        entries=list_entries(context, name, number, [status], at.limit, at.offset),
        paging=at,
    )


@blueprint.get("/difference")
def difference(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name, at = current_context(), opened(organisation, dataset), paging()
    before, after = (request.args.get(key, type=int) for key in ("before", "after"))
    if before is None:
        raise UsageError("No run is named.", "Choose two under History.")
    after = after or get_report(context, name).id or before
    found = dataset_difference(context, name, before, after, at.limit, at.offset)
    return dataset_page("workspace/publishing/difference.html", name, found=found, paging=at)


@blueprint.route("/exports", methods=["GET", "POST"])
def exports(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset, Right.VIEW)
    if submitted():
        with shown_on_form():
            run = request.form.get("run", type=int)
            if text("format") == "package":
                return start("export-package", name, dataset_url("publishing.exports"))
            return start("export", name, dataset_url("publishing.exports"), format=text("format"), run=run)
    known = [*export_formats(context), "package"]
    return dataset_page(
        "workspace/publishing/exports.html",
        name,
        formats={
            each: choices.EXPORTS.get(each, (each, "A format of this installation."))
            for each in (*choices.EXPORTS, *known)
            if each in known
        },
        earlier=[each for each in list_jobs(context, name, ["done"]).items if each.file][:5],
    )
