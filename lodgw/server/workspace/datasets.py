"""What the pages of one dataset share. Their templates extend workspace/datasets/base.html."""

from contextlib import AbstractContextManager, nullcontext
from typing import Any

from flask import Blueprint, Response, jsonify, redirect, request, url_for
from werkzeug.wrappers import Response as BaseResponse

from lodgw.actions.context import Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.datasets.guiding import Stage, stage_of
from lodgw.actions.items.surveys import Subject, can_be_read
from lodgw.actions.jobs import queue
from lodgw.server.site import current_context
from lodgw.server.workspace.forms import page, shown_on_form

STEP_PAGES = {
    "import": ("Import", "importing.sources"),
    "define": ("Define items", "items.define"),
    "map": ("Map", "datasets.map"),
    "check": ("Check", "checking.check"),
    "publish": ("Publish", "publishing.publish"),
}


def dataset_blueprint(name: str, module: str) -> Blueprint:
    return Blueprint(name, module, url_prefix="/datasets/<name:organisation>/<name:dataset>")


def dataset_url(endpoint: str, name: object = None, /, **arguments: Any) -> str:
    """A page of the named dataset, or of the one that this page is about."""
    view = request.view_args or {}
    organisation, dataset = str(name).split("/") if name else (view["organisation"], view["dataset"])
    return url_for(f"workspace.{endpoint}", organisation=organisation, dataset=dataset, **arguments)


def opened(organisation: str, dataset: str, to_change: Right = Right.ANNOTATE) -> str:
    """The dataset's name. Whoever may not send this page's forms hears that before what is wrong in them."""
    right = to_change if request.method == "POST" else Right.VIEW
    return str(get_dataset(current_context(), f"{organisation}/{dataset}", right).name)


def dataset_page(
    template: str, name: str, step: str = "", stage: Stage | None = None, **values: object
) -> Response:
    context = current_context()
    stage = stage or stage_of(context, name)
    owner = stage.dataset.organisation_id
    return page(
        template,
        stage=stage,
        dataset=stage.dataset,
        step=step,
        step_pages=STEP_PAGES,
        may_annotate=context.actor.may(Right.ANNOTATE, owner),
        may_publish=context.actor.may(Right.PUBLISH, owner),
        active_jobs=active_jobs(name),
        **values,
    )


def active_jobs(name: str) -> list[queue.Job]:
    return queue.list_jobs(current_context(), name, ("queued", "running"), limit=5).items


def survey_page(name: str, what: Subject, step: str = "") -> Response | None:
    """In place of a page that needs a pass over a large dataset first. It starts that, and comes back."""
    if can_be_read(current_context(), name, what):
        return None
    return dataset_page("workspace/datasets/survey.html", name, step, what=what)


def start(kind: str, name: str, then: str, **parameters: object) -> BaseResponse:
    """Submit a job, and watch it on a page that goes on to `then`."""
    return watch(queue.submit(current_context(), kind, {"dataset": name, **parameters}), then)


def watch(job: queue.Job, then: str) -> BaseResponse:
    return go_to(dataset_url("datasets.working", job.dataset, number=job.id, then=then))


def _is_from_script() -> bool:
    return request.accept_mimetypes.best == "application/json"


def go_to(address: str) -> BaseResponse:
    """A form that a script sends, to show the progress of its upload, is told where to go."""
    return jsonify(url=address) if _is_from_script() else redirect(address, 303)


def shown_to_sender() -> AbstractContextManager[None]:
    """As `shown_on_form`, for a form that a script may have sent: that gets the error as JSON."""
    return nullcontext() if _is_from_script() else shown_on_form()


def uploads(field: str = "files") -> list[queue.Upload]:
    return [
        queue.Upload(each.filename, each.stream) for each in request.files.getlist(field) if each.filename
    ]
