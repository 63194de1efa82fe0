"""A dataset's own page, its settings, the step Map, and watching its jobs."""

from contextlib import suppress

from flask import redirect, request, url_for
from flask.typing import ResponseReturnValue

from lodgw.actions.context import Right
from lodgw.actions.datasets.datasets import describe_dataset
from lodgw.actions.datasets.guiding import own_way, stage_of
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings, settings_of
from lodgw.actions.editor.drafts import unsaved_draft
from lodgw.actions.importing.held_uploads import discard_held
from lodgw.actions.items.surveys import can_be_read
from lodgw.actions.jobs import queue
from lodgw.actions.jobs.schedules import list_schedules
from lodgw.actions.linking.enrichment import choose_vocabularies, matched_fields, outdated_datasets
from lodgw.actions.quality.dashboard import dashboard
from lodgw.actions.vocabularies.vocabularies import list_vocabularies
from lodgw.errors import ForbiddenError, NotFoundError
from lodgw.server.site import current_context
from lodgw.server.workspace import choices, labels
from lodgw.server.workspace.cookies import flash
from lodgw.server.workspace.datasets import (
    active_jobs,
    dataset_blueprint,
    dataset_page,
    dataset_url,
    go_to,
    opened,
    start,
    watch,
)
from lodgw.server.workspace.forms import done, shown_on_form, submitted, text, ticked
from lodgw.server.workspace.guard import safe_target, unaudited

blueprint = dataset_blueprint("datasets", __name__)
blueprint.add_app_template_global(dataset_url)
labels.install(blueprint)

_LATEST_JOBS = 5
_STEP_OF_JOB = {
    "import": "import",
    "ingest-package": "import",
    "check": "check",
    "prepare": "publish",
    "publish": "publish",
}
_TEXT_SETTINGS = ("rights", "type", "language", "data_provider", "id_prefix")
_SWITCHES = ("own_pages", "keep_uris", "hold_dead_links")


@blueprint.get("")
def dataset(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    stage = stage_of(context, name)
    return dataset_page(
        "workspace/datasets/dataset.html",
        name,
        stage=stage,
        board=dashboard(context, name) if stage.run and can_be_read(context, name, "quality") else None,
        schedules=list_schedules(context, name),
        changed_vocabularies=outdated_datasets(context).get(name),
        jobs=queue.list_jobs(context, name, limit=_LATEST_JOBS).items,
    )


@blueprint.route("/settings", methods=["GET", "POST"])
def settings(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    with shown_on_form():
        if submitted("describe"):
            describe_dataset(context, name, text("title"), text("description"))
            return done("The description is saved.")
        if submitted("delete"):
            # The dataset's own pages go with it.
            job = queue.submit(context, "delete-dataset", {"dataset": name})
            discard_held(context, name)
            return go_to(url_for("workspace.jobs.job", number=job.id))
    return dataset_page("workspace/datasets/settings.html", name)


@blueprint.route("/map", methods=["GET", "POST"], endpoint="map")
def map_step(organisation: str, dataset: str) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    matched = matched_fields(context, name)
    with shown_on_form():
        if submitted("defaults"):
            given = {key: text(key) for key in _TEXT_SETTINGS} | {key: ticked(key) for key in _SWITCHES}
            change_settings(context, name, PublishSettings(**given))  # type: ignore[arg-type]
            return _saved("The defaults are saved.", name)
        if submitted("enrichment"):
            chosen = {field: list(filter(None, request.form.getlist(field))) for field in matched}
            choose_vocabularies(context, name, chosen)
            return _saved("The vocabularies are saved.", name)
    stage = stage_of(context, name)
    present = settings_of(stage.dataset)
    return dataset_page(
        "workspace/datasets/map.html",
        name,
        "map",
        stage,
        settings=present,
        own_way=None if present.mapping else own_way(context, name),
        draft=unsaved_draft(context, name),
        matched=matched,
        vocabularies={each.id: each.title for each in list_vocabularies(context)},
        rights=choices.rights_choices(present.rights or ""),
        types=choices.TYPES,
        languages=choices.language_choices() | _unlisted(present.language),
    )


def _unlisted(language: str | None) -> dict[str, str]:
    return {language: language} if language and language not in choices.language_choices() else {}


def _saved(message: str, name: str) -> ResponseReturnValue:
    is_ready = stage_of(current_context(), name).mapped
    return done(message, dataset_url("checking.check", start=1) if is_ready else "")


@blueprint.post("/survey")
@unaudited
def survey(organisation: str, dataset: str) -> ResponseReturnValue:
    name, then = opened(organisation, dataset, Right.VIEW), safe_target(text("then"))
    # What is under way may be just this, so look again when it has ended.
    if running := [each for each in active_jobs(name) if each.kind in ("survey", "check")]:
        return watch(running[0], then)
    return start("survey", name, then, what=text("what"))


@blueprint.get("/working/<int:number>")
def working(organisation: str, dataset: str, number: int) -> ResponseReturnValue:
    context, name = current_context(), opened(organisation, dataset)
    job = queue.get_job(context, number)
    if job.dataset != name:
        raise NotFoundError(f"Job {number} is not one of {name}.", "Look under Jobs.")
    then = safe_target(request.args.get("then") or dataset_url("datasets.dataset"))
    if job.state == "done" and not job.file:
        if job.kind == "import" and job.user_id == context.actor.user_id:
            with suppress(ForbiddenError):
                discard_held(context, name, job.created_at)
        if job.kind not in ("survey", "check"):
            flash(f"Published {job.summary}" if job.kind == "publish" else job.summary)
        return redirect(then, 303)
    return dataset_page(
        "workspace/datasets/working.html",
        name,
        _STEP_OF_JOB.get(job.kind, ""),
        job=job,
        then=then,
        log=queue.job_log(context, number),
    )
