"""Watching and cancelling jobs."""

from flask import Blueprint, jsonify, redirect, request, send_file, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.jobs import queue
from lodgw.plain import plain
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import page, paging
from lodgw.server.workspace.menu import Tab
from lodgw.wording import worded

blueprint = Blueprint("jobs", __name__, url_prefix="/jobs")
blueprint.add_app_template_global(queue.may_cancel)
NAVIGATION = [Tab(50, "Jobs", "workspace.jobs.listing")]


@blueprint.get("")
def listing() -> ResponseReturnValue:
    at, query = paging(), request.args
    found = queue.list_jobs(
        current_context(), query.get("dataset", ""), query.getlist("state"), at.limit, at.offset
    )
    return page("workspace/jobs/list.html", found=found, paging=at)


@blueprint.get("/<int:number>")
def job(number: int) -> ResponseReturnValue:
    context = current_context()
    return page(
        "workspace/jobs/job.html", job=queue.get_job(context, number), log=queue.job_log(context, number)
    )


@blueprint.get("/<int:number>/status")
def status(number: int) -> ResponseReturnValue:
    context = current_context()
    found = queue.get_job(context, number)
    log = plain(queue.job_log(context, number, request.args.get("after", 0, type=int)))
    return jsonify(job=plain(found), log=[line | {"text": worded(line["text"])} for line in log])


@blueprint.post("/<int:number>/cancel")
def cancel(number: int) -> ResponseReturnValue:
    queue.cancel_job(current_context(), number)
    return redirect(url_for(".job", number=number), 303)


@blueprint.get("/<int:number>/file")
def file(number: int) -> ResponseReturnValue:
    return send_file(
        queue.job_file(current_context(), number), "application/octet-stream", as_attachment=True
    )
